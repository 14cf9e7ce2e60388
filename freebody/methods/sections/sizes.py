"""Round givens in proportion to others, so that few draws are wasted."""

import math
from fractions import Fraction

from freebody.methods.proportions import given_between
from freebody.problems.kit import SIZE, Expr, Kind, Problem, Var

# The steps in which sizes are made, in mm and in inches.
COARSE, MEDIUM, FINE, SHEET = (10, 0.5), (5, 0.25), (2, 0.125), (1, 0.0625)


def size_near(
    p: Problem,
    name: str,
    base: Expr,
    low: float,
    high: float,
    steps: tuple[float, float] = COARSE,
    kind: Kind = SIZE,
    *,
    tex: str = "",
    about: str = "",
) -> Var:
    """A size between two multiples of another, in steps of its SI or its US unit."""
    return given_between(p, name, low * float(base), high * float(base), kind, *steps, tex=tex, about=about)


def round_near(p: Problem, name: str, base: Expr, low: float, high: float, kind: Kind, *, about: str = "") -> Var:
    """A load or a length between two multiples of `base`, with at most three figures."""
    rough = float(base.to(p.unit(kind))) * (high - low) / 9
    decade = Fraction(10) ** math.floor(math.log10(rough))
    step = max(decade * n for n in (1, 2, 5) if n == 1 or decade * n <= rough)
    return given_between(p, name, low * float(base), high * float(base), kind, step, step, about=about)
