"""What a formula may ask of a [structure], and the general solver's answers."""

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from freebody.errors import InputError
from freebody.mechanics.structures.plane import Mechanism, redundancy, solve
from freebody.mechanics.structures.solution import Extreme, Solution
from freebody.mechanics.structures.structure import Structure
from freebody.problem_files.formulas import Arguments, Probe, quoted_words
from freebody.problem_files.structures.table import Built
from freebody.problem_files.worksheet import constant
from freebody.quantities.expr import ONE, ZERO, Expr, Var, quantity
from freebody.quantities.kinds import DISPLACEMENT, FORCE, MOMENT, ROTATION
from freebody.quantities.numbers import round_figures
from freebody.quantities.reworking import changed
from freebody.quantities.trees import Call, evaluate
from freebody.quantities.units import NONE, Dimension, Kind, Unit, unit

MOVEMENTS = ("displacement", "rotation", "max_deflection")
EXTREMES = ("max_moment", "min_moment", "max_deflection")

_CALLS = {
    "reaction": (FORCE, ("qq",), "reaction('A', 'y')"),
    "displacement": (DISPLACEMENT, ("qq",), "displacement('C', 'y')"),
    "rotation": (ROTATION, ("q", "qq"), "rotation('A')"),
    "axial": (FORCE, ("qq", "qqn"), "axial('A', 'B')"),
    "shear": (FORCE, ("qqn",), "shear('A', 'B', 0.5)"),
    "moment": (MOMENT, ("qqn",), "moment('A', 'B', 0.5)"),
    "max_moment": (MOMENT, ("",), "max_moment()"),
    "min_moment": (MOMENT, ("",), "min_moment()"),
    "max_deflection": (DISPLACEMENT, ("",), "max_deflection()"),
}


def kind_of(name: str, arguments: Sequence[object]) -> Kind:
    return MOMENT if name == "reaction" and arguments[1] == "m" else _CALLS[name][0]


def _dimension(call: Call) -> Dimension:
    return unit(kind_of(call.function, quoted_words(call)).si).dimension


PROBES = {name: Probe("structure", forms, example, _dimension) for name, (_, forms, example) in _CALLS.items()}


def ask(solution: Solution, name: str, arguments: Arguments) -> Any:
    if any(isinstance(argument, Expr) and argument.dimension != NONE for argument in arguments):
        raise InputError(f"s in {name}() is a share of the member's length, from 0 to 1. Divide by that length.")
    result = getattr(solution, name)(*arguments)
    return result.value if isinstance(result, Extreme) else result


def _explained(error: Mechanism, model: Structure) -> InputError:
    """A forgotten EI is the likely cause where the structure would stand with it."""
    bars = ["".join(member.ends) for member in model.members if member.EI is None]
    stiff = [replace(member, EI=ONE) if member.EI is None else member for member in model.members]
    if not bars or redundancy(replace(model, members=stiff))[1]:
        return error
    return InputError(f"{error} A member without EI ({', '.join(bars)}) is a pin-ended bar: give EI to any that bends.")


class Solver:
    """The model of one draw, solved in floats at once and exactly on demand."""

    def __init__(self, built: Built, symbols: dict[str, Var]) -> None:
        self.model, self.symbols = built.model, symbols
        try:
            self.floats = solve(self.model, exact=False)
        except Mechanism as error:
            raise _explained(error, self.model) from None
        self.rounded = False

    @cached_property
    def exact(self) -> Solution:
        return solve(self.model)

    def roughly(self, name: str, arguments: Arguments, shown_in: Unit) -> Expr:
        """To twelve figures, which is quick and serves a comparison."""
        if self.symbols:
            return self.exactly(name, arguments, shown_in)
        found = ask(self.floats, name, arguments)
        if abs(found) < 1e-11 * self._scales[kind_of(name, arguments)]:
            return ZERO
        return quantity(Fraction(round_figures(found / shown_in.size, 12)), shown_in)

    def exactly(self, name: str, arguments: Arguments, shown_in: Unit) -> Expr:
        value = self.constant(ask(self.exact, name, arguments), shown_in)
        if self.rounded and abs(float(value)) < 1e-25 * self._scales[kind_of(name, arguments)]:
            value = ZERO
        if self.symbols and name in EXTREMES:
            self._check_peak(name, value)
        return value

    def constant(self, result: Any, shown_in: Unit) -> Expr:
        value, rounded = constant(result, shown_in, self.symbols, self.exact.closed_form)
        self.rounded |= rounded
        return value

    def has_tie(self) -> bool:
        """Whether the largest deflection occurs both upward and downward."""
        values = [value for value, _ in self.floats.peaks("uy", abs)]
        return min(values) < 0 < max(values) and max(values) > 1e-10 * self._scales[DISPLACEMENT]

    def confirms(self, value: Expr, name: str, arguments: Arguments) -> bool:
        found = ask(self.floats, name, arguments)
        return bool(abs(float(value) - found) <= 1e-8 * abs(found) + 1e-10 * self._scales[kind_of(name, arguments)])

    @cached_property
    def _scales(self) -> dict[Kind, float]:
        """What a result of each kind is small against."""
        members = [self.floats.member(*member.ends) for member in self.model.members]
        length = max(member.length for member in members)

        def largest(*names: str) -> float:
            return float(max(abs(x) for member in members for name in names for x in getattr(member, name)))

        force, turn = largest("N", "V") + largest("M") / length, largest("rotation") + largest("ux", "uy") / length
        # A fully restrained structure does not move at all, though its forces strain it.
        stiffnesses = [float(member.EI) / length**2 for member in self.model.members if member.bends]
        stiffnesses += [float(member.EA) for member in self.model.members if member.EA is not None]
        turn += force / max(stiffnesses, default=math.inf)
        return {FORCE: force, MOMENT: force * length, ROTATION: turn, DISPLACEMENT: turn * length}

    def _check_peak(self, name: str, value: Expr) -> None:
        for symbol in self.symbols.values():
            if not all(self._holds_at(name, value, symbol, factor) for factor in (Fraction(1, 20), Fraction(20))):
                raise InputError(
                    f"where {name}() lies depends on the size of {symbol.name}. "
                    "Write the loads and lengths as multiples of one symbol each, or name the place."
                )

    def _holds_at(self, name: str, value: Expr, symbol: Var, factor: Fraction) -> bool:
        """Whether the formula still gives the extreme when one symbol is so many times as large."""
        found = ask(solve(changed(self.model, {symbol: symbol * factor}), exact=False), name, ())
        sizes = {other.name: other.value for other in self.symbols.values()} | {symbol.name: symbol.value * factor}
        try:
            return bool(abs(evaluate(value.tree, sizes) - found) <= 1e-7 * abs(found))
        except (ArithmeticError, ValueError):
            return False
