"""Having Typst set pieces, and reading each back from the PDF as operators that can go on any page."""

import json
import re
import struct
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from io import BytesIO

import pikepdf

from freebody.render.composing import NotComposable
from freebody.render.composing.fonts import Fonts, Subset
from freebody.render.typst_engine import compile_typst

# `templates/pieces.typ.j2` attaches this, and puts a rectangle in a CMYK colour behind each piece.
_ATTACHMENT = "freebody-pieces.json"
_BACKGROUND = re.compile(r"q 1 0 0 -1 \S+ (\S+) cm\s*0 0 0 1 k ([^f]*)f\nQ\n?")
_OVERHANG = 1  # point, of that rectangle below its piece
_RUN_OF_TEXT = re.compile(
    r"q 1 0 0 -1 (\S+) (\S+) cm(/c\d cs [\d. ]+ scn)\nBT 0 Tr(/f\d+) (\S+) Tf 1 0 0 -1 0 0 Tm(.*T[jJ])\nET\nQ\n?"
)
_COLOUR = re.compile(r"/c\d (?:cs|CS) ([\d. ]+) (scn|SCN)")
# Text of another kind, pictures, transparency and gradients, which all need the resources of their own PDF.
_NEEDS_MORE = re.compile(r"\b(?:BT|Do|gs|sh|scn|SCN)\b")


@dataclass(frozen=True)
class Spacing:
    """In points. As in Typst, a gap that a block asks for wins over the one between paragraphs, which is None."""

    above: float | None
    below: float | None
    is_sticky: bool


@dataclass(frozen=True)
class Piece:
    """Its operators draw it below the origin. In them, glyphs are the characters that `Fonts` gave out."""

    operators: str
    height: float
    spacing: Spacing


@dataclass(frozen=True)
class Frame:
    """Where pieces stand on a page, in points from its foot and its left edge."""

    top: float
    bottom: float
    middle: float
    paragraph_gap: float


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
    pieces: list[Piece | None] = []
    for top, outline, content, spacing in zip(found[::3], found[1::3], found[2::3], facts["spacings"], strict=True):
        height = max(map(float, re.findall(r"(\S+) l\b", outline))) - _OVERHANG
        try:
            operators = f"1 0 0 1 0 -{top} cm\n{_portable(content, subsets)}"
        except NotComposable:
            pieces.append(None)
        else:
            pieces.append(Piece(operators, height, Spacing(*spacing)))
    return pieces, Frame(**facts["frame"])


def _portable(content: str, subsets: Mapping[str, Subset | None]) -> str:
    """The operators, with neighbouring runs of text joined. Typst starts a run for each glyph of a formula."""
    operators, end = [], 0
    line: _Line | None = None
    for run in _RUN_OF_TEXT.finditer(content):
        if line is None or run.start() > end:
            line = _Line()
            operators += [_shapes(content[end : run.start()]), line]
        x, y, colour, font, size, shown = run.groups()
        subset = subsets[font]
        if subset is None:
            raise NotComposable
        line.add(complex(float(x), float(y)), colour, f"/{subset.name} {size} Tf", _with_characters(shown, subset))
        end = run.end()
    return "".join(map(str, operators)) + _shapes(content[end:])


class _Line:
    """Runs of text between one BT and its ET."""

    def __init__(self) -> None:
        self.operators: list[str] = []
        self.at, self.colour, self.font = 0j, "", ""

    def add(self, at: complex, colour: str, font: str, shown: str) -> None:
        at = complex(round(at.real, 2), round(at.imag, 2))
        if colour != self.colour:
            self.operators.append(_shapes(colour))
        if font != self.font:
            self.operators.append(font)
        step = at - self.at
        self.operators.append(f"{round(step.real, 2):g} {round(step.imag, 2):g} Td{shown}")
        self.at, self.colour, self.font = at, colour, font

    def __str__(self) -> str:
        return "BT " + "\n".join(self.operators) + " ET\n"


def _shapes(content: str) -> str:
    """With the device's colours in place of the PDF's own colour spaces."""

    def device_colour(found: re.Match[str]) -> str:
        operator = "rg" if " " in found[1] else "g"
        return f" {found[1]} {operator if found[2].islower() else operator.upper()}"

    content = _COLOUR.sub(device_colour, content)
    if _NEEDS_MORE.search(content):
        raise NotComposable
    return content


def _with_characters(shown: str, subset: Subset) -> str:
    """An operator that shows text, with its operand."""
    pieces = [
        item if isinstance(item, str) else "(" + "".join([subset.characters[number] for number in item]) + ")"
        for item in _operand(shown[:-2])
    ]
    return f"{pieces[0]}Tj" if len(pieces) == 1 else f"[{''.join(pieces)}]TJ"


@lru_cache(maxsize=2048)
def _operand(source: str) -> list[tuple[int, ...] | str]:
    """The glyphs' numbers in each string, and the shifts between strings."""
    operand = pikepdf.Object.parse(source.encode("latin-1"))
    items: list[tuple[int, ...] | str] = []
    for item in operand.as_list() if isinstance(operand, pikepdf.Array) else [operand]:
        if isinstance(item, pikepdf.Object):
            items.append(struct.unpack(f">{len(bytes(item)) // 2}H", bytes(item)))
        else:
            items.append(f"{round(float(item), 1):g} ")
    return items
