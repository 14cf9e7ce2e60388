"""Papers that were already built: what would change them, and replacing a folder's files safely."""

import hashlib
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from importlib.metadata import version
from itertools import count
from pathlib import Path

import filelock

from freebody.errors import InputError
from freebody.exams.exam_file import Exam
from freebody.exams.papers import student_files
from freebody.keys.model import StudentKey, VariantKey
from freebody.keys.store import key_path
from freebody.tables.files import cannot_write, write_whole

CLASS_FILES = ("print.pdf", "answer-sheet.csv", "keys/key.csv", "keys/key.pdf")
_STAMP = "keys/.inputs"


def difference(old: StudentKey, new: StudentKey) -> str | None:
    """How a student's key would change, in words."""
    if len(old.problems) != len(new.problems):
        return f"student {old.id} would get {len(new.problems)} problems in place of {len(old.problems)}"
    for number, (before, after) in enumerate(zip(old.problems, new.problems, strict=True), 1):
        if change := _change(before, after):
            return f"problem {number} of student {old.id} would change: {change}"
    return None if old.code == new.code else f"the code of student {old.id}'s paper would change"


def _change(old: VariantKey, new: VariantKey) -> str | None:
    if old.generator != new.generator:
        return f"{old.generator} becomes {new.generator}"
    if old.fingerprint != new.fingerprint:
        before, after = old.given | old.choices, new.given | new.choices
        names = [name for name in before | after if before.get(name) != after.get(name)]
        return f"other values of {', '.join(names)} (was the seed, a range or a `set` edited?)"
    if len(old.parts) != len(new.parts):
        return f"{len(old.parts)} parts become {len(new.parts)}"
    facts = {"answer": "answer", "unit": "unit", "points": "points", "low": "tolerance", "high": "tolerance"}
    facts |= {"period": "period", "figures": "significant figures", "sense": "sense", "name": "name"}
    for was, now in zip(old.parts, new.parts, strict=True):
        for field, word in facts.items():
            if getattr(was, field) != getattr(now, field):
                values = "" if word == "tolerance" else f" from {getattr(was, field)} to {getattr(now, field)}"
                return f"the {word} of {was.label}{values}"
    return None


def inputs_stamp(exam: Exam, options: str) -> str:
    """Changes whenever anything that the papers are made from may have changed."""
    package = Path(__file__).parents[1]
    own = [generator.source for slot in exam.slots for generator in slot.generators]
    folders = {path.parent for path in own if package not in path.parents and path.suffix == ".py"}
    files = {exam.path, *own, *exam.templates.rglob("*"), *package.rglob("*.py"), *package.rglob("*.j2")}
    files |= set(package.rglob("*.md"))
    files |= {path for folder in folders for path in folder.glob("*.py")}
    files |= {path for slot in exam.slots for generator in slot.generators for path in generator.attachments}
    digests = sorted(hashlib.sha256(path.read_bytes()).hexdigest() for path in files if path.is_file())
    return hashlib.sha256(repr((options, version("typst"), digests)).encode()).hexdigest()


def is_current(folder: Path, stamp: str) -> bool:
    return (folder / _STAMP).is_file() and (folder / _STAMP).read_bytes() == stamp.encode()


@contextmanager
def staging_area(folder: Path) -> Iterator[Path]:
    """A place to make files in before any of them counts, and the folder's lock."""
    staging, was_there = folder / "keys" / ".staging", folder.exists()
    try:
        staging.parent.mkdir(parents=True, exist_ok=True)
        with filelock.FileLock(staging.with_name(".lock"), timeout=0):
            shutil.rmtree(staging, ignore_errors=True)
            try:
                for name in ("papers", "keys/solutions", "keys/tex"):
                    (staging / name).mkdir(parents=True)
                yield staging
            finally:
                # A first build that fails leaves no empty folder behind.
                shutil.rmtree(staging if was_there or key_path(folder).exists() else folder, ignore_errors=True)
    except filelock.Timeout:
        raise InputError(f"Another build is writing to {folder}. Wait for it, or choose another folder.") from None
    except OSError as error:
        raise cannot_write(error.filename2 or error.filename or folder, error) from None


def back_up(path: Path) -> Path:
    """Keep a copy beside the file, as `name.backup-1.ext`, without replacing an earlier one."""
    content = path.read_bytes()
    names = (path.with_stem(f"{path.stem}.backup-{n}") for n in count(1))
    backup = next(name for name in names if not name.exists() or name.read_bytes() == content)
    write_whole(backup, content)
    return backup


def publish(folder: Path, staging: Path, stale: Iterable[StudentKey], stamp: str) -> None:
    """Move the staged files into place, in an order that is safe to stop at any point.

    Files that the new key would contradict go first, then the key is replaced in one step, then the new
    files arrive. So a paper may be missing for a moment, but none ever disagrees with the key beside it.
    """
    for name in (
        _STAMP,
        *CLASS_FILES,
        *(file for student in stale for file in student_files(student, tex=True)),
    ):
        (folder / name).unlink(missing_ok=True)
    key_path(staging).replace(key_path(folder))
    for path in sorted(path for path in staging.rglob("*") if path.is_file()):
        target = folder / path.relative_to(staging)
        target.parent.mkdir(exist_ok=True)
        path.replace(target)
    write_whole(folder / _STAMP, stamp.encode())
