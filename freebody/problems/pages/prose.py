"""Prose is Markdown with `$LaTeX$` maths and named placeholders.

    {F}       the value, 20 kN        {F=}      F = 20 kN        {F:symbol}   F

A placeholder names a keyword argument, a given or a step. Text arguments go in as they are. Inside maths a
keyword argument keeps its braces, so `$N_{bar}$` with bar="AB" is `$N_{AB}$`. Write `{{` for a brace.
"""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.dollarmath import dollarmath_plugin

from freebody.errors import InputError, did_you_mean
from freebody.messages import ENGLISH, MATHS_IN_PROSE, Language, Message, Series, Text
from freebody.quantities.expr import Expr, Var
from freebody.quantities.lettering import USUAL_LETTERS, Lettering
from freebody.quantities.printing import formula_tex, named_tex, value_tex
from freebody.quantities.tex import read_maths

_IN_TEXT = re.compile(r"\{\{|\}\}|\{([^\W\d]\w*)(=|:symbol)?\}")
_IN_MATHS = re.compile(r"\{([^\W\d]\w*)(=|:symbol)?\}")
_ARGUMENT_FOLLOWS = re.compile(r"([_^}\]]|\\(?!cdot|times|approx|le|ge)[a-zA-Z]+)\s*$")
# Round one character, or round a name that opens the maths.
_IDLE_BRACES = re.compile(r"\{(\w)\}|(?<=\$)\{([A-Z]+)\}")


@cache
def markdown() -> MarkdownIt:
    """Paragraphs, emphasis, code, lists and maths. Anything else stays text."""
    reader = MarkdownIt("zero").enable(["emphasis", "backticks", "list", "escape", "newline"])
    return reader.use(dollarmath_plugin, allow_labels=False, allow_digits=False, double_inline=True)


def escaped(text: str) -> str:
    """Markdown that prints the text as it is."""
    return re.sub(r"[\\*_`$]|^[-+](?= )|(?<=^\d)[.)](?= )", r"\\\g<0>", text)


def check_prose(text: str) -> None:
    """Refuse Markdown whose maths would not typeset."""
    for node in SyntaxTreeNode(markdown().parse(text)).walk():
        if node.type.startswith("math"):
            read_maths(node.content)


@dataclass(frozen=True)
class Wording:
    """Puts a problem's text into words. `shown` collects the values that it prints.

    The `lettering` is applied once to each text, after its values have gone in.
    """

    language: Language
    known: Mapping[str, Var]
    shown: list[Expr] = field(default_factory=list)
    choices: Mapping[str, str] = field(default_factory=dict)
    lettering: Lettering = USUAL_LETTERS

    def prose(self, text: Text) -> str:
        if isinstance(text, Series):
            return self.language.joined(text, self.prose)
        if isinstance(text, str):
            template, values, choices = text, {}, self.choices
        else:
            template, values, choices = self.language.template(text), self._values(text), {}
        if (isinstance(text, str) or text.own) and self.lettering.is_own(template):
            return fill(template, values, self.known, self.shown, choices, self.lettering)
        return self.lettering.prose(fill(template, values, self.known, self.shown, choices))

    def maths(self, tex: Text) -> str:
        if isinstance(tex, Series):
            return self.language.joined(tex, self.maths)
        template, values = (tex, {}) if isinstance(tex, str) else (self.language.template(tex), self._values(tex))
        return self.lettering.maths(fill(f"${template}$", values, self.known, self.shown)[1:-1])

    def finished(self, text: Text) -> str:
        """Prose in which a plain string has no placeholders: a table's cell, a mistake, a message's value."""
        if isinstance(text, Series):
            return self.language.joined(text, self.finished)
        if isinstance(text, str):
            return text if self.lettering.is_own(text) else self.lettering.prose(text)
        return self.prose(text)

    def cell(self, content: Text | Expr) -> str:
        if isinstance(content, Expr):
            return fill("{value}", {"value": content}, {}, self.shown, None, self.lettering)
        return self.lettering.prose(self._usual.finished(content))

    def lead(self, tex: Text) -> str:
        """Maths in which a plain string has no placeholders. It gets its letters with the line that it opens."""
        return tex if isinstance(tex, str) else self._usual.maths(tex)

    def _values(self, text: Message) -> dict[str, object]:
        finished = self._usual.finished
        return {name: finished(value) if isinstance(value, Text) else value for name, value in text.values.items()}

    @cached_property
    def _usual(self) -> "Wording":
        return self if self.lettering is USUAL_LETTERS else replace(self, lettering=USUAL_LETTERS)


def printed_values(text: Text, known: Mapping[str, Var]) -> list[Expr]:
    """Those that the text prints, as far as they are known yet."""
    wording = Wording(ENGLISH, known)
    with suppress(InputError):
        wording.prose(text)
    return wording.shown


def fill(
    text: str,
    arguments: Mapping[str, object],
    known: Mapping[str, Var],
    shown: list[Expr],
    choices: Mapping[str, str] | None = None,
    lettering: Lettering = USUAL_LETTERS,
) -> str:
    """The text with its placeholders filled. Values that it prints are added to `shown`.

    Outside maths, a placeholder may also name one of the `choices`, whose text goes in. The `lettering` is for the
    values alone.
    """
    pieces = []
    for piece in _pieces(text):
        if isinstance(piece, str):
            pieces.append(piece)
            continue
        value = arguments.get(piece.name)
        if piece.in_maths:
            if value is None and not piece.is_argument:
                value = known.get(piece.name)
            inside = _maths_of(value, piece.form, shown, lettering) if isinstance(value, Expr) else value
            pieces.append(piece.written if value is None else f"{{{inside}}}")
            continue
        if piece.name not in arguments:
            value = known.get(piece.name)
        if value is not None:
            pieces.append(
                f"${_maths_of(value, piece.form, shown, lettering)}$" if isinstance(value, Expr) else str(value)
            )
        elif choices and piece.name in choices:
            pieces.append(escaped(choices[piece.name]))
        else:
            suggestion = did_you_mean(piece.name, [*arguments, *known])
            raise InputError(f"the text names {piece.written}, which is not a given or a step.{suggestion}")
    return "".join(pieces)


def printed_words(prose: str) -> list[str]:
    """For comparing wordings. `fill` leaves braces in maths that print as nothing, and an issued text may lack them."""
    stretches = MATHS_IN_PROSE.split(prose)
    stretches[1::2] = [_IDLE_BRACES.sub(r"\1\2", maths) for maths in stretches[1::2]]
    return "".join(stretches).split()


def _maths_of(value: Expr, form: str | None, shown: list[Expr], lettering: Lettering) -> str:
    if form == ":symbol":
        return lettering.maths(formula_tex(value, inline=True))
    shown.append(value)
    return lettering.maths(named_tex(value) if form and isinstance(value, Var) else value_tex(value))


class _Placeholder(NamedTuple):
    """Where it `is_argument`, as in `\\frac{F}{A}`, its braces may be LaTeX's own."""

    written: str
    name: str
    form: str | None
    in_maths: bool
    is_argument: bool


@lru_cache(maxsize=4096)
def _pieces(text: str) -> tuple[str | _Placeholder, ...]:
    pieces: list[str | _Placeholder] = []
    words = ""
    for at, stretch in enumerate(MATHS_IN_PROSE.split(text)):
        in_maths, start = at % 2 == 1, 0
        for match in (_IN_MATHS if in_maths else _IN_TEXT).finditer(stretch):
            words, start = words + stretch[start : match.start()], match.end()
            if match[1] is None:
                words += match[0][0]
                continue
            is_argument = in_maths and bool(_ARGUMENT_FOLLOWS.search(stretch, 0, match.start()))
            pieces += words, _Placeholder(match[0], match[1], match[2], in_maths, is_argument)
            words = ""
        words += stretch[start:]
    return *pieces, words
