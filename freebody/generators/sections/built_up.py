from functools import cache

from freebody.conventions.axes import section_axes
from freebody.figures.sections.section import SectionSketch
from freebody.figures.sections.section_stress import with_centroid
from freebody.mechanics.sections.section import Disc, Section
from freebody.mechanics.sections.section_analysis import analyse
from freebody.methods.sections.parallel_axes import (
    about_axis_of_symmetry,
    centroid_mistakes,
    inertia_mistakes,
    parallel_axes,
)
from freebody.methods.sections.shapes import BLOCKS, BuiltUp, built_up, tell_depth
from freebody.methods.sections.sizes import FINE, size_near
from freebody.problems.kit import *

_SOLID = message("The round holes were not taken away.")


@generator("sections/built-up", level=1, minutes=18, revision=3)
def built_up_section(p: Problem) -> None:
    """Properties of a built-up section.

    Asks for the area, the centroid, the second moments about both centroidal axes, and an edge's section modulus.
    Every shape but the solid T has two round holes.
    """
    shape = built_up(p, BLOCKS, ["I", "channel", "cross"], set_only={"T": 15, "box": 15, "solid T": 10})
    h, holes = shape.height, _holes(p, shape)
    section = Section([*shape.section.pieces, *holes])
    solved = cache(lambda: analyse(section, exact=False))
    axes = section_axes()

    p.text(sentences(_where_pierced(shape) if holes else "", shape.told, axes.told))
    p.figure(lambda: SectionSketch(section, width=56, height=56).dimensions(circle_levels=False).caption())

    r = parallel_axes(p, section)
    p.prefer(abs(r.y_bar - h / 2) > 0.025 * h, "the centroid is clearly off mid-depth")
    count = len(shape.section.pieces)
    plates, cut_out = r.rows[:count], total(row.A for row in r.rows[count:])
    solid_y = total(row.A * row.y for row in plates) / (r.A - cut_out)
    solid_I = total(row.Ix + row.A * (row.y - solid_y) ** 2 for row in plates)
    p.ask_for(
        r.A,
        message("Area of the section."),
        possible=(0, None),
        mistakes=[
            Mistake("holes_left_out", _SOLID, r.A - cut_out),
            Mistake("diameter_for_radius", message("The holes' diameter was used as their radius."), r.A + 3 * cut_out),
        ],
        check=lambda: solved().area,
    )
    text = message("Height of the centroid above the bottom edge.")
    mistakes = [Mistake("holes_left_out", _SOLID, solid_y), *centroid_mistakes(r, h)]
    p.ask_for(r.y_bar, text, possible=(0, h), mistakes=mistakes, check=lambda: solved().y_bar)
    text = message("Second moment of area about the horizontal axis through the centroid.")
    mistakes = [Mistake("holes_left_out", _SOLID, solid_I), *inertia_mistakes(r)]
    p.ask_for(r.Ix, text, points=2, possible=(0, None), mistakes=mistakes, check=lambda: solved().Ix)
    p.diagram(lambda: with_centroid(section, r.y_bar))

    def to_edge(centroid: Expr) -> Expr:
        return h - centroid if shape.side > 0 else centroid

    p.explain(message("**Section modulus.** The edge in question lies a distance $c$ from the centroid."))
    if shape.side > 0:
        tell_depth(p, shape.section)
    c = p.step("c", to_edge(r.y_bar), SIZE, show="numbers")
    top = message("Elastic section modulus about that axis, for the top edge.")
    bottom = message("Elastic section modulus about that axis, for the bottom edge.")
    p.ask(
        "S",
        r.Ix / c,
        FIRST_MOMENT,
        top if shape.side > 0 else bottom,
        possible=(0, None),
        mistakes=[
            Mistake("holes_left_out", _SOLID, solid_I / to_edge(solid_y)),
            Mistake("wrong_edge", message("The distance to the other edge was used."), r.Ix / (h - c)),
            Mistake(
                "half_depth_used",
                message("Half the depth was used, but the centroid is not at mid-depth."),
                2 * r.Ix / h,
            ),
        ],
        check=lambda: 1 / abs(solved().stress(shape.width / 2, h if shape.side > 0 else 0, Mx=1)),
    )

    I_y, shares = about_axis_of_symmetry(p, section, r, shape.width / 2)
    text = message("Second moment of area about the vertical axis of symmetry.")
    mistakes = [Mistake("holes_left_out", _SOLID, total(shares[:count]))]
    p.ask_for(I_y, text, possible=(0, None), mistakes=mistakes, check=lambda: solved().Iy)

    def ask_gyration(pen: Problem) -> None:
        pen.ask(
            "r_x",
            sqrt(r.Ix / r.A),
            SIZE,
            message("Radius of gyration about the horizontal axis through the centroid."),
            why=message("**Radius of gyration.** All the area at this distance would give the same second moment."),
            tex=axes.tex("r_{x}"),
            possible=(0, h),
            check=lambda: (solved().Ix / solved().area) ** 0.5,
        )

    p.extra(ask_gyration)
    p.offer_why(
        message("Where would a hole reduce the second moment about the horizontal axis least, and why?"),
        answer=message(
            "On that axis. A hole takes away its own second moment, and its area times the square of its distance "
            "from the axis. There the distance is zero."
        ),
        rubric=[message("On the axis through the centroid."), message("The parallel-axis term vanishes there.")],
    )


def _holes(p: Problem, shape: BuiltUp) -> list[Disc]:
    """Two in the main flange, one each side of the axis of symmetry."""
    if p.draft.choices["shape"] == "solid T":
        return []
    d = size_near(p, "d", shape.t_f, 0.6, 0.76, FINE, about="diameter of the holes")
    s = size_near(p, "s", shape.b, 0.5, 0.64, about="distance between the holes")
    p.require(d < shape.t_f and d < s < shape.b - d, "two separate holes within the flange", but="they do not fit")
    level = collect(shape.joint + shape.side * shape.t_f / 2)
    return [Disc(collect((shape.width + way * s) / 2), level, d, hole=True, name="round hole") for way in (-1, 1)]


def _where_pierced(shape: BuiltUp) -> Text:
    if shape.kind == "cross":
        return message("Two round holes run along a bar, with their centres at mid-thickness of its arms.")
    if shape.side > 0:
        return message("Two round holes run along a bar, with their centres at mid-thickness of its top flange.")
    return message("Two round holes run along a bar, with their centres at mid-thickness of its bottom flange.")
