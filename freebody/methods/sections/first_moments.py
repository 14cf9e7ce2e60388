"""First moments and the plastic neutral axis, for sections made of rectangles."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from freebody.errors import InputError
from freebody.mechanics.sections.section import Rectangle, Section
from freebody.messages import message
from freebody.methods.sections.parallel_axes import PieceProperties
from freebody.problems.problem import Problem
from freebody.quantities.algebra.linear import collect
from freebody.quantities.expr import ZERO, Expr, expr, same, total
from freebody.quantities.kinds import SIZE
from freebody.quantities.numbers import number_tex

# Its bottom and top levels, and the width of material between them.
Layer = tuple[Expr, Expr, Expr]


def layers(section: Section) -> Iterator[Layer]:
    """The section as a stack of rectangles, from the bottom up."""
    pieces = [piece for piece in section.pieces if isinstance(piece, Rectangle)]
    if len(pieces) < len(section.pieces):
        raise InputError("this hand method takes only sections made of rectangles.")
    found = [collect(level) for piece in pieces for level in (piece.y, piece.y + piece.height)]
    levels = {level.value: level for level in found}
    for low, high in pairwise(levels[key] for key in sorted(levels)):
        cut = [piece for piece in pieces if low >= piece.y and high <= piece.y + piece.height]
        yield low, high, collect(total(-expr(piece.width) if piece.hole else piece.width for piece in cut))


def tabulate_layers(p: Problem, section: Section) -> None:
    """Add a table of the layers' widths and top levels, if there are several."""
    stack, shown_in = list(layers(section)), p.unit(SIZE)
    if len(stack) == 1:
        return

    def size(length: Expr) -> str:
        return number_tex(length.value / shown_in.size, 6)

    def row(low: Expr, high: Expr, width: Expr) -> list[str]:
        return [f"${size(width)}$", f"${size(low)} + {size(high - low)} = {size(high)}$" if low else f"${size(high)}$"]

    p.explain(message("**Layers.** Add up the heights, from the bottom edge to the top."))
    heads = [message("width (${unit}$)", unit=shown_in.tex), message("reaches up to (${unit}$)", unit=shown_in.tex)]
    p.table(heads, (row(*layer) for layer in stack))


def _area_and_middle(layer: Layer, rows: Sequence[PieceProperties]) -> tuple[Expr, Expr]:
    """From the table, if one of its rows is this layer."""
    low, high, width = layer
    area, middle = width * collect(high - low), collect((low + high) / 2)
    return next(((row.A, row.y) for row in rows if same(row.A, area) and same(row.y, middle)), (area, middle))


def first_moment(
    section: Section, axis: Expr, side: int, beyond: Expr | None = None, *, rows: Sequence[PieceProperties] = ()
) -> Expr:
    """The size of the first moment, about a level axis, of the area above it (`side` 1) or below it (-1).

    With `beyond`, a level at which the width changes, only the area past that level counts. `rows` are those of a
    parallel-axis table, whose entries are used again.
    """
    whole = ZERO
    for low, high, width in layers(section):
        near, far = (low, high)[::side]
        if (near - (axis if beyond is None else beyond)) * side >= 0:
            area, middle = _area_and_middle((low, high, width), rows)
            whole += area * (middle - axis if side > 0 else axis - middle)
        elif beyond is None and (far - axis) * side > 0:
            whole += width * (far - axis if side > 0 else axis - far) ** 2 / 2
    return whole


def halving_level(section: Section, area: Expr, rows: Sequence[PieceProperties] = ()) -> Expr:
    """The level with half of the area below it."""
    below = ZERO
    for low, high, width in layers(section):
        if below + width * (high - low) >= area / 2:
            break
        below += _area_and_middle((low, high, width), rows)[0]
    return low + (area / 2 - below) / width
