"""A sample exam, built, answered and graded for a made-up class."""

from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from freebody.errors import InputError
from freebody.exams.build import Built, build
from freebody.exams.sample.made_up_class import CLASS, answer_rows, pile, sketch_mark_rows
from freebody.exams.sample.made_up_scans import scanned
from freebody.graders.grade import Graded, grade
from freebody.keys.store import read_key
from freebody.progress import Progress, no_progress
from freebody.tables.files import write_whole
from freebody.tables.writing import csv_bytes

DEMO_EXAM = Path(__file__).with_name("demo.toml")


@dataclass(frozen=True)
class Demo:
    """`scans` is a PDF of the class's made-up pages, for the folder `to_mark`: a copy of the build without marks."""

    folder: Path
    built: Built
    graded: Graded
    scans: Path
    to_mark: Path


def demo(folder: str | PathLike[str] = "freebody-demo", *, progress: Progress = no_progress) -> Demo:
    """Write an exam, a roster, answers and scans into `folder`, and build and grade them there. It can be run again."""
    home = Path(folder)
    roster = csv_bytes(["student_id", "name", "story"], ([s.id, f"{s.name} (made up)", s.story] for s in CLASS))
    _lay_out(home, {"exam.toml": DEMO_EXAM.read_bytes(), "roster.csv": roster})
    built = build(home / "exam.toml", home / "roster.csv", progress=progress)
    key = read_key(built.folder)
    tables = {"answers.csv": answer_rows(key), "sketch-marks.csv": sketch_mark_rows()}
    _lay_out(home, {name: csv_bytes(header, rows) for name, (header, *rows) in tables.items()})
    answers, marks = (home / name for name in tables)
    graded = grade(built.folder, answers, overrides=marks, feedback=True, progress=progress)
    # Overrides come before marks given at the desk, so the desk is tried on a copy that has none.
    scans, to_mark = home / "made-up-scans.pdf", home / "to-mark"
    _lay_out(to_mark, {name: (built.folder / name).read_bytes() for name in _for_marking(built.folder)})
    write_whole(scans, scanned(built.folder, pile(built.folder, key), progress))
    return Demo(home, built, graded, scans, to_mark)


def _for_marking(built: Path) -> list[str]:
    patterns = ("papers/*.pdf", "keys/key.json", "keys/boxes.csv", "keys/solutions/*.pdf", "keys/sketches/*.svg")
    return [path.relative_to(built).as_posix() for pattern in patterns for path in built.glob(pattern)]


def _lay_out(home: Path, files: dict[str, bytes]) -> None:
    for name, content in files.items():
        if (home / name).exists() and (home / name).read_bytes() != content:
            raise InputError(f"{home / name} exists and is not the demo's own. Delete it, or name another folder.")
    for name, content in files.items():
        write_whole(home / name, content)
