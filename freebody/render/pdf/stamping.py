"""What `scan` needs of a typeset paper: the places of its boxes, and a code in each corner of each page.

The codes are drawn onto the finished PDF. So they are the same in both engines and under any template.
"""

import json
import re
from collections.abc import Callable, Iterator
from io import BytesIO

import pikepdf
from PIL import Image

from freebody.keys import page_codes
from freebody.keys.page_codes import MODULES, QUIET, SIZE, Corner
from freebody.render.pdf.shapes import POINTS_PER_MM
from freebody.render.typst_engine import pdf_as_pngs

# A page's number, and x, y, width and height in mm from its top left.
Place = tuple[int, float, float, float, float]

# The templates `marks.typ.j2` and `marks.tex.j2` leave these in the PDF.
_ATTACHMENT, _ANNOTATION = "freebody-corners.json", "/FreebodyBox"
# Any mask reads. Searching for the best takes five times as long as the rest.
_MASK = 2
_DARK_RUN = re.compile(b"\x01+")
_PIXELS_PER_MM = 2
_PALEST_INK = 235


class MarkedPaper:
    """A paper whose template has marked its boxes. It was set on a sheet that `scale` has enlarged since."""

    def __init__(self, source: bytes, scale: float = 1) -> None:
        self._document = pikepdf.open(BytesIO(source))
        self.pages = len(self._document.pages)
        self.width, self.height = _size(self._document.pages[0])
        places = [*self._taken_from_attachment(scale), *self._taken_from_annotations()]
        self.places: list[Place] = [
            (page, round(x, 2), round(y, 2), round(width, 2), round(height, 2)) for page, x, y, width, height in places
        ]

    @property
    def has_one_size(self) -> bool:
        return all(_size(page) == (self.width, self.height) for page in self._document.pages)

    def _taken_from_attachment(self, scale: float) -> Iterator[Place]:
        attachments = self._document.attachments
        if _ATTACHMENT not in attachments:
            return
        corners = json.loads(attachments[_ATTACHMENT].get_file().read_bytes())
        del attachments[_ATTACHMENT]
        for (page, left, top), (_, right, bottom) in zip(corners[::2], corners[1::2], strict=True):
            yield page, left * scale, top * scale, (right - left) * scale, (bottom - top) * scale

    def _taken_from_annotations(self) -> Iterator[Place]:
        for number, page in enumerate(self._document.pages, 1):
            if "/Annots" not in page.obj:
                continue
            notes = list(page.obj.Annots.as_list())
            for note in notes:
                if note.get("/Subtype") == _ANNOTATION:
                    left, bottom, right, top = (float(edge) / POINTS_PER_MM for edge in note.Rect.as_list())
                    yield number, left, self.height - top, right - left, top - bottom
            page.obj.Annots = pikepdf.Array([note for note in notes if note.get("/Subtype") != _ANNOTATION])

    def stamped(self, text_of: Callable[[int, Corner], str]) -> bytes:
        """The finished PDF, with the code `text_of(page, corner)` in each corner."""
        with self._document as document:
            for number, page in enumerate(document.pages, 1):
                codes = b"".join(self._code(text_of(number, corner), corner) for corner in Corner)
                # First in the page, where no template has yet changed the colour or the axes.
                page.contents_add(b"/Artifact BMC\n%sEMC\n" % codes, prepend=True)
            document.save(content := BytesIO(), deterministic_id=True)
        return content.getvalue()

    def _code(self, text: str, corner: Corner) -> bytes:
        import segno

        code = segno.make_qr(text, version=1, error="Q", mode="alphanumeric", mask=_MASK, boost_error=False)
        left, top = page_codes.outline(corner, self.width, self.height)[0]
        module = SIZE / MODULES * POINTS_PER_MM
        axes = (module, -module, left * POINTS_PER_MM, (self.height - top) * POINTS_PER_MM)
        runs = (
            b"%d %d %d 1 re\n" % (run.start(), y, len(run[0]))
            for y, row in enumerate(code.matrix)
            for run in _DARK_RUN.finditer(bytes(row))
        )
        return b"q %.4f 0 0 %.4f %.2f %.2f cm\n" % axes + b"".join(runs) + b"f Q\n"


def box_annotation(top_left: complex, bottom_right: complex) -> bytes:
    """Marks an answer's box. The corners are in points from the page's bottom left."""
    edges = (top_left.real, bottom_right.imag, bottom_right.real, top_left.imag)
    return b"<</Subtype%s/Rect[%.4f %.4f %.4f %.4f]>>" % (_ANNOTATION.encode(), *edges)


def _size(page: pikepdf.Page) -> tuple[float, float]:
    left, bottom, right, top = (float(edge) / POINTS_PER_MM for edge in page.mediabox.as_list())
    return round(right - left, 1), round(top - bottom, 1)


def inked_corner(source: bytes, pages: int) -> tuple[int, Corner] | None:
    """The first page and corner of a paper without codes where a code would not stand clear."""
    for number, png in enumerate(pdf_as_pngs(source, pages, 25.4 * _PIXELS_PER_MM), 1):
        picture = Image.open(BytesIO(png)).convert("L")
        for corner in Corner:
            (left, top), _, (right, bottom), _ = page_codes.outline(
                corner, picture.width / _PIXELS_PER_MM, picture.height / _PIXELS_PER_MM
            )
            # A pixel that is only partly in the border does not count.
            border = QUIET - 1 / _PIXELS_PER_MM
            edges = [_PIXELS_PER_MM * mm for mm in (left - border, top - border, right + border, bottom + border)]
            if min(picture.crop((edges[0], edges[1], edges[2], edges[3])).tobytes()) < _PALEST_INK:
                return number, corner
    return None
