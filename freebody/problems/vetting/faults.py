"""What can be wrong with one variant."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from freebody.errors import InputError
from freebody.figures.primitives import Figure
from freebody.mechanics.structures.structure import stand_in
from freebody.problems.pages.blocks import TEXT_WIDTH, Equation
from freebody.problems.pages.lines import width
from freebody.problems.parts import ChoicePart, Part, ValuePart
from freebody.problems.second_routes import Overruled, Tie
from freebody.problems.variant import Variant
from freebody.problems.vetting import dimensions, readable
from freebody.problems.vetting.negative_sizes import negative_sizes
from freebody.problems.vetting.symbol_warnings import symbol_warnings
from freebody.quantities.expr import Expr, Var
from freebody.quantities.reworking import changed


@dataclass(frozen=True)
class Fault:
    """`kind` is one of those that docs/checking.md lists, such as crash, solver or dimension."""

    kind: str
    message: str


def disagreements(variant: Variant) -> Iterator[Fault]:
    """Steps whose value differs from what their second route finds."""
    for route in variant.routes:
        if isinstance(route, Overruled | Tie):
            continue
        var, found = route.var, stand_in(route.find())
        like = [abs(float(other)) for other in variant.variables.values() if other.dimension == var.dimension]
        allowed = route.within * abs(found) + 1e-12 * max(like, default=1.0)
        error = found - float(var)
        period = next((part.period for part in variant.value_parts if part.var is var and part.period), None)
        if not abs(math.remainder(error, float(period)) if period else error) <= allowed:
            yield Fault("solver", f"the steps give {var} = {float(var):.9g} in SI units, but the solver {found:.9g}")


def overruled(variant: Variant) -> Iterator[str]:
    """Steps whose hand method the solver overruled."""
    for route in variant.routes:
        if isinstance(route, Overruled):
            yield (
                f"a hand method and the solver differ on {route.var}. "
                "The key holds the solver's value, and the solution states it without the working."
            )


def ties(variant: Variant) -> Iterator[Fault]:
    """Parts whose answer rests on the sign of an extreme that occurs with both signs."""
    for route in variant.routes:
        if not isinstance(route, Tie) or not isinstance(route.var, Var):
            continue
        for part in variant.parts:
            if _rests_on_sign(part, route.var):
                yield Fault(
                    "tie",
                    f"{part.name} has no single right answer: the largest deflection occurs both upward and downward, "
                    "and the key takes only one. Ask for its size, with abs(), or for the deflection at a named point.",
                )


def _rests_on_sign(part: Part, extreme: Var) -> bool:
    def reversed_value(value: Expr) -> float:
        return float(changed(value, {extreme: -extreme}))

    try:
        if isinstance(part, ChoicePart) and part.scores:
            return reversed_value(part.scores[part.right]) < max(map(reversed_value, part.scores))
        return isinstance(part, ValuePart) and not math.isclose(reversed_value(part.var), float(part.var))
    except (InputError, ArithmeticError, ValueError):
        return True


def missing_givens(variant: Variant) -> Iterator[Fault]:
    for var in readable.missing_givens(variant):
        cause = f"an answer needs {var.name}, but neither the text nor the figure gives it."
        yield Fault("missing-given", f"{cause} Put {{{var.name}}} in the text.")


def wrong_dimensions(variant: Variant) -> Iterator[Fault]:
    for message in dimensions.misprints(variant):
        yield Fault("dimension", message)


def doubts(variant: Variant) -> list[str]:
    """What looks wrong in a variant about to be issued. Quick, and free of its numbers, so repeats are equal."""
    missing = (fault.message for fault in (*missing_givens(variant), *ties(variant)))
    return [*negative_sizes(variant), *missing, *overruled(variant), *variant.cautions, *own_symbols(variant)]


def own_symbols(variant: Variant) -> Iterable[str]:
    return symbol_warnings(variant.symbols) if variant.symbols else ()


def layout_faults(variant: Variant) -> Iterator[Fault]:
    options = [option for part in variant.page.parts for option in part.options]
    for block in (*variant.page.statement, *options, *variant.solution):
        if isinstance(block, Figure):
            for label in block.collisions:
                yield Fault("labels", f"the label ${label}$ touches a line or another label ({block.description[:40]})")
            room = TEXT_WIDTH / 2 - 8 if any(block is option for option in options) else TEXT_WIDTH
            if block.width > room or block.height > 200:
                yield Fault("layout", f"a figure of {block.width:.0f} by {block.height:.0f} mm does not fit the page")
        elif isinstance(block, Equation):
            lefts, rights = zip(*block.lines, strict=True)
            widths = [*map(width, rights[:-1]), width(f"{rights[-1]} {block.boxed}")]
            if max(map(width, lefts)) + max(widths) > TEXT_WIDTH - 6:
                yield Fault("layout", f"the line for ${lefts[0]}$ is wider than the page; split its step")
