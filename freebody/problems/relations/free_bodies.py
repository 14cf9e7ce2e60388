"""The free bodies that a student may cut out of a plane structure, and the forces on each."""

from collections.abc import Collection, Iterator
from itertools import combinations
from typing import NamedTuple

from freebody.mechanics.structures.structure import Member, Structure, is_truss

_MOST_CUTS = 16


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
    bodies = [_of_nodes(structure, structure.nodes), *(_of_nodes(structure, [node]) for node in structure.nodes)]
    bodies += _truss_pieces(structure, known) if is_truss(structure) else _frame_pieces(structure, known)
    return list(dict.fromkeys(bodies))


def _of_nodes(structure: Structure, nodes: Collection[str]) -> FreeBody:
    cuts = [
        (Cut(at, member.start if member.start in nodes else member.end), True)
        for at, member in enumerate(structure.members)
        if (member.start in nodes) != (member.end in nodes)
    ]
    return FreeBody(frozenset(nodes), frozenset(cuts))


def _truss_pieces(structure: Structure, known: Collection[Cut]) -> Iterator[FreeBody]:
    """Between two sections across the truss's length, or between one and an end."""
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
    return (_of_nodes(structure, nodes) for nodes in dict.fromkeys(pieces))


def _frame_pieces(structure: Structure, known: Collection[Cut]) -> Iterator[FreeBody]:
    """What is left after one or two cuts. Pin-ended bars, such as ties, are always cut."""
    members = structure.members
    ties = [Cut(at, node) for at, member in enumerate(members) if member.EI is None for node in member.ends]
    hinges = [Cut(at, node) for at, member in enumerate(members) for node in member.hinge_at]
    # An arch is drawn as many short members, and its thrust is the same at every one.
    places = sorted({*(known if len(known) <= _MOST_CUTS else ()), *hinges} - set(ties))
    for count in (0, 1, 2):
        for chosen in combinations(places, count):
            yield from _pieces(members, {*chosen, *ties})


def _pieces(members: Collection[Member], cuts: set[Cut]) -> Iterator[FreeBody]:
    # Nodes go by their names, and members by their numbers.
    piece_of: dict[str | int, set[str | int]] = {}
    for at, member in enumerate(members):
        piece_of[at] = {at}
        for node in member.ends:
            piece_of.setdefault(node, {node})
            if (at, node) not in cuts and piece_of[node] is not piece_of[at]:
                joined = piece_of[node] | piece_of[at]
                piece_of |= dict.fromkeys(joined, joined)
    for piece in {id(piece): piece for piece in piece_of.values()}.values():
        boundary = [(cut, cut.node in piece) for cut in cuts if (cut.node in piece) != (cut.member in piece)]
        yield FreeBody(frozenset(item for item in piece if isinstance(item, str)), frozenset(boundary))
