"""Figures to draw on, and the same figures with an answer drawn in.

A blank never depends on its answer: the room is the same on both sides of every axis.
"""

from dataclasses import replace

from freebody.figures import symbols
from freebody.figures.labels import Label, place
from freebody.figures.measure import measure
from freebody.figures.primitives import THIN, Bounds, Figure, Path, Style, Text, union
from freebody.figures.scene import AROUND, Scene

GUIDE = Style("faint", 0.14, dash="dotted")


def with_room(figure: Figure, room: Bounds) -> Figure:
    """With bounds that take in the room as well."""
    return replace(figure, bounds=union([figure.bounds, room]))


def padded(bounds: Bounds, across: float, upward: float) -> Bounds:
    left, bottom, right, top = bounds
    return left - across, bottom - upward, right + across, top + upward


def positive_side(scene: Scene, foot: complex, tip: complex) -> None:
    """An arrow with a plus sign."""
    symbols.arrow(scene, foot, tip, width=0.14)
    scene.label("+", tip, [tip - foot, *AROUND], gap=0.4, points=8)


def drawn_on(blank: Figure, answer: Scene) -> Figure:
    """The blank with the answer in it. Its bounds and its labels stay as they are, so that one covers the other."""
    obstacles = [*blank.shapes, *answer.shapes, _obstacle(blank.bounds, crossed=False)]
    obstacles += [_obstacle(_box_of(text), crossed=True) for text in blank.texts]
    labels, description = answer.lettered()
    texts, _, collisions = place(labels, obstacles)
    shading = [shape for shape in answer.shapes if shape.style.fill == "tint"]
    lines = [shape for shape in answer.shapes if shape.style.fill != "tint"]
    patches = [_patch(text) for text in blank.texts if _is_crossed(text, answer)]
    shapes = (*shading, *blank.shapes, *lines, *patches)
    figure = Figure(shapes, (*blank.texts, *texts), blank.bounds, description, (), tuple(collisions), answer.models)
    return replace(figure, moments=answer.moments)


def _is_crossed(text: Text, answer: Scene) -> bool:
    left, bottom, right, top = _box_of(text)
    centred = Label(text.tex, ((complex(left + right, bottom + top) / 2, 0j),), 0, text.colour, text.points)
    return bool(place([centred], answer.shapes)[2])


def _patch(text: Text) -> Path:
    """Keeps a label of the blank readable where the answer runs through it."""
    return Path(_corners(padded(_box_of(text), 0.15, 0.25)), Style(None, 0, "paper"), closed=True)


def _corners(bounds: Bounds) -> tuple[complex, ...]:
    left, bottom, right, top = bounds
    return complex(left, bottom), complex(right, bottom), complex(right, top), complex(left, top)


def _box_of(text: Text) -> Bounds:
    width, height, depth = measure(text.tex, text.points)
    return text.at.real - width / 2, text.at.imag - depth, text.at.real + width / 2, text.at.imag + height


def _obstacle(bounds: Bounds, crossed: bool) -> Path:
    """A label may stand inside an outline, but not inside one that is crossed out."""
    corners = _corners(bounds)
    return Path((*corners, corners[0], corners[2]) if crossed else (*corners, corners[0]), THIN)
