"""Reading a language's catalogue."""

import gettext
from functools import cache
from pathlib import Path

from freebody.messages import ENGLISH, Language

FOLDER = Path(__file__).parent
OFFERED = ("en", "en-US", "de", "es")


class Catalogue(gettext.NullTranslations):
    """By the English template, or the singular one, its translations. What it lacks stays English."""

    def __init__(self, entries: dict[str, tuple[str, ...]]) -> None:
        super().__init__()
        self.entries = entries

    def gettext(self, message: str) -> str:
        return self.entries.get(message, (message,))[0]

    def ngettext(self, singular: str, plural: str, count: int) -> str:
        return self.entries.get(singular, (singular, plural))[0 if count == 1 else -1]


@cache
def built_in_language(code: str) -> Language:
    if code == "en":
        return ENGLISH
    # An English build is spared this import.
    from babel.messages.pofile import read_po

    with (FOLDER / f"{code}.po").open("rb") as file:
        entries = {_forms(entry.id)[0]: _forms(entry.string) for entry in read_po(file) if entry.id}
    return Language(Catalogue({english: forms for english, forms in entries.items() if all(forms)}), code)


def _forms(text: str | tuple[str, ...] | list[str] | None) -> tuple[str, ...]:
    return (text or "",) if isinstance(text, str | None) else tuple(text)
