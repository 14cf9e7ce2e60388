"""A [stress] as one of a problem file's models."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from freebody.errors import InputError
from freebody.figures.mohr import mohr_circle, three_circles
from freebody.figures.primitives import Figure
from freebody.figures.stress import element
from freebody.mechanics.stress import Stress
from freebody.messages import Message, listed, message
from freebody.problem_files.formulas import Arguments, Formula, Reader, in_table, measured
from freebody.problem_files.model import Letters, ModelDraw, ModelFile, Printer, Setting, Statement
from freebody.problem_files.steps.formula_steps import has_units
from freebody.problem_files.stress.probes import PROBES, question, solved
from freebody.problem_files.stress.schema import StressTable
from freebody.problem_files.stress.work import StressWork
from freebody.problem_files.worksheet import Claim, Worksheet, exactly, named
from freebody.problems.problem import Problem
from freebody.quantities.expr import ONE, ZERO, Expr, Var
from freebody.quantities.printing import WorkingUnits, working_units
from freebody.quantities.reworking import changed
from freebody.quantities.units import Dimension, unit

_SYMBOLS = {axis: rf"\sigma_{axis}" for axis in "xyz"} | {axes: rf"\tau_{{{axes}}}" for axes in ("xy", "yz", "zx")}
_IN_SPACE = {"principal", "max_shear", "tresca"}


class StressModel(ModelFile):
    key, probes, may_ask = "stress", PROBES, ("structure", "bar", "shaft", "section")

    def __init__(self, table: StressTable, reader: Reader) -> None:
        sources = {key: source for key in _SYMBOLS if (source := getattr(table, key)) is not None}
        if not sources:
            raise InputError('stress: it has no component. Add one, such as x = "80 MPa".')
        self.formulas = {key: reader.read(f"stress, {key}", source) for key, source in sources.items()}
        self.on_paper = table.on_paper

    def dimensions(self) -> Iterable[tuple[Formula, Dimension]]:
        return [(formula, unit("Pa").dimension) for formula in self.formulas.values()]

    def draw(self, setting: Setting) -> "StressDraw":
        return StressDraw(self, setting)


class StressDraw(ModelDraw):
    def __init__(self, file: StressModel, setting: Setting) -> None:
        self.setting, self.on_paper = setting, file.on_paper
        self.asks = {name for name, *_ in setting.calls}
        self.components = dict.fromkeys(_SYMBOLS, ZERO)
        with in_table():
            for key, formula in file.formulas.items():
                self.components[key] = measured(formula, setting.evaluate(formula), "MPa")
        self.state = Stress(**self.components)
        self.work = self._work_on(setting.p, in_space=bool(self.asks & _IN_SPACE))
        for name, arguments, claim in setting.claims:
            with in_table():
                self.work.sheet.claims.setdefault(self.work.step_name(question(name, arguments)), claim)

    def _work_on(self, p: Problem, in_space: bool) -> StressWork:
        first = next((value for value in self.components.values() if value.dimension == unit("Pa").dimension), ONE)
        is_us = not first.symbolic and working_units(first, unit("")).temperature == "degF"
        units = WorkingUnits("kip", "in", "degF") if is_us else WorkingUnits("N", "mm", "K")
        return StressWork(Worksheet(p, units, self.setting.reserved), self.state, in_space)

    def worked(self, name: str, arguments: Arguments, claim: Claim | None = None) -> Var:
        asked = question(name, arguments)
        if claim:
            self.work.sheet.claims.setdefault(self.work.step_name(asked), claim)
        step = named(self.work.answer(asked))
        self.work.sheet.confirm(step, solved(self.state, asked))
        return step

    @cached_property
    def _scratch(self) -> StressWork:
        """The same working, on paper that no one sees."""
        return self._work_on(Problem(self.setting.p.draw), in_space=True)

    def roughly(self, name: str, arguments: Arguments) -> Expr:
        return self._scratch.answer(question(name, arguments))

    def quietly(self, name: str, arguments: Arguments) -> Expr:
        symbols = {symbol: self.setting.known[symbol] for symbol in self.setting.symbols}
        return exactly(self._scratch.answer(question(name, arguments)), symbols)

    @property
    def has_figure(self) -> bool:
        """The element shows the xy plane alone."""
        return self.on_paper and self._can_be_drawn

    @property
    def undrawn(self) -> Sequence[object]:
        return [self.state] if self._can_be_drawn and not self.on_paper else []

    @property
    def _can_be_drawn(self) -> bool:
        return self.work.z_is_principal and any(self.components[key] for key in ("x", "y", "xy"))

    def statement(self) -> Statement:
        conventions = list(self._conventions())
        if not self.on_paper:
            return Statement(conventions=conventions)
        printer = Printer()
        drawn = ("x", "y", "xy") if self.has_figure else ()
        stated = {key: value for key, value in self.components.items() if key not in drawn and (value or not drawn)}
        equations = [printer.equation(_SYMBOLS[key], value) for key, value in stated.items()]
        if not drawn:
            said = message("The stresses at the point are {stresses}.", stresses=listed(equations))
        elif equations:
            said = message("Across the plane of the element acts {stress}.", stress=equations[0])
        else:
            said = message("The element is in plane stress.")
        return Statement(
            [said], [*printer.shown, *(self.components[key] for key in drawn)], conventions, printer.by_name
        )

    def _conventions(self) -> Iterator[Message]:
        if self.asks - {"von_mises", "tresca", "max_shear", "max_in_plane_shear"} or not self.has_figure:
            yield message(r"Tension is positive, and $\tau_{xy}$ is positive when it acts in $+y$ on the $+x$ face.")
        if self.asks & {"rotated", "principal_angle"}:
            yield message("Angles count anticlockwise from $x$.")
        if "principal" in self.asks:
            yield message(r"The principal stresses $\sigma_1 \ge \sigma_2 \ge \sigma_3$ are all three in space.")

    def figure(self, letters: Letters, room: float | None = None) -> Figure:
        return element(changed(self.state, letters)).finish()

    def finish(self) -> None:
        work = self.work
        if not self.on_paper and self._can_be_drawn:
            work.sheet.explain(message("**Stress element.**"))
            work.sheet.diagram(lambda: element(self.state))
        # With symbols the circle's place is not known.
        if any(value.symbolic for value in self.components.values()):
            return
        if work.has_circle:
            work.sheet.diagram(lambda: mohr_circle(self.state, indices=work.indices, shown_in=work.circle.radius.unit))
        if work.has_three_circles:
            work.sheet.diagram(lambda: three_circles({one.tex: one for one in work.principal}, work.principal[0].unit))

    @property
    def has_units(self) -> bool:
        return any(map(has_units, self.components.values()))
