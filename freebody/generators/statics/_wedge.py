"""A form of `friction`: the force that drives a wedge."""

from functools import cache

from freebody.figures.statics import friction as figures
from freebody.mechanics.statics.friction import Wedge
from freebody.methods.equations.simultaneous import LinearEquation, solve_one, solve_pair
from freebody.methods.limits import require_load
from freebody.problems.kit import *
from freebody.quantities.expr import ONE

_POSITIVE = (0, None)


def wedge(p: Problem) -> None:
    W = p.given("W", si=between(2, 12, 0.1, "kN"), us=between(0.5, 2.8, 0.02, "kip"), about="weight of the block")
    theta = p.given("theta", between(12, 20, 1, "deg"), about="angle of the wedge")
    mu = p.given("mu", between(0.2, 0.4, 0.01), about="coefficient of static friction")
    require_load(p, W)
    p.require(theta + 2 * atan(mu) < pi / 2, "a wedge that can lift the block", but="it jams")
    model = Wedge(theta, W, mu)
    solved = cache(model.lifting)

    p.text(
        message(
            "The force $P$ is just large enough to drive a light wedge in and lift a block of weight $W$. The "
            "coefficient of static friction is {mu=} at the floor $A$, the face $B$ and the wall $C$. Nothing tips."
        )
    )
    p.figure(lambda: figures.wedge_under_block(model))

    p.explain(message(r"**Block.** All three contacts slip, so each friction force is $\mu N$, against the slipping."))
    p.diagram(lambda: figures.wedge_and_block_freed(model))
    sideways, lifting = sin(theta) + mu * cos(theta), cos(theta) - mu * sin(theta)
    across = LinearEquation(r"\sum F_x = 0", {"N_B": sideways, "N_C": -ONE}, ZERO)
    upward = LinearEquation(r"\sum F_y = 0", {"N_B": lifting, "N_C": -mu}, -W)
    N_B = solve_pair(p, across, upward, {"N_B": FORCE, "N_C": FORCE})
    N_C = solve_one(p, across.knowing({"N_B": N_B}), FORCE)
    p.explain(message("**Wedge.** The forces at $B$ act on it in the opposite directions."))
    N_A = p.solve_for("N_A", 1, -N_B * lifting, FORCE, lead=r"\sum F_y = 0")
    P = p.solve_for("P", 1, -mu * N_A - N_B * sideways, FORCE, lead=r"\sum F_x = 0")
    p.ask_for(
        N_B,
        message("Normal force between the wedge and the block."),
        possible=_POSITIVE,
        mistakes=[Mistake("smooth_wall", message("The friction at the wall was left out."), W / lifting)],
        check=lambda: solved().normals["B"],
    )
    p.ask_for(N_C, message("Normal force from the wall."), possible=_POSITIVE, check=lambda: solved().normals["C"])
    p.ask_for(N_A, message("Normal force from the floor."), possible=_POSITIVE, check=lambda: solved().normals["A"])
    p.ask_for(
        P,
        message("Size of the force $P$."),
        possible=_POSITIVE,
        mistakes=[Mistake("smooth_floor", message("The friction at the floor was left out."), N_C)],
        check=lambda: solved().factor,
    )
