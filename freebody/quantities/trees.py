"""Formulas as trees: their nodes, their arithmetic, and their text in the safe grammar.

`2*a - 1` is `Binary("-", Binary("*", Constant(2), Name("a")), Constant(1))`. Trees that are written alike are equal.
"""

import math
import operator
from collections.abc import Callable, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Literal

from freebody.quantities.arithmetic import as_float, minus, negative, over, plus, times
from freebody.quantities.numbers import Number, exact_decimal
from freebody.quantities.units import Unit
from freebody.records import record

Operator = Literal["+", "-", "*", "/", "^"]
Relation = Literal["<", "<=", ">", ">=", "==", "!="]
Connective = Literal["and", "or"]


@record
class Constant:
    """An exact pure number."""

    value: Fraction


@record
class Approximation:
    """A pure number that has no closed form, to as many digits as are known."""

    value: Fraction


@record
class Pi:
    """The constant π."""


@record
class Quantity:
    """A number with a unit, such as 250 MPa."""

    number: Fraction
    unit: Unit


@record
class Name:
    """The name of a given, a symbol or a step."""

    name: str


@record
class Quoted:
    """A word in quotes, such as the A in `rotation('A')`."""

    word: str


@record
class Negation:
    """A minus sign before a formula."""

    operand: "Tree"


@record
class Binary:
    """A sum, difference, product, quotient or power."""

    operator: Operator
    left: "Tree"
    right: "Tree"


@record
class Call:
    """One of the `FUNCTIONS`, or a problem file's probe, with its arguments."""

    function: str
    arguments: tuple["Tree", ...]


@record
class Comparison:
    """A condition such as `d < D`."""

    relation: Relation
    left: "Tree"
    right: "Tree"


@record
class Logic:
    """Two conditions, joined by `and` or by `or`."""

    connective: Connective
    left: "Tree"
    right: "Tree"


Leaf = Constant | Approximation | Pi | Quantity | Name | Quoted
Tree = Leaf | Negation | Binary | Call | Comparison | Logic

_LEAVES = (Name, Constant, Quantity, Pi, Approximation, Quoted)

_LARGEST_POWER_BITS = 20_000
# These came after the first release, so a problem may use either as a name of its own.
ROUNDINGS = ("ceil", "floor")
# A float this near to a whole number, as a share of itself, is that number: ceil(0.1 * 3 / 0.3) is 1.
WHOLE_WITHIN = 1e-11


class NotANumber(ValueError):
    """A tree has no value, as a comparison or a quoted word has none."""

    def __init__(self) -> None:
        super().__init__("this is not a number")


def _without_noise(total: Number, x: Number) -> Number:
    # What is left when irrational terms cancel is noise, not a tiny answer.
    if isinstance(total, float) and abs(total) < 1e-13 * abs(as_float(x)):
        return 0.0
    return total


def square_root(x: Number) -> Number:
    if isinstance(x, Fraction) and x >= 0:
        root = Fraction(math.isqrt(x.numerator), math.isqrt(x.denominator))
        if root * root == x:
            return root
    return math.sqrt(x)


def power(x: Number, n: Number) -> Number:
    if isinstance(x, Fraction) and isinstance(n, Fraction):
        above, below = n.as_integer_ratio()
        if abs(above) * (x.numerator.bit_length() + x.denominator.bit_length()) > _LARGEST_POWER_BITS * below:
            raise OverflowError("the power is too large")
        if below == 1:
            return x**above
        if below == 2:
            return square_root(x) ** above
    return math.pow(x, n)


def _circular(function: Callable[[float], float]) -> Callable[[Number], float]:
    def snapped(angle: Number) -> float:
        value = function(float(angle))
        return 0.0 if abs(value) < 1e-15 * abs(float(angle)) else value

    return snapped


def _rounding(function: Callable[[Number], int]) -> Callable[[Number], Fraction]:
    def whole(x: Number) -> Fraction:
        is_whole = isinstance(x, float) and abs(x - round(x)) <= WHOLE_WITHIN * abs(x)
        return Fraction(round(x) if is_whole else function(x))

    return whole


OPERATIONS: dict[Operator, Callable[[Number, Number], Number]] = {
    "+": lambda x, y: _without_noise(plus(x, y), x),
    "-": lambda x, y: _without_noise(minus(x, y), x),
    "*": times,
    "/": over,
    "^": power,
}
COMPARISONS: dict[Relation, Callable[[Number, Number], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}
# Angles are in radians.
FUNCTIONS: dict[str, Callable[..., Number]] = {
    "sqrt": square_root,
    "cbrt": math.cbrt,
    "abs": abs,
    "min": min,
    "max": max,
    "sin": _circular(math.sin),
    "cos": _circular(math.cos),
    "tan": _circular(math.tan),
    "asin": math.asin,
    "acos": math.acos,
    "atan": math.atan,
    "atan2": math.atan2,
    "ln": math.log,
    "exp": math.exp,
    "ceil": _rounding(math.ceil),
    "floor": _rounding(math.floor),
}


def evaluate(tree: Tree, values: Mapping[str, Number]) -> Number:
    """The value in SI base units. Raises ArithmeticError or ValueError where there is none."""
    # The busiest walks use isinstance, which is about twice as quick as a class pattern.
    if isinstance(tree, Name):
        return values[tree.name]
    if isinstance(tree, Binary):
        return OPERATIONS[tree.operator](evaluate(tree.left, values), evaluate(tree.right, values))
    if isinstance(tree, Constant):
        return tree.value
    if isinstance(tree, Negation):
        return negative(evaluate(tree.operand, values))
    if isinstance(tree, Call):
        return FUNCTIONS[tree.function](*[evaluate(argument, values) for argument in tree.arguments])
    if isinstance(tree, Pi):
        return math.pi
    if isinstance(tree, Quantity):
        return times(tree.number, tree.unit.size)
    if isinstance(tree, Approximation):
        return float(tree.value)
    raise NotANumber


def branches(tree: Tree) -> tuple[Tree, ...]:
    """The trees directly below this one, from left to right."""
    if isinstance(tree, (Binary, Comparison, Logic)):
        return tree.left, tree.right
    if isinstance(tree, Negation):
        return (tree.operand,)
    return tree.arguments if isinstance(tree, Call) else ()


def leaves(tree: Tree) -> list[Leaf]:
    """From left to right."""
    found: list[Leaf] = []
    waiting = [tree]
    while waiting:
        tree = waiting.pop()
        if isinstance(tree, Binary):
            waiting += tree.right, tree.left
        elif isinstance(tree, _LEAVES):
            found.append(tree)
        else:
            waiting += reversed(branches(tree))
    return found


def names(tree: Tree) -> set[str]:
    return {leaf.name for leaf in leaves(tree) if isinstance(leaf, Name)}


def replaced(tree: Tree, trees: Mapping[str, Tree]) -> Tree:
    """With other trees in place of some names."""
    if isinstance(tree, Name):
        return trees.get(tree.name, tree)
    if isinstance(tree, (Binary, Comparison, Logic)):
        return replace(tree, left=replaced(tree.left, trees), right=replaced(tree.right, trees))
    if isinstance(tree, Negation):
        return Negation(replaced(tree.operand, trees))
    if isinstance(tree, Call):
        return Call(tree.function, tuple(replaced(argument, trees) for argument in tree.arguments))
    return tree


def is_operation(tree: Tree, *operators: Operator) -> bool:
    """Whether the tree's last operation is one of these."""
    return isinstance(tree, Binary) and tree.operator in operators


def symbol_order(name: str) -> tuple[bool, str]:
    """The order of the symbols in a product: loads come before lengths."""
    return name[0] not in "FPMQTWqpwE", name


# How tightly each kind of formula binds.
_SUM, _SIGNED, _PRODUCT, _POWER, _ATOM = range(5)
_RANKS: dict[Operator, int] = {"+": _SUM, "-": _SUM, "*": _PRODUCT, "/": _PRODUCT, "^": _POWER}


def formula_text(tree: Tree) -> str:
    """The tree as one would type it, in SI base units; the grammar reads it back."""
    if isinstance(tree, Name):
        return tree.name
    if isinstance(tree, Binary):
        if tree.operator == "^":
            return f"{_enclosed(tree.left, _ATOM)}^{_enclosed(tree.right, _ATOM)}"
        if tree.operator in ("+", "-"):
            return f"{formula_text(tree.left)} {tree.operator} {_enclosed(tree.right, _PRODUCT)}"
        return f"{_enclosed(tree.left, _SIGNED)}{tree.operator}{_enclosed(tree.right, _POWER)}"
    if isinstance(tree, (Constant, Approximation)):
        return _constant_text(tree.value)
    if isinstance(tree, Negation):
        return "-" + _enclosed(tree.operand, _PRODUCT)
    if isinstance(tree, Pi):
        return "pi"
    if isinstance(tree, Quantity):
        size = _constant_text(times(tree.number, tree.unit.factor))
        return f"({size}*pi^{tree.unit.pi_power})" if tree.unit.pi_power else size
    if isinstance(tree, Call):
        return f"{tree.function}({', '.join(map(formula_text, tree.arguments))})"
    raise NotANumber


def _enclosed(tree: Tree, rank: int) -> str:
    text = formula_text(tree)
    return f"({text})" if _rank(tree) < rank else text


def _rank(tree: Tree) -> int:
    if isinstance(tree, Binary):
        return _RANKS[tree.operator]
    return _SIGNED if isinstance(tree, Negation) else _ATOM


def _constant_text(value: Fraction) -> str:
    text = exact_decimal(value, 32)
    return text if text and text[0] != "-" else f"({text or value})"
