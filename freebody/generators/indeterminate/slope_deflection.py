from functools import partial

from freebody.figures.structures.moment_side import moment_side
from freebody.figures.structures.spans import moment_diagram, with_stiffnesses
from freebody.mechanics.structures.structure import Force, LineLoad, Load, Member, Structure
from freebody.methods.beams.asking import NO_LIFT_OFF, ask_reaction, solver
from freebody.methods.limits import require_load
from freebody.methods.proportions import given_between, require_between
from freebody.methods.slope_deflection import asking
from freebody.methods.slope_deflection.end_moments import SlopeDeflection
from freebody.methods.slope_deflection.reactions import end_shears
from freebody.problems.kit import *
from freebody.quantities.expr import ONE
from freebody.quantities.reworking import changed

_PEAK = message("**Peak in $BC$.** It lies $V_{{BC}}/q$ from $B$, where the shear force has fallen to zero.")
_DIAGRAM = {
    1: message(
        "**Diagram.** It lies on the compressed side. $M$ is positive where it stretches the underside of the beam "
        "or the right face of a column. So it equals the end moment at a member's right or upper end, and its "
        "opposite at the other. Join these by straight lines, and add each span's moment as a simple beam."
    ),
    -1: message(
        "**Diagram.** It lies on the tension side. $M$ is positive where it stretches the underside of the beam "
        "or the right face of a column. So it equals the end moment at a member's right or upper end, and its "
        "opposite at the other. Join these by straight lines, and add each span's moment as a simple beam."
    ),
}


@generator("indeterminate/slope-deflection", level=3, minutes=35)
def slope_deflection(p: Problem) -> None:
    """Frame by slope-deflection.

    Asks for a fixed-end moment, two joint rotations, three end moments and a reaction of a frame whose beam is
    stiffer than its columns. With `sway = "with"` it is a portal under a side force, which has a third unknown.
    End moments and rotations are positive anticlockwise.
    """
    sways = p.choose("sway", ["without"], set_only={"with": 45}, about="whether the frame can sway") == "with"
    L = p.given("L", si=between(6, 9, 0.5, "m"), us=between(20, 30, 1, "ft"), about="span BC")
    h = p.given("h", si=between(3.5, 5, 0.25, "m"), us=between(12, 17, 1, "ft"), about="height of the columns")
    n = p.given("n", one_of([1.5, 2, 2.5, 3]), about="EI of the beam over that of the columns")
    q = p.given("q", si=between(12, 36, 1, "kN/m"), us=between(0.8, 2.6, 0.1, "kip/ft"), about="uniform load on BC")
    require_load(p, q)
    nodes = {"A": (ZERO, ZERO), "B": (ZERO, h), "C": (L, h), "D": (L, ZERO)}
    members = [Member("A", "B", EI=1), Member("B", "C", EI=n), Member("D", "C", EI=1)]
    loads: list[Load] = [LineLoad("B", "C", qy=(-q, -q))]
    pinned = p.choose("pin", ["column", "beam"], about="what ends in a pin; in a portal, beam is for two clamps")
    if sways:
        H = given_between(p, "H", 0.2 * q * L, 0.4 * q * L, FORCE, 1, 0.5, about="side force at B")
        loads.append(Force("B", fx=-H))
        supports = {"A": "fixed", "D": "pin" if pinned == "column" else "fixed"}
    else:
        b = given_between(p, "b", 0.6 * L, 0.85 * L, LENGTH, 0.5, 1, about="span CE")
        a = given_between(p, "a", 0.3 * b, 0.7 * b, LENGTH, 0.25, 1, about="distance from C to P")
        require_between(p, a, b, "the force", "C and E")
        P = given_between(p, "P", 0.15 * q * L, 0.35 * q * L, FORCE, 1, 0.5, about="force on CE")
        nodes |= {"K": (L + a, h), "E": (L + b, h)}
        members += [Member("C", "K", EI=n), Member("K", "E", EI=n)]
        loads.append(Force("K", fy=-P))
        supports = {"A": "fixed", "D": "fixed", "E": "fixed"} | {"D" if pinned == "column" else "E": "pin"}
    model = Structure(nodes, members, supports, loads)
    solved = solver(model)

    statement = message(
        "The joints $B$ and $C$ are rigid. The columns have the bending stiffness $EI_0$, and the beam has $n EI_0$ "
        "with {n=}. The members keep their length; neglect their weight. Use the slope-deflection method."
    )
    p.text(sentences(statement, NO_LIFT_OFF, asking.END_MOMENT_SIGN))
    p.figure(lambda: with_stiffnesses(model, {"AB": 1, "BC": n, "DC": 1}, width=66 if sways else 100).dimensions())

    frame = SlopeDeflection(p, model)
    simple = message("This is the moment in the middle of a simple span, not that at a clamp.")
    asking.ask_fixed_end_moment(p, frame, "BC", id="M_fixed", mistakes=[Mistake("simple_span", simple, q * L**2 / 8)])
    for joint in "BC":
        turn = frame.found[f"EI_theta_{joint}"]
        alike = Mistake(
            "equal_stiffness", message("The beam was given the columns' stiffness."), changed(turn, {n: ONE})
        )
        text = message("$EI_0$ times the rotation of ${joint}$, anticlockwise positive.", joint=joint)
        check = partial(asking.rotation, solved, joint)
        p.ask_for(turn, text, points=2, positive="anticlockwise", mistakes=[alike], check=check)
    asking.ask_end_moment(p, frame, "AB", solved, id="M_AB")
    for ends in ("BC", "CB"):
        turned = frame.end_moment(ends) - frame.fixed[frame.walk(ends).nodes]
        unloaded = Mistake("fixed_end_moment_left_out", message("The fixed-end moment was left out."), turned)
        asking.ask_end_moment(p, frame, ends, solved, id=f"M_{ends}", mistakes=[unloaded])

    [shear] = end_shears(frame, frame.walk("BC"))
    A_y = p.step("A_y", shear, FORCE, why=message("The column $AB$ takes this force down to $A$."))
    half = message("This is the reaction of a simple span; the end moments change it.")
    ask_reaction(p, A_y, solved, [Mistake("simple_span", half, q * L / 2)])
    p.explain(_DIAGRAM[moment_side()])
    p.diagram(lambda: moment_diagram(solved(), p.unit(MOMENT)))
    if 0 < shear < q * L:
        peak = p.step("M_max", shear**2 / (2 * q) - frame.end_moment("BC"), MOMENT, why=_PEAK)
        text = message("Bending moment where the shear force in $BC$ is zero, sagging positive.")
        p.offer(peak, text, positive="sagging", check=lambda: solved().moment("B", "C", float(shear / (q * L))))
    if not sways:
        at_C, at_E = (frame.moments[frame.walk(ends).nodes] for ends in ("CE", "EC"))
        under_force = P * a * (b - a) / b - at_C * (b - a) / b + at_E * a / b
        why = message("**Moment at $K$.** Add the simple beam's peak to the straight line from $C$ to $E$.")
        p.verify(p.step("M_K", under_force, MOMENT, why=why, show="numbers"), lambda: solved().moment("C", "K", 1))

    asking.offer_end_moment(p, frame, "CD", solved, id="M_CD")
    asking.offer_sketches(p)
    p.offer_why(
        message("Why do the end moments not depend on the size of $EI_0$?"),
        answer=message(
            "Stiffer members turn less in proportion, so only the ratios of the stiffnesses share out the load."
        ),
        rubric=[message("Says that the rotations fall as $EI_0$ grows."), message("Says that only ratios count.")],
    )
