"""Steps that an exam file adds to a problem, over that problem's names."""

from collections.abc import Sequence, Set
from functools import cache

from freebody.errors import InputError
from freebody.problem_files.formulas import Arguments, Reader, Scope, at
from freebody.problem_files.schema import StepTable
from freebody.problem_files.steps.formula_steps import ChoiceStep, FormulaStep, read_step
from freebody.problem_files.steps.function_steps import FunctionWriter, function_steps, stated_variables
from freebody.problem_files.steps.hand_steps import HandStep
from freebody.problem_files.structures.drawn_beam import drawn_beam
from freebody.problems.pages.prose import check_prose, fill
from freebody.problems.problem import Problem
from freebody.quantities.expr import Expr


def add_steps(p: Problem, tables: Sequence[StepTable], turned: Set[str] = frozenset()) -> None:
    """`turned` are steps that the course's `deflection` gives the opposite of their usual sign."""
    known = p.draft.variables
    # A part's id stands for its step, whose own name may differ from paper to paper.
    by_id = {part.id: known[part.name] for part in p.draft.parts if part.name in known}
    # A formula means the same whichever conventions the course has.
    scope = Scope(by_id | known, turned=p.draft.turned | turned)
    variables, formula_steps = stated_variables(tables), []
    if clashes := scope.known.keys() & variables:
        raise InputError(
            f'the problem has a value {min(clashes)}, so no function can be one of it. Add variable = "s".'
        )
    beam = cache(lambda: drawn_beam(p))
    functions = FunctionWriter(p, scope, beam)
    for number, table in enumerate(tables, 1):
        reader = Reader([*scope.known, *variables, *functions.earlier], {}, ("structure",))
        step = read_step(number, table, reader)
        formula_steps += [step] if isinstance(step, FormulaStep) else []
        nodes = found.model.nodes if variables and (found := beam()) else ()
        function = function_steps(formula_steps, variables, reader, nodes).get(table.name)
        with at(step.place):
            if table.name in scope.known or any(part.id == table.name for part in p.draft.parts):
                raise InputError(f"the problem has a '{table.name}' already. Choose another name.")
        if function:
            functions.write(function, _no_model, _no_model, lambda: False)
        elif isinstance(step, HandStep):
            step.ask(p)
        elif isinstance(step, ChoiceStep):
            step.ask(p, scope, _no_model)
        else:
            value = scope.value(step.formula, _no_model)
            with at(step.place):
                scope.known[table.name] = p.step(table.name, value, step.shown_in(value), why=table.why)
            step.ask(p, scope.known[table.name], scope, _no_model, False)
        with at(step.place):
            for text in (table.ask, table.why, table.answer):
                check_prose(fill(text or "", {}, known, []))


def _no_model(name: str, arguments: Arguments) -> Expr:
    raise InputError(f"{name}() works only in a problem file.")
