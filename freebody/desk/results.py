"""What the last grading wrote into `DIR/results`, and grading again."""

import threading
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

from freebody.errors import InputError
from freebody.graders.grade import Graded, grade
from freebody.graders.pile.cells import points_in
from freebody.graders.pile.last_run import LastRun, digest_of, recall
from freebody.graders.pile.settling import seen
from freebody.graders.pile.store import Pile
from freebody.graders.reports.review import Review
from freebody.handouts.handout import HandedOut
from freebody.lms.columns import count_known
from freebody.progress import Progress
from freebody.tables.table import clean, read_table

Row = dict[str, str]
_Made = TypeVar("_Made")
_DETAILS = ("student_id", "part", "typed", "read", "expected", "unit", "verdict", "cause", "points", "max", "note")
_NUMBERS = ("total", "max", "percent", "points")


class Results:
    """The desk shows the very files that the lecturer returns, so the two cannot disagree."""

    def __init__(self, pile: Pile) -> None:
        self.pile, self.folder = pile, pile.folder / "results"
        self.progress = ""
        self.packed: HandedOut | None = None
        self._busy = threading.Lock()
        self._known: dict[str, tuple[object, Any]] = {}

    def grades(self) -> dict[str, Row]:
        """By student."""
        columns = ("student_id", "name", "status", "total", "max", "percent")
        return self._read("grades.csv", columns, lambda rows: {row["student_id"]: row for row in rows})

    def details(self, who: str) -> dict[str, Row]:
        """A student's rows, by part."""
        return self._read("details.csv", _DETAILS, _by_student).get(who, {})

    def overridden(self, label: str) -> list[str]:
        """The students whose mark for the part was set by an override, or on their own screen."""
        details = self._read("details.csv", _DETAILS, _by_student)
        return [who for who, rows in details.items() if label in rows and rows[label]["verdict"] == "override"]

    def reviews(self) -> dict[str, Review]:
        """By the digest that a settlement of each would have."""

        def digested(rows: list[Row]) -> dict[str, Review]:
            reviews = (Review(*(row[name] for name in Review._fields)) for row in rows)
            return {self.seen(review): review for review in reviews}

        return self._read("review.csv", Review._fields, digested, also="details.csv")

    def seen(self, review: Review) -> str:
        answers = {label: row["typed"] for label, row in self.details(review.student_id).items()}
        return seen(review._replace(note=clean(review.note)), answers)

    def last_run(self) -> LastRun | None:
        return recall(self.pile.folder)

    def is_behind(self, *, but_for_settling: bool = False) -> bool:
        """Whether anything has changed since the last grading."""
        run, folder = self.last_run(), self.pile.folder
        if run is None:
            return any(file.stamp() for file in self.pile.files)
        return any(
            digest_of(folder / name) != digest
            for name, digest in run.sources.items()
            if not (but_for_settling and folder / name == self.pile.settled.path)
        )

    @contextmanager
    def working(self) -> Iterator[Progress]:
        """For one long job at a time, which reports its progress to the function given."""
        if not self._busy.acquire(blocking=False):
            raise InputError("Another tab is grading. Wait for it to finish.")
        try:
            yield lambda what, done, total: setattr(self, "progress", f"{what}: {done} of {total}")
        finally:
            self.progress = ""
            self._busy.release()

    def grade(self, **options: Any) -> Graded:
        """With the answer files of the last run, whose students would otherwise turn absent."""
        run, folder = self.last_run(), self.pile.folder
        if run is None and self.grades():
            raise InputError(
                "The desk does not know which answer files these results came from. Run `freebody grade` once with "
                "those files; from then on the desk can repeat it."
            )
        run = run or LastRun()
        options |= run.model_dump(include={"keep", "id_column", "answer_columns", "encoding"})
        paths = [(folder / name).resolve() for name in run.answers]
        with self.working() as progress:
            self.packed = None
            return grade(folder, *paths, progress=progress, **options)

    def _read(self, name: str, columns: tuple[str, ...], make: Callable[[list[Row]], _Made], also: str = "") -> _Made:
        path = self.folder / name
        stamp = _changed_at(path), _changed_at(self.folder / (also or name))
        if self._known.get(name, (None,))[0] != stamp:
            self._known[name] = stamp, make(_rows(path, columns) if stamp[0] else [])
        made: _Made = self._known[name][1]
        return made


def _rows(path: Path, columns: tuple[str, ...]) -> list[Row]:
    table = read_table(path, lambda header: count_known(header, *columns))
    places = {name: table.column(name) for name in columns}
    rows = []
    for row in table.rows:
        # A note may open with a quoted answer, whose apostrophe is no guard.
        cells = {name: (row.raw if name == "note" else row.cells)[at] for name, at in places.items()}
        try:
            rows.append(cells | {name: points_in(cells[name]) for name in _NUMBERS if name in cells})
        except ValueError:
            raise InputError(f"{table.place(row)}: its points were changed. Run `freebody grade` again.") from None
    return rows


def _by_student(rows: list[Row]) -> dict[str, dict[str, Row]]:
    found: dict[str, dict[str, Row]] = defaultdict(dict)
    for row in rows:
        found[row["student_id"]][row["part"]] = row
    return found


def _changed_at(path: Path) -> int:
    try:
        return path.stat().st_mtime_ns
    except OSError:
        return 0
