"""A generator read from a problem file."""

from collections.abc import Iterator
from pathlib import Path

from freebody.errors import InputError
from freebody.generators._files.formulas import Arguments, Reader, Scope, at
from freebody.generators._files.schema import ProblemFileTable
from freebody.generators._files.steps import ChoiceStep, FormulaStep, read_step
from freebody.generators._files.symbols import Inference, base_unit
from freebody.generators.toml_input import load_toml, read_toml, to_range
from freebody.problems import prose
from freebody.problems.generator import Generator
from freebody.problems.problem import Problem
from freebody.problems.ranges import Range, fixed
from freebody.quantities.expr import ONE, Expr, Var
from freebody.quantities.units import NONE, Dimension, unit


def read_problem_file(path: Path) -> Generator:
    if isinstance(load_toml(path).get("problem"), list):
        raise InputError(f"{path} is an exam, not one problem. Name one of its problems, or use `freebody build`.")
    table = read_toml(path, ProblemFileTable)
    with at(str(path)):
        file = ProblemFile(table)
    name = f"{table.topic}/{path.stem}"
    return Generator(name, table.title, table.level, table.minutes, file.write, path, avoids_accidents=False)


class ProblemFile:
    """All that can be read and checked before a draw."""

    def __init__(self, table: ProblemFileTable) -> None:
        self.table = table
        self.ranges: dict[str, Range] = {}
        for name, value in table.given.items():
            with at(f"given {name}"):
                self.ranges[name] = fixed(value) if isinstance(value, str) else to_range(value)
        self.symbols = list(dict.fromkeys(table.symbols))
        inputs = [*dict.fromkeys([*table.given, *self.symbols])]
        taken = [*inputs]
        for number, step in enumerate(table.step, 1):
            if step.name in taken:
                raise InputError(f"step {number}: the name '{step.name}' is used twice. Rename one.")
            taken.append(step.name)
        if all(step.ask is None for step in table.step):
            raise InputError('no step is asked. Add ask = "..." to at least one.')
        self.names = [*inputs, *(step.name for step in table.step if not step.options)]
        reader = Reader(self.names, {}, ())
        self.steps = [read_step(number, step, reader) for number, step in enumerate(table.step, 1)]
        conditions = [table.require] if isinstance(table.require, str) else table.require
        self.conditions = [reader.read(f"require {number}", text) for number, text in enumerate(conditions, 1)]
        self.dimensions = self._symbol_dimensions()
        blanks = {name: Var(name, "x", "given", ONE, unit("")) for name in self.names}
        for place, text in self._texts():
            with at(place):
                prose.fill(text, {}, blanks, [])

    def _texts(self) -> Iterator[tuple[str, str]]:
        yield "text", self.table.text
        for step in self.steps:
            yield f"{step.place}, ask", step.table.ask or ""
            yield f"{step.place}, why", step.table.why
            if isinstance(step, ChoiceStep):
                yield from ((f"{step.place}, options", option.text) for option, _ in step.options)

    def _symbol_dimensions(self) -> dict[str, Dimension]:
        known = {name: values.unit.dimension if values.unit else NONE for name, values in self.ranges.items()}
        inference = Inference(self.symbols, known, {})
        steps = [step for step in self.steps if isinstance(step, FormulaStep) and self.symbols]
        for step in steps:
            inference.add(step.formula.tree, step.unit.dimension if step.unit else None, step.table.name)
        return {name: inference.dimension(name) for name in self.symbols}

    def write(self, p: Problem) -> None:
        scope = Scope()
        for name, values in self.ranges.items():
            if name not in self.symbols:
                with at(f"given {name}"):
                    scope.known[name] = p.given(name, values)
        for name, dimension in self.dimensions.items():
            # A symbol that is also a given is drawn at the middle of its range.
            own = self.ranges.get(name)
            like = abs(own[own.count // 2] * (own.unit or unit("")).size) if own else None
            with at("symbols"):
                scope.known[name] = p.symbol(name, base_unit(dimension), like=like)
        if self.table.text:
            p.text(self.table.text)
        waiting = list(self.conditions)

        def answer(name: str, arguments: Arguments) -> Expr:
            raise InputError(name)

        def check_conditions() -> None:
            for condition in [condition for condition in waiting if condition.names <= scope.known.keys()]:
                waiting.remove(condition)
                p.require(scope.holds(condition, answer), f"require {condition.text}")

        check_conditions()
        for step in self.steps:
            if isinstance(step, ChoiceStep):
                step.ask(p, scope, answer)
                continue
            value = scope.value(step.formula, answer)
            with at(step.place):
                var = p.step(step.table.name, value, step.shown_in(value), why=step.table.why)
            scope.known[var.name] = var
            check_conditions()
            step.ask(p, var, scope, answer)
