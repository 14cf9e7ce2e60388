"""Ready exams and practice sets: those built in, and those in a course's `banks/`."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from freebody.courses.paths import with_slashes
from freebody.errors import InputError, did_you_mean

_BUILT_IN = Path(__file__).parents[1] / "banks"
_WORDED = ("title", "allowed", "instructions", "chapter", "intro", "ask")


def banks(root: Path) -> dict[str, Path]:
    """The banks of the course at `root`, by name. Its own take the place of built-in ones of the same name."""
    paths = {path.stem: path for place in (_BUILT_IN, root / "banks") for path in place.glob("[!.]*.toml")}
    return dict(sorted(paths.items()))


def is_bank_file(name: str) -> bool:
    return name.lower().endswith(".toml")


def find_bank(name: str, root: Path) -> Path:
    """A bank by its name, or any .toml file by its path from `root`."""
    if is_bank_file(name):
        return root / with_slashes(name)
    paths = banks(root)
    if name not in paths:
        raise InputError(f"there is no bank '{name}'.{did_you_mean(name, paths)} `freebody list` shows them all.")
    return paths[name]


def is_built_in_bank(path: Path) -> bool:
    return path.parent == _BUILT_IN


def with_words(table: Any, of: Callable[[str], str], key: str = "") -> Any:
    """A bank's TOML, or a piece of it under `key`, with all that a student reads put through `of`."""
    if isinstance(table, dict):
        return {name: value if name == "set" else with_words(value, of, name) for name, value in table.items()}
    if isinstance(table, list):
        return [with_words(item, of, key) for item in table]
    return of(table) if key in _WORDED and table else table
