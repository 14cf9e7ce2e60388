"""The model of a solid cross-section. x is right and y is up.

Numbers may be plain, SymPy values, or expressions of a problem's givens. The named shapes have their origin at
the bottom left of the rectangle that encloses them.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from itertools import combinations, pairwise
from typing import TypeVar

from freebody.errors import InputError
from freebody.mechanics.structure import Scalar, stand_in
from freebody.quantities.expr import Expr
from freebody.quantities.linear import collect

T = TypeVar("T")
Point = tuple[Scalar, Scalar]
MOST_PIECES, MOST_CORNERS = 24, 96


@dataclass(frozen=True)
class _Piece:
    """`E` is needed only where materials differ; a hole then has the `E` of what it removes."""

    _: KW_ONLY
    hole: bool = False
    name: str = ""
    E: Scalar = None


@dataclass(frozen=True)
class Rectangle(_Piece):
    """(x, y) is its bottom left corner."""

    x: Scalar
    y: Scalar
    width: Scalar
    height: Scalar

    @cached_property
    def corners(self) -> Sequence[Point]:
        right, top = self.x + self.width, self.y + self.height
        return (self.x, self.y), (right, self.y), (right, top), (self.x, top)


@dataclass(frozen=True)
class Polygon(_Piece):
    """Its corners in order, either way round."""

    corners: Sequence[Point]


@dataclass(frozen=True)
class Circle(_Piece):
    """(x, y) is its centre."""

    x: Scalar
    y: Scalar
    diameter: Scalar


Piece = Rectangle | Polygon | Circle


def edges(corners: Sequence[T]) -> Iterator[tuple[T, T]]:
    return pairwise([*corners, corners[0]])


@dataclass(frozen=True)
class Footprint:
    """A piece in floats: a polygon's points or, with a radius, a circle's centre. `material` is its E."""

    points: Sequence[complex]
    radius: float
    sign: int
    material: float

    def crossings(self, y: float) -> list[float]:
        """Where a level enters and leaves the piece, from the left."""
        if self.radius:
            square = self.radius**2 - (y - self.points[0].imag) ** 2
            return [self.points[0].real + side * math.sqrt(square) for side in (-1, 1) if square > 0]
        cut = [(a, b) for a, b in edges(self.points) if (a.imag > y) != (b.imag > y)]
        return sorted(a.real + (b - a).real * (y - a.imag) / (b - a).imag for a, b in cut)

    @property
    def extremes(self) -> list[complex]:
        return [
            point + self.radius * way for point in self.points for way in ((1, 1j, -1, -1j) if self.radius else (0,))
        ]


@dataclass(frozen=True)
class Layout:
    """Where a section has material, in floats."""

    pieces: Sequence[Footprint]

    @cached_property
    def size(self) -> float:
        points = [point for piece in self.pieces for point in piece.extremes]
        return max(abs(point - points[0]) for point in points)

    def cover(self, point: complex) -> dict[float, int]:
        """How many layers of each material lie at a point."""
        layers: dict[float, int] = {}
        for piece in self.pieces:
            if sum(x < point.real for x in piece.crossings(point.imag)) % 2:
                layers[piece.material] = layers.get(piece.material, 0) + piece.sign
        return {material: count for material, count in layers.items() if count}

    def sides(self, start: complex, end: complex) -> Iterator[tuple[complex, complex]]:
        """The stretches of an edge that part material from air, or one material from another."""
        step = end - start
        shares = [(point - start) / step for piece in self.pieces if not piece.radius for point in piece.points]
        stops = sorted({round(s.real, 9) for s in shares if abs(s.imag) < 1e-9 and 0 < s.real < 1} | {0.0, 1.0})
        aside = 1e-7j * self.size * step / abs(step)
        for first, last in pairwise(stops):
            # Off the middle, where a circle is likely to touch.
            probe = start + step * (first + 0.437 * (last - first))
            if self.cover(probe + aside) != self.cover(probe - aside):
                yield start + step * first, start + step * last

    @cached_property
    def outline(self) -> list[tuple[complex, complex]]:
        """The straight lines that one sees."""
        straight = (edge for piece in self.pieces if not piece.radius for edge in edges(piece.points))
        return [side for edge in straight for side in self.sides(*edge)]

    def is_corner(self, point: complex) -> bool:
        return any(abs(point - end) < 1e-8 * self.size for side in self.outline for end in side)

    def _telling_levels(self) -> list[float]:
        """Levels such that any overlap shows at one of them."""
        heights = sorted({point.imag for piece in self.pieces for point in piece.extremes})
        bands = [(low, high) for low, high in pairwise(heights) if high - low > 1e-9 * self.size]
        levels = [low + (high - low) * share for low, high in bands for share in (1e-3, 0.999)]
        for circle in (piece for piece in self.pieces if piece.radius):
            for other in self.pieces:
                apart = [other.points[0] - circle.points[0]]
                for way in apart if other.radius else [(b - a) * 1j for a, b in edges(other.points)]:
                    rise = 0.9999 * circle.radius * way.imag / abs(way) if way else 0.0
                    levels += [circle.points[0].imag + side * rise + 1e-8 * self.size for side in (-1, 1)]
        return levels

    def check(self) -> None:
        solid = False
        for y in set(self._telling_levels()):
            stops = sorted(x for piece in self.pieces for x in piece.crossings(y))
            for left, right in pairwise(stops):
                layers = self.cover(complex((left + right) / 2, y)) if right - left > 1e-9 * self.size else {}
                if any(count < 0 for count in layers.values()):
                    raise InputError("a hole reaches outside its material or into another hole. Move or shrink it.")
                if sum(layers.values()) > 1:
                    raise InputError("two pieces of the section overlap. Let them only touch.")
                solid = solid or bool(layers)
        if not solid:
            raise InputError("the section has no area. Add a piece, or make the holes smaller.")


def scalars(piece: Piece) -> list[Scalar]:
    """Every number that describes a piece."""
    modulus = [] if piece.E is None else [piece.E]
    if isinstance(piece, Circle):
        return [piece.x, piece.y, piece.diameter, *modulus]
    return [*(value for corner in piece.corners for value in corner), *modulus]


@dataclass(frozen=True)
class Section:
    """Pieces touch but do not overlap, and holes lie in them. The first piece's material is the reference."""

    pieces: Sequence[Piece]

    def __post_init__(self) -> None:
        corners = sum(len(piece.corners) for piece in self.pieces if not isinstance(piece, Circle))
        if not 0 < len(self.pieces) <= MOST_PIECES or corners > MOST_CORNERS:
            raise InputError(f"a section has 1 to {MOST_PIECES} pieces, with at most {MOST_CORNERS} corners in all.")
        if len({piece.E is None for piece in self.pieces}) > 1:
            raise InputError("only some pieces of the section have an E. Give it to all, holes included, or to none.")
        # Bare SymPy symbols have no sizes to compare.
        if not any(getattr(value, "free_symbols", None) for piece in self.pieces for value in scalars(piece)):
            for number, (piece, footprint) in enumerate(zip(self.pieces, self.layout.pieces, strict=True), 1):
                if fault := _fault(piece, footprint):
                    raise InputError(f"{piece.name or f'piece {number}'} of the section {fault}.")
            self.layout.check()

    @cached_property
    def layout(self) -> Layout:
        return Layout([_footprint(piece) for piece in self.pieces])

    @property
    def is_composite(self) -> bool:
        return len({piece.material for piece in self.layout.pieces}) > 1

    def flipped(self, height: Scalar) -> "Section":
        """Upside down, between the levels 0 and `height`."""
        return Section([_mirrored(piece, 1, height) for piece in self.pieces])

    def mirrored(self, width: Scalar) -> "Section":
        """Left and right swapped, between x = 0 and `width`."""
        return Section([_mirrored(piece, 0, width) for piece in self.pieces])


def _footprint(piece: Piece) -> Footprint:
    sign, material = -1 if piece.hole else 1, 1.0 if piece.E is None else stand_in(piece.E)
    if isinstance(piece, Circle):
        return Footprint([complex(stand_in(piece.x), stand_in(piece.y))], stand_in(piece.diameter) / 2, sign, material)
    return Footprint([complex(stand_in(x), stand_in(y)) for x, y in piece.corners], 0.0, sign, material)


def _fault(piece: Piece, footprint: Footprint) -> str:
    if footprint.material <= 0:
        return "needs a positive E"
    if isinstance(piece, Circle):
        return "" if footprint.radius > 0 else "needs a positive diameter"
    if isinstance(piece, Rectangle):
        return "" if min(stand_in(piece.width), stand_in(piece.height)) > 0 else "needs a positive width and height"
    points = footprint.points
    if len(points) < 3 or len(set(points)) < len(points):
        return "needs three or more corners, each listed once"

    def turn(a: complex, b: complex, c: complex) -> float:
        return ((b - a).conjugate() * (c - a)).imag

    for (a, b), (c, d) in combinations(edges(points), 2):
        if turn(a, b, c) * turn(a, b, d) < 0 and turn(c, d, a) * turn(c, d, b) < 0:
            return "has edges that cross. List its corners in order"
    return "" if sum(turn(points[0], a, b) for a, b in edges(points)) else "has no area"


def _mirrored(piece: Piece, axis: int, extent: Scalar) -> Piece:
    def across(value: Scalar) -> Scalar:
        return collect(other) if isinstance(other := extent - value, Expr) else other

    if isinstance(piece, Polygon):
        return replace(piece, corners=[(x, across(y)) if axis else (across(x), y) for x, y in piece.corners])
    x, y = piece.corners[2] if isinstance(piece, Rectangle) else (piece.x, piece.y)
    return replace(piece, y=across(y)) if axis else replace(piece, x=across(x))


def stack(*layers: tuple[str, Scalar, Scalar]) -> Section:
    """Rectangles, each as (name, width, height), centred one on another from the bottom up."""
    widest = max((width for _, width, _ in layers), key=stand_in)
    pieces, level = [], 0
    for name, width, height in layers:
        pieces.append(Rectangle(0 if width is widest else (widest - width) / 2, level, width, height, name=name))
        level += height
    return Section(pieces[::-1])


def rectangle(b: Scalar, h: Scalar) -> Section:
    return Section([Rectangle(0, 0, b, h)])


def circle(d: Scalar) -> Section:
    return Section([Circle(d / 2, d / 2, d)])


def tube(d: Scalar, t: Scalar) -> Section:
    """`d` is the outer diameter."""
    return Section([Circle(d / 2, d / 2, d), Circle(d / 2, d / 2, d - 2 * t, hole=True, name="bore")])


def i_section(b: Scalar, h: Scalar, tf: Scalar, tw: Scalar) -> Section:
    """Overall width and height, and the thicknesses of flange and web."""
    return stack(("bottom flange", b, tf), ("web", tw, h - 2 * tf), ("top flange", b, tf))


def tee(b: Scalar, h: Scalar, tf: Scalar, tw: Scalar) -> Section:
    """With its flange on top."""
    return stack(("web", tw, h - tf), ("flange", b, tf))


def channel(b: Scalar, h: Scalar, tf: Scalar, tw: Scalar) -> Section:
    """With its web upright on the left."""
    top, bottom = Rectangle(0, h - tf, b, tf, name="top flange"), Rectangle(0, 0, b, tf, name="bottom flange")
    return Section([top, Rectangle(0, tf, tw, h - 2 * tf, name="web"), bottom])


def box(b: Scalar, h: Scalar, tf: Scalar, tw: Scalar) -> Section:
    """`tf` is the thickness of the top and bottom, and `tw` that of the sides."""
    return Section([Rectangle(0, 0, b, h, name="outline"), Rectangle(tw, tf, b - 2 * tw, h - 2 * tf, hole=True)])


def angle(b: Scalar, h: Scalar, t: Scalar) -> Section:
    """An L, with its corner at the origin."""
    return Section([Rectangle(0, 0, t, h, name="upright leg"), Rectangle(t, 0, b - t, t, name="level leg")])
