"""A structure's outline to draw on: alone, or over an empty axis."""

from collections.abc import Iterable
from dataclasses import replace

from freebody.figures.blanks import GUIDE, padded, positive_side, with_room
from freebody.figures.primitives import LABEL_POINTS, Figure, union
from freebody.figures.scene import DOWN, RIGHT, UP, Scene, View, towards
from freebody.figures.structures.sketch import Sketch
from freebody.mechanics.structures.structure import Structure, is_level
from freebody.messages import Text, message

BEAM_WIDTH = 105.0
_TITLE_ROOM = 31.0
LABEL_ROOM = 5.5  # beyond the largest ordinate


def view_of(structure: Structure) -> View:
    return View.fitting(structure.points.values(), BEAM_WIDTH if is_level(structure) else 90, 50)


def outline(structure: Structure, view: View, *, slender: bool = False) -> Sketch:
    """Members, supports and names. `slender` members are single lines, which serve as a diagram's axes."""
    drawing = Sketch(replace(structure, loads=()), message("The outline of the structure, to draw on."), view=view)
    if slender:
        for member in structure.members:
            drawing.scene.line(*(drawing.at[node] for node in member.ends))
    else:
        drawing.members()
    drawing.supports().joints()
    # A spring's stiffness may be an answer.
    drawing.scene.labels.clear()
    return (with_ticks(drawing) if slender else drawing).names()


def with_ticks(drawing: Sketch) -> Sketch:
    """A stroke at each named node that nothing else shows, as it lies within a straight member."""
    structure = drawing.structure
    for node, ways in drawing.taken.items():
        is_plain = len(structure.members_at(node)) == 2 and not structure.is_hinge(node)
        if is_plain and abs(ways[0] + ways[1]) < 1e-9 and not node.startswith("_"):
            across = ways[0] * 0.9j
            drawing.scene.line(drawing.at[node] - across, drawing.at[node] + across)
    return drawing


def with_room_around(drawing: Sketch, across: float, upward: float) -> Figure:
    """The room is measured from the nodes."""
    nodes = union([(at.real, at.imag, at.real, at.imag) for at in drawing.at.values()])
    return with_room(drawing.finish(), padded(nodes, across, upward))


def over_axis(above: Figure, stations: Iterable[float], title: Text, reach: float, side: int = 1) -> Figure:
    """An axis at y = 0 under a figure, with a guide at each station, and room for ordinates up to `reach`.

    Positive values go above it, or below it if `side` is -1.
    """
    xs, room = sorted(stations), reach + LABEL_ROOM
    scene = Scene(message("An empty axis to draw on, with the positive side above it."))
    if side < 0:
        scene = Scene(message("An empty axis to draw on, with the positive side below it."))
    for x in xs:
        scene.line(complex(x, -room), complex(x, room), style=GUIDE)
    scene.line(complex(xs[0]), complex(xs[-1]))
    scene.label(title, complex(xs[-1]), RIGHT, gap=11)
    positive_side(scene, complex(xs[0] - 12), complex(xs[0] - 12, 7 * side))
    axis, lifted = scene.finish(), above.moved(UP * (room + 0.5 - above.bounds[1]))
    # Whatever their titles, the axes of one beam are equally wide, and so line up on the page.
    bounds = union([axis.bounds, lifted.bounds, (xs[0], 0, xs[-1] + _TITLE_ROOM, 0)])
    description = f"{above.description} {axis.description}"
    return Figure(lifted.shapes + axis.shapes, lifted.texts + axis.texts, bounds, description)


def mark_positive_sides(drawing: Sketch, runs: Iterable[tuple[str, str]]) -> None:
    """A plus sign on the left of each run, as one walks from its first node."""
    for start, end in runs:
        first, last = drawing.at[start], drawing.at[end]
        anchors = [first + (last - first) * share for share in (0.5, 0.35, 0.65)]
        drawing.scene.label("+", anchors, towards(last - first) * 1j, points=8)


def titled(figure: Figure, title: Text, points: float = LABEL_POINTS) -> Figure:
    """With a line under its bounds."""
    left, bottom, right, _ = figure.bounds
    scene = Scene("")
    scene.label(title, complex((left + right) / 2, bottom), DOWN, gap=0.5, points=points)
    line, row = scene.finish(), (left, bottom - points / 2, right, bottom)
    return replace(figure, texts=figure.texts + line.texts, bounds=union([figure.bounds, line.bounds, row]))
