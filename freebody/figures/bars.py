"""Stepped bars and shafts, with their diagrams. Lengths are to one scale, and sections to a larger one."""

from collections.abc import Mapping, Sequence

from freebody.errors import InputError
from freebody.figures import symbols
from freebody.figures.diagrams import Piece, plot, size_of, title
from freebody.figures.loads import magnitude
from freebody.figures.primitives import CENTRE_LINE, DARK, DASHED, THIN, Figure, Style
from freebody.figures.scene import DOWN, LEFT, RIGHT, UP, Caption, Scene, draw, stacked
from freebody.mechanics.bars import Area, Bar, Circle, Gap, Parallel, Section, Segment, Shaft, Tapered, solve
from freebody.mechanics.network import is_function
from freebody.mechanics.structure import Scalar, stand_in
from freebody.quantities.expr import Expr, Var, expr
from freebody.quantities.printing import formula_tex
from freebody.quantities.units import Unit

LINE_HEIGHT = 4.2
_GAP_WIDTH = 2.5
_ARROW = 11.0
_WHEEL = 8.0

Notes = Mapping[str, Sequence[Caption]]


def end_sections(segment: Segment) -> tuple[Section, Section]:
    section = segment.section
    return (section.start, section.end) if isinstance(section, Tapered) else (section, section)


def sizes(section: Section) -> list[Expr]:
    """What a reader must be told of a section."""
    if isinstance(section, Area):
        return [expr(section.area)]
    values = [section.depth] if isinstance(section, Circle) else [section.depth, section.thickness]
    return list(dict.fromkeys(expr(value) for value in (*values, section.bore) if value))


def word(text: str) -> str:
    return rf"\text{{{text}}}"


def write_lines(scene: Scene, captions: Sequence[Caption], top: complex, side: complex = 0j) -> None:
    """Captions one under the other, centred on `top` or standing to one side of it."""
    for row, caption in enumerate(captions):
        scene.label(caption, top + DOWN * LINE_HEIGHT * (row + 0.5), side)


def draw_segment(scene: Scene, segment: Segment, start: complex, end: complex, scale: float, fill: str) -> None:
    """The outline of a segment along any line, with its bore dashed. `scale` is that of its sections."""
    across = (end - start) / abs(end - start) * 0.5j * scale
    first, last = (across * stand_in(section.depth) for section in end_sections(segment))
    scene.polygon(start + first, end + last, end - last, start - first, style=Style(fill=fill))
    first, last = (across * stand_in(section.bore) for section in end_sections(segment))
    for side in (1, -1) if first or last else ():
        scene.line(start + side * first, end + side * last, style=DASHED)


class BarSketch:
    """A bar's scene, with its nodes on the page.

    `notes` replace what is written under a segment. `wheels` puts a pulley at some nodes, with lines above it.
    """

    def __init__(self, bar: Bar, notes: Notes | None = None, wheels: Notes | None = None) -> None:
        self.bar, self._notes, self._wheels = bar, notes or {}, wheels or {}
        self._twisted = isinstance(bar, Shaft)
        held = f", fixed at {' and '.join(bar.fixed)}" if bar.fixed else ""
        self.scene = Scene(f"A {'shaft' if self._twisted else 'bar'} {bar.nodes}{held}.")
        self._bodies = {
            name: span.segments if isinstance(span, Parallel) else [span]
            for name, span in bar.spans.items()
            if not isinstance(span, Gap)
        }
        depths = {
            name: [stand_in(section.depth) for section in end_sections(body[0])] for name, body in self._bodies.items()
        }
        self._scale = (4.0 if wheels else 13.0 if len(depths) > 1 else 11.0) / max(map(max, depths.values()))
        lengths = {name: stand_in(body[0].length) for name, body in self._bodies.items()}
        stretch = min(120.0, 75.0 * len(lengths)) / sum(lengths.values())
        self.at = {bar.nodes[0]: 0j}
        for name in bar.spans:
            self.at[name[1]] = self.at[name[0]] + (lengths[name] * stretch if name in lengths else _GAP_WIDTH)
        self._half = max(map(max, depths.values())) * self._scale / 2
        self._radius = {
            node: max((ends[name.index(node)] for name, ends in depths.items() if node in name), default=0)
            * (self._scale / 2)
            for node in bar.nodes
        }
        self._radius |= dict.fromkeys(self._wheels, _WHEEL)
        self._draw_bodies()
        self._draw_loads()
        self._annotate()

    def _draw_bodies(self) -> None:
        scene, nodes = self.scene, self.bar.nodes
        for name, body in self._bodies.items():
            for layer, segment in enumerate(body):
                fill = "dark" if layer % 2 else "solid"
                draw_segment(scene, segment, self.at[name[0]], self.at[name[1]], self._scale, fill)
        if self._twisted:
            scene.line(self.at[nodes[0]], self.at[nodes[-1]], style=CENTRE_LINE)
        for node, lines in self._wheels.items():
            scene.rectangle(self.at[node] - complex(1.8, _WHEEL), self.at[node] + complex(1.8, _WHEEL), DARK)
            write_lines(scene, lines, self.at[node] + UP * (_WHEEL + 1 + LINE_HEIGHT * len(lines)))
        for node in self.bar.fixed:
            if node in (nodes[0], nodes[-1]):
                symbols.ground(scene, self.at[node], LEFT if node == nodes[0] else RIGHT, 2 * self._half + 6)
            else:
                for way in (UP, DOWN):
                    symbols.ground(scene, self.at[node] + way * self._radius[node], way, 5)

    def _draw_loads(self) -> None:
        scene, nodes, heads = self.scene, self.bar.nodes, 1 + self._twisted
        for node, load in self.bar.node_loads.items():
            at, way = self.at[node], RIGHT if stand_in(load) > 0 else LEFT
            outward = {nodes[0]: LEFT, nodes[-1]: RIGHT}.get(node)
            tail = at - way * _ARROW if outward == -way else at
            symbols.arrow(scene, tail, tail + way * _ARROW, colour="load", heads=heads)
            if not outward:
                symbols.dot(scene, at, "load", 0.65)
            above = at + UP * self._radius[node] + (outward or 0) * 7
            scene.label(magnitude(load), above, [UP, UP + way, UP - way], colour="load", gap=1.2)
        for name, body in self._bodies.items():
            for segment in body:
                if segment.load:
                    self._draw_spread(name, segment.load)
            if isinstance(heating := body[0].heating, Expr) and heating:
                middle = (self.at[name[0]] + self.at[name[1]]) / 2 + UP * self._half
                scene.label("+" * (heating.value > 0) + formula_tex(heating, inline=True), middle, UP, colour="load")

    def _draw_spread(self, name: str, load: Scalar) -> None:
        if isinstance(load, tuple) or is_function(load):
            raise InputError("a figure shows only uniform loads on a bar. Draw it without this one, and state it.")
        start, end, way = self.at[name[0]], self.at[name[1]], RIGHT if stand_in(load) > 0 else LEFT
        count = max(2, round(abs(end - start) / 7))
        top = UP * (self._half + (7.5 if len(self.at) > 2 else 3.5))
        for i in range(count):
            centre = start + (end - start) * (i + 0.5) / count + top
            symbols.arrow(
                self.scene, centre - way * 2.7, centre + way * 2.7, colour="load", width=0.22, heads=1 + self._twisted
            )
        for edge in (start, end):
            self.scene.line(edge + top + 1.3 * DOWN, edge + top + 1.3 * UP, style=Style("load", 0.22))
        self.scene.label(magnitude(load), (start + end) / 2 + top, UP, colour="load", gap=1.4)

    def _captions(self, name: str) -> Sequence[Caption]:
        if name in self._notes:
            return self._notes[name]
        mixed = len({segment.material.name for segment in self.bar.named_segments.values()}) > 1
        captions: list[Caption] = []
        for segment in self._bodies[name]:
            captions += [word(segment.material.name)] if mixed and segment.material.name else []
            captions += dict.fromkeys(size for section in end_sections(segment) for size in sizes(section))
        return captions

    def _annotate(self) -> None:
        scene, nodes = self.scene, self.bar.nodes
        captions = {name: self._captions(name) for name in self._bodies}
        level = DOWN * (max(self._radius.values()) + 9.5 + LINE_HEIGHT * max(map(len, captions.values())))
        aside: dict[str, complex] = {}
        for name, span in self.bar.spans.items():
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
            write_lines(scene, captions[name], (start + end) / 2 + DOWN * (self._half + 3.8))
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


def with_diagram(bar: Bar, measure: Unit | Var, forces: Mapping[str, Sequence[Scalar]] | None = None) -> Figure:
    """The bar over its N or T diagram. `forces` are each segment's at its two ends; by default they are solved for."""
    sketch = BarSketch(bar, notes=dict.fromkeys(bar.spans, ()))
    if forces is None:
        solved = solve(bar, exact=False)
        forces = {name: [solved.force(name, s) for s in (0, 1)] for name in bar.named_segments}
    twisted = isinstance(bar, Shaft)
    scene = Scene(f"The {'torque' if twisted else 'normal-force'} diagram.")
    ends = {name: [stand_in(value) / size_of(measure) for value in values] for name, values in forces.items()}
    plot(scene, [Piece(sketch.at[n[0]], sketch.at[n[1]], [v[0], v[-1] - v[0]]) for n, v in sorted(ends.items())])
    end, side = (bar.nodes[0], LEFT) if bar.fixed == bar.nodes[-1] else (bar.nodes[-1], RIGHT)
    scene.label(title("T" if twisted else "N", measure), sketch.at[end], side, gap=5)
    return stacked(sketch.scene, scene)
