"""Reading users' TOML files against a schema, with one clear message for whatever is wrong."""

import tomllib
from pathlib import Path
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from freebody.errors import InputError, did_you_mean
from freebody.problems.ranges import Range, between, one_of
from freebody.tables.decoding import read_text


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
    try:
        return tomllib.loads(read_text(path).replace("\r\n", "\n").replace("\r", "\n"))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        backslash = "escape" in str(error).lower() or "\\" in str(error)
        remedy = "Put text that has LaTeX in 'single quotes'." if backslash else "Mend that line."
        raise InputError(f"{path} is not valid TOML: {error}. {remedy}") from None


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
