"""A plane structure drawn to scale, layer by layer: beams, frames, trusses and arches."""

import cmath
import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import pairwise

from freebody.figures import symbols
from freebody.figures.extensions import extension
from freebody.figures.primitives import Figure, Style, shape_bounds
from freebody.figures.scene import AROUND, DOWN, LEFT, RIGHT, UP, Caption, Scene, View, arc_points, draw, towards
from freebody.mechanics.structure import Member, Springs, Structure, stand_in
from freebody.quantities.expr import expr
from freebody.quantities.linear import collect
from freebody.quantities.printing import name_tex

BEAM_DEPTH = 1.3
_BAR_WIDTH = 0.75
_OUTLINE = 0.22
_LONGEST_SOLID = 26.0  # a longer extension line is dashed, or it would look like a hanger


class Sketch:
    """A structure on a scene. Call the layers that a figure needs, then `finish`.

    `only` limits it to some nodes and the members between them, for a free body. The bars in `cables` are drawn
    as single lines.
    """

    def __init__(
        self,
        structure: Structure,
        description: str = "",
        *,
        width: float = 105.0,
        height: float = 48.0,
        view: View | None = None,
        only: Collection[str] | None = None,
        cables: Collection[Member] = (),
    ) -> None:
        self.structure, self.cables = structure, cables
        self.scene = Scene(description or describe(structure))
        self.view = view or View.fitting(structure.points.values(), width, height)
        self.at = {name: self.view(*at) for name, at in structure.points.items() if not only or name in only}
        self.drawn = [member for member in structure.members if set(member.ends) <= self.at.keys()]
        # The directions at each node that members, supports and arrows already take.
        self.taken: dict[str, list[complex]] = {name: [] for name in self.at}
        # Those that lie in a distributed load, which an arrow may cross but a name should not stand in.
        self.covered: dict[str, list[complex]] = {name: [] for name in self.at}
        # The nodes that are drawn built into a wall, and where the pin of each other support is.
        self.walls: set[str] = set()
        self._pins: dict[str, complex] = {}
        self._has_members = False
        for member in self.drawn:
            way = towards(self.at[member.end] - self.at[member.start])
            self.taken[member.start].append(way)
            self.taken[member.end].append(-way)

    def is_free(self, node: str, way: complex, within: float = 40.0) -> bool:
        return all(abs(cmath.phase(way / other)) > math.radians(within) for other in self.taken[node])

    def _is_open(self, node: str, way: complex, within: float) -> bool:
        clear = all(abs(cmath.phase(way / other)) > math.radians(30) for other in self.covered[node])
        return clear and self.is_free(node, way, within)

    def free_way(self, node: str, ways: Sequence[complex], within: float = 40.0) -> complex:
        """The first free direction, or else the one farthest from anything."""
        free = (way for way in ways if self.is_free(node, way, within))
        roomiest = max(ways, key=lambda way: min((abs(way - other) for other in self.taken[node]), default=2))
        return next(free, roomiest)

    def depth(self, member: Member) -> float:
        """A stiffer beam is drawn deeper."""
        if member.EI is None:
            return 0.0 if member in self.cables else _BAR_WIDTH
        softest = min(stand_in(m.EI) for m in self.structure.members if m.EI is not None)
        return BEAM_DEPTH * min(1.9, math.sqrt(stand_in(member.EI) / softest))

    def clearance(self, node: str) -> float:
        """From the node to the edge of what is drawn there."""
        return max((self.depth(m) / 2 + _OUTLINE for m in self.drawn if node in m.ends), default=0.5)

    def members(self) -> "Sketch":
        """Each is a dark line under a narrower light one, so that rigid joints merge. Crossing bars do not."""
        layers = [[member] for member in self.drawn if member.EI is None]
        for layer in (*layers, [member for member in self.drawn if member.EI is not None]):
            runs, bars = self._runs(layer), all(member.EI is None for member in layer)
            for colour, extra in (("ink", 2 * _OUTLINE), ("solid", 0.0)):
                for depth, nodes in runs:
                    style = Style(colour, depth + extra, square_ends=not bars)
                    points = [self.at[node] for node in nodes]
                    for end, neighbour in () if bars else ((0, 1), (-1, -2)):
                        points[end] += towards(points[neighbour] - points[end]) * depth * self._set_back(nodes[end])
                    if style.width:
                        self.scene.line(*points, style=style)
        self._has_members = True
        return self

    def _set_back(self, node: str) -> float:
        """A square end juts out by half the depth. That fills a corner, but would shift a free end or a step."""
        members = self.structure.members_at(node)
        if len(members) == 1:
            return 0.3
        in_line = len(members) == 2 and abs(sum(self.taken[node][:2])) < 1e-9
        return 0.5 if in_line else 0.0

    def stump(self, node: str, member: Member, end: complex) -> None:
        """What a cut at the point `end` leaves of a member. Draw it before the `members`."""
        way = towards(end - self.at[node])
        for colour, extra in (("ink", 2 * _OUTLINE), ("solid", 0.0)):
            self.scene.line(self.at[node], end, style=Style(colour, self.depth(member) + extra))
        self.taken[node].append(way)

    def _runs(self, members: Iterable[Member]) -> list[tuple[float, list[str]]]:
        runs: list[tuple[float, list[str]]] = []
        for member in members:
            depth = self.depth(member)
            if member.EI is not None and runs and (runs[-1][0], runs[-1][1][-1]) == (depth, member.start):
                runs[-1][1].append(member.end)
            else:
                runs.append((depth, list(member.ends)))
        return runs

    def supports(self, sides: Mapping[str, complex] | None = None) -> "Sketch":
        """`sides` says where the ground lies, for supports whose default does not suit."""
        for node, support in self.structure.supports.items():
            if node not in self.at:
                continue
            kind = support.base if isinstance(support, Springs) else support
            if kind:
                self._support(node, kind, (sides or {}).get(node))
            if isinstance(support, Springs):
                self._springs(node, support)
        return self

    def _support(self, node: str, kind: str, side: complex | None) -> None:
        at, outward = self.at[node], -sum(self.taken[node])
        sideways = (LEFT, RIGHT) if outward.real <= 0 else (RIGHT, LEFT)
        if kind in ("pin", "roller", "roller_x"):
            hanging = abs(outward.real) < outward.imag
            anywhere = (DOWN, UP, *sideways) if hanging else (DOWN, *sideways, UP)
            ways = {"pin": anywhere, "roller": (DOWN, UP), "roller_x": sideways}[kind]
            side = side or self.free_way(node, ways, 50)
            self._pins[node] = at + side * (self.clearance(node) + 0.3) * self._lies_across(node, side)
            symbols.pin(self.scene, self._pins[node], side, rolls=kind != "pin")
        elif kind == "fixed":
            side = side or max((DOWN, LEFT, RIGHT, UP), key=lambda way: (outward / way).real)
            symbols.clamp(self.scene, at, side)
            self.walls.add(node)
        else:
            side = side or self.free_way(node, sideways if kind == "guided" else (DOWN, UP))
            symbols.slider(self.scene, at, side)
        self.taken[node].append(side)

    def _lies_across(self, node: str, side: complex) -> bool:
        """Whether an unbroken beam lies on the support. Its pin then goes under it, so as not to look like a hinge."""
        beams = [member for member in self.drawn if node in member.ends and member.carries_moment(node)]
        across = [abs((towards(self.at[m.end] - self.at[m.start]) / side).real) < 1e-9 for m in beams]
        return self._has_members and bool(beams) and all(across) and not self.structure.is_hinge(node)

    def _springs(self, node: str, springs: Springs) -> None:
        at = self.at[node]
        for stiffness, ways in ((springs.ky, (DOWN, UP)), (springs.kx, (LEFT, RIGHT))):
            if stiffness is not None:
                way = self.free_way(node, ways)
                foot = at + way * symbols.SPRING_LENGTH
                symbols.spring(self.scene, at + way * self.clearance(node), foot)
                symbols.ground(self.scene, foot, way)
                self.scene.label(expr(stiffness), at + way * 6, [way * 1j, way * -1j], gap=2.2)
                self.taken[node].append(way)
        if springs.km is not None:
            way = self.free_way(node, (LEFT, RIGHT, UP, DOWN))
            symbols.spiral(self.scene, at, way)
            self.scene.label(expr(springs.km), at, gap=5)
            self.taken[node].append(way)

    def joints(self, supported: bool = True) -> "Sketch":
        """Circles at hinges and at the ends of bars; with `supported`, also at pins and rollers."""
        for node, at in self.at.items():
            members = self.structure.members_at(node)
            support = self.structure.supports.get(node)
            kind = support.base if isinstance(support, Springs) else support
            if self.structure.is_hinge(node):
                symbols.hinge(self.scene, at, 1.15 if any(m.EI is not None for m in members) else 0.9)
                continue
            if supported and kind in ("pin", "roller", "roller_x"):
                symbols.hinge(self.scene, self._pins.get(node, at), 0.5)
            for member in self.drawn:
                if node not in member.ends or member.carries_moment(node):
                    continue
                if len(members) == 1:
                    symbols.hinge(self.scene, at, 0.9)
                elif member.EI is None:
                    # A pin within the beam's depth, so that the beam is seen to run on.
                    symbols.hinge(self.scene, at, 0.4)
                else:
                    inward = towards(self.at[member.start] + self.at[member.end] - 2 * at)
                    symbols.hinge(self.scene, at + inward * 1.8, 0.9)
        return self

    def names(self, nodes: Iterable[str] | None = None) -> "Sketch":
        """Node names. Those that start with `_` stay off the page."""
        for node in self.at if nodes is None else nodes:
            if not node.startswith("_"):
                self.scene.label_at(name_tex(node), self._name_spots(node), gap=0)
        return self

    def _name_spots(self, node: str) -> list[tuple[complex, complex]]:
        """Nearest first, and among those the ways that lead away from what is drawn at the node."""
        at, crowd = self.at[node], sum(self.taken[node])
        near = max(self.clearance(node), 1.0 if self.structure.is_hinge(node) else 0.0) + 0.6
        ways = sorted(AROUND, key=lambda way: round((towards(way).conjugate() * crowd).real + 0.5 * abs(way), 6))
        ways = [way for way in ways if self._is_open(node, way, 8)] or ways
        return [(at + shift, way) for shift, way in _around(tuple(ways), near)]

    def cut_face(self, node: str, captions: Mapping[str, Caption]) -> "Sketch":
        """Arrows for any of N, V and M in their positive senses, at the end `node` of a part drawn with `only`.

        Signs are those of `methods.statics.internal_force`.
        """
        at, out = self.at[node], -self.taken[node][0]
        forward = out.real > 1e-9 or (out.real > -1e-9 and out.imag > 0)
        if "N" in captions:
            symbols.force(self.scene, at, out, captions["N"], pulls=True, length=11, gap=2.4, colour="result")
        if "V" in captions:
            start = at + out * 1.5 + out * 3j
            symbols.force(self.scene, start, out * -1j, captions["V"], pulls=True, length=11, colour="result")
            self.taken[node].append(out * -1j)
        if "M" in captions:
            middle = math.degrees(cmath.phase(out))
            arc = arc_points(at, 7.0, middle - 45, middle + 60)
            symbols.arrow(self.scene, *(arc if forward else arc[::-1]), colour="result")
            self.scene.label(
                captions["M"], [arc[-1], arc[-2], arc[0]], [out * (1 + 1j), out * 1j, out], colour="result"
            )
        self.taken[node].append(out)
        return self

    def mark(self, node: str) -> "Sketch":
        """A stroke across the member, where a section is asked about."""
        across = self.taken[node][0] * 1j * (self.clearance(node) + 1.1)
        self.scene.line(self.at[node] - across, self.at[node] + across, style=Style(width=0.35))
        return self

    def member_label(self, start: str, end: str, caption: Caption, colour: str = "ink") -> "Sketch":
        first, last = self.at[start], self.at[end]
        normal = towards(last - first) * 1j
        normal *= 1 if (normal.imag, normal.real) > (0, 0) else -1
        anchors = [first + (last - first) * share for share in (0.5, 0.38, 0.62, 0.27, 0.73)]
        spots = [(anchor, side) for anchor in anchors for side in (normal, -normal)]
        self.scene.label_at(caption, spots, colour, gap=self.depth(self.structure.member(start, end)) / 2 + 0.7)
        return self

    def dimensions(
        self,
        across: Iterable[str] | None = None,
        upward: Iterable[str] | None = None,
        named: bool = False,
        side: complex = RIGHT,
    ) -> "Sketch":
        """Chains of dimensions between these nodes (all by default), below the figure and on its `side`."""
        so_far = self.scene.finish()
        figure, values = so_far.bounds, [text for text in so_far.texts if text.colour != "ink"]
        flank = figure[2] if side == RIGHT else -figure[0]
        for axis, nodes, out, edge in ((0, across, DOWN, -figure[1]), (1, upward, side, flank)):
            along = (RIGHT, UP)[axis]
            chosen = sorted(self.at if nodes is None else nodes, key=lambda node: (self.at[node] / out).real)
            stations = {round((self.at[node] / along).real, 6): node for node in chosen}
            if len(stations) < 2:
                continue
            level = edge + (5.5 if axis == 0 else 3.0)
            ends = [(stations[place], along * place + out * level) for place in sorted(stations)]
            dashed = any(abs(foot - self.at[node]) > _LONGEST_SOLID for node, foot in ends)
            for node, foot in ends:
                extension(self.scene, self._rim(node, out), foot, out, values, dashed)
            for (first, start), (second, end) in pairwise(ends):
                distance = collect(expr(self.structure.nodes[second][axis]) - self.structure.nodes[first][axis])
                symbols.dimension(self.scene, start, end, distance, named=named, side=out if axis else None)
        return self

    def _rim(self, node: str, out: complex) -> complex:
        """Where whatever is drawn at the node ends, going `out`."""
        start = self.at[node] + out * self.clearance(node)
        if not self.is_free(node, out, 0.5):
            for shape in self.scene.shapes:
                left, bottom, right, top = shape_bounds(shape)
                if min(right - left, top - bottom) > 16:
                    continue  # A rib or a frame, which says nothing of what stands at this node.
                if out == DOWN and left - 0.5 < start.real < right + 0.5 and start.imag - 14 < top:
                    start = complex(start.real, min(start.imag, bottom))
                elif out == RIGHT and bottom - 0.5 < start.imag < top + 0.5 and left < start.real + 14:
                    start = complex(max(start.real, right), start.imag)
                elif out == LEFT and bottom - 0.5 < start.imag < top + 0.5 and right > start.real - 14:
                    start = complex(min(start.real, left), start.imag)
        return start

    def loads(self, named: bool = True) -> "Sketch":
        from freebody.figures.loads import draw_loads

        draw_loads(self, named)
        return self

    def action(
        self, node: str, way: complex, caption: Caption, colour: str = "result", pulls: bool | None = None
    ) -> None:
        """A force at a node. It pushes where there is room behind it, and else pulls."""
        if pulls is None:
            pulls = not self.is_free(node, -way, 25) and self.is_free(node, way, 25)
        gap = self.clearance(node) + 0.2
        symbols.force(self.scene, self.at[node], way, caption, pulls=pulls, length=8.5, gap=gap, colour=colour)
        self.taken[node].append(way if pulls else -way)

    def reactions(self, captions: Mapping[tuple[str, str], Caption]) -> "Sketch":
        """Arrows in the positive senses, by node and axis (x, y or m)."""
        for (node, axis), caption in sorted(captions.items(), key=lambda item: item[0][1] == "m"):
            if node in self.at and axis == "m":
                side = self.free_way(node, (LEFT, RIGHT, UP, DOWN))
                symbols.couple(self.scene, self.at[node], True, caption, side=side, sweep=150, colour="result")
            elif node in self.at:
                self.action(node, RIGHT if axis == "x" else UP, caption)
        return self

    def title(self, caption: Caption) -> "Sketch":
        """A line under what is drawn so far."""
        left, bottom, right, _ = self.scene.bounds()
        self.scene.label(caption, complex((left + right) / 2, bottom), DOWN, gap=2)
        return self

    def finish(self) -> Figure:
        return self.scene.finish()


@lru_cache(maxsize=1024)
def _around(ways: tuple[complex, ...], near: float) -> list[tuple[complex, complex]]:
    """Spots for a name about the origin."""
    spots = []
    for further in (0.0, 0.6, 1.3, 2.0, 2.8, 4.0):
        for way in ways:
            if not (way.real and way.imag):
                spots.append((way * (near + further), way))
                continue
            # A corner slides along one member, so that the name tucks in beside a support or between bars.
            spots.append((complex(way.real * (0.6 + further), way.imag * near), way))
            spots.append((complex(way.real * near, way.imag * (0.6 + further)), way))
    return spots


def describe(structure: Structure) -> str:
    """The layout in words, for a reader who cannot see the figure."""
    kinds = {"fixed": "clamp", "roller_x": "roller against a wall", "guided": "sliding clamp"}
    bars = all(member.EI is None for member in structure.members)
    level = len({y for _, y in structure.points.values()}) == 1
    what = "truss" if bars else "beam" if level else "frame"
    named = [node for node in structure.nodes if not node.startswith("_")]
    if len(named) == len(structure.nodes):
        layout = "with members " + ", ".join(m.start + m.end for m in structure.members)
    else:
        layout = "through " + ", ".join(sorted(named, key=structure.point))
    supports = ", ".join(
        f"a {kinds.get(kind, kind) if isinstance(kind, str) else 'spring'} at {node}"
        for node, kind in structure.supports.items()
    )
    return f"A {what} {layout}, held by {supports}."


@draw.register
def _(subject: Sketch) -> Figure:
    return subject.finish()
