"""What beam problems share: their sign conventions, which way they face, and a section that suits the loads."""

import math
from collections.abc import Mapping
from fractions import Fraction

from freebody.figures.diagrams import under_beam
from freebody.figures.primitives import Figure
from freebody.figures.structure import Sketch, free_body
from freebody.mechanics.plane import solve
from freebody.mechanics.solution import Solution
from freebody.mechanics.structure import Structure
from freebody.methods.statics import Reactions
from freebody.problems.kit import FORCE, MOMENT, SECOND_MOMENT, Expr, Kind, Problem, Var, between, collect

MOMENT_SIGN = "The bending moment $M$ is positive where the beam sags."
FORCE_SIGNS = (
    "The bending moment $M$ is positive where the beam sags, and the shear force is $V = dM/dx$, with $x$ to the right."
)
MOVEMENT_SIGNS = "Displacements are positive upward, and rotations anticlockwise."

# Rolled I-sections of common use have a depth of about 4.16 I^0.28, in metres.
_DEPTH, _GROWTH = 4.16, 0.28
_WORKING_STRESS, _YIELD_STRESS = 160e6, 245e6


def facing(p: Problem, stations: Mapping[str, Expr]) -> tuple[dict[str, Expr], int]:
    """The stations as given, with 1, or their mirror image, with -1."""
    if p.choose("facing", ["right", "left"]) == "right":
        return dict(stations), 1
    length = max(stations.values())
    return {name: collect(length - x) for name, x in stations.items()}, -1


def freed(structure: Structure, known: Reactions) -> Sketch:
    return free_body(structure, {key: var.tex for key, var in known.items()})


def with_diagrams(p: Problem, drawing: Sketch, solution: Solution) -> Figure:
    return under_beam(drawing, solution, {"V": p.unit(FORCE), "M": p.unit(MOMENT)})


def sized(p: Problem, name: str, kind: Kind, low: float, high: float, tex: str = "") -> Var:
    """A round given between two sizes in SI base units, for one that has to suit the others."""
    shown_in = p.unit(kind)
    low, high = low / float(shown_in.size), high / float(shown_in.size)
    step = Fraction(10) ** (math.floor(math.log10(low)) - 1)
    return p.given(
        name, between(math.ceil(low / step) * step, math.ceil(high / step) * step, step, shown_in.text), tex=tex
    )


def peak_moment(structure: Structure) -> float:
    return abs(float(solve(structure, exact=False).extreme("M", abs).value))


def second_moment(p: Problem, moment: float, name: str = "I") -> Var:
    """The I of a rolled steel section that carries this moment with some reserve."""
    least = (moment * _DEPTH / (2 * _WORKING_STRESS)) ** (1 / (1 - _GROWTH))
    I = sized(p, name, SECOND_MOMENT, least, 2.2 * least)
    require_elastic(p, I, moment)
    return I


def require_elastic(p: Problem, I: Expr, moment: float) -> None:
    p.require(moment * _DEPTH / 2 * float(I) ** (_GROWTH - 1) < _YIELD_STRESS, "the beam stays below yield")


def rolled_second_moment(depth: Expr) -> float:
    return float((float(depth) / _DEPTH) ** (1 / _GROWTH))
