"""Putting numbers into a formula: in which units, to how many figures, and what has to be converted first."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache

from freebody.quantities.arithmetic import as_float, over, times
from freebody.quantities.conversions import with_factors
from freebody.quantities.expr import Expr, Var, VarName
from freebody.quantities.numbers import Number, as_printed, is_short, number_tex, power_shown, round_figures, with_unit
from freebody.quantities.printing import STEP_FIGURES, WorkingUnits, tex_with
from freebody.quantities.trees import Binary, Call, Constant, Negation, Quantity, Tree, branches, evaluate, is_operation
from freebody.quantities.units import NONE, Unit, unit

MOST_FIGURES = 7
_ANGLES = {"deg", "rad", "mrad", "urad", "rev", "rpm"}
# The powers of the atoms in a unit. Radians do not count.
_Atoms = dict[str, Fraction | int]


class _Mixed(Exception):
    """Terms in different units meet."""


@dataclass
class Substitution:
    """Writes formulas with their values, in the units of `system`, or with none in their own.

    Symbols and the `unknown` stay letters. `conversions` collects each change of unit, by what changes to which unit.
    """

    system: WorkingUnits | None
    figures: int = STEP_FIGURES
    unknown: Var | None = None
    conversions: dict[tuple[Tree, Unit], str] = field(default_factory=dict)

    def unit(self, own: Unit) -> Unit:
        return own if self.system is None else _working_unit(self.system, own)

    def tex(self, value: Expr, *, inline: bool = False, bare: bool = False) -> str:
        """`inline` writes fractions with a slash. `bare` leaves the units out, for a line that has no room for them."""
        powers = self._shared_powers(value.tree)

        def leaf(tree: VarName | Quantity, is_angle: bool) -> str:
            if isinstance(tree, VarName) and self._is_letter(tree.var):
                return tree.var.tex
            own = _unit(tree)
            if is_angle and own.text == "deg":
                return self.amount(tree, own)
            shown_in = self.unit(own)
            if shown_in is not own and shown_in != own and (tree, shown_in) not in self.conversions:
                self.conversions[tree, shown_in] = self._conversion(tree, shown_in)
            number = self._number(tree, shown_in, powers.get(tree))
            return number if bare or number == "0" else with_unit(number, shown_in)

        return tex_with(value, leaf, inline)

    def amount(self, tree: VarName | Quantity, shown_in: Unit) -> str:
        return with_unit(self._number(tree, shown_in), shown_in)

    def _is_letter(self, var: Var) -> bool:
        return var is self.unknown or var.role == "symbol"

    def _number(self, tree: VarName | Quantity, shown_in: Unit, power: int | None = None) -> str:
        number = over(_value(tree), shown_in.size)
        is_exact = not _is_step(tree) and is_short(number, MOST_FIGURES)
        return number_tex(number, MOST_FIGURES if is_exact else self.figures, power)

    def _conversion(self, tree: VarName | Quantity, shown_in: Unit) -> str:
        own = _unit(tree)
        before = self.amount(tree, own)
        name = [tree.var.tex] if isinstance(tree, VarName) else []
        return " = ".join([*name, with_factors(before, own, shown_in) or before, self.amount(tree, shown_in)])

    def _shared_powers(self, tree: Tree) -> dict[Tree, int]:
        """The numbers of one sum all take the power of ten of the largest."""
        if isinstance(tree, (VarName, Constant)):
            return {}
        if not is_operation(tree, "+", "-"):
            return {leaf: power for branch in branches(tree) for leaf, power in self._shared_powers(branch).items()}
        powers: dict[Tree, int] = {}
        sizes: dict[Tree, float] = {}
        for term in _terms(tree):
            if isinstance(term, Quantity) or (isinstance(term, VarName) and not self._is_letter(term.var)):
                if value := _value(term):
                    sizes[term] = abs(as_float(over(value, self.unit(_unit(term)).size)))
            else:
                powers |= self._shared_powers(term)
        return powers | dict.fromkeys(sizes, power_shown(max(sizes.values()))) if len(sizes) > 1 else powers


def _value(tree: VarName | Quantity) -> Number:
    return tree.var.value if isinstance(tree, VarName) else times(tree.number, tree.unit.size)


def _unit(tree: VarName | Quantity) -> Unit:
    return tree.var.unit if isinstance(tree, VarName) else tree.unit


def _is_step(tree: Tree) -> bool:
    return isinstance(tree, VarName) and tree.var.role == "step"


def _terms(tree: Tree) -> Iterator[Tree]:
    waiting = [tree]
    while waiting:
        term = waiting.pop()
        if is_operation(term, "+", "-") or isinstance(term, Negation):
            waiting += branches(term)
        else:
            yield term


@cache
def _working_unit(system: WorkingUnits, own: Unit) -> Unit:
    atoms = {name for name, _ in own.powers}
    plain = {system.force, system.length, system.temperature, "s", "rad", "degC", "kg"}
    if atoms <= plain and own.size == system.size(own.dimension):
        return own
    coherent = system.unit(own.dimension)
    if not atoms & _ANGLES:
        return coherent
    if own.dimension == NONE:
        return unit("rad")
    return unit("rad" + coherent.text[1:]) if coherent.text.startswith("1/") else coherent


def needs_no_conversion(formula: Expr, result: Unit | None) -> bool:
    """Whether the values' own units cancel to that of the result, or with no `result` at least agree."""
    try:
        atoms = _atoms(formula.tree, in_degrees=result is not None and result.text == "deg")
    except _Mixed:
        return False
    return result is None or atoms == _atoms_of(result)


def _atoms_of(measure: Unit) -> _Atoms:
    return {name: power for name, power in measure.powers if name != "rad"}


def _atoms(tree: Tree, in_degrees: bool) -> _Atoms:
    if isinstance(tree, (VarName, Quantity)):
        return _atoms_of(_unit(tree))
    if isinstance(tree, Constant):
        return {}
    if isinstance(tree, Binary) and tree.operator == "^":
        base = _atoms(tree.left, in_degrees)
        if _atoms(tree.right, in_degrees):
            raise _Mixed
        return _raised(base, _exponent(tree.right)) if base else {}
    if isinstance(tree, Binary) and tree.operator in ("*", "/"):
        atoms = _atoms(tree.left, in_degrees)
        for name, power in _atoms(tree.right, in_degrees).items():
            atoms[name] = atoms.get(name, 0) + (power if tree.operator == "*" else -power)
        return {name: power for name, power in atoms.items() if power}
    inside = [_atoms(one, in_degrees) for one in branches(tree) if not (isinstance(one, Constant) and not one.value)]
    if any(other != inside[0] for other in inside[1:]):
        raise _Mixed
    atoms = inside[0] if inside else {}
    return _atoms_after(tree.function, atoms, in_degrees) if isinstance(tree, Call) else atoms


def _atoms_after(function: str, atoms: _Atoms, in_degrees: bool) -> _Atoms:
    if function in ("abs", "min", "max"):
        return atoms
    if function in ("sqrt", "cbrt"):
        return _raised(atoms, Fraction(1, 2 if function == "sqrt" else 3))
    if atoms and function != "atan2" and not (function in ("sin", "cos", "tan") and atoms == {"deg": 1}):
        raise _Mixed
    return {"deg": 1} if in_degrees and function.startswith("a") else {}


def _exponent(tree: Tree) -> Fraction | int:
    if isinstance(tree, Constant) and tree.value.denominator == 1:
        return tree.value.numerator
    try:
        return Fraction(evaluate(tree, {}))
    except KeyError:
        raise _Mixed from None


def _raised(atoms: _Atoms, exponent: Fraction | int) -> _Atoms:
    return {name: power * exponent for name, power in atoms.items() if exponent}


def figures_needed(var: Var, numbers: Substitution) -> int:
    """Of the earlier results in a step, so that a calculator gives the step's result from them as printed.

    A sum of plain numbers has to come out to the last digit, another sum to within one, and the rest to 0.1 %.
    """
    formula, size = var.formula, as_float(numbers.unit(var.unit).size)
    if not var.value:
        return STEP_FIGURES
    wanted = round_figures(float(var) / size, STEP_FIGURES)
    # A balance that is solved for a lone unknown gives a sum with its sign changed.
    if not (formula.is_sum or (-formula).is_sum):
        allowed = 1e-3 * abs(float(wanted))
    elif any(branches(term) for term in _terms(formula.tree)):
        allowed = 1.01 * 10.0 ** (wanted.adjusted() - STEP_FIGURES + 1)
    else:
        allowed = 0.0
    named = [(other, as_float(numbers.unit(other.unit).size)) for other in formula.variables]
    for figures in range(STEP_FIGURES, MOST_FIGURES):
        printed = {
            other.name: as_printed(as_float(other.value) / own, figures if other.role == "step" else 12) * own
            for other, own in named
        }
        try:
            found = round_figures(float(evaluate(formula.tree, printed)) / size, STEP_FIGURES)
        except (ArithmeticError, ValueError):
            continue
        if abs(float(found - wanted)) <= allowed:
            return figures
    return MOST_FIGURES
