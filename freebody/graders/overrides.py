"""Marks that the instructor sets: for one student, or for everyone."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path

from freebody.errors import InputError, did_you_mean
from freebody.graders.answers.matching import Matcher, Register
from freebody.graders.marks import Mark, Script, is_at_most
from freebody.keys.model import Key
from freebody.lms.answers import question_label
from freebody.lms.columns import count_known
from freebody.messages import message
from freebody.quantities.numbers import number_text
from freebody.tables.table import read_table
from freebody.tables.writing import csv_bytes

EVERYONE, VOID = "*", "void"
_POINTS = re.compile(r"(\d{1,6}(\.\d{0,20})?|\.\d{1,20})(e[-+]?\d{1,2})?%?")


@dataclass(frozen=True)
class Override:
    """A mark that the instructor has set.

    `points` is a number, a percentage of the part's, or `void`. `source` is the name of its file.
    """

    student_id: str
    part: str
    points: str
    note: str = ""
    source: str = ""


# By student and part.
Overrides = Mapping[tuple[str, str], Override]


def part_label(text: str, key_labels: Sequence[str], place: str) -> str:
    label = (question_label(text) or (text,))[0]
    if label not in key_labels:
        raise InputError(f"{place}: the exam has no part '{text[:60]}'.{did_you_mean(text[:60], key_labels)}")
    return label


def read_overrides(path: Path, key: Key, encoding: str | None = None) -> tuple[list[Override], list[str]]:
    """The overrides, and warnings."""
    table = read_table(path, lambda header: count_known(header, "part", "points", "note"), encoding)
    part_at, points_at = table.column("part"), table.column("points")
    note_at, source_at = table.find("note"), table.find("source")
    matcher, labels = Matcher(Register(key.students), table, trusted=True), key.labels()
    found: dict[tuple[str, str], Override] = {}
    for row in table.rows:
        place, given = table.place(row), list(matcher.given(row).values())
        student = None if EVERYONE in given else matcher.match(row)
        if student is None and EVERYONE not in given:
            raise InputError(f"{place}: no student matches '{''.join(given[:1])[:60]}'. Give an id, or * for everyone.")
        label = part_label(row.cells[part_at], labels, place)
        points = unicodedata.normalize("NFKC", row.cells[points_at]).lower().replace(",", ".").replace(" ", "")
        papers = [student] if student else key.students
        worth = {part.points for s in papers for part in s.parts if part.label == label}
        if not worth:
            raise InputError(f"{place}: this student's paper has no part {label}. Mend the row.")
        most = min(map(Fraction, worth))
        if points != VOID and not (_POINTS.fullmatch(points) and is_at_most(_points(points, most), most)):
            raise InputError(
                f"{place}: '{row.cells[points_at][:60]}' does not fit as the points of {label}. "
                f"Give a number from 0 to {number_text(most)}, a share such as 50%, or void."
            )
        note, source = ("" if at is None else row.cells[at] for at in (note_at, source_at))
        override = Override(student.id if student else EVERYONE, label, points, note, source or path.name)
        if found.setdefault((override.student_id, label), override).points != points:
            raise InputError(f"{place}: an earlier row gives {given[0]} other points for {label}. Keep one of them.")
    return list(found.values()), table.warnings


def overrides_csv(overrides: Iterable[Override]) -> bytes:
    rows = sorted([o.student_id, o.part, o.points, o.note, o.source] for o in overrides)
    return csv_bytes(["student_id", "part", "points", "note", "source"], rows)


def _points(text: str, most: Fraction) -> Fraction:
    return Fraction(text[:-1]) / 100 * most if text.endswith("%") else Fraction(text)


def apply_overrides(script: Script, overrides: Overrides) -> Script:
    """The script with the instructor's marks.

    A student's own override makes them present. It comes before everyone's, unless that voids the part.
    """
    if not overrides:
        return script
    own = {label: overrides.get((script.student.id, label)) for label in script.marks}
    absent = script.absent and not any(own.values())

    def changed(label: str, mark: Mark) -> Mark:
        common = overrides.get((EVERYONE, label))
        override = common if common and common.points == VOID else own[label] or common
        if override is None:
            return mark
        if override.points == VOID:
            mark = replace(mark, points=Fraction(0), most=Fraction(0), why=message("This part does not count."))
        elif absent:
            return mark
        else:
            mark = replace(mark, points=min(_points(override.points, mark.most), mark.most), why="")
        return replace(mark, verdict="override", cause="", why=override.note or mark.why, doubts={})

    return replace(script, marks={label: changed(label, mark) for label, mark in script.marks.items()}, absent=absent)


def uneven_effects(scripts: Sequence[Script], overrides: Overrides) -> list[str]:
    """Warnings where a change for everyone falls on different questions, as with `pick`, or on only some papers."""
    warnings = []
    for label in sorted(label for who, label in overrides if who == EVERYONE):
        problems = (problem for script in scripts for problem in script.student.problems)
        sources = {problem.generator for problem in problems if any(part.label == label for part in problem.parts)}
        if len(sources) > 1:
            warnings.append(
                f"{label} is a different question in {' and '.join(sorted(sources))}, and your change applies to each. "
                "To change one only, override its students; details.csv names each one's generator."
            )
    maxima = Counter(script.most for script in scripts if not script.absent)
    if len(maxima) > 1:
        groups = ", ".join(f"{number_text(most, 6)} for {count}" for most, count in sorted(maxima.items())[::-1])
        warnings.append(
            f"The students' maximum points differ: {groups} of them. Compare their percentages, not their totals. "
            f"To keep one maximum, give a voided part's points instead, with the override {EVERYONE},PART,100%."
        )
    return warnings
