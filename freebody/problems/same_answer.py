"""Comparing a part as it is written with no convention, and under some."""

import math
from fractions import Fraction

from freebody.keys.directions import opposite
from freebody.problems.functions.region import value_at
from freebody.problems.parts import ChoicePart, FunctionPart, Part, ValuePart


def is_turned(old: Part, new: Part) -> bool:
    """Whether the new one counts positive in the other direction."""
    if not isinstance(old, ValuePart | FunctionPart) or not isinstance(new, ValuePart | FunctionPart):
        return False
    # A problem file's deflection that names no direction counts upward.
    return new.positive == opposite(old.positive or "up")


def is_same_answer(old: Part, new: Part) -> bool:
    """But for its unit, and for the sign that its positive direction explains."""
    if isinstance(old, ChoicePart) and isinstance(new, ChoicePart):
        return (old.right, len(old.options)) == (new.right, len(new.options))
    if not isinstance(old, ValuePart | FunctionPart) or not isinstance(new, ValuePart | FunctionPart):
        return True
    sign, before, after = -1 if is_turned(old, new) else 1, _values(old), _values(new)
    allowed = 1e-9 * max(map(abs, before))
    errors = [sign * one - other for one, other in zip(before, after, strict=True)]
    if isinstance(new, ValuePart) and new.period:
        errors = [math.remainder(error, float(new.period)) for error in errors]
    return all(abs(error) <= allowed for error in errors)


def _values(part: ValuePart | FunctionPart) -> list[float]:
    """In SI base units; of a function, along its region."""
    if isinstance(part, ValuePart):
        return [float(part.var)]
    places = [part.region.place(Fraction(number, 7)) for number in range(1, 7)]
    return [float(value_at(part.function, part.region.x, place)) for place in places]
