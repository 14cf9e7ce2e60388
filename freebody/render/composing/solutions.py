"""A class's worked solutions as PDFs."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from io import BytesIO

import pikepdf

from freebody.errors import InputError
from freebody.figures.primitives import LABEL_POINTS, Figure, Text
from freebody.messages import Language
from freebody.problems.pages.blocks import Block
from freebody.render.composing import NotComposable
from freebody.render.composing.fonts import deflated
from freebody.render.composing.pages import paginated
from freebody.render.composing.proofs import Piece
from freebody.render.composing.stock import Stock
from freebody.render.documents import Front, Sheet
from freebody.render.pdf_shapes import POINTS_PER_MM, shape_operators
from freebody.render.typst_engine import compile_typst
from freebody.render.typst_writer import TypstWriter
from freebody.render.writer import Raw

# The template `problem` has this line before each piece of a solution.
_CUT = "\n// piece\n"
# What is left of a figure in the source. It tells the gaps around one.
_FIGURE = "#centred[]"


@dataclass(frozen=True)
class _Manuscript:
    """The source that sets up the student's pages, and each piece's source with its figure, if it is one."""

    opening: str
    pieces: Sequence[tuple[str, Figure | None]]


class _Writer(TypstWriter):
    """Keeps figures out of the source."""

    def __init__(self, decimal: str, language: Language) -> None:
        super().__init__(decimal, language=language)
        self._figures: list[Figure] = []

    def block(self, block: Block, label: str = "") -> Raw:
        if not isinstance(block, Figure):
            return super().block(block, label)
        self._figures.append(block)
        return Raw(_FIGURE)

    def manuscript(self, front: Front, sheet: Sheet) -> _Manuscript:
        self._figures = []
        opening, *sources = map(str.strip, self.document("solution", front=front, sheet=sheet).split(_CUT))
        figures = iter(self._figures)
        return _Manuscript(opening, [(one, next(figures) if one == _FIGURE else None) for one in sources if one])

    def label_piece(self, text: Text) -> str:
        return f"#label-piece({self.label(text)})"


class Composer:
    """Makes the PDFs of the template `solution` in Freebody's own style, untagged."""

    def __init__(self, front: Front, language: Language) -> None:
        self._front, self._writer = front, _Writer(front.decimal, language)
        self._stock = Stock(self._writer.document("pieces", front=front, label_points=Raw(LABEL_POINTS)))

    def solutions(self, sheets: Sequence[Sheet]) -> list[bytes | None]:
        """None for one that has to be set whole."""
        manuscripts = [self._writer.manuscript(self._front, sheet) for sheet in sheets]
        pdfs: list[bytes | None] = [None] * len(sheets)
        try:
            self._stock.order(source for manuscript in manuscripts for source in self._sources(manuscript))
        except (InputError, NotComposable):
            # Set whole, a page that does not typeset gets the usual message.
            return pdfs
        for at, manuscript in enumerate(manuscripts):
            with suppress(NotComposable):
                pdfs[at] = self._composed(manuscript)
        return pdfs

    def _sources(self, manuscript: _Manuscript) -> Iterator[str]:
        for source, figure in manuscript.pieces:
            yield source
            yield from map(self._writer.label_piece, figure.texts if figure else ())

    def _composed(self, manuscript: _Manuscript) -> bytes:
        pieces = [self._piece(source, figure) for source, figure in manuscript.pieces]
        shapes, words = [], []
        for page in paginated(pieces, self._stock.frame):
            figures = [(figure, top) for at, top in page if (figure := manuscript.pieces[at][1])]
            shapes.append("".join([self._shapes(figure, top) for figure, top in figures]).encode())
            words.append("".join([_moved(pieces[at].operators, complex(0, top)) for at, top in page]))
        return self._on_pages(manuscript.opening, shapes, words)

    def _piece(self, source: str, figure: Figure | None) -> Piece:
        """Of a figure, its labels."""
        piece = self._stock.piece(source)
        if figure is None:
            return piece
        labels = (
            _moved(self._stock.piece(self._writer.label_piece(text)).operators, _from_top(figure, text.at))
            for text in figure.texts
        )
        return Piece("".join(labels), figure.height * POINTS_PER_MM, piece.spacing)

    def _shapes(self, figure: Figure, top: float) -> str:
        return _moved(shape_operators(figure), complex(self._stock.frame.middle, top) + _from_top(figure, 0j))

    def _on_pages(self, opening: str, shapes: Sequence[bytes], words: Sequence[str]) -> bytes:
        """Typst makes the empty pages, since a student's name may need any font."""
        empty = compile_typst(f"{opening}\n" + "#pagebreak()" * (len(words) - 1))
        with pikepdf.open(BytesIO(empty)) as pdf:
            fonts, coded = self._stock.fonts.embed(pdf, words)
            for page, below, above in zip(pdf.pages, shapes, coded, strict=True):
                body = pikepdf.Stream(pdf, deflated(b"\n" + below + above), Filter=pikepdf.Name.FlateDecode)
                page.obj.Contents = pikepdf.Array([page.obj.Contents, body])
                for name, font in fonts.items():
                    page.obj.Resources.Font[name] = font
            pdf.save(content := BytesIO(), deterministic_id=True, fix_metadata_version=False)
        return content.getvalue()


def _from_top(figure: Figure, point: complex) -> complex:
    """In points, from the middle of the figure's top edge."""
    return (point - complex(figure.bounds[0] + figure.width / 2, figure.bounds[3])) * POINTS_PER_MM


def _moved(operators: str, by: complex) -> str:
    return f"q 1 0 0 1 {by.real:.2f} {by.imag:.2f} cm {operators}\nQ\n"
