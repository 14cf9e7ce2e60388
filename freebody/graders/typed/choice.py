"""Reading a typed choice: its letter, its words, or both."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from string import ascii_uppercase

from freebody.graders.typed import words
from freebody.graders.typed.text import TWO_ANSWERS, Unreadable, plain, rewritten
from freebody.messages import message

# Cyrillic and Greek capitals that look the same.
_LATIN = str.maketrans("АВСЕΑΒΕ", "ABCEABE")
_LETTER = re.compile(r"\(?([^\W\d_])(?:[).:,=-]+ ?| |$)(.*)")
_PREAMBLE = rf"(?:the |die |la |el )?(?:option|answer|ans|choice|letter|{words.CHOICE})"
# Applied in turn, they leave the letter first.
_REWRITES = (
    (rf"(?i)^{_PREAMBLE}(?:[:.]| is| (?:{words.IS})(?: la)?)? |^\d+[a-z][:)] ", ""),
    (r"""^["'„«¿¡]|["'»?!✓✔]+$""", ""),
    (r"^(.+) \(([A-Za-z])\)$", r"\2 \1"),
)


def _words(text: str) -> str:
    text = re.sub(r"\\mathrm|\\text|^[Ii]t ", "", text)
    return "".join(re.findall(r"[^\W_]|-(?=\d)|(?<=\d)[./](?=\d)", text)).casefold()


def _loose_words(text: str) -> str:
    """Without accents, umlauts in either spelling, and the pronoun of "Sie wächst"."""
    letters = unicodedata.normalize("NFKD", _words(re.sub(r"(?i)^(?:er|sie|es|se) ", "", text)))
    return re.sub(r"(?<=[aou])e", "", re.sub(r"[\u0300-\u036f]", "", letters))


def _named_by(text: str, options: Mapping[str, str]) -> set[str]:
    """The letters of the options with these words. A page may print the key's decimal point as a comma."""
    forms = (text, re.sub(r"(?<=\d),(?=\d)", ".", text))
    for spell in (_words, _loose_words):
        typed = set(map(spell, forms)) - {""}
        if found := {letter for letter, option in options.items() if spell(option) in typed}:
            return found
    return set()


def read_choice(typed: str, options: Sequence[str]) -> str:
    """The letter. An option that is a picture has no words."""
    text, by_letter = plain(typed), dict(zip(ascii_uppercase, options, strict=False))
    opening = _LETTER.fullmatch(rewritten(_REWRITES, text))
    letter, rest = (opening[1].upper().translate(_LATIN), opening[2]) if opening else ("?", "")
    if letter in by_letter and (not _words(rest) or letter in _named_by(rest, by_letter)):
        return letter
    named = _named_by(text, by_letter)
    if len(named) == 1:
        return named.pop()
    has_another = _named_by(rest, by_letter) or re.fullmatch(r"(?:or|and|oder|und|o|y)?[a-j]{1,2}", _words(rest))
    if named or (letter in by_letter and has_another):
        raise Unreadable(TWO_ANSWERS)
    raise Unreadable(message("It cannot be read: it is not one of the letters A to {last}.", last=max(by_letter)))
