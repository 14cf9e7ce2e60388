"""A [section] as one of a problem file's models."""

from collections.abc import Iterable

from freebody.conventions.axes import YZ, section_axes
from freebody.figures.primitives import Figure
from freebody.figures.scene import draw
from freebody.figures.sections.section import SectionSketch
from freebody.figures.sections.thin_walled import dimensioned_walls
from freebody.mechanics.sections.section import layout_of
from freebody.mechanics.sections.thin_walled import ThinSection
from freebody.messages import message
from freebody.problem_files.formulas import Arguments, Formula, Reader, in_table
from freebody.problem_files.model import Letters, ModelDraw, ModelFile, Setting, Statement
from freebody.problem_files.schema import ProblemFileTable
from freebody.problem_files.sections.own_axes import OwnAxes, own_axes
from freebody.problem_files.sections.probes import PROBES
from freebody.problem_files.sections.schema import SectionTable
from freebody.problem_files.sections.table import SectionFile
from freebody.problem_files.sections.work import SectionWork, amounts_of
from freebody.problem_files.worksheet import Claim
from freebody.quantities.expr import Expr, Var, expr
from freebody.quantities.reworking import changed
from freebody.quantities.units import Dimension

_TRANSFORMED = ("area", "second_moment", "section_modulus", "first_moment")
_PRODUCT_OF_AREA = {
    "xy": message(
        r"In the section $x$ runs to the right and $y$ upward, and $I_{xy} = \int x y\,dA$ about the centroid."
    ),
    "yz": message(
        r"In the section $y$ runs to the left and $z$ downward, and $I_{yz} = \int y z\,dA$ about the centroid."
    ),
}


class SectionModel(ModelFile):
    key, probes = "section", PROBES

    def __init__(self, table: SectionTable, reader: Reader) -> None:
        self.file = SectionFile(table, reader)
        self.formulas = self.file.formulas

    def belongs_to(self, table: ProblemFileTable) -> None:
        self.axes = own_axes(table)

    def dimensions(self) -> Iterable[tuple[Formula, Dimension]]:
        return self.file.dimensions()

    def draw(self, setting: Setting) -> "SectionDraw":
        return SectionDraw(self.file, setting, self.axes)


class SectionDraw(ModelDraw):
    def __init__(self, file: SectionFile, setting: Setting, axes: OwnAxes) -> None:
        self.axes = axes
        if axes.warning:
            setting.p.draw.caution(axes.warning)
        with in_table():
            self.section = file.build(setting.evaluate)
        symbols = {name: setting.known[name] for name in setting.symbols}
        with in_table():
            self.calls = {(name, *axes.words(name, words)) for name, *words in setting.calls}
            claims = [(name, axes.for_the_solver(name, words), claim) for name, words, claim in setting.claims]
        self.work = SectionWork(
            setting.p, self.section, symbols, setting.reserved, claims, self.calls, axes.written, axes.printed
        )

    def worked(self, name: str, arguments: Arguments, claim: Claim | None = None) -> Var:
        return self.work.worked(name, self.axes.for_the_solver(name, arguments), claim)

    def quietly(self, name: str, arguments: Arguments) -> Expr:
        return self.work.quietly(name, self.axes.for_the_solver(name, arguments))

    def statement(self) -> Statement:
        section, said = self.section, []
        if isinstance(section, ThinSection):
            said.append(message("The walls of the section are thin: use their centre lines."))
        elif layout_of(section).is_composite:
            said.append(message("The layers of the section are bonded together without slip."))
            if any(name in _TRANSFORMED for name, *_ in self.calls):
                modulus = expr(section.pieces[0].E)
                said.append(message("Transform the section into the material of modulus {E}.", E=modulus))
        axes, conventions = self.axes.printed, []
        if ("second_moment", "xy") in self.calls:
            conventions.append(_PRODUCT_OF_AREA[axes.name])
        elif YZ in (axes, section_axes()):
            conventions.append(axes.directions)
        return Statement(said, amounts_of(section), conventions)

    def figure(self, letters: Letters, room: float | None = None) -> Figure:
        return self._drawn(letters, 44 if isinstance(self.section, ThinSection) else 36)

    def inset(self, letters: Letters) -> Figure:
        return self._drawn(letters, 28)

    def _drawn(self, letters: Letters, size: float) -> Figure:
        section = changed(self.section, letters)
        if isinstance(section, ThinSection):
            return draw(dimensioned_walls(section, size))
        return draw(SectionSketch(section, width=size, height=size).dimensions().moduli().caption())
