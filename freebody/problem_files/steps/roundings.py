"""Where `ceil` and `floor` would make an honest student's answer a matter of luck."""

from collections.abc import Iterator

from freebody.problems.tolerance import USUAL
from freebody.quantities import trees
from freebody.quantities.expr import Expr
from freebody.quantities.reworking import rebuilt
from freebody.quantities.trees import Call, Tree

# Of the distance between two whole numbers. Without it, no large number would ever be clear of a step.
_WIDEST_MARGIN = 0.25


def near_a_step(formula: Expr) -> Iterator[Expr]:
    """The values that the formula rounds, and that lie within the usual tolerance of a whole number but not on it."""
    for argument in map(rebuilt, _rounded(formula.tree)):
        size = abs(float(argument))
        margin = min(float(USUAL) * size, _WIDEST_MARGIN)
        if not argument.symbolic and trees.WHOLE_WITHIN * size < abs(size - round(size)) < margin:
            yield argument


def _rounded(tree: Tree) -> Iterator[Tree]:
    waiting = [tree]
    while waiting:
        tree = waiting.pop()
        if isinstance(tree, Call) and tree.function in trees.ROUNDINGS:
            yield tree.arguments[0]
        waiting += trees.branches(tree)
