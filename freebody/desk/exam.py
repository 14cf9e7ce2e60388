"""The exam on the desk."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from freebody.desk.journal import Journal
from freebody.desk.results import Results
from freebody.errors import InputError
from freebody.graders.answers.matching import Register
from freebody.graders.answers.sittings import Sitting, is_nameless
from freebody.graders.kept import sittings_in_force
from freebody.graders.pile.cells import as_csv
from freebody.graders.pile.holdings import handed_in, sittings_at_the_desk
from freebody.graders.pile.records import BoxAnswer, Page
from freebody.graders.pile.store import Pile
from freebody.keys.model import StudentKey, VariantKey, label_order
from freebody.keys.store import key_path, read_key
from freebody.render.html_writer import HtmlWriter
from freebody.tables.table import clean


def digest(*things: object) -> str:
    """A name for an address that gives nothing away, or for a state that a form was filled in on."""
    return hashlib.sha256(repr(things).encode()).hexdigest()[:16]


def problem_of(paper: StudentKey, label: str) -> VariantKey:
    return next(problem for problem in paper.problems if any(part.label == label for part in problem.parts))


class Exam:
    """A built folder, as of one key. In addresses a paper goes by its `alias`, which also shuffles the class."""

    def __init__(self, folder: Path) -> None:
        self.folder, self._stamp = folder, _key_stamp(folder)
        self.key = read_key(folder)
        self.pile = Pile(folder, self.key)
        self.journal, self.results = Journal(self.pile), Results(self.pile)
        self.register, self.writer = Register(self.key.students), HtmlWriter(self.key.decimal)
        self.alias = {paper.id: digest(paper.id, paper.code) for paper in self.key.students}
        self.by_alias = dict(sorted((self.alias[paper.id], paper) for paper in self.key.students))
        self._as_listed = {clean(paper.id): paper for paper in self.key.students}
        # For each part that a person marks, the papers that have it.
        by_hand: dict[str, list[StudentKey]] = defaultdict(list)
        for paper in self.by_alias.values():
            for part in paper.parts:
                if part.kind == "hand":
                    by_hand[part.label].append(paper)
        self.by_hand = {label: by_hand[label] for label in sorted(by_hand, key=label_order)}
        # So that the first key press is as quick as the rest. A faulty file is reported on the first page.
        with suppress(InputError):
            as_csv(BoxAnswer, self.pile.answers.read().values())
            self.pile.pages.read()

    @property
    def is_current(self) -> bool:
        return _key_stamp(self.folder) == self._stamp

    def paper_called(self, text: str) -> StudentKey:
        paper = self.register.holder(text.strip()) if text.strip() else None
        if paper is None:
            raise InputError(
                f"No paper has the code or the id '{text.strip()[:40]}'. Both are at the top of each page."
            )
        return paper

    def placed(self) -> dict[tuple[str, int | None], Page]:
        """By paper and page number, without extra sheets."""
        return self.pile.pages.derived(_by_place)

    def pages_of(self, paper: StudentKey) -> list[Page]:
        """In order, then any extra sheets."""
        pages = (page for page in self.pile.pages.read().values() if page.student_id == paper.id)
        return sorted((page for page in pages if page.status == "placed"), key=lambda page: (page.is_extra, page.page))

    def sittings(self) -> list[Sitting]:
        kept = sittings_in_force(self.key, self.results.folder, None, None).sittings
        return [one for one in kept + sittings_at_the_desk(self.pile) if not one.by_version]

    def papers_by_student(self) -> dict[str, StudentKey]:
        """Each one's paper, by their id as the results list it."""
        sittings = self.sittings()
        taken = {one.paper.id for one in sittings}
        papers = {who: paper for who, paper in self._as_listed.items() if paper.id not in taken}
        return papers | {clean(one.student.id): one.paper for one in sittings}

    def sat(self) -> set[str]:
        """The ids of the papers that are known to have been sat, from the pile or from the last grading."""
        papers = self.papers_by_student()
        present = (who for who, row in self.results.grades().items() if row.get("status") != "absent")
        return handed_in(self.pile) | {papers[who].id for who in present if who in papers}

    def unclaimed(self) -> list[StudentKey]:
        """The papers without a name that were handed in, and of which nobody has said whose they are."""
        waiting = handed_in(self.pile) - {one.paper.id for one in self.sittings()}
        return [paper for paper in self.key.students if paper.id in waiting and is_nameless(paper)]


def _by_place(pages: Iterable[Page]) -> dict[tuple[str, int | None], Page]:
    return {(page.student_id, page.page): page for page in pages if page.status == "placed" and page.page}


def _key_stamp(folder: Path) -> int | None:
    try:
        return key_path(folder).stat().st_mtime_ns
    except OSError:
        return None
