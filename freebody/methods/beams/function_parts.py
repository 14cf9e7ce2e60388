"""The extra parts that ask for V(x), M(x) and v(x) over a region of a beam."""

from collections.abc import Callable, Mapping
from functools import partial

from freebody.mechanics.structures.structure import Structure
from freebody.messages import message
from freebody.methods.beams.asking import Solved
from freebody.methods.beams.functions import BeamRegion, region_of, solver_value
from freebody.methods.beams.macaulay import ElasticLine
from freebody.methods.beams.stretches import stations
from freebody.problems.functions.parts import ask_function
from freebody.problems.kit import DISPLACEMENT, FORCE, LENGTH, MOMENT, Expr, Mistake, Problem


def offer_internal_forces(
    p: Problem, body: Structure, known: Mapping[tuple[str, str], Expr], solved: Solved, regions: Mapping[str, str]
) -> None:
    """`regions` gives the two nodes, from the left, for each ending of an id: {"span": "AB"} offers V_span and M_span.

    x runs from the left end of the `body`.
    """
    for ending, ends in regions.items():
        for what in ("shear", "moment"):
            p.extra(partial(_ask_internal_force, body, known, solved, what, ending, ends))


def offer_deflections(p: Problem, line: ElasticLine, solved: Solved, *regions: str) -> None:
    """The region "AB" has the id v_AB."""
    for ends in regions:
        p.extra(partial(_ask_deflection, line, solved, ends))


def _stretch(p: Problem, body: Structure, ends: str) -> BeamRegion:
    near, far = ends[0], ends[1]
    return BeamRegion(body, region_of(body, stations(body)[0], near, far, p.unit(LENGTH)), near, far)


def _check(solved: Solved, what: str, stretch: BeamRegion) -> Callable[[float], float]:
    return lambda x: solver_value(solved(), what, stretch.region.origin, (stretch.near, stretch.far), x)


def _ask_internal_force(
    body: Structure,
    known: Mapping[tuple[str, str], Expr],
    solved: Solved,
    what: str,
    ending: str,
    ends: str,
    p: Problem,
) -> None:
    stretch, is_shear = _stretch(p, body, ends), what == "shear"
    words, function, from_other_side = stretch.cuts(what, known)
    nodes = {"first": ends[0], "second": ends[1]}
    if is_shear:
        text = message("Shear force $V = dM/dx$ between ${first}$ and ${second}$.", **nodes)
    else:
        text = message("Bending moment between ${first}$ and ${second}$, sagging positive.", **nodes)
    letter = "V" if is_shear else "M"
    p.explain(words)
    ask_function(
        p,
        f"{letter}_{ends}",
        function,
        FORCE if is_shear else MOMENT,
        stretch.region,
        text,
        id=f"{letter}_{ending}",
        other_routes=[from_other_side],
        check=_check(solved, what, stretch),
        positive=None if is_shear else "sagging",
    )


def _ask_deflection(line: ElasticLine, solved: Solved, ends: str, p: Problem) -> None:
    stretch = _stretch(p, line.structure, ends)
    function = stretch.deflection(line)
    without_constant = function - line.C_1 * stretch.region.x / line.structure.members[0].EI
    p.explain(stretch.deflection_words(line))
    way, upward = line.way, _check(solved, "deflection", stretch)
    text = message("Displacement between ${first}$ and ${second}$, upward positive.", first=ends[0], second=ends[1])
    if way.is_down:
        text = message(
            "Displacement between ${first}$ and ${second}$, downward positive.", first=ends[0], second=ends[1]
        )
    ask_function(
        p,
        f"{way.letter}_{ends}",
        function,
        DISPLACEMENT,
        stretch.region,
        text,
        id=f"v_{ends}",
        points=2,
        mistakes=[
            Mistake("constant_left_out", message("The constant of integration $C_1$ was left out."), without_constant)
        ],
        check=lambda x: way.sign * upward(x),
        positive=way.positive,
    )
