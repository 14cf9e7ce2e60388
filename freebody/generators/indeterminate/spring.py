from dataclasses import replace

from freebody.figures.structures.beams import released_prop
from freebody.figures.structures.structure import sketch
from freebody.mechanics.structures.structure import Force, LineLoad, Load, Member, Settlement, Springs, Structure, beam
from freebody.methods.beams import asking
from freebody.methods.beams.diagrams import diagrams
from freebody.methods.beams.function_parts import offer_internal_forces
from freebody.methods.beams.printed_cases import print_deflections
from freebody.methods.beams.props import flexibility
from freebody.methods.beams.sizing import peak_moment, require_elastic, second_moment, stiffness
from freebody.methods.beams.stretches import walk
from freebody.methods.beams.tables import Case, displacements, superpose
from freebody.methods.proportions import given_between, require_between
from freebody.methods.structures.statics import cut, reactions
from freebody.problems.conventions.deflections import DOWNWARD, vertical
from freebody.problems.kit import *

_STIFFNESS = Kind("kN/m", "kip/in")
_DROPS = {
    "spring": message("Downward deflection of $B$ under the loads, if the spring there is taken away."),
    "cable": message("Downward deflection of $B$ under the loads, if the cable there is taken away."),
    "settlement": message("Downward deflection of $B$ under the loads, if the roller there is taken away."),
}
_RISES = {
    "spring": message("Displacement of $B$ under the loads, upward positive, if the spring there is taken away."),
    "cable": message("Displacement of $B$ under the loads, upward positive, if the cable there is taken away."),
    "settlement": message("Displacement of $B$ under the loads, upward positive, if the roller there is taken away."),
}
_WHY_MORE = {
    "w": message("More. Its force would have to undo the whole deflection $w_0$, and not only a part of it."),
    "v": message("More. Its force would have to undo the whole deflection $v_0$, and not only a part of it."),
}


@generator("indeterminate/spring", level=3, minutes=25, revision=3)
def spring(p: Problem) -> None:
    """Beam on an elastic or settling support.

    Asks for the released beam's deflection (downward positive) and flexibility, the force in the spring, cable or
    roller at B, a reaction (upward positive) and a bending moment (sagging positive).
    """
    q = p.given("q", si=between(6, 24, 1, "kN/m"), us=between(0.4, 1.8, 0.1, "kip/ft"), about="load on the whole beam")
    P = p.given("P", si=between(20, 80, 1, "kN"), us=between(4, 18, 0.5, "kip"), about="force at D")
    clamped = p.choose("beam", ["cantilever"], set_only={"span": 30}, about="how it is held apart from B") != "span"
    if clamped:
        L = p.given("L", si=between(3.5, 6, 0.25, "m"), us=between(12, 20, 1, "ft"), about="length of the beam")
        a = given_between(p, "a", 0.35 * L, 0.7 * L, LENGTH, 0.25, 0.5, about="distance AD")
        stations, supports, end = {"A": ZERO, "D": a, "B": L}, {"A": "fixed"}, "B"
        held = message("The steel beam, with {E=} and {I=}, is clamped at $A$.")
    else:
        L = p.given("L", si=between(7, 11, 0.5, "m"), us=between(24, 36, 1, "ft"), about="length of the beam")
        b = given_between(p, "b", 0.35 * L, 0.55 * L, LENGTH, 0.25, 1, about="distance BC")
        a = given_between(p, "a", 0.18 * L, 0.8 * L - b, LENGTH, 0.25, 0.5, about="distance AD")
        stations, supports, end = {"A": ZERO, "D": a, "B": L - b, "C": L}, {"A": "pin", "C": "roller"}, "C"
        held = message("The steel beam, with {E=} and {I=}, runs in one piece from a pin at $A$ to a roller at $C$.")
    require_between(p, a, stations["B"], "D", "A and B")
    loads: list[Load] = [LineLoad("A", end, (-q, -q)), Force("D", fy=-P)]
    E, I = p.material("steel").E, second_moment(p, 0.4 * peak_moment(beam(stations, supports, loads)))
    kind = p.choose("support", ["spring", "cable", "settlement"], about="support at B")

    released = beam(stations, supports, loads, EI=stiffness(p, E, I))
    p.explain(
        message(
            "**Release.** Take the upward force $B_y$ on the beam at $B$ as the redundant. Without it the beam is "
            "determinate, and the table gives how far $B$ drops under each load."
        )
    )
    p.diagram(lambda: released_prop(released, "B", "B_y").dimensions())
    if not clamped:
        p.explain(
            message(
                "For the line load, put $x = L - b$. The force must lie beyond $x$, so for it measure from $C$: "
                "$x = b$ and $t = a$."
            )
        )
    way = vertical(DOWNWARD)
    if not way.is_down:
        p.explain(message("Upward counts positive, so each drop is negative."))
    cases = [Case(case.load, way.sign * case.value) for case in displacements(released, "B")]
    drop = -way.sign * p.ask_for(
        superpose(p, "w_0", cases, DISPLACEMENT, tex="" if way.is_down else "v_0"),
        (_DROPS if way.is_down else _RISES)[kind],
        points=2,
        positive=way.positive,
        possible=(None, None),
        check=lambda: way.sign * asking.solver(released)().displacement("B", "y"),
    )
    text = message("Flexibility of that released beam: the size of the deflection of $B$ per unit force at $B$.")
    f = p.ask_for(flexibility(p, released), text, possible=(0, None))

    model, support = {"spring": _spring, "cable": _cable, "settlement": _settlement}[kind](p, released, drop, f)
    solved, B_y = asking.solver(model), p.draft.variables["B_y"]
    p.verify(B_y, lambda: solved().axial("B", "T") if kind == "cable" else solved().reaction("B", "y"))
    require_elastic(p, I, abs(solved().extreme("M", abs).value))
    p.text(sentences(held, support, message("Neglect the beam's own weight."), asking.MOMENT_SIGN))
    cables = [member for member in model.members if member.EI is None]
    p.figure(lambda: sketch(model, cables=cables).dimensions(stations, "BT" if cables else ""))
    print_deflections(p, is_cantilever=clamped)

    p.explain(
        message("**Equilibrium.** With $B_y$ known, statics gives the rest. Anticlockwise moments count positive.")
    )
    propped = replace(released, supports={**supports, "B": "roller"})
    R = reactions(p, propped, {("B", "y"): B_y}, couple="M_R")
    p.prefer(clamped or R["C", "y"] > 0, "the beam stays on the roller at C")
    if not clamped and R["C", "y"] < 0:
        p.text(message("The roller at $C$ can pull as well as push."))
    asking.ask_reaction(p, R["A", "y"], solved)
    kept = "B" if clamped else "A"
    p.explain(message("**Moment at $D$.** Cut there, and keep the side of ${end}$.", end=kept))
    asking.ask_moment(p, cut(p, propped, R, "M", "D", walk(propped, "D", kept)[1]), solved, "A")
    carrying = replace(released, loads=[*loads, Force("B", fy=B_y)])
    others = {key: force for key, force in R.items() if key[0] != "B"}
    diagrams(
        p, carrying, others, asking.solver(carrying), lambda: released_prop(replace(released, loads=()), "B", "B_y")
    )

    offer_internal_forces(p, propped, R, solved, {"AD": "AD", "DB": "DB"})
    p.offer_why(
        message("Would a support at $B$ that does not give way carry more or less? Why?"),
        answer=_WHY_MORE[way.letter],
        rubric=[message("Says more."), message("Argues from the deflection that the force has to undo.")],
    )


def _compatibility(p: Problem, equals: Text, movement: str) -> None:
    p.explain(sentences(message("**Compatibility.** The loads push $B$ down, and $B_y$ lifts it."), equals))
    line = rf"w_0 - f\,B_y = {movement}" if vertical(DOWNWARD).is_down else rf"v_0 + f\,B_y = -{movement}"
    p.equation("{line}", line=line)


def _as_if_rigid(drop: Expr, f: Var) -> list[Mistake[Expr]]:
    return [Mistake("rigid_support", message("The support at $B$ was taken to stay where it is."), drop / f)]


def _spring(p: Problem, released: Structure, drop: Expr, f: Var) -> tuple[Structure, Text]:
    """Each kind of support asks for B_y, and returns the whole model with its sentence of the statement."""
    k = given_between(p, "k", 3 / float(f), 9 / float(f), _STIFFNESS, about="stiffness of the spring")
    _compatibility(p, message("What is left is the shortening of the spring."), r"\frac{B_y}{k}")
    text = message("Force in the spring, compression positive.")
    p.ask("B_y", drop / (f + 1 / k), FORCE, text, points=2, positive="compression", mistakes=_as_if_rigid(drop, f))
    model = replace(released, supports={**released.supports, "B": Springs(ky=k)})
    return model, message("The spring at $B$ is free of force before the loads act.")


def _cable(p: Problem, released: Structure, drop: Expr, f: Var) -> tuple[Structure, Text]:
    h = p.given("h", si=between(2, 3, 0.25, "m"), us=between(7, 10, 0.5, "ft"), about="length of the cable")
    # A steel cable at a working strain of 0.25 % to 0.5 %.
    rigid = float(drop / f)
    EA = given_between(p, "EA", rigid / 0.005, rigid / 0.0025, FORCE, about="axial stiffness of the cable")
    p.prefer(h / EA > 0.07 * f, "the cable's stretch matters")
    _compatibility(p, message("What is left is the stretch of the cable."), r"\frac{B_y\,h}{EA}")
    text = message("Force in the cable, tension positive.")
    p.ask("B_y", drop / (f + h / EA), FORCE, text, points=2, sense="tension", mistakes=_as_if_rigid(drop, f))
    nodes = {**released.nodes, "T": (released.nodes["B"][0], h)}
    members, supports = [*released.members, Member("B", "T", EA=EA)], {**released.supports, "T": "pin"}
    words = message("The cable $BT$ has the axial stiffness {EA=}, and is just taut before the loads act.")
    return Structure(nodes, members, supports, released.loads), words


def _settlement(p: Problem, released: Structure, drop: Expr, f: Var) -> tuple[Structure, Text]:
    s = given_between(p, "s", 0.1 * float(drop), 0.25 * float(drop), DISPLACEMENT, about="settlement of B")
    p.require(s < drop, "the beam to rest on the roller at B", but="the roller settles out of its reach")
    p.prefer(s < 0.8 * drop, "the beam still rests on the roller")
    _compatibility(p, message("What is left is the settlement."), "s")
    text = message("Reaction at $B$, upward positive.")
    p.ask("B_y", (drop - s) / f, FORCE, text, points=2, positive="up", mistakes=_as_if_rigid(drop, f))
    loads = [*released.loads, Settlement("B", y=-s)]
    model = replace(released, supports={**released.supports, "B": "roller"}, loads=loads)
    return model, message("The roller at $B$ is level with the unloaded beam, but settles by {s=}.")
