"""A [bent_bar] as one of a problem file's models."""

from collections.abc import Iterable

from freebody.figures.members.bent_bar import oblique
from freebody.figures.primitives import Figure
from freebody.mechanics.members.bent_bar import BentBar
from freebody.messages import Text, listed, message
from freebody.problem_files.bent_bars.schema import BentBarTable
from freebody.problem_files.bent_bars.table import BentBarFile
from freebody.problem_files.bent_bars.work import PROBES, BentBarWork
from freebody.problem_files.formulas import Arguments, Formula, Reader, in_table
from freebody.problem_files.model import Letters, ModelDraw, ModelFile, Printer, Setting, Statement
from freebody.problem_files.steps.formula_steps import has_units
from freebody.problem_files.worksheet import Claim, Worksheet
from freebody.quantities.expr import Expr, Var, expr
from freebody.quantities.printing import WorkingUnits, name_tex, natural_unit
from freebody.quantities.reworking import changed
from freebody.quantities.units import Dimension


class BentBarModel(ModelFile):
    key, probes, may_ask = "bent_bar", PROBES, ("section",)

    def __init__(self, table: BentBarTable, reader: Reader) -> None:
        self.file = BentBarFile(table, reader)
        self.formulas, self.units = self.file.formulas, self.file.units

    def dimensions(self) -> Iterable[tuple[Formula, Dimension]]:
        return ((formula, dimension) for (_, dimension), formula in self.file.formulas.items())

    def draw(self, setting: Setting) -> "BentBarDraw":
        return BentBarDraw(self.file, setting)


class BentBarDraw(ModelDraw):
    def __init__(self, file: BentBarFile, setting: Setting) -> None:
        with in_table():
            self.bar = bar = file.build(setting.evaluate)
        self.asked = {name for name, *_ in setting.calls}
        sheet = Worksheet(setting.p, file.units or _units_of(bar), setting.reserved, meant="VJ")
        for name, arguments, claim in setting.claims:
            if name == "reaction" and arguments[0] in bar.supports:
                sheet.claims.setdefault(f"{arguments[0]}_{arguments[1]}", claim)
        self.work = BentBarWork(sheet, bar, {name: setting.known[name] for name in setting.symbols})

    def worked(self, name: str, arguments: Arguments, claim: Claim | None = None) -> Var:
        return self.work.worked(name, arguments, claim)

    def quietly(self, name: str, arguments: Arguments) -> Expr:
        return self.work.quietly(name, arguments)

    @property
    def _stiffnesses(self) -> dict[str, Expr]:
        """Those that an answer needs."""
        if not (self.bar.supports or self.asked & {"displacement", "rotation"}):
            return {}
        given = {"EI": self.bar.EI, "GJ": self.bar.GJ, "EA": self.bar.EA}
        return {name: value for name, value in given.items() if value is not None}

    @property
    def _drawn(self) -> list[Expr]:
        bar = self.bar
        triples = [*bar.nodes.values(), *(x for load in bar.loads for x in (load.force, load.moment))]
        return [expr(value) for triple in triples for value in triple]

    def statement(self) -> Statement:
        bar, printer = self.bar, Printer()
        clamp = name_tex(next(iter(bar.nodes)))
        said: list[Text] = [
            message("The bar is fixed to a wall at ${node}$. Its legs and its loads run along the axes.", node=clamp)
        ]
        if any(any(load.moment) for load in bar.loads):
            said.append(message("An arrow with two heads is a couple, by the right-hand rule."))
        for node, axes in bar.supports.items():
            ways = listed(f"${axis}$" for axis in axes)
            said.append(message("A support holds ${node}$ along {axes} only.", node=name_tex(node), axes=ways))
        for axis, q in zip("xyz", bar.line_load, strict=True):
            if q:
                size, way = (q, f"+{axis}") if q > 0 else (-q, f"-{axis}")
                said.append(message("Every leg carries a uniform load {q} in ${way}$.", q=printer.value(size), way=way))
        if stiffnesses := self._stiffnesses:
            values = listed(_stiffness(printer, name, value) for name, value in stiffnesses.items())
            said.append(message("It bends alike in both planes, and has {values}.", values=values))
            if bar.EA is None:
                said.append(message("Only bending and torsion deform it."))
            else:
                said.append(message("Neglect shear deformation."))
        conventions = [message("Components are positive along the axes, and moments follow the right-hand rule.")]
        if self.asked & {"internal_force", "internal_moment"}:
            conventions.append(message("Internal actions act on the cut face of the part that stays on the wall."))
        if "reaction" in self.asked:
            conventions.append(message("Reactions act on the bar."))
        return Statement(said, [*self._drawn, *printer.shown], conventions, by_name=printer.by_name)

    def figure(self, letters: Letters, room: float | None = None) -> Figure:
        bar = changed(self.bar, letters)
        return oblique(bar, None, 85 if room is None else min(85, room - 55)).finish()

    @property
    def has_units(self) -> bool:
        return any(map(has_units, [*self._drawn, *self.bar.line_load, *self._stiffnesses.values()]))

    @property
    def widens_tolerances(self) -> bool:
        return bool(self.bar.supports)


def _stiffness(printer: Printer, name: str, value: Expr) -> Text:
    if isinstance(value, Var) and value.name == name:
        return printer.value(value)
    return printer.equation(name, value)


def _units_of(bar: BentBar) -> WorkingUnits:
    """Those of its first length and its first force."""
    length = natural_unit(next(expr(value) for point in bar.nodes.values() for value in point if value)).text or "m"
    is_us = length in ("in", "ft")
    forces = [natural_unit(expr(value)).text for load in bar.loads for value in load.force if value]
    force = next(filter(None, forces), "kip" if is_us else "kN")
    return WorkingUnits(force, length, "degF" if is_us else "K")
