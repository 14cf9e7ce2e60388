"""What a given means, as far as its symbol, its unit and its place in the figure tell."""

from collections.abc import Iterator
from itertools import combinations

from freebody.figures.primitives import Figure
from freebody.mechanics.structures.structure import Couple, Force, LineLoad, Scalar, Structure
from freebody.problems.variant import Variant
from freebody.quantities.algebra.linear import linear_terms
from freebody.quantities.expr import Expr, VarName, expr
from freebody.quantities.units import NONE, Unit, describe, unit

# By a unit of the quantity: the meaning of each symbol, and under "" that of any other.
_SYMBOLS = {
    "": {"nu": "Poisson's ratio", "mu": "coefficient of friction", "": "number"},
    "m": {"d": "diameter", "D": "diameter", "t": "thickness", "r": "radius", "R": "radius", "": "length"},
    "m^2": {"": "area"},
    "m^4": {"I": "second moment of area", "J": "torsion constant"},
    "N": {"EA": "axial stiffness", "": "force"},
    "N/m": {"k": "stiffness of the spring", "": "line load"},
    "N*m": {"k": "stiffness of the spring", "T": "torque", "": "moment"},
    "N*m^2": {"": "bending stiffness"},
    "N/m^3": {"": "specific weight"},
    "Pa": {"E": "Young's modulus", "G": "shear modulus", "p": "pressure", "tau": "shear stress", "": "stress"},
    "K": {"": "change of temperature"},
    "1/K": {"": "coefficient of thermal expansion"},
    "kW": {"": "power"},
}
_BY_DIMENSION = {unit(measure).dimension: symbols for measure, symbols in _SYMBOLS.items()}
_OWNERS = {
    "st": "steel",
    "s": "steel",
    "al": "aluminium",
    "br": "brass",
    "cu": "copper",
    "bz": "bronze",
    "c": "concrete",
    "w": "water",
    "o": "outer part",
    "i": "inner part",
}
_OF_MATERIALS = ("E", "G", "nu", "alpha", "gamma", "sigma")


def meaning_by_symbol(name: str, measure: Unit | None) -> str:
    """As "diameter of AB" for d_AB in mm."""
    dimension = measure.dimension if measure else NONE
    if measure and measure.text in ("deg", "rad"):
        return "angle"
    symbol, *suffixes = name.split("_")
    nouns = _BY_DIMENSION.get(dimension, {})
    meaning = nouns.get(symbol) or nouns.get("") or describe(dimension)
    for suffix in suffixes:
        if suffix == "allow":
            meaning = f"allowable {meaning}"
        elif (symbol, suffix) == ("sigma", "Y"):
            meaning = "yield stress"
        elif suffix.isalpha() and suffix.isupper():
            meaning += f" at {suffix}" if len(suffix) == 1 else f" of {suffix}"
        elif symbol in _OF_MATERIALS and suffix in _OWNERS:
            meaning += f" of the {_OWNERS[suffix]}"
    return meaning


def places_in(variant: Variant) -> dict[str, str]:
    """By name, the givens that are a distance or a load in a structure of the statement's figures."""
    figures = [block for block in variant.page.statement if isinstance(block, Figure)]
    places: dict[str, str] = {}
    for structure in (model for figure in figures for model in figure.models if isinstance(model, Structure)):
        for value, place in (*_distances(structure), *_loads(structure)):
            if name := _given_in(value):
                places.setdefault(name, place)
    return places


def _distances(structure: Structure) -> Iterator[tuple[Scalar, str]]:
    """Between named nodes. Those that lie along an axis come first."""
    nodes = {name: tuple(map(expr, at)) for name, at in structure.nodes.items() if not name.startswith("_")}
    pairs = [
        (f"from {a} to {b}", nodes[b][0] - nodes[a][0], nodes[b][1] - nodes[a][1]) for a, b in combinations(nodes, 2)
    ]
    for ends, across, upward in pairs:
        if not across or not upward:
            yield across or upward, f"distance {ends}"
    for ends, across, upward in pairs:
        yield across, f"horizontal distance {ends}"
        yield upward, f"vertical distance {ends}"


def _loads(structure: Structure) -> Iterator[tuple[Scalar, str]]:
    for load in structure.loads:
        if isinstance(load, Force):
            yield load.fx, f"horizontal force at {load.node}"
            yield load.fy, f"vertical force at {load.node}"
        elif isinstance(load, Couple):
            yield load.m, f"couple at {load.node}"
        elif isinstance(load, LineLoad):
            for size in (*load.qx, *load.qy):
                yield size, f"line load from {load.start} to {load.end}"


def _given_in(value: Scalar) -> str | None:
    """The name of the given that the value is, with either sign."""
    terms = (
        {term: factor for term, factor in linear_terms(value.tree).items() if factor} if isinstance(value, Expr) else {}
    )
    if len(terms) != 1:
        return None
    [(term, factor)] = terms.items()
    return term.name if isinstance(term, VarName) and term.var.role == "given" and abs(factor) == 1 else None
