from functools import cache

from freebody.figures.beams import deflected_beam, load_cases
from freebody.figures.structure import sketch
from freebody.generators.beams._setting import bounded, facing, peak_moment, second_moment, stiffness
from freebody.mechanics.plane import solve
from freebody.mechanics.structure import Couple, Force, LineLoad, Load, Structure, beam
from freebody.methods.beam_tables import Case, displacements, rotations, superpose
from freebody.methods.statics import applied, position
from freebody.problems.kit import (
    DISPLACEMENT,
    FORCE,
    LENGTH,
    ROTATION,
    SECOND_MOMENT,
    ZERO,
    Problem,
    between,
    generator,
    one_of,
    sqrt,
    total,
)

_TABLE = {
    "force": r"w = \frac{P b x (L^2 - b^2 - x^2)}{6 L EI}",
    "line load": r"w = \frac{q b^2 x (2 L^2 - b^2 - 2 x^2)}{24 L EI}",
    "couple": r"w = \frac{M_0 x (L^2 - x^2)}{6 L EI}",
}


@generator("deflection/superposition", level=2, minutes=25)
def superposition(p: Problem) -> None:
    """Deflection by superposition."""
    L = p.given("L", si=between(3.5, 11, 0.25, "m"), us=between(12, 36, 0.5, "ft"))
    # No downward load moves the peak further than 0.58 L from A, so it lies in the bare stretch AD.
    b = bounded(p, "b", LENGTH, 0.2 * L, 0.39 * L, (0.25, 0.5))
    stations, sense = facing(p, {"A": ZERO, "D": L - b, "B": L})
    kinds = p.choose("loads", ["force and line load", "force and couple", "line load and couple"]).split(" and ")
    loads = [_load(p, kind, sense) for kind in kinds]
    supports = {"A": "pin", "B": "roller"}
    E, I = p.material("steel").E, second_moment(p, peak_moment(beam(stations, supports, loads)))
    n = p.given("n", one_of([300, 360, 400, 500, 600, 800]))

    p.text(
        "The steel beam has {E=} and {I=}. Neglect its own weight. With $x$ measured from $A$, $L = AB$ and $b = DB$, "
        "a table gives the downward deflection between $A$ and $D$ for each load alone:"
    )
    p.text("$$" + r", \qquad ".join(rf"\text{{{kind}: }} {_TABLE[kind]}" for kind in kinds) + "$$")
    p.figure(lambda: sketch(model).dimensions())

    EI = stiffness(p, E, I)
    model: Structure = beam(stations, supports, loads, EI=EI)
    solved = cache(lambda: solve(model, exact=False))
    p.explain("**Table cases.** The beam is linear, so the effects of its loads add. Put in $x = L - b$ for $D$.")
    p.diagram(lambda: load_cases(model))
    sags = [Case(case.load, -case.value) for case in displacements(model, "D")]
    w_D = p.ask_for(
        superpose(p, "w_D", sags, DISPLACEMENT),
        "Deflection at $D$, downward positive.",
        check=lambda: -solved().displacement("D", "y"),
    )
    p.explain(r"The slope at $A$ is $\theta_A = dw/dx$ at $x = 0$.")
    slopes = [Case(case.load, -sense * case.value) for case in rotations(model, "A")]
    theta = superpose(p, "theta_A", slopes, ROTATION)
    p.ask_for(theta, "Size of the rotation at $A$.", check=lambda: abs(solved().rotation("A")))

    p.explain(
        r"**Largest deflection.** Between $A$ and $D$ the moment is $A_y x$, so the cases add up to "
        r"$w = \theta_A x - A_y x^3/(6EI)$. Its slope vanishes at $x_0$, which indeed lies between $A$ and $D$."
    )
    turning = total(action.about(position(model, "B")) for action in applied(model, model.nodes))
    A_y = p.solve_for("A_y", -sense * L, turning, FORCE, lead=r"\sum M_B = 0")
    x_0 = p.ask(
        "x_0",
        sqrt(2 * EI * theta / A_y),
        LENGTH,
        "Distance from $A$ to the largest deflection.",
        mistakes={"The largest deflection was taken to lie at midspan.": L / 2},
        check=lambda: abs(solved().max_deflection().point[0] - float(stations["A"])),
    )
    w_max = p.ask(
        "w_max",
        2 * theta * x_0 / 3,
        DISPLACEMENT,
        "Size of the largest deflection.",
        points=2,
        mistakes={"This is the deflection at $D$; the largest lies nearer midspan.": w_D},
        check=lambda: -solved().max_deflection().value,
    )
    p.diagram(lambda: deflected_beam(solved(), [(stations["A"] + sense * x_0, w_max)]))

    allowed = p.step(
        "w_allow", L / n, DISPLACEMENT, why="**Section needed.** Deflections are inversely proportional to $I$."
    )
    p.require(w_max > 0.6 * allowed and abs(w_max - allowed) > 0.08 * allowed, "the limit calls for another section")

    def stiffness_needed() -> float:
        per_unit = solve(beam(stations, supports, loads), exact=False).max_deflection().value
        return float(-per_unit * float(n) / (float(E) * float(L)))

    p.ask(
        "I_req",
        I * w_max / allowed,
        SECOND_MOMENT,
        "Smallest $I$ that keeps the deflection within $L/{n}$.",
        mistakes={"The ratio of the deflections was turned upside down.": I * allowed / w_max},
        check=stiffness_needed,
    )


def _load(p: Problem, kind: str, sense: int) -> Load:
    if kind == "force":
        return Force("D", fy=-p.given("P", si=between(15, 80, 1, "kN"), us=between(3, 18, 0.5, "kip")))
    if kind == "couple":
        return Couple("B", sense * p.given("M_0", si=between(15, 80, 1, "kN*m"), us=between(10, 60, 1, "kip*ft")))
    q = p.given("q", si=between(10, 40, 1, "kN/m"), us=between(0.8, 3, 0.1, "kip/ft"))
    return LineLoad("D", "B", (-q, -q))
