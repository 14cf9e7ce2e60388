"""`moment_side`: every moment diagram lies on the side of the fibres that the solver finds stretched, or compressed."""

from collections.abc import Iterator

from freebody.checks.conventions.proof import Pair, Proof
from freebody.figures.primitives import Figure, MomentOrdinate, PlottedMoments
from freebody.mechanics.structures.plane import solve
from freebody.mechanics.structures.structure import Structure, stand_in
from freebody.problems.pages.blocks import ModelAnswer
from freebody.problems.parts import ChoicePart

# Of the largest ordinate.
_WITHIN = 1e-3


def _faults(pair: Pair) -> Iterator[str]:
    variant, side = pair.variant, pair.chosen.moment_side
    for block in (*variant.page.statement, *variant.solution):
        figure = block.figure if isinstance(block, ModelAnswer) else block
        for plotted in figure.moments if isinstance(figure, Figure) else ():
            if not _lies_on(side, plotted, _stretching(plotted)):
                yield f"a moment diagram does not lie on the {side} side"
    for part, printed in zip(variant.parts, variant.page.parts, strict=True):
        options = [option.moments[0] for option in printed.options if isinstance(option, Figure) and option.moments]
        if isinstance(part, ChoicePart) and options:
            true = _stretching(options[part.right])
            if [at for at, option in enumerate(options) if _lies_on(side, option, true)] != [part.right]:
                yield f"the right option of {part.id} is not the one diagram that lies on the {side} side"


def _stretching(plotted: PlottedMoments) -> list[complex]:
    """For each ordinate, a vector as long as the moment there, which points to the stretched fibres."""
    if not isinstance(model := plotted.model, Structure):
        return [one.way * -1j * one.moment for one in plotted.ordinates]
    solution = solve(model, exact=False)

    def by_solver(one: MomentOrdinate) -> complex:
        start, end = (complex(*model.points[node]) for node in one.ends)
        # The solver's moment stretches the underside, and in an upright member the walker's right.
        way = start - end if model.runs_left(*one.ends) else end - start
        return way / abs(way) * -1j * stand_in(solution.moment(*one.ends, one.share))

    return [by_solver(one) for one in plotted.ordinates]


def _lies_on(side: str | None, plotted: PlottedMoments, stretching: list[complex]) -> bool:
    """Whether it has the shape of those moments, and lies on that side of them."""
    tallest, largest = max(abs(one.drawn) for one in plotted.ordinates), max(map(abs, stretching))
    if not tallest or not largest:
        return not tallest
    for one, fibres in zip(plotted.ordinates, stretching, strict=True):
        is_stretched = (one.drawn * fibres.conjugate()).real > 0
        height = abs(one.drawn) / tallest * (1 if is_stretched == (side == "tension") else -1)
        if abs(height - abs(fibres) / largest) > _WITHIN:
            return False
    return True


PROOF = Proof("moment_side", ("tension", "compression"), _faults)
