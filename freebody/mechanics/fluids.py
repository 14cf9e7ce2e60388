"""Liquid at rest on plane and curved surfaces, and gravity dams. x is right and y is up.

Pressures are gauge pressures, and `gamma` is a weight per volume. Results are exact or, with `exact=False`, floats.
"""

import importlib
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, Literal

from freebody.errors import InputError
from freebody.mechanics.section import Point, Polygon, Section
from freebody.mechanics.section_analysis import analyse
from freebody.mechanics.stress import sympy_values
from freebody.mechanics.structure import Scalar, stand_in


@dataclass(frozen=True)
class Line:
    start: Point
    end: Point


@dataclass(frozen=True)
class Arc:
    """From one angle to the other, in radians anticlockwise from +x."""

    centre: Point
    radius: Scalar
    start: Scalar
    end: Scalar


@dataclass(frozen=True)
class Thrust:
    """A force by its components. `fx_y` is fx times the y of its line of action, and `fy_x` likewise."""

    fx: Scalar = 0
    fy: Scalar = 0
    fx_y: Scalar = 0
    fy_x: Scalar = 0

    def __add__(self, other: "Thrust") -> "Thrust":
        return Thrust(self.fx + other.fx, self.fy + other.fy, self.fx_y + other.fx_y, self.fy_x + other.fy_x)

    @property
    def x(self) -> Scalar:
        return self.fy_x / self.fy

    @property
    def y(self) -> Scalar:
        return self.fx_y / self.fx

    @property
    def size(self) -> Scalar:
        import sympy

        return sympy.sqrt(self.fx**2 + self.fy**2)

    @property
    def angle(self) -> Scalar:
        import sympy

        return sympy.atan2(self.fy, self.fx)

    def moment(self, x: Scalar, y: Scalar) -> Scalar:
        """Anticlockwise about a point."""
        x, y = sympy_values(x, y)
        return self.fy_x - self.fy * x - self.fx_y + self.fx * y


@dataclass(frozen=True)
class Wall:
    """A surface of constant width. Walking along `path`, the liquid is on the right, up to `level`."""

    path: Sequence[Line | Arc]
    level: Scalar
    gamma: Scalar
    width: Scalar = 1

    def thrust(self, exact: bool = True) -> Thrust:
        """The pressure, integrated along the wetted part of the path."""
        level, gamma, width = _numbers(exact, self.level, self.gamma, self.width)
        whole = Thrust()
        for piece in self.path:
            for part in _on_line(piece, level, exact) if isinstance(piece, Line) else _on_arc(piece, level, exact):
                whole += Thrust(*(gamma * width * value for value in part))
        return whole


def _numbers(exact: bool, *values: Scalar) -> list[Any]:
    return sympy_values(*values) if exact else [*map(stand_in, values)]


def _functions(exact: bool) -> Any:
    return importlib.import_module("sympy") if exact else math


def _on_line(line: Line, level: Any, exact: bool) -> Iterator[list[Any]]:
    x0, y0, x1, y1 = _numbers(exact, *line.start, *line.end)
    wet = [stand_in(level - y) > 0 for y in (y0, y1)]
    if not any(wet):
        return
    if not all(wet):
        shore = x0 + (x1 - x0) * (level - y0) / (y1 - y0)
        x0, y0, x1, y1 = (x0, y0, shore, level) if wet[0] else (shore, level, x1, y1)
    # Simpson's rule is exact for these quadratics.
    for x, y, sixths in ((x0, y0, 1), ((x0 + x1) / 2, (y0 + y1) / 2, 4), (x1, y1, 1)):
        fx, fy = ((level - y) * sixths / 6 * step for step in (y0 - y1, x1 - x0))
        yield [fx, fy, fx * y, fy * x]


def _on_arc(arc: Arc, level: Any, exact: bool) -> Iterator[list[Any]]:
    maths = _functions(exact)
    x, y, r, start, end = _numbers(exact, *arc.centre, arc.radius, arc.start, arc.end)
    head = level - y

    def integrals(t: Any) -> Any:
        s, c = maths.sin(t), maths.cos(t)
        fx, fy = r * (r * s**2 / 2 - head * s), r * (head * c + r * (t - s * c) / 2)
        turning = r**2 * (r * s**3 / 3 - head * s**2 / 2)
        return fx, fy, y * fx + turning, x * fy + turning

    stops, (low, high) = [start, end], sorted(map(stand_in, (start, end)))
    if abs(stand_in(head / r)) <= 1:
        shore = maths.asin(head / r)
        turns = range(math.floor(low / math.tau) - 1, math.ceil(high / math.tau) + 1)
        crossings = [t + 2 * maths.pi * turn for t in (shore, maths.pi - shore) for turn in turns]
        stops += [t for t in crossings if low < stand_in(t) < high]
    for first, last in pairwise(sorted(stops, key=stand_in, reverse=stand_in(end - start) < 0)):
        if stand_in(head - r * maths.sin((first + last) / 2)) > 0:
            yield [after - before for before, after in zip(integrals(first), integrals(last), strict=True)]


@dataclass(frozen=True)
class Gate:
    """A plane surface under the liquid, at `angle` to the horizontal, with its highest point at `depth`.

    The y axis of `shape` runs up the slope. The gate is hinged at one end and rests on a stop at the other. The
    liquid lies on its upper face, under a gas at `surface_pressure`.
    """

    shape: Section
    depth: Scalar
    angle: Scalar
    gamma: Scalar
    hinge: Literal["top", "bottom"] = "top"
    weight: Scalar = 0
    surface_pressure: Scalar = 0

    def __post_init__(self) -> None:
        if stand_in(self.depth) < 0:
            raise InputError("the gate reaches above the liquid. Give only the part of it that is wetted.")

    def loads(self, exact: bool = True) -> "GateLoads":
        maths = _functions(exact)
        given = (self.depth, self.angle, self.gamma, self.weight, self.surface_pressure)
        depth, angle, gamma, weight, gas = _numbers(exact, *given)
        s = analyse(self.shape, exact=exact)
        # The pressure is `base - rate * y`, so its integrals are moments of the area about the shape's origin.
        rate = gamma * maths.sin(angle)
        base = gas + gamma * depth + rate * s.top
        force = base * s.area - rate * s.area * s.y_bar
        x = (base * s.area * s.x_bar - rate * (s.Ixy + s.area * s.x_bar * s.y_bar)) / force
        y = (base * s.area * s.y_bar - rate * (s.Ix + s.area * s.y_bar**2)) / force
        hinge, stop = (s.top, s.bottom) if self.hinge == "top" else (s.bottom, s.top)
        across = weight * maths.cos(angle)
        on_hinge = (force * (y - stop) + across * (s.y_bar - stop)) / (hinge - stop)
        return GateLoads(force, force / s.area, (x, y), s.y_bar - y, force + across - on_hinge, on_hinge)

    def by_strips(self) -> tuple[float, float]:
        """The force, and how far down the gate from its top it acts, by numerical integration of the pressure."""
        from numpy.polynomial.legendre import leggauss

        depth, angle, gamma, gas = map(stand_in, (self.depth, self.angle, self.gamma, self.surface_pressure))
        pieces = self.shape.layout.pieces
        levels = sorted({point.imag for piece in pieces for point in piece.extremes})
        force = moment = 0.0
        rule = list(zip(*leggauss(24), strict=True))
        for low, high in pairwise(levels):
            for place, weight in rule:
                # Strips that crowd towards the ends follow a round edge as closely as a straight one.
                turn = math.pi / 2 * place
                y = (low + high + (high - low) * math.sin(turn)) / 2
                height = (high - low) * math.cos(turn) * math.pi / 4 * weight
                edges = [(piece.sign, sorted(piece.crossings(y))) for piece in pieces]
                width = sum(sign * (sum(xs[1::2]) - sum(xs[::2])) for sign, xs in edges)
                down = levels[-1] - y
                push = (gas + gamma * (depth + down * math.sin(angle))) * width * height
                force, moment = force + push, moment + push * down
        return float(force), float(moment / force)


@dataclass(frozen=True)
class GateLoads:
    """`centre`, that of pressure, lies `offset` down the slope from the centroid. Reactions are normal to the gate."""

    force: Scalar
    mean_pressure: Scalar
    centre: Point
    offset: Scalar
    stop: Scalar
    hinge: Scalar


@dataclass(frozen=True)
class Dam:
    """A slice of a gravity dam. The outline starts at the heel and the toe, on a level base, and runs anticlockwise.

    The reservoir is on the left. `uplift` is the share that acts of a pressure falling linearly from heel to toe.
    The base stress is linear, with tension positive.
    """

    outline: Sequence[Point]
    gamma_solid: Scalar
    level: Scalar
    gamma: Scalar
    length: Scalar = 1
    tailwater: Scalar = None
    uplift: Scalar = 0

    def __post_init__(self) -> None:
        (heel, base), (toe, other), *rest = ([*map(stand_in, point)] for point in self.outline)
        if base != other or toe <= heel or not rest or min(y for _, y in rest) <= base:
            raise InputError("the outline of a dam starts with its level base, from left to right.")
        if stand_in(self.level) > max(y for _, y in rest):
            raise InputError("the water stands above the dam. Lower its level.")

    @property
    def faces(self) -> tuple[list[Line], list[Line]]:
        """Upstream from the crest to the heel, and downstream from the toe to the crest."""
        lines = [Line(*ends) for ends in pairwise([*self.outline[1:], self.outline[0]])]
        crest = max(range(len(lines)), key=lambda i: stand_in(lines[i].start[1]))
        return lines[crest:], lines[:crest]

    @cached_property
    def _loads(self) -> tuple[Thrust, Thrust]:
        """Those that hold the dam (weights and tailwater), and those that tip it (thrust and uplift)."""
        solid = analyse(Section([Polygon(self.outline)]))
        gamma, length, share, level = sympy_values(self.gamma, self.length, self.uplift, self.level)
        heel, base, toe, weight = sympy_values(*self.outline[0], self.outline[1][0], self.gamma_solid)
        weight *= solid.area * length
        tail = base if self.tailwater is None else sympy_values(self.tailwater)[0]
        water, below = (
            Wall(face, y, gamma, length).thrust() for face, y in zip(self.faces, (level, tail), strict=True)
        )
        holding = Thrust(fy=water.fy - weight, fy_x=water.fy_x - weight * solid.x_bar) + below
        tipping = Thrust(fx=water.fx, fx_y=water.fx_y)
        for y, x in ((level, (2 * heel + toe) / 3), (tail, (heel + 2 * toe) / 3)):
            lift = share * gamma * (y - base) * (toe - heel) * length / 2
            tipping += Thrust(fy=lift, fy_x=lift * x)
        return holding, tipping

    def resultant(self) -> Thrust:
        """Of all that the ground has to carry."""
        return self._loads[0] + self._loads[1]

    def sliding_safety(self, friction: Scalar) -> Scalar:
        return -sympy_values(friction)[0] * self.resultant().fy / self.resultant().fx

    def resisting_moment(self) -> Scalar:
        return self._loads[0].moment(*self.outline[1])

    def tipping_safety(self) -> Scalar:
        return -self.resisting_moment() / self._loads[1].moment(*self.outline[1])

    def base(self) -> tuple[Scalar, Scalar]:
        """The width of the base, and the second moment of its area."""
        heel, toe, length = sympy_values(self.outline[0][0], self.outline[1][0], self.length)
        return toe - heel, length * (toe - heel) ** 3 / 12

    def eccentricity(self) -> Scalar:
        """From the middle of the base, towards the toe, to where the resultant crosses it."""
        return self.resultant().moment(*self.outline[0]) / self.resultant().fy - self.base()[0] / 2

    def base_stress(self, x: Scalar) -> Scalar:
        x, heel, length = sympy_values(x, self.outline[0][0], self.length)
        width, inertia = self.base()
        return self.resultant().fy * (1 / (width * length) + self.eccentricity() * (x - heel - width / 2) / inertia)
