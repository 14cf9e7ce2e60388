"""The exam file. A bank is one without a seed."""

import datetime
from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Annotated, Literal

from pydantic import Field, field_validator

from freebody.courses.banks import is_built_in_bank, with_words
from freebody.courses.formula_sheets import formula_sheets
from freebody.courses.registry import find_generator
from freebody.errors import InputError, located
from freebody.exams.conventions_table import ConventionsTable
from freebody.exams.layout import LayoutTable, read_layout
from freebody.exams.shaping.links import Link, linked_pins
from freebody.exams.shaping.problem_table import LinkTable, ProblemTable
from freebody.exams.shaping.shaped_generator import shaping
from freebody.keys.model import Grading, stored
from freebody.locales.catalogues import date_text
from freebody.locales.own_catalogue import CourseLanguage, catalogue_path, choose_language
from freebody.messages import Language
from freebody.problem_files.toml_input import Strict, read_toml, to_range
from freebody.problems.drawing.draws import Pins
from freebody.problems.drawing.ranges import fixed
from freebody.problems.generator import Generator
from freebody.problems.pages.prose import check_prose
from freebody.problems.variant import Variant
from freebody.quantities.numbers import as_fraction, number_text
from freebody.render.documents import Front, Layout

Share = Annotated[float, Field(ge=0, le=1)]
_EXACTLY = Field(strict=True)


class CreditTable(Strict):
    sign: Share = 0
    scale: Share = 0
    unit: Share = 0
    rounding: Share = 0
    mistake: Share = 0


class GradingTable(Strict):
    tolerance: str = "1%"
    follow_through: Share = 1
    follow_through_cap: Share = 1
    credit: CreditTable = CreditTable()

    @field_validator("tolerance")
    @classmethod
    def _is_percentage(cls, text: str) -> str:
        if not text.strip().endswith("%") or not 0 <= fixed(text)[0] <= 50:
            raise ValueError('write a percentage from 0 to 50, such as "1%"')
        return text

    def as_key(self) -> Grading:
        credit = {cause: stored(as_fraction(share)) for cause, share in self.credit}
        return Grading(
            tolerance=stored(fixed(self.tolerance)[0] / 100),
            follow_through=stored(as_fraction(self.follow_through)),
            follow_through_cap=stored(as_fraction(self.follow_through_cap)),
            credit=credit,
        )


class ExamTable(Strict):
    title: str
    seed: str | int | None = None
    course: str = ""
    # Without `strict`, a number such as 2027 would count as seconds since 1970.
    date: Annotated[datetime.datetime, _EXACTLY] | Annotated[datetime.date, _EXACTLY] | str = ""
    duration: str | int = ""
    examiner: str = ""
    allowed: list[str] | str = []
    instructions: str = ""
    language: str = "en"
    units: Literal["SI", "US"] = "SI"
    decimal: Literal[".", ","] = "."
    paper: Literal["a4", "letter"] = "a4"
    formula_sheet: bool = False
    versions: Annotated[int, Field(ge=1, le=26, strict=True)] | None = None
    scan: bool = False
    logo: str | None = None
    layout: LayoutTable = LayoutTable()
    conventions: ConventionsTable = ConventionsTable()
    grading: GradingTable = GradingTable()
    problem: Annotated[list[ProblemTable], Field(min_length=1, max_length=200)]


@dataclass(frozen=True)
class Slot:
    """A numbered place on the paper. Its draws depend on `identity`, which other problems do not affect."""

    number: int
    identity: str
    generators: tuple[Generator, ...]
    pins: Pins
    points: Fraction | None
    chapter: str = ""
    links: Mapping[str, Link] = field(default_factory=dict)

    def pins_after(self, earlier: Sequence[Variant]) -> Pins:
        """With the values that it takes from the paper's earlier problems, if those are given."""
        return {**self.pins, **linked_pins(self.links, dict(enumerate(earlier, 1)))} if earlier else self.pins

    def generator(self, generator_id: str) -> Generator | None:
        return next((generator for generator in self.generators if generator.id == generator_id), None)


@dataclass(frozen=True)
class Exam:
    path: Path
    table: ExamTable
    slots: tuple[Slot, ...]
    layout: Layout
    spoken: CourseLanguage
    # As it is written, since a bank's draws for a quiz depend on it.
    written_title: str
    chapter: int | None = None  # set if the slots are only that chapter's

    @property
    def seed(self) -> str:
        if self.table.seed in (None, ""):
            raise InputError(f'{self.path}: the key seed is missing. Add a line such as seed = "a long secret".')
        return str(self.table.seed)

    @cached_property
    def tolerance(self) -> Fraction:
        return Fraction(self.table.grading.as_key().tolerance)

    @property
    def language(self) -> Language:
        return self.spoken.language

    @property
    def root(self) -> Path:
        """The course's folder. Every path in the exam and in its templates starts here."""
        return self.path.parent

    @property
    def templates(self) -> Path:
        return self.root / "templates"

    @property
    def warnings(self) -> list[str]:
        """What looks wrong in its problem files or its catalogue, but may be meant."""
        generators = {generator.name: generator for slot in self.slots for generator in slot.generators}
        found = [f"{name}: {warning}" for name, generator in generators.items() for warning in generator.warnings]
        return [*self.spoken.warnings, *found]

    @property
    def front(self) -> Front:
        table = self.table
        topics = [generator.topic for slot in self.slots for generator in slot.generators]
        return Front(
            title=table.title,
            course=table.course,
            date=date_text(table.date, self.language),
            duration=table.duration if isinstance(table.duration, str) else f"{table.duration} min",
            examiner=table.examiner,
            allowed=(table.allowed,) if isinstance(table.allowed, str) else tuple(table.allowed),
            instructions_markdown=table.instructions,
            tolerance=number_text(self.tolerance * 100),
            decimal=table.decimal,
            paper=table.paper,
            formulas=formula_sheets(
                topics if table.formula_sheet else (), table.conventions.as_conventions(), self.language
            ),
            layout=self.layout,
            language=self.language,
        )


def read_exam(path: Path, language_code: str | None = None, course: Path | None = None) -> Exam:
    """`language_code` overrules the file's. A built-in bank takes its own catalogue from the `course` that uses it."""
    written = read_toml(path, ExamTable)
    course = course if course and is_built_in_bank(path) else path.parent
    code = language_code or written.language
    with nullcontext() if language_code else located(f"{path}, language"):
        catalogue_path(course, code)
    spoken = choose_language(code, course)
    table = _in_language(written, spoken.language, is_built_in_bank(path))
    with located(f"{path}, instructions"):
        check_prose(table.instructions)
    with located(path):
        layout = read_layout(table.layout, table.logo, path.parent)
    language, conventions = spoken.language, table.conventions.as_conventions()
    slots: list[Slot] = []
    uses: list[str] = []
    for number, problem in enumerate(table.problem, 1):
        with located(f"{path}, problem {number}"):
            if (problem.use is None) == (problem.pick is None):
                raise InputError('give either use = "beams/overhang" or pick = [...].')
            names = sorted(set(problem.pick or [problem.use or ""]))
            links = {
                name: _link(name, link, slots) for name, link in problem.set.items() if isinstance(link, LinkTable)
            }
            found = (find_generator(name, path.parent) for name in names)
            generators = tuple(
                shaping(replace(generator, language=language, conventions=conventions), problem, links)
                for generator in found
            )
            pins = {
                name: value if isinstance(value, str) else to_range(value)
                for name, value in problem.set.items()
                if not isinstance(value, LinkTable)
            }
            points = None if problem.points is None else as_fraction(problem.points)
            if points is None and len(generators) > 1:
                # Whichever problem a student gets, it must be worth the same.
                samples = [generator.variant("points", table.units, pins) for generator in generators]
                points = max(sum((part.weight for part in sample.parts), Fraction(0)) for sample in samples)
        chapter = problem.chapter or (slots[-1].chapter if slots else "")
        # The same generator used twice gives two different problems.
        uses.append("|".join(names))
        slots.append(Slot(number, f"{uses[-1]}#{uses.count(uses[-1])}", generators, pins, points, chapter, links))
    return Exam(path, table, tuple(slots), layout, spoken, written.title)


def _in_language(table: ExamTable, language: Language, is_built_in: bool) -> ExamTable:
    """With the language's habits where the file sets none. Only a built-in bank's words are translated."""
    if is_built_in:
        table = ExamTable.model_validate(with_words(table.model_dump(exclude_unset=True, by_alias=True), language.of))
    habits = {"decimal": language.decimal, "paper": language.paper}
    unset = {key: value for key, value in habits.items() if key not in table.model_fields_set}
    return table.model_copy(update={"language": language.code, **unset})


def _link(name: str, table: LinkTable, earlier: Sequence[Slot]) -> Link:
    if not 1 <= table.problem <= len(earlier):
        raise InputError(f"set {name}: problem {table.problem} does not come before this one. Name an earlier problem.")
    source = earlier[table.problem - 1]
    return Link(source.number, table.name, source.generators, source.pins)
