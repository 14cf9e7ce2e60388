"""Mohr's circle by hand, for plane stress and for strain."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from freebody.figures.mohr import shear_way, three_circles
from freebody.figures.scene import UP
from freebody.mechanics.stress import Strain, Stress
from freebody.mechanics.structures.structure import Scalar
from freebody.messages import Message, message, sentences
from freebody.problems.kit import (
    ANGLE,
    HALF,
    STRAIN,
    STRESS,
    ZERO,
    Mistake,
    Problem,
    Var,
    atan,
    expr,
    largest,
    quantity,
    smallest,
    sqrt,
)
from freebody.problems.sketches import point_stress

STRESS_CIRCLE = message(
    r"**Mohr's circle.** The points $X(\sigma_x, \tau_{xy})$ and $Y(\sigma_y, -\tau_{xy})$ span a diameter. The "
    r"circle has its centre at $\sigma_m$ and the radius $R$; the principal stresses lie at its two ends."
)
STRAIN_CIRCLE = message(
    r"**Mohr's circle** of strain plots half the shear strain. The points $X(\varepsilon_x, \gamma_{xy}/2)$ and "
    r"$Y(\varepsilon_y, -\gamma_{xy}/2)$ span a diameter. The circle has its centre at $\varepsilon_m$ and the radius "
    "$R$; the principal strains lie at its two ends."
)


def doubled_angle() -> Message:
    if shear_way() == UP:
        return message(
            r"Shear is plotted upward, so the circle turns the opposite way to the element, and twice as far. The arc "
            r"from $X$ to the larger principal value spans $2\theta_1$, clockwise positive."
        )
    return message(
        r"Shear is plotted downward, so the circle turns as the element does, but twice as far. The arc from $X$ to "
        r"the larger principal value spans $2\theta_1$."
    )


@dataclass(frozen=True)
class MohrCircle:
    centre: Var
    radius: Var
    larger: Var
    smaller: Var


def principal_values(p: Problem, state: Stress | Strain, indices: tuple[str, str] = ("1", "2")) -> MohrCircle:
    """Steps for the centre, the radius and the two principal values in the plane."""
    x, y, xy = map(expr, (state.x, state.y, state.xy))
    name, kind, shear = ("sigma", STRESS, xy) if isinstance(state, Stress) else ("eps", STRAIN, xy / 2)
    centre = p.step(f"{name}_m", (x + y) / 2, kind)
    radius = p.step("R", sqrt(((x - y) / 2) ** 2 + shear**2), kind)
    larger = p.step(f"{name}_{indices[0]}", centre + radius, kind)
    return MohrCircle(centre, radius, larger, p.step(f"{name}_{indices[1]}", centre - radius, kind))


def ask_principal_stresses(p: Problem, state: Stress) -> MohrCircle:
    """The stage of Mohr's circle, with a part for each principal stress in the plane."""
    p.explain(STRESS_CIRCLE)
    circle = principal_values(p, state)
    say = message("This is the smaller one: compare them with their signs.")
    p.ask_for(
        circle.larger,
        message("Larger principal stress in the plane, with its sign."),
        sense="tension",
        mistakes=[Mistake("smaller_for_larger", say, circle.centre - circle.radius)],
        check=lambda: state.in_plane().larger,
    )
    text = message("Smaller principal stress in the plane, with its sign.")
    p.ask_for(circle.smaller, text, sense="tension", check=lambda: state.in_plane().smaller)
    return circle


def extremes_in_space(p: Problem, circle: MohrCircle) -> tuple[Var, Var]:
    """In plane stress: steps for the largest and the smallest of all three principal stresses, and their circles."""
    across = p.step("sigma_z", ZERO, STRESS, show="result")
    most = p.step("sigma_max", largest(circle.larger, across), STRESS)
    least = p.step("sigma_min", smallest(circle.smaller, across), STRESS)
    if most > least:
        p.diagram(lambda: three_circles({one.tex: one for one in (circle.larger, circle.smaller, across)}))
    return most, least


def offer_circle(p: Problem, state: Stress | Strain, circle: MohrCircle) -> None:
    """The extra part `circle`: a sketch of it."""
    text = message("Draw Mohr's circle of the $xy$ plane. Mark the points $X$ and $Y$, and the principal values.")
    uses = circle.larger, circle.smaller
    if circle.radius:
        p.extra(lambda pen: pen.by_hand("circle", text, points=3, sketch=lambda _: point_stress.mohr(state), uses=uses))


def ask_direction(p: Problem, state: Stress | Strain, check: Callable[[], Scalar]) -> Var:
    """The part that asks for the angle from x to the larger principal value."""
    x, y, xy = map(expr, (state.x, state.y, state.xy))
    p.require(bool(x - y) or bool(xy), "one pair of principal directions", but="every direction is principal")
    symbol, shear = (r"\sigma", 2 * xy) if isinstance(state, Stress) else (r"\varepsilon", xy)
    quarter, are_equal = quantity(90, "deg"), not x - y
    p.prefer(not are_equal, "the normal components differ")
    diagonal = quantity(45, "deg") if xy > 0 else -quantity(45, "deg")
    nearest = diagonal if are_equal else HALF * atan(shear / (x - y))
    angle = nearest
    if x < y:
        angle = nearest + quarter if nearest < 0 else nearest - quarter
    p.prefer(8 < abs(math.degrees(float(angle))) < 82, "the principal axes differ clearly from x and y")
    p.prefer(abs(abs(float(nearest)) - math.pi / 8) > math.radians(1.5), "an inverted tangent gives another angle")
    values = {"comparison": f"${symbol}_x {'>' if x > y else '<'} {symbol}_y$", "larger": f"${symbol}_1$"}
    if x > y:
        conclusion = message("Since {comparison}, that is the direction of {larger}.", **values)
    else:
        conclusion = message(
            "Since {comparison}, that is not the direction of {larger}, so turn it by a right angle.", **values
        )
    opening = message(
        "**Direction.** The shear vanishes in two directions at right angles. The arctangent gives the one nearer to "
        "$x$."
    )
    on_diagonal = message(
        "**Direction.** The normal components are equal, so the principal directions are the diagonals. The sign of "
        "the shear picks that of {larger}.",
        larger=values["larger"],
    )
    p.explain(on_diagonal if are_equal else sentences(opening, conclusion))
    other = angle - quarter if angle > 0 else angle + quarter
    return p.ask(
        "theta_1",
        angle,
        ANGLE,
        message(
            r"Angle from $x$ to the direction of {larger}, anticlockwise positive, within $\pm 90^\circ$.",
            larger=values["larger"],
        ),
        positive="anticlockwise",
        period="180 deg",
        mistakes=[
            Mistake("smaller_principal", message("This is the direction of the smaller principal value."), other),
            Mistake(
                "angle_not_halved",
                message("This is the angle on Mohr's circle; the element turns by half of it."),
                2 * angle,
            ),
        ],
        check=check,
    )
