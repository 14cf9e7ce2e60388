"""Ready exams and practice sets: those built in, and those in a course folder's `banks/`."""

from dataclasses import dataclass
from pathlib import Path

from freebody.errors import InputError, did_you_mean
from freebody.generators.toml_input import load_toml

_BUILT_IN = Path(__file__).parents[1] / "banks"


@dataclass(frozen=True)
class Bank:
    name: str
    path: Path

    @property
    def title(self) -> str:
        return str(load_toml(self.path).get("title", self.name))


def banks(folder: Path = Path()) -> list[Bank]:
    """A course's bank takes the place of a built-in one of the same name."""
    paths = {path.stem: path for place in (_BUILT_IN, folder / "banks") for path in place.glob("[!.]*.toml")}
    return [Bank(name, paths[name]) for name in sorted(paths)]


def find_bank(name: str, folder: Path = Path()) -> Path:
    """A bank by its name, or any .toml file by its path."""
    if name.lower().endswith(".toml"):
        return Path(name)
    paths = {bank.name: bank.path for bank in banks(folder)}
    if name not in paths:
        raise InputError(f"there is no bank '{name}'.{did_you_mean(name, paths)} `freebody list` shows them all.")
    return paths[name]
