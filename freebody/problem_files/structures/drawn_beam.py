"""The structure in a finished problem's figure, for the functions that an exam file adds to it."""

from functools import cached_property

from freebody.errors import InputError
from freebody.figures.picture import Picture
from freebody.figures.scene import draw
from freebody.mechanics.structures.plane import redundancy
from freebody.mechanics.structures.structure import Structure, scalars
from freebody.methods.structures import statics
from freebody.problem_files.structures.functions import Found, Stretch, StructureFunctions
from freebody.problem_files.structures.solution.work import StructureWork
from freebody.problem_files.structures.table import Built
from freebody.problems.conventions.deflections import UPWARD, Vertical
from freebody.problems.passages import Drawing
from freebody.problems.problem import Problem
from freebody.quantities.expr import Expr, givens_of
from freebody.quantities.kinds import FORCE, LENGTH
from freebody.quantities.printing import WorkingUnits


class _WorkGoingOn(StructureWork):
    """Builds on the reactions that the problem has found already."""

    @cached_property
    def reactions(self) -> statics.Reactions:
        steps = self.sheet.draft.variables
        keys = [(node, axis) for node in self.model.supports for axis in self.model.holds(node)]
        named = {key: steps[name] for key in keys if (name := statics.reaction_name(*key)) in steps}
        known = {key: step for key, step in named.items() if self.solver.confirms(step, "reaction", key)}
        if differing := [step.name for key, step in named.items() if key not in known and key[1] != "m"]:
            raise InputError(f"the figure alone does not give {differing[0]}. Write the function's formula.")
        return statics.reactions(self.sheet, self.model, known, drawn=False)


class _DrawnFunctions(StructureFunctions):
    def worked(self, what: str, stretch: Stretch, counted: Vertical = UPWARD) -> Found:
        if what == "deflection" or redundancy(self.model)[0]:
            raise InputError(
                "this function depends on the stiffnesses, which the figure does not give. "
                "Write its formula, or ask for it in a problem file."
            )
        return super().worked(what, stretch, counted)


def drawn_beam(p: Problem) -> StructureFunctions | None:
    """None unless the statement shows one loaded structure, all of whose amounts are the problem's own."""
    subjects = [passage.subject for passage in p.draft.statement if isinstance(passage, Drawing)]
    figures = [draw(subject) for subject in subjects if not isinstance(subject, Picture)]
    models = [model for figure in figures for model in figure.models if isinstance(model, Structure) and model.loads]
    if len(models) != 1:
        return None
    amounts = [amount for amount in scalars(models[0]) if isinstance(amount, Expr)]
    behind = {var for amount in amounts for var in givens_of(amount)}
    if not behind <= set(p.draft.variables.values()):
        return None
    length = next(
        (var.unit.text for var in p.draft.variables.values() if var in behind and var.unit.text in _UNITS), ""
    )
    units = _UNITS.get(length) or WorkingUnits(p.unit(FORCE).text, p.unit(LENGTH).text, "K")
    symbols = {var.name: var for var in behind if var.role == "symbol"}
    return _DrawnFunctions(_WorkGoingOn(p, Built(models[0], units, False, []), symbols, (), (), ()))


# By the unit of the structure's first length.
_UNITS = {
    "m": WorkingUnits("kN", "m", "K"),
    "mm": WorkingUnits("N", "mm", "K"),
    "ft": WorkingUnits("kip", "ft", "degF"),
    "in": WorkingUnits("kip", "in", "degF"),
}
