"""Formulas as plain trees: their arithmetic, and their text in the safe grammar.

A tree is a tuple that starts with its operation:

    ("num", Fraction)   ("approx", Fraction)   ("pi",)   ("quantity", Fraction, Unit)
    ("name", str, ...)  ("string", str)        ("neg", x)  ("call", name, x, ...)
    ("+", x, y), and likewise - * / ^ < <= > >= == != and or
"""

import math
import operator
from collections.abc import Callable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

from freebody.quantities.numbers import Number, number_text

Tree = tuple[Any, ...]

LEAVES = frozenset({"num", "approx", "pi", "quantity", "name", "string"})
_LARGEST_POWER_BITS = 20_000


def _without_noise(total: Number, x: Number) -> Number:
    # What is left when irrational terms cancel is noise, not a tiny answer.
    if isinstance(total, float) and abs(total) < 1e-13 * abs(float(x)):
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
        if abs(n) * (x.numerator.bit_length() + x.denominator.bit_length()) > _LARGEST_POWER_BITS:
            raise OverflowError("the power is too large")
        if n.denominator == 1:
            return x ** int(n)
        if n.denominator == 2:
            return square_root(x) ** n.numerator
    return math.pow(x, n)


def _circular(function: Callable[[float], float]) -> Callable[[Number], float]:
    def snapped(angle: Number) -> float:
        value = function(float(angle))
        return 0.0 if abs(value) < 1e-15 * abs(float(angle)) else value

    return snapped


OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": lambda x, y: _without_noise(x + y, x),
    "-": lambda x, y: _without_noise(x - y, x),
    "*": operator.mul,
    "/": operator.truediv,
    "^": power,
    "neg": operator.neg,
}
COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}
# Angles are in radians.
FUNCTIONS: dict[str, Callable[..., Any]] = {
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
}


def evaluate(tree: Tree, values: Mapping[str, Number]) -> Number:
    """The value in SI base units. Raises ArithmeticError or ValueError where there is none."""
    op = tree[0]
    result: Number
    if op == "name":
        result = values[tree[1]]
    elif op in OPERATIONS:
        result = OPERATIONS[op](*[evaluate(branch, values) for branch in tree[1:]])
    elif op == "num":
        result = tree[1]
    elif op == "call":
        result = FUNCTIONS[tree[1]](*[evaluate(branch, values) for branch in tree[2:]])
    elif op == "pi":
        result = math.pi
    elif op == "quantity":
        result = tree[1] * tree[2].size
    elif op == "approx":
        result = float(tree[1])
    else:
        raise ValueError("this is not a number")
    return result


def branches(tree: Tree) -> Tree:
    if tree[0] in LEAVES:
        return ()
    return tree[2:] if tree[0] == "call" else tree[1:]


def leaves(tree: Tree) -> list[Tree]:
    found, waiting = [], [tree]
    while waiting:
        tree = waiting.pop()
        if tree[0] in LEAVES:
            found.append(tree)
        else:
            waiting += tree[: 1 if tree[0] == "call" else 0 : -1]
    return found


def names(tree: Tree) -> set[str]:
    return {leaf[1] for leaf in leaves(tree) if leaf[0] == "name"}


_RANK = {"+": 1, "-": 1, "neg": 2, "*": 3, "/": 3, "^": 4}


def formula_text(tree: Tree) -> str:
    """The tree as one would type it, in SI base units; the grammar reads it back."""
    op = tree[0]
    if op == "name":
        return str(tree[1])
    if op in ("num", "approx"):
        return _constant_text(tree[1])
    if op == "pi":
        return "pi"
    if op == "quantity":
        size = _constant_text(tree[1] * tree[2].factor)
        return f"({size}*pi^{tree[2].pi_power})" if tree[2].pi_power else size
    if op == "call":
        return f"{tree[1]}({', '.join(map(formula_text, tree[2:]))})"
    if op == "neg":
        return "-" + _enclosed(tree[1], 3)
    if op == "^":
        return f"{_enclosed(tree[1], 5)}^{_enclosed(tree[2], 5)}"
    left, right = _enclosed(tree[1], min(_RANK[op], 2)), _enclosed(tree[2], 3 if op in "+-" else 4)
    return f"{left} {op} {right}" if op in "+-" else f"{left}{op}{right}"


def _enclosed(tree: Tree, rank: int) -> str:
    text = formula_text(tree)
    return f"({text})" if _RANK.get(tree[0], 5) < rank else text


def _constant_text(value: Fraction) -> str:
    text = number_text(value, 32)
    if Decimal(text) != value:
        return f"({value})"
    return f"({text})" if value < 0 else text
