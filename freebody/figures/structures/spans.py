"""Figures for indeterminate structures: spans released or freed at their joints, and the unknown movements."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace

from freebody.figures import symbols
from freebody.figures.primitives import Figure
from freebody.figures.scene import DOWN, LEFT, RIGHT, UP, View, beside, draw, heading, stacked, towards
from freebody.figures.structures.diagrams import diagram
from freebody.figures.structures.sketch import Sketch
from freebody.figures.structures.structure import cut_body, sketch
from freebody.mechanics.structures.solution import Solution
from freebody.mechanics.structures.structure import Couple, Force, LineLoad, Scalar, Structure, stand_in
from freebody.quantities.numbers import number_tex
from freebody.quantities.printing import name_tex
from freebody.quantities.units import Unit

_ROW = 155.0  # mm


def span_bodies(structure: Structure, spans: Sequence[Sequence[str]]) -> Figure:
    """Each span, by its nodes, with its loads, its end moments and its shear forces in their positive senses."""
    return _in_rows(_span_body(structure, nodes) for nodes in spans)


def released_spans(spans: Sequence[Structure], moments: Collection[str]) -> Figure:
    """Simple spans, with the bending moments over these supports as sagging couples."""
    drawings = [drawing.supports().joints() for drawing in _to_one_scale(spans)]
    return _in_rows(_with_moments(drawing, moments).loads(named=False).names().dimensions() for drawing in drawings)


def freed_spans(spans: Sequence[Structure], moments: Collection[str], forces: Mapping[tuple[str, str], str]) -> Figure:
    """As `released_spans`, with upward forces in place of the supports. Each is by its own end and the other."""
    drawings = _to_one_scale(spans)
    for drawing in drawings:
        left, right = drawing.structure.supports
        drawing.reactions({(left, "y"): forces[left, right], (right, "y"): forces[right, left]})
    return _in_rows(_with_moments(drawing, moments).loads(named=False).names().dimensions() for drawing in drawings)


def span_part(part: Structure, end: str, cut: str, force: str, has_moment: bool) -> Sketch:
    """A span from an end, with its upward force and perhaps a sagging moment, up to a cut."""
    drawing = cut_body(part, [node for node in part.nodes if node != cut], cut, {(end, "y"): force}, "VM", width=42)
    return _with_moments(drawing, [end] if has_moment else [])


def _to_one_scale(spans: Sequence[Structure]) -> list[Sketch]:
    points = [at for span in spans for at in span.points.values()]
    view = View.fitting(points, 80 if len(spans) == 1 else 96, 30)
    return [Sketch(span, view=view).members() for span in spans]


def _with_moments(drawing: Sketch, moments: Collection[str]) -> Sketch:
    middle = sum(drawing.at.values()) / len(drawing.at)
    for node in (node for node in drawing.at if node in moments):
        at = drawing.at[node]
        side = heading(20 if at.real > middle.real else 160)
        symbols.couple(drawing.scene, at, side.real > 0, side=side, radius=4, sweep=100, colour="result")
        top = at + complex(side.real * 4, 3.4)
        drawing.scene.label(f"M_{name_tex(node)}", top, [UP, UP + side.real], colour="result")
        drawing.taken[node].append(side)
    return drawing


def _in_rows(drawings: Iterable[Sketch]) -> Figure:
    rows: list[Figure] = []
    for figure in map(draw, drawings):
        if rows and rows[-1].width + 6 + figure.width < _ROW:
            rows[-1] = beside(rows[-1], figure, gap=6)
        else:
            rows.append(figure)
    return stacked(*(row.moved(-(row.bounds[0] + row.bounds[2]) / 2) for row in rows))


def _span_body(structure: Structure, nodes: Sequence[str]) -> Sketch:
    inner = nodes[1:-1]
    loads = [
        x for x in structure.loads if isinstance(x, LineLoad) or (isinstance(x, Force | Couple) and x.node in inner)
    ]
    view = View.fitting([structure.points[node] for node in nodes], 42 + 8 * min(len(inner) // 2, 6), 30)
    drawing = Sketch(replace(structure, loads=loads), view=view, only=nodes)
    drawing.members()
    for near, next_to, far in ((nodes[0], nodes[1], nodes[-1]), (nodes[-1], nodes[-2], nodes[0])):
        at, out = drawing.at[near], towards(drawing.at[near] - drawing.at[far])
        ends = f"_{{{name_tex(near)} {name_tex(far)}}}"
        tail = at + out * 1.6 + out * 3.5j
        symbols.force(drawing.scene, tail, out * -1j, "V" + ends, pulls=True, length=11, colour="result")
        if structure.member(near, next_to).carries_moment(near):
            symbols.couple(drawing.scene, at, True, "M" + ends, side=out, radius=5.5, sweep=100, colour="result")
        drawing.taken[near] += [out, out * -1j]
    return drawing.loads(named=False).names().dimensions()


def with_stiffnesses(structure: Structure, multiples: Mapping[str, Scalar], width: float) -> Sketch:
    """The problem figure, with the multiple of EI_0 beside some members. Each is named by its two letters."""
    drawing = sketch(structure, width=width, height=42)
    for ends, multiple in multiples.items():
        factor = "" if stand_in(multiple) == 1 else number_tex(stand_in(multiple))
        drawing.member_label(ends[0], ends[1], f"{factor}EI_0")
    return drawing


def moment_diagram(solution: Solution, shown_in: Unit) -> Figure:
    """Of a frame. Where three members meet, its ordinates shrink until their values have room."""
    view = View.fitting(solution.structure.points.values(), 125, 50)
    for height in (14, 12, 10, 8):
        figure = draw(diagram(solution, "M", shown_in, view, height=height))
        if not figure.collisions:
            break
    return figure


def freedoms(
    structure: Structure,
    unknowns: Mapping[tuple[str, str], str],
    width: float = 80.0,
    *,
    downward: bool = False,
    sides: Mapping[str, complex] | None = None,
) -> Sketch:
    """The unloaded structure, with an arrow for each unknown movement by its node and axis (x, y or m)."""
    drawing = Sketch(replace(structure, loads=()), width=width, height=38).members().supports(sides).joints()
    for (node, axis), caption in sorted(unknowns.items(), key=lambda unknown: unknown[0][1] == "m"):
        if axis == "m":
            side = drawing.free_way(node, (UP, -1 + 1j, 1 + 1j, LEFT, RIGHT, DOWN))
            symbols.couple(drawing.scene, drawing.at[node], True, caption, side=side, sweep=130, colour="result")
        else:
            drawing.action(node, RIGHT if axis == "x" else DOWN if downward else UP, caption)
    return drawing.names()
