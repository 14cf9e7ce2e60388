"""A scene collects shapes and labels, and becomes a figure once the labels have found their places."""

import cmath
import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import singledispatch

from freebody.figures.labels import Label, place
from freebody.figures.primitives import (
    LABEL_POINTS,
    LINE,
    Bounds,
    Circle,
    Figure,
    Path,
    PlottedMoments,
    PrintedLength,
    Shape,
    Style,
    union,
)
from freebody.figures.words import said, word
from freebody.messages import Text
from freebody.quantities.expr import Expr, Var
from freebody.quantities.lettering import lettering_of_figures
from freebody.quantities.printing import named_tex, value_tex
from freebody.quantities.units import Unit

RIGHT, UP, LEFT, DOWN = 1 + 0j, 1j, -1 + 0j, -1j
AROUND = (UP, 1 + 1j, -1 + 1j, RIGHT, LEFT, DOWN, 1 - 1j, -1 - 1j)

# LaTeX maths, a message, or a value: a given prints as `q = 12 kN/m`, any other expression as `12 kN/m`.
Caption = Text | Expr


def heading(degrees: float) -> complex:
    """The unit vector at an angle, anticlockwise from +x."""
    return cmath.rect(1, math.radians(degrees))


def towards(vector: complex) -> complex:
    return vector / abs(vector)


def arc_points(centre: complex, radius: float, start: float, end: float) -> list[complex]:
    """Points along an arc between two angles in degrees."""
    count = max(3, math.ceil(abs(end - start) * math.sqrt(radius) / 22))
    return [centre + radius * heading(start + (end - start) * i / count) for i in range(count + 1)]


@dataclass(frozen=True)
class View:
    """Maps a model's coordinates to the page, at one scale."""

    scale: float
    origin: complex = 0j

    def __call__(self, x: float | Expr, y: float | Expr = 0.0) -> complex:
        return self.origin + self.scale * complex(float(x), float(y))

    @staticmethod
    def fitting(points: Iterable[tuple[float | Expr, float | Expr]], width: float, height: float) -> "View":
        xs, ys = ([float(value) for value in values] for values in zip(*points, strict=True))
        shrink = max((max(xs) - min(xs)) / width, (max(ys) - min(ys)) / height)
        return View(1 / shrink, -complex(min(xs), min(ys)) / shrink)


class Scene:
    """Later shapes cover earlier ones. The description is what a screen reader says."""

    def __init__(self, description: Text, *models: object) -> None:
        self.description, self.models = said(description), models
        self.shapes: list[Shape] = []
        self.labels: list[Label] = []
        self.shown: list[Expr] = []
        self.lengths: list[PrintedLength] = []
        self.moments: tuple[PlottedMoments, ...] = ()
        # Where the scene is to scale, the mm on the page for one unit of the model.
        self.scale: float | None = None
        # The unit of its bare numbers, where a caption names one.
        self.unit: Unit | None = None

    def line(self, *points: complex, style: Style = LINE) -> None:
        self.shapes.append(Path(points, style))

    def polygon(self, *points: complex, style: Style = LINE) -> None:
        self.shapes.append(Path(points, style, True))

    def rectangle(self, corner: complex, opposite: complex, style: Style = LINE) -> None:
        across = opposite.real - corner.real
        self.polygon(corner, corner + across, opposite, opposite - across, style=style)

    def circle(self, centre: complex, radius: float, style: Style = LINE) -> None:
        self.shapes.append(Circle(centre, radius, style))

    def label(
        self,
        caption: Caption,
        at: complex | Sequence[complex],
        sides: complex | Sequence[complex] = AROUND,
        *,
        colour: str = "ink",
        gap: float = 0.9,
        points: float = LABEL_POINTS,
        shows: Iterable[Expr] = (),
        optional: bool = False,
    ) -> None:
        """Put a label by one of the anchors `at`, on the first free side. Side 0 centres it on the anchor.

        `shows` names the values that a caption in LaTeX conveys. An optional label is left out if crowded.
        """
        anchors = [at] if isinstance(at, (complex, float, int)) else at
        ways = [sides] if isinstance(sides, (complex, float, int)) else sides
        spots = tuple([(anchor, way) for way in ways for anchor in anchors])
        self.labels.append(Label(self.caption(caption), spots, gap, colour, points, optional))
        self.shown += shows

    def label_at(
        self,
        caption: Caption,
        spots: Iterable[tuple[complex, complex]],
        colour: str = "ink",
        gap: float = 0.9,
        optional: bool = False,
        points: float = LABEL_POINTS,
        origin: complex = 0j,
    ) -> None:
        """As `label`, where each anchor has its own side. The anchors are measured from the `origin`."""
        self.labels.append(Label(self.caption(caption), tuple(spots), gap, colour, points, optional, origin))

    def caption(self, caption: Caption, named: bool = True) -> str:
        """The LaTeX of a caption; a value is recorded as being on the page."""
        if isinstance(caption, str):
            return caption
        if isinstance(caption, Text):
            return word(caption)
        self.shown.append(caption)
        return named_tex(caption) if named and isinstance(caption, Var) else value_tex(caption)

    def note_length(self, tex: str, value: Expr | None = None, span: complex | None = None) -> None:
        """Record a printed dimension for `check`, with the model's value and the `span` of its line on the page."""
        drawn = abs(span) / self.scale if span is not None and self.scale else None
        self.lengths.append(PrintedLength(tex, value, drawn, self.unit))

    def bounds(self) -> Bounds:
        """Of the shapes so far, without labels."""
        return union([shape.bounds for shape in self.shapes])

    def lettered(self) -> tuple[list[Label], str]:
        """Its labels and its description, with the page's letters."""
        lettering = lettering_of_figures()
        if lettering.is_idle:
            return self.labels, self.description
        labels = [replace(label, tex=lettering.maths(label.tex)) for label in self.labels]
        # A figure that is drawn only to note its symbols is spared the placing of them.
        return labels if lettering.seen is None else labels[:1], lettering.prose(self.description)

    def finish(self) -> Figure:
        labels, description = self.lettered()
        texts, boxes, collisions = place(labels, self.shapes)
        bounds = union([shape.bounds for shape in self.shapes] + boxes)
        shapes, shown = tuple(self.shapes), tuple(self.shown)
        for_check = self.models, tuple(self.lengths), self.moments
        return Figure(shapes, tuple(texts), bounds, description, shown, tuple(collisions), *for_check)


@singledispatch
def draw(subject: object) -> Figure:
    """The figure of a scene, of a model whose drawer is registered here, or of a function that gives one."""
    if isinstance(subject, Figure):
        return subject
    if isinstance(subject, Scene):
        return subject.finish()
    if callable(subject):
        return draw(subject())
    raise TypeError(f"there is no drawer for {type(subject).__name__}")


def beside(*subjects: object, gap: float = 10.0) -> Figure:
    """Side by side, centred in height."""

    def shift(before: Figure, figure: Figure) -> complex:
        rise = (before.bounds[1] + before.bounds[3] - figure.bounds[1] - figure.bounds[3]) / 2
        return complex(before.bounds[2] + gap - figure.bounds[0], rise)

    return _joined(subjects, shift)


def stacked(*subjects: object, gap: float = 3.0) -> Figure:
    """One under the other, each keeping its x, so that diagrams line up with their beam."""
    return _joined(subjects, lambda before, figure: UP * (before.bounds[1] - gap - figure.bounds[3]))


def _joined(subjects: Sequence[object], shift: Callable[[Figure, Figure], complex]) -> Figure:
    whole = draw(subjects[0])
    for figure in map(draw, subjects[1:]):
        moved = figure.moved(shift(whole, figure))
        whole = Figure(
            whole.shapes + moved.shapes,
            whole.texts + moved.texts,
            union([whole.bounds, moved.bounds]),
            f"{whole.description} {moved.description}",
            whole.shows + moved.shows,
            whole.collisions + moved.collisions,
            whole.models + moved.models,
            whole.lengths + moved.lengths,
            whole.moments + moved.moments,
        )
    return whole
