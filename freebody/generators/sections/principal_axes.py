from functools import cache

from freebody.conventions.axes import section_axes
from freebody.figures.sections.section import SectionSketch
from freebody.mechanics.sections.section import Rectangle, Section, angle, flipped, mirrored
from freebody.mechanics.sections.section_analysis import analyse
from freebody.methods.sections.parallel_axes import inertia_mistakes, parallel_axes_both
from freebody.methods.sections.sizes import FINE, MEDIUM, size_near
from freebody.problems.kit import *


@generator("sections/principal-axes", level=2, minutes=25, revision=2)
def principal_axes(p: Problem) -> None:
    """Principal axes of an unsymmetric section.

    Asks for the centroid, I_x, I_xy (the integral of xy), both principal values, and the direction of the larger
    (anticlockwise from x).
    """
    section, width, height = _shape(p)
    solved = cache(lambda: analyse(section, exact=False))
    axes = section_axes()

    p.text(
        axes.say(
            message(
                "The section has sharp corners. The axes $x$ and $y$ start at its centroid, and "
                r"$I_x = \int y^2\,dA$, $I_y = \int x^2\,dA$ and $I_{xy} = \int x y\,dA$."
            )
        )
    )
    r = parallel_axes_both(p, section)
    centre = r.x_bar, r.y_bar
    p.figure(lambda: SectionSketch(section, width=70, height=42).dimensions().axes(*centre).caption())

    p.prefer(abs(r.Ix - r.Iy) > 0.1 * (r.Ix + r.Iy), "the two second moments clearly differ")
    text = message("Distance of the centroid from the leftmost edge.")
    p.ask_for(r.x_bar, text, possible=(0, width), check=lambda: solved().x_bar)
    text = message("Height of the centroid above the lowest edge.")
    p.ask_for(r.y_bar, text, possible=(0, height), check=lambda: solved().y_bar)
    text = axes.say(message("Second moment of area about the centroidal $x$ axis."))
    p.ask_for(r.Ix, text, possible=(0, None), mistakes=inertia_mistakes(r), check=lambda: solved().Ix)
    say = message("This is the product about the corner of the outline.")
    p.ask_for(
        r.Ixy,
        message("Product moment of area, with its sign."),
        points=2,
        possible=(None, None),
        mistakes=[Mistake("product_about_corner", say, r.Ixy + r.A * r.x_bar * r.y_bar)],
        check=lambda: solved().Ixy,
    )

    p.explain(message("**Principal values.** They lie a radius $R$ either side of the centre $I_m$ of Mohr's circle."))
    mean = p.step("I_m", (r.Ix + r.Iy) / 2, SECOND_MOMENT)
    R = p.step("R", sqrt(((r.Ix - r.Iy) / 2) ** 2 + r.Ixy**2), SECOND_MOMENT)
    say = message("The difference of the second moments was not halved in the radius.")
    p.ask(
        "I_1",
        mean + R,
        SECOND_MOMENT,
        message("The larger principal second moment."),
        possible=(0, None),
        mistakes=[Mistake("difference_not_halved", say, mean + sqrt((r.Ix - r.Iy) ** 2 + r.Ixy**2))],
        check=lambda: solved().principal().I1,
    )
    text = message("The smaller principal second moment.")
    p.ask("I_2", mean - R, SECOND_MOMENT, text, possible=(0, None), check=lambda: solved().principal().I2)

    formula = _direction(p, r.Ix, r.Iy, r.Ixy)
    theta = p.ask(
        "theta_1",
        formula,
        ANGLE,
        axes.say(
            message(
                "Angle from the $x$ axis to the axis about which the second moment is largest: anticlockwise positive, "
                r"between $-90^\circ$ and $90^\circ$."
            )
        ),
        positive="anticlockwise",
        period="180 deg",
        mistakes=[
            Mistake(
                "other_principal_axis",
                message("This is the axis of the smaller principal second moment."),
                formula + pi / 2,
            ),
            Mistake("angle_not_halved", message("The angle on Mohr's circle was not halved."), 2 * formula),
        ],
        check=lambda: solved().principal().angle,
    )

    def with_principal_axes() -> SectionSketch:
        drawing = SectionSketch(section, width=50, height=32).axis(centre, float(theta), "I_1")
        return drawing.axis(centre, float(theta + pi / 2), "I_2").centroid(*centre)

    p.diagram(with_principal_axes)

    p.offer(r.A, message("Area of the section."), possible=(0, None), check=lambda: solved().area)
    text = axes.say(message("Second moment of area about the centroidal $y$ axis."))
    p.offer(r.Iy, text, possible=(0, None), check=lambda: solved().Iy)
    positive = axes.say(message("Most of the area lies where $x$ and $y$ have the same sign, so $I_{xy}$ is positive."))
    negative = axes.say(
        message("Most of the area lies where $x$ and $y$ have opposite signs, so $I_{xy}$ is negative.")
    )
    p.offer_why(
        axes.say(message("How can you tell the sign of $I_{xy}$ from the figure alone?")),
        answer=sentences(
            axes.say(message("Each bit of area counts with its $x y$.")), positive if r.Ixy > 0 else negative
        ),
        rubric=[
            axes.say(message("The sign of $x y$ depends on the quadrant.")),
            message("Names the quadrants that hold most of the area."),
        ],
    )


def _shape(p: Problem) -> tuple[Section, Expr, Expr]:
    """An L or a Z with unequal flanges, in any of its four positions, with its overall width and height."""
    h = p.given("h", si=between(80, 250, 10, "mm"), us=between(3, 10, 0.5, "in"), about="height of the section")
    t = size_near(p, "t", h, 0.09, 0.16, FINE, about="thickness of the walls")
    about_b = "width of the level leg, or of the long flange beyond the web"
    if p.choose("shape", ["L"], set_only={"Z": 32}, about="shape of the section") == "L":
        about = "multiples of h between which b lies, unless it is set"
        low, high = p.choose("level leg", [(0.55, 0.85), (1.15, 1.6)], about=about)
        b = size_near(p, "b", h, low, high, MEDIUM, about=about_b)
        p.require(t < min(b, h), "legs that are longer than they are thick", but="one is not")
        section, width = angle(b, h, t), expr(b)
    else:
        b = size_near(p, "b", h, 0.55, 0.9, MEDIUM, about=about_b)
        b_2 = size_near(p, "b_2", h, 0.25, 0.45, MEDIUM, about="width of the short flange beyond the web")
        p.require(2 * t < h, "a web between the two flanges", but="they are too thick")
        flanges = Rectangle(0, h - t, b_2, t, name="short flange"), Rectangle(b_2 + t, 0, b, t, name="long flange")
        section, width = Section([Rectangle(b_2, 0, t, h, name="web"), *flanges]), b_2 + t + b
    if p.choose("mirrored", ["no", "yes"], about="left for right") == "yes":
        section = mirrored(section, width)
    if p.choose("flipped", ["no", "yes"], about="upside down") == "yes":
        section = flipped(section, h)
    return section, width, h


def _direction(p: Problem, Ix: Var, Iy: Var, Ixy: Var) -> Expr:
    """The angle of axis 1, with the words that lead to it."""
    axes = section_axes()
    if same(Ix, Iy):
        p.explain(
            axes.say(
                message(
                    r"**Direction.** As $I_x = I_y$, axis 1 lies at $45^\circ$, with the sign opposite to that of "
                    "$I_{xy}$."
                )
            )
        )
        return p.constant("45 deg") if Ixy < 0 else -p.constant("45 deg")
    condition = axes.say(
        message(r"**Direction.** The condition $\tan 2\theta = -2 I_{xy}/(I_x - I_y)$ fits both principal axes.")
    )
    nearest = HALF * atan(-(2 * Ixy / (Ix - Iy)))
    if Ix > Iy:
        p.explain(sentences(condition, axes.say(message("As $I_x > I_y$, axis 1 is the one nearer to the $x$ axis."))))
        return nearest
    p.explain(
        sentences(
            condition, axes.say(message("As $I_y > I_x$, axis 1 is the one nearer to the $y$ axis, a right angle on."))
        )
    )
    quarter = p.constant("90 deg")
    return nearest - quarter if nearest > 0 else nearest + quarter
