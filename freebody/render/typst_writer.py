"""Documents as Typst source. The functions that it calls are defined in `templates/style.typ.j2`."""

import pathlib
import re
from typing import ClassVar

from freebody.figures.picture import Picture
from freebody.figures.primitives import Figure
from freebody.problems.blocks import Equation, Table
from freebody.render.svg import MARGIN, frame, paths
from freebody.render.typst_maths import string, typst_maths
from freebody.render.writer import Raw, Writer, printable, with_decimal_mark

_PLAIN_LABEL = re.compile(r"(-?\d+(?:\.\d+)?)(?:\\ \\mathrm\{([A-Za-z/]+)\})?")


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

    def _label(self, tex: str) -> str:
        """Most labels are a number and a unit, which look the same as text and are set faster so."""
        if plain := _PLAIN_LABEL.fullmatch(tex):
            return string(" ".join(filter(None, (self.number(plain[1]).replace("-", "−"), plain[2]))))
        return f"${self._maths(tex)}$"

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
        # The engine reads the shapes as SVG much faster than as calls of its own.
        left, bottom = figure.bounds[:2]
        _, width, height = frame(figure)
        box = f"viewBox='0 0 {width:.2f} {height:.2f}'"
        drawing = f"<svg xmlns='http://www.w3.org/2000/svg' {box} fill='none'>{paths(figure)}</svg>"
        items = [f'shapes(-{MARGIN}mm,{width:.2f}mm,{height:.2f}mm,"{drawing}")']
        for text in figure.texts:
            at = f"{text.at.real - left:.2f}mm,{text.at.imag - bottom:.2f}mm"
            items.append(f"tag({at},hue.{text.colour},{text.points}pt,{self._label(text.tex)})")
        body = "\n".join(items)
        return f"#box(width:{figure.width:.2f}mm,height:{figure.height:.2f}mm,{{\n{body}\n}})"
