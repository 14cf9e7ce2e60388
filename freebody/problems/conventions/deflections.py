"""The direction in which a problem counts its vertical deflections."""

from dataclasses import dataclass
from typing import Literal

from freebody.conventions import conventions
from freebody.keys.directions import Direction
from freebody.messages import Message, message
from freebody.problems.parts import FunctionPart, ValuePart
from freebody.quantities.units import unit

# Of a deflection, and of EI times one under a load and under a unit force.
_DIMENSIONS = tuple(unit(text).dimension for text in ("m", "N*m^3", "m^3"))
# For a part in a lecturer's words, whose direction the conventions turn.
COUNTS_POSITIVE: dict[Direction, Message] = {
    "up": message("Count upward as positive."),
    "down": message("Count downward as positive."),
    "clockwise": message("Count clockwise as positive."),
    "anticlockwise": message("Count anticlockwise as positive."),
}


@dataclass(frozen=True)
class Vertical:
    """`sign` times an upward displacement is a deflection, and times an anticlockwise rotation it is a beam's slope."""

    positive: Literal["up", "down"]

    @property
    def is_down(self) -> bool:
        return self.positive == "down"

    @property
    def sign(self) -> int:
        return -1 if self.is_down else 1

    @property
    def letter(self) -> str:
        """Of a beam's elastic line."""
        return "w" if self.is_down else "v"

    @property
    def turning(self) -> Direction:
        """The sense of a positive slope, with x to the right."""
        return "clockwise" if self.is_down else "anticlockwise"


UPWARD, DOWNWARD = Vertical("up"), Vertical("down")


def vertical(usual: Vertical = UPWARD) -> Vertical:
    """The course's, or where it has set none the problem's `usual` one."""
    chosen = conventions().deflection
    return Vertical(chosen) if chosen else usual


def is_deflection(part: ValuePart | FunctionPart) -> bool:
    """Whether it can be a deflection with a sign. A size, such as a cable's sag, is never negative."""
    if isinstance(part, FunctionPart):
        return part.function.dimension in _DIMENSIONS
    is_size = part.possible is not None and part.possible[0] is not None and part.possible[0] >= 0
    return part.var.dimension in _DIMENSIONS and not is_size
