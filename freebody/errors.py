"""The one error that users are meant to see."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(Exception):
    """Bad input. The message names the file, the place, the cause and the remedy."""


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A sentence that suggests the nearest known word, or lists them all if they are few."""
    names = {name.lower(): name for name in sorted(known)}
    nearest = get_close_matches(word.lower(), names, n=1, cutoff=0.6)
    if nearest:
        return f" Did you mean '{names[nearest[0]]}'?"
    return f" Use one of: {', '.join(names.values())}." if 0 < len(names) <= 16 else ""
