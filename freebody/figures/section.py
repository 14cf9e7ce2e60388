"""Draws any solid cross-section to scale, with its dimensions."""

import cmath
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise, product
from typing import Self

from freebody.figures import symbols
from freebody.figures.labels import Label, place
from freebody.figures.primitives import CENTRE_LINE, HOLLOW, THIN, Figure, Path, Style
from freebody.figures.scene import AROUND, DOWN, LEFT, RIGHT, UP, Caption, Scene, View, draw, heading, towards
from freebody.mechanics.section import Circle, Point, Section
from freebody.mechanics.structure import Scalar, stand_in
from freebody.quantities.expr import Var, expr
from freebody.quantities.linear import collect
from freebody.quantities.numbers import number_tex
from freebody.quantities.printing import natural_unit, value_tex
from freebody.quantities.units import Unit

_FILLS = ("solid", "dark", "tint", "blush")
_FIRST_ROW, _ROW = 5.0, 5.5


@dataclass(frozen=True)
class Station:
    """A coordinate to be dimensioned, and the points on the page that have it."""

    value: Scalar
    points: list[complex]


class Plan:
    """What figures of solid and of thin-walled sections share. Call the layers that a figure needs."""

    def __init__(self, description: str, extremes: Sequence[complex], width: float, height: float) -> None:
        self.scene = Scene(description)
        self.view = View.fitting([(point.real, point.imag) for point in extremes], width, height)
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
            return value_tex(size)
        self.unit = self.unit or natural_unit(size)
        number = number_tex(size.to(self.unit), 6)
        return f"{size.tex} = {number}" if self.named and isinstance(size, Var) else number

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
        way, middle = towards(end - start), (start + end) / 2 + out * 1.2
        first, last = start - way * 3.4 * free[0], end + way * 3.4 * free[1]
        self.scene.line(first, last, style=THIN)
        symbols.arrowhead(self.scene, start, way, length=1.7)
        symbols.arrowhead(self.scene, end, -way, length=1.7)
        if out.imag:
            spots = [(last, way)] * free[1] + [(first, -way)] * free[0] + [(middle, out)]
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
        """The axes x and y from a point. Each runs on until its name has room."""
        origin, drawn = self.at(x, y), list(self.scene.shapes)
        for name, way in (("x", RIGHT), ("y", UP)):
            tips = [origin + way * length for length in range(9, 60, 2)]
            free = (tip for tip in tips if not place([Label("W", ((tip, 0j),), 0, "ink", 17)], drawn)[2])
            tip = next((tip for tip in free if not self._is_solid(tip)), tips[0]) - way
            symbols.arrow(self.scene, origin, tip, colour="result", width=0.16)
            self.scene.label(name, tip, [way, way * 1j, way * -1j], colour="result", gap=0.5)
        symbols.dot(self.scene, origin, "result")
        return self

    def _is_solid(self, point: complex) -> bool:
        return False

    def caption(self, words: str = "section") -> Self:
        """The line under the figure, with the unit of its dimensions."""
        text = rf"\text{{{words}}}"
        if self.unit and self.unit.powers:
            text += r"\text{ (inches)}" if self.unit.text == "in" else rf"\ ({self.unit.tex})"
        self.scene.label(text, complex(self.right / 2, self.scene.finish().bounds[1]), DOWN, gap=2.2, points=8.5)
        return self

    def finish(self) -> Figure:
        return self.scene.finish()


class SectionSketch(Plan):
    """Materials differ in shade. With `seams`, the lines between pieces of one material show too."""

    def __init__(self, section: Section, *, width: float = 36.0, height: float = 36.0, seams: bool = False) -> None:
        layout = section.layout
        extremes = [point for piece in layout.pieces for point in piece.extremes]
        super().__init__(describe(section), extremes, width, height)
        self.section = section
        materials = list(dict.fromkeys(piece.material for piece in layout.pieces))
        # Large pieces first, so that a core shows in the hole that was cut for it.
        for piece in sorted(
            layout.pieces, key=lambda piece: (-round(_span(piece.extremes) / layout.size, 9), piece.sign)
        ):
            fill = "paper" if piece.sign < 0 else _FILLS[materials.index(piece.material) % len(_FILLS)]
            if piece.radius:
                self.scene.circle(self.page(piece.points[0]), piece.radius * self.view.scale, Style(fill=fill))
            else:
                style = Style(fill=fill) if seams else Style(fill, 0.1, fill)
                self.scene.polygon(*map(self.page, piece.points), style=style)
        if not seams:
            self._outline()

    def _outline(self) -> None:
        for start, end in self.section.layout.outline:
            self.scene.line(self.page(start), self.page(end))

    def _extend(self, start: complex, foot: complex, out: complex) -> None:
        """Across material it would look like a joint, so it passes behind, or is a circle's centre line."""
        pieces, ends = self.section.layout.pieces, (start + out, foot + out * 1.2)
        if any(piece.radius and abs(self.page(piece.points[0]) - start) < 1e-6 for piece in pieces):
            self.scene.line(*ends, style=CENTRE_LINE)
        elif any(piece.sign < 0 and not piece.radius for piece in pieces):
            self.scene.line(*ends, style=THIN)
        else:
            self.scene.shapes.insert(0, Path(ends, THIN))

    def dimensions(self, named: bool = False, *, circle_levels: bool = True) -> Self:
        """Heights in a chain on the right. Widths are centred if the section is symmetric, and else in a chain.

        Without `circle_levels`, the text has to say how high the circles lie.
        """
        self.named = named
        circles = [piece for piece in self.section.pieces if isinstance(piece, Circle)]
        points = [corner for piece in self.section.pieces if not isinstance(piece, Circle) for corner in piece.corners]
        centres = [(circle.x, circle.y) for circle in circles]
        self.chain(self.stations(points + centres * circle_levels, 1), RIGHT)
        twins = self._are_twins(circles)
        across = self.stations(points if twins else points + centres, 0)
        pairs = [(across[i], across[-1 - i]) for i in range(len(across) // 2)][::-1]
        if len(across) > 1 and self._is_centred():
            rows = {UP: 0, DOWN: 0}
            spans: list[Sequence[Station]] = [*pairs[self._web(*pairs[0]) :], *[self.stations(centres, 0)] * twins]
            for pair in sorted(spans, key=lambda pair: -pair[0].points[0].real):
                heights = [point.imag for point in pair[0].points]
                lead = round(min(heights) - (self.top - max(heights)), 6)
                out = UP if lead > 0 or (not lead and rows[UP] <= rows[DOWN]) else DOWN
                self.chain(pair, out, rows[out])
                rows[out] += 1
        else:
            heights = [point.imag for station in across[1:-1] for point in station.points]
            out = UP if heights and min(heights) > self.top - max(heights) + 1e-6 else DOWN
            self.chain(across, out)
            if twins:
                self.chain(self.stations(centres, 0), -out)
        for centre, arm in product(centres, (1.2 * RIGHT, 1.2 * UP)):
            self.scene.line(self.at(*centre) - arm, self.at(*centre) + arm, style=THIN)
        if twins:
            circles = [min(circles, key=lambda circle: stand_in(circle.x))]
        for number, circle in enumerate({(self.at(c.x, c.y), stand_in(c.diameter)): c for c in circles}.values()):
            high = self.at(circle.x, circle.y).imag > 0.55 * self.top
            self._diameter(circle, heading(180 + (22 if high != number % 2 else -22) + 8 * (number // 2)), twins)
        return self

    def _web(self, left: Station, right: Station) -> bool:
        """Dimension the narrowest width in place, if it is that of a web between two flanges."""
        low, high = min(point.imag for point in left.points), max(point.imag for point in left.points)
        start, end = (complex(side.points[0].real, low + 0.3 * (high - low)) for side in (left, right))
        upright = all(abs(point.imag - low) < 1e-6 or abs(point.imag - high) < 1e-6 for point in left.points)
        solid = [self._is_solid(point) for point in (start + 0.01, start - 0.01, start - 4)]
        if not (upright and low > 1e-6 and low + 12 < high < self.top - 1e-6 and solid == [True, False, False]):
            return False
        symbols.arrow(self.scene, start - 4, start, width=0.14)
        symbols.arrow(self.scene, end + 4, end, width=0.14)
        self.scene.label_at(self.size_tex(expr(right.value) - left.value), [(start - 4, LEFT), (end + 4, RIGHT)])
        return True

    def _is_solid(self, point: complex) -> bool:
        return bool(self.section.layout.cover((point - self.view.origin) / self.view.scale))

    def _are_twins(self, circles: Sequence[Circle]) -> bool:
        """Whether these are two circles, each the other's mirror image about the section's middle."""
        if len(circles) != 2 or stand_in(circles[0].diameter) != stand_in(circles[1].diameter):
            return False
        first, second = (self.at(circle.x, circle.y) for circle in circles)
        return abs(self.right - first.conjugate() - second) < 1e-6 < abs(first - second)

    def _is_centred(self) -> bool:
        """Whether each piece, twin circles apart, is its own mirror image about the section's middle."""
        twins = self._are_twins([piece for piece in self.section.pieces if isinstance(piece, Circle)])
        for piece in self.section.layout.pieces:
            if twins and piece.radius:
                continue
            points = [self.page(point) for point in piece.points]
            if not all(any(abs(self.right - a.conjugate() - b) < 1e-6 for b in points) for a in points):
                return False
        return True

    def _diameter(self, circle: Circle, way: complex, twins: bool) -> None:
        centre, radius = self.at(circle.x, circle.y), stand_in(circle.diameter) / 2 * self.view.scale
        # The left side is free of dimensions.
        tip = centre + way * radius
        length = max(4.0, (tip.real + 2.5) / -way.real)
        self.leader(tip, way, r"2 \times " * twins + rf"\varnothing\,{self.size_tex(circle.diameter)}", length)

    def notes(self, captions: Mapping[int, Caption]) -> Self:
        """Words for some pieces, by index, on the left of the section."""
        for index, caption in captions.items():
            points = [self.page(point) for point in self.section.layout.pieces[index].extremes]
            left, height = min(point.real for point in points), sum(point.imag for point in points) / len(points)
            tip = complex(left + min(1.5, (max(point.real for point in points) - left) / 2), height)
            self.scene.line(tip, complex(-4, height), style=THIN)
            symbols.dot(self.scene, tip, radius=0.3)
            self.scene.label(caption, complex(-4, height), [LEFT, -1 + 1j, -1 - 1j], points=8.5)
        return self


def _span(points: Sequence[complex]) -> float:
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return (max(xs) - min(xs)) + (max(ys) - min(ys))


def piece_names(section: Section) -> list[str]:
    """Each piece's own name, or else its kind, numbered where there are several."""
    names = [piece.name or ("hole" if piece.hole else type(piece).__name__.lower()) for piece in section.pieces]
    return [f"{name} {names[: i + 1].count(name)}" if names.count(name) > 1 else name for i, name in enumerate(names)]


def describe(section: Section) -> str:
    return f"A cross-section made of: {', '.join(piece_names(section))}."


def dimensioned(section: Section, *, size: float = 36.0, seams: bool = False) -> SectionSketch:
    """The usual figure of a problem; `size` is its larger side in mm."""
    return SectionSketch(section, width=size, height=size, seams=seams).dimensions().caption()


@draw.register
def _(subject: Plan) -> Figure:
    return subject.finish()


@draw.register
def _(subject: Section) -> Figure:
    return dimensioned(subject).finish()
