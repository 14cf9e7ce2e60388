"""Bars, springs and at most one unbroken beam or frame: their forces by equilibrium and compatibility."""

from collections.abc import Iterator, Mapping
from functools import cached_property

from freebody.errors import InputError
from freebody.mechanics.algebra.elimination import CONSTANT, Floats, Vector, solve_linear
from freebody.mechanics.structures.kinematics import Exact, length_of
from freebody.mechanics.structures.structure import Heating, LineLoad, Member, Misfit, Structure
from freebody.messages import message, sentences
from freebody.methods.equations.elimination import Elimination, Unknown, sum_tex
from freebody.methods.equations.simultaneous import LinearEquation, solve_equations
from freebody.methods.slope_deflection.sway import settlement
from freebody.methods.structures.statics import (
    Action,
    Equilibrium,
    Reactions,
    applied,
    direction,
    distance,
    position,
    reaction_name,
)
from freebody.methods.structures.trusses import bar_name, far_end
from freebody.problem_files.worksheet import Worksheet, constant, named
from freebody.quantities.expr import ONE, ZERO, Expr, Var, expr, from_sympy, total
from freebody.quantities.kinds import DISPLACEMENT, FORCE, MOMENT, ROTATION
from freebody.quantities.printing import name_tex
from freebody.quantities.units import Kind

_PER_LENGTH = Kind("1/m", "1/ft")


class Linkage:
    """Its unknowns are named like `N_AB` and `A_y`. Members with an EI make up the body."""

    def __init__(self, sheet: Worksheet, model: Structure, symbols: Mapping[str, Var]) -> None:
        self.sheet, self.model, self.symbols = sheet, model, symbols
        self.bars = {f"N_{bar_name(member.ends)}": member for member in model.members if member.EI is None}
        self.beams = [member for member in model.members if member.EI is not None]
        self.body = [node for node in model.nodes if any(node in member.ends for member in self.beams)]
        # A clamp at the end of a bar carries no moment.
        held = [(n, axis) for n in model.supports for axis in model.holds(n) if axis != "m" or n in self.body]
        self.held = {reaction_name(*key): key for key in held}
        stiffnesses = {name: getattr(model.supports[n], f"k{axis}", None) for name, (n, axis) in self.held.items()}
        self.springs = {name: expr(k) for name, k in stiffnesses.items() if k is not None}
        self.forces: dict[str, Expr] = {}
        self._stretches: dict[str, Var] = {}
        self._require_suitable()

    @property
    def is_rigid(self) -> bool:
        """Whether only its bars and springs give way."""
        return all(member.is_rigid and member.EA is None for member in self.beams)

    def _require_suitable(self) -> None:
        model, body = self.model, set(self.body)
        is_broken = any(member.hinge_at for member in self.beams) or len(self.beams) != max(len(body) - 1, 0)
        if is_broken or any(body.issuperset(bar.ends) for bar in self.bars.values()):
            raise InputError("its beams do not make up one unbroken, open piece.")
        if any(self.held[name][1] == "m" for name in self.springs):
            raise InputError("it has a rotational spring.")
        for load in model.loads:
            if isinstance(load, LineLoad | Heating | Misfit):
                are_bars = {model.member(*piece).EI is None for piece in model.path(load.start, load.end)}
                if are_bars != {not isinstance(load, LineLoad)}:
                    raise InputError("a bar carries a line load, or a beam is heated or misfits.")

    def solve(self, method: str | None = None) -> None:
        """Add the steps for the forces in the bars and springs. An energy `method` gives its own reason for the fit."""
        unknowns = {name: Unknown(name_tex(name), FORCE) for name in (*self.bars, *self.springs)}
        equations = _independent([e for e in self._equations.values() if e.coefficients.keys() <= unknowns.keys()])
        states = self._states(None)[1]
        if len(equations) + len(states) != len(unknowns) or (states and not self.is_rigid):
            raise InputError("the stretching of its bars does not decide their forces.")
        if states:
            self._explain_compatibility(states, method)
        if self.body:
            balance = message("**Equilibrium.** Cut the bars, and take each to be in tension.")
        else:
            balance = message("**Equilibrium.** Take every bar to be in tension, and balance the free joints.")
        self.sheet.explain(sentences(balance, message("Add compatibility, written in the forces.") if states else ""))
        equations += [self._compatibility(state) for state in states]
        self.forces |= Elimination(self.sheet, unknowns, "coefficient").solve(equations)

    def reactions(self) -> Reactions:
        """Add the steps for the reactions, once the bar forces are known."""
        equations = [equation.knowing(self.forces) for equation in self._equations.values()]
        kinds = {name: MOMENT if axis == "m" else FORCE for name, (_, axis) in self.held.items()}
        found = self.forces | {step.name: step for step in solve_equations(self.sheet, equations, kinds)}
        if not found.keys() >= self.held.keys():
            raise InputError("equilibrium does not give its reactions.")
        return {key: step for name, key in self.held.items() if isinstance(step := found[name], Var)}

    def spring_forces(self) -> Reactions:
        return {self.held[name]: step for name in self.springs if isinstance(step := self.forces[name], Var)}

    def movement(self, node: str, axis: str, own: str, tex: str, sign: int = 1) -> Var:
        """Add the steps for a movement along x or y, or a rotation (axis m), as a sum over the elongations."""
        shares = self._states(Action(axis, sign * ONE, position(self.model, node)), node)[0]
        if shares is None or not self.is_rigid or (axis == "m" and node not in self.body):
            raise InputError("the elongations of its bars do not give this movement.")
        terms = []
        for name, share in shares.items():
            if stretch := self._stretch(name):
                factor = self._per_length(share, own, name) if axis == "m" else self._factor(share)
                terms.append(factor * stretch)
        return self.sheet.step(own, total(terms), ROTATION if axis == "m" else DISPLACEMENT, tex=tex)

    def _balances(self) -> Iterator[Equilibrium]:
        body = frozenset(self.body)
        for node in self.body:
            yield Equilibrium(rf"\sum M_{{{name_tex(node)}}} = 0", body, "m", node)
        for axis in "xy" if body else "":
            yield Equilibrium(rf"\sum F_{axis} = 0", body, axis)
        for node in self.model.nodes:
            for axis in "" if node in body else "xy":
                yield Equilibrium(rf"{name_tex(node)},\ \sum F_{axis} = 0", frozenset([node]), axis)

    @cached_property
    def _equations(self) -> dict[Equilibrium, LinearEquation]:
        model = self.model
        pulls = [
            (name, node, Action(axis, size, position(model, node)))
            for name, bar in self.bars.items()
            for node in bar.ends
            for axis, size in zip("xy", direction(model, node, far_end(bar, node)), strict=True)
        ]
        pulls += [(name, node, Action(axis, ONE, position(model, node))) for name, (node, axis) in self.held.items()]
        equations = {}
        for balance in self._balances():
            sums: dict[str, Expr] = {}
            for name, node, action in pulls:
                if node in balance.nodes:
                    sums[name] = sums.get(name, ZERO) + balance.share(model, action)
            rest = total(balance.share(model, action) for action in applied(model, balance.nodes))
            equations[balance] = LinearEquation(balance.lead, {name: x for name, x in sums.items() if x}, rest)
        return equations

    def _states(self, load: Action | None, node: str = "") -> tuple[Vector | None, list[Vector]]:
        """Forces that balance one load at a node, and a basis of those that balance each other."""
        # Forces per length keep square roots out of the elimination.
        lengths = {name: length_of(self.model, bar) for name, bar in self.bars.items()}
        rows = []
        for balance, equation in self._equations.items():
            if balance.pivot and balance.pivot != self.body[0]:
                continue
            row = {n: Exact.element(Exact.element(x) * lengths.get(n, 1)) for n, x in equation.coefficients.items()}
            if load and node in balance.nodes:
                row[CONSTANT] = Exact.element(balance.share(self.model, load))
            rows.append(row)
        rigid = [name for name in self.held if name not in self.springs]
        # What stands on the loaded node comes first, so that a movement is found from the nearest bars.
        bars = sorted(self.bars, key=lambda name: node not in self.bars[name].ends)
        loaded, states = solve_linear(rows, [*rigid, *bars, *self.springs], Exact)

        def as_forces(state: Vector, scale: object = 1) -> Vector:
            return {name: Exact.element(x * lengths.get(name, 1) / scale) for name, x in state.items()}

        scaled = [as_forces(state, lengths.get(next(reversed(state)), 1)) for state in states]
        return None if loaded is None else as_forces(loaded), scaled

    def _factor(self, share: object) -> Expr:
        return from_sympy(share, self.symbols)

    def _per_length(self, share: object, own: str, name: str) -> Var:
        """The step for a force that a unit couple causes."""
        value = constant(share, self.sheet.unit(_PER_LENGTH), self.symbols)[0]
        return self.sheet.step(f"{own}_{name}", value, _PER_LENGTH, tex=f"n_{{{self._place(name)}}}", show="result")

    def _place(self, name: str) -> str:
        return ",".join(self.held[name]) if name in self.held else " ".join(map(name_tex, sorted(self.bars[name].ends)))

    def _flexibility(self, name: str) -> Expr:
        if name in self.springs:
            return 1 / self.springs[name]
        bar = self.bars.get(name)
        return ZERO if bar is None or bar.EA is None else distance(self.model, *bar.ends) / bar.EA

    def _imposed(self, name: str) -> Expr:
        """How much a bar lengthens, or a support gives way to its reaction, under no force."""
        if name in self.held:
            return -settlement(self.model, *self.held[name])
        return total(_free_elongations(self.model, self.bars[name]))

    def _stretch_tex(self, name: str) -> str:
        return rf"\delta_{{{self._place(name)}}}"

    def _stretch(self, name: str) -> Expr:
        # An attempt that failed has struck its steps out.
        if name not in self._stretches or named(self._stretches[name]).name not in self.sheet.draft.variables:
            force = self.forces.get(name, ZERO)
            formula = total(filter(None, [force * self._flexibility(name), self._imposed(name)]))
            if not formula:
                return ZERO
            tex = self._stretch_tex(name)
            self._stretches[name] = self.sheet.step(f"delta_{name}", formula, DISPLACEMENT, tex=tex, show="numbers")
        return self._stretches[name]

    def _explain_compatibility(self, states: list[Vector], method: str | None) -> None:
        sheet = self.sheet
        if len(states) == 1:
            sheet.explain(message("The structure is once statically indeterminate, so one more equation is needed."))
        else:
            sheet.explain(message("The structure has {count} redundant forces.", count=len(states)))
        if method == "castigliano":
            sheet.explain(
                message(
                    r"**Castigliano's theorem.** For a redundant force $X$, $\partial U / \partial X = "
                    r"\sum (\partial N / \partial X)\,\delta = 0$, with the elongations $\delta$."
                )
            )
        elif method == "unit-load":
            sheet.explain(
                message(
                    r"**Compatibility.** A unit redundant causes forces $n$ that do no work on the elongations: "
                    r"$\sum n\,\delta = 0$."
                )
            )
        elif self.body:
            sheet.explain(
                message(r"**Compatibility.** The rigid part keeps its shape, which ties the elongations $\delta$.")
            )
        else:
            sheet.explain(message(r"**Compatibility.** The elongations $\delta$ must fit between the supports."))
        for state in states:
            names = [name for name in (*self.bars, *self.held) if name in state and self._gives_way(name)]
            terms = [(self._factor(state[name]), self._stretch_tex(name)) for name in names]
            sheet.equation("{line}", line=f"{sum_tex(sheet, terms)} = 0")
        law = r"\delta = \frac{N L}{EA}"
        if any(isinstance(load, Heating) for load in self.model.loads):
            law += r" + \alpha\,\Delta T\,L"
        if any(isinstance(load, Misfit) for load in self.model.loads):
            law += r" + \Delta L"
        if self.bars:
            sheet.explain(message("A bar lengthens by {law}.", law=f"${law}$"))
        if any(map(self._gives_way, self.held)):
            sheet.explain(message(r"At a support, $\delta$ is the movement against its reaction; a spring's is $R/k$."))

    def _gives_way(self, name: str) -> bool:
        return bool(self._flexibility(name) or self._imposed(name))

    def _compatibility(self, state: Vector) -> LinearEquation:
        factors = {name: self._factor(share) for name, share in state.items() if self._gives_way(name)}
        flexible = {name: x * self._flexibility(name) for name, x in factors.items() if self._flexibility(name)}
        return LinearEquation(r"\delta", flexible, total(x * self._imposed(name) for name, x in factors.items()))


def _free_elongations(model: Structure, bar: Member) -> Iterator[Expr]:
    length = distance(model, *bar.ends)
    for load in model.loads:
        if isinstance(load, Heating | Misfit) and set(bar.ends) in map(set, path := model.path(load.start, load.end)):
            if isinstance(load, Heating):
                yield expr(load.alpha) * load.dT * length
            else:
                yield expr(load.excess) * (1 if len(path) == 1 else length / distance(model, load.start, load.end))


def _independent(equations: list[LinearEquation]) -> list[LinearEquation]:
    """As many as are independent, those with the fewest unknowns first."""
    names = list(dict.fromkeys(name for equation in equations for name in equation.coefficients))
    kept: list[LinearEquation] = []
    for equation in sorted(equations, key=lambda equation: len(equation.coefficients)):
        rows = [{name: float(x) for name, x in row.coefficients.items()} for row in (*kept, equation)]
        if len(names) - len(solve_linear(rows, names, Floats)[1]) == len(rows):
            kept.append(equation)
    return kept
