"""The [[step]] tables of a problem file."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction

from freebody.errors import InputError
from freebody.messages import Text, message, sentences
from freebody.problem_files.formulas import Answerer, Formula, NoValue, Reader, Scope, at
from freebody.problem_files.schema import OptionTable, StepTable
from freebody.problem_files.steps import hand_steps
from freebody.problem_files.steps.hand_steps import HandStep
from freebody.problem_files.structures.named_methods import with_instruction
from freebody.problem_files.symbols import base_unit
from freebody.problems.conventions.deflections import COUNTS_POSITIVE, UPWARD, Vertical
from freebody.problems.parts import Mistake
from freebody.problems.problem import Problem
from freebody.problems.tolerance import USUAL
from freebody.quantities import trees
from freebody.quantities.expr import Expr, Var, common_dimension, expr, quantity
from freebody.quantities.printing import natural_unit
from freebody.quantities.trees import (
    Approximation,
    Call,
    Constant,
    Negation,
    Quantity,
    Quoted,
)
from freebody.quantities.units import NONE, Unit, describe, unit

_NEVER = -(expr(10) ** 99)
_OF_A_FUNCTION = {"function", "over", "origin", "variable"}
_OF_A_NUMBER = {
    "formula",
    "method",
    "unit",
    "tolerance",
    "sense",
    "positive",
    "period",
    "figures",
    "mistakes",
    *_OF_A_FUNCTION,
}
_OF_A_PART = {"points", "tolerance", "sense", "positive", "period", "figures", "mistakes", "options"}
_UNIT_LOADS = (quantity(1, "N").tree, quantity(1, "N*m").tree)


@dataclass(frozen=True)
class FormulaStep:
    place: str
    table: StepTable
    formula: Formula
    unit: Unit | None
    mistakes: tuple[tuple[str, Formula], ...]

    def shown_in(self, value: Expr) -> Unit:
        if self.unit is not None:
            return self.unit
        if value.symbolic or value.dimension == NONE:
            return base_unit(value.dimension)
        natural = natural_unit(value)
        if self.table.ask is not None and not self.formula.whole_probe:
            what = describe(value.dimension)
            raise InputError(f'the key unit is missing, and the answer is {what}. Add unit = "{natural.text}".')
        return natural

    def ask(
        self, p: Problem, var: Var, scope: Scope, answer: Answerer, mixed: bool, counted: Vertical = UPWARD
    ) -> None:
        """`mixed` says that the structure has numbers with units. A deflection may be `counted` downward."""
        table = self.table
        if table.ask is None:
            return
        mistakes: list[Mistake[Expr]] = []
        for number, (say, formula) in enumerate(self.mistakes, 1):
            # A slip that leads to no number cannot be a student's answer in this draw.
            with suppress(NoValue):
                value = scope.value(formula, answer)
                with at(formula.place):
                    common_dimension(var, value)
                    if value.symbolic and not var.symbolic:
                        raise InputError("it holds a symbol, but the answer is a number. Remove the symbol.")
                mistakes.append(Mistake(str(number), say, counted.sign * value))
        text: Text = table.ask
        if var.symbolic and (mixed or has_units(var)):
            text = sentences(text, message("Take all values in N and m."))
        options = table.model_dump(include={"points", "tolerance", "sense", "positive", "period", "figures"})
        question = with_instruction(text, table.method)
        if counted.is_down:
            question, options["positive"] = sentences(question, COUNTS_POSITIVE["down"]), "down"
        with at(self.place):
            p.ask_for(var, question, mistakes=mistakes, **options)


def has_units(value: Expr) -> bool:
    """Whether numbers with units enter, so that a formula holds in one system of units only."""
    seen, waiting = set[Expr](), [value]
    while waiting:
        formula = waiting.pop()
        for leaf in trees.leaves(formula.tree):
            # A unit load cancels.
            if isinstance(leaf, Quantity) and leaf.unit.dimension != NONE and leaf not in _UNIT_LOADS:
                return True
        waiting += [var.formula for var in formula.variables if var not in seen]
        seen.update(formula.variables)
    return False


@dataclass(frozen=True)
class ChoiceStep:
    place: str
    table: StepTable
    options: tuple[tuple[OptionTable, bool | Formula], ...]

    def truths(self, scope: Scope, answer: Answerer, error: Fraction = Fraction(0)) -> list[bool]:
        return [scope.holds(right, answer, error) if isinstance(right, Formula) else right for _, right in self.options]

    def is_clear(self, scope: Scope, answer: Answerer) -> bool:
        """Whether a student whose numbers are within the usual tolerance picks the right option."""
        return self.truths(scope, answer, -USUAL) == self.truths(scope, answer) == self.truths(scope, answer, USUAL)

    def ask(self, p: Problem, scope: Scope, answer: Answerer) -> None:
        truths = self.truths(scope, answer)
        if truths.count(True) != 1:
            raise InputError(
                f"{self.place}, options: {truths.count(True)} of them are right. "
                "Give one right = true, or conditions of which exactly one holds."
            )
        table, right = self.table, truths.index(True)
        says = {i: option.say for i, (option, _) in enumerate(self.options) if option.say and i != right}
        texts = [option.text for option, _ in self.options]
        why = table.why or table.ask or ""
        p.choice(
            table.name,
            table.ask or "",
            texts,
            right,
            why=why,
            points=table.points,
            mistakes=says,
            shuffle=table.shuffle,
            scores=self._scores(scope, answer),
        )

    def _scores(self, scope: Scope, answer: Answerer) -> list[Expr]:
        """Where conditions decide, the option whose condition holds has the highest."""
        if any(right is True for _, right in self.options):
            return []
        return [scope.margin(right, answer) if isinstance(right, Formula) else _NEVER for _, right in self.options]


def read_step(number: int, table: StepTable, reader: Reader) -> FormulaStep | ChoiceStep | HandStep:
    place, keys = f"step {number} ({table.name})", table.model_fields_set
    if keys & hand_steps.KEYS:
        return hand_steps.read_hand_step(place, table)
    if table.ask is None and (stray := keys & _OF_A_PART):
        raise InputError(f'{place}: {min(stray)} belongs to a graded part. Add ask = "...", or remove it.')
    if stray := keys & (_OF_A_NUMBER if table.options else {"shuffle"}):
        which = "with" if table.options else "without"
        raise InputError(f"{place}: a step {which} options takes no {min(stray)}. Remove it.")
    if table.options:
        return ChoiceStep(place, table, tuple(_options(place, table, reader)))
    if table.over is None and (stray := keys & _OF_A_FUNCTION):
        raise InputError(f'{place}: {min(stray)} needs a region. Add over = ["A", "B"], with its two nodes.')
    formula = _formula(place, table, reader)
    with at(f"{place}, unit"):
        shown_in = None if table.unit is None else unit(table.unit)
    mistakes = [(m.say, reader.read(f"{place}, mistakes {i}", m.formula)) for i, m in enumerate(table.mistakes, 1)]
    if table.method and table.over is not None:
        raise InputError(f"{place}: a function over a region takes no method. Remove it.")
    if table.method and not any(reader.probes[call.function].table == "structure" for call in formula.probes):
        raise InputError(
            f"{place}: a method belongs to a step whose formula asks a [structure], as axial('A', 'B') does. "
            "Move it to that step, or remove it."
        )
    mistakes = [(say, _measured(wrong, shown_in)) for say, wrong in mistakes]
    return FormulaStep(place, table, _measured(formula, shown_in), shown_in, tuple(mistakes))


def _formula(place: str, table: StepTable, reader: Reader) -> Formula:
    """For a structure's function it is a probe of the same kind, which brings the sign convention to the page."""
    if table.function is None:
        if table.formula is None:
            raise InputError(f"{place}: the key formula is missing. Add it, or for a part that a person marks, answer.")
        return reader.read(f"{place}, formula", table.formula)
    if table.formula is not None:
        raise InputError(f"{place}: it has both function and formula. Remove one.")
    if "structure" not in reader.tables:
        raise InputError(f"{place}: function needs a [structure] table. Add one, or give a formula.")
    first, second = (Quoted(str(node)) for node in table.over or ())
    probe = Call(table.function, (first, second, Constant(Fraction(0))))
    if table.function == "deflection":
        probe = Call("displacement", (first, Quoted("y")))
    return Formula(f"{place}, function", table.function, probe)


def _measured(formula: Formula, shown_in: Unit | None) -> Formula:
    """A formula that is one bare number is in the step's unit."""
    match formula.tree:
        case Constant(number) | Approximation(number) if shown_in is not None:
            return replace(formula, tree=quantity(number, shown_in).tree)
        case Negation(Constant(number) | Approximation(number)) if shown_in is not None:
            return replace(formula, tree=quantity(-number, shown_in).tree)
    return formula


def _options(place: str, table: StepTable, reader: Reader) -> Iterator[tuple[OptionTable, bool | Formula]]:
    for number, entry in enumerate(table.options or (), 1):
        option = OptionTable(text=entry) if isinstance(entry, str) else entry
        right = option.right
        yield option, reader.read(f"{place}, options {number}", right) if isinstance(right, str) else right
