"""The moment-area method, with the M/EI diagram of a level beam drawn by parts.

The area between two points is the change of slope. Its moment about one of them is how far that point lies above
the tangent at the other.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from freebody.figures.primitives import Figure
from freebody.figures.scene import stacked
from freebody.figures.structures.beams import Patch, curvature_areas
from freebody.figures.structures.sketch import Sketch
from freebody.mechanics.structures.structure import LineLoad, Structure
from freebody.messages import Message, Text, message
from freebody.methods.beams.stretches import sense, stretch, walk
from freebody.methods.structures.free_bodies import draw_cut
from freebody.methods.structures.statics import Reactions, applied, distance, held, intensity, offset, position
from freebody.problems.problem import Problem
from freebody.quantities.algebra.linear import collect
from freebody.quantities.expr import Expr, Var, total
from freebody.quantities.kinds import MOMENT, ROTATION

_SHAPES: list[list[Text]] = [
    [message("rectangle"), "$M/(EI)$", r"$M \ell/(EI)$", r"$\ell/2$"],
    [message("triangle"), r"$V \ell/(EI)$", r"$V \ell^2/(2EI)$", r"$2\ell/3$"],
    [message("parabola"), r"$q \ell^2/(2EI)$", r"$q \ell^3/(6EI)$", r"$3\ell/4$"],
]


@dataclass(frozen=True)
class Area:
    """On the member from `start` to `end`, under a curve that grows from `start` with this power."""

    size: Var
    start: str
    end: str
    power: int

    def arm(self, structure: Structure, node: str) -> Expr:
        """From the centroid to a node outside the member, or at one of its ends."""
        length, n = distance(structure, self.start, self.end), self.power
        if distance(structure, node, self.start) < distance(structure, node, self.end):
            return distance(structure, node, self.start) + (n + 1) * length / (n + 2)
        return distance(structure, node, self.end) + length / (n + 2)

    def patch(self, structure: Structure) -> Patch:
        start, end = structure.point(self.start)[0], structure.point(self.end)[0]
        return Patch(start, end, self.power, float(self.size) * (self.power + 1) / abs(end - start), self.size.tex)


def areas(
    p: Problem,
    structure: Structure,
    known: Reactions,
    start: str,
    end: str,
    drawing: Callable[[], Sketch] | None = None,
) -> list[Area]:
    """Add a step for each area, walking from the beam's end `start` to `end`. They are drawn under the `drawing`.

    On a member, the moment at its start gives a rectangle, the force there a triangle, and a line load the rest.
    """
    found: list[Area] = []
    p.explain(
        message(
            r"**Areas of $M/EI$.** Walk from ${start}$ to ${end}$. On a stretch of length $\ell$, the moment $M$ at "
            "its start, the force $V$ there and a uniform load $q$ each give an area. One that hogs is negative.",
            start=start,
            end=end,
        )
    )
    p.table([message("shape"), message("height"), message("area"), message("centroid from the start")], _SHAPES)
    if drawing:
        p.diagram(lambda: _with_areas(drawing().dimensions(named=True), found))
    nodes, forward = walk(structure, start, end), sense(structure, start, end)
    for index, (first, last) in enumerate(pairwise(nodes), 1):
        behind = held(structure, known, nodes[:index]) + applied(structure, nodes[:index])
        moment = total(-forward * action.about(position(structure, first)) for action in behind)
        if moment and index > 1:
            draw_cut(p, structure, known, nodes[: index - 1], first, {})
            moment = p.step(f"M_{first}", moment, MOMENT, show="numbers")
        member = stretch(structure, first, last, {})
        bands = [load for load in member.loads if isinstance(load, LineLoad)]
        here, there = (total(intensity(member, band, "y", node) for band in bands) for node in (first, last))
        force = total(action.size for action in behind if action.axis == "y")
        length, EI = distance(structure, first, last), structure.member(first, last).EI
        for power, size in enumerate((moment, force, here, offset(here, there) / length)):
            if size:
                size = size if size > 0 else -collect(-size)
                area = size * length ** (power + 1) / (math.factorial(power + 1) * EI)
                lead = _shape_on("".join(sorted((first, last))), power)
                found.append(Area(p.step(f"A_{len(found) + 1}", area, ROTATION, lead=lead), first, last, power))
    return found


def _with_areas(drawing: Sketch, found: Sequence[Area]) -> Figure:
    return stacked(drawing, curvature_areas([area.patch(drawing.structure) for area in found], drawing.view))


def _shape_on(member: str, power: int) -> Message:
    return (
        message(r"\text{rectangle on } {member}", member=member),
        message(r"\text{triangle on } {member}", member=member),
        message(r"\text{parabola on } {member}", member=member),
        message(r"\text{cubic on } {member}", member=member),
    )[power]


def lying_on(found: Sequence[Area], structure: Structure, start: str, end: str) -> list[Area]:
    return [area for area in found if {area.start, area.end} <= set(walk(structure, start, end))]


def turn(found: Sequence[Area], structure: Structure, start: str, end: str) -> Expr:
    """The anticlockwise rotation at `end` less that at `start`."""
    return sense(structure, start, end) * total(area.size for area in lying_on(found, structure, start, end))


def deviation(found: Sequence[Area], structure: Structure, tangent: str, node: str) -> Expr:
    """How far `node` lies above the tangent at the node `tangent`."""
    return total(area.size * area.arm(structure, node) for area in lying_on(found, structure, tangent, node))
