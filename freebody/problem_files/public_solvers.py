"""The solvers as a Python generator calls them: the same numbers, each of which can also be taken as a step."""

import inspect
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from functools import partial, wraps
from math import prod
from typing import Any, TypeVar, cast

from freebody.conventions.axes import XY, section_axes
from freebody.errors import InputError
from freebody.mechanics.members import bars
from freebody.mechanics.sections import section, section_analysis
from freebody.mechanics.structures import plane
from freebody.mechanics.structures.solution import Extreme
from freebody.mechanics.structures.structure import Member, Structure, is_infinite, scalars, stand_in
from freebody.problem_files.bars import table as bar_table
from freebody.problem_files.bars.model import BarDraw
from freebody.problem_files.bars.probes import BAR_PROBES, SHAFT_PROBES
from freebody.problem_files.formulas import Arguments, Scope, no_probes
from freebody.problem_files.model import Setting
from freebody.problem_files.sections.work import SectionWork
from freebody.problem_files.structures import probes
from freebody.problem_files.structures.solution.work import StructureWork
from freebody.problem_files.structures.table import Built
from freebody.problem_files.worksheet import Claim
from freebody.problems.problem import Problem
from freebody.problems.solver_results import Request, Result, is_noting, note
from freebody.quantities.expr import ONE, Expr, Var, expr, givens_of, quantity
from freebody.quantities.kinds import AREA, FIRST_MOMENT, SECOND_MOMENT, SIZE
from freebody.quantities.printing import working_units
from freebody.quantities.trees import Call
from freebody.quantities.units import NONE, Kind, unit

Solver = TypeVar("Solver", bound=Callable[..., Any])
# Is told a result's name, the arguments that it was called with, and its value.
Listener = Callable[[str, Sequence[Any], Any], None]

_KEEPS_AXES = "it is written in Python, so its working keeps x to the right and y up, and not the exam's section_axes."
# A section's results, with the call that gives each in a problem file.
_OF_A_SECTION: dict[str, tuple[Kind, tuple[str, ...]]] = {
    "area": (AREA, ("area",)),
    "x_bar": (SIZE, ("centroid", "x")),
    "y_bar": (SIZE, ("centroid", "y")),
    "Ix": (SECOND_MOMENT, ("second_moment", "x")),
    "Iy": (SECOND_MOMENT, ("second_moment", "y")),
    "Ixy": (SECOND_MOMENT, ("second_moment", "xy")),
    "plastic_modulus": (FIRST_MOMENT, ("plastic_modulus",)),
    "first_moment": (FIRST_MOMENT, ("first_moment",)),
    "width": (SIZE, ("width",)),
}


class _Overheard:
    """Stands for a solver's solution, and tells a listener of each result that is read from it."""

    def __init__(self, solution: object, listener: Listener) -> None:
        self._solution, self._listener = solution, listener

    def __getattr__(self, name: str) -> Any:
        found = getattr(self._solution, name)
        if not inspect.ismethod(found):
            self._listener(name, (), found)
            return found

        def call(*arguments: Any, **keywords: Any) -> Any:
            result = found(*arguments, **keywords)
            given = inspect.signature(found).bind(*arguments, **keywords).arguments.values()
            self._listener(name, [argument for argument in given if argument is not None], result)
            return result

        return call


def _noting(solver: Solver, listen: Callable[[Any, str, Sequence[Any], Any], None]) -> Solver:
    @wraps(solver)
    def solve(*arguments: Any, **keywords: Any) -> Any:
        solution = solver(*arguments, **keywords)
        if not is_noting():
            return solution
        model, *_ = inspect.signature(solver).bind(*arguments, **keywords).arguments.values()
        return _Overheard(solution, partial(listen, model))

    return cast(Solver, solve)


def _is_measured(value: object) -> bool:
    return isinstance(value, Expr) and value.dimension != NONE


def _symbols(amounts: Sequence[object]) -> dict[str, Var]:
    behind = (var for amount in amounts if isinstance(amount, Expr) for var in givens_of(amount))
    return {var.name: var for var in behind if var.role == "symbol"}


def _arguments(given: Sequence[Any]) -> tuple[str | Expr, ...]:
    return tuple(argument if isinstance(argument, str) else expr(argument) for argument in given)


def _claim(request: Request) -> Claim | None:
    return Claim(request.name, request.unit, "") if request.is_plain else None


def _claims(requests: Sequence[Request]) -> list[tuple[str, Arguments, Claim]]:
    whole = [one for one in requests if all(isinstance(argument, str) for argument in one.result.arguments)]
    return [(one.result.probe, one.result.arguments, claim) for one in whole if (claim := _claim(one))]


class _Working:
    """Puts a generator's requests to the work that answers a problem file's functions."""

    work: StructureWork | SectionWork | BarDraw

    def quietly(self, request: Request) -> Expr:
        return self.work.quietly(request.result.probe, request.result.arguments)

    def worked(self, request: Request) -> Var:
        return self.work.worked(request.result.probe, request.result.arguments, _claim(request))

    def finish(self) -> None:
        """Nothing follows the last step, unless a model has diagrams."""


class _StructureWorking(_Working):
    work: StructureWork

    def __init__(self, p: Problem, model: Structure, names: Collection[str], requests: Sequence[Request]) -> None:
        amounts = list(scalars(model))
        stiffnesses = [k for member in model.members for k in (member.EI, member.EA) if k is not None]
        others = [x for x in amounts if _is_measured(x) and not any(x is k for k in stiffnesses)]
        units = working_units(prod(others, start=ONE), unit(""))
        measured = replace(model, members=[_in_base_units(member) for member in model.members])
        is_relative = not all(_is_measured(k) or is_infinite(k) for k in stiffnesses)
        used = {request.result.probe for request in requests}
        built = Built(measured, units, is_relative, [])
        self.work = StructureWork(p, built, _symbols(amounts), names, _claims(requests), used)
        self._lacks_stiffness = _lacks_stiffness(model)

    def quietly(self, request: Request) -> Expr:
        if self._lacks_stiffness and request.result.probe in probes.MOVEMENTS:
            raise InputError(f"'{request.name}' is a movement, but the model has EI = 1. Give it its stiffness.")
        return super().quietly(request)

    def finish(self) -> None:
        self.work.finish()
        self.work.sheet.draft.widens_tolerances |= bool(self.work.redundants)


def _lacks_stiffness(model: Structure) -> bool:
    """Whether it has the EI that `beam` takes by default."""
    return any(isinstance(member.EI, int) and member.EI == 1 for member in model.members)


def _in_base_units(member: Member) -> Member:
    """The solver takes a stiffness without a unit to be in SI base units."""

    def measured(stiffness: Any, base_unit: str) -> Any:
        if stiffness is None or is_infinite(stiffness) or _is_measured(stiffness):
            return stiffness
        return expr(stiffness) * quantity(1, base_unit)

    return replace(member, EI=measured(member.EI, "N*m^2"), EA=measured(member.EA, "N"))


def _note_of_structure(model: Structure, name: str, given: Sequence[Any], found: Any) -> None:
    if name in probes.PROBES and any(map(_is_measured, scalars(model))):
        value = found.value if isinstance(found, Extreme) else found
        dimension = unit(probes.kind_of(name, given).si).dimension
        note(Result(value, dimension, model, name, _arguments(given), _StructureWorking))


class _SectionWorking(_Working):
    def __init__(self, p: Problem, model: section.Section, names: Collection[str], requests: Sequence[Request]) -> None:
        calls = {(one.result.probe, *(x for x in one.result.arguments if isinstance(x, str))) for one in requests}
        if section_axes() is not XY:
            p.draw.caution(_KEEPS_AXES)
        self.work = SectionWork(p, model, _symbols(_sizes(model)), names, _claims(requests), calls)


def _sizes(model: section.Section) -> list[Any]:
    return [size for piece in model.pieces for size in section.scalars(piece)]


def _note_of_section(model: object, name: str, given: Sequence[Any], found: Any) -> None:
    if not isinstance(model, section.Section) or not any(map(_is_measured, _sizes(model))):
        return
    results: list[tuple[Any, Kind, tuple[str, ...]]] = []
    if name == "moduli":
        fibres = zip(("top", "bottom"), found, strict=True)
        results = [(value, FIRST_MOMENT, ("section_modulus", fibre)) for fibre, value in fibres]
    elif name in _OF_A_SECTION and len(given) < 2:
        results = [(found, *_OF_A_SECTION[name])]
    for value, kind, (probe, *words) in results:
        note(Result(value, unit(kind.si).dimension, model, probe, _arguments([*words, *given]), _SectionWorking))


class _GivenBar(bar_table.BarFile):
    """A bar that is already built, in the place of a problem file's table."""

    def __init__(self, bar: bars.Bar) -> None:
        self.key, self._bar = "shaft" if isinstance(bar, bars.Shaft) else "bar", bar

    def build(self, known: Mapping[str, Var]) -> bar_table.Built:
        shortest = min(expr(segment.length) for segment in bars.named_segments(self._bar).values())
        x = Var("x", "x", "symbol", expr(shortest.value * 37 / 101), unit("m"))
        return bar_table.Built(self._bar, x, has_sections=True, has_moduli=True)


class _BarWorking(_Working):
    work: BarDraw

    def __init__(self, p: Problem, model: bars.Bar, names: Collection[str], requests: Sequence[Request]) -> None:
        known = dict(p.draft.variables)
        setting = Setting(
            p,
            evaluate=lambda formula: Scope(known).value(formula, no_probes),
            known=known,
            symbols=[name for name, var in known.items() if var.role == "symbol"],
            model_names=known.keys(),
            reserved=names,
            claims=_claims(requests),
            calls={(one.result.probe, str(one.result.arguments[0])) for one in requests},
            unitless=False,
        )
        self.work = BarDraw(_GivenBar(model), setting)

    def finish(self) -> None:
        self.work.finish()
        self.work.setting.p.draft.widens_tolerances |= self.work.widens_tolerances


def _note_of_bar(model: object, name: str, given: Sequence[Any], found: Any) -> None:
    if not isinstance(model, bars.Bar) or name not in ("reaction", "movement", "force", "stress", "stretch"):
        return
    segments = bars.named_segments(model)
    is_partial = name == "stretch" and len(given) > 1
    if is_partial or not all(_is_measured(segment.length) for segment in segments.values()):
        return
    if name in ("force", "stress") and len(given) == 1:
        # Python takes the left end by default, where a file must name the place.
        segment = segments.get(given[0])
        varies = segment and (segment.load or (name == "stress" and isinstance(segment.section, bars.Tapered)))
        given = [*given, 0] if varies else given
    is_shaft = isinstance(model, bars.Shaft)
    if is_shaft and name == "stress" and stand_in(found) < 0:
        found = -found  # A file's shear stress has no sign.
    dimension = (SHAFT_PROBES if is_shaft else BAR_PROBES)[name].dimension(Call(name, ()))
    note(Result(found, dimension, model, name, _arguments(given), _BarWorking))


solve_bars = _noting(bars.solve, _note_of_bar)
solve = _noting(plane.solve, _note_of_structure)
analyse_section = _noting(section_analysis.analyse, _note_of_section)
