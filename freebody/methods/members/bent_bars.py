"""A bent bar with legs along the axes, by hand: cuts, the unit-load method, and the force method for one support."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from freebody.mechanics.members.bent_bar import FREEDOMS, BentBar, PointLoad, load_along
from freebody.messages import message
from freebody.methods.members.spatial import Applied, force_table
from freebody.methods.structures.statics import offset
from freebody.problems.problem import Problem
from freebody.quantities.algebra.linear import collect
from freebody.quantities.expr import HALF, ONE, ZERO, Expr, Var, expr, total
from freebody.quantities.kinds import DISPLACEMENT, FORCE, MOMENT, ROTATION
from freebody.quantities.printing import name_tex
from freebody.quantities.units import Kind

_FLEXIBILITY = Kind("mm/kN", "in/kip")


@dataclass(frozen=True)
class Cut:
    """A place on the leg from `start` to `end`, at a share of its length."""

    start: str
    end: str
    share: Expr

    @property
    def key(self) -> tuple[object, ...]:
        return self.start, self.share.value

    def name(self, freedom: str) -> str:
        """M_z_AB is the moment about z at A, in the leg towards B."""
        leg = self.end + self.start if self.share.value == 1 else self.start + self.end
        inside = "" if self.share.value in (0, 1) else "_s"
        return f"{'M' if freedom[0] == 'm' else 'F'}_{freedom[-1]}_{leg}{inside}"


class BentBarMethod:
    """Actions are those of the far part on the part at the wall. Each step is written when it is first needed."""

    def __init__(self, p: Problem, bar: BentBar, suffix: str = "") -> None:
        self.p, self.bar, self.suffix = p, bar, suffix
        self.legs = list(pairwise(bar.nodes))
        self.loads = list(bar.loads)
        self.reactions: dict[tuple[str, str], Var] = {}
        self._actions: dict[tuple[object, ...], Expr] = {}
        self._last_cut: tuple[object, ...] = ()

    def _leg(self, start: str, end: str) -> tuple[int, Expr]:
        """The axis that it runs along, and its length."""
        steps = list(map(offset, self.bar.nodes[start], self.bar.nodes[end]))
        axis = next(axis for axis, step in enumerate(steps) if step)
        return axis, steps[axis] if steps[axis] > 0 else -steps[axis]

    def _place(self, cut: Cut) -> list[Expr]:
        ends = zip(self.bar.nodes[cut.start], self.bar.nodes[cut.end], strict=True)
        return [collect(first + cut.share * offset(first, last)) for first, last in ends]

    def _beyond(self, cut: Cut, loads: Sequence[PointLoad]) -> list[PointLoad]:
        order = list(self.bar.nodes)
        return [load for load in loads if order.index(load.node) >= order.index(cut.end)]

    def _forces(self, cut: Cut, loads: Sequence[PointLoad], with_line_load: bool) -> list[Applied]:
        origin, forces = self._place(cut), []
        for load in self._beyond(cut, loads):
            if any(load.force):
                arm = list(map(offset, origin, self.bar.nodes[load.node]))
                forces.append(Applied(message("at ${node}$", node=name_tex(load.node)), arm, [*map(expr, load.force)]))
        if not (with_line_load and any(self.bar.line_load)):
            return forces
        for start, end in self.legs[self.legs.index((cut.start, cut.end)) :]:
            passed = cut.share if start == cut.start else ZERO
            if length := collect((1 - passed) * self._leg(start, end)[1]):
                arm = list(map(offset, origin, self._place(Cut(start, end, collect((1 + passed) / 2)))))
                where = message("on ${leg}$", leg=f"{name_tex(start)} {name_tex(end)}")
                forces.append(Applied(where, arm, [q * length for q in map(expr, self.bar.line_load)]))
        return forces

    def _sum(self, cut: Cut, freedom: str, loads: Sequence[PointLoad], with_line_load: bool = False) -> Expr:
        index = FREEDOMS.index(freedom)
        couples = [load.moment[index - 3] for load in self._beyond(cut, loads)] if index >= 3 else []
        return total([*(force.action(index) for force in self._forces(cut, loads, with_line_load)), *couples])

    def formula(self, cut: Cut, freedom: str) -> Expr:
        """An internal action, after the words and the table for its cut."""
        if (*cut.key, freedom) in self._actions:
            return self._actions[*cut.key, freedom]
        if cut.key != self._last_cut:
            self._introduce(cut)
        return self._sum(cut, freedom, self.loads, with_line_load=True)

    def _introduce(self, cut: Cut) -> None:
        leg = f"{name_tex(cut.start)} {name_tex(cut.end)}"
        if cut.share.value in (0, 1):
            node = name_tex(cut.end if cut.share else cut.start)
            self.p.explain(message("**Cut ${leg}$ at ${node}$.** These forces lie beyond it:", leg=leg, node=node))
        else:
            said = message(
                "**Cut ${leg}$** at {share} of its length. These forces lie beyond it:", leg=leg, share=cut.share
            )
            self.p.explain(said)
        force_table(self.p, self._forces(cut, self.loads, with_line_load=True))
        if not self._last_cut:
            self.p.explain(
                message(
                    "Places are measured from the cut. The face on the wall's side carries the sum of these forces, "
                    "of their moments, and of any couples beyond it."
                )
            )
            self.p.equation(
                r"M_x = \sum (y F_z - z F_y), \quad M_y = \sum (z F_x - x F_z), \quad M_z = \sum (x F_y - y F_x)"
            )
        self._last_cut = cut.key

    def adopt(self, cut: Cut, freedom: str, step: Expr) -> None:
        """Let later steps build on this one."""
        self._actions[*cut.key, freedom] = step

    def action(self, cut: Cut, freedom: str) -> Expr:
        """The step for an internal action."""
        if (*cut.key, freedom) not in self._actions:
            if self._sum(cut, freedom, self.loads, with_line_load=True).is_literal_zero:
                return ZERO
            kind = MOMENT if freedom[0] == "m" else FORCE
            self.adopt(cut, freedom, self.p.step(cut.name(freedom) + self.suffix, self.formula(cut, freedom), kind))
        return self._actions[*cut.key, freedom]

    def _work(self, real: Callable[[Cut, str], Expr], unit_load: PointLoad, curved: bool) -> dict[str, Expr]:
        """By leg and action, the integral of real times virtual over the stiffness. `curved` ones are parabolas."""
        bar, terms = self.bar, {}
        for start, end in self.legs:
            along, length = self._leg(start, end)
            first, middle, last = (Cut(start, end, share) for share in (ZERO, HALF, ONE))
            stiffnesses = dict.fromkeys(FREEDOMS[3:], expr(bar.EI)) | {FREEDOMS[3 + along]: expr(bar.GJ)}
            if bar.EA is not None:
                stiffnesses[FREEDOMS[along]] = bar.EA
            for freedom, stiffness in stiffnesses.items():
                m0, m, m1 = (self._sum(cut, freedom, [unit_load]) for cut in (first, middle, last))
                if not (m0 or m1):
                    continue
                if freedom == FREEDOMS[3 + along]:
                    product = real(first, freedom) * m0 * length / stiffness
                elif freedom == FREEDOMS[along]:
                    product = real(middle if curved else first, freedom) * m0 * length / stiffness
                elif curved:
                    weighted = ((first, m0), (middle, 4 * m), (last, m1))
                    product = total([real(cut, freedom) * w for cut, w in weighted if w]) * length / (6 * stiffness)
                else:
                    weighted_ends = ((first, collect(2 * m0 + m1)), (last, collect(m0 + 2 * m1)))
                    product = (
                        total([real(cut, freedom) * w for cut, w in weighted_ends if w]) * length / (6 * stiffness)
                    )
                if not product.is_literal_zero:
                    terms[f"{start}{end}_{freedom}"] = product
        return terms

    def _explain_integrals(self) -> None:
        self.p.explain(
            message(
                r"Each leg adds $\int M m/(EI)\,ds$ for bending about either axis, and $M m \ell/(GJ)$ about its own, "
                r"where $m$ is the moment from the unit load. Simpson's rule gives the integrals exactly."
            )
        )
        if self.bar.EA is not None:
            self.p.explain(message(r"Its normal force adds $\int N n/(EA)\,ds$."))

    def _summed(self, letter: str, terms: dict[str, Expr], kind: Kind) -> Expr:
        return total([self.p.step(f"{letter}_{where}", term, kind) for where, term in terms.items()])

    def movement(self, node: str, freedom: str) -> Expr:
        """The sum that gives a displacement or a rotation, after the steps for its terms."""
        terms = self._work(self.action, load_along(node, freedom, ONE), any(self.bar.line_load))
        at, axis = name_tex(node), freedom[-1]
        if freedom[0] == "m":
            self.p.explain(message("**Rotation.** Put a unit couple about ${axis}$ on ${node}$.", axis=axis, node=at))
        else:
            self.p.explain(
                message("**Displacement.** Put a unit force along ${axis}$ on ${node}$.", axis=axis, node=at)
            )
        self._explain_integrals()
        return self._summed("phi", terms, ROTATION) if freedom[0] == "m" else self._summed("delta", terms, DISPLACEMENT)

    def flexibility(self, node: str, axis: str) -> Expr:
        """How far a unit force moves its own point, with the wall as the only support."""
        unit_load = load_along(node, axis, ONE)
        return total(self._work(lambda cut, freedom: self._sum(cut, freedom, [unit_load]), unit_load, False).values())

    def release(self, node: str, axis: str) -> None:
        """Find the force of the only further support."""
        self.p.explain(
            message(
                r"**Force method.** Without the support at ${node}$, the loads move it by $\delta_0$ along ${axis}$, "
                r"and a unit force there by $\delta_1$. The support's force undoes $\delta_0$.",
                node=name_tex(node),
                axis=axis,
            )
        )
        released = BentBarMethod(self.p, self.bar, suffix="_0")
        terms = self._work(released.action, load_along(node, axis, ONE), any(self.bar.line_load))
        self._explain_integrals()
        gap = self.p.step("delta_0", self._summed("delta_0", terms, DISPLACEMENT), DISPLACEMENT)
        flexibility = self.p.step("delta_1", self.flexibility(node, axis), _FLEXIBILITY, show="numbers")
        self.add_reaction(node, axis, self.p.step(f"{node}_{axis}", -gap / flexibility, FORCE))

    def add_reaction(self, node: str, axis: str, size: Var) -> None:
        self.reactions[node, axis] = size
        self.loads.append(load_along(node, axis, size))
