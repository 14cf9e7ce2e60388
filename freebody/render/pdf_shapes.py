"""A figure's shapes as PDF operators."""

from functools import cache

from freebody.figures.primitives import COLOURS, DASHES, Circle, Figure, Shape, Style, painted_runs

POINTS_PER_MM = 72 / 25.4
_BEZIER_ARM = 0.5523  # of a quarter circle, in radii
_QUARTER = (complex(1, _BEZIER_ARM), complex(_BEZIER_ARM, 1), 1j)
_CIRCLE = (1, *(way * point for way in (1, 1j, -1, -1j) for point in _QUARTER))
_POINT = "%.2f %.2f "


def shape_operators(figure: Figure) -> str:
    """In mm from the figure's own origin. They change the graphics state, so they belong between q and Q."""
    # One call formats all the numbers, which is far quicker than a call for each.
    forms = [f"{POINTS_PER_MM:.5f} 0 0 {POINTS_PER_MM:.5f} 0 0 cm 4 M\n"]
    points: list[complex] = []
    for style, shapes in painted_runs(figure):
        before, after = _paint(style)
        forms.append(before)
        for shape in shapes:
            forms.append(_outline(shape, points))
        forms.append(after)
    return "".join(forms) % tuple([number for point in points for number in (point.real, point.imag)])


def _outline(shape: Shape, points: list[complex]) -> str:
    """With gaps for the points, which it adds to `points`."""
    if isinstance(shape, Circle):
        points += [shape.centre + shape.radius * point for point in _CIRCLE]
        return f"{_POINT}m\n" + f"{_POINT * 3}c\n" * 4 + "h\n"
    points += shape.points
    return f"{_POINT}m\n" + f"{_POINT}l\n" * (len(shape.points) - 1) + ("h\n" if shape.closed else "")


@cache
def _paint(style: Style) -> tuple[str, str]:
    """The operators before the outlines, and after them."""

    def rgb(colour: str | None) -> str:
        return " ".join(f"{round(part / 255, 4):g}" for part in bytes.fromhex(COLOURS[colour or "ink"]))

    dash = " ".join(map(str, DASHES[style.dash]))
    pen = f"{rgb(style.fill)} rg {rgb(style.stroke)} RG {style.width:.2f} w {2 * style.square_ends} J [{dash}] 0 d\n"
    return pen, "B\n" if style.fill and style.stroke else "f\n" if style.fill else "S\n" if style.stroke else "n\n"
