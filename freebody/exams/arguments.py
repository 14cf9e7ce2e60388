"""A script's arguments get the checks that the command line gives its options."""

from collections.abc import Collection

from freebody.errors import InputError

SYSTEMS = ("SI", "US")


def require_one_of(name: str, value: object, options: Collection[object]) -> None:
    if value not in options:
        listed = ", ".join(repr(option) for option in options if option is not None)
        raise InputError(f"{name} cannot be {value!r}. Use one of: {listed}.")


def require_count(name: str, value: object) -> None:
    if not isinstance(value, int) or value < 1:
        raise InputError(f"{name} cannot be {value!r}. Give a whole number of 1 or more.")
