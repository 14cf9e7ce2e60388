"""Exact values through SymPy, which only this module's users pay to import."""

import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import sympy

from freebody.quantities.expr import Expr, Var, VarName, givens_of
from freebody.quantities.expr import from_sympy as from_sympy
from freebody.quantities.numbers import as_fraction
from freebody.quantities.reworking import rebuilt
from freebody.quantities.sympy_trees import SYMPY_FUNCTIONS
from freebody.quantities.trees import (
    Approximation,
    Binary,
    Call,
    Constant,
    Negation,
    NotANumber,
    Operator,
    Pi,
    Quantity,
    Tree,
)
from freebody.quantities.units import unit

# A Fraction where the value is rational, else a SymPy expression.
Exact = Any

_OPERATIONS: dict[Operator, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
}


def symbol(name: str) -> Any:
    return sympy.Symbol(name, positive=True)


def exact(value: Any) -> Exact:
    """The exact value of a number or an expression, in SI base units. A float counts as typed."""
    if isinstance(value, Expr):
        if isinstance(value.value, Fraction) and not value.symbolic:
            return value.value
        value = _to_sympy(value.tree)
    if isinstance(value, int | float | Fraction):
        return as_fraction(value)
    return Fraction(value.p, value.q) if value.is_Rational else value


def to_sympy(value: Any) -> Any:
    """As `exact`, but always a SymPy object."""
    number = exact(value)
    return sympy.Rational(*number.as_integer_ratio()) if isinstance(number, Fraction) else number


def _to_sympy(tree: Tree) -> Any:
    match tree:
        case VarName(var=var):
            if var.exact is None:
                var.exact = symbol(var.name) if var.role == "symbol" else to_sympy(var.formula)
            return var.exact
        case Binary(sign, left, right):
            return _OPERATIONS[sign](_to_sympy(left), _to_sympy(right))
        case Constant(value):
            return to_sympy(value)
        case Approximation(value):
            return sympy.Float(to_sympy(value), 30)
        case Pi():
            return sympy.pi
        case Quantity(number, measured_in):
            return to_sympy(number * measured_in.factor) * sympy.pi**measured_in.pi_power
        case Negation(operand):
            return -_to_sympy(operand)
        case Call("ceil" | "floor") if not (rounded := rebuilt(tree)).symbolic:
            return to_sympy(rounded.value)  # so that both arithmetics take the same side of a step
        case Call(function, arguments):
            return SYMPY_FUNCTIONS[function](*map(_to_sympy, arguments))
    raise NotANumber


def expanded(value: Expr) -> Expr:
    """What `simplified` gives for a value that is no single term."""
    # Numbers have gone in as pure SI values, so the symbols must be pure too.
    symbols = {var.name: Var(var.name, var.tex, var.role, var.formula, unit("")) for var in givens_of(value)}
    terms: dict[Any, Any] = {}
    for term in sympy.Add.make_args(sympy.expand(to_sympy(value))):
        number, rest = term.as_independent(*map(symbol, symbols), as_Add=False)
        terms[rest] = terms.get(rest, 0) + number
    whole = sympy.Add(*[number * rest for rest, number in terms.items()])
    if any(power.base.is_Add and power.exp.is_negative for power in whole.atoms(sympy.Pow)):
        return from_sympy(sympy.factor(sympy.cancel(whole)), symbols)
    products = [sympy.factor_terms(sympy.together(number)) * rest for rest, number in terms.items()]
    return from_sympy(sympy.Add(*products), symbols)
