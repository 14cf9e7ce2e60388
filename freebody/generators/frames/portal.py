from itertools import pairwise

from freebody.figures.scene import LEFT, beside
from freebody.figures.statics.frames import piece_to_peak, right_column, three_diagrams
from freebody.figures.structures.moment_side import moment_side
from freebody.figures.structures.signs import positive_senses
from freebody.figures.structures.sketch import Sketch
from freebody.figures.structures.structure import cut_body, sketch
from freebody.mechanics.structures.structure import Force, LineLoad, Load, Member, Structure
from freebody.methods.beams import asking
from freebody.methods.limits import require_load
from freebody.methods.proportions import given_between, require_between
from freebody.methods.structures.frames import ask_horizontal_reaction, offer_sketches
from freebody.methods.structures.free_bodies import freeing
from freebody.methods.structures.statics import Reactions, cuts, internal_force, reactions, without
from freebody.problems.kit import *

_HINGED = message("The frame has pins at $A$ and $E$, a hinge at $C$, and rigid corners at $B$ and $D$.")
_ON_ROLLER = message("The frame has a pin at $A$, a roller at $E$, and rigid corners at $B$ and $D$.")
_SIGNS = message(
    "As the legend shows, $N$ is positive in tension and $M$ where it stretches the inside of the frame. Positive "
    "shear forces $V$ turn a short piece of a member clockwise."
)


@generator("frames/portal", level=2, minutes=30, revision=3)
def portal(p: Problem) -> None:
    """Portal frame.

    A three-hinged frame has its feet at two levels; `set` can put it on a pin and a roller. Asks for two reactions
    (right and up positive), N, V and M at a cut, a corner's moment and the beam's peak (inside in tension positive).
    """
    L = p.given("L", si=between(6, 10, 0.5, "m"), us=between(20, 34, 1, "ft"), about="span")
    c = p.given("c", si=between(1.5, 2.5, 0.25, "m"), us=between(5, 8, 1, "ft"), about="distance from C to its corner")
    h = p.given("h", si=between(4, 6, 0.5, "m"), us=between(13, 20, 1, "ft"), about="height of the left column")
    d = p.given("d", si=between(1, 2, 0.5, "m"), us=between(3, 6, 1, "ft"), about="difference in level of the feet")
    s = p.given("s", si=between(1.5, 3, 0.5, "m"), us=between(5, 9, 1, "ft"), about="height of the cut S")
    q = p.given("q", si=between(8, 30, 1, "kN/m"), us=between(0.6, 2.2, 0.1, "kip/ft"), about="load on the beam")
    require_load(p, q)
    require_between(p, c, L, "C", "the corners")
    require_between(p, s, h, "the cut S", "A and B")
    p.prefer(c < 0.3 * L and h < 0.8 * L and s < 0.62 * h, "the frame is well proportioned")
    held = p.choose("supports", ["three hinges"], set_only={"pin and roller": 25}, about="how the frame is held")
    hinged = held == "three hinges"
    on_right = hinged and p.choose("hinge", ["left", "right"], about="the corner that the hinge is near") == "right"
    foot = d if p.choose("right_foot", ["higher", "lower"], about="E against A") == "higher" else -d
    p.require(foot < h, "the foot E to lie below the beam", but="it does not")

    loads: list[Load] = [LineLoad("B", "D", qy=(-q, -q))]
    windy = not hinged or p.choose("side_load", ["wind"], set_only={"force": 25}, about="w on AB, or P at B") == "wind"
    if windy:
        side = p.given("w", si=between(2, 9, 0.5, "kN/m"), us=between(0.15, 0.6, 0.05, "kip/ft"), about="wind on AB")
        loads.append(LineLoad("A", "B", qx=(side, side)))
    else:
        side = p.given("P", si=between(8, 40, 1, "kN"), us=between(2, 9, 0.25, "kip"), about="force at B")
        loads.append(Force("B", fx=side))
    if not hinged:
        Q = given_between(p, "Q", 0.15 * q * L, 0.4 * q * L, FORCE, 1, 0.25, about="force at C")
        H = given_between(p, "H", 0.055 * q * L, 0.14 * q * L, FORCE, 0.5, 0.1, about="force at the roller")
        loads += [Force("C", fy=-Q), Force("E", fx=H)]
    x_C = L - c if on_right else c
    nodes = {"A": (ZERO, ZERO), "S": (ZERO, s), "B": (ZERO, h), "C": (x_C, h), "D": (L, h), "E": (L, foot)}
    members = [Member(*ends, EI=1, hinge_at=("C",) if hinged and ends[1] == "C" else ()) for ends in pairwise(nodes)]
    model = Structure(nodes, members, {"A": "pin", "E": "pin" if hinged else "roller"}, loads)
    solved = asking.solver(model)

    def problem_figure() -> Sketch:
        return sketch(model, width=66, height=46).mark("S").dimensions("ACE", "ED").dimensions((), "ASB", side=LEFT)

    p.text(sentences(_HINGED if hinged else _ON_ROLLER, asking.NO_WEIGHT, _SIGNS))
    p.figure(lambda: beside(problem_figure, positive_senses("inside"), gap=6))

    fourth = message("Four unknowns need a fourth equation: the part on one side of the hinge balances about $C$.")
    p.explain(sentences(freeing(model), fourth if hinged else ""))
    R = reactions(p, model)
    at_E = R["E", "x"] if hinged else H
    p.prefer(abs(R["A", "x"]) > 0.25 * abs(at_E) and abs(at_E) > 0.05 * q * L, "both feet are pushed sideways")
    ask_horizontal_reaction(p, R["E" if hinged else "A", "x"], solved, id="R_horizontal")
    say = message("The feet are at different levels, so the horizontal force at $E$ has a moment too.")
    asking.ask_reaction(p, R["E", "y"], solved, [Mistake("feet_taken_level", say, without(R["E", "y"], at_E))])

    p.explain(message("**Cut at $S$.** Keep the part $AS$."))
    N_S, V_S, M_S = cuts(p, model, R, "NVM", "S", "A")
    p.ask_for(N_S, message("Normal force at $S$."), sense="tension", check=lambda: solved().axial("A", "S", 1))
    asking.ask_shear(p, V_S, solved, "A")
    calm = Mistake("wind_left_out", message("The wind on the column below the cut was left out."), without(M_S, side))
    text = message("Bending moment at $S$.")
    p.ask_for(M_S, text, mistakes=[calm] if windy else [], check=lambda: solved().moment("A", "S", 1))

    why = message("**Corner.** Cut just below $D$ and keep the column $DE$. Only ${force}$ has an arm.", force=at_E.tex)
    p.explain(why)
    p.diagram(lambda: right_column(model, "E", "D", R))
    M_D = p.step("M_D", -internal_force(model, R, "M", "D", "E"), MOMENT, show="numbers")
    say = message("The height of the left column was used for the right one.")
    text, slips = message("Bending moment at the corner $D$."), [Mistake("wrong_column_height", say, at_E * h)]
    p.ask_for(M_D, text, positive="sagging", mistakes=slips, check=lambda: solved().moment("C", "D", 1))

    peak = _peak_from_hinge(p, R["A", "y"], q, x_C, L) if hinged else _peak_from_corner(p, model, R, q, M_D)
    say = message("This is the peak of a simple span under $q$; the corner moments change it.")
    p.ask_for(
        peak,
        message("Largest sagging moment in the beam $BD$."),
        positive="sagging",
        mistakes=[Mistake("simple_span", say, q * L**2 / 8)],
        check=lambda: solved().extreme("M", float, [("B", "C"), ("C", "D")]).value,
    )

    p.explain(message("**Diagrams.** They also need the top of the left column, just below $B$."))
    _, M_B = cuts(p, model, R, "VM", "B", "S")
    why = message("Along the beam, $V$ starts from $A_y$ and falls by the load. Just left of $C$:")
    V_C = p.step("V_C", R["A", "y"] - q * x_C, FORCE, why=why, show="numbers")
    if not hinged:
        why = message("The force at $C$ makes $V$ jump. From $B$ to $C$, $M$ changes by the area under $V$.")
        p.step("V_CD", V_C - Q, FORCE, why=why, tex="V_C'", show="numbers")
        p.step("M_C", M_B + (R["A", "y"] + V_C) * x_C / 2, MOMENT, show="numbers")
    p.explain(_round_the_frame(at_E.tex))
    p.diagram(lambda: three_diagrams(solved(), p.unit(FORCE), p.unit(MOMENT)))

    text = message("Bending moment at the corner $B$.")
    p.offer(M_B, text, positive="sagging", check=lambda: solved().moment("S", "B", 1))
    text = message("Vertical reaction at $A$, upward positive.")
    p.offer(R["A", "y"], text, positive="up", check=lambda: solved().reaction("A", "y"))
    offer_sketches(p)
    p.offer_why(
        message("Why is the bending moment the same on both sides of the corner $D$?"),
        answer=message("Cut out the corner. No couple acts on it and its forces have no arm, so the moments balance."),
        rubric=[message("Takes the corner as a free body."), message("Balances the moments on it.")],
    )


def _peak_from_hinge(p: Problem, A_y: Var, q: Var, hinge: Expr, span: Expr) -> Var:
    why = message("**Peak in the beam.** The shear force falls from $A_y$ at $B$, and vanishes $x_0$ from $B$.")
    x_0 = p.step("x_0", A_y / q, LENGTH, why=why)
    p.require(0 <= x_0 <= span, "the moment to peak within the beam", but="it is largest at a corner")
    p.prefer(abs(x_0 - hinge) > 0.2 * span and x_0 < 0.9 * span, "the peak lies in the beam, well away from the hinge")
    why = message("Keep the length $u$ between there and the hinge. Its normal forces have no moment about $C$.")
    u = p.step("u", x_0 - hinge if x_0 > hinge else hinge - x_0, LENGTH, why=why, show="numbers")
    if u:
        in_hinge = {("C", axis): f"C_{axis}" for axis in "xy"}
        p.diagram(lambda: piece_to_peak("C", u, q, in_hinge, from_left=x_0 > hinge))
    return p.step("M_max", HALF * q * u**2, MOMENT, lead=r"\sum M_C = 0")


def _peak_from_corner(p: Problem, frame: Structure, R: Reactions, q: Var, M_D: Var) -> Var:
    why = message("**Peak in the beam.** The shear force vanishes where the load has used up $E_y$, $x_0$ from $D$.")
    E_y, (L, h) = R["E", "y"], frame.nodes["D"]
    x_0 = p.step("x_0", E_y / q, LENGTH, why=why)
    to_force = L - frame.nodes["C"][0]
    p.require(0 < x_0 <= to_force, "the moment to peak between C and D", but="it peaks elsewhere")
    p.prefer(0.3 * to_force < x_0 < 0.92 * to_force, "the peak lies clearly between C and D")

    def figure() -> Sketch:
        nodes = {"_": (L - x_0, h), "D": (L, h), "E": frame.nodes["E"]}
        loads = [LineLoad("_", "D", (-q, -q)), frame.loads[-1]]
        part = Structure(nodes, [Member(*ends, EI=1) for ends in pairwise(nodes)], {}, loads)
        return cut_body(part, "DE", "_", R, {"N": "N", "M": r"M_\mathrm{max}"})

    p.explain(message("Cut there and keep the right part. The moment of $H$ about the cut is $M_D$ again."))
    p.diagram(figure)
    return p.step("M_max", M_D + E_y * x_0 - HALF * q * x_0**2, MOMENT)


def _round_the_frame(force: str) -> Text:
    if moment_side() < 0:
        return message(
            "The moment runs on round each corner. The columns' normal forces and the beam's end shear forces are "
            "the vertical reactions. The beam's normal force and the right column's shear force balance ${force}$. "
            "Positive forces are drawn outside the frame, and positive moments inside it.",
            force=force,
        )
    return message(
        "The moment runs on round each corner. The columns' normal forces and the beam's end shear forces are "
        "the vertical reactions. The beam's normal force and the right column's shear force balance ${force}$. "
        "Positive values are drawn outside the frame.",
        force=force,
    )
