"""Draws that are right, but make a poor question by chance."""

import math
from itertools import combinations

from freebody.problems.tolerance import WIDEST
from freebody.problems.variant import Variant
from freebody.quantities.expr import Var, same
from freebody.quantities.units import NONE

_WIDEST = float(WIDEST)


def accident(variant: Variant) -> str | None:
    """An unmet preference, or an answer that is zero, a copy of another value, or left when terms cancel."""
    if variant.unmet_preferences:
        return variant.unmet_preferences[0]
    parts = [part for part in variant.value_parts if not part.plain]
    for part in parts:
        var = part.var
        if not var.value:
            return f"{var.name} is zero"
        if var.symbolic:
            continue
        if variant.cancellation(part) > _WIDEST:
            return f"{var.name} is a small difference of large terms"
        for given in variant.givens:
            if var.dimension != NONE and _is_copy(var, given):
                return f"{var.name} equals the given {given.name}"
    for first, second in combinations([part.var for part in parts if not part.var.symbolic], 2):
        # Exactly equal answers are so for a reason, as when one mechanism gives the collapse load.
        if first.unit == second.unit and 1e-9 < abs(float(second) / float(first) - 1) < 0.015:
            return f"{first.name} and {second.name} are nearly equal"
    return None


def _is_copy(answer: Var, given: Var) -> bool:
    is_near = given.unit == answer.unit and abs(float(given) / float(answer) - 1) < 0.0105
    return is_near or (given.dimension == answer.dimension and _is_as_large(answer, given))


def _is_as_large(answer: Var, given: Var) -> bool:
    is_close = math.isclose(abs(float(answer)), abs(float(given)))
    return is_close and (same(answer, given) or same(answer, -given))


def near_miss(variant: Variant) -> str | None:
    """The preference that is unmet if a named mistake lands within the widest tolerance of its answer.

    One that gives the answer itself, as when the only case checked happens to govern, is no mistake in this draw.
    """
    for part in variant.value_parts:
        answer = float(part.var)
        for mistake in part.mistakes:
            error = float(mistake.gives) - answer
            error = abs(math.remainder(error, float(part.period)) if part.period else error)
            if 1e-9 * abs(answer) < error <= _WIDEST * abs(answer):
                return f"every named mistake clearly changes {part.name}"
    return None
