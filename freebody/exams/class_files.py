"""The files that a build makes for the whole class, from its key."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from fractions import Fraction

from freebody.keys.model import Key, PartKey
from freebody.quantities.numbers import number_text, to_decimal
from freebody.quantities.units import unit
from freebody.tables.writing import csv_bytes


@dataclass(frozen=True)
class KeyTable:
    number: int
    title: str
    header: list[tuple[str, str]]
    rows: list[list[str]]


def answer_sheet(key: Key) -> bytes:
    """A header carries its unit where every student has the same one."""
    units: dict[str, set[str]] = {label: set() for label in key.labels()}
    for student in key.students:
        for part in (part for problem in student.problems for part in problem.parts):
            units[part.label].add(unit(part.unit).plain)
    common = {label: found.pop() if len(found) == 1 else "" for label, found in units.items()}
    header = [f"{label} [{name}]" if name else label for label, name in common.items()]
    return csv_bytes(["student_id", "name", *header], ([s.id, s.name, *[""] * len(header)] for s in key.students))


def key_csv(key: Key) -> bytes:
    def limit(value: str | None, inward: str) -> str:
        # Rounded inward, so that a limit as printed is itself accepted.
        return "" if value is None else number_text(Fraction(Context(12, inward).plus(to_decimal(Fraction(value)))), 12)

    rows = (
        [
            student.id,
            part.label,
            part.kind,
            _answer(part, 12),
            part.unit,
            limit(part.low, ROUND_CEILING),
            limit(part.high, ROUND_FLOOR),
            number_text(Fraction(part.points)),
        ]
        for student in key.students
        for problem in student.problems
        for part in problem.parts
    )
    return csv_bytes(["student_id", "part", "kind", "answer", "unit", "low", "high", "points"], rows)


def key_tables(key: Key) -> list[KeyTable]:
    """One for each problem, and for each generator where students were given different ones."""
    tables: dict[tuple[int, str, tuple[tuple[str, str], ...]], list[list[str]]] = {}
    for student in key.students:
        for number, problem in enumerate(student.problems, 1):
            header = tuple((part.label, unit(part.unit).plain) for part in problem.parts)
            answers = [_answer(part, 4).replace(".", key.decimal) for part in problem.parts]
            tables.setdefault((number, problem.title, header), []).append([student.id, student.name, *answers])
    return [KeyTable(number, title, list(header), rows) for (number, title, header), rows in sorted(tables.items())]


def _answer(part: PartKey, figures: int) -> str:
    if part.kind == "number":
        return number_text(Fraction(part.answer), figures)
    # In brackets, a formula's leading minus does not make a spreadsheet calculate.
    return f"({part.answer})" if part.answer.startswith("-") and figures > 4 else part.answer
