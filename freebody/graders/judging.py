"""Judging one answer, once it is read, against one part of the key."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from freebody.graders.notes import Maths, unit_name
from freebody.graders.typed.formula import Values
from freebody.graders.typed.number import Reading
from freebody.keys.model import MistakeKey, PartKey
from freebody.keys.rounding import TURNS, roundings
from freebody.keys.tolerance import margin
from freebody.messages import Message, Text, message
from freebody.quantities.units import Unit, unit

LARGEST_SLIP = 15  # powers of ten
# A rounded coefficient may miss at a point where the formula's terms nearly cancel.
POINTS_THAT_MAY_MISS = 1
# One figure is as likely a guess as a rounding.
FEWEST_ROUNDED_FIGURES = 2
_NOISE = 1e-12


@lru_cache(maxsize=1 << 17)
def number(stored: str) -> Fraction:
    """A number of the key. Each is needed several times, and reading it is slow."""
    return Fraction(stored)


@dataclass(frozen=True)
class Finding:
    """How an answer stands against the key.

    `cause` is one of the key's `CAUSES`, or empty. `why` is a sentence for the student.
    """

    right: bool
    cause: str = ""
    why: Text = ""
    mistake_id: str = ""


RIGHT, WRONG = Finding(True), Finding(False)
SIGN = Finding(False, "sign", message("The size is right, but the sign is not."))


def named(mistake: MistakeKey) -> Finding:
    return Finding(False, "mistake", mistake.say, mistake.id)


def scaled(power: int) -> Finding:
    size = abs(power)
    factor = str(10**size) if size < 5 else Maths(f"10^{size}", f"10^{{{size}}}")
    if power > 0:
        why = message("The digits are right, but it is {factor} times too large. Check the units.", factor=factor)
    else:
        why = message("The digits are right, but it is {factor} times too small. Check the units.", factor=factor)
    return Finding(False, "scale", why)


def _misfit(typed: Unit, wanted: Unit) -> Message:
    if not wanted.plain:
        return message("The unit {typed} does not fit: the answer is a pure number.", typed=unit_name(typed))
    return message(
        "The unit {typed} does not fit: the answer needs a unit such as {wanted}.",
        typed=unit_name(typed),
        wanted=unit_name(wanted),
    )


@dataclass(frozen=True)
class Band:
    """The accepted values, edges included. With a `period`, whole turns do not count."""

    centre: Fraction
    slack: Fraction
    period: Fraction | None = None

    def distance(self, value: Fraction) -> Fraction:
        gap = abs(value - self.centre)
        return min(gap % self.period, -gap % self.period) if self.period else gap

    def holds(self, value: Fraction) -> bool:
        return self.distance(value) <= self.slack


def band(part: PartKey, tolerance: Fraction, centre: Fraction | None = None) -> Band:
    """What a numeric part accepts where the exam allows `tolerance`: round its answer, or another `centre`."""
    own, absolute, period = [None if n is None else number(n) for n in (part.tolerance, part.absolute, part.period)]
    scale = abs(centre) if centre else number(part.scale or "0")
    slack = margin(scale, number(part.needs), own, absolute, tolerance, part.widens)
    return Band(number(part.answer) if centre is None else centre, slack, period)


def fits_unit(reading: Reading, part: PartKey) -> bool:
    return reading.unit is None or reading.unit.dimension == unit(part.unit).dimension


def enough_figures(reading: Reading, part: PartKey) -> bool:
    return not part.figures or reading.figures is None or reading.figures >= part.figures


def is_rounded_as_asked(value: Fraction, target: Fraction, part: PartKey, place: Fraction | None = None) -> bool:
    """Whether `value` is `target` rounded to the figures that the part asks for. Both are in the part's unit.

    With the reading's `place`, it is rounded in the unit that it was typed in.
    """
    if not part.figures:
        return False
    return any(_is_rounding(value, equal, part.figures, place) for equal in _equals(target, part))


def _equals(target: Fraction, part: PartKey) -> list[Fraction]:
    return [target + turn * number(part.period) for turn in TURNS] if part.period else [target]


def _is_rounding(value: Fraction, target: Fraction, figures: int, place: Fraction | None) -> bool:
    # A place is a power of ten of the unit that was typed, so dividing by it gives the typed digits back.
    own = place or 1
    return value / own in roundings(target / own, figures)


def _is_rounded_coarsely(reading: Reading, target: Fraction, part: PartKey) -> bool:
    if not reading.place:
        return False
    figures = max(FEWEST_ROUNDED_FIGURES, len(str(abs(reading.value / reading.place))))
    if reading.figures is not None and reading.figures < figures:
        return False
    return any(_is_rounding(reading.value, equal, figures, reading.place) for equal in _equals(target, part))


def judge_number(reading: Reading, part: PartKey, tolerance: Fraction) -> Finding:
    """Judge a number, given in the part's unit if its own can be turned into that."""
    if reading.unit and not fits_unit(reading, part):
        return Finding(False, "unit", _misfit(reading.unit, unit(part.unit)))
    value, right = reading.value, band(part, tolerance)

    def meets(aim: Band, given: Fraction) -> bool:
        return aim.holds(given) or is_rounded_as_asked(given, aim.centre, part, reading.place)

    if meets(right, value):
        if enough_figures(reading, part):
            return RIGHT
        why = message("The part asks for {figures} significant figures.", figures=part.figures)
        return Finding(False, "rounding", why)
    near = [(band(part, tolerance, number(mistake.answer)), mistake) for mistake in part.mistakes]
    if made := [(wrong.distance(value), mistake) for wrong, mistake in near if meets(wrong, value)]:
        _, nearest = min(made, key=lambda found: (found[0], found[1].say))
        return named(nearest)
    if not value or not right.centre:
        return WRONG
    if meets(right, -value):
        return SIGN
    power = round(math.log10(abs(value / right.centre)))
    if 0 < abs(power) <= LARGEST_SLIP:
        shifted = value / Fraction(10) ** power
        is_rounded = part.figures and _is_rounding(shifted, right.centre, part.figures, reading.place)
        if is_rounded or abs(shifted - right.centre) <= right.slack:
            return scaled(power)
    if _is_rounded_coarsely(reading, right.centre, part):
        return Finding(False, "rounding", message("It is rounded too coarsely. Give more significant figures."))
    return WRONG


def formula_share(part: PartKey, tolerance: Fraction) -> float:
    return float(tolerance if part.tolerance is None else Fraction(part.tolerance))


def agree(values: Values, target: Values, share: float, factor: float = 1) -> bool:
    """Whether `values` are `factor` times `target`, within the share, wherever the target has a value."""
    pairs = [(value, factor * aim) for value, aim in zip(values, target, strict=True) if not math.isnan(aim)]
    hits = sum(abs(value - aim) <= (share + _NOISE) * abs(aim) for value, aim in pairs)
    may_miss = POINTS_THAT_MAY_MISS if len(pairs) > 4 else 0
    return hits > 0 and hits >= len(pairs) - may_miss


def judge_formula(
    values: Values, answer: Values, mistakes: Iterable[tuple[MistakeKey, Values]], share: float
) -> Finding:
    if agree(values, answer, share):
        return RIGHT
    for mistake, wrong in mistakes:
        if agree(values, wrong, share):
            return named(mistake)
    if agree(values, answer, share, -1):
        return SIGN
    for power in range(-LARGEST_SLIP, LARGEST_SLIP + 1):
        if agree(values, answer, share, 10.0**power):
            return scaled(power)
    return WRONG


def judge_choice(letter: str, part: PartKey) -> Finding:
    if letter == part.answer:
        return RIGHT
    return next((named(mistake) for mistake in part.mistakes if mistake.answer == letter), WRONG)
