"""Conventions change how a problem is written, and never which problem it is."""

import math
from collections.abc import Container, Iterator
from fractions import Fraction

from freebody.checks.conventions.proof import Pair
from freebody.keys.directions import opposite
from freebody.problems.functions.region import value_at
from freebody.problems.parts import ChoicePart, FunctionPart, Part, ValuePart


def differences(pair: Pair, proved_elsewhere: Container[str]) -> Iterator[str]:
    """In the draw, the parts, their points and their answers."""
    if pair.variant.fingerprint != pair.unset.fingerprint:
        yield "the givens or choices are not those of the draw with no convention"
        return
    before, after = ([(part.id, type(part), part.weight) for part in one.parts] for one in (pair.unset, pair.variant))
    if before != after:
        changed = dict.fromkeys(part[0] for part in (*before, *after) if part not in before or part not in after)
        yield f"the parts or their points are not those with no convention: {', '.join(changed) or 'their order'}"
        return
    for old, new in zip(pair.unset.parts, pair.variant.parts, strict=True):
        if new.id not in proved_elsewhere and not _is_same_answer(old, new):
            yield f"the answer of {new.id} is not the one with no convention, in its own unit and positive direction"


def _is_same_answer(old: Part, new: Part) -> bool:
    if isinstance(old, ChoicePart) and isinstance(new, ChoicePart):
        return (old.right, len(old.options)) == (new.right, len(new.options))
    if not isinstance(old, ValuePart | FunctionPart) or not isinstance(new, ValuePart | FunctionPart):
        return True
    sign = -1 if old.positive and new.positive == opposite(old.positive) else 1
    before, after = _values(old), _values(new)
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
