"""What there is to choose from."""

from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from freebody.errors import InputError, did_you_mean
from freebody.exams.banks import Bank, banks
from freebody.generators.registry import builtin, builtin_ids, generators_in, own_files
from freebody.generators.toml_input import load_toml
from freebody.problems.generator import Generator


@dataclass(frozen=True)
class Catalogue:
    """Each warning names a file of the course that could not be read."""

    generators: list[Generator]
    banks: list[Bank]
    warnings: list[str]


def catalogue(topic: str | None = None, *, folder: str | PathLike[str] = ".") -> Catalogue:
    """The built-in generators and banks, and a course folder's own. With a topic, only its generators."""
    own: dict[str, Generator] = {}
    readable, warnings = [], []
    for path in own_files(Path(folder)):
        try:
            own |= {generator.id: generator for generator in generators_in(path)}
        except InputError as error:
            warnings.append(str(error))
    for bank in [] if topic else banks(Path(folder)):
        try:
            load_toml(bank.path)
            readable.append(bank)
        except InputError as error:
            warnings.append(str(error))
    topics = {name: name.partition("/")[0] for name in sorted({*builtin_ids(), *own})}
    if topic and topic not in topics.values():
        raise InputError(f"there is no topic '{topic}'.{did_you_mean(topic, topics.values())} Try `freebody list`.")
    chosen = [own.get(name) or builtin(name) for name, its_topic in topics.items() if topic in (None, "", its_topic)]
    return Catalogue(chosen, readable, warnings)
