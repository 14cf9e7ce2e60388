"""Functions of a coordinate, as the page and the key write them."""

from collections.abc import Callable
from fractions import Fraction

from freebody.quantities import trees
from freebody.quantities.algebra.polynomials import coefficients
from freebody.quantities.algebra.tidy import simplified
from freebody.quantities.expr import Expr, Var, bind, expr, literal, total
from freebody.quantities.numbers import Number, round_figures
from freebody.quantities.reworking import changed, rebuilt
from freebody.quantities.trees import Binary, Call, Negation, Tree
from freebody.quantities.units import Unit, unit

_IMPERIAL = ("ft", "in")


def coordinate(name: str, tex: str, shown_in: Unit, inside: Number) -> Var:
    """A symbol that belongs to one function, and not to the problem. It stands in for the place `inside`."""
    return Var(name, tex, "symbol", literal(Fraction(inside)), shown_in)


def value_at(function: Expr, x: Var, place: Expr) -> Expr:
    return changed(function, {var: var for var in function.variables} | {x: place})


def in_numbers(function: Expr, x: Var, shown_in: Unit, figures: int | None) -> Expr:
    """With x and the result as numbers of their units, and a polynomial multiplied out. None keeps it exact."""

    def written(number: Number) -> Expr:
        if figures is None and isinstance(number, Fraction):
            return expr(number)
        if number < 0:
            return -written(-number)
        return literal(Fraction(round_figures(number, figures or 15)))

    bare = Var(x.name, x.tex, "symbol", literal(Fraction(x.to(x.unit))), unit(""))
    found = coefficients(function.tree, x.name, {var.name: var.value for var in function.variables})
    if found is None:
        return _folded(function, x, bare, shown_in, written)
    numbers = [number * x.unit.size**power / shown_in.size for power, number in enumerate(found)]
    return total(written(number) * (bare**power if power else 1) for power, number in enumerate(numbers) if number)


def _folded(function: Expr, x: Var, bare: Var, shown_in: Unit, written: Callable[[Number], Expr]) -> Expr:
    """As it stands, with each piece that lacks x as one number of a coherent system."""
    length = x.unit.size
    force = unit("kip" if x.unit.text in _IMPERIAL else "kN").size
    forces, lengths, *_ = function.dimension
    if forces:
        force = trees.power(shown_in.size / trees.power(length, Fraction(lengths)), 1 / Fraction(forces))

    def size(value: Expr) -> Number:
        return trees.power(force, Fraction(value.dimension[0])) * trees.power(length, Fraction(value.dimension[1]))

    def folded(tree: Tree) -> Tree:
        if x.name not in trees.names(tree):
            piece = rebuilt(tree)
            return written(piece.value / size(piece)).tree
        match tree:
            case Binary(operator, left, right):
                return Binary(operator, folded(left), folded(right))
            case Negation(operand):
                return Negation(folded(operand))
            case Call(name, arguments):
                return Call(name, tuple(map(folded, arguments)))
        return bare.tree

    return written(size(function) / shown_in.size) * bind(folded(function.tree), lambda _: bare)


def result(function: Expr, x: Var, shown_in: Unit, figures: int | None, symbolic: bool) -> Expr:
    """As a student would give it."""
    return simplified(function) if symbolic else in_numbers(function, x, shown_in, figures)
