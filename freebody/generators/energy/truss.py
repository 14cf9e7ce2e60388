from dataclasses import replace

from freebody.figures.scene import LEFT, RIGHT
from freebody.figures.structures.structure import sketch
from freebody.mechanics.structures.structure import Force, Structure
from freebody.methods.beams.asking import solver
from freebody.methods.energy import truss_energy as method
from freebody.methods.energy.asking import direction_along, offer_on_method
from freebody.methods.limits import caution_of_yield
from freebody.methods.structures.trusses import bar_name
from freebody.problems.conventions.deflections import DOWNWARD, vertical
from freebody.problems.kit import *


@generator("energy/truss", level=2, minutes=30, revision=2)
def truss(p: Problem) -> None:
    """Displacement of a truss joint.

    Asks for two bar forces (tension positive), a diagonal's force under the unit load and its share of the
    displacement, and the displacement, positive downward or to the right.
    """
    a = p.given("a", si=between(2, 4, 0.1, "m"), us=between(6, 13, 0.5, "ft"), about="width of the first panel")
    b = p.given("b", si=between(2, 4, 0.1, "m"), us=between(6, 13, 0.5, "ft"), about="width of the second panel")
    h = p.given("h", si=between(1.6, 3.6, 0.1, "m"), us=between(5, 12, 0.5, "ft"), about="height of the truss")
    p.prefer(all(0.55 * side < h < 1.4 * side for side in (a, b)), "the panels are well shaped")
    on_wall = p.choose("layout", ["wall", "span"], about="on a wall, or on two supports") == "wall"
    k = 1 if on_wall else 2  # Bars of these sizes carry far more between two supports than out from a wall.
    si, us = between(30 * k, 100 * k, k, "kN"), between(7 * k, 22 * k, 0.5, "kip")
    P = p.given("P", si=si, us=us, about="downward force at the tip, or at B")
    Q = p.given("Q", si=between(20 * k, 70 * k, k, "kN"), us=between(4 * k, 16 * k, 0.5, "kip"), about="second force")
    si, us = between(1000, 2400, 100, "mm^2"), between(1.5, 3.75, 0.25, "in^2")
    A_1 = p.given("A_1", si=si, us=us, about="area of the horizontal bars")
    si, us = between(600, 1800, 100, "mm^2"), between(1, 2.75, 0.25, "in^2")
    A_2 = p.given("A_2", si=si, us=us, about="area of the other bars")
    steel = p.material("steel")
    shape, joint, axis, sloping = (_on_wall if on_wall else _on_span)(p, a, b, h, P, Q)
    is_level = {bar_name(m.ends): shape.points[m.start][1] == shape.points[m.end][1] for m in shape.members}
    areas = {bar: A_1 if level else A_2 for bar, level in is_level.items()}
    model = replace(shape, members=[replace(m, EA=steel.E * areas[bar_name(m.ends)]) for m in shape.members])
    solved, sense = solver(model), 1 if axis == "x" else vertical(DOWNWARD).sign
    unit = replace(model, loads=[Force(joint, fx=1) if axis == "x" else Force(joint, fy=sense)])
    task, unit_force, displacement = _questions(direction_along(axis, sense), joint=joint, bar=sloping)

    held = message("The steel truss rests on a pin at $A$ and a roller at $D$.")
    if on_wall:
        held = message("The steel truss is pinned to a wall at $A$ and $B$.")
    ideal = message("All joints are pins, and the weight of the bars is negligible.")
    sizes = message("The horizontal bars have the area {A_1=}, and all others {A_2=}.", A_1=A_1, A_2=A_2)
    p.text(sentences(held, ideal, sizes, message("Young's modulus is {E=}.", E=steel.E), task))
    p.figure(lambda: sketch(model, width=75, height=34).dimensions(side=LEFT if on_wall else RIGHT))

    real = method.by_joints(p, model, message("**Real forces.**"))
    stress = max(abs(float(real.force(bar) / area)) for bar, area in areas.items())
    p.prefer(0.3 < stress / float(steel.yield_stress) < 0.8, "the bars are well used, and none yields")
    caution_of_yield(p, stress, steel.yield_stress, "a bar")
    p.prefer(abs(real[sloping]) > 0.25 * P, "the diagonal carries a clear force")
    chord = max((bar for bar in areas if is_level[bar]), key=lambda bar: abs(float(real.force(bar))))
    say = message("This is only the vertical component of the force.")
    slips = {sloping: [Mistake("vertical_component", say, real[sloping] * h / real.length(sloping))], chord: []}
    for number, bar in enumerate(sorted(slips, key=lambda bar: list(real.forces).index(real.name(bar))), 1):
        text = message("Force in bar ${bar}$, tension positive.", bar=bar)
        method.ask_force(real, bar, text, solved, f"N_bar_{number}", slips[bar])

    opening = message("**Unit load.** Remove the loads, and let a force of 1 act where the displacement is wanted.")
    virtual = method.by_joints(p, unit, opening, letter="n", like=real)
    method.ask_force(virtual, sloping, unit_force, solver(unit), "n_diagonal")

    shares = method.unit_load_shares(real, virtual, steel.E, areas, shown=sloping)
    say = message("This is the bar's change in length; it must be multiplied by its force under the unit load.")
    rigid_bar = replace(
        model, members=[replace(m, EA=None) if bar_name(m.ends) == sloping else m for m in model.members]
    )
    p.ask_for(
        shares[sloping],
        message(
            r"The share $N n \ell/(E A)$ of bar ${bar}$ in the displacement of ${joint}$, with its sign. "
            r"Here $N$ is the bar's force, $\ell$ its length and $E A$ its axial stiffness.",
            bar=sloping,
            joint=joint,
        ),
        id="delta_share",
        positive=direction_along(axis, sense),
        possible=(None, None),
        mistakes=[Mistake("unit_force_left_out", say, shares[sloping] / virtual[sloping])],
        check=lambda: sense * (solved().displacement(joint, axis) - solver(rigid_bar)().displacement(joint, axis)),
    )
    shares = {bar: share for bar, share in shares.items() if share}
    delta = p.step(f"delta_{joint}", total(shares.values()), DISPLACEMENT, show="numbers")
    p.prefer(abs(float(delta)) > 0.5 * sum(abs(float(share)) for share in shares.values()), "the shares do not cancel")
    say = message("The signs of the real forces were dropped; compression in both cases gives a positive share.")
    unsigned = total(share if real.force(bar) > 0 else -share for bar, share in shares.items())
    one_area = total(share * areas[bar] / A_1 for bar, share in shares.items())
    p.ask_for(
        delta,
        displacement,
        id="delta",
        points=2,
        positive=direction_along(axis, sense),
        possible=(None, None),
        mistakes=[
            Mistake("signs_dropped", say, unsigned),
            Mistake("one_area", message("One area was used for all the bars."), one_area),
        ],
        check=lambda: sense * solved().displacement(joint, axis),
    )

    method.offer_bar_forces(p)
    offer_on_method(
        p,
        message("Why does a bar with $n = 0$ add nothing to this displacement, however much it stretches?"),
        answer=message(
            "By virtual work, the unit load's work on the displacement equals the work of the forces $n$ on the real "
            "changes in length. A bar with $n = 0$ does no such work: its change in length moves other joints, or "
            "moves this one at right angles to the unit load."
        ),
        rubric=[
            message("The displacement is the work of the forces $n$ on the real changes in length."),
            message("Such a bar does not move the joint along the unit load."),
        ],
    )


def _on_wall(p: Problem, a: Expr, b: Expr, h: Expr, P: Expr, Q: Expr) -> tuple[Structure, str, str, str]:
    """The truss, the joint and the axis of the displacement, and the diagonal that is asked about."""
    top = p.choose("long_chord", ["bottom", "top"], about="the chord that runs to the tip") == "top"
    rising = p.choose("diagonal", ["rising", "falling"], about="slope of the first diagonal") == "rising"
    nodes = {"A": (ZERO, ZERO), "B": (ZERO, h), "C": (a, ZERO), "D": (a, h), "F": (a + b, h if top else ZERO)}
    diagonal = "AD" if rising else "BC"
    members = method.pin_ended(sorted(["AC", "BD", "CD", "CF", "DF", diagonal]))
    loads = [Force("F", fy=-P), Force("D" if top else "C", fy=-Q)]
    return Structure(nodes, members, {"A": "pin", "B": "pin"}, loads), "F", "y", diagonal


def _on_span(p: Problem, a: Expr, b: Expr, h: Expr, P: Expr, Q: Expr) -> tuple[Structure, str, str, str]:
    asked = p.choose("displacement", ["vertical", "horizontal"], about="the one that is asked")
    joint, axis = ("B", "y") if asked == "vertical" else ("C", "x")
    nodes = {"A": (ZERO, ZERO), "B": (a, ZERO), "C": (a, h), "D": (a + b, ZERO)}
    members, loads = method.pin_ended(["AB", "AC", "BC", "BD", "CD"]), [Force("B", fy=-P), Force("C", fx=Q)]
    return Structure(nodes, members, {"A": "pin", "D": "roller"}, loads), joint, axis, "CD"


def _questions(positive: str, joint: str, bar: str) -> tuple[Text, Text, Text]:
    """The task, the part on the unit load, and the part on the displacement."""
    if positive == "up":
        return (
            message("Find the vertical displacement of joint ${joint}$, by the unit-load method.", joint=joint),
            message(
                "Force $n$ in bar ${bar}$ when the only load is a unit force upward at ${joint}$, tension positive.",
                bar=bar,
                joint=joint,
            ),
            message("Vertical displacement of ${joint}$, positive upward.", joint=joint),
        )
    if positive == "right":
        return (
            message("Find how far joint ${joint}$ moves to the right, by the unit-load method.", joint=joint),
            message(
                "Force $n$ in bar ${bar}$ when the only load is a unit force to the right at ${joint}$, "
                "tension positive.",
                bar=bar,
                joint=joint,
            ),
            message("Horizontal displacement of ${joint}$, positive to the right.", joint=joint),
        )
    return (
        message("Find how far joint ${joint}$ moves downward, by the unit-load method.", joint=joint),
        message(
            "Force $n$ in bar ${bar}$ when the only load is a unit force downward at ${joint}$, tension positive.",
            bar=bar,
            joint=joint,
        ),
        message("Vertical displacement of ${joint}$, positive downward.", joint=joint),
    )
