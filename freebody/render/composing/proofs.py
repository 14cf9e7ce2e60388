"""Having Typst set pieces, and reading each back from the PDF as operators that can go on any page."""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from io import BytesIO
from typing import NamedTuple

import pikepdf

from freebody.render.composing import NotComposable
from freebody.render.composing.fonts import Fonts, Subset
from freebody.render.composing.operators import portable
from freebody.render.typst_engine import compile_typst

# `templates/pieces.typ.j2` attaches this, and puts a rectangle in a CMYK colour behind each piece.
_ATTACHMENT = "freebody-pieces.json"
_BACKGROUND = re.compile(r"q 1 0 0 -1 \S+ (\S+) cm\s*0 0 0 1 k ([^f]*)f\nQ\n?")
_OVERHANG = 1  # point, of that rectangle below its piece
# Squares in two other such colours mark places.
_MARK = re.compile(r"q 1 0 0 -1 (\S+) (\S+) cm\s*(1 0 0 0|0 1 0 0) k [^f]*f\nQ\n?")
_END, _CORNER = "1 0 0 0", "0 1 0 0"


@dataclass(frozen=True)
class Spacing:
    """In points. As in Typst, a gap that a block asks for wins over the one between paragraphs, which is None.

    A piece that starts with a space of its own `is_flush` with the one above.
    """

    above: float | None
    below: float | None
    is_sticky: bool
    is_flush: bool = False


class Piece(NamedTuple):
    """Its operators draw it below the origin. In them, glyphs are the characters that `Fonts` gave out."""

    operators: str
    height: float
    spacing: Spacing
    end: complex = 0j  # of the baseline of a term or a cell
    corners: tuple[complex, ...] = ()  # the top left and bottom right of each answer's box
    shapes: str = ""  # a figure's operators, which draw it around the middle of its top edge


@dataclass(frozen=True)
class Frame:
    """Where pieces stand on a page, in points from its foot and its left edge."""

    page_width: float
    page_height: float
    top: float
    bottom: float
    left: float
    middle: float
    paragraph_gap: float
    leading: float
    outer_rule: float  # how thick those of a table are
    inner_rule: float

    @property
    def text_width(self) -> float:
        return 2 * (self.middle - self.left)


def set_pieces(style: str, sources: Sequence[str], fonts: Fonts) -> tuple[list[Piece | None], Frame]:
    """`style` is the filled template `pieces`. None stands for a piece that cannot leave its PDF."""
    listed = "".join(f"[{source}\n]," for source in sources)
    with pikepdf.open(BytesIO(compile_typst(f"{style}\n#pieces({listed})"))) as proof:
        facts = json.loads(proof.attachments[_ATTACHMENT].get_file().read_bytes())
        page = proof.pages[0]
        subsets = {name: fonts.read(font) for name, font in page.obj.Resources.get("/Font", {}).items()}
        _, *found = _BACKGROUND.split(page.obj.Contents.read_bytes().decode("latin-1"))
    if len(found) != 3 * len(sources):
        raise NotComposable
    every = zip(found[::3], found[1::3], found[2::3], facts["spacings"], strict=True)
    pieces = [_piece(float(top), box, content, Spacing(*spacing), subsets) for top, box, content, spacing in every]
    return pieces, Frame(**facts["frame"])


def _piece(top: float, box: str, content: str, spacing: Spacing, subsets: Mapping[str, Subset | None]) -> Piece | None:
    height = max(map(float, re.findall(r"(\S+) l\b", box))) - _OVERHANG
    places: dict[str, list[complex]] = {_END: [0j], _CORNER: []}
    for x, y, kind in _MARK.findall(content):
        places[kind].append(complex(float(x), float(y) - top))
    try:
        operators = portable(_MARK.sub("", content), top, subsets)
    except NotComposable:
        return None
    return Piece(operators, height, spacing, places[_END][-1], tuple(places[_CORNER]))
