from functools import cache

from freebody.conventions import twist_unit
from freebody.figures.sections.thin_walled import ThinSketch
from freebody.figures.sections.tubes import two_cells
from freebody.generators.torsion import _tubes as tubes
from freebody.mechanics.sections.thin_analysis import analyse_thin
from freebody.mechanics.sections.thin_walled import ThinSection, Wall
from freebody.methods.limits import caution_of_thickness, caution_of_yield, require_load
from freebody.methods.sections.sizes import SHEET, round_near, size_near
from freebody.methods.sections.thin_walls import slenderness
from freebody.problems.kit import *

_ONE_CELL = message("The tube was treated as a single cell.")
# Shares of the height. With like skins the web carries little, and leaving it out would change almost nothing.
_THIN, _THICK = (0.011, 0.022), (0.03, 0.048)


@generator("torsion/two-cell", level=3, minutes=28)
def two_cell(p: Problem) -> None:
    """Two-cell tube in torsion.

    Asks for the shear flow round each cell, the largest shear stress, the twist and the torsion constant, all as
    magnitudes.
    """
    h = p.given("h", si=between(100, 300, 10, "mm"), us=between(4, 12, 0.5, "in"), about="height of the web")
    thicker = p.choose("thicker", ["right", "left"], about="the cell with thicker walls, unless they are set")
    skins = (_THIN, _THICK) if thicker == "right" else (_THICK, _THIN)
    t_1 = size_near(p, "t_1", h, *skins[0], SHEET, about="thickness of the outer walls of the left cell")
    t_2 = size_near(p, "t_2", h, *skins[1], SHEET, about="thickness of the outer walls of the right cell")
    t_w = size_near(p, "t_w", h, 0.015, 0.04, SHEET, about="thickness of the web")
    nose = p.choose("nose", ["rectangle", "triangle", "half circle"], about="shape of the second cell")
    boxed_left = p.choose("box", ["left", "right"], about="side of the rectangular cell") == "left"
    left = tubes.cell(p, "rectangle" if boxed_left else nose, -1, h, t_1, "b_1")
    right = tubes.cell(p, nose if boxed_left else "rectangle", 1, h, t_2, "b_2")
    section = ThinSection(left.nodes | right.nodes, [*left.walls, *right.walls, Wall("B", "A", t_w)])
    first, second, web = 0, len(left.walls), len(section.walls) - 1
    unit_torque = p.constant("1 MPa") * (left.area + right.area) * 2 * smallest(t_1, t_2)
    T = round_near(p, "T", unit_torque, 15, 55, tubes.TORQUE, about="torque")
    require_load(p, T)
    L = round_near(p, "L", h, 10, 25, LENGTH, about="length of the tube")
    metal = p.material(p.choose("metal", ["steel", "aluminium"]))
    solved = cache(lambda: analyse_thin(section, exact=False))

    walls = message(
        "The outer walls of the left cell are {t_1=} thick, those of the right cell {t_2=}, and the web between them "
        "{t_w=}.",
        t_1=t_1,
        t_2=t_2,
        t_w=t_w,
    )
    tubes.state(p, T, L, metal, walls)
    p.figure(lambda: two_cells(section, [left.far, "B", right.far], boxed_left=boxed_left))

    p.explain(
        message(
            r"**Cells.** A flow $q_1$ runs round the left cell and $q_2$ round the right one, so the web carries "
            r"their difference. Find each cell's area, and $\delta = \int ds/t$, the length over the thickness, for "
            r"its outer walls and for the web."
        )
    )
    flows = {first: (1.0, "q_1"), second: (1.0, "q_2"), web: (1.0, "q_1 - q_2")}
    p.diagram(lambda: ThinSketch(section, 26, 90).walls().circulation(flows))
    if nose == "half circle":
        p.explain(tubes.HALF_CIRCLE)
    A_1, A_2 = p.step("A_1", left.area, AREA), p.step("A_2", right.area, AREA)
    d_1 = p.step("delta_1", slenderness(section, left.walls), NUMBER)
    d_2 = p.step("delta_2", slenderness(section, right.walls), NUMBER)
    d_w = p.step("delta_w", h / t_w, NUMBER)

    p.explain(
        message(
            r"**Compatibility.** A cell twists at the rate $\phi/L = \oint (q/t)\,ds/(2 G A)$, which is the same for "
            r"both."
        )
    )
    p.equation(
        r"\frac{2 G \phi}{L} = \frac{q_1 \delta_1 + (q_1 - q_2) \delta_w}{A_1}"
        r" = \frac{q_2 \delta_2 + (q_2 - q_1) \delta_w}{A_2}"
    )
    p.explain(message("Multiply by $A_1 A_2$, and gather each flow on one side. That fixes the ratio $r = q_2/q_1$."))
    p.equation(r"q_1 [\delta_1 A_2 + \delta_w (A_1 + A_2)] = q_2 [\delta_2 A_1 + \delta_w (A_1 + A_2)]")
    r = p.step("r", (d_1 * A_2 + d_w * (A_1 + A_2)) / (d_2 * A_1 + d_w * (A_1 + A_2)), NUMBER)
    p.prefer(abs(r - 1) > 0.1, "the two flows clearly differ")
    caution_of_thickness(p, max(t_1, t_2, t_w), h)

    p.explain(
        message("**Equilibrium.** The cells share the torque: $T = 2 A_1 q_1 + 2 A_2 q_2 = 2 (A_1 + r A_2) q_1$.")
    )
    one_cell, no_web = Mistake("single_cell", _ONE_CELL, T / (2 * (A_1 + A_2))), d_1 * A_2 / (d_2 * A_1)
    say = message("The web was left out of the cells' twist.")
    q_1 = p.ask_for(
        p.step("q_1", T / (2 * (A_1 + r * A_2)), SHEAR_FLOW),
        message("Magnitude of the shear flow in the outer walls of the left cell."),
        points=2,
        possible=(0, None),
        mistakes=[one_cell, Mistake("web_left_out", say, T / (2 * (A_1 + no_web * A_2)))],
        check=lambda: solved().torsion_flow(first, T),
    )
    q_2 = p.step("q_2", r * q_1, SHEAR_FLOW)
    text = message("Magnitude of the shear flow in the outer walls of the right cell.")
    p.ask_for(
        q_2, text, points=2, possible=(0, None), mistakes=[one_cell], check=lambda: solved().torsion_flow(second, T)
    )

    p.explain(message("**Stresses.** In each wall the stress is the flow over the thickness."))
    tau_1, tau_2 = p.step("tau_1", q_1 / t_1, STRESS), p.step("tau_2", q_2 / t_2, STRESS)
    tau_w = p.step("tau_w", abs(q_1 - q_2) / t_w, STRESS)
    say = message("In the web the two flows were added; they oppose each other.")
    tau = p.ask_for(
        p.step("tau_max", largest(tau_1, tau_2, tau_w), STRESS),
        message("Largest shear stress in the section."),
        possible=(0, None),
        mistakes=[
            Mistake("web_flows_added", say, (q_1 + q_2) / t_w),
            Mistake("single_cell", _ONE_CELL, one_cell.gives / smallest(t_1, t_2)),
        ],
        check=lambda: max(solved().torsion_stress(wall, T) for wall in range(len(section.walls))),
    )
    caution_of_yield(p, sqrt(3) * tau, metal.name, "the tube")

    p.explain(message(r"**Twist.** Either cell gives it; take the left one. Then $\phi = TL/(GJ)$ defines $J$."))
    G, webless = metal.G, 4 * (A_1 + A_2) ** 2 / (d_1 + d_2)
    say = message("The web was taken to carry the left cell's whole flow.")
    phi = p.ask_for(
        p.step("phi", L * (q_1 * d_1 + (q_1 - q_2) * d_w) / (2 * G * A_1), twist_unit("deg")),
        message("Magnitude of the angle of twist between the ends."),
        possible=(0, None),
        mistakes=[
            Mistake("whole_flow_in_web", say, L * q_1 * (d_1 + d_w) / (2 * G * A_1)),
            Mistake("single_cell", _ONE_CELL, T * L / (G * webless)),
        ],
        check=lambda: float(T * L / G) / solved().J,
    )
    J, mistakes = p.step("J", T * L / (G * phi), SECOND_MOMENT), [Mistake("single_cell", _ONE_CELL, webless)]
    p.ask_for(
        J, message("Torsion constant of the section."), possible=(0, None), mistakes=mistakes, check=lambda: solved().J
    )

    text = message("Magnitude of the shear stress in the web.")
    p.offer(tau_w, text, possible=(0, None), check=lambda: abs(solved().torsion_stress(web, T)))
    p.offer_why(
        message("Why would the web carry no shear if the two cells were mirror images of each other?"),
        answer=message(
            "Like cells that twist at the same rate have equal flows. In the web these run in opposite directions, "
            "and cancel."
        ),
        rubric=[message("The two flows would be equal."), message("The web carries their difference.")],
    )
