"""Draws a structure's loads, each with the value that the solver uses."""

import math

from freebody.figures import symbols
from freebody.figures.primitives import DASHED, THIN
from freebody.figures.scene import DOWN, LEFT, RIGHT, UP, heading, towards
from freebody.figures.structures.layout import Layout
from freebody.figures.words import said, word
from freebody.mechanics.structures.structure import (
    Couple,
    Force,
    Heating,
    InclinedForce,
    LineLoad,
    Misfit,
    Scalar,
    Settlement,
    is_level,
    stand_in,
)
from freebody.messages import Text, message
from freebody.quantities.algebra.linear import collect
from freebody.quantities.expr import Expr, expr
from freebody.quantities.printing import value_tex

_BAND_HEIGHT, _LOWEST_BAND = 7.0, 4.2


def draw_loads(layout: Layout, named: bool) -> None:
    painter = _Painter(layout, named)
    loads = layout.structure.loads
    # Bands come first, so that a force can reach over them.
    for load in sorted(loads, key=lambda load: (not isinstance(load, LineLoad), isinstance(load, Couple))):
        if isinstance(load, LineLoad):
            painter.line_load(load)
        elif isinstance(load, Heating | Misfit):
            painter.imposed_strain(load)
        elif load.node not in layout.at:
            continue
        elif isinstance(load, InclinedForce):
            painter.inclined_force(load)
        elif isinstance(load, Force):
            painter.force(load.node, load.fx, RIGHT)
            painter.force(load.node, load.fy, UP)
        elif isinstance(load, Couple):
            painter.couple(load)
        else:
            painter.settlement(load)


def magnitude(value: Scalar) -> Expr:
    """The value without the sign that its arrow shows."""
    signed = expr(value)
    return -signed if signed.value < 0 else signed


class _Painter:
    def __init__(self, layout: Layout, named: bool) -> None:
        self.layout, self.scene, self.named = layout, layout.scene, named
        bands = [load for load in layout.structure.loads if isinstance(load, LineLoad)]
        self.strongest = max((abs(stand_in(q)) for load in bands for q in (*load.qx, *load.qy)), default=0)
        varying = any(stand_in(first) != stand_in(last) for load in bands for first, last in (load.qx, load.qy))
        self.band_height = _BAND_HEIGHT * (1.25 if varying else 1)
        # The height of the arrow that a band already has at a node, by side.
        self.end_arrows: dict[tuple[str, complex], float] = {}
        self.couples = {load.node for load in layout.structure.loads if isinstance(load, Couple) and stand_in(load.m)}
        # How far bands already reach out, by node or member and by side.
        self.reach: dict[tuple[str | frozenset[str], complex], float] = {}
        # The left end, the right end and the top of each band over a beam.
        self.band_tops: list[tuple[float, float, float]] = []

    def caption(self, value: Scalar) -> str:
        return self.scene.caption(magnitude(value), self.named)

    def force(self, node: str, value: Scalar, axis: complex) -> None:
        if not stand_in(value):
            return
        layout, way = self.layout, axis * math.copysign(1, stand_in(value))
        pulls = not layout.is_free(node, -way) and layout.is_free(node, way, 20)
        out = way if pulls else -way
        length = max(11.0, self.reach.get((node, out), 0) + 6.5)
        at, gap = layout.at[node], layout.clearance(node) + 0.3 * layout.structure.is_hinge(node)
        if not layout.is_free(node, out, 5) and node not in layout.structure.supports:
            # The force runs along a member, so it is drawn beside it.
            aside = layout.free_way(node, (way * 1j, way * -1j)) * 2.6
            self.scene.line(at, at + aside * 1.4, style=THIN)
            at, gap = at + aside, 0
        caption, far = self.caption(value), at + out * (gap + length)
        is_crowded = axis == RIGHT and self.is_just_over_band(far)
        symbols.force(self.scene, at, way, "" if is_crowded else caption, pulls=pulls, length=length, gap=gap)
        if is_crowded:
            self.scene.label(caption, far, [UP, UP + out, out], colour="load", gap=1.4)
        layout.taken[node].append(out)

    def is_just_over_band(self, point: complex) -> bool:
        """Whether a label there would crowd that of a band."""
        return any(left < point.real < right and 0 < point.imag - top < 8 for left, right, top in self.band_tops)

    def inclined_force(self, load: InclinedForce) -> None:
        layout, node = self.layout, load.node
        way = towards(complex(stand_in(load.fx), stand_in(load.fy)))
        pulls = not layout.is_free(node, -way, 15)
        out, at = way if pulls else -way, layout.at[node]
        gap = layout.clearance(node)
        symbols.force(self.scene, at, way, self.caption(load.size), pulls=pulls, length=15, gap=gap)
        level = RIGHT if out.real > 0 else LEFT
        if layout.is_free(node, level, 1):
            self.scene.line(at + level * 1.5, at + level * 11, style=THIN)
        start = 0 if level == RIGHT else 180
        turn = math.degrees(math.atan(out.imag / out.real))
        symbols.angle_mark(self.scene, at, start, start + turn, expr(load.angle))
        layout.taken[node] += [out, level]

    def couple(self, load: Couple) -> None:
        if not stand_in(load.m):
            return
        layout, node = self.layout, load.node
        at, anticlockwise, caption = layout.at[node], stand_in(load.m) > 0, self.caption(load.m)
        if self.is_under_band(node):
            # The arc crosses the beam, which leaves the other side of the node free for its name.
            side = RIGHT
            symbols.couple(self.scene, at, anticlockwise, side=side, radius=4.4, sweep=140)
            self.scene.label(caption, at + 4.4 * heading(-50), [DOWN + RIGHT, DOWN], colour="load")
        else:
            side = layout.free_way(node, [way for way in (UP, RIGHT, LEFT, DOWN) if (node, way) not in self.reach])
            if node in layout.structure.supports and not layout.is_free(node, DOWN) and not side.imag:
                # At a support the arc stops short of the triangle.
                side = towards(side + 0.3j)
                symbols.couple(self.scene, at, anticlockwise, caption, side=side, radius=5, sweep=110)
            else:
                symbols.couple(self.scene, at, anticlockwise, caption, side=side, sweep=160)
        if node not in layout.structure.supports:
            symbols.dot(self.scene, at, "load")
        layout.taken[node].append(side)
        layout.covered[node] += [side * heading(turn) for turn in (-65, -25, 25, 65)]

    def is_under_band(self, node: str) -> bool:
        """Whether a node within a level beam has a band above it."""
        layout = self.layout
        inner = not layout.is_free(node, LEFT, 1) and not layout.is_free(node, RIGHT, 1)
        loads = [load for load in layout.structure.loads if isinstance(load, LineLoad) and any(map(stand_in, load.qy))]
        return inner and any(node in piece for load in loads for piece in layout.structure.path(load.start, load.end))

    def needs_room(self, node: str) -> bool:
        """Whether more than a support may be drawn at a node under a band: a force, a hinge or a section's stroke."""
        structure = self.layout.structure
        loaded = any(isinstance(load, Force) and load.node == node for load in structure.loads)
        return loaded or not (node.startswith("_") or node in structure.supports)

    def end_inset(self, node: str, out: complex, height: float) -> float | None:
        """A band's end arrow gives way to a force or to its neighbour's, and steps aside from a wall or a member."""
        layout = self.layout
        forces = [load for load in layout.structure.loads if isinstance(load, Force) and load.node == node]
        if any(abs(towards(way) + out) < 1e-6 for f in forces if (way := complex(stand_in(f.fx), stand_in(f.fy)))):
            return None
        if node in layout.walls or not layout.is_free(node, out, 5):
            return 2.0
        if self.end_arrows.get((node, out), 0) >= height - 1e-6:
            return None
        self.end_arrows[node, out] = height
        return 0.0

    def line_load(self, load: LineLoad) -> None:
        pieces = [p for p in self.layout.structure.path(load.start, load.end) if set(p) <= self.layout.at.keys()]
        for values, axis in ((load.qy, UP), (load.qx, RIGHT)):
            if pieces and any(map(stand_in, values)):
                self.band(load, pieces, values, axis)

    def band(self, load: LineLoad, pieces: list[tuple[str, str]], values: tuple[Scalar, Scalar], axis: complex) -> None:
        layout, points = self.layout, self.layout.structure.points
        nodes = [pieces[0][0], *(end for _, end in pieces)]
        span = math.dist(points[load.start], points[load.end])
        shares = [math.dist(points[load.start], points[node]) / span for node in (nodes[0], nodes[-1])]
        first, last = map(stand_in, values)
        sizes = [first + (last - first) * share for share in shares]
        start, end = layout.at[nodes[0]], layout.at[nodes[-1]]
        way, peak = towards(end - start), max(first, last, key=abs)
        edge = max(layout.depth(layout.structure.member(*piece)) for piece in pieces) / 2 + 0.25
        if abs((way / axis).imag) < 0.2:
            self.along_member(start, end, axis * math.copysign(1, peak), edge, values)
            return
        # A band stands above a beam, and outside a column.
        middle = sum(layout.at.values()) / len(layout.at)
        outside = RIGHT if (start + end).real / 2 > middle.real + 1e-6 else LEFT
        out = UP if axis == UP else outside
        lift = max(self.reach.get((frozenset(piece), out), edge / abs((way / axis).imag)) for piece in pieces)
        scale = max(self.band_height * abs(peak) / self.strongest, _LOWEST_BAND) / peak
        low, high = (out * size * scale for size in sizes)
        start, end = start + out * lift, end + out * lift
        inner = [layout.at[node] + out * lift for node in nodes[1:-1] if self.needs_room(node)]
        arcs = [
            layout.at[n] + out * lift + x
            for n in nodes
            if n in self.couples and self.is_under_band(n)
            for x in (2, 4.2)
        ]
        insets = [self.end_inset(node, out, lift + abs(tip)) for node, tip in ((nodes[0], low), (nodes[-1], high))]
        pulls = (axis * peak / out).real > 0
        symbols.load_band(self.scene, start, end, (low, high), pulls=pulls, avoid=inner + arcs, insets=insets)
        if out == UP:
            left, right = sorted((start.real, end.real))
            self.band_tops.append((left, right, max((start + low).imag, (end + high).imag)))
        places: list[str | frozenset[str]] = [*nodes, *map(frozenset, pieces)]
        for place in places:
            self.reach[place, out] = max(self.reach.get((place, out), 0), lift + max(abs(low), abs(high)))
        for start_node, end_node in pieces:
            layout.covered[start_node] += [out, out + way]
            layout.covered[end_node] += [out, out - way]
        if first == last:
            anchors = [start + low + (end - start) * share for share in (0.5, 0.35, 0.65, 0.2, 0.8, 0.05, 0.95)]
            if out != UP:
                # Beside a column, the label keeps off the extension lines of the nodes.
                anchors.sort(key=lambda anchor: any(abs((anchor - at).imag) < 3.5 for at in inner))
            normal = way * (1j if (way * 1j / out).real > 0 else -1j)
            self.scene.label(self.caption(values[0]), anchors, normal, colour="load")
            return
        for share, tip, beyond in ((shares[0], start + low, -way), (shares[1], end + high, way)):
            whole = round(share, 9) in (0, 1)
            node = (load.start, load.end)[round(share)]
            if whole and stand_in(value := values[round(share)]) and not self.runs_on(node, value):
                self.scene.label(self.caption(value), tip, [out, out - beyond, out + beyond, beyond], colour="load")

    def runs_on(self, node: str, value: Scalar) -> bool:
        """Whether a uniform band of this very load goes on from a node of a level beam. Its label serves both."""
        structure = self.layout.structure
        bands = [load for load in structure.loads if isinstance(load, LineLoad) and node in (load.start, load.end)]
        drawn = [load for load in bands if {load.start, load.end} <= self.layout.at.keys()]
        return is_level(structure) and any(all(expr(q).tree == expr(value).tree for q in load.qy) for load in drawn)

    def along_member(
        self, start: complex, end: complex, way: complex, edge: float, values: tuple[Scalar, Scalar]
    ) -> None:
        aside = towards(end - start) * 1j
        count = max(2, round(abs(end - start) / 6))
        for i in range(count):
            centre = start + (end - start) * (i + 0.5) / count + aside * (edge + 1.2)
            symbols.arrow(self.scene, centre - way * 2.2, centre + way * 2.2, colour="load", width=0.22)
        uniform = stand_in(values[0]) == stand_in(values[1])
        for share, value in [(0.5, values[0])] if uniform else zip((0.1, 0.9), values, strict=True):
            at = start + (end - start) * share + aside * (edge + 2)
            self.scene.label(self.caption(value), at, aside, colour="load")

    def imposed_strain(self, load: Heating | Misfit) -> None:
        pieces = self.layout.structure.path(load.start, load.end)
        points = self.layout.structure.points
        piece = max(pieces, key=lambda ends: math.dist(points[ends[0]], points[ends[1]]))
        if isinstance(load, Misfit):
            excess = self.scene.caption(magnitude(load.excess), False)
            too_long, too_short = message("${size}$ too long", size=excess), message("${size}$ too short", size=excess)
            captions = [word(too_long if stand_in(load.excess) > 0 else too_short)]
        else:
            difference = load.dT_bottom_minus_top
            faces = [said(message("bottom")), said(message("top"))][:: 1 if stand_in(difference) > 0 else -1]
            changes = {
                r"\Delta T": load.dT,
                " - ".join(rf"T_\mathrm{{{face}}}" for face in faces): magnitude(difference),
            }
            present = {name: collect(value) for name, value in changes.items() if stand_in(value)}
            captions = [
                name if value_tex(value) == name else f"{name} = {self.scene.caption(value, False)}"
                for name, value in present.items()
            ]
        for caption in captions if set(piece) <= self.layout.at.keys() else ():
            self.layout.member_label(*piece, caption, "load")

    def settlement(self, load: Settlement) -> None:
        """No arrow in a load's colour: a thin one between the support's old level and its dashed new one."""
        at = self.layout.at[load.node]
        for value, axis, start, along in ((load.y, UP, 5 - 5.1j, RIGHT), (load.x, RIGHT, -7.5j, DOWN)):
            if not stand_in(value):
                continue
            move, old = axis * math.copysign(3.4, stand_in(value)), at + start
            self.scene.line(old, old + along * 4, style=THIN)
            self.scene.line(old + move - along * 2, old + move + along * 4, style=DASHED)
            symbols.arrow(self.scene, old + along * 2.5, old + along * 2.5 + move, width=0.14)
            words = _movement_words(towards(move), self.caption(value))
            ways = [along, along + DOWN, along + UP, DOWN]
            self.scene.label(words, [old + along * 4 + move / 2, old + along * 2 + move], ways, points=8.5)
        if stand_in(load.m):
            words = message("turns by ${angle}$", angle=self.caption(load.m))
            symbols.couple(self.scene, at, stand_in(load.m) > 0, words, radius=7, sweep=70, colour="ink")


def _movement_words(way: complex, size: str) -> Text:
    if way.real:
        return message("moves by ${size}$", size=size)
    return message("rises by ${size}$", size=size) if way.imag > 0 else message("settles by ${size}$", size=size)
