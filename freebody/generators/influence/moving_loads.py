from freebody.figures.scene import stacked
from freebody.figures.structures import trains
from freebody.figures.structures.structure import sketch
from freebody.generators.influence._sketches import of_simple_span
from freebody.mechanics.structures.influence import influence_line
from freebody.mechanics.structures.moving_loads import peak_under_axle, under_train
from freebody.methods.beams.asking import FORCE_SIGNS
from freebody.methods.influence.mueller_breslau import ORDINATE
from freebody.methods.influence.trains import BENDING, SHEAR, Train
from freebody.methods.limits import require_load
from freebody.methods.proportions import given_between, require_between
from freebody.problems.kit import *

_FORCES = between(40, 180, 5, "kN"), between(8, 40, 1, "kip")
_STATEMENT = message(
    "The train of axles crosses the simple span, and may stand anywhere. It is never turned round: $P_1$ is always on "
    "the left. The train is drawn to a larger scale than the span. Neglect the beam's own weight."
)
# For each sense: its sign, its question and its working.
_SHEARS = {
    "positive": (
        1,
        message("Largest positive shear force at $K$."),
        message("The largest value comes with an axle just right of $K$. Try axle $i$ there for $V_K^{(i)}$."),
    ),
    "negative": (
        -1,
        message("Most negative shear force at $K$, with its sign."),
        message("The most negative value comes with an axle just left of $K$. Try axle $i$ there for $V_K^{(i)}$."),
    ),
}


@generator("influence/moving-loads", level=2, minutes=30)
def moving_loads(p: Problem) -> None:
    """A train of axles on a simple span.

    Asks for an extreme shear force and the largest moment (sagging positive) at a section, and then, by way of the
    resultant, for the largest moment anywhere.
    """
    count = p.choose("axles", [3], set_only={2: 20, 4: 40}, about="number of axles")
    L = p.given("L", si=between(14, 28, 0.5, "m"), us=between(46, 92, 1, "ft"), about="span")
    c = given_between(p, "c", 0.3 * L, 0.7 * L, LENGTH, 0.5, 1, about="distance from A to the section K")
    require_between(p, c, L, "K", "A and B")
    forces = [p.given(f"P_{i}", si=_FORCES[0], us=_FORCES[1], about=f"force of axle {i}") for i in range(1, count + 1)]
    for force in forces:
        require_load(p, force)
        p.require(force > 0, "every axle to press down", but="one pulls up")
    spacings = [
        given_between(p, f"s_{i}", 0.07 * L, 0.16 * L, LENGTH, 0.1, 0.5, about=f"distance from axle {i} to the next")
        for i in range(1, count)
    ]
    # A longer train may do most with an axle off the span.
    p.require(total(spacings) <= L / 2, "a train no longer than half the span", but="it is longer")
    p.prefer(total(spacings) < smallest(c, L - c), "every axle is on the span in each trial")
    sign, ask_shear, try_each = _SHEARS[p.choose("shear", list(_SHEARS), about="which extreme shear force is asked")]
    train = Train(forces, spacings, L, c)
    model, axles = train.span, train.axles

    p.text(sentences(_STATEMENT, ORDINATE, FORCE_SIGNS))
    p.figure(lambda: stacked(trains.train(forces, spacings, 57.5), sketch(model, width=115).mark("K").dimensions()))
    p.extra(lambda pen: of_simple_span(pen, model))

    train.tabulate(p)
    lead = message(
        "**Shear force at $K$.** A force counts with the ordinate under it. Left of $K$ the ordinate is negative: the "
        "distance from $A$, divided by $L$. Right of $K$ it is positive: the distance from $B$, divided by $L$."
    )
    p.explain(sentences(lead, try_each))
    shears = train.trials(p, "V", [train.shear(i, sign) for i in range(count)])
    V_K = p.step("V_K", largest(*shears) if sign > 0 else smallest(*shears), FORCE)
    say = message("The whole train was put at $K$ as one force, but the axles stand on different ordinates.")
    p.ask_for(
        V_K,
        ask_shear,
        points=2,
        mistakes=[Mistake("as_one_force", say, total(forces) * (L - c if sign > 0 else -c) / L)],
        check=lambda: under_train(influence_line(model, SHEAR, exact=False), sign, axles),
    )
    p.diagram(lambda: train.on_line([V.value for V in shears].index(V_K.value), "V_K", SHEAR, p.unit(NUMBER)))

    p.explain(message("**Moment at $K$.** Its influence line is a triangle with the peak at $K$."))
    eta = p.ask_for(
        p.step("eta_K", c * (L - c) / L, LENGTH),
        message("Ordinate at $K$ of the influence line for the moment at $K$."),
        positive="sagging",
        possible=(None, None),
        check=lambda: influence_line(model, BENDING, exact=False).ordinate("K", "B"),
    )
    p.explain(
        message(
            r"By similar triangles, an ordinate is $\eta_K$ times the distance from $A$ over $AK$, or from $B$ over "
            "$KB$. Try each axle at $K$."
        )
    )
    moments = train.trials(p, "M", [train.moment(i, eta) for i in range(count)])
    M_K = p.ask_for(
        p.step("M_K", largest(*moments), MOMENT),
        message("Largest bending moment at $K$."),
        points=2,
        positive="sagging",
        mistakes=[Mistake("as_one_force", say, total(forces) * eta)],
        check=lambda: under_train(influence_line(model, BENDING, exact=False), 1, axles),
    )
    p.diagram(lambda: train.on_line([M.value for M in moments].index(M_K.value), "M_K", BENDING, p.unit(LENGTH)))

    p.explain(message("**Resultant.** Take moments about the left axle."))
    R, e = train.resultant(p)
    p.ask_for(
        e,
        message("Distance from $P_1$ to the resultant of the train."),
        possible=(0, total(spacings)),
        check=lambda: float(L) - 2 * peak_under_axle(L, axles, 0)[0],
    )
    places, peaks = train.peaks(p, R, e)
    p.ask_for(
        places[0],
        message("Distance from $A$ to $P_1$ when the moment under $P_1$ is largest."),
        possible=(0, L),
        mistakes=[
            Mistake("axle_at_midspan", message("The axle was put at midspan."), L / 2),
            Mistake("resultant_at_midspan", message("The resultant was put at midspan."), L / 2 - e),
        ],
        check=lambda: peak_under_axle(L, axles, 0)[0],
    )
    p.ask_for(
        p.step("M_max", largest(*peaks), MOMENT),
        message("Largest bending moment anywhere in the span."),
        points=2,
        positive="sagging",
        mistakes=[Mistake("as_one_force", message("The whole train was put at midspan as one force."), R * L / 4)],
        check=lambda: max(peak_under_axle(L, axles, i)[1] for i in range(count)),
    )
    p.offer_why(
        message("Why need only the places with an axle at $K$ be tried for the largest moment at $K$?"),
        answer=message(
            "The influence line is straight on each side of $K$, so the moment changes linearly as the train moves. "
            "It can turn from rising to falling only when an axle passes the peak."
        ),
        rubric=[
            message("The moment is linear in the train's place, piece by piece."),
            message("Its slope falls only when an axle passes $K$."),
        ],
    )
