from collections.abc import Callable
from dataclasses import replace
from functools import cache

from freebody.figures.shapes import under_influence
from freebody.figures.structure import sketch
from freebody.generators.beams._setting import FORCE_SIGNS, facing
from freebody.mechanics.influence import Effect, influence_line
from freebody.mechanics.plane import solve
from freebody.mechanics.structure import Force, LineLoad, Structure, beam
from freebody.methods.mueller_breslau import at_release, carried
from freebody.problems.kit import HALF, LENGTH, MOMENT, NUMBER, ZERO, Problem, Var, between, generator


@generator("influence/hinged-beam", level=2, minutes=25)
def hinged_beam(p: Problem) -> None:
    """Influence lines of a hinged beam."""
    L = p.given("L", si=between(6, 12, 0.5, "m"), us=between(20, 40, 1, "ft"))
    c = p.given("c", si=between(2, 9, 0.5, "m"), us=between(6, 30, 1, "ft"))
    a = p.given("a", si=between(1.5, 6, 0.25, "m"), us=between(5, 20, 1, "ft"))
    p.require(0.25 * L < c < 0.75 * L and abs(2 * c - L) > 0.06 * L and 0.22 * L < a < 0.8 * L)
    b = p.given("b", si=between(4, 8, 0.5, "m"), us=between(14, 26, 1, "ft"))
    e = p.given("e", si=between(2, 6, 0.25, "m"), us=between(6, 20, 1, "ft"))
    P = p.given("P", si=between(30, 120, 5, "kN"), us=between(6, 28, 1, "kip"))
    q = p.given("q", si=between(4, 16, 1, "kN/m"), us=between(0.3, 1.2, 0.1, "kip/ft"))
    p.require(0.1 * (L + a + b) < e < b - 0.1 * (L + a + b))

    # The suspended span GC ends on a roller, or on a second hinge at the tip of a cantilever.
    from_A = {"A": ZERO, "K": c, "B": L, "G": L + a, "E": L + a + b - e, "C": L + a + b}
    supports = {"A": "pin", "B": "roller", "C": "roller"}
    two = p.choose("hinges", [1, 2]) == 2
    if two:
        from_A["D"] = from_A["C"] + p.given("d", si=between(2.5, 3.5, 0.5, "m"), us=between(8, 12, 1, "ft"))
        supports = {"A": "roller", "B": "roller", "D": "fixed"}
    stations, _ = facing(p, from_A)
    model = beam(stations, supports, hinges="GC" if two else "G")
    support = p.choose("reaction", ["A", "B"])
    effects = {f"{support}_y": Effect("reaction", support)}
    effects |= {"V_K": Effect("shear", "K", "B"), "M_K": Effect("moment", "K", "B")}
    reaction, shear, moment = effects.values()

    p.text(
        f"The beam has {'hinges at $G$ and $C$' if two else 'a hinge at $G$'}. An influence ordinate is the effect of a "
        f"unit downward force at that place. Reactions are positive upward. {FORCE_SIGNS} The live load is a force "
        "{P=}, which may stand anywhere, together with {q=}, which may cover any stretches. Both act downward."
    )
    p.figure(lambda: sketch(model, width=125).mark("K").mark("E").dimensions())

    p.explain(
        "**Müller-Breslau.** Release the restraint that carries the effect, and impose a unit movement there: lift the "
        "support, slide the two faces at $K$ apart, or put a kink at $K$. The rigid parts turn about their supports, "
        "and the beam's shape is the influence line. Similar triangles give the ordinates."
    )
    measures = dict(zip(effects, map(p.unit, (NUMBER, NUMBER, LENGTH)), strict=True))
    p.diagram(lambda: under_influence(sketch(model, width=115).mark("K").mark("E").dimensions(), effects, measures))
    at_E = cache(lambda: solve(replace(model, loads=[Force("E", fy=-1)]), exact=False))

    def ordinate(name: str, effect: Effect, start: str, known: Var | None, node: str) -> Var:
        value = at_release(model, effect, "G") if known is None else known
        kind = LENGTH if effect is moment else NUMBER
        tex = rf"\eta_{{{name[0]},{node}}}"
        return p.step(
            f"eta_{name[0]}_{node}", carried(model, effect, start, value, node), kind, tex=tex, show="numbers"
        )

    routes: dict[Effect, Callable[[], float]] = {
        reaction: lambda: at_E().reaction(support, "y"),
        shear: lambda: at_E().shear("K", "B", 0),
    }
    stages = {
        reaction: (f"the reaction at ${support}$", f"**Reaction.** The ordinate at ${support}$ is 1."),
        shear: (
            "the shear force at $K$",
            "**Shear force.** At $K$ the line jumps by 1; its two branches are parallel.",
        ),
    }
    at_G = {}
    for name, effect in list(effects.items())[:2]:
        p.explain(stages[effect][1])
        at_G[effect] = ordinate(name, effect, effect.node, None, "G")
        p.ask_for(
            ordinate(name, effect, "G", at_G[effect], "E"),
            f"Ordinate at $E$ of the influence line for {stages[effect][0]}.",
            mistakes={"The distance of $E$ was taken from $G$ instead of $C$.": at_G[effect] * (b - e) / b},
            check=routes[effect],
        )

    p.explain(
        "**Bending moment.** A unit kink at $K$ lifts it by the product of its distances from $A$ and $B$ over $AB$."
    )
    peak = p.ask(
        "eta_M_K",
        at_release(model, moment, "G"),
        LENGTH,
        "Ordinate at $K$ of the influence line for the moment at $K$.",
        tex=r"\eta_{M,K}",
        show="numbers",
        check=lambda: _moment_at_K(model, Force("K", fy=-1)),
    )
    trough = p.ask_for(
        ordinate("M_K", moment, "K", peak, "G"),
        "Ordinate at $G$ of the same line.",
        check=lambda: _moment_at_K(model, Force("G", fy=-1)),
    )
    p.ask(
        "M_max",
        P * peak + q * HALF * L * peak,
        MOMENT,
        "Largest sagging moment at $K$ under the live load.",
        why="**Live load.** A force counts with the ordinate under it, and a uniform load with the area. For sagging, "
        "put $P$ at $K$ and $q$ on $AB$. For hogging, put $P$ at $G$ and $q$ on $BC$.",
        mistakes={
            "The whole beam was loaded, but $q$ on $BC$ relieves $K$.": P * peak + q * (L * peak + (a + b) * trough) / 2
        },
        show="numbers",
        check=lambda: _moment_at_K(model, Force("K", fy=-P), LineLoad("A", "B", (-q, -q))),
    )
    p.ask(
        "M_min",
        P * trough + q * HALF * (a + b) * trough,
        MOMENT,
        "Largest hogging moment at $K$ under the live load, with its sign.",
        mistakes={"The load $q$ was put on $BG$ only, but $GC$ adds to the moment too.": (P + q * a / 2) * trough},
        show="numbers",
        check=lambda: _moment_at_K(model, Force("G", fy=-P), LineLoad("B", "C", (-q, -q))),
    )
    _worst_place(p, model, shear)


def _moment_at_K(model: Structure, *loads: Force | LineLoad) -> float:
    return float(solve(replace(model, loads=loads), exact=False).moment("K", "B", 0))


def _worst_place(p: Problem, model: Structure, shear: Effect) -> None:
    line = influence_line(model, shear, exact=False)
    places = {"next to $K$, towards $A$": "KA", "next to $K$, towards $B$": "KB", "at $B$": "BG", "at $G$": "GB"}
    sizes = [abs(line.ordinate(start, end)) for start, end in places.values()]
    p.require(sorted(sizes)[-2] < 0.95 * max(sizes), "one place is clearly the worst")
    p.choice(
        "worst_place",
        "Where must $P$ alone stand to give the shear force at $K$ its largest size?",
        list(places),
        sizes.index(max(sizes)),
        why="**Worst place.** The force must stand where the influence line for $V_K$ lies farthest from its axis, "
        f"which is {list(places)[sizes.index(max(sizes))]}.",
        mistakes={2: "A force over a support goes straight into it, and causes no shear force at $K$."},
        shuffle=True,
    )
