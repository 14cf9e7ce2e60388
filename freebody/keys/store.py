"""Reading and writing `key.json`."""

import hashlib
import json
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from freebody.errors import InputError
from freebody.keys.model import FORMAT, Key
from freebody.tables.files import write_whole

_RESTORE = "Restore it from a copy, or build again from the same exam file and roster into a new folder."


def key_path(folder: Path) -> Path:
    return folder / "keys" / "key.json"


def _checksum(content: dict[str, Any]) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True, separators=(",", ":")).encode()).hexdigest()


def key_bytes(key: Key) -> bytes:
    """One line for each student, after a checksum that shows edits."""
    content: dict[str, Any] = {"format": key.format} | key.model_dump(exclude_defaults=True)
    head = {name: value for name, value in content.items() if name != "students"}
    opening = json.dumps(head | {"checksum": _checksum(content)}, ensure_ascii=False, indent=1)[:-2]
    students = ",\n".join(json.dumps(s, ensure_ascii=False, separators=(",", ":")) for s in content["students"])
    return f'{opening},\n "students": [\n{students}\n]}}\n'.encode()


def write_key(folder: Path, key: Key) -> None:
    write_whole(key_path(folder), key_bytes(key))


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
    if content.pop("checksum", None) != _checksum(content):
        raise InputError(
            f"{path} was edited after the build, so it may not match the papers. {_RESTORE} "
            "To change marks, use the options of `freebody grade`."
        )
    try:
        return Key.model_validate(content)
    except ValidationError as error:
        place = ".".join(map(str, error.errors()[0]["loc"]))
        raise InputError(f"{path} is damaged at {place}. {_RESTORE}") from None
