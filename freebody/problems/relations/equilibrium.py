"""The equilibrium of a plane structure's free bodies, as relations between a problem's steps.

The loads are the same whatever the student's answers are, so they drop out.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import product

from freebody.errors import InputError
from freebody.mechanics.structures.structure import Structure
from freebody.problems.relations.forces import FORCE, MOMENT, Forces
from freebody.problems.relations.free_bodies import Cut, FreeBody, free_bodies
from freebody.problems.relations.virtual_work import Action, Terms, balances
from freebody.problems.variant import Variant
from freebody.quantities.units import NONE

# Beyond these, a structure is too large to be worked by hand, and a relation too long to be used.
_MOST_MEMBERS, _MOST_TERMS = 40, 4
# Stand for the shear force and the moment at a member's end.
_SHEAR, _BENDING = "?V", "?M"


def equilibrium_relations(structure: Structure, variant: Variant) -> list[str]:
    steps = [step for step in variant.steps if step.value and step.dimension in (FORCE, MOMENT, NONE)]
    steps = [step for step in steps if step.dimension != NONE or step.symbolic]
    asked = frozenset(part.name for part in variant.value_parts) & {step.name for step in steps}
    if len(asked) < 2 or len(structure.members) > _MOST_MEMBERS:
        return []
    try:
        forces = Forces(structure, steps, asked)
    except InputError:
        # A picture of a mechanism, as in a question on stability.
        return []
    found = []
    for body in free_bodies(structure, forces.known_cuts):
        for terms in balances(forces.on(body), asked):
            if not asked.isdisjoint(terms) and 2 <= len(terms) <= _MOST_TERMS:
                found.append(forces.written(terms))
    found += _peaks(forces)
    return [text for text in dict.fromkeys(found) if text]


def _peaks(forces: Forces) -> Iterator[str]:
    """The peak moment under a uniform load, as M + V^2/2q from either end of its member."""
    for at, member in enumerate(forces.structure.members):
        curve = forces.solved.curve(*member.ends, "M") if member.EI is not None else []
        if len(curve) < 3 or not curve[2] or any(curve[3:]) or not 0 < (place := -curve[1] / (2 * curve[2])) < 1:
            continue
        peak, length = curve[0] + curve[1] * place / 2, math.dist(*map(forces.structure.point, member.ends))
        for name in sorted(forces.asked):
            step = forces.steps[name]
            if step.symbolic or not math.isclose(abs(float(step)), abs(peak), rel_tol=1e-8):
                continue
            signed = name if float(step) * peak > 0 else f"-{name}"
            load = 2 * curve[2] / length**2
            for node, side, reach in ((member.start, 1, place * length), (member.end, -1, (place - 1) * length)):
                for shear, moment in _changes_at(forces, Cut(at, node), side):
                    # The root has no value, and so nothing follows, if the peak would lie beyond the member.
                    from_middle = f"{reach - side * length / 2:.9g} - {shear}/({load:.9g})"
                    on_member = f"0*sqrt({length / 2:.9g} - abs({from_middle}))"
                    yield f"{signed} - {moment} - ({reach:.9g})*{shear} + {shear}^2/({2 * load:.9g}) + {on_member}"


def _changes_at(forces: Forces, cut: Cut, side: int) -> Iterator[tuple[str, str]]:
    """Formulas for how far a student's shear force and moment at the cut are off, from the steps beyond it."""
    usual = forces.at_cuts[cut]
    (x0, y0), (x1, y1) = map(forces.structure.point, forces.structure.members[cut.member].ends)
    length = math.hypot(x1 - x0, y1 - y0)
    cos, sin = (x1 - x0) / length, (y1 - y0) / length
    marked = [
        Action(forces.wrench(cut.node, (cos, sin, 0)), ()),
        Action(forces.wrench(cut.node, (sin, -cos, 0)), ((_SHEAR, side),)),
        *(moment._replace(steps=((_BENDING, side),)) for moment in usual[2:]),
    ]
    for body in free_bodies(forces.structure, [cut]):
        if (cut, True) not in body.cuts:
            continue
        beyond = forces.on(FreeBody(body.nodes, body.cuts - {(cut, True)}))
        equations = list(balances([*marked, *beyond], forces.asked | {_SHEAR, _BENDING}))
        shears = [_change(forces, terms, _SHEAR) for terms in _giving(equations, _SHEAR, _BENDING)]
        moments = [_change(forces, terms, _BENDING) for terms in _giving(equations, _BENDING, _SHEAR)]
        yield from (pair for pair in product(shears, moments if len(usual) > 2 else ["0"]) if pair != ("0", "0"))


def _giving(equations: Sequence[Terms], wanted: str, other: str) -> list[Terms]:
    return sorted((terms for terms in equations if wanted in terms and other not in terms), key=len)[:2]


def _change(forces: Forces, terms: Terms, wanted: str) -> str:
    def size(name: str) -> float:
        return forces.size if name == _BENDING or name in forces.moments else 1

    factors = {name: -factor / terms[wanted] * size(wanted) / size(name) for name, factor in terms.items()}
    pieces = [
        f"({factors[name]:.9g})*({name} - ({float(forces.steps[name]):.12g}))" for name in terms if name != wanted
    ]
    return f"({' + '.join(pieces)})" if pieces else "0"
