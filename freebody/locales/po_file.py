"""Reading a .po file that a lecturer has edited, with a line's number for each fault."""

import re
from dataclasses import dataclass
from pathlib import Path

from freebody.errors import InputError, located
from freebody.locales.catalogues import (
    USUAL_RULE,
    plural_rule,
)
from freebody.tables.decoding import read_text

_LINE = re.compile(r'(?:(msgid|msgid_plural|msgstr|msgstr\[\d\])\s+)?"((?:[^"\\]|\\.)*)"')
_ESCAPES = {"\\\\": "\\", '\\"': '"', "\\n": "\n"}
_PLURAL_FORMS = re.compile(r"nplurals *= *([1-6]) *; *plural *=([^;]+);?")
_HEADER = '"Plural-Forms: nplurals=2; plural=(n != 1);\\n"'


@dataclass
class WrittenEntry:
    """An entry as it stands in the file: the text after each keyword."""

    line: int
    is_fuzzy: bool
    texts: dict[str, str]

    @property
    def forms(self) -> list[str]:
        return [text for keyword, text in sorted(self.texts.items()) if keyword.startswith("msgstr")]


def read_entries(path: Path) -> list[WrittenEntry]:
    """Babel's reader would pass over a missing quote, a single backslash and a second entry for one message."""
    entries: list[WrittenEntry] = []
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
                entries.append(WrittenEntry(number, is_fuzzy, {}))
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


def _require_each_once(path: Path, entries: list[WrittenEntry]) -> None:
    lines: dict[str, int] = {}
    for entry in entries:
        place = f"{path}, line {entry.line}"
        if not entry.forms:
            raise InputError('this msgid has no msgstr. Add msgstr "your words" on the next line.', place=place)
        if (first := lines.setdefault(entry.texts["msgid"], entry.line)) != entry.line:
            raise InputError(f"line {first} has the same msgid. Remove one of the two entries.", place=place)


def plural_forms(path: Path, header: WrittenEntry | None) -> tuple[int, str]:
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
