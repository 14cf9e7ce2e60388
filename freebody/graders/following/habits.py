"""One wrong habit that runs through a problem: the opposite sign convention, or other units left unwritten."""

import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache

from freebody.graders.following.chain import Chain, Own
from freebody.graders.following.reasons import System
from freebody.graders.judging import agree, band, formula_share
from freebody.graders.typed.number import exactly
from freebody.keys.directions import opposite
from freebody.keys.model import PartKey
from freebody.quantities.units import unit

# The force and the length that a student may have worked in.
_SYSTEMS = (
    ("N", "m"),
    ("N", "mm"),
    ("kN", "m"),
    ("kN", "mm"),
    ("kN", "cm"),
    ("lb", "in"),
    ("lb", "ft"),
    ("kip", "in"),
    ("kip", "ft"),
)


@dataclass(frozen=True)
class Habit:
    """Some answers, by name, are meant as `factors` times what was typed. `units` are None for a habit of signs."""

    factors: dict[str, float]
    units: System | None = None

    def applied(self, owns: Mapping[str, Own], chain: Chain, tolerance: Fraction) -> dict[str, Own]:
        meant = {name: _times(owns[name], factor, chain, tolerance) for name, factor in self.factors.items()}
        return {**owns, **meant}


def habits(chain: Chain, owns: Mapping[str, Own], bare: Collection[str], tolerance: Fraction) -> Iterator[Habit]:
    """Those that make an answer right, and no right one wrong. The `bare` answers were typed without a unit."""
    if factors := _reversed(chain, owns, tolerance):
        yield Habit(factors)
    for force, length in _SYSTEMS:
        factors = {name: _factor(owns[name].part.unit, force, length) for name in bare if name in owns}
        # Calculators give degrees, whatever else is in base units.
        factors = {
            name: factor
            for name, factor in factors.items()
            if not (owns[name].right and unit(owns[name].part.unit).is_angle)
        }
        factors = {name: factor for name, factor in factors.items() if not math.isclose(factor, 1)}
        if len(factors) < 2 or any(owns[name].right and owns[name].values[0] for name in factors):
            continue
        if any(_times(owns[name], factor, chain, tolerance).right for name, factor in factors.items()):
            yield Habit(factors, (force, length))


def _reversed(chain: Chain, owns: Mapping[str, Own], tolerance: Fraction) -> dict[str, float]:
    """A convention is reversed if an answer under it is, and no answer with a sign of its own shows otherwise."""
    conventions: dict[str, list[Own]] = {}
    for own in owns.values():
        conventions.setdefault(convention_of(own.part), []).append(own)
    factors: dict[str, float] = {}
    for answers in conventions.values():
        is_kept = any(own.right and own.values[0] and (own.part.positive or own.values[0] < 0) for own in answers)
        wrong = [own for own in answers if not own.right]
        if not is_kept and any(_times(own, -1, chain, tolerance).right for own in wrong):
            factors |= {own.part.name: -1 for own in wrong}
    return factors if len(factors) > 1 else {}


def convention_of(part: PartKey) -> str:
    """Its pair of directions, or where it names none, its family of symbols."""
    return min(part.positive, opposite(part.positive)) if part.positive else part.name.partition("_")[0]


@lru_cache(maxsize=1024)
def _factor(printed: str, force: str, length: str) -> float:
    paper = unit(printed)
    forces, lengths, *others = paper.dimension
    if any(others):
        return 1
    return float(unit(force).size ** forces * unit(length).size ** lengths / paper.size)


def _times(own: Own, factor: float, chain: Chain, tolerance: Fraction) -> Own:
    part, values = own.part, tuple(factor * value for value in own.values)
    if part.kind == "formula":
        is_right = agree(values, chain.values(part.answer), formula_share(part, tolerance))
    else:
        is_right = band(part, tolerance).holds(exactly(values[0] / float(unit(part.unit).size)))
    return replace(own, values=values, right=is_right, rounding=own.rounding * abs(factor))
