"""The files that a build makes for the whole class, from its key."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Context, Decimal

from freebody.exams.exam_file import Exam
from freebody.keys.model import label_order
from freebody.keys.packed import Packed, PartOutline
from freebody.quantities.numbers import decimal_text
from freebody.quantities.units import unit
from freebody.render.typst_engine import compile_typst
from freebody.render.typst_writer import TypstWriter
from freebody.tables.workbook import workbook_bytes
from freebody.tables.writing import OutputTable, csv_bytes

_ROWS_ON_A_PAGE, _PAGES_AT_ONCE = 50, 6
# Limits are rounded inward, so that one as printed is itself accepted.
_UP, _DOWN, _NEAREST = (Context(12, rounding) for rounding in (ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP))


@dataclass(frozen=True)
class KeyTable:
    """A page of answers to one problem, or with the number 0 the page of who has which version.

    The rows are students, or versions if it is `by_version`.
    """

    number: int
    title: str
    header: list[tuple[str, str]]
    rows: list[list[str]]
    by_version: bool = False

    @property
    def columns(self) -> list[tuple[str, ...]]:
        return list(zip(*self.rows, strict=True))

    @property
    def points(self) -> str:
        """The size of type at which the widest row fits."""
        widths = [max(6, *map(len, column)) + 2 for column in self.columns]
        return f"{min(8, 850 / sum(widths)):.1f}"


def answer_sheet(students: Iterable[Packed]) -> bytes:
    """The blank answer table, as CSV."""
    return _answer_table(students).as_csv()


def answer_workbook(students: Iterable[Packed]) -> bytes:
    """The blank answer table, as an xlsx file whose cells keep what is typed into them as text."""
    return workbook_bytes({"answers": _answer_table(students)}, to_fill_in=True)


def _answer_table(students: Iterable[Packed]) -> OutputTable:
    """A row for each student and a column for each part. A header has its unit if every student has the same.

    With spare papers, a last column keeps their codes, so that a sitter's id can be typed over the first.
    """
    units: dict[str, set[str]] = {}
    names, spares = [], []
    for packed in students:
        student = packed.student
        names.append([student.id, student.name])
        spares.append(student.code if student.spare else "")
        for part in (part for problem in packed.outlines for part in problem.parts):
            if part.kind != "hand":
                units.setdefault(part.label, set()).add(unit(part.unit).plain)
    common = {label: units[label].pop() if len(units[label]) == 1 else "" for label in sorted(units, key=label_order)}
    header = [f"{label} [{name}]" if name else label for label, name in common.items()]
    blanks = [""] * len(header)
    if any(spares):
        rows = [[*name, *blanks, code] for name, code in zip(names, spares, strict=True)]
        return OutputTable(["student_id", "name", *header, "paper_code"], rows)
    return OutputTable(["student_id", "name", *header], [[*name, *blanks] for name in names])


def key_csv(students: Iterable[Packed], *, with_versions: bool = False) -> bytes:
    header = ["student_id", "part", "kind", "answer", "unit", "low", "high", "points"]
    rows = (
        [
            packed.student.id,
            part.label,
            part.kind,
            _answer(part, 12),
            part.unit,
            _rounded(part.low, _UP),
            _rounded(part.high, _DOWN),
            _rounded(part.points, _NEAREST),
            *([packed.student.version] if with_versions else []),
        ]
        for packed in students
        for problem in packed.outlines
        for part in problem.parts
    )
    return csv_bytes([*header, "version"] if with_versions else header, rows)


def _rounded(stored: str | None, context: Context) -> str:
    if stored is None:
        return ""
    above, _, below = stored.partition("/")
    return decimal_text(context.divide(Decimal(above), Decimal(below or 1)))


def key_pages(students: Iterable[Packed], exam: Exam) -> Iterator[bytes]:
    """The class's answers as PDFs of a few pages each, which keeps the engine's memory small."""
    front = exam.front
    writer, tables = TypstWriter(front.decimal, exam.templates, exam.language), _tables(students, front.decimal)
    for at in range(0, len(tables), _PAGES_AT_ONCE):
        yield compile_typst(
            writer.document("key", front=front, tables=tables[at : at + _PAGES_AT_ONCE]), root=exam.root
        )


def _tables(students: Iterable[Packed], decimal: str) -> list[KeyTable]:
    """For each problem, and for each generator where students were given different ones. A version is listed once."""
    tables: dict[tuple[int, str, tuple[tuple[str, str], ...]], list[list[str]]] = {}
    holders: list[list[str]] = []
    versions: set[str] = set()
    for packed in students:
        student = packed.student
        who = [student.id, _short(student.name)]
        if student.version:
            holders.append([*who, student.code, student.version])
            if student.version in versions:
                continue
            versions.add(student.version)
            who = [student.version, ""]
        for number, problem in enumerate(packed.outlines, 1):
            header = tuple((part.label, unit(part.unit).plain) for part in problem.parts)
            answers = [_answer(part, 4).replace(".", decimal) for part in problem.parts]
            tables.setdefault((number, problem.title, header), []).append([*who, *answers])
    if versions:
        tables = {heading: sorted(rows) for heading, rows in tables.items()}
    answer_pages = [
        KeyTable(number, title, list(header), page, by_version=bool(versions))
        for (number, title, header), rows in sorted(tables.items())
        for page in _pages(rows)
    ]
    return answer_pages + [KeyTable(0, "", [], page) for page in _pages(holders)]


def _pages(rows: list[list[str]]) -> list[list[list[str]]]:
    return [rows[at : at + _ROWS_ON_A_PAGE] for at in range(0, len(rows), _ROWS_ON_A_PAGE)]


def _short(name: str) -> str:
    return name if len(name) <= 30 else f"{name[:29]}…"


def _answer(part: PartOutline, figures: int) -> str:
    if part.kind == "number":
        return _rounded(part.answer, Context(figures, ROUND_HALF_UP))
    # A model answer is too long for a table, and stands in the solution.
    if part.kind == "hand":
        return ""
    # In brackets, a formula's leading minus does not make a spreadsheet calculate.
    return f"({part.answer})" if part.answer.startswith("-") and figures > 4 else part.answer
