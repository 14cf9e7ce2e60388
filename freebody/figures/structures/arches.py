"""What an arch's figure needs beyond a frame's. The arch runs from A over the hinge C to B."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from itertools import pairwise

from freebody.figures import symbols
from freebody.figures.primitives import DASHED, THIN
from freebody.figures.scene import DOWN, LEFT, RIGHT, UP, Caption, Scene
from freebody.figures.structures.diagrams import Piece, name_side, note_moments, plot, title
from freebody.figures.structures.moment_side import moment_side
from freebody.figures.structures.sketch import ReactionSymbols, Sketch
from freebody.figures.structures.structure import cut_body
from freebody.mechanics.structures.solution import Solution
from freebody.mechanics.structures.structure import Force, Structure
from freebody.messages import Text, message
from freebody.quantities.algebra.linear import collect
from freebody.quantities.expr import expr
from freebody.quantities.units import Unit


def _point_loads(arch: Structure) -> Structure:
    return replace(arch, loads=[load for load in arch.loads if isinstance(load, Force)])


def _loads_from_outside(drawing: Sketch) -> Sketch:
    """Under the rib, the forces at D would stand among the dimensions."""
    if "D" not in drawing.at:
        return drawing.loads()
    inside = [DOWN, RIGHT if drawing.at["D"].real < drawing.at["C"].real else LEFT]
    taken, count = drawing.taken["D"], len(drawing.taken["D"])
    taken += inside
    drawing.loads()
    del taken[count : count + len(inside)]
    return drawing


def _load_on_plan(drawing: Sketch, ends: str, caption: Caption, lift: float) -> Sketch:
    """A load per horizontal length between two nodes, as a level band `lift` above the rib."""
    if not caption:
        return drawing
    level = max(at.imag for at in drawing.at.values()) + lift
    first, last = (complex(drawing.at[node].real, level) for node in ends)
    symbols.load_band(drawing.scene, first, last, (5.5j, 5.5j))
    drawing.scene.line(first, last, style=THIN)
    drawing.scene.label(caption, [first + 5.5j + (last - first) * s for s in (0.5, 0.35, 0.65)], UP, colour="load")
    return drawing


def _measured(drawing: Sketch, across: Iterable[str]) -> Sketch:
    """With level springings, heights stand under their own points, on the line between the springings."""
    at, nodes = drawing.at, drawing.structure.nodes
    if drawing.structure.points["B"][1]:
        return drawing.dimensions((), "AC", side=LEFT).dimensions(across, "BC")
    drawing.scene.line(at["A"] + 1.5, at["B"] - 1.5, style=DASHED)
    inward, is_near = RIGHT if at["D"].real > at["C"].real else LEFT, abs(at["D"] - at["C"]) < 32
    for node in "CD":
        foot = complex(at[node].real, at["A"].imag)
        side = inward if is_near and node == "D" else -inward
        symbols.dimension(drawing.scene, foot, at[node], collect(expr(nodes[node][1])), side=side)
    return drawing.dimensions(across, ())


def loaded_arch(arch: Structure, loaded: str, q: Caption) -> Sketch:
    """With the section S marked, and `q` between the two `loaded` nodes. The model's line loads are that load."""
    width = 108 if arch.points["B"][1] else 118
    drawing = Sketch(_point_loads(arch), width=width, height=50).members().supports(dict.fromkeys("AB", DOWN))
    _loads_from_outside(drawing.joints()).names()
    drawing.scene.models = (arch,)
    return _measured(_load_on_plan(drawing, loaded, q, 6).mark("S"), "ASDCB")


def _acting(drawing: Sketch) -> list[str]:
    loaded = [load.node for load in drawing.structure.loads if isinstance(load, Force) and (load.fx or load.fy)]
    return [node for node in ("A", "C", "B", *loaded) if node in drawing.at]


def _freed(arch: Structure, nodes: Collection[str], words: Text, forces: ReactionSymbols) -> Sketch:
    """The arrows keep clear of the dimensions under the rib."""
    drawing = Sketch(arch, words, width=106, height=46, only=nodes).members().joints(supported=False)
    for (node, axis), name in forces.items():
        pulls = (node, axis) in (("B", "x"), ("C", "y"))
        drawing.action(node, RIGHT if axis == "x" else UP, name, pulls=pulls)
    points = _acting(_loads_from_outside(drawing).names())
    if "A" in nodes and not arch.points["B"][1]:
        return _measured(drawing, points)
    has_arm = any(isinstance(load, Force) and load.fx for load in arch.loads)
    heights = [node for node in ("ABCD" if has_arm else "ABC") if node in nodes]
    return drawing.dimensions(points, heights, side=LEFT)


def arch_freed(arch: Structure) -> Sketch:
    return _freed(arch, arch.nodes, message("The free body, with its loads and reactions."), _forces_at("AB"))


def right_half(arch: Structure) -> Sketch:
    words = message("The free body of the right half, with the forces in the hinge.")
    return _freed(arch, [node for node in arch.nodes if not arch.runs_left("C", node)], words, _forces_at("CB"))


def _forces_at(nodes: str) -> dict[tuple[str, str], str]:
    return {(node, axis): f"{node}_{axis}" for node in nodes for axis in "xy"}


def tied_half(arch: Structure, tied_at: str, reactions: ReactionSymbols) -> Sketch:
    """The left half, with the tie cut."""
    words = message("The free body of the left half, with the forces in the hinge and in the tie.")
    nodes = [node for node in arch.nodes if arch.points[node][0] <= arch.points["C"][0]]
    drawing = Sketch(arch, words, height=38, only=nodes).members().joints(supported=False)
    for node, way, caption in ((tied_at, RIGHT, "T"), ("C", RIGHT, "C_x"), ("C", UP, "C_y")):
        drawing.action(node, way, caption, pulls=True)
    return drawing.reactions(reactions).loads().names().dimensions("ADC", (tied_at, "C"))


def rib_to_section(arch: Structure, q: Caption) -> Sketch:
    """From A to the cut S, under `q` if that is not zero."""
    nodes = [node for node in arch.nodes if arch.runs_left("S", node)]
    drawing = cut_body(_point_loads(arch), nodes, "S", _forces_at("A"), width=36, height=28)
    points = [node for node in "ADS" if node in drawing.at]
    return _load_on_plan(drawing, "AS", q, 14).dimensions(points, points)


def rib_moment(solution: Solution, unit: Unit, width: float = 100.0) -> Scene:
    """The rib's bending moment over the span. Between named nodes it is a parabola, which three values fix."""
    structure, scene = solution.structure, Scene(message("The bending moment in the rib, plotted over the span."))
    moments = {member.end: solution.moment(*member.ends, 1) / float(unit.size) for member in structure.members}
    moments[structure.members[0].start] = 0.0
    scale = width / structure.points["B"][0]
    places = {node: scale * x for node, (x, _) in structure.points.items()}
    named = sorted((node for node in places if not node.startswith("_")), key=places.__getitem__)
    pieces = []
    for start, end in pairwise(named):
        middle = min(places, key=lambda node: abs(2 * places[node] - places[start] - places[end]))
        s, rise = (places[middle] - places[start]) / (places[end] - places[start]), moments[end] - moments[start]
        bulge = (moments[middle] - moments[start] - rise * s) / (s * (1 - s))
        curve = [moments[start], rise + bulge, -bulge]
        pieces.append(Piece(complex(places[start]), complex(places[end]), curve, moment_side()))
    plot(scene, pieces, 20)
    # Each piece ends where a member of the rib does.
    arriving = {member.end: member.ends for member in structure.members}
    note_moments(scene, structure, zip((arriving[node] for node in named[1:]), pieces, strict=True), shares=[1.0])
    for node in named:
        scene.line(places[node] - 0.8j, places[node] + 0.8j, style=THIN)
        sides = [DOWN, DOWN + LEFT, DOWN + RIGHT, UP + LEFT, UP + RIGHT]
        is_above = moment_side() * moments[node] >= 0
        scene.label(node, complex(places[node]), sides if is_above else [-side for side in sides])
    scene.label(title("M", unit), complex(width), RIGHT, gap=8)
    name_side(scene, "M")
    return scene
