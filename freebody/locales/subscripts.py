r"""Subscripts that are English words, as in `\sigma_\mathrm{allow}`, or short for them, as in `E_{br}`.

The first word of a message is the subscript. The rest tells a translator what it means, and is never printed.
"""

import re

from freebody.messages import Language, Message, message

_MEANINGS = (
    message("above (a subscript, one short word: just above a point)"),
    message("allow (a subscript, one short word: allowable, as of a stress)"),
    message("arc (a subscript, one short word: along a curved wall)"),
    message("beam (a subscript, one short word: the beam of a portal frame)"),
    message("below (a subscript, one short word: just below a point)"),
    message("bottom (a subscript, one short word: the bottom fibre)"),
    message("chord (a subscript, one short word: the chord of a truss)"),
    message("col (a subscript, one short word: the column of a portal frame)"),
    message("diagonal (a subscript, one short word: the diagonal of a truss)"),
    message("down (a subscript, one short word: downward)"),
    message("elastic (a subscript, one short word: by the elastic solution)"),
    message("fillets (a subscript, one short word: at the fillets of a plate)"),
    message("free (a subscript, one short word: without restraint)"),
    message("heel (a subscript, one short word: the upstream edge of a dam's base)"),
    message("hinge (a subscript, one short word: about a hinge)"),
    message("hole (a subscript, one short word: at the hole in a plate)"),
    message("in (a subscript, one short word: buckling in the plane)"),
    message("lat (a subscript, one short word: lateral, as of a strain)"),
    message("loads (a subscript, one short word: from the loads alone)"),
    message("net (a subscript, one short word: of the net section)"),
    message("new (a subscript, one short word: after a change)"),
    message("nom (a subscript, one short word: nominal, as of a stress)"),
    message("offset (a subscript, one short word: the offset yield stress)"),
    message("other (a subscript, one short word: the other one)"),
    message("out (a subscript, one short word: buckling out of the plane)"),
    message("overturning (a subscript, one short word: the moment that would tip a dam)"),
    message("peak (a subscript, one short word: at the peak)"),
    message("req (a subscript, one short word: required, as of a section modulus)"),
    message("res (a subscript, one short word: residual, after unloading)"),
    message("resisting (a subscript, one short word: the moment that keeps a dam upright)"),
    message("side (a subscript, one short word: sideways)"),
    message("slip (a subscript, one short word: at which a body slides)"),
    message("tip (a subscript, one short word: at which a body tips over)"),
    message("toe (a subscript, one short word: the downstream edge of a dam's base)"),
    message("top (a subscript, one short word: the top fibre)"),
    message("total (a subscript, one short word: from all causes together)"),
    message("up (a subscript, one short word: upward)"),
    message("yield (a subscript, one short word: the yield stress)"),
)
_SHORT_MEANINGS = (
    message("al (a subscript, a few letters: aluminium)"),
    message("br (a subscript, a few letters: brass)"),
    message("bz (a subscript, a few letters: bronze)"),
    message("cr (a subscript, a few letters: critical, as of a buckling load)"),
    message("cu (a subscript, a few letters: copper)"),
    message("o (a subscript, a few letters: outer, as of a diameter)"),
    message("st (a subscript, a few letters: steel)"),
)
_VON_MISES = message("M (a subscript, a few letters: the equivalent stress after von Mises)")
_BY_WORD = {meaning.template.partition(" ")[0]: meaning for meaning in _MEANINGS}
_BY_SHORT = {meaning.template.partition(" ")[0]: meaning for meaning in _SHORT_MEANINGS} | {"Y": _BY_WORD["yield"]}
# Anywhere but straight after the underscore, "in" is the inch.
_SUBSCRIPT = re.compile(rf"(?:(?<=_)|(?<=[,{{])(?!\\mathrm\{{in\}}))\\mathrm\{{({'|'.join(_BY_WORD)})\}}")
_ANY_SUBSCRIPT = re.compile(r"_(?:(\w)|\{((?:[^{}]|\{[^{}]*\})*)\})")
# On any other letter, M is a point or a moment.
_EQUIVALENT_STRESS = re.compile(r"\\sigma_(?:M|\{M\}|\{\\mathrm\{vM\}\})")
_FIRST_WORD = re.compile(r"[^\W_]+")


def with_subscripts(tex: str, language: Language, kept: str = "") -> str:
    """Of maths, or of prose with maths in it. One that `kept` has stays as it is."""

    def word(found: re.Match[str]) -> str:
        return found[0] if found[0] in kept else _translation(_BY_WORD[found[1]], language) or found[0]

    def short(index: str) -> str:
        if index not in _BY_SHORT or any(index in _indices(own) for own in _ANY_SUBSCRIPT.finditer(kept)):
            return index
        return _translation(_BY_SHORT[index], language) or index

    def shorts(found: re.Match[str]) -> str:
        indices = _indices(found)
        translated = [short(index) for index in indices]
        return found[0] if translated == indices else f"_{{{','.join(translated)}}}"

    def equivalent(found: re.Match[str]) -> str:
        index = None if _EQUIVALENT_STRESS.search(kept) else _translation(_VON_MISES, language)
        return rf"\sigma_{{{index}}}" if index else found[0]

    if "_" not in tex:
        return tex
    return _EQUIVALENT_STRESS.sub(equivalent, _ANY_SUBSCRIPT.sub(shorts, _SUBSCRIPT.sub(word, tex)))


def _indices(subscript: re.Match[str]) -> list[str]:
    return (subscript[1] or subscript[2]).split(",")


def _translation(meaning: Message, language: Language) -> str | None:
    """As LaTeX. None if the language keeps the English."""
    word = _FIRST_WORD.search(language.template(meaning))
    if word is None or word[0] == meaning.template.partition(" ")[0]:
        return None
    return rf"\mathrm{{{word[0]}}}" if word[0].isascii() else rf"\text{{{word[0]}}}"
