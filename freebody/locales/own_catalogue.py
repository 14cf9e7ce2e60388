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
    USUAL_RULE,
    as_forms,
    language_from,
    offered_entries,
    plural_rule,
    untranslated,
)
from freebody.locales.translations import require_faithful
from freebody.messages import Language
from freebody.tables.decoding import read_text

if TYPE_CHECKING:
    from babel.messages import Message as Entry

TEMPLATE = FOLDER / "freebody.pot"

_CODE = re.compile(r"[a-z]{2,3}(-[A-Z][a-z]{3})?(-[A-Z]{2}|-\d{3})?")
_LINE = re.compile(r'(?:(msgid|msgid_plural|msgstr|msgstr\[\d\])\s+)?"((?:[^"\\]|\\.)*)"')
_ESCAPES = {"\\\\": "\\", '\\"': '"', "\\n": "\n"}
_PLURAL_FORMS = re.compile(r"nplurals *= *([1-6]) *; *plural *=([^;]+);?")
_HEADER = '"Plural-Forms: nplurals=2; plural=(n != 1);\\n"'


@dataclass(frozen=True)
class CourseLanguage:
    """A language, the course's own `file` for it if there is one, and what looks wrong in that."""

    language: Language
    file: Path | None = None
    warnings: tuple[str, ...] = ()

    def lacking(self, elsewhere: Collection[str] = ()) -> list[str]:
        """A warning, if some messages were left in English: by this process, or `elsewhere`."""
        if not (missed := {*untranslated(self.language), *elsewhere}):
            return []
        count = "1 message" if len(missed) == 1 else f"{len(missed)} messages"
        return [
            f'{self.file} lacks {count} on these pages, such as "{_opening(min(missed))}". '
            f"What it lacks is printed in English. {TEMPLATE} lists all messages."
        ]


@dataclass
class _Written:
    """An entry as it stands in the file: the text after each keyword."""

    line: int
    is_fuzzy: bool
    texts: dict[str, str]

    @property
    def forms(self) -> list[str]:
        return [text for keyword, text in sorted(self.texts.items()) if keyword.startswith("msgstr")]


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
    written = {entry.texts["msgid"]: entry for entry in _read(path)}
    count, rule = _plural_forms(path, written.pop("", None))
    own: dict[str, list[str]] = {}
    unused: dict[str, list[_Written]] = {"unknown": [], "fuzzy": []}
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


def _read(path: Path) -> list[_Written]:
    """Babel's reader would pass over a missing quote, a single backslash and a second entry for one message."""
    entries: list[_Written] = []
    keyword, is_fuzzy = "", False
    for number, line in enumerate(map(str.strip, re.split(r"\r\n?|\n", read_text(path))), 1):
        if not line or line.startswith("#"):
            is_fuzzy |= line.startswith("#,") and "fuzzy" in line
            continue
        with located(f"{path}, line {number}"):
            found = _LINE.fullmatch(line)
            if not found or not (entries or found[1] == "msgid"):
                raise InputError(
                    'write msgid "the English" and on the next line msgstr "your words", '
                    'each in straight quotes. A quote inside them is \\".'
                )
            if found[1] == "msgid":
                entries.append(_Written(number, is_fuzzy, {}))
            keyword, is_fuzzy, texts = found[1] or keyword, False, entries[-1].texts
            if found[1] in texts:
                raise InputError(f"this is a second {keyword} for one msgid. Remove it, or put its msgid before it.")
            texts[keyword] = texts.get(keyword, "") + _unescaped(found[2])
    _require_each_once(path, entries)
    return entries


def _unescaped(text: str) -> str:
    # \n ends a line, unless it begins a command such as \nu.
    for escape in re.findall(r"\\(?:n(?:u|eq?|abla)\b|.)", text):
        if escape not in _ESCAPES:
            raise InputError(f"{escape} has a single backslash. In this file, write each backslash twice: \\\\sigma.")
    if re.search(r"[\x00-\x08\x0b-\x1f\x7f]", text):
        raise InputError("the text has a control character. Type the line again.")
    return re.sub(r"\\.", lambda escape: _ESCAPES[escape[0]], text)


def _require_each_once(path: Path, entries: list[_Written]) -> None:
    lines: dict[str, int] = {}
    for entry in entries:
        place = f"{path}, line {entry.line}"
        if not entry.forms:
            raise InputError('this msgid has no msgstr. Add msgstr "your words" on the next line.', place=place)
        if (first := lines.setdefault(entry.texts["msgid"], entry.line)) != entry.line:
            raise InputError(f"line {first} has the same msgid. Remove one of the two entries.", place=place)


def _plural_forms(path: Path, header: _Written | None) -> tuple[int, str]:
    """How many there are, and the rule that picks one."""
    stated = re.search(r"(?im)^Plural-Forms:(.*)", header.forms[0]) if header else None
    if header is None or stated is None or "INTEGER" in stated[1]:
        return 2, USUAL_RULE
    found = _PLURAL_FORMS.fullmatch(stated[1].strip())
    try:
        if found and all(0 <= plural_rule(found[2].strip())(n) < int(found[1]) for n in range(1000)):
            return int(found[1]), found[2].strip()
    except (ValueError, ArithmeticError, SyntaxError):
        pass
    raise InputError(f"{path}, line {header.line}: the rule for plurals cannot be used. Write it as in {_HEADER}.")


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


def _unknown(path: Path, entries: list[_Written], code: str) -> list[str]:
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


def _fuzzy(path: Path, entries: list[_Written]) -> list[str]:
    remedy = "Check it, and remove the line `#, fuzzy` above it."
    return [f"{_places(path, entries)}: the entry is marked as fuzzy, so it is not used. {remedy}"] if entries else []


def _places(path: Path, entries: list[_Written]) -> str:
    others = ", ".join(str(entry.line) for entry in entries[1:9]) + (" and more" if len(entries) > 9 else "")
    return f"{path}, line {entries[0].line}" + (f" (also {others})" if others else "")


def _opening(text: str) -> str:
    words = " ".join(text.split())
    return words if len(words) <= 60 else f"{words[:57]}..."
