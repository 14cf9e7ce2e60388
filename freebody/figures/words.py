r"""Words in figures. A label's size decides its place, so messages are worded while the figure is drawn.

A message for a label is plain words with `$maths$`: "section at ${node}$" becomes `\text{section at }A`.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from freebody.messages import ENGLISH, Language, Series, Text, message

_LANGUAGE = ContextVar("language of figures", default=ENGLISH)
_SPECIAL = re.compile(r"(?<!\\)[&#_]")
_PLACEHOLDER = re.compile(r"\{(\w+)\}")

_MATERIALS = {
    "steel": message("steel"),
    "high-strength steel": message("high-strength steel"),
    "stainless steel": message("stainless steel"),
    "aluminium": message("aluminium"),
    "brass": message("brass"),
    "bronze": message("bronze"),
    "copper": message("copper"),
    "titanium": message("titanium"),
    "concrete": message("concrete"),
    "timber": message("timber"),
    "water": message("water"),
    "sea water": message("sea water"),
}


@contextmanager
def drawing_in(language: Language) -> Iterator[None]:
    """Figures that are drawn meanwhile speak this language."""
    before = _LANGUAGE.set(language)
    try:
        yield
    finally:
        _LANGUAGE.reset(before)


def said(text: Text) -> str:
    """Words without maths, such as a figure's description."""
    return _LANGUAGE.get().say(text)


def word(text: Text) -> str:
    """The LaTeX of words for a label. A plain string is a user's own, and has no maths."""
    if isinstance(text, str):
        return rf"\text{{{text}}}"
    pieces = _with_maths(text).split("$")
    return "".join(
        piece if at % 2 else word(_SPECIAL.sub(r"\\\g<0>", piece)) for at, piece in enumerate(pieces) if piece
    )


def material_name(name: str) -> Text:
    """To stand alone, as a label or in a table. A user's own material keeps its name."""
    return _MATERIALS.get(name, name)


def _with_maths(text: Text) -> str:
    if isinstance(text, str):
        return text
    if isinstance(text, Series):
        return _LANGUAGE.get().joined(text, _with_maths)

    def filled(match: re.Match[str]) -> str:
        if match[1] not in text.values:
            return match[0]
        value = text.values[match[1]]
        words = _with_maths(value) if isinstance(value, Text) else str(value)
        is_in_script = match.string[: match.start()].endswith(("_", "^"))
        return f"{{{words}}}" if is_in_script else words

    return _PLACEHOLDER.sub(filled, _LANGUAGE.get().template(text))
