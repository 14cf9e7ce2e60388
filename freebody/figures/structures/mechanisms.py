"""Structures that move as straight links: plastic mechanisms, and buckled links. Also yielding bars."""

from collections.abc import Mapping, Sequence

from freebody.figures import symbols
from freebody.figures.primitives import CURVE, DASHED, GHOST, THIN, Style
from freebody.figures.scene import DOWN, LEFT, RIGHT, UP, Scene, View, towards
from freebody.figures.structures.diagrams import Piece, name_joints, note_moments, plot, title, title_below
from freebody.figures.structures.layout import label_below
from freebody.figures.structures.moment_side import moment_side
from freebody.figures.structures.sketch import Sketch
from freebody.mechanics.structures.structure import Structure, rigid_kind
from freebody.messages import Text, message
from freebody.quantities.expr import Var
from freebody.quantities.units import Unit

LARGEST_MOVE = 5.5  # mm
_WORKED_MOVE = 9.0  # mm, where the movements are labelled
_EDGE = 6.0  # mm

# M(s) in each member, in SI base units.
ChainCurves = Mapping[tuple[str, str], Sequence[float]]


def displaced(
    structure: Structure,
    moves: Mapping[str, complex],
    view: View,
    caption: Text,
    *,
    notes: Mapping[str, str] | None = None,
) -> Scene:
    """The structure dashed, and moved by an exaggerated amount. `notes` are LaTeX labels at nodes."""
    rigid = {node: rigid_kind(support) for node, support in structure.supports.items()}
    bare = Structure(structure.nodes, structure.members, {node: kind for node, kind in rigid.items() if kind})
    drawing = Sketch(bare, message("The buckled shape."), view=view).supports()
    for member in structure.members:
        drawing.scene.line(*(drawing.at[node] for node in member.ends), style=GHOST)
    draw_links(drawing.scene, structure, moves, view, {}, notes or {})
    label_below(drawing.scene, caption, 5.5)
    return drawing.scene


def plastic_mechanism(
    structure: Structure,
    moves: Mapping[str, complex],
    view: View,
    turns: Mapping[str, str],
    movements: Mapping[str, tuple[complex, str]],
) -> Sketch:
    """The structure dashed, with its loads and letters, and the mechanism with the `turns` of its hinges.

    `movements` has a direction and a LaTeX label for each node whose movement in that direction does work.
    """
    drawing = Sketch(structure, message("The mechanism, with its loads, movements and plastic hinges."), view=view)
    scene, scale = drawing.scene, _WORKED_MOVE / max(map(abs, moves.values()))
    drawing.supports().loads()
    for member in structure.members:
        scene.line(*(drawing.at[node] for node in member.ends), style=GHOST)
    draw_links(scene, structure, moves, view, turns, {}, largest=_WORKED_MOVE)
    for node, (way, caption) in movements.items():
        tip = drawing.at[node] + scale * moves[node]
        start = tip - way * scale * (moves[node] / way).real
        scene.line(start, tip, style=THIN)
        anchors = [start + (tip - start) * share for share in (0.4, 0.25, 0.6, 0, 1)]
        sides = (RIGHT, LEFT, DOWN) if way.imag else (UP, DOWN)
        scene.label(caption, anchors, sides, gap=0.7, points=8.5)
    for node, move in moves.items():
        if move:
            drawing.taken[node].append(towards(move))
    return drawing.names()


def draw_links(
    scene: Scene,
    structure: Structure,
    moves: Mapping[str, complex],
    view: View,
    plastic: Mapping[str, str],
    notes: Mapping[str, str],
    largest: float = LARGEST_MOVE,
) -> None:
    """The moved members with their hinges, and nothing else."""
    scale = largest / max(map(abs, moves.values()))
    moved = {node: view(*point) + scale * moves.get(node, 0) for node, point in structure.points.items()}
    for member in structure.members:
        scene.line(*(moved[node] for node in member.ends), style=Style("result", 0.5))
    for node, at in moved.items():
        if node in plastic:
            symbols.dot(scene, at, radius=1.0)
        elif structure.is_hinge(node) or rigid_kind(structure.supports.get(node)) in ("pin", "roller"):
            symbols.hinge(scene, at)
    left, right = (end(view(*point).real for point in structure.points.values()) for end in (min, max))
    for node, text in {**plastic, **notes}.items():
        away = moves.get(node) or 1j
        ways = [away * turn for turn in (1, 1 + 1j, 1 - 1j, 1j, -1j, -1 + 1j, -1 - 1j, -1)]
        if plastic and not left + _EDGE < moved[node].real < right - _EDGE:
            # An outline to draw on has little room beside it.
            ways.sort(key=lambda way: (way.real * (moved[node].real - (left + right) / 2)) > 1e-9)
        spots = [(moved[node] + towards(way) * further, way) for further in (0, 1.5, 3.5) for way in ways]
        scene.label_at(text, spots, colour="result", gap=1.5, points=8.5)


def chain_moments(structure: Structure, curves: ChainCurves, shown_in: Unit, view: View) -> Scene:
    """The moment diagram of a chain that runs from left to right."""
    scene, pieces = Scene(message("The bending-moment diagram at collapse.")), []
    for member in structure.members:
        start, end = (view(*structure.points[node]) for node in member.ends)
        curve = [factor / float(shown_in.size) for factor in curves[member.ends]]
        pieces.append(Piece(start, end, curve, moment_side()))
    plot(scene, pieces, 14)
    note_moments(scene, None, zip((member.ends for member in structure.members), pieces, strict=True))
    name_joints(scene, structure, view)
    title_below(scene, title("M", shown_in))
    return scene


def held_by_bars(structure: Structure, pin: str, bars: Mapping[tuple[str, str], str]) -> Sketch:
    """The free body of a level beam on a pin. Each bar runs from the beam, and has the LaTeX of its tension."""
    on_beam = set(structure.nodes) - {far for _, far in bars}
    drawing = Sketch(
        structure, message("The free body, with its loads and reactions."), only=on_beam, width=100, height=200
    )
    drawing.members()
    for (near, far), caption in bars.items():
        drawing.action(near, towards(drawing.view(*structure.points[far]) - drawing.at[near]), caption, pulls=True)
    return drawing.reactions({(pin, "y"): f"{pin}_y"}).loads().names().dimensions()


def load_path(stages: Sequence[tuple[Var, Var]]) -> Scene:
    """Load against displacement through the stages of yielding, with the elastic way back from the last."""
    scene = Scene(message("The load against the displacement: steep, then flatter after first yield, then level."))
    points = [complex(40 * float(move / stages[-1][0]), 24 * float(load / stages[-1][1])) for move, load in stages]
    minus = "-" if stages[-1][0] < 0 else ""
    for way, length, name in ((RIGHT, 56, rf"{minus}\delta"), (UP, 30, "P")):
        symbols.arrow(scene, 0, way * length, width=0.16)
        scene.label(name, way * length, way)
    for point, (move, load) in zip(points, stages, strict=True):
        scene.line(point.real, point, UP * point.imag, style=GHOST)
        scene.label(minus + move.tex, complex(point.real), DOWN)
        scene.label(load.tex, UP * point.imag, [LEFT, LEFT + DOWN, LEFT + UP])
    scene.line(0, *points, points[-1] + 12, style=CURVE)
    scene.line(points[-1], points[-1] - points[0] * points[-1].imag / points[0].imag, style=DASHED)
    return scene
