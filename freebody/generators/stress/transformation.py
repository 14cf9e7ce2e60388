import math
from functools import cache

from freebody.figures.mohr import mohr_circle
from freebody.figures.scene import beside
from freebody.figures.stress import turned_axes, turned_element
from freebody.mechanics.stress import Stress
from freebody.methods.limits import caution_of_yield
from freebody.methods.points import mohr
from freebody.problems.kit import *
from freebody.problems.sketches.kinds import sketcher

# The sign of sigma_x and of sigma_y.
_SIGNS = {"tension": (1, 1), "compression": (-1, -1), "mixed": (1, -1)}
_TURNS = {
    True: message("The axes $x'$, $y'$ on the right are turned anticlockwise from $x$, $y$."),
    False: message("The axes $x'$, $y'$ on the right are turned clockwise from $x$, $y$."),
}


@generator("stress/transformation", level=1, minutes=20)
def transformation(p: Problem) -> None:
    """Plane stress and Mohr's circle.

    Asks for the stresses on a turned element, the principal stresses and direction, and the absolute maximum shear.
    Tension and anticlockwise angles are positive.
    """
    # By chance the principal stresses share their sign, so that the third one decides the largest shear for everyone.
    about = "sign of sigma_x and sigma_y, unless they are set"
    signs = p.choose("normal stresses", ["tension", "compression"], set_only={"mixed": 20}, about=about)
    s_x, s_y = (_normal_stress(p, axis, sign) for axis, sign in zip("xy", _SIGNS[signs], strict=True))
    si, us = between(-70, 70, 2, "MPa"), between(-10, 10, 0.25, "ksi")
    means = message("the shear stress")
    t_xy = p.given("tau_xy", si=si, us=us, about="shear stress, positive in +y on the +x face", means=means)
    least = float(p.constant("10 MPa", "1.5 ksi"))
    x, y, xy = float(s_x), float(s_y), float(t_xy)
    p.prefer(min(abs(x), abs(y), abs(xy), abs(x - y)) >= least, "no stress is nearly zero")
    p.prefer(x != y and 0.3 < abs(2 * xy / (x - y)) < 8, "the principal axes differ clearly from x and y")
    p.prefer(math.hypot(x - y, 2 * xy) > 0.25 * abs(x + y), "the stress depends clearly on the direction")
    p.prefer(signs == "mixed" or x * y > xy**2, "the principal stresses in the plane have the same sign")
    turn = p.choose("turn", ["anticlockwise", "clockwise"], about="sense of theta, unless it is set")
    angles = [degrees if turn == "anticlockwise" else -degrees for degrees in (20, 25, 30, 35, 40, 50, 55, 60, 65, 70)]
    means = message("the angle from $x$ to $x'$")
    theta = p.given("theta", one_of(angles, "deg"), about="turn of the axes, anticlockwise positive", means=means)
    model = Stress(s_x, s_y, t_xy)
    turned = cache(lambda: model.rotated(theta))

    opening = message(
        "A point of a steel plate is in plane stress. The arrows on the left show how the stresses act, and the "
        "numbers give their sizes."
    )
    convention = message(
        "Tension is positive, and a shear stress is positive when it acts in $+y$ on the $+x$ face (in $+y'$ on the "
        "$+x'$ face)."
    )
    p.text(sentences(opening, _TURNS[theta > 0], convention))
    p.figure(lambda: beside(model, turned_axes(theta, theta if theta > 0 else -theta), gap=18))

    p.explain(message(r"**Turned element.** The signs follow from the arrows; $\theta$ is positive anticlockwise."))
    mean, half, c, s = (s_x + s_y) / 2, (s_x - s_y) / 2, cos(2 * theta), sin(2 * theta)
    wrong_sign = message("The angle or the shear stress was taken with the wrong sign.")
    not_doubled = mean + half * cos(theta) + t_xy * sin(theta)
    s_u = p.ask_for(
        p.step("sigma_u", mean + half * c + t_xy * s, STRESS, tex=r"\sigma_{x'}"),
        message("Normal stress along $x'$."),
        sense="tension",
        mistakes=[
            Mistake("angle_or_shear_sign", wrong_sign, mean + half * c - t_xy * s),
            Mistake("angle_not_doubled", message("The angle was not doubled."), not_doubled),
        ],
        check=lambda: turned().x,
    )
    p.explain(message("The sum of the normal stresses does not change with the axes."))
    s_v = p.step("sigma_v", s_x + s_y - s_u, STRESS, tex=r"\sigma_{y'}")
    p.ask_for(s_v, message("Normal stress along $y'$."), sense="tension", check=lambda: turned().y)
    t_uv = p.ask_for(
        p.step("tau_uv", -half * s + t_xy * c, STRESS, tex=r"\tau_{x'y'}"),
        message("Shear stress on the turned element, with its sign."),
        mistakes=[Mistake("turned_wrong_way", message("The element was turned the wrong way."), half * s + t_xy * c)],
        check=lambda: turned().xy,
    )
    p.explain(message("As on the paper, the arrows show how these stresses act, and the numbers give their sizes."))
    p.diagram(lambda: turned_element(Stress(s_u, s_v, t_uv), theta, (), theta.tex))

    circle = mohr.ask_principal_stresses(p, model)
    s_1, s_2 = circle.larger, circle.smaller
    p.prefer(all(abs(float(v)) > least / 2 for v in (s_u, s_v, t_uv, s_1, s_2)), "no answer is nearly zero")
    p.prefer(max(float(s_1), -float(s_2)) < float(p.constant("250 MPa", "36 ksi")), "no yielding")
    caution_of_yield(p, max(s_1, -s_2), "steel", "the plate")
    theta_1 = mohr.ask_direction(p, model, lambda: model.in_plane().angle)
    p.explain(sentences(mohr.doubled_angle(), message("The point $X'$ belongs to the $x'$ face.")))
    p.diagram(lambda: mohr_circle(model, {"X'": theta}, turn=True))
    p.explain(message(r"The element that is turned by $\theta_1$ carries the principal stresses, and no shear."))
    p.diagram(lambda: turned_element(Stress(s_1, s_2), theta_1, (s_1.tex, s_2.tex), theta_1.tex))

    p.explain(
        message(
            "**Absolute maximum shear.** The third principal stress, across the plate, is zero. Each pair of the three "
            "spans a circle, and the largest radius is the largest shear stress."
        )
    )
    most, least_stress = mohr.extremes_in_space(p, circle)
    say = message("This is the largest shear in the plane; the zero stress across it counts too.")
    p.ask_for(
        p.step("tau_max", (most - least_stress) / 2, STRESS),
        message("Absolute maximum shear stress, over all planes through the point."),
        possible=(0, None),
        mistakes=[Mistake("in_plane_shear", say, (s_1 - s_2) / 2)],
        check=model.max_shear,
    )
    _extras(p, model, circle)


def _normal_stress(p: Problem, axis: str, sign: int) -> Var:
    low, high = sorted((sign, 15 * sign))
    si, us = between(10 * low, 10 * high, 2, "MPa"), between(1.5 * low, 1.5 * high, 0.25, "ksi")
    means = message("the normal stress along ${axis}$", axis=axis)
    return p.given(f"sigma_{axis}", si=si, us=us, about=f"normal stress along {axis}, tension positive", means=means)


def _extras(p: Problem, model: Stress, circle: mohr.MohrCircle) -> None:
    text = message("Size of the largest shear stress in the $xy$ plane.")
    p.offer(circle.radius, text, possible=(0, None), check=model.max_in_plane_shear)
    text = message("Normal stress on the faces that carry the largest shear stress in the $xy$ plane.")
    p.offer(circle.centre, text, sense="tension", check=lambda: model.rotated(model.in_plane().angle + math.pi / 4).x)
    mohr.offer_circle(p, model, circle)
    drawing = message("Draw the element that carries no shear, with its stresses and its angle.")
    p.extra(lambda pen: pen.by_hand("element", drawing, points=3, sketch=sketcher("stress", pen.draft.variables)))
    p.offer_why(
        message("When is the absolute maximum shear stress larger than the largest one in the plane, and why?"),
        answer=message(
            "When both principal stresses in the plane have the same sign. The zero stress across the plate is then "
            "the largest or the smallest of the three, so a circle through it is larger than that of the plane."
        ),
        rubric=[
            message("Says that the principal stresses in the plane have the same sign."),
            message("Counts the zero stress across the plate as the third principal stress."),
        ],
    )
