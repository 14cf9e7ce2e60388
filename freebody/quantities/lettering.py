r"""Putting other letters into finished maths, all at once, so that two of them may change places.

With `{"J": "I_T"}`, `J_{AB}` becomes `I_{T,AB}`. Commands, units and words are left alone.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Set
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field

from freebody.messages import MATHS_IN_PROSE, maths_in_prose
from freebody.quantities.printing import name_tex

_BRACED = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"
_WORDS = rf"\\(?:text|textrm|mathrm|operatorname|begin|end) *{_BRACED}"
_ARGUMENT = rf"(?:{_BRACED}|{_WORDS}|\\[a-zA-Z]+|\w)"
_PIECE = re.compile(
    rf"{_WORDS}|\\[a-zA-Z]+|\\.|_(?P<script>{_ARGUMENT})"
    rf"|(?P<letter>[A-Z])(?:(?P<upper>'+|\^{_ARGUMENT})?_(?P<lower>{_ARGUMENT}))?(?P<prime>'?)"
)
# A symbol that stands among words without being maths, as in "V/A".
_CAPITALS = re.compile(r"\b[VQ]+\b")


@dataclass(frozen=True)
class Symbol:
    """A capital letter in maths. Its `subscript` has no braces or fonts."""

    letter: str
    subscript: str = ""
    prime: str = ""
    is_in_script: bool = False

    @property
    def name(self) -> str:
        return f"{self.letter}_{self.subscript}" if self.subscript else self.letter

    @property
    def families(self) -> tuple[str, str]:
        """`I_{T,AB}` is one of those called `I_T`, and of those called `I`."""
        return self.name.partition(",")[0], self.letter


def _symbol(piece: re.Match[str], is_in_script: bool) -> Symbol:
    subscript = re.sub(r"\\(?:mathrm|text)|[{}\\ ]", "", piece["lower"] or "")
    return Symbol(piece["letter"], subscript, piece["prime"], is_in_script)


def _inside(argument: str) -> str:
    return argument[1:-1] if argument.startswith("{") else argument


def symbols_of(tex: str, is_in_script: bool = False) -> Iterator[Symbol]:
    for piece in _PIECE.finditer(tex):
        if piece["letter"]:
            yield _symbol(piece, is_in_script)
        if script := piece["script"] or piece["lower"]:
            yield from symbols_of(script, True)


def symbols_in_prose(texts: Iterable[str]) -> set[Symbol]:
    return {symbol for text in texts for maths in maths_in_prose(text) for symbol in symbols_of(maths)}


@dataclass(frozen=True)
class Lettering:
    """What one page prints for each family of symbols, such as `V` or `Q_x`. Without any, it changes nothing.

    `named` gives those that stand for a quantity which the course names, and `moved` gives a spare letter to those
    that have to make way. The lecturer's `own` symbols stay as they are, and so does each text that `is_own`.
    With `in_scripts`, `\\tau_V` follows `V`. One that has `seen` only notes the symbols there.
    `subscripts` puts those that are words into the page's language.
    """

    named: Mapping[str, str] = field(default_factory=dict)
    moved: Mapping[str, str] = field(default_factory=dict)
    own: Set[str] = frozenset()
    is_own: Callable[[str], bool] = lambda text: False
    in_scripts: bool = True
    seen: set[Symbol] | None = None
    subscripts: Callable[[str], str] | None = None

    @property
    def is_idle(self) -> bool:
        return not (self.named or self.moved or self.subscripts) and self.seen is None

    def maths(self, tex: str) -> str:
        if self.seen is not None:
            self.seen.update(symbols_of(tex))
        lettered = self._rewritten(tex, False) if self.named or self.moved else tex
        return self.subscripts(lettered) if self.subscripts else lettered

    def prose(self, markdown: str) -> str:
        if self.is_idle:
            return markdown
        pieces = MATHS_IN_PROSE.split(markdown)
        if self.named:
            pieces[::2] = [_CAPITALS.sub(self._among_words, words) for words in pieces[::2]]
        pieces[1::2] = map(self.maths, pieces[1::2])
        return "".join(pieces)

    def name_for(self, symbol: Symbol) -> str | None:
        """The course's name for its quantity, if that replaces it."""
        if symbol.name + symbol.prime in self.own or (symbol.is_in_script and not self.in_scripts):
            return None
        return next((self.named[family] for family in symbol.families if family in self.named), None)

    def _among_words(self, capitals: re.Match[str]) -> str:
        letters = {family[0]: name for family, name in self.named.items() if family not in self.own}
        return "".join(letters.get(letter, letter) for letter in capitals[0])

    def _rewritten(self, tex: str, is_in_script: bool) -> str:
        def rewritten(piece: re.Match[str]) -> str:
            if piece["script"]:
                return "_" + self._script(piece["script"])
            return self._replaced(piece, _symbol(piece, is_in_script)) if piece["letter"] else piece[0]

        return _PIECE.sub(rewritten, tex)

    def _script(self, argument: str) -> str:
        new = self._rewritten(_inside(argument), True)
        return argument if new == _inside(argument) else f"{{{new}}}"

    def _replaced(self, piece: re.Match[str], symbol: Symbol) -> str:
        name = self.name_for(symbol)
        spare = next((self.moved[family] for family in symbol.families if family in self.moved), symbol.letter)
        letter, _, first = name_tex(name or spare).partition("_")
        lower = self._script(piece["lower"]) if piece["lower"] else ""
        if first:
            lower = f"{{{_inside(first)},{_inside(lower)}}}" if lower else first
        new = letter + (piece["upper"] or "") + (f"_{lower}" if lower else "")
        # A prime that only told it from the lecturer's own symbol is needed no longer.
        is_told_apart = name and symbol.name in self.own and next(symbols_of(new)).name not in self.own
        return new if is_told_apart else new + symbol.prime


USUAL_LETTERS = Lettering()
_IN_FIGURES = ContextVar("lettering of figures", default=USUAL_LETTERS)


def lettering_of_figures() -> Lettering:
    return _IN_FIGURES.get()


@contextmanager
def lettering_figures(lettering: Lettering) -> Iterator[None]:
    """A label's size decides its place, so it gets its letters while its figure is drawn."""
    before = _IN_FIGURES.set(lettering)
    try:
        yield
    finally:
        _IN_FIGURES.reset(before)
