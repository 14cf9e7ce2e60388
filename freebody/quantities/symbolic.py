"""Exact values through SymPy, which only this module's users pay to import."""

import operator
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import reduce
from typing import Any

import sympy

from freebody.quantities import trees
from freebody.quantities.expr import ONE, Expr, Var, approximate, call, expr, givens_of, pi, total
from freebody.quantities.numbers import as_fraction
from freebody.quantities.tidy import symbol_order
from freebody.quantities.trees import Tree
from freebody.quantities.units import unit

# A Fraction where the value is rational, else a SymPy expression.
Exact = Any

_OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    "neg": operator.neg,
}
_SYMPY_NAMES = {"abs": "Abs", "min": "Min", "max": "Max", "ln": "log"}
_FUNCTIONS = {name: getattr(sympy, _SYMPY_NAMES.get(name, name)) for name in trees.FUNCTIONS}
_NAMES = {function: name for name, function in _FUNCTIONS.items()}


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
    op = tree[0]
    if op == "name":
        var: Var = tree[2]
        if var.exact is None:
            var.exact = symbol(var.name) if var.role == "symbol" else to_sympy(var.formula)
        return var.exact
    if op == "num":
        return to_sympy(tree[1])
    if op == "approx":
        return sympy.Float(to_sympy(tree[1]), 30)
    if op == "pi":
        return sympy.pi
    if op == "quantity":
        return to_sympy(tree[1] * tree[2].factor) * sympy.pi ** tree[2].pi_power
    operands = [_to_sympy(branch) for branch in trees.branches(tree)]
    return (_FUNCTIONS[tree[1]] if op == "call" else _OPERATIONS[op])(*operands)


def from_sympy(value: Any, symbols: Mapping[str, Expr] | None = None) -> Expr:
    """A SymPy value as an expression, with fractions written as a textbook does."""
    if isinstance(value, int | Fraction):
        return expr(value)
    if not isinstance(value, sympy.Expr):
        raise TypeError(f"{value!r} is not a number or an expression")

    def convert(node: Any) -> Expr:
        if node.is_Symbol:
            return (symbols or {})[node.name]
        if node.is_Integer:
            return expr(int(node))
        if node is sympy.pi:
            return pi
        if node.is_Add:
            terms = sorted(node.as_ordered_terms(), key=lambda term: term.could_extract_minus_sign())
            return total(map(convert, terms))
        if node.is_Mul or node.is_Rational or (node.is_Pow and node.exp.is_negative):
            above, below = (reduce(operator.mul, map(convert, side), ONE) for side in _sides(node))
            return above / below
        if node.is_Pow:
            base = convert(node.base)
            return call("sqrt", base) if node.exp is sympy.S.Half else base ** convert(node.exp)
        if node.func in _NAMES:
            return call(_NAMES[node.func], *map(convert, node.args))
        number = Fraction(str(node.evalf(30)))
        return approximate(number) if number >= 0 else -approximate(-number)

    return convert(value)


def _sides(product: Any) -> tuple[list[Any], list[Any]]:
    """The factors above and below the line: numbers first, then loads, then lengths."""
    above, below = [], []
    for factor in sympy.Mul.make_args(product):
        if factor.is_Rational:
            above.append(sympy.Integer(factor.p))
            below.append(sympy.Integer(factor.q))
        elif factor.is_Pow and factor.exp.is_negative:
            below.append(1 / factor)
        else:
            above.append(factor)

    def place(factor: Any) -> tuple[bool, bool, bool, bool, str]:
        name = str(factor.as_base_exp()[0])
        return not factor.is_Integer, factor.is_Add, not factor.is_number, *symbol_order(name)

    return sorted(above, key=place), sorted(below, key=place)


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
