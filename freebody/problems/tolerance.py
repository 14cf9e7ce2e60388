"""How far an honest student's answer may lie from the exact one."""

import math
from collections.abc import Collection, Sequence
from fractions import Fraction

from freebody.problems.parts import ValuePart
from freebody.quantities import trees
from freebody.quantities.expr import Var, VarName
from freebody.quantities.numbers import Number
from freebody.quantities.reworking import value_of
from freebody.quantities.trees import (
    Binary,
    Call,
    Leaf,
    Negation,
    Tree,
)

USUAL = Fraction(1, 100)
WIDEST = Fraction(3, 100)
# Before a part's own share, this lets a wider tolerance of the exam count instead.
AT_LEAST = "at least "


def _three_figures(value: float, size: float) -> float:
    # The nudge makes halves round away from zero.
    return float(f"{value / size * (1 + 1e-12):.2e}") * size


def rounding_needs(givens: Sequence[Var], steps: Sequence[Var], parts: Sequence[ValuePart]) -> dict[str, float]:
    """For each numeric part, the largest error (in SI units) from rounding results to three figures.

    A student may round every step, only the asked ones, or any mixture, and then rounds the answer.
    """
    numeric = [step for step in steps if not step.symbolic]
    exact: dict[str, Number] = {var.name: float(var.value) for var in (*givens, *numeric)}
    sizes = {step.name: float(step.unit.size) for step in numeric}
    inputs = {step.name: trees.names(step.formula.tree) for step in numeric}

    def chain(rounded: Collection[str]) -> dict[str, float]:
        """The error of each step before its own rounding."""
        values, errors, moved = dict(exact), {}, set[str]()
        for step in numeric:
            name = step.name
            if not moved.isdisjoint(inputs[name]):
                try:
                    values[name] = float(trees.evaluate(step.formula.tree, values))
                except (ArithmeticError, ValueError):
                    values[name] = math.inf
                errors[name] = float(values[name] - exact[name])
            if name in rounded and math.isfinite(values[name]):
                values[name] = _three_figures(float(values[name]), sizes[name])
            if not math.isclose(values[name], exact[name], rel_tol=1e-12):
                moved.add(name)
        return errors

    used = set[str]().union(*inputs.values())
    singles = [chain({name}) for name in sizes if name in used]
    together = [chain(sizes), chain({part.name for part in parts})]
    needs = {}
    for part in parts:
        if (name := part.name) in sizes:
            alone = [_wrapped(errors.get(name, 0.0), part) for errors in singles]
            errors = [_wrapped(errors.get(name, 0.0), part) for errors in together]
            errors += [sum(e for e in alone if e > 0), sum(e for e in alone if e < 0)]
            if not all(map(math.isfinite, errors + alone)):
                needs[name] = math.inf
                continue
            value = float(exact[name])
            typed = [_three_figures(value + error, sizes[name]) - value for error in errors]
            needs[name] = max(map(abs, errors + typed))
    return needs


def term_rounding_error(var: Var) -> float:
    """The error (in SI units) from rounding each product in a step's sum to three figures before adding up."""
    size = float(var.unit.size)
    terms = _terms(var.formula.tree, 1)
    products = [(sign, float(value_of(term))) for sign, term in terms if not isinstance(term, Leaf)]
    return abs(sum(sign * (_three_figures(value, size) - value) for sign, value in products))


def _terms(tree: Tree, sign: int) -> list[tuple[int, Tree]]:
    match tree:
        case Binary("+", left, right):
            return _terms(left, sign) + _terms(right, sign)
        case Binary("-", left, right):
            return _terms(left, sign) + _terms(right, -sign)
        case Negation(operand):
            return _terms(operand, -sign)
    return [(sign, tree)]


def _wrapped(error: float, part: ValuePart) -> float:
    return math.remainder(error, float(part.period)) if part.period and math.isfinite(error) else error


def scale_of_zero(part: ValuePart, others: Sequence[Var]) -> float:
    """What an answer of zero is small against: the terms that cancelled, or like quantities of the problem."""
    var = part.var
    if part.period:
        return float(part.period) / 4
    cancelled = _size(var.formula.tree)
    alike = [abs(float(other)) for other in others if other.unit == var.unit and other.value]
    if cancelled or alike:
        return min(size for size in (cancelled, max(alike, default=0.0)) if size)
    # With nothing to compare, one printed unit is the scale, unless the whole problem is smaller.
    related = [abs(float(other)) for other in others if other.dimension == var.dimension and other.value]
    return min([float(var.unit.size), *related])


def _size(tree: Tree) -> float:
    """The value that a formula would have if no terms cancelled."""
    match tree:
        case VarName(var=var):
            return abs(float(var)) or _size(var.formula.tree)
        case Binary("+" | "-", left, right):
            return max(_size(left), _size(right))
        case Negation(operand) | Call("abs", [operand]):
            return _size(operand)
        case Binary("*", left, right):
            return _size(left) * _size(right)
        case Binary("/", left, right):
            return _size(left) / abs(float(value_of(right)))
    return abs(float(value_of(tree)))
