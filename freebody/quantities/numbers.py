"""Rounding and printing numbers. Halves round away from zero."""

from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import cache, lru_cache

from freebody.quantities.units import Unit

# A Fraction is exact; a float stands for an irrational value.
Number = Fraction | float

# A number in a form that is quick to look up. A class's numbers recur, on one page and from student to student.
_Plain = float | tuple[int, int]

_WIDE = Context(prec=40, rounding=ROUND_HALF_UP)


def to_decimal(value: Number) -> Decimal:
    return _decimal(_plain(value))


def _plain(value: Number) -> _Plain:
    return value if isinstance(value, float) else value.as_integer_ratio()


def _decimal(value: _Plain) -> Decimal:
    if isinstance(value, float):
        # Thirteen figures drop binary noise, so that sqrt(2)^2 * 6.25 rounds as 12.5 does.
        return Decimal(f"{value:.12e}")
    return _WIDE.divide(*value)


def round_figures(value: Number, figures: int) -> Decimal:
    """`value` to so many significant figures."""
    return _rounded(_plain(value), figures)


@lru_cache(maxsize=8192)
def as_printed(value: float, figures: int) -> float:
    """`round_figures`, to calculate with."""
    return float(_rounded(value, figures))


def is_short(value: Number, figures: int) -> bool:
    """Whether so many figures say as much of it as twelve do."""
    plain = _plain(value)
    return _rounded(plain, figures) == _rounded(plain, 12)


@lru_cache(maxsize=8192)
def _rounded(value: _Plain, figures: int) -> Decimal:
    return _rounding(figures).plus(_decimal(value))


@cache
def _rounding(figures: int) -> Context:
    return Context(prec=figures, rounding=ROUND_HALF_UP)


def number_text(value: Number, figures: int = 6) -> str:
    """For tables and messages: `37.5`, `85330000`, `1.25e-9`."""
    return _number_text(_plain(value), figures)


@lru_cache(maxsize=8192)
def _number_text(value: _Plain, figures: int) -> str:
    return decimal_text(_rounded(value, figures))


def exact_decimal(value: Fraction, figures: int) -> str | None:
    """As `number_text`, if so many figures say all of the number."""
    above, below = value.as_integer_ratio()
    if below == 1 and abs(above) < 10 ** min(figures, 15):
        return str(above)
    if pow(10, below.bit_length(), below):
        return None  # Its decimals never end.
    rounded = _rounded((above, below), figures)
    return decimal_text(rounded) if rounded.as_integer_ratio() == (above, below) else None


def decimal_text(number: Decimal) -> str:
    rounded = number.normalize(_WIDE)
    if not rounded:
        return "0"
    return f"{rounded:f}" if -7 < rounded.adjusted() < 15 else f"{rounded:e}"


def number_tex(value: Number, figures: int = 4, power: int | None = None) -> str:
    """For the page, with this `power` of ten, or else with a power of a thousand where that is shorter."""
    return _number_tex(_plain(value), figures, power)


@lru_cache(maxsize=8192)
def _number_tex(value: _Plain, figures: int, power: int | None) -> str:
    rounded = _rounded(value, figures).normalize(_WIDE)
    if not rounded:
        return "0"
    power = _usual_power(rounded) if power is None else power
    if not power:
        plain = f"{rounded:f}"
        whole = abs(rounded) >= 10_000 and "." not in plain
        return plain[:-3] + r"\," + plain[-3:] if whole else plain
    return rf"{rounded.scaleb(-power):f} \times 10^{{{power}}}"


def power_shown(value: Number) -> int:
    """The power of ten that the page prints a number with."""
    return _usual_power(round_figures(value, 4))


def _usual_power(rounded: Decimal) -> int:
    return 0 if -4 < rounded.adjusted() < 6 else rounded.adjusted() // 3 * 3


def with_unit(number: str, unit: Unit) -> str:
    """A number's LaTeX followed by its unit's."""
    if unit.text == "deg":
        return number + unit.tex
    return rf"{number}\ {unit.tex}" if unit.powers else number


def as_fraction(value: int | float | Fraction | Decimal) -> Fraction:
    """The number as it was typed: 0.1 is one tenth."""
    return value if type(value) is Fraction else _as_typed(value)


@lru_cache(maxsize=1024, typed=True)
def _as_typed(value: int | float | Fraction | Decimal) -> Fraction:
    return Fraction(str(value)) if isinstance(value, float) else Fraction(value)
