"""Numbers, units and the names of functions in maths, as a language writes them."""

import re

from freebody.locales.function_names import with_function_names
from freebody.messages import ENGLISH, Language

_POINT = re.compile(r"(?<=\d)\.(?=\d)")
_BETWEEN_NUMBERS = re.compile(r"(?<=\d), (?=-?\d)")
# Also after a unit, and in coordinates. An index such as 1,2 has no space.
_BEFORE_A_NUMBER = re.compile(r"(?<![\\{]),(?=(?: |\\[ ,;])+\{?-?\d)")
_CALL_PIECES = re.compile(r"\\(?:max|min)(?:\\left)?\(|\\.|[(){},]")
_US_PRODUCT = re.compile(r"(?<![a-zA-Z])(kip|lb)\\,(?=(?:ft|in)\b)")
_RECIPROCAL_UNIT = re.compile(r"\\mathrm\{1/([a-zA-Z]+)\}")


def in_notation(maths: str, decimal: str, language: Language = ENGLISH) -> str:
    if language.region == "US":
        maths = _US_PRODUCT.sub(r"\1{\\cdot}", maths)
    if not language.is_english:
        maths = maths.replace(r"\mathrm{deg}", r"{}^{\circ}").replace(r"\mathrm{deg/", r"{}^{\circ}\mathrm{/")
        maths = with_function_names(maths, language)
    if language.code.partition("-")[0] == "de":
        maths = _with_german_units(maths)
        maths = maths.replace(r"\times 10^", r"\cdot 10^")
    if decimal == ".":
        return maths
    # Beside decimal commas, a list of numbers needs semicolons.
    if language.code == "en":
        maths = _BETWEEN_NUMBERS.sub("; ", maths)
    else:
        maths = _BEFORE_A_NUMBER.sub(";", _arguments_parted(maths))
    return _POINT.sub("{,}", maths)


def _with_german_units(maths: str) -> str:
    # 0,5 1/m is easily read as 0,51/m.
    maths = _RECIPROCAL_UNIT.sub(r"\\mathrm{\1^{-1}}", maths)
    return maths.replace(r"\mathrm{rpm}", r"\mathrm{U/min}")


def _arguments_parted(maths: str) -> str:
    """With semicolons in max and min, so that symbols, fractions and numbers are listed alike."""
    opened: list[str] = []

    def parted(piece: re.Match[str]) -> str:
        text = piece[0]
        if text == ",":
            return ";" if opened and opened[-1].startswith((r"\max", r"\min")) else text
        if text == "{" or text.endswith("("):
            opened.append(text)
        elif text in (")", "}") and opened:
            opened.pop()
        return text

    return _CALL_PIECES.sub(parted, maths) if r"\max" in maths or r"\min" in maths else maths


def words_in_notation(words: str, decimal: str, language: Language) -> str:
    """Of a figure's description, which has no maths."""
    return words if language.code == "en" else _POINT.sub(decimal, words)
