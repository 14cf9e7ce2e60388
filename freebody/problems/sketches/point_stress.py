"""Plane stress at a point: Mohr's circle, and the element that carries no shear."""

import cmath
import math
from dataclasses import dataclass
from typing import Any

from freebody.errors import InputError
from freebody.figures import symbols
from freebody.figures.blanks import drawn_on, with_room
from freebody.figures.mohr import Plotted, shear_way
from freebody.figures.primitives import CENTRE_LINE, DIAGRAM, Style
from freebody.figures.scene import AROUND, RIGHT, UP, Scene, towards
from freebody.figures.stress import element
from freebody.figures.words import said
from freebody.mechanics.stress import Strain, Stress
from freebody.mechanics.structures.structure import stand_in
from freebody.messages import message, sentences
from freebody.problems.parts import Sketch
from freebody.problems.sketches.rubrics import caveat, equally
from freebody.problems.sketches.values import Units, Values
from freebody.quantities.numbers import number_tex
from freebody.quantities.units import unit

_HALF_WIDTH, _HALF_HEIGHT = 62.0, 34.0
_MARGIN = 7.0


@dataclass(frozen=True)
class _Circle:
    """Its numbers are floats, or SymPy values."""

    x: Any
    y: Any
    xy: Any
    radius: Any

    @property
    def centre(self) -> Any:
        return (self.x + self.y) / 2


def _circles(stress: Stress, units: Units) -> tuple[_Circle, _Circle]:
    """The one to draw, and the one to print."""
    if stress.yz or stress.zx:
        raise InputError("its stress is not plane")
    x, y, xy = map(stand_in, (stress.x, stress.y, stress.xy))
    drawn = _Circle(x, y, xy, math.hypot((x - y) / 2, xy))
    if not drawn.radius:
        raise InputError("its stress is the same on every plane")
    if not units.symbols:
        return drawn, drawn
    matrix = stress.matrix()
    return drawn, _Circle(matrix[0, 0], matrix[1, 1], matrix[0, 1], stress.max_in_plane_shear())


def mohr(state: Stress | Strain) -> Sketch:
    units, positive = Units(state, state, ()), shear_way()
    if isinstance(state, Stress):
        (drawn, printed), values = _circles(state, units), units.stress
        normal, shear = r"\sigma", r"\tau"
        upward = message("Empty axes: the normal stress to the right, and the shear stress upward.")
        downward = message("Empty axes: the normal stress to the right, and the shear stress downward.")
    else:
        drawn, printed = _circles(Stress(state.x, state.y, state.xy / 2), units)
        normal, shear, values = r"\varepsilon", r"\gamma/2", Values(unit("microstrain"), units.symbols)
        upward = message("Empty axes: the normal strain to the right, and half the shear strain upward.")
        downward = message("Empty axes: the normal strain to the right, and half the shear strain downward.")
    axes = Scene(upward if positive == UP else downward)
    for way, reach, name in ((RIGHT, _HALF_WIDTH, normal), (positive, _HALF_HEIGHT, shear)):
        symbols.arrow(axes, -way * reach, way * reach, width=0.16)
        axes.label(values.title(name), way * reach, way)
    blank = axes.finish()

    scale = min(
        (_HALF_HEIGHT - _MARGIN) / drawn.radius, (_HALF_WIDTH - 2 * _MARGIN) / (abs(drawn.centre) + drawn.radius)
    )
    centre, spoke = complex(scale * drawn.centre), scale * complex(drawn.x - drawn.centre, positive.imag * drawn.xy)
    larger, smaller = (values.tex(printed.centre + sign * printed.radius) for sign in (1, -1))
    X = rf"X\,({values.tex(printed.x)},\ {values.tex(printed.xy)})"
    Y = rf"Y\,({values.tex(printed.y)},\ {values.tex(-printed.xy)})"
    scene = Scene(message("Mohr's circle."), Plotted(state, {"X": 0, "Y": math.pi / 2}))
    scene.circle(centre, abs(spoke), DIAGRAM)
    scene.line(centre - spoke, centre + spoke, style=Style("result", 0.3))
    for caption, arm in ((X, spoke), (Y, -spoke), (larger, abs(spoke) + 0j), (smaller, -abs(spoke) + 0j)):
        symbols.dot(scene, centre + arm, "result")
        ways = sorted(AROUND, key=lambda way: -(towards(way) / arm).real)
        scene.label(caption, centre + arm, ways, colour="result", optional=True)
    symbols.dot(scene, centre, "result")
    rubric = equally(
        message("**Points.** ${X}$ and ${Y}$ are the ends of a diameter.", X=X, Y=Y),
        message(
            "**Circle.** Its centre is at ${centre}$ on the axis, and its radius is ${radius}$.",
            centre=values.amount(printed.centre),
            radius=values.amount(printed.radius),
        ),
        sentences(values.heading(), f"${normal}_1 = {larger}$, ${normal}_2 = {smaller}$.", units.note),
    )
    return Sketch(blank, drawn_on(blank, scene), rubric)


def principal(stress: Stress) -> Sketch:
    units = Units(stress, stress, ())
    (drawn, printed), values = _circles(stress, units), units.stress
    axes = Scene(message("The axes x and y, to draw an element on."))
    for way, name in ((RIGHT, "x"), (UP, "y")):
        axes.line(-way * 26, way * 26, style=CENTRE_LINE)
        axes.label(name, way * 26, way)
    blank = with_room(axes.finish(), (-55, -30, 55, 30))

    angle = cmath.phase(complex(drawn.x - drawn.centre, drawn.xy + 0.0)) / 2
    sizes = [drawn.centre + sign * drawn.radius for sign in (1, -1)]
    captions = [
        rf"\sigma_{number} = {values.amount(printed.centre + sign * printed.radius)}"
        for number, sign in ((1, 1), (2, -1))
    ]
    shown = Stress(*(size if abs(size) > 1e-9 * drawn.radius else 0 for size in sizes))
    scene = element(shown, captions, angle=angle, names=(), colour="result")
    scene.description = said(message("The element that carries no shear."))
    direction = message(
        r"**Direction.** $\sigma_1$ acts at ${angle}^\circ$ to $x$, anticlockwise positive.",
        angle=number_tex(math.degrees(angle), 3),
    )
    rubric = equally(
        sentences(direction, caveat([printed.x, printed.y, printed.xy] if units.symbols else [])),
        message("**Arrows.** There is no shear. A positive stress pulls on its faces, and a negative one pushes."),
        sentences(message("**Values.**"), f"${captions[0]}$, ${captions[1]}$.", units.note),
    )
    return Sketch(blank, drawn_on(blank, scene), rubric)
