"""The formula sheet's small sketches. A line of `formulas.md` names one at its end, as `![](simple-uniform)`."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, partial

from freebody.conventions import UNSET, Conventions, following
from freebody.figures import symbols
from freebody.figures.primitives import HOLLOW, SOLID, THIN, Figure, Style
from freebody.figures.scene import DOWN, LEFT, RIGHT, UP, Scene, arc_points
from freebody.figures.words import drawing_in
from freebody.mechanics.algebra.elimination import value_at
from freebody.mechanics.structures.plane import solve
from freebody.mechanics.structures.structure import Couple, Force, LineLoad, Load, beam
from freebody.messages import Language, Text, message

_POINTS = 8.0
_SPAN = 30.0  # mm
_BEAM, _BENT = Style(width=0.5), Style("result", 0.2, dash="dashed")

_CANTILEVER, _SIMPLE = {"A": "fixed"}, {"A": "pin", "B": "roller"}
_CLAMPED, _OVERHUNG = {"A": "fixed", "B": "fixed"}, {"A": "pin", "C": "roller"}
# Each dimension is its two nodes and its symbol. The beam runs from A to B, and C lies between them.
_WHOLE, _HALVES, _PARTS = [("AB", "L")], [("AC", "L/2"), ("CB", "L/2")], [("AC", "a"), ("CB", "b")]


def _dimension(scene: Scene, start: complex, end: complex, symbol: str, side: complex) -> None:
    way = (end - start) / abs(end - start)
    scene.line(start, end, style=THIN)
    for at, out in ((start, -way), (end, way)):
        symbols.arrowhead(scene, at, out, length=1.3)
        scene.line(at + side * 0.8, at - side * 0.8, style=THIN)
    scene.label(symbol, (start + end) / 2, side, gap=0.45, points=_POINTS)


def _support(scene: Scene, at: complex, kind: str, into: complex) -> None:
    if kind == "fixed":
        symbols.ground(scene, at, into, 4.5)
        return
    scene.polygon(at, at + into * (2 + 1.2j), at + into * (2 - 1.2j), style=HOLLOW)
    if kind == "roller":
        scene.line(at + into * (2.6 + 1.6j), at + into * (2.6 - 1.6j))


def _load(scene: Scene, load: Load, at: Mapping[str, complex], couple: str) -> None:
    if isinstance(load, LineLoad):
        start, end = at[load.start] + 0.3j, at[load.end] + 0.3j
        symbols.load_band(scene, start, end, (3.2j, 3.2j))
        scene.label("q", (start + end) / 2 + 3.2j, UP, colour="load", gap=0.5, points=_POINTS)
    elif isinstance(load, Force):
        symbols.arrow(scene, at[load.node] + 6j, at[load.node] + 0.3j, colour="load", width=0.28)
        scene.label("P", at[load.node] + 4.8j, [RIGHT, LEFT], colour="load", points=_POINTS)
    elif isinstance(load, Couple):
        symbols.arrow(scene, *arc_points(at[load.node], 3, 165, 10), colour="load", width=0.25)
        scene.label(couple, at[load.node] + 3j, UP, colour="load", gap=0.6, points=_POINTS)


def _beam(
    words: Text,
    supports: Mapping[str, str],
    load: Load,
    dimensions: Sequence[tuple[str, str]],
    share: float = 0.5,
    couple: str = "M_0",
) -> Scene:
    """C lies at a `share` of the length. The dashed line is the solver's deflection."""
    places = {"A": 0.0, "C": share, "B": 1.0}
    scene, at = Scene(words), {node: complex(x * _SPAN) for node, x in places.items()}
    solution = solve(beam(places, supports, [load]), exact=False)
    line = [
        (at[start] + (at[end] - at[start]) * i / 8, float(value_at(solution.curve(start, end, "uy"), i / 8)))
        for start, end in (("A", "C"), ("C", "B"))
        for i in range(9)
    ]
    scale = 2.2 / max(abs(rise) for _, rise in line)
    scene.line(*(point + UP * scale * rise for point, rise in line), style=_BENT)
    scene.line(at["A"], at["B"], style=_BEAM)
    for node, kind in supports.items():
        wall = LEFT if node == "A" else RIGHT
        _support(scene, at[node], kind, wall if kind == "fixed" else DOWN)
    _load(scene, load, at, couple)
    for ends, symbol in dimensions:
        level = DOWN * (8.2 if ends == "AB" and len(dimensions) > 1 else 4.2)
        _dimension(scene, at[ends[0]] + level, at[ends[1]] + level, symbol, DOWN)
    return scene


_MODES: dict[str, tuple[str, str, Callable[[float], float]]] = {
    "pinned": ("pin", "pin", lambda s: math.sin(math.pi * s)),
    "free": ("fixed", "", lambda s: 1 - math.cos(math.pi * s / 2)),
    "propped": ("fixed", "pin", lambda s: (math.sin(4.493 * (1 - s)) - (1 - s) * math.sin(4.493)) / 1.36),
    "clamped": ("fixed", "fixed", lambda s: math.sin(math.pi * s) ** 2),
    "swaying": ("fixed", "fixed", lambda s: math.sin(math.pi * s / 2) ** 2),
}


def _columns(factors: Mapping[str, str]) -> Scene:
    """Buckled shapes side by side, each over its K."""
    scene, height = Scene(message("Buckled columns, each with its factor K.")), 14.0
    for index, (mode, factor) in enumerate(factors.items()):
        foot, top, shape = _MODES[mode]
        base = complex(13.5 * index)
        points = [base + complex(2.6 * shape(i / 16), height * i / 16) for i in range(17)]
        scene.line(base, base + UP * height, style=Style("faint", 0.14))
        scene.line(*points, style=Style("result", 0.4))
        _support(scene, base, foot, DOWN)
        if top:
            _support(scene, points[-1], top, UP if top == "fixed" else LEFT)
        if mode == "swaying":
            for way in (LEFT, RIGHT):
                symbols.arrow(scene, points[-1] + way * 2.8, points[-1] + way * 5.6, width=0.12)
        tip = points[-1] + UP * (1.3 if top == "fixed" else 0.2)
        symbols.arrow(scene, tip + 4j, tip, colour="load", width=0.25)
        scene.label(f"K = {factor}", base + DOWN * 2.4, DOWN, gap=0.5, points=_POINTS)
    return scene


def _area(words: Text, outline: Sequence[complex], centroid: complex, width: str, height: str = "") -> Scene:
    """An outline that stands on y = 0 and starts at x = 0, with its centroid."""
    scene = Scene(words)
    scene.polygon(*outline, style=SOLID)
    symbols.dot(scene, centroid)
    right, top = max(point.real for point in outline), max(point.imag for point in outline)
    _dimension(scene, -1.8j, right - 1.8j, width, DOWN)
    if height:
        _dimension(scene, right + 2, complex(right + 2, top), height, RIGHT)
    return scene


def _inclined_plane() -> Scene:
    scene = Scene(message("A bar in tension, with a plane at an angle to its axis."))
    scene.rectangle(0j, 24 + 7j, SOLID)
    scene.line(6, 14 + 7j, style=_BEAM)
    symbols.angle_mark(scene, 6, 0, 41, r"\beta", radius=5)
    for x, way in ((0, LEFT), (24, RIGHT)):
        symbols.arrow(scene, x + 3.5j, x + 3.5j + 5 * way, colour="load", width=0.28)
    return scene


def _unloading() -> Scene:
    scene = Scene(message("A stress-strain curve. Unloading follows a line parallel to its straight part."))
    for tip, name in ((26 + 0j, r"\varepsilon"), (14j, r"\sigma")):
        symbols.arrow(scene, 0j, tip, width=0.12)
        scene.label(name, tip, [LEFT] if tip.imag else [RIGHT], gap=0.6, points=_POINTS)
    scene.line(0j, *(complex(4 + 2 * s + 12 * s**3, 8 + 4 * s) for s in (i / 8 for i in range(9))), style=_BEAM)
    scene.line(18 + 12j, 12, style=_BENT)
    _dimension(scene, -1.8j, 12 - 1.8j, r"\varepsilon_p", DOWN)
    return scene


_FORCE, _UNIFORM, _TIP_FORCE = Force("C", fy=-1), LineLoad("A", "B", (-1, -1)), Force("B", fy=-1)

CASES: dict[str, Callable[[], Scene]] = {
    "cantilever-force": partial(
        _beam, message("A cantilever with a force at its tip."), _CANTILEVER, _TIP_FORCE, _WHOLE
    ),
    "cantilever-inner-force": partial(
        _beam, message("A cantilever with a force short of its tip."), _CANTILEVER, _FORCE, [("AC", "a"), *_WHOLE], 0.6
    ),
    "cantilever-uniform": partial(_beam, message("A cantilever under a uniform load."), _CANTILEVER, _UNIFORM, _WHOLE),
    "cantilever-couple": partial(
        _beam, message("A cantilever with a couple at its tip."), _CANTILEVER, Couple("B", -1), _WHOLE
    ),
    "simple-central-force": partial(
        _beam, message("A simple span with a force at its middle."), _SIMPLE, _FORCE, _HALVES
    ),
    "simple-force": partial(_beam, message("A simple span with one force."), _SIMPLE, _FORCE, [*_PARTS, *_WHOLE], 0.6),
    "simple-uniform": partial(_beam, message("A simple span under a uniform load."), _SIMPLE, _UNIFORM, _WHOLE),
    "simple-near-load": partial(
        _beam,
        message("A simple span loaded next to its left end."),
        _SIMPLE,
        LineLoad("A", "C", (-1, -1)),
        [("AC", "a"), *_WHOLE],
        0.4,
    ),
    "simple-far-load": partial(
        _beam,
        message("A simple span loaded next to its right end."),
        _SIMPLE,
        LineLoad("C", "B", (-1, -1)),
        [("CB", "b"), *_WHOLE],
        0.6,
    ),
    "simple-couple": partial(
        _beam, message("A simple span with a couple at its left end."), _SIMPLE, Couple("A", -1), _WHOLE, couple="M"
    ),
    "overhang-force": partial(
        _beam, message("An overhang with a force at its tip."), _OVERHUNG, _TIP_FORCE, [("AC", "b"), ("CB", "a")], 0.65
    ),
    "clamped-uniform": partial(_beam, message("A clamped beam under a uniform load."), _CLAMPED, _UNIFORM, _WHOLE),
    "clamped-force": partial(
        _beam, message("A clamped beam with one force."), _CLAMPED, _FORCE, [*_PARTS, *_WHOLE], 0.4
    ),
    "inclined-plane": _inclined_plane,
    "unloading": _unloading,
    "columns": partial(_columns, {"pinned": "1", "free": "2", "propped": "0.7"}),
    "clamped-columns": partial(_columns, {"clamped": "0.5", "swaying": "1"}),
    "rectangle": partial(_area, message("A rectangle."), [0j, 14, 14 + 9j, 9j], 7 + 4.5j, "b", "h"),
    "triangle": partial(_area, message("A triangle."), [0j, 15, 12 + 9j], 9 + 3j, "b", "h"),
    "circle": partial(_area, message("A circle."), arc_points(5 + 5j, 5, 0, 360), 5 + 5j, "d"),
    "half-circle": partial(_area, message("A half circle."), arc_points(8, 8, 0, 180), 8 + 32j / (3 * math.pi), "d"),
    "power-area": partial(
        _area,
        message("The area under a parabola that starts level."),
        [*(complex(2 * i, 9 * (i / 12) ** 2) for i in range(13)), 24],
        18 + 2.7j,
        r"\ell",
        "h",
    ),
}


@dataclass(frozen=True)
class Case:
    """One of the `CASES`, with the conventions that are in force while it is drawn."""

    name: str
    conventions: Conventions = UNSET


@cache
def case_figure(case: Case, language: Language) -> Figure:
    with drawing_in(language), following(case.conventions):
        return CASES[case.name]().finish()
