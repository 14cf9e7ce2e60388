"""A problem as it is exported, and the numbers that a quiz takes as right."""

from dataclasses import dataclass
from fractions import Fraction

from freebody.keys.model import PartKey
from freebody.keys.rounding import TURNS, roundings
from freebody.quantities.numbers import round_figures
from freebody.render.documents import LabelledPart, Numbered

_SHOWN_FIGURES, _MOST_FIGURES = 4, 12


@dataclass(frozen=True)
class Version:
    """A variant with its stored parts, and the chapter of the bank that it is in."""

    problem: Numbered
    keys: list[PartKey]
    chapter: str = ""

    @property
    def parts(self) -> list[tuple[LabelledPart, PartKey]]:
        return list(zip(self.problem.rows, self.keys, strict=True))


def right_values(key: PartKey) -> list[Fraction]:
    """The answer; for a direction, also its equals within two periods."""
    turns = TURNS if key.period else (0,)
    return [Fraction(key.answer) + turn * Fraction(key.period or 0) for turn in turns]


def shown_answer(key: PartKey) -> Fraction:
    """A right answer with few figures: those that the part asks for, or else four, or as many as it takes."""
    answer = Fraction(key.answer)
    if key.figures:
        return max(roundings(answer, key.figures), key=abs)
    rounded = (Fraction(round_figures(answer, figures)) for figures in range(_SHOWN_FIGURES, _MOST_FIGURES))
    return next((value for value in rounded if abs(value - answer) <= slack(key)), answer)


def rounded_as_asked(key: PartKey, value: Fraction, margin: Fraction) -> list[Fraction]:
    """The roundings of `value` that the part's `figures` call for, and that lie outside its margin."""
    return [near for near in roundings(value, key.figures) if abs(near - value) > margin] if key.figures else []


def slack(key: PartKey) -> Fraction:
    return Fraction(key.high or key.answer) - Fraction(key.answer)
