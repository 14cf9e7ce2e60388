"""Where a plane structure's nodes lie on the page, and what room is left around them."""

import cmath
import math
from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache
from typing import Self

from freebody.figures.primitives import LABEL_POINTS
from freebody.figures.scene import AROUND, DOWN, Caption, Scene, View, towards
from freebody.mechanics.structures.structure import Member, Springs, Structure, is_level, is_truss, stand_in
from freebody.messages import Text, listed, message, sentences

OUTLINE = 0.22
_BEAM_DEPTH, _BAR_WIDTH, _RIGID_DEPTH = 1.3, 0.75, 2.8

Spot = tuple[complex, complex]


class Layout:
    """A structure on a scene.

    `only` limits it to some nodes and the members between them, for a free body. The bars in `cables` are drawn
    as single lines.
    """

    def __init__(
        self,
        structure: Structure,
        description: Text = "",
        *,
        width: float = 105.0,
        height: float = 48.0,
        view: View | None = None,
        only: Collection[str] | None = None,
        cables: Collection[Member] = (),
    ) -> None:
        self.structure, self.cables = structure, cables
        self.scene = Scene(description or _describe(structure), structure)
        self.view = view or View.fitting(structure.points.values(), width, height)
        self.scene.scale = self.view.scale
        self.at = {name: self.view(*at) for name, at in structure.points.items() if not only or name in only}
        self.drawn = [member for member in structure.members if set(member.ends) <= self.at.keys()]
        # The directions at each node that members, supports and arrows already take.
        self.taken: dict[str, list[complex]] = {name: [] for name in self.at}
        # Those that lie in a distributed load, which an arrow may cross but a name should not stand in.
        self.covered: dict[str, list[complex]] = {name: [] for name in self.at}
        # The nodes that are drawn built into a wall, and where the pin of each other support is.
        self.walls: set[str] = set()
        self.pins: dict[str, complex] = {}
        self._softest = min((stand_in(m.EI) for m in structure.members if m.bends), default=1.0)
        for member in self.drawn:
            way = towards(self.at[member.end] - self.at[member.start])
            self.taken[member.start].append(way)
            self.taken[member.end].append(-way)

    def is_free(self, node: str, way: complex, within: float = 40.0) -> bool:
        return _is_clear(way, self.taken[node], within)

    def free_way(self, node: str, ways: Sequence[complex], within: float = 40.0) -> complex:
        """The first free direction, or else the one farthest from anything."""
        free = next((way for way in ways if self.is_free(node, way, within)), None)
        return free or max(ways, key=lambda way: min(abs(way - other) for other in self.taken[node]))

    def depth(self, member: Member) -> float:
        """A stiffer beam is drawn deeper."""
        if member.EI is None:
            return 0.0 if member in self.cables else _BAR_WIDTH
        if member.is_rigid:
            return _RIGID_DEPTH
        return _BEAM_DEPTH * min(1.9, math.sqrt(stand_in(member.EI) / self._softest))

    def clearance(self, node: str) -> float:
        """From the node to the edge of what is drawn there."""
        return max((self.depth(m) / 2 + OUTLINE for m in self.drawn if node in m.ends), default=0.5)

    def member_label(self, start: str, end: str, caption: Caption, colour: str = "ink") -> Self:
        first, last = self.at[start], self.at[end]
        normal = towards(last - first) * 1j
        normal *= 1 if (normal.imag, normal.real) > (0, 0) else -1
        anchors = [first + (last - first) * share for share in (0.5, 0.38, 0.62, 0.27, 0.73)]
        spots = [(anchor, side) for anchor in anchors for side in (normal, -normal)]
        self.scene.label_at(caption, spots, colour, gap=self.depth(self.structure.member(start, end)) / 2 + 0.7)
        return self

    def name_spots(self, node: str) -> tuple[Spot, ...]:
        """Measured from the node."""
        near = max(self.clearance(node), 1.0 if self.structure.is_hinge(node) else 0.0) + 0.6
        return _spots_around(_open_ways(tuple(self.taken[node]), tuple(self.covered[node])), near)


def label_below(scene: Scene, caption: Caption, gap: float, points: float = LABEL_POINTS) -> None:
    """Centred under what is drawn so far."""
    left, bottom, right, _ = scene.bounds()
    scene.label(caption, complex((left + right) / 2, bottom), DOWN, gap=gap, points=points)


def _is_clear(way: complex, others: Iterable[complex], degrees: float) -> bool:
    least = math.radians(degrees)
    return all(abs(cmath.phase(way / other)) > least for other in others)


@lru_cache(maxsize=4096)
def _open_ways(taken: tuple[complex, ...], covered: tuple[complex, ...]) -> tuple[complex, ...]:
    """For a name. Those that lead away from what is drawn come first."""
    crowd = sum(taken)
    ways = [way for way in AROUND if _is_clear(way, taken, 8) and (not covered or _is_clear(way, covered, 30))]
    return tuple(sorted(ways or AROUND, key=lambda way: round((crowd / towards(way)).real + 0.5 * abs(way), 6)))


@lru_cache(maxsize=1024)
def _spots_around(ways: tuple[complex, ...], near: float) -> tuple[Spot, ...]:
    """About the origin, nearest first."""
    spots = []
    for further in (0.0, 0.6, 1.3, 2.0, 2.8, 4.0):
        for way in ways:
            if not (way.real and way.imag):
                spots.append((way * (near + further), way))
                continue
            # A corner slides along one member, so that the name tucks in beside a support or between bars.
            spots.append((complex(way.real * (0.6 + further), way.imag * near), way))
            spots.append((complex(way.real * near, way.imag * (0.6 + further)), way))
    return tuple(spots)


def _describe(structure: Structure) -> Text:
    """The layout in words, for a reader who cannot see the figure."""
    what = message("A beam.") if is_level(structure) else message("A frame.")
    if is_truss(structure):
        what = message("A truss.")
    named = [node for node in structure.nodes if not node.startswith("_")]
    if len(named) == len(structure.nodes):
        layout = message("Its members are {members}.", members=listed(m.start + m.end for m in structure.members))
    else:
        layout = message("It runs through {nodes}.", nodes=listed(sorted(named, key=structure.point)))
    supports = [_support_words(node, support) for node, support in structure.supports.items()]
    return sentences(what, layout, *supports)


def _support_words(node: str, support: str | Springs) -> Text:
    if isinstance(support, Springs):
        return message("A spring holds it at {node}.", node=node)
    return {
        "pin": message("A pin holds it at {node}.", node=node),
        "roller": message("A roller holds it at {node}.", node=node),
        "roller_x": message("A roller against a wall holds it at {node}.", node=node),
        "fixed": message("A clamp holds it at {node}.", node=node),
        "guided": message("A sliding clamp holds it at {node}.", node=node),
        "sleeve": message("A sleeve holds it at {node}.", node=node),
    }[support]
