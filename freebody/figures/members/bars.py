"""Stepped bars and shafts, with their diagrams. Lengths are to one scale, and sections to a larger one."""

from collections.abc import Mapping, Sequence
from typing import Self

from freebody.figures import symbols
from freebody.figures.primitives import CENTRE_LINE, DARK, DASHED, HOLLOW, THIN, Figure, Style
from freebody.figures.scene import DOWN, LEFT, RIGHT, UP, Caption, Scene, draw, heading, stacked
from freebody.figures.structures.diagrams import Piece, plot, size_of, title
from freebody.figures.structures.loads import magnitude
from freebody.figures.words import material_name, word
from freebody.mechanics.algebra.arithmetic import sympy_value
from freebody.mechanics.members.bars import (
    Area,
    Bar,
    Circle,
    Gap,
    OfPlace,
    Parallel,
    Profile,
    Segment,
    Shaft,
    Shaped,
    Tapered,
    depth_of,
    node_loads,
    spans,
)
from freebody.mechanics.members.network import is_function
from freebody.mechanics.structures.structure import Scalar, stand_in
from freebody.messages import listed, message, sentences
from freebody.quantities.expr import Expr, Var, expr
from freebody.quantities.printing import formula_tex
from freebody.quantities.reworking import substituted
from freebody.quantities.units import Unit

LINE_HEIGHT = 4.2
_GAP_WIDTH = 2.5
_ARROW = 11.0
_WHEEL = 8.0
_FILLS = ("solid", "dark", "tint")

Notes = Mapping[str, Sequence[Caption]]


def end_sections(segment: Segment) -> tuple[Profile, Profile]:
    section = segment.section
    return (section.start, section.end) if isinstance(section, Tapered) else (section, section)


def _stations(segment: Segment) -> Sequence[Profile]:
    """Evenly spaced sections, enough to draw the outline."""
    section = segment.section
    if isinstance(section, Shaped):
        return [section.written_at(expr(i) / 16) for i in range(17)]
    return end_sections(segment)


def _intensity(segment: Segment, share: float) -> float:
    """The load per length, at a share of the length."""
    load = segment.load
    if isinstance(load, tuple):
        return stand_in(load[0]) * (1 - share) + stand_in(load[1]) * share
    if isinstance(load, OfPlace):
        return float(substituted(load.formula, load.x, share * expr(segment.length)))
    return stand_in(load(sympy_value(share) * sympy_value(segment.length)) if is_function(load) else load)


def sizes(section: Profile) -> list[Expr]:
    """What a reader must be told of a section."""
    if isinstance(section, Area):
        return [expr(section.area)]
    values = [section.diameter] if isinstance(section, Circle) else [section.depth, section.thickness]
    return list(dict.fromkeys(expr(value) for value in (*values, section.bore) if value))


def write_lines(
    scene: Scene, captions: Sequence[Caption], top: complex, side: complex = 0j, colour: str = "ink"
) -> None:
    """Captions one under the other, centred on `top` or standing to one side of it."""
    for row, caption in enumerate(captions):
        scene.label(caption, top + DOWN * LINE_HEIGHT * (row + 0.5), side, colour=colour)


def draw_segment(scene: Scene, segment: Segment, start: complex, end: complex, scale: float, fill: str) -> None:
    """The outline of a segment along any line, with its bore dashed. `scale` is that of its sections."""
    across = (end - start) / abs(end - start) * 0.5j * scale
    sections = _stations(segment)
    axis = [start, *(start + (end - start) * i / (len(sections) - 1) for i in range(1, len(sections) - 1)), end]

    def edge(sizes: Sequence[Scalar], side: int) -> list[complex]:
        return [point + side * across * stand_in(size) for point, size in zip(axis, sizes, strict=True)]

    depths, bores = [depth_of(section) for section in sections], [section.bore for section in sections]
    scene.polygon(*edge(depths, 1), *reversed(edge(depths, -1)), style=Style(fill=fill))
    for side in (1, -1) if any(bores) else ():
        scene.line(*edge(bores, side), style=DASHED)


class BarSketch:
    """A bar's scene, with its nodes on the page.

    `notes` replace what is written under a segment. `wheels` puts a pulley at some nodes, with lines above it,
    or a box at the node `motor`. `spread` replaces the label of a distributed load.
    """

    def __init__(
        self, bar: Bar, notes: Notes | None = None, wheels: Notes | None = None, motor: str = "", spread: Caption = ""
    ) -> None:
        self.bar, self._notes, self._wheels = bar, notes or {}, wheels or {}
        self._motor, self._spread = motor, spread
        self._twisted = isinstance(bar, Shaft)
        what = message("A shaft {name}.", name=bar.nodes) if self._twisted else message("A bar {name}.", name=bar.nodes)
        held = message("It is fixed at {nodes}.", nodes=listed(bar.fixed)) if bar.fixed else ""
        self.scene = Scene(sentences(what, held), bar)
        self._bodies = {
            name: span.segments if isinstance(span, Parallel) else [span]
            for name, span in spans(bar).items()
            if not isinstance(span, Gap)
        }
        depths = {
            name: [stand_in(depth_of(section)) for section in _stations(body[0])] for name, body in self._bodies.items()
        }
        self._scale = self._section_scale(max(map(max, depths.values())))
        lengths = {name: stand_in(body[0].length) for name, body in self._bodies.items()}
        widths = self._widths(lengths)
        self.at = {bar.nodes[0]: 0j}
        for name in spans(bar):
            self.at[name[1]] = self.at[name[0]] + widths.get(name, _GAP_WIDTH)
        self._radii = {name: [depth * self._scale / 2 for depth in ends] for name, ends in depths.items()}
        self._half = max(map(max, self._radii.values()))
        self._radius = {
            node: max((ends[-name.index(node)] for name, ends in self._radii.items() if node in name), default=0)
            for node in bar.nodes
        }
        self._radius |= dict.fromkeys(self._wheels, _WHEEL)
        self._draw_bodies()
        self._draw_loads()
        self._annotate()

    def _section_scale(self, deepest: float) -> float:
        if self._wheels:
            return 4.0 / deepest
        return (13.0 if len(self._bodies) > 1 else 11.0) / deepest

    def _widths(self, lengths: Mapping[str, float]) -> dict[str, float]:
        # Three segments need more room for their captions, unless wheels take it for theirs.
        widest = 126.0 if len(lengths) > 2 and not self._wheels else 120.0
        stretch = min(widest, 75.0 * len(lengths)) / sum(lengths.values())
        return {name: length * stretch for name, length in lengths.items()}

    def _shaded(self) -> list[Segment]:
        """The segments whose materials take the fills in turn."""
        return [body[0] for body in self._bodies.values()]

    def _draw_bodies(self) -> None:
        scene, nodes = self.scene, self.bar.nodes
        materials = list(dict.fromkeys(segment.material.name for segment in self._shaded()))
        for name, body in self._bodies.items():
            for layer, segment in enumerate(body, materials.index(body[0].material.name)):
                fill = _FILLS[layer % len(_FILLS)]
                draw_segment(scene, segment, self.at[name[0]], self.at[name[1]], self._scale, fill)
        if self._twisted:
            scene.line(self.at[nodes[0]], self.at[nodes[-1]], style=CENTRE_LINE)
        for node, lines in self._wheels.items():
            driving = node == self._motor
            corner, top = complex(5 if driving else 1.8, _WHEEL), UP * (_WHEEL + 1 + LINE_HEIGHT * len(lines))
            scene.rectangle(self.at[node] - corner, self.at[node] + corner, HOLLOW if driving else DARK)
            write_lines(scene, lines, self.at[node] + top, colour="ink" if driving else "load")
        for node in self.bar.fixed:
            if node in (nodes[0], nodes[-1]):
                symbols.ground(scene, self.at[node], LEFT if node == nodes[0] else RIGHT, 2 * self._half + 6)
            else:
                for way in (UP, DOWN):
                    symbols.ground(scene, self.at[node] + way * self._radius[node], way, 5)

    def _load_caption(self, load: Scalar) -> Caption:
        return magnitude(load)

    def _draw_loads(self) -> None:
        scene, nodes, heads = self.scene, self.bar.nodes, 1 + self._twisted
        for node, load in node_loads(self.bar).items():
            if not stand_in(load):
                continue
            at, way = self.at[node], RIGHT if stand_in(load) > 0 else LEFT
            outward = {nodes[0]: LEFT, nodes[-1]: RIGHT}.get(node)
            tail = at - way * _ARROW if outward == -way else at
            symbols.arrow(scene, tail, tail + way * _ARROW, colour="load", heads=heads)
            if not outward:
                symbols.dot(scene, at, "load", 0.65)
            above, sides = at + UP * self._radius[node] + (outward or 0) * 7, [UP, UP + way, UP - way]
            for name, body in self._bodies.items():
                # The room above a segment with a distributed load belongs to that load.
                if node in name and body[0].load:
                    above, sides = at + UP * self._radius[node], [UP + (LEFT if node == name[0] else RIGHT), *sides]
            # A short segment may have no room beside the label of its other end.
            spots = [*((above, side) for side in sides), (at + UP * (self._half + 6), UP)]
            scene.label_at(self._load_caption(load), spots, colour="load", gap=1.2)
        for name, body in self._bodies.items():
            for segment in body:
                if segment.load:
                    self._draw_spread(name, segment)
            heating = body[0].heating
            is_shared = all(repr(segment.heating) == repr(heating) for segment in body)
            if isinstance(heating, Expr) and heating and is_shared:
                # A distributed load has its own label in this place.
                middle = (self.at[name[0]] + self.at[name[1]]) / 2 + UP * (self._half + (7.5 if body[0].load else 0))
                sign, colour = ("+", "load") if heating.value > 0 else ("", "result")
                scene.label(sign + formula_tex(heating, inline=True), middle, UP, colour=colour)

    def _draw_spread(self, name: str, segment: Segment) -> None:
        start, end = self.at[name[0]], self.at[name[1]]
        count = max(2, round(abs(end - start) / 7))
        first, *_, last = self._radii[name]
        top = UP * (max(self._radii[name]) + 1.8)
        shares = [(i + 0.5) / count for i in range(count)]
        intensities = [_intensity(segment, share) for share in shares]
        strongest = max(map(abs, intensities)) or 1.0
        for share, intensity in zip(shares, intensities, strict=True):
            centre = start + (end - start) * share + top
            # The shortest arrow still has room for its heads.
            reach = (RIGHT if intensity > 0 else LEFT) * (2.7 - 1.4 * (1 - abs(intensity) / strongest))
            if intensity:
                symbols.arrow(
                    self.scene, centre - reach, centre + reach, colour="load", width=0.22, heads=1 + self._twisted
                )
        for edge, radius in ((start, first), (end, last)):
            self.scene.line(edge + UP * radius, edge + top + 1.3 * UP, style=Style("load", 0.22))
        caption: Caption = "t(x)" if self._twisted else "p(x)"
        if not (isinstance(segment.load, tuple) or is_function(segment.load)):
            caption = self._load_caption(segment.load)
        self.scene.label(self._spread or caption, (start + end) / 2 + top, UP, colour="load", gap=1.4)

    def cut(self, name: str, share: float, letter: str) -> Self:
        """Mark a section part of the way along a segment."""
        at = self.at[name[0]] + (self.at[name[1]] - self.at[name[0]]) * share
        first, *_, last = self._radii[name]
        radius = first + (last - first) * share
        self.scene.line(at + UP * radius, at + DOWN * radius, style=DASHED)
        self.scene.label(letter, at, [RIGHT, LEFT], gap=0.6)
        return self

    def ramp(self, name: str, peak: str, caption: Caption) -> Self:
        """Over a segment, a graph of what grows linearly from zero to its value at the end `peak`."""
        base = UP * (self._half + 4.5)
        high, low = self.at[peak] + base, self.at[name.replace(peak, "")] + base
        self.scene.polygon(low, high, high + UP * 7, style=Style("load", 0.22, "blush"))
        self.scene.label(caption, high + UP * 7, UP + (low - high) / abs(low - high), colour="load")
        return self

    def spinning(self, node: str, speed: Caption) -> Self:
        """Mark an upright axis of rotation through a node."""
        # The bar's model lacks the load of the spinning, so nothing may be solved from this figure.
        self.scene.models = ()
        top = self.at[node] + UP * (self._half + 12)
        self.scene.line(top + UP * 3, top + DOWN * 9, style=CENTRE_LINE)
        circuit = [top + complex(4.5 * way.real, 1.7 * way.imag) for way in map(heading, range(120, 421, 15))]
        symbols.arrow(self.scene, *circuit, colour="load", width=0.25)
        self.scene.label(speed, top + RIGHT * 4.5, RIGHT, colour="load", gap=1.4)
        return self

    def _captions(self, name: str) -> Sequence[Caption]:
        if name in self._notes:
            return self._notes[name]
        mixed = len({segment.material.name for body in self._bodies.values() for segment in body}) > 1
        captions: list[Caption] = []
        for segment in self._bodies[name]:
            captions += [word(material_name(segment.material.name))] if mixed and segment.material.name else []
            captions += dict.fromkeys(size for section in end_sections(segment) for size in sizes(section))
        return captions

    def _annotate(self) -> None:
        scene, nodes = self.scene, self.bar.nodes
        captions = {name: self._captions(name) for name in self._bodies}
        level = DOWN * (max(self._radius.values()) + 11 + LINE_HEIGHT * max(map(len, captions.values())))
        aside: dict[str, complex] = {}
        for name, span in spans(self.bar).items():
            start, end = self.at[name[0]], self.at[name[1]]
            if isinstance(span, Gap):
                aside |= {name[0]: LEFT, name[1]: RIGHT}
                lift = UP * (self._half + 6)
                for node in name:
                    scene.line(self.at[node] + UP * (self._radius[node] + 1), self.at[node] + lift + UP, style=THIN)
                symbols.arrow(scene, start + lift + 5 * LEFT, start + lift, width=0.14)
                symbols.arrow(scene, end + lift + 5 * RIGHT, end + lift, width=0.14)
                scene.label(expr(span.width), (start + end) / 2 + lift, UP, gap=1.6)
                continue
            write_lines(scene, captions[name], (start + end) / 2 + DOWN * (self._half + 3.2))
            symbols.dimension(scene, start + level, end + level, expr(self._bodies[name][0].length))
        for node, at in self.at.items():
            if node in self.bar.fixed and node in (nodes[0], nodes[-1]):
                scene.label(node, at, LEFT if node == nodes[0] else RIGHT, gap=2)
                clear = self._half + 4
            elif node in aside:
                scene.label(node, at + DOWN * self._radius[node], DOWN + aside[node])
                clear = self._radius[node] + 1
            else:
                scene.label(node, at + DOWN * self._radius[node], DOWN)
                clear = self._radius[node] + 4.8
            if self._radius[node]:
                scene.line(at + DOWN * clear, at + level + DOWN * 1.2, style=THIN)


@draw.register
def draw_bar(bar: Bar) -> Figure:
    return BarSketch(bar).scene.finish()


def with_diagram(bar: Bar, measure: Unit | Var, forces: Mapping[str, Sequence[Scalar]]) -> Figure:
    """The bar over its N or T diagram. `forces` are each segment's at its two ends, or one for both.

    Three are those at the start, the middle and the end of a parabola.
    """
    sketch = BarSketch(bar, notes=dict.fromkeys(spans(bar), ()))
    twisted = isinstance(bar, Shaft)
    scene = Scene(message("The torque diagram.") if twisted else message("The normal-force diagram."))
    ends = {name: [stand_in(value) / size_of(measure) for value in values] for name, values in forces.items()}
    plot(scene, [Piece(sketch.at[n[0]], sketch.at[n[1]], _curve(v)) for n, v in sorted(ends.items())])
    end, side = (bar.nodes[0], LEFT) if bar.fixed == bar.nodes[-1] else (bar.nodes[-1], RIGHT)
    scene.label(title("T" if twisted else "N", measure), sketch.at[end], side, gap=5)
    return stacked(sketch.scene, scene)


def _curve(values: Sequence[float]) -> list[float]:
    first, last = values[0], values[-1]
    bulge = 4 * (values[1] - (first + last) / 2) if len(values) == 3 else 0
    if abs(bulge) <= 1e-9 * max(map(abs, values)):
        return [first, last - first]
    return [first, last - first + bulge, -bulge]
