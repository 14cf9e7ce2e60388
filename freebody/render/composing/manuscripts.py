"""A document as the sources of its pieces. Figures and equations are put together from smaller ones, which recur."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate

from freebody.figures.primitives import LABEL_POINTS, Figure
from freebody.messages import Language
from freebody.problems.pages.blocks import Block, Equation
from freebody.problems.pages.lines import separate_terms
from freebody.render.composing import NotComposable
from freebody.render.composing.operators import moved
from freebody.render.composing.proofs import Piece
from freebody.render.composing.stock import Stock
from freebody.render.documents import Access, Front, Sheet
from freebody.render.pdf.shapes import POINTS_PER_MM, shape_operators
from freebody.render.typst_maths import string, typst_maths
from freebody.render.typst_writer import TypstWriter
from freebody.render.writer import Raw

# The templates have the first line before each piece, and the second between sections.
_CUT, _NEW_PAGE = "\n// piece\n", "\n#pagebreak()\n"
_ASSEMBLED = "// assembled"
_RELATION = re.compile(r" *(?:[=<>]|\\(?:approx|Rightarrow|le|ge)\b)")


@dataclass(frozen=True)
class Whole:
    source: str

    def sources(self) -> Iterator[str]:
        yield self.source

    def piece(self, stock: Stock) -> Piece:
        return stock.piece(self.source)


@dataclass(frozen=True)
class Drawing:
    """An `empty` figure tells the gaps around it."""

    figure: Figure
    empty: str
    labels: Sequence[str]

    def sources(self) -> Iterator[str]:
        yield from (self.empty, *self.labels)

    def piece(self, stock: Stock) -> Piece:
        placed = zip(self.labels, self.figure.texts, strict=True)
        operators = "".join([moved(stock.piece(label).operators, self._from_top(text.at)) for label, text in placed])
        shapes = moved(shape_operators(self.figure), self._from_top(0j))
        # Rounded as in Typst source, so that the boxes below are in the same places.
        height = round(self.figure.height, 2) * POINTS_PER_MM
        return Piece(operators, height, stock.piece(self.empty).spacing, shapes=shapes)

    def _from_top(self, point: complex) -> complex:
        """In points, from the middle of the figure's top edge."""
        left, _, right, top = self.figure.bounds
        return (point - complex((left + right) / 2, top)) * POINTS_PER_MM


@dataclass(frozen=True)
class Working:
    """Lines of terms, which align after their first. An `empty` equation tells the gaps, the middle and the label."""

    empty: str
    lines: Sequence[Sequence[str]]

    def sources(self) -> Iterator[str]:
        yield self.empty
        for line in self.lines:
            yield from line

    def piece(self, stock: Stock) -> Piece:
        empty, frame = stock.piece(self.empty), stock.frame
        lines = [[stock.piece(term) for term in line] for line in self.lines]
        widths = [[term.end.real - frame.left for term in line] for line in lines]
        if max(map(max, widths)) > 2 * (frame.middle - frame.left):
            # Such a term juts out on both sides, so its end does not tell its width.
            raise NotComposable
        before, after = max(line[0] for line in widths), max(sum(line[1:]) for line in widths)
        meeting = empty.end.real - frame.left + (before - after) / 2
        # `baseline` and `height` count down from the equation's top, and `end.imag` up from a term's.
        operators, height = [], -frame.leading
        for line, line_widths in zip(lines, widths, strict=True):
            baseline = height + frame.leading + max(-term.end.imag for term in line)
            height = baseline + max(term.height + term.end.imag for term in line)
            for term, x in zip(line, accumulate(line_widths, initial=meeting - line_widths[0]), strict=False):
                operators.append(moved(term.operators, complex(x, -baseline - term.end.imag)))
        operators.append(moved(empty.operators, complex(0, (empty.height - height) / 2)))
        return Piece("".join(operators), height, empty.spacing)


@dataclass(frozen=True)
class Manuscript:
    """`head` is the source of the running head. Each section starts a page."""

    head: str
    sections: Sequence[Sequence[Whole | Drawing | Working]]

    def sources(self) -> Iterator[str]:
        yield self.head
        for blocks in self.sections:
            for block in blocks:
                yield from block.sources()


def page_number(number: int, count: int) -> str:
    return f'#foot-piece("{number} / {count}")'


class ManuscriptWriter(TypstWriter):
    """Writes for the functions in the template `pieces`."""

    def __init__(self, front: Front, language: Language, access: Access) -> None:
        super().__init__(front.decimal, None, language, access)
        self.templates.globals["in_pieces"] = True
        self._front = front
        self._assembled: list[Drawing | Working] = []

    def style(self) -> str:
        return self.document("pieces", front=self._front, label_points=Raw(LABEL_POINTS))

    def manuscript(self, name: str, sheet: Sheet) -> Manuscript:
        self._assembled = []
        _style, head, body = self.document(name, front=self._front, sheet=sheet).split(_CUT, 2)
        assembled, sections = iter(self._assembled), []
        for section in body.split(_NEW_PAGE):
            sources = filter(None, map(str.strip, f"\n{section}".split(_CUT)))
            sections.append([next(assembled) if source == _ASSEMBLED else Whole(source) for source in sources])
        if not head.startswith("#head-piece") or next(assembled, None):
            # The cuts are not where they belong, and something would be lost.
            raise NotComposable
        return Manuscript(head.strip(), sections)

    def piece(self, block: Block, label: str = "") -> Raw:
        """A figure or an equation is put aside, and leaves a mark in the source where `manuscript` takes it up."""
        if isinstance(block, Figure):
            labels = [f"#label-piece({self.label(text)})" for text in block.texts]
            self._assembled.append(Drawing(block, self.centred(""), labels))
        elif isinstance(block, Equation):
            self._assembled.append(Working(f"#working($ #end $, {string(label)})", self._lines(block)))
        else:
            return self.block(block, label)
        return Raw(_ASSEMBLED)

    def _lines(self, equation: Equation) -> list[list[str]]:
        lines = []
        for left, right in equation.lines:
            # Typst puts the space before a relation on the left of where the lines meet.
            gap = r"\;" if _RELATION.match(right) else ""
            # The notation comes before the cuts: whether a comma becomes a semicolon depends on the terms around it.
            terms = self.notation(left) + gap, *separate_terms(self.notation(right))
            lines.append([typst_maths(term) for term in terms])
        lines[-1][-1] += self.result(equation)
        return [[f"#term($ {maths}#end $)" for maths in line] for line in lines]
