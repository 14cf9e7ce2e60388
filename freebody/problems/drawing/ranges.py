"""The values that a given may take."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from freebody.errors import InputError
from freebody.quantities.arithmetic import plus, times
from freebody.quantities.numbers import as_fraction
from freebody.quantities.units import Unit, unit

Plain = int | float | Fraction

_VALUE = re.compile(r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,2}(?!\d))?)\s*(.*)", re.DOTALL)


@dataclass(frozen=True)
class Range:
    """The numbers `first + i * step`, or those `listed`. Without a unit, a pin takes the generator's."""

    unit: Unit | None
    count: int
    first: Fraction = Fraction(0)
    step: Fraction = Fraction(0)
    listed: tuple[Fraction, ...] = ()

    @property
    def ends(self) -> tuple[Fraction, Fraction]:
        return (min(self.listed), max(self.listed)) if self.listed else (self.first, self[self.count - 1])

    def place_of(self, number: Fraction) -> int | None:
        """Which of its values the number is, if any."""
        if self.listed:
            return self.listed.index(number) if number in self.listed else None
        place = (number - self.first) / self.step
        return int(place) if place.denominator == 1 and 0 <= place < self.count else None

    def __getitem__(self, index: int) -> Fraction:
        return self.listed[index] if self.listed else plus(self.first, times(as_fraction(index), self.step))


@lru_cache(maxsize=4096)
def between(low: Plain, high: Plain, step: Plain, measured_in: str | None = "") -> Range:
    """From `low` to `high`, ends included, in steps."""
    first, last, stride = map(as_fraction, (low, high, step))
    if stride <= 0 or last < first:
        raise InputError(f"the range from {low} to {high} in steps of {step} is empty. Let it rise.")
    return Range(_unit(measured_in), (last - first) // stride + 1, first, stride)


def one_of(values: Sequence[Plain], measured_in: str | None = "") -> Range:
    if not values:
        raise InputError("the list of choices is empty. Give at least one.")
    return Range(_unit(measured_in), len(values), listed=tuple(map(as_fraction, values)))


@lru_cache(maxsize=4096)
def fixed(text: str) -> Range:
    """One value, such as `200 GPa`."""
    match = _VALUE.fullmatch(text)
    if not match or len(match[1]) > 40 or match[2].startswith(","):
        raise InputError(f"'{text}' is not a value. Write it like '12.5 kN/m', with a decimal point.")
    return one_of([Fraction(match[1])], match[2] or None)


def _unit(text: str | None) -> Unit | None:
    return None if text is None else unit(text)


def in_words(values: Range, measured_in: str = "") -> str:
    """As in `4 to 9 m` or `16, 20, 25 mm`. `measured_in` serves a range without a unit."""
    numbers = [f"{float(number):g}" for number in values.listed or dict.fromkeys(values.ends)]
    joined = (", " if values.listed else " to ").join(numbers)
    return f"{joined} {values.unit.text if values.unit else measured_in}".strip()
