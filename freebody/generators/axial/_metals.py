"""Bars of several metals."""

from collections.abc import Iterable

from freebody.problems.kit import Problem
from freebody.problems.problem import Material

_SUFFIXES = {"steel": "st", "aluminium": "al", "brass": "br", "copper": "cu", "bronze": "bz", "concrete": "c"}


def material(p: Problem, name: str) -> Material:
    """Its constants are named after it: E_st, E_al."""
    return p.material(name, _SUFFIXES[name])


def state_constants(p: Problem, materials: Iterable[Material], *properties: str) -> None:
    """Some properties of each material, for the statement. Several take a line for each material."""
    sentences = []
    for each in materials:
        values = ", ".join(f"{{{getattr(each, name).name}=}}" for name in properties)
        sentences.append(f"{each.name.capitalize()}: {values}.")
    for paragraph in sentences if len(properties) > 1 else [" ".join(sentences)]:
        p.text(paragraph)
