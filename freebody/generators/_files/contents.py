"""What a problem file holds."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from freebody.errors import InputError
from freebody.generators._files import section, structure_probes
from freebody.generators._files.conversions import Conversions
from freebody.generators._files.formulas import Formula, Reader, at
from freebody.generators._files.schema import ProblemFileTable
from freebody.generators._files.section import SectionFile
from freebody.generators._files.steps import ChoiceStep, FormulaStep, read_step
from freebody.generators._files.structure import StructureFile
from freebody.generators._files.symbols import Inference
from freebody.generators.toml_input import to_range
from freebody.problems import prose
from freebody.problems.ranges import Range, fixed
from freebody.quantities.expr import ONE, Expr, Var
from freebody.quantities.units import NONE, Dimension, unit

PROBES = structure_probes.PROBES | section.PROBES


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
        reader = Reader(self.names, PROBES, table.model_fields_set)
        # The structure may use the section's properties, but neither may ask about itself.
        self.section = SectionFile(table.section, Reader(self.names, {}, ())) if table.section else None
        self.structure = (
            StructureFile(table.structure, replace(reader, probes=section.PROBES)) if table.structure else None
        )
        self.steps = [read_step(number, step, reader) for number, step in enumerate(table.step, 1)]
        conditions = [table.require] if isinstance(table.require, str) else table.require
        self.conditions = [reader.read(f"require {number}", text) for number, text in enumerate(conditions, 1)]
        self.warnings = self._check_conversions()
        self.unitless = self._is_unitless()
        self.dimensions = self._symbol_dimensions()
        for place, text in self._texts():
            with at(place):
                prose.fill(text, {}, self._blanks, [])

    def _check_conversions(self) -> tuple[str, ...]:
        """Mistakes are left alone: a wrong conversion may be the very slip that one stands for."""
        numbers = {name: values for name, values in self.ranges.items() if name not in self.symbols}
        conversions = Conversions(numbers, PROBES)
        for step in self.formula_steps:
            conversions.read(step.formula, step.table.name, step.unit)
        amounts = [formula for model in (self.structure, self.section) if model for formula in model.formulas.values()]
        for formula in (*amounts, *self.conditions, *self._option_conditions):
            conversions.read(formula)
        return tuple(conversions.warnings)

    @property
    def _option_conditions(self) -> list[Formula]:
        choices = [step for step in self.steps if isinstance(step, ChoiceStep)]
        return [right for step in choices for _, right in step.options if isinstance(right, Formula)]

    def _texts(self) -> Iterator[tuple[str, str]]:
        yield "text", self.table.text
        for step in self.steps:
            yield f"{step.place}, ask", step.table.ask or ""
            yield f"{step.place}, why", step.table.why
            if isinstance(step, ChoiceStep):
                yield from ((f"{step.place}, options", option.text) for option, _ in step.options)

    @cached_property
    def formula_steps(self) -> list[FormulaStep]:
        return [step for step in self.steps if isinstance(step, FormulaStep)]

    @cached_property
    def probes(self) -> set[tuple[str, ...]]:
        """The name and the quoted words of each probe on which an answer may rest."""
        formulas = [step.formula for step in self.formula_steps]
        formulas += self.structure.formulas.values() if self.structure else ()
        formulas += self._option_conditions
        calls = [call for formula in formulas for call in formula.probes]
        return {(call[1], *(item[1] for item in call[2:] if item[0] == "string")) for call in calls}

    @cached_property
    def in_the_text(self) -> set[str]:
        """The names whose values the statement and the parts print."""
        shown: list[Expr] = []
        for text in (self.table.text, *(step.table.ask or "" for step in self.steps)):
            prose.fill(text, {}, self._blanks, shown)
        return {var.name for value in shown for var in value.variables}

    @cached_property
    def _blanks(self) -> dict[str, Var]:
        return {name: Var(name, "x", "given", ONE, unit("")) for name in self.names}

    def _inference(self) -> Inference:
        known = {name: values.unit.dimension if values.unit else NONE for name, values in self.ranges.items()}
        return Inference(self.symbols, known, PROBES)

    def _is_unitless(self) -> bool:
        inference = self._inference()
        for step in self.formula_steps:
            inference.add(step.formula.tree, None, step.table.name)
        return self.structure is not None and self.structure.is_unitless(inference)

    def _symbol_dimensions(self) -> dict[str, Dimension]:
        inference = self._inference()
        models = [model for model in (self.structure, self.section) if model]
        slots = [slot for model in models for slot in model.dimensions()]
        steps = [
            (step.formula, step.unit.dimension if step.unit else None, step.table.name) for step in self.formula_steps
        ]
        # The models say most; they are read again once the steps that they may name are known.
        facts = [*((*slot, "") for slot in slots), *steps, *((*slot, "") for slot in slots)]
        for formula, dimension, name in facts if self.symbols and not self.unitless else ():
            inference.add(formula.tree, dimension, name)
        return {name: inference.dimension(name) for name in self.symbols}
