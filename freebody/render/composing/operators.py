"""The PDF operators that Typst writes, rewritten to need nothing of the PDF that they come from."""

import re
import struct
from collections.abc import Mapping
from functools import lru_cache

import pikepdf

from freebody.render.composing import NotComposable
from freebody.render.composing.fonts import Subset

# A text object: its origin's x and y, its colour, and its content.
_TEXT = re.compile(r"q 1 0 0 -1 (\S+) (\S+) cm(/c\d cs [\d. ]+ scn)\nBT(.*?)ET\nQ\n?", re.DOTALL)
# A run of glyphs in that: its font, size, shift across and down, and the operand that shows it.
_GLYPHS = re.compile(r" ?0 Tr(/f\d+) (\S+) Tf 1 0 0 -1 (\S+) (\S+) Tm(.*?)T[jJ]\n?")
# These say what text some glyphs stand for together, such as the parts of a tall bracket.
_MEANING = re.compile(r"(?:\s*(?:EMC|/Span<</ActualText.*?>>BDC))*\s*")
_COLOUR = re.compile(r"/c\d (?:cs|CS) ([\d. ]+) (scn|SCN)")
# Text of another kind, pictures, transparency and gradients.
_NEEDS_RESOURCES = re.compile(r"\b(?:BT|Do|gs|sh|scn|SCN)\b")
_MISSING_GLYPH = 0


def moved(operators: str, by: complex) -> str:
    return f"q 1 0 0 1 {by.real:.2f} {by.imag:.2f} cm {operators}Q\n"


def portable(content: str, top: float, subsets: Mapping[str, Subset | None]) -> str:
    """With the height `top` at the origin, and a character for each glyph."""
    operators, text, end = [], _Text(subsets), 0
    for found in _TEXT.finditer(content):
        if found.start() > end:
            operators += [text.source(), _shapes(content[end : found.start()], top)]
            text = _Text(subsets)
        text.add(complex(float(found[1]), float(found[2]) - top), found[3], found[4])
        end = found.end()
    return "".join([*operators, text.source(), _shapes(content[end:], top)])


class _Text:
    """Joins neighbouring text objects, of which Typst starts one for each glyph of a formula."""

    def __init__(self, subsets: Mapping[str, Subset | None]) -> None:
        self._subsets = subsets
        self._operators: list[str] = []
        self._at, self._colour, self._font = 0j, "", ("", "")

    def source(self) -> str:
        return "BT " + "\n".join(self._operators) + " ET\n" if self._operators else ""

    def add(self, origin: complex, colour: str, content: str) -> None:
        if colour != self._colour:
            self._colour = colour
            self._operators.append(_device_colours(colour))
        before, *rest = _GLYPHS.split(content)
        self._add_meaning(before)
        for at in range(0, len(rest), 6):
            font, size, across, down, operand, after = rest[at : at + 6]
            self._add_glyphs(origin + complex(float(across), -float(down)), font, size, operand)
            self._add_meaning(after)

    def _add_meaning(self, operators: str) -> None:
        if operators:
            if not _MEANING.fullmatch(operators):
                raise NotComposable
            self._operators.append(operators)

    def _add_glyphs(self, at: complex, font: str, size: str, operand: str) -> None:
        subset = self._subsets[font]
        if subset is None:
            raise NotComposable
        if (font, size) != self._font:
            self._font = font, size
            self._operators.append(f"/{subset.name} {size} Tf")
        at = complex(round(at.real, 2), round(at.imag, 2))
        step, self._at = at - self._at, at
        items = [
            item if isinstance(item, str) else "(" + "".join([subset.characters[number] for number in item]) + ")"
            for item in _items(operand)
        ]
        shown = f"{items[0]}Tj" if len(items) == 1 else f"[{''.join(items)}]TJ"
        self._operators.append(f"{round(step.real, 2):g} {round(step.imag, 2):g} Td{shown}")


@lru_cache(maxsize=2048)
def _items(source: str) -> list[tuple[int, ...] | str]:
    """Of an operand that shows text: the glyphs' numbers in each string, and the shifts between strings."""
    operand = pikepdf.Object.parse(source.encode("latin-1"))
    items: list[tuple[int, ...] | str] = []
    for item in operand.as_list() if isinstance(operand, pikepdf.Array) else [operand]:
        if isinstance(item, pikepdf.Object):
            numbers = struct.unpack(f">{len(bytes(item)) // 2}H", bytes(item))
            if _MISSING_GLYPH in numbers:
                # It stands for the first character that the proof lacked, which may be of another student's name.
                raise NotComposable
            items.append(numbers)
        else:
            items.append(f"{round(float(item), 1):g} ")
    return items


def _shapes(content: str, top: float) -> str:
    content = _device_colours(content.strip())
    # A q that is closed only after some text, as around a clipped block, would undo the move too early.
    if _NEEDS_RESOURCES.search(content) or content.count("q") != content.count("Q"):
        raise NotComposable
    return content and moved(f"{content}\n", complex(0, -top))


def _device_colours(content: str) -> str:
    """In place of the PDF's own colour spaces."""

    def device_colour(found: re.Match[str]) -> str:
        operator = "rg" if " " in found[1] else "g"
        return f" {found[1]} {operator if found[2].islower() else operator.upper()}"

    return _COLOUR.sub(device_colour, content)
