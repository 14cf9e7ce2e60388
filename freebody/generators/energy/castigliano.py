from dataclasses import replace
from fractions import Fraction

from freebody.figures.scene import RIGHT, UP, View
from freebody.figures.structures.diagrams import diagram
from freebody.figures.structures.moment_side import moment_side
from freebody.figures.structures.sketch import Sketch
from freebody.figures.structures.structure import sketch
from freebody.generators.energy._frames import Leg, chain, dimensioned
from freebody.mechanics.structures.structure import Structure
from freebody.methods.beams.asking import solver
from freebody.methods.energy.asking import EXACT, counted_along, direction_along, offer_sketches, offer_why_stationary
from freebody.methods.energy.castigliano import StraightStretches, least_work, under_load
from freebody.methods.energy.member_forces import nodal_load
from freebody.methods.letters import letter
from freebody.methods.structures.statics import applied, position, run_and_rise
from freebody.problems.kit import *
from freebody.quantities.algebra.linear import gathered
from freebody.quantities.algebra.tidy import simplified
from freebody.quantities.printing import formula_tex

# The supports at the two ends, the axis of the redundant, and the lengths of the second leg.
_LAYOUTS = {
    "clamp and roller": ("fixed", "roller", "y", [0]),
    "clamp and wall": ("fixed", "roller_x", "x", [1, 2, 3]),
    "two pins": ("pin", "pin", "x", [0, 2, 3, 4]),
}
_DIAGRAM = {
    1: message("The ends of the other stretches give the diagram, which lies on the compressed side."),
    -1: message("The ends of the other stretches give the diagram, which lies on the tension side."),
}


@generator("energy/castigliano", level=3, minutes=30, revision=2)
def castigliano(p: Problem) -> None:
    """Frame by Castigliano's theorem.

    Asks, as formulas, for the two terms of the compatibility condition, the redundant reaction (positive upward or to
    the right), a corner moment (sagging positive) and the displacement in the direction of the load.
    """
    F, a, EI = p.symbol("F", FORCE), p.symbol("a", LENGTH), p.symbol("EI", BENDING_STIFFNESS)
    held = p.choose("supports", list(_LAYOUTS)[:2], set_only={"two pins": 40}, about="at A and at the far end")
    near, far, axis, drops = _LAYOUTS[held]
    h = p.choose("height", [2, 3, 4, 5], about="of the first column, in multiples of a")
    b = p.choose("span", [2, 3, 4, 5, 6], about="in multiples of a")
    drop = p.choose("second leg", drops, about="its length in multiples of a")
    on_beam = p.choose("loaded", ["beam"], set_only={"column": 25}, about="the member that carries F") == "beam"
    at = p.choose("place", range(1, b if on_beam else h), about="multiples of a along that member to F")
    p.prefer(drop <= h <= 1.5 * b, "the frame has usual proportions")
    stiffer = p.choose("beam stiffness", [1, 2, 3, 4], about="in multiples of EI")
    mirrored = p.choose("side", ["left", "right"], about="side on which A stands") == "right"
    runs = [(0, h), (at, 0), (b - at, 0)] if on_beam else [(0, at), (0, h - at), (b, 0)]
    runs += [(0, -drop)] if drop else []
    legs: list[Leg] = [(n, x * a, y * a, stiffer * EI if x else EI) for n, (x, y) in zip("BCDE", runs, strict=False)]
    end, sideways = legs[-1][0], -1 if mirrored else 1
    loaded, corner, along, sign = ("C", "B", "y", -1) if on_beam else ("B", "C", "x", sideways)
    model = chain(legs, {"A": near, end: far}, [nodal_load(loaded, along, sign * F)], mirrored)
    released = replace(model, supports={"A": "pin", end: "roller"} if held == "two pins" else {"A": near})
    solved, freed, pushed = map(solver, (model, released, replace(released, loads=[nodal_load(end, axis, 1)])))
    bent = StraightStretches(model, a)
    of_F, of_X = bent.influence(released, loaded, along, sign), bent.influence(released, end, axis)
    pairs = (of_F, of_F), (of_F, of_X), (of_X, of_X)
    own, mixed, redundant = (Fraction((bent.integral(*pair) * EI / a**3).value) for pair in pairs)
    left = own - mixed**2 / redundant
    p.prefer(0.1 * own < left < 0.9 * own, "the redundant matters, and leaves no small difference")
    p.prefer(left.denominator < 2500, "the fractions are tidy")

    gap_sign, load_sign = counted_along(axis), counted_along(along, sign)
    task, gap_text, flexibility_text, reaction_text = _questions(axis, end, gap_sign)
    p.text(sentences(_described(held, end, stiffer), task, EXACT))
    p.figure(lambda: dimensioned(sketch(model, width=70, height=45)))

    _release(p, released, end, axis)
    p.explain(
        message(
            "**Moments.** Cut at $x$ and keep the side of ${end}$. $M$ is positive where it stretches the inside of "
            r"the frame. Each integrand below is multiplied out, and $\int_0^\ell x^n dx = \ell^{n+1}/(n+1)$.",
            end=end,
        )
    )
    if held == "two pins":
        p.explain(message("The moments include that of ${reaction}$, with its formula put in.", reaction=f"{end}_y"))
    bent.table(p, [(F, of_F), (letter("X", "N"), of_X)], {"X": of_X, "F": of_F})
    why = message("The support does not move, so the strain energy $U$ is stationary in $X$.")
    found = least_work(p, bent, F, of_F, of_X, why, gap_sign)
    X, way = found.value, direction_along(axis)
    p.ask_for(
        found.gap,
        gap_text,
        points=2,
        positive=direction_along(axis, gap_sign),
        check=lambda: gap_sign * freed().displacement(end, axis),
    )
    p.ask_for(
        found.flexibility, flexibility_text, points=2, positive=way, check=lambda: pushed().displacement(end, axis)
    )
    say = message("The redundant must undo the released frame's displacement, so its sign is the opposite.")
    if gap_sign < 0:
        say = message("The redundant must undo the released frame's displacement, so it points against that.")
    slips: list[Mistake[Expr]] = [Mistake("opposite_sign", say, -X)]
    p.ask_for(X, reaction_text, positive=way, mistakes=slips, check=lambda: solved().reaction(end, axis))

    p.explain(message("**Corner.** Put $x = 0$ into the moment of the stretch that starts at ${node}$.", node=corner))
    p.ask_for(
        p.step(
            f"M_{corner}", gathered(F * bent.at_start(corner, of_F)) + gathered(X * bent.at_start(corner, of_X)), MOMENT
        ),
        message("Bending moment in the beam at ${node}$, positive if it stretches the underside.", node=corner),
        id="M_corner",
        positive="sagging",
        check=lambda: solved().moment(corner, "C" if on_beam else "D", 0),
    )
    p.explain(_DIAGRAM[moment_side()])
    bent.node_table(p, F, of_F, X, of_X)
    p.diagram(lambda: diagram(solved(), "M", F * a, View.fitting(model.points.values(), 56, 30), height=12))

    direct, relief = under_load(p, bent, F, of_F, found, load_sign)
    sense = sign * load_sign
    in_real_frame, in_released_frame = _under_the_load(loaded, load_sign)
    say = message("This is the displacement of the released frame; the redundant's moment was left out.")
    p.ask_for(
        p.step("delta_F", direct + relief, DISPLACEMENT),
        in_real_frame,
        points=2,
        positive=direction_along(along, sense),
        mistakes=[Mistake("redundant_left_out", say, direct)],
        check=lambda: sense * solved().displacement(loaded, along),
    )

    p.offer(
        direct,
        in_released_frame,
        positive=direction_along(along, sense),
        check=lambda: sense * freed().displacement(loaded, along),
    )
    offer_why_stationary(p, "explain_X")
    offer_sketches(p, message("**Bending moment diagram.** Put $X$ into the moments of the released frame."))


def _release(p: Problem, released: Structure, end: str, axis: str) -> None:
    """The released frame and, if it stands on a roller, the reaction there."""
    has_roller = end in released.supports

    def figure() -> Sketch:
        drawing = Sketch(released, message("The released frame."), width=56, height=32).members()
        if has_roller:
            drawing.reactions({("A", "x"): "A_x", ("A", "y"): "A_y", (end, "y"): f"{end}_y"})
        else:
            drawing.supports()
        drawing.loads().action(end, RIGHT if axis == "x" else UP, "X")
        return dimensioned(drawing.names())

    p.explain(message("**Released frame.** With $X$ in place of the restraint, the frame is determinate."))
    p.diagram(figure)
    if has_roller:
        loaded = replace(released, loads=[*released.loads, nodal_load(end, axis, letter("X", "N"))])
        turning = total(action.about(position(loaded, "A")) for action in applied(loaded, loaded.nodes))
        arm, reaction = run_and_rise(released, "A", end)[0], letter(f"{end}_y", "N")
        balance, size = formula_tex(gathered(reaction * arm) + turning), formula_tex(simplified(-turning / arm))
        p.equation(rf"\sum M_A = 0:\quad {balance} = 0 \quad\Rightarrow\quad {end}_y = {size}")


def _described(held: str, end: str, stiffer: int) -> Text:
    supports = {
        "clamp and roller": message("The frame is clamped at $A$ and rests on a roller at ${end}$.", end=end),
        "clamp and wall": message(
            "The frame is clamped at $A$, and a roller at ${end}$ holds it horizontally, in either sense.", end=end
        ),
        "two pins": message("The frame is pinned at $A$ and at ${end}$.", end=end),
    }
    stiffness = message("The bending stiffness is $EI$ throughout.")
    if stiffer > 1:
        stiffness = message("The bending stiffness is ${beam}$ in the beam and $EI$ elsewhere.", beam=f"{stiffer}EI")
    return sentences(supports[held], message("Its members are rigidly joined."), stiffness)


def _under_the_load(node: str, sign: int) -> tuple[Text, Text]:
    """The parts on its displacement in the real and in the released frame. A vertical F points down."""
    if sign < 0:
        return (
            message("Vertical displacement of ${node}$ in the real frame, positive upward.", node=node),
            message(
                "Vertical displacement of ${end}$ in the released frame under $F$ alone, positive upward.", end=node
            ),
        )
    return (
        message("Displacement of ${node}$ in the direction of $F$, in the real frame.", node=node),
        message("Displacement of ${node}$ in the direction of $F$, in the released frame under $F$ alone.", node=node),
    )


def _questions(axis: str, end: str, gap_sign: int) -> tuple[Text, Text, Text, Text]:
    """The choice of the redundant, and the parts on the gap, the flexibility and the reaction."""
    released = message("The released frame is the one without that restraint.")
    if axis == "x":
        task = message("Take the horizontal reaction at ${end}$, positive to the right, as the redundant $X$.", end=end)
        gap = message(
            "Horizontal displacement of ${end}$ in the released frame under $F$ alone, positive to the right.", end=end
        )
        reaction = message("The reaction $X$, positive to the right.")
    else:
        task = message("Take the vertical reaction at ${end}$, positive upward, as the redundant $X$.", end=end)
        gap = message(
            "Vertical displacement of ${end}$ in the released frame under $F$ alone, positive upward.", end=end
        )
        reaction = message("The reaction $X$, positive upward.")
    if gap_sign < 0:
        gap = message(
            "Vertical displacement of ${end}$ in the released frame under $F$ alone, positive downward.", end=end
        )
    flexibility = message(
        "Displacement of ${end}$ along $X$ in the released frame under $X$ alone, divided by $X$.", end=end
    )
    return sentences(task, released), gap, flexibility, reaction
