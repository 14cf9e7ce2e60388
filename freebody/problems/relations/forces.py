"""Which of a problem's steps are the reactions and the internal forces of its structure.

A step is recognised by its value, which the general solver finds too. So no generator has to say what its steps are.
"""

import math
from collections.abc import Sequence
from functools import cached_property

from freebody.mechanics.structures.plane import solve_once
from freebody.mechanics.structures.structure import Structure
from freebody.problems.relations.free_bodies import Cut, FreeBody
from freebody.problems.relations.virtual_work import AXES, Action, Terms, Wrench
from freebody.quantities.expr import Var, expr, givens_of
from freebody.quantities.units import unit

FORCE, MOMENT = unit("N").dimension, unit("N*m").dimension


class Forces:
    """The reactions and the internal forces at every member's ends. Lengths are shares of the structure's size."""

    def __init__(self, structure: Structure, steps: Sequence[Var], asked: frozenset[str]) -> None:
        self.structure, self.asked = structure, asked
        self.steps = {step.name: step for step in steps}
        self._may_turn, self._may_push = (
            [(name, float(step)) for name, step in self.steps.items() if step.dimension != other]
            for other in (FORCE, MOMENT)
        )
        xs, ys = zip(*structure.points.values(), strict=True)
        self.size = max(max(xs) - min(xs), max(ys) - min(ys))
        self.moments: set[str] = set()
        self.solved = solved = solve_once(structure)
        self.at_supports = {
            node: [
                self._action(node, AXES["xym".index(axis)], solved.reaction(node, axis), True)
                for axis in structure.holds(node)
            ]
            for node in structure.supports
        }
        self.at_cuts: dict[Cut, list[Action]] = {}
        for at, member in enumerate(structure.members):
            names = ("N",) if member.EI is None else ("N", "V", "M")
            curves = [solved.curve(*member.ends, name) for name in names]
            (x0, y0), (x1, y1) = map(structure.point, member.ends)
            length = math.hypot(x1 - x0, y1 - y0)
            cos, sin = (x1 - x0) / length, (y1 - y0) / length
            for node, side in ((member.start, 1), (member.end, -1)):
                # What the member does to the node.
                values = [side * (curve[0] if side > 0 else sum(curve)) if curve else 0.0 for curve in curves]
                self.at_cuts[Cut(at, node)] = self._at_cut(node, cos, sin, values, member.carries_moment(node))
        self.known_cuts = [
            cut
            for cut, actions in self.at_cuts.items()
            if any(name in asked for one in actions for name, _ in one.steps)
        ]

    def _at_cut(self, node: str, cos: float, sin: float, values: list[float], has_moment: bool) -> list[Action]:
        along = self._action(node, (cos, sin, 0), values[0])
        if len(values) == 1:
            return [along]
        forces = [along, self._action(node, (sin, -cos, 0), values[1])]
        if not any(force.steps for force in forces):
            # The force in a hinge is asked by its components along x and y.
            x, y = values[0] * cos + values[1] * sin, values[0] * sin - values[1] * cos
            forces = [self._action(node, AXES[0], x), self._action(node, AXES[1], y)]
        return [*forces, self._action(node, AXES[2], values[2])] if has_moment else forces

    def _action(self, node: str, direction: Wrench, value: float, is_reaction: bool = False) -> Action:
        turns, size = direction[2], abs(value)
        equal = [
            (name, math.copysign(1, value * own))
            for name, own in (self._may_turn if turns else self._may_push)
            if math.isclose(abs(own), size, rel_tol=1e-8)
        ]
        if equal and turns:
            self.moments.update(name for name, _ in equal)
        if len(equal) > 1:
            equal = [step for step in equal if step[0] in self.asked] or equal[:1]
        return Action(self.wrench(node, direction), tuple(equal), is_reaction)

    def wrench(self, node: str, direction: Wrench) -> Wrench:
        """Of a unit action at the node."""
        (x, y), (fx, fy, turns) = self.structure.point(node), direction
        return fx, fy, turns + x / self.size * fy - y / self.size * fx

    def on(self, body: FreeBody) -> list[Action]:
        actions = [action for node in sorted(body.nodes) for action in self.at_supports.get(node, ())]
        for cut, holds_node in sorted(body.cuts):
            actions += self.at_cuts[cut] if holds_node else map(_turned, self.at_cuts[cut])
        return actions

    def written(self, terms: Terms) -> str:
        """As a formula whose first factor is 1. Empty if its factors depend on symbols in a way that is not known."""
        first = terms[min(terms)]
        factors = {name: terms[name] / first for name in sorted(terms)}
        size = self._size_text(factors)
        if size is None:
            return ""
        is_mixed = not (self.moments.isdisjoint(terms) or self.moments.issuperset(terms))
        pieces = []
        for name, factor in factors.items():
            number = "" if math.isclose(abs(factor), 1) else f"{abs(factor):.9g}*"
            lever = f"/{size}" if is_mixed and name in self.moments else ""
            pieces.append(f"{'+' if factor > 0 else '-'} {number}{name}{lever}")
        return " ".join(pieces).removeprefix("+ ")

    @cached_property
    def _size_formula(self) -> str | None:
        """None if the structure's shape depends on symbols."""
        lengths = [expr(value) for point in self.structure.nodes.values() for value in point]
        symbols = {var for length in lengths if length.symbolic for var in givens_of(length) if var.role == "symbol"}
        if not symbols:
            return f"{self.size:.12g}"
        if len(symbols) == 1 and all(length.symbolic or not length for length in lengths):
            [symbol] = symbols
            return f"({self.size / float(symbol):.12g}*{symbol.name})"
        return None

    def _size_text(self, factors: Terms) -> str | None:
        if self._size_formula:
            return self._size_formula
        is_plain_sum = all(math.isclose(abs(factor), 1) for factor in factors.values())
        return "1" if is_plain_sum and len({name in self.moments for name in factors}) == 1 else None


def _turned(action: Action) -> Action:
    return Action(action.wrench, tuple([(name, -sign) for name, sign in action.steps]))
