"""The kinds of sketch that a step may ask for, and which of a statement's models each is made from."""

from collections.abc import Callable, Mapping, Sequence
from typing import Literal, TypeVar

from freebody.errors import InputError
from freebody.mechanics.members.bars import Bar, Shaft
from freebody.mechanics.sections.section import Section
from freebody.mechanics.sections.thin_walled import ThinSection
from freebody.mechanics.stress import Stress
from freebody.mechanics.structures.structure import Structure
from freebody.problems.parts import Sketch
from freebody.problems.sketches import bars, deflection, free_body, internal_forces, point_stress, section_stress
from freebody.problems.sketches.values import symbols_in
from freebody.quantities.expr import Expr, Var
from freebody.quantities.reworking import changed

SketchKind = Literal["moment", "shear", "axial", "deflection", "free-body", "torque", "mohr", "stress"]
T = TypeVar("T")

_NEEDS = {
    "moment": "one beam or frame",
    "shear": "one beam or frame",
    "axial": "one beam, frame, truss or bar",
    "deflection": "one beam, frame or truss",
    "free-body": "one beam, frame, truss, bar or shaft",
    "torque": "one shaft",
    "mohr": "one stress element",
    "stress": "one beam with its section, or one stress element",
}


def sketcher(kind: SketchKind, known: Mapping[str, Var]) -> Callable[[Sequence[object]], Sketch]:
    """What `Problem.by_hand` takes as its `sketch`. `known` holds the problem's givens and steps."""

    def make(models: Sequence[object]) -> Sketch:
        try:
            return _sketch(kind, models, known)
        except InputError as error:
            cause = str(error).rstrip(".")
            raise InputError(f'sketch = "{kind}" does not suit this problem: {cause}. Ask for another.') from None

    return make


def _sketch(kind: SketchKind, models: Sequence[object], known: Mapping[str, Var]) -> Sketch:
    def only(model_type: type[T]) -> T | None:
        found = [model for model in models if isinstance(model, model_type)]
        if not found or any(model is not found[0] for model in found):
            return None
        return _with_values(found[0], known)

    if kind in ("moment", "shear", "axial", "deflection", "free-body", "stress") and (structure := only(Structure)):
        if kind == "deflection":
            return deflection.deflected(structure)
        if kind == "free-body":
            return free_body.of_structure(structure)
        if kind != "stress":
            return internal_forces.diagram(structure, {"moment": "M", "shear": "V", "axial": "N"}[kind])
        if section := only(Section) or only(ThinSection):
            return section_stress.under_largest_moment(structure, section)
    if kind in ("axial", "torque", "free-body") and (bar := only(Bar)):
        if kind == "free-body":
            return free_body.of_bar(bar)
        if isinstance(bar, Shaft) == (kind == "torque"):
            return bars.diagram(bar)
    if kind in ("mohr", "stress") and (stress := only(Stress)):
        return point_stress.mohr(stress) if kind == "mohr" else point_stress.principal(stress)
    raise InputError(f"its figure must show {_NEEDS[kind]}")


def _with_values(model: T, known: Mapping[str, Var]) -> T:
    """A figure shows a value that is asked for as a letter, and the answer needs the value."""
    values: dict[Var, Expr] = {}
    for name, letter in symbols_in(model).items():
        if name not in known:
            raise InputError(f"{name} in its figure has no value")
        if known[name].role != "symbol":
            values[letter] = known[name]
    return changed(model, values) if values else model
