"""A course's own catalogue, `locales/CODE.po`. It mends an offered language, or adds one."""

import json
import re
from collections.abc import Collection
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from freebody.errors import InputError, located
from freebody.locales.catalogues import (
    FOLDER,
    OFFERED,
    PLURAL_RULE,
    as_forms,
    language_from,
    offered_entries,
    untranslated,
)
from freebody.locales.po_file import WrittenEntry, plural_forms, read_entries
from freebody.locales.translations import require_faithful
from freebody.messages import Language

if TYPE_CHECKING:
    from babel.messages import Message as Entry

TEMPLATE = FOLDER / "freebody.pot"

_CODE = re.compile(r"[a-z]{2,3}(-[A-Z][a-z]{3})?(-[A-Z]{2}|-\d{3})?")


@dataclass(frozen=True)
class CourseLanguage:
    """A language, the course's own `file` for it if there is one, and what looks wrong in that."""

    language: Language
    file: Path | None = None
    warnings: tuple[str, ...] = ()

    def all_warnings(self) -> list[str]:
        """Once the pages are made, and if this process made them all."""
        return [*self.warnings, *self.lacking()]

    def lacking(self, elsewhere: Collection[str] = ()) -> list[str]:
        """A warning, if some messages were left in English: by this process, or `elsewhere`."""
        if not (missed := {*untranslated(self.language), *elsewhere}):
            return []
        count = "1 message" if len(missed) == 1 else f"{len(missed)} messages"
        return [
            f'{self.file} lacks {count} on these pages, such as "{_opening(min(missed))}". '
            f"What it lacks is printed in English. {TEMPLATE} lists all messages."
        ]


def catalogue_path(root: Path, code: str) -> Path:
    """Where the course at `root` may have one. Refuses a language that is neither there nor offered."""
    path = root / "locales" / f"{code}.po"
    if not _CODE.fullmatch(code):
        raise InputError(
            f"'{code}' is not a language's code. Use one of {', '.join(OFFERED)}, or a code such as pt-BR."
        )
    if code not in OFFERED and not path.is_file():
        raise InputError(
            f"the language '{code}' is not offered. Use one of {', '.join(OFFERED)}, "
            f"or add it: copy {TEMPLATE} to {path} and translate that."
        )
    return path


def choose_language(code: str, root: Path) -> CourseLanguage:
    """With the entries of the course at `root`."""
    path = catalogue_path(root, code)
    if not path.is_file():
        return CourseLanguage(language_from(code))
    written = {entry.texts["msgid"]: entry for entry in read_entries(path)}
    count, rule = plural_forms(path, written.pop("", None))
    own: dict[str, list[str]] = {}
    unused: dict[str, list[WrittenEntry]] = {"unknown": [], "fuzzy": []}
    for english, entry in written.items():
        if not any(entry.forms):
            continue
        if english not in _messages() or entry.is_fuzzy:
            unused["fuzzy" if english in _messages() else "unknown"].append(entry)
            continue
        with located(f"{path}, line {entry.line}"):
            _require_fit(_messages()[english], entry.forms, count)
        own[english] = entry.forms
    # With an entry, an added language is never the cached one, whose `missed` would hold other pages' messages.
    own |= {PLURAL_RULE: [rule]} if own or code not in OFFERED else {}
    warnings = (*_unknown(path, unused["unknown"], code), *_fuzzy(path, unused["fuzzy"]))
    return CourseLanguage(language_from(code, own), path, warnings)


def _require_fit(message: "Entry", forms: list[str], count: int) -> None:
    english = as_forms(message.id)
    if len(english) == 1 and len(forms) > 1:
        raise InputError("this message has no plural. Give it one msgstr.")
    if len(english) > 1 and (len(forms) != count or not all(forms)):
        raise InputError(f"this message depends on a number. Give it all of msgstr[0] to msgstr[{count - 1}].")
    if not all(form.strip() for form in forms):
        raise InputError("the translation is only spaces. Write it, or remove the entry.")
    require_faithful(english, forms, has_placeholders=not is_on_a_formula_sheet(message))


def is_on_a_formula_sheet(message: "Entry") -> bool:
    """There, all braces are LaTeX's own."""
    return all(file.endswith("formulas.md") for file, _ in message.locations)


@cache
def _messages() -> dict[str, "Entry"]:
    from babel.messages.pofile import read_po

    with TEMPLATE.open("rb") as file:
        return {as_forms(entry.id)[0]: entry for entry in read_po(file) if entry.id}


def _unknown(path: Path, entries: list[WrittenEntry], code: str) -> list[str]:
    if not entries:
        return []
    english = entries[0].texts["msgid"]
    nearest = _nearest(english, code)
    remedy = (
        f"The nearest is: msgid {json.dumps(nearest, ensure_ascii=False)}"
        if nearest
        else f"Copy the msgid from {TEMPLATE}."
    )
    return [f'{_places(path, entries)}: Freebody has no message "{_opening(english)}", so it is not used. {remedy}']


@cache
def _nearest(words: str, code: str) -> str:
    """The English of the message that is most like them, in English or in the offered translation."""
    english = {forms[0]: name for name, forms in offered_entries(code).items()} | {name: name for name in _messages()}
    return next((english[found] for found in get_close_matches(words[:600], english, n=1, cutoff=0.6)), "")


def _fuzzy(path: Path, entries: list[WrittenEntry]) -> list[str]:
    remedy = "Check it, and remove the line `#, fuzzy` above it."
    return [f"{_places(path, entries)}: the entry is marked as fuzzy, so it is not used. {remedy}"] if entries else []


def _places(path: Path, entries: list[WrittenEntry]) -> str:
    others = ", ".join(str(entry.line) for entry in entries[1:9]) + (" and more" if len(entries) > 9 else "")
    return f"{path}, line {entries[0].line}" + (f" (also {others})" if others else "")


def _opening(text: str) -> str:
    words = " ".join(text.split())
    return words if len(words) <= 60 else f"{words[:57]}..."
