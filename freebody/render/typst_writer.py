"""Documents as Typst source. The functions that it calls are defined in `templates/style.typ.j2`."""

import pathlib
from itertools import groupby
from typing import ClassVar

from freebody.figures.picture import Picture
from freebody.figures.primitives import DASHES, Circle, Figure, Path, Style
from freebody.problems.blocks import Equation, Table
from freebody.render.typst_maths import string, typst_maths
from freebody.render.writer import Raw, Writer, printable, with_decimal_mark


class TypstWriter(Writer):
    suffix = "typ"
    wrappers: ClassVar[dict[str, tuple[str, str]]] = {
        "strong": ("#strong[", "];"),
        "em": ("#emph[", "];"),
        "code_inline": ("#mono[", "];"),
        "softbreak": (" ", ""),
        "hardbreak": ("#linebreak();", ""),
        "bullet_list": ("#list", ";"),
        "ordered_list": ("#enum", ";"),
        "list_item": ("[", "]"),
    }

    def __init__(self, decimal: str = ".", overrides: pathlib.Path | None = None) -> None:
        super().__init__(decimal, overrides)
        self.templates.filters["lines"] = lambda lines: Raw(string("\n".join(printable(line) or " " for line in lines)))

    def text(self, text: str) -> str:
        return f"#{string(text)};" if text else ""

    def formula(self, tex: str, display: bool) -> str:
        return f"$ {typst_maths(tex)} $" if display else f"#box(${typst_maths(tex)}$);"

    def _maths(self, tex: str) -> str:
        return typst_maths(with_decimal_mark(tex, self.decimal))

    def equation(self, equation: Equation, label: str) -> str:
        lines = " \\ ".join(f"{self._maths(left)} & {self._maths(right)}" for left, right in equation.lines)
        boxed = f" #result($display({self._maths(equation.boxed)})$)" if equation.boxed else ""
        return f"#working($ {lines}{boxed} $, {string(label)})"

    def table(self, table: Table) -> str:
        def cells(row: tuple[str, ...]) -> str:
            return "(" + "".join(f"[{self.prose(cell)}], " for cell in row) + ")"

        rows = "".join(f"{cells(row)}, " for row in table.rows)
        return f"#ruled({cells(table.header)}, ({rows}), total: {str(table.total).lower()})"

    def centred(self, source: str) -> str:
        return f"#centred[{source}]"

    def image(self, picture: Picture) -> str:
        # Inside an SVG the picture travels as text, so the source needs no other file.
        size = f"width='{picture.width:.2f}' height='{picture.height:.2f}'"
        svg = f"<svg xmlns='http://www.w3.org/2000/svg' {size}><image {size} href='{picture.uri}'/></svg>"
        return f'#image(bytes("{svg}"), format: "svg", width: {picture.width:.2f}mm)'

    def picture(self, figure: Figure) -> str:
        left, top = figure.bounds[0], figure.bounds[3]

        def xy(point: complex) -> str:
            return f"{point.real - left:.2f}mm,{top - point.imag:.2f}mm"

        def outline(path: Path) -> str:
            first, *rest = map(xy, path.points)
            return f"m(({first}))," + "".join([f"l(({point}))," for point in rest]) + "z," * path.closed

        items = []
        for (kind, style), run in groupby(figure.shapes, lambda shape: (type(shape), shape.style)):
            paint = _paint(style)
            shapes = list(run)
            outlines = [outline(shape) for shape in shapes if isinstance(shape, Path)]
            # Plain strokes can share a curve; filled outlines must cover each other in turn.
            for joined in outlines if style.fill or kind is Circle else ["".join(outlines)]:
                items.append(f"place(curve({paint},{joined}))")
            for shape in shapes:
                if isinstance(shape, Circle):
                    corner = shape.centre + shape.radius * (-1 + 1j)
                    items.append(f"at({xy(corner)},circle(radius:{shape.radius:.2f}mm,{paint}))")
        for text in figure.texts:
            items.append(f"tag({xy(text.at)},hue.{text.colour},{text.points}pt,${self._maths(text.tex)}$)")
        body = "\n".join(items)
        return f"#box(width:{figure.width:.2f}mm,height:{figure.height:.2f}mm,{{\n{body}\n}})"


def _paint(style: Style) -> str:
    fill = f"fill:hue.{style.fill}," if style.fill else ""
    if not style.stroke:
        return fill + "stroke:none"
    extras = ',cap:"square"' * style.square_ends
    if dash := DASHES[style.dash]:
        extras += f",dash:({','.join(f'{length}mm' for length in dash)})"
    return f"{fill}stroke:(paint:hue.{style.stroke},thickness:{style.width:.2f}mm{extras})"
