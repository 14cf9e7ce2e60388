"""Glyphs from the fonts of many small PDFs, and one font for those that a document uses.

Each PDF numbers its glyphs afresh. Here a glyph is known by its outline, and one character stands for it.
"""

import re
import zlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from io import BytesIO
from itertools import groupby
from operator import attrgetter
from string import ascii_uppercase
from typing import Any

import pikepdf
from fontTools.cffLib import CFFFontSet
from fontTools.fontBuilder import FontBuilder
from fontTools.misc.psCharStrings import T2CharString
from pikepdf import Array, Dictionary, Name

from freebody.render.composing import NotComposable

# Characters below this one stand for themselves.
_FIRST_GLYPH = 256
# The bytes that a string in a PDF may hold without an escape.
_CODES = [code for code in range(1, 256) if code not in b"()\\\r\n"]
_TO_UNICODE = re.compile(r"<([0-9A-F]{4})> <([0-9A-F]+)>")
_METRICS = ("/Ascent", "/Descent", "/CapHeight", "/Flags", "/ItalicAngle", "/StemV")
_CMAP = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def /CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <00> <FF> endcodespacerange
{}
endcmap CMapName currentdict /CMap defineresource pop end end"""
_LONGEST_CMAP_LIST = 100


@dataclass(frozen=True, order=True)
class Glyph:
    font: str
    text: str
    outline: bytes
    width: float


@dataclass(frozen=True)
class _Face:
    """What all subsets of a font share."""

    facts: Mapping[str, Any]
    hints: Mapping[str, Any]
    metrics: Mapping[str, Any]
    missing_glyph: bytes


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

    def read(self, font: pikepdf.Object) -> Subset | None:
        """None for a font that does not come with Typst's Computer Modern."""
        descendant = font.DescendantFonts[0]
        descriptor, name = descendant.FontDescriptor, str(descendant.BaseFont).partition("+")[2]
        if not name.startswith("NewCM"):
            return None
        program = CFFFontSet()
        program.decompile(BytesIO(descriptor.FontFile3.read_bytes()), None)
        top = program[0]
        outlines = [top.CharStrings[glyph].bytecode for glyph in top.charset]
        if name not in self._faces:
            facts = {fact: top.rawDict[fact] for fact in ("Notice", "FontBBox", "FontMatrix")}
            metrics = {metric: descriptor[metric] for metric in _METRICS}
            self._faces[name] = _Face(facts, top.FDArray[0].Private.rawDict, metrics, outlines[0])
        texts, widths = _texts(font.ToUnicode.read_bytes()), _widths(descendant.W.as_list())
        glyphs = (Glyph(name, texts.get(at, ""), outline, widths[at]) for at, outline in enumerate(outlines))
        return Subset(name, [self._character(glyph) for glyph in glyphs])

    def _character(self, glyph: Glyph) -> str:
        if glyph not in self._characters:
            character = self._characters[glyph] = chr(_FIRST_GLYPH + len(self.glyphs))
            self.glyphs[character] = glyph
        return self._characters[glyph]

    def embed(self, pdf: pikepdf.Pdf, pages: Sequence[str]) -> tuple[dict[str, pikepdf.Object], list[bytes]]:
        """The fonts that these pages' operators need, by name, and the operators with those fonts' codes.

        The result depends on the pages alone, not on the order in which glyphs were met.
        """
        used = sorted(self.glyphs[character] for character in self.glyphs.keys() & "".join(pages))
        codes, fonts = list(range(_FIRST_GLYPH + len(self.glyphs))), {}
        for name, group in groupby(used, attrgetter("font")):
            glyphs = list(group)
            if len(glyphs) > len(_CODES):
                raise NotComposable
            coded = dict(zip(_CODES, glyphs, strict=False))
            fonts[f"/{name}"] = _embedded(pdf, name, self._faces[name], coded)
            for code, glyph in coded.items():
                codes[ord(self._characters[glyph])] = code
        return fonts, [page.translate(codes).encode("latin-1") for page in pages]


def _texts(cmap: bytes) -> dict[int, str]:
    pairs = _TO_UNICODE.findall(cmap.decode().partition("endcodespacerange")[2])
    return {int(number, 16): bytes.fromhex(text).decode("utf-16-be") for number, text in pairs}


def _widths(runs: Iterable[Any]) -> dict[int, float]:
    """Typst writes each run as its first glyph, its last, and their width."""
    numbers = iter(runs)
    triples = zip(numbers, numbers, numbers, strict=True)
    return {at: round(float(width), 1) for first, last, width in triples for at in range(first, last + 1)}


def _embedded(pdf: pikepdf.Pdf, name: str, face: _Face, glyphs: Mapping[int, Glyph]) -> pikepdf.Object:
    # Six letters tell one subset of a font from another.
    checksum = zlib.crc32(b"".join(glyph.outline for glyph in glyphs.values()))
    name = "".join(ascii_uppercase[checksum // 26**place % 26] for place in range(6)) + f"+{name}"
    program = compressed(pdf, _program(name, face, glyphs))
    program.Subtype = Name.Type1C
    font_name, last = Name(f"/{name}"), max(glyphs)
    described = {"/Type": Name.FontDescriptor, "/FontName": font_name, "/FontBBox": face.facts["FontBBox"]}
    names = " ".join(f"/g{code}" if code in glyphs else "/.notdef" for code in range(1, last + 1))
    font = Dictionary(
        Type=Name.Font,
        Subtype=Name.Type1,
        BaseFont=font_name,
        FirstChar=1,
        LastChar=last,
        Widths=Array([glyphs[code].width if code in glyphs else 0 for code in range(1, last + 1)]),
        Encoding=pikepdf.Object.parse(f"<</Differences [1 {names}]>>".encode()),
        FontDescriptor=pdf.make_indirect(Dictionary({**described, **face.metrics, "/FontFile3": program})),
        ToUnicode=compressed(pdf, _cmap(glyphs)),
    )
    return pdf.make_indirect(font)


def _program(name: str, face: _Face, glyphs: Mapping[int, Glyph]) -> bytes:
    outlines = {".notdef": face.missing_glyph} | {f"g{code}": glyph.outline for code, glyph in glyphs.items()}
    builder = FontBuilder(1000, isTTF=False)
    builder.font.recalcBBoxes = False
    builder.setupGlyphOrder(list(outlines))
    builder.setupCFF(name, face.facts, {glyph: T2CharString(code) for glyph, code in outlines.items()}, face.hints)
    return bytes(builder.font["CFF "].compile(builder.font))


def _cmap(glyphs: Mapping[int, Glyph]) -> bytes:
    """Which text each code stands for, so that it can be searched and copied."""
    pairs = [f"<{code:02x}> <{glyph.text.encode('utf-16-be').hex()}>\n" for code, glyph in glyphs.items() if glyph.text]
    lists = (pairs[at : at + _LONGEST_CMAP_LIST] for at in range(0, len(pairs), _LONGEST_CMAP_LIST))
    return _CMAP.format("\n".join(f"{len(some)} beginbfchar\n{''.join(some)}endbfchar" for some in lists)).encode()


def compressed(pdf: pikepdf.Pdf, content: bytes) -> pikepdf.Stream:
    # The quickest level takes a third of the usual one's time, for files a tenth larger.
    return pikepdf.Stream(pdf, zlib.compress(content, 1), Filter=Name.FlateDecode)
