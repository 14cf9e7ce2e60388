"""Lets hand methods write into a problem whose names and units the instructor chose."""

from collections.abc import Callable, Collection, Mapping
from copy import copy
from dataclasses import dataclass
from typing import Any, TypeVar

from freebody.errors import InputError
from freebody.problem_files.formulas import Arguments
from freebody.problems.problem import Measured, Problem
from freebody.quantities.expr import ZERO, Expr, Value, Var, from_sympy, quantity
from freebody.quantities.printing import WorkingUnits, name_tex
from freebody.quantities.trees import formula_text
from freebody.quantities.units import Kind, Unit, unit

T = TypeVar("T")

# Beyond this, a closed form is of no use to a reader.
_LONGEST_CLOSED_FORM = 400


def constant(result: Any, shown_in: Unit, symbols: Mapping[str, Var], closed_form: bool = True) -> tuple[Expr, bool]:
    """An exact solver's result as an expression, and whether it had to be rounded to 30 digits."""
    from sympy import Float

    from freebody.quantities.algebra.symbolic import to_sympy

    number = to_sympy(result) / (to_sympy(shown_in.factor) if to_sympy(result).is_number else 1)
    if number == 0:
        return ZERO, False
    rounded = not closed_form or number.has(Float)
    # The solver has put in the numbers in SI base units, so the terms' dimensions no longer match.
    pure = {name: Var(name, var.tex, "symbol", var.formula, unit("")) for name, var in symbols.items()}
    value = from_sympy(number.evalf(30) if rounded else number, pure)
    if value.symbolic:
        return value.with_dimension(shown_in.dimension), rounded
    # Large terms that cancel would spoil the expression's floating-point value.
    if len(formula_text(value.tree)) > _LONGEST_CLOSED_FORM or abs(float(value) / float(number.evalf(30)) - 1) > 1e-13:
        value, rounded = from_sympy(number.evalf(30)), True
    return value * quantity(1, shown_in), rounded


def exactly(step: Var, symbols: Mapping[str, Var]) -> Expr:
    """The value of a step that is not the problem's, written without that step's working."""
    return constant(step, step.unit, symbols)[0]


def probe_key(name: str, arguments: Arguments) -> tuple[object, ...]:
    return name, *(argument if isinstance(argument, str) else argument.written_form for argument in arguments)


def named(step: Var) -> Var:
    """A worksheet's step under the name that it has in the problem, which may not be the method's."""
    return step.tree.var


@dataclass(frozen=True)
class Claim:
    """A step of the file that is nothing but one probe. With a `sign` of -1 it is a deflection counted downward."""

    name: str
    unit: Unit | None
    why: str
    method: str | None = None
    sign: int = 1


class Worksheet(Problem):
    """Shares its steps with the problem. Without `units`, everything is a pure number.

    A step that the file claims under a name of its own is followed at once by the file's step, on which the
    rest of the working then builds; so a student's answer to it carries on into later parts.

    `meant` are the letters by which the working means a quantity that a course can name, as V for the shear force.
    """

    def __init__(self, p: Problem, units: WorkingUnits | None, reserved: Collection[str], meant: str = "") -> None:
        super().__init__(p.draw, "US" if units and units.temperature == "degF" else "SI", draft=p.draft)
        self.units, self.reserved, self.has_diagrams = units, reserved, True
        self.draft.meant.update(meant)
        self.claims: dict[str, Claim] = {}
        self.made: dict[str, Var] = {}
        # Where the file names its steps as the page prints them, which is not as the methods do.
        self.claims_by_symbol = False

    def unit(self, kind: Measured) -> Unit:
        usual = super().unit(kind)
        if self.units is None:
            return unit("")
        large = isinstance(kind, Kind) and {name for name, _ in usual.powers} <= {"kN", "m", "kip", "ft"}
        return self.units.unit(usual.dimension) if large else usual

    def step(self, name: str, formula: Value, kind: Measured, *, tex: str = "", **options: Any) -> Var:
        make = super().step
        return self._named(name, tex, kind, lambda own, tex, kind: make(own, formula, kind, tex=tex, **options))

    def solve_for(
        self, name: str, coefficient: Value, rest: Value, kind: Measured, *, tex: str = "", **options: Any
    ) -> Var:
        make = super().solve_for
        return self._named(
            name, tex, kind, lambda own, tex, kind: make(own, coefficient, rest, kind, tex=tex, **options)
        )

    def _named(self, name: str, tex: str, kind: Measured, make: Callable[[str, str, Measured], Var]) -> Var:
        claim = self.claims.get(name)
        claim = None if claim and claim.name in self.draft.variables else claim
        shown_in = self.unit(kind)
        if claim and claim.unit and claim.unit.dimension != shown_in.dimension:
            claim = None  # the file's own step reports the misfit
        if claim and claim.why:
            self.explain(claim.why)
        own, tex = name if name[0].isalpha() else f"n{name}", tex or name_tex(name)
        # ybar is the method's y_bar, and needs no line of its own.
        if claim and self._is_same_step(claim.name, own, tex):
            var = make(claim.name, tex, claim.unit or shown_in)
        else:
            # A prime tells a method's symbol from the file's own.
            if any(tex == name_tex(other) for other in self.reserved if not claim or other != claim.name):
                tex += "'"
            while own in self.reserved or own in self.draft.variables:
                own += "_"
            var = make(own, tex, kind)
            self.draft.worked.add(own)
            if claim:
                var = Problem.step(self, claim.name, var, claim.unit or shown_in)
        # Methods look their steps up by the name that they gave.
        self.made[name], alias = var, copy(var)
        alias.name, alias.tex = name, tex
        return alias

    def _is_same_step(self, claimed: str, name: str, tex: str) -> bool:
        if self.claims_by_symbol:
            return name_tex(claimed) == tex
        return claimed.replace("_bar", "bar") == name.replace("_bar", "bar")

    def confirm(self, step: Var, solved: float) -> None:
        """A result that the general solver does not find too must never reach a key."""
        alike = [abs(float(var)) for var in self.draft.variables.values() if var and var.dimension == step.dimension]
        if not abs(float(step) - solved) <= 1e-7 * abs(solved) + 1e-10 * max(alike, default=1.0):
            raise RuntimeError(f"the working gives {step.name} = {float(step):.9g}, but the solver {solved:.9g}")
        self.verify(step, lambda: solved, 1e-7)

    def diagram(self, subject: object) -> None:
        if self.has_diagrams:
            super().diagram(subject)

    def without_diagrams(self) -> "Worksheet":
        sheet = copy(self)
        sheet.has_diagrams = False
        return sheet

    def attempt(self, method: Callable[[], T]) -> T | None:
        """What a hand method gives, or None with nothing written if it does not suit the model."""
        go_back, made = self.draft.checkpoint(), dict(self.made)
        try:
            return method()
        except InputError:
            go_back()
            # Copies of this sheet share the dictionary.
            self.made.clear()
            self.made.update(made)
            return None
