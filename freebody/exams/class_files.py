"""The files that a build makes for the whole class, from its key."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from fractions import Fraction

from freebody.keys.model import Key, PartKey
from freebody.quantities.numbers import number_text, to_decimal
from freebody.quantities.units import unit
from freebody.tables.writing import csv_bytes

_ROWS_ON_A_PAGE = 50


@dataclass(frozen=True)
class KeyTable:
    """A page of answers to one problem."""

    number: int
    title: str
    header: list[tuple[str, str]]
    rows: list[list[str]]

    @property
    def columns(self) -> list[tuple[str, ...]]:
        return list(zip(*self.rows, strict=True))

    @property
    def points(self) -> str:
        """The size of type at which the widest row fits."""
        widths = [max(6, *map(len, column)) + 2 for column in self.columns]
        return f"{min(8, 850 / sum(widths)):.1f}"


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
            tables.setdefault((number, problem.title, header), []).append([student.id, _short(student.name), *answers])
    return [
        KeyTable(number, title, list(header), rows[at : at + _ROWS_ON_A_PAGE])
        for (number, title, header), rows in sorted(tables.items())
        for at in range(0, len(rows), _ROWS_ON_A_PAGE)
    ]


def _short(name: str) -> str:
    return name if len(name) <= 30 else f"{name[:29]}…"


def _answer(part: PartKey, figures: int) -> str:
    if part.kind == "number":
        return number_text(Fraction(part.answer), figures)
    # In brackets, a formula's leading minus does not make a spreadsheet calculate.
    return f"({part.answer})" if part.answer.startswith("-") and figures > 4 else part.answer
