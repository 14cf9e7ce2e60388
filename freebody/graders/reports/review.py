"""What a person should look at."""

from collections.abc import Sequence
from typing import NamedTuple

from freebody.graders.marks import Script
from freebody.keys.model import label_order

# Guessing earns a few per cent, and no class that sat this exam does so badly.
_FOREIGN_BELOW, _ENOUGH_ANSWERS = 0.1, 10
# These may mean that answers went unmarked, so they are also said aloud.
_WARN_OF_EACH = ("another exam", "several senders", "fewer answers kept", "fits the paper's unit")
_MOST_NAMED = 10
_WARN_OF_FIRST = (
    "unmarked",
    "page not placed",
    "duplicate page",
    "page missing",
    "extra sheet",
    "paper without a student",
    "empty paper",
    "answers differ",
    "unknown student",
    "column fits no part",
    "answer fits no part",
    "part has no column",
    "not in gradebook",
    "excused in gradebook",
    "column guessed",
    "wrong paper code",
    "sat another paper",
    "spare without a student",
    "not submitted",
    "fits when moved",
)


class Review(NamedTuple):
    """A row of `review.csv`. Without a student or a part, it is about a file or the whole class."""

    student_id: str
    part: str
    reason: str
    note: str


def of_another_exam(scripts: Sequence[Script]) -> list[Review]:
    """A review if hardly any number fits the key. Give the marks before overrides."""
    marks = [mark for script in scripts for mark in script.marks.values() if mark.value is not None]
    # A slip of sign or of unit is still an answer to this exam.
    fitting = sum(mark.verdict == "correct" or mark.cause in ("sign", "scale") for mark in marks)
    if len(marks) < _ENOUGH_ANSWERS or fitting >= _FOREIGN_BELOW * len(marks):
        return []
    note = (
        f"Only {fitting} of {len(marks)} numbers fit the key. The answers may belong to another exam or another "
        "build, or lie in the wrong rows or columns. Check before you use these marks."
    )
    return [Review("", "", "another exam", note)]


def waiting_for_a_person(scripts: Sequence[Script]) -> list[Review]:
    """A row for each part that is still unmarked for someone who sat."""
    waiting: dict[str, list[str]] = {}
    for script in scripts:
        for label in [] if script.absent else script.unmarked:
            waiting.setdefault(label, []).append(script.student.id)
    reviews = []
    for label in sorted(waiting, key=label_order):
        ids = waiting[label]
        who = ", ".join(ids) if len(ids) <= _MOST_NAMED else f"{len(ids)} students"
        note = (
            f"{label} is not yet marked for {who}. Finish it at the desk (freebody mark), or give the points with "
            "--overrides; until then there is no total."
        )
        reviews.append(Review("", label, "unmarked", note))
    return reviews


def urgent(reviews: Sequence[Review]) -> list[str]:
    """The notes that are also printed as warnings."""
    warnings = [review.note for review in reviews if review.reason in _WARN_OF_EACH]
    for reason in _WARN_OF_FIRST:
        if notes := [review.note for review in reviews if review.reason == reason]:
            more = f" review.csv lists {len(notes) - 1} more like this." if len(notes) > 1 else ""
            warnings.append(notes[0] + more)
    return warnings
