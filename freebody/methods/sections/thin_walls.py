"""Centre-line formulas for the walls of a thin-walled section."""

import math
from collections.abc import Iterable

from freebody.figures.sections.names import piece_word
from freebody.mechanics.sections.section import Point
from freebody.mechanics.sections.thin_walled import ThinSection, Wall
from freebody.messages import Text, message
from freebody.methods.sections.parallel_axes import PieceProperties
from freebody.methods.structures.statics import offset
from freebody.quantities.algebra.linear import collect
from freebody.quantities.expr import ZERO, Expr, atan2, expr, pi, sqrt, total
from freebody.quantities.printing import name_tex

_STRAIGHT = message(
    r"A wall of length $\ell$ has the area $\ell t$. Its own second moment is $t \ell^3/12$ about the axis across it, "
    "and zero about the axis along it."
)
_SLANTED = message(
    r"A slanted wall of area $A = \ell t$ that spans $\Delta x$ and $\Delta y$ has its own $I_x = A \Delta y^2/12$, "
    r"$I_y = A \Delta x^2/12$ and $I_{xy} = A \Delta x \Delta y/12$."
)
_RING = message(r"A thin tube has the area $2 \pi R t$, and $\pi R^3 t$ about any diameter.")


def _distance(first: Point, second: Point) -> Expr:
    dx, dy = (side if side > 0 else -side for side in map(offset, first, second))
    return sqrt(dx**2 + dy**2) if dx and dy else dx + dy


def radius_of(section: ThinSection, wall: Wall) -> Expr:
    assert wall.centre
    return _distance(section.nodes[wall.start], wall.centre)


def arc_ends(section: ThinSection, wall: Wall) -> tuple[Expr, Expr, Expr, Expr]:
    """x and y of an arc's start, and of its end, from its centre."""
    assert wall.centre
    x0, y0, x1, y1 = (
        offset(centre, own)
        for node in (wall.start, wall.end)
        for centre, own in zip(wall.centre, section.nodes[node], strict=True)
    )
    return x0, y0, x1, y1


def sweep_of(section: ThinSection, wall: Wall) -> Expr:
    """The angle of an arc."""
    x0, y0, x1, y1 = arc_ends(section, wall)
    turn = atan2(x0 * y1 - y0 * x1, x0 * x1 + y0 * y1)
    quarters = float(turn) / (math.pi / 2)
    if abs(quarters - round(quarters)) < 1e-9:
        return (2 * pi, pi / 2, pi, 3 * pi / 2)[round(quarters) % 4]
    return turn if turn > 0 else turn + 2 * pi


def wall_length(section: ThinSection, wall: Wall) -> Expr:
    if wall.centre:
        return sweep_of(section, wall) * radius_of(section, wall)
    return _distance(section.nodes[wall.start], section.nodes[wall.end])


def wall_tex(wall: Wall, backwards: bool = False) -> str:
    first, last = (wall.end, wall.start) if backwards else (wall.start, wall.end)
    return f"{name_tex(first.lstrip('_'))} {name_tex(last.lstrip('_'))}"


def _by_thickness(section: ThinSection, walls: Iterable[Wall]) -> list[tuple[Expr, Expr]]:
    """Each thickness, and the length of wall that has it."""
    lengths: dict[Expr, Expr] = {}
    for wall in walls:
        lengths[wall.t] = lengths.get(wall.t, ZERO) + wall_length(section, wall)
    return [(expr(t), collect(length)) for t, length in lengths.items()]


def slenderness(section: ThinSection, walls: Iterable[Wall]) -> Expr:
    """The integral of ds/t along some walls."""
    return total(length / t for t, length in _by_thickness(section, walls))


def wall_row(section: ThinSection, wall: Wall) -> PieceProperties:
    """For the parallel-axis table: any wall, without the terms in t^3."""
    name, length = piece_word(wall.name or f"${wall.start}{wall.end}$"), wall_length(section, wall)
    area = length * wall.t
    (x0, y0), (x1, y1) = section.nodes[wall.start], section.nodes[wall.end]
    if wall.centre and wall.start != wall.end:
        return _arc_row(section, wall, name, area)
    if wall.centre:
        radius, (x, y) = radius_of(section, wall), map(expr, wall.centre)
        own = pi * radius**3 * wall.t
        return PieceProperties(name, area, x, y, own, own, ZERO, {"R": radius, "t": expr(wall.t)}, _RING)
    dx, dy = offset(x0, x1), offset(y0, y1)
    x, y = collect((expr(x0) + x1) / 2), collect((expr(y0) + y1) / 2)
    Ix, Iy, Ixy = area * (dy * dy) / 12, area * (dx * dx) / 12, area * (dx * dy) / 12
    sizes = {r"\ell": length, "t": expr(wall.t)}
    return PieceProperties(name, area, x, y, Ix, Iy, Ixy, sizes, _SLANTED if dx and dy else _STRAIGHT)


def _arc_row(section: ThinSection, wall: Wall, name: Text, area: Expr) -> PieceProperties:
    assert wall.centre
    radius, sweep = radius_of(section, wall), sweep_of(section, wall)
    x0, y0, x1, y1 = arc_ends(section, wall)
    # From the arc's centre: its centroid, and then its second moments.
    x, y = collect(y1 - y0) / sweep, collect(x0 - x1) / sweep
    polar, skew = radius**2 * sweep, x1 * y1 - x0 * y0
    Ix, Iy, Ixy = (radius * wall.t * part / 2 for part in (polar - skew, polar + skew, y1 * y1 - y0 * y0))
    own = Ix - area * (y * y), Iy - area * (x * x), Ixy - area * (x * y)
    return PieceProperties(name, area, wall.centre[0] + x, wall.centre[1] + y, *own)
