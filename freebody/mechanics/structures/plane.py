"""The solver for plane structures: the force method, with the redundants found by elimination.

The unknowns are each member's N/L and end moments, and the reactions. In these the equilibrium equations
are rational in the coordinates, so square roots enter only through loads and flexibilities.
Linear, small displacements, no shear deformation.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

from freebody.errors import InputError
from freebody.mechanics.algebra import elimination as algebra
from freebody.mechanics.algebra.elimination import CONSTANT, Element, Polynomial, Vector, plus, times, value_at
from freebody.mechanics.structures import idle_movements
from freebody.mechanics.structures.solution import Solution
from freebody.mechanics.structures.structure import (
    Couple,
    Force,
    Heating,
    LineLoad,
    Member,
    Misfit,
    Scalar,
    Settlement,
    Structure,
    scalars,
    stand_in,
)

# Exact elimination costs about 4^radicands * redundants^3; beyond this, roots are rounded.
_MOST_EXACT_WORK = 4096


class Mechanism(InputError):
    """The structure can move without straining any member."""


def solve(structure: Structure, *, exact: bool = True) -> Solution:
    """Reactions, internal forces and displacements.

    Results are Fractions or SymPy values; `Solution.closed_form` is False where roots had to be rounded,
    and then they hold to 30 digits. With `exact=False` they are floats, which is quick and serves drawings.
    """
    if not exact:
        return _Analysis(structure, algebra.Floats(), stand_in).solution()

    from freebody.mechanics.algebra.surds import Field, NotClosedForm, radicands
    from freebody.quantities.algebra import symbolic

    values = [symbolic.exact(value) for value in scalars(structure)]
    for closed_form in (True, False):
        try:
            analysis = _Analysis(structure, Field(values, closed_form), symbolic.exact)
        except NotClosedForm:
            continue
        roots = len(radicands(span.length for span in analysis.spans.values()))
        if not (closed_form and roots) or 4**roots * len(analysis.states) ** 3 <= _MOST_EXACT_WORK:
            return analysis.solution()
    raise InputError(
        "these symbols give no closed form. Write coordinates as sums, such as a and a + b, and angles as numbers."
    )


def solve_once(structure: Structure) -> Solution:
    """In floats. A problem's figures, its what-if and its key share this solution, so the model must not change."""
    if "solution" not in structure.kept:
        structure.kept["solution"] = solve(structure, exact=False)
    solution: Solution = structure.kept["solution"]
    return solution


def redundancy(structure: Structure) -> tuple[int, int]:
    """The numbers of redundants and of independent mechanisms, by the rank of the equilibrium equations."""
    analysis = _Analysis(structure, algebra.Floats(), stand_in)
    return len(analysis.states), analysis.mechanisms


class _Span:
    """One member's geometry and loads. s runs from 0 at its start to 1 at its end."""

    def __init__(self, member: Member, dx: Element, dy: Element, field: Any, number: Any) -> None:
        self.member, self.dx, self.dy, self.zero = member, dx, dy, field.zero
        self.square = dx * dx + dy * dy
        self.length = field.root(self.square)
        self.bending = field.one / number(member.EI) if member.bends else field.zero
        self.stretching = field.zero if member.EA is None else field.one / number(member.EA)
        self.keys = [(member.ends, name) for name in ("N/L", *member.ends)]
        # What the loads give where all three unknowns are zero.
        self.free_axial: Polynomial = [field.zero]
        self.free_moment: Polynomial = [field.zero]
        self.free_elongation = self.free_curvature = field.zero

    def add_line_load(self, qx: Polynomial, qy: Polynomial) -> None:
        along = plus(times(qx, -self.dx), times(qy, -self.dy))
        across = plus(times(qx, -self.dy), times(qy, self.dx))
        self.free_axial = plus(self.free_axial, algebra.integral(along))
        self.free_moment = plus(self.free_moment, times(algebra.sag(across), self.length))

    def forces(self, x: Vector, loaded: bool) -> tuple[Polynomial, Polynomial]:
        """N(s) and M(s)."""
        n, first, last = (x.get(key, self.zero) for key in self.keys)
        axial, moment = [n * self.length], [first, last - first]
        return (plus(axial, self.free_axial), plus(moment, self.free_moment)) if loaded else (axial, moment)

    def strains(self, x: Vector, loaded: bool) -> tuple[Polynomial, Polynomial]:
        """The axial strain and the curvature."""
        axial, moment = self.forces(x, loaded)
        strain, curvature = times(axial, self.stretching), times(moment, self.bending)
        if not loaded:
            return strain, curvature
        return plus(strain, [self.free_elongation / self.length]), plus(curvature, [self.free_curvature])

    def deformations(self, x: Vector, loaded: bool) -> Vector:
        """What each of the three unknowns does work on."""
        strain, curvature = self.strains(x, loaded)
        whole, far = _mean(curvature), _mean([self.zero, *curvature])
        values = (self.square * _mean(strain), self.length * (whole - far), self.length * far)
        return dict(zip(self.keys, values, strict=True))


def _mean(polynomial: Polynomial) -> Element:
    return value_at(algebra.integral(polynomial), 1)


class _Analysis:
    def __init__(self, structure: Structure, field: Any, convert: Callable[[Scalar], Any]) -> None:
        self.structure, self.field = structure, field
        self.number: Callable[[Scalar], Element] = lambda value: field.element(convert(value))
        self.at = {name: (self.number(x), self.number(y)) for name, (x, y) in structure.nodes.items()}
        self.spans = {m.ends: _Span(m, *self.offset(*m.ends), field, self.number) for m in structure.members}
        # One equation for each way a node can move: the forces on the node sum to zero.
        self.rows: dict[tuple[str, str], Vector] = {(node, axis): {} for node in self.at for axis in "xy"}
        self.unknowns: list[Any] = []
        self.compliance: Vector = {}
        self.settlements: Vector = {}
        self.add_supports()
        for load in structure.loads:
            self.add_load(load)
        for span in self.spans.values():
            self.add_member(span)
        self.particular, self.states = algebra.solve_linear(self.rows.values(), self.unknowns, field)
        self.mechanisms = len(self.rows) - len(self.unknowns) + len(self.states)

    def offset(self, start: str, end: str) -> tuple[Element, Element]:
        (x0, y0), (x1, y1) = self.at[start], self.at[end]
        return self.field.difference(x1, x0), self.field.difference(y1, y0)

    def add(self, node: str, axis: str, key: Any, value: Element) -> None:
        row = self.rows.setdefault((node, axis), {})
        row[key] = self.field.difference(row[key], -value) if key in row else value

    def add_supports(self) -> None:
        for node, support in self.structure.supports.items():
            for axis in self.structure.holds(node):
                self.unknowns.append((node, axis))
                self.add(node, axis, (node, axis), self.field.one)
                stiffness = getattr(support, f"k{axis}", None)
                flexible = self.field.zero if stiffness is None else self.field.one / self.number(stiffness)
                self.compliance[node, axis] = flexible

    def add_load(self, load: Any) -> None:
        number = self.number
        if isinstance(load, Force):
            self.add(load.node, "x", CONSTANT, number(load.fx))
            self.add(load.node, "y", CONSTANT, number(load.fy))
        elif isinstance(load, Couple):
            if moment := number(load.m):
                self.add(load.node, "m", CONSTANT, moment)
        elif isinstance(load, Settlement):
            moves = {(load.node, axis): move for axis in "xym" if (move := number(getattr(load, axis)))}
            if not moves.keys() <= self.compliance.keys():
                raise InputError(f"node {load.node} cannot settle that way: no support holds it so.")
            algebra.subtract(self.settlements, moves, -self.field.one, self.field)
        else:
            for piece in self.structure.path(load.start, load.end):
                ends = self.structure.member(*piece).ends
                self.add_member_load(load, self.spans[ends], with_load=ends == piece)

    def add_member_load(self, load: LineLoad | Heating | Misfit, span: _Span, with_load: bool) -> None:
        number = self.number
        dx, dy = self.offset(load.start, load.end)
        # Where the member's ends lie along the load, from 0 to 1.
        offsets = [self.offset(load.start, node) for node in span.member.ends]
        first, last = ((x * dx + y * dy) / (dx * dx + dy * dy) for x, y in offsets)
        if isinstance(load, LineLoad):
            ends = [(number(q[0]), number(q[1]) - number(q[0])) for q in (load.qx, load.qy)]
            span.add_line_load(*([q + rise * first, rise * (last - first)] for q, rise in ends))
        elif isinstance(load, Misfit):
            span.free_elongation += number(load.excess) * (last - first if with_load else first - last)
        else:
            span.free_elongation += number(load.alpha) * number(load.dT) * span.length
            curvature = number(load.alpha) * number(load.dT_bottom_minus_top) / number(load.depth)
            upright = with_load != self.structure.runs_left(load.start, load.end)
            span.free_curvature += curvature if upright else -curvature

    def add_member(self, span: _Span) -> None:
        start, end = span.member.ends
        slope = algebra.derivative(span.free_moment) if len(span.free_moment) > 2 else []
        ways = ("x", span.dx, -span.dy / span.square), ("y", span.dy, span.dx / span.square)
        self.unknowns.append(span.keys[0])
        for axis, along, across in ways:
            self.rows[start, axis][span.keys[0]], self.rows[end, axis][span.keys[0]] = along, -along
            if slope:
                pull = value_at(span.free_axial, 1) * along / span.length
                self.add(start, axis, CONSTANT, -slope[0] * across)
                self.add(end, axis, CONSTANT, value_at(slope, 1) * across - pull)
        for node, key, sign in ((start, span.keys[1], 1), (end, span.keys[2], -1)):
            if span.member.carries_moment(node):
                self.unknowns.append(key)
                self.add(node, "m", key, self.field.one * sign)
                for axis, _, across in ways:
                    self.rows[start, axis][key], self.rows[end, axis][key] = across * sign, across * -sign

    def deformations(self, x: Vector, loaded: bool) -> Vector:
        result = {key: x[key] * flexible for key, flexible in self.compliance.items() if key in x}
        if loaded:
            algebra.subtract(result, self.settlements, self.field.one, self.field)
        for span in self.spans.values():
            if loaded or any(key in x for key in span.keys):
                result |= span.deformations(x, loaded)
        return result

    def rigid_deformations(self, x: Vector, loaded: bool) -> Vector:
        """Where rigid members leave forces open, they share them as if all had one very large EA."""
        rigid = [span for span in self.spans.values() if span.member.EA is None]
        return {span.keys[0]: span.square * _mean(span.forces(x, loaded)[0]) for span in rigid}

    def make_compatible(
        self, x: Vector, states: list[Vector], deform: Callable[[Vector, bool], Vector]
    ) -> list[Vector]:
        """Add self-stress to x until no state does work on the deformations; returns the states left open."""
        if not states:
            return []
        columns = {j: deform(state, False) for j, state in enumerate(states)} | {CONSTANT: deform(x, True)}
        equations = [{j: algebra.dot(state, e, self.field) for j, e in columns.items()} for state in states]
        amounts, free = algebra.solve_linear(equations, range(len(states)), self.field)
        if amounts is None:
            raise InputError(
                "members that keep their length cannot take up the heating, misfit or settlement. Give them an EA."
            )
        left: list[Vector] = [{} for _ in free]
        for vector, combination in ((x, amounts), *zip(left, free, strict=True)):
            for j, amount in combination.items():
                algebra.subtract(vector, states[j], -amount, self.field)
        return left

    def movements(self, deformations: Vector, keys: list[Any]) -> tuple[Vector | None, list[Vector]]:
        """Node movements that fit the deformations: the transpose of equilibrium."""
        equations: dict[Any, Vector] = {key: {CONSTANT: deformations.get(key, 0)} for key in keys}
        for freedom, row in self.rows.items():
            for key in row.keys() & equations.keys():
                equations[key][freedom] = row[key]
        return algebra.solve_linear(equations.values(), list(self.rows), self.field)

    def mechanism(self) -> Mechanism:
        mode = self.movements({}, self.unknowns)[1][0]
        words = {"x": "move sideways", "y": "move up and down", "xy": "move", "": "turn"}
        moving: dict[str, list[str]] = {}
        for node in self.at:
            if any((node, axis) in mode for axis in "xym"):
                moving.setdefault(words["".join(a for a in "xy" if (node, a) in mode)], []).append(node)
        moves = "; ".join(f"{', '.join(nodes)} can {how}" for how, nodes in moving.items())
        return Mechanism(f"the structure is a mechanism: {moves}. Add a support or a member, or remove a hinge.")

    def require_fixed_moments(self, open_states: list[Vector]) -> None:
        """Nothing decides how rigid members share a load that they could carry in several ways."""
        rigid = [span for span in self.spans.values() if span.member.is_rigid]
        undecided = [span for span in rigid if any(key in state for state in open_states for key in span.keys[1:])]
        if undecided:
            names = ", ".join("".join(span.member.ends) for span in undecided)
            raise InputError(
                f"nothing decides the moments in the rigid members {names}, which are held more often than they need. "
                "Give them an EI, or put a spring or a bar with an EA in the place of a support."
            )

    def loose_freedoms(self, x: Vector) -> frozenset[tuple[str, str]]:
        """The movements that nothing resists. They are refused unless they are of no account."""
        if not self.mechanisms:
            return frozenset()
        size = self.field.size
        modes = [{key: size(move) for key, move in mode.items()} for mode in self.movements({}, self.unknowns)[1]]
        tensions = {ends: size(_mean(span.forces(x, True)[0])) for ends, span in self.spans.items()}
        points = {node: complex(size(across), size(up)) for node, (across, up) in self.at.items()}
        if not idle_movements.are_harmless(self.structure, points, modes, tensions):
            raise self.mechanism()
        return frozenset(key for mode in modes for key in mode)

    def solution(self) -> Solution:
        if self.particular is None:
            raise self.mechanism()
        x = dict(self.particular)
        open_states = self.make_compatible(x, self.states, self.deformations)
        self.require_fixed_moments(open_states)
        self.make_compatible(x, open_states, self.rigid_deformations)
        loose = self.loose_freedoms(x)
        reactions = {key: x.get(key, self.field.zero) for key in self.compliance}
        # Many callers want forces alone, so movements are found on demand.
        moves = cache(lambda: self.node_movements(x))

        @cache
        def curves(ends: tuple[str, str], moving: bool) -> dict[str, Polynomial]:
            return self.shape(self.spans[ends], x, moves()) if moving else self.internal_forces(self.spans[ends], x)

        lengths = {ends: span.length for ends, span in self.spans.items()}
        return Solution(self.structure, self.field, reactions, lengths, moves, curves, loose)

    def node_movements(self, x: Vector) -> Vector:
        # Each state ends with its own redundant; the other unknowns alone fix the movements.
        redundants = {next(reversed(state)) for state in self.states}
        found = self.movements(self.deformations(x, True), [key for key in self.unknowns if key not in redundants])[0]
        assert found is not None
        return {freedom: found.get(freedom, self.field.zero) for freedom in self.rows}

    def internal_forces(self, span: _Span, x: Vector) -> dict[str, Polynomial]:
        axial, moment = span.forces(x, True)
        return {"N": axial, "V": times(algebra.derivative(moment), self.field.one / span.length), "M": moment}

    def shape(self, span: _Span, x: Vector, moves: Vector) -> dict[str, Polynomial]:
        strain, curvature = span.strains(x, True)
        # Movements away from the chord, along it and across it, as shares of the length.
        along = plus(algebra.integral(strain), [span.zero, -_mean(strain)])
        across = times(algebra.sag(curvature), span.length)
        start, end = span.member.ends
        u, v = ([moves[start, axis], moves[end, axis] - moves[start, axis]] for axis in "xy")
        return {
            "ux": plus(u, times(along, span.dx), times(across, -span.dy)),
            "uy": plus(v, times(along, span.dy), times(across, span.dx)),
            "rotation": plus([(span.dx * v[1] - span.dy * u[1]) / span.square], algebra.derivative(across)),
        }
