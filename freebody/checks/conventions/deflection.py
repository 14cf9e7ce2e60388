"""`deflection`: every part that asks for a vertical deflection counts it in the chosen direction, and says so."""

import math
from collections.abc import Iterator

from freebody.checks.conventions.proof import Pair, Proof
from freebody.keys.directions import opposite, stated_direction
from freebody.problems.conventions.deflections import is_deflection
from freebody.problems.parts import FunctionPart, ValuePart

# By generator, the parts whose question changes with the direction, since a unit load or an unknown points along it.
_TURNED_WITH_IT = {
    "energy/truss": ("n_diagonal",),
    "indeterminate/stiffness": ("K_12",),
    "influence/continuous": ("EIf_B", "EIf_D"),
}


def _own_parts(pair: Pair) -> tuple[str, ...]:
    return _TURNED_WITH_IT.get(pair.variant.origin.id, ()) if pair.variant.origin.is_built_in else ()


def _faults(pair: Pair) -> Iterator[str]:
    variant, chosen = pair.variant, pair.chosen.deflection
    assert chosen, "a proof runs only where its setting has a value"
    # A lecturer's own direction stands, and earns a warning where it is the other one.
    for part, printed in zip(variant.parts, variant.printed_parts, strict=True) if variant.origin.is_built_in else ():
        if not isinstance(part, ValuePart | FunctionPart) or part.id in pair.own_steps:
            continue
        if is_deflection(part) and part.positive == opposite(chosen):
            yield f"{part.id} counts a deflection positive {part.positive}ward"
        if is_deflection(part) and stated_direction(printed.text, False) == opposite(chosen):
            yield f"the words of {part.id} count a deflection positive {opposite(chosen)}ward"
    before = {part.id: part.var for part in pair.unset.value_parts}
    for part in (part for part in variant.value_parts if part.id in _own_parts(pair)):
        is_verified = any(route.var is part.var for route in variant.routes)
        if not is_verified or not math.isclose(abs(float(part.var)), abs(float(before[part.id]))):
            yield f"{part.id} has another size than with no convention, or no second route for its sign"


# That mistake gives a bar's change in length, which has no up or down.
PROOF = Proof("deflection", ("down", "up"), _faults, _own_parts, own_mistakes=("unit_force_left_out",))
