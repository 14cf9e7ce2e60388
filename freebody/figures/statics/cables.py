"""Hanging cables, whole and as free bodies."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise

from freebody.figures import symbols
from freebody.figures.primitives import DASHED, THIN
from freebody.figures.scene import DOWN, LEFT, RIGHT, UP, Caption, Scene
from freebody.figures.statics.rings import ROPE
from freebody.mechanics.statics.cables import Cable
from freebody.mechanics.structures.structure import Scalar, stand_in
from freebody.messages import Text, message
from freebody.quantities.algebra.linear import collect
from freebody.quantities.expr import expr


class CableSketch:
    """A cable, or the piece between some of its stations, with a depth for each. Call the layers that are needed."""

    def __init__(self, cable: Cable, depths: Mapping[str, Scalar], words: Text, width: float = 96.0) -> None:
        self.cable, self.scene = cable, Scene(words, cable)
        self.scale = width / stand_in(cable.span)
        self.at = {
            name: self.scale * complex(stand_in(x), -stand_in(depths[name]))
            for name, x in cable.stations.items()
            if name in depths
        }

    def held(self) -> None:
        for end, wall in zip(self.cable.ends, (LEFT, RIGHT), strict=True):
            symbols.pin(self.scene, self.at[end], wall)

    def freed(self, end: str) -> None:
        at, outward = self.at[end], LEFT if end == self.cable.ends[0] else RIGHT
        for way, caption in ((outward, "H"), (UP, f"{end}_y")):
            symbols.force(self.scene, at, way, caption, pulls=True, length=9, gap=0.7, colour="result")

    def joints(self) -> None:
        for name, at in self.at.items():
            symbols.hinge(self.scene, at, 0.7)
            sides = [UP + RIGHT, UP + LEFT, UP] if name in self.cable.ends else [UP, UP + RIGHT, UP + LEFT, DOWN + LEFT]
            self.scene.label(name, at, sides, gap=1.2)

    def chain(self, lengths: Sequence[tuple[str, str, Caption]], tops: Mapping[str, float]) -> None:
        """Horizontal dimensions above the cable. `tops` says how far above a station its extension line starts."""
        level = max(at.imag + tops.get(name, 5) for name, at in self.at.items()) + 5
        for name in dict.fromkeys(name for *ends, _ in lengths for name in ends):
            at = self.at[str(name)]
            self.scene.line(at + UP * tops.get(str(name), 5.5), complex(at.real, level + 1.2), style=THIN)
        for start, end, length in lengths:
            first, last = (complex(self.at[name].real, level) for name in (start, end))
            self.dimension(first, last, length)

    def height(self, upper: complex, lower: complex, x: float, caption: Caption, side: complex) -> None:
        """A vertical dimension at x, between the levels of two points."""
        for point in (upper, lower):
            if abs(x - point.real) > 3:
                way = RIGHT if x > point.real else LEFT
                self.scene.line(point + way * 1.5, complex(x, point.imag) + way * 1.2, style=DASHED)
        self.dimension(complex(x, lower.imag), complex(x, upper.imag), caption, side)

    def dimension(self, start: complex, end: complex, caption: Caption, side: complex | None = None) -> None:
        # A letter stands for an answer, which the figure need not show to scale.
        self.scene.scale = None if isinstance(caption, str) else self.scale
        symbols.dimension(self.scene, start, end, caption, named=True, side=side)


def _gaps(cable: Cable, names: Sequence[str]) -> list[tuple[str, str, Caption]]:
    return [(a, b, collect(expr(cable.stations[b]) - cable.stations[a])) for a, b in pairwise(names)]


def _links(drawing: CableSketch) -> None:
    drawing.scene.line(*drawing.at.values(), style=ROPE)
    for name, load in drawing.cable.loads.items():
        if name in drawing.at:
            symbols.force(drawing.scene, drawing.at[name], DOWN, load, pulls=True, length=9, gap=0.7)


def _level(drawing: CableSketch, clear: float) -> None:
    """The dashed level of the left end, and the right end's drop from it, `clear` of what is drawn there."""
    first, last = (drawing.at[end] for end in drawing.cable.ends)
    if drawing.cable.drop:
        drawing.height(first, last + clear, last.real + clear + 5, expr(drawing.cable.drop), RIGHT)
    else:
        drawing.scene.line(first, last, style=DASHED)


def loaded_cable(
    cable: Cable, depths: Mapping[str, Scalar], sags: Mapping[str, Caption], *, freed: bool = False
) -> Scene:
    """Under point loads, with the `sags` of some stations dimensioned from the level of the left end."""
    words = message("The free body of the cable.") if freed else message("A cable that carries point loads.")
    drawing = CableSketch(cable, depths, words)
    _links(drawing)
    first, last = (drawing.at[end] for end in cable.ends)
    _level(drawing, 14 if freed else 5.5)
    if freed:
        for end in cable.ends:
            drawing.freed(end)
    else:
        drawing.held()
    tops = {name: first.imag - at.imag + 1 for name, at in drawing.at.items()}
    for name, at in drawing.at.items():
        symbols.hinge(drawing.scene, at, 0.7)
        if name in cable.ends:
            outward = LEFT if at == first else RIGHT
            drawing.scene.label(name, at, [UP - outward, DOWN + 0.4 * outward, DOWN], gap=1.4)
            tops[name] = 15 if freed else 4.5
        else:
            drawing.scene.label(name, at, [DOWN + LEFT, DOWN + RIGHT], gap=1.2)
        if name in sags:
            inward = RIGHT if at.real < last.real / 2 else LEFT
            drawing.dimension(at, complex(at.real, first.imag), sags[name], inward)
    drawing.chain(_gaps(cable, list(drawing.at)), tops)
    return drawing.scene


def end_piece(cable: Cable, depths: Mapping[str, Scalar], end: str, joint: str, height: Caption) -> Scene:
    """The straight piece from an end to the next joint, cut just short of that joint's load."""
    words = message("The free body of the piece of cable between {end} and {joint}.", end=end, joint=joint)
    drawing = CableSketch(cable, {name: depths[name] for name in (end, joint)}, words)
    top, low = drawing.at[end], drawing.at[joint]
    drawing.scene.line(top, low, style=ROPE)
    drawing.freed(end)
    symbols.force(drawing.scene, low, low - top, f"T_{{{''.join(drawing.at)}}}", pulls=True, length=9, colour="result")
    inward = RIGHT if low.real > top.real else LEFT
    for name in (end, joint):
        symbols.hinge(drawing.scene, drawing.at[name], 0.7)
        drawing.scene.label(name, drawing.at[name], [DOWN - inward, DOWN], gap=1.2)
    drawing.height(top, low, low.real, height, inward)
    drawing.chain(_gaps(cable, list(drawing.at)), {end: 15, joint: top.imag - low.imag + 1})
    return drawing.scene


def _parabola(vertex: complex, end: complex) -> list[complex]:
    reach = end - vertex
    return [vertex + complex(reach.real * i / 20, reach.imag * (i / 20) ** 2) for i in range(21)]


def _deck(scene: Scene, left: float, right: float, level: float, q: Caption) -> None:
    """The load as a level band that pulls down."""
    start, end = complex(left, level), complex(right, level)
    scene.line(start, end, style=ROPE)
    symbols.load_band(scene, start, end, (-5j, -5j), pulls=True)
    scene.label(q, (start + end) / 2 - 5j, DOWN, colour="load")


def suspended_deck(cable: Cable, lowest: Scalar, sag: Scalar) -> Scene:
    """Under a uniform load. Its lowest point lies `lowest` from the left end, and `sag` below it."""
    left, right = cable.ends
    depths = {
        name: stand_in(sag) * (1 - (1 - stand_in(x) / stand_in(lowest)) ** 2) for name, x in cable.stations.items()
    }
    drawing = CableSketch(cable, depths, message("A cable that carries a level deck on many hangers."))
    scene, first, last = drawing.scene, drawing.at[left], drawing.at[right]
    vertex = drawing.scale * complex(stand_in(lowest), -stand_in(sag))
    deck = vertex.imag - 4
    for i in range(1, 20):
        x = last.real * i / 20
        scene.line(complex(x, deck), complex(x, vertex.imag * (1 - (1 - x / vertex.real) ** 2)), style=THIN)
    scene.line(*_parabola(vertex, first)[::-1], *_parabola(vertex, last)[1:], style=ROPE)
    _deck(scene, 0, last.real, deck, cable.q)
    drawing.held()
    drawing.joints()
    symbols.dot(scene, vertex)
    scene.label("O", vertex, UP, gap=1.2)
    drawing.chain(_gaps(cable, list(drawing.at)), {})
    for end, out, height in ((first, LEFT, expr(sag)), (last, RIGHT, collect(expr(sag) - cable.drop))):
        x = end.real + out.real * 11
        scene.line(end + out * 7, end + out * 12.2, style=THIN)
        scene.line(vertex, complex(x, vertex.imag) + out * 1.2, style=DASHED)
        drawing.dimension(complex(x, vertex.imag), complex(x, end.imag), height, out)
    return scene


def half_cable(end: str, reach: Scalar, rise: Scalar, q: Caption, side: complex) -> Scene:
    """The free body from the lowest point O to the end on this `side`."""
    scene = Scene(message("The free body of the cable from its lowest point to {end}.", end=end))
    scene.scale = 55 / stand_in(reach)
    top = complex(55 * side.real, scene.scale * stand_in(rise))
    scene.line(*_parabola(0j, top), style=ROPE)
    _deck(scene, min(0, top.real), max(0, top.real), -4, q)
    symbols.force(scene, 0j, -side, "H", pulls=True, colour="result")
    tangent = complex(top.real, 2 * top.imag)
    symbols.force(scene, top, tangent, f"T_{end}", pulls=True, length=17, colour="result")
    scene.line(top + side, top + side * 23.2, style=THIN)
    slope = math.degrees(math.atan(2 * top.imag / 55))
    symbols.angle_mark(scene, top, *((0, slope) if side == RIGHT else (180, 180 - slope)), r"\theta", radius=9)
    for name, at in (("O", 0j), (end, top)):
        symbols.dot(scene, at)
        scene.label(name, at, [UP - side, UP], gap=1.2)
    scene.line(side, top.real + side * 23.2, style=DASHED)
    symbols.dimension(scene, top.real + side * 22, top + side * 22, expr(rise), side=side)
    left, right = sorted((0.0, top.real))
    symbols.dimension(scene, complex(left, -9.5), complex(right, -9.5), expr(reach), offset=-11)
    return scene
