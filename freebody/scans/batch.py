"""One run of `scan`: sharing out the pages that are new, and filing them as they come back."""

import pickle
import shutil
import time
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import filelock

from freebody.errors import InputError
from freebody.exams import workers
from freebody.graders.pile.records import Page
from freebody.graders.pile.store import Pile
from freebody.graders.pile.unseen import review_unseen
from freebody.progress import Progress
from freebody.scans.boxes.model import HOW_TO_GET, NoModel, fetch_model, model_file
from freebody.scans.boxes.recogniser import Recogniser
from freebody.scans.filing import Filing, place_of, rules_of
from freebody.scans.findings import CROPS, PAGES, findings_of
from freebody.scans.papers import without_answers
from freebody.scans.sources import Source, Sources
from freebody.scans.worker import Task, Worker
from freebody.tables.files import cannot_write

_SCRATCH, _LOCK = ".unpacked", ".scanning.lock"
_FILED_EVERY = 15  # seconds; a run that is killed loses no more
_FILED_AT_ONCE = 1000  # pages; the desk waits meanwhile


class Batch:
    """After `run`: how many pages were `new` and how many `known`, the files that were `refused`, and `warnings`."""

    def __init__(self, pile: Pile, progress: Progress) -> None:
        self._pile, self._progress = pile, progress
        self.new = self.known = 0
        self._has_model = False
        self._read_again: set[str] = set()
        self.refused: list[str] = []
        self.warnings: list[str] = []

    def run(self, paths: Sequence[Path], model: Path | None, jobs: int) -> None:
        papers = without_answers(self._pile)
        # A file that a person spoilt is refused before the work, not after it.
        self._pile.pages.read(), self._pile.answers.read(), rules_of(self._pile)
        if model:
            Recogniser(model := model_file(model))
        with self._scratch() as scratch:
            sources = self._gather(paths, scratch)
            model = model or self._fetched_model()
            self._has_model = model is not None
            tasks, copies = self._tasks(sources)
            (papers_file := scratch / "papers").write_bytes(pickle.dumps(papers))
            self._work(tasks, (self._pile.scan_folder, papers_file, model), jobs)
            with self._pile.change() as draft:
                for copy in _as_copies(copies, list(draft.rows(Page).values())):
                    draft.put(copy)
                Filing(self._pile, draft).list_missing()
        self._progress("Following through", 0, 1)
        digests = {source.digest for source in sources}
        pages = self._pile.pages.read().values()
        scanned = {page.student_id for page in pages if not paths or page.digest.partition("-")[0] in digests}
        self.warnings += review_unseen(self._pile, rules_of(self._pile), scanned | self._read_again)

    @contextmanager
    def _scratch(self) -> Iterator[Path]:
        """A folder of this run's own. It also clears away what a killed run left."""
        folder = self._pile.scan_folder
        lock = filelock.FileLock(folder / _LOCK, timeout=0)
        try:
            folder.mkdir(exist_ok=True)
            lock.acquire()
        except filelock.Timeout:
            raise InputError(f"Another scan is writing to {folder}. Wait for it, and try again.") from None
        except OSError as error:
            raise cannot_write(folder, error) from None
        try:
            shutil.rmtree(folder / _SCRATCH, ignore_errors=True)
            (folder / _SCRATCH).mkdir(exist_ok=True)
            yield folder / _SCRATCH
        finally:
            shutil.rmtree(folder / _SCRATCH, ignore_errors=True)
            lock.release()

    def _gather(self, paths: Sequence[Path], scratch: Path) -> list[Source]:
        pile = self._pile
        own = [pile.folder / name for name in ("papers", "keys", "results", "desk", "print.pdf")]
        own += [pile.scan_folder / name for name in (PAGES, CROPS, _SCRATCH, _LOCK)] + [
            pile.pages.path,
            pile.answers.path,
        ]
        sources = Sources(scratch, own)
        for done, path in enumerate(paths):
            self._progress("Opening files", done, len(paths))
            sources.add(path)
        if paths and not sources.found:
            raise InputError("\n".join(["Nothing could be scanned.", *sources.refused[:20]]))
        self.refused += sources.refused
        return sources.found

    def _fetched_model(self) -> Path | None:
        self._progress("Fetching the model", 0, 1)
        found = fetch_model()
        if not isinstance(found, NoModel):
            try:
                Recogniser(found)
            except InputError as error:
                found = NoModel(str(error).removesuffix(f" {HOW_TO_GET}"))
            else:
                return found
        self.warnings.append(
            f"{found.why} Without it, every box waits for a person. {HOW_TO_GET} "
            "Scanning again then reads these pages too."
        )
        return None

    def _tasks(self, sources: Sequence[Source]) -> tuple[list[Task], list[Page]]:
        """The work to do, and the rows for pages of a file that came before under another name."""
        by_digest: dict[str, list[Page]] = defaultdict(list)
        for page in self._pile.pages.read().values():
            by_digest[page.digest].append(page)
        tasks, copies, begun = [], [], set()
        for source in sources:
            for number in range(1, source.pages + 1):
                row = Page(source.name, number, "", None, "unknown", digest=f"{source.digest}-{number}")
                earlier = by_digest[row.digest]
                if not earlier or not (row.digest in begun or self._is_whole(earlier[0])):
                    tasks.append(Task(row._replace(file=earlier[0].file) if earlier else row, source.path))
                    begun.add(row.digest)
                else:
                    self.known += 1
                if not any(_last_name(page.file) == _last_name(row.file) for page in earlier):
                    copies += [row] * bool(earlier)
                    earlier.append(row)
        self.new = len(tasks)
        if self._has_model:
            rows = (page for page in self._pile.pages.read().values() if place_of(page) and page.digest not in begun)
            for page in {page.image: page for page in reversed(list(rows))}.values():
                findings = findings_of(self._pile.scan_folder, page.image)
                if findings and findings.boxes and not findings.was_read:
                    tasks.append(Task(page))
                    self._read_again.add(page.student_id)
        return tasks, copies

    def _is_whole(self, page: Page) -> bool:
        """Whether all that an earlier run made of it is still there."""
        if page.status == "empty":
            return True
        return bool(page.image and self._pile.picture(page.image) and findings_of(self._pile.scan_folder, page.image))

    def _work(self, tasks: Sequence[Task], arguments: tuple[Path, Path, Path | None], jobs: int) -> None:
        found: list[Page] = []
        read_again: list[Page] = []
        filed = time.monotonic()
        self._progress("Reading pages", 0, len(tasks))
        try:
            for done, rows in enumerate(workers.run(Worker, arguments, tasks, jobs)):
                (found if tasks[done].path else read_again).extend(rows)
                self.refused += [
                    f"{row.file}, page {row.page_in_file}: {row.why}" for row in rows if row.why and not row.image
                ]
                self._progress("Reading pages", done + 1, len(tasks))
                if time.monotonic() - filed > _FILED_EVERY or len(found) + len(read_again) >= _FILED_AT_ONCE:
                    self._file(found, read_again)
                    found, read_again, filed = [], [], time.monotonic()
        finally:
            self._file(found, read_again)

    def _file(self, found: list[Page], read_again: list[Page]) -> None:
        if found or read_again:
            with self._pile.change() as draft:
                filing = Filing(self._pile, draft)
                filing.add(found, read_again)
                filing.list_missing()
            self.warnings += filing.warnings


def _last_name(name: str) -> str:
    return name.rpartition("/")[2]


def _as_copies(copies: Sequence[Page], rows: Sequence[Page]) -> Iterator[Page]:
    """There is nothing to choose between a file and its copy, so the copy is set aside."""
    first = {row.digest: row for row in reversed(rows)}
    for copy in copies:
        original = first[copy.digest]
        status = "duplicate" if original.status == "placed" else original.status
        why = f"It is the same file as {original.file}."
        yield original._replace(file=copy.file, status=status, decided=True, why=why, others=())
