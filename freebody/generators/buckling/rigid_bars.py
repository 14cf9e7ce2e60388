from functools import cache, partial

from freebody.figures.members.column_frames import link_shapes, links_moved, links_view
from freebody.mechanics.structures.links import link_modes
from freebody.methods.buckling.links import links_on_springs, mode_ratio, offer_lowest_mode, stationary_energy
from freebody.problems.conventions.deflections import vertical
from freebody.problems.kit import *


@generator("buckling/rigid-bars", level=3, minutes=25)
def rigid_bars(p: Problem) -> None:
    """Rigid links on springs.

    Asks for the critical force with either of two points held, both critical forces of the whole (compression
    positive), and the ratio of the upward movements in the lowest mode.
    """
    links = links_on_springs(p)
    modes = cache(lambda: link_modes(links.model))
    ask_force = partial(p.ask_for, positive="compression", possible=(0, None))

    springs = message(
        "The springs, of stiffness {first=} and {k_C=}, act in both senses and are unstressed while the links lie in "
        "line. The force $P$ stays horizontal. Neglect self-weight. Let $v_B$ and $v_C$ be small upward displacements "
        "of $B$ and $C$.",
        first=links.first,
    )
    if vertical().is_down:
        springs = message(
            "The springs, of stiffness {first=} and {k_C=}, act in both senses and are unstressed while the links lie "
            "in line. The force $P$ stays horizontal. Neglect self-weight. Let $v_B$ and $v_C$ be small downward "
            "displacements of $B$ and $C$.",
            first=links.first,
        )
    p.text(sentences(links.told, springs))
    p.figure(lambda: links_view(links.model))

    p.explain(
        message(
            r"**Energy.** A link of length $L$ that tilts by $\psi$ lets the force advance by $L \psi^2/2$. The total "
            "potential is the energy in the springs less the work of $P$."
        )
    )
    p.diagram(lambda: links_moved(links.model, links.moves(0.55)))
    terms = k_B, k_C, g, g_B, g_C = stationary_energy(p, links)

    why = message("**One degree of freedom.** With $v_C = 0$ only (1) remains, and with $v_B = 0$ only (2).")
    say = message("Only the link to the left of B was counted; both links at B tilt.")
    P_B = ask_force(
        p.step("P_B", k_B / g_B, FORCE, why=why),
        message("Critical force if only $B$ could deflect, with $v_C$ held at zero."),
        mistakes=[Mistake("one_link_alone", say, k_B * links.a)],
        check=lambda: links.force_holding("C"),
    )
    text = message("Critical force if only $C$ could deflect, with $v_B$ held at zero.")
    P_C = ask_force(p.step("P_C", k_C / g_C, FORCE), text, check=lambda: links.force_holding("B"))

    p.explain(message("**Two degrees of freedom.** (1) and (2) allow a movement only if their determinant is zero."))
    p.equation("(k_B - P g_B)(k_C - P g_C) - P^2 g^2 = 0")
    p.explain(message(r"Multiply out and divide by $g_B g_C$. That leaves $\eta P^2 - S P + P_B P_C = 0$, with"))
    eta = p.step("eta", 1 - g**2 / (g_B * g_C), NUMBER)
    S = p.step("S", P_B + P_C, FORCE)
    why = message(r"The quadratic formula gives $P = (S \pm W)/(2 \eta)$, where")
    W = p.step("W", sqrt(S**2 - 4 * eta * P_B * P_C), FORCE, why=why)
    say = message("This is the higher root; the system buckles at the lower one.")
    P_1 = ask_force(
        p.step("P_1", (S - W) / (2 * eta), FORCE),
        message("Lowest critical force of the system as drawn."),
        points=3,
        mistakes=[Mistake("higher_root", say, (S + W) / (2 * eta))],
        check=lambda: modes()[0].load_factor,
    )
    text = message("Second critical force of that system.")
    P_2 = ask_force(p.step("P_2", (S + W) / (2 * eta), FORCE), text, check=lambda: modes()[1].load_factor)

    p.explain(message("**Mode.** The ratio $r = v_C/v_B$ gives its shape."))
    r = p.ask_for(
        mode_ratio(p, "r", P_1, terms),
        message("Ratio $v_C / v_B$ in the lowest mode, with its sign."),
        points=2,
        check=lambda: modes()[0].shape["C", "y"] / modes()[0].shape["B", "y"],
    )
    p.prefer(0.2 < abs(r) < 5, "both points move clearly")
    p.diagram(lambda: link_shapes(links.model, links.moves(float(r)), "P = P_1"))

    def second_mode(pen: Problem) -> None:
        pen.explain(message("**Second mode.**"))
        text = message("Ratio $v_C / v_B$ in the second mode, with its sign.")
        r_2 = mode_ratio(pen, "r_2", P_2, terms)
        pen.ask_for(r_2, text, check=lambda: modes()[1].shape["C", "y"] / modes()[1].shape["B", "y"])
        pen.diagram(lambda: link_shapes(links.model, links.moves(float(r_2)), "P = P_2"))

    p.extra(second_mode)
    offer_lowest_mode(p, links, r)
    p.offer_why(
        message("Why can holding $B$ or $C$ never lower the critical force?"),
        answer=message("The system takes the shape that needs the least force. Holding a point only rules shapes out."),
        rubric=[
            message("The critical force is the least over all shapes."),
            message("A restraint leaves fewer shapes."),
        ],
    )
