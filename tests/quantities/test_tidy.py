import random

import pytest
import sympy

from freebody.problems.problem import Problem
from freebody.quantities.algebra.symbolic import to_sympy
from freebody.quantities.algebra.tidy import simplified
from freebody.quantities.expr import expr, pi, sqrt

_p = Problem("test")
F, a, b = _p.symbol("F", "N"), _p.symbol("a", "m"), _p.symbol("b", "m")
EI = _p.symbol("EI", "N*m^2")


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (a**3 * F / EI * 28 / 75, "28*F*a^3/(75*EI)"),
        (F * a * (1 / pi - expr(1) / 2), "-F*a*(pi - 2)/(2*pi)"),
        (F * (pi**2 - 4) / (2 * pi + 4), "F*(pi - 2)/2"),
        (F * a - a * F, "0"),
        (F * (a + b) - F * b, "F*a"),
        (F * sqrt(2 * a**2), "sqrt(2)*F*a"),
    ],
)
def test_is_written_as_in_a_textbook(value, text):
    assert repr(simplified(value)) == text


@pytest.mark.parametrize("seed", range(30))
def test_keeps_the_value(seed):
    rng = random.Random(seed)

    def number(depth):
        if not depth:
            return rng.choice([pi, expr(rng.randint(1, 6))])
        x, y = number(depth - 1), number(depth - 1)
        return rng.choice([x + y, x - y, x * y, -x, x**2, x / y if y else x])

    value = number(3) * F * a**2 / EI + number(2) * a * F / (EI / a)
    assert sympy.cancel(to_sympy(simplified(value)) - to_sympy(value)) == 0
