"""What can be wrong with one variant."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from freebody.exams.signs import negative_sizes
from freebody.figures.primitives import Figure
from freebody.problems.blocks import TEXT_WIDTH, Equation
from freebody.problems.overruled import Overruled
from freebody.problems.variant import Variant
from freebody.problems.working import width
from freebody.quantities.expr import ONE, Var
from freebody.quantities.linear import linear_terms


@dataclass(frozen=True)
class Fault:
    """`kind` is crash, solver, missing-given, labels, layout, parts, zero, mistake, geometry or typesetting."""

    kind: str
    message: str


def disagreements(variant: Variant) -> Iterator[Fault]:
    """Steps whose value differs from what their second route finds."""
    for var, found in variant.disagreements():
        yield Fault("solver", f"the steps give {var} = {float(var):.9g} in SI units, but the solver {found:.9g}")


def overruled(variant: Variant) -> Iterator[tuple[str, str]]:
    """The name of each step whose hand method the solver overruled, and what to tell the user."""
    for route in variant.routes:
        if isinstance(route, Overruled):
            yield (
                str(route.var),
                f"a hand method gives {route.var} = {float(route.var):.6g} in SI units, but the solver "
                f"{route.find():.6g}. The key holds the solver's value, and the solution states it without the working",
            )


def doubts(variant: Variant) -> list[str]:
    """What looks wrong in this one variant, though it can be issued."""
    return [*negative_sizes(variant), *(f"{message}." for _, message in overruled(variant))]


def missing_givens(variant: Variant) -> Iterator[Fault]:
    """Givens that an answer needs, and that no sum or difference of values on the page yields."""
    shown = [linear_terms(value.tree) for value in variant.page.shown]
    shown = [{t: c for t, c in terms.items() if t[0] != "quantity" and t != ONE.tree} for terms in shown]
    needed = variant.needed_givens()
    columns = list(dict.fromkeys([*(term for terms in shown for term in terms), *(var.tree for var in needed)]))
    matrix = np.array([[float(terms.get(column, 0)) for column in columns] for terms in (*shown, {})])

    def readable(var: Var) -> bool:
        wanted = np.array([float(column == var.tree) for column in columns])
        return bool(np.allclose(matrix.T @ np.linalg.lstsq(matrix.T, wanted)[0], wanted, atol=1e-9))

    for var in needed:
        if not readable(var):
            yield Fault("missing-given", f"an answer needs {var.name}, but neither the text nor the figure gives it")


def layout_faults(variant: Variant) -> Iterator[Fault]:
    options = [option for part in variant.page.parts for option in part.options]
    for block in (*variant.page.statement, *options, *variant.solution):
        if isinstance(block, Figure):
            for label in block.collisions:
                yield Fault(
                    "labels",
                    f"the label ${label}$ touches a line or another label ({block.description[:40]})",
                )
            room = TEXT_WIDTH / 2 - 8 if any(block is option for option in options) else TEXT_WIDTH
            if block.width > room or block.height > 200:
                yield Fault("layout", f"a figure of {block.width:.0f} by {block.height:.0f} mm does not fit the page")
        elif isinstance(block, Equation):
            lefts, rights = zip(*block.lines, strict=True)
            widths = [*map(width, rights[:-1]), width(f"{rights[-1]} {block.boxed}")]
            if max(map(width, lefts)) + max(widths) > TEXT_WIDTH - 6:
                yield Fault("layout", f"the line for ${lefts[0]}$ is wider than the page; split its step")
