"""Givens whose range follows from earlier ones, so that few draws are discarded."""

import math

from freebody.problems.kit import Expr, Kind, Problem, Var, between
from freebody.problems.ranges import Plain
from freebody.quantities.numbers import as_fraction


def given_between(p: Problem, name: str, low: Expr, high: Expr, kind: Kind, si: Plain, us: Plain) -> Var:
    """A given between two amounts, in round steps of `si` or `us` in the unit of its kind."""
    unit, step = p.unit(kind), as_fraction(si if p.system == "SI" else us)
    first = max(1, math.ceil(low.to(unit) / step))
    last = max(first, math.floor(high.to(unit) / step))
    return p.given(name, between(first * step, last * step, step, unit.text))
