"""The deflected shape of a beam, a frame or a truss."""

from collections.abc import Callable
from dataclasses import replace

from freebody.errors import InputError
from freebody.figures.blanks import drawn_on
from freebody.figures.scene import AROUND, Scene
from freebody.figures.structures.blanks import outline, titled, with_room_around
from freebody.figures.structures.diagrams import deflected_shape
from freebody.mechanics.algebra.elimination import derivative
from freebody.mechanics.structures.structure import HOLDS, Settlement, Structure, is_level, rigid_kind
from freebody.messages import Text, listed, message, sentences, with_commas
from freebody.problems.conventions.deflections import vertical
from freebody.problems.parts import Sketch
from freebody.problems.sketches.rubrics import equally, grouped, signed_runs
from freebody.problems.sketches.solved import Solved
from freebody.problems.sketches.traces import Trace
from freebody.problems.sketches.values import expressions_in
from freebody.quantities.units import NONE

_REACH = 11.0
_HELD: dict[str, Callable[[Text], Text]] = {
    "xym": lambda nodes: message("No movement and no rotation at {nodes}.", nodes=nodes),
    "xy": lambda nodes: message("No movement at {nodes}.", nodes=nodes),
    "y": lambda nodes: message("No vertical movement at {nodes}.", nodes=nodes),
    "x": lambda nodes: message("No horizontal movement at {nodes}.", nodes=nodes),
    "xm": lambda nodes: message("No horizontal movement and no rotation at {nodes}.", nodes=nodes),
    "ym": lambda nodes: message("No vertical movement and no rotation at {nodes}.", nodes=nodes),
}
_MOVES: dict[tuple[str, bool], Callable[[Text], Text]] = {
    ("x", True): lambda nodes: message("To the right at {nodes}.", nodes=nodes),
    ("x", False): lambda nodes: message("To the left at {nodes}.", nodes=nodes),
    ("y", True): lambda nodes: message("Upward at {nodes}.", nodes=nodes),
    ("y", False): lambda nodes: message("Downward at {nodes}.", nodes=nodes),
}
_BENDS: dict[str, Callable[[Text], Text]] = {
    "sags": lambda spans: message("Sagging in {spans}.", spans=spans),
    "hogs": lambda spans: message("Hogging in {spans}.", spans=spans),
    "left": lambda spans: message("Convex to the left in {spans}.", spans=spans),
    "right": lambda spans: message("Convex to the right in {spans}.", spans=spans),
    "both": lambda spans: message("The curvature changes its sense in {spans}.", spans=spans),
}


def deflected(structure: Structure, *, with_values: bool = True) -> Sketch:
    """Unless `with_values`, only the shape earns points."""
    solved = Solved(structure)
    solved.require_straight_members()
    values = replace(solved.units.displacement, symbols={})
    sway = solved.trace(structure.members, lambda solution, *ends: solution.curve(*ends, "ux"), values)
    rise = solved.trace(structure.members, lambda solution, *ends: solution.curve(*ends, "uy"), values)
    largest = max(sway.largest, rise.largest)
    if not largest:
        raise InputError("nothing in it deforms, as its figure's members have no stiffness")
    drawing = outline(structure, solved.view, slender=True)
    blank = titled(with_room_around(drawing, _REACH + 10, _REACH + 6), message("deflected shape, exaggerated"))
    scene = deflected_shape(solved.floats, solved.view, _REACH, ghost=False)
    moved = [
        (node, axis)
        for node in structure.nodes
        for axis in "xy"
        if not node.startswith("_") and abs(solved.floats.displacement(node, axis)) > 1e-8 * largest
    ]
    sizes = _sizes(solved, rise, moved, scene) if with_values and _has_true_stiffnesses(structure) else ""
    rubric = equally(_restraints(solved), _directions(solved, moved), _curvature(solved, largest), sizes)
    return Sketch(blank, drawn_on(blank, scene), rubric)


def _has_true_stiffnesses(structure: Structure) -> bool:
    """Pure numbers give only their ratios."""
    given = [member.EI for member in structure.members if member.bends]
    given += [member.EA for member in structure.members if member.EA is not None]
    sizes = list(expressions_in(given))
    return len(sizes) == len(given) and all(size.dimension != NONE for size in sizes)


def _restraints(solved: Solved) -> Text:
    structure = solved.structure
    settled = {load.node for load in structure.loads if isinstance(load, Settlement)}
    held = [
        (_HELD[HOLDS[kind]], f"${solved.names[node]}$")
        for node, support in structure.supports.items()
        if (kind := rigid_kind(support)) and node not in settled
    ]
    bent = [node for node in structure.nodes if any(member.EI is not None for member in structure.members_at(node))]
    joints: Text = ""
    if hinges := [f"${solved.names[node]}$" for node in bent if structure.is_hinge(node)]:
        joints = message("The members may turn against each other only at {nodes}.", nodes=listed(hinges))
    elif bent:
        joints = message("No kink.") if is_level(structure) else message("Rigid corners keep their angles.")
    return sentences(message("**Supports and joints.**"), *grouped(held), joints)


def _directions(solved: Solved, moved: list[tuple[str, str]]) -> Text:
    found = [
        (_MOVES[axis, solved.floats.displacement(node, axis) > 0], f"${solved.names[node]}$") for node, axis in moved
    ]
    return sentences(message("**Movement.**"), *grouped(found)) if found else ""


def _curvature(solved: Solved, largest: float) -> Text:
    beams = [member for member in solved.structure.members if member.EI is not None]
    values = replace(solved.units.length, symbols={})
    trace = solved.trace(beams, lambda solution, *ends: derivative(solution.curve(*ends, "rotation")) or [0.0], values)
    if not beams or trace.largest * max(stretch.length for stretch in trace.stretches) < 1e-8 * largest:
        return ""
    found = []
    for order, run in signed_runs(trace):
        convex = run[0].way * -1j * order[0]
        if len(order) > 1:
            bend = "both"
        elif abs(convex.imag) > 1e-9:
            bend = "sags" if convex.imag < 0 else "hogs"
        else:
            bend = "left" if convex.real < 0 else "right"
        found.append((_BENDS[bend], trace.span(run)))
    return sentences(message("**Curvature.**"), *grouped(found))


def _sizes(solved: Solved, rise: Trace, moved: list[tuple[str, str]], scene: Scene) -> Text:
    """The largest movement of a node along each axis, and a beam's largest deflection, which is also labelled."""
    values, said, way = solved.units.displacement, [], vertical()
    for axis, symbol, sign in (("x", "u", 1), ("y", way.letter, way.sign)):
        if nodes := [node for node, along in moved if along == axis]:
            node = max(nodes, key=lambda node: abs(solved.floats.displacement(node, axis)))
            size = values.tex(sign * solved.printed.displacement(node, axis))
            said.append(f"${symbol}_{{{solved.names[node]}}} = {size}$")
    if is_level(solved.structure) and rise.largest and not values.symbols:
        peak = solved.floats.max_deflection()
        said.append(rf"$|{way.letter}|_\mathrm{{max}} = {values.tex(abs(peak.value))}$")
        tip = solved.view(*peak.point) + (1j if peak.value > 0 else -1j) * _REACH
        scene.label(values.amount(way.sign * peak.value), tip, [tip.imag * 1j, *AROUND], colour="result", optional=True)
    if not said:
        return ""
    signs = message("{values}, with $u$ to the right and $v$ upward.", values=with_commas(said))
    if way.is_down:
        signs = message("{values}, with $u$ to the right and $w$ downward.", values=with_commas(said))
    return sentences(values.heading(), signs, solved.units.note)
