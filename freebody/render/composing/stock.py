"""Pieces that are kept for the next student, with gaps for their digits."""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from string import digits as DIGITS

from freebody.render.composing import NotComposable
from freebody.render.composing.fonts import Fonts
from freebody.render.composing.proofs import Piece, set_pieces

# A digit of Typst source that is no part of a length or of code. A wrong guess here costs time, but `_pattern` sees it.
_PRINTED_DIGIT = re.compile(r"([0-9])(?<!#.)(?<!span: .)(?![0-9.]*(?:mm|em|pt|fr|%))")
# The ten digits in each style that a page has.
_STYLES = ("{}", "#bold[{}]", "#emph[{}]", "${}$", "$x_({})$", "$x_(x_({}))$")
_SPECIMENS = [style.format(DIGITS) for style in _STYLES]
# In maths a 7 leaves a little more room after it than the others.
_SAMPLE_DIGITS = DIGITS.replace("7", "")
_MOST_KEPT = 8000
_LIGATURES = "ﬀﬁﬂﬃﬄﬅﬆ"

# A piece's source, as the stretches between its digits.
Form = tuple[str, ...]


@dataclass(frozen=True)
class _Pattern:
    """A piece whose operators have `%s` for each digit. For each of those, `glyphs` has the ten that may go there."""

    piece: Piece
    glyphs: Sequence[Mapping[str, str]]

    def filled(self, digits: Sequence[str]) -> Piece:
        if not digits:
            return self.piece
        chosen = tuple([ten[digit] for ten, digit in zip(self.glyphs, digits, strict=True)])
        return Piece(self.piece.operators % chosen, *self.piece[1:])


class Stock:
    """Sets pieces in one `style`. A piece depends on its source alone, never on what was set before it."""

    def __init__(self, style: str) -> None:
        self.style, self.fonts = style, Fonts()
        self._patterns: dict[Form, _Pattern | None] = {}
        self._pieces: dict[str, Piece | None] = {}
        # For the glyph of a digit, all ten of its style.
        self._siblings: dict[str, dict[str, str]] = {}
        (usual, *specimens), self.frame = set_pieces(style, ["#usual-glyphs", *_SPECIMENS], self.fonts)
        self.fonts.usual = usual.operators if usual else ""
        for specimen in filter(None, specimens):
            ten = {self.fonts.glyphs[glyph].text: glyph for glyph in self._digit_glyphs().findall(specimen.operators)}
            if len(ten) == 10 and len({self.fonts.glyphs[glyph].width for glyph in ten.values()}) == 1:
                self._siblings |= dict.fromkeys(ten.values(), ten)

    def make_room(self) -> None:
        """Keeps the memory bounded. What was ordered may be gone afterwards."""
        for kept in (self._patterns, self._pieces):
            if len(kept) > _MOST_KEPT:
                kept.clear()

    def order(self, sources: Iterable[str]) -> None:
        """Have these ready for `piece`. One call for many is much cheaper than many calls."""
        new = {source: _form_and_digits(source) for source in dict.fromkeys(sources) if source not in self._pieces}
        self._set(form for form, _ in new.values())
        # Where a form cannot take other digits, the source is set as it is written: as a form without gaps.
        new |= {source: ((source,), []) for source, (form, _) in new.items() if self._patterns[form] is None}
        self._set(form for form, _ in new.values())
        for source, (form, digits) in new.items():
            pattern = self._patterns[form]
            self._pieces[source] = pattern.filled(digits) if pattern else None

    def piece(self, source: str) -> Piece:
        piece = self._pieces.get(source)
        if piece is None:
            raise NotComposable
        return piece

    def _set(self, forms: Iterable[Form]) -> None:
        new = [form for form in dict.fromkeys(forms) if form not in self._patterns]
        apart = [form for form in new if _shares_glyphs("".join(form))]
        for form in apart:
            self._set_in_one_proof([form])
        if together := [form for form in new if form not in apart]:
            self._set_in_one_proof(together)

    def _set_in_one_proof(self, new: Sequence[Form]) -> None:
        samples = [_sample_digits(len(form) - 1) for form in new]
        sources = ["".join(map(str.__add__, form, [*sample, ""])) for form, sample in zip(new, samples, strict=True)]
        pieces, _ = set_pieces(self.style, sources, self.fonts)
        digit_glyphs = self._digit_glyphs()
        for form, sample, piece in zip(new, samples, pieces, strict=True):
            self._patterns[form] = self._pattern(piece, sample, digit_glyphs) if piece else None

    def _pattern(self, piece: Piece, sample: str, digit_glyphs: re.Pattern[str]) -> _Pattern | None:
        """None unless the piece shows exactly the sample's digits, in their order. It is then set as it is written."""
        if not sample:
            return _Pattern(piece, ())
        shown = digit_glyphs.findall(piece.operators)
        if "".join(self.fonts.glyphs[glyph].text for glyph in shown) != sample or not self._siblings.keys() >= {*shown}:
            return None
        operators = digit_glyphs.sub("%s", piece.operators.replace("%", "%%"))
        return _Pattern(piece._replace(operators=operators), [self._siblings[glyph] for glyph in shown])

    def _digit_glyphs(self) -> re.Pattern[str]:
        characters = (character for character, glyph in self.fonts.glyphs.items() if glyph.text.isdecimal())
        return re.compile(f"[{''.join(characters)}]")


def _form_and_digits(source: str) -> tuple[Form, list[str]]:
    # The digits of a figure's shapes are not printed, and what has a paper's code never comes again.
    if "<svg " in source or "mono[" in source:
        return (source,), []
    pieces = _PRINTED_DIGIT.split(source)
    return tuple(pieces[::2]), pieces[1::2]


def _shares_glyphs(source: str) -> bool:
    """Whether a glyph of it may stand for other text elsewhere: ë is also an e with a combining mark, and ﬁ is fi.

    In one PDF a glyph keeps its first meaning, which must not pass from one student's piece to another's.
    """
    if source.isascii():
        return False
    return not unicodedata.is_normalized("NFC", source) or any(
        sign in _LIGATURES or unicodedata.category(sign) in ("Mn", "Mc", "Me", "Cf") for sign in set(source)
    )


def _sample_digits(count: int) -> str:
    """No stretch of them comes again soon, so two numbers that changed places would show."""
    return "".join(_SAMPLE_DIGITS[(at + at // 9) % 9] for at in range(count))
