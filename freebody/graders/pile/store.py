"""Reading and changing the pile. `scan`, the desk and `grade` may all run at once.

    pile = Pile(folder, key)
    pile.answers.read()[student.id, "1a"]      # needs no lock, as files are replaced whole
    with pile.change() as draft:               # locks, and starts from what is on disk now
        draft.put(page)
        draft.put_readings(boxes)              # on disk when the block ends; an exception writes nothing

Do slow work before `change`: the desk waits while it lasts.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import cached_property
from pathlib import Path
from typing import Any, Generic, TypeVar

import filelock

from freebody.errors import InputError
from freebody.graders.answers.matching import Register
from freebody.graders.pile.cells import Record, as_csv, read_records
from freebody.graders.pile.records import BoxAnswer, HandMark, Identity, Page, RubricPoints, Settlement, Sitter
from freebody.keys.model import Key, PartKey, StudentKey
from freebody.tables.files import cannot_write, write_whole

SCAN, DESK = "scan", "desk"
_LONGEST_WAIT = 60
_Made = TypeVar("_Made")


class PileFile(Generic[Record]):
    """One file. It is read again only when it has changed."""

    def __init__(self, kind: type[Record], path: Path, vet: Callable[[Record], Record] = lambda record: record) -> None:
        self.kind: type[Record] = kind
        self.path = path
        self.warnings: list[str] = []
        self._vet: Callable[[Record], Record] = vet
        self._known: tuple[object, dict[Identity, Record]] = (None, {})
        self._derived: dict[object, tuple[object, Any]] = {}

    def stamp(self) -> tuple[int, int, int] | None:
        """It differs once the file does. None if there is no file."""
        try:
            status = self.path.stat()
        except (FileNotFoundError, NotADirectoryError):
            return None
        return status.st_mtime_ns, status.st_size, status.st_ino

    def read(self) -> Mapping[Identity, Record]:
        """The records by their `identity`, in the file's order. There are none if there is no file."""
        stamp, known = self.stamp(), self._known
        if stamp != known[0]:
            known = self._known = stamp, self._parse() if stamp else {}
        return known[1]

    def derived(self, make: Callable[[Iterable[Record]], _Made]) -> _Made:
        """What `make` makes of the records. It is made again only when they have changed, so do not change it."""
        records, known = self.read(), self._derived.get(make)
        if known is None or known[0] is not records:
            known = self._derived[make] = records, make(records.values())
        made: _Made = known[1]
        return made

    def _parse(self) -> dict[Identity, Record]:
        records: dict[Identity, Record] = {}
        rows, self.warnings = read_records(self.kind, self.path)
        for place, found in rows:
            try:
                record = self._vet(found)
            except InputError as error:
                raise InputError(f"{place}: {error} Mend the row, or delete it.") from None
            if records.setdefault(record.identity, record) != record:
                raise InputError(f"{place}: an earlier row says something else about the same thing. Keep one of them.")
        return records

    def write(self, records: dict[Identity, Record]) -> None:
        write_whole(self.path, as_csv(self.kind, records.values()))
        self._known = self.stamp(), records


class Draft:
    """A change in the making."""

    def __init__(self, files: Iterable[PileFile[Any]]) -> None:
        self._files = {file.kind: file for file in files}
        self._rows: dict[type, dict[Identity, Any]] = {}

    def rows(self, kind: type[Record]) -> dict[Identity, Record]:
        """The records of one kind by their `identity`, to change at will."""
        if kind not in self._rows:
            self._rows[kind] = dict(self._files[kind].read())
        return self._rows[kind]

    def put(self, record: Record) -> None:
        """Add it, or replace the one with its identity."""
        self.rows(type(record))[record.identity] = record

    def drop(self, record: Record) -> None:
        self.rows(type(record)).pop(record.identity, None)

    def put_readings(self, boxes: Iterable[BoxAnswer]) -> None:
        """Put in what a scan found, but keep what a person confirmed or declared not handed in."""
        answers = self.rows(BoxAnswer)
        for box in boxes:
            old = answers.get(box.identity)
            if old and old.status == "confirmed":
                answers[box.identity] = old._replace(crop=box.crop or old.crop)
            elif not (old and box.status == "missing" and old.status == "blank" and not old.crop):
                answers[box.identity] = box._replace(others=old.others) if old else box

    def write(self) -> None:
        """All the files that differ, or none. Pages come last, so that a placed page always has its answers."""
        written: list[tuple[PileFile[Any], Mapping[Identity, Any]]] = []
        try:
            for kind, file in self._files.items():
                if kind not in self._rows:
                    continue
                before, rows = file.read(), self._rows[kind]
                if list(rows.values()) != list(before.values()) or file.stamp() is None:
                    file.write(rows)
                    written.append((file, before))
        except InputError:
            for file, before in written:
                with suppress(InputError):
                    file.write(dict(before))
            raise


class Pile:
    """The files of the exam built in `folder`. `key` is the one that was issued.

    Reading mends ids whose leading zeros a spreadsheet dropped, and refuses a row that fits no paper or part.
    """

    def __init__(self, folder: Path, key: Key) -> None:
        self.folder, self.key = folder, key
        self.scan_folder, self.desk_folder = folder / SCAN, folder / DESK
        self.papers = {paper.id: paper for paper in key.students}
        self.pages = PileFile(Page, self.scan_folder / "pages.csv", self._vet_page)
        self.answers = PileFile(BoxAnswer, self.scan_folder / "answers.csv", self._vet_answer)
        self.hand_marks = PileFile(HandMark, self.desk_folder / "hand-marks.csv", self._vet_hand_mark)
        self.rubrics = PileFile(RubricPoints, self.desk_folder / "rubrics.csv", self._vet_rubric)
        self.settled = PileFile(Settlement, self.desk_folder / "settled.csv")
        self.sitters = PileFile(Sitter, self.desk_folder / "sittings.csv")
        self.files: list[PileFile[Any]] = [self.answers, self.hand_marks, self.rubrics, self.settled, self.sitters]
        self.files.append(self.pages)

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Keep other programs and threads from changing the pile. One thread may nest this."""
        lock = filelock.FileLock(self.folder.resolve() / ".pile.lock", timeout=_LONGEST_WAIT, is_singleton=True)
        try:
            lock.acquire(poll_interval=0.01)
        except filelock.Timeout:
            raise InputError(f"Another run is writing to {self.scan_folder}. Wait for it, and try again.") from None
        except OSError as error:
            raise cannot_write(self.folder, error) from None
        try:
            yield
        finally:
            lock.release()

    @contextmanager
    def change(self) -> Iterator[Draft]:
        with self.locked():
            draft = Draft(self.files)
            yield draft
            draft.write()

    def picture(self, name: str) -> Path | None:
        """The file of an `image` or a `crop`. None if there is none, or if the name leads out of the exam's folder."""
        with suppress(OSError, ValueError, RuntimeError):
            path = (self.scan_folder / name).resolve()
            if path.is_relative_to(self.folder.resolve()) and path.is_file():
                return path
        return None

    def whole(self, paper_id: str) -> StudentKey:
        """The paper with its problems, which a `LeanPile` leaves out elsewhere."""
        return self.papers[paper_id]

    @cached_property
    def parts(self) -> Mapping[Identity, PartKey]:
        """By paper and label."""
        return {(paper.id, part.label): part for paper in self.key.students for part in paper.parts}

    @cached_property
    def _register(self) -> Register:
        return Register(self.key.students)

    def _paper_id(self, text: str) -> str:
        if paper := self.papers.get(text) or self._register.holder(text.strip()):
            return paper.id
        raise InputError(f"no paper of this exam has the id '{text[:60]}'.")

    def _part(self, who: str, text: str) -> PartKey:
        if part := self.parts.get((who, text.strip().lower())):
            return part
        raise InputError(f"the paper of {who} has no part '{text[:60]}'.")

    def _vet_page(self, page: Page) -> Page:
        if page.status in ("placed", "duplicate", "missing"):
            return page._replace(student_id=self._paper_id(page.student_id))
        return page

    def _vet_answer(self, box: BoxAnswer) -> BoxAnswer:
        who = self._paper_id(box.student_id)
        return box._replace(student_id=who, part=self._part(who, box.part).label)

    def _vet_hand_mark(self, mark: HandMark) -> HandMark:
        who = self._paper_id(mark.student_id)
        part = self._part(who, mark.part)
        if part.kind != "hand":
            raise InputError(f"{part.label} is not a part that a person marks.")
        if mark.ticked and mark.ticked[-1] > len(part.rubric):
            raise InputError(f"the rubric of {part.label} has no line {mark.ticked[-1]}.")
        return mark._replace(student_id=who, part=part.label)

    def _vet_rubric(self, change: RubricPoints) -> RubricPoints:
        problems = (problem for who in self.papers for problem in self.whole(who).problems)
        parts = (part for problem in problems if problem.generator == change.generator for part in problem.parts)
        if not any(part.label == change.part and change.line <= len(part.rubric) for part in parts):
            raise InputError(f"no rubric of {change.part[:60]} in '{change.generator[:60]}' has a line {change.line}.")
        if not change.points:
            raise InputError("it gives no points.")
        return change
