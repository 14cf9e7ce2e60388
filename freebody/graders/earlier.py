"""Marks of an earlier run that this one would lose, as when a late student's file is graded alone."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from freebody.errors import InputError
from freebody.graders.marks import Script
from freebody.graders.reports.review import Review
from freebody.keys.model import StudentKey
from freebody.lms.columns import count_known
from freebody.tables.table import clean, read_table
from freebody.tables.writing import csv_bytes

EARLIER_GRADES = "earlier-grades.csv"

_GradesRow = dict[str, str]


@dataclass(frozen=True)
class Earlier:
    """The rows of an earlier `grades.csv` whose students have no answers now, by id."""

    rows: dict[str, _GradesRow]

    def as_csv(self) -> bytes:
        header = list(dict.fromkeys(name for row in self.rows.values() for name in row))
        return csv_bytes(header, [[row.get(name, "") for name in header] for row in self.rows.values()])

    def reviews(self) -> list[Review]:
        return [
            Review(
                who,
                "",
                "graded before",
                f"An earlier run gave {row.get('total') or 'part marks'}/{row.get('max')}: {EARLIER_GRADES}.",
            )
            for who, row in self.rows.items()
        ]

    def warning(self, folder: Path) -> str:
        ids = list(self.rows)
        count = "1 student who was" if len(ids) == 1 else f"{len(ids)} students who were"
        examples = ", ".join(ids[:5]) + (", …" if len(ids) > 5 else "")
        return (
            f"These files have no answers of {count} graded before ({examples}), so grades.csv has them as absent. "
            f"Their marks are kept in {folder / EARLIER_GRADES}. Grade again with all the answer files together; "
            "or, if those marks no longer count, delete that file."
        )


def marks_left_out(folder: Path, scripts: Sequence[Script]) -> Earlier:
    """Those of the last run, and those that it had already set aside."""
    rows = _graded_rows(folder / EARLIER_GRADES) | _graded_rows(folder / "grades.csv")
    present = [script.student for script in scripts if not script.absent]
    by_id = {clean(student.id): student for student in present}

    def is_present(who: str, name: str) -> bool:
        if student := by_id.get(who):
            return student.id != student.code or not (name and student.name) or clean(student.name) == name
        return any(student.code == who and _is_called(student, name) for student in present)

    return Earlier({who: row for who, row in rows.items() if not is_present(who, row.get("name", ""))})


def _is_called(student: StudentKey, name: str) -> bool:
    """A paper without a name is listed under its code, with its sitter's id in the name, until two share one."""
    return name in ("", student.id) or name.endswith(f"({student.id})")


def _graded_rows(path: Path) -> dict[str, _GradesRow]:
    try:
        table = read_table(path, count_known)
    except InputError:
        return {}
    rows = (dict(zip(table.header, row.cells, strict=True)) for row in table.rows)
    return {
        row["student_id"]: row
        for row in rows
        if row.get("student_id") and (row.get("total") or row.get("status") == "incomplete")
    }
