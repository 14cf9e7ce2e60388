"""Writing files so that a fault leaves the old one or the new one, never half of either."""

import hashlib
import os
import re
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from freebody.errors import InputError

# A file or a folder, as a caller of the public functions names it.
Place = str | os.PathLike[str]

_SAFE = re.compile(r"[A-Za-z0-9_][A-Za-z0-9_@.+-]{0,79}(?<!\.)")
_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)
# In seconds. A virus scanner or a syncing client holds a new file only for a moment.
_PAUSES = (0.05, 0.15, 0.3, 0.5)


def cannot_write(path: Path | str, error: OSError) -> InputError:
    return InputError(
        f"{path} cannot be written: {error.strerror or error}. "
        "Close it if it is open, free some space, or choose another place."
    )


def patiently(action: Callable[[], object]) -> None:
    """Do something to a file, and try again for a second while another program has it open."""
    for pause in _PAUSES:
        try:
            action()
        except PermissionError:
            time.sleep(pause)
        else:
            return
    action()


def write_whole(path: Path, content: bytes) -> None:
    with writing_whole(path) as file:
        file.write(content)


@contextmanager
def writing_whole(path: Path) -> Iterator[BinaryIO]:
    """For a file too large to hold in memory. It takes its place when the block ends without a fault."""
    draft = path.with_name(f".{path.name}.{os.getpid()}-{threading.get_native_id()}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with draft.open("wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        patiently(lambda: draft.replace(path))
    except OSError as error:
        raise cannot_write(path, error) from None
    finally:
        with suppress(OSError):
            draft.unlink(missing_ok=True)


def file_stem(student_id: str, *, marked: bool = False) -> str:
    """The id itself where it is a safe file name on every system; else, or if `marked`, a safe likeness."""
    if not marked and _SAFE.fullmatch(student_id) and not _DEVICES.fullmatch(student_id):
        return student_id
    likeness = re.sub(r"[^A-Za-z0-9]+", "_", student_id)[:40]
    return f"{likeness}-{hashlib.sha256(student_id.encode()).hexdigest()[:8]}"


def claim_stem(student_id: str, taken: set[str]) -> str:
    """A `file_stem` that is not yet `taken`, and is added there. On Windows and macOS, letter case tells none apart."""
    stem = file_stem(student_id, marked=student_id.lower() in taken)
    taken.add(stem.lower())
    return stem
