"""The model of a solid cross-section. x is right and y is up.

Numbers may be plain, SymPy values, or expressions of a problem's givens. The named shapes have their origin at
the bottom left of the rectangle that encloses them.
"""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import cached_property
from itertools import combinations

from freebody.errors import InputError
from freebody.mechanics.sections.section_layout import Footprint, Layout, edges
from freebody.mechanics.structures.structure import Scalar, stand_in
from freebody.quantities.algebra.linear import collect
from freebody.quantities.expr import Expr

Point = tuple[Scalar, Scalar]
# The way from the flat edge of a half circle to its crown.
BULGES: dict[str | None, complex] = {None: 0, "top": 1j, "bottom": -1j, "left": -1, "right": 1}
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
    """Its corners (x, y) in order, either way round. x is right and y is up."""

    corners: Sequence[Point]


@dataclass(frozen=True)
class Disc(_Piece):
    """A circle about (x, y), or only its "top", "bottom", "left" or "right" `half`."""

    x: Scalar
    y: Scalar
    diameter: Scalar
    half: str | None = None


Piece = Rectangle | Polygon | Disc


def scalars(piece: Piece) -> list[Scalar]:
    """Every number that describes a piece."""
    modulus = [] if piece.E is None else [piece.E]
    if isinstance(piece, Disc):
        return [piece.x, piece.y, piece.diameter, *modulus]
    return [*(value for corner in piece.corners for value in corner), *modulus]


@dataclass(frozen=True)
class Section:
    """A solid cross-section. Pieces touch but do not overlap, and holes lie in them.

    The first piece's material is the reference. The figure marks and dimensions the named `points`.
    """

    pieces: Sequence[Piece]
    points: Mapping[str, Point] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for piece in self.pieces:
            if not isinstance(piece, Piece):
                raise InputError(f"a {type(piece).__name__} is no piece of a section. Build it from Polygons.")
        corners = sum(len(piece.corners) for piece in self.pieces if not isinstance(piece, Disc))
        if not 0 < len(self.pieces) <= MOST_PIECES or corners > MOST_CORNERS:
            raise InputError(f"a section has 1 to {MOST_PIECES} pieces, with at most {MOST_CORNERS} corners in all.")
        if len({piece.E is None for piece in self.pieces}) > 1:
            raise InputError("only some pieces of the section have an E. Give it to all, holes included, or to none.")
        # Bare SymPy symbols have no sizes to compare.
        if not any(getattr(value, "free_symbols", None) for piece in self.pieces for value in scalars(piece)):
            for number, (piece, footprint) in enumerate(zip(self.pieces, self._layout.pieces, strict=True), 1):
                if fault := _fault(piece, footprint):
                    raise InputError(f"{piece.name or f'piece {number}'} of the section {fault}.")
            self._layout.check()

    @cached_property
    def _layout(self) -> Layout:
        return Layout([_footprint(piece) for piece in self.pieces])


def layout_of(section: Section) -> Layout:
    return section._layout


def flipped(section: Section, height: Scalar) -> Section:
    """Upside down, between the levels 0 and `height`."""
    return Section([_mirrored(piece, 1, height) for piece in section.pieces])


def mirrored(section: Section, width: Scalar) -> Section:
    """Left and right swapped, between x = 0 and `width`."""
    return Section([_mirrored(piece, 0, width) for piece in section.pieces])


def piece_name(piece: Piece) -> str:
    """Its own name, or else its kind."""
    if piece.name:
        return piece.name
    if piece.hole:
        return "hole"
    if isinstance(piece, Disc):
        return "half circle" if piece.half else "circle"
    return "rectangle" if isinstance(piece, Rectangle) else "polygon"


def _footprint(piece: Piece) -> Footprint:
    sign, material = -1 if piece.hole else 1, 1.0 if piece.E is None else stand_in(piece.E)
    if isinstance(piece, Disc):
        centre = complex(stand_in(piece.x), stand_in(piece.y))
        return Footprint([centre], stand_in(piece.diameter) / 2, sign, material, BULGES[piece.half])
    return Footprint([complex(stand_in(x), stand_in(y)) for x, y in piece.corners], 0.0, sign, material)


def _fault(piece: Piece, footprint: Footprint) -> str:
    if footprint.material <= 0:
        return "needs a positive E"
    if isinstance(piece, Disc):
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
    if isinstance(piece, Disc) and piece.half:
        swapped = {"top": "bottom", "bottom": "top"} if axis else {"left": "right", "right": "left"}
        piece = replace(piece, half=swapped.get(piece.half, piece.half))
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
    return Section([Disc(d / 2, d / 2, d)])


def tube(d: Scalar, t: Scalar) -> Section:
    """`d` is the outer diameter."""
    return Section([Disc(d / 2, d / 2, d), Disc(d / 2, d / 2, d - 2 * t, hole=True, name="bore")])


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
