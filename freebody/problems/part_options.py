"""The options of `Problem.ask_for`, checked against the step that it asks for."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from freebody.errors import InputError, did_you_mean
from freebody.keys.directions import DIRECTIONS, Direction
from freebody.problems.drawing.ranges import fixed
from freebody.problems.parts import Mistake, Sense
from freebody.problems.tolerance import AT_LEAST
from freebody.quantities.expr import (
    Expr,
    Value,
    Var,
    common_dimension,
    expr,
    quantity,
)


def require_direction(step: Var, positive: Direction | None, sense: Sense | None) -> None:
    if positive not in (None, *(("tension",) if sense else DIRECTIONS)):
        remedy = ' With sense = "tension", leave it out.' if sense else did_you_mean(str(positive), DIRECTIONS)
        raise InputError(f"'{positive}' cannot be the positive direction of '{step.name}'.{remedy}")


def wrong_values(
    step: Var, mistakes: Mapping[str, Value] | Sequence[Mistake[Value]] | None
) -> tuple[Mistake[Expr], ...]:
    """Those of a mapping have their numbers for ids."""
    if isinstance(mistakes, Mapping):
        mistakes = [Mistake(str(number), *mistake) for number, mistake in enumerate(mistakes.items(), 1)]
    wrong = tuple(Mistake(mistake.id, mistake.say, expr(mistake.gives)) for mistake in mistakes or ())
    for mistake in wrong:
        common_dimension(step, mistake.gives)
    return wrong


def amount_like(step: Var, text: str, what: str) -> Expr:
    """A bare number is in the step's unit."""
    value = fixed(text)
    amount = quantity(value[0], value.unit or step.unit)
    if amount.dimension != step.dimension:
        raise InputError(f"the {what} '{text}' does not fit '{step.name}'. Give it in {step.unit.text or 'no unit'}.")
    return amount


def margin_of(step: Var, tolerance: str | None) -> tuple[Fraction | Expr | None, bool]:
    """A share or an amount, and whether it gives way to a wider tolerance of the exam."""
    if not tolerance:
        return None, False
    widens, size = tolerance.startswith(AT_LEAST), tolerance.removeprefix(AT_LEAST)
    is_share = size.strip().endswith("%")
    if widens and (step.symbolic or not is_share):
        raise InputError(f"'at least' suits only a share of a number. Remove it from the tolerance of '{step.name}'.")
    margin = fixed(size)[0] / 100 if is_share else amount_like(step, size, "tolerance")
    if margin < 0:
        raise InputError(f"the tolerance of '{step.name}' is negative. Remove the sign.")
    return margin, widens


def limits_of(step: Var, possible: tuple[Value | None, Value | None]) -> tuple[Expr | None, Expr | None]:
    least, greatest = (None if limit is None else expr(limit) for limit in possible)
    common_dimension(step, *(limit for limit in (least, greatest) if limit is not None))
    return least, greatest
