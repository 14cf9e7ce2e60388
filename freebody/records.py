"""Small records that are made by the hundred thousand."""

from dataclasses import dataclass
from typing import TypeVar, dataclass_transform

_Class = TypeVar("_Class")


@dataclass_transform(frozen_default=True)
def record(cls: type[_Class]) -> type[_Class]:
    """As a frozen dataclass, but only the type checker refuses a change. That makes one much more quickly.

    It has slots, and so no `cached_property`.
    """
    return dataclass(slots=True, unsafe_hash=True)(cls)
