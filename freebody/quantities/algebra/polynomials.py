"""Formulas as polynomials in one name."""

from collections.abc import Mapping
from fractions import Fraction
from functools import reduce
from itertools import zip_longest

from freebody.quantities.numbers import Number
from freebody.quantities.trees import OPERATIONS, Binary, Name, Negation, Tree, evaluate, names

_HIGHEST_POWER = 12


def coefficients(tree: Tree, name: str, values: Mapping[str, Number]) -> list[Number] | None:
    """Those of the powers of `name`, from the constant up, or None if the formula is no polynomial in it."""
    if name not in names(tree):
        return [evaluate(tree, values)]
    if isinstance(tree, Name):
        return [Fraction(0), Fraction(1)]
    if isinstance(tree, Negation):
        inner = coefficients(tree.operand, name, values)
        return None if inner is None else [-number for number in inner]
    if not isinstance(tree, Binary):
        return None
    left, right = coefficients(tree.left, name, values), coefficients(tree.right, name, values)
    if left is None or right is None:
        return None
    if tree.operator in ("+", "-"):
        return [OPERATIONS[tree.operator](*pair) for pair in zip_longest(left, right, fillvalue=Fraction(0))]
    if tree.operator == "*":
        return _product(left, right)
    if len(right) > 1:
        return None
    if tree.operator == "/":
        return [number / right[0] for number in left]
    return reduce(_product, [left] * int(right[0])) if right[0] in range(1, _HIGHEST_POWER + 1) else None


def _product(first: list[Number], second: list[Number]) -> list[Number]:
    product: list[Number] = [Fraction(0)] * (len(first) + len(second) - 1)
    for i, one in enumerate(first):
        for k, other in enumerate(second):
            product[i + k] = OPERATIONS["+"](product[i + k], one * other)
    return product
