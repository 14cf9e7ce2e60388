"""Müller-Breslau's principle for a determinate level beam, whose influence lines are straight between hinges.

Release the restraint that carries the effect and impose a unit movement there: the beam's shape is the line.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from freebody.errors import InputError
from freebody.mechanics.structures.influence import Effect
from freebody.mechanics.structures.structure import Structure
from freebody.methods.beams.stretches import sense, stations, walk
from freebody.methods.structures.statics import distance, offset
from freebody.problems.kit import LENGTH, NUMBER, ZERO, Expr, Kind, Problem, Text, Var, message
from freebody.quantities.expr import ONE

ORDINATE = message("An influence ordinate is the effect of a unit downward force at that place.")
REACTIONS = message("Reactions are positive upward, and the supports can pull as well as push.")
PRINCIPLE = message(
    "**Müller-Breslau.** Release the restraint that carries the effect, and impose a unit movement there: lift the "
    "support, slide the two faces at $K$ apart, or put a kink at $K$. The rigid parts turn about their supports, and "
    "the beam's shape is the influence line. Similar triangles give the ordinates."
)


def at_release(structure: Structure, effect: Effect, side: str) -> Expr:
    """The ordinate at the released node, on the side where the node `side` lies.

    A section has to lie between the two supports of one rigid part.
    """
    if effect.quantity == "reaction":
        return ONE
    part = next(part for part in _rigid_parts(structure) if effect.node in part)
    supports = [node for node in part if node in structure.supports]
    spanned = len(supports) == 2 and effect.node in walk(structure, *supports)[1:-1]
    if effect.quantity not in ("shear", "moment") or not spanned:
        raise InputError("this method gives a reaction, or the shear or moment between two supports of one part.")
    a, b = (distance(structure, effect.node, support) for support in supports)
    length = distance(structure, *supports)
    if effect.quantity == "moment":
        return a * b / length
    return b / length if sense(structure, effect.node, side) > 0 else -a / length


def carried(structure: Structure, effect: Effect, start: str, ordinate: Expr, node: str) -> Expr:
    """The ordinate at `node` from that at `start`, by similar triangles, going away from the release.

    Each rigid part turns about its one remaining support. A part that is still held firmly stays where it is.
    """
    path = walk(structure, start, node)
    corners = [start, *filter(structure.is_hinge, path[1:-1]), node]
    at_section = () if effect.quantity == "reaction" else (effect.node,)
    for first, last in pairwise(corners):
        part = next(part for part in _rigid_parts(structure, *at_section) if first in part and last in part)
        pivots = [n for n in part if n in structure.supports and n != effect.node]
        if len(pivots) > 1 or any(structure.supports[n] == "fixed" for n in pivots):
            return ZERO
        # With no support of its own, a part turns about the hinge at its far end.
        x = structure.nodes[pivots[0] if pivots else part[0] if part[-1] == first else part[-1]][0]
        ordinate = ordinate * offset(x, structure.nodes[last][0]) / offset(x, structure.nodes[first][0])
    return ordinate


def _rigid_parts(structure: Structure, *released: str) -> Iterator[list[str]]:
    names = stations(structure)
    breaks = [node for node in names[1:-1] if structure.is_hinge(node) or node in released]
    for ends in pairwise([names[0], *breaks, names[-1]]):
        yield walk(structure, *ends)


@dataclass(frozen=True)
class Line:
    """Adds a step for each ordinate of one influence line, named like `eta_V_G`."""

    p: Problem
    structure: Structure
    effect: Effect

    @property
    def tex(self) -> str:
        node = self.effect.node
        return {"reaction": f"{node}_y", "shear": f"V_{node}", "moment": f"M_{node}"}[self.effect.quantity]

    @property
    def kind(self) -> Kind:
        return LENGTH if self.effect.quantity == "moment" else NUMBER

    def start(self, side: str) -> Var:
        """At the release, on the side where the node `side` lies."""
        return self._step(self.effect.node, at_release(self.structure, self.effect, side))

    def carry(self, start: str, ordinate: Expr, node: str) -> Var:
        return self._step(node, carried(self.structure, self.effect, start, ordinate, node))

    def _step(self, node: str, value: Expr) -> Var:
        return self.p.step(f"eta_{self.tex[0]}_{node}", value, self.kind, tex=rf"\eta_{{{self.tex}}}({node})")


def live_load(p: Problem, P: Var, q: Var) -> Text:
    """The statement of a moving force and a moving uniform load, of which one may be set to zero."""
    p.require(bool(P or q), "a live load", but="it has none")
    if not q:
        return message("The live load is a force {P=}, which may stand anywhere. It acts downward.")
    if not P:
        return message("The live load is {q=}, which may cover any stretches. It acts downward.")
    return message(
        "The live load is a force {P=}, which may stand anywhere, together with {q=}, which may cover any stretches. "
        "Both act downward."
    )
