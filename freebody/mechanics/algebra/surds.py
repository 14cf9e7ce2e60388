"""Exact arithmetic with square roots, over the rationals or over rational functions of symbols.

A member's length is a square root, so this is the field that a plane structure lives in. Sums of
products of roots have one canonical form, which makes zero recognisable without simplifying.
"""

from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from math import isqrt, prod
from typing import Any

import sympy

from freebody.mechanics.structures.structure import stand_in
from freebody.quantities.algebra.symbolic import Exact, to_sympy

DIGITS = 55  # carried where a value is not exact, so that 30 are right
_BITS = 200

# An element is a coefficient (a Fraction, or a rational function) or a Surd of such coefficients.
Element = Any


class NotClosedForm(ArithmeticError):
    """A value lies outside the field."""


class Surd:
    """A sum of coefficient * sqrt(product of radicands). Radicands are primes or irreducible polynomials."""

    __slots__ = ("terms",)

    def __init__(self, terms: dict[frozenset[Any], Any]) -> None:
        self.terms = terms

    def __add__(self, other: Element) -> Element:
        terms = dict(self.terms)
        for root, factor in _terms(other).items():
            terms[root] = terms[root] + factor if root in terms else factor
        return _element(terms)

    def __mul__(self, other: Element) -> Element:
        terms: dict[frozenset[Any], Any] = {}
        for first, x in self.terms.items():
            for second, y in _terms(other).items():
                factor, root = x * y, first ^ second
                for radicand in first & second:
                    factor *= radicand
                terms[root] = terms[root] + factor if root in terms else factor
        return _element(terms)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Surd":
        return Surd({root: -factor for root, factor in self.terms.items()})

    def __sub__(self, other: Element) -> Element:
        return self + -other

    def __rsub__(self, other: Element) -> Element:
        return -self + other

    def __truediv__(self, other: Element) -> Element:
        return self * (1 / other if not isinstance(other, int) else Fraction(1, other))

    def __rtruediv__(self, other: Element) -> Element:
        # Multiplying by a conjugate removes one radicand from the denominator.
        radicand = next(radicand for root in self.terms for radicand in root)
        conjugate = Surd({root: -x if radicand in root else x for root, x in self.terms.items()})
        return conjugate * other / (self * conjugate)


def _terms(value: Element) -> dict[frozenset[Any], Any]:
    return value.terms if isinstance(value, Surd) else {frozenset(): value}


def _element(terms: dict[frozenset[Any], Any]) -> Element:
    kept = {root: factor for root, factor in terms.items() if factor}
    if any(kept):
        return Surd(kept)
    return kept[frozenset()] if kept else next(iter(terms.values()))


def radicands(values: Iterable[Element]) -> set[Any]:
    return {r for value in values if isinstance(value, Surd) for root in value.terms for r in root}


@cache
def _factors(n: int) -> dict[int, int]:
    # A cofactor too large to split quickly might hide a square, and the form would not be canonical.
    factors = {int(p): int(k) for p, k in sympy.factorint(n, limit=20_000).items()}
    if not all(sympy.isprime(p) for p in factors if p > 4 * 10**8):
        raise NotClosedForm
    return factors


def _fraction(rational: Any) -> Fraction:
    return Fraction(int(rational.numerator), int(rational.denominator))


def _trimmed(value: Fraction, before: Fraction | int) -> Fraction:
    """Without digits beyond those carried, which would otherwise double with every elimination."""
    if abs(value) * 10**35 < abs(Fraction(before)):
        return Fraction(0)
    if value.denominator.bit_length() < 2 * _BITS:
        return value
    scale = Fraction(2) ** (_BITS + value.denominator.bit_length() - value.numerator.bit_length())
    return round(value * scale) / scale


def _monomials(function: Any) -> dict[tuple[int, ...], Fraction] | None:
    """A rational function as coefficients by the powers of its symbols, if its denominator is one term."""
    if len(function.denom) > 1:
        return None
    [(below, divisor)] = function.denom.items()
    return {
        tuple(a - b for a, b in zip(powers, below, strict=True)): _fraction(size / divisor)
        for powers, size in function.numer.items()
    }


class Field:
    """Turns exact values into elements and back. With `closed_form` off, it rounds roots to DIGITS."""

    def __init__(self, values: Iterable[Exact], closed_form: bool = True) -> None:
        self.closed_form, self.rounded = closed_form, False
        irrational = [value for value in values if not isinstance(value, Fraction)]
        symbols = sorted({s for value in irrational for s in value.free_symbols}, key=str)
        if closed_form and any(value.has(sympy.pi) for value in irrational):
            symbols.append(sympy.pi)
        self.functions = sympy.QQ.frac_field(*symbols) if symbols else None
        self.zero, self.one = self.element(Fraction(0)), self.element(Fraction(1))

    def difference(self, x: Element, y: Element) -> Element:
        """x - y. Once roots are rounded, it is kept short, and is zero where only that rounding is left."""
        result = x - y
        if not self.rounded or isinstance(result, Surd) or isinstance(x, Surd):
            return result
        if not self.functions:
            return _trimmed(result, x)
        before, terms = (_monomials(self.functions.convert(value)) for value in (x, result))
        if before is None or terms is None:
            return result
        kept = {powers: c for powers, size in terms.items() if (c := _trimmed(size, before.get(powers, 0)))}
        if not kept:
            return self.zero
        ring = self.functions.field.ring
        lowest = [min(0, *column) for column in zip(*kept, strict=True)]
        above = {
            tuple(n - low for n, low in zip(powers, lowest, strict=True)): sympy.QQ(*size.as_integer_ratio())
            for powers, size in kept.items()
        }
        return self.functions.field.new(ring(above), ring({tuple(-low for low in lowest): 1}))

    def element(self, value: Exact) -> Element:
        if isinstance(value, Fraction):
            return self.functions.convert(sympy.QQ(*value.as_integer_ratio())) if self.functions else value
        if value.is_Rational:
            return self.element(Fraction(value.p, value.q))
        if value.is_number and not self.closed_form:
            self.rounded = True
            return self.element(Fraction(str(value.evalf(DIGITS))))
        if self.functions and value in self.functions.symbols:
            return self.functions.from_sympy(value)
        if value.is_Add or value.is_Mul:
            result, *rest = map(self.element, value.args)
            for operand in rest:
                result = result + operand if value.is_Add else result * operand
            return result
        if value.is_Pow and value.exp.is_Rational and value.exp.q <= 2:
            base = self.element(value.base)
            base, result = base if value.exp.q == 1 else self.root(base), self.one
            for _ in range(abs(value.exp.p)):
                result = result * base
            return result if value.exp > 0 else self.one / result
        raise NotClosedForm

    def root(self, value: Element) -> Element:
        """The positive square root. Symbols count as positive."""
        if not self.closed_form and (square := to_sympy(self.exact(value))).is_number:
            root = sympy.sqrt(square, evaluate=False).evalf(DIGITS)
            self.rounded |= Fraction(str(root)) ** 2 != self.exact(value)
            return self.element(Fraction(str(root)))
        if isinstance(value, Surd):
            raise NotClosedForm
        powers: list[tuple[Any, int]] = []
        if self.functions:
            number = Fraction(1)
            for side, sign in ((value.numer, 1), (value.denom, -1)):
                content, factors = side.factor_list()
                number *= _fraction(content) ** sign
                powers += [(self._positive(factor, k), sign * k) for factor, k in factors]
        else:
            number = value
        outside = self.one
        if self.closed_form:
            for side, sign in ((abs(number.numerator), 1), (number.denominator, -1)):
                powers += [(p, sign * k) for p, k in _factors(side).items()]
        else:
            outside = self.root(self.element(abs(number)))
        for factor, k in powers:
            outside *= (self.element(Fraction(factor)) if isinstance(factor, int) else factor) ** (k // 2)
        return _element({frozenset(factor for factor, k in powers if k % 2): outside})

    def _positive(self, polynomial: Any, power: int) -> Element:
        if power > 1 and any(coefficient < 0 for coefficient in polynomial.coeffs()):
            raise NotClosedForm  # the sign of a - b is unknown
        assert self.functions
        return self.functions.field(polynomial)

    def size(self, value: Element) -> float:
        """As a float, with every symbol at 1."""
        if self.functions or not isinstance(value, Surd):
            return stand_in(self.exact(value))
        scale = 1 << _BITS
        return float(sum(x * isqrt(prod(root) * scale**2) for root, x in value.terms.items()) / scale)

    def exact(self, value: Element) -> Exact:
        if isinstance(value, Surd):
            return sympy.Add(
                *[
                    to_sympy(self.exact(factor)) * sympy.Mul(*[sympy.sqrt(self.exact(r)) for r in root])
                    for root, factor in value.terms.items()
                ]
            )
        if isinstance(value, int | Fraction):
            return Fraction(value)
        assert self.functions
        result = self.functions.to_sympy(value)
        return Fraction(result.p, result.q) if result.is_Rational else result
