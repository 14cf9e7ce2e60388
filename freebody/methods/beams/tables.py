"""The table of beam deflections, and superposition of its cases.

It serves a cantilever, or a simple span without overhangs, of one stiffness. Displacements are positive upward
and rotations anticlockwise. Where the model's EI is 1, they come out multiplied by EI.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from freebody.errors import InputError
from freebody.mechanics.structures.structure import Couple, Force, Heating, LineLoad, Load, Structure
from freebody.messages import Message, message
from freebody.methods.beams.stretches import sense, stations
from freebody.methods.structures.statics import distance
from freebody.problems.problem import Measured, Problem
from freebody.quantities.algebra.linear import collect
from freebody.quantities.expr import ZERO, Expr, Var, expr, same, total
from freebody.quantities.printing import name_tex

_LOAD_NAMES = {Force: "force", Couple: "couple", LineLoad: "line load", Heating: "heating"}


@dataclass(frozen=True)
class Case:
    """What one load does. `span` names its span, where there are several."""

    load: Load
    value: Expr
    span: str = ""

    @property
    def lead(self) -> Message:
        if self.span:
            leads = {
                Force: message(r"\text{force on } {span}", span=self.span),
                Couple: message(r"\text{couple on } {span}", span=self.span),
                LineLoad: message(r"\text{line load on } {span}", span=self.span),
                Heating: message(r"\text{heating on } {span}", span=self.span),
            }
        else:
            leads = {
                Force: message(r"\text{force}"),
                Couple: message(r"\text{couple}"),
                LineLoad: message(r"\text{line load}"),
                Heating: message(r"\text{heating}"),
            }
        return leads[type(self.load)]


@dataclass(frozen=True)
class _Beam:
    """Seen from the end `near`, which is the clamp if there is one."""

    structure: Structure
    near: str
    far: str
    EI: Expr

    @property
    def sense(self) -> int:
        return sense(self.structure, self.near, self.far)

    @property
    def length(self) -> Expr:
        return self.x(self.far)

    def x(self, node: str) -> Expr:
        return distance(self.structure, self.near, node)

    def rest(self, node: str) -> Expr:
        return distance(self.structure, node, self.far)

    def turned(self) -> "_Beam":
        return _Beam(self.structure, self.far, self.near, self.EI)

    def covered(self, load: LineLoad | Heating) -> tuple[str, str]:
        """The ends of a load, the nearer one first."""
        return (load.start, load.end) if self.x(load.start) < self.x(load.end) else (load.end, load.start)

    def curvature(self, load: Heating) -> Expr | None:
        whole = self.covered(load) == (self.near, self.far)
        return expr(load.alpha) * load.dT_bottom_minus_top / load.depth if whole else None


def displacements(structure: Structure, node: str) -> list[Case]:
    """What each load adds to the displacement of a node."""
    beam = _seen(structure, node)
    entry = _cantilever_displacement if len(structure.supports) == 1 else _span_displacement
    return _cases(structure, lambda load: entry(beam, load, node))


def rotations(structure: Structure, node: str) -> list[Case]:
    """What each load adds to the rotation of any node of a cantilever, or of an end of a span."""
    beam = _seen(structure, node)
    entry = _cantilever_slope if len(structure.supports) == 1 else _span_slope
    slopes = _cases(structure, lambda load: entry(beam, load, node))
    return [Case(case.load, beam.sense * case.value) for case in slopes]


def superpose(p: Problem, name: str, cases: Sequence[Case], kind: Measured, tex: str = "") -> Var:
    """Add a step for each case and one for their sum."""
    if len(cases) < 2:
        return p.step(name, total(case.value for case in cases), kind, tex=tex)
    shares = [
        p.step(
            f"{name}_{number}",
            case.value,
            kind,
            tex=f"{tex or name_tex(name)}^{{({number})}}",
            lead=case.lead,
        )
        for number, case in enumerate(cases, 1)
    ]
    return p.step(name, total(shares), kind, tex=tex, show="numbers")


def _seen(structure: Structure, node: str) -> _Beam:
    names, EI = stations(structure), expr(structure.members[0].EI)
    ends, kinds = (names[0], names[-1]), list(structure.supports.values())
    held = kinds == ["fixed"] or (len(kinds) == 2 and all(kind in ("pin", "roller") for kind in kinds))
    plain = all(same(member.EI, EI) and not member.hinge_at for member in structure.members)
    if not (held and plain and set(structure.supports) <= set(ends)):
        raise InputError("the table of deflections serves only a cantilever or a simple span of one stiffness.")
    near = node if node in structure.supports else next(iter(structure.supports))
    return _Beam(structure, near, ends[near == ends[0]], EI)


def _cases(structure: Structure, entry: Callable[[Load], Expr | None]) -> list[Case]:
    cases = []
    for load in structure.loads:
        if isinstance(load, LineLoad) and not any((*load.qx, *load.qy)):
            continue
        if (value := entry(load)) is None:
            raise InputError(f"the table of deflections has no case for this {_LOAD_NAMES.get(type(load), 'load')}.")
        cases.append(Case(load, value))
    return [case for case in cases if case.value]


def _uniform(load: LineLoad) -> Expr | None:
    return expr(load.qy[0]) if same(*load.qy) else None


def _cantilever_displacement(beam: _Beam, load: Load, node: str) -> Expr | None:
    x, EI = beam.x(node), beam.EI
    if isinstance(load, Force | Couple):
        inner, outer = sorted((x, beam.x(load.node)))
        if isinstance(load, Force):
            F = expr(load.fy)
            return F * x**3 / (3 * EI) if node == load.node else F * inner**2 * collect(3 * outer - inner) / (6 * EI)
        M = beam.sense * expr(load.m)
        return M * x**2 / (2 * EI) if inner is x else M * inner * collect(2 * x - inner) / (2 * EI)
    if isinstance(load, LineLoad) and (q := _uniform(load)) and beam.covered(load)[0] == beam.near:
        a = beam.x(beam.covered(load)[1])
        if x < a:
            return q * x**2 * (6 * a**2 - 4 * a * x + x**2) / (24 * EI)
        return q * a**4 / (8 * EI) if same(x, a) else q * a**3 * collect(4 * x - a) / (24 * EI)
    if isinstance(load, Heating) and (kappa := beam.curvature(load)) is not None:
        return kappa * x**2 / 2
    return None


def _cantilever_slope(beam: _Beam, load: Load, node: str) -> Expr | None:
    x, EI = beam.x(node), beam.EI
    if isinstance(load, Force):
        F, a = expr(load.fy), beam.x(load.node)
        return F * a**2 / (2 * EI) if x >= a else F * x * collect(2 * a - x) / (2 * EI)
    if isinstance(load, Couple):
        return beam.sense * expr(load.m) * min(x, beam.x(load.node)) / EI
    if isinstance(load, LineLoad) and (q := _uniform(load)) and beam.covered(load)[0] == beam.near:
        a = beam.x(beam.covered(load)[1])
        return q * a**3 / (6 * EI) if x >= a else q * x * (3 * a**2 - 3 * a * x + x**2) / (6 * EI)
    if isinstance(load, Heating) and (kappa := beam.curvature(load)) is not None:
        return kappa * x
    return None


def _span_displacement(beam: _Beam, load: Load, node: str) -> Expr | None:
    # The cases hold between the near end and the load, so look from the end for which that is so.
    patch_near = isinstance(load, LineLoad) and beam.covered(load)[1] != beam.far
    if patch_near or (isinstance(load, Force | Couple) and beam.x(load.node) < beam.x(node)):
        beam = beam.turned()
    L, x, EI = beam.length, beam.x(node), beam.EI
    if isinstance(load, Force):
        F, b = expr(load.fy), beam.rest(load.node)
        if node == load.node:
            return F * x**2 * b**2 / (3 * L * EI)
        return F * b * x * (L**2 - b**2 - x**2) / (6 * L * EI)
    if isinstance(load, Couple):
        b = beam.rest(load.node)
        return -beam.sense * expr(load.m) * x * (L**2 - (3 * b**2 if b else ZERO) - x**2) / (6 * L * EI)
    if isinstance(load, LineLoad) and (q := _uniform(load)):
        first, last = beam.covered(load)
        if (first, last) == (beam.near, beam.far):
            return q * x * (L**3 - 2 * L * x**2 + x**3) / (24 * EI)
        if last == beam.far and x <= beam.x(first):
            b = beam.rest(first)
            return q * b**2 * x * (2 * L**2 - b**2 - 2 * x**2) / (24 * L * EI)
    if isinstance(load, Heating) and (kappa := beam.curvature(load)) is not None:
        return -kappa * x * beam.rest(node) / 2
    return None


def _span_slope(beam: _Beam, load: Load, node: str) -> Expr | None:
    L, EI = beam.length, beam.EI
    if node != beam.near:
        raise InputError(f"the table gives the rotation of a span only at its ends, not at {node}.")
    if isinstance(load, Force):
        b = beam.rest(load.node)
        return expr(load.fy) * b * (L**2 - b**2) / (6 * L * EI)
    if isinstance(load, Couple):
        M, b = beam.sense * expr(load.m), beam.rest(load.node)
        if load.node == node:
            return M * L / (3 * EI)
        return -M * (L**2 - 3 * b**2) / (6 * L * EI) if b else -M * L / (6 * EI)
    if isinstance(load, LineLoad):
        return _line_load_slope(beam, load)
    if isinstance(load, Heating) and (kappa := beam.curvature(load)) is not None:
        return -kappa * L / 2
    return None


def _line_load_slope(beam: _Beam, load: LineLoad) -> Expr | None:
    L, EI, q = beam.length, beam.EI, _uniform(load)
    first, last = beam.covered(load)
    if (first, last) == (beam.near, beam.far):
        here, there = map(expr, load.qy if first == load.start else load.qy[::-1])
        return q * L**3 / (24 * EI) if q else (8 * here + 7 * there) * L**3 / (360 * EI)
    if q and last == beam.far:
        b = beam.rest(first)
        return q * b**2 * (2 * L**2 - b**2) / (24 * L * EI)
    if q and first == beam.near:
        a = beam.x(last)
        return q * a**2 * collect(2 * L - a) ** 2 / (24 * L * EI)
    return None
