"""Reading a typed choice: its letter, its words, or both."""

import re
from collections.abc import Sequence
from string import ascii_uppercase

from freebody.graders.typed.text import TWO_ANSWERS, Unreadable, plain, rewritten
from freebody.messages import message

# Cyrillic and Greek capitals that look the same.
_LATIN = str.maketrans("АВСЕΑΒΕ", "ABCEABE")
_LETTER = re.compile(r"\(?([^\W\d_])(?:[).:,=-]+ ?| |$)(.*)")
# Applied in turn, they leave the letter first.
_REWRITES = (
    (r"(?i)^(?:the )?(?:option|answer|ans|choice|letter)(?:[:.]| is)? |^\d+[a-z][:)] ", ""),
    (r"""^["']|["'?!✓✔]+$""", ""),
    (r"^(.+) \(([A-Za-z])\)$", r"\2 \1"),
)


def _words(text: str) -> str:
    text = re.sub(r"\\mathrm|\\text|^[Ii]t ", "", text)
    return "".join(re.findall(r"[^\W_]|-(?=\d)|(?<=\d)[./](?=\d)", text)).casefold()


def read_choice(typed: str, options: Sequence[str]) -> str:
    """The letter. An option that is a picture has no words."""
    text, letters = plain(typed), ascii_uppercase[: len(options)]
    meaning = {_words(option): letter for letter, option in zip(letters, options, strict=True) if option}
    opening = _LETTER.fullmatch(rewritten(_REWRITES, text))
    letter, rest = (opening[1].upper().translate(_LATIN), _words(opening[2])) if opening else ("?", "")
    if letter in letters and (not rest or meaning.get(rest) == letter):
        return letter
    if _words(text) and _words(text) in meaning:
        return meaning[_words(text)]
    if letter in letters and (rest in meaning or re.fullmatch(r"(?:or|and)?[a-j]{1,2}", rest)):
        raise Unreadable(TWO_ANSWERS)
    raise Unreadable(message("It cannot be read: it is not one of the letters A to {last}.", last=letters[-1]))
