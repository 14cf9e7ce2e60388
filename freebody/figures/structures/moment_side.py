"""The side of a member on which bending moments are plotted."""

from freebody.conventions import conventions
from freebody.messages import Message, message


def moment_side() -> int:
    """1 where a sagging moment stands above its beam, on the compressed side, and -1 where it hangs below."""
    return -1 if conventions().moment_side == "tension" else 1


def is_side_set() -> bool:
    """Whether the course has chosen a side, which every moment diagram then names."""
    return conventions().moment_side is not None


def with_its_side(title: str) -> Message:
    """`title` is the LaTeX of a diagram's symbol, perhaps with its unit."""
    if moment_side() < 0:
        return message("${title}$, drawn on the tension side", title=title)
    return message("${title}$, drawn on the compressed side", title=title)
