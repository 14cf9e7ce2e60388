"""A student's key as text, which takes a tenth of the memory. A build holds a whole class this way."""

from dataclasses import dataclass
from functools import cached_property

from pydantic import TypeAdapter

from freebody.keys.model import StudentKey, VariantKey


@dataclass(frozen=True, slots=True)
class PartOutline:
    """What the tables of a whole class show of a `PartKey`."""

    label: str
    kind: str
    points: str
    answer: str
    unit: str = ""
    low: str | None = None
    high: str | None = None


@dataclass(frozen=True, slots=True)
class ProblemOutline:
    title: str
    parts: list[PartOutline]
    release: str = ""


_PROBLEMS = TypeAdapter(list[VariantKey])
_OUTLINES = TypeAdapter(list[ProblemOutline])


@dataclass(frozen=True)
class Packed:
    """`student` has no problems; `turns` and `fingerprints` are theirs."""

    student: StudentKey
    problems: bytes = b"[]"
    turns: tuple[str, ...] = ()
    fingerprints: tuple[str, ...] = ()

    def whole(self) -> StudentKey:
        return self.student.model_copy(update={"problems": _PROBLEMS.validate_json(self.problems)})

    @cached_property
    def outlines(self) -> list[ProblemOutline]:
        """Quick to read, and small enough to keep."""
        return _OUTLINES.validate_json(self.problems)


def pack(student: StudentKey, problems: list[VariantKey]) -> Packed:
    return Packed(
        student.model_copy(update={"problems": []}),
        _PROBLEMS.dump_json(problems, exclude_defaults=True),
        tuple(problem.turn for problem in problems),
        tuple(problem.fingerprint for problem in problems),
    )
