"""Figures as SVG, with a description for a reader who cannot see them."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache, lru_cache
from html import escape
from itertools import groupby
from typing import NamedTuple

from freebody.figures.measure import MM_PER_POINT, spacing
from freebody.figures.primitives import COLOURS, DASHES, Circle, Figure, Shape, Style, painted_runs
from freebody.messages import ENGLISH, Language, message
from freebody.quantities.tex import read_maths
from freebody.quantities.tex_nodes import (
    EMPTY,
    PRIME,
    RING,
    Accent,
    Digits,
    Fenced,
    Font,
    Frac,
    Group,
    Letter,
    Matrix,
    Nodes,
    Operator,
    Root,
    Scripts,
    Sign,
    Space,
    Text,
)
from freebody.render.notation import in_notation, words_in_notation

MARGIN = 1.0  # mm; a browser's fonts may run a little wider than those measured
_PIXELS_PER_MM = 4.4
_SHADES = ("solid", "dark", "tint", "blush", "water")
_THIN = "\u2009"
_COMBINING = {
    "bar": "\u0304",
    "overline": "\u0304",
    "hat": "\u0302",
    "tilde": "\u0303",
    "vec": "\u20d7",
    "dot": "\u0307",
}


class Run(NamedTuple):
    """Characters in one style. Their `level` is -1 in a subscript, 1 in a superscript and otherwise 0."""

    text: str
    italic: bool
    level: int


def frame(figure: Figure) -> tuple[complex, float, float]:
    """The top left corner, the width and the height of the figure with its margin."""
    corner = complex(figure.bounds[0] - MARGIN, figure.bounds[3] + MARGIN)
    return corner, figure.width + 2 * MARGIN, figure.height + 2 * MARGIN


@lru_cache(maxsize=256)
def paths(figure: Figure) -> str:
    """Its shapes, in mm from the frame's corner. They are kept, since a solution repeats the paper's figures."""
    corner = frame(figure)[0]
    left, top = corner.real, corner.imag

    def outline(shape: Shape) -> str:
        if isinstance(shape, Circle):
            radius, start = round(shape.radius, 2), shape.centre - corner
            halves = "".join(f"a{radius} {radius} 0 1 0 {2 * radius * way} 0" for way in (1, -1))
            return f"M{start.real - radius:.2f} {-start.imag:.2f}{halves}z"
        points = " ".join([f"{point.real - left:.2f} {top - point.imag:.2f}" for point in shape.points])
        return f"M{points}z" if shape.closed else f"M{points}"

    runs = painted_runs(figure)
    return "".join([f"<path d='{''.join(map(outline, shapes))}'{_paint(style)}/>" for style, shapes in runs])


def svg(figure: Figure, decimal: str = ".", language: Language = ENGLISH) -> str:
    _, width, height = frame(figure)
    size = f'viewBox="0 0 {width:.1f} {height:.1f}" role="img" width="{width * _PIXELS_PER_MM:.0f}"'
    return _document(description(figure, decimal, language), _content(figure, decimal, language), size)


def overlay(answer: Figure, blank: Figure, decimal: str = ".", language: Language = ENGLISH) -> str:
    """An answer drawn on its blank, at the printed size and without a margin. What lies under it shows through.

    The blank is a group of its own, which `keys.boxes.without_blank` takes out.
    """
    shapes = tuple(shape for shape in answer.shapes if shape not in blank.shapes)
    added = replace(blank, shapes=shapes, texts=tuple(text for text in answer.texts if text not in blank.texts))
    content = f'<g id="blank">{_content(blank, decimal, language)}</g>{_content(added, decimal, language)}'
    content = content.replace(f" fill='#{COLOURS['paper']}'", "")
    for shade in (f" fill='#{COLOURS[name]}'" for name in _SHADES):
        content = content.replace(shade, f"{shade} fill-opacity='0.4'")
    width, height = f"{blank.width:.2f}", f"{blank.height:.2f}"
    size = f'viewBox="{MARGIN} {MARGIN} {width} {height}" role="img" width="{width}mm" height="{height}mm"'
    return _document(description(answer, decimal, language), content, size)


def _content(figure: Figure, decimal: str, language: Language) -> str:
    corner, items = frame(figure)[0], [paths(figure)]
    for text in figure.texts:
        x, y = f"{(text.at - corner).real:.2f}", f"{(corner - text.at).imag:.2f}"
        size = text.points * MM_PER_POINT
        spans = _spans(_label(text.tex, decimal, language), size)
        items.append(f'<text x="{x}" y="{y}" font-size="{size:.2f}" fill="#{COLOURS[text.colour]}">{spans}</text>')
    return "".join(items)


def _document(title: str, content: str, size_attributes: str) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size_attributes} '
        f'fill="none" text-anchor="middle" text-rendering="geometricPrecision" '
        f'font-family="Latin Modern Roman,Times New Roman,Liberation Serif,serif">'
        f"<title>{escape(title)}</title>{content}</svg>"
    )


def description(figure: Figure, decimal: str = ".", language: Language = ENGLISH) -> str:
    """What the figure is, and its labels from left to right."""
    texts = sorted(figure.texts, key=lambda text: text.at.real)
    labels = ("".join(run.text for run in _label(text.tex, decimal, language)) for text in texts)
    listed = "; ".join(" ".join(label.split()) for label in labels)
    read_out = language.say(message("Labels, from left to right: {labels}.", labels=listed))
    words = words_in_notation(figure.description, decimal, language)
    return f"{words} {read_out}" if listed else words


def in_words(tex: str, decimal: str = ".", language: Language = ENGLISH) -> str:
    """Maths as one line of plain text, such as M_max = 3 × 10^(−2)."""
    pieces = []
    for level, runs in groupby(_label(tex, decimal, language), lambda run: run.level):
        text = "".join(run.text for run in runs)
        if level and text:
            text = ("^" if level > 0 else "_") + (text if text.isalnum() else f"({text})") + " "
        pieces.append(text)
    return " ".join("".join(pieces).split())


@cache
def _paint(style: Style) -> str:
    paint = f' fill="#{COLOURS[style.fill]}"' if style.fill else ""
    if style.stroke:
        paint += f' stroke="#{COLOURS[style.stroke]}" stroke-width="{style.width:.2f}"'
        if style.square_ends:
            paint += ' stroke-linecap="square"'
        if dash := DASHES[style.dash]:
            paint += f' stroke-dasharray="{" ".join(map(str, dash))}"'
    return paint.replace('"', "'")


def _label(tex: str, decimal: str, language: Language) -> list[Run]:
    return list(_runs(read_maths(in_notation(tex, decimal, language)), upright=False, level=0))


def _runs(nodes: Nodes, upright: bool, level: int) -> Iterator[Run]:
    for at, node in enumerate(nodes):
        match node:
            case Letter(char):
                yield Run(char, not upright and not node.is_greek_capital, level)
            case Sign(char):
                gap = _THIN if spacing(nodes, at) and not level else ""
                yield Run(gap + char.replace("-", "−") + gap, False, level)
            case Digits(text) | Text(text) | Operator(text):
                yield Run(text, False, level)
            case Space(em):
                blank = _THIN if em < 0.3 else "\u00a0"
                yield Run(blank if em > 0 else "", False, level)
            case Group(inner):
                yield from _runs(inner, upright, level)
            case Font(command, inner):
                yield from _runs(inner, upright or command in ("mathrm", "mathbf"), level)
            case Accent(command, inner):
                for run in _runs(inner, upright, level):
                    yield run._replace(text=run.text + _COMBINING.get(command, ""))
            case Scripts(base, lower, upper):
                yield from _runs((base,), upright, level)
                yield from _runs(lower, upright, -1)
                if all(mark in (RING, PRIME) for mark in upper):
                    yield Run("".join("°" if mark == RING else "′" for mark in upper), False, level)
                else:
                    yield from _runs(upper, upright, 1)
            case _:
                yield from _runs(_on_one_line(node), upright, level)


def _on_one_line(node: Frac | Root | Fenced | Matrix) -> Nodes:
    match node:
        case Frac(_, above, below):
            return (*_bracketed(above), Sign("/"), *_bracketed(below))
        case Root(index, nodes):
            return (Scripts(EMPTY, (), index), Sign("√"), *_bracketed(nodes))
        case Fenced(opening, nodes, closing):
            return (Text(opening.strip(".")), *nodes, Text(closing.strip(".")))
        case Matrix(_, rows):
            return tuple(each for row in rows for cell in row for each in (*cell, Space(1)))


def _bracketed(nodes: Nodes) -> Nodes:
    return nodes if len(nodes) == 1 else (Sign("("), *nodes, Sign(")"))


def _spans(runs: list[Run], size: float) -> str:
    spans, height = [], 0.0
    for (italic, level), group in groupby((run for run in runs if run.text), lambda run: (run.italic, run.level)):
        raised = size * {-1: -0.2, 0: 0.0, 1: 0.38}[level]
        attributes = ' font-style="italic"' if italic else ""
        if level:
            attributes += ' font-size="72%"'
        if raised != height:
            attributes += f' dy="{height - raised:.2f}"'
        spans.append(f"<tspan{attributes}>{escape(''.join(run.text for run in group))}</tspan>")
        height = raised
    return "".join(spans)
