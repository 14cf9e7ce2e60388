"""What figures of solid and of thin-walled sections share: dimensions, points, axes and a caption."""

import cmath
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Self

from freebody.conventions.axes import section_axes
from freebody.figures import symbols
from freebody.figures.labels import Label, place
from freebody.figures.primitives import CENTRE_LINE, HOLLOW, THIN, Figure, Style
from freebody.figures.scene import AROUND, DOWN, LEFT, RIGHT, UP, Caption, Scene, View, draw, towards
from freebody.figures.words import word
from freebody.mechanics.sections.section import Point
from freebody.mechanics.structures.structure import Scalar, stand_in
from freebody.messages import Text, message
from freebody.quantities.algebra.linear import collect
from freebody.quantities.expr import Var, expr
from freebody.quantities.numbers import number_tex
from freebody.quantities.printing import natural_unit, value_tex
from freebody.quantities.units import Unit

_FIRST_ROW, _ROW = 5.0, 5.5


@dataclass(frozen=True)
class Station:
    """A coordinate to be dimensioned, and the points on the page that have it."""

    value: Scalar
    points: list[complex]


class Plan:
    """A cross-section on the page. Call the layers that a figure needs."""

    def __init__(
        self, description: Text, extremes: Sequence[complex], width: float, height: float, model: object
    ) -> None:
        self.scene = Scene(description, model)
        self.view = View.fitting([(point.real, point.imag) for point in extremes], width, height)
        self.scene.scale = self.view.scale
        on_page = [self.page(point) for point in extremes]
        self.right, self.top = max(point.real for point in on_page), max(point.imag for point in on_page)
        self.unit: Unit | None = None
        self.named = False

    def page(self, point: complex) -> complex:
        return self.view(point.real, point.imag)

    def at(self, x: Scalar, y: Scalar) -> complex:
        return self.view(stand_in(x), stand_in(y))

    def size_tex(self, value: Scalar) -> str:
        """A length without its unit, which the figure's caption names."""
        size = collect(value)
        self.scene.shown.append(size)
        if size.symbolic:
            tex = value_tex(size)
        else:
            self.unit = self.scene.unit = self.unit or natural_unit(size)
            number = number_tex(size.to(self.unit), 6)
            tex = f"{size.tex} = {number}" if self.named and isinstance(size, Var) else number
        self.scene.note_length(tex, size)
        return tex

    def stations(self, points: Iterable[Point], axis: int) -> list[Station]:
        found: dict[float, Station] = {}
        for point in points:
            at = self.at(*point)
            found.setdefault(round(at.imag if axis else at.real, 6), Station(point[axis], [])).points.append(at)
        return [found[key] for key in sorted(found)]

    def chain(self, stations: Sequence[Station], out: complex, row: int = 0) -> None:
        """Dimensions from each station to the next, on one side of the section."""
        if len(stations) < 2:
            return
        level = {RIGHT: self.right, UP: self.top}.get(out, 0.0) + _FIRST_ROW + _ROW * row + (out == DOWN)
        feet = []
        for station in stations:
            start = max(station.points, key=lambda point: (point / out).real)
            feet.append(start + out * (level - (start / out).real))
            self._extend(start, feet[-1], out)
        for (first, start), (second, end) in pairwise(zip(stations, feet, strict=True)):
            caption = self.size_tex(expr(second.value) - first.value)
            if abs(end - start) < (2 + 1.5 * len(caption.replace(" ", "")) if out.imag else 4.5):
                self._narrow(start, end, caption, out, (start == feet[0], end == feet[-1]))
            else:
                symbols.dimension(self.scene, start, end, caption, side=UP if out.imag else out)

    def _extend(self, start: complex, foot: complex, out: complex) -> None:
        """An extension line, from a point of the section to its dimension line."""
        self.scene.line(start + out, foot + out * 1.2, style=THIN)

    def _narrow(self, start: complex, end: complex, caption: str, out: complex, free: tuple[bool, bool]) -> None:
        """A dimension too short for its label. A level one has it beyond a free end, or else outside the chain."""
        self.scene.note_length(caption, span=end - start)
        way, middle = towards(end - start), (start + end) / 2 + out * 1.2
        first, last = start - way * 3.4 * free[0], end + way * 3.4 * free[1]
        self.scene.line(first, last, style=THIN)
        symbols.arrowhead(self.scene, start, way, length=1.7)
        symbols.arrowhead(self.scene, end, -way, length=1.7)
        if out.imag:
            spots = [(last, way)] if free[1] else []
            if free[0]:
                spots.append((first, -way))
            spots.append((middle, out))
        else:
            spots = [(middle + way * shift, out) for shift in (0, 0.7, -0.7, 1.4, -1.4)]
        self.scene.label_at(caption, spots, gap=0.6)

    def leader(self, tip: complex, way: complex, caption: Caption, length: float = 6.0) -> None:
        """An arrow that points at something from its label."""
        symbols.arrow(self.scene, tip + way * length, tip, width=0.14)
        self.scene.label(caption, tip + way * length, [way, way * (1 + 1j), way * (1 - 1j)], gap=0.5)

    def point(self, name: Caption, x: Scalar, y: Scalar, colour: str = "ink") -> Self:
        at = self.at(x, y)
        symbols.dot(self.scene, at, colour, 0.6)
        outward = at - complex(self.right, self.top) / 2
        ways = sorted(AROUND, key=lambda way: -round((outward * way.conjugate()).real / abs(way), 6))
        self.scene.label(name, at, ways, colour=colour, gap=1.3)
        return self

    def level(self, y: Scalar, caption: Caption, style: Style = CENTRE_LINE) -> Self:
        """A line across the section, named on the left."""
        height = self.at(0, y).imag
        self.scene.line(complex(-3, height), complex(self.right + 2, height), style=style)
        self.scene.label(caption, complex(-3, height), [LEFT, -1 + 1j, -1 - 1j], colour=style.stroke or "ink")
        return self

    def axis(self, through: Point, angle: float, caption: Caption, colour: str = "result") -> Self:
        """A line through a point, at an angle in radians, named at its far end."""
        at, way = self.at(*through), cmath.rect(1, angle)

        def end(way: complex) -> complex:
            rooms = ((way.real, at.real, self.right), (way.imag, at.imag, self.top))
            return at + way * min(((far + 5 if s > 0 else -5) - own) / s for s, own, far in rooms if abs(s) > 1e-9)

        self.scene.line(end(-way), end(way), style=Style(colour, 0.2, dash="centre"))
        self.scene.label(caption, end(way), [way, way * (1 + 1j), way * (1 - 1j)], colour=colour)
        return self

    def centroid(self, x: Scalar, y: Scalar) -> Self:
        self.scene.circle(self.at(x, y), 0.7, HOLLOW)
        self.scene.label("C", self.at(x, y), [1 + 1j, -1 + 1j, 1 - 1j, -1 - 1j, *AROUND], gap=1.0)
        return self

    def axes(self, x: Scalar, y: Scalar) -> Self:
        """The section's axes from a point. Each runs on until its name has room."""
        origin, drawn = self.at(x, y), list(self.scene.shapes)
        axes = section_axes()
        for name, way in ((axes.level, axes.sense * RIGHT), (axes.upright, axes.sense * UP)):
            tips = [origin + way * length for length in range(9, 60, 2)]
            free = (tip for tip in tips if not place([Label("W", ((tip, 0j),), 0, "ink", 17)], drawn)[2])
            tip = next((tip for tip in free if not self._is_solid(tip)), tips[0]) - way
            symbols.arrow(self.scene, origin, tip, colour="result", width=0.16)
            self.scene.label(name, tip, [way, way * 1j, way * -1j], colour="result", gap=0.5)
        symbols.dot(self.scene, origin, "result")
        return self

    def _is_solid(self, point: complex) -> bool:
        return False

    def caption(self, words: Text = "") -> Self:
        """The line under the figure, with the unit of its dimensions."""
        text = word(words or message("section"))
        if self.unit and self.unit.powers:
            text += r"\ " + word(message("(inches)")) if self.unit.text == "in" else rf"\ ({self.unit.tex})"
        self.scene.label(text, complex(self.right / 2, self.scene.finish().bounds[1]), DOWN, gap=2.2, points=8.5)
        return self

    def finish(self) -> Figure:
        return self.scene.finish()


@draw.register
def _(subject: Plan) -> Figure:
    return subject.finish()
