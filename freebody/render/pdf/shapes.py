"""A figure's shapes as PDF operators."""

from functools import cache
from weakref import WeakKeyDictionary

from freebody.figures.primitives import COLOURS, DASHES, Circle, Figure, Style, painted_runs

POINTS_PER_MM = 72 / 25.4
# Whole numbers are written much faster than decimals, so the operators count in hundredths of a millimetre.
_STEPS_PER_MM = 100
_SCALE = POINTS_PER_MM / _STEPS_PER_MM
_BEZIER_ARM = 0.5523  # of a quarter circle, in radii
_QUARTER = (complex(1, _BEZIER_ARM), complex(_BEZIER_ARM, 1), 1j)
_CIRCLE = (1, *(way * point for way in (1, 1j, -1, -1j) for point in _QUARTER))
_CIRCLE_OUTLINE = "%d %d m\n" + "%d %d %d %d %d %d c\n" * 4 + "h\n"
# A solution repeats the paper's figures.
_WRITTEN = WeakKeyDictionary[Figure, str]()


def shape_operators(figure: Figure) -> str:
    """They draw around the figure's own origin, and belong between q and Q."""
    if (operators := _WRITTEN.get(figure)) is None:
        operators = _WRITTEN[figure] = _operators(figure)
    return operators


def _operators(figure: Figure) -> str:
    # Only a process that prints needs NumPy.
    import numpy as np

    forms = [f"{_SCALE:.7f} 0 0 {_SCALE:.7f} 0 0 cm 4 M\n"]
    points: list[complex] = []
    for style, shapes in painted_runs(figure):
        before, after = _paint(style)
        forms.append(before)
        for shape in shapes:
            if isinstance(shape, Circle):
                points += [shape.centre + shape.radius * point for point in _CIRCLE]
                forms.append(_CIRCLE_OUTLINE)
            else:
                points += shape.points
                forms.append(_path_outline(len(shape.points), shape.closed))
        forms.append(after)
    return "".join(forms) % tuple((np.array(points, complex).view(float) * _STEPS_PER_MM).astype(int).tolist())


@cache
def _path_outline(points: int, is_closed: bool) -> str:
    return "%d %d m\n" + "%d %d l\n" * (points - 1) + ("h\n" if is_closed else "")


@cache
def _paint(style: Style) -> tuple[str, str]:
    """The operators before the outlines, and after them."""

    def rgb(colour: str | None) -> str:
        return " ".join(f"{round(part / 255, 4):g}" for part in bytes.fromhex(COLOURS[colour or "ink"]))

    width, *dash = (f"{length * _STEPS_PER_MM:.0f}" for length in (style.width, *DASHES[style.dash]))
    pen = f"{rgb(style.fill)} rg {rgb(style.stroke)} RG {width} w {2 * style.square_ends} J [{' '.join(dash)}] 0 d\n"
    return pen, "B\n" if style.fill and style.stroke else "f\n" if style.fill else "S\n" if style.stroke else "n\n"
