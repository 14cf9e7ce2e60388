"""Answers that are wrong as they lie, but would be right in another unit, another cell or on another paper.

Marks stay as they are: a person decides. Only answers that were not right are judged again, each by itself.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from freebody.graders.judging import judge_number
from freebody.graders.marks import Mark, Script
from freebody.graders.reports.review import Review
from freebody.graders.typed.number import in_unit, read_number
from freebody.graders.typed.remark import spelt
from freebody.graders.typed.text import Unreadable, is_blank
from freebody.keys.model import PartKey, StudentKey
from freebody.quantities.units import Unit, unit

# One answer may fit elsewhere by chance.
_FEWEST_FITTING = 2
_MOST_PAPERS_TRIED = 30


def misfits(scripts: Sequence[Script], column_order: Sequence[str], tolerance: Fraction) -> Iterator[Review]:
    """Give the marks before overrides."""
    present = [script for script in scripts if not script.absent]
    yield from _other_units(present, tolerance)
    papers = _easily_mistaken([script.student for script in scripts])
    for script in present:
        own_order = [label for label in column_order if label in script.marks]
        paper_order = [label for label, mark in script.marks.items() if mark.part.kind != "hand"]
        orders = [own_order] if own_order == paper_order else [own_order, paper_order]
        moved = (_moved(script, order, step, tolerance) for order in orders for step in (1, -1))
        if review := next(filter(None, moved), None):
            yield review
        elif papers:
            yield from _other_paper(script, papers, tolerance)


def _easily_mistaken(students: Sequence[StudentKey]) -> list[StudentKey]:
    """The papers that anyone may have sat: the versions, a few shared papers, or the spares."""
    papers = {student.version or student.code: student for student in students}
    if len(papers) < len(students) and len(papers) <= _MOST_PAPERS_TRIED:
        return list(papers.values())
    return [student for student in students if student.spare][:_MOST_PAPERS_TRIED]


def _paper_name(paper: StudentKey) -> str:
    return f"version {paper.version}" if paper.version else f"the paper {paper.code}"


def fits(text: str, column_unit: Unit | None, part: PartKey, tolerance: Fraction) -> bool:
    """Whether it is the part's number. A zero fits too much to show anything."""
    if part.kind != "number" or is_blank(text):
        return False
    wanted = unit(part.unit)
    try:
        readings, _ = read_number(text, wanted, spelt(part.positive))
    except Unreadable:
        return False
    measured = (in_unit(replace(reading, unit=reading.unit or column_unit), wanted) for reading in readings)
    return any(reading.value and judge_number(reading, part, tolerance).right for reading in measured)


def _other_units(scripts: Sequence[Script], tolerance: Fraction) -> Iterator[Review]:
    columns: dict[tuple[str, Unit], list[Mark]] = defaultdict(list)
    for script in scripts:
        for label, mark in script.marks.items():
            if mark.column_unit and mark.value:
                columns[label, mark.column_unit].append(mark)
    for (label, header_unit), marks in columns.items():
        wrong = [mark for mark in marks if mark.verdict != "correct"]
        fitting = [mark for mark in wrong if fits(mark.typed, None, mark.part, tolerance)]
        if not fitting:
            continue
        # An answer with a unit of its own is right under any header.
        right = [mark for mark in marks if mark.verdict == "correct"]
        if len(fitting) > sum(not fits(mark.typed, None, mark.part, tolerance) for mark in right):
            printed = unit(fitting[0].part.unit).plain or "no unit"
            note = (
                f"{label} was read in {header_unit.plain}, as its header says, but {len(fitting)} of its {len(marks)} "
                f"answers would be right in the paper's {printed}. If that is meant, mend the header and grade again."
            )
            yield Review("", label, "fits the paper's unit", note)


def _moved(script: Script, order: Sequence[str], step: int, tolerance: Fraction) -> Review | None:
    """The stretch of cells that gains most if each is moved by `step`, if it gains enough."""
    marks = [script.marks[label] for label in order]
    best: list[str] = []
    gained: list[str] = []
    for at in range(max(0, -step), len(marks) - max(0, step)):
        source, target = marks[at], marks[at + step]
        if target.verdict == "correct" and source.typed != target.typed:
            gained = []
        elif source.verdict != "correct" and fits(source.typed, target.column_unit, target.part, tolerance):
            gained = [*gained, source.part.label]
            best = max(best, gained, key=len)
    if len(best) < _FEWEST_FITTING:
        return None
    side, slip = ("right", "left out") if step > 0 else ("left", "typed in too many")
    note = (
        f"{script.student.id}: {len(best)} wrong answers, from {best[0]} to {best[-1]}, would be right if moved by one "
        f"cell to the {side}. A cell may have been {slip}; check the row against the script."
    )
    return Review(script.student.id, "", "fits when moved", note)


def _other_paper(script: Script, papers: Sequence[StudentKey], tolerance: Fraction) -> Iterator[Review]:
    numbers = {label: mark for label, mark in script.marks.items() if mark.value}
    right = sum(mark.verdict == "correct" for mark in numbers.values())
    if 2 * right >= len(numbers):
        return

    def fitting(paper: StudentKey) -> int:
        parts = (part for part in paper.parts if part.label in numbers)
        return sum(fits(numbers[part.label].typed, numbers[part.label].column_unit, part, tolerance) for part in parts)

    count, other = max((fitting(paper), _paper_name(paper)) for paper in papers)
    if count >= right + _FEWEST_FITTING and 2 * count > len(numbers):
        note = (
            f"{script.student.id} was marked by {_paper_name(script.student)}, but {count} of {len(numbers)} numbers "
            f"fit {other}. Check the code on the script; --sittings says who sat which paper."
        )
        yield Review(script.student.id, "", "wrong paper code", note)
