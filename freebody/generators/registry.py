"""Finding generators. `beams/simple-span` lives in `generators/beams/simple_span.py`."""

import importlib
from functools import cache
from pathlib import Path

from freebody.errors import InputError, did_you_mean
from freebody.problems.generator import Generator


@cache
def builtin_ids() -> tuple[str, ...]:
    """Modules whose names start with `_` are a topic's helpers."""
    modules = Path(__file__).parent.glob("[a-z]*/[a-z]*.py")
    return tuple(sorted(f"{path.parent.name}/{path.stem.replace('_', '-')}" for path in modules))


@cache
def builtin(generator_id: str) -> Generator:
    if generator_id not in builtin_ids():
        hint = did_you_mean(generator_id, builtin_ids())
        raise InputError(f"there is no generator '{generator_id}'.{hint} `freebody list` shows them all.")
    module = importlib.import_module(f"freebody.generators.{generator_id.replace('/', '.').replace('-', '_')}")
    return next(item for item in vars(module).values() if isinstance(item, Generator) and item.id == generator_id)


def find_generator(name: str, folder: Path = Path()) -> Generator:
    """A built-in generator by its id, or a user's by the path of its file from `folder`."""
    return builtin(name)
