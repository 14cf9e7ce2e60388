"""A gravity dam and its free body."""

from collections.abc import Sequence
from itertools import pairwise

from freebody.figures.fluids.water import heights_at, water
from freebody.figures.measure import measure
from freebody.figures.primitives import DASHED, LABEL_POINTS, SOLID
from freebody.figures.scene import (
    AROUND,
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Caption,
    Scene,
    View,
)
from freebody.figures.symbols import dimension, dot, force, ground, load_band
from freebody.figures.words import word
from freebody.mechanics.hydrostatics.dams import Dam
from freebody.mechanics.sections.section import Point
from freebody.mechanics.structures.structure import stand_in
from freebody.messages import message
from freebody.quantities.algebra.linear import collect
from freebody.quantities.expr import expr

_LEFT = -30.0  # where the water ends


def _dam(dam: Dam) -> tuple[Scene, View, complex, float]:
    """In its water. Returns the toe and the level too."""
    scene = Scene(message("The cross-section of a gravity dam, with water on its left."))
    view = View.fitting(dam.outline, 85, 64)
    scene.scale = view.scale
    corners = [view(*point) for point in dam.outline]
    toe, level, left = corners[1], view(0, dam.level).imag, _LEFT
    wetted = [view(*line.end) for line in dam.faces[0] if stand_in(line.end[1]) < stand_in(dam.level)]
    water(scene, complex(left, level), complex(wetted[0].real, level), *wetted, complex(left), mark=22)
    scene.polygon(*corners, style=SOLID)
    scene.label(message("toe"), toe, [UP + RIGHT, RIGHT], gap=1.2)
    return scene, view, toe, level


def dam_free_body(dam: Dam, pieces: Sequence[Sequence[Point]]) -> Scene:
    """The numbered weights, the thrust, and the ground's forces."""
    scene, view, toe, level = _dam(dam)
    for number, outline in enumerate(pieces, 1):
        piece = [view(*point) for point in outline]
        centroid = sum(piece) / len(piece)
        scene.polygon(*piece, style=DASHED)
        dot(scene, centroid, "load", 0.4)
        if number == 3 and len(piece) == 3:
            # A sloping heel has no room for a label, so its arrow runs on below the base and is named there.
            force(scene, centroid, DOWN, pulls=True, length=centroid.imag + 4)
            scene.label(f"W_{number}", centroid.real - 4j, DOWN, colour="load", points=8)
            continue
        force(scene, centroid, DOWN, pulls=True, length=4)
        anchors = [centroid, centroid - 2j]
        scene.label(f"W_{number}", anchors, [UP, RIGHT, LEFT, *AROUND], colour="load", points=8, gap=1.1)
    load_band(scene, -1 + 0j, complex(-1, level), (14 * LEFT, 0j))
    force(scene, complex(-11.5, level / 3), RIGHT, length=10)
    scene.label("F_H", complex(-17, level / 3), UP, colour="load")
    heights_at(scene, _LEFT + 3, [complex(_LEFT + 3), complex(-21.5, level / 3)], ["h/3"], RIGHT)
    crossing = toe / 2 + view.scale * float(dam.eccentricity())
    force(scene, crossing, UP, length=10, colour="result")
    scene.label("F_V", crossing - 7j, LEFT, colour="result")
    force(scene, crossing + complex(2, -1.8), LEFT, length=8, colour="result")
    scene.label("F_H", crossing + complex(7, -1.8), DOWN, colour="result", gap=1.4)
    dimension(scene, crossing, toe, "x_R", offset=-12)
    dimension(scene, 0j, toe, "B", offset=-18)
    return scene


def dam_section(dam: Dam) -> Scene:
    """With its sizes."""
    scene, view, toe, level = _dam(dam)
    left = _LEFT
    ground(scene, complex((left + toe.real + 8) / 2), width=toe.real + 8 - left)

    def stations(axis: int, points: Sequence[Point]) -> tuple[list[Point], list[Caption]]:
        # Of the corners at one station, the last one listed is kept.
        distinct = sorted({stand_in(p[axis]): p for p in points}.values(), key=lambda p: stand_in(p[axis]))
        return distinct, [collect(expr(b[axis]) - a[axis]) for a, b in pairwise(distinct)]

    points, widths = stations(0, sorted(dam.outline, key=lambda point: -stand_in(point[1])))
    for point in points:
        scene.line(view(*point), complex(view(*point).real), style=DASHED)
    for (a, b), width in zip(pairwise(points), widths, strict=True):
        dimension(scene, complex(view(*a).real, -1), complex(view(*b).real, -1), width, offset=-5, side=DOWN)
    upstream, downstream = dam.faces
    tops, _ = stations(1, [line.end for line in downstream])
    beyond_label = max(12, measure(word(message("toe")), LABEL_POINTS)[0] + 4)
    for number, top in enumerate(tops):
        x = toe.real + beyond_label + 16 * number
        heights_at(scene, x, [complex(x - 16 if number else toe.real + 8), view(*top)], [top[1]], RIGHT)
    heights_at(scene, left + 3, [complex(left + 3), complex(left + 3, level)], [dam.level], LEFT)
    step = next(line.end for line in upstream if 0 < stand_in(line.end[1]) < stand_in(dam.level))
    heights_at(scene, -5, [-5 + 0j, view(*step)], [step[1]], LEFT)
    return scene
