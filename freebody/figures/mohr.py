"""Mohr's circles, with their numbers."""

import cmath
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

from freebody.conventions import conventions
from freebody.figures.primitives import DASHED, DIAGRAM, THIN, Figure, Style
from freebody.figures.scene import AROUND, DOWN, LEFT, RIGHT, UP, Scene, arc_points, heading, towards
from freebody.figures.symbols import arrow, dot
from freebody.mechanics.stress import Strain, Stress
from freebody.mechanics.structures.structure import Scalar, stand_in
from freebody.messages import message
from freebody.quantities.expr import expr
from freebody.quantities.numbers import number_tex
from freebody.quantities.printing import natural_unit
from freebody.quantities.units import Unit, unit

_RADIUS = 24.0
# An origin that is further from the circle is brought nearer, and the axis is broken.
_FURTHEST_ORIGIN = 24.0
_POINTS = 8.5
_SPOKE = Style("result", 0.3)


@dataclass(frozen=True)
class Plotted:
    """The model of a circle's figure: a state, and the angle of each face that is marked. Three circles have none."""

    state: Stress | Strain | None
    faces: Mapping[str, Scalar]


def shear_way() -> complex:
    """The direction of positive shear. Downward, a circle turns as the element does."""
    return UP if conventions().mohr_shear == "up" else DOWN


class _Plot:
    """A scene whose origin is the centre of the largest circle.

    A value stands by its point. A `crowded` plot has only the names there, and lists the values underneath.
    """

    def __init__(self, scene: Scene, centre: float, radius: float, shown_in: Unit, crowded: bool) -> None:
        self.scene, self.centre, self.radius, self.unit, self.crowded = scene, centre, radius, shown_in, crowded
        self.scale = _RADIUS / radius
        self.listed: list[str] = []

    def place(self, normal: float) -> complex:
        return complex(self.scale * (normal - self.centre))

    def number(self, value: float) -> str:
        return number_tex(value / self.unit.size if abs(value) > 1e-9 * self.radius else 0.0)

    def axes(self, normal: str, shear: str) -> None:
        scene, true_origin, reach = self.scene, self.place(0).real, _RADIUS + _FURTHEST_ORIGIN
        origin = max(-reach, min(reach, true_origin))
        right = max(_RADIUS + 14, origin + 5)
        arrow(scene, min(-_RADIUS - 11, origin - 3), right, width=0.16)
        if origin != true_origin:
            gap = origin - math.copysign(5, origin)
            scene.rectangle(gap - 0.6 - 0.5j, gap + 0.6 + 0.5j, Style(None, 0, "paper"))
            for x in (gap - 0.6, gap + 0.6):
                scene.line(x - 0.5 - 1.3j, x + 0.5 + 1.3j, style=THIN)
        way = shear_way()
        tip = origin + way * (_RADIUS + 7)
        arrow(scene, origin - way * (_RADIUS + 1 if abs(origin) < _RADIUS else 5), tip, width=0.16)
        in_unit = rf"\ ({self.unit.tex})" if self.unit.powers else ""
        scene.label(normal + in_unit, right, RIGHT, points=_POINTS)
        scene.label(shear + in_unit, tip, way, points=_POINTS)

    def point(self, name: str, at: complex, with_value: str) -> None:
        """One on a circle."""
        dot(self.scene, at)
        ways = [towards(at) * heading(by) for by in (0, 45, -45, 80, -80, 140, -140, 180)]
        self.scene.label(name if self.crowded else with_value, at, ways, points=_POINTS)
        self.listed.append(with_value)

    def on_axis(self, name: str, value: float, out: complex) -> None:
        """Its name goes above the axis and its value below, towards `out` if there is room."""
        at, number = self.place(value), self.number(value)
        dot(self.scene, at)
        for caption, side in ((name, UP),) if self.crowded else ((number, DOWN), (name, UP)):
            ways = [side + out, side - out, side, out - side, -out - side, -side]
            colour = "result" if side == DOWN else "ink"
            self.scene.label(caption, at, ways, gap=0.7, points=_POINTS, colour=colour, optional=self.crowded)
        self.listed.append(f"{name} = {number}")

    def remark(self, caption: str, at: Sequence[complex], sides: Sequence[complex]) -> None:
        self.scene.label(caption, at, sides, gap=0.6, points=_POINTS, colour="result", optional=True)
        self.listed.append(caption)

    def finish(self) -> Figure:
        left, bottom, right, _ = self.scene.bounds()
        for row, first in enumerate(range(0, len(self.listed) if self.crowded else 0, 3)):
            line = r", \quad ".join(self.listed[first : first + 3])
            self.scene.label(line, complex((left + right) / 2, bottom - 6 - 4.6 * row), DOWN, points=_POINTS)
        return self.scene.finish()


def _clearest(plot: Callable[[bool], _Plot]) -> Figure:
    figure = plot(False).finish()
    return plot(True).finish() if figure.collisions else figure


def _unit_of(values: Sequence[Scalar]) -> Unit:
    return natural_unit(next(expr(value) for value in values if value))


def mohr_circle(
    state: Stress | Strain,
    others: Mapping[str, Scalar] | None = None,
    *,
    turn: bool = False,
    indices: tuple[str, str] = ("1", "2"),
    faces: Sequence[str] = "XY",
    shown_in: Unit | None = None,
) -> Figure:
    """`faces` names those across the state's x and y, and `others` more faces by their angle.

    `turn` marks the angle to the larger principal value.
    """
    is_stress = isinstance(state, Stress)
    normal, shear = (r"\sigma", r"\tau") if is_stress else (r"\varepsilon", r"\gamma/2")
    x, y, xy = map(stand_in, (state.x, state.y, state.xy))
    upward = shear_way().imag
    centre, spoke = (x + y) / 2, complex((x - y) / 2, upward * (xy if is_stress else xy / 2))
    radius, start = abs(spoke), math.degrees(cmath.phase(spoke))
    spokes = {faces[0]: spoke, faces[1]: -spoke}
    spokes |= {name: spoke * cmath.rect(1, -2 * upward * stand_in(angle)) for name, angle in (others or {}).items()}
    measure = shown_in or (_unit_of((state.x, state.y, state.xy)) if is_stress else unit("microstrain"))
    model = Plotted(state, {faces[0]: 0, faces[1]: math.pi / 2, **(others or {})})

    def plotted(crowded: bool) -> _Plot:
        plot = _Plot(Scene(message("Mohr's circle."), model), centre, radius, measure, crowded)
        plot.scene.circle(0j, _RADIUS, DIAGRAM)
        plot.axes(normal, shear)
        for name, arm in spokes.items():
            plot.scene.line(0j, plot.scale * arm, style=_SPOKE if name in tuple(faces) else DASHED)
            coordinates = rf"({plot.number(centre + arm.real)},\ {plot.number(upward * arm.imag)})"
            plot.point(name, plot.scale * arm, rf"{name}\,{coordinates}")
        plot.on_axis(f"{normal}_{indices[0]}", centre + radius, RIGHT)
        plot.on_axis(f"{normal}_{indices[1]}", centre - radius, LEFT)
        plot.on_axis(f"{normal}_m", centre, RIGHT if spoke.real * spoke.imag > 0 else LEFT)
        if turn and abs(start) > 1e-7:
            arrow(plot.scene, *arc_points(0j, 0.55 * _RADIUS, start, 0), width=0.14)
            ways = [heading(start * share) for share in (0.5, 0.3, 0.7)]
            angle = rf"{number_tex(upward * start, 4)}^\circ"
            plot.remark(angle, [0.55 * _RADIUS * way for way in ways], [ways[0], *AROUND])
            plot.listed[-1] = rf"2\theta_1 = {angle}"
        along = [-share * plot.scale * spoke for share in (0.55, 0.4, 0.7)]
        plot.remark(f"R = {plot.number(radius)}", along, [spoke * 1j, spoke * -1j])
        return plot

    return _clearest(plotted)


def three_circles(principal: Mapping[str, Scalar], shown_in: Unit | None = None) -> Figure:
    """A circle for each pair of the three principal stresses, given by their LaTeX names. They must not all be equal.

    The radius of the largest is the absolute maximum shear stress.
    """
    names: dict[float, list[str]] = {}
    for name, value in principal.items():
        names.setdefault(stand_in(value), []).append(name)
    values = sorted(names)
    centre, radius = (values[-1] + values[0]) / 2, (values[-1] - values[0]) / 2
    measure = shown_in or _unit_of(list(principal.values()))

    def plotted(crowded: bool) -> _Plot:
        plot = _Plot(Scene(message("Mohr's three circles."), Plotted(None, {})), centre, radius, measure, crowded)
        for low, high in sorted(combinations(values, 2), key=lambda pair: pair[0] - pair[1]):
            style = DIAGRAM if (low, high) == (values[0], values[-1]) else Style("result", 0.2, "paper")
            plot.scene.circle(plot.place((low + high) / 2), plot.scale * (high - low) / 2, style)
        plot.axes(r"\sigma", r"\tau")
        plot.scene.line(0j, shear_way() * _RADIUS, style=DASHED)
        plot.point(r"\tau_\mathrm{max}", shear_way() * _RADIUS, rf"\tau_\mathrm{{max}} = {plot.number(radius)}")
        for value in values[::-1]:
            is_end = value in (values[0], values[-1])
            plot.on_axis(" = ".join(names[value]), value, RIGHT if (value > centre) == is_end else LEFT)
        return plot

    return _clearest(plotted)
