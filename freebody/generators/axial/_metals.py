"""Bars of several metals."""

from collections.abc import Iterable, Mapping

from freebody.mechanics.members.bars import Bar, Circle, Segment, named_segments
from freebody.methods.limits import caution_of_yield
from freebody.problems.drawing.material import Material
from freebody.problems.kit import Expr, Problem, Text, Var, between, message, sentences, with_commas

_SUFFIXES = {"steel": "st", "aluminium": "al", "brass": "br", "copper": "cu", "bronze": "bz", "concrete": "c"}


def material(p: Problem, name: str) -> Material:
    """Its constants are named after it: E_st, E_al."""
    return p.material(name, _SUFFIXES[name])


def constants(name: str, *givens: Var) -> Text:
    """A sentence that states some constants of the material of this name."""
    values = with_commas(message("{given=}", given=given) for given in givens)
    return {
        "steel": message("Steel: {values}.", values=values),
        "aluminium": message("Aluminium: {values}.", values=values),
        "brass": message("Brass: {values}.", values=values),
        "copper": message("Copper: {values}.", values=values),
        "bronze": message("Bronze: {values}.", values=values),
        "concrete": message("Concrete: {values}.", values=values),
    }[name]


def state_constants(p: Problem, materials: Iterable[Material], *properties: str) -> None:
    """Some properties of each material, for the statement. Several take a line for each material."""
    lines = [constants(each.name, *(getattr(each, name) for name in properties)) for each in materials]
    for paragraph in lines if len(properties) > 1 else [sentences(*lines)]:
        p.text(paragraph)


def heated_rod(p: Problem, name: str, metal: str, rise: Expr | int) -> Segment:
    """Solid and round, and too stocky to buckle."""
    L = p.given(f"L_{name}", si=between(250, 450, 25, "mm"), us=between(10, 18, 1, "in"), about=f"length of {name}")
    d = p.given(f"d_{name}", si=between(35, 75, 5, "mm"), us=between(1.5, 3, 0.25, "in"), about=f"diameter of {name}")
    return Segment(L, Circle(d), material(p, metal), heating=rise)


def require_elastic(p: Problem, bar: Bar, stresses: Mapping[str, Expr]) -> None:
    for name, segment in named_segments(bar).items():
        p.prefer(abs(float(stresses[name])) < 0.85 * segment.material.yield_stress.value, "the bars stay elastic")
        caution_of_yield(p, stresses[name], segment.material.yield_stress, "a bar")
