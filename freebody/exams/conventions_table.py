"""The exam file's `[conventions]`."""

import re
from collections.abc import Mapping
from dataclasses import asdict
from itertools import combinations
from typing import Literal

from pydantic import ValidationError, field_validator, model_validator

from freebody.conventions import Conventions, Symbols
from freebody.errors import InputError
from freebody.problem_files.toml_input import Strict
from freebody.tables.toml_faults import explained


class SymbolsTable(Strict):
    shear_force: str | None = None
    first_moment: str | None = None
    section_modulus: str | None = None
    torsion_constant: str | None = None

    @model_validator(mode="before")
    @classmethod
    def _is_a_table(cls, given: object) -> object:
        if not isinstance(given, dict | cls):
            *others, last = cls.model_fields
            raise ValueError(
                f'write it like symbols = {{ shear_force = "Q" }}, with any of {", ".join(others)} and {last}'
            )
        return given

    @field_validator("*")
    @classmethod
    def _is_a_symbol(cls, name: str | None) -> str | None:
        if name is not None and not re.fullmatch(r"[A-Z](_[A-Za-z0-9]{1,4})?", name):
            raise ValueError(
                "write one capital letter from A to Z, with a subscript of up to four letters or digits if you like, "
                'such as "Q" or "I_T"'
            )
        return name

    @model_validator(mode="after")
    def _are_distinct(self) -> "SymbolsTable":
        for (first, one), (second, other) in combinations(self.model_dump(exclude_none=True).items(), 2):
            if one == other:
                raise ValueError(f'"{one}" is both the {first} and the {second}. Change one')
            if one == other[0] or other == one[0]:
                raise ValueError(
                    f"the {first} and the {second} have the same letter, and "
                    f'"{min(one, other)}" takes subscripts of its own. Change one'
                )
        return self


class ConventionsTable(Strict):
    moment_side: Literal["tension", "compression"] | None = None
    deflection: Literal["down", "up"] | None = None
    section_axes: Literal["yz", "xy"] | None = None
    mohr_shear: Literal["up", "down"] | None = None
    twist: Literal["deg", "rad"] | None = None
    symbols: SymbolsTable = SymbolsTable()

    def as_conventions(self) -> Conventions:
        return Conventions(**self.model_dump(exclude={"symbols"}), symbols=Symbols(**self.symbols.model_dump()))


def conventions_from(table: Mapping[str, object] | None) -> Conventions:
    """From what an exam file would have under `[conventions]`."""
    content = dict(table or {})
    try:
        return ConventionsTable.model_validate(content).as_conventions()
    except ValidationError as invalid:
        keys, cause = explained(invalid, content, ConventionsTable)
        raise InputError(cause, place=", ".join(["conventions", *keys])) from invalid


def as_settings(chosen: Conventions) -> dict[str, str]:
    """Those that are set, by the names that `--convention` takes and a key stores."""
    values = asdict(chosen)
    values |= {f"symbols.{name}": symbol for name, symbol in values.pop("symbols").items()}
    return {name: value for name, value in values.items() if value}


def from_settings(settings: Mapping[str, str]) -> Conventions:
    symbols = {name.removeprefix("symbols."): value for name, value in settings.items() if "." in name}
    return conventions_from({name: value for name, value in settings.items() if "." not in name} | {"symbols": symbols})


def what_changed(issued: Mapping[str, str], now: Conventions) -> str:
    """In words, or "" if the conventions are as they were issued."""
    settings = as_settings(now)

    def shown(value: str | None) -> str:
        return f'"{value}"' if value else "unset"

    names = [name for name in {**issued, **settings} if issued.get(name) != settings.get(name)]
    return ", ".join(f"{name} from {shown(issued.get(name))} to {shown(settings.get(name))}" for name in names)
