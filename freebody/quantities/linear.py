"""Collecting like terms, so that a lever arm reads `b` and not `(a + b) - a`."""

from fractions import Fraction

from freebody.quantities import trees
from freebody.quantities.expr import ONE, Expr, Value, Var, bind, expr, total
from freebody.quantities.trees import Tree

Terms = dict[Tree, Fraction]
_ONE = Fraction(1)


def linear_terms(tree: Tree) -> Terms:
    """The tree as a sum of rational multiples of other trees."""
    op = tree[0]
    if op == "name":
        return {tree: _ONE}
    if op == "num":
        return {ONE.tree: tree[1]} if tree[1] else {}
    if op == "quantity":
        return {("quantity", Fraction(1), tree[2]): tree[1]} if tree[1] else {}
    if op == "neg":
        return _scaled(linear_terms(tree[1]), Fraction(-1))
    if op in ("+", "-"):
        terms = linear_terms(tree[1])
        for term, factor in linear_terms(tree[2]).items():
            signed = factor if op == "+" else -factor
            terms[term] = terms[term] + signed if term in terms else signed
        return {term: factor for term, factor in terms.items() if factor}
    if op in ("*", "/"):
        left, right = linear_terms(tree[1]), linear_terms(tree[2])
        if right.keys() == {ONE.tree}:
            return _scaled(left, right[ONE.tree] if op == "*" else 1 / right[ONE.tree])
        if op == "*" and left.keys() == {ONE.tree}:
            return _scaled(right, left[ONE.tree])
    return {tree: Fraction(1)}


def _scaled(terms: Terms, factor: Fraction) -> Terms:
    return {term: own * factor for term, own in terms.items()}


def collect(value: Value) -> Expr:
    """The same value with like terms gathered, positive ones first."""
    if isinstance(value, Var):
        return value
    terms = sorted(linear_terms(expr(value).tree).items(), key=lambda item: item[1] < 0)
    return total(_multiple(term, factor) for term, factor in terms)


def _multiple(term: Tree, factor: Fraction) -> Expr:
    if factor < 0:
        return -_multiple(term, -factor)
    if term[0] == "quantity":
        scaled = ("quantity", factor, term[2])
        return Expr(scaled, trees.evaluate(scaled, {}), term[2].dimension)
    return factor.numerator * bind(term, lambda leaf: leaf[2]) / factor.denominator
