"""The languages: an offered catalogue, with a course's own entries laid over it."""

import datetime
import gettext
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from freebody.messages import ENGLISH, Language

if TYPE_CHECKING:
    from babel import Locale

FOLDER = Path(__file__).parent
OFFERED = ("en", "en-US", "de", "es")
# Among a course's own entries, this one is the rule that picks a plural form, as a C expression in n.
PLURAL_RULE = ""
USUAL_RULE = "n != 1"
_ON_LETTER_PAPER = ("US", "CA", "MX")

Entries = Mapping[str, Sequence[str]]


class Catalogue(gettext.NullTranslations):
    """By the English template, or the singular one, its translations. What it lacks stays English, and is `missed`."""

    def __init__(self, offered: Entries, own: Entries) -> None:
        super().__init__()
        self.offered, self.own = offered, own
        self.missed: set[str] = set()

    def gettext(self, message: str) -> str:
        return self.ngettext(message, message, 1) if message else ""

    def ngettext(self, singular: str, plural: str, count: int) -> str:
        if forms := self.own.get(singular):
            return forms[min(plural_rule(self.own.get(PLURAL_RULE, [USUAL_RULE])[0])(count), len(forms) - 1)]
        if singular not in self.offered:
            self.missed.add(singular)
        return self.offered.get(singular, (singular, plural))[0 if count == 1 else -1]


@cache
def plural_rule(expression: str) -> Callable[[int], int]:
    return gettext.c2py(expression)


def language_from(code: str, own: Entries | None = None) -> Language:
    """From all that a key has to store of it: its code, and its `own_entries`."""
    return _language(code, own) if own else _unmended(code)


def own_entries(language: Language) -> dict[str, list[str]]:
    """Those from the course's own catalogue."""
    own = language.catalogue.own if isinstance(language.catalogue, Catalogue) else {}
    return {english: list(forms) for english, forms in own.items()}


def untranslated(language: Language) -> set[str]:
    """What this process has worded in English so far, because a language that the course added lacks it."""
    catalogue = language.catalogue
    return set(catalogue.missed) if isinstance(catalogue, Catalogue) and language.code not in OFFERED else set()


def date_text(date: datetime.date | str, language: Language) -> str:
    """A string is the lecturer's own."""
    if isinstance(date, str):
        return date
    has_time = isinstance(date, datetime.datetime)
    if (locale := _locale(language.code)) is None:
        day = f"{date.day} {date:%B %Y}" if language.code == "en" else f"{date:%Y-%m-%d}"
        return f"{day}, {date:%H:%M}" if has_time else day
    from babel.dates import format_date, format_time

    day = format_date(date, "long", locale)
    if not isinstance(date, datetime.datetime):
        return day
    return f"{day}, {' '.join(format_time(date.time(), 'short', locale=locale).split())}"


@cache
def _unmended(code: str) -> Language:
    return ENGLISH if code == "en" else _language(code, {})


def _language(code: str, own: Entries) -> Language:
    locale = _locale(code)
    has_comma = locale is not None and locale.number_symbols["latn"]["decimal"] == ","
    return Language(
        Catalogue(offered_entries(code), own),
        code,
        decimal="," if has_comma else ".",
        paper="letter" if code.rpartition("-")[2] in _ON_LETTER_PAPER else "a4",
    )


def _locale(code: str) -> "Locale | None":
    """None for `en`, whose builds are spared the import, and for a code that Babel does not know."""
    if code == "en":
        return None
    from babel import Locale, UnknownLocaleError

    try:
        return Locale.parse(code, sep="-")
    except (UnknownLocaleError, ValueError):
        return None


@cache
def offered_entries(code: str) -> Entries:
    if code == "en" or code not in OFFERED:
        return {}
    from babel.messages.pofile import read_po

    with (FOLDER / f"{code}.po").open("rb") as file:
        entries = {as_forms(entry.id)[0]: as_forms(entry.string) for entry in read_po(file) if entry.id}
    return {english: forms for english, forms in entries.items() if all(forms)}


def as_forms(text: str | Sequence[str] | None) -> tuple[str, ...]:
    return (text or "",) if isinstance(text, str | None) else tuple(text)
