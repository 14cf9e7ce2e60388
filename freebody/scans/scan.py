"""`scan` itself. This module loads without the extra."""

import glob
from collections import Counter, defaultdict
from dataclasses import dataclass
from importlib.util import find_spec
from os import PathLike
from pathlib import Path

from freebody.errors import InputError
from freebody.exams.arguments import require_count
from freebody.exams.workers import available_cores
from freebody.graders.pile.lean import LeanPile
from freebody.progress import Progress, no_progress
from freebody.tables.decoding import naming_advice

_LIBRARIES = ("cv2", "huggingface_hub", "pypdfium2", "yaml", "zxingcpp")


@dataclass(frozen=True, kw_only=True)
class Scanned:
    """What a run of `scan` did, and what the pile in `folder` holds after it.

    Of the pages that it was given, so many were `new`, and so many were `known` from an earlier scan.
    `pages` and `boxes` count the whole pile's rows by status. `missing` has the missing pages of each paper of which
    some came, and `absent` the ids of which none did. `refused` names each file or page that could not be read.
    `reasons` counts why boxes wait for a person.
    """

    folder: Path
    new: int
    known: int
    pages: Counter[str]
    boxes: Counter[str]
    reasons: Counter[str]
    missing: dict[str, list[int]]
    absent: list[str]
    refused: list[str]
    warnings: list[str]


def require_extra() -> None:
    if lacking := [name for name in _LIBRARIES if find_spec(name) is None]:
        raise InputError(
            f"Scanning needs libraries that are not installed ({', '.join(lacking)}). "
            'Run `python -m pip install "freebody[scan]"`.'
        )


def scan(
    folder: str | PathLike[str],
    *scans: str | PathLike[str],
    model: str | PathLike[str] | None = None,
    jobs: int | None = 1,
    progress: Progress = no_progress,
) -> Scanned:
    """Read scanned papers of the exam built in `folder`, into `scan` in that folder.

    Each of the `scans` is a PDF, a picture, a folder or a zip. With none, pages that came without a model are read.
    `model` is the recogniser's file or folder; without it, the model is fetched once from its publisher.
    `jobs=None` uses every core; a script that uses more than one needs `if __name__ == "__main__":`.
    """
    if jobs is not None:
        require_count("jobs", jobs)
    require_extra()
    from freebody.scans.batch import Batch

    pile = LeanPile(Path(folder))
    if not any(student.printed for student in pile.key.students):
        raise InputError(
            f"The papers in {folder} have no codes, so they cannot be scanned. If they are not yet printed, put "
            "`scan = true` in the exam file and build again. Otherwise type the answers in, with `freebody mark`."
        )
    if not scans and not pile.pages.read():
        raise InputError("Name the scans: PDFs, pictures, folders or zips.")
    paths = list(dict.fromkeys(path for given in scans for path in _existing(Path(given))))
    batch = Batch(pile, progress)
    batch.run(paths, None if model is None else Path(model), jobs or available_cores())

    pages, boxes = pile.pages.read().values(), pile.answers.read().values()
    begun = {page.student_id for page in pages if page.status == "placed"}
    missing = defaultdict(list)
    for page in pages:
        if page.status == "missing" and page.page and not page.decided:
            missing[page.student_id].append(page.page)
    return Scanned(
        folder=pile.scan_folder,
        new=batch.new,
        known=batch.known,
        pages=Counter(page.status for page in pages),
        boxes=Counter(box.status for box in boxes),
        reasons=Counter(box.why for box in boxes if box.status == "check" and box.why),
        missing={who: sorted(numbers) for who, numbers in missing.items() if who in begun},
        absent=[who for who in missing if who not in begun],
        refused=batch.refused,
        warnings=[*pile.pages.warnings, *pile.answers.warnings, *batch.warnings],
    )


def _existing(path: Path) -> list[Path]:
    """Windows' shells leave `*.pdf` to the program."""
    paths = [path] if path.exists() else sorted(map(Path, glob.glob(str(path))))  # noqa: PTH207
    if not paths:
        raise InputError(f"{path} is missing. {naming_advice(path)}")
    return paths
