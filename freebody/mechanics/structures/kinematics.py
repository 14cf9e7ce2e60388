"""Small movements of a plane structure whose members stay straight, in exact arithmetic.

A movement is a vector over (node, axis), with the axes x, y and the anticlockwise rotation m. A form is a linear
function of a movement, over the same keys. Where values hold symbols, sizes are compared with every symbol at 1.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from freebody.errors import InputError
from freebody.mechanics.algebra.elimination import Element, Vector, dot, solve_linear, subtract
from freebody.mechanics.structures.structure import HOLDS, Couple, Force, Member, Scalar, Structure, rigid_kind

# One end of a member that carries a moment: its node, and the member's other node.
Section = tuple[str, str]


class Exact:
    """The field of Fractions and SymPy values."""

    zero, one = Fraction(0), Fraction(1)

    @staticmethod
    def element(value: Scalar) -> Element:
        from freebody.quantities.algebra.symbolic import exact

        number = exact(value)
        if isinstance(number, Fraction):
            return number
        import sympy

        return exact(sympy.cancel(sympy.radsimp(number, symbolic=False)))

    @staticmethod
    def difference(x: Element, y: Element) -> Element:
        gap = x - y
        return gap if isinstance(gap, Fraction) else Exact.element(gap)


def combined(*terms: tuple[Element, Vector]) -> Vector:
    """The sum of each factor times its vector."""
    result: Vector = {}
    for factor, vector in terms:
        subtract(result, vector, -factor, Exact)
    return result


def value_of(form: Vector, movement: Vector) -> Element:
    return dot(form, movement, Exact)


def _offset(structure: Structure, start: str, end: str) -> tuple[Element, Element]:
    (x0, y0), (x1, y1) = (map(Exact.element, structure.nodes[node]) for node in (start, end))
    return x1 - x0, y1 - y0


def _relative(start: str, end: str, x: Element, y: Element) -> Vector:
    return combined((Exact.one, {(end, "x"): x, (end, "y"): y, (start, "x"): -x, (start, "y"): -y}))


def length_of(structure: Structure, member: Member) -> Element:
    import sympy

    dx, dy = _offset(structure, *member.ends)
    return Exact.element(sympy.sqrt(sympy.factor(dx * dx + dy * dy)))


def stretch(structure: Structure, member: Member) -> Vector:
    """The form for the member's elongation times its length."""
    return _relative(*member.ends, *_offset(structure, *member.ends))


def tilt(structure: Structure, start: str, end: str) -> Vector:
    """The form for the member's anticlockwise rotation."""
    dx, dy = _offset(structure, start, end)
    return _relative(start, end, -dy / (dx * dx + dy * dy), dx / (dx * dx + dy * dy))


def kink(structure: Structure, section: Section) -> Vector:
    """The form for the rotation of the member against its node."""
    return combined((Exact.one, tilt(structure, *section)), (-Exact.one, {(section[0], "m"): Exact.one}))


def sections(structure: Structure) -> list[Section]:
    return [ends for m in structure.members for ends in (m.ends, m.ends[::-1]) if m.carries_moment(ends[0])]


def load_work(structure: Structure) -> Vector:
    """The form for the work of the loads, which must act at nodes."""
    terms: list[Vector] = []
    for load in structure.loads:
        if not isinstance(load, Force | Couple):
            raise InputError("this analysis takes forces and couples at nodes only. Replace the other loads by such.")
        sizes = {"m": load.m} if isinstance(load, Couple) else {"x": load.fx, "y": load.fy}
        terms.append({(load.node, axis): Exact.element(size) for axis, size in sizes.items()})
    return combined(*((Exact.one, term) for term in terms))


def movements(structure: Structure, rigid: Iterable[Member], locked: Iterable[Section]) -> list[Vector]:
    """A basis of the movements that stretch no `rigid` member and kink no `locked` section. Springs give way."""
    turning = {node for node, _ in sections(structure)}
    freedoms = [(node, axis) for node in structure.nodes for axis in "xym" if axis != "m" or node in turning]
    forms = [stretch(structure, member) for member in rigid] + [kink(structure, section) for section in locked]
    for node, support in structure.supports.items():
        forms += [
            {(node, axis): Exact.one} for axis in HOLDS.get(rigid_kind(support) or "", "") if (node, axis) in freedoms
        ]
    return solve_linear(forms, freedoms, Exact)[1]


def over(basis: Sequence[Vector], form: Vector) -> dict[Any, Element]:
    """A form in the coordinates of a basis."""
    return {i: value for i, movement in enumerate(basis) if (value := value_of(form, movement))}
