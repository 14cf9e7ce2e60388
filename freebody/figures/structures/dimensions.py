"""Chains of dimensions along a plane structure, with extension lines that are not taken for members."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from freebody.figures import symbols
from freebody.figures.measure import measure
from freebody.figures.primitives import LABEL_POINTS, THIN, Path, Style, Text
from freebody.figures.scene import DOWN, LEFT, RIGHT, UP, Scene
from freebody.figures.structures.layout import Layout
from freebody.mechanics.structures.structure import Couple, Force, LineLoad, is_truss
from freebody.quantities.algebra.linear import collect
from freebody.quantities.expr import Expr, Var, expr
from freebody.quantities.printing import named_tex

_PROJECTION = Style("faint", 0.14, dash="dashed")
_LONGEST_SOLID = 26.0  # a longer extension line is dashed, or it would look like a hanger

Gap = tuple[float, float]  # distances from the start of the line


def lever_points(layout: Layout) -> list[str]:
    """The nodes of a free body whose places enter its equations: where something acts, and its ends and hinges."""
    structure, points = layout.structure, set(layout.structure.supports)
    for load in structure.loads:
        if isinstance(load, Force | Couple):
            points.add(load.node)
        elif isinstance(load, LineLoad):
            points |= {load.start, load.end}
    for node in layout.at if not is_truss(structure) else ():
        if structure.is_hinge(node) or sum(node in member.ends for member in layout.drawn) == 1:
            points.add(node)
    return [node for node in layout.at if node in points]


def draw_dimensions(
    layout: Layout, across: Iterable[str], upward: Iterable[str], named: bool | None, side: complex
) -> None:
    """With `named` as None, a given of one letter has its symbol where there is room for that."""
    scene, at = layout.scene, layout.at
    so_far = scene.finish()
    left, bottom, right, _ = so_far.bounds
    values = [text for text in so_far.texts if text.colour != "ink" or text.tex[:1].isdigit()]
    heavy = [shape for shape in so_far.shapes if isinstance(shape, Path) and shape.style.width >= 0.2]
    chains = ((across, RIGHT, DOWN, 5.5 - bottom), (upward, UP, side, 3.0 + (right if side == RIGHT else -left)))
    for axis, (nodes, along, out, level) in enumerate(chains):
        chosen = sorted(nodes, key=lambda node: (at[node] / out).real)
        stations = {round((at[node] / along).real, 6): node for node in chosen}
        if len(stations) < 2:
            continue
        ends = [(stations[place], along * place + out * level) for place in sorted(stations)]
        dashed = any(abs(foot - at[node]) > _LONGEST_SOLID for node, foot in ends)
        for node, foot in ends:
            rim = _rim(layout, node, out)
            _extension(scene, rim, foot, out, [*_at_texts(values, rim, out), *_at_paths(heavy, rim, out)], dashed)
        for (first, start), (second, end) in pairwise(ends):
            distance = collect(expr(layout.structure.nodes[second][axis]) - layout.structure.nodes[first][axis])
            has_name = named if named is not None else _suits_a_name(distance, end - start)
            symbols.dimension(scene, start, end, distance, named=has_name, side=out if axis else None)


def _suits_a_name(distance: Expr, span: complex) -> bool:
    if not isinstance(distance, Var) or len(distance.name.partition("_")[0]) > 1:
        return False
    width, height, _ = measure(named_tex(distance), LABEL_POINTS)
    return abs(span.real) > width + 2 or abs(span.imag) > height + 3


def _rim(layout: Layout, node: str, out: complex) -> complex:
    """Where whatever is drawn at the node ends, going `out`."""
    start = layout.at[node] + out * layout.clearance(node)
    if layout.is_free(node, out, 0.5):
        return start
    x, y = start.real, start.imag
    for left, bottom, right, top in [shape.bounds for shape in layout.scene.shapes]:
        if right - left > 16 and top - bottom > 16:
            continue  # A rib or a frame, which says nothing of what stands at this node.
        if out == DOWN and left - 0.5 < x < right + 0.5 and y - 14 < top:
            y = min(y, bottom)
        elif out == RIGHT and bottom - 0.5 < y < top + 0.5 and left < x + 14:
            x = max(x, right)
        elif out == LEFT and bottom - 0.5 < y < top + 0.5 and right > x - 14:
            x = min(x, left)
    return complex(x, y)


def _extension(scene: Scene, start: complex, foot: complex, out: complex, gaps: Iterable[Gap], dashed: bool) -> None:
    """A line along `out`, broken at the gaps."""
    length = ((foot - start) / out).real + 1.2
    pieces, reached = [], 1.0
    for opens, closes in [*sorted(gap for gap in gaps if gap[0] < length - 2), (length, 0.0)]:
        if opens > reached + 1.5:
            pieces.append((reached, opens))
        reached = max(reached, min(closes, length - 2))
    for first, last in pieces:
        scene.line(start + out * last, start + out * first, style=_PROJECTION if dashed else THIN)


def _at_texts(texts: Iterable[Text], start: complex, out: complex) -> Iterator[Gap]:
    for text in texts:
        width, height, depth = measure(text.tex, text.points)
        middle = (text.at + 0.5j * (height - depth) - start) / out
        # A level line that came close to a label would read as its minus sign.
        half = complex(width + (6.0 if out.real else 1.4), height + depth + 1.4) / 2 / out
        if abs(middle.imag) < abs(half.imag) and middle.real > 0:
            yield middle.real - abs(half.real), middle.real + abs(half.real)


def _at_paths(paths: Iterable[Path], start: complex, out: complex) -> Iterator[Gap]:
    x, y = start.real, start.imag
    if out.imag:
        met = [shape for shape in paths if shape.bounds[0] - 0.4 < x < shape.bounds[2] + 0.4]
    else:
        met = [shape for shape in paths if shape.bounds[1] - 0.4 < y < shape.bounds[3] + 0.4]
    for shape in met:
        if out == DOWN and shape.bounds[1] > y + 0.01:
            continue  # It lies behind the start, as most of a structure does.
        reach = shape.style.width / 2 + 0.4
        for a, b in pairwise([(point - start) / out for point in shape.points]):
            if (a.imag < reach or b.imag < reach) and (a.imag > -reach or b.imag > -reach):
                rise = b.imag - a.imag
                shares = [(side - a.imag) / rise for side in (-reach, reach)] if abs(rise) > 1e-9 else [0.0, 1.0]
                first, last = sorted([(a + (b - a) * min(1.0, max(0.0, share))).real for share in shares])
                if last > 0:
                    yield first - reach, last + reach
