from freebody.figures.structures.beams import deflected_beam, with_sections
from freebody.mechanics.structures.structure import Couple, Force, LineLoad, Load, beam
from freebody.methods.beams import asking
from freebody.methods.beams.moment_area import areas, deviation, lying_on, turn
from freebody.methods.beams.movements import ask_displacement, ask_rotation
from freebody.methods.beams.sizing import require_elastic, second_moment
from freebody.methods.energy.asking import offer_on_method, offer_sketches
from freebody.methods.limits import caution_of_movement
from freebody.methods.proportions import given_between
from freebody.methods.structures.statics import internal_force
from freebody.problems.conventions.deflections import vertical
from freebody.problems.kit import *
from freebody.quantities.printing import name_tex

_ROTATIONS = {
    "up": message(
        "**Rotations.** The tangent at the clamp is level. The area between two points is the change of slope."
    ),
    "down": message(
        "**Rotations.** The tangent at the clamp is level. As $w'' = -M/EI$, the slope $w'$ changes between two points "
        "by minus the area."
    ),
}
_AT_B = {
    "up": message(
        "**Displacement at $B$.** Its height above the tangent at $A$ is the moment about $B$ of the areas on "
        "$AB$. Each lever arm runs from $B$ to an area's centroid."
    ),
    "down": message(
        "**Displacement at $B$.** Its depth below the tangent at $A$ is minus the moment about $B$ of the areas on "
        "$AB$. Each lever arm runs from $B$ to an area's centroid."
    ),
}
_AT_C = {
    "up": message(
        "**Displacement at $C$.** Follow the tangent at $B$, and add the moment about $C$ of the areas on $BC$."
    ),
    "down": message(
        "**Displacement at $C$.** Follow the tangent at $B$, and subtract the moment about $C$ of the areas on $BC$."
    ),
}


@generator("deflection/stepped", level=2, minutes=25, revision=2)
def stepped(p: Problem) -> None:
    """Stepped cantilever by moment-area.

    Asks for the rotations (anticlockwise positive) and the displacements (upward positive) at the step and the tip.
    """
    a = p.given("a", si=between(1.2, 2.6, 0.1, "m"), us=between(4, 9, 0.5, "ft"), about="length AB")
    b = given_between(p, "b", 0.55 * a, 1.2 * a, LENGTH, 0.1, 0.5, about="length BC")
    q = p.given("q", si=between(6, 24, 1, "kN/m"), us=between(0.4, 1.8, 0.1, "kip/ft"), about="uniform load")
    P = p.given("P", si=between(6, 30, 1, "kN"), us=between(1.5, 7, 0.25, "kip"), about="downward force")
    stations = {"A": ZERO, "B": a, "C": a + b}
    loaded = p.choose("loaded", ["AB", "BC"], about="the stretch under q")
    loads: list[Load] = [LineLoad(loaded[0], loaded[1], (-q, -q))]
    # Either way the diagram has four areas.
    if p.choose("tip", ["force", "couple"], about="P at C, or M_0 at C with P at B") == "force":
        loads.append(Force("C", fy=-P))
    else:
        M_0 = p.given("M_0", si=between(6, 30, 1, "kN*m"), us=between(4, 22, 1, "kip*ft"), about="couple at C")
        loads += [Force("B", fy=-P), Couple("C", -M_0)]
    shape = beam(stations, {"A": "fixed"}, loads)
    at_A, at_B = (-float(internal_force(shape, {}, "M", *ends)) for ends in ("AB", "BC"))
    E, I_1 = p.material("steel").E, second_moment(p, 1.3 * at_A, "I_1")
    I_2 = given_between(p, "I_2", 0.25 * I_1, 0.55 * I_1, SECOND_MOMENT, about="second moment of area of BC")
    p.prefer(I_2 < I_1, "the outer part is the lighter one")
    require_elastic(p, I_2, at_B)

    p.explain(message("**Stiffnesses.** Multiply $E$ by each second moment of area."))
    EI = [p.step(f"E{I.name}", E * I, BENDING_STIFFNESS, show="numbers") for I in (I_1, I_2)]
    model = beam(stations, {"A": "fixed"}, loads, EI=EI)
    solved = asking.solver(model)
    steel = message("The cantilever is made of steel with {E=}.", E=E)
    sections = message("Its second moment of area is {I_1=} in $AB$ and {I_2=} in $BC$.", I_1=I_1, I_2=I_2)
    p.text(
        sentences(steel, sections, asking.NO_WEIGHT, message("Use the moment-area method."), asking.movement_signs())
    )
    p.figure(lambda: with_sections(model, [I_1, I_2]).dimensions())

    found = areas(p, model, {}, "C", "A", lambda: with_sections(model, [I_1, I_2]))
    way = vertical()
    sign, outer = way.sign, way.sign * total(area.size for area in lying_on(found, model, "B", "C"))

    p.explain(_ROTATIONS[way.positive])
    theta_B = ask_rotation(p, p.step("theta_B", sign * turn(found, model, "A", "B"), ROTATION), solved)
    theta_C = p.step("theta_C", theta_B + sign * turn(found, model, "B", "C"), ROTATION)
    say = message("The stiffness of $AB$ was used for $BC$ as well.")
    ask_rotation(p, theta_C, solved, [Mistake("one_stiffness", say, theta_B + outer * I_2 / I_1)])

    p.explain(_AT_B[way.positive])
    v_B = p.step("v_B", sign * deviation(found, model, "A", "B"), DISPLACEMENT, tex=name_tex(f"{way.letter}_B"))
    say = message("The lever arms were measured from $A$ instead of $B$.")
    ask_displacement(p, v_B, solved, [Mistake("arms_from_wrong_end", say, theta_B * a - v_B.formula)])
    p.explain(_AT_C[way.positive])
    bending = sign * deviation(found, model, "B", "C")
    v_C = p.step("v_C", v_B + theta_B * b + bending, DISPLACEMENT, tex=name_tex(f"{way.letter}_C"))
    say = message("The rotation at $B$ was not carried on to $C$.")
    ask_displacement(p, v_C, solved, [Mistake("rotation_left_out", say, v_B + bending)], points=2)
    p.prefer(abs(v_C) < (a + b) / 100, "the deflections are small")
    caution_of_movement(p, v_C, a + b)
    p.diagram(lambda: deflected_beam(solved(), [(stations["B"], v_B), (stations["C"], v_C)]))

    def ask_clamp_moment(pen: Problem) -> None:
        pen.explain(message("**Moment at $A$.** Take the moments of all the loads about the clamp."))
        step = pen.step("M_A", internal_force(model, {}, "M", "A", "B"), MOMENT)
        text = message("Bending moment at $A$, sagging positive.")
        pen.ask_for(step, text, positive="sagging", check=lambda: solved().moment("A", "B", 0))

    p.extra(ask_clamp_moment)
    offer_sketches(p, message("**Bending moment diagram.** Unlike $M/EI$, it has no jump at $B$."))
    offer_on_method(
        p,
        message("The curvature jumps at $B$. Why does the slope not?"),
        answer=message(
            "The curvature is $M/EI$, and $EI$ jumps while $M$ does not. The change of slope is the area under $M/EI$, "
            "and over a vanishing length that area vanishes. A jump in the slope would be a kink, which needs a hinge."
        ),
        rubric=[
            message("The curvature $M/EI$ jumps because $EI$ does."),
            message("The slope is its integral, which stays continuous."),
        ],
    )
