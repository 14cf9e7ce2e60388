"""Displacements of a determinate level beam whose stiffness varies along it, by the unit-load integral."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, Literal

import sympy

from freebody.errors import InputError
from freebody.mechanics.algebra.elimination import value_at
from freebody.mechanics.structures.plane import redundancy, solve
from freebody.mechanics.structures.structure import Couple, Force, LineLoad, Springs, Structure, is_level
from freebody.quantities.algebra.symbolic import exact, to_sympy


def movement(structure: Structure, stiffness: Callable[[Any], Any], node: str, axis: Literal["y", "m"] = "y") -> Any:
    """The exact displacement (y, upward) or rotation (m, anticlockwise) of a node, from bending alone.

    `stiffness` gives EI as a SymPy expression of the coordinate x; it replaces the members' own EI.
    """
    if not is_level(structure) or redundancy(structure)[0]:
        raise InputError("a varying stiffness needs a level, statically determinate beam.")
    sprung = any(isinstance(support, Springs) for support in structure.supports.values())
    if sprung or not all(isinstance(load, Force | Couple | LineLoad) for load in structure.loads):
        raise InputError("a beam of varying stiffness takes only rigid supports, forces, couples and line loads.")
    loaded = solve(structure)
    unit = solve(replace(structure, loads=[Force(node, fy=1) if axis == "y" else Couple(node, 1)]))
    s, work = sympy.Dummy("s", positive=True), sympy.S.Zero
    for member in structure.members:
        start, end = sorted(member.ends, key=structure.point)
        left, right = (to_sympy(structure.nodes[at][0]) for at in (start, end))
        real, virtual = (value_at([to_sympy(c) for c in case.curve(start, end, "M")], s) for case in (loaded, unit))
        integrand = sympy.factor(real * virtual / stiffness(left + (right - left) * s))
        work += (right - left) * sympy.integrate(integrand, (s, 0, 1))
    if work.has(sympy.Integral, sympy.oo, -sympy.oo, sympy.zoo, sympy.nan):
        raise InputError("the integral of M m / EI has no finite closed form. Give a simpler, positive stiffness.")
    return exact(sympy.simplify(work))
