"""Straight bars and round shafts, geared shafts, and rigid beams on rods. Signs are those of `network`.

x points right. The nodes of a bar are A, B, C and so on from the left, and a segment is named by its ends: "AB".
Numbers may be plain (in one consistent set of units), SymPy values, or expressions of a problem's givens.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from string import ascii_uppercase
from typing import TYPE_CHECKING, Any, Protocol

from freebody.errors import InputError
from freebody.mechanics.network import Contact, Link, Network, Varying, is_function
from freebody.mechanics.structure import Scalar, stand_in
from freebody.quantities.expr import Expr, pi

if TYPE_CHECKING:
    from freebody.mechanics.network_solver import NetworkSolution


def _exact(value: Scalar) -> Scalar:
    """As a SymPy value. Drawing a model needs none, and so does not pay for the import."""
    from freebody.quantities.symbolic import to_sympy

    return to_sympy(value)


def _product(*factors: Scalar) -> Scalar:
    """An expression if any factor is one, which keeps the written order; else exact."""
    first, *rest = factors if any(isinstance(x, Expr) for x in factors) else map(_exact, factors)
    for factor in rest:
        first = first * factor
    return first


def _disc(diameter: Scalar, bore: Scalar, power: int, divisor: int) -> Scalar:
    if isinstance(diameter, Expr):
        return pi * (diameter**power - bore**power) / divisor
    return _exact(pi) * (_exact(diameter) ** power - _exact(bore) ** power) / divisor


def _surely_negative(value: Scalar) -> bool:
    return bool(value.is_negative if hasattr(value, "free_symbols") else float(value) < 0)


@dataclass(frozen=True)
class Circle:
    """A solid round section or, with a bore, a tube. Both sizes are diameters."""

    diameter: Scalar
    bore: Scalar = 0

    def __post_init__(self) -> None:
        if self.bore and _surely_negative(self.diameter - self.bore):
            raise InputError("a bore is wider than its tube. Give the outer diameter first.")

    @property
    def area(self) -> Scalar:
        return _disc(self.diameter, self.bore, 2, 4)

    @property
    def polar_moment(self) -> Scalar:
        return _disc(self.diameter, self.bore, 4, 32)

    @property
    def depth(self) -> Scalar:
        return self.diameter

    def shear_stress(self, torque: Scalar, radius: Scalar) -> Scalar:
        return _product(torque, radius) / self.polar_moment


@dataclass(frozen=True)
class Rectangle:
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

    @property
    def depth(self) -> float:
        return float(stand_in(self.area) ** 0.5)


Section = Circle | Rectangle | Area


@dataclass(frozen=True)
class Tapered:
    """Each size changes linearly between two sections of one kind."""

    start: Section
    end: Section

    def __post_init__(self) -> None:
        if type(self.start) is not type(self.end):
            raise InputError("a taper joins two sections of different kinds. Give it two of one kind.")

    def area_at(self, x: Scalar, length: Scalar, times: Scalar = 1) -> Scalar:
        """The area at x along a length. Times a weight per volume, it is the own weight per length."""
        return _exact(times) * self.at(x / _exact(length)).area

    def at(self, share: Scalar) -> Section:
        ends = {f.name: [_exact(getattr(end, f.name)) for end in (self.start, self.end)] for f in fields(self.start)}
        return replace(self.start, **{name: first + (last - first) * share for name, (first, last) in ends.items()})


@dataclass(frozen=True)
class Elastic:
    """A material by its constants. What `Problem.material` returns serves as well."""

    E: Scalar = None
    G: Scalar = None
    alpha: Scalar = None
    name: str = ""


@dataclass(frozen=True)
class Segment:
    """`load` is a force or torque per length along +x, `heating` a rise in temperature, `misfit` an excess length."""

    length: Scalar
    section: Section | Tapered
    material: Any
    load: Varying = 0
    heating: Varying = 0
    misfit: Scalar = 0

    def __post_init__(self) -> None:
        if not self.length or _surely_negative(self.length):
            raise InputError("a segment's length is zero or negative. Give it a positive one.")

    def link(self, start: str, end: str, twisted: bool = False) -> Link:
        modulus = self._constant("G" if twisted else "E")
        if twisted:
            stiffness = self._along(lambda section: _product(modulus, _round(section).polar_moment))
            resistance = self._along(lambda section: 2 * _round(section).polar_moment / section.depth)
            return Link(start, end, self.length, stiffness, resistance, self.load, misfit=self.misfit)
        stiffness = self._along(lambda section: _product(modulus, section.area))
        area = self._along(lambda section: section.area)
        return Link(start, end, self.length, stiffness, area, self.load, self._strain(), self.misfit)

    def _constant(self, name: str) -> Scalar:
        value = getattr(self.material, name, None)
        if value is None:
            raise InputError(f"a segment's material has no {name}. Give it one.")
        return _exact(value) if isinstance(self.section, Tapered) else value

    def _along(self, measure: Callable[[Section], Scalar]) -> Varying:
        section = self.section
        if isinstance(section, Tapered):
            return lambda x: measure(section.at(x / _exact(self.length)))
        return measure(section)

    def _strain(self) -> Varying:
        if not self.heating:
            return 0
        alpha, heating = _exact(self._constant("alpha")), self.heating
        if isinstance(heating, tuple):
            return tuple(alpha * _exact(end) for end in heating)
        if is_function(heating):
            return lambda x: alpha * heating(x)
        return alpha * _exact(heating)


def _round(section: Section) -> Circle:
    if not isinstance(section, Circle):
        raise InputError("a shaft's section must be a Circle, solid or with a bore.")
    return section


@dataclass(frozen=True)
class Parallel:
    """Segments side by side between the same two nodes, the outermost first. They are "AB1", "AB2" and so on."""

    segments: Sequence[Segment]


@dataclass(frozen=True)
class Gap:
    """Free room between two nodes, which may close."""

    width: Scalar


@dataclass(frozen=True)
class Bar:
    """Segments in series. `loads` act at nodes along +x, `end_load` at the last; `fixed` lists the held nodes."""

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

    @property
    def nodes(self) -> str:
        return "".join(ascii_uppercase.partition(self.first_node)[1:])[: len(self.segments) + 1]

    @property
    def spans(self) -> dict[str, Segment | Parallel | Gap]:
        nodes = self.nodes
        return {nodes[i : i + 2]: span for i, span in enumerate(self.segments)}

    @property
    def named_segments(self) -> dict[str, Segment]:
        found: dict[str, Segment] = {}
        for name, span in self.spans.items():
            if isinstance(span, Parallel):
                found |= {f"{name}{i}": segment for i, segment in enumerate(span.segments, 1)}
            elif isinstance(span, Segment):
                found[name] = span
        return found

    @property
    def node_loads(self) -> dict[str, Scalar]:
        return {**self.loads, self.nodes[-1]: self.end_load} if self.end_load else dict(self.loads)

    def network(self) -> Network:
        twisted = isinstance(self, Shaft)
        links = {name: segment.link(name[0], name[1], twisted) for name, segment in self.named_segments.items()}
        gaps = [Contact(name[0], name[1], span.width) for name, span in self.spans.items() if isinstance(span, Gap)]
        return Network(links, tuple(self.fixed), self.node_loads, contacts=gaps)


class Shaft(Bar):
    """A bar of round sections whose loads are torques."""


@dataclass(frozen=True)
class Gears:
    """Parallel shafts with their own node letters. Each mesh maps two nodes to the pitch radii of external gears."""

    shafts: Sequence[Shaft]
    meshes: Sequence[Mapping[str, Scalar]]

    def network(self) -> Network:
        letters = "".join(shaft.nodes for shaft in self.shafts)
        if len(set(letters)) < len(letters):
            raise InputError("two geared shafts share a node letter. Give each its own first_node.")
        if any(len(mesh) != 2 or not set(mesh) <= set(letters) for mesh in self.meshes):
            raise InputError(f"a mesh joins two nodes. Choose them from {', '.join(letters)}.")
        parts = [shaft.network() for shaft in self.shafts]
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

    def network(self) -> Network:
        held = [*self.rods, *self.posts]
        if len(self.stations) < 2 or len(set(held)) < len(held) or not set(held) <= set(self.stations):
            raise InputError("a rigid beam needs two stations or more, and each rod or post a station of its own.")
        links = {node: rod.link(f"{node} ground", node) for node, rod in self.rods.items()}
        links |= {node: post.link(node, f"{node} ground") for node, post in self.posts.items()}
        (first, a), (second, b), *others = ((node, _exact(x)) for node, x in self.stations.items())
        straight = [{first: b - x, second: x - a, node: a - b} for node, x in others]
        fixed = [f"{node} ground" for node in links] + [self.pivot] * bool(self.pivot)
        return Network(links, fixed, self.loads, straight)


class Model(Protocol):
    def network(self) -> Network: ...


def solve(model: Model, exact: bool = True, closed: Sequence[int] | None = None) -> "NetworkSolution":
    """Exactly, or in floats. Where symbols leave it open which gaps close, list them in `closed`, from 0."""
    from freebody.mechanics.network_solver import solve_network

    return solve_network(model.network(), exact, closed)
