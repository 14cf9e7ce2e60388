from functools import partial

from freebody.figures.scene import LEFT, UP
from freebody.figures.structures.structure import sketch
from freebody.mechanics.structures.structure import Force, LineLoad, Load, Member, Structure, beam
from freebody.methods.beams.asking import NO_LIFT_OFF, Solved, solver
from freebody.methods.limits import caution_of_yield
from freebody.methods.proportions import given_between, require_between
from freebody.methods.slope_deflection.asking import END_MOMENT_SIGN, ask_end_moment, offer_sketches
from freebody.methods.stiffness.asking import ask_matrix, ask_movements
from freebody.methods.stiffness.direct import DirectStiffness
from freebody.problems.conventions.deflections import vertical
from freebody.problems.kit import *

_THREE_BARS = {
    "up": message(
        "Three pin-ended steel bars with {E=} meet at $D$. The bars $BD$ and $CD$ have the area {A_1=}, and $AD$ "
        "has {A_2=}. Neglect their weight; none buckles. Use the direct stiffness method, $K d = F$. The first "
        "unknown is the displacement $u_D$ to the right, and the second is $v_D$, upward."
    ),
    "down": message(
        "Three pin-ended steel bars with {E=} meet at $D$. The bars $BD$ and $CD$ have the area {A_1=}, and $AD$ "
        "has {A_2=}. Neglect their weight; none buckles. Use the direct stiffness method, $K d = F$. The first "
        "unknown is the displacement $u_D$ to the right, and the second is $v_D$, downward."
    ),
}


@generator("indeterminate/stiffness", level=3, minutes=30)
def stiffness(p: Problem) -> None:
    """Direct stiffness method.

    Asks for the stiffness matrix of two unknown movements, for those movements, and for one member's force. Three
    bars meet at a joint; with `structure = "beam"`, two joints of a continuous beam turn. Movements are positive to
    the right, upward and anticlockwise.
    """
    if p.choose("structure", ["truss"], set_only={"beam": 25}, about="what is analysed") == "truss":
        _three_bars(p)
    else:
        _two_spans(p)
    p.offer_why(
        message("What does the entry $K_{{12}}$ mean, and why does it equal $K_{{21}}$?"),
        answer=message(
            "It is the load along the first unknown that holds it at zero while the second is moved by one. The two "
            "entries are equal by the reciprocal theorem: the stored energy does not depend on the order of moving."
        ),
        rubric=[message("Names the unit movement and the holding load."), message("Names reciprocity or energy.")],
    )


def _three_bars(p: Problem) -> None:
    hangs = p.choose("held_by", ["ceiling", "wall"], about="where the bars are pinned") == "ceiling"
    h = p.given("h", si=between(2, 3.5, 0.25, "m"), us=between(7, 12, 0.5, "ft"), about="length of the bar BD")
    a = given_between(p, "a", 0.4 * h, 0.7 * h, LENGTH, 0.25, 0.5, about="distance AB")
    b = given_between(p, "b", 0.75 * h, 1.1 * h, LENGTH, 0.25, 0.5, about="distance BC")
    A_1 = p.given("A_1", si=between(400, 800, 50, "mm^2"), us=between(0.6, 1.3, 0.1, "in^2"), about="area of BD and CD")
    A_2 = given_between(p, "A_2", 1.6 * A_1, 2.5 * A_1, AREA, 50, 0.1, about="area of AD")
    P = p.given("P", si=between(60, 140, 2, "kN"), us=between(14, 32, 0.5, "kip"), about="downward force")
    H = given_between(p, "H", 0.3 * P, 0.8 * P, FORCE, 1, 0.5, about="force to the right")
    steel = p.material("steel")
    if hangs:
        nodes = {"A": (ZERO, h), "B": (a, h), "C": (a + b, h), "D": (a, ZERO)}
    else:
        nodes = {"A": (ZERO, a + b), "B": (ZERO, b), "C": (ZERO, ZERO), "D": (h, b)}
    areas = {"A": A_2, "B": A_1, "C": A_1}
    bars = [Member(node, "D", EA=steel.E * area) for node, area in areas.items()]
    model = Structure(nodes, bars, dict.fromkeys("ABC", "pin"), [Force("D", fx=H, fy=-P)])
    solved = solver(model)

    p.text(_THREE_BARS[vertical().positive])
    sides = dict.fromkeys("ABC", UP if hangs else LEFT)
    p.figure(lambda: sketch(model, width=70, height=50, sides=sides).dimensions())

    method = DirectStiffness(p, model, sides=sides)
    first, _, last = method.element_matrices
    unsigned = message("The product $c\\,s$ has opposite signs in the two sloping bars.")
    ask_matrix(p, method, {"K_12": [Mistake("sign_of_slope", unsigned, first[0, 1] - last[0, 1])]})
    ask_movements(p, method, solved)
    forces = {node: method.normal_force(node + "D") for node in areas}
    text = message("Force in the bar ${bar}$, tension positive.", bar="AD")
    p.ask_for(forces["A"], text, id="force", sense="tension", check=lambda: solved().axial("A", "D"))
    for node in "BC":
        text = message("Force in the bar ${bar}$, tension positive.", bar=node + "D")
        p.offer(forces[node], text, sense="tension", check=partial(_force, solved, node))
    stress = max(abs(float(forces[node] / area)) for node, area in areas.items())
    p.prefer(stress < 0.7 * float(p.constant("250 MPa")), "the bars stay below yield")
    caution_of_yield(p, stress, "steel", "a bar")


def _force(solved: Solved, node: str) -> float:
    return float(solved().axial(node, "D"))


def _two_spans(p: Problem) -> None:
    L_1 = p.given("L_1", si=between(5, 8, 0.5, "m"), us=between(16, 26, 1, "ft"), about="span AB")
    L_2 = given_between(p, "L_2", 0.6 * L_1, 0.9 * L_1, LENGTH, 0.5, 1, about="span BC")
    c = given_between(p, "c", 0.35 * L_2, 0.65 * L_2, LENGTH, 0.25, 1, about="distance from B to the force Q")
    require_between(p, c, L_2, "the force", "B and C")
    q = p.given("q", si=between(6, 14, 1, "kN/m"), us=between(0.4, 1, 0.1, "kip/ft"), about="uniform load on AB")
    Q = given_between(p, "Q", 1.2 * q * L_1, 2 * q * L_1, FORCE, 2, 0.5, about="force on BC")
    EI = given_between(p, "EI", 25 * Q * L_2**2 / 4, 50 * Q * L_2**2 / 4, BENDING_STIFFNESS, about="bending stiffness")
    stations = {"A": ZERO, "B": L_1, "D": L_1 + c, "C": L_1 + L_2}
    loads: list[Load] = [LineLoad("A", "B", qy=(-q, -q)), Force("D", fy=-Q)]
    model = beam(stations, {"A": "fixed", "B": "roller", "C": "roller"}, loads, EI=EI)
    solved = solver(model)

    statement = message(
        "The beam runs in one piece from $A$ to $C$, with {EI=}. Neglect its own weight. Use the direct stiffness "
        r"method, $K d = F$. The first unknown is the rotation $\theta_B$, and the second is $\theta_C$."
    )
    p.text(sentences(statement, NO_LIFT_OFF, END_MOMENT_SIGN))
    p.figure(model)

    method = DirectStiffness(p, model)
    alone = Mistake("one_span_alone", message("Only one of the two spans at $B$ was counted."), 4 * EI / L_2)
    ask_matrix(p, method, {"K_11": [alone]})
    ask_movements(p, method, solved)
    ask_end_moment(p, method, "BC", solved, id="force")
    offer_sketches(p)
