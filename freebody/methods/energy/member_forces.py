"""The end moments and normal forces of all members, as the energy methods need them.

A member is walked to the right or, if upright, as it was defined. M is positive where it stretches the side on
the walker's right, as in the moment diagram. N is positive in tension.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from freebody.mechanics.structures.plane import solve
from freebody.mechanics.structures.structure import (
    Couple,
    Force,
    Heating,
    LineLoad,
    Load,
    Member,
    Misfit,
    Structure,
    scalars,
)
from freebody.methods.structures.statics import (
    applied,
    direction,
    held,
    intensity,
    load_kinds,
    position,
    reactions,
    side_of,
)
from freebody.problems.problem import Problem
from freebody.quantities.expr import ZERO, Expr, Var, givens_of, quantity, same, total
from freebody.quantities.kinds import FORCE, MOMENT
from freebody.quantities.reworking import changed

Ends = tuple[str, str]
Pair = tuple[Expr, Expr]


@dataclass(frozen=True)
class MemberForces:
    """By member, the values at its two ends. `axial` leaves out members whose length cannot change."""

    moments: dict[Ends, Pair]
    axial: dict[Ends, Pair]
    reactions: Mapping[tuple[str, str], Expr]


def walked(structure: Structure, member: Member) -> Ends:
    return (member.end, member.start) if structure.runs_left(*member.ends) else member.ends


def label(*nodes: str) -> str:
    return "".join(nodes).replace("_", "")


def line_load(structure: Structure, ends: Ends, across: bool = True) -> Pair:
    """At the member's two ends: the load towards the walker's right or, if not `across`, along the walk."""
    cos, sin = direction(structure, *ends)
    shares = {"x": sin, "y": -cos} if across else {"x": cos, "y": sin}
    bands = [load for load in structure.loads if isinstance(load, LineLoad)]
    bands = [load for load in bands if set(ends) in map(set, structure.path(load.start, load.end))]
    first, last = (
        total(intensity(structure, load, axis, node) * shares[axis] for load in bands for axis in "xy") for node in ends
    )
    return first, last


def member_forces(structure: Structure, known: Mapping[tuple[str, str], Expr] | None = None) -> MemberForces:
    """By cuts, from the `known` reactions or from reactions found on the side; closed loops go to the solver."""
    unknowns = sum(len(structure.holds(node)) for node in structure.supports)
    if len(structure.members) >= len(structure.nodes) or (known is None and unknowns > 3):
        return _solved(structure)
    if known is None:
        known = changed(reactions(Problem(""), structure), {})
    moments, axial = {}, {}
    for member in structure.members:
        ends = walked(structure, member)
        if member.EI is not None:
            first, last = (_cut(structure, known, ends, n, "M") if member.carries_moment(n) else ZERO for n in ends)
            moments[ends] = first, last
        if _stretches(structure, member):
            axial[ends] = _cut(structure, known, ends, ends[0], "N"), _cut(structure, known, ends, ends[1], "N")
    return MemberForces(moments, axial, known)


def unit_forces(structure: Structure, node: str, axis: str, sign: int = 1) -> MemberForces:
    """The forces per unit of a force along x or y, or of a couple (axis m), at a node."""
    one = quantity(1, "N*m" if axis == "m" else "N")
    found = member_forces(replace(structure, loads=[nodal_load(node, axis, sign * one), *_strains(structure)]))

    def scaled(pairs: dict[Ends, Pair]) -> dict[Ends, Pair]:
        return {ends: (first / one, last / one) for ends, (first, last) in pairs.items()}

    return MemberForces(scaled(found.moments), scaled(found.axial), {k: r / one for k, r in found.reactions.items()})


def nodal_load(node: str, axis: str, size: Any) -> Load:
    return Couple(node, size) if axis == "m" else Force(node, **{f"f{axis}": size})


def moment_steps(
    p: Problem, structure: Structure, known: Mapping[tuple[str, str], Expr] | None = None, *, unit_case: str = ""
) -> MemberForces:
    """As `member_forces`, with a step for each end force. M_BC is the moment at B in the member BC.

    `unit_case` opens the names of the steps of a unit load, whose moments are m.
    """
    found = member_forces(structure, known)
    prefix, letter, kind = (f"{unit_case}_m", "m", load_kinds(structure)[1]) if unit_case else ("moment", "M", MOMENT)
    at_node: dict[str, list[Expr]] = {}
    for ends, pair in found.moments.items():
        for node, value in zip(ends, pair, strict=True):
            at_node.setdefault(node, []).append(value)
    shared: dict[str, Expr] = {}

    def moment(node: str, far: str, value: Expr) -> Expr:
        if node in shared or not value:
            return shared.get(node, ZERO)
        single = all(same(value, other) for other in at_node[node]) and "m" not in structure.holds(node)
        tex = f"{letter}_{{{label(node) if single else label(node, far)}}}"
        # Under a unit force, a moment may be just a length, which is then named.
        is_length = bool(unit_case) and (isinstance(value, Var) or isinstance(-value, Var))
        step = p.step(f"{prefix}_{node}_{far}", value, kind, tex=tex, show="all" if is_length else "numbers")
        if single:
            shared[node] = step
        return step

    def normal(ends: Ends, first: Expr, last: Expr) -> Pair:
        if not first or not same(first, last):
            return first, last
        step = p.step(f"normal_{ends[0]}_{ends[1]}", first, FORCE, tex=f"N_{{{label(*ends)}}}", show="numbers")
        return step, step

    moments = {(a, b): (moment(a, b, first), moment(b, a, last)) for (a, b), (first, last) in found.moments.items()}
    return MemberForces(moments, {ends: normal(ends, *pair) for ends, pair in found.axial.items()}, found.reactions)


def _strains(structure: Structure) -> list[Load]:
    """A misfit of nothing for each heating and misfit, so that a unit load's normal forces are found too."""
    strains = [load for load in structure.loads if isinstance(load, Heating | Misfit)]
    return [Misfit(load.start, load.end, 0) for load in strains]


def _stretches(structure: Structure, member: Member) -> bool:
    return member.EA is not None or bool(_strains(structure))


def _cut(structure: Structure, known: Mapping[tuple[str, str], Expr], ends: Ends, node: str, name: str) -> Expr:
    """From the side of the cut that needs no reactions, or else from the one with fewer terms."""
    far_side = side_of(structure, node, ends[ends[0] == node])
    ahead = 1 if node == ends[0] else -1
    shares = dict(zip("xym", (*direction(structure, *ends), ZERO), strict=True))
    sides = []
    for nodes, cut, sign in ((far_side, node, ahead), (structure.nodes.keys() - far_side, None, -ahead)):
        actions = held(structure, known, nodes) + applied(structure, nodes, cut)
        terms = [a.about(position(structure, node)) if name == "M" else a.size * shares[a.axis] for a in actions]
        terms = [sign * term for term in terms if term]
        sides.append((not nodes.isdisjoint(structure.supports), len(terms), terms))
    return total(min(sides, key=lambda side: side[:2])[2])


def _solved(structure: Structure) -> MemberForces:
    from freebody.quantities.algebra.symbolic import from_sympy

    solution = solve(structure)
    symbols = {var.name: var for x in scalars(structure) if isinstance(x, Expr) for var in givens_of(x)}

    def amount(value: Any, measured_in: str) -> Expr:
        number, one = from_sympy(value, symbols), quantity(1, measured_in)
        return number.with_dimension(one.dimension) if number.symbolic else number * one

    moments, axial = {}, {}
    for member in structure.members:
        ends = walked(structure, member)
        if member.EI is not None:
            moments[ends] = amount(solution.moment(*ends, 0), "N*m"), amount(solution.moment(*ends, 1), "N*m")
        if _stretches(structure, member):
            axial[ends] = amount(solution.axial(*ends, 0), "N"), amount(solution.axial(*ends, 1), "N")
    keys = [(node, axis) for node in structure.supports for axis in structure.holds(node)]
    return MemberForces(moments, axial, {k: amount(solution.reaction(*k), "N*m" if k[1] == "m" else "N") for k in keys})
