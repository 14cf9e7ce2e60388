"""Comparing a part as it is written with no convention, and under some."""

import math
from fractions import Fraction

from freebody.keys.directions import opposite
from freebody.problems.functions.region import value_at
from freebody.problems.parts import ChoicePart, FunctionPart, Part, ValuePart
from freebody.quantities.expr import Expr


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
    return _agree(old, _answer(old), new, _answer(new))


def other_mistakes(old: Part, new: Part) -> list[str]:
    """The ids of the named mistakes that are lost or added, or that give another wrong answer."""
    before, after = ({mistake.id: mistake.gives for mistake in part.mistakes} for part in (old, new))

    def is_same(was: object, now: object) -> bool:
        if isinstance(old, ValuePart | FunctionPart) and isinstance(new, ValuePart | FunctionPart):
            return isinstance(was, Expr) and isinstance(now, Expr) and _agree(old, was, new, now)
        return was == now

    return [name for name in before | after if not is_same(before.get(name), after.get(name))]


def _answer(part: ValuePart | FunctionPart) -> Expr:
    return part.var if isinstance(part, ValuePart) else part.function


def _agree(old: ValuePart | FunctionPart, was: Expr, new: ValuePart | FunctionPart, now: Expr) -> bool:
    sign, before, after = -1 if is_turned(old, new) else 1, _values(old, was), _values(new, now)
    allowed = 1e-9 * max(map(abs, before))
    errors = [sign * one - other for one, other in zip(before, after, strict=True)]
    if isinstance(new, ValuePart) and new.period:
        errors = [math.remainder(error, float(new.period)) for error in errors]
    return all(abs(error) <= allowed for error in errors)


def _values(part: ValuePart | FunctionPart, value: Expr) -> list[float]:
    """In SI base units; of a function, along its region."""
    if isinstance(part, ValuePart):
        return [float(value)]
    places = [part.region.place(Fraction(number, 7)) for number in range(1, 7)]
    return [float(value_at(value, part.region.x, place)) for place in places]
