"""Linear equations as one solves them by hand: one at a time where possible, else two together."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations

from freebody.messages import Message, Text, message
from freebody.problems.passages import Maths
from freebody.problems.problem import Problem
from freebody.quantities.algebra.tidy import simplified
from freebody.quantities.expr import ONE, ZERO, Expr, Var, total
from freebody.quantities.numbers import Number, number_tex, round_figures
from freebody.quantities.printing import STEP_FIGURES, formula_tex, name_tex, working_units
from freebody.quantities.substitution import MOST_FIGURES
from freebody.quantities.units import Kind
from freebody.records import record


@record
class LinearEquation:
    """`sum(coefficient * unknown) + rest = 0`, with the unknowns by name. `lead` is LaTeX that opens its line."""

    lead: Text
    coefficients: Mapping[str, Expr]
    rest: Expr

    def knowing(self, known: Mapping[str, Expr]) -> "LinearEquation":
        moved = total(c * known[name] for name, c in self.coefficients.items() if known.get(name))
        return LinearEquation(
            self.lead, {n: c for n, c in self.coefficients.items() if n not in known}, moved + self.rest
        )


def vanishes(value: Expr) -> bool:
    """Whether it is zero but for the rounding of square roots."""
    alike = [abs(float(var)) for var in value.variables if var.dimension == value.dimension]
    return abs(float(value)) <= 1e-11 * max(alike, default=0.0)


def solve_one(p: Problem, equation: LinearEquation, kind: Kind, tex: str = "") -> Var:
    [(name, coefficient)] = equation.coefficients.items()
    if equation.rest.is_literal_zero or (equation.rest and vanishes(equation.rest)):
        return p.step(name, ZERO, kind, lead=equation.lead, tex=tex, show="result")
    return p.solve_for(name, coefficient, equation.rest, kind, lead=equation.lead, tex=tex)


def determinant(first: LinearEquation, second: LinearEquation) -> Expr:
    a, b = first.coefficients, second.coefficients
    kept, gone = a
    return a[kept] * b[gone] - b[kept] * a[gone]


def solve_pair(p: Problem, first: LinearEquation, second: LinearEquation, kinds: Mapping[str, Kind]) -> Var:
    """Show two equations in the same two unknowns, and add the step for the first of them."""
    kept, gone = first.coefficients
    for equation in (first, second):
        p.balance(
            equation.lead,
            {name_tex(name): (c, kinds[name]) for name, c in equation.coefficients.items()},
            equation.rest,
        )
    _Pair(p, first, second, kinds[kept]).show()
    eliminated = second.rest * first.coefficients[gone] - first.rest * second.coefficients[gone]
    return p.step(kept, eliminated / determinant(first, second), kinds[kept], show="result")


class _Pair:
    """The lines that lead from two equations to one in the first unknown alone."""

    def __init__(self, p: Problem, first: LinearEquation, second: LinearEquation, kind: Kind) -> None:
        self.p, self.equations = p, (first, second)
        self.kept, self.gone = first.coefficients
        self.system = working_units(first.rest or second.rest, p.unit(kind))

    def show(self) -> None:
        self.p.explain(message("Work out the numbers in each equation."))
        for number, equation in enumerate(self.equations, 1):
            left = self.signed(*((equation.coefficients[name], name) for name in (self.kept, self.gone)))
            line = rf"({number})\quad {left} = {self.tex(-equation.rest)}"
            self.evaluated(line, *equation.coefficients.values(), equation.rest)
        plain = [at for at, one in enumerate(self.equations) if not one.rest and one.coefficients[self.gone]]
        remaining, right = self.substitute(plain[0]) if plain else self.eliminate()
        self.evaluated(f"{self.signed((remaining, self.kept))} = {self.tex(right)}", remaining, right)

    def substitute(self, at: int) -> tuple[Expr, Expr]:
        """An equation with no constant makes one unknown a multiple of the other."""
        plain, other = self.equations[at].coefficients, self.equations[1 - at]
        ratio = -plain[self.kept] / plain[self.gone]
        own, cross = other.coefficients[self.kept], other.coefficients[self.gone]
        words = message(
            "Solve ({first}) for ${unknown}$, and put that into ({second}).",
            first=at + 1,
            unknown=name_tex(self.gone),
            second=2 - at,
        )
        self.p.explain(words)
        self.evaluated(f"{name_tex(self.gone)} = {self.signed((ratio, self.kept))}", ratio)
        self.combined(self.products((own, ONE), (cross, ratio)), self.tex(-other.rest))
        return own + cross * ratio, -other.rest

    def eliminate(self) -> tuple[Expr, Expr]:
        """Each equation is multiplied by the size of the other's coefficient of the second unknown."""
        first, second = self.equations
        by_first, by_second = _size(second.coefficients[self.gone]), _size(first.coefficients[self.gone])
        values = {"first": self.tex(by_first), "second": self.tex(by_second), "unknown": name_tex(self.gone)}
        sign = -1 if first.coefficients[self.gone] * second.coefficients[self.gone] > 0 else 1
        added = message(
            "Multiply (1) by ${first}$ and (2) by ${second}$, and add. That eliminates ${unknown}$.", **values
        )
        subtracted = message(
            "Multiply (1) by ${first}$ and (2) by ${second}$, and subtract. That eliminates ${unknown}$.", **values
        )
        self.p.explain(added if sign > 0 else subtracted)
        left = [(first.coefficients[self.kept], by_first), (sign * second.coefficients[self.kept], by_second)]
        right = [(-first.rest, by_first), (-sign * second.rest, by_second)]
        self.combined(self.products(*left), self.products(*right))
        return total(a * b for a, b in left), total(a * b for a, b in right)

    def number(self, value: Expr) -> Number:
        return value.value / self.system.size(value.dimension)

    def tex(self, value: Expr, figures: int = STEP_FIGURES) -> str:
        if value.symbolic:
            return formula_tex(simplified(value))
        return number_tex(self.number(value), figures)

    def factor(self, value: Expr, figures: int = STEP_FIGURES) -> str:
        """Without its sign."""
        size = self.tex(_size(value), figures)
        return f"({size})" if size.startswith("-") or " + " in size or " - " in size else size

    def signed(self, *terms: tuple[Expr, str]) -> str:
        """A sum of multiples of unknowns."""
        sizes = [(coefficient, self.factor(coefficient), name_tex(name)) for coefficient, name in terms]
        return _sum((value, letter if size == "1" else rf"{size}\,{letter}") for value, size, letter in sizes)

    def products(self, *pairs: tuple[Expr, Expr]) -> str:
        """A sum of products, without factors of one."""
        figures = next((n for n in range(STEP_FIGURES, MOST_FIGURES) if self.comes_out(pairs, n)), MOST_FIGURES)
        sizes = [(a * b, [size for one in (a, b) if (size := self.factor(one, figures)) != "1"]) for a, b in pairs]
        return _sum((value, r" \cdot ".join(factors) or "1") for value, factors in sizes)

    def comes_out(self, pairs: Sequence[tuple[Expr, Expr]], figures: int) -> bool:
        """Whether a calculator gives the sum of products from so many figures, to within one in its last."""
        exact = total(a * b for a, b in pairs)
        if any(one.symbolic for pair in pairs for one in pair) or not exact:
            return True
        printed = sum(round_figures(self.number(a), figures) * round_figures(self.number(b), figures) for a, b in pairs)
        wanted = round_figures(self.number(exact), STEP_FIGURES)
        return abs(float(printed - wanted)) < 1.5 * 10.0 ** (wanted.adjusted() - STEP_FIGURES + 1)

    def combined(self, left: str, right: str) -> None:
        self.p.equation("{line}", line=rf"[{left}]\,{name_tex(self.kept)} = {right}")

    def evaluated(self, line: str, *values: Expr) -> None:
        self.p.draft.working.append(Maths(Message("{line}", {"line": line}, own=True), values))


def _size(value: Expr) -> Expr:
    return -value if value < 0 else value


def _sum(terms: Iterable[tuple[Expr, str]]) -> str:
    """Of values with the LaTeX of their sizes."""
    text = " ".join(f"{'+' if value > 0 else '-'} {size}" for value, size in terms if value)
    return text.removeprefix("+ ") or "0"


def next_to_solve(equations: Sequence[LinearEquation]) -> tuple[int, ...]:
    """The place of the first equation with one unknown, else of two that give their two unknowns, else none."""
    for at, equation in enumerate(equations):
        if len(equation.coefficients) == 1:
            return (at,)
    with_two = [(at, equation) for at, equation in enumerate(equations) if len(equation.coefficients) == 2]
    for (i, first), (j, second) in combinations(with_two, 2):
        if first.coefficients.keys() == second.coefficients.keys() and determinant(first, second):
            return i, j
    return ()


def solve_equations(p: Problem, equations: Sequence[LinearEquation], kinds: Mapping[str, Kind]) -> Iterator[Var]:
    """A step for each unknown that the equations give."""
    while chosen := [equations[at] for at in next_to_solve(equations)]:
        kind = kinds[next(iter(chosen[0].coefficients))]
        found = solve_one(p, chosen[0], kind) if len(chosen) == 1 else solve_pair(p, chosen[0], chosen[1], kinds)
        yield found
        equations = [equation.knowing({found.name: found}) for equation in equations]
