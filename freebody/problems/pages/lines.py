"""How wide a line of working is, and where it breaks."""

import re
from functools import lru_cache

from freebody.figures.measure import MM_PER_POINT, measure, with_like_digits
from freebody.problems.pages.blocks import TEXT_POINTS, TEXT_WIDTH

ROOM = TEXT_WIDTH - 14  # the rest is for the part's label
_INVISIBLE = re.compile(r"\\(?:mathrm|left|right|text|t?frac)\b|[{}_^ ]")
_COMMAND = re.compile(r"\\[a-zA-Z]{1,4}")
_WIDE = re.compile(r"[-+=A-Zmw]|\\(?:times|quad|sum)")
_NESTING = re.compile(r"(?P<opens>\{|\\left[(|]|\\left\\l)|(?P<closes>\}|\\right[)|]|\\right\\r)|[()]| (?=[-+] )")
# A sign that follows a value, so that it has space on both sides.
_BETWEEN_VALUES = re.compile(r"(?<=[\d})]) (?=[-+=] )")
_SPOILS_A_COUNT = re.compile(r"\\(?:[{}]|begin|sqrt *\[|left[a-z]|right[a-z])")


def width(maths: str) -> float:
    """In mm."""
    return _width(with_like_digits(maths))


@lru_cache(maxsize=8192)
def _width(maths: str) -> float:
    """Terms recur in a class more often than whole lines do, so it is measured term by term."""
    return sum([measure(term, TEXT_POINTS)[0] for term in separate_terms(maths)])


def separate_terms(maths: str) -> list[str]:
    """Terms that can each be set alone, and that side by side look like the whole."""
    terms, term = [], ""
    for piece in _BETWEEN_VALUES.split(maths):
        term += piece
        if _is_closed(term):
            terms.append(term)
            # With something before it, the next sign is not taken for a leading one.
            term = "{}"
        else:
            term += " "
    return terms if term == "{}" else [*terms, term]


def _is_closed(maths: str) -> bool:
    """Whether it can surely be read on its own."""
    if _SPOILS_A_COUNT.search(maths):
        return False
    return maths.count("{") == maths.count("}") and maths.count(r"\left") == maths.count(r"\right")


def surely_fits(maths: str) -> bool:
    """A quick, generous count of em, which spares most lines from being measured."""
    return _surely_fits(with_like_digits(maths))


@lru_cache(maxsize=8192)
def _surely_fits(maths: str) -> bool:
    signs = _INVISIBLE.sub("", maths)
    wide = len(_WIDE.findall(signs))
    return (0.56 * len(_COMMAND.sub("x", signs)) + 0.8 * wide) * TEXT_POINTS * MM_PER_POINT < ROOM - 4


def broken(pieces: list[str], room: float, tail: float) -> list[str]:
    """Fill lines with whole pieces; a piece too long for a line breaks at its own plus and minus signs."""
    lines = [""]
    for at, piece in enumerate(pieces):
        extra = tail if at == len(pieces) - 1 else 0
        if lines[-1] and width(f"{lines[-1]} {piece}") + extra > room:
            lines.append("")
            piece = piece.removeprefix(r"\quad")
        for term in breakable(piece, room):
            if lines[-1] and term[0] in "+-" and width(f"{lines[-1]} {term}") > room:
                lines.append(r"\quad {}")
            lines[-1] = f"{lines[-1]} {term}".strip()
    return lines


def breakable(maths: str, room: float) -> list[str]:
    """Whole if it fits, or else its terms. A term that is still too long breaks within its brackets."""
    if width(maths) <= room:
        return [maths]
    return [piece for term in _terms(maths) for piece in ([term] if width(term) + 6 <= room else _terms(term, ""))]


def _terms(maths: str, brackets: str = "()") -> list[str]:
    """Split at the signs that stand outside braces, tall brackets and these `brackets`."""
    terms, depth, start = [], 0, 0
    for found in _NESTING.finditer(maths):
        if found["opens"] or found[0] == brackets[:1]:
            depth += 1
        elif found["closes"] or found[0] == brackets[1:]:
            depth -= 1
        elif found[0] == " " and not depth:
            terms.append(maths[start : found.start()])
            start = found.end()
    return [*terms, maths[start:]]
