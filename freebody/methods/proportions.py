"""Givens whose range follows from earlier ones, so that few draws are discarded."""

import math
from fractions import Fraction

from freebody.problems.kit import Expr, Kind, Problem, Var, between
from freebody.problems.ranges import Plain
from freebody.quantities.numbers import as_fraction

Amount = Expr | float  # in SI base units

_NOISE = 1e-9


def given_between(p: Problem, name: str, low: Amount, high: Amount, kind: Kind, si: Plain = 0, us: Plain = 0) -> Var:
    """A given between two amounts, in round steps of `si` or `us` in the unit of its kind, or else of two figures."""
    unit = p.unit(kind)
    least, most = (float(amount) / float(unit.size) for amount in (low, high))
    step = as_fraction(si if p.system == "SI" else us) or Fraction(10) ** (math.floor(math.log10(least)) - 1)
    first, last = max(1, math.ceil(least / step - _NOISE)), math.floor(most / step + _NOISE)
    p.prefer(first <= last, f"a round {name} suits the other givens")
    return p.given(name, between(first * step, max(first, last) * step, step, unit.text))


def given_within(p: Problem, name: str, low: Amount, high: Amount, kind: Kind, si: Plain, us: Plain) -> Var:
    """As `given_between`, where a value that the exam file sets has to lie between the two amounts as well."""
    given = given_between(p, name, low, high, kind, si, us)
    suits = float(low) * (1 - _NOISE) <= float(given) <= float(high) * (1 + _NOISE)
    p.require(suits, f"{name} suits the other givens")
    return given
