"""Documents as HTML that needs nothing else: MathML for maths and SVG for figures."""

import re
from html import escape
from itertools import accumulate
from typing import ClassVar

from freebody.figures.picture import Picture
from freebody.figures.primitives import Figure
from freebody.problems.pages.blocks import Block, Equation, Paragraph, Table
from freebody.render.mathml import mathml
from freebody.render.svg import svg
from freebody.render.writer import Raw, Writer

# MathML does not break lines, so a formula is cut into elements. These are the places, the best first.
_CLAUSES = r"(?= (?:\\quad)?\\Rightarrow)|(?<=\\qquad) |(?<=[,:;]\\quad) |(?<=[,:;] \\quad) "
_SIDES, _TERMS, _FACTORS = r"(?= = (?!0\s*$))", r"(?= [-+] )", r"(?= \\cdot )"
_BREAKS = (_CLAUSES, _SIDES, _TERMS, _FACTORS)
_NESTING = re.compile(r"(?P<opens>\{|\\left\b|\\begin\b|\\langle)|(?P<closes>\}|\\right\b|\\end\b|\\rangle)|\\.")
# So many printed characters fit a phone's line.
_SHORT = 22
_WIDE_SIGNS = re.compile(r" [-+=] |\\(?:q?quad|Rightarrow|sum|sin|cos|tan|operatorname|boxed)")
_PUNCTUATED = re.compile(r"\(?<math>(?:(?!</math>).)*</math>[.,;:?)]+")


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
        if display:
            return self.centred(_breakable(tex))
        return "".join(map(mathml, [tex] if _is_short(tex) else _cut(tex, f"{_CLAUSES}|{_SIDES}|{_TERMS}")))

    def _prose(self, text: str) -> Raw:
        # A browser would otherwise start a line with the full stop that follows a formula.
        return Raw(_PUNCTUATED.sub(r'<span class="whole">\g<0></span>', super()._prose(text)))

    def equation(self, equation: Equation, label: str) -> str:
        whole = _breakable(self.notation(" ".join(equation_lines(equation))))
        tag = f"<span>({label})</span>" if label else ""
        return f'<div class="working"><div class="wide">{whole}</div>{tag}</div>'

    def table(self, table: Table) -> str:
        def row(tag: str, cells: tuple[str, ...]) -> str:
            style = 'style="padding:.15em .6em;text-align:right"'
            return "<tr>" + "".join(f"<{tag} {style}>{self.prose(cell)}</{tag}>" for cell in cells) + "</tr>"

        rows = "".join(row("td", cells) for cells in table.rows)
        head, total = row("th", table.header), ' class="total"' if table.total else ""
        return f'<div class="wide"><table{total}><thead>{head}</thead><tbody>{rows}</tbody></table></div>'

    def ragged(self, source: str) -> str:
        return source

    def centred(self, source: str) -> str:
        return f'<div class="wide" style="text-align:center">{source}</div>'

    def picture(self, figure: Figure) -> str:
        return svg(figure, self.decimal, self.language)

    def image(self, picture: Picture) -> str:
        return f'<img src="{picture.uri}" alt="{escape(self.described(picture))}" width="{picture.width * 4.4:.0f}">'


def equation_lines(equation: Equation) -> list[str]:
    """As LaTeX, without alignment."""
    lines = [" ".join(line) for line in equation.lines]
    lines[-1] += rf" \boxed{{{equation.boxed}}}" if equation.boxed else ""
    return lines


def _is_short(maths: str) -> bool:
    return len(re.sub(r"\\mathrm|(?<=\\)[a-zA-Z]+|[{}^_ ]", "", maths)) <= _SHORT


def _is_balanced(maths: str) -> bool:
    changes = ((mark.lastgroup == "opens") - (mark.lastgroup == "closes") for mark in _NESTING.finditer(maths))
    depths = list(accumulate(changes, initial=0))
    return min(depths) == depths[-1] == 0


def _cut(maths: str, places: str) -> list[str]:
    """At those of the places that stand outside all braces, tall brackets and angle brackets."""
    pieces, start = [], 0
    for place in re.finditer(places, maths):
        if _is_balanced(maths[: place.start()]) and maths[start : place.start()].strip(" ={}"):
            pieces.append(maths[start : place.start()])
            start = place.start()
    # An empty group keeps a sign that opens a piece spaced as an operation.
    return [f"{{}}{piece}" if at else piece for at, piece in enumerate([*pieces, maths[start:]])]


def _unbraced(maths: str) -> str:
    """Braces round the whole of it would hide every place to cut."""
    group = re.fullmatch(r"\s*\{(.*)\}\s*", maths)
    return group[1] if group and _is_balanced(group[1]) else maths


def _is_narrow(maths: str) -> bool:
    """Short enough for a learning system, whose margins leave less of the line."""
    return _is_short(maths + "x" * len(_WIDE_SIGNS.findall(maths)))


def short_pieces(maths: str, levels: tuple[str, ...] = _BREAKS) -> list[str]:
    """LaTeX in few pieces, each of which fits a phone's line unless it has no place to cut."""
    if not levels or _is_narrow(maths):
        return [maths]
    pieces: list[str] = []
    for part in _cut(_unbraced(maths), levels[0]):
        if pieces and _is_narrow(pieces[-1] + part):
            pieces[-1] += part.removeprefix("{}")
        else:
            pieces += short_pieces(part, levels[1:])
    return pieces


def _breakable(maths: str, levels: tuple[str, ...] = _BREAKS) -> str:
    """Boxes within boxes, so that a line breaks inside a piece only if the piece is wider than the line."""
    if not levels or _is_short(maths):
        return mathml(maths, True)
    pieces = [_breakable(piece, levels[1:]) for piece in _cut(_unbraced(maths), levels[0])]
    return pieces[0] if len(pieces) == 1 else f'<span class="pieces">{"".join(pieces)}</span>'
