from freebody.figures.structures.structure import sketch
from freebody.generators.energy._frames import Leg, chain, dimensioned
from freebody.mechanics.structures.structure import Force, LineLoad, Structure
from freebody.methods.beams.asking import NO_LIFT_OFF, ask_reaction, solver
from freebody.methods.energy.asking import direction_along, offer_on_method, offer_sketches
from freebody.methods.energy.frames import corner_moments, movement
from freebody.methods.energy.member_forces import line_load
from freebody.methods.energy.unit_load import UnitLoad, bulge_product
from freebody.methods.limits import caution_of_movement
from freebody.methods.structures.free_bodies import freeing
from freebody.methods.structures.statics import distance, reactions
from freebody.problems.conventions.deflections import DOWNWARD, vertical
from freebody.problems.kit import *

_SUPPORTS = {
    "portal": ({"A": "pin", "D": "roller"}, message("The frame stands on a pin at $A$ and a roller at $D$.")),
    "knee": ({"A": "pin", "C": "roller"}, message("The frame stands on a pin at $A$ and a roller at $C$.")),
    "hook": ({"A": "fixed"}, message("The frame is clamped at $A$.")),
}


@generator("energy/frame", level=2, minutes=30, revision=2)
def frame(p: Problem) -> None:
    """Frame by the unit-load method.

    Asks for a reaction (upward positive), a corner moment (sagging positive), a displacement (positive to the right
    or downward) and a rotation (anticlockwise positive).
    """
    layout = p.choose("layout", ["portal", "knee"], set_only={"hook": 35}, about="shape of the frame")
    pushed, node, axis, turned = _places(p, layout)
    mirrored = p.choose("side", ["left", "right"], about="side on which A stands") == "right"
    h = p.given("h", si=between(3, 4.5, 0.25, "m"), us=between(10, 15, 1, "ft"), about="height of the column AB")
    b = p.given("b", si=between(4.5, 7, 0.25, "m"), us=between(15, 23, 1, "ft"), about="length of the beam BC")
    c = p.given("c", si=between(1.5, 3, 0.25, "m"), us=between(5, 10, 0.5, "ft"), about="length of CD")
    p.prefer(0.35 * h < c < 0.8 * h and b < 2.1 * h, "the frame has usual proportions")
    q = p.given("q", si=between(5, 18, 1, "kN/m"), us=between(0.35, 1.2, 0.05, "kip/ft"), about="load on the beam")
    P = p.given("P", si=between(6, 30, 1, "kN"), us=between(1.5, 7, 0.25, "kip"), about="horizontal force")
    k = 3 if layout == "hook" else 1
    si, us = between(20000 * k, 50000 * k, 1000, "kN*m^2"), between(48000 * k, 120000 * k, 1000, "kip*ft^2")
    EI_b = p.given("EI_beam", si=si, us=us, about="bending stiffness of the beam")
    EI_c = p.given("EI_col", si=si, us=us, about="bending stiffness of the upright members")
    p.prefer(max(EI_b, EI_c) > 1.25 * min(EI_b, EI_c), "the stiffnesses differ clearly")
    push = P if p.choose("push", ["right", "left"], about="sense of P") == "right" else -P
    legs: list[Leg] = [("B", 0, h, EI_c), ("C", b, 0, EI_b), ("D", 0, c if layout == "knee" else -c, EI_c)]
    supports, held = _SUPPORTS[layout]
    model = chain(legs, supports, [LineLoad("B", "C", qy=(-q, -q)), Force(pushed, fx=push)], mirrored)
    solved, beam = solver(model), ("C", "B") if mirrored else ("B", "C")

    stiffness = message(
        "Its corners are rigid. The bending stiffness is {beam=} in the beam $BC$ and {upright=} in the upright "
        "members. Count bending deformation only, and neglect the frame's own weight.",
        beam=EI_b,
        upright=EI_c,
    )
    p.text(sentences(held, stiffness))
    p.figure(lambda: dimensioned(sketch(model, width=70, height=45)))

    p.explain(freeing(model))
    R = reactions(p, model)
    p.prefer(all(R[support, "y"] > 0.1 * q * b for support in supports), "no support lifts off")
    if any(R[support, "y"] < 0 for support in supports):
        p.text(NO_LIFT_OFF)
    ask_reaction(p, R["A", "y"], solved)

    real = corner_moments(p, model, R)
    corner = "B" if layout == "portal" else p.choose("corner", ["B", "C"], about="the corner whose moment is asked")
    M = real.moments[beam][beam.index(corner)]
    p.prefer(bool(M), "the corner carries a moment")
    p.ask_for(
        M if isinstance(M, Var) else p.step(f"M_{corner}", M, MOMENT),
        message("Bending moment in the beam at ${node}$, positive if it stretches the underside.", node=corner),
        id="M_corner",
        positive="sagging",
        check=lambda: solved().moment(*beam, beam.index(corner)),
    )

    p.explain(
        message(
            r"**Displacement.** It is $\sum \int M m\,dx / EI$, where $m$ is the moment of a unit force in its "
            "direction. On a member of length $L$, with the values 1 and 2 at its ends and a uniform load $q$:"
        )
    )
    p.equation(
        r"\int_0^L M m\,dx = \tfrac{1}{6} [M_1 (2 m_1 + m_2) + M_2 (m_1 + 2 m_2)] L + \tfrac{1}{24} q (m_1 + m_2) L^3"
    )
    p.explain(
        message(
            r"Where end values are zero or equal, the first term shortens: to $\tfrac{1}{3} M m L$ for two triangles "
            r"that peak together, and $\tfrac{1}{2} M m L$ for a triangle and a rectangle. Now remove the loads, and "
            "let the unit force act at ${node}$.",
            node=node,
        )
    )
    sign = 1 if axis == "x" else vertical(DOWNWARD).sign
    text = {
        "right": message("Horizontal displacement of ${node}$, positive to the right.", node=node),
        "down": message("Deflection of ${node}$, downward positive.", node=node),
        "up": message("Deflection of ${node}$, upward positive.", node=node),
    }[direction_along(axis, sign)]
    shift = movement(p, model, real, node, axis, sign)
    p.prefer(0.0008 * b < abs(shift.total) < 0.012 * (b + h), "the displacement is small, yet worth finding")
    caution_of_movement(p, shift.total, b + h)
    p.ask_for(
        shift.total,
        text,
        points=3,
        positive=direction_along(axis, sign),
        possible=(None, None),
        mistakes=_slips(p, model, beam, shift),
        check=lambda: sign * solved().displacement(node, axis),
    )

    p.explain(message("**Rotation.** Do the same with an anticlockwise unit couple at ${node}$.", node=turned))
    turn = movement(p, model, real, turned, "m")
    p.ask_for(
        turn.total,
        message("Rotation of the frame at ${node}$, anticlockwise positive.", node=turned),
        points=3,
        positive="anticlockwise",
        mistakes=_slips(p, model, beam, turn),
        check=lambda: solved().rotation(turned),
    )

    text = message("Horizontal reaction at $A$, positive to the right.")
    if ("A", "x") in R:
        p.offer(R["A", "x"], text, positive="right", check=lambda: solved().reaction("A", "x"))
    offer_sketches(p, message("**Bending moment diagram.** It joins the moments at the corners."))
    offer_on_method(
        p,
        message(r"Why may the unit load be of any size, though $\int M m\,dx / EI$ gives a real displacement?"),
        answer=message(
            "The unit load is virtual: it only has to be in equilibrium with its moments $m$. Its work on the real "
            "displacement equals their work on the real curvature $M/EI$. Both are proportional to its size, which "
            "cancels."
        ),
        rubric=[
            message("The virtual load's work equals that of its moments on the real curvature."),
            message("Both sides are proportional to the size of that load."),
        ],
    )


def _places(p: Problem, layout: str) -> tuple[str, str, str, str]:
    """Where P acts, the node and the axis of the displacement, and the node whose rotation is asked."""
    about = "the point or direction whose displacement is asked"
    turned = p.choose("turned", "CD" if layout == "hook" else "ABC", about="the point whose rotation is asked")
    if layout == "hook":
        axis = p.choose("moved", "xy", about=about)
        p.prefer((axis == "x") == (turned == "C"), "there are five integrals in all")
        return "D", "D", axis, turned
    pushed = p.choose("pushed", "BD", about="where P acts") if layout == "portal" else "D"
    moved = p.choose("moved", "CD", about=about) if layout == "knee" else "D"
    # The displacement takes three integrals if both loads bend CD, and else two. The rotation at A takes two.
    p.prefer((pushed == moved) != (turned == "A"), "there are four integrals in all")
    return pushed, moved, "x", turned


def _slips(p: Problem, model: Structure, beam: tuple[str, str], found: UnitLoad) -> list[Mistake[Expr]]:
    unsigned = total(abs(integral) / model.member(*ends).EI for ends, integral in found.integrals.items())
    p.prefer(abs(found.total) > 0.4 * unsigned, "the members' shares do not cancel")
    bulge, EI = (
        bulge_product(distance(model, *beam), line_load(model, beam), found.virtual[beam]),
        model.member(*beam).EI,
    )
    straight = message("The moment in the beam was taken as straight; the line load adds a parabola.")
    alike = message("The beam's stiffness was used for the upright members too.")
    return [
        Mistake("parabola_left_out", straight, found.total - bulge / EI),
        Mistake("one_stiffness", alike, total(found.integrals.values()) / EI),
    ]
