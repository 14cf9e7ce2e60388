"""Draws any thin-walled section to scale, with its dimensions or its shear flow."""

import cmath
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import pairwise
from typing import Self

from freebody.figures import symbols
from freebody.figures.primitives import CENTRE_LINE, DIAGRAM, THIN, Figure, Style
from freebody.figures.scene import DOWN, LEFT, RIGHT, UP, Caption, draw, heading
from freebody.figures.sections.plan import Plan
from freebody.mechanics.sections.thin_walled import ThinSection, Wall
from freebody.mechanics.structures.structure import stand_in
from freebody.messages import message
from freebody.quantities.algebra.linear import collect
from freebody.quantities.expr import Var, expr, same, sqrt
from freebody.quantities.numbers import number_tex
from freebody.quantities.printing import name_tex

_THINNEST, _SLIT, _LONGEST_MITRE = 0.55, 0.7, 6.0
# An outline thinner than a screen's pixel vanishes in viewers that snap lines to pixels.
_RIM = 0.3


def _shares(count: int) -> list[float]:
    return [i / count for i in range(count + 1)]


def _mitre(walls: Sequence[tuple[complex, float]], rim: float) -> list[complex]:
    """Where the outer faces of two walls meet, if that is just beyond their node. Each is its way and half depth."""
    (first, a), (second, b) = walls
    sine = abs((second / first).imag)
    tip = -(first * (b + rim) + second * (a + rim)) / sine
    return [tip] if abs(tip) < _LONGEST_MITRE and all((tip / way).real <= 0 for way in (first, second)) else []


class ThinSketch(Plan):
    """Thin walls are drawn thicker than scale, in proportion to each other."""

    def __init__(self, section: ThinSection, size: float = 38.0, width: float = 0.0) -> None:
        self.section = section
        extremes = [section.along(wall, s)[0] for wall in section.walls for s in _shares(48 if wall.centre else 1)]
        words = message(
            "A thin-walled section. Walls: {walls}. Closed cells: {cells}.",
            walls=len(section.walls),
            cells=len(section.loops),
        )
        super().__init__(words, extremes, width or size, size, section)
        self.named = True
        self._swell = max(self.view.scale, _THINNEST / min(stand_in(wall.t) for wall in section.walls))

    def along(self, wall: Wall, share: float) -> tuple[complex, complex]:
        """A point on the page, and the normal there that points away from the middle of the figure."""
        point, tangent = self.section.along(wall, share)
        middle, way = self.section.along(wall, 0.5)
        inward = not wall.centre and ((self.page(middle) - complex(self.right, self.top) / 2) / way).imag > 1e-6
        return self.page(point), tangent * (1j if inward else -1j)

    def depth(self, wall: Wall) -> float:
        return min(2.2, stand_in(wall.t) * self._swell)

    def walls(self) -> Self:
        """Each is a dark line under a narrower light one, so that they merge where they meet."""
        for colour, rim in (("ink", _RIM), ("solid", 0.0)):
            for wall in self.section.walls:
                line = [self.along(wall, share)[0] for share in _shares(48 if wall.centre else 1)]
                for node, end in ((wall.start, 0), (wall.end, -1)):
                    outward, beyond = self.section.along(wall, -end)[1] * (1 if end else -1), self._overrun(wall, node)
                    if beyond is None:
                        self._slanted_corner(node, colour, rim)
                    else:
                        line[end] += outward * (beyond + rim)
                self.scene.line(*line, style=Style(colour, self.depth(wall) + 2 * rim))
        return self

    def _slanted_corner(self, node: str, colour: str, rim: float) -> None:
        """Fills the gap between the walls' end faces: to a point if their outer faces meet, and else with a bevel."""
        walls = [
            (self.section.along(wall, share)[1] * (-1 if share else 1), self.depth(wall) / 2)
            for wall in self.section.walls
            for share, end in enumerate((wall.start, wall.end))
            if end == node
        ]
        is_pointed = len(walls) == 2 and all(_mitre(walls, extra) for extra in (0.0, _RIM))
        arms = [way * side * (half + rim * is_pointed) for way, half in walls for side in (1j, -1j)]
        arms += _mitre(walls, rim) if is_pointed else []
        corners = [self.at(*self.section.nodes[node]) + arm for arm in sorted(arms, key=cmath.phase)]
        self.scene.polygon(*corners, style=Style(colour, 0.02, colour))
        if rim and not is_pointed:
            # One stroke round the bevel would have spikes at its sharp corners.
            for corner, following in pairwise([*corners, corners[0]]):
                self.scene.line(corner, following, style=Style(colour, 2 * rim))
            for corner in corners:
                self.scene.circle(corner, rim, Style(colour, 0.02, colour))

    def _overrun(self, wall: Wall, node: str) -> float | None:
        """How far a wall runs past a node to fill a square corner; None where walls meet at a slant."""
        section = self.section
        met = [(other, share) for other in section.walls for share in (0, 1) if (other.start, other.end)[share] == node]
        if len(met) == 1:
            return -_SLIT if list(section.points.values()).count(section.points[node]) > 1 else 0.0
        own = section.along(wall, node != wall.start)[1]
        turns = [(section.along(other, share)[1] / own, self.depth(other)) for other, share in met]
        if any(abs(turn.real * turn.imag) > 1e-6 for turn, _ in turns):
            return None
        if any(abs(turn.imag) < 0.5 for (turn, _), (other, _) in zip(turns, met, strict=True) if other is not wall):
            return 0.25
        return max(0.25, *(depth / 2 * abs(turn.imag) for turn, depth in turns))

    def measure(self, first: str, second: str, out: complex, row: int = 0) -> Self:
        """One dimension between two nodes, on the side `out`."""
        nodes = self.section.nodes
        self.chain(self.stations([nodes[first], nodes[second]], 1 if out.real else 0), out, row)
        return self

    def dimensions(self) -> Self:
        """Every coordinate of a node or of an arc's centre, in one chain for heights and one for widths."""
        section = self.section
        centres = [wall.centre for wall in section.walls if wall.centre]
        points = [*section.nodes.values(), *centres]
        for axis, sides in ((1, (RIGHT, LEFT)), (0, (DOWN, UP))):
            stations = self.stations(points, axis)
            # On the side where the extension lines are shortest.
            middle = complex(self.right, self.top) / 2
            reach = {out: sum(max(((at - middle) / out).real for at in s.points) for s in stations) for out in sides}
            self.chain(stations, max(sides, key=lambda out: round(reach[out], 6)))
        return self.radii()

    def _extend(self, start: complex, foot: complex, out: complex) -> None:
        """From an arc's centre it is a centre line, which cannot be taken for a wall."""
        at_a_node = any(abs(self.page(point) - start) < 1e-6 for point in self.section.points.values())
        self.scene.line(start + out, foot + out * 1.2, style=THIN if at_a_node else CENTRE_LINE)

    def radii(self) -> Self:
        for wall in self.section.walls:
            if wall.centre:
                centre = self.at(*wall.centre)
                way = max((self.along(wall, 0.5)[1] * heading(turn) for turn in (-40, 40)), key=lambda way: way.imag)
                dx, dy = (
                    collect(expr(a) - b) for a, b in zip(self.section.nodes[wall.start], wall.centre, strict=True)
                )
                radius = sqrt(dx**2 + dy**2) if dx and dy else dx + dy
                if radius < 0:
                    radius = -radius
                tip = centre + way * float(radius) * self.view.scale
                if self.depth(wall) > 0.9:
                    self.scene.line(*(self.along(wall, share)[0] for share in _shares(48)), style=CENTRE_LINE)
                symbols.arrow(self.scene, centre, tip, width=0.14)
                for arm in (1, 1j):
                    self.scene.line(centre - arm, centre + arm, style=THIN)
                size = self.size_tex(radius)
                beyond = tip + way * (self.depth(wall) / 2 + 2.5)
                self.scene.line(tip, beyond, style=THIN)
                self.scene.label(size if "=" in size else f"R = {size}", beyond, way, gap=0.5)
        return self

    def thicknesses(self, walls: Iterable[Wall] = ()) -> Self:
        """By these walls, or by all: the symbol of the thickness if it has one, and else its value."""
        for wall in walls or self.section.walls:
            caption = wall.t.tex if isinstance(wall.t, Var) else f"t = {self.size_tex(wall.t)}"
            self.note(wall, caption)
        return self

    def note(self, wall: Wall, caption: Caption, colour: str = "ink") -> None:
        places = [self.along(wall, share) for share in (0.5, 0.35, 0.65, 0.2, 0.8)]
        spots = [(at, side * normal) for side in (-1, 1) for at, normal in places]
        self.scene.label_at(caption, spots, colour, gap=self.depth(wall) / 2 + 0.8)

    def names(self, nodes: Iterable[str]) -> Self:
        for node in nodes:
            self.point(name_tex(node), *self.section.nodes[node])
        return self

    def flow(self, value: Callable[[int, float], float], labelled: Iterable[tuple[int, float]], title: str) -> Self:
        """The size of a shear flow, plotted outside each wall, with arrows for its sense. Draw the walls after it."""
        walls, shares = self.section.walls, _shares(12)
        curves = [[value(i, share) for share in shares] for i in range(len(walls))]
        scale = 9.0 / max(abs(flow) for curve in curves for flow in curve)

        def plotted(index: int, share: float, flow: float) -> complex:
            at, normal = self.along(walls[index], share)
            return at + normal * (abs(flow) * scale + self.depth(walls[index]) / 2)

        for i, curve in enumerate(curves):
            base = [self.along(walls[i], share)[0] for share in shares[::-1]]
            self.scene.polygon(*(plotted(i, s, q) for s, q in zip(shares, curve, strict=True)), *base, style=DIAGRAM)
        for i, curve in enumerate(curves):
            for at in (3, 9) if curve[3] * curve[9] < 0 else (6,):
                self.sense(walls[i], curve[at], shares[at])
        for i, share in labelled:
            flow, normal = value(i, share), self.along(walls[i], share)[1]
            ways = [normal, normal * (1 + 1j), normal * (1 - 1j)]
            self.scene.label(number_tex(abs(flow), 4), plotted(i, share, flow), ways, colour="result")
        self.scene.label(title, complex(self.right / 2, self.scene.finish().bounds[1]), DOWN, gap=2.5)
        return self

    def sense(self, wall: Wall, flow: float, share: float = 0.5, side: int = -1) -> None:
        """An arrow beside a wall, on its inner side unless `side` is 1."""
        length = abs(self.along(wall, 0.51)[0] - self.along(wall, 0.5)[0]) * 100
        reach = math.copysign(min(0.3, 3.5 / length), flow)
        places = [self.along(wall, share + reach * step / 3) for step in range(-3, 4)]
        points = [at + side * normal * (self.depth(wall) / 2 + 1.4) for at, normal in places]
        symbols.arrow(self.scene, *points, colour="result", width=0.2)

    def circulation(self, flows: Mapping[int, tuple[float, Caption]], side: int = 1) -> Self:
        """Constant flows: by wall, a value whose sign gives the sense, and a caption. `side` -1 is inside."""
        for index, (flow, caption) in flows.items():
            wall = self.section.walls[index]
            self.sense(wall, flow, side=side)
            at, normal = self.along(wall, 0.5)
            self.scene.label(
                caption, at, [side * normal, -side * normal], colour="result", gap=self.depth(wall) / 2 + 2.6
            )
        return self


def dimensioned_walls(section: ThinSection, size: float = 44.0) -> ThinSketch:
    """The usual figure of a problem; `size` is its height in mm."""
    drawing = ThinSketch(section, size, 1.4 * size)
    drawing.named = False
    drawing.walls().dimensions().names(node for node in section.nodes if not node.startswith("_"))
    first = section.walls[0]
    if all(same(wall.t, first.t) for wall in section.walls):
        every = message("all walls: $t = {thickness}$", thickness=drawing.size_tex(first.t))
        drawing.scene.label(every, complex(drawing.right / 2, drawing.finish().bounds[1]), DOWN, gap=2.2)
    else:
        for wall in section.walls:
            thickness = drawing.size_tex(wall.t)
            drawing.note(wall, thickness if expr(wall.t).symbolic else f"t = {thickness}")
    return drawing.caption(message("centre-line dimensions"))


@draw.register
def _(subject: ThinSection) -> Figure:
    return dimensioned_walls(subject).finish()
