"""Documents as Typst source. The functions that it calls are defined in `templates/style.typ.j2`."""

import re
from pathlib import Path
from typing import ClassVar

from freebody.figures.measure import measure
from freebody.figures.picture import Picture
from freebody.figures.primitives import LABEL_POINTS, Figure, Text
from freebody.messages import ENGLISH, Language
from freebody.problems.pages.blocks import TEXT_POINTS, Equation, Table
from freebody.render.documents import ORDINARY, Access
from freebody.render.large_print import share_that_fits
from freebody.render.svg import MARGIN, description, frame, in_words, paths
from freebody.render.typst_maths import string, typst_maths
from freebody.render.writer import Raw, Writer, printable

_AMOUNT = re.compile(r"(-?\d+(?:\.\d+)?)(?:\\ \\mathrm\{([A-Za-z/]+)\})?")
_NO_MARKUP = re.compile(r"[A-Za-z ,:]*")


class TypstWriter(Writer):
    suffix = "typ"
    wrappers: ClassVar[dict[str, tuple[str, str]]] = {
        "strong": ("#bold[", "];"),
        "em": ("#emph[", "];"),
        "code_inline": ("#mono[", "];"),
        "softbreak": (" ", ""),
        "hardbreak": ("#linebreak();", ""),
        "bullet_list": ("#list", ";"),
        "ordered_list": ("#enum", ";"),
        "list_item": ("[", "]"),
    }

    def __init__(
        self, decimal: str = ".", overrides: Path | None = None, language: Language = ENGLISH, access: Access = ORDINARY
    ) -> None:
        super().__init__(decimal, overrides, language, access)
        self.templates.filters["lines"] = lambda lines: Raw(string("\n".join(printable(line) or " " for line in lines)))
        self.templates.filters["widest"] = lambda maths: Raw(f"{max(measure(m, TEXT_POINTS)[0] for m in maths):.1f}mm")

    def text(self, text: str) -> str:
        return f"#{string(text)};" if text else ""

    def words(self, text: str) -> str:
        return text if _NO_MARKUP.fullmatch(text) else self.text(text)

    def formula(self, tex: str, display: bool) -> str:
        maths = f"$ {typst_maths(tex)} $" if display else f"${typst_maths(tex)}$"
        if self.access.tagged:
            maths = self._spoken(maths, tex)
            return f"#{maths};" if display else f"#box({maths});"
        return maths if display else f"#box({maths});"

    def _spoken(self, maths: str, tex: str) -> str:
        return f"spoken({string(in_words(tex, self.decimal, self.language))}, {maths})"

    def bare_maths(self, tex: str) -> str:
        return typst_maths(self.notation(tex))

    def _amount(self, tex: str) -> str | None:
        """A number with a plain unit as a string, which looks the same as maths and is set faster."""
        if plain := _AMOUNT.fullmatch(tex):
            return string(" ".join(filter(None, (self.number(plain[1]).replace("-", "−"), plain[2]))))
        return None

    def label(self, text: Text) -> str:
        body = self._amount(text.tex) or f"${self.bare_maths(text.tex)}$"
        plain = text.colour == "ink" and text.points == LABEL_POINTS
        return body if plain else f"text({text.points}pt,hue.{text.colour},{body})"

    def equation(self, equation: Equation, label: str) -> str:
        lines = " \\ ".join(f"{self.bare_maths(left)} & {self.bare_maths(right)}" for left, right in equation.lines)
        maths = f"$ {lines}{self.result(equation)} $"
        if self.access.tagged:
            whole = r"\quad ".join(f"{left} {right}" for left, right in equation.lines)
            maths = self._spoken(maths, f"{whole} {equation.boxed}")
        return f"#working({maths}, {string(label)})"

    def result(self, equation: Equation) -> str:
        """The box that ends it, if it has one."""
        answer = equation.boxed and (self._amount(equation.boxed) or f"$display({self.bare_maths(equation.boxed)})$")
        return answer and f" #result({answer})"

    def table(self, table: Table) -> str:
        def cells(row: tuple[str, ...]) -> str:
            return "(" + "".join(f"[{self.prose(cell)}], " for cell in row) + ")"

        rows = "".join(f"{cells(row)}, " for row in table.rows)
        return f"#ruled({cells(table.header)}, ({rows}), total: {str(table.total).lower()})"

    def ragged(self, source: str) -> str:
        return f"#par(justify: false)[{source}]"

    def centred(self, source: str) -> str:
        return f"#centred[{source}]"

    def image(self, picture: Picture) -> str:
        # Inside an SVG the picture travels as text, so the source needs no other file.
        size = f"width='{picture.width:.2f}' height='{picture.height:.2f}'"
        svg = f"<svg xmlns='http://www.w3.org/2000/svg' {size}><image {size} href='{picture.uri}'/></svg>"
        alt = string(printable(self.described(picture)))
        return f'#image(bytes("{svg}"), format: "svg", width: {picture.width:.2f}mm, alt: {alt})'

    def picture(self, figure: Figure) -> str:
        # The engine reads the shapes as SVG much faster than as calls of its own.
        left, bottom = figure.bounds[:2]
        _, width, height = frame(figure)
        box = f"viewBox='0 0 {width:.2f} {height:.2f}'"
        shapes = f"<svg xmlns='http://www.w3.org/2000/svg' {box} fill='none'>{paths(figure)}</svg>"
        foot = complex(left + figure.width / 2, bottom)
        tags = "".join(
            f"tag(dx:{(text.at - foot).real:.2f}mm,dy:{(foot - text.at).imag:.2f}mm,{self.label(text)})\n"
            for text in figure.texts
        )
        size = f"{figure.width:.2f}mm,{figure.height:.2f}mm,{MARGIN}mm"
        alt = (
            f",alt:{string(printable(description(figure, self.decimal, self.language)))}" if self.access.tagged else ""
        )
        drawing = f'drawing({size},"{shapes}",text({LABEL_POINTS}pt,[#{{\n{tags}}}]){alt})'
        if self.access.large_print and (share := share_that_fits(figure.height)) < 1:
            return f"#scale({share:.1%}, reflow: true, {drawing})"
        return f"#{drawing}"
