"""Python's own arithmetic on fractions and floats, in a third of its time.

A student's problems take thousands of these operations. `Fraction` spends most of each on finding out what it was
given, so its two slots are read and filled here directly. Any other kind of number takes the usual way.
"""

# mypy: disable-error-code="attr-defined, no-any-return"

from fractions import Fraction
from math import gcd
from typing import TypeVar

# Fractions give a fraction.
_Kind = TypeVar("_Kind", Fraction, Fraction | float)


def _fraction(above: int, below: int) -> Fraction:
    """`below` is positive."""
    common = gcd(above, below)
    number = object.__new__(Fraction)
    number._numerator, number._denominator = above // common, below // common
    return number


def as_float(x: Fraction | float) -> float:
    return x._numerator / x._denominator if type(x) is Fraction else float(x)


def signed(x: Fraction | float) -> Fraction | float:
    """A number with the same sign that is quick to compare with zero."""
    return x._numerator if type(x) is Fraction else x


def negative(x: _Kind) -> _Kind:
    return _fraction(-x._numerator, x._denominator) if type(x) is Fraction else -x


def plus(x: _Kind, y: _Kind) -> _Kind:
    if type(x) is Fraction:
        if type(y) is Fraction:
            above = x._numerator * y._denominator + y._numerator * x._denominator
            return _fraction(above, x._denominator * y._denominator)
        if type(y) is float:
            return x._numerator / x._denominator + y
    elif type(x) is float and type(y) is Fraction:
        return x + (y._numerator / y._denominator)
    return x + y


def minus(x: _Kind, y: _Kind) -> _Kind:
    if type(x) is Fraction:
        if type(y) is Fraction:
            above = x._numerator * y._denominator - y._numerator * x._denominator
            return _fraction(above, x._denominator * y._denominator)
        if type(y) is float:
            return x._numerator / x._denominator - y
    elif type(x) is float and type(y) is Fraction:
        return x - (y._numerator / y._denominator)
    return x - y


def times(x: _Kind, y: _Kind) -> _Kind:
    if type(x) is Fraction:
        if type(y) is Fraction:
            return _fraction(x._numerator * y._numerator, x._denominator * y._denominator)
        if type(y) is float:
            return x._numerator / x._denominator * y
    elif type(x) is float and type(y) is Fraction:
        return x * (y._numerator / y._denominator)
    return x * y


def over(x: _Kind, y: _Kind) -> _Kind:
    if type(x) is Fraction:
        if type(y) is Fraction and y._numerator > 0:
            return _fraction(x._numerator * y._denominator, x._denominator * y._numerator)
        if type(y) is float:
            return x._numerator / x._denominator / y
    elif type(x) is float and type(y) is Fraction:
        return x / (y._numerator / y._denominator)
    return x / y
