"""Straight bars and round shafts, geared shafts, and rigid beams on rods. Signs are those of `network`.

x points right. The nodes of a bar are A, B, C and so on from the left, and a segment is named by its ends: "AB".
Numbers may be plain (in one consistent set of units), SymPy values, or expressions of a problem's givens.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from string import ascii_uppercase
from typing import TYPE_CHECKING, Any, Protocol

from freebody.errors import InputError
from freebody.mechanics.algebra.arithmetic import surely_negative, sympy_value
from freebody.mechanics.materials import constant_of
from freebody.mechanics.members.network import Contact, Link, Network, Varying, is_function
from freebody.mechanics.structures.structure import Scalar, stand_in
from freebody.quantities.expr import Expr, Var, expr, pi
from freebody.quantities.reworking import substituted

if TYPE_CHECKING:
    from freebody.mechanics.members.network_solver import NetworkSolution


def _product(*factors: Scalar) -> Scalar:
    """An expression if any factor is one, which keeps the written order; else exact."""
    first, *rest = factors if any(isinstance(x, Expr) for x in factors) else map(sympy_value, factors)
    for factor in rest:
        first = first * factor
    return first


def _disc(diameter: Scalar, bore: Scalar, power: int, divisor: int) -> Scalar:
    if isinstance(diameter, Expr):
        return pi * (diameter**power - bore**power) / divisor
    return sympy_value(pi) * (sympy_value(diameter) ** power - sympy_value(bore) ** power) / divisor


@dataclass(frozen=True)
class Circle:
    """A solid round section or, with a bore, a tube. Both sizes are diameters."""

    diameter: Scalar
    bore: Scalar = 0

    def __post_init__(self) -> None:
        if surely_negative(self.diameter) or surely_negative(self.bore):
            raise InputError("a diameter is negative. Remove its sign.")
        if self.bore and surely_negative(self.diameter - self.bore):
            raise InputError("a bore is wider than its tube. Give the outer diameter first.")

    @property
    def area(self) -> Scalar:
        return _disc(self.diameter, self.bore, 2, 4)

    @property
    def polar_moment(self) -> Scalar:
        return _disc(self.diameter, self.bore, 4, 32)


@dataclass(frozen=True)
class Rectangular:
    """`depth` is the side that a figure shows. `bore` is the diameter of a hole along the axis."""

    depth: Scalar
    thickness: Scalar
    bore: Scalar = 0

    @property
    def area(self) -> Scalar:
        solid = _product(self.depth, self.thickness)
        return solid - _disc(self.bore, 0, 2, 4) if self.bore else solid


@dataclass(frozen=True)
class Area:
    """A section of which only the area is known."""

    area: Scalar
    bore = 0


Profile = Circle | Rectangular | Area


def depth_of(section: Profile) -> Scalar:
    """The size that a view from the side shows."""
    if isinstance(section, Area):
        return stand_in(section.area) ** 0.5
    return section.diameter if isinstance(section, Circle) else section.depth


@dataclass(frozen=True)
class Tapered:
    """Each size changes linearly between two sections of one kind."""

    start: Profile
    end: Profile

    def __post_init__(self) -> None:
        if type(self.start) is not type(self.end):
            raise InputError("a taper joins two sections of different kinds. Give it two of one kind.")

    def at(self, share: Scalar) -> Profile:
        ends = {
            f.name: [sympy_value(getattr(end, f.name)) for end in (self.start, self.end)] for f in fields(self.start)
        }
        return replace(self.start, **{name: first + (last - first) * share for name, (first, last) in ends.items()})


@dataclass(frozen=True)
class OfPlace:
    """A formula in the symbol `x`, the distance from a segment's left end. It serves as a function of that."""

    formula: Expr
    x: Var

    def __call__(self, distance: Any) -> Any:
        return sympy_value(self.formula).subs(sympy_value(self.x), distance)


@dataclass(frozen=True)
class Shaped(Tapered):
    """A section whose sizes `along` a segment of this `length` are formulas in the symbol `x`."""

    along: Profile
    x: Var
    length: Expr

    def at(self, share: Scalar) -> Profile:
        distance = share * sympy_value(self.length)
        return replace(self.along, **{key: OfPlace(size, self.x)(distance) for key, size in self._sizes().items()})

    def written_at(self, share: Expr) -> Profile:
        """As `at`, with expressions for sizes."""
        if not share:
            return self.start
        distance = share * self.length
        sizes: dict[str, Scalar] = {key: substituted(size, self.x, distance) for key, size in self._sizes().items()}
        return replace(self.along, **sizes)

    def _sizes(self) -> dict[str, Expr]:
        return {f.name: expr(getattr(self.along, f.name)) for f in fields(self.along)}


@dataclass(frozen=True)
class Segment:
    """`load` is a force or torque per length along +x, `heating` a rise in temperature, `misfit` an excess length.

    A load or a heating is a constant, a pair of end values, or a SymPy function of the distance from the left end.
    """

    length: Scalar
    section: Profile | Tapered
    material: Any
    load: Varying = 0
    heating: Varying = 0
    misfit: Scalar = 0

    def __post_init__(self) -> None:
        if not self.length or surely_negative(self.length):
            raise InputError("a segment's length is zero or negative. Give it a positive one.")


def _link(segment: Segment, start: str, end: str, twisted: bool = False) -> Link:
    section, modulus = segment.section, constant_of(segment.material, "G" if twisted else "E")

    def along(measure: Callable[[Profile], Scalar]) -> Varying:
        if isinstance(section, Tapered):
            return lambda x: measure(section.at(x / sympy_value(segment.length)))
        return measure(section)

    if isinstance(section, Tapered):
        modulus = sympy_value(modulus)
    if twisted:
        stiffness = along(lambda cut: _product(modulus, _round(cut).polar_moment))
        resistance = along(lambda cut: 2 * _round(cut).polar_moment / depth_of(cut))
        return Link(start, end, segment.length, stiffness, resistance, segment.load, misfit=segment.misfit)
    stiffness, area = along(lambda cut: _product(modulus, cut.area)), along(lambda cut: cut.area)
    return Link(start, end, segment.length, stiffness, area, segment.load, _thermal_strain(segment), segment.misfit)


def _thermal_strain(segment: Segment) -> Varying:
    heating = segment.heating
    if not heating:
        return 0
    alpha = sympy_value(constant_of(segment.material, "alpha"))
    if isinstance(heating, tuple):
        return tuple(alpha * sympy_value(end) for end in heating)
    if is_function(heating):
        return lambda x: alpha * heating(x)
    return alpha * sympy_value(heating)


def _round(section: Profile) -> Circle:
    if not isinstance(section, Circle):
        raise InputError("a shaft's section must be a Circle, solid or with a bore.")
    return section


@dataclass(frozen=True)
class Parallel:
    """Segments side by side between the same two nodes, the outermost first. They are "AB1", "AB2" and so on."""

    segments: Sequence[Segment]


@dataclass(frozen=True)
class Gap:
    """Free room between two nodes. The solver finds whether it closes, unless `closed` says so."""

    width: Scalar
    closed: bool | None = None


@dataclass(frozen=True)
class Bar:
    """Segments in series. `loads` act at nodes along +x, `end_load` at the last; `fixed` lists the held nodes.

    x points right. The nodes are A, B, C and so on from the left, and a segment is named by its ends: "AB".
    """

    segments: Sequence[Segment | Parallel | Gap]
    loads: Mapping[str, Scalar] = field(default_factory=dict)
    fixed: str = "A"
    end_load: Scalar = 0
    first_node: str = "A"

    def __post_init__(self) -> None:
        if not self.segments or len(self.nodes) <= len(self.segments):
            raise InputError("a bar needs at least one segment, and a letter up to Z for each node.")
        for node in (*self.loads, *self.fixed):
            if node not in list(self.nodes):
                raise InputError(f"there is no node '{node}'. The nodes are {', '.join(self.nodes)}.")
        if self.end_load and self.nodes[-1] in self.loads:
            raise InputError(f"{self.nodes[-1]} has a load and an end_load. Give it one.")

    @cached_property
    def nodes(self) -> str:
        return "".join(ascii_uppercase.partition(self.first_node)[1:])[: len(self.segments) + 1]

    def _network(self) -> Network:
        twisted = isinstance(self, Shaft)
        links = {name: _link(segment, name[0], name[1], twisted) for name, segment in named_segments(self).items()}
        gaps = [
            Contact(name[0], name[1], span.width, span.closed)
            for name, span in spans(self).items()
            if isinstance(span, Gap)
        ]
        return Network(links, tuple(self.fixed), node_loads(self), contacts=gaps)


class Shaft(Bar):
    """A bar of round sections whose loads are torques, positive about +x by the right-hand rule."""


def spans(bar: Bar) -> dict[str, Segment | Parallel | Gap]:
    """What lies between each two nodes."""
    return {bar.nodes[i : i + 2]: span for i, span in enumerate(bar.segments)}


def named_segments(bar: Bar) -> dict[str, Segment]:
    found: dict[str, Segment] = {}
    for name, span in spans(bar).items():
        if isinstance(span, Parallel):
            found |= {f"{name}{i}": segment for i, segment in enumerate(span.segments, 1)}
        elif isinstance(span, Segment):
            found[name] = span
    return found


def node_loads(bar: Bar) -> dict[str, Scalar]:
    return {**bar.loads, bar.nodes[-1]: bar.end_load} if bar.end_load else dict(bar.loads)


@dataclass(frozen=True)
class Gears:
    """Parallel shafts with their own node letters. Each mesh maps two nodes to the pitch radii of external gears."""

    shafts: Sequence[Shaft]
    meshes: Sequence[Mapping[str, Scalar]]

    def _network(self) -> Network:
        letters = "".join(shaft.nodes for shaft in self.shafts)
        if len(set(letters)) < len(letters):
            raise InputError("two geared shafts share a node letter. Give each its own first_node.")
        if any(len(mesh) != 2 or not set(mesh) <= set(letters) for mesh in self.meshes):
            raise InputError(f"a mesh joins two nodes. Choose them from {', '.join(letters)}.")
        parts = [shaft._network() for shaft in self.shafts]
        return Network(
            {name: link for part in parts for name, link in part.links.items()},
            [node for part in parts for node in part.fixed],
            {node: load for part in parts for node, load in part.loads.items()},
            self.meshes,
            [contact for part in parts for contact in part.contacts],
        )


@dataclass(frozen=True)
class RigidBeam:
    """A level beam with named stations at their x. Loads and movements count downward, and rotations are small.

    It hangs from `rods` and stands on `posts`, at most one at a station, and each is named by its station.
    """

    stations: Mapping[str, Scalar]
    loads: Mapping[str, Scalar]
    rods: Mapping[str, Segment] = field(default_factory=dict)
    posts: Mapping[str, Segment] = field(default_factory=dict)
    pivot: str = ""

    def _network(self) -> Network:
        held = [*self.rods, *self.posts]
        if len(self.stations) < 2 or len(set(held)) < len(held) or not set(held) <= set(self.stations):
            raise InputError("a rigid beam needs two stations or more, and each rod or post a station of its own.")
        links = {node: _link(rod, f"{node} ground", node) for node, rod in self.rods.items()}
        links |= {node: _link(post, node, f"{node} ground") for node, post in self.posts.items()}
        (first, a), (second, b), *others = ((node, sympy_value(x)) for node, x in self.stations.items())
        straight = [{first: b - x, second: x - a, node: a - b} for node, x in others]
        fixed = [f"{node} ground" for node in links]
        if self.pivot:
            fixed.append(self.pivot)
        return Network(links, fixed, self.loads, straight)


class Solvable(Protocol):
    def _network(self) -> Network: ...


def solve(model: Solvable, *, exact: bool = True) -> "NetworkSolution":
    """Movements, reactions, internal forces and stresses: exact or, with `exact=False`, floats."""
    from freebody.mechanics.members.network_solver import solve_network

    return solve_network(model._network(), exact)
