"""Text for students' pages, as whole sentences with named values. It is put into words when a page is rendered.

    message("Cut at ${node}$ and keep the left part.", node="D")
    counted("{count} point", "{count} points", 3)
    sentences(message("**Reactions.**"), message("Take moments about {nodes}.", nodes=listed(["A", "B"])))

A template is a literal, so that it can be extracted and translated. A value is a number, a name, maths, a list of
those, or a message that stands on its own; it is never a piece of the sentence's grammar.
A plain `str` is a user's own text, and is not translated.
"""

import gettext
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from freebody.records import record

# With its dollars. Splitting by it gives words and maths in turn.
MATHS_IN_PROSE = re.compile(r"((?<!\\)\$\$.+?\$\$|(?<!\\)\$.+?(?<!\\)\$)", re.DOTALL)
_FIELD = re.compile(r"\{(\w+)\}|([{}])\2")


@record
class Message:
    """A template and the values of its `{name}` placeholders.

    With a `plural`, the value `count` decides between the two templates. One that is the user's `own` is never
    looked up in a catalogue. `respelt` changes the letters of its maths, in whichever language.
    """

    template: str
    values: Mapping[str, object] = field(default_factory=dict)
    plural: str = ""
    own: bool = False
    respelt: Callable[[str], str] | None = None

    def __format__(self, spec: str) -> str:
        raise TypeError(f"a message cannot be glued into a string: {self.template}")


@record
class Series:
    """Texts in a row: as sentences, with commas or semicolons between them, or with "and" before the last."""

    items: tuple["Text", ...]
    style: Literal["sentences", "commas", "semicolons", "and"]

    def __format__(self, spec: str) -> str:
        raise TypeError(f"a series cannot be glued into a string: {self.items}")


Text = str | Message | Series


def message(template: str, /, **values: object) -> Message:
    return Message(template, values)


def counted(singular: str, plural: str, count: float, /, **values: object) -> Message:
    """A message that depends on a number, which its templates may print as `{count}`."""
    return Message(singular, {"count": count, **values}, plural)


def without_note(noted: Message) -> Message:
    """For a word with two meanings. The note in brackets after it tells a translator which, and is never printed."""
    return replace(noted, respelt=_before_note)


def _before_note(template: str) -> str:
    return template.partition(" (")[0]


def sentences(*texts: Text) -> Series:
    """One after the other. Empty strings are left out."""
    return Series(tuple(text for text in texts if text), "sentences")


def with_commas(items: Iterable[Text]) -> Series:
    return Series(tuple(items), "commas")


def with_semicolons(items: Iterable[Text]) -> Series:
    return Series(tuple(items), "semicolons")


def listed(items: Iterable[Text]) -> Series:
    """As in "A, B and C"."""
    return Series(tuple(items), "and")


def maths_in_prose(markdown: str) -> list[str]:
    """Each piece without its dollars."""
    return [maths[2:-2] if maths.startswith("$$") else maths[1:-1] for maths in MATHS_IN_PROSE.findall(markdown)]


@dataclass(frozen=True)
class Language:
    """Puts messages into words, by a gettext catalogue. Without one they stay English.

    `decimal` and `paper` hold where an exam file does not set them.
    """

    catalogue: gettext.NullTranslations = field(default_factory=gettext.NullTranslations)
    code: str = "en"
    decimal: Literal[".", ","] = "."
    paper: Literal["a4", "letter"] = "a4"

    @property
    def region(self) -> str:
        """Such as `US`, or nothing."""
        last = self.code.rpartition("-")[2]
        return last if last.isupper() else ""

    @property
    def is_english(self) -> bool:
        return self.code.partition("-")[0] == "en"

    def of(self, english: str) -> str:
        """Built-in text that has no values, and that `make messages` collects from elsewhere: a title, say."""
        return self.catalogue.gettext(english)

    def template(self, text: Message) -> str:
        return text.respelt(self._looked_up(text)) if text.respelt else self._looked_up(text)

    def _looked_up(self, text: Message) -> str:
        if text.own:
            return text.template
        if not text.plural:
            return self.catalogue.gettext(text.template)
        count = text.values["count"]
        assert isinstance(count, int | float)
        # gettext knows only whole numbers, and a fraction takes the plural.
        return self.catalogue.ngettext(text.template, text.plural, int(count) if count % 1 == 0 else 2)

    def joined(self, series: Series, words_of: Callable[[Text], str]) -> str:
        words = [words_of(item) for item in series.items]
        if series.style == "sentences":
            return " ".join(words)
        if series.style == "semicolons":
            return "; ".join(words)
        if series.style == "commas" or len(words) < 2:
            return ", ".join(words)
        return self.say(message("{others} and {last}", others=", ".join(words[:-1]), last=words[-1]))

    def say(self, text: Text) -> str:
        """Text without maths, such as a heading. `problems.pages.prose` words the text of a problem."""
        if isinstance(text, str):
            return text
        if isinstance(text, Series):
            return self.joined(text, self.say)
        return "".join([self.say(piece) if isinstance(piece, Text) else str(piece) for piece, _ in self.pieces(text)])

    def pieces(self, text: Message) -> Iterator[tuple[object, bool]]:
        """Its words and its values in turn, each with whether it is a value. Any other brace stays a brace."""
        template, start = self.template(text), 0
        for found in _FIELD.finditer(template):
            if found[2] or found[1] in text.values:
                yield template[start : found.start()] + (found[2] or ""), False
                if found[1]:
                    yield text.values[found[1]], True
                start = found.end()
        yield template[start:], False


ENGLISH = Language()
