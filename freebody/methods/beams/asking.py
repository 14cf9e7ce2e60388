"""What beam problems share in their statements and parts."""

from collections.abc import Callable, Sequence
from functools import partial

from freebody.mechanics.structures.plane import solve_once
from freebody.mechanics.structures.solution import Solution
from freebody.mechanics.structures.structure import Structure
from freebody.methods.structures.statics import Reactions, cut
from freebody.problems.conventions.deflections import vertical
from freebody.problems.kit import Expr, Mistake, Problem, Text, Var, message, sentences, with_commas

Solved = Callable[[], Solution]

MOMENT_SIGN = message("The bending moment $M$ is positive where it stretches the underside.")
FORCE_SIGNS = sentences(MOMENT_SIGN, message("The shear force is $V = dM/dx$, with $x$ to the right."))
NO_LIFT_OFF = message("The supports can pull as well as push.")
NO_WEIGHT = message("Neglect its own weight.")


def movement_signs() -> Text:
    """For a problem on a beam's elastic line, whose rotations are its slopes."""
    if vertical().is_down:
        return message("Displacements are positive downward, and rotations clockwise.")
    return message("Displacements are positive upward, and rotations anticlockwise.")


def solver(structure: Structure) -> Solved:
    """The general solver's solution, which is found only when a check or a figure first calls for it."""
    return partial(solve_once, structure)


def ask_reaction(
    p: Problem, step: Var, solved: Solved, mistakes: Sequence[Mistake[Expr]] = (), *, id: str = ""
) -> None:
    """Make a part of a vertical reaction, whose step is named like `A_y`."""
    node = step.name.removesuffix("_y")
    text = message("Vertical reaction at ${node}$, upward positive.", node=node)
    p.ask_for(step, text, id=id, positive="up", mistakes=mistakes, check=lambda: solved().reaction(node, "y"))


def ask_shear(p: Problem, step: Var, solved: Solved, towards: str, mistakes: Sequence[Mistake[Expr]] = ()) -> None:
    """Make a part of a step that is named like `V_D`. The cut lies in the member from that node `towards` another."""
    node = step.name.removeprefix("V_")
    text = message("Shear force at ${node}$.", node=node)
    p.ask_for(step, text, mistakes=mistakes, check=lambda: solved().shear(node, towards, 0))


def ask_moment(
    p: Problem,
    step: Var,
    solved: Solved,
    towards: str,
    mistakes: Sequence[Mistake[Expr]] = (),
    *,
    id: str = "",
    points: int = 1,
) -> None:
    """As `ask_shear`, for a step like `M_D`."""
    node = step.name.removeprefix("M_")
    p.ask_for(
        step,
        message("Bending moment at ${node}$.", node=node),
        id=id,
        points=points,
        positive="sagging",
        mistakes=mistakes,
        check=lambda: solved().moment(node, towards, 0),
    )


def offer_moment(p: Problem, structure: Structure, known: Reactions, solved: Solved, node: str, kept: str) -> None:
    """Offer the bending moment beside a node, on the side of its neighbour `kept`, as an extra part like `M_D`."""

    def ask(pen: Problem) -> None:
        text = message("Bending moment just right of ${node}$.", node=node)
        if structure.runs_left(node, kept):
            text = message("Bending moment just left of ${node}$.", node=node)
        pen.explain(message("**Moment at ${node}$.** Cut there and keep the side of ${kept}$.", node=node, kept=kept))
        step = cut(pen, structure, known, "M", node, kept)
        pen.ask_for(step, text, positive="sagging", check=lambda: solved().moment(node, kept, 0))

    p.extra(ask)


def load_left_out(end: str, gives: Expr) -> Mistake[Expr]:
    return Mistake("load_left_out", message("The load between ${end}$ and the cut was left out.", end=end), gives)


def notation(p: Problem, **lengths: str) -> None:
    """Say which distances the solution's symbols stand for."""
    meanings = with_commas(f"${symbol} = {ends}$" for symbol, ends in lengths.items())
    p.explain(message("**Lengths.** {meanings}.", meanings=meanings))
