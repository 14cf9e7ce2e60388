"""Figures for the hand methods of level beams: load cases, deflected shapes and M/EI areas."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from freebody.figures import symbols
from freebody.figures.primitives import CURVE, DIAGRAM, GHOST, THIN, Figure, Style
from freebody.figures.scene import DOWN, LEFT, RIGHT, UP, Caption, Scene, View
from freebody.figures.structures.diagrams import name_side
from freebody.figures.structures.moment_side import moment_side
from freebody.figures.structures.sketch import ReactionSymbols, Sketch
from freebody.figures.structures.structure import cut_body, sketch
from freebody.mechanics.algebra.elimination import value_at
from freebody.mechanics.structures.solution import Solution
from freebody.mechanics.structures.structure import Scalar, Structure, beam, stand_in
from freebody.messages import message
from freebody.quantities.expr import Var, expr
from freebody.quantities.units import unit


def load_cases(structure: Structure) -> Figure:
    """The beam under each of its loads alone, side by side."""
    scene = Scene(message("The beam under each of its loads alone."))
    room = 145 / len(structure.loads)
    view = View.fitting(structure.points.values(), room - 26, 48)
    for index, load in enumerate(structure.loads):
        drawing = Sketch(replace(structure, loads=[load]), view=View(view.scale, view.origin + room * index))
        drawing.scene = scene
        drawing.members().supports().joints().loads().names()
        scene.label(f"({index + 1})", drawing.view.origin + complex(room / 2 - 13, -symbols.SUPPORT_DEPTH), DOWN)
    return scene.finish()


def released_prop(structure: Structure, node: str, caption: str) -> Sketch:
    """A beam with its loads, and the force of a prop in place of the prop."""
    drawing = Sketch(structure, message("The released beam, with the redundant force.")).members().supports().joints()
    return drawing.reactions({(node, "y"): caption}).loads().names()


def cut_at_x(structure: Structure, reactions: ReactionSymbols) -> Sketch:
    """A beam from its left end to a cut at x in its last stretch, which carries no line load."""
    *kept, last = sorted(structure.nodes, key=structure.point)
    start, end = (expr(structure.nodes[node][0]) for node in (kept[-1], last))
    x = Var("x", "x", "symbol", (start + 3 * end) / 4, unit("m"))
    loads = [load for load in structure.loads if getattr(load, "node", None) != last]
    piece = beam({node: structure.nodes[node][0] for node in kept} | {"_": x}, structure.supports, loads)
    drawing = cut_body(piece, kept, "_", reactions, {"V": "V", "M": "M"}, width=95)
    for node in (*kept[1:], "_"):
        drawing.dimensions([kept[0], node], named=None)
    return drawing


def with_sections(structure: Structure, second_moments: Sequence[Var]) -> Sketch:
    """The problem figure of a stepped beam, with the symbol of each member's I."""
    drawing = sketch(structure)
    for I, member in zip(second_moments, structure.members, strict=True):
        at = 0.55 * drawing.at[member.start] + 0.45 * drawing.at[member.end]
        symbols.dot(drawing.scene, at, radius=0.3)
        drawing.scene.line(at, at + 2 - 3.5j, style=THIN)
        drawing.scene.label(I.tex, at + 2 - 3.5j, RIGHT, gap=0.4)
    return drawing


def deflected_beam(solution: Solution, marks: Sequence[tuple[Scalar, Caption]] = (), *, loaded: bool = False) -> Sketch:
    """The beam on its supports, deflected out of scale. Each mark labels the displacement at an x."""
    structure = solution.structure
    drawing = Sketch(structure, message("The deflected shape, exaggerated.")).supports()
    if loaded:
        drawing.loads()
    view = drawing.view
    pieces = [
        (structure.point(m.start)[0], structure.point(m.end)[0], [stand_in(c) for c in solution.curve(*m.ends, "uy")])
        for m in structure.members
    ]

    def rise(x: float) -> float:
        first, last, curve = next(p for p in pieces if min(p[:2]) - 1e-9 <= x <= max(p[:2]) + 1e-9)
        return float(value_at(curve, (x - first) / (last - first)))

    xs = sorted({first + (last - first) * i / 20 for first, last, _ in pieces for i in range(21)})
    scale, scene = 8 / max(abs(rise(x)) for x in xs), drawing.scene
    scene.line(view(xs[0]), view(xs[-1]), style=GHOST)
    scene.line(*(view(x) + UP * scale * rise(x) for x in xs), style=CURVE)
    for place, caption in marks:
        x = stand_in(place)
        tip, out = view(x) + UP * scale * rise(x), UP if rise(x) > 0 else DOWN
        scene.line(view(x), tip, style=THIN)
        symbols.dot(scene, tip, "result")
        scene.label(caption, tip, [out, out + RIGHT, out + LEFT, RIGHT, LEFT], colour="result")
    for node, at in drawing.at.items():
        out = DOWN if scale * rise(structure.point(node)[0]) > 0.5 else UP
        scene.label(node, at, [out, out + LEFT, out + RIGHT], gap=2)
    return drawing


def heated(drawing: Sketch, warmer: complex, difference: Var, depth: Var) -> Scene:
    """Mark the `warmer` face along the whole beam, and draw the temperature over the depth beside it."""
    ends = sorted(drawing.at.values(), key=lambda at: at.real)
    warm = Style("load", 0.5)
    drawing.scene.line(ends[0] + warmer * 0.9, ends[-1] + warmer * 0.9, style=warm)
    scene = Scene(message("The temperature varies linearly over the depth of the beam."))
    scene.polygon(-warmer * 7, warmer * 7, warmer * 7 + 9, style=Style("load", 0.22, "blush"))
    scene.line(-7 - 7j, -7j, 7j, -7 + 7j)
    scene.line(-7 + warmer * 7, warmer * 7, style=warm)
    scene.line(-7 - 7j, -7 - 1.5j, -8 - 0.7j, -6 + 0.7j, -7 + 1.5j, -7 + 7j, style=THIN)
    scene.label(difference, warmer * 7 + 4.5, warmer, colour="load", gap=1.2)
    symbols.dimension(scene, -7 - 7j, -7 + 7j, depth.tex, offset=4)
    return scene


@dataclass(frozen=True)
class Patch:
    """An area of the M/EI diagram: it grows as a power of the distance from x = `start`, to `height` at `end`."""

    start: float
    end: float
    power: int
    height: float
    caption: str


def curvature_areas(patches: Sequence[Patch], view: View) -> Scene:
    """The M/EI diagram by parts: the areas on each stretch lie one upon the other."""
    scene = Scene(message("The M/EI diagram, divided into simple areas."))
    stretches: dict[tuple[float, float], list[Patch]] = {}
    for patch in patches:
        stretches.setdefault((patch.start, patch.end), []).append(replace(patch, height=moment_side() * patch.height))
    scale = 28 / max(sum(abs(patch.height) for patch in stack) for stack in stretches.values())
    shares = [i / 24 for i in range(25)]
    for (start, end), stack in stretches.items():
        edges = [[view(start + (end - start) * s) for s in shares]]
        for patch in stack:
            rises = [UP * scale * patch.height * s**patch.power for s in shares]
            edges.append([at + rise for at, rise in zip(edges[-1], rises, strict=True)])
            scene.polygon(*edges[-2], *edges[-1][::-1], style=DIAGRAM)
        for patch, (inner, outer) in zip(stack, pairwise(edges), strict=True):
            _name_area(scene, patch, inner, outer, edges[-1])
    xs = [x for stretch in stretches for x in stretch]
    scene.line(view(min(xs)), view(max(xs)))
    scene.label("M/EI", view(max(xs)), RIGHT, gap=5)
    name_side(scene, "M/EI", gap=8)
    return scene


def _name_area(scene: Scene, patch: Patch, inner: list[complex], outer: list[complex], rim: list[complex]) -> None:
    """Inside the area where it has room, and else at the end of a leader."""
    out = UP if patch.height > 0 else DOWN
    for i in (12, 15, 17, 19, 20):
        near = [j for j, at in enumerate(inner) if abs(at.real - inner[i].real) < 4.2]
        low, high = max((inner[j] / out).real for j in near), min((outer[j] / out).real for j in near)
        if high - low > 4.8 and abs(inner[i].real - inner[-1].real) > 3.6:
            scene.label(patch.caption, inner[i].real + out * (low + high) / 2, 0j)
            return
    i = (4, 12, 20, 20)[patch.power]
    middle, far = (inner[i] + outer[i]) / 2, complex(inner[i].real, rim[i + 3].imag) + out * 2.5
    symbols.dot(scene, middle, radius=0.3)
    scene.line(middle, far, style=THIN)
    scene.label(patch.caption, far, [out, out + LEFT, out + RIGHT], gap=0.4)
