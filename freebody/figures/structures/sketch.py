"""A plane structure drawn to scale, layer by layer: beams, frames, trusses and arches."""

import cmath
import math
from collections.abc import Iterable, Mapping, Sequence

from freebody.figures import symbols
from freebody.figures.primitives import Figure, Style
from freebody.figures.scene import DOWN, LEFT, RIGHT, UP, Caption, arc_points, draw, towards
from freebody.figures.structures.dimensions import draw_dimensions, lever_points
from freebody.figures.structures.layout import OUTLINE, Layout, label_below
from freebody.figures.structures.loads import draw_loads
from freebody.mechanics.structures.structure import Member, Springs, rigid_kind
from freebody.quantities.expr import Var, expr
from freebody.quantities.printing import name_tex

# By node and axis (x, y or m): LaTeX, or a step, which is drawn by its symbol.
ReactionSymbols = Mapping[tuple[str, str], str | Var]


class Sketch(Layout):
    """Call the layers that a figure needs, then `finish`."""

    _has_members = False
    _lacks_dimensions = False

    def members(self) -> "Sketch":
        """Each is a dark line under a narrower light one, so that rigid joints merge. Crossing bars do not.

        A rigid member is deep and dark.
        """
        layers = [[member] for member in self.drawn if member.EI is None]
        layers.append([member for member in self.drawn if member.bends])
        layers.append([member for member in self.drawn if member.is_rigid])
        for layer in layers:
            fill = "dark" if any(member.is_rigid for member in layer) else "solid"
            runs, bars = self._runs(layer), all(member.EI is None for member in layer)
            for colour, extra in (("ink", 2 * OUTLINE), (fill, 0.0)):
                for depth, nodes in runs:
                    style = Style(colour, depth + extra, square_ends=not bars)
                    points = [self.at[node] for node in nodes]
                    for end, neighbour in () if bars else ((0, 1), (-1, -2)):
                        points[end] += towards(points[neighbour] - points[end]) * depth * self._set_back(nodes[end])
                    if style.width:
                        self.scene.line(*points, style=style)
            self._edges(layer)
        self._has_members = True
        return self

    def _edges(self, layer: Sequence[Member]) -> None:
        """Outline level and upright members again: viewers snap both their strokes to pixels, often the same ones."""
        edges: dict[int, list[list[complex]]] = {1: [], -1: []}
        for member in layer:
            start, end = self.at[member.start], self.at[member.end]
            way = towards(end - start)
            if not self.depth(member) or abs(way.real * way.imag) > 1e-9:
                continue
            for side, drawn in edges.items():
                out = way * 1j * side
                aside = out * (self.depth(member) + OUTLINE) / 2
                first = start + aside + way * self._covered(member, member.start, out, layer)
                last = end + aside - way * self._covered(member, member.end, out, layer)
                if drawn and abs(drawn[-1][1] - first) < 1e-9:
                    drawn[-1][1] = last
                elif ((last - first) / way).real > 0:
                    drawn.append([first, last])
        for edge in (*edges[1], *edges[-1]):
            self.scene.line(*edge, style=Style(width=OUTLINE))

    def _covered(self, member: Member, node: str, out: complex, layer: Sequence[Member]) -> float:
        """How much of a member's edge on the side `out` lies within the others that it meets at a node."""

        def leaving(one: Member) -> complex:
            return towards(self.at[one.start] + self.at[one.end] - 2 * self.at[node])

        lengths = [0.0]
        for other in layer:
            if node in other.ends and (sine := (leaving(other) / out).real) > 1e-9:
                cosine = (leaving(other) / leaving(member)).real
                lengths.append((self.depth(other) + (self.depth(member) + OUTLINE) * cosine) / (2 * sine))
        return max(lengths)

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
        for colour, extra in (("ink", 2 * OUTLINE), ("solid", 0.0)):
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
            if kind := rigid_kind(support):
                self._support(node, kind, (sides or {}).get(node))
            if isinstance(support, Springs):
                self._springs(node, support)
        return self

    def _support(self, node: str, kind: str, side: complex | None) -> None:
        at, outward = self.at[node], -sum(self.taken[node])
        sideways = (LEFT, RIGHT) if outward.real <= 0 else (RIGHT, LEFT)
        if kind in ("pin", "roller", "roller_x"):
            hanging = abs(outward.real) < outward.imag
            anywhere: tuple[complex, ...] = (DOWN, UP, *sideways) if hanging else (DOWN, *sideways, UP)
            if wall := self._wall_at(node):
                anywhere = (wall, *anywhere)
            ways = {"pin": anywhere, "roller": (DOWN, UP), "roller_x": sideways}[kind]
            side = side or self.free_way(node, ways, 50)
            self.pins[node] = at + side * (self.clearance(node) + 0.3) * self._lies_across(node, side)
            symbols.pin(self.scene, self.pins[node], side, rolls=kind != "pin")
        elif kind == "fixed":
            side = side or max((DOWN, LEFT, RIGHT, UP), key=lambda way: (outward / way).real)
            symbols.clamp(self.scene, at, side)
            self.walls.add(node)
        else:
            side = side or self.free_way(node, sideways if kind == "guided" else (DOWN, UP))
            symbols.slider(self.scene, at, side)
        self.taken[node].append(side)

    def _wall_at(self, node: str) -> complex | None:
        """The side of a wall that holds the structure at two places, one above the other. A column has the ground."""
        structure, x = self.structure, self.structure.points[node][0]
        in_line = {name for name, point in structure.points.items() if math.isclose(point[0], x, abs_tol=1e-12)}
        others = [name for name in in_line - {node} if "x" in structure.holds(name)]
        is_column = any(m.EI is not None and set(m.ends) <= in_line for m in structure.members_at(node))
        sides = {point[0] < x for name, point in structure.points.items() if name not in in_line}
        if not others or is_column or len(sides) != 1:
            return None
        return RIGHT if sides.pop() else LEFT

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
            kind = rigid_kind(self.structure.supports.get(node))
            if self.structure.is_hinge(node):
                symbols.hinge(self.scene, at, 1.15 if any(m.EI is not None for m in members) else 0.9)
                continue
            if supported and kind in ("pin", "roller", "roller_x"):
                symbols.hinge(self.scene, self.pins.get(node, at), 0.5)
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
                self.scene.label_at(name_tex(node), self.name_spots(node), gap=0, origin=self.at[node])
        return self

    def cut_face(self, node: str, captions: Mapping[str, Caption], anticlockwise: bool | None = None) -> "Sketch":
        """Arrows for any of N, V and M in their positive senses, at the end `node` of a part drawn with `only`.

        Signs are those of `methods.statics.internal_force`, unless `anticlockwise` gives the sense of M.
        """
        at, out = self.at[node], -self.taken[node][0]
        forward = out.real > 1e-9 or (out.real > -1e-9 and out.imag > 0)
        if anticlockwise is not None:
            forward = anticlockwise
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

    def dimensions(
        self,
        across: Iterable[str] | None = None,
        upward: Iterable[str] | None = None,
        named: bool | None = False,
        side: complex = RIGHT,
    ) -> "Sketch":
        """Chains of dimensions between these nodes (all by default), below the figure and on its `side`."""
        self._lacks_dimensions = False
        draw_dimensions(self, self.at if across is None else across, self.at if upward is None else upward, named, side)
        return self

    def measured(self) -> "Sketch":
        """Unless `dimensions` is called, the finished figure has those that give its lever arms."""
        self._lacks_dimensions = True
        return self

    def _add_lever_arms(self) -> None:
        if self._lacks_dimensions:
            points = lever_points(self)
            self.dimensions(points, points, named=None)

    def loads(self, named: bool = True) -> "Sketch":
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

    def reactions(self, known: ReactionSymbols) -> "Sketch":
        """Arrows in the positive senses."""
        for (node, axis), symbol in sorted(known.items(), key=lambda item: item[0][1] == "m"):
            caption = symbol if isinstance(symbol, str) else symbol.tex
            if node in self.at and axis == "m":
                side = self.free_way(node, (LEFT, RIGHT, UP, DOWN))
                symbols.couple(self.scene, self.at[node], True, caption, side=side, sweep=150, colour="result")
            elif node in self.at:
                self.action(node, RIGHT if axis == "x" else UP, caption)
        return self

    def title(self, caption: Caption) -> "Sketch":
        """A line under what is drawn so far."""
        self._add_lever_arms()
        label_below(self.scene, caption, 2)
        return self

    def finish(self) -> Figure:
        self._add_lever_arms()
        return self.scene.finish()


@draw.register
def _(subject: Sketch) -> Figure:
    return subject.finish()
