"""The model of a plane structure. x is right, y is up, anticlockwise is positive.

Numbers may be plain (in any one consistent set of units), SymPy values, or expressions of a problem's
givens. Expressions are what lets a figure label itself and a hand method write its formulas.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from itertools import pairwise
from typing import Any

from freebody.errors import InputError, did_you_mean

Scalar = Any

# What each support holds: x, y and the rotation m.
HOLDS = {"pin": "xy", "roller": "y", "roller_x": "x", "fixed": "xym", "guided": "xm", "sleeve": "ym"}
MOST_MEMBERS = 200
RIGID = "rigid"


def is_infinite(stiffness: Scalar) -> bool:
    return isinstance(stiffness, str | float) and stiffness in (RIGID, math.inf)


@dataclass(frozen=True)
class Member:
    """Straight. Without EI it is a pin-ended bar; without EA it keeps its length. Either may be "rigid"."""

    start: str
    end: str
    EI: Scalar = None
    EA: Scalar = None
    hinge_at: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        for key in ("EI", "EA"):
            stiffness = getattr(self, key)
            if isinstance(stiffness, str) and stiffness != RIGID:
                raise InputError(f'{key} of member {self.start}-{self.end} is "{stiffness}". Give a value, or "rigid".')
            if is_infinite(stiffness):
                object.__setattr__(self, key, RIGID if key == "EI" else None)

    @property
    def is_rigid(self) -> bool:
        """Whether it carries moments and yet stays straight."""
        return isinstance(self.EI, str)

    @property
    def bends(self) -> bool:
        return self.EI is not None and not self.is_rigid

    @cached_property
    def ends(self) -> tuple[str, str]:
        return self.start, self.end

    def carries_moment(self, node: str) -> bool:
        return self.EI is not None and node not in self.hinge_at


@dataclass(frozen=True)
class Springs:
    """An elastic support. `base` names a rigid support at the same node."""

    kx: Scalar = None
    ky: Scalar = None
    km: Scalar = None
    base: str | None = None


def rigid_kind(support: str | Springs | None) -> str | None:
    """A support's key in HOLDS, leaving its springs aside."""
    return support.base if isinstance(support, Springs) else support


@dataclass(frozen=True)
class Force:
    node: str
    fx: Scalar = 0
    fy: Scalar = 0


@dataclass(frozen=True)
class InclinedForce(Force):
    """Drawn as one arrow of this `size`, with its acute `angle` to the horizontal marked."""

    size: Scalar = 0
    angle: Scalar = 0


@dataclass(frozen=True)
class Couple:
    node: str
    m: Scalar


@dataclass(frozen=True)
class Settlement:
    """A movement of the support at a node."""

    node: str
    x: Scalar = 0
    y: Scalar = 0
    m: Scalar = 0


@dataclass(frozen=True)
class LineLoad:
    """Global components per length of member, at the start and the end. It may span members in line."""

    start: str
    end: str
    qy: tuple[Scalar, Scalar] = (0, 0)
    qx: tuple[Scalar, Scalar] = (0, 0)


@dataclass(frozen=True)
class Heating:
    """`dT` at the axis. The bottom of a vertical member is on the right, walking from start to end."""

    start: str
    end: str
    alpha: Scalar
    dT: Scalar = 0
    dT_bottom_minus_top: Scalar = 0
    depth: Scalar = 1


@dataclass(frozen=True)
class Misfit:
    """The member was made too long by `excess`."""

    start: str
    end: str
    excess: Scalar


Load = Force | Couple | Settlement | LineLoad | Heating | Misfit


def stand_in(value: Scalar) -> float:
    """A value as a float, for drawing and ordering. A bare SymPy symbol counts as 1."""
    symbols = getattr(value, "free_symbols", ())
    return float(value.subs(dict.fromkeys(symbols, 1)) if symbols else value)


@dataclass(frozen=True)
class Structure:
    """Point loads act at nodes, so put a node wherever a load starts or ends, or a cut is wanted."""

    nodes: Mapping[str, tuple[Scalar, Scalar]]
    members: Sequence[Member]
    supports: Mapping[str, str | Springs]
    loads: Sequence[Load] = ()

    def __post_init__(self) -> None:
        if not 0 < len(self.members) <= MOST_MEMBERS:
            raise InputError(f"a structure has 1 to {MOST_MEMBERS} members; this has {len(self.members)}.")
        for member in self.members:
            self._check_member(member)
        if len(self._by_ends) < len(self.members):
            raise InputError("two members join the same pair of nodes. Remove one.")
        for node in self.nodes:
            if not self.members_at(node):
                raise InputError(f"no member reaches node {node}. Add one, or remove the node.")
        for node, support in self.supports.items():
            self.point(node)
            springs = [getattr(support, f"k{axis}", None) for axis in self.holds(node)]
            if any(k is not None and stand_in(k) <= 0 for k in springs):
                raise InputError(f"the spring at {node} needs a positive stiffness.")
        for load in self.loads:
            self._check_load(load)

    def _check_load(self, load: Load) -> None:
        if isinstance(load, Force | Couple | Settlement):
            self.point(load.node)
            return
        self.path(load.start, load.end)
        where = f"{load.start}-{load.end}"
        if isinstance(load, LineLoad) and not all(isinstance(q, Sequence) and len(q) == 2 for q in (load.qx, load.qy)):
            raise InputError(f"the line load on {where} needs a value at each end. Write a uniform one as (q, q).")
        if isinstance(load, Heating) and stand_in(load.depth) <= 0:
            raise InputError(f"the heating of {where} needs a positive depth.")

    def _check_member(self, member: Member) -> None:
        name = f"member {member.start}-{member.end}"
        if self.point(member.start) == self.point(member.end):
            raise InputError(f"{name} has no length. Move one of its nodes.")
        if not set(member.hinge_at) <= set(member.ends):
            raise InputError(f"{name} can have a hinge only at its own ends.")
        if any(k is not None and stand_in(k) <= 0 for k in (member.EI if member.bends else None, member.EA)):
            raise InputError(f"{name} needs a positive stiffness.")

    @cached_property
    def points(self) -> dict[str, tuple[float, float]]:
        return {name: (stand_in(x), stand_in(y)) for name, (x, y) in self.nodes.items()}

    @cached_property
    def kept(self) -> dict[str, Any]:
        """What others have worked out from the model, by name."""
        return {}

    @cached_property
    def _by_ends(self) -> dict[frozenset[str], Member]:
        return {frozenset(member.ends): member for member in self.members}

    @cached_property
    def _by_node(self) -> dict[str, list[Member]]:
        found: dict[str, list[Member]] = {}
        for member in self.members:
            for node in member.ends:
                found.setdefault(node, []).append(member)
        return found

    def point(self, node: str) -> tuple[float, float]:
        if node not in self.nodes:
            raise InputError(f"there is no node '{node}'.{did_you_mean(node, self.nodes)}")
        return self.points[node]

    def member(self, start: str, end: str) -> Member:
        self.point(start), self.point(end)
        if frozenset((start, end)) not in self._by_ends:
            raise InputError(f"no member joins {start} and {end}. Name the two ends of one member.")
        return self._by_ends[frozenset((start, end))]

    def members_at(self, node: str) -> Sequence[Member]:
        return self._by_node.get(node, ())

    def holds(self, node: str) -> str:
        """Which of x, y and m the node's support resists, rigidly or by a spring."""
        support = self.supports.get(node)
        base = rigid_kind(support)
        if base is not None and base not in HOLDS:
            raise InputError(f"'{base}' at {node} is not a kind of support.{did_you_mean(base, HOLDS)}")
        rigid = HOLDS[base] if base else ""
        elastic = [axis for axis in "xym" if getattr(support, f"k{axis}", None) is not None]
        if twice := [axis for axis in elastic if axis in rigid]:
            raise InputError(f"the {base} at {node} already holds what the spring k{twice[0]} would. Remove one.")
        return "".join(axis for axis in "xym" if axis in rigid or axis in elastic)

    def path(self, start: str, end: str) -> list[tuple[str, str]]:
        """The ends of the members that run in a straight line from `start` to `end`."""
        if frozenset((start, end)) in self._by_ends:
            return [(start, end)]
        first, last = self.point(start), self.point(end)
        along = {
            name: math.dist(first, at)
            for name, at in self.points.items()
            if math.isclose(math.dist(first, at) + math.dist(at, last), math.dist(first, last), rel_tol=1e-13)
        }
        pieces = list(pairwise(sorted(along, key=along.__getitem__)))
        if not pieces or any(frozenset(piece) not in self._by_ends for piece in pieces):
            raise InputError(f"no member, and no straight run of members, joins {start} and {end}.")
        return pieces

    def is_hinge(self, node: str) -> bool:
        """Whether the members at a node are all free to turn against each other."""
        members = self.members_at(node)
        return len(members) > 1 and sum(member.carries_moment(node) for member in members) < 2

    def runs_left(self, start: str, end: str) -> bool:
        return self.point(end)[0] < self.point(start)[0]


def is_truss(structure: Structure) -> bool:
    return all(member.EI is None for member in structure.members)


def is_level(structure: Structure) -> bool:
    return len({y for _, y in structure.points.values()}) == 1


def scalars(structure: Structure) -> Iterator[Scalar]:
    """Every number in the model."""
    springs = [support for support in structure.supports.values() if isinstance(support, Springs)]
    items: list[Any] = [*structure.members, *structure.loads, *springs]
    for entry in [*structure.nodes.values(), *(getattr(i, f.name) for i in items for f in fields(i))]:
        for value in entry if isinstance(entry, tuple | list) else [entry]:
            if value is not None and not isinstance(value, str):
                yield value


def beam(
    stations: Mapping[str, Scalar],
    supports: Mapping[str, str | Springs],
    loads: Sequence[Load] = (),
    *,
    EI: Scalar | Sequence[Scalar] = 1,
    hinges: Sequence[str] = (),
) -> Structure:
    """A horizontal beam through named stations. `EI` is one value, or one for each piece from the left."""
    names = sorted(stations, key=lambda name: stand_in(stations[name]))
    stiffnesses = EI if isinstance(EI, Sequence) and not isinstance(EI, str) else [EI] * (len(names) - 1)
    if len(stiffnesses) != len(names) - 1:
        raise InputError(
            f"the beam has {len(names) - 1} pieces but {len(stiffnesses)} values of EI. Give one for each."
        )
    hinged = list(hinges)
    if stray := [name for name in hinged if name not in names[1:-1]]:
        raise InputError(f"'{stray[0]}' is not a station inside the beam, so it cannot be a hinge. Name one that is.")
    members = [
        Member(start, end, stiffness, hinge_at=(end,) if end in hinged else ())
        for (start, end), stiffness in zip(pairwise(names), stiffnesses, strict=True)
    ]
    return Structure({name: (stations[name], 0) for name in names}, members, supports, loads)
