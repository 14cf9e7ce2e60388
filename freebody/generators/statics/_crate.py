"""A form of `friction`: a crate that slips or tips."""

from freebody.figures.statics import friction as figures
from freebody.mechanics.statics.friction import Crate
from freebody.methods.equations.simultaneous import LinearEquation, solve_pair
from freebody.methods.limits import require_load
from freebody.problems.kit import *
from freebody.quantities.expr import ONE

_FORCE = Kind("N", "lbf")
_POSITIVE = (0, None)


def crate(p: Problem) -> None:
    W = p.given("W", si=between(400, 1800, 10, "N"), us=between(90, 400, 2, "lbf"), about="weight of the crate")
    b = p.given("b", si=between(0.5, 1.2, 0.05, "m"), us=between(1.6, 4, 0.1, "ft"), about="width of the crate")
    h = p.given("h", si=between(0.9, 1.7, 0.05, "m"), us=between(3, 5.6, 0.1, "ft"), about="height of the push")
    theta = p.given("theta", between(18, 32, 1, "deg"), about="angle of the push to the horizontal")
    mu = p.given("mu", between(0.15, 0.5, 0.01), about="coefficient of static friction")
    require_load(p, W)
    rises = 1 if p.choose("push", ["upward", "downward"], about="the slope of the push") == "upward" else -1

    p.require(theta < pi / 2 and tan(theta) < h / b and mu * tan(theta) < 1, "a flat push", but="it is too steep")
    p.prefer(0.45 < b / h < 0.95, "the crate is well proportioned")
    model = Crate(b, h, rises * theta, W, mu)

    p.text(
        message(
            "A crate of weight {W=} stands on a level floor, with its centre of gravity $G$ midway between its sides. "
            "The coefficient of static friction is {mu=}. The push $P$ grows slowly from zero."
        )
    )
    p.figure(lambda: figures.crate_on_floor(model))

    p.explain(message(r"**Slipping.** Friction has reached its limit $\mu N$. The push changes the normal force $N$."))
    p.diagram(lambda: figures.crate_freed(model, tipping=False))
    across = LinearEquation(r"\sum F_x = 0", {"P_slip": cos(theta), "N": -mu}, ZERO)
    upward = LinearEquation(r"\sum F_y = 0", {"P_slip": rises * sin(theta), "N": ONE}, -W)
    P_slip = solve_pair(p, across, upward, {"P_slip": _FORCE, "N": _FORCE})
    weight_alone = message("The normal force is not the weight: the push has a vertical component.")
    p.ask_for(
        P_slip,
        message("Push at which the crate would slip, if it could not tip."),
        possible=_POSITIVE,
        mistakes=[Mistake("weight_as_normal_force", weight_alone, mu * W / cos(theta))],
        check=lambda: model.largest_push(may_tip=False),
    )

    p.explain(message("**Tipping.** The floor now touches only the corner $B$, so its forces have no moment there."))
    p.diagram(lambda: figures.crate_freed(model, tipping=True))
    arm = h * cos(theta) + rises * b * sin(theta)
    P_tip = p.solve_for("P_tip", -arm, W * b / 2, _FORCE, lead=r"\sum M_B = 0")
    level_part = message("The vertical component of the push has a moment about $B$ too.")
    p.ask_for(
        P_tip,
        message("Push at which the crate would tip about $B$, if it could not slip."),
        possible=_POSITIVE,
        mistakes=[Mistake("vertical_component_left_out", level_part, W * b / (2 * h * cos(theta)))],
        check=lambda: model.largest_push(may_slip=False),
    )

    first, other = sorted((P_slip, P_tip), key=float)
    p.require(first < other, "one event to come first", but="both come at once")
    p.prefer(1.1 * first < other < 2.5 * first, "one event clearly comes first")
    p.verify(first, model.largest_push)
    p.choice(
        "event",
        message("What does the crate do first?"),
        [message("it slips"), message("it tips")],
        0 if first is P_slip else 1,
        why=message("**What governs.** The push reaches {first=} before {other=}.", first=first, other=other),
        scores=[P_tip, P_slip],
    )

    p.explain(message("**Both at once.** Find the floor's two forces as the crate starts to tip, and their ratio."))
    F_tip = p.solve_for("F_tip", -1, P_tip * cos(theta), _FORCE, lead=r"\sum F_x = 0")
    N_tip = p.solve_for("N_tip", 1, rises * P_tip * sin(theta) - W, _FORCE, lead=r"\sum F_y = 0")

    p.ask(
        "mu_min",
        F_tip / N_tip,
        NUMBER,
        message("Smallest coefficient of friction with which the crate tips before it slips."),
        possible=_POSITIVE,
        mistakes=[Mistake("weight_as_normal_force", weight_alone, F_tip / W)],
        check=lambda: model.least_mu_to_tip(pushes_down=rises < 0),
    )
