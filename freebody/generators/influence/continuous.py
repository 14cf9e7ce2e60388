from dataclasses import replace
from functools import cache

from freebody.figures.structures.beams import deflected_beam
from freebody.figures.structures.structure import sketch
from freebody.generators.influence._sketches import of_continuous_beam
from freebody.mechanics.structures.influence import Effect, influence_line
from freebody.mechanics.structures.plane import solve
from freebody.mechanics.structures.structure import Force, beam
from freebody.methods.beams.asking import FORCE_SIGNS, movement_signs
from freebody.methods.beams.printed_cases import print_deflections
from freebody.methods.beams.tables import Case, displacements, superpose
from freebody.methods.influence.mueller_breslau import ORDINATE, REACTIONS
from freebody.methods.influence.shapes import pick_line
from freebody.methods.limits import require_load
from freebody.methods.proportions import given_between, require_between
from freebody.problems.conventions.deflections import vertical
from freebody.problems.kit import *

_CUBED = Kind("m^3", "ft^3")
_STRAIGHT = message("The line was taken as straight, but that holds only for a determinate beam.")
# The method and its two parts. The unit force points the way in which deflections count.
_RELEASED = {
    "up": (
        message(
            "**Ordinate for $B_y$.** Take away the support $B$ and push the beam up there with a unit force. Scaled to "
            r"1 at $B$, that deflected shape is the influence line. In the table, $F = 1$ and $\ell = L$. For $B$, "
            "$x = a$ and $t = L - a$, so that the bracket is $2 x t$. For $D$, look from the end $C$: then $x = b$ and "
            "$t = a$."
        ),
        message("Take away the support $B$ and apply a unit upward force there. Give $EI$ times the rise of $B$."),
        message("In the same state, give $EI$ times the rise of $D$."),
    ),
    "down": (
        message(
            "**Ordinate for $B_y$.** Take away the support $B$ and push the beam down there with a unit force. Scaled "
            "to 1 at $B$, its deflections are the ordinates of the influence line. In the table, $F = 1$ and "
            r"$\ell = L$. For $B$, $x = a$ and $t = L - a$, so that the bracket is $2 x t$. For $D$, look from the end "
            "$C$: then $x = b$ and $t = a$."
        ),
        message(
            "Take away the support $B$ and apply a unit downward force there. Give $EI$ times the deflection of $B$."
        ),
        message("In the same state, give $EI$ times the deflection of $D$."),
    ),
}


@generator("influence/continuous", level=3, minutes=20, revision=2)
def continuous(p: Problem) -> None:
    """Influence lines of a continuous beam.

    Asks which of four shapes is a named influence line, and then finds one ordinate for the middle reaction (upward
    positive) from two deflections of the released beam.
    """
    L = p.given("L", si=between(9, 20, 0.5, "m"), us=between(30, 64, 1, "ft"), about="whole length AC")
    a = given_between(p, "a", 0.38 * L, 0.62 * L, LENGTH, 0.5, 1, about="span AB")
    require_between(p, a, L, "B", "A and C")
    b = given_between(p, "b", 0.1 * L, 0.65 * (L - a), LENGTH, 0.25, 1, about="distance from D to C")
    c = given_between(p, "c", 0.3 * a, 0.7 * a, LENGTH, 0.5, 1, about="distance from A to the section K")
    require_between(p, c, a, "K", "A and B")
    require_between(p, b, L - a, "D", "B and C")
    P = p.given("P", si=between(20, 120, 2, "kN"), us=between(5, 28, 0.5, "kip"), about="force at D")
    require_load(p, P)
    stations = {"A": ZERO, "K": c, "B": a, "D": L - b, "C": L}
    model = beam(stations, {"A": "pin", "B": "roller", "C": "roller"})

    told = message("The beam is continuous over $B$, and its stiffness $EI$ is constant.")
    p.text(sentences(told, ORDINATE, REACTIONS, movement_signs(), FORCE_SIGNS))
    p.figure(lambda: sketch(model, width=115).mark("K").mark("D").dimensions())
    print_deflections(p, is_cantilever=False, with_uniform=False)
    p.extra(lambda pen: of_continuous_beam(pen, model))
    pick_line(p, model)

    way = vertical()
    method, at_B, at_D = _RELEASED[way.positive]
    p.explain(method)
    released = beam({node: stations[node] for node in "ABDC"}, {"A": "pin", "C": "roller"}, [Force("B", fy=way.sign)])
    lifted = cache(lambda: solve(released, exact=False))
    marks = [(stations[node], f"f_{node}") for node in "BD"]
    p.diagram(lambda: deflected_beam(lifted(), marks, loaded=True).dimensions())

    def deflection(node: str, text: Text) -> Var:
        cases = [Case(case.load, way.sign * case.value) for case in displacements(released, node)]
        step = superpose(p, f"EIf_{node}", cases, _CUBED, tex=f"EI f_{node}")
        return p.ask_for(
            step,
            text,
            positive=way.positive,
            possible=(None, None),
            check=lambda: way.sign * lifted().displacement(node, "y"),
        )

    f_B, f_D = deflection("B", at_B), deflection("D", at_D)
    eta = p.ask_for(
        p.step("eta_D", f_D / f_B, NUMBER),
        message("Ordinate at $D$ of the influence line for the reaction at $B$."),
        positive="up",
        mistakes=[Mistake("straight_line", _STRAIGHT, b / (L - a))],
        check=lambda: influence_line(model, Effect("reaction", "B"), exact=False).ordinate("D", "C"),
    )
    p.ask_for(
        p.step("B_y", P * eta, FORCE, why=message("**Using the line.** A force counts with the ordinate under it.")),
        message("Reaction at $B$ when a downward force {P=} stands at $D$."),
        positive="up",
        check=lambda: solve(replace(model, loads=[Force("D", fy=-P)]), exact=False).reaction("B", "y"),
    )
    p.offer_why(
        message("Why are this beam's influence lines curved, while those of a determinate beam's forces are straight?"),
        answer=message(
            "An influence line is the shape after one restraint is released and moved. A determinate beam then is a "
            "mechanism and moves without bending. This beam is still held, so it has to bend."
        ),
        rubric=[
            message("One release turns a determinate beam into a mechanism."),
            message("The released continuous beam is still held, and bends."),
        ],
    )
