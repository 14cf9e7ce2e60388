"""What one answer earns, and a student's whole script."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Literal

from freebody.keys.model import PartKey, StudentKey, VariantKey
from freebody.messages import ENGLISH, Text
from freebody.quantities.units import Unit

_NOTHING = Fraction(0)
# The verdict on a part that waits for a person.
UNMARKED = "unmarked"
# The verdict on a sketch or an explanation once a person has marked it at the desk.
MARKED = "marked"


@dataclass(frozen=True)
class Criterion:
    """A line of a rubric, in Markdown, with the points that it is now worth, and whether the answer meets it."""

    text: str
    points: Fraction
    is_met: bool


@dataclass(frozen=True)
class Mark:
    """What one answer earns, and why.

    `why` is the note to the student. `value` is the number read, in the part's unit.
    `column_unit` is a header's, if it is not the paper's.
    `doubts` are reasons for review, each with its note. `mistake_id` goes with the cause `mistake`.
    An answer follows through `by_work` if it rests on the givens and one slip, and on no number that could be made up.
    A part that is `marked` has its `criteria`, and the marker's comment as its `why`.
    """

    part: PartKey
    typed: str
    verdict: str
    points: Fraction
    most: Fraction
    read: str = ""
    cause: str = ""
    why: Text = ""
    value: Fraction | None = None
    column_unit: Unit | None = None
    doubts: dict[str, str] = field(default_factory=dict)
    mistake_id: str = ""
    by_work: bool = False
    criteria: tuple[Criterion, ...] = ()

    @property
    def note(self) -> str:
        """As the lecturer's tables have it."""
        return ENGLISH.say(self.why)


def is_at_most(points: Fraction, most: Fraction) -> bool:
    """For points that a person gives. A third of a point is shown rounded, and may be copied so."""
    return points <= most * Fraction(1001, 1000)


def earned(marks: Iterable[Mark]) -> Fraction:
    return sum((mark.points for mark in marks), _NOTHING)


def worth(marks: Iterable[Mark]) -> Fraction:
    return sum((mark.most for mark in marks), _NOTHING)


@dataclass(frozen=True)
class Script:
    """A student's marks by label, in the paper's order. `doubts` are reasons to review the whole script."""

    student: StudentKey
    marks: dict[str, Mark]
    absent: bool = False
    doubts: dict[str, str] = field(default_factory=dict)

    @cached_property
    def total(self) -> Fraction:
        return earned(self.marks.values())

    @cached_property
    def most(self) -> Fraction:
        return worth(self.marks.values())

    @property
    def unmarked(self) -> list[str]:
        """The labels of the parts that wait for a person."""
        return [label for label, mark in self.marks.items() if mark.verdict == UNMARKED]

    @property
    def status(self) -> Literal["absent", "incomplete", "graded"]:
        """Only one who is `graded` has a total."""
        if self.absent:
            return "absent"
        return "incomplete" if self.unmarked else "graded"

    def of(self, problem: VariantKey) -> list[Mark]:
        return [self.marks[part.label] for part in problem.parts]
