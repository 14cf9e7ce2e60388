"""What beam problems share: their sign conventions, and a section that suits the loads."""

import math
from collections.abc import Callable, Mapping
from fractions import Fraction

from freebody.figures.diagrams import under_beam
from freebody.figures.primitives import Figure
from freebody.figures.sketch import Sketch
from freebody.figures.structure import free_body
from freebody.mechanics.plane import solve
from freebody.mechanics.solution import Solution
from freebody.mechanics.structure import Structure
from freebody.methods.statics import Reactions
from freebody.problems.kit import (
    BENDING_STIFFNESS,
    FORCE,
    MOMENT,
    SECOND_MOMENT,
    Expr,
    Kind,
    Problem,
    Var,
    between,
)
from freebody.quantities.numbers import as_fraction

MOMENT_SIGN = "The bending moment $M$ is positive where it stretches the underside."
FORCE_SIGNS = f"{MOMENT_SIGN} The shear force is $V = dM/dx$, with $x$ to the right."
MOVEMENT_SIGNS = "Displacements are positive upward, and rotations anticlockwise."

# Rolled I-sections of common use have a depth of about 4.16 I^0.28, in metres.
_DEPTH, _GROWTH = 4.16, 0.28
_WORKING_STRESS, _YIELD_STRESS = 160e6, 245e6
_NOISE = 1e-9

Size = Expr | float


def freed(structure: Structure, known: Reactions) -> Sketch:
    return free_body(structure, {key: var.tex for key, var in known.items()})


def ask_reaction(
    p: Problem, step: Var, solved: Callable[[], Solution], mistakes: Mapping[str, Expr] | None = None
) -> None:
    """Make a part of a vertical reaction, whose step is named like `A_y`."""
    node = step.name.removesuffix("_y")
    text = f"Vertical reaction at ${node}$, upward positive."
    p.ask_for(step, text, mistakes=mistakes, check=lambda: solved().reaction(node, "y"))


def with_diagrams(p: Problem, drawing: Sketch, solution: Solution) -> Figure:
    return under_beam(drawing, solution, {"V": p.unit(FORCE), "M": p.unit(MOMENT)})


def sized(p: Problem, name: str, kind: Kind, low: Size, high: Size, steps: tuple[float, float] | None = None) -> Var:
    """A round given between two sizes that follow from other givens. `steps` are for SI and US units."""
    shown_in = p.unit(kind)
    first, last = (float(size) / float(shown_in.size) for size in (low, high))
    step = as_fraction(steps[p.system == "US"]) if steps else Fraction(10) ** (math.floor(math.log10(first)) - 1)
    count = math.ceil(first / step - _NOISE), math.floor(last / step + _NOISE)
    p.require(count[0] <= count[1], f"a round {name} suits the other givens")
    return p.given(name, between(count[0] * step, count[1] * step, step, shown_in.text))


def bounded(p: Problem, name: str, kind: Kind, low: Size, high: Size, steps: tuple[float, float]) -> Var:
    """As `sized`, where a value that the exam file sets has to lie between the two sizes as well."""
    given = sized(p, name, kind, low, high, steps)
    suits = float(low) * (1 - _NOISE) <= float(given) <= float(high) * (1 + _NOISE)
    p.require(suits, f"{name} suits the other givens")
    return given


def stiffness(p: Problem, E: Var, I: Var) -> Var:
    """Add the step for EI, named after I."""
    units = "kN and m" if p.system == "SI" else "kip and ft"
    p.explain("**Stiffness.** Multiply {E=} by {I=}, and convert to {units}.", E=E, I=I, units=units)
    return p.step(f"E{I.name}", E * I, BENDING_STIFFNESS, show="numbers")


def notation(p: Problem, **lengths: str) -> None:
    """Say which distances the solution's symbols stand for."""
    p.explain("**Lengths.** " + ", ".join(f"${symbol} = {ends}$" for symbol, ends in lengths.items()) + ".")


def peak_moment(structure: Structure) -> float:
    return abs(float(solve(structure, exact=False).extreme("M", abs).value))


def second_moment(p: Problem, moment: float, name: str = "I", kind: Kind = SECOND_MOMENT) -> Var:
    """The I of a rolled steel section that carries this moment with some reserve."""
    least = (moment * _DEPTH / (2 * _WORKING_STRESS)) ** (1 / (1 - _GROWTH))
    I = sized(p, name, kind, least, 2.2 * least)
    require_elastic(p, I, moment)
    return I


def require_elastic(p: Problem, I: Expr, moment: float) -> None:
    p.require(moment * _DEPTH / 2 * float(I) ** (_GROWTH - 1) < _YIELD_STRESS, "the beam stays below yield")


def rolled_second_moment(depth: Expr) -> float:
    return float((float(depth) / _DEPTH) ** (1 / _GROWTH))
