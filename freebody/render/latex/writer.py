"""Documents as LaTeX source for plain pdflatex. The macros that it uses are in `templates/style.tex.j2`."""

import re
import unicodedata
from typing import ClassVar

from pylatex.utils import escape_latex

from freebody.figures.picture import Picture
from freebody.figures.primitives import Figure
from freebody.problems.pages.blocks import Equation, Table
from freebody.quantities.tex import plain_latex
from freebody.render.glyphs import outlined
from freebody.render.large_print import share_that_fits
from freebody.render.latex.figures import pdf_operators, tikz
from freebody.render.svg import description
from freebody.render.writer import Writer

# What LaTeX's own UTF-8 support prints in the T1 fonts: Latin-1, most of Latin Extended-A, and punctuation.
_FOREIGN = r"[^ -~¡-¬®-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-žȘ-ț–—‘’“”„…•€]"
_FOREIGN_WORDS = re.compile(rf"([^\W\d_]*{_FOREIGN}(?:[^\W\d_]|{_FOREIGN})*)")
_RIGHT_TO_LEFT = re.compile(r"([\u0590-\u08ff]+(?: [\u0590-\u08ff]+)*)")
_LITERAL = str.maketrans({"'": r"\textquotesingle{}", "`": r"\textasciigrave{}", "<": "{<}", ">": "{>}", '"': '{"}'})
_LONGEST_OUTLINE = 24  # characters; a line may break between outlines


class LatexWriter(Writer):
    suffix = "tex"
    wrappers: ClassVar[dict[str, tuple[str, str]]] = {
        "strong": (r"\textbf{", "}"),
        "em": (r"\emph{", "}"),
        "code_inline": (r"\texttt{", "}"),
        "softbreak": (" ", ""),
        "hardbreak": (r"\newline ", ""),
        "bullet_list": ("\\begin{itemize}\\tight\n", r"\end{itemize}"),
        "ordered_list": ("\\begin{enumerate}\\tight\n", r"\end{enumerate}"),
        "list_item": (r"\item ", "\n"),
    }

    def text(self, text: str) -> str:
        spaced = "".join(" " if char.isspace() else char for char in unicodedata.normalize("NFC", text))
        runs = _RIGHT_TO_LEFT.split(spaced)
        return "".join(outlined(run) if at % 2 else self._left_to_right(run) for at, run in enumerate(runs))

    def _left_to_right(self, text: str) -> str:
        pieces = _FOREIGN_WORDS.split(text)
        pieces[::2] = [
            str(escape_latex(piece)).translate(_LITERAL).replace(",,", ",{},").replace(r"\^{}", r"\textasciicircum{}")
            for piece in pieces[::2]
        ]
        pieces[1::2] = [
            r"\allowbreak".join(outlined(part) for part in re.findall(f".{{1,{_LONGEST_OUTLINE}}}", piece))
            for piece in pieces[1::2]
        ]
        return "".join(pieces)

    def formula(self, tex: str, display: bool) -> str:
        return rf"\[{plain_latex(tex)}\]" if display else f"${plain_latex(tex)}$"

    def _maths(self, tex: str) -> str:
        return plain_latex(self.notation(tex)).replace(r"\sum", r"{\textstyle\sum}")

    def equation(self, equation: Equation, label: str) -> str:
        # After the alignment mark, LaTeX would space a leading minus as a subtraction.
        halves = [(left, re.sub("^-", "{-}", right)) for left, right in equation.lines]
        lines = " \\\\\n  ".join(f"{self._maths(left)} & {self._maths(right)}" for left, right in halves)
        boxed = rf" \boxed{{{self._maths(equation.boxed)}}}" if equation.boxed else ""
        tag = f"({label})" if label else ""
        return rf"\working{{{lines}{boxed}}}{{{tag}}}"

    def table(self, table: Table) -> str:
        header, *rows = (" & ".join(map(self.prose, row)) + r" \\" for row in (table.header, *table.rows))
        if table.total:
            rows.insert(-1, r"\midrule")
        lines = [rf"\begin{{tabular}}{{l{'r' * (len(table.header) - 1)}}}", r"\toprule", header, r"\midrule", *rows]
        return self.centred("\n".join([r"\tablesize", *lines, r"\bottomrule", r"\end{tabular}"]))

    def ragged(self, source: str) -> str:
        return rf"{{\raggedright {source}\par}}"

    def centred(self, source: str) -> str:
        return f"\\begin{{centred}}\n{source}\n\\end{{centred}}"

    def image(self, picture: Picture) -> str:
        source = rf"\includegraphics[width={picture.width:.1f}mm]{{{picture.file_name}}}"
        return _described(source, self.described(picture)) if self.access.tagged else source

    def picture(self, figure: Figure) -> str:
        source = self.drawing(figure)
        if self.access.large_print and (share := share_that_fits(figure.height)) < 1:
            source = rf"\scalebox{{{share:.3f}}}{{{source}}}"
        return _described(source, description(figure, self.decimal, self.language)) if self.access.tagged else source

    def drawing(self, figure: Figure) -> str:
        return tikz(figure, self._maths)


class QuickLatexWriter(LatexWriter):
    """The same pages, from source that compiles faster and is harder to edit."""

    def drawing(self, figure: Figure) -> str:
        return pdf_operators(figure, self._maths)


def _described(source: str, words: str) -> str:
    return rf"\mbox{{\role{{Figure}}{{{words.encode('utf-16-be').hex()}}}{source}\role{{P}}{{}}}}"
