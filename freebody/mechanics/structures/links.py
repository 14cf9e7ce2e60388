"""Buckling of rigid links on springs. Loads keep their direction, and the theory is linearised."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from freebody.errors import InputError
from freebody.mechanics.algebra.elimination import Element, Vector
from freebody.mechanics.structures.kinematics import Exact, combined, length_of, movements, over, sections, tilt
from freebody.mechanics.structures.plane import solve
from freebody.mechanics.structures.structure import Scalar, Structure, stand_in


@dataclass(frozen=True)
class Mode:
    """A critical multiple of the loads, and its shape by (node, axis) as floats, with every symbol at 1.

    Without a `closed_form` the factor holds to 30 digits.
    """

    load_factor: Any
    closed_form: bool
    shape: dict[tuple[str, str], float]


def link_modes(structure: Structure, hinge_springs: Mapping[str, Scalar] | None = None) -> list[Mode]:
    """The lowest first. Every member is rigid; `hinge_springs` are rotational springs between two links."""
    import sympy

    from freebody.quantities.algebra.symbolic import exact, to_sympy

    basis = movements(structure, structure.members, sections(structure))
    springs: list[tuple[Element, Vector]] = []
    for node, support in structure.supports.items():
        stiffnesses = {axis: getattr(support, f"k{axis}", None) for axis in "xym"}
        springs += [(Exact.element(k), {(node, axis): Exact.one}) for axis, k in stiffnesses.items() if k is not None]
    for node, k in (hinge_springs or {}).items():
        if len(links := structure.members_at(node)) != 2:
            raise InputError(f"the spring at hinge {node} needs exactly two links to join.")
        first, second = (tilt(structure, *link.ends) for link in links)
        springs.append((Exact.element(k), combined((Exact.one, first), (-Exact.one, second))))
    straight = solve(_closed(structure, hinge_springs or {}))
    thrusts = [
        (-straight.axial(*m.ends) * length_of(structure, m), tilt(structure, *m.ends)) for m in structure.members
    ]

    def matrix(terms: list[tuple[Element, Vector]]) -> Any:
        whole = sympy.zeros(len(basis))
        for factor, form in terms:
            shares = over(basis, form)
            column = sympy.Matrix([to_sympy(shares.get(i, 0)) for i in range(len(basis))])
            whole += to_sympy(factor) * column * column.T
        return whole

    factor = sympy.Dummy("factor")
    stiffness, softening = matrix(springs), matrix(thrusts)
    pencil = stiffness - factor * softening
    entries = pencil.applyfunc(sympy.cancel).to_DM()
    condition = sympy.Poly(sympy.together(entries.domain.to_sympy(entries.det())).as_numer_denom()[0], factor)
    roots = sympy.roots(condition, cubics=False, quartics=False, multiple=True)
    if len(roots) < condition.degree():
        roots += _other_roots(sympy.quo(condition, sympy.Poly(sympy.prod(factor - root for root in roots), factor)))

    def shape(root: Any) -> dict[tuple[str, str], float]:
        stiff, soft = (np.array(side.applyfunc(stand_in), dtype=float) for side in (stiffness, softening))
        amounts = np.linalg.svd(stiff - stand_in(root) * soft)[2][-1]
        keys = {key for movement in basis for key in movement}
        return {key: float(amounts @ [stand_in(movement.get(key, 0)) for movement in basis]) for key in keys}

    critical = sorted((root for root in roots if stand_in(root) > 0), key=stand_in)
    return [Mode(exact(sympy.factor_terms(root)), not root.has(sympy.Float), shape(root)) for root in critical]


def _closed(structure: Structure, hinges: Mapping[str, Scalar]) -> Structure:
    """With the sprung hinges made rigid, so that the straight state can be solved."""
    members = [replace(m, hinge_at=tuple(n for n in m.hinge_at if n not in hinges)) for m in structure.members]
    return replace(structure, members=members)


def _other_roots(condition: Any) -> list[Any]:
    """To 30 digits. Symbols may enter as one common scale of the roots."""
    import sympy

    coefficients = [sympy.cancel(c / condition.LC()) for c in condition.all_coeffs()]
    scale = sympy.factor(coefficients[1]).as_independent(*coefficients[1].free_symbols, as_Add=False)[1]
    numbers = [sympy.cancel(c / scale**power) for power, c in enumerate(coefficients)]
    if any(number.free_symbols for number in numbers):
        raise InputError("these critical loads have no closed form in the symbols. Give the springs as numbers.")
    return [sympy.re(root) * scale for root in sympy.Poly(numbers, condition.gen).nroots(n=30, maxsteps=500)]
