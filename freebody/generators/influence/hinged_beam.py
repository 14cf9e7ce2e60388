from dataclasses import replace

from freebody.figures.structures.shapes import under_influence
from freebody.figures.structures.structure import sketch
from freebody.generators.influence._sketches import of_hinged_beam
from freebody.generators.influence._worst_place import ask_worst_place
from freebody.mechanics.structures.influence import Effect
from freebody.mechanics.structures.plane import solve
from freebody.mechanics.structures.solution import Solution
from freebody.mechanics.structures.structure import Force, LineLoad, beam
from freebody.methods.beams.asking import FORCE_SIGNS
from freebody.methods.influence.mueller_breslau import ORDINATE, PRINCIPLE, REACTIONS, Line, live_load
from freebody.methods.proportions import given_between, require_between
from freebody.problems.kit import *

_WRONG_END = message("The distance of $S$ was taken from $G$ instead of $C$.")
_WHOLE_BEAM = message("The whole beam was loaded, but $q$ on $BC$ relieves $K$.")
_ONLY_BG = message("The load $q$ was put on $BG$ only, but $GC$ adds to the moment too.")


@generator("influence/hinged-beam", level=2, minutes=25, revision=3)
def hinged_beam(p: Problem) -> None:
    """Influence lines of a hinged beam.

    Asks for ordinates of the lines for a reaction (upward positive), a shear force and a moment (sagging positive),
    for both extreme moments under a live load, and for the worst place of a force.
    """
    L = p.given("L", si=between(6, 12, 0.25, "m"), us=between(20, 40, 1, "ft"), about="span AB")
    c = given_between(p, "c", 0.25 * L, 0.75 * L, LENGTH, 0.25, 0.5, about="distance from A to the section K")
    a = given_between(p, "a", 0.22 * L, 0.45 * L, LENGTH, 0.25, 1, about="overhang BG")
    b = given_between(p, "b", 0.6 * L, 0.9 * L, LENGTH, 0.25, 1, about="suspended span GC")
    e = given_between(p, "e", 0.22 * L, b - 0.22 * L, LENGTH, 0.25, 1, about="distance from S to C")
    require_between(p, c, L, "K", "A and B")
    require_between(p, e, b, "S", "G and C")
    P = p.given("P", si=between(30, 120, 5, "kN"), us=between(6, 28, 1, "kip"), about="moving force")
    q = p.given("q", si=between(4, 16, 1, "kN/m"), us=between(0.3, 1.2, 0.1, "kip/ft"), about="moving uniform load")

    # The suspended span GC ends on a roller, or on a second hinge at the tip of a cantilever.
    stations = {"A": ZERO, "K": c, "B": L, "G": L + a, "S": L + a + b - e, "C": L + a + b}
    supports, hinges, told = {"A": "pin", "B": "roller", "C": "roller"}, "G", message("The beam has a hinge at $G$.")
    if p.choose("hinges", [1, 2], about="number of hinges") == 2:
        stations["D"] = stations["C"] + given_between(p, "d", 0.25 * L, 0.35 * L, LENGTH, 0.5, 1, about="cantilever CD")
        supports, hinges = {"A": "roller", "B": "roller", "D": "fixed"}, "GC"
        told = message("The beam has hinges at $G$ and $C$.")
    model = beam(stations, supports, hinges=hinges)
    # Beyond K, the line for the reaction at A is that for the shear force, so two parts would have one answer.
    support = p.choose("reaction", ["B"], set_only={"A": 22}, about="the support whose line is asked")
    reaction = Line(p, model, Effect("reaction", support))
    shear, moment = Line(p, model, Effect("shear", "K", "B")), Line(p, model, Effect("moment", "K", "B"))

    def under(*loads: Force | LineLoad) -> Solution:
        return solve(replace(model, loads=loads), exact=False)

    p.text(
        sentences(told, ORDINATE, REACTIONS, FORCE_SIGNS, live_load(p, P, q), message("Neglect the beam's own weight."))
    )
    p.figure(lambda: sketch(model, width=125).mark("K").mark("S").dimensions())
    p.extra(lambda pen: of_hinged_beam(pen, model))

    p.explain(PRINCIPLE)
    drawn = [(line.tex, line.effect, p.unit(line.kind)) for line in (reaction, shear, moment)]
    p.diagram(lambda: under_influence(sketch(model, width=115).mark("K").mark("S").dimensions(), drawn))

    p.explain(
        message("**Reaction.** The ordinate at ${node}$ is 1. Follow the line to $G$, and on to $S$.", node=support)
    )
    R_G = reaction.carry(support, expr(1), "G")
    R_S = p.ask_for(
        reaction.carry("G", R_G, "S"),
        message("Ordinate at $S$ of the influence line for the reaction at ${node}$.", node=support),
        id="eta_R_S",
        positive="up",
        mistakes=[Mistake("distance_from_wrong_end", _WRONG_END, R_G * (b - e) / b)],
        check=lambda: under(Force("S", fy=-1)).reaction(support, "y"),
    )

    p.explain(
        message(
            "**Shear force.** Start with the unit force just right of $K$. The shear force then equals $A_y$, which "
            "is $(L - c)/L$ by moments about $B$. Just left of $K$ the ordinate is less by 1."
        )
    )
    V_K = shear.start("G")
    V_G = shear.carry("K", V_K, "G")
    V_S = p.ask_for(
        shear.carry("G", V_G, "S"),
        message("Ordinate at $S$ of the influence line for the shear force at $K$."),
        mistakes=[Mistake("distance_from_wrong_end", _WRONG_END, V_G * (b - e) / b)],
        check=lambda: under(Force("S", fy=-1)).shear("K", "B", 0),
    )

    def moment_under(*loads: Force | LineLoad) -> object:
        return under(*loads).moment("K", "B", 0)

    p.explain(
        message("**Bending moment.** With the unit force at $K$, the reaction $A_y = (L - c)/L$ has the lever arm $c$.")
    )
    peak = moment.start("G")
    text = message("Ordinate at $K$ of the influence line for the moment at $K$.")
    p.ask_for(peak, text, positive="sagging", possible=(None, None), check=lambda: moment_under(Force("K", fy=-1)))
    trough = moment.carry("K", peak, "G")
    text = message("Ordinate at $G$ of the same line.")
    p.ask_for(trough, text, positive="sagging", possible=(None, None), check=lambda: moment_under(Force("G", fy=-1)))

    p.explain(
        message(
            "**Live load.** A force counts with the ordinate under it, and a uniform load with the area. For sagging, "
            "load the triangle over $AB$, whose peak is at $K$. For hogging, load that over $BC$, whose peak is at $G$."
        )
    )
    p.ask_for(
        p.step("M_max", P * peak + q * HALF * L * peak, MOMENT),
        message("Largest sagging moment at $K$ under the live load."),
        positive="sagging",
        mistakes=[Mistake("whole_beam_loaded", _WHOLE_BEAM, P * peak + q * (L * peak + (a + b) * trough) / 2)],
        check=lambda: moment_under(Force("K", fy=-P), LineLoad("A", "B", (-q, -q))),
    )
    p.ask_for(
        p.step("M_min", P * trough + q * HALF * (a + b) * trough, MOMENT),
        message("Largest hogging moment at $K$ under the live load, with its sign."),
        positive="sagging",
        mistakes=[Mistake("suspended_span_unloaded", _ONLY_BG, (P + q * a / 2) * trough)],
        check=lambda: moment_under(Force("G", fy=-P), LineLoad("B", "C", (-q, -q))),
    )

    # The ordinates at G are scaled from those at S, so that a student's own answers decide the worst place.
    R_K, R_B = ((L - c) / L, ZERO) if support == "A" else (c / L, expr(1))
    ask_worst_place(p, support, [R_K, R_K, R_B, R_S * b / e], [V_K - 1, V_K, ZERO, V_S * b / e], bool(P))
    text = message("Ordinate just right of $K$ of the influence line for the shear force at $K$.")
    p.offer(V_K, text, check=lambda: under(Force("K", fy=-1)).shear("K", "A", 0))
    p.offer_why(
        message("Why does a force on $AB$ cause no bending moment in the span $GC$?"),
        answer=message(
            "The span $GC$ is a simple span that rests on the hinge $G$. The part $AG$ stands without it, so while "
            "$GC$ has no load of its own, it only turns as a rigid body."
        ),
        rubric=[message("The part $AG$ is held by its own supports."), message("The unloaded span $GC$ turns freely.")],
    )
