"""A solved plane structure, and the questions that one can ask of it.

N is positive in tension. M is positive where it sags a member; on a vertical one, where it stretches the
right-hand side, walking from the first node named to the second. V = dM/dx. Reactions act on the structure.
"""

import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from freebody.errors import InputError
from freebody.mechanics.algebra.elimination import Element, Floats, Polynomial, derivative, reversed_along, value_at
from freebody.mechanics.structures.structure import Scalar, Structure, stand_in

_MOST_RADICANDS = 3
# nsolve sets the precision of the whole process.
_SETTING_PRECISION = threading.Lock()
_MOVEMENTS = ("ux", "uy", "rotation")
_CURVES = ("N", "V", "M", *_MOVEMENTS)


@dataclass(frozen=True)
class MemberResult:
    """Polynomials in s, from 0 to 1 along the member. Here M stretches the right-hand side when positive."""

    length: Element
    N: Polynomial
    V: Polynomial
    M: Polynomial
    ux: Polynomial
    uy: Polynomial
    rotation: Polynomial


@dataclass(frozen=True)
class Extreme:
    """A peak value, at the share `s` of the way from `start` to `end`, which is `distance` from `start`."""

    value: Any
    start: str
    end: str
    s: Any
    distance: Any
    point: tuple[float, float]


@dataclass(frozen=True)
class Solution:
    structure: Structure
    _field: Any
    _reactions: dict[tuple[str, str], Element]
    _lengths: dict[tuple[str, str], Element]
    _moves: Callable[[], dict[tuple[str, str], Element]]
    # A member's forces, or with True its movements, by their names in MemberResult.
    _curves: Callable[[tuple[str, str], bool], dict[str, Polynomial]]
    # The movements that nothing fixes, as the sway of a beam that hangs from rods.
    _loose: frozenset[tuple[str, str]] = frozenset()

    @property
    def closed_form(self) -> bool:
        return not self._field.rounded

    def reaction(self, node: str, axis: str) -> Any:
        """`axis` is x, y or m."""
        self.structure.point(node)
        if node not in self.structure.supports:
            raise InputError(f"node {node} has no support, so it has no reaction.")
        return self._exact(self._reactions.get((node, _axis(axis, "xym")), self._field.zero))

    def displacement(self, node: str, axis: str) -> Any:
        self.structure.point(node)
        self._require_held([node], axis)
        return self._exact(self._moves()[node, _axis(axis, "xy")])

    def rotation(self, node: str, towards: str | None = None) -> Any:
        """In radians. At a hinge, `towards` names the far end of the member that is meant."""
        self.structure.point(node)
        if towards is None:
            members = self.structure.members_at(node)
            rigid = [member for member in members if member.carries_moment(node)]
            beams = [member for member in members if member.EI is not None]
            if (not rigid and len(beams) != 1) or (len(rigid) == 1 and len(beams) > 1):
                raise InputError(f"the members at {node} turn differently. Name the far end of one as well.")
            towards = next(end for end in (rigid or beams)[0].ends if end != node)
        if self.structure.member(node, towards).EI is None:
            self._require_held([node, towards], "xy")
        return self._at(self._walked(node, towards, "rotation"), 0)

    def axial(self, start: str, end: str, s: Scalar = 0) -> Any:
        return self._at(self._walked(start, end, "N"), s)

    def shear(self, start: str, end: str, s: Scalar) -> Any:
        return self._at(self._walked(start, end, "V"), s)

    def moment(self, start: str, end: str, s: Scalar) -> Any:
        return self._at(self._sagging(start, end, "M"), s)

    def member(self, start: str, end: str) -> MemberResult:
        """The polynomials of a member, walking from `start` to `end`."""
        length = self._lengths[self.structure.member(start, end).ends]
        curves = (self.curve(start, end, name) for name in _CURVES)
        return MemberResult(self._exact(length), *curves)

    def curve(self, start: str, end: str, name: str) -> Polynomial:
        """One of the polynomials of `member`."""
        return [self._exact(x) for x in self._walked(start, end, name)]

    def max_moment(self) -> Extreme:
        return self.extreme("M", lambda value: value)

    def min_moment(self) -> Extreme:
        return self.extreme("M", lambda value: -value)

    def max_deflection(self) -> Extreme:
        """The vertical displacement of the largest size, upward positive."""
        self._require_held(self.structure.nodes, "y")
        return self.extreme("uy", abs)

    def peaks(self, name: str, score: Callable[[float], float]) -> list[tuple[float, tuple[float, float]]]:
        """The value and the point of every place that ties for the highest `score`, as floats."""
        found = [(value, self._point(ends, s)) for value, ends, s in self._candidates(name, list(self._lengths))]
        best, largest = max(score(value) for value, _ in found), max(abs(value) for value, _ in found)
        return [(value, point) for value, point in found if score(value) >= best - 1e-9 * largest]

    def extreme(self, name: str, score: Callable[[float], float], members: Sequence[tuple[str, str]] = ()) -> Extreme:
        """Where `score` of N, V, M, ux, uy or rotation is highest, on the given members or on all."""
        candidates = self._candidates(name, members or list(self._lengths))
        _, ends, near = max(candidates, key=lambda candidate: score(candidate[0]))
        curve = self._sagging(*ends, name)
        s = int(near) if near in (0, 1) else self._root(derivative(curve), near)
        length = self._exact(self._lengths[self.structure.member(*ends).ends])
        return Extreme(self._at(curve, s), *ends, s, s * length, self._point(ends, near))

    def _candidates(
        self, name: str, members: Sequence[tuple[str, str]]
    ) -> Iterator[tuple[float, tuple[str, str], float]]:
        """The value, the member and s, wherever a peak may lie."""
        for ends in members:
            curve = [self._field.size(x) for x in self._sagging(*ends, name)]
            for s in (0.0, 1.0, *turning_points(curve)):
                yield value_at(curve, s), ends, s

    def _point(self, ends: tuple[str, str], s: float) -> tuple[float, float]:
        (x0, y0), (x1, y1) = map(self.structure.point, ends)
        return x0 + (x1 - x0) * s, y0 + (y1 - y0) * s

    def _require_held(self, nodes: Iterable[str], axes: str) -> None:
        for node in nodes:
            for axis in axes:
                if (node, axis) in self._loose:
                    raise InputError(f"nothing holds {node} along {axis}, so that movement is unknown. Add a support.")

    def _walked(self, start: str, end: str, name: str) -> Polynomial:
        ends = self.structure.member(start, end).ends
        if name not in _CURVES:
            raise InputError(f"'{name}' is not a result along a member. Use one of: {', '.join(_CURVES)}.")
        curve = self._curves(ends, name in _MOVEMENTS)[name]
        if ends == (start, end):
            return curve
        return [-x if name == "M" else x for x in reversed_along(curve)]

    def _sagging(self, start: str, end: str, name: str) -> Polynomial:
        curve = self._walked(start, end, name)
        return [-x for x in curve] if name == "M" and self.structure.runs_left(start, end) else curve

    def _exact(self, value: Element) -> Any:
        return self._field.exact(value)

    def _at(self, curve: Polynomial, s: Scalar) -> Any:
        if not 0 <= stand_in(s) <= 1:
            raise InputError(f"s runs from 0 to 1 along a member, but here it is {stand_in(s):g}.")
        if isinstance(self._field, Floats):
            return self._field.difference(curve[0], curve[0] - value_at(curve, stand_in(s)))
        from freebody.quantities.algebra.symbolic import exact, to_sympy

        share = exact(s)
        if not hasattr(share, "expand"):
            rise = curve[0] - value_at(curve, self._field.element(share))
            return self._exact(self._field.difference(curve[0], rise))
        return exact(value_at([to_sympy(self._exact(x)) for x in curve], share).expand())

    def _root(self, curve: Polynomial, near: float) -> Any:
        """The root at `near`: in closed form where it has a simple one, else to 30 digits."""
        if isinstance(self._field, Floats):
            return near
        import sympy

        from freebody.mechanics.algebra.surds import DIGITS, radicands
        from freebody.quantities.algebra.symbolic import exact, to_sympy

        leading = next(x for x in reversed(curve) if x)
        s = sympy.Dummy("s")
        # Dividing by a sum of n different roots gives up to 2^n terms.
        simple = self.closed_form and len(radicands(curve)) <= _MOST_RADICANDS
        if simple:
            terms = [to_sympy(self._exact(x / leading)) for x in curve]
        else:
            terms = [to_sympy(self._exact(x)).evalf(DIGITS) for x in (*curve, leading)]
            terms = [(term / terms[-1]).expand() for term in terms[:-1]]
        monic = sympy.Poly(terms[::-1], s)
        roots = sympy.roots(monic, cubics=False, quartics=False) if simple else {}
        for root in roots:
            if abs(complex(root.subs(dict.fromkeys(root.free_symbols, 1))) - near) < 1e-6:
                return exact(root)
        if monic.free_symbols - {s}:
            raise InputError("the peak has no closed form in these symbols. Give the lengths as numbers.")
        with _SETTING_PRECISION:
            return sympy.nsolve(monic.as_expr(), s, near, prec=35, verify=False)


def turning_points(curve: Sequence[float]) -> list[float]:
    """Where a polynomial's slope vanishes strictly between s = 0 and s = 1."""
    slope = list(derivative(curve))
    scale = max(map(abs, curve))
    while slope and abs(slope[-1]) <= 1e-11 * scale:
        slope.pop()
    if len(slope) > 2:
        import numpy as np  # slow to load, and most diagrams do without it

        roots = list(np.roots(slope[::-1]))
    else:
        roots = [-slope[0] / slope[1]] if len(slope) == 2 else []
    return sorted(float(r.real) for r in roots if abs(r.imag) < 1e-9 and 1e-6 < r.real < 1 - 1e-6)


def _axis(axis: str, allowed: str) -> str:
    if axis not in list(allowed):
        raise InputError(f"'{axis}' is not a direction here. Use one of: {', '.join(allowed)}.")
    return axis
