"""Problems as the HTML that learning systems keep, with PNG figures."""

import hashlib
import re
from abc import abstractmethod
from html import escape

from freebody.figures.picture import Picture
from freebody.figures.primitives import Figure
from freebody.messages import ENGLISH, Language, Message, message
from freebody.problems.pages.blocks import Equation, Paragraph, Table
from freebody.quantities.tex import plain_latex
from freebody.render.documents import Front, LabelledPart, Numbered
from freebody.render.html_writer import HtmlWriter, equation_lines, short_pieces
from freebody.render.svg import description
from freebody.render.typst_engine import compile_typst
from freebody.render.typst_writer import TypstWriter
from freebody.render.writer import printable

_PIXELS_PER_MM = 4.2
# Only these look different in a display.
_TALL = re.compile(r"\\(?:frac|sum|prod|i?int|oint|lim|max|min)(?![a-zA-Z])")


class LmsWriter(HtmlWriter):
    """Learning systems strip SVG and MathML, so figures become files, which collect in `images`."""

    def __init__(self, decimal: str, language: Language = ENGLISH) -> None:
        super().__init__(decimal, language=language)
        self.images: dict[str, bytes] = {}
        self._typst = TypstWriter(decimal, language=language)
        self._drawn: dict[str, bytes] = {}

    @abstractmethod
    def address(self, file_name: str) -> str: ...

    def text(self, text: str) -> str:
        # MathJax would read $$ or a backslash as the start of maths.
        return escape(text).replace("$$", "$<span></span>$").replace("\\", "\\<span></span>")

    def plain(self, text: str) -> str:
        return self.text(printable(text))

    def say(self, text: Message) -> str:
        """A message in Markdown."""
        return self.prose(self.language.say(text))

    def paragraphs(self, markdown: str) -> str:
        return self.block(Paragraph(markdown))

    def formula(self, tex: str, display: bool) -> str:
        return self.centred(self._in_pieces(tex, tall=True)) if display else self._in_pieces(tex, tall=False)

    def _in_pieces(self, tex: str, *, tall: bool) -> str:
        """Neither system breaks a formula, but a line may break between two."""
        pieces = [piece.strip(" ") for piece in short_pieces(plain_latex(tex))]
        # A backslash at the end was a space's.
        pieces = [f"{piece} " if piece.endswith("\\") else piece for piece in pieces]
        return " ".join(self.inline(rf"\displaystyle {p}" if tall and _TALL.search(p) else p) for p in pieces)

    def inline(self, latex: str) -> str:
        return rf"\({escape(latex, quote=False)}\)"

    def centred(self, source: str) -> str:
        return f'<div style="text-align:center;overflow-x:auto;padding:.4em 0">{source}</div>'

    def table(self, table: Table) -> str:
        def row(tag: str, cells: tuple[str, ...]) -> str:
            return "<tr>" + "".join(f"<{tag}>{self.prose(cell)}</{tag}>" for cell in cells) + "</tr>"

        rows = row("th", table.header) + "".join(row("td", cells) for cells in table.rows)
        return self.centred(
            f'<table cellpadding="6" style="margin:auto;text-align:right;white-space:nowrap">{rows}</table>'
        )

    def statement(self, problem: Numbered) -> str:
        return "".join(map(self.block, problem.variant.page.statement))

    def essay(self, problem: Numbered, row: LabelledPart) -> str:
        """A part that a person marks, as a question that stands alone. It opens with its label, for the reports."""
        own_numbers = self.say(message("This question has its own numbers."))
        html = f"<p><strong>{row.label}.</strong> {own_numbers}</p>{self.statement(problem)}"
        opening = self.say(message("**Question.**"))
        html += f"<p>{opening} {self.prose(row.part.text)}</p>"
        if row.part.blank:
            how = self.say(message("Draw it on paper, and add a photo of your drawing to your answer."))
            html += f"{self.block(row.part.blank)}<p>{how}</p>"
        return html

    def model_answer(self, problem: Numbered, row: LabelledPart) -> str:
        return "".join(map(self.block, problem.model_answer(row)))

    def solution(self, problem: Numbered) -> list[str]:
        """Block by block."""
        return [self.block(block, label) for block, label in problem.solution]

    def equation(self, equation: Equation, label: str) -> str:
        lines = (self.notation(line) for line in equation_lines(equation))
        shown = "<br>".join(self._in_pieces(line, tall=True) for line in lines)
        return self.centred(f"{shown} ({label})" if label else shown)

    def picture(self, figure: Figure) -> str:
        source = self._typst.document("figure", front=Front(""), figure=figure)
        if source not in self._drawn:
            self._drawn[source] = compile_typst(source, "png", ppi=170)
        return self._tag(self._drawn[source], "png", figure.width + 2, description(figure, self.decimal, self.language))

    def image(self, picture: Picture) -> str:
        return self._tag(picture.data, picture.form, picture.width, self.described(picture))

    def _tag(self, data: bytes, form: str, width: float, text: str) -> str:
        name = f"{hashlib.sha256(data).hexdigest()[:16]}.{form}"
        self.images[name] = data
        size = f'width="{width * _PIXELS_PER_MM:.0f}" style="max-width:100%;vertical-align:middle"'
        return f'<img src="{self.address(name)}" alt="{escape(text)}" {size}>'
