"""The blocks of a page. Figures, equations and tables seldom recur, so they are put together from pieces that do."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from freebody.figures.primitives import Figure
from freebody.render.composing import NotComposable
from freebody.render.composing.operators import moved
from freebody.render.composing.proofs import Piece
from freebody.render.composing.stock import Stock
from freebody.render.pdf.shapes import POINTS_PER_MM, shape_operators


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
        if max(map(max, widths)) > frame.text_width:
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
class Grid:
    """A table's rows of cells, the first being its header. An `empty` table tells the gaps around it."""

    empty: str
    rows: Sequence[Sequence[str]]
    has_total: bool

    def sources(self) -> Iterator[str]:
        yield self.empty
        for row in self.rows:
            yield from row

    def piece(self, stock: Stock) -> Piece:
        frame = stock.frame
        rows = [[stock.piece(cell) for cell in row] for row in self.rows]
        widths = [max(cell.end.real - frame.left for cell in column) for column in zip(*rows, strict=True)]
        is_too_long = any(cell.end.real < frame.left + 1 for row in rows for cell in row)
        if is_too_long or sum(widths) > frame.text_width - 1:
            # Typst has to break some cells into lines.
            raise NotComposable
        edges = list(accumulate(widths, initial=frame.middle - sum(widths) / 2))
        tops = list(accumulate((max(cell.height for cell in row) for row in rows), initial=0.0))
        operators = []
        for row, (top, bottom) in zip(rows, pairwise(tops), strict=True):
            for column, cell in enumerate(row):
                # The first column is flush left, and the others flush right.
                x = edges[column + 1] - cell.end.real if column else edges[0] - frame.left
                operators.append(moved(cell.operators, complex(x, (cell.height - top - bottom) / 2)))
        rules = [(tops[0], frame.outer_rule), (tops[1], frame.inner_rule), (tops[-1], frame.outer_rule)]
        if self.has_total:
            rules.append((tops[-2], frame.inner_rule))
        for depth, thickness in rules:
            operators.append(f"q {thickness:g} w {edges[0]:.2f} {-depth:.2f} m {edges[-1]:.2f} {-depth:.2f} l S Q\n")
        return Piece("".join(operators), tops[-1], stock.piece(self.empty).spacing)


Assembly = Drawing | Working | Grid
