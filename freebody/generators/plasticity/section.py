from functools import cache

from freebody.conventions.axes import section_axes
from freebody.figures.primitives import DASHED, Figure
from freebody.figures.sections.section import dimensioned
from freebody.figures.sections.section_stress import normal_stress, plastic_ordinates, plastic_stress, with_centroid
from freebody.figures.words import word
from freebody.mechanics.sections.section_analysis import analyse
from freebody.methods.sections.distributions import offer_distribution
from freebody.methods.sections.first_moments import first_moment, halving_level, layers, tabulate_layers
from freebody.methods.sections.parallel_axes import centroid_mistakes, inertia_mistakes, parallel_axes
from freebody.methods.sections.shapes import PLATES, built_up
from freebody.problems.kit import *

_STEEL = message(
    "The steel is elastic and perfectly plastic, and yields at {sigma_Y=} in both tension and compression. Nothing "
    "buckles."
)
_NEARER_EDGE = message("The nearer edge was used; the farther one yields first.")
_AT_CENTROID = message("The plastic neutral axis halves the area; it does not pass through the centroid.")
_AT_JOINT = message("The axis was put where the flange meets the web, but the areas must be equal.")
_ABOUT_CENTROID = message("The first moments were taken about the centroid.")


@generator("plasticity/section", level=2, minutes=25, revision=2)
def plastic_section(p: Problem) -> None:
    """Plastic moment of a section.

    Asks for the centroid, the second moment of area and the moment at first yield, and then for the plastic neutral
    axis, modulus and moment, and the shape factor. Heights count from the bottom edge.
    """
    # With one flange the shape factor is always near 1.8, so most draws have two.
    if p.choose("flanges", [1, 2, 2, 2], about="number of flanges") == 2:
        shape = built_up(p, PLATES, ["I"])
    else:
        shape = built_up(p, PLATES, ["cross"], set_only={"T": 20, "channel": 20, "rectangle": 10})
    section, h = shape.section, shape.height
    sigma_Y = p.material(p.choose("steel", ["steel", "high-strength steel"], about="grade of steel")).yield_stress
    solved = cache(lambda: analyse(section, exact=False))
    axes = section_axes()

    p.text(sentences(message("A beam bends about the horizontal axis."), shape.told, axes.told, _STEEL))
    p.figure(lambda: dimensioned(section, size=48))

    r = parallel_axes(p, shape.with_webs_joined)
    text = message("Height of the elastic neutral axis above the bottom edge.")
    p.ask_for(r.y_bar, text, possible=(0, h), mistakes=centroid_mistakes(r, h), check=lambda: solved().y_bar)
    text = message("Second moment of area about that axis.")
    p.ask_for(r.Ix, text, points=2, possible=(0, None), mistakes=inertia_mistakes(r), check=lambda: solved().Ix)
    tabulate_layers(p, section)
    why = message("**First yield.** It comes at the edge farthest from the centroid, a distance $c$ away.")
    c = p.step("c", largest(r.y_bar, h - r.y_bar), SIZE, why=why, show="numbers")
    M_Y = p.ask_for(
        # Beside an axis y, M_Y would pass for the bending moment M_y.
        p.step("M_Y", sigma_Y * r.Ix / c, MOMENT, tex=axes.either("M_{Y}", "M_{el}")),
        message("Magnitude of the moment at first yield."),
        possible=(0, None),
        mistakes=[Mistake("nearer_edge", _NEARER_EDGE, sigma_Y * r.Ix / smallest(r.y_bar, h - r.y_bar))],
        check=lambda: float(sigma_Y) / max(map(abs, solved().stress_range(Mx=1))),
    )

    level = halving_level(section, r.A, r.rows)
    low, high, width = next(layer for layer in layers(section) if level <= layer[1])
    why = message(
        "**Plastic neutral axis.** Tension and compression must balance, so this axis halves the area. Fill the "
        "section from the bottom: $A/2$ is reached between the heights {low} and {high}, where the width is {width}. "
        "Divide the area still lacking by that width.",
        low=low,
        high=high,
        width=width,
    )
    y_p = p.ask_for(
        p.step("y_p", level, SIZE, why=why, tex=f"{axes.height}_{{p}}", show="numbers"),
        message("Height of the plastic neutral axis above the bottom edge."),
        points=2,
        possible=(0, h),
        mistakes=[Mistake("axis_at_centroid", _AT_CENTROID, r.y_bar), Mistake("axis_at_joint", _AT_JOINT, shape.joint)],
        check=lambda: solved().plastic_axis,
    )
    p.prefer(abs(y_p - r.y_bar) > 0.04 * r.y_bar, "the two neutral axes clearly differ")
    p.prefer(not same(y_p, shape.joint), "the plastic axis lies within a piece")

    def stresses() -> Figure:
        if same(y_p, r.y_bar):
            drawing = with_centroid(section, axes.tex(r"\bar y = y_p"))
        else:
            drawing = with_centroid(section, axes.tex(r"\bar y")).level(y_p, axes.tex("y_p"), DASHED)
        normal_stress(drawing, p.unit(STRESS), Mx=M_Y, name=word(message("first yield")))
        return plastic_stress(drawing, sigma_Y, p.unit(STRESS)).finish()

    p.explain(
        message(
            r"These are the stresses under a sagging moment. At first yield their size is $\sigma_Y/c$ times the "
            "distance from the centroid."
        )
    )
    p.diagram(stresses)
    why = message(
        "**Plastic moment.** Add the first moments about that axis of the areas above it, $Q_1$, and below it, $Q_2$. "
        "A rectangle gives its area times its centre's distance, which is $b t^2/2$ if it reaches a depth $t$ from "
        "the axis."
    )
    Q_1, Q_2 = (first_moment(section, y_p, side, rows=r.rows) for side in (1, -1))
    above = p.step("Q_above", Q_1, FIRST_MOMENT, why=why, tex="Q_1", show="numbers")
    below = p.step("Q_below", Q_2, FIRST_MOMENT, tex="Q_2", show="numbers")
    Z = p.ask_for(
        p.step("Z", above + below, FIRST_MOMENT),
        message("Plastic section modulus."),
        points=2,
        possible=(0, None),
        mistakes=[Mistake("about_centroid", _ABOUT_CENTROID, 2 * first_moment(section, r.y_bar, -1))],
        check=lambda: solved().plastic_modulus,
    )
    M_p = p.step("M_p", sigma_Y * Z, MOMENT)
    text = message("Magnitude of the fully plastic moment.")
    p.ask_for(M_p, text, possible=(0, None), check=lambda: float(sigma_Y) * solved().plastic_modulus)
    p.ask_for(
        p.step("f", M_p / M_Y, NUMBER),
        message("Shape factor."),
        possible=(1, None),
        mistakes=[Mistake("ratio_inverted", message("The ratio was turned upside down."), M_Y / M_p)],
        check=lambda: solved().plastic_modulus / min(solved().moduli),
    )

    p.offer(r.A, message("Area of the section."), possible=(0, None), check=lambda: solved().area)
    offer_distribution(
        p,
        message("Sketch the stress over the depth under the fully plastic sagging moment, tension positive."),
        section,
        lambda: plastic_ordinates(section, sigma_Y),
        symbol=r"\sigma",
        kind=STRESS,
        rubric=[
            message("Two uniform blocks of {stress}, with tension below and compression above.", stress=sigma_Y),
            message("The stress jumps at {height} above the bottom edge.", height=y_p),
        ],
        uses=[y_p],
    )
    p.offer_why(
        message("Why need the plastic neutral axis not pass through the centroid?"),
        answer=message(
            "The normal force is zero. A linear stress then needs equal first moments on both sides of the axis, but "
            "a uniform one needs equal areas."
        ),
        rubric=[message("Tension and compression balance."), message("A uniform stress needs equal areas.")],
    )
