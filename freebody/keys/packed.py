"""A student's key as text, which takes a tenth of the memory. A build holds a whole class this way."""

from dataclasses import dataclass

from pydantic import TypeAdapter

from freebody.keys.model import StudentKey, VariantKey

_PROBLEMS = TypeAdapter(list[VariantKey])


@dataclass(frozen=True)
class Packed:
    """`student` has no problems; `turns` and `fingerprints` are theirs."""

    student: StudentKey
    problems: bytes = b"[]"
    turns: tuple[str, ...] = ()
    fingerprints: tuple[str, ...] = ()

    def whole(self) -> StudentKey:
        return self.student.model_copy(update={"problems": _PROBLEMS.validate_json(self.problems)})


def pack(student: StudentKey, problems: list[VariantKey]) -> Packed:
    return Packed(
        student.model_copy(update={"problems": []}),
        _PROBLEMS.dump_json(problems, exclude_defaults=True),
        tuple(problem.turn for problem in problems),
        tuple(problem.fingerprint for problem in problems),
    )
