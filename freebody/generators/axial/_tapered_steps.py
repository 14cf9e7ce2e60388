"""The steps that all forms of `tapered` share."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING

from freebody.figures.members.tapered import free_end, tapered_bar
from freebody.mechanics.members.bars import Bar, Segment, solve
from freebody.methods.members import tapers
from freebody.methods.members.bars import solver
from freebody.problems.kit import *

if TYPE_CHECKING:
    from freebody.mechanics.members.network_solver import NetworkSolution

STRESS_AT = {
    "1/4": message(
        "Normal stress at the section $C$ that lies a quarter of the way from $A$ to $B$, tension positive."
    ),
    "1/2": message("Normal stress at the section $C$ that lies halfway from $A$ to $B$, tension positive."),
    "3/4": message(
        "Normal stress at the section $C$ that lies three quarters of the way from $A$ to $B$, tension positive."
    ),
}
_MOVES = {
    1: message(
        "**Displacement.** $B$ is fixed, and the positive direction leads from $A$ to $B$. So a bar that shortens "
        "moves $A$ that way, and one that lengthens moves it the other way."
    ),
    -1: message("**Displacement.** $B$ is fixed, so $A$ rises by as much as the bar lengthens."),
}


@dataclass(frozen=True)
class Loaded:
    """A bar with the force `P` at its free end A, and a distributed `load`. `sign` is 1 if they pull, else -1.

    `cut` is the share of the way from A to the section C.
    """

    taper: tapers.Taper
    cut: str
    P: Var
    load: str
    spread: tapers.Spread
    sign: int

    @cached_property
    def bar(self) -> Bar:
        # x runs from the free end A to the fixed end B, so a load along +x compresses the bar.
        segment = Segment(self.taper.L, self.taper.section, self.taper.material, load=self.spread.per_length)
        return Bar([segment], {"A": -self.sign * self.P}, fixed="B")

    @cached_property
    def solved(self) -> Callable[[], "NetworkSolution"]:
        return solver(self.bar)


def state(p: Problem, loaded: Loaded, statement: Text) -> None:
    p.text(statement)
    p.figure(lambda: tapered_bar(loaded.bar, loaded.load, loaded.P, float(Fraction(loaded.cut))))


def ask_normal_force(p: Problem, loaded: Loaded) -> Var:
    """Returns the whole distributed load."""
    taper, spread, P, sign, solved = loaded.taper, loaded.spread, loaded.P, loaded.sign, loaded.solved
    p.explain(
        message("**Normal force.** Cut at $x$ and keep the part with $A$. $W$ is the whole distributed load on it.")
    )
    p.diagram(lambda: free_end(loaded.bar, loaded.load, P))
    p.equation("N = P + W" if sign > 0 else "N = -(P + W)")
    p.equation(f"W = {spread.law}")
    W = p.step("W_B", spread.carried(taper.m, taper.L), FORCE)
    p.prefer(P.value / 4 < W.value < 4 * P.value, "both loads matter")
    p.ask(
        "N_B",
        sign * (P + W),
        FORCE,
        message("Normal force at $B$, tension positive."),
        sense="tension",
        mistakes=[Mistake("distributed_load_left_out", message("The distributed load was left out."), sign * P)],
        check=lambda: solved().force("AB", 1),
    )
    tapers.offer_normal_force(p, taper, spread, P, sign, check=lambda along: solved().force("AB", along))
    return W


def ask_stress(p: Problem, loaded: Loaded, W: Var) -> Var:
    L, A, m, n = loaded.taper.L, loaded.taper.A, loaded.taper.m, loaded.taper.n
    P, sign, share = loaded.P, loaded.sign, Fraction(loaded.cut)
    x_C = share.numerator * L / share.denominator
    p.explain(message("**Stress.** The section $C$ lies at $x = {place:symbol}$.", place=x_C))
    r = p.step("r_C", 1 + share * (m - 1), NUMBER)
    W_C = p.step("W_C", loaded.spread.carried(r, x_C), FORCE)
    say = message("The whole distributed load was used; only the part between A and C acts.")
    return p.ask(
        "sigma_C",
        sign * (P + W_C) / (A * r**n),
        STRESS,
        STRESS_AT[loaded.cut],
        sense="tension",
        mistakes=[Mistake("whole_distributed_load", say, sign * (P + W) / (A * r**n))],
        check=lambda: loaded.solved().stress("AB", share),
    )


def ask_stretch_from_end_force(p: Problem, loaded: Loaded) -> Var:
    taper, P, sign = loaded.taper, loaded.P, loaded.sign
    L, E, A, m, n = taper.L, taper.material.E, taper.A, taper.m, taper.n
    only_P = replace(loaded.bar, segments=[Segment(L, taper.section, taper.material, load=0)])
    p.explain(
        message(
            r"**Change in length from the end force.** A slice lengthens by $N\,dx/(EA)$. Leave $W$ out of $N$, and "
            r"integrate over $r$. Call the integral $I$."
        )
    )
    delta_P = tapers.stretch_steps(p, tapers.end_force(taper, P), sign, "P", "P")
    of_P = message("Change in length from $P$ alone, lengthening positive.")
    say = message("The section at mid-length was used for the whole bar.")
    p.ask_for(
        delta_P,
        of_P if P else message("Change in length from end forces alone, lengthening positive."),
        points=2,
        positive="elongation",
        possible=(None, None),
        mistakes=[Mistake("mid_length_section", say, sign * P * L / (E * A * ((1 + m) / 2) ** n))],
        check=lambda: solve(only_P, exact=False).stretch("AB"),
    )
    p.offer_why(
        message("Why does the section at mid-length give too small a change in length under a force at the end?"),
        answer=message(
            "A slice lengthens in proportion to $1/A$. That rises more in the thin half than it falls in the thick "
            "half, "
            "so the mean of $1/A$ is larger than its value in the middle."
        ),
        rubric=[
            message("Says that a slice's change in length goes with $1/A$."),
            message("Says that the thin half outweighs the thick one."),
        ],
    )
    return delta_P


def ask_stretch_from_spread(p: Problem, loaded: Loaded, W: Var, question: Text, letter: str = "W") -> Var:
    """`letter` is the subscript of its symbol."""
    taper, spread, sign, bar = loaded.taper, loaded.spread, loaded.sign, loaded.bar
    p.explain(message("**Change in length from the distributed load.** Now keep only $W$ in $N$."))
    delta_W = tapers.stretch_steps(p, spread.stretch, sign, "W", letter)
    at_end = tapers.end_force(taper, W)
    say = message("The whole distributed load was put at the free end.")
    p.ask_for(
        delta_W,
        question,
        points=3,
        positive="elongation",
        possible=(None, None),
        mistakes=[Mistake("load_at_free_end", say, sign * at_end.factor * at_end.integral)],
        check=lambda: solve(replace(bar, loads={}), exact=False).stretch("AB"),
    )
    return delta_W


def ask_displacement(p: Problem, loaded: Loaded, W: Var, stretch: Expr, positive: str) -> None:
    towards_B = -1 if positive == "up" else 1
    p.ask(
        "u_A",
        -towards_B * stretch,
        DISPLACEMENT,
        _displacement_question(positive, has_both=bool(loaded.P and W)),
        why=_MOVES[towards_B],
        positive=positive,
        possible=(None, None),
        check=lambda: towards_B * loaded.solved().movement("A"),
    )


def _displacement_question(positive: str, *, has_both: bool) -> Text:
    return {
        ("up", True): message("Displacement of $A$ under both loads, positive upward."),
        ("up", False): message("Displacement of $A$, positive upward."),
        ("down", True): message("Displacement of $A$ under both loads, positive downward."),
        ("down", False): message("Displacement of $A$, positive downward."),
        ("right", True): message("Displacement of $A$ under both loads, positive to the right."),
        ("right", False): message("Displacement of $A$, positive to the right."),
    }[positive, has_both]
