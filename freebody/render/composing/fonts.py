"""Glyphs from the fonts of many small PDFs, and one font for those that a document uses.

Each PDF numbers its glyphs afresh. Here a glyph is known by its outline, and one character stands for it.
"""

import re
import zlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from string import ascii_uppercase
from typing import Any, NamedTuple

import numpy as np
import pikepdf

from freebody.render.composing import NotComposable
from freebody.render.composing.font_programs import Program, read_compact, read_true_type
from freebody.render.pdf.files import PdfFile, stream

# Characters below this one stand for themselves.
_FIRST_GLYPH = 256
# The bytes that a string in a PDF may hold without an escape. Readers take the width of 32 for that of a space.
_CODES = [code for code in range(1, 256) if code not in b" ()\\\r\n"]
_PLAIN_NAME = re.compile(r"[\w-]+", re.ASCII)
_TO_UNICODE = re.compile(r"<([0-9A-F]{4})> <([0-9A-F]+)>")
_METRICS = ("/Ascent", "/Descent", "/CapHeight", "/Flags", "/ItalicAngle", "/StemV")
_CMAP = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def /CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <00> <FF> endcodespacerange
{}
endcmap CMapName currentdict /CMap defineresource pop end end"""
_LONGEST_CMAP_LIST = 100


class Glyph(NamedTuple):
    font: str
    text: str
    outline: bytes
    width: float


@dataclass(frozen=True, eq=False)
class _Face:
    """What all subsets of a font share."""

    program: Program  # of any one of them
    metrics: str  # entries of a font descriptor


@dataclass(frozen=True)
class Subset:
    """A font of one PDF: its name, and by their numbers there, the characters that stand for its glyphs."""

    name: str
    characters: Sequence[str]


class Fonts:
    """All glyphs that have been met."""

    def __init__(self) -> None:
        self._faces: dict[str, _Face] = {}
        self._characters: dict[Glyph, str] = {}
        self.glyphs: dict[str, Glyph] = {}
        # Operators whose glyphs go into every document, so that most students' fonts are the same and are made once.
        self.usual = ""

    def read(self, font: pikepdf.Object) -> Subset | None:
        """None for one that is neither Typst's own Computer Modern nor TrueType."""
        if "/DescendantFonts" not in font:
            return None
        descendant = font.DescendantFonts[0]
        descriptor, name = descendant.FontDescriptor, str(descendant.BaseFont).partition("+")[2]
        if not _PLAIN_NAME.fullmatch(name):
            return None
        if "/FontFile2" in descriptor:
            program = read_true_type(descriptor.FontFile2.read_bytes())
        elif name.startswith("NewCM"):
            program = read_compact(descriptor.FontFile3.read_bytes())
        else:
            return None
        if name not in self._faces:
            metrics = "".join(f"{metric} {descriptor[metric]}" for metric in _METRICS)
            self._faces[name] = _Face(program, metrics)
        texts, widths = _texts(font.ToUnicode.read_bytes()), _widths(descendant.W.as_list())
        glyphs = (
            Glyph(name, texts.get(at, ""), outline, widths.get(at, 0)) for at, outline in enumerate(program.outlines)
        )
        return Subset(name, [self._character(glyph) for glyph in glyphs])

    def _character(self, glyph: Glyph) -> str:
        if glyph not in self._characters:
            character = self._characters[glyph] = chr(_FIRST_GLYPH + len(self.glyphs))
            self.glyphs[character] = glyph
        return self._characters[glyph]

    def embed(self, pdf: PdfFile, pages: Sequence[str]) -> tuple[bytes, list[bytes]]:
        """Add the fonts that these pages' operators need. Returns the entries that name them, and the coded operators.

        The result depends on the pages alone, not on the order in which glyphs were met.
        """
        # NumPy does in one pass what takes a string's own methods ten times as long.
        numbers = [np.frombuffer(page.encode("utf-16-le"), np.uint16) for page in (*pages, self.usual)]
        met = np.flatnonzero(np.bincount(np.concatenate(numbers))).tolist()
        used = sorted((self.glyphs[chr(number)], number) for number in met if number >= _FIRST_GLYPH)
        codes, fonts = np.arange(_FIRST_GLYPH + len(self.glyphs)).astype(np.uint8), b""
        for name, group in groupby(used, lambda pair: pair[0].font):
            glyphs, characters = zip(*group, strict=True)
            if len(glyphs) > len(_CODES):
                raise NotComposable
            codes[list(characters)] = _CODES[: len(glyphs)]
            fonts += b"/%s %s" % (name.encode(), _font_of(self._faces[name], glyphs).added_to(pdf))
        return fonts, [codes[page].tobytes() for page in numbers[:-1]]


def _texts(cmap: bytes) -> dict[int, str]:
    pairs = _TO_UNICODE.findall(cmap.decode().partition("endcodespacerange")[2])
    return {int(number, 16): bytes.fromhex(text).decode("utf-16-be") for number, text in pairs}


def _widths(runs: Iterable[Any]) -> dict[int, float]:
    """Typst writes each run as its first glyph, its last, and their width."""
    numbers = iter(runs)
    triples = zip(numbers, numbers, numbers, strict=True)
    return {at: round(float(width), 1) for first, last, width in triples for at in range(first, last + 1)}


@dataclass(frozen=True)
class _Font:
    """The entries of a PDF font's two dictionaries, and its two streams."""

    entries: bytes
    descriptor: bytes
    program: bytes
    texts: bytes

    def added_to(self, pdf: PdfFile) -> bytes:
        descriptor = pdf.add_object(b"<<%s/FontFile3 %s>>" % (self.descriptor, pdf.add_object(self.program)))
        texts = pdf.add_object(self.texts)
        return pdf.add_object(b"<<%s/FontDescriptor %s/ToUnicode %s>>" % (self.entries, descriptor, texts))


@lru_cache(maxsize=256)
def _font_of(face: _Face, glyphs: tuple[Glyph, ...]) -> _Font:
    coded = dict(zip(_CODES, glyphs, strict=False))
    # Six letters tell one subset of a font from another.
    checksum = zlib.crc32(b"".join(glyph.outline for glyph in glyphs))
    name = "".join(ascii_uppercase[checksum // 26**place % 26] for place in range(6)) + f"+{glyphs[0].font}"
    codes = range(1, max(coded) + 1)
    names = " ".join(f"/g{code}" if code in coded else "/.notdef" for code in codes)
    widths = " ".join(f"{coded[code].width:g}" if code in coded else "0" for code in codes)
    entries = (
        f"/Type/Font/Subtype/Type1/BaseFont/{name}/FirstChar 1/LastChar {len(codes)}"
        f"/Widths[{widths}]/Encoding<</Differences[1 {names}]>>"
    )
    box = " ".join(map(str, face.program.box))
    descriptor = f"/Type/FontDescriptor/FontName/{name}/FontBBox[{box}]{face.metrics}"
    program = face.program.with_only(name, {f"g{code}": glyph.outline for code, glyph in coded.items()})
    return _Font(entries.encode(), descriptor.encode(), stream(program, b"/Subtype/Type1C"), stream(_cmap(coded)))


def _cmap(glyphs: Mapping[int, Glyph]) -> bytes:
    """Which text each code stands for, so that it can be searched and copied."""
    pairs = [f"<{code:02x}> <{glyph.text.encode('utf-16-be').hex()}>\n" for code, glyph in glyphs.items() if glyph.text]
    lists = (pairs[at : at + _LONGEST_CMAP_LIST] for at in range(0, len(pairs), _LONGEST_CMAP_LIST))
    return _CMAP.format("\n".join(f"{len(some)} beginbfchar\n{''.join(some)}endbfchar" for some in lists)).encode()
