"""Collecting like terms, so that a lever arm reads `b` and not `(a + b) - a`."""

from fractions import Fraction

from freebody.quantities.arithmetic import negative, over, plus, times
from freebody.quantities.expr import ONE, Expr, Value, Var, expr, total
from freebody.quantities.reworking import rebuilt
from freebody.quantities.trees import (
    Binary,
    Constant,
    Name,
    Negation,
    Quantity,
    Tree,
)

Terms = dict[Tree, Fraction]
_ONE = Fraction(1)


def linear_terms(tree: Tree) -> Terms:
    """The tree as a sum of rational multiples of other trees."""
    if isinstance(tree, Name):
        return {tree: _ONE}
    if isinstance(tree, Constant):
        return {ONE.tree: tree.value} if tree.value else {}
    if isinstance(tree, Quantity):
        return {Quantity(_ONE, tree.unit): tree.number} if tree.number else {}
    if isinstance(tree, Negation):
        return {term: negative(factor) for term, factor in linear_terms(tree.operand).items()}
    if isinstance(tree, Binary) and tree.operator in ("+", "-"):
        terms = linear_terms(tree.left)
        for term, factor in linear_terms(tree.right).items():
            signed = factor if tree.operator == "+" else negative(factor)
            terms[term] = plus(terms[term], signed) if term in terms else signed
        return {term: factor for term, factor in terms.items() if factor}
    if isinstance(tree, Binary) and tree.operator in ("*", "/"):
        left, right = linear_terms(tree.left), linear_terms(tree.right)
        if (number := _pure_number(right)) is not None:
            return _scaled(left, number if tree.operator == "*" else over(_ONE, number))
        if tree.operator == "*" and (number := _pure_number(left)) is not None:
            return _scaled(right, number)
    return {tree: _ONE}


def _pure_number(terms: Terms) -> Fraction | None:
    """The number that the terms come to, if they hold nothing else."""
    if len(terms) != 1:
        return None
    [(term, factor)] = terms.items()
    return factor if isinstance(term, Constant) else None


def _scaled(terms: Terms, factor: Fraction) -> Terms:
    return {term: times(own, factor) for term, own in terms.items()}


def collect(value: Value) -> Expr:
    """The same value with like terms gathered, positive ones first."""
    if isinstance(value, Var):
        return value
    terms = sorted(linear_terms(expr(value).tree).items(), key=lambda item: item[1].numerator < 0)
    return total(_multiple(term, factor) for term, factor in terms)


def _multiple(term: Tree, factor: Fraction) -> Expr:
    if factor.numerator < 0:
        return -_multiple(term, negative(factor))
    if isinstance(term, Quantity):
        return rebuilt(Quantity(factor, term.unit))
    return rebuilt(term) if factor is _ONE else factor.numerator * rebuilt(term) / factor.denominator


def gathered(product: Expr) -> Expr:
    """A product of symbols with its numbers and powers gathered: q 2a a becomes 2 q a^2. Others stay as written."""
    if not product.symbolic:
        return product
    powers: dict[Tree, int] = {}

    def number_in(tree: Tree, power: int) -> Fraction:
        match tree:
            case Constant(value):
                return value**power
            case Negation(operand):
                return -number_in(operand, power) if power % 2 else number_in(operand, power)
            case Binary("*", left, right):
                return number_in(left, power) * number_in(right, power)
            case Binary("/", left, right):
                return number_in(left, power) * number_in(right, -power)
            case Binary("^", base, Constant(exponent)) if exponent.denominator == 1:
                return number_in(base, power * int(exponent))
        powers[tree] = powers.get(tree, 0) + power
        return Fraction(1)

    number = number_in(product.tree, 1)
    above, below = expr(number.numerator), expr(number.denominator)
    for tree, power in powers.items():
        if power > 0:
            above *= rebuilt(tree) ** power
        elif power < 0:
            below *= rebuilt(tree) ** -power
    return above / below
