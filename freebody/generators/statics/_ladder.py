"""A form of `friction`: how far a ladder may be climbed."""

from functools import cache

from freebody.figures.statics import friction as figures
from freebody.mechanics.statics.friction import Ladder, ladder_structure
from freebody.mechanics.structures.plane import solve
from freebody.methods.limits import require_load
from freebody.methods.proportions import require_between
from freebody.problems.kit import *

_FORCE = Kind("N", "lbf")
_POSITIVE = (0, None)


def ladder(p: Problem) -> None:
    W = p.given("W", si=between(120, 260, 10, "N"), us=between(26, 60, 2, "lbf"), about="weight of the ladder")
    Q = p.given("Q", si=between(600, 950, 10, "N"), us=between(130, 210, 2, "lbf"), about="weight of the climber")
    b = p.given("b", si=between(2.2, 3, 0.1, "m"), us=between(7, 10, 0.25, "ft"), about="from the foot to the wall")
    h = p.given("h", si=between(3.6, 5, 0.1, "m"), us=between(12, 16, 0.5, "ft"), about="height of the top")
    c = p.given("c", si=between(0.5, 0.9, 0.05, "m"), us=between(1.5, 3, 0.25, "ft"), about="from the foot to C")
    mu = p.given("mu", between(0.3, 0.55, 0.01), about="coefficient of static friction at the floor")
    require_load(p, Q)
    require_between(p, c, b / 2, "the climber", "the foot and the middle")
    p.prefer(0.22 < c / b < 0.32, "the climber is clear of the foot and the middle")
    model = ladder_structure(b, h, c, W, Q)
    solved = cache(lambda: solve(model, exact=False))

    p.text(
        message(
            "A ladder of weight {W=}, with its centre of gravity $G$ at its middle, leans on a smooth wall. A person "
            "of weight {Q=} stands at $C$. The coefficient of static friction at the floor is {mu=}."
        )
    )
    p.figure(lambda: figures.ladder_on_wall(model))

    p.explain(message("**With the person at $C$.** The smooth wall pushes only at right angles to itself."))
    p.diagram(lambda: figures.ladder_freed(model))
    N_A = p.solve_for("N_A", 1, -W - Q, _FORCE, lead=r"\sum F_y = 0")
    N_B = p.solve_for("N_B", h, -Q * c - W * b / 2, _FORCE, lead=r"\sum M_A = 0")
    F = p.solve_for("F", 1, -N_B, _FORCE, lead=r"\sum F_x = 0")
    text = message("Normal force from the floor.")
    p.ask_for(N_A, text, possible=_POSITIVE, check=lambda: solved().reaction("A", "y"))
    p.ask_for(
        F,
        message("Size of the friction force at the floor."),
        possible=_POSITIVE,
        mistakes=[Mistake("friction_at_limit", message("The ladder is not about to slip yet."), mu * N_A)],
        check=lambda: solved().reaction("A", "x"),
    )
    p.ask(
        "mu_min",
        F / N_A,
        NUMBER,
        message("Smallest coefficient of friction that would hold the ladder with the person at $C$."),
        possible=_POSITIVE,
        check=lambda: solved().reaction("A", "x") / solved().reaction("A", "y"),
    )

    p.explain(
        message(r"**About to slip.** $N_A$ stays as it is, and now $N_B = F = \mu N_A$. The person is $x$ from $A$.")
    )
    x = p.solve_for("x", -Q, mu * N_A * h - W * b / 2, LENGTH, lead=r"\sum M_A = 0")
    p.require(c < x < b, "the ladder to slip between C and its top", but="it does not")
    p.prefer(0.55 * b < x < 0.95 * b, "it slips on its upper half")
    p.ask_for(
        x,
        message("Horizontal distance from $A$ that the person has reached when the ladder slips."),
        possible=(0, b),
        mistakes=[Mistake("ladder_left_out", message("The ladder's own weight was left out."), mu * h)],
        check=Ladder(b, h, W, Q, mu).farthest_climb,
    )
