"""Whose each feedback file is and what it was made from, so that an outdated one is never handed out."""

import csv
import hashlib
import io
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

from pydantic import TypeAdapter

from freebody.errors import InputError
from freebody.graders.marks import Script
from freebody.graders.pile.store import Pile
from freebody.graders.reports.results import details_table
from freebody.keys.model import Key, Record, StudentKey
from freebody.tables.writing import safe_cell

RECORD = ".feedback.json"
_AGAIN = "grade again with --feedback"


class Made(Record):
    """One student, without their problems. `paper` is the id of the paper whose solution they get.

    The rest are digests: of their rows of details.csv, of that paper's key, of the PDF, and of what `scan` and the desk
    held for them. An absent student has only the last.
    """

    student: StudentKey
    paper: str = ""
    unmarked: tuple[str, ...] = ()
    marks: str = ""
    key: str = ""
    pdf: str = ""
    pile: str


_ENTRIES = TypeAdapter(list[Made])


def feedback_name(student: StudentKey) -> str:
    """The student's file, from the results folder."""
    return f"feedback/{student.file}.pdf"


class Sources:
    """What `scan` and the desk hold, as far as it can change a mark. It counts only once the class is graded again."""

    def __init__(self, pile: Pile) -> None:
        self.papers = {paper.code: paper.id for paper in pile.key.students}
        self.held: dict[str, list[object]] = defaultdict(list)
        for box in pile.answers.read().values():
            self.held[box.student_id].append((box.part, box.answer, box.counts))
        rubrics = [line._replace(others=()) for line in pile.rubrics.read().values()]
        for mark in pile.hand_marks.read().values():
            self.held[mark.student_id] += [mark._replace(others=()), *(one for one in rubrics if one.part == mark.part)]
        for settlement in pile.settled.read().values():
            if settlement.points:
                self.held[settlement.student_id].append(settlement._replace(others=()))
        for sitter in pile.sitters.read().values():
            for who in (sitter.student_id, self.papers.get(sitter.paper, "")):
                self.held[who].append((sitter.student_id, sitter.paper))

    def digest(self, student: StudentKey) -> str:
        names = {student.id, self.papers.get(student.code, student.id)}
        return _digest(repr(sorted(repr(one) for name in names for one in self.held.get(name, ()))).encode())


def made_for(script: Script, paper: StudentKey, pdf: bytes, sources: Sources) -> Made:
    [marks] = _marks_by_student(details_table([script], ()).as_csv()).values()
    return Made(
        student=_without_problems(script.student),
        paper=paper.id,
        unmarked=tuple(script.unmarked),
        marks=marks,
        key=_key_digest(paper),
        pdf=_digest(pdf),
        pile=sources.digest(script.student),
    )


def nothing_for(script: Script, sources: Sources) -> Made:
    return Made(student=_without_problems(script.student), pile=sources.digest(script.student))


def record_bytes(entries: Iterable[Made]) -> bytes:
    return _ENTRIES.dump_json(list(entries), exclude_defaults=True)


def _without_problems(student: StudentKey) -> StudentKey:
    names = ("id", "name", "code", "file", "email", "username", "other_ids", "spare")
    return StudentKey(**{name: getattr(student, name) for name in names}, problems=[])


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _key_digest(paper: StudentKey) -> str:
    return _digest(repr([paper.code, *((part.label, part.answer, part.points) for part in paper.parts)]).encode())


def _marks_by_student(details: bytes) -> dict[str, str]:
    rows: dict[str, list[list[str]]] = defaultdict(list)
    for row in list(csv.reader(io.StringIO(details.decode("utf-8-sig"), newline="")))[1:]:
        if row:
            rows[row[0]].append(row)
    return {who: _digest(repr(own).encode()) for who, own in rows.items()}


class FeedbackRecord:
    """The feedback in `results`, held against the marks and the key as they are now."""

    def __init__(self, key: Key, built: Path, results: Path) -> None:
        self.results, self.sources = results, Sources(Pile(built, key))
        self.papers = {paper.id: paper for paper in key.students}
        try:
            self.made = {one.student.id: one for one in _ENTRIES.validate_json((results / RECORD).read_bytes())}
            self.marks = _marks_by_student((results / "details.csv").read_bytes())
        except (OSError, ValueError, csv.Error):
            raise InputError(
                f"{results} holds no feedback that can be checked against the marks. "
                "Grade with --feedback first, or name the folder of results with --results."
            ) from None
        codes = {paper.code for paper in key.students}
        if not any(one.student.code in codes for one in self.made.values()):
            raise InputError(f"{results} holds the results of another exam than {built}. Name its own with --results.")

    def people(self) -> list[StudentKey]:
        """The class when it was graded, with the class list's present addresses, and all who have joined it since."""
        listed = {paper.id: paper for paper in self.papers.values() if paper.id != paper.code}
        return list(({who: one.student for who, one in self.made.items()} | listed).values())

    def path(self, who: str) -> Path:
        return self.results / feedback_name(self.made[who].student)

    def borrowed_from(self, who: str) -> str:
        """The id of the other student whose name the solution bears, if any."""
        paper = self.papers[self.made[who].paper]
        return "" if paper.id in (who, paper.code) else paper.id

    def fault(self, who: str) -> str:
        """Why the student's file must not go out, if so."""
        made, marks = self.made.get(who), self.marks.get(safe_cell(who))
        if made and made.pile != self.sources.digest(made.student):
            return f"their answers or marks at the desk have changed since the feedback was made; {_AGAIN}"
        if made is None or not made.pdf:
            if marks and self._is_present(who):
                return f"they were graded after the feedback was made; {_AGAIN}"
            return "they are absent"
        if marks != made.marks:
            return f"their marks have changed since the feedback was made; {_AGAIN}"
        if made.paper not in self.papers or _key_digest(self.papers[made.paper]) != made.key:
            return f"their key has changed since the feedback was made; {_AGAIN}"
        if made.unmarked:
            return f"their marks are incomplete; mark {', '.join(made.unmarked)}, and {_AGAIN}"
        if made.student.spare:
            return f"nobody is known to have sat this spare paper; say who did with --sittings, and {_AGAIN}"
        if not self.path(who).is_file() or _digest(self.path(who).read_bytes()) != made.pdf:
            return f"their feedback file is missing, or is not the one that was made; {_AGAIN}"
        return ""

    def _is_present(self, who: str) -> bool:
        """An empty row in an answer file gives an absent student details too."""
        with (self.results / "grades.csv").open(encoding="utf-8-sig", errors="replace", newline="") as file:
            rows = csv.DictReader(file)
            return any(row.get("student_id") == safe_cell(who) and row.get("status") != "absent" for row in rows)
