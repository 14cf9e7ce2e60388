"""The forms of a tapered bar: their sizes, and the statement of each.

A bar of metal is pulled, pushed or spun; a concrete pier carries its own weight. Each is free at A and fixed at B.
"""

from freebody.mechanics.members.bars import Circle, Rectangular, Tapered
from freebody.methods.members import tapers
from freebody.methods.members.scales import TwoScales
from freebody.problems.kit import Problem, Text, Var, between, message, same, sentences

# For a bar of metal, and for a concrete pier.
_GIVENS = {
    "P": TwoScales(
        "axial force at A",
        between(10, 60, 2, "kN"),
        between(2, 14, 0.5, "kip"),
        between(400, 3000, 50, "kN"),
        between(100, 700, 10, "kip"),
    ),
    "L": TwoScales(
        "length of the bar",
        between(0.5, 1.2, 0.05, "m"),
        between(20, 48, 2, "in"),
        between(10, 24, 1, "m"),
        between(32, 80, 2, "ft"),
    ),
    "A": TwoScales(
        "diameter or width at the free end A",
        between(24, 44, 2, "mm"),
        between(1, 1.75, 0.125, "in"),
        between(0.8, 1.5, 0.1, "m"),
        between(2.5, 5, 0.5, "ft"),
    ),
    "B": TwoScales(
        "diameter or width at the fixed end B",
        between(40, 100, 5, "mm"),
        between(1.75, 4, 0.25, "in"),
        between(1.4, 3.2, 0.1, "m"),
        between(4.5, 10.5, 0.5, "ft"),
    ),
    "t": TwoScales(
        "thickness of the flat bar",
        between(20, 36, 2, "mm"),
        between(0.75, 1.5, 0.125, "in"),
        between(1.2, 2, 0.1, "m"),
        between(4, 7, 0.5, "ft"),
    ),
}
_BARS = {
    "steel": message("The steel bar is fixed at $B$."),
    "aluminium": message("The aluminium bar is fixed at $B$."),
    "brass": message("The brass bar is fixed at $B$."),
}
_SPINNING_BARS = {
    "steel": message(
        "The steel bar is fixed to a hub at $B$, and spins at a steady {n=} about an axis through $B$ at right angles "
        "to it."
    ),
    "aluminium": message(
        "The aluminium bar is fixed to a hub at $B$, and spins at a steady {n=} about an axis through $B$ at right "
        "angles to it."
    ),
    "brass": message(
        "The brass bar is fixed to a hub at $B$, and spins at a steady {n=} about an axis through $B$ at right angles "
        "to it."
    ),
}
_ELASTIC = message("Take {E=} and a uniform stress over each section.")
METALS = list(_BARS)


def force_and_length(p: Problem, *, is_pier: bool) -> tuple[Var, Var]:
    P = _GIVENS["P"].given(p, "P", is_concrete=is_pier)
    return P, _GIVENS["L"].given(p, "L", is_concrete=is_pier, means=message("from $A$ to $B$"))


def section(p: Problem, *, is_round: bool, is_pier: bool) -> Tapered:
    """Round, or flat with a constant thickness."""
    small, large = (_GIVENS[end].given(p, f"{'d' if is_round else 'b'}_{end}", is_concrete=is_pier) for end in "AB")
    p.require(not same(small, large), "a tapered bar", but="its ends are alike")
    p.prefer(1.5 <= large.value / small.value <= 2.6, "the taper is clear but gentle")
    if is_round:
        return Tapered(Circle(small), Circle(large))
    t = _GIVENS["t"].given(p, "t", is_concrete=is_pier)
    return Tapered(Rectangular(small, t), Rectangular(large, t))


def bar_statement(taper: tapers.Taper, P: Var, q: Var, sign: int) -> Text:
    """`sign` is 1 if the loads pull."""
    loads = message("It carries the force $P$ at $A$ and a uniformly distributed load $q$, both along its axis.")
    if not q:
        loads = message("It carries the force $P$ at $A$ along its axis.")
    elif not P:
        loads = message("It carries a uniformly distributed load $q$ along its axis.")
    neglect = message("Neglect its own weight.") if sign > 0 else message("Neglect its own weight; it does not buckle.")
    return sentences(_BARS[taper.material.name], loads, _shape(taper), _ELASTIC, neglect)


def spinning_statement(taper: tapers.Taper, P: Var) -> Text:
    return sentences(
        _SPINNING_BARS[taper.material.name],
        _shape(taper),
        _ELASTIC,
        message(r"Its unit weight is {gamma=}, so its density is $\gamma/g$ with {g=}; neglect bending by its weight."),
        message("At this speed, a mass on the end $A$ pulls with the force $P$.") if P else "",
    )


def pier_statement(taper: tapers.Taper, P: Var) -> Text:
    both = message("It carries the force $P$ at $A$ and its own weight.")
    return sentences(
        message("A concrete pier of unit weight {gamma=} stands on rigid ground at $B$."),
        both if P else message("It carries its own weight."),
        _shape(taper),
        message("Take {E=} and a uniform stress over each section; nothing buckles."),
    )


def _shape(taper: tapers.Taper) -> Text:
    if isinstance(taper.section.start, Circle):
        return message("It is solid and round, and its diameter changes linearly from $d_A$ to $d_B$.")
    return message(
        "Its rectangular section has a constant thickness {t=}; its width changes linearly from $b_A$ to $b_B$."
    )
