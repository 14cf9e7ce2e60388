"""Cells of thin-walled tubes. Each stands on the upright wall from B up to A, and its walls run anticlockwise."""

from dataclasses import dataclass
from itertools import pairwise

from freebody.generators.torsion._shafts import made_of
from freebody.mechanics.sections.section import Point
from freebody.mechanics.sections.thin_walled import Wall
from freebody.methods.sections.sizes import size_near
from freebody.problems.drawing.material import Material
from freebody.problems.kit import ZERO, Expr, Kind, Problem, Text, Var, message, pi, sentences

TORQUE = Kind("kN*m", "kip*in")
HALF_CIRCLE = message(r"The half circle has the radius $R = h/2$, so its area is $\pi h^2/8$ and its arc $\pi h/2$.")
_CENTRE_LINE = message(
    "The outline is symmetric about a horizontal axis, and dimensions are to the walls' centre lines. "
    "Warping is free; neglect stress peaks at the corners."
)


@dataclass(frozen=True)
class Cell:
    """Its outer walls and their nodes. `area` lies within the centre line, and `far` ends its width."""

    nodes: dict[str, Point]
    walls: list[Wall]
    area: Expr
    far: str | None


def cell(p: Problem, kind: str, side: int, h: Var, t: Var, width: str) -> Cell:
    """A rectangle, triangle, half circle or round-ended rectangle, on the right (`side` 1) or the left of AB."""
    low, high = (f"_{end}{'R' if side > 0 else 'L'}" for end in ("low", "high"))
    nodes: dict[str, Point] = {"A": (ZERO, h), "B": (ZERO, ZERO)}
    if kind == "half circle":
        start, end = ("B", "A") if side > 0 else ("A", "B")
        return Cell(nodes, [Wall(start, end, t, (ZERO, h / 2))], pi * h**2 / 8, None)
    b = size_near(p, width, h, *((0.6, 1.1) if kind == "round end" else (0.7, 1.8)), about="width of the cell")
    if kind == "triangle":
        nodes[low], route, area = (side * b, h / 2), ["B", low, "A"], b * h / 2
    else:
        nodes |= {low: (side * b, ZERO), high: (side * b, h)}
        route, area = ["B", low, high, "A"], b * h
    walls = [Wall(start, end, t) for start, end in pairwise(route[::side])]
    if kind == "round end":
        walls[1], area = Wall(walls[1].start, walls[1].end, t, (side * b, h / 2)), area + pi * h**2 / 8
    return Cell(nodes, walls, area, low)


def state(p: Problem, T: Var, L: Var, metal: Material, walls: Text) -> None:
    """The statement of a twisted tube, with the sentences on its `walls`."""
    twisted = message("Torques {T=} twist the two ends of a thin-walled tube of length {L=}.", T=T, L=L)
    p.text(sentences(twisted, made_of(metal), walls, _CENTRE_LINE))
