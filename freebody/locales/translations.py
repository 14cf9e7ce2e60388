"""What a translation must keep of its English message."""

import re
from collections.abc import Sequence

from freebody.errors import InputError
from freebody.messages import MATHS_IN_PROSE, maths_in_prose
from freebody.quantities.tex import read_maths

_DOLLAR = re.compile(r"(?<!\\)\$")
_PLACEHOLDER = re.compile(r"\{[^\W\d]\w*(?:=|:symbol)?\}")
_WORDS_IN_MATHS = re.compile(r"\\(?:text|mathrm|mathit|operatorname)\{[^{}]*\}")
# Braces that are LaTeX's own, unless the English has them too.
_ARGUMENT = re.compile(r"(?:(?<=[_^}])|\\[a-zA-Z]+\s*)\{\w+\}")
_DISPLAY = re.compile(r"\\[a-zA-Z]{2,}")


def require_faithful(english: Sequence[str], forms: Sequence[str], *, has_placeholders: bool = True) -> None:
    """Refuse forms that lose or invent a placeholder, or whose maths would not typeset."""
    known = {name for template in english for name in _placeholders(template)}
    # "One point" needs no figure.
    needed = known - {"{count}"} if len(english) > 1 else known
    is_maths = bool(_DISPLAY.search(MATHS_IN_PROSE.sub("", english[0])))
    for form in forms:
        whole = f"${form}$" if is_maths else form
        if has_placeholders:
            _require_placeholders(whole, needed, known)
        _require_maths(whole)
    if has_placeholders and "{count}" in known and not any("{count}" in form for form in forms):
        raise InputError("the translation has lost {count}. Put it in as it stands in the English.")


def _placeholders(template: str) -> set[str]:
    return set(_PLACEHOLDER.findall(_WORDS_IN_MATHS.sub("", template)))


def _require_placeholders(form: str, needed: set[str], known: set[str]) -> None:
    if lost := sorted(needed - _placeholders(form)):
        raise InputError(f"the translation has lost {lost[0]}. Put it in as it stands in the English.")
    without_arguments = MATHS_IN_PROSE.sub(lambda maths: _ARGUMENT.sub("", _WORDS_IN_MATHS.sub("", maths[0])), form)
    if invented := sorted(set(_PLACEHOLDER.findall(without_arguments)) - known):
        others = f"Use only {', '.join(sorted(known))}." if known else "Remove it."
        raise InputError(f"the translation has {invented[0]}, and the English has no such value. {others}")


def _require_maths(form: str) -> None:
    if _DOLLAR.search(MATHS_IN_PROSE.sub("", form)):
        raise InputError("the translation has a $ that opens maths and none that closes it. Add the other.")
    for maths in maths_in_prose(form):
        read_maths(_PLACEHOLDER.sub("{x}", maths))
