"""The transformed section of a beam of two materials."""

from freebody.conventions.axes import section_axes
from freebody.figures import symbols
from freebody.figures.primitives import CENTRE_LINE, DARK, SOLID, THIN
from freebody.figures.scene import DOWN, LEFT, RIGHT, Scene
from freebody.figures.sections.section_stress import NEUTRAL_AXIS
from freebody.mechanics.sections.section import Rectangle, Section
from freebody.mechanics.structures.structure import stand_in
from freebody.messages import message
from freebody.quantities.expr import Var, expr, same
from freebody.quantities.printing import value_tex
from freebody.quantities.units import Unit

_WIDTH, _HEIGHT, _LINE = 62.0, 34.0, 4.6  # mm


def transformed(section: Section, n: Var, y_bar: float, shown_in: Unit) -> Scene:
    """A stack of rectangles, in which those unlike the first are n times as wide.

    True widths would leave a sliver, so they are drawn by their square roots.
    """
    scene = Scene(message("The transformed section, in which the stiffer material is made wider."))
    pieces = sorted((one for one in section.pieces if isinstance(one, Rectangle)), key=lambda one: stand_in(one.y))
    stiff = [not same(piece.E, section.pieces[0].E) for piece in pieces]
    widths = [n * piece.width if widened else expr(piece.width) for piece, widened in zip(pieces, stiff, strict=True)]
    scale = _HEIGHT / stand_in(pieces[-1].y + pieces[-1].height)
    right, label_level = _WIDTH / 2, -_LINE
    for piece, width, widened in zip(pieces, widths, stiff, strict=True):
        half = right * float(width / max(widths)) ** 0.5
        low, high = stand_in(piece.y) * scale, stand_in(piece.y + piece.height) * scale
        scene.rectangle(complex(-half, low), complex(half, high), DARK if widened else SOLID)
        size = value_tex(width, shown_in, 4)
        caption = rf"n \times {value_tex(expr(piece.width), shown_in)} = {size}" if widened else size
        label_level = max((low + high) / 2, label_level + _LINE)
        edge, end = complex(half, (low + high) / 2), complex(right + 7, label_level)
        scene.line(edge, complex(right + 2, edge.imag), end, style=THIN)
        scene.label(message("width ${width}$", width=caption), end, RIGHT, points=8.5)
    axis, left = y_bar * scale, -right - 4
    scene.line(complex(left - 3, axis), complex(right * 0.8, axis), style=CENTRE_LINE)
    scene.line(complex(left - 1.2, 0), complex(-1, 0), style=THIN)
    scene.label(NEUTRAL_AXIS, complex(left - 3, axis), LEFT)
    symbols.dimension(scene, complex(left, 0), complex(left, axis), section_axes().tex(r"\bar y"), side=LEFT)
    scene.label(message("transformed section (widths not to scale)"), 0j, DOWN, gap=3, points=8.5)
    return scene
