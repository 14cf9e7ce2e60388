"""A [bar] or a [shaft] as one of a problem file's models."""

from collections.abc import Iterable
from functools import cached_property
from math import prod

from freebody.conventions import conventions
from freebody.figures.members.bar_sizes import SizedSketch
from freebody.figures.members.bars import with_diagram
from freebody.figures.primitives import Figure
from freebody.mechanics.members.bars import OfPlace, named_segments
from freebody.problem_files.bars.page import BarPage
from freebody.problem_files.bars.probes import BAR_PROBES, SHAFT_PROBES, SYNONYMS, Question, Solver, question
from freebody.problem_files.bars.schema import BarTable
from freebody.problem_files.bars.segments import SegmentSteps
from freebody.problem_files.bars.table import BarFile
from freebody.problem_files.bars.work import BarWork
from freebody.problem_files.formulas import Arguments, Formula, Reader, at, in_table
from freebody.problem_files.model import Letters, ModelDraw, ModelFile, Setting, Statement
from freebody.problem_files.steps.formula_steps import has_units
from freebody.problem_files.worksheet import Claim, Worksheet, exactly, named
from freebody.problems.problem import Problem
from freebody.quantities.algebra.tidy import simplified
from freebody.quantities.expr import HALF, ONE, Expr, Var, expr
from freebody.quantities.printing import WorkingUnits, natural_unit, working_units
from freebody.quantities.reworking import changed
from freebody.quantities.units import Dimension, Unit, unit


class BarModel(ModelFile):
    key, probes = "bar", BAR_PROBES

    def __init__(self, table: BarTable, reader: Reader) -> None:
        self.file = BarFile(self.key, table, reader)
        self.formulas = self.file.formulas

    @cached_property
    def names(self) -> set[str]:
        return self.file.names

    def dimensions(self) -> Iterable[tuple[Formula, Dimension]]:
        return self.file.dimensions()

    def draw(self, setting: Setting) -> "BarDraw":
        return BarDraw(self.file, setting)


class ShaftModel(BarModel):
    key, probes = "shaft", SHAFT_PROBES


class BarDraw(ModelDraw):
    def __init__(self, file: BarFile, setting: Setting) -> None:
        self.setting = setting
        self.symbols = {name: setting.known[name] for name in setting.symbols}
        with in_table():
            self.built = file.build(setting.known)
        self.bar = self.built.bar
        self.solver = Solver(self.bar, setting.known)
        self.work = self._work_on(setting.p)
        with in_table(), at(file.key):
            self.work.check()
        for name, arguments, claim in setting.claims:
            with in_table(), at(f"step {claim.name}"):
                self._claim(question(self.bar, name, arguments), claim)

    def _work_on(self, p: Problem) -> BarWork:
        lengths = prod((expr(segment.length) for segment in named_segments(self.bar).values()), start=ONE)
        is_us = not lengths.symbolic and working_units(lengths, unit("")).temperature == "degF"
        units = WorkingUnits("kip", "ft", "degF") if is_us else WorkingUnits("kN", "m", "K")
        sheet = Worksheet(p, units, self.setting.reserved, meant="J")
        first = next((str(arguments[0]) for name, arguments, _ in self.setting.claims if name == "reaction"), "")
        return BarWork(SegmentSteps(sheet, self.built, self.symbols, self._force_unit), first)

    @property
    def _force_unit(self) -> Unit | None:
        loads = [load for load in map(expr, self.bar.loads.values()) if not load.symbolic]
        return natural_unit(loads[0]) if loads else None

    def _claim(self, asked: Question, claim: Claim) -> None:
        self.work.sheet.claims.setdefault(self.work.step_name(asked), claim)
        twist = conventions().twist
        if twist and claim.unit and claim.unit.is_angle and claim.unit.text != twist:
            self.setting.p.draw.caution(
                f'{claim.name} keeps its own unit, {claim.unit.text}, though the exam has twist = "{twist}". '
                "Remove the step's unit to follow the exam."
            )

    def worked(self, name: str, arguments: Arguments, claim: Claim | None = None) -> Var:
        asked = question(self.bar, name, arguments)
        if claim:
            self._claim(asked, claim)
        step = named(self.work.answer(asked))
        if asked.result != "area":
            self.work.sheet.confirm(step, self.solver.answer(asked))
        return step

    @cached_property
    def _scratch(self) -> BarWork:
        """The same working, on paper that no one sees."""
        return self._work_on(Problem(self.setting.p.draw))

    def roughly(self, name: str, arguments: Arguments) -> Expr:
        return self._scratch.answer(question(self.bar, name, arguments))

    def quietly(self, name: str, arguments: Arguments) -> Expr:
        asked = question(self.bar, name, arguments)
        if (step := self.work.sheet.made.get(self.work.step_name(asked))) is not None:
            return step
        return exactly(self._scratch.answer(asked), self.symbols)

    def statement(self) -> Statement:
        used = {SYNONYMS.get(name, name) for name, *_ in self.setting.calls}
        return BarPage(self.built, used | {"force"} if self.setting.sketches else used).statement()

    def figure(self, letters: Letters, room: float | None = None) -> Figure:
        return SizedSketch(changed(self.bar, letters), self.built.has_sections, room).scene.finish()

    def finish(self) -> None:
        """The diagram of the normal force or the torque, where every segment has been cut."""
        work, segments = self.work, named_segments(self.bar)
        is_whole = {name[:2] for name in segments} <= work.ends.keys()
        if not is_whole or any(isinstance(segment.load, OfPlace) for segment in segments.values()):
            return
        forces: dict[str, list[Expr]] = {}
        for span, ends in work.ends.items():
            left, right = (ends[node] for node in span)
            forces[span] = [left, left - work.steps.carried(span, HALF), right]
        values = [value for span in forces.values() for value in span if value]
        if values and (measure := self._measure(values)):
            work.sheet.diagram(lambda: with_diagram(self.bar, measure, forces))

    def _measure(self, forces: list[Expr]) -> Unit | Var | None:
        """A unit, or the symbol of which every force is a multiple, if there is one."""
        if not any(force.symbolic for force in forces):
            return self.work.steps.unit("force")
        alike = (symbol for symbol in self.symbols.values() if symbol.dimension == forces[0].dimension)
        return next((s for s in alike if not any(simplified(force / s).variables for force in forces)), None)

    @property
    def has_units(self) -> bool:
        statement = self.statement()
        return any(map(has_units, [*statement.shown, *statement.by_name]))

    @property
    def widens_tolerances(self) -> bool:
        return bool(self.work.bays)
