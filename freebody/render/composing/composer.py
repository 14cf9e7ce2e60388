"""A class's papers and solutions as PDFs."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from io import BytesIO
from typing import Literal

from freebody.errors import InputError
from freebody.messages import Language
from freebody.render.composing import NotComposable
from freebody.render.composing.manuscripts import Manuscript, ManuscriptWriter, page_number
from freebody.render.composing.operators import moved
from freebody.render.composing.pages import Page, paginated
from freebody.render.composing.proofs import Piece
from freebody.render.composing.stock import Stock
from freebody.render.documents import Access, Front, Sheet
from freebody.render.pdf.files import PdfFile, stream
from freebody.render.pdf.stamping import box_annotation


class Composer:
    """Makes the PDFs of the templates `paper` and `solution` in Freebody's own style, untagged and in usual print."""

    def __init__(self, front: Front, language: Language, scan: bool = False) -> None:
        self._language = language
        self._writer = ManuscriptWriter(front, language, Access(scan=scan))

    @cached_property
    def _stock(self) -> Stock:
        return Stock(self._writer.style())

    def documents(self, name: Literal["paper", "solution"], sheets: Sequence[Sheet]) -> list[bytes | None]:
        """None for one that has to be set whole."""
        pdfs: list[bytes | None] = [None] * len(sheets)
        try:
            manuscripts = [self._writer.manuscript(name, sheet) for sheet in sheets]
            self._stock.make_room()
            self._stock.order(source for one in manuscripts for source in one.sources())
        except (InputError, NotComposable):
            # Set whole, a page that does not typeset gets the usual message.
            return pdfs
        for at, manuscript in enumerate(manuscripts):
            with suppress(NotComposable):
                pdfs[at] = self._composed(manuscript, may_run_over=name == "solution")
        return pdfs

    def _composed(self, manuscript: Manuscript, may_run_over: bool) -> bytes:
        """Only Typst can split a paragraph, and a paper must break exactly where Typst breaks it."""
        stock, frame = self._stock, self._stock.frame
        pages: list[Page] = []
        for blocks in manuscript.sections:
            filled = paginated([block.piece(stock) for block in blocks], frame)
            if len(filled) > 1 and not may_run_over:
                raise NotComposable
            pages += filled
        head, feet = stock.piece(manuscript.head), [page_number(at + 1, len(pages)) for at in range(len(pages))]
        stock.order(feet)
        shapes, words = [], []
        for page, foot in zip(pages, map(stock.piece, feet), strict=True):
            figures = (moved(piece.shapes, complex(frame.middle, top)) for piece, top in page if piece.shapes)
            shapes.append("".join(figures).encode())
            placed = [(head, frame.top), *page, (foot, frame.top)]
            words.append("".join([moved(piece.operators, complex(0, top)) for piece, top in placed]))
        return self._file(pages, shapes, words)

    def _file(self, pages: Sequence[Page], shapes: Sequence[bytes], words: Sequence[str]) -> bytes:
        """For each page, `shapes` draws its figures and `words` all that lies on top of them."""
        frame, pdf = self._stock.frame, PdfFile(content := BytesIO())
        fonts, coded = self._stock.fonts.embed(pdf, words)
        resources = pdf.add_object(b"<</Font<<%s>>>>" % fonts)
        for page, below, above in zip(pages, shapes, coded, strict=True):
            entries = b"/Resources %s/Contents %s" % (resources, pdf.add_object(stream(below + above)))
            if boxes := b"".join(_boxes(piece, top) for piece, top in page):
                entries += b"/Annots[%s]" % boxes
            pdf.add_page(b"[0 0 %.4f %.4f]" % (frame.page_width, frame.page_height), entries)
        pdf.close(self._language.code)
        return content.getvalue()


def _boxes(piece: Piece, top: float) -> bytes:
    corners = [corner + complex(0, top) for corner in piece.corners]
    return b"".join(map(box_annotation, corners[::2], corners[1::2]))
