"""A class's worked solutions as PDFs."""

from collections.abc import Sequence
from contextlib import suppress
from io import BytesIO

import pikepdf

from freebody.errors import InputError
from freebody.messages import Language
from freebody.render.composing import NotComposable
from freebody.render.composing.fonts import deflated
from freebody.render.composing.manuscripts import Drawing, Manuscript, ManuscriptWriter
from freebody.render.composing.operators import moved
from freebody.render.composing.pages import paginated
from freebody.render.composing.stock import Stock
from freebody.render.documents import Front, Sheet
from freebody.render.pdf_shapes import shape_operators
from freebody.render.typst_engine import compile_typst


class Composer:
    """Makes the PDFs of the template `solution` in Freebody's own style, untagged."""

    def __init__(self, front: Front, language: Language) -> None:
        self._writer = ManuscriptWriter(front, language)
        self._stock = Stock(self._writer.style())

    def solutions(self, sheets: Sequence[Sheet]) -> list[bytes | None]:
        """None for one that has to be set whole."""
        manuscripts = [self._writer.manuscript(sheet) for sheet in sheets]
        pdfs: list[bytes | None] = [None] * len(sheets)
        try:
            self._stock.order(source for one in manuscripts for block in one.blocks for source in block.sources())
        except (InputError, NotComposable):
            # Set whole, a page that does not typeset gets the usual message.
            return pdfs
        for at, manuscript in enumerate(manuscripts):
            with suppress(NotComposable):
                pdfs[at] = self._composed(manuscript)
        return pdfs

    def _composed(self, manuscript: Manuscript) -> bytes:
        blocks, frame = manuscript.blocks, self._stock.frame
        pieces = [block.piece(self._stock) for block in blocks]
        shapes, words = [], []
        for page in paginated(pieces, frame):
            figures = [
                moved(shape_operators(block.figure), complex(frame.middle, top) + block.from_top(0j))
                for at, top in page
                if isinstance(block := blocks[at], Drawing)
            ]
            shapes.append("".join(figures).encode())
            words.append("".join([moved(pieces[at].operators, complex(0, top)) for at, top in page]))
        return self._on_pages(manuscript.opening, shapes, words)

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
