"""The corners of a kern that lie off the section's vertical axis of symmetry."""

from dataclasses import replace

from freebody.conventions.axes import section_axes
from freebody.methods.sections.first_moments import layers
from freebody.methods.sections.parallel_axes import Upright, about_axis_of_symmetry, section_rows
from freebody.methods.sections.shapes import BuiltUp
from freebody.problems.kit import NUMBER, SIZE, ZERO, Problem, collect, message, same


def side_corners(p: Problem, shape: BuiltUp, table: Upright) -> None:
    """Add I_y and the corners beside the axis, for a rectangle, T, I, channel or box."""
    # The table for the horizontal axis may have joined two webs, which lie apart here.
    I_y, _ = about_axis_of_symmetry(p, shape.section, replace(table, rows=section_rows(shape.section)), shape.width / 2)
    axes = section_axes()
    widths = [width for _, _, width in layers(shape.section)]
    bottom, top = widths[0], widths[-1]
    tapers = shape.kind in ("T", "I") and not same(bottom, top)
    p.explain(
        axes.say(
            message(
                "**Width of the kern.** Stretch a band round the section. Each straight side of it, taken as the "
                "neutral axis, gives one corner of the kern. The upright sides lie $x_s$ from the axis of symmetry. "
                r"They give the corners level with the centroid, $e_\mathrm{side}$ to its left and right."
            )
        )
    )
    x_s = p.step("x_s", shape.width / 2, SIZE, tex=axes.tex("x_{s}"), show="numbers")
    p.step("e_side", I_y / (table.A * x_s), SIZE, tex=r"e_{\mathrm{side}}")
    if not tapers:
        return
    p.explain(
        axes.either(
            message(
                "The band's sloping side on the right runs from the section's narrow end, at $(x_n, y_n)$, to the "
                r"inner edge of the wide flange, at $(x_s, y_s)$. It is the line $x = x_0 + m (y - \bar y)$."
            ),
            message(
                "The band's sloping side on the left runs from the section's narrow end, at $y_n$ and the height "
                "$a_n$, to the inner edge of the wide flange, at $y_s$ and the height $a_s$. It is the line "
                "$y = y_0 - m z$."
            ),
        )
    )
    start, end = (ZERO, collect(shape.height - shape.t_f)) if bottom < top else (shape.height, shape.t_f)
    x_n = p.step("x_n", (bottom if bottom < top else top) / 2, SIZE, tex=axes.tex("x_{n}"), show="numbers")
    y_n = p.step("y_n", start, SIZE, tex=f"{axes.height}_{{n}}", show="numbers")
    y_s = p.step("y_s", end, SIZE, tex=f"{axes.height}_{{s}}", show="numbers")
    m = p.step("m", (x_s - x_n) / (y_s - y_n), NUMBER)
    x_0 = p.step("x_0", x_n + m * (table.y_bar - y_n), SIZE, tex=axes.tex("x_{0}"))
    p.explain(
        axes.either(
            message(
                "Let the force act a distance $e_x$ to the left of the centroid, and a distance $e_y$ above it. At a "
                r"point $(x, y)$ it causes the stress $-F/A + F e_x x/I_y - F e_y (y - \bar y)/I$. This is zero all "
                "along that side for the following corner. Its mirror image is the last corner."
            ),
            message(
                "Let the force act at $y = e_y$ and $z = e_z$. At a point $(y, z)$ it causes the stress "
                "$-F/A - F e_y y/I_z - F e_z z/I_y$. This is zero all along that side for the following corner. "
                "Its mirror image is the last corner."
            ),
        )
    )
    e_x = p.step("e_x", axes.sense * I_y / (table.A * x_0), SIZE, tex=axes.tex("e_{x}"))
    e_y = p.step("e_y", axes.sense * m * table.Ix / (table.A * x_0), SIZE, tex=axes.tex("e_{y}"))
    p.draft.count_in(axes.sense, e_x, e_y)
