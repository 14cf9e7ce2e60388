from freebody.conventions import twist_unit
from freebody.conventions.axes import section_axes
from freebody.figures.scene import beside
from freebody.figures.sections.thin_walled import ThinSketch
from freebody.figures.sections.tubes import box_with_bracket, girder_body
from freebody.figures.structures.structure import sketch
from freebody.mechanics.members.box_girder import WEB, BoxGirder, box_section
from freebody.mechanics.stress import Stress
from freebody.mechanics.structures.structure import Force, LineLoad, Load, beam
from freebody.methods.limits import caution_of_thickness, caution_of_yield, require_load
from freebody.methods.sections.distributions import flow_plotter, offer_flow
from freebody.methods.sections.sizes import SHEET, round_near, size_near
from freebody.methods.sections.thin_walls import slenderness
from freebody.problems.kit import *


@generator("combined/box-girder", level=3, minutes=32, revision=2)
def box_girder(p: Problem) -> None:
    """Box girder under an eccentric load.

    Asks for I, the bending stress (tension positive), the sizes of the web's shear stresses from the shear force and
    the torque, the von Mises stress at the top of the web, and the twist.
    """
    h = p.given("h", si=between(200, 600, 20, "mm"), us=between(8, 24, 1, "in"), about="height of the box")
    b = size_near(p, "b", h, 0.55, 0.95, about="width of the box")
    t_f = size_near(p, "t_f", h, 0.025, 0.04, SHEET, about="thickness of a flange")
    t_w = size_near(p, "t_w", h, 0.013, 0.022, SHEET, about="thickness of a web")
    e = size_near(p, "e", h, 0.85, 1.4, about="distance of the load from the vertical axis")
    L = round_near(p, "L", h, 4.5, 9, LENGTH, about="length of the girder")
    p.require(2 * e > b, "the load to act on a bracket beside the box", but="it acts on the box itself")
    side = 1 if p.choose("bracket", ["right", "left"], about="side of the bracket") == "right" else -1
    spread = p.choose("load", ["point"], about="kind of load", set_only={"uniform": 35}) == "uniform"
    force = p.constant("1 MPa") * b * h * t_f / L
    loads: list[Load]
    if spread:
        load = round_near(p, "q", 2 * force / L, 45, 120, LINE_LOAD)
        loads, shear, moment = [LineLoad("A", "B", qy=(-load, -load))], load * L, load * L**2 / 2
        acts = message(
            "Its load acts on closely spaced brackets along $AB$, a distance $e$ from the section's vertical axis."
        )
    else:
        load = round_near(p, "P", force, 35, 170, FORCE)
        loads, shear, moment = [Force("B", fy=-load)], load, load * L
        acts = message("Its load acts on a bracket at $B$, a distance $e$ from the section's vertical axis.")
    require_load(p, load)
    model, section = beam({"A": ZERO, "B": L}, {"A": "fixed"}, loads), box_section(side, b, h, t_f, t_w)
    G = p.material("steel").G
    solved = BoxGirder(model, section, side, e)

    axes = section_axes()
    girder = message(
        "The thin-walled steel cantilever, with {G=}, has flanges {t_f=} thick and webs {t_w=} thick.",
        G=G,
        t_f=t_f,
        t_w=t_w,
    )
    points = message(
        "The points $K$ and $H$ lie at the clamp $A$, in the web nearer to the load: $K$ at the top of that web, and "
        "$H$ at mid-height. Use the centre line. Neglect terms in the cube of a thickness, the girder's weight, any "
        "restraint of warping by the clamp or a bracket, and stress peaks at the corners."
    )
    p.text(sentences(girder, acts, points, axes.told))
    p.figure(
        lambda: beside(sketch(model, width=54).dimensions(named=True), box_with_bracket(section, side, e, load), gap=8)
    )

    p.explain(
        message(
            "**Actions at the clamp.** Cut the girder there. The torque is taken about the shear centre, in the "
            "middle of the box. The actions are drawn as they act, so all are positive."
        )
    )
    p.diagram(lambda: girder_body(section, side, e, L, load, spread=spread))
    V, M = p.step("V", shear, FORCE), p.step("M", moment, MOMENT)
    T = p.step("T", V * e, MOMENT)
    p.explain(
        message(
            "**Bending.** Each web is a rectangle about its own middle, and each flange an area $b t_f$ at the "
            "distance $h/2$. The cantilever hogs, so its top is in tension."
        )
    )
    flanges = 2 * b * t_f * (h / 2) ** 2
    I = p.ask_for(
        p.step("I", 2 * t_w * h**3 / 12 + flanges, SECOND_MOMENT, tex=axes.tex("I")),
        message("Second moment of area about the horizontal axis of symmetry."),
        possible=(0, None),
        mistakes=[Mistake("only_one_web", message("Only one web was counted."), t_w * h**3 / 12 + flanges)],
        check=lambda: solved.properties.Ix,
    )
    sigma = p.step("sigma_K", M * h / (2 * I), STRESS)
    p.ask_for(sigma, message("Normal stress at $K$, tension positive."), sense="tension", check=solved.normal_stress)

    p.explain(
        message(
            "**Shear force.** By symmetry its flow is zero at the middle of each flange. From there to $K$ lies half "
            "a flange, of area $b t_f/2$ at the height $h/2$. On to $H$ lies half a web, of area $t_w h/2$ at the "
            "height $h/4$."
        )
    )
    Q_K = p.step("Q_K", b * t_f * h / 4, FIRST_MOMENT)
    Q_H = p.step("Q_H", Q_K + t_w * h**2 / 8, FIRST_MOMENT)
    say = message("The first moment of the whole half section was put on one web.")
    tau_V = p.ask_for(
        p.step("tau_V", V * Q_H / (I * t_w), STRESS),
        message("Magnitude of the shear stress at $H$ from the shear force alone."),
        possible=(0, None),
        mistakes=[Mistake("whole_flow_in_one_web", say, 2 * V * Q_H / (I * t_w))],
        check=lambda: abs(solved.shear_stress(WEB, 0.5, twisted=False)),
    )
    p.explain(
        message("**Torque.** Its flow $T/(2 A_m)$ is the same all round the box, whose centre line encloses $A_m$.")
    )
    A_m = p.step("A_m", b * h, AREA)
    thickness = message("The flange's thickness was used for the web.")
    lever_arm = message("The lever arm was measured from the web, not from the shear centre.")
    tau_T = p.ask_for(
        p.step("tau_T", T / (2 * A_m * t_w), STRESS),
        message("Magnitude of the shear stress at $H$ from the torque alone."),
        possible=(0, None),
        mistakes=[
            Mistake("flange_thickness_used", thickness, T / (2 * A_m * t_f)),
            Mistake("lever_arm_from_web", lever_arm, V * (e - b / 2) / (2 * A_m * t_w)),
        ],
        check=lambda: abs(solved.properties.torsion_stress(WEB, solved.torque(0))),
    )
    p.explain(
        message(
            "**Together.** Take the stresses that the girder puts on the clamp. In the web nearer to the load, both "
            "run downward, so they add."
        )
    )
    say = message("The two stresses oppose each other only in the far web.")
    tau_H = p.ask_for(
        p.step("tau_H", tau_V + tau_T, STRESS),
        message("Magnitude of the total shear stress at $H$."),
        possible=(0, None),
        mistakes=[Mistake("stresses_subtracted", say, abs(tau_V - tau_T))],
        check=lambda: abs(solved.shear_stress(WEB, 0.5)),
    )
    tau_K = p.step("tau_K", V * Q_K / (I * t_w) + tau_T, STRESS)
    plot = flow_plotter(solved.shear_stress, [(WEB, 0), (WEB, 0.5)], r"\tau", p.unit(STRESS))

    def with_stresses(drawing: ThinSketch) -> ThinSketch:
        return plot(drawing).walls()

    p.diagram(lambda: with_stresses(ThinSketch(section, 26, 30)))
    p.explain(message("**Equivalent stress.** At $K$ the web has both a normal and a shear stress."))
    wrong_point, tresca = (
        message("The shear stress at H was used for K."),
        message("The factor 4 belongs to Tresca's criterion."),
    )
    mises = p.ask_for(
        p.step("sigma_vM", sqrt(sigma**2 + 3 * tau_K**2), STRESS, tex=r"\sigma_{\mathrm{vM}}"),
        message("Von Mises stress at $K$."),
        possible=(0, None),
        mistakes=[
            Mistake("shear_at_wrong_point", wrong_point, sqrt(sigma**2 + 3 * tau_H**2)),
            Mistake("tresca_for_von_mises", tresca, sqrt(sigma**2 + 4 * tau_K**2)),
        ],
        check=lambda: Stress(solved.normal_stress(), 0, solved.shear_stress(WEB, 0)).von_mises(),
    )
    p.prefer(mises < p.constant("200 MPa") and tau_H < p.constant("110 MPa"), "the steel is well below yield")
    caution_of_yield(p, max(mises, sqrt(3) * tau_H), "steel", "the girder")
    caution_of_thickness(p, max(t_f, t_w), min(b, h))

    p.explain(
        message(r"**Twist.** The torsion constant needs $\delta = \oint ds/t$, the sum of length over thickness.")
    )
    delta = p.step("delta", slenderness(section, section.walls), NUMBER)
    J = p.step("J", 4 * A_m**2 / delta, SECOND_MOMENT)
    twist, mistakes = T * L / (G * J), []
    if spread:
        p.explain(message("The torque falls linearly from $T$ at $A$ to zero at $B$."))
        p.equation(r"\phi = \int_0^L \frac{T (1 - x/L)}{G J}\,dx = \frac{T L}{2 G J}")
        say = message("The torque at the clamp was taken to act all along the girder.")
        twist, mistakes = T * L / (2 * G * J), [Mistake("uniform_torque", say, twist)]
    p.ask_for(
        p.step("phi", twist, twist_unit("deg")),
        message("Magnitude of the angle of twist at $B$."),
        possible=(0, None),
        mistakes=mistakes,
        check=lambda: abs(solved.torque(0.5)) * float(L / G) / solved.properties.J,
    )

    p.offer(
        T, message("Magnitude of the torque at the clamp."), possible=(0, None), check=lambda: abs(solved.torque(0))
    )
    text = message("Magnitude of the total shear stress at $K$.")
    p.offer(tau_K, text, possible=(0, None), check=lambda: abs(solved.shear_stress(WEB, 0)))
    p.offer(J, message("Torsion constant of the section."), possible=(0, None), check=lambda: solved.properties.J)
    offer_flow(
        p,
        message(
            "On the section as the figure shows it, sketch the total shear stress that the girder puts on the clamp, "
            "with its sense and its values at $K$ and $H$."
        ),
        lambda: ThinSketch(section, 26, 30),
        with_stresses,
        rubric=[
            message("**Shape.** It is linear along the flanges and a parabola down the webs."),
            message(
                "**Sense.** It runs downward in the web nearer to the load, and is larger there than in the other."
            ),
            message("**Values.** {tau_K=} and {tau_H=}.", tau_K=tau_K, tau_H=tau_H),
        ],
        uses=[tau_K, tau_H],
    )
    p.offer_why(
        message("Why is the web nearer to the load more stressed in shear than the other?"),
        answer=message(
            "The shear force's flow runs down both webs. The torque's flow runs round the box: down the near web, "
            "where the two add, and up the far one, where they oppose each other."
        ),
        rubric=[message("The shear force acts alike in both webs."), message("The torque's flow runs round the box.")],
    )
