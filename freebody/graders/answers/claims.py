"""The sittings that the answers' own paper codes show.

A code may be mistyped, and so may the id beside it. So a code moves a student only if nothing speaks against it.
Every other code that is not the student's is a wrong one, which a person settles.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from freebody.errors import InputError
from freebody.graders.answers.layouts import Entry
from freebody.graders.answers.matching import Matcher
from freebody.graders.answers.misfits import fits
from freebody.graders.answers.sittings import Sitting, is_nameless, newcomer
from freebody.graders.readings import Typed
from freebody.graders.typed.text import is_blank
from freebody.keys.model import StudentKey


@dataclass
class _Rows:
    """What one person's rows with answers say: the papers that they name, and the answers with and without one."""

    student: StudentKey
    named: list[Sitting] = field(default_factory=list)
    answers: dict[str, Typed] = field(default_factory=dict)
    parts_without_a_code: set[str] = field(default_factory=set)

    @property
    def claim(self) -> Sitting | None:
        """The one other paper that they name, unless the same parts are also answered without its code."""
        if len({one.paper.id for one in self.named}) != 1 or self.parts_without_a_code & self.answers.keys():
            return None
        return self.named[0] if self.named[0].changes_the_paper else None


def claimed_sittings(
    files: Iterable[tuple[Matcher, Sequence[Entry]]], stated: Sequence[Sitting], tolerance: Fraction
) -> list[Sitting]:
    """Of those for whom the lecturer has not `stated` one."""
    people = _rows_by_person(files)
    settled = {one.student.id.casefold() for one in stated}
    unsettled = [rows for who, rows in people.items() if who not in settled]
    claims = [(claim, rows) for rows in unsettled if (claim := rows.claim)]
    sitters = Counter(one.paper.id for one in stated if not one.by_version)
    sitters.update(rows.student.id for rows in unsettled if rows.claim is None)
    claimants = Counter(claim.paper.id for claim, _ in claims if not claim.by_version)
    accepted = []
    for claim, rows in claims:
        paper = claim.paper
        gain = _fitting(rows.answers, paper, tolerance) - _fitting(rows.answers, rows.student, tolerance)
        if claim.by_version:
            is_borne_out = gain >= 0
        elif sitters[paper.id]:
            is_borne_out = False
        elif is_nameless(paper) and claimants[paper.id] == 1:
            is_borne_out = gain >= 0
        else:
            is_borne_out = gain > 0
        if is_borne_out:
            accepted.append(claim)
    return accepted


def _rows_by_person(files: Iterable[tuple[Matcher, Sequence[Entry]]]) -> dict[str, _Rows]:
    people: dict[str, _Rows] = {}
    for matcher, entries in files:
        for entry in entries:
            filled = {label: typed for label, typed in entry.answers.items() if not is_blank(typed.text)}
            of_version = matcher.register.of_version(entry.code)
            paper = of_version or matcher.register.holder(entry.code)
            student = _sender(matcher, entry, None if of_version else paper)
            if student is None or not filled:
                continue
            rows = people.setdefault(student.id.casefold(), _Rows(student))
            if paper is None or is_nameless(student):
                rows.parts_without_a_code |= filled.keys()
            else:
                rows.named.append(Sitting(rows.student, paper, of_version is not None, matcher.table.path.name))
                rows.answers |= filled
    return people


def _sender(matcher: Matcher, entry: Entry, paper: StudentKey | None) -> StudentKey | None:
    """Who the row says that it is from. With no id that tells, it is from whoever has that `paper`."""
    try:
        listed = matcher.match(entry.row, code="")
    except InputError:
        return paper
    if listed is None and paper is not None and is_nameless(paper):
        return newcomer(matcher, entry.row) or paper
    return listed or paper


def _fitting(answers: dict[str, Typed], paper: StudentKey, tolerance: Fraction) -> int:
    parts = (part for part in paper.parts if part.label in answers)
    return sum(fits(answers[part.label].text, answers[part.label].unit, part, tolerance) for part in parts)
