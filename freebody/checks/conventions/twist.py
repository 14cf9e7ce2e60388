"""The proof of `twist`: each angle of twist is read from the page in its printed unit, against the solver."""

import math
import re
from collections.abc import Iterator

from freebody.checks.conventions.proof import Pair, Proof
from freebody.figures.primitives import Figure
from freebody.mechanics.members.bars import Shaft
from freebody.mechanics.structures.structure import stand_in
from freebody.problems.variant import Variant
from freebody.quantities.expr import Var, givens_of
from freebody.quantities.units import NONE

_ANSWER = re.compile(r"(-?[\d.]+)(?: \\times 10\^\{(-?\d+)\})?(\{\}\^\{\\circ\}|\\ \\mathrm\{rad\})")
# The answer is printed to four figures.
_ROUNDING = 6e-4


def _faults(pair: Pair) -> Iterator[str]:
    variant, wanted = pair.variant, pair.chosen.twist
    twists = [var for var in variant.steps if _is_twist(var, variant)]
    for var in twists:
        if var.unit.text != wanted and (variant.origin.is_built_in or var.name in variant.worked):
            yield f"the twist {var.name} is in {var.unit.text}, and not in {wanted}"
    answers = {part.name: part.answer for part in variant.page.parts}
    for var, route in ((var, route) for var in twists for route in variant.routes if route.var is var):
        if var.name in answers and (found := _ANSWER.fullmatch(answers[var.name].replace(r"\,", ""))):
            number = float(found[1]) * 10 ** int(found[2] or 0)
            radians = number if "rad" in found[3] else math.radians(number)
            if not math.isclose(radians, stand_in(route.find()), rel_tol=_ROUNDING, abs_tol=1e-12):
                yield f"the twist {var.name} is printed as {found[0]}, which is not the solver's"
    if wanted == "rad" and variant.origin.is_built_in and twists:
        for given in variant.page.shown:
            if isinstance(given, Var) and given.unit.text.startswith("deg/"):
                yield f"the rate of twist {given.name} is given in degrees"


def _is_twist(var: Var, variant: Variant) -> bool:
    """An angle that rests on a shear modulus, or in a lecturer's problem any angle of a shaft."""
    if not var.unit.is_angle or var.dimension != NONE or var.symbolic or var.name in variant.own.names:
        return False
    if variant.origin.is_built_in:
        return any(given.name.partition("_")[0] == "G" for given in givens_of(var))
    figures = (block for block in variant.page.statement if isinstance(block, Figure))
    return any(isinstance(model, Shaft) for figure in figures for model in figure.models)


PROOF = Proof("twist", ("deg", "rad"), _faults, own_mistakes=("degrees_for_radians",))
