"""Words that reach a page without being part of a message, so that no translation would reach them."""

import gettext
import re
from collections.abc import Iterator

from freebody.figures.primitives import Figure
from freebody.messages import MATHS_IN_PROSE, Language
from freebody.problems.editing.edits import translated
from freebody.problems.pages.blocks import Equation, ModelAnswer, Paragraph, Table
from freebody.problems.variant import Variant
from freebody.quantities.units import ATOMS

_TEXT = re.compile(r"\\text\{[^{}]*\}")
# Of a template: not a command, a placeholder or a name in braces.
_OWN_WORD = re.compile(r"(?<![\\\w{])[^\W\d_]{2,}")
_WORD = re.compile(r"\b[A-Za-z]?[a-z]{2,}\b")
_UNITS = {*ATOMS, "lb"}


class _Capitals(gettext.NullTranslations):
    """Translates into capitals, so that every word left in small letters came by another way."""

    def gettext(self, message: str) -> str:
        in_text = _TEXT.sub(lambda found: _OWN_WORD.sub(_capitals, found[0].replace("{", "{ ", 1)), message)
        return _OWN_WORD.sub(_capitals, in_text)

    def ngettext(self, singular: str, plural: str, count: int) -> str:
        return self.gettext(singular if count == 1 else plural)


def _capitals(word: re.Match[str]) -> str:
    return word[0].upper()


def loose_words(variant: Variant) -> Iterator[str]:
    """The opening of each text that has some, on the paper, in the solution or in the advice on a mistake."""
    marked = translated(variant, Language(_Capitals()))
    parts = marked.page.parts
    advice = [marked.wording().finished(mistake.say) for part in marked.parts for mistake in part.mistakes]
    in_parts = [piece for part in parts for piece in (part.text, *part.options, part.blank)]
    for piece in (*marked.page.statement, *in_parts, *marked.solution, *advice):
        for text in texts_of(piece):
            in_maths = [words.removeprefix(r"\text") for words in _TEXT.findall(text)]
            words = [
                word
                for word in _WORD.findall(" ".join([MATHS_IN_PROSE.sub(" ", text), *in_maths]))
                if word not in _UNITS
            ]
            if words:
                yield " ".join(words[:6])


def texts_of(piece: object) -> Iterator[str]:
    """As Markdown."""
    if isinstance(piece, str):
        yield piece
    elif isinstance(piece, Paragraph):
        yield piece.markdown
    elif isinstance(piece, Table):
        yield from (cell for row in (piece.header, *piece.rows) for cell in row)
    elif isinstance(piece, Equation):
        yield from (f"${half}$" for line in piece.lines for half in line if half)
    elif isinstance(piece, Figure):
        yield piece.description
        yield from (f"${text.tex}$" for text in piece.texts)
    elif isinstance(piece, ModelAnswer):
        yield from (piece.markdown, *(line for _, line in piece.rubric), *texts_of(piece.figure))
