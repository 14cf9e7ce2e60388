"""A [structure] as one of a problem file's models."""

from collections.abc import Iterable

from freebody.errors import InputError
from freebody.figures.primitives import Figure
from freebody.problem_files.formulas import Arguments, Formula, Reader, at, in_table
from freebody.problem_files.model import Letters, ModelDraw, ModelFile, Setting, Statement
from freebody.problem_files.steps.formula_steps import has_units
from freebody.problem_files.structures import page
from freebody.problem_files.structures.probes import PROBES
from freebody.problem_files.structures.schema import StructureTable
from freebody.problem_files.structures.solution.work import StructureWork
from freebody.problem_files.structures.table import StructureFile
from freebody.problem_files.symbols import Inference
from freebody.problem_files.worksheet import Claim
from freebody.quantities.expr import Expr, Var, givens_of
from freebody.quantities.reworking import changed
from freebody.quantities.units import Dimension


class StructureModel(ModelFile):
    key, probes, may_ask = "structure", PROBES, ("section",)

    def __init__(self, table: StructureTable, reader: Reader) -> None:
        self.file = StructureFile(table, reader)
        self.formulas, self.units = self.file.formulas, self.file.units

    def dimensions(self) -> Iterable[tuple[Formula, Dimension]]:
        return self.file.dimensions()

    def is_unitless(self, inference: Inference) -> bool:
        return self.file.is_unitless(inference)

    def draw(self, setting: Setting) -> "StructureDraw":
        return StructureDraw(self.file, setting)


class StructureDraw(ModelDraw):
    def __init__(self, file: StructureFile, setting: Setting) -> None:
        self.calls = setting.calls
        # Whether the statement's general rule counts vertical movements downward.
        self.counts_downward = False
        with in_table():
            self.built = built = file.build(setting.evaluate, setting.unitless)
        used = {name for name, *_ in setting.calls}
        behind = (var for name in setting.model_names for var in givens_of(setting.known[name]))
        symbols = {var.name: var for var in behind if var.role == "symbol"}
        with in_table(), at("structure"):
            self.work = StructureWork(
                setting.p, built, symbols, setting.reserved, setting.claims, used, setting.methods, setting.calls
            )
            sketched = {"displacement" if kind == "deflection" else "reaction" for kind in setting.sketches}
            self.stiff = page.stiffness_matters(built.model, used | sketched)
            if built.relative and self.stiff and not page.ratios_suffice(built.model, used):
                raise InputError('the stiffnesses have no unit. Give them one, or add units = ["m", "kN"].')

    def worked(self, name: str, arguments: Arguments, claim: Claim | None = None) -> Var:
        return self.work.worked(name, arguments, claim)

    def worked_by(self, method: str, name: str, arguments: Arguments, claim: Claim | None = None) -> Var:
        return self.work.worked(name, arguments, claim, method)

    def quietly(self, name: str, arguments: Arguments) -> Expr:
        return self.work.quietly(name, arguments)

    def roughly(self, name: str, arguments: Arguments) -> Expr:
        return self.work.roughly(name, arguments)

    def statement(self) -> Statement:
        properties = page.Properties(self.built, self.stiff)
        shown = [*self.built.shown, *properties.values]
        conventions = [page.conventions(self.built.model, self.calls, downward=self.counts_downward)]
        return Statement([page.rigid_members(self.built.model), *properties.sentences], shown, conventions)

    def figure(self, letters: Letters, room: float | None = None) -> Figure:
        model = changed(self.built.model, letters)
        if room is None:
            return page.problem_figure(model)
        return page.problem_figure(model, min(95, room - 35), room)

    def finish(self) -> None:
        self.work.finish()

    @property
    def has_units(self) -> bool:
        return any(map(has_units, self.statement().shown))

    @property
    def widens_tolerances(self) -> bool:
        return bool(self.work.redundants)
