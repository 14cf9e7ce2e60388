"""The tables that grading writes."""

from collections.abc import Collection, Mapping, Sequence
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction
from functools import lru_cache
from pathlib import Path

from freebody.counting import how_many
from freebody.errors import InputError
from freebody.graders.judging import number
from freebody.graders.marks import UNMARKED, Mark, Script, earned, worth
from freebody.graders.reports.review import Review
from freebody.graders.reports.similar import Match
from freebody.lms.columns import count_known
from freebody.quantities.numbers import number_text, to_decimal
from freebody.tables.table import clean, read_table
from freebody.tables.writing import Numeral, OutputTable

_LONGEST_SHOWN = 300
_GRADES = ("student_id", "name", "status", "total", "max", "percent")
_DETAILS = "student_id part typed read expected unit verdict cause points max note generator"


@lru_cache(maxsize=4096)
def points_text(points: Fraction, places: int = 4) -> Numeral:
    return Numeral(number_text(Fraction(to_decimal(points).quantize(Decimal(10) ** -places, ROUND_HALF_UP)), 15))


def percent_text(script: Script) -> str:
    return points_text(100 * script.total / script.most, 2) if script.most and not script.unmarked else ""


def shown(typed: str) -> str:
    """A student's text, cut short if it is very long."""
    return typed if len(typed) <= _LONGEST_SHOWN else f"{typed[:_LONGEST_SHOWN]}…"


def grades_table(scripts: Sequence[Script], labels: Sequence[str]) -> OutputTable:
    """A row for each student."""

    def row(script: Script) -> list[str]:
        who, most = [script.student.id, script.student.name], points_text(script.most)
        if script.absent:
            return [*who, "absent", "", most, "", *[""] * len(labels)]
        points = [_points_of(script.marks[label]) if label in script.marks else "" for label in labels]
        total = "" if script.unmarked else points_text(script.total)
        return [*who, script.status, total, most, percent_text(script), *points]

    return OutputTable([*_GRADES, *labels], [row(script) for script in scripts])


def _points_of(mark: Mark) -> str:
    """An unmarked part has none, which is not the same as 0."""
    return "" if mark.verdict == UNMARKED else points_text(mark.points)


def details_table(scripts: Sequence[Script], listed: Collection[str]) -> OutputTable:
    """A row for each answer of those who were graded, and of those `listed` in an answer file with an empty row."""
    rows = [
        [script.student.id, *_details(mark), problem.generator]
        for script in scripts
        if not script.absent or script.student.id in listed
        for problem in script.student.problems
        for mark in script.of(problem)
    ]
    return OutputTable(_DETAILS.split(), rows)


def _details(mark: Mark) -> list[str]:
    part = mark.part
    read = mark.read if mark.value is None else Numeral(mark.read)
    expected = Numeral(number_text(number(part.answer), 12)) if part.kind == "number" else part.answer
    outcome = [mark.verdict, mark.cause, _points_of(mark), points_text(mark.most), mark.note]
    return [part.label, shown(mark.typed), read, expected, part.unit, *outcome]


def topics_table(scripts: Sequence[Script]) -> OutputTable:
    """A row for each problem of each student who was graded."""
    rows = []
    for script in (script for script in scripts if not script.absent):
        for problem in script.student.problems:
            marks = [mark for mark in script.of(problem) if mark.verdict != UNMARKED]
            topic = problem.generator.rpartition("/")[0]
            points = points_text(earned(marks)), points_text(worth(marks))
            rows.append([script.student.id, problem.generator, topic, *points, problem.fingerprint])
    return OutputTable(["student_id", "generator", "topic", "points", "max", "fingerprint"], rows)


def review_table(reviews: Sequence[Review]) -> OutputTable:
    return OutputTable(Review._fields, reviews)


def similar_table(matches: Sequence[Match]) -> OutputTable:
    rows = [
        [match.student_id, match.source_id, " ".join(match.parts), Numeral(f"{match.chance:.2g}")] for match in matches
    ]
    return OutputTable(["student_id", "source_id", "parts", "chance"], rows)


def changes(earlier: Path, grades: OutputTable) -> list[str]:
    """Whose marks differ from those in an earlier `grades.csv`: a heading and a line for each, or nothing."""
    try:
        table = read_table(earlier, count_known)
    except InputError:
        return []
    before = {row.cells[0]: dict(zip(table.header, row.cells, strict=True)) for row in table.rows}
    lines = []
    for cells in grades.rows:
        now = dict(zip(grades.header, cells, strict=True))
        was = before.get(clean(now["student_id"]), now)
        parts = [label for label in grades.header[len(_GRADES) :] if was.get(label, "") != now[label]]
        if parts or _standing(was) != _standing(now):
            who = f"{now['student_id']} {now['name']}".strip()
            which = f" ({', '.join(parts)})" if parts and was.get("total") and now["total"] else ""
            lines.append(f"  {who}: {_standing(was)} -> {_standing(now)}{which}")
    if not lines:
        return []
    students = how_many(len(lines), "student")
    return [f"The marks of {students} changed since the last run:", *lines]


def _standing(row: Mapping[str, str]) -> str:
    return f"{row.get('total')}/{row.get('max')}" if row.get("total") else row.get("status") or "absent"
