"""Givens whose range follows from earlier ones, so that few draws are discarded."""

import math
from fractions import Fraction

from freebody.problems.drawing.ranges import Plain
from freebody.problems.kit import Expr, Kind, Problem, Text, Var, between
from freebody.quantities.numbers import as_fraction

Amount = Expr | float  # in SI base units

_NOISE = 1e-9


def given_between(
    p: Problem,
    name: str,
    low: Amount,
    high: Amount,
    kind: Kind,
    si: Plain = 0,
    us: Plain = 0,
    *,
    tex: str = "",
    about: str = "",
    means: Text = "",
) -> Var:
    """A given between two amounts, in round steps of `si` or `us` in the unit of its kind, or else of two figures.

    The amounts are a matter of taste, so a pin may lie outside them.
    """
    unit = p.unit(kind)
    least, most = (float(amount) / float(unit.size) for amount in (low, high))
    step = as_fraction(si if p.system == "SI" else us) or Fraction(10) ** (math.floor(math.log10(least)) - 1)
    first, last = _multiples(least, most, step)
    p.prefer(first <= last, f"a round {name} suits the other givens")
    # Small pinned values leave no room for the usual step.
    while first > last and 0 < least < most:
        step /= 10
        first, last = _multiples(least, most, step)
    values = between(first * step, max(first, last) * step, step, unit.text)
    return p.given(name, values, tex=tex, about=about, means=means)


def _multiples(least: float, most: float, step: Fraction) -> tuple[int, int]:
    return max(1, math.ceil(least / step - _NOISE)), math.floor(most / step + _NOISE)


def require_between(p: Problem, distance: Expr, length: Expr, point: str, ends: str) -> None:
    """A point that lies a distance along a length must lie within it."""
    p.require(distance < length, f"{point} to lie between {ends}", but="it does not")
