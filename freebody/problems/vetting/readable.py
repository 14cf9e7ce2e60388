"""Which givens a student can read from the values that a page prints."""

from collections.abc import Iterable
from typing import cast

from freebody.mechanics.algebra.elimination import Vector, solve_linear
from freebody.mechanics.structures.kinematics import Exact
from freebody.problems.variant import Variant
from freebody.quantities import trees
from freebody.quantities.algebra.linear import Terms, linear_terms
from freebody.quantities.expr import Expr, Var, VarName
from freebody.quantities.trees import (
    Constant,
    Quantity,
    Tree,
)
from freebody.quantities.units import NONE


def is_readable(value: Expr) -> bool:
    """Whether its printed value says all that a student needs: it is a plain sum of givens and symbols."""
    if not value.variables:
        return True
    return all(isinstance(term, VarName) and term.var.role != "step" for term in _unknowns(value))


def missing_givens(variant: Variant) -> list[Var]:
    """Givens that an answer needs, and that no sum or difference of the values on the page yields."""
    asked = [part.var for part in variant.value_parts]
    known = _isolated(variant.page.shown) - {var.tree for var in asked}
    needed, waiting = set[Var](), asked
    waiting += [var for part in variant.function_parts for var in part.function.variables]
    while waiting:
        var = waiting.pop()
        if var not in needed and var.tree not in known:
            needed.add(var)
            waiting += var.formula.variables
    return [var for var in variant.givens if var in needed and var.role == "given"]


def _unknowns(value: Expr) -> Terms:
    """Its terms, without those that the page prints as they are."""
    return {_multiplier(term): factor for term, factor in linear_terms(value.tree).items() if not _is_printed(term)}


def _is_printed(term: Tree) -> bool:
    if isinstance(term, VarName):
        return term.var.role == "symbol"
    return isinstance(term, (Quantity, Constant))


def _multiplier(term: Tree) -> Tree:
    """With symbols, `n*q*a` is printed as 3qa, which tells n."""
    named = {leaf.var for leaf in trees.leaves(term) if isinstance(leaf, VarName)}
    numbers = [var for var in named if var.role != "symbol"]
    is_multiple = len(named) > len(numbers) == 1 and numbers[0].role == "given" and numbers[0].dimension == NONE
    return numbers[0].tree if is_multiple else term


def _isolated(shown: Iterable[Expr]) -> set[Tree]:
    """The terms that the values fix: no change that leaves all the values as they are can move them."""
    rows = [_unknowns(value) for value in shown]
    terms = list(dict.fromkeys(term for row in rows for term in row))
    changes = solve_linear(cast(list[Vector], rows), terms, Exact)[1]
    return {term for term in terms if not any(term in change for change in changes)}
