"""Whether a wrong function is right, given a slip that has cost its points already."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from freebody.graders.following import reasons
from freebody.graders.following.chain import Chain, Own
from freebody.graders.following.habits import convention_of
from freebody.graders.following.hidden_slip import Slip, described
from freebody.graders.following.limits import Limits
from freebody.graders.following.steps import FAR_OFF, selections
from freebody.graders.functions import Function
from freebody.graders.judging import Finding
from freebody.graders.typed.formula import Values
from freebody.keys.model import PartKey
from freebody.messages import Message
from freebody.quantities.grammar import parse_stored
from freebody.quantities.trees import names

PutIn = Mapping[str, Values]


@dataclass(frozen=True)
class Curve:
    """A student's function, and how it stands against the key."""

    function: Function
    values: Values
    finding: Finding


def following_functions(
    curves: Sequence[Curve], owns: Mapping[str, Own], slip: Slip | None, reversed_parts: Sequence[PartKey]
) -> dict[str, Message]:
    """By name, why each function that follows through does. `reversed_parts` lost points for their sign alone."""
    follows: dict[str, Message] = {}
    paid: list[Curve] = []
    for curve in curves:
        if curve.finding.right:
            continue
        why = (
            _from_answers(curve, owns)
            or (slip and _from_slip(curve, slip))
            or _from_habit(curve, paid, reversed_parts)
            or _from_functions(curve, paid)
        )
        if why:
            follows[curve.function.part.name] = why
        else:
            paid.append(curve)
    return follows


def _rests_on(function: Function, formula: str) -> set[str]:
    direct = names(parse_stored(formula)) - {function.x}
    return direct.union(*(function.chain.ancestors.get(name, ()) for name in direct))


def _fits(curve: Curve, formula: str, chain: Chain, put_in: PutIn) -> bool:
    return curve.function.corridor(formula, put_in, chain).holds(curve.values)


def _is_sound(chain: Chain, name: str, values: Values) -> bool:
    """Whether a value is possible, and leaves work to do."""
    true = chain.true(name)[0]
    is_near = not true or 1 / FAR_OFF < abs(values[0] / true) < FAR_OFF
    return any(values) and is_near and not Limits(chain).breach(name, values[0])


def _from_answers(curve: Curve, owns: Mapping[str, Own]) -> Message | None:
    function, chain = curve.function, curve.function.chain
    for formula in function.region.formulas:
        behind = _rests_on(function, formula)
        earlier = {
            name: own
            for name, own in owns.items()
            if name in behind and (own.right or _is_sound(chain, name, own.values))
        }
        for used in selections(earlier):
            if _fits(curve, formula, chain, {name: own.values for name, own in used.items()}):
                labels = [own.part.label for own in used.values() if not own.right]
                labels = labels or [own.part.label for own in used.values()]
                return reasons.given_answers(labels)
    return None


def _from_slip(curve: Curve, slip: Slip) -> Message | None:
    if any(_fits(curve, formula, slip.chain, slip.put_in) for formula in curve.function.region.formulas):
        return described(slip)
    return None


def _from_habit(curve: Curve, paid: Sequence[Curve], reversed_parts: Sequence[PartKey]) -> Message | None:
    """The opposite sign convention or other units, in this answer as in an earlier one."""
    function, part = curve.function, curve.function.part
    if curve.finding.cause == "sign":
        earlier = [*reversed_parts, *(other.function.part for other in paid if other.finding.cause == "sign")]
        for other in earlier:
            if convention_of(other) == convention_of(part):
                return reasons.with_opposite_signs(other.label)
    if view := function.other_view(curve.values):
        for one in paid:
            theirs = one.function.other_view(one.values)
            if theirs and theirs.units == view.units:
                return reasons.in_other_units(view.units, one.function.part.label)
    return None


def _from_functions(curve: Curve, paid: Sequence[Curve]) -> Message | None:
    """One wrong value, such as a reaction, explains an earlier function and this one."""
    for earlier in paid:
        for put_in in _implied(earlier):
            if any(_fits(curve, formula, curve.function.chain, put_in) for formula in curve.function.region.formulas):
                return reasons.given_answers([earlier.function.part.label])
    return None


def _implied(curve: Curve) -> Iterator[PutIn]:
    """Each change to one step or given that gives the student's function. It is found where it enters linearly."""
    function, chain = curve.function, curve.function.chain
    for formula in function.region.formulas:
        true = function.curve(parse_stored(formula), chain.points)
        for name in sorted(_rests_on(function, formula) - chain.problem.symbols.keys()):
            doubled = function.curve(
                parse_stored(formula), chain.worked({name: tuple(2 * one for one in chain.true(name))})
            )
            rises = [after - before for after, before in zip(doubled, true, strict=True)]
            gaps = [typed - aim for typed, aim in zip(curve.values, true, strict=False)]
            if not (weight := _dot(rises, rises)) or not math.isfinite(weight):
                continue
            factor = 1 + _dot(rises, gaps) / weight
            values = tuple(factor * value for value in chain.true(name))
            if (
                math.isfinite(factor)
                and _is_sound(chain, name, values)
                and _fits(curve, formula, chain, {name: values})
            ):
                yield {name: values}


def _dot(first: Sequence[float], second: Sequence[float]) -> float:
    return sum(one * other for one, other in zip(first, second, strict=True))
