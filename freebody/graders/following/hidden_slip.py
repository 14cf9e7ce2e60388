"""A slip where there is no box: one wrong value of a step that is not asked, or one misread given."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from freebody.graders.following.arrays import Array, worked_with_factors
from freebody.graders.following.chain import Chain, Own, inputs
from freebody.graders.following.fit import Fit, distance, fit, is_copy, period_of
from freebody.graders.following.limits import Limits
from freebody.graders.following.shared_terms import PREFIX
from freebody.graders.notes import Maths, amount, symbol, term
from freebody.graders.typed.formula import Values
from freebody.messages import Message, message

# The multiples of a true value that are tried: closely round 1, and by powers of ten for slips of units.
_SIZES = np.unique(
    np.concatenate([10 ** np.linspace(-1, 1, 21), [0.02, 0.05, 20, 50, 200], 10.0 ** np.arange(-12, 13)])
)
_FACTORS = np.concatenate([-_SIZES[(_SIZES > 0.005) & (_SIZES < 500)][::-1], [0], _SIZES])
_FINE = np.linspace(0, 1, 25)
# A larger factor swamps all else in a sum, unless it is a slip of units.
_LARGEST = 200
_ROUGHLY, _MOST_CHECKED = 0.04, 4


@dataclass(frozen=True)
class Slip:
    """`name` was taken as `factor` times its value. `fits` says how well that explains each wrong answer."""

    chain: Chain
    name: str
    factor: float
    fits: dict[str, Fit]

    @property
    def put_in(self) -> dict[str, Values]:
        return {self.name: tuple(self.factor * value for value in self.chain.true(self.name))}

    def explained(self, least: Fit) -> list[str]:
        return [name for name, found in self.fits.items() if found >= least]


class _Trial(NamedTuple):
    """The better of two sorts first: it meets more answers, or more closely, or lies later in the solution."""

    score: int
    miss: float
    is_negative: bool
    earliness: int
    name: str
    factor: float


def find_slip(
    chain: Chain, owns: Mapping[str, Own], wrong: Sequence[str], tolerance: Fraction, limits: Limits | None
) -> Slip | None:
    """The slip that explains most of the `wrong` answers, two at least, and leaves the right ones right."""
    slips = []
    for reading in (reading.in_detail for reading in chain.readings):
        for name, factor in _trials(reading, owns, wrong, limits or Limits(chain)):
            slip = _checked(reading, name, factor, owns, wrong, tolerance, limits)
            if slip and len(slip.explained(Fit.LOOSE)) >= 2:
                slips.append(_with_likely_value(slip, owns, wrong, tolerance, limits))
    return max(slips, key=_merit, default=None)


def _merit(slip: Slip) -> tuple[int, int, bool, int]:
    """Of slips that explain as much, a given misread as a round number is likeliest, and then the latest step."""
    value = slip.put_in[slip.name][0] / _size(slip)
    is_misread = slip.name in slip.chain.given and math.isclose(value, float(f"{value:.1e}"))
    steps = [name for name in slip.chain.formulas if not name.startswith(PREFIX)]
    place = steps.index(slip.name) if slip.name in steps else -1
    return len(slip.explained(Fit.LOOSE)), len(slip.explained(Fit.CLOSE)), is_misread, place


def _size(slip: Slip) -> float:
    measure = slip.chain.units.get(slip.name)
    return float(measure.size) if measure else 1.0


def _trials(chain: Chain, owns: Mapping[str, Own], wrong: Sequence[str], limits: Limits) -> list[tuple[str, float]]:
    """The few names and factors that come nearest to the answers, from a coarse search and then a fine one."""
    suspects = [
        name
        for name, value in chain.points[0].items()
        if value and name not in owns and sum(name in chain.ancestors[other] for other in wrong) >= 2
    ]
    if not suspects:
        return []
    right = [name for name, own in owns.items() if own.right and not chain.ancestors[name].isdisjoint(suspects)]
    answers = [owns[name] for name in (*wrong, *right)]
    coarse = _misses(chain, suspects, np.broadcast_to(_FACTORS, (len(suspects), len(_FACTORS))), answers)
    lows, highs = np.minimum(coarse[..., :-1], coarse[..., 1:]), np.maximum(coarse[..., :-1], coarse[..., 1:])
    is_near = (lows <= _ROUGHLY) & (highs >= -_ROUGHLY)
    rows, cells = np.nonzero((is_near[: len(wrong)].sum(axis=0) >= 2) & is_near[len(wrong) :].all(axis=0))
    if not len(rows):
        return []
    names = [suspects[row] for row in rows]
    factors = _FACTORS[cells, None] + np.diff(_FACTORS)[cells, None] * _FINE
    fine = _misses(chain, names, factors, answers)
    # A square cannot tell a factor from its negative, so each sign has its own best.
    best: dict[tuple[str, bool], _Trial] = {}
    for row, factor, misses in _roots(fine, factors, len(wrong)):
        near = [miss for miss in misses[: len(wrong)] if miss <= _ROUGHLY]
        if len(near) >= 2 and all(miss <= _ROUGHLY for miss in misses[len(wrong) :]):
            count = len(near) + sum(miss <= _ROUGHLY / 4 for miss in near)
            trial = _Trial(-count, round(max(near), 6), factor < 0, -rows[row], names[row], factor)
            best[trial.name, trial.is_negative] = min(best.get((trial.name, trial.is_negative), trial), trial)
    true = chain.points[0]
    ranked = [one for one in sorted(best.values()) if limits.allow([one.name], {one.name: one.factor * true[one.name]})]
    givens = [one for one in ranked[_MOST_CHECKED:] if one.name in chain.given and one.score == ranked[0].score]
    return [(one.name, one.factor) for one in (*ranked[:_MOST_CHECKED], *givens[:_MOST_CHECKED])]


def _misses(chain: Chain, names: Sequence[str], factors: Array, answers: Sequence[Own]) -> Array:
    """By what share each answer is missed, where each row of factors multiplies the name of that row."""
    rows = np.array(names)[:, None]
    multiplied = {name: np.where(rows == name, factors, 1.0) for name in dict.fromkeys(names)}
    values = worked_with_factors(chain, multiplied, [answer.part.name for answer in answers])
    misses = np.empty((len(answers), *factors.shape))
    with np.errstate(all="ignore"):
        for at, answer in enumerate(answers):
            gap = values[answer.part.name] - answer.values[0]
            if period := period_of(answer):
                gap = (gap + period / 2) % period - period / 2
            misses[at] = gap / (abs(answer.values[0]) or np.inf)
    return misses


def _roots(misses: Array, factors: Array, wrong: int) -> Iterator[tuple[int, float, list[float]]]:
    """Wherever one of the wrong answers is met: the row, the factor, and the size of every answer's miss."""
    with np.errstate(all="ignore"):
        before, after = misses[:wrong, :, :-1], misses[:wrong, :, 1:]
        met, rows, cells = np.nonzero((before * after <= 0) & (before != after))
        share = before[met, rows, cells] / (before - after)[met, rows, cells]
        found = factors[rows, cells] + share * (factors[rows, cells + 1] - factors[rows, cells])
        there = np.abs(misses[:, rows, cells] + share * (misses[:, rows, cells + 1] - misses[:, rows, cells]))
    yield from zip(rows.tolist(), found.tolist(), there.T.tolist(), strict=True)


def _checked(
    chain: Chain,
    name: str,
    factor: float,
    owns: Mapping[str, Own],
    wrong: Sequence[str],
    tolerance: Fraction,
    limits: Limits | None,
) -> Slip | None:
    if abs(factor) > _LARGEST and abs(math.remainder(math.log10(abs(factor)), 1)) > 0.01:
        return None
    slip = Slip(chain, name, factor, {})
    points = chain.worked(slip.put_in)
    first: Own | None = None
    for step, own in owns.items():
        if name not in chain.ancestors[step] or not (own.right or step in wrong):
            continue
        predicted = tuple(point[step] for point in points)
        if own.right:
            if not _stays_right(chain, own, predicted, tolerance):
                return None
            continue
        if limits and not limits.allow([step, *chain.ancestors[step]], points[0]):
            continue
        if first and is_copy(own, first, chain.true(step)[0], chain.true(first.part.name)[0]):
            continue
        found = fit(own, predicted, tolerance, doubt=own.rounding)
        earlier = {other: owns[other].values for other in chain.ancestors[step] & owns.keys()}
        if found < Fit.CLOSE and earlier:
            # The student may have gone on with the rounded numbers in their boxes.
            found = max(found, fit(own, chain.predict(step, slip.put_in | earlier), tolerance, doubt=own.rounding))
        if found:
            slip.fits[step], first = found, first or own
    return slip


def _stays_right(chain: Chain, own: Own, predicted: Values, tolerance: Fraction) -> bool:
    true = chain.true(own.part.name)
    return math.isclose(predicted[0], true[0], rel_tol=1e-9) or fit(own, predicted, tolerance) > Fit.NONE


def _with_likely_value(
    slip: Slip, owns: Mapping[str, Own], wrong: Sequence[str], tolerance: Fraction, limits: Limits | None
) -> Slip:
    """Three figures in the answers leave the value uncertain. A round one or a swap of digits is taken if it fits."""
    chain, true = slip.chain, slip.chain.true(slip.name)[0]
    size = true if chain.problem.symbols else _size(slip)
    found = slip.factor * true / size
    digits, _, power = f"{abs(true / size):.3e}".replace(".", "").partition("e")
    swaps = [digits[:at] + digits[at + 1] + digits[at] + digits[at + 2 :] for at in range(3)]
    likely = [0.0, float(f"{found:.0e}"), float(f"{found:.1e}")]
    likely += [math.copysign(float(f"{swap[0]}.{swap[1:]}e{power}"), found) for swap in swaps]
    for value in dict.fromkeys(likely):
        if abs(value - found) > 0.02 * max(abs(found), abs(true / size) * (value == 0)):
            continue
        other = _checked(chain, slip.name, value * size / true, owns, wrong, tolerance, limits)
        if other and set(other.explained(Fit.CLOSE)) >= slip.fits.keys():
            point = chain.worked(other.put_in)[0]
            if all(
                abs(distance(owns[name], point[name])) <= 1.5 * owns[name].rounding + 1e-6 * abs(point[name])
                for name in other.fits
            ):
                return other
    return slip


def described(slip: Slip, paid_by: str = "") -> Message:
    """`paid_by` is the label of the part that has lost its points for the slip, if that is another."""
    slip = _named(slip)
    true, measure = slip.chain.true(slip.name)[0], slip.chain.units.get(slip.name)
    if measure is None or slip.chain.problem.symbols:
        name, factor = term(slip.chain.problem, _spelt(slip.chain, slip.name)), amount(_figures(slip.factor))
        if not paid_by:
            return message("It is consistent with {name} taken as {factor} times its value.", name=name, factor=factor)
        return message(
            "It is consistent with {name} taken as {factor} times its value, which has cost {label} its points.",
            name=name,
            factor=factor,
            label=paid_by,
        )
    value = true / float(measure.size)
    name, size = symbol(slip.chain.problem, slip.name), amount(_figures(slip.factor * value), measure)
    shown = size.plain.replace("^2", "²").replace("^3", "³").replace("^4", "⁴")
    taken, right = Maths(f"{name} = {shown}", f"{name.tex} = {size.tex}"), amount(_figures(value))
    if not paid_by:
        return message("It is consistent with {taken} in place of {right}.", taken=taken, right=right)
    return message(
        "It is consistent with {taken} in place of {right}, which has cost {label} its points.",
        taken=taken,
        right=right,
        label=paid_by,
    )


def _named(slip: Slip) -> Slip:
    """A slip in a shared term goes by a step that is made of that term alone, if there is one."""
    chain = slip.chain
    for name, formula in chain.formulas.items() if slip.name.startswith(PREFIX) else ():
        if not name.startswith(PREFIX) and chain.true(name)[0] and _rests_only_on(chain, formula, slip.name):
            return Slip(chain, name, chain.predict(name, slip.put_in)[0] / chain.true(name)[0], slip.fits)
    return slip


def _rests_only_on(chain: Chain, formula: str, shared: str) -> bool:
    return all(
        name == shared or (name.startswith(PREFIX) and _rests_only_on(chain, chain.formulas[name], shared))
        for name in inputs(formula)
    )


def _spelt(chain: Chain, name: str) -> str:
    if not name.startswith(PREFIX):
        return name
    return "(" + re.sub(rf"{PREFIX}\d+", lambda inner: _spelt(chain, inner[0]), chain.formulas[name]) + ")"


def _figures(value: float) -> str:
    rounded = float(f"{value:.4g}") + 0.0
    return f"{rounded:.0f}" if 1e4 <= abs(rounded) < 1e7 else f"{rounded:.4g}"
