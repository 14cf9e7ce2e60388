from functools import cache

from freebody.conventions import twist_unit
from freebody.figures.sections.tubes import closed_and_slit, torsion_flows
from freebody.generators.torsion import _tubes as tubes
from freebody.mechanics.sections.thin_analysis import analyse_thin
from freebody.mechanics.sections.thin_walled import ThinSection, Wall
from freebody.methods.limits import caution_of_thickness, caution_of_yield, require_load
from freebody.methods.sections.sizes import SHEET, round_near, size_near
from freebody.methods.sections.thin_walls import wall_length
from freebody.problems.kit import *


@generator("torsion/thin-walled", level=2, minutes=22, revision=2)
def thin_walled(p: Problem) -> None:
    """Closed and slit tube in torsion.

    Asks for the closed tube's stress, torsion constant and twist, and for the slit tube's torsion constant, its
    torque at the same stress, and its twist, all as magnitudes.
    """
    h = p.given("h", si=between(80, 220, 10, "mm"), us=between(3, 9, 0.5, "in"), about="height of the upright wall")
    t_1 = size_near(p, "t_1", h, 0.025, 0.06, SHEET, about="thickness of the upright wall")
    t_2 = size_near(p, "t_2", h, 0.025, 0.06, SHEET, about="thickness of the other walls")
    p.prefer(not same(t_1, t_2), "the walls differ")
    on_right = p.choose("side", ["right", "left"], about="side of the upright wall on which the cell lies") == "right"
    kinds = ["rectangle", "triangle", "half circle"]
    kind = p.choose("shape", kinds, about="shape of the cell", set_only={"round end": 24})
    shape = tubes.cell(p, kind, 1 if on_right else -1, h, t_2, "b")
    closed = ThinSection(shape.nodes, [Wall("A", "B", t_1) if on_right else Wall("B", "A", t_1), *shape.walls])
    slit = closed.slit(0)
    T = round_near(
        p, "T", 2 * p.constant("1 MPa") * shape.area * smallest(t_1, t_2), 15, 60, tubes.TORQUE, about="torque"
    )
    require_load(p, T)
    L = round_near(p, "L", h, 8, 20, LENGTH, about="length of the tube")
    metal = p.material(p.choose("metal", ["steel", "aluminium"]))
    solved = cache(lambda is_slit: analyse_thin(slit if is_slit else closed, exact=False))

    def peak(is_slit: bool, torque: float) -> float:
        found = solved(is_slit)
        return float(max(found.torsion_stress(wall, torque) for wall in range(len(found.section.walls))))

    def slit_torque() -> float:
        return peak(False, float(T)) / peak(True, 1)

    walls = message(
        "Its walls are {t_1=} and {t_2=} thick. A second tube is the same but for a narrow slit along its whole "
        "length.",
        t_1=t_1,
        t_2=t_2,
    )
    tubes.state(p, T, L, metal, walls)
    p.figure(lambda: closed_and_slit(closed, slit, shape.far, on_right=on_right))

    p.explain(
        message(
            "**Closed tube.** A constant shear flow $q$ runs round it, and has the moment $T = 2 A_m q$, where $A_m$ "
            "is the area within the centre line. The stress $q/t$ is therefore largest in the thinnest wall."
        )
    )
    p.diagram(lambda: torsion_flows(closed, slit))
    if kind in ("half circle", "round end"):
        p.explain(tubes.HALF_CIRCLE)
    A_m = p.step("A_m", shape.area, AREA)
    q = p.step("q", T / (2 * A_m), SHEAR_FLOW)
    thin, thick = p.step("t_min", smallest(t_1, t_2), SIZE), largest(t_1, t_2)
    say = message("The thickest wall was used; in a closed tube the thinnest has the largest stress.")
    tau = p.ask_for(
        p.step("tau_max", q / thin, STRESS),
        message("Largest shear stress in the closed tube."),
        possible=(0, None),
        mistakes=[
            Mistake("thickest_wall_used", say, q / thick),
            Mistake("factor_2_left_out", message("The factor 2 in Bredt's formula was left out."), 2 * q / thin),
        ],
        check=lambda: peak(False, float(T)),
    )
    p.explain(
        message(
            r"Its stiffness depends on $\delta = \oint ds/t$, the sum of length over thickness for all the walls. "
            r"Those of thickness $t_2$ have the length $s_2$ in all."
        )
    )
    s = p.step("s", collect(total(wall_length(closed, wall) for wall in shape.walls)), SIZE, tex="s_2")
    delta = p.step("delta", h / t_1 + s / t_2, NUMBER)
    J = p.step("J_c", 4 * A_m**2 / delta, SECOND_MOMENT)
    p.ask_for(J, message("Torsion constant of the closed tube."), possible=(0, None), check=lambda: solved(False).J)
    phi = p.step("phi_c", T * L / (metal.G * J), twist_unit("deg"))
    text = message("Magnitude of the angle of twist between the ends of the closed tube.")
    p.ask_for(phi, text, possible=(0, None), check=lambda: float(T * L / metal.G) / solved(False).J)

    p.explain(
        message(
            "**Slit tube.** No flow can cross the slit, so the stress runs out along one face of a wall and back "
            "along the other. Each wall twists as a thin strip, and adds a third of its length times $t^3$."
        )
    )
    strips = h * t_1**3 + s * t_2**3
    J_s = p.ask_for(
        p.step("J_s", strips / 3, SECOND_MOMENT),
        message("Torsion constant of the slit tube."),
        possible=(0, None),
        mistakes=[Mistake("one_third_left_out", message("The factor 1/3 was left out."), strips)],
        check=lambda: solved(True).J,
    )
    p.explain(message(r"Now $\tau = T t/J$ is largest in the thickest wall. Solve that for the torque."))
    t_max = p.step("t_max", thick, SIZE)
    say = message("The thinnest wall was used; in an open section the thickest has the largest stress.")
    T_s = p.ask_for(
        p.step("T_s", tau * J_s / t_max, tubes.TORQUE),
        message("The torque that gives the slit tube the same largest shear stress as the closed tube has."),
        possible=(0, None),
        mistakes=[Mistake("thinnest_wall_used", say, tau * J_s / thin)],
        check=slit_torque,
    )
    phi_s = p.ask_for(
        p.step("phi_s", T_s * L / (metal.G * J_s), twist_unit("deg")),
        message("Magnitude of the angle of twist between the ends of the slit tube, under that torque."),
        possible=(0, None),
        mistakes=[
            Mistake("closed_tube_torque", message("The closed tube's torque was used."), T * L / (metal.G * J_s))
        ],
        check=lambda: slit_torque() * float(L / metal.G) / solved(True).J,
    )
    p.prefer(phi_s < p.constant("25 deg"), "the twist is moderate")
    caution_of_thickness(p, thick, h)
    caution_of_yield(p, sqrt(3) * tau, metal.name, "the tube")

    text = message("Magnitude of the shear flow in the closed tube.")
    p.offer(q, text, possible=(0, None), check=lambda: abs(solved(False).torsion_flow(0, T)))
    p.offer_why(
        message("Why does a narrow slit take away nearly all of the tube's strength in torsion?"),
        answer=message(
            "In the closed tube the flow runs round the cell, with a lever arm as large as the section. After "
            "slitting, the stress has to turn back within each wall, and its arm is less than the wall's thickness."
        ),
        rubric=[message("The flow can no longer run round."), message("Compares the two lever arms.")],
    )
