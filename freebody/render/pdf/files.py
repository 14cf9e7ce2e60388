"""Writing, joining and splitting PDF files."""

import re
import zlib
from collections.abc import Iterable, Iterator, Sequence
from io import BytesIO
from itertools import pairwise
from pathlib import Path
from typing import BinaryIO

import pikepdf

_CATALOGUE, _PAGE_TREE = 1, 2
# A reference to an object; a string is matched too, so that what looks like a reference in it is left alone.
_REFERENCE = re.compile(rb"\((?:\\.|[^\\)])*\)|(\d+) (\d+) R\b", re.DOTALL)


def join_pdfs(sources: Iterable[Path | bytes], target: BinaryIO, *, duplex: bool = False) -> None:
    """With `duplex`, each source starts on a new sheet when printed on both sides.

    Objects are written out source by source: pikepdf's own merging keeps them all in memory, which for
    3,000 papers takes over a gigabyte.
    """
    whole = PdfFile(target)
    for source in sources:
        with pikepdf.open(BytesIO(source) if isinstance(source, bytes) else source) as part:
            whole.add_pages_of(part)
            if duplex and len(part.pages) % 2:
                whole.add_page(part.pages[0].mediabox.unparse(), b"/Resources<<>>")
    whole.close()


class PdfFile:
    """Written object by object. The methods that add one return the reference to it."""

    def __init__(self, target: BinaryIO) -> None:
        self.target = target
        self.offsets = [0, 0, 0]  # by object number
        self.pages: list[int] = []
        target.write(b"%PDF-1.7\n%\x80\x80\x80\x80\n")

    def write(self, number: int, body: bytes) -> None:
        self.offsets[number] = self.target.tell()
        self.target.write(b"%d 0 obj\n%s\nendobj\n" % (number, body))

    def add_pages_of(self, part: pikepdf.Pdf) -> None:
        """Its pages, and all that they refer to, under new numbers."""
        numbers = {page.obj.Parent.objgen: _PAGE_TREE for page in part.pages}
        waiting: list[tuple[int, int]] = []

        def renumbered(old: tuple[int, int]) -> int:
            if old not in numbers:
                numbers[old] = len(self.offsets)
                self.offsets.append(0)
                waiting.append(old)
            return numbers[old]

        def reference(match: re.Match[bytes]) -> bytes:
            return b"%d 0 R" % renumbered((int(match[1]), int(match[2]))) if match[1] else match[0]

        self.pages += [renumbered(page.obj.objgen) for page in part.pages]
        for old in waiting:
            item, data = part.get_object(old), b""
            if isinstance(item, pikepdf.Stream):
                item, data = item.stream_dict, b"\nstream\n%s\nendstream" % item.read_raw_bytes()
            # pikepdf hands over a plain number as a Python one.
            text = (
                item.unparse(resolved=True)
                if isinstance(item, pikepdf.Object)
                else pikepdf.Array([item]).unparse()[1:-1]
            )
            self.write(numbers[old], _REFERENCE.sub(reference, text) + data)

    def add_object(self, body: bytes) -> bytes:
        self.offsets.append(0)
        self.write(len(self.offsets) - 1, body)
        return b"%d 0 R" % (len(self.offsets) - 1)

    def add_page(self, size: bytes, entries: bytes) -> None:
        self.pages.append(len(self.offsets))
        self.add_object(b"<</Type/Page/Parent %d 0 R/MediaBox%s%s>>" % (_PAGE_TREE, size, entries))

    def close(self, language: str = "") -> None:
        kids = b" ".join(b"%d 0 R" % page for page in self.pages)
        self.write(_PAGE_TREE, b"<</Type/Pages/Count %d/Kids[%s]>>" % (len(self.pages), kids))
        spoken = b"/Lang" + pikepdf.String(language).unparse() if language else b""
        self.write(_CATALOGUE, b"<</Type/Catalog/Pages %d 0 R%s>>" % (_PAGE_TREE, spoken))
        start, size = self.target.tell(), len(self.offsets)
        self.target.write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        self.target.writelines(b"%010d 00000 n \n" % offset for offset in self.offsets[1:])
        self.target.write(b"trailer\n<</Size %d/Root %d 0 R>>\nstartxref\n%d\n%%%%EOF\n" % (size, _CATALOGUE, start))


def stream(content: bytes, entries: bytes = b"") -> bytes:
    """The body of a stream object."""
    # The quickest level takes a third of the usual one's time, for files a tenth larger.
    deflated = zlib.compress(content, 1)
    return b"<<%s/Filter/FlateDecode/Length %d>>\nstream\n%s\nendstream" % (entries, len(deflated), deflated)


def split_pdf(source: bytes, ends: Sequence[int]) -> Iterator[bytes]:
    """The pieces that end after these numbers of pages."""
    with pikepdf.open(BytesIO(source)) as whole:
        for start, end in pairwise([0, *ends]):
            with pikepdf.new() as part:
                part.pages.extend(whole.pages[start:end])
                part.save(content := BytesIO(), deterministic_id=True)
            yield content.getvalue()
