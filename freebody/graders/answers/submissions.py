"""Which of a student's submissions count."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import Literal

from freebody.counting import how_many
from freebody.graders.marks import Script
from freebody.graders.readings import Typed
from freebody.graders.reports.review import Review
from freebody.graders.typed.text import is_blank

Keep = Literal["latest", "first", "best"]
_MOST_TRIED = 200


@dataclass(frozen=True)
class Submission:
    """One row. Of the rows of a `group`, only one can count. `sat` tells an empty paper from an empty row.

    A group is a file's number and, in a table with a row for each answer, the part. `status` is that of an
    unfinished attempt.
    """

    place: str
    group: tuple[int, str]
    answers: dict[str, Typed]
    sat: bool
    status: str
    attempt: int | None
    time: datetime | None
    wrong_code: bool = False

    @cached_property
    def filled(self) -> dict[str, Typed]:
        return {label: typed for label, typed in self.answers.items() if not is_blank(typed.text)}


def settle(
    submissions: Sequence[Submission], keep: Keep, mark: Callable[[Mapping[str, Typed]], Script]
) -> tuple[Script, list[Review]]:
    """Mark the answers that count. Within a file one row counts whole; across files, blanks are filled in."""
    real = [submission for submission in submissions if submission.filled] or list(submissions)
    ranked = _oldest_first(real)
    if keep != "first":
        ranked.reverse()
    ranked.sort(key=lambda submission: (submission.wrong_code, bool(submission.status)))
    counted = _merged(ranked)
    script = mark(_texts(counted))
    trusted = [submission for submission in ranked if not submission.wrong_code] or ranked
    for rival in [s for s in trusted if keep == "best" and _is_rival(s, counted)][:_MOST_TRIED]:
        promoted = [rival, *(other for other in ranked if other is not rival)]
        if (tried := mark(_texts(_merged(promoted)))).total > script.total:
            ranked, script = promoted, tried
    who = script.student.id
    reviews = list(_passed_over(who, ranked, keep))
    # An empty row among a student's filled ones never counts.
    filled_groups = {submission.group for submission in submissions if submission.filled}
    for empty in submissions:
        if (empty.sat or empty.status) and not empty.filled and not empty.group[1] and empty.group in filled_groups:
            reviews.append(Review(who, "", "repeated submission", f"{empty.place} is empty: passed over."))
    if not any(submission.sat for submission in submissions):
        for begun in [submission for submission in submissions if submission.status][:1]:
            note = f"{who} was not graded: {begun.place} has the status '{begun.status}' and no answers."
            reviews.append(Review(who, "", "not submitted", f"{note} Close the attempt and export again."))
    return script, reviews


def _passed_over(who: str, ranked: Sequence[Submission], keep: Keep) -> Iterator[Review]:
    """Answers that do not count, and an unfinished attempt that does."""
    counted = _merged(ranked)
    kept = sum(label in submission.filled for label, submission in counted.items())
    for submission in ranked:
        lost = [label for label in submission.filled if counted.get(label) is not submission]
        if submission.status and len(lost) < len(submission.filled):
            note = f"{submission.place} counts, though its status is '{submission.status}'."
            yield Review(who, "", "not submitted", note)
        if not lost:
            continue
        winners = {counted[label].place for label in lost if label in counted}
        winners = winners or {next(other.place for other in ranked if other.group == submission.group)}
        gone = [label for label in lost if label not in counted or label not in counted[label].filled]
        which = "the finished one" if submission.status else f"the {keep}"
        if submission.wrong_code and not all(other.wrong_code for other in ranked):
            which = "one without a wrong paper code"
        places = "; ".join(sorted(winners))
        note = f"{submission.place} gives way to {which}: {places}."
        if gone:
            note += f" That leaves {', '.join(gone)} blank."
        yield Review(who, submission.group[1], "repeated submission", note)
        if kept < len(submission.filled) and not submission.wrong_code:
            answers = how_many(kept, "answer")
            note = (
                f"{who} is marked on {answers} ({places}), "
                f"though {submission.place} has {len(submission.filled)}. Join the rows, or see --keep."
            )
            yield Review(who, "", "fewer answers kept", note)


def _oldest_first(submissions: Sequence[Submission]) -> list[Submission]:
    """By attempt, else by time, else by the order of the files and their rows."""
    if all(s.attempt is not None and s.group[0] == submissions[0].group[0] for s in submissions):
        return sorted(submissions, key=lambda s: (s.attempt, s.time or datetime.min))
    # Those that have a time are sorted among themselves, and the others keep their places.
    timed = iter(sorted((s for s in submissions if s.time), key=lambda s: s.time or datetime.min))
    return [next(timed) if submission.time else submission for submission in submissions]


def _merged(ranked: Sequence[Submission]) -> dict[str, Submission]:
    """The submission that each part's answer comes from."""
    groups: dict[tuple[int, str], Submission] = {}
    for submission in ranked:
        groups.setdefault(submission.group, submission)
    firsts = list(groups.values())
    blanks = {label: submission for submission in reversed(firsts) for label in submission.answers}
    return blanks | {label: submission for submission in reversed(firsts) for label in submission.filled}


def _texts(counted: Mapping[str, Submission]) -> dict[str, Typed]:
    return {label: submission.answers[label] for label, submission in counted.items()}


def _is_rival(submission: Submission, counted: Mapping[str, Submission]) -> bool:
    return any(counted.get(label) is not submission for label in submission.filled)
