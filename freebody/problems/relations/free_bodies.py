"""The free bodies that a student may cut out of a plane structure, and the forces on each."""

from collections.abc import Collection, Iterator
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from freebody.mechanics.structures.structure import Structure, is_truss

_MOST_CUTS = 16
# Of each member. A class's structures differ in size, but few differ in these.
_Ends = tuple[tuple[str, str], ...]


class Cut(NamedTuple):
    """Through a member, right beside one of its nodes."""

    member: int
    node: str


class FreeBody(NamedTuple):
    """Some `nodes`, and the cuts that free them. Each cut says whether the body is on its node's side."""

    nodes: frozenset[str]
    cuts: frozenset[tuple[Cut, bool]]


def free_bodies(structure: Structure, known: Collection[Cut]) -> list[FreeBody]:
    """The whole, each joint, and what lies beside or between the cuts at which something is known."""
    ends = tuple([member.ends for member in structure.members])
    groups = [frozenset(structure.nodes), *(frozenset([node]) for node in structure.nodes)]
    if is_truss(structure):
        return [_of_nodes(ends, nodes) for nodes in dict.fromkeys(groups + _truss_pieces(structure, known))]
    bodies = [_of_nodes(ends, nodes) for nodes in groups]
    bodies += [body for cuts in _frame_cuts(structure, known) for body in _pieces(ends, cuts)]
    return list(dict.fromkeys(bodies))


@lru_cache(maxsize=2048)
def _of_nodes(ends: _Ends, nodes: frozenset[str]) -> FreeBody:
    cuts = [
        (Cut(at, start if start in nodes else end), True)
        for at, (start, end) in enumerate(ends)
        if (start in nodes) != (end in nodes)
    ]
    return FreeBody(nodes, frozenset(cuts))


def _truss_pieces(structure: Structure, known: Collection[Cut]) -> list[frozenset[str]]:
    """The nodes between two sections across the truss's length, or between one and an end."""
    xs, ys = zip(*structure.points.values(), strict=True)
    along = 0 if max(xs) - min(xs) >= max(ys) - min(ys) else 1
    pieces: list[frozenset[str]] = []
    bars = [structure.members[at] for at in {cut.member for cut in known}]
    for way in (1, -1):
        order = sorted(
            structure.nodes, key=lambda node: (structure.points[node][along], way * structure.points[node][1 - along])
        )
        places = {node: at for at, node in enumerate(order)}
        spans = [sorted(places[node] for node in bar.ends) for bar in bars]
        sections = {at for first, last in spans for at in range(first + 1, last + 1)}
        pieces += [frozenset(order[start:end]) for start, end in combinations(sorted({0, len(order), *sections}), 2)]
    return pieces


def _frame_cuts(structure: Structure, known: Collection[Cut]) -> Iterator[frozenset[Cut]]:
    """Up to two cuts at a time. Pin-ended bars, such as ties, are always cut."""
    members = structure.members
    ties = [Cut(at, node) for at, member in enumerate(members) if member.EI is None for node in member.ends]
    hinges = [Cut(at, node) for at, member in enumerate(members) for node in member.hinge_at]
    # An arch is drawn as many short members, and its thrust is the same at every one.
    places = sorted({*(known if len(known) <= _MOST_CUTS else ()), *hinges} - set(ties))
    for count in (0, 1, 2):
        for chosen in combinations(places, count):
            yield frozenset([*chosen, *ties])


@lru_cache(maxsize=512)
def _pieces(ends: _Ends, cuts: frozenset[Cut]) -> tuple[FreeBody, ...]:
    # Nodes go by their names, and members by their numbers.
    piece_of: dict[str | int, set[str | int]] = {}
    for at, nodes in enumerate(ends):
        piece_of[at] = {at}
        for node in nodes:
            piece_of.setdefault(node, {node})
            if (at, node) not in cuts and piece_of[node] is not piece_of[at]:
                joined = piece_of[node] | piece_of[at]
                piece_of |= dict.fromkeys(joined, joined)
    bodies = []
    for piece in {id(piece): piece for piece in piece_of.values()}.values():
        boundary = [(cut, cut.node in piece) for cut in cuts if (cut.node in piece) != (cut.member in piece)]
        bodies.append(FreeBody(frozenset(item for item in piece if isinstance(item, str)), frozenset(boundary)))
    return tuple(bodies)
