"""What a finished figure is made of. Points are complex numbers, in mm on the page, with y up."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby
from operator import attrgetter
from typing import Literal

from freebody.quantities.expr import Expr
from freebody.quantities.units import Unit
from freebody.records import record

# Loads and results also differ in shape and label, so a black-and-white print loses nothing.
COLOURS = {
    "ink": "000000",
    "load": "B22A22",
    "result": "1C5A99",
    "faint": "808080",
    "paper": "FFFFFF",
    "solid": "DCDCDC",
    "dark": "A9A9A9",
    "tint": "E2EAF3",
    "blush": "F6E3E1",
    "water": "E6F3FC",  # in grey, clearly lighter than a solid
}
LABEL_POINTS = 9.5
DASHES = {"solid": (), "dashed": (1.4, 0.9), "centre": (3.0, 0.7, 0.5, 0.7), "dotted": (0.3, 0.6)}

Bounds = tuple[float, float, float, float]  # left, bottom, right, top


@record
class Style:
    """Colours are keys of COLOURS; the width is in mm."""

    stroke: str | None = "ink"
    width: float = 0.25
    fill: str | None = None
    dash: Literal["solid", "dashed", "centre", "dotted"] = "solid"
    square_ends: bool = False


LINE = Style()
THIN = Style(width=0.14)
THICK = Style(width=0.45)
DASHED = Style(width=0.18, dash="dashed")
CENTRE_LINE = Style(width=0.14, dash="centre")
GHOST = Style("faint", 0.18, dash="dashed")
SOLID = Style(fill="solid")
DARK = Style(fill="dark")
HOLLOW = Style(fill="paper")
DIAGRAM = Style("result", 0.2, "tint")
CURVE = Style("result", 0.4)


# Not frozen, as a class makes a hundred thousand of them and frozen ones are slower to make.
@dataclass(slots=True, init=False)
class Path:
    points: tuple[complex, ...]
    style: Style
    closed: bool = False
    bounds: Bounds = field(init=False, compare=False, repr=False)

    def __init__(self, points: tuple[complex, ...], style: Style, closed: bool = False) -> None:
        self.points, self.style, self.closed = points, style, closed
        left = right = points[0].real
        bottom = top = points[0].imag
        for point in points:
            x, y = point.real, point.imag
            if x < left:
                left = x
            elif x > right:
                right = x
            if y < bottom:
                bottom = y
            elif y > top:
                top = y
        margin = style.width / 2
        self.bounds = left - margin, bottom - margin, right + margin, top + margin

    def moved(self, by: complex) -> "Path":
        return Path(tuple([point + by for point in self.points]), self.style, self.closed)


@record
class Circle:
    centre: complex
    radius: float
    style: Style

    @property
    def bounds(self) -> Bounds:
        x, y, reach = self.centre.real, self.centre.imag, self.style.width / 2 + self.radius
        return x - reach, y - reach, x + reach, y + reach

    def moved(self, by: complex) -> "Circle":
        return Circle(self.centre + by, self.radius, self.style)


Shape = Path | Circle


@record
class Text:
    """LaTeX maths, centred on `at` sideways and with its baseline there."""

    tex: str
    at: complex
    colour: str
    points: float

    def moved(self, by: complex) -> "Text":
        return Text(self.tex, self.at + by, self.colour, self.points)


@record
class PrintedLength:
    """A dimension as the page prints it, with what it should say.

    `value` is the model's. `drawn` is the length of its line in the model's units, where the figure is to scale.
    `unit` is that of a bare number, where the figure's caption names one.
    """

    tex: str
    value: Expr | None = None
    drawn: float | None = None
    unit: Unit | None = None


@dataclass(frozen=True)
class MomentOrdinate:
    """One that is `drawn` at a `share` of the way between two nodes, which runs along `way` on the page.

    `moment` is the plotted value, positive where it stretches the right side of that way.
    """

    ends: tuple[str, str]
    share: float
    way: complex
    moment: float
    drawn: complex


@dataclass(frozen=True)
class PlottedMoments:
    """Samples of a moment diagram, for `check`. `model` is its structure, if the elastic solver gives its moments."""

    model: object
    ordinates: tuple[MomentOrdinate, ...]


@dataclass(frozen=True)
class Figure:
    """A finished drawing.

    `shows` lists the values that a reader can take from it, `collisions` the labels that found no room, and
    `models` the models that it is a picture of.
    """

    shapes: tuple[Shape, ...]
    texts: tuple[Text, ...]
    bounds: Bounds
    description: str
    shows: tuple[Expr, ...] = ()
    collisions: tuple[str, ...] = ()
    models: tuple[object, ...] = field(default=(), compare=False)
    lengths: tuple[PrintedLength, ...] = field(default=(), compare=False)
    moments: tuple[PlottedMoments, ...] = field(default=(), compare=False)

    def __hash__(self) -> int:
        return hash(self.bounds)

    @property
    def width(self) -> float:
        return self.bounds[2] - self.bounds[0]

    @property
    def height(self) -> float:
        return self.bounds[3] - self.bounds[1]

    def moved(self, by: complex) -> "Figure":
        left, bottom, right, top = self.bounds
        return replace(
            self,
            shapes=tuple([shape.moved(by) for shape in self.shapes]),
            texts=tuple([text.moved(by) for text in self.texts]),
            bounds=(left + by.real, bottom + by.imag, right + by.real, top + by.imag),
        )


def painted_runs(figure: Figure) -> Iterator[tuple[Style, list[Shape]]]:
    """Shapes that can be painted as one path: plain strokes may share one, filled outlines cover each other in turn."""
    for style, run in groupby(figure.shapes, attrgetter("style")):
        if style.fill:
            yield from ((style, [shape]) for shape in run)
        else:
            yield style, list(run)


def union(boxes: list[Bounds]) -> Bounds:
    left, bottom, right, top = boxes[0]
    for a, b, c, d in boxes:
        left, bottom = a if a < left else left, b if b < bottom else bottom
        right, top = c if c > right else right, d if d > top else top
    return left, bottom, right, top
