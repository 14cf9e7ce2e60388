"""The hand methods and the figure of a section, for shapes that no generator draws."""

import numpy as np
import pytest

from freebody.figures.sections.section import dimensioned
from freebody.mechanics.sections import section as shapes
from freebody.mechanics.sections.section import Disc, Polygon, Rectangle, Section
from freebody.mechanics.sections.section_analysis import analyse
from freebody.methods.sections.first_moments import first_moment, halving_level
from freebody.methods.sections.parallel_axes import parallel_axes_both
from freebody.problems.problem import Problem
from freebody.quantities.algebra.linear import linear_terms

OF_RECTANGLES = {
    "rectangle": lambda b, h, t, w: shapes.rectangle(b, h),
    "I": shapes.i_section,
    "T": shapes.tee,
    "channel": shapes.channel,
    "box": shapes.box,
    "angle": lambda b, h, t, w: shapes.angle(b, h, t),
    "notched": lambda b, h, t, w: Section([Rectangle(0, 0, b, h), Rectangle(w, 0, 4 * t, b, hole=True)]),
}
SHAPES = OF_RECTANGLES | {
    "circle": lambda b, h, t, w: shapes.circle(b),
    "tube": lambda b, h, t, w: shapes.tube(b, t),
    "pierced triangle": lambda b, h, t, w: Section(
        [Polygon([(0, 0), (0, h), (b, 0)]), Disc(2 * t, 3 * t, 2 * w, hole=True)]
    ),
}


def drawn(name):
    p = Problem("test")
    sizes = [p.given(*pair) for pair in (("b", "160 mm"), ("h", "240 mm"), ("t", "20 mm"), ("w", "12 mm"))]
    return p, sizes, SHAPES[name](*sizes)


@pytest.mark.parametrize("name", SHAPES)
def test_the_table_agrees_with_the_solver(name):
    p, _, section = drawn(name)
    r, s = parallel_axes_both(p, section), analyse(section, exact=False)
    found = [float(step) for step in (r.A, r.x_bar, r.y_bar, r.Ix, r.Iy, r.Ixy)]
    assert found == pytest.approx([s.area, s.x_bar, s.y_bar, s.Ix, s.Iy, s.Ixy], rel=1e-9, abs=1e-16)


@pytest.mark.parametrize("name", OF_RECTANGLES)
def test_the_plastic_modulus_agrees_with_the_solver(name):
    p, _, section = drawn(name)
    axis, s = halving_level(section, parallel_axes_both(p, section).A), analyse(section, exact=False)
    modulus = first_moment(section, axis, 1) + first_moment(section, axis, -1)
    assert [float(axis), float(modulus)] == pytest.approx([s.plastic_axis, s.plastic_modulus], rel=1e-9)


@pytest.mark.parametrize("name", SHAPES)
def test_the_figure_gives_every_size_with_no_label_touching_anything(name):
    _, sizes, section = drawn(name)
    figure = dimensioned(section).finish()
    used = {var for piece in section.pieces for size in shapes.scalars(piece) for var in getattr(size, "variables", [])}
    shown = [[float(linear_terms(value.tree).get(size.tree, 0)) for size in sizes] for value in figure.shows]
    assert np.linalg.matrix_rank(shown) == len(used)
    assert not figure.collisions
