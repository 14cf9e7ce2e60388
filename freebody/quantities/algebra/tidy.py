"""Symbolic results as a textbook writes them. A single term, the usual case, is tidied without SymPy."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from itertools import zip_longest
from operator import mul

from freebody.quantities.expr import ONE, Expr, Var, VarName, expr, pi, total
from freebody.quantities.trees import (
    Binary,
    Constant,
    Negation,
    Pi,
    Tree,
    symbol_order,
)

# The coefficients of a polynomial in pi, from the constant up, without trailing zeros.
InPi = tuple[Fraction, ...]
_UNITY: InPi = (Fraction(1),)
_HIGHEST_POWER = 12


def simplified(value: Expr) -> Expr:
    """A symbolic value written in its symbols alone, as one tidy formula."""
    try:
        return _term(value.tree, {}).written()
    except _NoSingleTerm:
        from freebody.quantities.algebra.symbolic import expanded  # SymPy is slow to load

        return expanded(value)


class _NoSingleTerm(Exception):
    pass


@dataclass(frozen=True)
class _Term:
    """Powers of symbols, times a ratio of polynomials in pi."""

    powers: dict[Var, int]
    above: InPi
    below: InPi = _UNITY

    def times(self, other: "_Term") -> "_Term":
        powers = {var: self.powers.get(var, 0) + other.powers.get(var, 0) for var in self.powers | other.powers}
        return _Term(
            {var: n for var, n in powers.items() if n}, _times(self.above, other.above), _times(self.below, other.below)
        )

    def inverse(self) -> "_Term":
        if not self.above:
            raise _NoSingleTerm
        return _Term({var: -n for var, n in self.powers.items()}, self.below, self.above)

    def plus(self, other: "_Term") -> "_Term":
        if not (self.above and other.above):
            return self if self.above else other
        if self.powers != other.powers:
            raise _NoSingleTerm
        above = _plus(_times(self.above, other.below), _times(other.above, self.below))
        return _Term(self.powers, above, _times(self.below, other.below))

    def written(self) -> Expr:
        if not self.above:
            return expr(0)
        common, rest = self.above, self.below
        while rest:
            common, rest = rest, _divided(common, rest)[1]
        (top, pi_top, sum_top), (bottom, pi_bottom, sum_bottom) = (
            _factors(_divided(side, common)[0]) for side in (self.above, self.below)
        )
        number = top / bottom
        letters = sorted(self.powers.items(), key=lambda item: symbol_order(item[0].name))
        above = [expr(number.numerator), pi_top, *(var**n for var, n in letters if n > 0), sum_top]
        below = [expr(number.denominator), pi_bottom, *(var**-n for var, n in letters if n < 0), sum_bottom]
        return reduce(mul, above) / reduce(mul, below)


_MINUS = _Term({}, (Fraction(-1),))


def _term(tree: Tree, known: dict[Var, _Term]) -> _Term:
    match tree:
        case VarName(var=var):
            if var not in known:
                known[var] = _Term({var: 1}, _UNITY) if var.role == "symbol" else _term(var.formula.tree, known)
            return known[var]
        case Constant(value):
            return _Term({}, _trimmed([value]))
        case Pi():
            return _Term({}, (Fraction(0), Fraction(1)))
        case Negation(operand):
            return _MINUS.times(_term(operand, known))
        case Binary("*", left, right):
            return _term(left, known).times(_term(right, known))
        case Binary("/", left, right):
            return _term(left, known).times(_term(right, known).inverse())
        case Binary("+", left, right):
            return _term(left, known).plus(_term(right, known))
        case Binary("-", left, right):
            return _term(left, known).plus(_MINUS.times(_term(right, known)))
        case Binary("^", base, Constant(exponent)) if exponent in range(1, _HIGHEST_POWER):
            return reduce(_Term.times, [_term(base, known)] * int(exponent))
    raise _NoSingleTerm


def _factors(polynomial: InPi) -> tuple[Fraction, Expr, Expr]:
    """A number, a power of pi, and a positive sum with whole coefficients."""
    lowest = next(i for i, x in enumerate(polynomial) if x)
    rest = polynomial[lowest:]
    number = Fraction(math.gcd(*(x.numerator for x in rest)), math.lcm(*(x.denominator for x in rest)))
    number *= 1 if sum(x * math.pi**i for i, x in enumerate(rest)) > 0 else -1
    terms = [x / number * _pi_to(i) for i, x in reversed(list(enumerate(rest))) if x]
    return number, _pi_to(lowest), total(sorted(terms, key=lambda term: term.value < 0))


def _pi_to(power: int) -> Expr:
    return pi**power if power else ONE


def _trimmed(coefficients: Iterable[Fraction]) -> InPi:
    kept = list(coefficients)
    while kept and not kept[-1]:
        kept.pop()
    return tuple(kept)


def _plus(first: Sequence[Fraction], second: Sequence[Fraction]) -> InPi:
    return _trimmed(x + y for x, y in zip_longest(first, second, fillvalue=Fraction(0)))


def _times(first: InPi, second: InPi) -> InPi:
    if first is _UNITY or second is _UNITY:
        return second if first is _UNITY else first
    product: InPi = ()
    for i, x in enumerate(first):
        product = _plus(product, [Fraction(0)] * i + [x * y for y in second])
    return product


def _divided(dividend: InPi, divisor: InPi) -> tuple[InPi, InPi]:
    """The quotient and the remainder."""
    quotient: InPi = ()
    while len(dividend) >= len(divisor):
        step = (*[Fraction(0)] * (len(dividend) - len(divisor)), dividend[-1] / divisor[-1])
        quotient, dividend = _plus(quotient, step), _plus(dividend, [-x for x in _times(step, divisor)])
    return quotient, dividend
