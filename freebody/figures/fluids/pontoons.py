"""A floating body, in section and from above."""

from collections.abc import Mapping, Sequence

from freebody.conventions.axes import height_letter, space_axes
from freebody.figures.fluids.water import extent, flat, heights_at, water
from freebody.figures.primitives import CENTRE_LINE, GHOST, HOLLOW, SOLID, Style
from freebody.figures.scene import (
    AROUND,
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Scene,
    heading,
)
from freebody.figures.symbols import dimension, dot, force
from freebody.mechanics.hydrostatics.floating import Pontoon
from freebody.mechanics.sections.section import Section, layout_of
from freebody.mechanics.structures.structure import Scalar, stand_in
from freebody.messages import message


def pontoon_section(
    hull: Pontoon, centres: Sequence[Scalar], draught: Scalar, marks: Mapping[str, Scalar] | None = None
) -> Scene:
    """Across the axis of roll, with the heights of its own and its load's centres, or else with named `marks`."""
    scene = Scene(message("The floating body in cross-section."))
    low, high = extent(hull.plan)
    own, carried = centres
    sizes, marks = not marks, marks or {"G_1": own, "G_2": carried}
    top = max(*map(stand_in, marks.values()), stand_in(carried) * 1.1)
    scale = min(46 / (high - low).imag, 66 / top)
    half, deck, level = (scale * v for v in ((high - low).imag / 2, stand_in(hull.height), stand_in(draught)))
    water(scene, complex(-half - 12, level), complex(half + 6, level), half + 6 - 5j, -half - 12 - 5j, mark=5)
    for left, right in _floats(hull, half):
        scene.rectangle(complex(left), complex(right, deck), SOLID)
    scene.line(complex(-half, deck), complex(half, deck), style=Style(width=0.6))
    rise = scale * stand_in(carried)
    reach = complex(0.45 * half, min(rise - deck, 5.0))
    for x in (-0.8 * reach.real, 0.8 * reach.real):
        scene.line(complex(1.3 * x, deck), complex(x, rise - reach.imag), style=Style(width=0.4))
    scene.rectangle(UP * rise - reach, UP * rise + reach, HOLLOW)
    if not sizes:
        scene.line(-2j, UP * (scale * top + 2), style=CENTRE_LINE)
    for name, height in marks.items():
        dot(scene, UP * scale * stand_in(height), radius=0.6)
        scene.label(name, UP * scale * stand_in(height), [LEFT, RIGHT, *AROUND], points=9)
    if sizes:
        heights_at(scene, half + 9, [complex(half), UP * scale * stand_in(own)], [own], RIGHT)
        heights_at(scene, half + 24, [complex(half + 9), UP * rise], [carried], RIGHT)
    else:
        B, G, M = (UP * scale * stand_in(marks[name]) for name in "BGM")
        heights_at(scene, half + 10, [complex(half), complex(half + 6, level)], ["T"], RIGHT)
        heights_at(scene, half + 19, [complex(half + 10), G], [f"{height_letter()}_G"], RIGHT)
        heights_at(scene, -half - 16, [complex(-half), B - 5, M - 5], ["T/2", "BM"], LEFT)
    return scene


def _floats(hull: Pontoon, half: float) -> list[tuple[float, float]]:
    """The sides of each float, where the hull reaches `half` to both sides of its middle."""
    low, high = extent(hull.plan)
    across = [[(point - low).imag / (high - low).imag for point in one.extremes] for one in layout_of(hull.plan).pieces]
    return [(half * (2 * min(shares) - 1), half * (2 * max(shares) - 1)) for shares in across]


def pontoon_rolled(hull: Pontoon, is_stable: bool) -> tuple[Scene, Scene]:
    """The rolled hull to draw on, and the couple of weight and buoyancy. Only the order of the heights is true."""
    bare, answer = Scene(message("The hull, rolled clockwise.")), Scene(message("The weight and the buoyancy."))
    half, deck, level, roll = 27.0, 21.0, 13.0, heading(-14)

    def rolled(x: float, height: float) -> complex:
        return complex(x, height - level) * roll

    water(bare, complex(-half - 16), complex(half + 10), half + 10 - 23j, -half - 16 - 23j, mark=5)
    for left, right in _floats(hull, half):
        bare.polygon(rolled(left, 0), rolled(right, 0), rolled(right, deck), rolled(left, deck), style=SOLID)
    bare.line(rolled(-half, deck), rolled(half, deck), style=Style(width=0.6))
    bare.line(rolled(0, -2), rolled(0, 52), style=CENTRE_LINE)
    low, high = rolled(0, 32), rolled(0, 47)
    G, M = (low, high) if is_stable else (high, low)
    B = complex(M.real, -level / 2)
    answer.line(B, M, style=GHOST)
    force(answer, G, DOWN, pulls=True, length=9)
    answer.label("W_1 + W_2", G - 6j, LEFT if is_stable else RIGHT, colour="load", gap=2.5)
    force(answer, B, UP, pulls=True, length=11, colour="result")
    answer.label(r"\gamma V", B + 9.5j, RIGHT, colour="result", gap=1.4)
    for name, point, sides in (("G", G, [LEFT]), ("M", M, [LEFT]), ("B", B, [DOWN, RIGHT])):
        dot(answer, point, radius=0.6)
        answer.label(name, point, [*sides, *AROUND], gap=1.4)
    return bare, answer


def pontoon_plan(plan: Section, length: Scalar, widths: Sequence[Scalar]) -> Scene:
    """From above, with the axis of roll. `widths` follow each other across that axis."""
    scene = Scene(message("The hull from above."))
    view, corner = flat(scene, plan, 26 if length is None else 33)
    scene.line(complex(-3, corner.imag / 2), complex(corner.real + 3, corner.imag / 2), style=CENTRE_LINE)
    scene.label(space_axes().letter("x"), complex(-3, corner.imag / 2), LEFT)
    levels = [sum(map(stand_in, widths[:i])) * view.scale for i in range(len(widths) + 1)]
    start = corner.real / 2 if length is None else corner.real
    heights_at(scene, corner.real + 6, [complex(start, y) for y in levels], widths, RIGHT)
    if length is not None:
        dimension(scene, UP * corner.imag, corner, length, offset=5)
    scene.label(message("hull from above"), complex(corner.real / 2, -2), DOWN)
    return scene
