from dataclasses import replace
from fractions import Fraction

from freebody.figures.members.tapered import free_end, tapered_bar
from freebody.mechanics.members.bars import Bar, Segment, solve
from freebody.methods.limits import caution_of_yield
from freebody.methods.members import taper_layouts, tapers
from freebody.methods.members.bars import offer_sketches, solver
from freebody.problems.conventions.deflections import DOWNWARD, vertical
from freebody.problems.kit import *

_STRESS_AT = {
    "1/4": message(
        "Normal stress at the section $C$ that lies a quarter of the way from $A$ to $B$, tension positive."
    ),
    "1/2": message("Normal stress at the section $C$ that lies halfway from $A$ to $B$, tension positive."),
    "3/4": message(
        "Normal stress at the section $C$ that lies three quarters of the way from $A$ to $B$, tension positive."
    ),
}
_STRETCH_FROM = {
    "own weight": message("Change in length from its own weight alone, lengthening positive."),
    "rotation": message("Change in length from the bar's own centrifugal load alone, lengthening positive."),
    "uniform": message("Change in length from $q$ alone, lengthening positive."),
    "none": message("Change in length from distributed loads alone, lengthening positive."),
}
_MOVES = {
    1: message(
        "**Displacement.** $B$ is fixed, and the positive direction leads from $A$ to $B$. So a bar that shortens "
        "moves $A$ that way, and one that lengthens moves it the other way."
    ),
    -1: message("**Displacement.** $B$ is fixed, so $A$ rises by as much as the bar lengthens."),
}


@generator("axial/tapered", level=3, minutes=25, revision=2)
def tapered(p: Problem) -> None:
    """Tapered bar under a distributed load.

    Asks for the normal force at the support and the stress at a section (tension positive), the change in length from
    the end force and from the distributed load, by integration, and the displacement of the free end.
    """
    load = p.choose("load", ["pull", "push"], about="the distributed load", set_only={"own weight": 30, "rotation": 35})
    is_pier, sign = load == "own weight", 1 if load in ("pull", "rotation") else -1
    # A flat bar's stretch from spinning is a small difference of large terms.
    shapes = ["round"] if load == "rotation" else ["round", "flat"]
    is_round = p.choose("section", shapes, about="shape of the cross-section") == "round"
    stuff = p.material("concrete" if is_pier else p.choose("material", taper_layouts.METALS, about="of the bar"))
    P, L = taper_layouts.force_and_length(p, is_pier=is_pier)
    section = taper_layouts.section(p, is_round=is_round, is_pier=is_pier)
    cut = p.choose("cut", list(_STRESS_AT), about="share of the way from A to the section C")
    share = Fraction(cut)

    taper = tapers.taper_steps(p, section, stuff, L, Kind("m^2", "ft^2") if is_pier else AREA)
    A, m, n = taper.A, taper.m, taper.n
    kind, spread = taper_layouts.distributed_load(p, taper, load, sign)
    # x runs from the free end A to the fixed end B, so a load along +x compresses the bar.
    segment = Segment(L, section, stuff, load=spread.per_length)
    bar = Bar([segment], {"A": -sign * P}, fixed="B")
    solved, only_P = solver(bar), replace(bar, segments=[replace(segment, load=0)])

    p.text(taper_layouts.statement(stuff.name, kind, P, is_round=is_round, sign=sign))
    p.figure(lambda: tapered_bar(bar, load, P, float(share)))
    if load in ("pull", "push"):
        offer_sketches(p)

    p.explain(
        message("**Normal force.** Cut at $x$ and keep the part with $A$. $W$ is the whole distributed load on it.")
    )
    p.diagram(lambda: free_end(bar, load, P))
    p.equation("N = P + W" if sign > 0 else "N = -(P + W)")
    p.equation(f"W = {spread.law}")
    W = p.step("W_B", spread.carried(m, L), FORCE)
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

    x_C = share.numerator * L / share.denominator
    p.explain(message("**Stress.** The section $C$ lies at $x = {place:symbol}$.", place=x_C))
    r = p.step("r_C", 1 + share * (m - 1), NUMBER)
    W_C = p.step("W_C", spread.carried(r, x_C), FORCE)
    say = message("The whole distributed load was used; only the part between A and C acts.")
    sigma = p.ask(
        "sigma_C",
        sign * (P + W_C) / (A * r**n),
        STRESS,
        _STRESS_AT[cut],
        sense="tension",
        mistakes=[Mistake("whole_distributed_load", say, sign * (P + W) / (A * r**n))],
        check=lambda: solved().stress("AB", share),
    )
    if not is_pier:
        p.prefer(abs(float(sigma)) < 0.5 * stuff.yield_stress.value, "the bar stays elastic")
        for stress in (sigma, P / A, (P + W) / (A * m**n)):
            caution_of_yield(p, stress, stuff.yield_stress, "the bar")
    if load == "push":
        tapers.require_stable(p, taper, P + W / 3)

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
        mistakes=[Mistake("mid_length_section", say, sign * P * L / (stuff.E * A * ((1 + m) / 2) ** n))],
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
    p.explain(message("**Change in length from the distributed load.** Now keep only $W$ in $N$."))
    delta_W = tapers.stretch_steps(p, spread.stretch, sign, "W", "q" if kind == "uniform" else "W")
    at_end = tapers.end_force(taper, W)
    say = message("The whole distributed load was put at the free end.")
    p.ask_for(
        delta_W,
        _STRETCH_FROM[kind],
        points=3,
        positive="elongation",
        possible=(None, None),
        mistakes=[Mistake("load_at_free_end", say, sign * at_end.factor * at_end.integral)],
        check=lambda: solve(replace(bar, loads={}), exact=False).stretch("AB"),
    )
    positive = vertical(DOWNWARD).positive if is_pier else "right"
    towards_B = -1 if positive == "up" else 1
    p.ask(
        "u_A",
        -towards_B * (delta_P + delta_W),
        DISPLACEMENT,
        _displacement_question(positive, has_both=bool(P and W)),
        why=_MOVES[towards_B],
        positive=positive,
        possible=(None, None),
        check=lambda: towards_B * solved().movement("A"),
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
