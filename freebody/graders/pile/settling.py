"""Rows of `review.csv` that a person has settled, and marks that they set on appeal."""

import hashlib
import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from freebody.counting import how_many
from freebody.graders.marks import Script
from freebody.graders.pile.store import Pile
from freebody.graders.reports.results import shown
from freebody.graders.reports.review import Review
from freebody.tables.table import clean
from freebody.tables.writing import safe_cell

# The reason of a mark that was set on a student's page, with no row in review.csv.
APPEAL = "appeal"
# These go away when the work is done, and not before.
WORK_TO_DO = ("unmarked", "page not placed", "duplicate page", "page missing", "paper without a student")
# Their notes quote an answer that does not count.
_QUOTING = ("answers differ", "answer fits no part", "repeated submission")


def as_listed(text: str) -> str:
    """As it is read back from a table of the results."""
    return clean(safe_cell(str(text)))


def seen(review: Review, answers: Mapping[str, str]) -> str:
    """A digest of a row and the answers that it is about. Give the row and the student's answers `as_listed`."""
    concerned = sorted((label, text) for label, text in answers.items() if text and review.part in ("", label))
    tells_more = not (review.student_id and review.part) or review.reason in _QUOTING
    note = re.sub(r"\brow \d+", "", review.note) if tells_more else ""
    # The letter keeps a spreadsheet from taking it for a number.
    return "s" + hashlib.sha256(json.dumps([*review[:3], note, concerned]).encode()).hexdigest()[:16]


class Settling:
    """What the desk's settlements do to one run."""

    def __init__(self, pile: Pile, scripts: Sequence[Script]) -> None:
        self._settled = {one.seen: one for one in pile.settled.read().values() if one.reason not in WORK_TO_DO}
        self._answers = {
            script.student.id: {label: as_listed(shown(mark.typed)) for label, mark in script.marks.items()}
            for script in (scripts if self._settled else ())
        }
        self._in_force: set[str] = set()
        self._overridden: list[str] = []

    def _digest(self, review: Review) -> str:
        """Empty unless the row is settled."""
        digest = seen(Review(*map(as_listed, review)), self._answers.get(review.student_id, {}))
        if digest not in self._settled:
            return ""
        self._in_force.add(digest)
        return digest

    def with_points(self, scripts: Sequence[Script], reviews: Sequence[Review]) -> list[Script]:
        """Of two decisions on one part, the later counts. An override comes before both."""
        if not self._settled:
            return list(scripts)
        by_id = {script.student.id: script for script in scripts}
        appealed = {one.part for one in self._settled.values() if one.reason == APPEAL}
        appeals = [Review(who, label, APPEAL, "") for who in by_id for label in sorted(appealed)]
        rows = {self._digest(review): review for review in [*reviews, *appeals]}
        changed = dict(by_id)
        for digest, settlement in self._settled.items():
            who, label = rows[digest][:2] if digest in rows else ("", "")
            if not settlement.points or who not in by_id or label not in by_id[who].marks:
                continue
            mark = by_id[who].marks[label]
            if mark.verdict == "override":
                self._overridden.append(f"{label} of {who}")
                continue
            points = min(Fraction(settlement.points), mark.most)
            mark = replace(mark, verdict="override", points=points, cause="", why=settlement.note, doubts={})
            changed[who] = replace(changed[who], marks=changed[who].marks | {label: mark})
        return list(changed.values())

    def still_open(self, reviews: Sequence[Review]) -> list[Review]:
        return [review for review in reviews if not (self._settled and self._digest(review))]

    def notes(self) -> list[str]:
        count = len(self._in_force)
        decisions = how_many(count, "decision")
        return [f"In force, from desk/settled.csv: {decisions}."] if count else []

    def warnings(self) -> list[str]:
        """Points that a person gave and that do not count."""
        lapsed = [
            f"{one.part} of {one.student_id}"
            for digest, one in self._settled.items()
            if one.points and digest not in self._in_force
        ]
        causes = {"an override comes first": self._overridden, "the answer or its marking has changed": lapsed}
        return [
            f"The points given at the desk to {', '.join(parts[:5])}{', …' * (len(parts) > 5)} do not count, as "
            f"{cause}. They stay in desk/settled.csv until you delete their rows."
            for cause, parts in causes.items()
            if parts
        ]
