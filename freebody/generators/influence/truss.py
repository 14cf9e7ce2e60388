from functools import cache

from freebody.figures.structures.shapes import under_influence
from freebody.figures.structures.structure import sketch
from freebody.generators.influence._sketches import of_truss
from freebody.mechanics.structures.influence import Effect, influence_line
from freebody.mechanics.structures.moving_loads import under_live_load, zero_on
from freebody.mechanics.structures.plane import solve
from freebody.methods.influence.mueller_breslau import ORDINATE, live_load
from freebody.methods.proportions import given_between
from freebody.methods.structures.truss_influence import Bridge
from freebody.problems.kit import *

_DECK = message(
    "The pin-jointed truss carries a deck at its bottom joints. The deck is a simple span from each joint to the next. "
    "Tension is positive."
)
_NO_SLOPE = message("This is the shear force in the panel; the diagonal's slope was left out.")
_NO_DEAD_LOAD = message("The dead load was left out.")


@generator("influence/truss", level=3, minutes=30)
def truss(p: Problem) -> None:
    """Influence lines of a bridge truss.

    Asks for the ordinates of a chord's and a diagonal's line, for the place where the latter changes sign, and for
    the design force of each bar under dead and live load. Tension is positive.
    """
    count = p.choose("panels", [5, 6], set_only={4: 25}, about="number of panels")
    d = p.given("d", si=between(3, 6, 0.1, "m"), us=between(10, 20, 0.5, "ft"), about="width of a panel")
    h = given_between(p, "h", 0.8 * d, 1.3 * d, LENGTH, 0.1, 0.5, about="height of the truss")
    is_pratt = p.choose("type", ["Pratt", "Howe"], about="diagonals fall towards midspan, or rise") == "Pratt"
    panels = [panel for panel in range(2, count) if 2 * panel != count + 1]
    panel = p.choose("panel", panels, about="the panel whose bars are asked, counted from A")
    is_top = p.choose("chord", ["top", "bottom"], about="the chord that is asked") == "top"
    w = p.given("w", si=between(6, 20, 1, "kN/m"), us=between(0.4, 1.4, 0.1, "kip/ft"), about="dead load")
    P = p.given("P", si=between(60, 200, 10, "kN"), us=between(14, 44, 2, "kip"), about="moving force")
    q = p.given("q", si=between(8, 24, 1, "kN/m"), us=between(0.6, 1.6, 0.1, "kip/ft"), about="moving uniform load")
    p.require(min(map(float, (w, P, q))) >= 0, "every load to act downward", but="one is negative")
    bridge = Bridge(count, d, h, is_pratt, panel)
    model, deck, chord, diagonal = bridge.model, bridge.deck, bridge.chord(is_top), bridge.diagonal(panel)
    left, right = deck[panel - 1], deck[panel]
    effects = {bar: Effect("axial", bar[0], bar[1]) for bar in (chord, diagonal)}
    line = cache(lambda bar: influence_line(model, effects[bar], exact=False).along(deck))

    dead = message("The dead load {w=} lies on the whole deck, and includes the truss's weight.") if w else ""
    p.text(sentences(_DECK, ORDINATE, dead, live_load(p, P, q)))
    p.figure(lambda: sketch(model, width=120).dimensions())
    p.extra(lambda pen: of_truss(pen, model, deck, chord, diagonal))

    L, A_y = bridge.section(p)

    def ask_ordinate(name: str, bar: str, index: int, formula: Expr, mistakes: list[Mistake[Expr]]) -> Var:
        node = deck[index]
        return p.ask_for(
            p.step(name, formula, NUMBER, tex=rf"\eta_{{{bar}}}({node})"),
            message("Ordinate at ${node}$ of the influence line for the force in ${bar}$.", node=node, bar=bar),
            sense="tension",
            mistakes=mistakes,
            check=lambda: solve(bridge.with_unit_force(index), exact=False).axial(bar[0], bar[1]),
        )

    peak, pull = bridge.write_moment_balance(p, is_top), -1 if is_top else 1
    eta = ask_ordinate("eta_chord", chord, peak, pull * A_y[peak] * (peak * d) / h, [])

    ell, sense = bridge.write_vertical_balance(p), 1 if bridge.falls(panel) else -1
    shears = [sense * (A_y[panel - 1] - 1), sense * A_y[panel]]
    at_left, at_right = (
        ask_ordinate(name, diagonal, index, V * ell / h, [Mistake("slope_left_out", _NO_SLOPE, V)])
        for name, index, V in zip(("eta_left", "eta_right"), (panel - 1, panel), shears, strict=True)
    )
    drawn = [(f"N_{{{bar}}}", effect, p.unit(NUMBER)) for bar, effect in effects.items()]
    p.diagram(lambda: under_influence(sketch(model, width=115).dimensions(deck, ""), drawn, deck))
    p.explain(
        message(
            "The diagonal's line passes through zero at $x_0$ from $A$. By similar triangles, that place divides the "
            "panel ${panel}$ in the ratio of the ordinates at its ends.",
            panel=left + right,
        )
    )
    x_0 = p.ask_for(
        p.step("x_0", (panel - 1) * d + at_left * d / (at_left - at_right), LENGTH),
        message("Distance from $A$ to the place within the span where the line for ${bar}$ is zero.", bar=diagonal),
        possible=(0, L),
        check=lambda: zero_on(line(diagonal), left, right),
    )

    p.explain(
        message(
            "**Design forces.** A force counts with the ordinate under it, and a uniform load with the area. For the "
            "chord, load the whole triangle and its peak."
        )
    )
    p.ask_for(
        p.step("N_chord", P * eta + (w + q) * HALF * L * eta, FORCE, tex=f"N_{{{chord}}}"),
        message("Force of the largest size in ${bar}$ under dead and live load, with its sign.", bar=chord),
        points=2,
        sense="tension",
        mistakes=[Mistake("dead_load_left_out", _NO_DEAD_LOAD, (P + q * L / 2) * eta)],
        check=lambda: under_live_load(line(chord), pull, P, q, w),
    )
    p.explain(
        message(
            r"The diagonal's line has two triangles, with the signed areas $\Omega_1$ and $\Omega_2$. The dead load "
            "lies on both. The larger one gives the larger force, so put the live load on that one alone."
        )
    )
    areas = [p.step("Omega_1", HALF * x_0 * at_left, LENGTH), p.step("Omega_2", HALF * (L - x_0) * at_right, LENGTH)]
    smaller, larger = sorted(zip(areas, (at_left, at_right), strict=True), key=lambda pair: abs(float(pair[0])))
    p.ask_for(
        p.step("N_diagonal", w * total(areas) + q * larger[0] + P * larger[1], FORCE, tex=f"N_{{{diagonal}}}"),
        message("Force of the largest size in ${bar}$ under dead and live load, with its sign.", bar=diagonal),
        points=2,
        sense="tension",
        mistakes=[Mistake("dead_load_left_out", _NO_DEAD_LOAD, q * larger[0] + P * larger[1])],
        check=lambda: max((under_live_load(line(diagonal), sign, P, q, w) for sign in (1, -1)), key=abs),
    )

    def ask_reversal(pen: Problem) -> None:
        pen.explain(message("**The other extreme.** Put the live load on the smaller triangle alone."))
        pen.ask_for(
            pen.step("N_other", w * total(areas) + q * smaller[0] + P * smaller[1], FORCE, tex=f"N_{{{diagonal},2}}"),
            message(
                "Of the two extreme forces in ${bar}$, the one that is smaller in size, with its sign.",
                bar=diagonal,
            ),
            points=2,
            sense="tension",
            plain=True,
            check=lambda: min((under_live_load(line(diagonal), sign, P, q, w) for sign in (1, -1)), key=abs),
        )

    p.extra(ask_reversal)
    p.offer_why(
        message("Why may a diagonal near midspan have to be designed for both tension and compression?"),
        answer=message(
            "Its influence line has both signs. Near midspan the two areas nearly cancel, so the dead load gives "
            "little force, and live load on one side or the other decides the sign."
        ),
        rubric=[message("The influence line has both signs."), message("The live load can outweigh the dead load.")],
    )
