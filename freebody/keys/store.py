"""Reading and writing `key.json`."""

import hashlib
import json
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import takewhile
from pathlib import Path
from typing import Any, TypeVar

from pydantic import ValidationError

from freebody.errors import InputError
from freebody.keys import format_1
from freebody.keys.model import FORMAT, Key, StudentKey
from freebody.keys.packed import Packed
from freebody.tables.files import write_whole

_RESTORE = "Restore it from a copy, or build again from the same exam file and roster into a new folder."
_Kept = TypeVar("_Kept")


def key_path(folder: Path) -> Path:
    return folder / "keys" / "key.json"


def paper_path(folder: Path, student: StudentKey) -> Path:
    return folder / "papers" / f"{student.file}.pdf"


def solution_path(folder: Path, student: StudentKey) -> Path:
    return folder / "keys" / "solutions" / f"{student.file}.pdf"


def _canonical(content: object) -> bytes:
    return json.dumps(content, sort_keys=True, separators=(",", ":"), check_circular=False).encode()


def _checksum(head: dict[str, Any], students: Iterable[object]) -> str:
    """SHA-256 of the whole key as compact JSON with sorted keys, taken a student at a time."""
    before, _, after = _canonical(head | {"students": []}).partition(b'"students":[]')
    digest = hashlib.sha256(before + b'"students":[')
    for at, student in enumerate(students):
        digest.update(b"," * bool(at) + _canonical(student))
    digest.update(b"]" + after)
    return digest.hexdigest()


def key_bytes(key: Key, students: Iterable[StudentKey | Packed] | None = None) -> bytes:
    """One line for each student, after a checksum that shows edits. `students` stand in for the key's own."""
    head = {"format": key.format} | key.model_dump(exclude_defaults=True, exclude={"students"})
    lines = [_line(student) for student in (key.students if students is None else students)]
    opening = json.dumps(head | {"checksum": _checksum(head, map(json.loads, lines))}, ensure_ascii=False, indent=1)
    return b'%s,\n "students": [\n%s\n]}\n' % (opening[:-2].encode(), b",\n".join(lines))


def _line(student: StudentKey | Packed) -> bytes:
    if isinstance(student, Packed):
        if not all(problem.release for problem in student.outlines):
            return _line(student.whole())
        before, name, after = _line(student.student).rpartition(b'"problems":')
        return before + name + student.problems + after.removeprefix(b"[]")
    added = {at: format_1.ADDED_ON_READING for at, problem in enumerate(student.problems) if not problem.release}
    return student.model_dump_json(exclude_defaults=True, exclude={"problems": added}).encode()


def write_key(folder: Path, key: Key, students: Iterable[StudentKey | Packed] | None = None) -> None:
    write_whole(key_path(folder), key_bytes(key, students))


def read_key(folder: Path) -> Key:
    path = key_path(folder)
    try:
        content = json.loads(path.read_bytes())
    except (FileNotFoundError, NotADirectoryError):
        raise InputError(f"{path} is missing. Name the folder that `freebody build` wrote.") from None
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None
    except (ValueError, RecursionError):
        raise InputError(f"{path} is damaged or cut short. {_RESTORE}") from None
    if not isinstance(content, dict) or type(content.get("format")) is not int:
        raise InputError(f"{path} is not a Freebody key. {_RESTORE}")
    if content["format"] > FORMAT:
        raise InputError(
            f"{path} has format {content['format']}, and this Freebody reads up to {FORMAT}. Upgrade Freebody."
        )
    students = content.get("students")
    if not isinstance(students, list) or content.pop("checksum", None) != _checksum(content, students):
        raise InputError(
            f"{path} was edited after the build, so it may not match the papers. {_RESTORE} "
            "To change marks, use the options of `freebody grade`."
        )
    try:
        key = Key.model_validate(content | {"format": FORMAT})
    except ValidationError as error:
        place = ".".join(map(str, error.errors()[0]["loc"]))
        raise InputError(f"{path} is damaged at {place}. {_RESTORE}") from None
    for student in key.students:
        _migrate(student)
    return key


def _migrate(student: StudentKey) -> None:
    student.problems[:] = [problem if problem.release else format_1.migrated(problem) for problem in student.problems]


def read_key_by_student(folder: Path, keep: Callable[[StudentKey], _Kept]) -> tuple[Key, list[_Kept]]:
    """The key without its students, and what `keep` makes of each. Only one is in memory at a time."""
    kept: list[_Kept] = []

    def students(lines: Iterator[bytes]) -> Iterator[object]:
        for line in takewhile(lambda line: line != b"]}", lines):
            _migrate(student := StudentKey.model_validate(content := json.loads(line.removesuffix(b","))))
            kept.append(keep(student))
            yield content

    with suppress(OSError, ValueError, RecursionError), key_path(folder).open("rb") as file:
        lines = (line.strip() for line in file)
        head = json.loads(b"".join(takewhile(lambda line: line != b'"students": [', lines)) + b'"students": []}')
        is_unedited = head.pop("checksum", None) == _checksum(head, students(lines)) and not any(lines)
        if is_unedited and head.get("format") == FORMAT:
            return Key.model_validate(head), kept
    # It is older, laid out in another way, or faulty, and then this says how.
    key = read_key(folder)
    return key.model_copy(update={"students": []}), [keep(student) for student in key.students]
