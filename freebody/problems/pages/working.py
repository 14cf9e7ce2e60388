"""Sets a step out as a line of a worked solution: formula, numbers, result."""

from collections.abc import Mapping
from fractions import Fraction

from freebody.messages import Text, message
from freebody.problems.pages.blocks import Equation
from freebody.problems.pages.lines import ROOM, breakable, broken, surely_fits, width
from freebody.problems.passages import Step
from freebody.quantities.algebra.linear import linear_terms
from freebody.quantities.algebra.tidy import simplified
from freebody.quantities.conversions import with_factors
from freebody.quantities.expr import Expr, Var, VarName, expr, quantity, total
from freebody.quantities.lettering import USUAL_LETTERS, Lettering
from freebody.quantities.printing import STEP_FIGURES, formula_tex, natural_unit, numbers_tex, value_tex, working_units
from freebody.quantities.reworking import rebuilt
from freebody.quantities.substitution import Substitution, figures_needed, needs_no_conversion
from freebody.quantities.trees import Binary, Call, Leaf, Negation, Quantity, Tree, is_operation
from freebody.quantities.units import Unit, unit
from freebody.records import record

_LENGTH = unit("m").dimension


def result_tex(var: Var) -> str:
    if var.symbolic:
        return formula_tex(simplified(var))
    return value_tex(var, var.unit, STEP_FIGURES)


@record
class Worked:
    """A line of working, and the `conversions` of what goes into it, by what changes to which unit.

    `result_in` is the unit that its result first comes out in.
    """

    equation: Equation
    conversions: Mapping[tuple[Tree, Unit], str]
    result_in: Unit | None = None


def work_out(step: Step, lead: str, asked: bool, lettering: Lettering = USUAL_LETTERS) -> Worked:
    """With the usual letters. A side is left out that the `lettering` would make the same as the step's symbol."""
    var, result = step.var, result_tex(step.var)
    lead = rf"{lead}:\quad " if lead else ""
    numbers = _substitution(step)
    if step.balance is not None:
        balance = _filled(_lengths_summed(step.balance), numbers, var.unit, lead)
        left, pieces = lead, [f"{balance} = 0", rf"\quad\Rightarrow\quad {var.tex} ="]
        brief = f"{lead}{var.tex} ="
        if first := _converted_result(var, numbers):
            pieces[-1:] = [f"{pieces[-1]} {first}", "="]
    else:
        left = lead + var.tex
        sides = _sides(step, numbers, left)
        repeated = (result, var.tex, *(side for side in sides[:1] if lettering.maths(side) == lettering.maths(var.tex)))
        pieces = [f"= {side}" for side in sides if side not in repeated] + ["="]
        has_formula = step.show == "all" and sides[0] not in repeated
        brief = f"{left} = {sides[0]} =" if has_formula else f"{left} ="
    if not asked:
        brief += f" {result}"
        pieces[-1] += f" {result}"
    if surely_fits(" ".join([left, *pieces, result if asked else ""])):
        lines = [" ".join(pieces)]
    else:
        lines = broken(pieces, ROOM - width(left), width(result) + 4 if asked else 0)
    halves = tuple((left if i == 0 else "", line) for i, line in enumerate(lines))
    equation = Equation(halves, result if asked else "", var.name if asked else None, brief)
    return Worked(equation, numbers.conversions, numbers.unit(var.unit))


def equate(lead: str, balance: Expr, symbolic: bool) -> Worked:
    """`balance = 0` with its numbers. Its unknowns are symbols even where the problem is not `symbolic`."""
    shown = Expr(_lengths_summed(balance).tree, balance.value, balance.dimension, symbolic)
    left = rf"{lead}:\quad " if lead else ""
    numbers = Substitution(working_units(balance, unit("")))
    lines = broken([f"{_filled(shown, numbers, unit(''), left)} = 0"], ROOM - width(left), 0)
    return Worked(Equation(tuple((left if i == 0 else "", line) for i, line in enumerate(lines))), numbers.conversions)


def governing(step: Step) -> Text:
    """Which of its candidates a largest or a smallest value is."""
    candidates = _candidates(step.var)
    chosen = [candidate for candidate in candidates if candidate.value == step.var.value]
    if len(chosen) != 1 or step.show != "all" or not chosen[0].variables:
        return ""
    winner = formula_tex(chosen[0], inline=True)
    is_largest = chosen[0] is max(candidates)
    if len(candidates) == 2:
        larger = message("The larger, ${candidate}$, governs.", candidate=winner)
        return larger if is_largest else message("The smaller, ${candidate}$, governs.", candidate=winner)
    if is_largest:
        return message("The largest, ${candidate}$, governs.", candidate=winner)
    return message("The smallest, ${candidate}$, governs.", candidate=winner)


def _candidates(var: Var) -> list[Expr]:
    tree = var.formula.tree
    if var.symbolic or not isinstance(tree, Call) or tree.function not in ("max", "min"):
        return []
    candidates = [rebuilt(argument) for argument in tree.arguments]
    # The larger of a value and zero is a Macaulay bracket.
    return candidates if len(candidates) > 1 and not any(one.is_literal_zero for one in candidates) else []


def _substitution(step: Step) -> Substitution:
    var = step.var
    numbers = Substitution(None, unknown=var)
    if var.symbolic or step.show == "result":
        return numbers
    if step.balance is None:
        if not needs_no_conversion(var.formula, var.unit):
            numbers.system = working_units(var.formula, var.unit)
    elif not needs_no_conversion(step.balance, None):
        numbers.system = working_units(step.balance, var.unit)
    numbers.figures = figures_needed(var, numbers)
    return numbers


def _filled(formula: Expr, numbers: Substitution, result: Unit, left: str) -> str:
    """With its values. Where a fraction is too long to stand beside `left`, it takes a slash, so that it can break."""
    if formula.symbolic and (numbers.unknown is None or numbers.unknown.symbolic):
        return numbers_tex(formula, working_units(formula, result), numbers.unknown)
    for inline in (False, True):
        maths = numbers.tex(formula, inline=inline)
        if surely_fits(f"{left} {maths}"):
            return maths
        room = ROOM - width(left) - 6
        if max(map(width, breakable(maths, room))) <= room:
            return maths
    return numbers.tex(formula, bare=True)


def _sides(step: Step, numbers: Substitution, left: str) -> list[str]:
    var, formula = step.var, step.var.formula
    sides = [formula_tex(formula)] if step.show == "all" else []
    unsigned = formula.tree.operand if isinstance(formula.tree, Negation) else formula.tree
    if isinstance(unsigned, Leaf):
        return list(dict.fromkeys([*sides, *_other_unit(var)]))
    if step.show == "result":
        return []
    sides.append(_filled(_lengths_summed(formula, whole=step.show == "numbers"), numbers, var.unit, left))
    candidates, tree = _candidates(var), formula.tree
    if isinstance(tree, Call) and candidates and not all(isinstance(one.tree, Leaf) for one in candidates):
        values = (value_tex(candidate, numbers.unit(var.unit), STEP_FIGURES) for candidate in candidates)
        sides.append(f"\\{tree.function}({', '.join(values)})")
    if first := _converted_result(var, numbers):
        sides.append(first)
    return list(dict.fromkeys(sides))


def _converted_result(var: Var, numbers: Substitution) -> str:
    """The result as it comes out, with the factors that lead to its own unit. Empty if it comes out in that."""
    working = numbers.unit(var.unit)
    if working == var.unit or not var.value:
        return ""
    amount = value_tex(var, working, STEP_FIGURES)
    return with_factors(amount, var.unit, working, backwards=True) or amount


def _other_unit(var: Var) -> list[str]:
    """Of a step that only restates a value: that value with its factors, if its unit changes."""
    own = natural_unit(var.formula)
    if var.symbolic or own == var.unit or not var.value or not var.formula.variables:
        return []
    amount = value_tex(var.formula, own)
    if var.unit.pi_power:
        return [with_factors(amount, var.unit, own, backwards=True) or amount]
    return [with_factors(amount, own, var.unit) or amount]


def _lengths_summed(value: Expr, whole: bool = True) -> Expr:
    """With distances as single numbers, as one reads them off the figure. A share of one, such as a third, stays.

    Unless `whole`, only sums inside a product or a power are, so that the numbers still follow the formula.
    """
    return Expr(_summed(value.tree, whole, inside=False), value.value, value.dimension, value.symbolic)


def _summed(tree: Tree, whole: bool, inside: bool) -> Tree:
    if not isinstance(tree, (Binary, Negation, Call)):
        return tree
    wanted = whole or (inside and is_operation(tree, "+", "-"))
    if wanted and (arm := _lever_arm(tree)) is not None:
        return arm.tree
    if isinstance(tree, Binary):
        encloses = tree.operator in ("*", "^")
        return Binary(tree.operator, _summed(tree.left, whole, encloses), _summed(tree.right, whole, encloses))
    if isinstance(tree, Negation):
        return Negation(_summed(tree.operand, whole, False))
    return Call(tree.function, tuple(_summed(argument, whole, False) for argument in tree.arguments))


def _lever_arm(tree: Tree) -> Expr | None:
    """A sum of given lengths in one unit, as one distance and shares of others."""
    distances: dict[Fraction, Fraction] = {}
    units = set()
    for term, factor in linear_terms(tree).items():
        if isinstance(term, VarName) and term.var.role == "given" and term.var.dimension == _LENGTH:
            share = Fraction(1) if factor.denominator == 1 else abs(factor)
            number, measured_in = factor / share * Fraction(term.var.to(term.var.unit)), term.var.unit
        elif isinstance(term, Quantity) and term.unit.dimension == _LENGTH:
            share, number, measured_in = Fraction(1), factor, term.unit
        else:
            return None
        units.add(measured_in)
        distances[share] = distances.get(share, Fraction(0)) + number
    if len(units) != 1:
        return None
    [measured_in] = units
    shares = [expr(share) * quantity(number, measured_in) for share, number in distances.items() if number]
    return total(sorted(shares, key=lambda one: one.value < 0))
