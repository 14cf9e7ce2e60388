"""Numbers, units and the names of functions in maths, as a language writes them."""

import re

from freebody.locales.function_names import with_function_names
from freebody.messages import ENGLISH, Language

_POINT = re.compile(r"(?<=\d)\.(?=\d)")
_BETWEEN_NUMBERS = re.compile(r"(?<=\d), (?=-?\d)")
# Also after a unit, and in coordinates. An index such as 1,2 has no space.
_BEFORE_A_NUMBER = re.compile(r"(?<![\\{]),(?=(?: |\\[ ,;])+\{?-?\d)")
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
    if decimal == ".":
        return maths
    # Beside decimal commas, a list of numbers needs semicolons.
    maths = _BETWEEN_NUMBERS.sub("; ", maths) if language.code == "en" else _BEFORE_A_NUMBER.sub(";", maths)
    return _POINT.sub("{,}", maths)


def _with_german_units(maths: str) -> str:
    # 0,5 1/m is easily read as 0,51/m.
    maths = _RECIPROCAL_UNIT.sub(r"\\mathrm{\1^{-1}}", maths)
    return maths.replace(r"\mathrm{rpm}", r"\mathrm{U/min}")


def words_in_notation(words: str, decimal: str, language: Language) -> str:
    """Of a figure's description, which has no maths."""
    return words if language.code == "en" else _POINT.sub(decimal, words)
