"""The quick arithmetic gives just what Python's own does."""

import operator
from fractions import Fraction
from itertools import product

import mpmath
import pytest

from freebody.quantities import arithmetic

NUMBERS = [
    *(Fraction(above, below) for above in (0, 1, -3, 6, 10**30 + 1) for below in (1, 4, 9)),
    Fraction(10**400, 3),
    *(0.0, -0.0, 0.1, -2.5, 1e300, float("inf")),
    *(0, 3, -2),
    mpmath.mpf(1) / 3,
]


def outcome(function, *numbers):
    try:
        result = function(*numbers)
    except (ArithmeticError, TypeError) as error:
        return type(error)
    return type(result), repr(result)


@pytest.mark.parametrize(
    ("name", "usual"),
    [("plus", operator.add), ("minus", operator.sub), ("times", operator.mul), ("over", operator.truediv)],
)
def test_of_two_numbers(name, usual):
    for x, y in product(NUMBERS, repeat=2):
        assert outcome(getattr(arithmetic, name), x, y) == outcome(usual, x, y), (x, y)


@pytest.mark.parametrize(("name", "usual"), [("negative", operator.neg), ("as_float", float)])
def test_of_one_number(name, usual):
    for x in NUMBERS:
        assert outcome(getattr(arithmetic, name), x) == outcome(usual, x), x


def test_a_result_is_a_fraction_like_any_other():
    half = arithmetic.times(Fraction(2, 3), Fraction(3, 4))
    assert {Fraction(1, 2): "found"}[half] == "found" and half + 1 == Fraction(3, 2)
