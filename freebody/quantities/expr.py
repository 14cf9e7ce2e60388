"""Expressions that know their value and dimension, and keep the order they were written in.

Ordering comparisons (`<`, `>=`) compare values; `==` is identity, so use `same`.
"""

import math
from collections.abc import Callable, Hashable, Iterable, Mapping
from fractions import Fraction
from functools import lru_cache, partial
from typing import Any, Literal

from freebody.errors import InputError
from freebody.quantities import trees
from freebody.quantities.arithmetic import as_float, negative, over, signed, times
from freebody.quantities.numbers import Number, as_fraction
from freebody.quantities.trees import (
    Approximation,
    Binary,
    Call,
    Constant,
    Name,
    Negation,
    Operator,
    Pi,
    Quantity,
    Tree,
    is_operation,
)
from freebody.quantities.units import NONE, Dimension, Unit, describe, unit


class Expr:
    """A formula with its value in SI base units. A symbol has a stand-in value."""

    __slots__ = ("dimension", "symbolic", "tree", "value")

    def __init__(self, tree: Tree, value: Number, dimension: Dimension, symbolic: bool = False) -> None:
        self.tree, self.value, self.dimension, self.symbolic = tree, value, dimension, symbolic

    def __repr__(self) -> str:
        return trees.formula_text(self.tree)

    def __float__(self) -> float:
        return as_float(self.value)

    def __bool__(self) -> bool:
        return bool(self.value)

    def to(self, target: Unit | str) -> Number:
        """The value as a number of `target` units."""
        return over(self.value, (unit(target) if isinstance(target, str) else target).size)

    @property
    def variables(self) -> list["Var"]:
        """The givens and steps that the formula names, in order, each once."""
        return list({leaf.var: None for leaf in trees.leaves(self.tree) if isinstance(leaf, VarName)})

    @property
    def is_literal_zero(self) -> bool:
        """Whether it is written as 0. A formula whose value merely comes to zero is not."""
        return isinstance(self.tree, Constant) and not self.tree.value

    @property
    def is_sum(self) -> bool:
        """Whether its last operation adds or subtracts."""
        return is_operation(self.tree, "+", "-")

    @property
    def written_form(self) -> Hashable:
        """A key that is equal for expressions that are written alike."""
        return self.tree

    def with_dimension(self, dimension: Dimension) -> "Expr":
        """The same formula and value, taken to measure something else."""
        return Expr(self.tree, self.value, dimension, self.symbolic)

    def __add__(self, other: "Value") -> "Expr":
        return _sum("+", self, expr(other))

    def __radd__(self, other: "Value") -> "Expr":
        return _sum("+", expr(other), self)

    def __sub__(self, other: "Value") -> "Expr":
        return _sum("-", self, expr(other))

    def __rsub__(self, other: "Value") -> "Expr":
        return _sum("-", expr(other), self)

    def __mul__(self, other: "Value") -> "Expr":
        return _product("*", self, expr(other))

    def __rmul__(self, other: "Value") -> "Expr":
        return _product("*", expr(other), self)

    def __truediv__(self, other: "Value") -> "Expr":
        return _product("/", self, expr(other))

    def __rtruediv__(self, other: "Value") -> "Expr":
        return _product("/", expr(other), self)

    def __pow__(self, other: "Value") -> "Expr":
        n = expr(other)
        if _is_literal_one(n):
            return self
        if n.dimension != NONE:
            raise InputError(f"the exponent {n} must be a pure number.")
        dimension = _raised(self.dimension, *n.value.as_integer_ratio())
        value = trees.power(self.value, n.value)
        return Expr(Binary("^", self.tree, n.tree), value, dimension, self.symbolic or n.symbolic)

    def __neg__(self) -> "Expr":
        if self.is_literal_zero:
            return self
        if not isinstance(self.tree, Negation):
            return Expr(Negation(self.tree), negative(self.value), self.dimension, self.symbolic)
        inner = self.tree.operand
        # A solver's result may be a bare symbol that was given its dimension afterwards.
        if isinstance(inner, VarName) and inner.var.dimension == self.dimension:
            return inner.var
        return Expr(inner, negative(self.value), self.dimension, self.symbolic)

    def __abs__(self) -> "Expr":
        return call("abs", self)

    def _excess(self, other: "Value") -> Number:
        if type(other) is int and other == 0:
            return self.value
        if isinstance(other, Expr) and other.dimension == self.dimension:
            return trees.OPERATIONS["-"](self.value, other.value)
        return (self - other).value

    def __lt__(self, other: "Value") -> bool:
        return signed(self._excess(other)) < 0

    def __le__(self, other: "Value") -> bool:
        return signed(self._excess(other)) <= 0

    def __gt__(self, other: "Value") -> bool:
        return signed(self._excess(other)) > 0

    def __ge__(self, other: "Value") -> bool:
        return signed(self._excess(other)) >= 0


Value = Expr | int | float | Fraction
Role = Literal["given", "symbol", "step"]


class Var(Expr):
    """A named quantity: a given, a symbol, or a step with its formula."""

    __slots__ = ("exact", "formula", "name", "role", "tex", "unit")
    tree: "VarName"

    def __init__(self, name: str, tex: str, role: Role, formula: Expr, shown_in: Unit) -> None:
        symbolic = role == "symbol" or formula.symbolic
        super().__init__(VarName(name, self), formula.value, shown_in.dimension, symbolic)
        self.name, self.tex, self.role, self.formula, self.unit = name, tex, role, formula, shown_in
        self.exact: Any = None  # filled on demand by `symbolic.exact`


class VarName(Name):
    """A name that knows its quantity. Every name in the tree of an `Expr` is one of these."""

    __slots__ = ("var",)

    def __init__(self, name: str, var: Var) -> None:
        super().__init__(name)
        self.var = var

    # A quantity has just one such node, so identity tells them apart, and quickly.
    __eq__ = object.__eq__
    __hash__ = object.__hash__


_WHOLE = [Expr(Constant(Fraction(n)), Fraction(n), NONE) for n in range(100)]


def expr(value: Any) -> Expr:
    """Any number as an expression. A float counts as typed: 0.1 is one tenth."""
    if isinstance(value, Expr):
        return value
    if type(value) is int and 0 <= value < len(_WHOLE):
        return _WHOLE[value]
    if not isinstance(value, int | float | Fraction):
        return from_sympy(value)
    return _constant(value)


@lru_cache(maxsize=1024, typed=True)
def _constant(value: int | float | Fraction) -> Expr:
    if value < 0:
        return -expr(-value)
    number = as_fraction(value)
    if isinstance(value, float) and float(f"{value:.11e}") != value:
        return approximate(number)
    if isinstance(value, Fraction) and number.denominator > 1:
        above, below = Constant(Fraction(number.numerator)), Constant(Fraction(number.denominator))
        return Expr(Binary("/", above, below), number, NONE)
    return literal(number)


def from_sympy(value: object, symbols: Mapping[str, Expr] | None = None) -> Expr:
    """A SymPy value as an expression, with fractions written as a textbook does."""
    if isinstance(value, int | Fraction):
        return expr(value)
    from freebody.quantities.sympy_trees import tree_of  # SymPy is slow to load

    def symbol(leaf: Name | Call) -> Expr:
        if isinstance(leaf, Name) and symbols and leaf.name in symbols:
            return symbols[leaf.name]
        raise TypeError(f"{value!r} is not a number: {trees.formula_text(leaf)} has no value")

    return bind(tree_of(value), symbol)


def literal(number: Fraction) -> Expr:
    """An exact constant that is written as one number, and not as a quotient."""
    return Expr(Constant(number), number, NONE)


def approximate(number: Fraction) -> Expr:
    """A positive constant that has no closed form, such as a root found numerically."""
    return Expr(Approximation(number), float(number), NONE)


def quantity(number: int | float | Fraction, measured_in: Unit | str) -> Expr:
    """A constant with a unit: `quantity(250, "MPa")`."""
    if signed(number) < 0:
        return -quantity(-number, measured_in)
    size = unit(measured_in) if isinstance(measured_in, str) else measured_in
    count = as_fraction(number)
    return Expr(Quantity(count, size), times(count, size.size), size.dimension)


ZERO, ONE = expr(0), expr(1)
HALF = expr(Fraction(1, 2))
pi = Expr(Pi(), math.pi, NONE)


def common_dimension(*terms: Expr) -> Dimension:
    """The dimension that terms share; a zero fits any."""
    sized = [term for term in terms if term.value or term.dimension != NONE] or [terms[0]]
    for term in sized[1:]:
        if term.dimension != sized[0].dimension:
            first, second = describe(sized[0].dimension), describe(term.dimension)
            raise InputError(f"{sized[0]} is {first} but {term} is {second}: they do not go together.")
    return sized[0].dimension


def _is_literal_one(value: Expr) -> bool:
    return isinstance(value.tree, Constant) and value.tree.value == 1


def _sum(op: Literal["+", "-"], x: Expr, y: Expr) -> Expr:
    if y.is_literal_zero:
        return x
    if x.is_literal_zero:
        return y if op == "+" else -y
    if isinstance(y.tree, Negation):
        op = "-" if op == "+" else "+"
        y = -y
    dimension = x.dimension if x.dimension == y.dimension else common_dimension(x, y)
    value = trees.OPERATIONS[op](x.value, y.value)
    return Expr(Binary(op, x.tree, y.tree), value, dimension, x.symbolic or y.symbolic)


def _product(op: Literal["*", "/"], x: Expr, y: Expr) -> Expr:
    if isinstance(x.tree, Negation):
        return -_product(op, -x, y)
    if isinstance(y.tree, Negation):
        return -_product(op, x, -y)
    value = trees.OPERATIONS[op](x.value, y.value)
    if _is_literal_one(y) or x.is_literal_zero:
        return x
    if op == "*" and (_is_literal_one(x) or y.is_literal_zero):
        return y
    dimension = x.dimension if y.dimension == NONE else _combined(x.dimension, y.dimension, 1 if op == "*" else -1)
    return Expr(Binary(op, x.tree, y.tree), value, dimension, x.symbolic or y.symbolic)


@lru_cache(maxsize=1024)
def _combined(first: Dimension, second: Dimension, sign: int) -> Dimension:
    return _whole_where_possible(a + sign * b for a, b in zip(first, second, strict=True))


@lru_cache(maxsize=1024)
def _raised(dimension: Dimension, above: int, below: int) -> Dimension:
    return _whole_where_possible(power * Fraction(above, below) for power in dimension)


def _whole_where_possible(powers: Iterable[int | Fraction]) -> Dimension:
    return tuple(int(power) if power.denominator == 1 else power for power in powers)


def call(name: str, *values: Value) -> Expr:
    """One of the grammar's functions, applied to values."""
    arguments = [expr(value) for value in values]
    dimension = common_dimension(*arguments)
    if name in ("sqrt", "cbrt"):
        dimension = _raised(dimension, 1, 2 if name == "sqrt" else 3)
    elif name == "atan2":
        dimension = NONE
    elif name in trees.ROUNDINGS and dimension != NONE:
        raise InputError(
            f"{name} takes a pure number, but {values[0]} is {describe(dimension)}. "
            f"Divide by the step and multiply again, like {name}(d / (5 mm)) * 5 mm."
        )
    elif name not in ("abs", "min", "max") and dimension != NONE:
        raise InputError(f"{name} takes a pure number or an angle, but {values[0]} is {describe(dimension)}.")
    value = trees.FUNCTIONS[name](*[argument.value for argument in arguments])
    tree = Call(name, tuple([argument.tree for argument in arguments]))
    return Expr(tree, value, dimension, any(argument.symbolic for argument in arguments))


def _function(name: str) -> Callable[..., Expr]:
    return lambda *values: call(name, *values)


sqrt, cbrt, ln, exp = map(_function, ("sqrt", "cbrt", "ln", "exp"))
sin, cos, tan = map(_function, ("sin", "cos", "tan"))
asin, acos, atan, atan2 = map(_function, ("asin", "acos", "atan", "atan2"))
largest, smallest = map(_function, ("max", "min"))


def total(terms: Iterable[Value]) -> Expr:
    return sum(map(expr, terms), ZERO)


def same(x: Value, y: Value) -> bool:
    """Whether two values are equal."""
    return not expr(x)._excess(y)


def bind(tree: Tree, leaf: Callable[[Name | Call], Expr]) -> Expr:
    """Build the expression of a tree. `leaf` supplies its names and its non-mathematical calls."""
    if isinstance(tree, Name):
        return leaf(tree)
    if isinstance(tree, Binary):
        return _OPERATIONS[tree.operator](bind(tree.left, leaf), bind(tree.right, leaf))
    if isinstance(tree, (Constant, Approximation, Pi)):
        return Expr(tree, trees.evaluate(tree, {}), NONE)
    if isinstance(tree, Quantity):
        return Expr(tree, trees.evaluate(tree, {}), tree.unit.dimension)
    if isinstance(tree, Negation):
        return -bind(tree.operand, leaf)
    if isinstance(tree, Call) and tree.function not in trees.FUNCTIONS:
        return leaf(tree)
    operands = [bind(branch, leaf) for branch in trees.branches(tree)]
    if isinstance(tree, Call):
        return call(tree.function, *operands)
    raise InputError("a number is needed here, not a comparison.")


_OPERATIONS: dict[Operator, Callable[[Expr, Expr], Expr]] = {
    "+": partial(_sum, "+"),
    "-": partial(_sum, "-"),
    "*": partial(_product, "*"),
    "/": partial(_product, "/"),
    "^": Expr.__pow__,
}


def givens_of(value: Expr) -> list[Var]:
    """The givens and symbols that a value rests on, through all its steps."""
    found: dict[Var, None] = {}
    waiting = value.variables
    while waiting:
        var = waiting.pop()
        if var not in found:
            found[var] = None
            waiting += var.formula.variables
    return [var for var in found if var.role != "step"]
