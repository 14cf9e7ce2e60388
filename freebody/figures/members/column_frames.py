"""Structures that buckle: two columns under a beam, a strut against a beam, and rigid links on springs."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from freebody.figures import symbols
from freebody.figures.members.columns import column_scene, on_one_level, rectangular_section, symmetric_section
from freebody.figures.primitives import CURVE, GHOST, SOLID, Figure
from freebody.figures.scene import DOWN, LEFT, RIGHT, UP, Scene, View, beside, stacked
from freebody.figures.structures.mechanisms import LARGEST_MOVE, displaced, draw_links
from freebody.figures.structures.sketch import Sketch
from freebody.figures.structures.structure import sketch
from freebody.mechanics.members.columns import Column, buckled_shape
from freebody.mechanics.structures.structure import Force, Springs, Structure
from freebody.messages import message
from freebody.quantities.expr import ONE, Expr, Var
from freebody.quantities.numbers import number_tex
from freebody.quantities.units import unit


def _letter(tex: str) -> Var:
    return Var(tex, tex, "symbol", ONE, unit("N"))


def frame_views(model: Structure, sideways: Column, b: Var, t: Var, d: Var) -> Figure:
    """The columns AC and BG under their beam, the first from the side, and both sections."""
    front = sketch(model, sides={"A": DOWN, "B": DOWN}, width=35, height=42)
    front.member_label("A", "C", "1").member_label("B", "G", "2")
    front.dimensions("", "BG", named=True).dimensions("CDG", "")
    height = abs(front.at["C"] - front.at["A"])
    side = column_scene(sideways, "", height=height, caption=message("side view of 1"))
    first = rectangular_section(b, t, message("section of 1"))
    return beside(front, side, stacked(first, symmetric_section(d, None, True, message("section of 2")), gap=5), gap=3)


def frame_modes(columns: Sequence[Column], factors: Sequence[Expr]) -> Figure:
    first, second, third = (number_tex(K.value) for K in factors)
    captions = [
        message("1, in the plane: $K = {K}$", K=first),
        message("1, out of it: $K = {K}$", K=second),
        message("2: $K = {K}$", K=third),
    ]
    shapes = [column_scene(one, "", height=24, buckled=True, dimensioned=False) for one in columns]
    return beside(*on_one_level(shapes, captions))


def _wall(model: Structure) -> tuple[complex, dict[str, complex]]:
    """The way from the strut to the beam, and where the ground of each support lies."""
    wall = RIGHT if model.points["A"][0] < 0 else LEFT
    return wall, {"A": -wall, "C": DOWN if model.supports["C"] == "fixed" else wall, "D": wall}


def strut_view(model: Structure) -> Sketch:
    """The strut AB against the upright beam."""
    wall, sides = _wall(model)
    return sketch(model, sides=sides, width=80, height=44).dimensions(side=wall)


def strut_mode(model: Structure, strut: Column) -> tuple[Sketch, Scene]:
    """The unheated structure to draw on, and the strut's buckled shape."""
    bare = sketch(replace(model, loads=[]), sides=_wall(model)[1], width=80, height=44)
    answer, shape = Scene(message("The buckled shape.")), buckled_shape(strut)
    start, span = bare.at["A"], bare.at["B"] - bare.at["A"]
    answer.line(*(start + span * i / (len(shape) - 1) + 6j * w for i, w in enumerate(shape)), style=CURVE)
    return bare, answer


def strut_apart(model: Structure) -> Figure:
    """The strut's free body, and the beam under its thrust."""
    wall, sides = _wall(model)
    strut = Scene(message("The strut, with the thrust at both ends."))
    strut.rectangle(-0.6j, -wall * 36 + 0.6j, SOLID)
    for name, end, way in (("B", 0j, -wall), ("A", -wall * 36, wall)):
        symbols.force(strut, end, way, "P_{cr}", length=8, gap=0.5)
        strut.label(name, end, UP, gap=1.5)
    symbols.dimension(strut, 0j, -wall * 36, "L", offset=5 * wall.real)
    nodes = {name: at for name, at in model.nodes.items() if name != "A"}
    supports = {name: kind for name, kind in model.supports.items() if name != "A"}
    alone = Structure(nodes, model.members[1:], supports, [Force("B", fx=int(wall.real) * _letter("P_{cr}"))])
    beam = sketch(alone, sides=sides, width=40, height=32).dimensions("", named=True, side=wall)
    return beside(strut, beam) if wall == RIGHT else beside(beam, strut)


def links_view(model: Structure) -> Sketch:
    """With the springs and the force as letters."""
    springs = {
        node: Springs(km=_letter(f"k_{node}"), base="pin") if support.base else Springs(ky=_letter(f"k_{node}"))
        for node, support in model.supports.items()
        if isinstance(support, Springs)
    }
    thrust = Force(list(model.nodes)[-1], fx=-_letter("P"))
    return sketch(replace(model, supports={**model.supports, **springs}, loads=[thrust]), width=95).dimensions()


def links_moved(model: Structure, moves: Mapping[str, complex]) -> Scene:
    """A general movement, with the symbols of the lengths."""
    view = View.fitting(model.points.values(), 85, 20)
    scene = displaced(model, moves, view, "", notes={"B": "v_B", "C": "v_C"})
    scale = LARGEST_MOVE / max(map(abs, moves.values()))
    places = [view(*point) for point in model.points.values()]
    for node, at in zip(model.points, places, strict=True):
        if node in moves:
            scene.line(at, at + scale * moves[node], style=GHOST)
    # Clear of links that move downward, and of their labels.
    below = 7j if moves["B"].imag > 0 else 12j
    for name, start, end in zip("abc", places, places[1:], strict=False):
        symbols.dimension(scene, start - below, end - below, name, offset=-4)
    symbols.force(scene, places[-1] + scale * moves.get(list(model.nodes)[-1], 0), LEFT, "P", gap=1)
    return scene


def _as_multiples(moves: Mapping[str, complex]) -> dict[str, str]:
    return {node: number_tex(moves[node].imag / moves["B"].imag, 3) for node in "BC"}


def link_shapes(model: Structure, moves: Mapping[str, complex], caption: str) -> Scene:
    """A mode, with its movements at B and C."""
    return displaced(model, moves, View.fitting(model.points.values(), 70, 20), caption, notes=_as_multiples(moves))


def links_mode(model: Structure, moves: Mapping[str, complex]) -> tuple[Scene, Scene]:
    """The links in line to draw on, and a mode with its movements at B and C."""
    view = View.fitting(model.points.values(), 95, 20)
    bare, answer = Scene(message("The links in line.")), Scene(message("The buckled shape."))
    places = {node: view(*point) for node, point in model.points.items()}
    bare.line(*places.values(), style=GHOST)
    for node, at in places.items():
        symbols.dot(bare, at)
        bare.label(node, at, DOWN, gap=14)
    draw_links(answer, model, moves, view, {}, _as_multiples(moves), largest=8)
    return bare, answer
