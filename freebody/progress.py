"""How a long job tells its caller how far it has come."""

from collections.abc import Callable

# Told what is being done, how much of it is finished, and how much there is.
Progress = Callable[[str, int, int], None]


def no_progress(what: str, done: int, total: int) -> None:
    return None
