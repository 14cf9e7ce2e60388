"""The standard symbols: arrows, supports, loads and dimension lines. Sizes are in mm on the page."""

import cmath
import math
from collections.abc import Sequence
from functools import lru_cache

from freebody.figures.measure import measure
from freebody.figures.primitives import HOLLOW, LABEL_POINTS, LINE, THIN, Path, Style
from freebody.figures.scene import DOWN, RIGHT, UP, Caption, Scene, arc_points, heading, towards
from freebody.quantities.expr import Expr

SUPPORT_DEPTH = 6.5  # from the node to the far edge of a pin's or roller's hatching
SPRING_LENGTH = 11.0


@lru_cache(maxsize=64)
def _filled(colour: str) -> Style:
    return Style(None, 0, colour)


@lru_cache(maxsize=64, typed=True)
def _stroked(colour: str, width: float) -> Style:
    return Style(colour, width)


def arrowhead(scene: Scene, tip: complex, way: complex, colour: str = "ink", length: float = 2.4) -> None:
    back = -towards(way) * length
    outline = tip, tip + back * (1 + 0.3j), tip + back * 0.78, tip + back * (1 - 0.3j)
    scene.shapes.append(Path(outline, _filled(colour), True))


def arrow(scene: Scene, *points: complex, colour: str = "ink", width: float = 0.4, heads: int = 1) -> None:
    """Along the points, with its head at the last. Two heads make a moment's vector."""
    length, tip = 1.2 + 3.6 * width, points[-1]
    shaft = [point for point in points if abs(point - tip) > 0.75 * length] or [points[0]]
    way = towards(tip - shaft[-1])
    scene.line(*shaft, tip - way * 0.7 * length, style=_stroked(colour, width))
    for head in range(heads):
        arrowhead(scene, tip - way * 0.8 * length * head, way, colour, length)


def force(
    scene: Scene,
    at: complex,
    way: complex,
    caption: Caption = "",
    *,
    pulls: bool = False,
    length: float = 11.0,
    gap: float = 0.0,
    colour: str = "load",
    heads: int = 1,
) -> None:
    """An arrow pointing along `way`: towards `at`, or away from it if it pulls. Its far end is labelled."""
    out = towards(way) * (1 if pulls else -1)
    near, far = at + out * gap, at + out * (gap + length)
    arrow(scene, *((near, far) if pulls else (far, near)), colour=colour, heads=heads)
    if not isinstance(caption, str) or caption:
        sides = [out * turn for turn in (1, 1 + 1j, 1 - 1j, 1j, -1j)]
        scene.label(caption, [far, far - out * 2.5], sides, colour=colour)


def couple(
    scene: Scene,
    at: complex,
    anticlockwise: bool,
    caption: Caption = "",
    *,
    side: complex = UP,
    radius: float = 4.5,
    sweep: float = 200.0,
    colour: str = "load",
) -> None:
    """A curved arrow around `at`, bulging towards `side`."""
    middle = math.degrees(cmath.phase(side))
    points = arc_points(at, radius, middle - sweep / 2, middle + sweep / 2)
    arrow(scene, *(points if anticlockwise else points[::-1]), colour=colour)
    if not isinstance(caption, str) or caption:
        ways = [towards(side) * heading(turn) for turn in (0, 45, -45, 90, -90)]
        anchors = [at + radius * way for way in ways[:3]]
        scene.label(caption, anchors, ways, colour=colour)


def load_band(
    scene: Scene,
    start: complex,
    end: complex,
    offsets: tuple[complex, complex],
    *,
    pulls: bool = False,
    colour: str = "load",
    avoid: Sequence[complex] = (),
    insets: Sequence[float | None] = (0.0, 0.0),
) -> None:
    """A distributed load on the edge from `start` to `end`. The offsets lead to its outline at the two ends.

    The arrows keep clear of the points to `avoid`. `insets` moves each end arrow inward, or with None leaves it out.
    """
    length = abs(end - start)
    places = [((point - start) / (end - start)).real * length for point in avoid]
    first, last = insets[0] or 0.0, length - (insets[1] or 0.0)

    def spaced(count: int) -> list[float]:
        return [first + (last - first) * i / count for i in range(count + 1)]

    def room(count: int) -> float:
        feet = spaced(count) if places else []
        return sum([min(1.9, *[abs(x - place) for x in feet]) for place in places])

    usual = max(2, round(length / 5.2))
    counts = sorted(range(max(2, round(0.8 * usual)), round(1.25 * usual) + 1), key=lambda n: abs(n - usual))
    feet = spaced(max(counts, key=room))
    inner = [x for x in feet[1:-1] if all(abs(x - place) > 1.5 for place in places)]
    ends = [x for x, inset in zip((first, last), insets, strict=True) if inset is not None]
    scene.line(start + offsets[0], end + offsets[1], style=Style(colour, 0.22))
    for x in sorted(inner + ends):
        foot, offset = start + (end - start) * x / length, offsets[0] + (offsets[1] - offsets[0]) * x / length
        if abs(offset) > 2.0:
            arrow(scene, *((foot, foot + offset) if pulls else (foot + offset, foot)), colour=colour, width=0.22)


def ground(scene: Scene, centre: complex, into: complex = DOWN, width: float = 8.0) -> None:
    """A hatched surface through `centre`, with the solid ground towards `into`."""
    into = towards(into)
    along = into * 1j
    scene.line(centre - along * width / 2, centre + along * width / 2, style=Style(width=0.3))
    count = max(2, round(width / 1.15))
    whole, stroke = along * width, (into - along) * 1.15
    tops = [centre + whole * (i / count - 0.5) for i in range(1, count + 1)]
    scene.shapes += [Path((top, top + stroke), THIN) for top in tops]


def hinge(scene: Scene, at: complex, radius: float = 0.75) -> None:
    scene.circle(at, radius, HOLLOW)


def dot(scene: Scene, at: complex, colour: str = "ink", radius: float = 0.5) -> None:
    scene.circle(at, radius, Style(None, 0, colour))


def pin(scene: Scene, at: complex, into: complex = DOWN, rolls: bool = False) -> None:
    """A pin or a roller. Draw the `hinge` on it after the member."""
    into = towards(into)
    height = 3.8 if rolls else 4.8
    scene.polygon(at, at + into * complex(height, 2.5), at + into * complex(height, -2.5), style=HOLLOW)
    if rolls:
        for offset in (-1.6, 0, 1.6):
            scene.circle(at + into * complex(height + 0.65, offset), 0.62, Style(width=0.18, fill="paper"))
    ground(scene, at + into * (5.1 if rolls else height), into)


def clamp(scene: Scene, at: complex, into: complex, width: float = 10.0) -> None:
    """A wall. Draw it after the member, whose end it hides."""
    into = towards(into)
    corners = (complex(0, -1.6), complex(1.6, -1.6), complex(1.6, 1.6), complex(0, 1.6))
    scene.polygon(*(at + into * corner for corner in corners), style=Style(None, 0, "paper"))
    ground(scene, at, into, width)


def slider(scene: Scene, at: complex, into: complex) -> None:
    """A plate on rollers: it slides along the wall but does not turn."""
    into = towards(into)
    corners = (complex(0, -3.5), complex(1, -3.5), complex(1, 3.5), complex(0, 3.5))
    scene.polygon(*(at + into * corner for corner in corners), style=Style(fill="dark"))
    for offset in (-2.2, 0, 2.2):
        scene.circle(at + into * complex(1.7, offset), 0.62, Style(width=0.18, fill="paper"))
    ground(scene, at + into * 2.4, into, 10)


def spring(scene: Scene, start: complex, end: complex, style: Style = LINE) -> None:
    step, across = end - start, towards(end - start) * 1.4j
    coils = [start + step * (0.25 + 0.55 * (i + 0.5) / 6) + across * (-1) ** i for i in range(6)]
    scene.line(start, start + step * 0.25, *coils, start + step * 0.8, end, style=style)


def spiral(scene: Scene, at: complex, way: complex) -> None:
    """A rotational spring around `at`, anchored towards `way`."""
    way = towards(way)
    turns = [at + way * (1.2 + 2.6 * i / 48) * heading(540 * (i / 48 - 1)) for i in range(49)]
    scene.line(*turns, at + way * 6, style=Style(width=0.2))
    ground(scene, at + way * 6, way, 4)


def dimension(
    scene: Scene,
    start: complex,
    end: complex,
    caption: Caption,
    *,
    offset: float = 0.0,
    named: bool = False,
    side: complex | None = None,
) -> None:
    """A dimension line, `offset` to the left of the way from `start` to `end`, with its extension lines.

    A given prints as its value alone unless `named`. The label prefers `side`: by default above, or outward.
    """
    way = towards(end - start)
    normal = way * 1j
    out = normal * math.copysign(1, offset)
    if offset:
        for point in (start, end):
            scene.line(point + out, point + normal * offset + out * 1.2, style=THIN)
    first, last = start + normal * offset, end + normal * offset
    tight = abs(end - start) < 4.5
    reach = way * 3.6 * tight
    scene.line(first - reach, last + reach, style=THIN)
    arrowhead(scene, first, way if tight else -way, length=1.7)
    arrowhead(scene, last, -way if tight else way, length=1.7)
    if side is None:
        beside = out if offset else RIGHT
        side = normal * math.copysign(1, normal.imag) if abs(way.real) > 0.9 else beside
    tex = scene.caption(caption, named)
    scene.note_length(tex, caption if isinstance(caption, Expr) else None, end - start)
    middle = (first + last) / 2
    room = abs(end - start) - measure(tex, LABEL_POINTS)[0] * abs(way.real)
    spots = [(middle, side), (middle, -side)]
    if offset and room < 1.5:
        spots.insert(0 if tight else 2, (last + reach, way))
        spots.insert(1 if tight else 3, (first - reach, -way))
    # Capitals reach the top of a label's box, so one under its line needs more room than one over it.
    scene.label_at(tex, spots, gap=1.2 if abs(way.imag) > 0.9 or side.imag < -0.9 else 0.6)


def angle_mark(scene: Scene, at: complex, start: float, end: float, caption: Caption, radius: float = 8.0) -> None:
    """An arc between two directions in degrees, with its label."""
    scene.line(*arc_points(at, radius, start, end), style=THIN)
    ways = [heading(start + (end - start) * share) for share in (0.5, 0.3, 0.7)]
    spots = [(at + (radius + extra) * way, way) for extra in (0, 3, 6) for way in ways]
    scene.label_at(scene.caption(caption, named=False), spots, gap=0.5)


def axes(scene: Scene, origin: complex, names: Sequence[str] = "xy", ways: Sequence[complex] = (RIGHT, UP)) -> None:
    for name, way in zip(names, ways, strict=True):
        arrow(scene, origin, origin + way * 8, width=0.16)
        scene.label(name, origin + way * 8, [way, way * 1j, way * -1j])
