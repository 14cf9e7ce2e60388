from freebody.figures.structures.beams import cut_at_x, deflected_beam
from freebody.figures.structures.structure import sketch
from freebody.mechanics.structures.structure import Couple, Force, LineLoad, Load, beam
from freebody.methods.beams import asking
from freebody.methods.beams.function_parts import offer_deflections, offer_internal_forces
from freebody.methods.beams.macaulay import elastic_line
from freebody.methods.beams.movements import ask_displacement, ask_rotation
from freebody.methods.beams.sizing import peak_moment, second_moment, stiffness
from freebody.methods.energy.asking import offer_on_method, offer_sketches
from freebody.methods.limits import caution_of_movement
from freebody.methods.proportions import given_between, require_between
from freebody.methods.structures.free_bodies import freeing
from freebody.methods.structures.statics import reactions
from freebody.problems.conventions.deflections import vertical
from freebody.problems.kit import *

_AT_A = {
    "v": message("**Rotation at $A$.** It is $v'$ at $x = 0$, where only the constant is left."),
    "w": message("**Rotation at $A$.** It is $w'$ at $x = 0$, where only the constant is left."),
}
_AT_B = {
    "v": message("**Rotation at $B$.** Put $x = L$ into $EI v'$."),
    "w": message("**Rotation at $B$.** Put $x = L$ into $EI w'$."),
}


@generator("deflection/macaulay", level=2, minutes=30, revision=2)
def macaulay(p: Problem) -> None:
    """Deflection by Macaulay's method.

    Asks for the reactions of an overhanging beam, the rotation at its pin (anticlockwise positive), and the
    displacements in its span and at its tip (upward positive).
    """
    L = p.given("L", si=between(4, 8, 0.5, "m"), us=between(12, 26, 1, "ft"), about="span AB")
    a = given_between(p, "a", 0.2 * L, 0.4 * L, LENGTH, 0.25, 0.5, about="overhang BC")
    c = given_between(p, "c", 0.3 * L, 0.65 * L, LENGTH, 0.5, 1, about="distance from A to D")
    require_between(p, c, L, "D", "A and B")
    q = p.given("q", si=between(8, 30, 1, "kN/m"), us=between(0.5, 2.5, 0.1, "kip/ft"), about="uniform load")
    P = p.given("P", si=between(10, 60, 1, "kN"), us=between(2, 14, 0.25, "kip"), about="concentrated force")
    M_0 = p.given("M_0", si=between(8, 40, 1, "kN*m"), us=between(6, 30, 1, "kip*ft"), about="couple")
    loaded = p.choose("loaded", ["AD", "DB"], about="the stretch under q")
    forced = p.choose("force_at", ["D", "C"], about="where P acts; M_0 acts at the other point")
    couple = -M_0 if p.choose("couple", ["clockwise", "anticlockwise"], about="sense of M_0") == "clockwise" else M_0
    loads: list[Load] = [LineLoad(loaded[0], loaded[1], (-q, -q)), Force(forced, fy=-P)]
    loads.append(Couple("C" if forced == "D" else "D", couple))
    stations, supports = {"A": ZERO, "D": c, "B": L, "C": L + a}, {"A": "pin", "B": "roller"}
    shape = beam(stations, supports, loads)
    E, I = p.material("steel").E, second_moment(p, peak_moment(shape))

    task = message("Use Macaulay's method (discontinuity functions), with $x$ from $A$.")
    p.text(
        sentences(
            message("The steel beam has {E=} and {I=}.", E=E, I=I), asking.NO_WEIGHT, task, asking.movement_signs()
        )
    )
    p.figure(lambda: sketch(shape).dimensions())

    p.explain(freeing(shape))
    if loaded == "DB":
        p.explain(message(r"The middle of $DB$ lies $\tfrac{{1}}{{2}}(c + L)$ from $A$, where $L$ is the span $AB$."))
    R = reactions(p, shape)
    A_y, B_y = R["A", "y"], R["B", "y"]
    p.prefer(A_y > 0.05 * B_y and B_y > 0.05 * A_y, "both supports push")
    if A_y < 0 or B_y < 0:
        p.text(asking.NO_LIFT_OFF)
    EI = stiffness(p, E, I)
    model = beam(stations, supports, loads, EI=EI)
    solved = asking.solver(model)
    asking.ask_reaction(p, B_y, solved)
    asking.ask_reaction(p, A_y, solved)
    way = vertical()
    line = elastic_line(p, model, R, lambda: cut_at_x(model, R), way)

    p.explain(_AT_A[way.letter])
    ask_rotation(p, line.rotation(p, "A"), solved, points=2)
    p.explain(message("**Displacement at $D$.** Put in $x = c$, and drop each bracket that is not positive."))
    v_D = line.displacement(p, "D")
    say = message("The constant of integration $C_1$ was left out.")
    ask_displacement(p, v_D, solved, [Mistake("constant_left_out", say, v_D - line.C_1 * c / EI)])
    p.explain(message("**Displacement at $C$.** Put in $x = L + a$, where all the brackets count."))
    v_C = line.displacement(p, "C")
    say = message("The reaction at $B$ was left out of the moment equation.")
    ask_displacement(
        p, v_C, solved, [Mistake("reaction_left_out", say, v_C - way.sign * B_y * a**3 / (6 * EI))], points=2
    )
    p.prefer(abs(v_C) < a / 40, "the deflections are small")
    caution_of_movement(p, max(abs(v_C), abs(v_D)), L)
    p.diagram(lambda: deflected_beam(solved(), [(stations["D"], v_D), (stations["C"], v_C)]))

    def ask_rotation_at_B(pen: Problem) -> None:
        pen.explain(_AT_B[way.letter])
        ask_rotation(pen, line.rotation(pen, "B"), solved)

    offer_internal_forces(p, model, R, solved, {"AD": "AD", "DB": "DB"})
    offer_deflections(p, line, solved, "AD", "DB", "BC")
    p.extra(ask_rotation_at_B)
    offer_sketches(p, message("**Bending moment diagram.** It is the graph of the moment with brackets."))
    offer_on_method(
        p,
        message("Why do two constants of integration serve the whole beam, though it has three stretches?"),
        answer=message(
            "A bracket that is integrated whole is zero where it starts. So slope and displacement run on without a "
            "jump from one stretch to the next, and only the two conditions at the supports remain to be met."
        ),
        rubric=[
            message("An integrated bracket is zero where it starts, so slope and displacement are continuous."),
            message("The two supports give the two conditions that remain."),
        ],
    )
