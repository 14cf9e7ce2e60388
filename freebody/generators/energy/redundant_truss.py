from dataclasses import replace

from freebody.figures.scene import LEFT, RIGHT
from freebody.figures.structures.structure import sketch
from freebody.mechanics.structures.structure import Force, Heating, Misfit, Structure
from freebody.methods.beams.asking import solver
from freebody.methods.energy import truss_energy as method
from freebody.methods.energy.asking import offer_on_method
from freebody.methods.limits import caution_of_yield, require_load
from freebody.problems.drawing.material import Material
from freebody.problems.kit import *


@generator("energy/redundant-truss", level=3, minutes=30, revision=3)
def redundant_truss(p: Problem) -> None:
    """Truss with a redundant bar.

    Asks, by the force method, for the overlap and the flexibility at the cut, and for the forces in the diagonals
    (tension positive) under the loads, without and with heating or a misfit.
    """
    a = p.given("a", si=between(2.4, 5, 0.1, "m"), us=between(8, 16, 0.5, "ft"), about="width of the panel")
    h = p.given("h", si=between(2, 4, 0.1, "m"), us=between(6, 13, 0.5, "ft"), about="height of the panel")
    p.prefer(0.55 * a < h < 1.2 * a, "the panel is well shaped")
    P = p.given("P", si=between(30, 120, 2, "kN"), us=between(7, 27, 0.5, "kip"), about="down at C or sideways at B")
    Q = p.given("Q", si=between(20, 80, 2, "kN"), us=between(4, 18, 0.5, "kip"), about="second force")
    A = p.given("A_0", si=between(700, 2400, 50, "mm^2"), us=between(1.1, 3.8, 0.1, "in^2"), about="area of every bar")
    steel = p.material("steel")
    EA = steel.E * A
    on_wall = p.choose("layout", ["wall"], set_only={"floor": 35}, about="what the truss stands on") == "wall"
    bar = p.choose("redundant", ["AD", "BC"], about="the bar that is cut")
    other = "BC" if bar == "AD" else "AD"
    Q_at = p.choose("Q_at", "CD" if on_wall else "BD", about="where Q acts")
    bars, supports = ["AC", "AD", "BC", "BD", "CD"], {"A": "pin", "B": "pin"}
    loads = [Force("C", fy=-P), Force(Q_at, fx=Q)]
    held = message("The steel truss is pinned to a wall at $A$ and $B$.")
    if not on_wall:
        bars, supports, loads = ["AB", *bars], {"A": "pin", "C": "roller"}, [Force("B", fx=P), Force(Q_at, fy=-Q)]
        held = message("The steel truss rests on a pin at $A$ and a roller at $C$.")
    nodes = {"A": (ZERO, ZERO), "B": (ZERO, h), "C": (a, ZERO), "D": (a, h)}
    model = Structure(nodes, method.pin_ended(bars, EA), supports, loads)
    primary = method.without_bar(model, bar)
    strain, change, in_second_state = _second_state(p, bar, steel)
    solved, strained = solver(model), solver(replace(model, loads=[*loads, strain]))

    task = message(
        "Its diagonals cross without touching. All bars are pin-ended and have the area {A=} and the modulus {E=}; "
        "neglect their weight. Use the force method, with the tension $X$ in bar ${bar}$ as the redundant. Cutting "
        "that bar leaves the primary truss. In the first state only the loads act.",
        A=A,
        E=steel.E,
        bar=bar,
    )
    p.text(sentences(held, task, change))
    p.figure(lambda: sketch(model, width=55, height=38).dimensions(side=LEFT if on_wall else RIGHT))

    opening = message(
        "**Primary truss under the loads.** With ${bar}$ cut, the bar forces are $N_0$. The two diagonals are equally "
        "long.",
        bar=bar,
    )
    real = method.by_joints(p, model, opening, letter="N0", cut=bar)
    text = message("Force in bar ${bar}$ of the primary truss due to the loads, tension positive.", bar=other)
    method.ask_force(real, other, text, solver(primary), "N0_diagonal")
    virtual = method.unit_tension(real, bar)

    delta_10, f_11 = method.compatibility(real, virtual, EA)
    text = message(
        "Distance by which the loads bring ${first}$ and ${second}$ closer in the primary truss, "
        "negative if they part.",
        first=bar[0],
        second=bar[1],
    )
    p.ask_for(delta_10, text, possible=(None, None), check=lambda: method.solved_overlap(primary, bar))
    say = message("The cut bar's own stretch was left out.")
    p.ask_for(
        f_11,
        message("Flexibility: the overlap of the cut ends per unit of $X$, with the stretch of the cut bar included."),
        possible=(0, None),
        mistakes=[Mistake("cut_bar_left_out", say, f_11 - real.length(bar) / EA)],
        check=lambda: method.solved_flexibility(model, bar),
    )

    p.explain(message("**First state.** The bar is not really cut, so its ends do not overlap."))
    p.equation(r"\delta_{10} + f_{11} X = 0")
    X_loads = p.step("X_loads", -delta_10 / f_11, FORCE)
    text = message("Force in bar ${bar}$ due to the loads alone, tension positive.", bar=bar)
    p.ask_for(X_loads, text, sense="tension", check=lambda: solved().axial(*bar))

    p.explain(message(r"**Second state.** The bar's free change in length, $\delta_e$, adds to the overlap."))
    p.equation(r"\delta_{10} + \delta_e + f_{11} X = 0")
    free = expr(strain.alpha) * strain.dT * real.length(bar) if isinstance(strain, Heating) else strain.excess
    delta_e = p.step("delta_e", free, DISPLACEMENT)
    X_total = p.step("X_total", -(delta_10 + delta_e) / f_11, FORCE)
    say = message("The free change in length has the wrong sign: a longer bar is compressed.")
    slip = Mistake("free_change_reversed", say, -(delta_10 - delta_e) / f_11)
    p.ask_for(X_total, in_second_state, sense="tension", mistakes=[slip], check=lambda: strained().axial(*bar))

    p.explain(message("**Superposition.** Each other bar carries $N_0 + n X$."))
    N = p.step(f"N_{other}", real[other] + virtual[other] * X_total, FORCE)
    say = message("The redundant of the loads alone was used.")
    slip = Mistake("free_change_left_out", say, real[other] + virtual[other] * X_loads)
    text = message("Force in bar ${bar}$ in the second state, tension positive.", bar=other)
    p.ask_for(N, text, id="N_diagonal", sense="tension", mistakes=[slip], check=lambda: strained().axial(*other))
    p.prefer(abs(X_total) > 0.3 * abs(X_loads) and abs(N) > 0.2 * abs(real[other]), "no force is a small difference")
    most = max(abs(float(real.force(each) + virtual.force(each) * X)) for each in bars for X in (X_loads, X_total))
    p.prefer(most < 0.8 * float(steel.yield_stress * A), "no bar yields")
    caution_of_yield(p, most / float(A), steel.yield_stress, "a bar")

    pulled = solver(replace(primary, loads=method.unit_pair(model, bar)))
    text = message("Force in bar $CD$ per unit of $X$, with no loads, tension positive.")
    p.offer(virtual["CD"], text, sense="tension", check=lambda: pulled().axial("C", "D"))
    offer_on_method(
        p,
        message("Why would heating one bar, or a misfit in it, cause no forces in the primary truss?"),
        answer=message(
            "The primary truss is statically determinate, so equilibrium alone fixes its forces, and without loads "
            "they are zero. Its joints simply move to suit the new length. Only a redundant bar resists that movement."
        ),
        rubric=[
            message("The forces of a determinate truss follow from equilibrium alone."),
            message("Its joints are free to move to suit the new length."),
        ],
    )


def _second_state(p: Problem, bar: str, steel: Material) -> tuple[Heating | Misfit, Text, Text]:
    """What happens to the bar, the sentence that says so, and the part that asks for its force."""
    cause = p.choose("cause", ["heated", "cooled", "too long", "too short"], about="what else happens to the cut bar")
    asked = {
        "heated": message("Force in bar ${bar}$ when the loads act and the bar is heated, tension positive.", bar=bar),
        "cooled": message("Force in bar ${bar}$ when the loads act and the bar is cooled, tension positive.", bar=bar),
        "too long": message(
            "Force in bar ${bar}$ when the loads act and the bar is too long, tension positive.", bar=bar
        ),
        "too short": message(
            "Force in bar ${bar}$ when the loads act and the bar is too short, tension positive.", bar=bar
        ),
    }[cause]
    if cause in ("heated", "cooled"):
        dT = p.given("dT", si=between(20, 60, 5, "K"), us=between(40, 110, 5, "degF"), about="heating or cooling")
        require_load(p, dT)
        values = {"bar": bar, "dT": dT, "alpha": steel.alpha}
        told = message("In the second state, bar ${bar}$ is also heated by {dT=}, with {alpha=}.", **values)
        if cause == "cooled":
            told = message("In the second state, bar ${bar}$ is also cooled by {dT=}, with {alpha=}.", **values)
        return Heating(bar[0], bar[1], steel.alpha, dT if cause == "heated" else -dT), told, asked
    e = p.given("e", si=between(1, 3.5, 0.1, "mm"), us=between(0.04, 0.14, 0.005, "in"), about="misfit of the cut bar")
    told = message("In the second state, bar ${bar}$ was also made {e=} too long and forced into place.", bar=bar, e=e)
    if cause == "too short":
        told = message(
            "In the second state, bar ${bar}$ was also made {e=} too short and forced into place.", bar=bar, e=e
        )
    return Misfit(bar[0], bar[1], e if cause == "too long" else -e), told, asked
