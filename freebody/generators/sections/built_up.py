from functools import cache

from freebody.figures.section import dimensioned
from freebody.figures.section_stress import with_centroid
from freebody.generators.sections._shapes import SYMMETRIC, block_sizes, built_up
from freebody.generators.sections._sizes import FINE, size_near
from freebody.mechanics.section import Circle, Section
from freebody.mechanics.section_analysis import analyse
from freebody.methods.parallel_axes import parallel_axes, section_rows
from freebody.problems.kit import (
    FIRST_MOMENT,
    SECOND_MOMENT,
    SIZE,
    Problem,
    collect,
    generator,
    largest,
    smallest,
    total,
)


@generator("sections/built-up", level=1, minutes=18)
def built_up_section(p: Problem) -> None:
    """Properties of a built-up section."""
    sizes = block_sizes(p)
    shape = built_up(p, sizes, ["T", "I", "channel", "box", "cross"])
    d = size_near(p, "d", sizes.t_f, 0.5, 0.72, FINE)
    hole = Circle(sizes.b / 2, collect(shape.joint + shape.side * sizes.t_f / 2), d, hole=True, name="round hole")
    section = Section([*shape.section.pieces, hole])
    solved = cache(lambda: analyse(section, exact=False))

    p.text("A round hole runs along a bar with the {shape} shown. " + SYMMETRIC, shape=shape.name)
    p.figure(lambda: dimensioned(section, size=56))

    r = parallel_axes(p, section)
    p.require(abs(r.y_bar - shape.height / 2) > 0.025 * shape.height, "the centroid is clearly off mid-depth")
    without_hole = r.A - r.rows[-1].A
    p.ask_for(
        r.A,
        "Area of the section.",
        mistakes={
            "The round hole was not taken away.": without_hole,
            "The hole's diameter was used as its radius.": without_hole + 4 * r.rows[-1].A,
        },
        check=lambda: solved().area,
    )
    text = "Height of the centroid above the bottom edge."
    p.ask_for(r.y_bar, text, mistakes=r.centroid_slips(shape.height), check=lambda: solved().y_bar)
    text = "Second moment of area about the horizontal axis through the centroid."
    p.ask_for(r.Ix, text, points=2, mistakes=r.slips, check=lambda: solved().Ix)
    p.diagram(lambda: with_centroid(section, r.y_bar))

    c = p.step(
        "c",
        largest(r.y_bar, shape.height - r.y_bar),
        SIZE,
        why="**Section modulus.** The fibre farthest from the centroid, at a distance $c$, gives the smaller one.",
        show="numbers",
    )
    p.ask(
        "S",
        r.Ix / c,
        FIRST_MOMENT,
        "The smaller of the two elastic section moduli for that axis.",
        mistakes={
            "The nearer edge was used; the farther one gives the smaller modulus.": r.Ix
            / smallest(r.y_bar, shape.height - r.y_bar),
            "Half the depth was used, but the centroid is not at mid-depth.": 2 * r.Ix / shape.height,
        },
        check=lambda: min(solved().moduli),
    )

    rows = section_rows(section)
    arms = [collect(row.x - sizes.b / 2) for row in rows]
    p.ask(
        "I_y",
        total(
            row.Iy + row.A * (arm if arm > 0 else -arm) ** 2 if arm else row.Iy
            for row, arm in zip(rows, arms, strict=True)
        ),
        SECOND_MOMENT,
        "Second moment of area about the vertical axis of symmetry.",
        why="**Vertical axis.** Width and height swap roles. Only a piece off that axis has a parallel-axis term.",
        show="numbers",
        check=lambda: solved().Iy,
    )
