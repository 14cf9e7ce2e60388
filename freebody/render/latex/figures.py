"""A figure in LaTeX, in two forms that print alike. `maths` turns a label into LaTeX source."""

from collections.abc import Callable

from freebody.figures.primitives import DASHES, LABEL_POINTS, Circle, Figure, Shape, Style, Text, painted_runs
from freebody.render.pdf.shapes import shape_operators


def tikz(figure: Figure, maths: Callable[[str], str]) -> str:
    """For sources that people read and edit."""
    left, bottom, right, top = figure.bounds
    lines = [
        r"\begin{tikzpicture}[figure]",
        rf"\useasboundingbox {_xy(complex(left, bottom))} rectangle {_xy(complex(right, top))};",
    ]
    for style, shapes in painted_runs(figure):
        path = "\n  ".join(map(_tikz_outline, shapes))
        lines.append(rf"\path[{_tikz_paint(style)}] {path};")
    for text in figure.texts:
        font = _font(text) and f", font={_font(text)}"
        lines.append(rf"\node[text={text.colour}{font}] at {_xy(text.at)} {{${maths(text.tex)}$}};")
    return "\n".join([*lines, r"\end{tikzpicture}"])


def pdf_operators(figure: Figure, maths: Callable[[str], str]) -> str:
    """For a build's own runs of pdflatex, which would spend nine tenths of their time in TikZ."""
    # TikZ's size comes from rounded corners. Rounding the size itself would move all that follows on the page.
    left, bottom, right, top = (round(edge, 2) for edge in figure.bounds)
    lines = [
        rf"\raisebox{{-0.5\height}}{{\setlength\unitlength{{1mm}}\tablesize"
        rf"\begin{{picture}}{_xy(complex(right - left, top - bottom))}{_xy(complex(left, bottom))}",
        rf"\put(0,0){{\pdfliteral{{q {shape_operators(figure)}Q}}}}",
    ]
    for text in figure.texts:
        lines.append(rf"\put{_xy(text.at)}{{\makebox[0pt]{{{_font(text)}\color{{{text.colour}}}${maths(text.tex)}$}}}}")
    return "\n".join([*lines, r"\end{picture}}"])


def _xy(point: complex) -> str:
    return f"({point.real:.2f},{point.imag:.2f})"


def _font(text: Text) -> str:
    return "" if text.points == LABEL_POINTS else rf"\fontsize{{{text.points}}}{{11}}\selectfont"


def _tikz_outline(shape: Shape) -> str:
    if isinstance(shape, Circle):
        return f"{_xy(shape.centre)} circle[radius={shape.radius:.2f}]"
    return " -- ".join([*map(_xy, shape.points), *["cycle"] * shape.closed])


def _tikz_paint(style: Style) -> str:
    options = [f"fill={style.fill}"] if style.fill else []
    if style.stroke:
        options += [f"draw={style.stroke}", f"line width={style.width:.2f}mm", *["line cap=rect"] * style.square_ends]
        if dash := DASHES[style.dash]:
            pattern = " ".join(f"{'off' if at % 2 else 'on'} {length}mm" for at, length in enumerate(dash))
            options.append(f"dash pattern={pattern}")
    return ", ".join(options)
