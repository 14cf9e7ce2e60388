from functools import cache

from freebody.conventions.axes import section_axes
from freebody.figures.sections.section import dimensioned
from freebody.figures.sections.section_stress import (
    loaded_end,
    normal_ordinates,
    normal_stress,
    side_view,
    with_edge_distances,
    with_kern,
)
from freebody.mechanics.sections.section import layout_of
from freebody.mechanics.sections.section_analysis import analyse
from freebody.methods.limits import require_load
from freebody.methods.sections.distributions import offer_distribution
from freebody.methods.sections.kern import side_corners
from freebody.methods.sections.parallel_axes import parallel_axes
from freebody.methods.sections.shapes import (
    BLOCKS,
    CENTROIDAL_INERTIA,
    ask_centroid_and_inertia,
    built_up,
    tell_depth,
    tell_edge_coordinates,
)
from freebody.methods.sections.sizes import round_near, size_near
from freebody.problems.kit import *

_WRONG_EDGE = message("The edge on the force's own side was used; tension starts at the opposite edge.")


@generator("bending/eccentric", level=2, minutes=25, revision=3)
def eccentric(p: Problem) -> None:
    """Eccentric compression and the kern.

    Asks for the centroid, I, the stresses at both edges (tension positive), and both ends of the kern.
    """
    shape = built_up(p, BLOCKS, ["T", "channel", "box"], set_only={"I": 28, "rectangle": 16})
    section, h, middle = shape.section, shape.height, shape.width / 2
    axes = section_axes()
    about = "shares of the height between which F acts, unless y_F is set"
    low, high = p.choose("force", [(0.12, 0.3), (0.7, 0.92)], about=about)
    y_F = size_near(
        p, "y_F", h, low, high, tex=f"{axes.height}_{{F}}", about="height of the force above the bottom edge"
    )
    p.require(y_F <= h, "the force to act on the end plate", but="it passes above it")
    p.prefer(all(abs(float(y_F) - y) > 1e-9 for y in layout_of(section).levels), "the force is not level with an edge")
    F = round_near(p, "F", p.constant("1 MPa") * shape.b * h, 1, 4, FORCE, about="compressive force")
    require_load(p, F)
    solved = cache(lambda: analyse(section, exact=False))

    loaded = axes.say(
        message(
            "The force $F$ is parallel to the bar and acts in its vertical plane of symmetry, $y_F$ above the bottom "
            "edge. Neglect the bar's weight and its deflection, and consider a section away from its ends."
        )
    )
    p.text(
        sentences(
            message("A short, linear elastic bar is compressed through a rigid end plate."),
            shape.told,
            axes.told,
            loaded,
        )
    )
    p.figure(lambda: side_view(dimensioned(section, size=36), y_F, F, y_F))

    r = parallel_axes(p, shape.with_webs_joined)
    p.prefer(abs(y_F - r.y_bar) > 0.12 * h, "the force is clearly eccentric")
    ask_centroid_and_inertia(p, shape, r, solved, CENTROIDAL_INERTIA)

    p.explain(
        axes.say(
            message(
                "**Stresses.** The force acts $e$ above the centroid. Moved there, it brings a moment $M$, which "
                "compresses the top if it is positive. The top edge lies $c$ above the centroid, and the bottom edge "
                r"$\bar y$ below."
            )
        )
    )
    p.diagram(lambda: loaded_end(float(r.y_bar / h), float(y_F / h)))
    e = p.step("e", y_F - r.y_bar, SIZE)
    M = p.step("M", F * e, Kind("kN*m", "kip*in"))
    tell_edge_coordinates(p)
    tell_depth(p, section)
    c = p.step("c", h - r.y_bar, SIZE, show="numbers")
    uniform = p.step("sigma_N", -(F / r.A), STRESS)

    def ask_stress(name: str, text: Text, level: Expr, bending: Expr) -> Var:
        stress = p.ask(
            name,
            uniform + bending,
            STRESS,
            text,
            sense="tension",
            mistakes=[
                Mistake(
                    "axial_stress_left_out", message("The uniform stress from the axial force was left out."), bending
                ),
                Mistake(
                    "bending_sign_reversed", message("The bending stress was given the wrong sign."), uniform - bending
                ),
                Mistake(
                    "eccentricity_from_mid_depth",
                    message("The eccentricity was measured from mid-depth."),
                    uniform + bending * (y_F - h / 2) / e,
                ),
            ],
            check=lambda: solved().stress(middle, level, **solved().eccentric(-F, middle, y_F)),
        )
        p.prefer(-0.3 * uniform < abs(stress) < p.constant("60 MPa"), "the stresses are moderate, and clear of zero")
        return stress

    top = ask_stress("sigma_top", message("Normal stress at the top edge, tension positive."), h, -(M * c / r.Ix))
    text = message("Normal stress at the bottom edge, tension positive.")
    bottom = ask_stress("sigma_bottom", text, ZERO, M * r.y_bar / r.Ix)

    def ask_kern(name: str, text: Text, far: Expr, near: Expr, sense: int) -> None:
        p.ask(
            f"e_{name}",
            r.Ix / (r.A * far),
            SIZE,
            text,
            tex=rf"e_{{\mathrm{{{name}}}}}",
            possible=(0, h),
            mistakes=[
                Mistake("wrong_edge", _WRONG_EDGE, r.Ix / (r.A * near)),
                Mistake("middle_third_rule", message("The middle-third rule holds only for a rectangle."), h / 6),
            ],
            check=lambda: abs(solved().kern_point(0, sense)[1] - solved().y_bar),
        )

    p.explain(
        axes.say(
            message(
                "**Kern.** As the force moves up, tension starts at the bottom edge when "
                r"$-F/A + F e_\mathrm{up} \bar y/I = 0$. As it moves down, tension starts at the top edge when "
                r"$-F/A + F e_\mathrm{down} c/I = 0$."
            )
        )
    )
    text = message("Largest distance above the centroid at which $F$ could act without causing tension.")
    ask_kern("up", text, r.y_bar, c, -1)
    text = message("Largest distance below the centroid at which $F$ could act without causing tension.")
    ask_kern("down", text, c, r.y_bar, 1)
    p.explain(message("These are the highest and the lowest point of the kern."))
    side_corners(p, shape, r)
    p.diagram(
        lambda: normal_stress(
            with_edge_distances(with_kern(section).point("F", middle, y_F, "load")), p.unit(STRESS), N=-F, Mx=M
        )
    )

    text = message("Bending moment about the centroid, positive if it compresses the top.")
    p.offer(M, text, positive="sagging", check=lambda: solved().eccentric(-F, middle, y_F)["Mx"])
    offer_distribution(
        p,
        message("Draw the normal stress over the depth, tension positive, and write in its values at both edges."),
        section,
        lambda: normal_ordinates(section, N=-F, Mx=M),
        symbol=r"\sigma",
        kind=STRESS,
        rubric=[
            message("**Shape.** One straight line, whatever the width does."),
            message("**Centroid.** The stress there is {sigma_N}, not zero."),
            message("**Edges.** {sigma_top} at the top, and {sigma_bottom} at the bottom."),
        ],
        uses=[top, bottom],
    )
    p.offer_why(
        message("Why does the kern not depend on the size of $F$?"),
        answer=message(
            "At the kern's edge the uniform stress and the bending stress cancel. Both are proportional to $F$, so "
            "it drops out."
        ),
        rubric=[
            message("At the kern's edge, the stress at the far edge is zero."),
            message("Both stresses are proportional to $F$."),
        ],
    )
