"""A [[step]] that is a function of x over a region."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction

from freebody.errors import InputError
from freebody.messages import Text, message, sentences
from freebody.problem_files.formulas import Answerer, Arguments, Formula, NoValue, Reader, Scope, at, quoted_words
from freebody.problem_files.schema import StepTable
from freebody.problem_files.steps.formula_steps import FormulaStep, has_units
from freebody.problem_files.structures.functions import Found, Stretch, StructureFunctions
from freebody.problem_files.symbols import base_unit
from freebody.problems.conventions.deflections import COUNTS_POSITIVE, UPWARD, Vertical
from freebody.problems.functions.parts import ask_function
from freebody.problems.functions.region import coordinate, value_at
from freebody.problems.parts import Mistake, Region
from freebody.problems.problem import Problem
from freebody.quantities import trees
from freebody.quantities.expr import ZERO, Expr, Var, bind, common_dimension, givens_of, quantity
from freebody.quantities.printing import formula_tex, name_tex, natural_unit
from freebody.quantities.reworking import changed
from freebody.quantities.trees import Call, Name
from freebody.quantities.units import NONE, Unit, describe, unit

LENGTH = unit("m").dimension
# The usual names of a coordinate along a member.
_COORDINATE = re.compile(r"[xzs](_?\d)?")
_ALONG_A_MEMBER = ("shear", "moment")
_OF_A_NUMBER_ONLY = {"period", "figures"}


@dataclass(frozen=True)
class FunctionStep(FormulaStep):
    """`limits` are those of `over`, where it gives amounts and not nodes."""

    variable: str
    limits: tuple[Formula, ...] = ()

    @property
    def probe_along(self) -> Call | None:
        """The first probe whose place depends on the variable."""
        return next((call for call in self.formula.probes if self.variable in trees.names(call)), None)


def stated_variables(tables: Sequence[StepTable]) -> list[str]:
    return list(dict.fromkeys(table.variable for table in tables if table.over))


def implied_variables(steps: Sequence[FormulaStep], lengths: Collection[str], symbols: Collection[str]) -> set[str]:
    """Those of the symbols that are coordinates: all of them if they are named so, or any that places a probe.

    `lengths` are the symbols that are lengths.
    """
    placing = {name for step in steps for call in step.formula.probes for name in trees.names(call)}
    named = {name for name in symbols if _COORDINATE.fullmatch(name)}
    found = named if named == set(symbols) and named <= placing.union(lengths) else named & placing
    for step, used in _variables_used(steps, found):
        has_amount = step.table.tolerance and not step.table.tolerance.strip().endswith("%")
        if len(used) > 1 or has_amount or step.table.model_fields_set & _OF_A_NUMBER_ONLY:
            return set()
    return found


def _variables_used(steps: Sequence[FormulaStep], variables: Collection[str]) -> Iterator[tuple[FormulaStep, set[str]]]:
    """The steps that rest on any of the variables, each with those."""
    behind = {name: {name} for name in variables}
    for step in steps:
        used = set[str]().union(*(behind.get(name, ()) for name in step.formula.names))
        if used := used | ({step.table.variable} if step.table.over else set()):
            behind[step.table.name] = used
            yield step, used


def function_steps(
    steps: Sequence[FormulaStep], variables: Collection[str], reader: Reader, nodes: Collection[str]
) -> dict[str, FunctionStep]:
    """By name, those of the steps that are functions."""
    found = {}
    for step, used in _variables_used(steps, variables):
        table = step.table
        if len(used) > 1:
            raise InputError(f"{step.place}: it uses {' and '.join(sorted(used))}. A function has one variable.")
        if stray := table.model_fields_set & _OF_A_NUMBER_ONLY:
            raise InputError(f"{step.place}: a function takes no {min(stray)}. Remove it.")
        has_nodes = table.function or all(limit in nodes for limit in table.over or ())
        limits = () if has_nodes else tuple(reader.read(f"{step.place}, over", limit) for limit in table.over or ())
        found[table.name] = FunctionStep(step.place, table, step.formula, step.unit, step.mistakes, min(used), limits)
    return found


class FunctionWriter:
    """Writes functions into one draw. `structure` gives those of its [structure], if it has one."""

    def __init__(self, p: Problem, scope: Scope, structure: Callable[[], StructureFunctions | None]) -> None:
        self.p, self.scope, self.structure = p, scope, structure
        self.earlier: dict[str, tuple[Expr, Region]] = {}

    def write(
        self,
        step: FunctionStep,
        worked: Answerer,
        quietly: Answerer,
        is_mixed: Callable[[], bool],
        counted: Vertical = UPWARD,
    ) -> None:
        """`is_mixed` says whether the models have numbers with units.

        A deflection may be `counted` downward. In formulas, its name and its mistakes still count upward.
        """
        table = step.table
        with at(step.place):
            stretch = self._stretch(step, quietly)
        region = stretch.region if stretch else self._region(step, quietly)
        found = self._found(step, region, stretch, worked, counted)
        if not region.is_known and (known := self._recognised(found.function, region)):
            region, found = known[0], replace(found, check=known[1])
        function = found.function
        self.earlier[table.name] = counted.sign * function, region
        if table.why:
            self.p.explain(table.why)
        if table.ask is None:
            self.p.equation("{line}", line=f"{name_tex(table.name)}({region.x.tex}) = {formula_tex(function)}")
            return
        is_symbolic = any(
            var.role == "symbol" and var is not region.x
            for value in (function, region.start, region.end)
            for var in givens_of(value)
        )
        text: Text = sentences(table.ask, COUNTS_POSITIVE["down"]) if counted.is_down else table.ask
        if is_symbolic and (is_mixed() or has_units(function)):
            text = sentences(text, message("Take all values in N and m."))
        mistakes = [
            replace(one, gives=counted.sign * one.gives) for one in self._mistakes(step, region, quietly, function)
        ]
        with at(step.place):
            ask_function(
                self.p,
                table.name,
                function,
                self._unit(step, function, is_symbolic),
                _with_values(function, region),
                text,
                points=table.points,
                mistakes=mistakes,
                other_routes=found.other_routes,
                check=found.check,
                positive="down" if counted.is_down else table.positive or table.sense,
                tolerance=table.tolerance,
            )

    def _needed_structure(self) -> StructureFunctions:
        if (structure := self.structure()) is None:
            raise InputError("there is no [structure] to take the function from. Give its formula.")
        return structure

    def _stretch(self, step: FunctionStep, answer: Answerer) -> Stretch | None:
        table, call = step.table, step.probe_along
        if table.over and not step.limits:
            first, second = map(str, table.over)
            return self._needed_structure().stretch((first, second), table.origin or first, step.variable)
        return self._stretch_of_probe(call, step.variable, answer) if call and not table.over else None

    def _stretch_of_probe(self, call: Call, variable: str, answer: Answerer) -> Stretch:
        if call.function not in _ALONG_A_MEMBER:
            raise InputError(f"{call.function}() cannot be asked at {variable}. Write its formula in {variable}.")

        def share(place: Expr) -> Expr:
            def leaf(item: Name | Call) -> Expr:
                if isinstance(item, Call):
                    return answer(item.function, self.scope.arguments(item, answer))
                if item.name != variable and item.name not in self.scope.known:
                    raise InputError(f"'{item.name}' has no value yet. Move its step further up.")
                return place if item.name == variable else self.scope[item.name]

            return bind(call.arguments[-1], leaf)

        first, second = quoted_words(call)
        return self._needed_structure().stretch_by_share((first, second), share, variable)

    def _region(self, step: FunctionStep, answer: Answerer) -> Region:
        name, structure = step.variable, self.structure()
        if step.limits:
            start, end = (self.scope.value(limit, answer) for limit in step.limits)
        elif earlier := sorted(step.formula.names & self.earlier.keys()):
            return self.earlier[earlier[0]][1]
        else:
            start, end = ZERO, self._reach()
        with at(f"{step.place}, over"):
            dimension = common_dimension(start, end)
            if dimension != (structure.length_unit.dimension if structure else LENGTH):
                raise InputError(f'its ends are {describe(dimension)}. Give two nodes, or lengths such as [0, "2 m"].')
            if not start < end:
                raise InputError("the region ends where it starts, or before that. Give the smaller limit first.")
        shown_in = structure.length_unit if structure else _length_unit(end if end else start)
        x = coordinate(name, name_tex(name), shown_in, start.value + (end.value - start.value) * Fraction(37, 100))
        return Region(x, start, end, step.table.origin or "", is_known=bool(step.limits))

    def _reach(self) -> Expr:
        """A likely range, where the file states none."""
        lengths = [var for var in self.scope.known.values() if var.dimension == LENGTH and var.value > 0]
        lengths = [var for var in lengths if var.role != "step"]
        if (structure := self.structure()) and not lengths:
            return structure.longest_member
        return max(lengths, key=float, default=quantity(1, "m"))

    def _recognised(self, function: Expr, region: Region) -> tuple[Region, Callable[[float], float]] | None:
        structure = self.structure()
        with suppress(ArithmeticError, ValueError):
            return structure.recognised(function, region) if structure else None
        return None

    def _found(
        self, step: FunctionStep, region: Region, stretch: Stretch | None, answer: Answerer, counted: Vertical
    ) -> Found:
        if step.table.function and stretch:
            with at(step.place):
                return self._needed_structure().worked(step.table.function, stretch, counted)
        probed: list[Found] = []
        function = self._value(step.formula, region, answer, probed)
        return probed[0] if probed and step.formula.whole_probe else Found(function)

    def _value(self, formula: Formula, region: Region, answer: Answerer, probed: list[Found] | None = None) -> Expr:
        """Probes along a member are worked out into `probed`, or without it are answered quietly."""
        x = region.x
        functions = {
            name: Var(name, name, "step", value_at(function, own.x, x), base_unit(function.dimension))
            for name, (function, own) in self.earlier.items()
            if name in formula.names
        }
        along = [call for call in formula.probes if x.name in trees.names(call)]

        def answered(name: str, arguments: Arguments) -> Expr:
            if not any(isinstance(argument, Expr) and x in givens_of(argument) for argument in arguments):
                return answer(name, arguments)
            call = next(call for call in along if (call.function, *quoted_words(call)) == (name, *arguments[:-1]))
            structure, stretch = self._needed_structure(), self._stretch_of_probe(call, x.name, answer)
            stretch = replace(stretch, region=replace(stretch.region, x=x))
            if probed is None:
                return structure.quietly(name, stretch)
            probed.append(structure.worked(name, stretch))
            return probed[-1].function

        value = Scope({**self.scope.known, **functions, x.name: x}, self.scope.turned).value(formula, answered)
        inlined: Mapping[Var, Expr] = {var: var.formula for var in functions.values()}
        return changed(value, {**{var: var for var in value.variables}, **inlined})

    def _mistakes(
        self, step: FunctionStep, region: Region, answer: Answerer, function: Expr
    ) -> Iterator[Mistake[Expr]]:
        for number, (say, formula) in enumerate(step.mistakes, 1):
            with suppress(NoValue):
                value = self._value(formula, region, answer)
                with at(formula.place):
                    common_dimension(function, value)
                if _has_values(value, region):
                    yield Mistake(str(number), say, value)

    def _unit(self, step: FunctionStep, function: Expr, is_symbolic: bool) -> Unit:
        call = step.formula.whole_probe
        what = step.table.function or (call.function if call and step.probe_along else None)
        if step.unit is None and what:
            return self._needed_structure().unit(what)
        if step.unit is None and not is_symbolic and function.dimension != NONE:
            wanted = natural_unit(function).text
            raise InputError(
                f'the key unit is missing, and the answer is {describe(function.dimension)}. Add unit = "{wanted}".'
            )
        return step.unit or base_unit(function.dimension)


def _length_unit(limit: Expr) -> Unit:
    return unit("m") if limit.symbolic else natural_unit(limit)


def _has_values(function: Expr, region: Region) -> bool:
    try:
        for number in range(1, 20):
            value_at(function, region.x, region.place(Fraction(number, 20)))
    except (ArithmeticError, ValueError):
        return False
    return True


def _with_values(function: Expr, region: Region) -> Region:
    """A likely range is cut back to where the function has a value."""
    for _ in range(10):
        if _has_values(function, region):
            return region
        if region.is_known:
            break
        region = replace(region, end=region.end / 2)
    raise InputError("the function has no value somewhere in its region. Mend the formula, or `over`.")
