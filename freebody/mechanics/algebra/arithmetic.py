"""Exact or quick arithmetic for the solvers. SymPy is loaded only once a model is solved, not when it is drawn."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

from freebody.mechanics.structures.structure import Scalar, stand_in
from freebody.quantities.expr import Expr, givens_of


def sympy_value(amount: Scalar) -> Any:
    from freebody.quantities.algebra.symbolic import to_sympy

    return to_sympy(amount)


def sympy_values(*amounts: Scalar) -> list[Any]:
    return [sympy_value(amount) for amount in amounts]


def surely_negative(value: Scalar) -> bool:
    """False where bare SymPy symbols leave the sign open."""
    return bool(value.is_negative if hasattr(value, "free_symbols") else float(value) < 0)


class FloatMaths:
    """Quick arithmetic, for drawings."""

    functions: Any = math

    def number(self, value: Scalar) -> Any:
        return stand_in(value)

    def numbers(self, *values: Scalar) -> list[Any]:
        return [self.number(value) for value in values]

    def size(self, value: Any) -> float:
        """A value as a float, to put values in order."""
        return float(value)

    def tidy(self, value: Any) -> Any:
        return value


class ExactMaths(FloatMaths):
    """SymPy's arithmetic. Symbols are put in order by their stand-ins, or by `like`, or else count as 1."""

    def __init__(self, values: Iterable[Scalar], like: Mapping[Any, float]) -> None:
        import sympy

        from freebody.quantities.algebra import symbolic

        self.functions = sympy
        letters = {var for value in values if isinstance(value, Expr) for var in givens_of(value) if var.symbolic}
        self._like = {symbolic.symbol(var.name): float(var) for var in letters} | dict(like)

    def number(self, value: Scalar) -> Any:
        return sympy_value(value)

    def size(self, value: Any) -> float:
        return stand_in(self.number(value).subs(self._like))

    def tidy(self, value: Any) -> Any:
        value = self.number(value)
        return value if value.is_Number or value.has(self.functions.Float) else self.functions.factor(value)


def maths_for(values: Iterable[Scalar], exact: bool, like: Mapping[Any, float] | None = None) -> FloatMaths:
    return ExactMaths(values, like or {}) if exact else FloatMaths()
