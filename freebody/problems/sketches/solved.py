"""A plane structure, solved and laid out for a sketch."""

import math
from collections.abc import Callable, Iterable
from functools import cached_property

from freebody.errors import InputError
from freebody.figures.scene import towards
from freebody.figures.structures.blanks import view_of
from freebody.figures.structures.diagrams import Piece
from freebody.mechanics.algebra.elimination import Polynomial
from freebody.mechanics.structures.plane import solve
from freebody.mechanics.structures.solution import Solution
from freebody.mechanics.structures.structure import Couple, Force, LineLoad, Member, Structure, stand_in
from freebody.problems.sketches.traces import Stretch, Trace
from freebody.problems.sketches.values import Units, Values
from freebody.quantities.algebra.linear import collect
from freebody.quantities.expr import expr
from freebody.quantities.printing import name_tex, value_tex

_MOST_UNNAMED_CORNERS = 4

# A member's polynomial in a solution, walking from the first node to the second.
Curve = Callable[[Solution, str, str], Polynomial]


class Solved:
    def __init__(self, structure: Structure) -> None:
        self.structure, self.view = structure, view_of(structure)
        self.at = {node: self.view(*point) for node, point in structure.points.items()}
        forces = [load for load in structure.loads if isinstance(load, Force | Couple | LineLoad)]
        self.units = Units(structure, forces, structure.nodes)

    @cached_property
    def floats(self) -> Solution:
        if not self.structure.loads:
            raise InputError("its figure shows no load")
        return solve(self.structure, exact=False)

    @cached_property
    def printed(self) -> Solution:
        """The solution whose values are printed."""
        return solve(self.structure) if self.units.symbols else self.floats

    @cached_property
    def names(self) -> dict[str, str]:
        """A node that the page does not name goes by its distances from the first one that it does."""
        nodes = self.structure.nodes
        origin = next((node for node in nodes if not node.startswith("_")), next(iter(nodes)))
        names = {}
        for node, point in nodes.items():
            if not node.startswith("_"):
                names[node] = name_tex(node)
                continue
            x, y = (collect(expr(own) - other) for own, other in zip(point, nodes[origin], strict=True))
            names[node] = f"(x = {value_tex(x)}, y = {value_tex(y)})" if y else f"x = {value_tex(x)}"
        return names

    def require_straight_members(self) -> None:
        """An arch is modelled as a polygon, whose forces zigzag about the true ones."""
        corners = [node for node in self.at if node.startswith("_") and not self._is_in_line(node)]
        if len(corners) > _MOST_UNNAMED_CORNERS:
            raise InputError("it is curved")

    def _is_in_line(self, node: str) -> bool:
        others = [end for member in self.structure.members_at(node) for end in member.ends if end != node]
        return abs(sum(towards(self.at[other] - self.at[node]) for other in others)) < 1e-9

    def walk(self, member: Member) -> tuple[str, str]:
        """From left to right; an upright one so that the middle of the structure lies on the right."""
        start, end = sorted(member.ends, key=self.structure.point)
        xs = [at.real for at in self.at.values()]
        is_upright = abs(self.at[start].real - self.at[end].real) < 1e-9
        return (end, start) if is_upright and self.at[start].real > (min(xs) + max(xs)) / 2 else (start, end)

    def stretch(self, start: str, end: str, curve: Polynomial, exact: Polynomial | None = None) -> Stretch:
        piece = Piece(self.at[start], self.at[end], [stand_in(factor) for factor in curve])
        return Stretch(start, end, piece, math.dist(*map(self.structure.point, (start, end))), exact)

    def trace(self, members: Iterable[Member], curve: Curve, values: Values) -> Trace:
        stretches = []
        for ends in map(self.walk, members):
            exact = curve(self.printed, *ends) if values.symbols else None
            stretches.append(self.stretch(*ends, curve(self.floats, *ends), exact))
        return Trace(stretches, self.names, values, self.units.length)

    @cached_property
    def largest_force(self) -> float:
        """Against this, rounding noise is told from a force. A moment counts over the length of its member."""
        results = [self.floats.member(*member.ends) for member in self.structure.members]
        return max(abs(float(x)) for one in results for x in (*one.N, *one.V, *(m / one.length for m in one.M)))
