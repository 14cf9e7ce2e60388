"""Reading a typed choice: its letter, its words, or both."""

import re
from collections.abc import Sequence
from string import ascii_uppercase

from freebody.graders.typed_text import TWO_ANSWERS, Unreadable, plain

# Cyrillic and Greek capitals that look the same.
_LATIN = str.maketrans("АВСЕΑΒΕ", "ABCEABE")
_LETTER = re.compile(r"(?:(?:option|answer|choice|letter):? )?\(?([^\W\d_])(?:[).:,]+ ?| |$)(.*)", re.IGNORECASE)


def _words(text: str) -> str:
    return "".join(re.findall(r"[^\W_]|-(?=\d)|(?<=\d)[./](?=\d)", re.sub(r"\\mathrm|\\text", "", text))).casefold()


def read_choice(typed: str, options: Sequence[str]) -> str:
    """The letter. An option that is a picture has no words."""
    text, letters = plain(typed), ascii_uppercase[: len(options)]
    named = [letter for letter, option in zip(letters, options, strict=True) if option]
    meaning = {_words(options[letters.index(letter)]): letter for letter in named}
    opening = _LETTER.fullmatch(text)
    letter, rest = (opening[1].upper().translate(_LATIN), _words(opening[2])) if opening else ("?", "")
    if letter in letters and (not rest or meaning.get(rest) == letter):
        return letter
    if _words(text) and _words(text) in meaning:
        return meaning[_words(text)]
    if letter in letters and (rest in meaning or re.fullmatch(r"(?:or|and)?[a-j]{1,2}", rest)):
        raise Unreadable(TWO_ANSWERS)
    raise Unreadable(f"it is not one of the letters A to {letters[-1]}")
