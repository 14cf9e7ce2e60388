"""Counts and lists in the plain English of commands and warnings. Students' text uses `messages.counted`."""

from collections.abc import Sequence

_MOST_NAMED = 5


def how_many(number: int, thing: str) -> str:
    return f"1 {thing}" if number == 1 else f"{number} {thing}s"


def first_few(names: Sequence[str]) -> str:
    more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    return ", ".join(names[:_MOST_NAMED]) + more
