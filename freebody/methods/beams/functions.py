"""V(x), M(x) and v(x) over one region of a level beam, from a cut at x and by integration."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from freebody.mechanics.structures.solution import Solution
from freebody.mechanics.structures.structure import Structure
from freebody.messages import Message, message
from freebody.methods.beams.macaulay import ElasticLine, Term, moment_terms
from freebody.methods.beams.stretches import stations
from freebody.methods.structures.statics import distance, offset
from freebody.problems.functions.region import coordinate
from freebody.problems.parts import Region
from freebody.quantities.algebra.linear import collect
from freebody.quantities.expr import ONE, Expr, expr, total
from freebody.quantities.printing import name_tex
from freebody.quantities.reworking import rebuilt
from freebody.quantities.trees import Binary, Negation, leaves
from freebody.quantities.units import Unit

# How often M is integrated to give each.
INTEGRATIONS = {"shear": -1, "moment": 0, "deflection": 2}
_FEW_MORE = 2  # names and numbers


def region_of(structure: Structure, origin: str, near: str, far: str, shown_in: Unit, name: str = "x") -> Region:
    """From `near` to `far`, which lie in a line with the origin."""
    start, end = distance(structure, origin, near), distance(structure, origin, far)
    return Region(coordinate(name, name_tex(name), shown_in, (start.value + end.value) / 2), start, end, origin)


def solver_value(solution: Solution, what: str, origin: str, ends: tuple[str, str], x: float) -> float:
    """The general solver's result at the distance x from the origin. `ends` set the sign of M in a column."""
    structure = solution.structure
    reach = {node: math.dist(structure.point(origin), structure.point(node)) for node in structure.nodes}
    start, end = min(structure.path(*ends), key=lambda piece: (x - reach[piece[0]]) * (x - reach[piece[1]]))
    share = min(1.0, max(0.0, (x - reach[start]) / (reach[end] - reach[start])))
    if what == "deflection":
        return sum(float(number) * share**power for power, number in enumerate(solution.curve(start, end, "uy")))
    return float(getattr(solution, what)(start, end, share))


def power_term(size: Expr, arm: Expr, power: int) -> Expr:
    """size arm^power / power!, as one fraction."""
    if isinstance(size.tree, Negation):
        return -power_term(-size, arm, power)
    above, below = size, ONE
    if isinstance(size.tree, Binary) and size.tree.operator == "/":
        above, below = rebuilt(size.tree.left), rebuilt(size.tree.right)
    return above * (arm**power if power else 1) / (math.factorial(power) * below)


@dataclass(frozen=True)
class BeamRegion:
    """The beam between `near` and `far`, inside which no load starts or ends."""

    structure: Structure
    region: Region
    near: str
    far: str

    @property
    def runs_left(self) -> bool:
        return self.structure.runs_left(self.near, self.far)

    def _from_left_end(self, node: str) -> Expr:
        return distance(self.structure, stations(self.structure)[0], node)

    def _arm(self, start: Expr) -> Expr:
        """How far the cut lies to the right of a place, which is given from the left end."""
        x, origin = self.region.x, self._from_left_end(self.region.origin)
        return offset(start, origin) - x if self.runs_left else x + offset(start, origin)

    def _is_left(self, term: Term) -> bool:
        return term.start <= self._from_left_end(self.far if self.runs_left else self.near)

    def _sum(self, terms: Iterable[Term], integrations: int, on_the_left: bool = True) -> Expr:
        """The terms of the whole beam add up to zero, so those on the right give the result with the other sign."""
        pieces = []
        for term in sorted(terms, key=lambda term: float(term.start), reverse=not on_the_left):
            power = term.power + integrations
            if power < 0 or not term.size or self._is_left(term) != on_the_left:
                continue
            arm = collect(self._arm(term.start) if on_the_left else -self._arm(term.start))
            sign = 1 if on_the_left or power % 2 else -1
            pieces.append(sign * power_term(term.size, arm, power))
        return total(pieces)

    def cuts(self, what: str, known: Mapping[tuple[str, str], Expr]) -> tuple[Message, Expr, Expr]:
        """The shear force or the moment: the words and the formula for the simpler side, and the other's formula."""
        terms = list(moment_terms(self.structure, known))
        nodes = stations(self.structure)
        sides = [
            (nodes[0], self._sum(terms, INTEGRATIONS[what])),
            (nodes[-1], self._sum(terms, INTEGRATIONS[what], False)),
        ]
        # Of two that are about as long, the side of the origin is the usual one.
        usual, other = sides[::-1] if self.runs_left else sides
        if len(leaves(usual[1].tree)) > len(leaves(other[1].tree)) + _FEW_MORE:
            usual, other = other, usual
        return self._cut_words(what, usual[0]), usual[1], other[1]

    def _cut_words(self, what: str, end: str) -> Message:
        values = {"first": name_tex(self.near), "second": name_tex(self.far), "x": self.region.x.tex}
        values["end"] = name_tex(end)
        if what == "shear":
            return message(
                "**Shear force between ${first}$ and ${second}$.** Cut at ${x}$, keep the part towards ${end}$, and "
                "balance its vertical forces.",
                **values,
            )
        return message(
            "**Bending moment between ${first}$ and ${second}$.** Cut at ${x}$, keep the part towards ${end}$, and "
            "take moments about the cut.",
            **values,
        )

    def deflection(self, line: ElasticLine) -> Expr:
        """Positive as the line counts it."""
        along = collect(self._arm(self._from_left_end(stations(self.structure)[0])))
        return (self._sum(line.terms, 2) + line.C_1 * along + line.C_2) / expr(self.structure.members[0].EI)

    def deflection_words(self, line: ElasticLine) -> Message:
        if line.way.is_down:
            return message(
                "**Deflection between ${first}$ and ${second}$.** In the equation for $EI w$, keep the brackets that "
                "are positive there, and divide by $EI$.",
                first=name_tex(self.near),
                second=name_tex(self.far),
            )
        return message(
            "**Deflection between ${first}$ and ${second}$.** In the equation for $EI v$, keep the brackets that are "
            "positive there, and divide by $EI$.",
            first=name_tex(self.near),
            second=name_tex(self.far),
        )
