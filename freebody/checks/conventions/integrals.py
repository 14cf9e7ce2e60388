"""Sums over a section's area and over a bar's loads, by plain quadrature and without the solvers."""

import cmath
import math
from collections.abc import Iterator
from itertools import pairwise

from freebody.mechanics.members.bent_bar import BentBar, Triple
from freebody.mechanics.sections.section import BULGES, Disc, Piece, Point, Section
from freebody.mechanics.sections.thin_walled import ThinSection, Wall
from freebody.mechanics.structures.structure import stand_in

# A point, so far to the right and up, and the area that it stands for.
Patch = tuple[complex, float]
Vector = list[float]

_STRIPS = 40
_GAUSS = (0.5 - math.sqrt(3) / 6, 0.5 + math.sqrt(3) / 6)
# Shares of a line, each with its weight.
_ALONG = [((strip + share) / _STRIPS, 0.5 / _STRIPS) for strip in range(_STRIPS) for share in _GAUSS]


def patches(section: Section | ThinSection) -> list[Patch]:
    """Other materials count by their modular ratio."""
    if isinstance(section, ThinSection):
        return [patch for wall in section.walls for patch in _of_wall(section, wall)]
    found = []
    for piece in section.pieces:
        ratio = 1.0 if piece.E is None else stand_in(piece.E) / stand_in(section.pieces[0].E)
        found += [(at, (-ratio if piece.hole else ratio) * area) for at, area in _of_piece(piece)]
    return found


def _at(point: Point) -> complex:
    return complex(stand_in(point[0]), stand_in(point[1]))


def _of_piece(piece: Piece) -> list[Patch]:
    if isinstance(piece, Disc):
        centre, radius = _at((piece.x, piece.y)), stand_in(piece.diameter) / 2
        start, sweep = cmath.phase(BULGES[piece.half]) - math.pi / 2, math.pi if piece.half else math.tau
        return [
            (centre + cmath.rect(out * radius, start + share * sweep), weight * sweep * out * radius**2 / 2)
            for share, weight in _ALONG
            for out in _GAUSS
        ]
    first, *others = map(_at, piece.corners)
    found = []
    for second, third in pairwise(others):
        area = ((second - first).conjugate() * (third - first)).imag / 2
        # The middles of a triangle's sides integrate any quadratic exactly.
        found += [((one + other) / 2, area / 3) for one, other in pairwise((first, second, third, first))]
    sense = math.copysign(1, sum(area for _, area in found))
    return [(at, sense * area) for at, area in found]


def _of_wall(section: ThinSection, wall: Wall) -> list[Patch]:
    start, end, t = _at(section.nodes[wall.start]), _at(section.nodes[wall.end]), stand_in(wall.t)
    if not wall.centre:
        return [(start + share * (end - start), t * abs(end - start) / 2) for share in _GAUSS]
    centre = _at(wall.centre)
    sweep = cmath.phase((end - centre) / (start - centre)) % math.tau if abs(end - start) > 1e-12 else math.tau
    area = t * abs(start - centre) * sweep
    return [(centre + (start - centre) * cmath.rect(1, share * sweep), weight * area) for share, weight in _ALONG]


def internal_actions(bar: BentBar, cut: str) -> tuple[Vector, Vector]:
    """The force and the moment of all forces beyond a node."""
    origin, force, moment = _vector(bar.nodes[cut]), [0.0] * 3, [0.0] * 3
    for at, load in _forces_beyond(bar, cut):
        arm = [there - here for there, here in zip(at, origin, strict=True)]
        for i, j, k in ((0, 1, 2), (1, 2, 0), (2, 0, 1)):
            force[i] += load[i]
            moment[i] += arm[j] * load[k] - arm[k] * load[j]
    return force, moment


def _vector(triple: Triple) -> Vector:
    return [*map(stand_in, triple)]


def _forces_beyond(bar: BentBar, cut: str) -> Iterator[tuple[Vector, Vector]]:
    beyond = list(bar.nodes)[list(bar.nodes).index(cut) :]
    for load in bar.loads:
        if load.node in beyond[1:]:
            yield _vector(bar.nodes[load.node]), _vector(load.force)
    for start, end in pairwise(_vector(bar.nodes[node]) for node in beyond):
        middle = [(a + b) / 2 for a, b in zip(start, end, strict=True)]
        yield middle, [math.dist(start, end) * part for part in _vector(bar.line_load)]
