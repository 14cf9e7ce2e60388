"""The hand methods for a displacement or a rotation of a [structure]."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING

from freebody.mechanics.structures.plane import solve
from freebody.mechanics.structures.structure import Heating, Misfit, Settlement, Structure
from freebody.messages import Text, listed, message, sentences
from freebody.methods.energy.member_forces import MemberForces, moment_steps, nodal_load
from freebody.methods.energy.truss_energy import Column, bar_table
from freebody.methods.energy.unit_load import unit_load
from freebody.methods.structures.statics import reaction_name
from freebody.methods.structures.trusses import Truss, bar_name
from freebody.problem_files.formulas import Arguments
from freebody.problem_files.structures.named_methods import DISPLACEMENT_METHODS
from freebody.problem_files.structures.solution.linkage import Linkage
from freebody.problem_files.worksheet import constant, named
from freebody.quantities.expr import ZERO, Expr, Var, total
from freebody.quantities.kinds import DISPLACEMENT, FORCE, LENGTH, NUMBER, ROTATION
from freebody.quantities.printing import name_tex

if TYPE_CHECKING:
    from freebody.problem_files.structures.solution.work import StructureWork

Route = Callable[[], Var]


@dataclass(frozen=True)
class Movement:
    """Of a node along x or y, or its rotation (axis m), as the step `own`. A `sign` of -1 counts it downward."""

    node: str
    axis: str
    own: str
    tex: str
    sign: int


def _title(wanted: Movement) -> Text:
    node = wanted.node
    if wanted.axis == "m":
        return message("**Rotation** of {node}.", node=f"${name_tex(node)}$")
    return message("**Displacement** of {node}.", node=f"${name_tex(node)}$")


def _probing_load(wanted: Movement, by_energy: bool) -> Text:
    axis = wanted.axis if wanted.sign > 0 else "-y"
    if by_energy:
        return {
            "x": message("Add a force $Q$ there, to the right, and set $Q = 0$ after differentiating."),
            "y": message("Add an upward force $Q$ there, and set $Q = 0$ after differentiating."),
            "-y": message("Add a downward force $Q$ there, and set $Q = 0$ after differentiating."),
            "m": message("Add an anticlockwise couple $Q$ there, and set $Q = 0$ after differentiating."),
        }[axis]
    return {
        "x": message("Apply a unit force there, to the right."),
        "y": message("Apply a unit force there, upward."),
        "-y": message("Apply a unit force there, downward."),
        "m": message("Apply a unit couple there, anticlockwise."),
    }[axis]


def _bar_sum(by_energy: bool) -> Text:
    if by_energy:
        return message(
            r"By Castigliano's theorem the movement is $\partial U / \partial Q = \sum N n \ell / (EA)$, "
            r"where $n = \partial N / \partial Q$ follows from equilibrium."
        )
    return message(
        r"It causes the bar forces $n$, which the joints give as before. Sum $N n \ell / (EA)$ over the bars."
    )


class Movements:
    """Builds on the forces that `work` has found."""

    def __init__(self, work: "StructureWork") -> None:
        self.work, self.sheet, self.model = work, work.sheet, work.model

    def routes(
        self, name: str, arguments: Arguments, own: str, tex: str, method: str | None, sign: int
    ) -> Iterator[Route]:
        """Those that the step allows, the handiest first."""
        if name != "displacement" and len(arguments) != 1:
            return
        work = self.work
        node, axis = map(str, (*arguments, "m")[:2])
        wanted = Movement(node, axis, own, tex, sign)
        is_open_to_frame = method is None or method in DISPLACEMENT_METHODS
        if is_open_to_frame and work.frame and (formula := work.frame.movement(node, axis)) is not None:
            yield partial(self._of_joint, sign * formula, wanted)
        if method in DISPLACEMENT_METHODS:
            return
        if work.linkage and work.linkage.is_rigid:
            yield partial(self._by_elongations, work.linkage, wanted, method)
        if (primary := work.primary) and (real := self._real):
            yield partial(self._by_moments, primary, real, wanted, method == "castigliano")
        if name == "displacement" and (truss := work.bars.truss):
            if not work.solver.symbols and self._moves_by_forces_alone:
                yield partial(self._by_table, truss, wanted, method == "castigliano")
            yield partial(self._of_truss, truss, wanted, method or "unit-load")

    def _of_joint(self, formula: Expr, wanted: Movement) -> Var:
        if isinstance(formula, Var) and named(formula).name == wanted.own:
            return formula
        kind = ROTATION if wanted.axis == "m" else DISPLACEMENT
        return self.sheet.step(wanted.own, formula, kind, tex=wanted.tex, why=_title(wanted), show="numbers")

    def _of_truss(self, truss: Truss, wanted: Movement, method: str) -> Var:
        linkage = Linkage(self.sheet, self.model, self.work.solver.symbols)
        linkage.forces |= truss.forces | {reaction_name(*key): step for key, step in truss.reactions.items()}
        return self._by_elongations(linkage, wanted, method)

    def _by_elongations(self, linkage: Linkage, wanted: Movement, method: str | None) -> Var:
        said = [message(r"It follows from the elongations $\delta$ by geometry.")]
        if method == "castigliano":
            said = [message(r"By Castigliano's theorem it is $\sum (\partial N / \partial Q)\,\delta$.")]
        elif method:
            said = [message(r"It causes the forces $n$. Sum $n\,\delta$, where $\delta$ is an elongation.")]
        probe = _probing_load(wanted, method == "castigliano") if method else ""
        self.sheet.explain(sentences(_title(wanted), probe, *said))
        return linkage.movement(wanted.node, wanted.axis, wanted.own, wanted.tex, wanted.sign)

    @property
    def _moves_by_forces_alone(self) -> bool:
        """The table of N n l / (EA) has no place for heat, misfits, settlements or springs."""
        rigid = all(isinstance(support, str) for support in self.model.supports.values())
        return rigid and not any(isinstance(load, Heating | Misfit | Settlement) for load in self.model.loads)

    def _by_table(self, truss: Truss, wanted: Movement, by_energy: bool) -> Var:
        sheet, own, tex = self.sheet, wanted.own, wanted.tex
        sheet.explain(sentences(_title(wanted), _probing_load(wanted, by_energy), _bar_sum(by_energy)))
        virtual = solve(replace(self.model, loads=[nodal_load(wanted.node, wanted.axis, wanted.sign)]))
        bars = {bar_name(member.ends): member for member in self.model.members}
        N, lengths = ({bar: find(m.ends) for bar, m in bars.items()} for find in (truss.force, truss.length))
        n, shares = {}, {}
        for bar, member in bars.items():
            unit_force = constant(virtual.axial(*member.ends), sheet.unit(NUMBER), {}, virtual.closed_form)[0]
            n[bar] = sheet.step(f"{own}_n_{bar}", unit_force, NUMBER, show="none")
            share = N[bar] * n[bar] * lengths[bar] / member.EA if N[bar] and n[bar] and member.EA else ZERO
            shares[bar] = sheet.step(f"{own}_{bar}", share, DISPLACEMENT, show="none")
        columns = [Column(r"\ell", LENGTH, lengths), Column("N", FORCE, N), Column("n", NUMBER, n)]
        bar_table(truss, [*columns, Column(r"N n \ell/(EA)", DISPLACEMENT, shares, summed=True)])
        return sheet.step(own, total(filter(None, shares.values())), DISPLACEMENT, tex=tex, show="result")

    @cached_property
    def _real(self) -> MemberForces | None:
        reactions = self.work.reactions

        def end_forces() -> MemberForces:
            self.sheet.explain(message("**Forces at the members' ends**, from a cut at each."))
            return moment_steps(self.sheet, self.model, reactions)

        return self.sheet.attempt(end_forces)

    def _by_moments(self, primary: Structure, real: MemberForces, wanted: Movement, by_energy: bool) -> Var:
        said = [_title(wanted), _probing_load(wanted, by_energy)]
        if gone := [f"${name_tex(reaction_name(*key))}$" for key in self.work.redundant_reactions]:
            said.append(message("The structure may carry it without {redundants}.", redundants=listed(gone)))
        if by_energy:
            said.append(
                message(
                    r"By Castigliano's theorem the movement is $\partial U / \partial Q$, the sum of "
                    r"$\int M (\partial M / \partial Q) / (EI)\,dx$ over the members."
                )
            )
        else:
            said.append(message(r"It causes the moments $m$. Sum $\int M m / (EI)\,dx$ over the members."))
        if any(member.is_rigid for member in self.model.members):
            said.append(message("A rigid member adds nothing."))
        self.sheet.explain(sentences(*said))
        varied = "Q" if by_energy else ""
        place = wanted.node, wanted.axis, wanted.own
        sheet = self.work.energy_sheet
        return unit_load(sheet, primary, real, *place, sign=wanted.sign, tex=wanted.tex, varied=varied).total
