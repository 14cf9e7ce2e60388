from dataclasses import replace

from freebody.mechanics.members.circular_bar import PointLoad
from freebody.methods.energy.arcs import Quarters
from freebody.methods.energy.asking import direction_along, offer_on_method
from freebody.methods.energy.castigliano import least_work, under_load
from freebody.methods.energy.curved_layouts import Ask, closed_ring, curved_solver, propped_arc
from freebody.methods.letters import letter
from freebody.problems.kit import *


@generator("energy/curved-bar", level=3, minutes=30, revision=2)
def curved_bar(p: Problem) -> None:
    """Curved bar by Castigliano's theorem.

    Asks, as formulas, for the redundant, a bending moment (positive if it stretches the inner face), the displacement
    in the direction of the load, and a movement that needs a dummy load.
    """
    F, a, EI = p.symbol("F", FORCE), p.symbol("a", LENGTH), p.symbol("EI", BENDING_STIFFNESS)
    force = p.choose("force", range(1, 10), about="in multiples of F") * F
    radius = p.choose("radius", [1, 2, 3, 4], about="in multiples of a") * a
    shape = p.choose("shape", ["quarter circle", *["half circle"] * 2], set_only={"ring": 35}, about="shape of the bar")
    is_ring = shape == "ring"
    case = closed_ring(p, force, radius, EI) if is_ring else propped_arc(p, shape == "half circle", force, radius, EI)
    arc, twice, (redundant, moment, displacement, movement) = case.arc, 2 if is_ring else 1, case.asks

    R = p.step("R", radius, LENGTH, show="result")
    P = p.step("P", force / twice, FORCE, show="result")
    p.diagram(lambda: arc.free_bodies(R, case.actions))
    bent, loaded = Quarters(arc.names, R, EI), case.actions["P"][0]
    of_P, of_X, of_Q = (bent.influence(*case.actions[name]) for name in "PXQ")
    arms = message(
        r"**Moments.** Cut at $\theta$ and keep the side of $B$. $M$ is positive if it stretches the inner face, and "
        r"$ds = R\,d\theta$. A force at $B$ has the lever arm $R \sin\theta$ if it acts along the radius, and "
        r"$R (1 - \cos\theta)$ along the tangent."
    )
    later = message(r"For the load at $C$, put $\theta - \pi/2$ in place of $\theta$.")
    p.explain(sentences(arms, later if loaded else ""))
    unknowns = [(letter(name, "N" if one.force else "N*m"), one) for name, one in (("X", of_X), ("Q", of_Q))]
    bent.table(p, [(P, of_P), *unknowns], {"X": of_X, "P": of_P, "Q": of_Q})
    p.explain(message("Now that the derivatives are taken, put $Q = 0$."))
    bent.standard_integrals(p, [0, loaded])

    why = message("$B$ does not move along $X$, so the strain energy $U$ is stationary in $X$.")
    if is_ring:
        why = message("$B$ does not turn, so the strain energy $U$ is stationary in $X$.")
    found = least_work(p, bent, P, of_P, of_X, why, case.gap_sign)
    X = p.ask_for(found.value, redundant.text, points=3, positive=redundant.positive, check=redundant.check)

    node = arc.names[case.cut]
    p.explain(
        message(r"**Moment at ${node}$.** Put $\theta = {angle}$ into $M$.", node=node, angle=rf"{90 * case.cut}^\circ")
    )
    M = p.step(f"M_{node}", P * bent.at(case.cut, of_P) + X * bent.at(case.cut, of_X), MOMENT)
    p.ask_for(M, moment.text, id="M_cut", check=moment.check)

    def ask_movement(name: str, part_id: str, asked: Ask, direct: Expr, relief: Expr, unit: str) -> None:
        p.prefer(abs(direct + relief) > abs(direct) / 12, "the movement is no small difference")
        slip = Mistake(
            "redundant_left_out", message("The redundant's share of the moment was left out."), twice * direct
        )
        step = p.step(name, twice * (direct + relief), unit)
        p.ask_for(step, asked.text, id=part_id, points=2, positive=asked.positive, mistakes=[slip], check=asked.check)

    direct, relief = under_load(p, bent, P, of_P, found, case.load_sign)
    ask_movement("Delta_AC" if is_ring else "delta", "delta_load", displacement, direct, relief, "m")
    derivative = message(
        r"It is $\partial U / \partial Q$, the integral of $(M/EI)\,\partial M / \partial Q$. Take the shares of $P$ "
        "and $X$ in turn."
    )
    p.explain(sentences(message("**Movement along $Q$.**") if is_ring else message("**Rotation at $B$.**"), derivative))
    unit, symbol = ("m", r"\delta") if is_ring else ("rad", r"\theta")
    by_P = bent.worked(p, "share_P", of_P, of_Q, P, unit, tex=f"{symbol}_{{QP}}")
    by_X = bent.worked(p, "share_X", of_X, of_Q, X, unit, tex=f"{symbol}_{{QX}}")
    ask_movement("Delta_BD" if is_ring else "theta_B", "movement_B", movement, by_P, by_X, unit)

    if not is_ring:
        place, axis, _ = arc.resolved(*case.actions["X"])
        at, along, forward = arc.resolved(*case.actions["P"])
        freed = curved_solver(replace(arc.bar(radius, EI), loads=[PointLoad(at, along, forward * force)]))
        text = message("Horizontal displacement of $B$ if the roller is taken away, positive to the right.")
        if axis == "y":
            text = message("Vertical displacement of $B$ if the roller is taken away, positive upward.")
        if (sign := case.gap_sign) < 0:
            text = message("Vertical displacement of $B$ if the roller is taken away, positive downward.")
        p.offer(
            found.gap,
            text,
            positive=direction_along(axis, sign),
            check=lambda: sign * freed().displacement(place, axis),
        )
    offer_on_method(
        p,
        message("Why does a movement where no load acts call for a dummy load, and when may that be put to zero?"),
        answer=message(
            "Castigliano's theorem gives a movement as the derivative of the strain energy by the load that does work "
            "on it, so such a load must appear in $M$. It may be put to zero once $M$ has been differentiated, and "
            "before integrating."
        ),
        rubric=[
            message("The movement is the derivative of the energy by a load at that place and in that direction."),
            message("The dummy load is put to zero only after differentiating."),
        ],
    )
