"""Reading users' TOML files against a schema, with one clear message for whatever is wrong."""

import json
import re
import tomllib
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from freebody.errors import InputError, did_you_mean
from freebody.problems.ranges import Range, between, one_of
from freebody.tables.decoding import read_text

_SINGLE_QUOTES = "Put text that has LaTeX in 'single quotes'."
_SWALLOWED = re.compile(r"(?<![\n\t])[\t\b\f\r][a-z]+|\n(?:u|eq|abla)(?![a-z])")


class Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class RangeTable(Strict):
    first: float | None = Field(None, alias="from")
    to: float | None = None
    step: float | None = None
    choices: list[float] | None = None
    unit: str | None = None


Schema = TypeVar("Schema", bound=Strict)


def to_range(value: float | RangeTable) -> Range:
    if not isinstance(value, RangeTable):
        return one_of([value], None)
    limits = (value.first, value.to, value.step)
    if value.choices is not None and limits == (None, None, None):
        return one_of(value.choices, value.unit)
    if value.choices is not None or value.first is None or value.to is None or value.step is None:
        raise InputError("a range needs either from, to and step, or choices.")
    return between(value.first, value.to, value.step, value.unit)


def load_toml(path: Path) -> dict[str, Any]:
    text = read_text(path).replace("\r\n", "\n").replace("\r", "\n")
    try:
        content = tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(f"{path} is not valid TOML: {error}. {_remedy(str(error), text)}") from None
    # In double quotes, \theta is valid TOML for a tab and "heta".
    for maths in (maths for string in _strings(content) for maths in string.split("$")[1:-1:2]):
        if found := _SWALLOWED.search(maths):
            raise InputError(
                f"{path}: {json.dumps(found[0])[1:-1]} loses its backslash in double quotes. {_SINGLE_QUOTES}"
            )
    return content


def _remedy(error: str, text: str) -> str:
    if "escape" in error.lower() or "\\" in error:
        return _SINGLE_QUOTES
    place = re.search(r"line (\d+), column (\d+)", error)
    char = text.split("\n")[int(place[1]) - 1][int(place[2]) - 1 :][:1] if place else ""
    if char.isascii():
        return "Mend that line."
    return f"It has the character {unicodedata.name(char, repr(char)).lower()}. Type a plain one in its place."


def _strings(content: Any) -> Iterator[str]:
    if isinstance(content, str):
        yield content
    elif isinstance(content, dict | list):
        for item in content.values() if isinstance(content, dict) else content:
            yield from _strings(item)


def read_toml(path: Path, schema: type[Schema]) -> Schema:
    try:
        return schema.model_validate(content := load_toml(path))
    except InputError as error:
        raise error if str(error).startswith(str(path)) else InputError(f"{path}: {error}") from None
    except ValidationError as invalid:
        # A misspelt key also shows as a missing one, and the misspelling is the better clue.
        fault = max(invalid.errors(), key=lambda e: (e["type"] == "extra_forbidden", len(e["loc"])))
    place, table = _follow(content, schema, fault["loc"])
    if fault["type"] == "extra_forbidden":
        known = [field.alias or name for name, field in table.model_fields.items()]
        cause = f"'{place.pop()}' is not a known key.{did_you_mean(str(fault['loc'][-1]), known)}"
    elif fault["type"] == "missing":
        cause = f"the key {fault['loc'][-1]} is missing. Add it."
    else:
        wanted = fault["msg"].removeprefix("Value error, ").replace("Input should be", "Give")
        cause = f"{str(fault['input'])[:60]!r} does not fit. {wanted[0].upper()}{wanted[1:]}."
    raise InputError(f"{', '.join([str(path), *place])}: {cause}")


def _follow(content: Any, schema: type[BaseModel], location: tuple[Any, ...]) -> tuple[list[str], type[BaseModel]]:
    """The place of a fault in the file's own words, and the schema of the table that holds it."""
    place: list[str] = []
    for at, key in enumerate(location):
        if isinstance(content, list) and isinstance(key, int) and key < len(content):
            place[-1] += f" {key + 1}"
        elif isinstance(content, dict) and key in content:
            place.append(key)
            field = schema.model_fields.get(key)
            if field and at < len(location) - 1:
                schema = _table_in(field.annotation) or schema
        else:
            continue
        content = content[key]
    return place, schema


def _table_in(annotation: Any) -> type[BaseModel] | None:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(_table_in, get_args(annotation))), None)
