"""Filling the marks into a learning system's own export."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import Protocol

from freebody.errors import InputError
from freebody.graders.answers.matching import Matcher, Register
from freebody.graders.reports.results import points_text
from freebody.graders.reports.review import Review
from freebody.keys.model import StudentKey
from freebody.lms.columns import count_known, full_name, student_rows
from freebody.lms.items import find_item, items_like, stated_maximum, titles
from freebody.lms.system import LearningSystem
from freebody.lms.systems import system_of_gradebook
from freebody.quantities.numbers import number_text
from freebody.tables.table import Table, read_table
from freebody.tables.writing import csv_bytes

# A cell that a new mark may replace: none, a number, or Blackboard's sign that one is awaited.
_REPLACEABLE = re.compile(r"-*|[-+]?[\d.,' ]+|(Needs Grading|Needs Marking|In Progress).*|.*\([\d.,]+\)", re.IGNORECASE)
_EXCUSED = re.compile(r"ex|n/a|excused|exempt(ed)?", re.IGNORECASE)
_MOST_POINTS = 1e6


class Marked(Protocol):
    """A student's marks in one exam, or in a whole term."""

    @property
    def student(self) -> StudentKey: ...
    @property
    def status(self) -> str: ...
    @property
    def absent(self) -> bool: ...
    @property
    def total(self) -> Fraction: ...
    @property
    def most(self) -> Fraction: ...


@dataclass
class Gradebook:
    """The filled file. `faults` say why it is not fit to upload.

    `unread_maximum` is what the item's maximum must be, where the export does not state it.
    """

    content: bytes = b""
    reviews: list[Review] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    unread_maximum: Fraction | None = None

    @property
    def ready(self) -> bool:
        return not self.faults and self.unread_maximum is None

    @property
    def maximum_to_check(self) -> float | None:
        """The unread maximum, if nothing else keeps the file from being ready."""
        return float(self.unread_maximum) if self.unread_maximum and not self.faults else None


def check_options(gradebook: object, column: str | None, out_of: float | None) -> None:
    if gradebook is None and (column is not None or out_of is not None):
        raise InputError("Give --column and --out-of only together with --gradebook FILE, your system's export.")
    if out_of is not None and not 0 < out_of < _MOST_POINTS:
        raise InputError(f"--out-of {out_of} does not fit. Give the points that the gradebook's column is worth.")


def fill_gradebook(
    path: Path,
    column: str | None,
    scripts: Sequence[Marked],
    out_of: Fraction | None = None,
    id_column: str | None = None,
    encoding: str | None = None,
    graded_before: Collection[str] = (),
) -> Gradebook:
    """The export at `path` with the marks in `column`, scaled to `out_of` if that is given.

    Every other cell stays as it is, and so does an absent or excused student's. Those `graded_before` have marks from
    an earlier run only, which an empty cell would erase. The worksheet of one assignment needs no `column`.
    """
    table = read_table(path, lambda header: count_known(header, id_column), encoding)
    matcher = Matcher(Register([script.student for script in scripts]), table, id_column)
    book, system = Gradebook(warnings=list(table.warnings)), system_of_gradebook(table)
    column = _only_column(table, system) if column is None else column
    header, rows = list(table.header), [list(row.raw) for row in table.rows]
    maxima = {script.most for script in scripts if not script.absent} or {scripts[0].most}
    most = out_of or max(maxima)
    if len(maxima) > 1 and out_of is None:
        book.faults.append(f"{path}: the students' maxima differ. Scale the marks to one maximum with --out-of.")
    if incomplete := [script.student.id for script in scripts if script.status == "incomplete"]:
        book.faults.append(
            f"{path}: some parts are not yet marked for {len(incomplete)} of the class, such as {incomplete[0]}, so "
            "their cells were left as they are. Mark those parts, and grade again."
        )
    at = _column_to_fill(matcher, system, column)
    limit = None if at is None else stated_maximum(table, at)
    if at is None:
        book.warnings.append(f"{path} has no column '{column}', so it was added.{_items(table)}")
        at, added = system.gradebook.new_column(table, column, points_text(most))
        for cells, cell in zip((header, *rows), added, strict=True):
            cells.insert(at, cell)
    if system.gradebook.ignores(header[at]):
        raise InputError(
            f"{path}: {system.name} ignores a column called '{header[at]}'. Name an assignment with --column."
        )
    if limit is None:
        book.unread_maximum = most
        book.warnings.append(
            f"{path} does not state the maximum of '{header[at]}'. It must be {points_text(most)}: check that before "
            "you upload, or give the item's own maximum with --out-of."
        )
    elif abs(limit - most) > Fraction(1, 100):
        scaling = f", or scale the marks with --out-of {number_text(limit)}" if limit else ""
        book.faults.append(
            f"{path}: '{header[at]}' is out of {number_text(limit)} points, but the marks are out of "
            f"{points_text(most)}. Change its maximum{scaling}."
        )
    marks = _marks_by_row(book, matcher, scripts, out_of, [cells[at] for cells in rows], graded_before)
    for cells, mark in zip(rows, marks, strict=True):
        cells[at] = mark
    refused = {matcher.about.get(role) for role in system.gradebook.refused_roles}
    kept = [[cell for n, cell in enumerate(cells) if n not in refused] for cells in (header, *rows)]
    book.content = csv_bytes(kept[0], kept[1:], quote_all=system.gradebook.quotes_every_cell)
    return book


def _only_column(table: Table, system: LearningSystem) -> str:
    if (only := system.gradebook.only_item(table)) is None:
        raise InputError(f"{table.path}: name the column to fill in, with --column or at the desk.{_items(table)}")
    return table.header[only]


def _column_to_fill(matcher: Matcher, system: LearningSystem, column: str) -> int | None:
    """None if it is safe to add one."""
    table = matcher.table
    at, only = find_item(table, column), system.gradebook.only_item(table)
    about = {*matcher.about.values(), *matcher.columns.values()}
    if only is not None and at != only:
        raise InputError(
            f'{table.path} is the worksheet of one assignment. Name no column, or give --column "{table.header[only]}".'
        )
    if at in about and at is not None:
        raise InputError(
            f"{table.path}: the column '{table.header[at]}' is about the student. Name the exam's with --column."
        )
    if at is not None:
        return at
    totals = {at for at, header in enumerate(table.header) if system.gradebook.ignores(header)}
    if alike := items_like(table, column, about | totals):
        choices = " or ".join(f"'{header}'" for header in alike[:6])
        raise InputError(
            f"{table.path} has no column '{column}', but {choices} may be the same item. If so, give --column that "
            "whole header. If not, make the new item in the gradebook and export again."
        )
    if not system.gradebook.takes_new_columns:
        raise InputError(
            f"{table.path} has no column '{column}'.{_items(table)} Make it in {system.name} and export again."
        )
    return None


def _marks_by_row(
    book: Gradebook,
    matcher: Matcher,
    scripts: Sequence[Marked],
    out_of: Fraction | None,
    column: Sequence[str],
    graded_before: Collection[str],
) -> list[str]:
    """The column with the marks filled in. Where the gradebook and the class differ is noted in `book`."""
    table, filled = matcher.table, list(column)
    path = table.path
    by_id, found, at_risk = {script.student.id: script for script in scripts}, set(), set(graded_before)
    places = {row.number: at for at, row in enumerate(table.rows)}
    unknown_words = []
    for row in student_rows(table, matcher.about):
        at = places[row.number]
        cell = filled[at].strip()
        if (student := matcher.match(row)) is None:
            given = list(matcher.given(row).values())
            note = f"{path.name}, row {row.number}: {full_name(row, matcher.about)} had no paper. The row is unchanged."
            book.reviews.append(Review(given[0] if given else "", "", "only in gradebook", note))
            at_risk.difference_update(given if cell.strip("-") else ())
            continue
        found.add(student.id)
        script = by_id[student.id]
        if script.status == "incomplete":
            continue
        if script.absent and cell.strip("-"):
            at_risk.discard(student.id)
            note = f"The student is absent, and keeps the gradebook's '{cell[:40]}'."
            book.reviews.append(Review(student.id, "", "kept in gradebook", note))
        elif not _REPLACEABLE.fullmatch(cell):
            note = (
                f"{path.name}: {student.id} keeps the gradebook's '{cell[:40]}', but earned {_mark(script, out_of)} "
                "points. To enter those, clear that cell."
            )
            book.reviews.append(Review(student.id, "", "excused in gradebook", note))
            unknown_words += [] if _EXCUSED.fullmatch(cell) else [cell]
        elif not script.absent:
            filled[at] = _mark(script, out_of)
    if not found:
        raise InputError(f"{path}: no row matches a student of this exam. Give this class's export, or --id-column.")
    for script in scripts:
        if script.status == "graded" and script.student.id not in found:
            note = f"{path.name} has no row for this student. Enter {_mark(script, out_of)} points yourself."
            book.reviews.append(Review(script.student.id, "", "not in gradebook", note))
    if unknown_words:
        book.faults.append(
            f"{path}: the column holds text such as '{unknown_words[0][:40]}', which was left as it is. "
            "Check that the item is marked in points."
        )
    if at_risk:
        book.faults.append(
            f"{path} has no mark for {len(at_risk)} of those who were graded before, such as {min(at_risk)}, and an "
            "upload could erase theirs. Grade again with all the answer files together."
        )
    return filled


def _mark(script: Marked, out_of: Fraction | None) -> str:
    return points_text(script.total * out_of / script.most if out_of and script.most else script.total, 2)


def _items(table: Table) -> str:
    named = [f"'{title}'" for title in titles(table)]
    return f" It has {', '.join(named[:12])}." if named else ""
