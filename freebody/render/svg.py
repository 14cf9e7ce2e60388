"""Figures as SVG, with a description for a reader who cannot see them."""

from collections.abc import Iterator
from functools import cache
from html import escape
from itertools import groupby

from freebody.figures.measure import MM_PER_POINT, spacing
from freebody.figures.primitives import COLOURS, DASHES, Circle, Figure, Shape, Style, painted_runs
from freebody.quantities.tex import Nodes, read_maths
from freebody.render.writer import with_decimal_mark

MARGIN = 1.0  # mm; a browser's fonts may run a little wider than those measured
_PIXELS_PER_MM = 4.4
_THIN = "\u2009"
_COMBINING = {
    "bar": "\u0304",
    "overline": "\u0304",
    "hat": "\u0302",
    "tilde": "\u0303",
    "vec": "\u20d7",
    "dot": "\u0307",
}

# Characters, whether they are italic, and how far they are raised: -1, 0 or 1.
Run = tuple[str, bool, int]


def frame(figure: Figure) -> tuple[complex, float, float]:
    """The top left corner, the width and the height of the figure with its margin."""
    corner = complex(figure.bounds[0] - MARGIN, figure.bounds[3] + MARGIN)
    return corner, figure.width + 2 * MARGIN, figure.height + 2 * MARGIN


def paths(figure: Figure) -> str:
    """Its shapes, in mm from the frame's corner."""
    corner = frame(figure)[0]
    left, top = corner.real, corner.imag

    def outline(shape: Shape) -> str:
        if isinstance(shape, Circle):
            radius, start = round(shape.radius, 2), shape.centre - corner
            halves = "".join(f"a{radius} {radius} 0 1 0 {2 * radius * way} 0" for way in (1, -1))
            return f"M{start.real - radius:.2f} {-start.imag:.2f}{halves}z"
        points = " ".join([f"{point.real - left:.2f} {top - point.imag:.2f}" for point in shape.points])
        return f"M{points}{'z' * shape.closed}"

    runs = painted_runs(figure)
    return "".join([f"<path d='{''.join(map(outline, shapes))}'{_paint(style)}/>" for style, shapes in runs])


def svg(figure: Figure, decimal: str = ".") -> str:
    corner, width, height = frame(figure)
    items = [paths(figure)]
    for text in figure.texts:
        x, y = f"{(text.at - corner).real:.2f}", f"{(corner - text.at).imag:.2f}"
        size = text.points * MM_PER_POINT
        spans = _spans(list(_runs(read_maths(with_decimal_mark(text.tex, decimal)), False, 0)), size)
        items.append(f'<text x="{x}" y="{y}" font-size="{size:.2f}" fill="#{COLOURS[text.colour]}">{spans}</text>')
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:.1f} {height:.1f}" role="img" '
        f'width="{width * _PIXELS_PER_MM:.0f}" fill="none" text-anchor="middle" text-rendering="geometricPrecision" '
        f'font-family="Latin Modern Roman,Times New Roman,Liberation Serif,serif">'
        f"<title>{escape(description(figure, decimal))}</title>{''.join(items)}</svg>"
    )


def description(figure: Figure, decimal: str = ".") -> str:
    """What the figure is, and its labels from left to right."""
    texts = sorted(figure.texts, key=lambda text: text.at.real)
    labels = ("".join(run[0] for run in _runs(read_maths(with_decimal_mark(t.tex, decimal)), False, 0)) for t in texts)
    listed = "; ".join(" ".join(label.split()) for label in labels)
    return f"{figure.description} Labels, from left to right: {listed}." if listed else figure.description


@cache
def _paint(style: Style) -> str:
    paint = f' fill="#{COLOURS[style.fill]}"' if style.fill else ""
    if style.stroke:
        paint += f' stroke="#{COLOURS[style.stroke]}" stroke-width="{style.width:.2f}"'
        paint += ' stroke-linecap="square"' * style.square_ends
        if dash := DASHES[style.dash]:
            paint += f' stroke-dasharray="{" ".join(map(str, dash))}"'
    return paint.replace('"', "'")


def _runs(nodes: Nodes, upright: bool, level: int) -> Iterator[Run]:
    for at, node in enumerate(nodes):
        kind = node[0]
        if kind == "letter":
            yield node[1], not upright and not "Α" <= node[1] <= "Ω", level
        elif kind == "sign":
            gap = _THIN * bool(spacing(nodes, at) and not level)
            yield gap + node[1].replace("-", "−") + gap, False, level
        elif kind in ("digits", "text", "operator"):
            yield node[1], False, level
        elif kind == "space":
            yield (_THIN if node[1] < 0.3 else "\u00a0") * (node[1] > 0), False, level
        elif kind in ("group", "font", "accent"):
            mark = _COMBINING.get(node[1], "") if kind == "accent" else ""
            for text, italic, raised in _runs(node[-1], upright or node[1] in ("mathrm", "mathbf"), level):
                yield text + mark, italic, raised
        elif kind == "scripts":
            yield from _runs((node[1],), upright, level)
            yield from _runs(node[2], upright, -1)
            if all(mark in (("sign", "∘"), ("sign", "′")) for mark in node[3]):
                yield "".join(mark[1] for mark in node[3]).replace("∘", "°"), False, level
            else:
                yield from _runs(node[3], upright, 1)
        elif kind == "fraction":
            yield from _runs((*_bracketed(node[2]), ("sign", "/"), *_bracketed(node[3])), upright, level)
        elif kind == "root":
            yield from _runs(
                (("scripts", ("group", ()), (), node[1]), ("sign", "√"), *_bracketed(node[2])), upright, level
            )
        elif kind == "fenced":
            yield from _runs((("text", node[1].strip(".")), *node[2], ("text", node[3].strip("."))), upright, level)
        else:
            yield from _runs(tuple(n for row in node[2] for cell in row for n in (*cell, ("space", 1))), upright, level)


def _bracketed(nodes: Nodes) -> Nodes:
    return nodes if len(nodes) == 1 else (("sign", "("), *nodes, ("sign", ")"))


def _spans(runs: list[Run], size: float) -> str:
    spans, height = [], 0.0
    for (italic, level), group in groupby((run for run in runs if run[0]), lambda run: run[1:]):
        raised = size * {-1: -0.2, 0: 0.0, 1: 0.38}[level]
        attributes = ' font-style="italic"' * italic + ' font-size="72%"' * bool(level)
        attributes += f' dy="{height - raised:.2f}"' * (raised != height)
        spans.append(f"<tspan{attributes}>{escape(''.join(run[0] for run in group))}</tspan>")
        height = raised
    return "".join(spans)
