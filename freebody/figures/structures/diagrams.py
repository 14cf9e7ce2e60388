"""N, V and M diagrams, deflected shapes and bar forces, from a solved structure.

Positive values stand above a beam, and on the left of a member as one walks along it; so a moment diagram
lies on the compressed side, unless the course plots it on the tension side.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from freebody.figures import symbols
from freebody.figures.primitives import (
    CURVE,
    DIAGRAM,
    GHOST,
    LINE,
    THICK,
    Figure,
    MomentOrdinate,
    PlottedMoments,
    Style,
)
from freebody.figures.scene import AROUND, RIGHT, Scene, View, stacked, towards
from freebody.figures.structures.layout import label_below
from freebody.figures.structures.moment_side import is_side_set, moment_side, with_its_side
from freebody.figures.structures.sketch import Sketch
from freebody.mechanics.algebra.elimination import value_at
from freebody.mechanics.structures.solution import Solution, turning_points
from freebody.mechanics.structures.structure import Structure, is_level, stand_in
from freebody.messages import message
from freebody.quantities.expr import Expr
from freebody.quantities.numbers import number_tex
from freebody.quantities.printing import formula_tex, name_tex
from freebody.quantities.units import Unit

DESCRIPTIONS = {
    "N": message("The normal-force diagram."),
    "V": message("The shear-force diagram."),
    "M": message("The bending-moment diagram."),
    "T": message("The torque diagram."),
}
_ORDINATE, _HATCH = Style("result", 0.12), Style("result", 0.06)
_FILL, _EDGE = Style(None, 0, DIAGRAM.fill), Style(DIAGRAM.stroke, DIAGRAM.width)

# Values are printed in a unit or, in a symbolic problem, as multiples of an expression such as F*a.
Measure = Unit | Expr


@dataclass(frozen=True)
class Piece:
    """A polynomial in s, from 0 at `start` to 1 at `end`, which are points on the page.

    Positive values stand on the left of that way, or on its right if `side` is -1.
    """

    start: complex
    end: complex
    curve: Sequence[float]
    side: int = 1

    @cached_property
    def peaks(self) -> list[float]:
        return [0.0, *turning_points(self.curve), 1.0]

    def point(self, s: float, scale: float) -> complex:
        step = self.end - self.start
        return complex(self.start + step * s + towards(step) * 1j * scale * self.side * value_at(self.curve, s))

    def outward(self, value: float) -> complex:
        """The direction in which a value is plotted."""
        return towards(self.end - self.start) * (1j if self.side * value > 0 else -1j)


def samples(curve: Sequence[float], count: int = 16) -> list[float]:
    """Values of s that draw a polynomial smoothly."""
    straight = not any(abs(x) > 1e-12 * max(map(abs, curve)) for x in curve[2:])
    return [0.0, 1.0] if straight else [i / count for i in range(count + 1)]


def plot(scene: Scene, pieces: Sequence[Piece], height: float = 15.0, values: bool = True) -> None:
    """Shade each piece's curve along its line, and label the ends and the peaks."""
    found = [value_at(piece.curve, s) for piece in pieces for s in piece.peaks]
    extent = max(0, *found) - min(0, *found)
    scale = height / extent if extent else 0.0
    shade(scene, pieces, scale)
    is_frame = not _in_one_line(pieces)
    if is_frame:
        _hatch(scene, pieces, scale)
    for piece in pieces:
        scene.line(piece.start, piece.end, style=THICK if is_frame else LINE)
    if values and extent:
        _label_values(scene, pieces, scale, 1e-9 * extent, is_frame)


def shade(scene: Scene, pieces: Sequence[Piece], scale: float) -> None:
    """The areas between the curves and their lines; `scale` is in mm for each unit of a curve."""
    edges: list[list[complex]] = []
    for piece in pieces:
        outline = [piece.point(s, scale) for s in samples(piece.curve)]
        in_line = edges and abs(towards(edges[-1][-1] - edges[-1][0]) - towards(piece.end - piece.start)) < 1e-9
        if in_line and abs(edges[-1][-1] - piece.start) < 1e-9 and abs(edges[-1][-2] - outline[0]) < 1e-6:
            edges[-1][-1:] = [*outline[1:], piece.end]
        else:
            edges.append([piece.start, *outline, piece.end])
    if _in_one_line(pieces):
        for edge in edges:
            scene.line(*edge, style=DIAGRAM)
        return
    # Areas overlap at a frame's corners, so every outline lies above every fill.
    for style in (_FILL, _EDGE):
        for edge in edges:
            scene.line(*edge, style=style)


def _in_one_line(pieces: Sequence[Piece]) -> bool:
    way = towards(pieces[0].end - pieces[0].start)
    return all(abs(((at - pieces[0].start) / way).imag) < 1e-9 for piece in pieces for at in (piece.start, piece.end))


def _hatch(scene: Scene, pieces: Sequence[Piece], scale: float) -> None:
    """Ordinates at right angles to a member show whose area is whose."""
    for piece in pieces:
        count = max(1, round(abs(piece.end - piece.start) / 1.8))
        for s in ((i + 0.5) / count for i in range(count)):
            if abs(piece.point(s, scale) - piece.point(s, 0)) > 0.3:
                scene.line(piece.point(s, 0), piece.point(s, scale), style=_HATCH)


def _label_values(scene: Scene, pieces: Sequence[Piece], scale: float, noise: float, is_frame: bool) -> None:
    """Each value once, however many pieces meet there. In a frame, a dot shows which ordinate it belongs to."""
    marks: dict[tuple[str, int, int], list[tuple[complex, complex]]] = {}
    said = set()
    for piece in pieces:

        def mark(s: float, piece: Piece = piece) -> tuple[str, int, int]:
            at = piece.point(s, scale)
            return number_tex(value_at(piece.curve, s)), round(at.real * 5), round(at.imag * 5)

        level = all(abs(x) <= noise for x in piece.curve[1:])
        along = towards(piece.end - piece.start)
        places = list(piece.peaks)
        if level:
            places = [] if mark(0) in said else [0.5]
        for s in places:
            # A peak right beside an end, and equal to it as printed, needs no label of its own.
            repeats = not level and 0 < s < 1 and mark(s)[0] == mark(round(s))[0]
            if abs(value := value_at(piece.curve, s)) > noise and not repeats:
                out, inward = piece.outward(value), along * (1 if s < 0.5 else -1)
                ways = (out, out + inward, out - inward, -inward, inward, inward - out)
                if not level and mark(s) not in marks:
                    scene.line(piece.point(s, 0), piece.point(s, scale), style=_ORDINATE)
                if is_frame and not level:
                    symbols.dot(scene, piece.point(s, scale), "result", 0.4)
                spots = marks.setdefault(mark(s), [])
                # Clear of the dot, or every spot by the ordinate would be taken.
                spots += [(piece.point(s, scale) + towards(way) * (0.8 if is_frame else 0), way) for way in ways]
                # Across the axis at a corner, it would stand by the other member's ordinate.
                if not _is_corner(piece.point(s, 0), pieces):
                    spots += [(piece.point(s, 0), way) for way in (-out, inward - out)]
                else:
                    spots += [(piece.point(s, scale) + inward * step, out) for step in (2.5, 5.0)]
                    spots.append((piece.point(s, 0) + (inward - out) * 2.5, inward - out))
        if level:
            said |= {mark(0), mark(1)}
    for key, spots in marks.items():
        if key not in said:
            scene.label_at(key[0], spots, "result", gap=0.7)


def _is_corner(at: complex, pieces: Sequence[Piece]) -> bool:
    meeting = [piece for piece in pieces if min(abs(piece.start - at), abs(piece.end - at)) < 1e-9]
    return bool(meeting) and not _in_one_line(meeting)


def note_moments(
    scene: Scene,
    model: Structure | None,
    pieces: Iterable[tuple[tuple[str, str], Piece]],
    shares: Sequence[float] = (0.1, 0.5, 0.9),
) -> None:
    """Record a moment diagram for `check`, with the nodes of each piece. Only a chosen side needs proving."""
    if is_side_set():
        ordinates = (
            MomentOrdinate(
                ends, s, towards(one.end - one.start), value_at(one.curve, s), one.point(s, 1) - one.point(s, 0)
            )
            for ends, one in pieces
            for s in shares
        )
        scene.moments += (PlottedMoments(model, tuple(ordinates)),)


def name_side(scene: Scene, symbol: str, gap: float = 5.0) -> None:
    """Under a moment diagram whose title stands beside it."""
    if is_side_set():
        label_below(scene, with_its_side(symbol), gap, points=8.5)


def title_below(scene: Scene, heading: str, is_moment: bool = True) -> None:
    label_below(scene, with_its_side(heading) if is_moment and is_side_set() else heading, 5)


def title(name: str, measure: Measure) -> str:
    if isinstance(measure, Expr):
        return rf"{name}\,/\,({formula_tex(measure, inline=True)})"
    return rf"{name}\ ({measure.tex})" if measure.powers else name


def size_of(measure: Measure) -> float:
    return float(measure.value if isinstance(measure, Expr) else measure.size)


def diagram(
    solution: Solution,
    name: str,
    measure: Measure,
    view: View,
    *,
    height: float = 15.0,
    values: bool = True,
    symbol: str = "",
) -> Scene:
    """The N, V or M diagram, titled with that name or with `symbol`. Pin-ended bars among beams appear as lines."""
    structure = solution.structure
    scene = Scene(DESCRIPTIONS[name])
    walked, is_moment = {}, name == "M"
    for member in structure.members:
        ends = member.ends[::-1] if structure.runs_left(*member.ends) else member.ends
        start, end = (view(*structure.points[node]) for node in ends)
        if member.EI is None and any(m.EI is not None for m in structure.members):
            scene.line(start, end, style=GHOST)
            continue
        curve = solution.curve(*ends, name)
        side = moment_side() if is_moment else 1
        walked[ends] = Piece(start, end, [stand_in(x) / size_of(measure) for x in curve], side)
    pieces = list(walked.values())
    plot(scene, pieces, height, values)
    if is_moment:
        note_moments(scene, structure, walked.items())
    if not is_level(structure):
        name_joints(scene, structure, view)
    if values:
        heading, level = title(symbol or name, measure), pieces[0].start.imag
        if all(piece.start.imag == piece.end.imag == level for piece in pieces):
            scene.label(heading, complex(scene.bounds()[2], level), RIGHT, gap=9)
        else:
            title_below(scene, heading, is_moment)
            return scene
    if is_moment:
        name_side(scene, symbol or name)
    return scene


def name_joints(scene: Scene, structure: Structure, view: View) -> None:
    for node, point in structure.points.items():
        if structure.is_hinge(node):
            symbols.hinge(scene, view(*point), 0.8)
        if not node.startswith("_"):
            _name_joint(scene, structure, view, node, gap=1.2)


def _name_joint(scene: Scene, structure: Structure, view: View, node: str, gap: float = 0.9) -> None:
    """Away from its members, where there is room."""
    at = view(*structure.points[node])
    others = [end for member in structure.members_at(node) for end in member.ends if end != node]
    inward = sum(towards(view(*structure.points[end]) - at) for end in others)
    ways = sorted(AROUND, key=lambda way: round((inward / towards(way)).real, 6))
    scene.label(name_tex(node), at, ways, gap=gap, optional=True)


def under_beam(drawing: Sketch, solution: Solution, measures: Mapping[str, Measure]) -> Figure:
    """A beam's sketch with its diagrams lined up below it."""
    return stacked(drawing, *(diagram(solution, name, m, drawing.view) for name, m in measures.items()))


def deflected_shape(solution: Solution, view: View, largest: float = 6.0, *, ghost: bool = True) -> Scene:
    """The movement, exaggerated to `largest` mm. With `ghost`, the structure at rest is dashed."""
    structure = solution.structure
    scene = Scene(message("The deflected shape, exaggerated."))
    lines = []
    for member in structure.members:
        start, end = (view(*structure.points[node]) for node in member.ends)
        ux, uy = ([stand_in(x) for x in solution.curve(*member.ends, name)] for name in ("ux", "uy"))
        shares = max(samples(ux, 12), samples(uy, 12), key=len)
        lines.append([(start + (end - start) * s, complex(value_at(ux, s), value_at(uy, s))) for s in shares])
        if ghost:
            scene.line(start, end, style=GHOST)
    scale = largest / (max(abs(move) for line in lines for _, move in line) or 1)
    for line in lines:
        scene.line(*(at + move * scale for at, move in line), style=CURVE)
    return scene


def bar_forces(solution: Solution, measure: Measure, view: View) -> Scene:
    """A truss with each bar's force. Compressed bars are heavy, stretched ones light, unloaded ones dashed."""
    structure = solution.structure
    scene = Scene(message("The truss with the force in each bar, tension positive."))
    forces = {m.ends: stand_in(solution.axial(*m.ends)) / size_of(measure) for m in structure.members}
    noise = 1e-9 * max(map(abs, forces.values()))
    for ends, value in forces.items():
        start, end = (view(*structure.points[node]) for node in ends)
        force = value if abs(value) > noise else 0.0
        loaded = Style("result", 0.3) if force > 0 else Style("load", 0.8)
        style = loaded if force else GHOST
        scene.line(start, end, style=style)
        normal = towards(end - start) * 1j
        anchors = [start + (end - start) * share for share in (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8)]
        spots = [(anchor, side) for anchor in anchors for side in (normal, -normal)]
        scene.label_at(number_tex(force, 3), spots, style.stroke or "ink", gap=0.7)
    for node in structure.nodes:
        if not node.startswith("_"):
            _name_joint(scene, structure, view, node)
    legend = message("${title}$: light in tension, heavy in compression", title=title("N", measure))
    label_below(scene, legend, 6, points=8.5)
    return scene
