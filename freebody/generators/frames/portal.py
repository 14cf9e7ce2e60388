from functools import cache
from itertools import pairwise

from freebody.figures.diagrams import diagram
from freebody.figures.primitives import Figure
from freebody.figures.scene import LEFT, View, beside, stacked
from freebody.figures.signs import positive_senses
from freebody.figures.sketch import Sketch
from freebody.figures.structure import cut_body, free_body, sketch
from freebody.mechanics.plane import solve
from freebody.mechanics.solution import Solution
from freebody.mechanics.structure import Force, LineLoad, Load, Member, Structure
from freebody.methods.statics import Reactions, cut, internal_force, reactions, without
from freebody.problems.kit import FORCE, HALF, LENGTH, MOMENT, ZERO, Problem, between, generator


@generator("frames/portal", level=2, minutes=30)
def portal(p: Problem) -> None:
    """Three-hinged frame."""
    L = p.given("L", si=between(6, 10, 0.5, "m"), us=between(20, 34, 1, "ft"))
    c = p.given("c", si=between(1.5, 2.5, 0.25, "m"), us=between(5, 8, 1, "ft"))
    h = p.given("h", si=between(4, 6, 0.5, "m"), us=between(13, 20, 1, "ft"))
    d = p.given("d", si=between(1, 2, 0.5, "m"), us=between(3, 6, 1, "ft"))
    s = p.given("s", si=between(1.5, 3, 0.5, "m"), us=between(5, 9, 1, "ft"))
    q = p.given("q", si=between(8, 30, 1, "kN/m"), us=between(0.6, 2.2, 0.1, "kip/ft"))
    p.require(c < 0.3 * L and h < 0.8 * L and s < 0.62 * h, "the frame is well proportioned")

    hinge = c if p.choose("hinge", ["left", "right"]) == "left" else L - c
    foot = d if p.choose("right_foot", ["higher", "lower"]) == "higher" else -d
    loads: list[Load] = [LineLoad("B", "D", qy=(-q, -q))]
    if p.choose("side_load", ["wind", "force"]) == "wind":
        side = p.given("w", si=between(2, 9, 0.5, "kN/m"), us=between(0.15, 0.6, 0.05, "kip/ft"))
        loads.append(LineLoad("A", "B", qx=(side, side)))
    else:
        side = p.given("P", si=between(8, 40, 1, "kN"), us=between(2, 9, 0.25, "kip"))
        loads.append(Force("B", fx=side))
    nodes = {"A": (ZERO, ZERO), "S": (ZERO, s), "B": (ZERO, h), "C": (hinge, h), "D": (L, h), "E": (L, foot)}
    members = [Member(start, end, EI=1, hinge_at=("C",) * (end == "C")) for start, end in pairwise(nodes)]
    model = Structure(nodes, members, {"A": "pin", "E": "pin"}, loads)
    solved = cache(lambda: solve(model, exact=False))

    p.text(
        "The frame has pins at $A$ and $E$, a hinge at $C$, and rigid corners at $B$ and $D$. Neglect its own weight. "
        "As the key shows, $N$ is positive in tension and $M$ where it stretches the inside of the frame. Positive "
        "shear forces $V$ turn a short piece of a member clockwise."
    )

    def problem_figure() -> Sketch:
        return sketch(model, width=66, height=46).mark("S").dimensions("ACE", "ED").dimensions((), "ASB", side=LEFT)

    p.figure(lambda: beside(problem_figure, positive_senses("inside"), gap=6))

    p.explain(
        "**Reactions.** Four unknowns need a fourth equation: the hinge passes no moment, so the part on one side of "
        "$C$ balances about it. Anticlockwise moments count positive."
    )
    p.diagram(lambda: free_body(model, {key: var.tex for key, var in R.items()}, width=60, height=38))
    R: Reactions = reactions(p, model)
    A_x, A_y, E_x, E_y = (R[node, axis] for node in "AE" for axis in "xy")
    p.require(abs(A_x) > 0.25 * abs(E_x) and abs(E_x) > 0.05 * q * L, "both feet push sideways")
    p.ask_for(E_x, "Horizontal reaction at $E$, positive to the right.", check=lambda: solved().reaction("E", "x"))
    p.ask_for(
        E_y,
        "Vertical reaction at $E$, upward positive.",
        mistakes={"The feet are at different levels, so the horizontal reaction has a moment too.": without(E_y, E_x)},
        check=lambda: solved().reaction("E", "y"),
    )

    p.explain("**Cut at $S$.** Keep the part $AS$.")
    p.diagram(lambda: cut_body(model, "A", "S", {("A", "x"): "A_x", ("A", "y"): "A_y"}, height=18))
    N_S, V_S, M_S = (cut(p, model, R, name, "S", "A") for name in "NVM")
    p.ask_for(N_S, "Normal force at $S$.", sense="tension", check=lambda: solved().axial("A", "S", 1))
    p.ask_for(V_S, "Shear force at $S$.", check=lambda: solved().shear("A", "S", 1))
    p.ask_for(
        M_S,
        "Bending moment at $S$.",
        mistakes={"The wind on the column below the cut was left out.": without(M_S, side)} if side.name == "w" else {},
        check=lambda: solved().moment("A", "S", 1),
    )

    p.ask(
        "M_D",
        -internal_force(model, R, "M", "D", "E"),
        MOMENT,
        "Bending moment at the corner $D$.",
        why="**Corner.** Cut just below $D$ and keep the column $DE$. Only $E_x$ has a lever arm.",
        show="numbers",
        mistakes={"The height of the left column was used for the right one.": E_x * h},
        check=lambda: solved().moment("C", "D", 1),
    )

    x_0 = p.step(
        "x_0",
        A_y / q,
        LENGTH,
        why="**Peak in the beam.** The shear force falls from $A_y$ at $B$ and vanishes a distance $x_0$ from $B$.",
    )
    p.require(abs(x_0 - hinge) > 0.2 * L and x_0 < 0.9 * L, "the peak lies in the beam, well away from the hinge")
    p.ask(
        "M_max",
        HALF * q * (x_0 - hinge) ** 2 if x_0 > hinge else HALF * q * (hinge - x_0) ** 2,
        MOMENT,
        "Largest sagging moment in the beam $BD$.",
        why=r"At a distance $u$ from its peak the parabola has dropped by $q u^2/2$, and at the hinge it is zero.",
        show="numbers",
        mistakes={"This is the peak of a simple span; the corner moments reduce it.": q * L**2 / 8},
        check=lambda: solved().extreme("M", float, [("B", "C"), ("C", "D")]).value,
    )
    p.explain("**Diagrams.** Positive values are drawn outside the frame.")
    p.diagram(lambda: _diagrams(p, solved()))


def _diagrams(p: Problem, solution: Solution) -> Figure:
    view = View.fitting(solution.structure.points.values(), 50, 36)
    N, V, M = (diagram(solution, n, p.unit(MOMENT if n == "M" else FORCE), view, height=10) for n in "NVM")
    pair = beside(N, V, gap=8)
    return stacked(pair.moved(25 - (pair.bounds[0] + pair.bounds[2]) / 2), M)
