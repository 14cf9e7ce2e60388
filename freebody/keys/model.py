"""The answer key, format 2. It holds all that grading needs, so that grading never regenerates a problem.

Numbers are text, to stay exact: `37.5`, `200/3`, or 15 figures of an irrational value. Formulas are in the
safe grammar and work in SI base units (N, m, s, K, rad), as do the givens.
"""

from fractions import Fraction
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

from freebody.keys.directions import Direction
from freebody.locales.catalogues import language_from
from freebody.messages import Language
from freebody.quantities.numbers import Number, exact_decimal

FORMAT = 2
Engine = Literal["embedded", "latex"]
CAUSES = ("sign", "scale", "unit", "rounding", "mistake")


def stored(value: Number) -> str:
    """A number as the key holds it; `Fraction` reads it back."""
    if isinstance(value, float):
        return f"{value + 0.0:.15g}"
    return exact_decimal(value, 30) or str(value)


def as_stored(value: Number) -> Fraction:
    return Fraction(stored(value)) if isinstance(value, float) else value


def label_order(label: str) -> tuple[int, str]:
    return int(label[:-1]), label[-1]


class Record(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


class StepKey(Record):
    name: str
    formula: str


class MistakeKey(Record):
    """A named mistake. `answer` is what it gives, in the form of the part's own answer."""

    id: str = ""
    say: str
    answer: str
    formula: str | None = None


class CriterionKey(Record):
    """One line of a rubric, in Markdown."""

    points: str
    text: str


class RegionKey(Record):
    """Where a function of `variable` is asked for. The answer takes the variable in `unit`.

    `start`, `end` and `formulas` are in SI base units, over the problem's names. The first formula is the solution's,
    and others are routes that a student may take. Unless the region `is_known`, its limits are only a likely range.
    """

    variable: str
    unit: str
    start: str
    end: str
    is_known: bool = True
    formulas: list[str]


class PartKey(Record):
    """One part of a problem. Its `id` is the same in every variant, and `name` is the step that it asks for.

    A number's `answer`, `low`, `high`, `scale`, `absolute` and `period` are in `unit`. `scale` is what relative
    tolerances are shares of. `needs` is the share that three-figure arithmetic calls for. `tolerance` (a share)
    and `absolute` are the part's own; with `widens`, a wider tolerance of the exam counts instead. `positive` is the
    direction that counts positive.

    `possible` holds the least and the greatest value that the quantity can have, where its generator says so; None
    is no limit. A choice may have a formula in `scores` for each option: the right one has the highest.
    A formula with a `region` is a function; its `answer` is in `unit`.
    A person marks a part of the kind `hand`; its `answer` is the model answer, in Markdown. `space` is the
    height in mm of any frame to write in under a sketch.
    """

    label: str
    id: str = ""
    name: str
    kind: Literal["number", "choice", "formula", "hand"]
    text: str
    points: str
    answer: str
    exact: str
    symbol: str = ""
    unit: str = ""
    low: str | None = None
    high: str | None = None
    scale: str | None = None
    needs: str = "0"
    tolerance: str | None = None
    widens: bool = False
    absolute: str | None = None
    period: str | None = None
    sense: Literal["tension"] | None = None
    positive: Direction | None = None
    figures: int | None = None
    possible: tuple[str | None, str | None] | None = None
    options: list[str] = Field(default_factory=list)
    scores: list[str] = Field(default_factory=list)
    rubric: list[CriterionKey] = Field(default_factory=list)
    space: float = 0
    region: RegionKey | None = None
    mistakes: list[MistakeKey] = Field(default_factory=list)


class VariantKey(Record):
    """One student's problem, as it was issued.

    `release` is the Freebody that worked it out, and is empty for the first. `revision` is the generator's.
    `turn` says which of the student's seeds it has, and `attempt` which draw from that seed was accepted.
    `statement` is a digest of the words and the figures' labels. `symbols` holds a typical value for each symbol,
    and `symbol_tex` how the page prints it; under a language or conventions, it also has each given and step that
    is not printed as its name suggests. `units` are those in which the pages print the givens and steps.
    Each of the `relations` is a formula that keeps its value for any answers that are consistent with each other.
    """

    generator: str
    release: str = ""
    revision: int = 1
    title: str
    level: int
    turn: str
    attempt: int | None = None
    fingerprint: str
    statement: str = ""
    choices: dict[str, str]
    given: dict[str, str]
    symbols: dict[str, str]
    symbol_tex: dict[str, str] = Field(default_factory=dict)
    units: dict[str, str] = Field(default_factory=dict)
    steps: list[StepKey]
    relations: list[str] = Field(default_factory=list)
    parts: list[PartKey]


class Printed(Record):
    """How a paper with codes lies on its `pages`, each `width` by `height` mm.

    Its codes carry the `tag`, which changes with its questions and with the places of its `boxes`. A box is a part's
    label, its page, and its x, y, width and height in mm from the top left.
    """

    tag: str
    pages: int
    width: float
    height: float
    boxes: list[tuple[str, int, float, float, float, float]]


class StudentKey(Record):
    """`file` is the stem of the student's PDFs. `other_ids` are further ids that the roster knew them by.

    Students with one `version` have the same problems. A `spare` is nobody's yet, and has its code for an id.
    Only a paper with codes has `printed`.
    """

    id: str
    name: str
    code: str
    file: str
    email: str = ""
    username: str = ""
    other_ids: dict[str, str] = Field(default_factory=dict)
    large_print: bool = False
    version: str = ""
    spare: bool = False
    printed: Printed | None = None
    problems: list[VariantKey]

    @property
    def parts(self) -> list[PartKey]:
        """Of all the problems, in the paper's order."""
        return [part for problem in self.problems for part in problem.parts]


class Grading(Record):
    """Shares from 0 to 1. `credit` is by cause."""

    tolerance: str
    follow_through: str
    follow_through_cap: str = "1"
    credit: dict[str, str]


class Inputs(Record):
    """Digests of what the lecturer wrote. While they stand, a later build keeps what was issued.

    `draws` has one for each problem, of all that decides its numbers and its words. `marks` covers the points and
    the tolerance, and `pages` the cover and the templates.
    """

    draws: list[str]
    marks: str
    pages: str
    engine: Engine


class Key(Record):
    """The key of a whole class. One of format 1 has no `inputs`.

    `versions` is how many papers the class shares, and `chapter` the one of a bank that was built.
    With `scan` the papers have codes on their pages, which carry the `exam_tag`.
    `language` is that of the pages, and of all that students are told after them. `catalogue` has the
    course's own translations, by their English templates.
    `conventions` are those that the exam file set, by names such as `deflection` or `symbols.shear_force`.
    """

    format: int = FORMAT
    title: str
    course: str
    date: str
    units: Literal["SI", "US"]
    decimal: Literal[".", ","]
    paper: Literal["a4", "letter"]
    language: str = "en"
    conventions: dict[str, str] = Field(default_factory=dict)
    grading: Grading
    inputs: Inputs | None = None
    versions: int | None = None
    chapter: int | None = None
    scan: bool = False
    exam_tag: str = ""
    catalogue: dict[str, list[str]] = Field(default_factory=dict)
    students: list[StudentKey]

    def spoken(self) -> Language:
        return language_from(self.language, self.catalogue)

    def labels(self) -> list[str]:
        """Every part that some student has, in the paper's order."""
        found = {part.label for student in self.students for part in student.parts}
        return sorted(found, key=label_order)
