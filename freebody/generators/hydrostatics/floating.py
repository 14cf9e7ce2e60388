from freebody.conventions.axes import height_letter, space_axes
from freebody.figures.fluids.pontoons import pontoon_plan, pontoon_section
from freebody.figures.scene import beside
from freebody.mechanics.hydrostatics.floating import Floating, Pontoon
from freebody.methods.hydrostatics.hulls import ask_stability, hull_plan, neutral_height, offer_roll
from freebody.methods.hydrostatics.liquids import LARGE_AREA, LARGE_SECOND_MOMENT, kip_note, liquid
from freebody.methods.proportions import given_between
from freebody.problems.kit import *
from freebody.quantities.printing import name_tex


@generator("hydrostatics/floating", level=2, minutes=20, revision=2)
def floating(p: Problem) -> None:
    """Stability of a pontoon.

    Asks for the draught, the heights of the centre of gravity and the metacentre, the metacentric height (positive
    if stable), the verdict, and the height of the load at which the pontoon is neutral.
    """
    si, us = between(3.5, 7, 0.1, "m"), between(12, 24, 0.5, "ft")
    b = p.given("b", si=si, us=us, about="width or diameter of the hull", means=message("across the whole hull"))
    plan, (gamma, water) = hull_plan(p, b), liquid(p)
    displaced = gamma * plan.area * b
    W_1 = given_between(p, "W_1", 0.1 * displaced, 0.17 * displaced, FORCE, 5, 1, about="weight of the pontoon")
    W_2 = given_between(p, "W_2", 0.06 * displaced, 0.15 * displaced, FORCE, 5, 1, about="weight of the load")
    p.require(W_1 > 0 and W_2 > 0, "the weights of both the pontoon and its load", but="one is missing")
    p.prefer(max(W_1, W_2) > 1.15 * min(W_1, W_2), "the weights differ clearly")
    space, up = space_axes(), height_letter()
    about, means = "height of the pontoon's centre of gravity", message("height of $G_1$")
    z_1 = given_between(p, "z_1", 0.13 * b, 0.24 * b, LENGTH, 0.05, 0.25, tex=f"{up}_{{1}}", about=about, means=means)
    about, means = "height of the load's centre of gravity", message("height of $G_2$")
    z_2 = given_between(p, "z_2", 0.65 * b, 1.3 * b, LENGTH, 0.1, 0.25, tex=f"{up}_{{2}}", about=about, means=means)
    # The page does not give the height of the deck, so a heavy pontoon gets a higher one.
    draught = (W_1 + W_2) / (gamma * plan.area)
    hull = Pontoon(plan.shape, 0.45 * b if draught < 0.45 * b else 1.3 * draught)
    model = Floating(hull, [(W_1, z_1), (W_2, z_2)], gamma)

    opening = message("A pontoon with a flat bottom and vertical sides is set upright; it may or may not stay so.")
    weights = message(
        "The pontoon weighs {W_1=}, with its centre of gravity at $G_1$, and carries a load of {W_2=} with its centre "
        "of gravity at $G_2$. Both points lie over the middle of the hull. The deck stays dry. Consider small rolls "
        "about the axis $x$. The left view looks along that axis, and its water level is not to scale."
    )
    p.text(sentences(opening, plan.told, water, space.say(weights), kip_note(p)))
    # The water is drawn deeper than the usual draught, which a ruler would otherwise give.
    p.figure(
        lambda: beside(
            pontoon_section(hull, (z_1, z_2), 0.35 * b), pontoon_plan(plan.shape, plan.length, plan.widths), gap=6
        )
    )

    p.explain(message("**Draught.** The displaced water weighs as much as the pontoon and its load."))
    V = p.step("V", (W_1 + W_2) / gamma, Kind("m^3", "ft^3"))
    reading = sentences(plan.reading, message("The area of the hull at the waterline is"))
    A = p.step("A", plan.area, LARGE_AREA, why=reading)
    T = p.ask_for(
        p.step("T", V / A, LENGTH),
        message("Draught: the depth of the bottom below the surface."),
        possible=(0, z_2),  # The page shows the load above the deck.
        mistakes=[Mistake("load_left_out", message("The load was left out."), W_1 / (gamma * A))],
        check=lambda: model.immersion().draught,
    )
    p.prefer(0.45 * b > T, "the hull is of usual height")
    p.prefer(abs(T - z_1) > 0.025 * b, "the height of the pontoon's centre is not mistaken for the draught")
    p.explain(message("**Centre of gravity.** Take moments of the two weights about the bottom."))
    say = message("The two heights were averaged without their weights.")
    z_G = p.ask_for(
        p.step("z_G", (W_1 * z_1 + W_2 * z_2) / (W_1 + W_2), LENGTH, tex=f"{up}_{{G}}"),
        message("Height of the common centre of gravity $G$ above the bottom."),
        possible=(z_1, z_2),
        mistakes=[Mistake("heights_averaged", say, (z_1 + z_2) / 2)],
        check=model.centre_of_gravity,
    )

    why = message(
        "**Metacentre.** The centre of buoyancy $B$ lies at half the draught. The metacentre $M$ lies $I/V$ above it, "
        "where $I$ is the second moment of the area at the waterline about the axis of roll."
    )
    I = p.step("I", plan.inertia, LARGE_SECOND_MOMENT, why=why)
    say = message("The second moment of the waterline area was taken about the wrong axis.")
    BM = p.ask_for(
        p.step("BM", I / V, LENGTH),
        message("Height of the metacentre $M$ above the centre of buoyancy $B$."),
        possible=(0, None),
        mistakes=[Mistake("wrong_axis", say, plan.mistaken / V)],
        check=model.metacentric_radius,
    )
    say = message("The height of the centre of buoyancy was left out.")
    GM = p.ask_for(
        p.step("GM", T / 2 + BM - z_G, LENGTH),
        message("Metacentric height, positive if $M$ lies above $G$."),
        points=2,
        possible=(None, None),
        mistakes=[Mistake("buoyancy_height_left_out", say, BM - z_G)],
        check=model.metacentric_height,
    )
    p.require(bool(GM), "a stable or an unstable pontoon", but="it is neutral")
    p.prefer(abs(GM) > 0.16 * z_G, "the pontoon is clearly stable or clearly unstable")
    p.diagram(lambda: pontoon_section(hull, (z_1, z_2), T, {"B": T / 2, "G": z_G, "M": T / 2 + BM}))
    ask_stability(p, GM)

    why = message("**Limit.** $G$ must move by $GM$ to reach $M$. It moves $W_2/(W_1 + W_2)$ as far as the load does.")
    limit = p.ask_for(
        p.step("z_max", z_2 + GM * (W_1 + W_2) / W_2, LENGTH, why=why, tex=name_tex(f"{up}_max")),
        message("Height of $G_2$ above the bottom at which the upright position would be neutral."),
        possible=(None, None),
        mistakes=[Mistake("weight_share_left_out", message("G moves less than the load does."), z_2 + GM)],
        check=lambda: neutral_height(model),
    )
    p.require(limit > 0, "a height of the load at which the pontoon is neutral", but="it is unstable at any height")
    p.prefer(limit > hull.height, "the limit lies above the deck")

    p.offer(V, message("Volume of the displaced water."), possible=(0, None), check=model.volume)
    p.offer(I, space.say(message("Second moment of the area at the waterline about the axis $x$.")), possible=(0, None))
    offer_roll(p, hull, GM)
    p.offer_why(
        message("How can a body float stably with its centre of gravity above its centre of buoyancy?"),
        answer=message(
            "As it rolls, the buoyancy moves to the low side. If it moves further than $G$, it turns the body back."
        ),
        rubric=[
            message("The centre of buoyancy moves as the body rolls."),
            message("Weight and buoyancy form a righting couple."),
        ],
    )
