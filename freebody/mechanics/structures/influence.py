"""Influence lines of a plane structure, each from one solution by the reciprocal theorem.

An ordinate is the effect of a unit force that acts downward there. Effects have the solver's signs: reactions
and displacements upward, rotations and clamp moments anticlockwise, tension and sagging positive, V = dM/dx.
"""

from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from typing import Any, Literal

from freebody.errors import InputError
from freebody.mechanics.algebra.elimination import Polynomial, plus, sag, times, value_at
from freebody.mechanics.structures.plane import solve
from freebody.mechanics.structures.structure import (
    Couple,
    Force,
    Heating,
    Load,
    Misfit,
    Scalar,
    Settlement,
    Structure,
    stand_in,
)

Quantity = Literal["reaction", "clamp", "axial", "shear", "moment", "displacement", "rotation"]
Curves = dict[tuple[str, str], Polynomial]

_MIDDLE = "the middle"


@dataclass(frozen=True)
class Effect:
    """A quantity at a node. An internal force is taken on the member from there to `towards`."""

    quantity: Quantity
    node: str
    towards: str = ""


@dataclass(frozen=True)
class InfluenceLine:
    """`curves` holds a polynomial for each member, in s from 0 at its start to 1 at its end."""

    structure: Structure
    effect: Effect
    curves: Curves

    def ordinate(self, start: str, end: str, s: Scalar = 0) -> Any:
        """For the force on this member, at the share `s` of the way from `start` to `end`."""
        ends = self.structure.member(start, end).ends
        return value_at(self.curves[ends], s if ends == (start, end) else 1 - s)

    def along(self, deck: Collection[str]) -> "InfluenceLine":
        """Only on the members between these nodes. With none named, it is the whole line."""
        kept = {ends: curve for ends, curve in self.curves.items() if not deck or all(end in deck for end in ends)}
        return replace(self, curves=kept)


def influence_line(structure: Structure, effect: Effect, *, exact: bool = True) -> InfluenceLine:
    """The structure's own loads play no part. `exact` is as for `solve`."""
    if effect.quantity in ("shear", "moment"):
        return InfluenceLine(structure, effect, _dislocated(structure, effect, exact))
    causes: dict[str, Load] = {
        "reaction": Settlement(effect.node, y=1),
        "clamp": Settlement(effect.node, m=1),
        "axial": Misfit(effect.node, effect.towards, -1),
        "displacement": Force(effect.node, fy=-1),
        "rotation": Couple(effect.node, -1),
    }
    if effect.quantity == "rotation" and structure.is_hinge(effect.node):
        raise InputError(f"the members at the hinge {effect.node} turn differently. Ask about another node.")
    moved = solve(replace(structure, loads=[causes[effect.quantity]]), exact=exact)
    return InfluenceLine(structure, effect, {m.ends: moved.curve(*m.ends, "uy") for m in structure.members})


def _dislocated(structure: Structure, effect: Effect, exact: bool) -> Curves:
    """The shape after a unit kink or slip at the section.

    To the rest of the structure, two uniform curvatures on the halves of the member are the same thing.
    """
    member = structure.member(effect.node, effect.towards)
    left, right = sorted(member.ends, key=structure.point)
    if member.EI is None or structure.point(left)[1] != structure.point(right)[1]:
        raise InputError(f"{left}-{right} is not a level beam, so it has no influence line of {effect.quantity}.")
    number = _converter(exact)
    (x0, y), (x1, _) = (map(number, structure.nodes[node]) for node in (left, right))
    length, at_left = x1 - x0, effect.node == left
    kink = (3 / length, -1 / length) if at_left else (-1 / length, 3 / length)
    curvatures = kink if effect.quantity == "moment" else (-4 / length**2, 4 / length**2)
    halves = [
        replace(member, start=node, end=_MIDDLE, hinge_at=(node,) if node in member.hinge_at else ())
        for node in (left, right)
    ]
    others = [other for other in structure.members if other is not member]
    bends = [Heating(h.start, _MIDDLE, 1, dT_bottom_minus_top=-k) for h, k in zip(halves, curvatures, strict=True)]
    nodes = {**structure.nodes, _MIDDLE: ((x0 + x1) / 2, y)}
    moved = solve(Structure(nodes, [*others, *halves], structure.supports, bends), exact=exact)

    rise = {node: moved.displacement(node, "y") for node in member.ends}
    if effect.quantity == "shear":
        rise[effect.node] += 1 if at_left else -1
    first, last = (moved.moment(node, _MIDDLE, 0) for node in member.ends)
    bow = times(sag([first, last - first]), length**2 / number(member.EI) if member.bends else 0)
    own = plus([rise[member.start], rise[member.end] - rise[member.start]], bow)
    return {m.ends: own if m is member else moved.curve(*m.ends, "uy") for m in structure.members}


def _converter(exact: bool) -> Callable[[Scalar], Any]:
    if not exact:
        return stand_in
    from freebody.quantities.algebra import symbolic

    return symbolic.exact
