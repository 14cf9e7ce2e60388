"""What templates are given. Plain strings are text; names that end in `markdown` or `tex` are not."""

from dataclasses import dataclass, field
from fractions import Fraction
from string import ascii_lowercase, ascii_uppercase

from freebody.courses.formula_sheets import FormulaSheet
from freebody.figures.picture import Picture
from freebody.figures.primitives import Figure
from freebody.messages import ENGLISH, Language, message
from freebody.problems.pages.blocks import Block, ModelAnswer, Paragraph
from freebody.problems.pages.statement import PrintedPart
from freebody.problems.points import share_points
from freebody.problems.variant import Variant
from freebody.quantities.numbers import number_text


@dataclass(frozen=True)
class Layout:
    """How an exam's papers are arranged."""

    cover: bool = True
    compact: bool = False
    working_space: float = 0  # mm
    tagged: bool = False
    logo: Picture | None = None

    def starts_a_page(self, problem_number: int, large_print: bool) -> bool:
        """In large print a problem that began lower down would be parted from its figure."""
        return self.cover if problem_number == 1 else large_print or not self.compact


@dataclass(frozen=True)
class Access:
    """What a document does for a reader with poor sight or none, and whether it is a paper to `scan`."""

    large_print: bool = False
    tagged: bool = False
    scan: bool = False


ORDINARY = Access()


@dataclass(frozen=True)
class Front:
    """What all of an exam's documents share."""

    title: str
    course: str = ""
    date: str = ""
    duration: str = ""
    examiner: str = ""
    allowed: tuple[str, ...] = ()
    instructions_markdown: str = ""
    tolerance: str = "1"  # per cent
    decimal: str = "."
    paper: str = "a4"
    formulas: tuple[FormulaSheet, ...] = ()
    layout: Layout = field(default_factory=Layout)
    language: Language = field(default=ENGLISH, repr=False, compare=False)

    @property
    def facts(self) -> list[tuple[str, str]]:
        """Those that the exam file gives, for the cover. Names are strings, which a course's own cover may filter."""
        facts = [
            (message("Date"), self.date),
            (message("Duration"), self.duration),
            (message("Examiner"), self.examiner),
            (message("Allowed aids"), ", ".join(self.allowed)),
        ]
        return [(self.language.say(name), value) for name, value in facts if value]

    @property
    def running_title(self) -> str:
        return ", ".join(filter(None, (self.course, self.title)))


@dataclass(frozen=True)
class LabelledPart:
    """A part with its label and points."""

    label: str
    points: str
    part: PrintedPart

    @property
    def prompt_tex(self) -> str:
        return f"{self.part.symbol} =" if self.part.symbol else ""

    @property
    def options(self) -> list[tuple[str, str | Figure]]:
        return list(zip(ascii_uppercase, self.part.options, strict=False))

    @property
    def has_pictures(self) -> bool:
        return any(isinstance(option, Figure) for option in self.part.options)


@dataclass(frozen=True)
class Numbered:
    """A variant in its place on a paper."""

    number: int
    variant: Variant
    points: list[Fraction]

    @property
    def labels(self) -> list[str]:
        return [f"{self.number}{letter}" for letter in ascii_lowercase[: len(self.points)]]

    @property
    def total(self) -> str:
        return number_text(sum(self.points, Fraction(0)))

    @property
    def has_hand_parts(self) -> bool:
        return any(part.model for part in self.variant.page.parts)

    @property
    def rows(self) -> list[LabelledPart]:
        parts = zip(self.labels, self.points, self.variant.page.parts, strict=True)
        return [LabelledPart(label, number_text(points), part) for label, points, part in parts]

    @property
    def solution(self) -> list[tuple[Block, str]]:
        """Each block, with the label of the part that it answers."""
        labels = {part.name: label for part, label in zip(self.variant.parts, self.labels, strict=True)}
        points = {part.name: worth for part, worth in zip(self.variant.parts, self.points, strict=True)}
        blocks: list[tuple[Block, str]] = []
        for block in self.variant.solution:
            if isinstance(block, ModelAnswer):
                blocks += [(piece, "") for piece in self._model_answer(block, labels[block.part], points[block.part])]
            else:
                blocks.append((block, labels.get(getattr(block, "part", ""), "")))
        return blocks

    def model_answer(self, row: LabelledPart) -> list[Block]:
        """Of a part that a person marks."""
        points = self.points[self.labels.index(row.label)]
        return self._model_answer(row.part.model, row.label, points) if row.part.model else []

    def _model_answer(self, model: ModelAnswer, label: str, points: Fraction) -> list[Block]:
        say = self.variant.language.say
        opening = say(message("**Model answer to {label}.**", label=label))
        blocks: list[Block] = [Paragraph(f"{opening} {model.markdown}".strip())]
        if model.figure:
            blocks.append(model.figure)
        if model.rubric:
            worths = share_points([share for share, _ in model.rubric], points)
            lines = [
                f"- {text} [${number_text(worth)}$]" for worth, (_, text) in zip(worths, model.rubric, strict=True)
            ]
            blocks.append(Paragraph("\n".join([say(message("Points are given for:")), "", *lines])))
        return blocks


@dataclass(frozen=True)
class Chapter:
    """Of a practice set. Each problem comes in one or more variants."""

    title: str
    formulas: tuple[FormulaSheet, ...]
    problems: list[list[Numbered]]


@dataclass(frozen=True)
class Sheet:
    """One student's problems. A preview has no student. A paper that several students share has a `version`."""

    problems: list[Numbered]
    name: str = ""
    student_id: str = ""
    code: str = ""
    version: str = ""  # "A", "B" and so on

    @property
    def has_hand_parts(self) -> bool:
        return any(problem.has_hand_parts for problem in self.problems)

    @property
    def has_boxes(self) -> bool:
        return any(not part.model for problem in self.problems for part in problem.variant.page.parts)

    @property
    def total(self) -> str:
        return number_text(sum((points for problem in self.problems for points in problem.points), Fraction(0)))

    @property
    def minutes(self) -> int:
        return sum(problem.variant.minutes for problem in self.problems)
