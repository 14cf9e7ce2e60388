"""Reading the outlines of an embedded font, and writing some of them as a font in the compact format (CFF)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from io import BytesIO
from typing import Any

from fontTools.cffLib import CFFFontSet
from fontTools.fontBuilder import FontBuilder
from fontTools.misc.psCharStrings import T2CharString
from fontTools.pens.recordingPen import DecomposingRecordingPen, replayRecording
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.ttLib import TTFont


@dataclass(frozen=True)
class Program:
    """The first of its `outlines` is for a missing glyph. The other fields are the same in each subset of a font."""

    outlines: Sequence[bytes]
    facts: Mapping[str, Any]
    hints: Mapping[str, Any]

    @property
    def box(self) -> list[int]:
        """Around all glyphs, in thousandths of an em."""
        return [round(1000 * edge * self.facts["FontMatrix"][0]) for edge in self.facts["FontBBox"]]

    def with_only(self, name: str, outlines: Mapping[str, bytes]) -> bytes:
        glyphs = {glyph: T2CharString(code) for glyph, code in {".notdef": self.outlines[0], **outlines}.items()}
        builder = FontBuilder(1000, isTTF=False)
        builder.font.recalcBBoxes = False
        builder.setupGlyphOrder(list(glyphs))
        builder.setupCFF(name, self.facts, glyphs, self.hints)
        return bytes(builder.font["CFF "].compile(builder.font))


def read_compact(data: bytes) -> Program:
    """Of a subset by Typst, whose outlines call no subroutines."""
    fonts = CFFFontSet()
    fonts.decompile(BytesIO(data), None)
    font = fonts[0]
    facts = {fact: font.rawDict[fact] for fact in ("Notice", "FontBBox", "FontMatrix")}
    return Program([font.CharStrings[glyph].bytecode for glyph in font.charset], facts, font.FDArray[0].Private.rawDict)


@lru_cache(maxsize=8)
def read_true_type(data: bytes) -> Program:
    """The same shapes, without their hints."""
    font = TTFont(BytesIO(data))
    glyphs, head, outlines = font.getGlyphSet(), font["head"], []
    for name in font.getGlyphOrder():
        glyphs[name].draw(pen := DecomposingRecordingPen(glyphs))
        outlines.append(_compact_outline(tuple(pen.value), glyphs[name].width))
    unit = 1 / head.unitsPerEm
    facts = {"FontBBox": [head.xMin, head.yMin, head.xMax, head.yMax], "FontMatrix": [unit, 0, 0, unit, 0, 0]}
    return Program(outlines, facts, {})


@lru_cache(maxsize=1024)
def _compact_outline(strokes: tuple[object, ...], width: float) -> bytes:
    replayRecording(strokes, pen := T2CharStringPen(width, None))
    outline = pen.getCharString()
    outline.compile()
    return bytes(outline.bytecode)
