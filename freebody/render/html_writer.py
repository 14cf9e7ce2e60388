"""Documents as HTML that needs nothing else: MathML for maths and SVG for figures."""

from html import escape
from typing import ClassVar

from freebody.figures.picture import Picture
from freebody.figures.primitives import Figure
from freebody.problems.blocks import Block, Equation, Paragraph, Table
from freebody.render.mathml import mathml
from freebody.render.svg import svg
from freebody.render.writer import Raw, Writer, with_decimal_mark


class HtmlWriter(Writer):
    suffix = "html"
    wrappers: ClassVar[dict[str, tuple[str, str]]] = {
        "strong": ("<strong>", "</strong>"),
        "em": ("<em>", "</em>"),
        "code_inline": ("<code>", "</code>"),
        "softbreak": (" ", ""),
        "hardbreak": ("<br>", ""),
        "bullet_list": ("<ul>", "</ul>"),
        "ordered_list": ("<ol>", "</ol>"),
        "list_item": ("<li>", "</li>"),
    }

    def text(self, text: str) -> str:
        return escape(text)

    def block(self, block: Block, label: str = "") -> Raw:
        source = super().block(block, label)
        if not isinstance(block, Paragraph):
            return source
        return Raw("".join(p if p.startswith(("<ul>", "<ol>")) else f"<p>{p}</p>" for p in source.split("\n\n")))

    def formula(self, tex: str, display: bool) -> str:
        return self.centred(mathml(tex, True)) if display else mathml(tex)

    def equation(self, equation: Equation, label: str) -> str:
        # MathML does not break lines, so each side is an element of its own and a narrow screen wraps between them.
        lines = [" ".join(line) for line in equation.lines]
        lines[-1] += rf" \boxed{{{equation.boxed}}}" if equation.boxed else ""
        pieces = [piece for line in lines for piece in _sides(line)]
        sides = "".join(mathml(with_decimal_mark(piece, self.decimal), True) for piece in pieces if piece.strip())
        return f'<div class="working"><div>{sides}</div><span>{f"({label})" if label else ""}</span></div>'

    def table(self, table: Table) -> str:
        def row(tag: str, cells: tuple[str, ...]) -> str:
            style = 'style="padding:.15em .6em;text-align:right"'
            return "<tr>" + "".join(f"<{tag} {style}>{self.prose(cell)}</{tag}>" for cell in cells) + "</tr>"

        rows = "".join(row("td", cells) for cells in table.rows)
        return f'<div class="wide"><table><thead>{row("th", table.header)}</thead><tbody>{rows}</tbody></table></div>'

    def centred(self, source: str) -> str:
        return f'<div class="wide" style="text-align:center">{source}</div>'

    def picture(self, figure: Figure) -> str:
        return svg(figure, self.decimal)

    def image(self, picture: Picture) -> str:
        return f'<img src="{picture.uri}" alt="{escape(picture.description)}" width="{picture.width * 4.4:.0f}">'


def _sides(maths: str) -> list[str]:
    """Cut before each equals, plus or minus sign that stands outside all braces."""
    sides, depth, start = [], 0, 0
    for at, char in enumerate(maths):
        depth += (char == "{") - (char == "}")
        depth += sum(maths.startswith(word, at) for word in (r"\left", r"\begin"))
        depth -= sum(maths.startswith(word, at) for word in (r"\right", r"\end"))
        if (
            not depth
            and maths[start:at].strip(" =")
            and maths.startswith((" = ", " + ", " - ", r" \quad\Rightarrow"), at)
        ):
            sides.append(maths[start:at])
            start = at
    # An empty group keeps a sign that opens a piece spaced as an operation.
    return [f"{{}}{side}" if at else side for at, side in enumerate([*sides, maths[start:]])]
