"""Any number of simultaneous linear equations, solved by eliminating one unknown after another."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count

from freebody.errors import InputError
from freebody.messages import message, sentences
from freebody.methods.equations.simultaneous import LinearEquation, vanishes
from freebody.problems.problem import Measured, Problem
from freebody.quantities.algebra.tidy import simplified
from freebody.quantities.expr import ZERO, Expr, Var
from freebody.quantities.kinds import FORCE, LENGTH
from freebody.quantities.numbers import number_tex
from freebody.quantities.printing import STEP_FIGURES, WorkingUnits, formula_tex
from freebody.quantities.units import NONE, Unit, unit

MOST_COUPLED = 6
Numbered = tuple[int, LinearEquation]


@dataclass(frozen=True)
class Unknown:
    tex: str
    kind: Measured


def coherent_unit(p: Problem, value: Expr) -> Unit:
    """The unit of a value, made of the problem's units of force and length."""
    if value.dimension == NONE:
        return unit("")
    return WorkingUnits(p.unit(FORCE).text, p.unit(LENGTH).text, "K").unit(value.dimension)


def sum_tex(p: Problem, terms: Iterable[tuple[Expr, str]], in_si: bool = False) -> str:
    """A sum of multiples of some LaTeX, each factor as one number in the problem's units or as one formula.

    Beside a formula, and with `in_si`, the numbers are in N and m, as those inside a formula are.
    """
    terms = list(terms)
    in_si = in_si or any(factor.symbolic for factor, _ in terms)
    written = []
    for factor, letters in terms:
        if not factor:
            continue
        size = factor if factor > 0 else -factor
        if size.symbolic:
            tidy = simplified(size)
            tex = f"({formula_tex(tidy)})" if tidy.is_sum else formula_tex(tidy)
        else:
            tex = number_tex(size.value if in_si else size.to(coherent_unit(p, size)), STEP_FIGURES)
        if letters:
            tex = letters if tex == "1" else rf"{tex}\,{letters}"
        written.append(f"{'+' if factor > 0 else '-'} {tex}")
    return " ".join(written).removeprefix("+ ") or "0"


class Elimination:
    """Adds a step for each unknown. Summed coefficients are steps too, named after `prefix`, but get no line.

    They are kept in the `units` of the equations, if those are not the problem's own of force and length.
    """

    def __init__(
        self, p: Problem, unknowns: Mapping[str, Unknown], prefix: str, units: WorkingUnits | None = None
    ) -> None:
        self.p, self.unknowns, self._units = p, unknowns, units
        self._numbers = count(1)
        self._names = (f"{prefix}_{number}" for number in count(1))

    def solve(self, equations: Sequence[LinearEquation]) -> dict[str, Var]:
        found: dict[str, Var] = {}
        rows = list(equations)
        while len(found) < len(self.unknowns):
            waiting = [row for row in (row.knowing(found) for row in rows) if row.coefficients]
            single = next((row for row in waiting if len(row.coefficients) == 1), None)
            if single is None:
                rows += self._eliminate(waiting, [name for name in self.unknowns if name not in found])
                continue
            [(name, coefficient)] = single.coefficients.items()
            unknown = self.unknowns[name]
            if single.rest.is_literal_zero or (single.rest and vanishes(single.rest)):
                found[name] = self.p.step(name, ZERO, unknown.kind, lead=single.lead, tex=unknown.tex, show="result")
            else:
                rest = single.rest
                found[name] = self.p.solve_for(name, coefficient, rest, unknown.kind, lead=single.lead, tex=unknown.tex)
        return found

    def summed(self, equation: LinearEquation) -> LinearEquation:
        """The equation with one number for each coefficient."""
        coefficients = {name: self._number(value) for name, value in equation.coefficients.items() if value}
        return LinearEquation(equation.lead, coefficients, self._number(equation.rest))

    def _number(self, value: Expr) -> Expr:
        if not value:
            return ZERO
        size = value if value > 0 else -value
        if isinstance(size, Var) or (size.value == 1 and size.dimension == NONE and not size.variables):
            return value
        step = self.p.step(next(self._names), size, self._unit(size), show="none")
        return step if value > 0 else -step

    def _unit(self, value: Expr) -> Unit:
        return self._units.unit(value.dimension) if self._units else coherent_unit(self.p, value)

    def _size_tex(self, value: Expr) -> str:
        size = value if value > 0 else -value
        return sum_tex(self.p, [(size, "")]) if size.symbolic else number_tex(size.to(self._unit(size)), STEP_FIGURES)

    def _show(self, rows: Iterable[LinearEquation]) -> None:
        for row in rows:
            names = [name for name in self.unknowns if name in row.coefficients]
            terms = {self.unknowns[name].tex: (row.coefficients[name], self.unknowns[name].kind) for name in names}
            self.p.balance(row.lead, terms, row.rest)

    def _eliminate(self, rows: list[LinearEquation], names: list[str]) -> list[LinearEquation]:
        """Show the equations, and reduce them until one has a single unknown. Returns the new ones that serve."""
        if len(names) > MOST_COUPLED:
            raise InputError(f"it needs {len(names)} equations solved together, and a solution shows {MOST_COUPLED}.")
        numbered = [(next(self._numbers), row) for row in rows]
        self._show(replace(row, lead=sentences(rf"({number})\ ", row.lead)) for number, row in numbered)
        made: list[LinearEquation] = []
        for gone in reversed(names[1:]):
            holders = [(number, row) for number, row in numbered if gone in row.coefficients]
            if not holders:
                break
            pivot = min(holders, key=lambda holder: len(holder[1].coefficients))
            new = [self._without(gone, holder, pivot) for holder in holders if holder is not pivot]
            numbered = [(number, row) for number, row in numbered if gone not in row.coefficients] + new
            reduced = [row for _, row in new]
            made += reduced
            if reduced:
                words = message(
                    "Eliminate ${unknown}$ by means of ({number}).", unknown=self.unknowns[gone].tex, number=pivot[0]
                )
                self.p.explain(words)
            if singles := [row for row in reduced if len(row.coefficients) == 1]:
                # Where some unknowns part from the others early, the rest is a smaller system of its own.
                return made if len(numbered) == 1 else singles
            self._show(reduced)
        raise InputError("the equations do not give all their unknowns.")

    def _without(self, gone: str, numbered: Numbered, numbered_pivot: Numbered) -> Numbered:
        """The row less a multiple of the pivot. Its lead says which multiple."""
        (row_number, row), (pivot_number, pivot) = numbered, numbered_pivot
        ratio = row.coefficients[gone] / pivot.coefficients[gone]

        def less(own: Expr, other: Expr) -> Expr:
            difference = own - ratio * other
            return ZERO if abs(float(difference)) <= 1e-11 * abs(float(own)) else difference

        names = [name for name in {**row.coefficients, **pivot.coefficients} if name != gone]
        left = {name: less(row.coefficients.get(name, ZERO), pivot.coefficients.get(name, ZERO)) for name in names}
        sizes = (equation.coefficients[gone] for equation in (row, pivot))
        above, below = map(self._size_tex, sizes)
        fraction = rf"{above}\," if below == "1" else rf"\tfrac{{{above}}}{{{below}}}"
        multiple = "" if above == below else fraction
        number = next(self._numbers)
        lead = f"({number}) = ({row_number}) {'-' if ratio > 0 else '+'} {multiple}({pivot_number})"
        return number, self.summed(LinearEquation(lead, left, less(row.rest, pivot.rest)))
