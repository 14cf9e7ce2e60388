"""The unit-load method on a determinate frame, with the reactions and corner moments of each case written out."""

from dataclasses import replace

from freebody.figures.primitives import Figure
from freebody.figures.scene import View, beside
from freebody.figures.structures.diagrams import diagram
from freebody.figures.structures.moment_side import moment_side
from freebody.figures.structures.sketch import Sketch
from freebody.figures.structures.structure import cut_body, free_body
from freebody.mechanics.structures.plane import solve
from freebody.mechanics.structures.structure import Structure
from freebody.messages import message, sentences
from freebody.methods.energy.member_forces import MemberForces, line_load, moment_steps, nodal_load, walked
from freebody.methods.energy.unit_load import UnitLoad, unit_load
from freebody.methods.structures.statics import Reactions, distance, load_kinds, reactions, side_of
from freebody.problems.problem import Problem
from freebody.quantities.kinds import DISPLACEMENT, FORCE, MOMENT

_REAL_MOMENTS = {
    1: message(
        "**Real moments.** Cut at each corner, and take moments about the cut. A positive moment stretches the "
        "underside of the beam, and keeps to that face round the corners. Diagrams lie on the compressed side."
    ),
    -1: message(
        "**Real moments.** Cut at each corner, and take moments about the cut. A positive moment stretches the "
        "underside of the beam, and keeps to that face round the corners. Diagrams lie on the tension side."
    ),
}


def corner_moments(p: Problem, frame: Structure, known: Reactions) -> MemberForces:
    """The free bodies, steps and diagram of the real moments. The beam is BC, and A and D are the frame's ends."""

    def piece(corner: str, neighbour: str) -> Sketch:
        lies_left = (neighbour == "A") != frame.runs_left("B", "C")
        body = cut_body(frame, side_of(frame, corner, neighbour), corner, known, {}, width=34, height=24)
        return body.cut_face(corner, {"N": "N", "V": "V", "M": f"M_{corner}"}, anticlockwise=lies_left)

    p.explain(_REAL_MOMENTS[moment_side()])
    if len(frame.supports) == 1:
        p.diagram(lambda: piece("B", "C"))
        p.diagram(lambda: piece("C", "D"))
    else:
        p.diagram(lambda: beside(piece("B", "A"), piece("C", "D")))
    if len(frame.supports) == 1:
        p.explain(message("$M_{{AB}}$ is the moment in the column at $A$, from the loads beyond that cut."))
    found = moment_steps(p, frame, known)
    _peak_in_beam(p, frame, found)
    if not any(next(pair for ends, pair in found.moments.items() if "D" in ends)):
        p.explain(message("No force on $CD$ has a lever arm about $C$, so $M_C = 0$."))
    p.diagram(lambda: _moments(p, frame, "M"))
    return found


def _peak_in_beam(p: Problem, frame: Structure, found: MemberForces) -> None:
    """The steps for the peak that the diagram shows, if the shear force changes sign in the beam."""
    ends = walked(frame, frame.member("B", "C"))
    (left, right), (q, _), span = found.moments[ends], line_load(frame, ends), distance(frame, *ends)
    shear = q * span / 2 + (right - left) / span
    if 0 < shear < q * span:
        V = p.step(f"V_{ends[0]}", shear, FORCE, lead=message(r"\text{shear force in the beam}"))
        lead = message(r"\text{peak, where } V = 0")
        peak = p.step("M_peak", left + V**2 / (2 * q), MOMENT, lead=lead, tex=r"M_{\max}")
        p.verify(peak, lambda: solve(frame, exact=False).moment(*ends, float(V / (q * span))))


def movement(p: Problem, frame: Structure, real: MemberForces, node: str, axis: str, sign: int = 1) -> UnitLoad:
    """The working for `delta`, a node's displacement along x or y, or for `theta`, its rotation (axis m)."""
    name, case = "theta" if axis == "m" else "delta", replace(frame, loads=[nodal_load(node, axis, sign)])
    held: Reactions = {}
    p.diagram(lambda: free_body(case, held, width=60, height=32).dimensions(named=None))
    held |= reactions(p, case, suffix="_2" if axis == "m" else "_1", drawn=False)
    cutting = message("Cut at the ends of the members, and take the moments $m$ of what acts on one side.")
    names_members = len(frame.supports) == 1 or (axis == "m" and node in "BC")
    naming = message("With two letters, $m_{{ij}}$ is the moment at $i$ in the member $ij$.")
    p.explain(sentences(cutting, naming if names_members else ""))
    virtual = moment_steps(p, case, held, unit_case=name)
    p.diagram(lambda: _moments(p, case, "m"))
    kind, tex = "mrad" if axis == "m" else DISPLACEMENT, rf"\{name}_{node}"
    return unit_load(p, frame, real, node, axis, name, sign=sign, kind=kind, tex=tex, worked=virtual)


def _moments(p: Problem, case: Structure, symbol: str) -> Figure:
    view, measure = View.fitting(case.points.values(), 60, 36), p.unit(load_kinds(case)[1])
    return diagram(solve(case, exact=False), "M", measure, view, height=9, symbol=symbol).finish()
