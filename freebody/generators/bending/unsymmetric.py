from functools import cache

from freebody.axes import section_axes
from freebody.figures.scene import beside
from freebody.figures.sections.angles import dimensioned_angle
from freebody.figures.sections.thin_walled import ThinSketch
from freebody.figures.structures.structure import sketch
from freebody.mechanics.sections.thin_analysis import analyse_thin, principal_response
from freebody.methods.beams.asking import solver
from freebody.methods.limits import caution_of_movement, caution_of_thickness, caution_of_yield
from freebody.methods.sections.angle_beams import DEFLECTIONS, HELD, angle_section, loaded_beam
from freebody.methods.sections.parallel_axes import both_table, from_centroid
from freebody.methods.sections.sizes import SHEET, round_near, size_near
from freebody.methods.sections.thin_walls import wall_row
from freebody.methods.structures.free_bodies import freeing
from freebody.methods.structures.statics import cut, reactions
from freebody.problems.kit import *
from freebody.problems.sketches.kinds import sketcher
from freebody.quantities.printing import formula_tex

_CURVATURE, _EIGHTH_POWER = Kind("1/m", "1/ft"), Kind("mm^8", "in^8")
_NOT_PRINCIPAL = "axes_taken_as_principal"


@generator("bending/unsymmetric", level=3, minutes=40, revision=2)
def unsymmetric(p: Problem) -> None:
    """Unsymmetric bending of a thin-walled beam.

    Asks for I_xy, both curvatures, the neutral axis (anticlockwise from x), a corner's stress (tension positive), the
    sideways deflection (along x) and the size of the shear stress at a joint.
    """
    h = p.given("h", si=between(100, 260, 10, "mm"), us=between(4, 10, 0.5, "in"), about="height of the web ST")
    t = size_near(p, "t", h, 0.03, 0.05, SHEET, about="thickness of the walls")
    way = 1 if p.choose("leg", ["right", "left"], about="side to which TU points") == "right" else -1
    section, shape = angle_section(p, way, h, t)
    found = analyse_thin(section, exact=False)
    centroid = found.x_bar, found.y_bar
    L = round_near(p, "L", h, 9, 20, LENGTH, about="length of the beam")
    held = p.choose("supports", ["simple", "clamped"], about="simple span or cantilever")
    load = p.choose("load", ["uniform", "point"], about="kind of load")
    capacity = p.constant("130 MPa") * p.constant("1 m^3") / max(map(abs, found.stress_range(Mx=1)))
    model = loaded_beam(p, held, load, L, capacity)
    peak, far = "DD" if held == "simple" else "AB"
    peak_moment, plane_deflection, factor = DEFLECTIONS[held, load]
    E, solved = p.material("steel").E, solver(model)

    def moment() -> float:
        return float(solved().moment("A", far, int(peak != "A")))

    response = cache(lambda: principal_response(found, float(E)))

    axes = section_axes()
    assumed = message(
        "All walls have the thickness {t=}; use the centre line, and neglect terms in $t^3$. The load is vertical and "
        "passes through the shear centre. Neglect the beam's weight and its shear deformation."
    )
    p.text(sentences(HELD[held], message("It is otherwise free to bend sideways."), shape, assumed))
    p.text(
        axes.either(
            message(
                r"The axes $x$ and $y$ start at the centroid of the section. Take $I_{xy} = \int x y\,dA$. The curvatures "
                r"are defined by the bending strain $\varepsilon = -\kappa_x x - \kappa_y y$. With a symmetric section, "
                "this beam of length $L$ would deflect by ${formula}$ at ${node}$.",
                formula=plane_deflection,
                node=far,
            ),
            message(
                r"The axes $y$ and $z$ start at the centroid of the section. Take $I_{yz} = \int y z\,dA$. The curvatures "
                r"are defined by the bending strain $\varepsilon = \kappa_y z - \kappa_z y$. With a symmetric section, "
                "this beam of length $L$ would deflect by ${formula}$ at ${node}$.",
                formula=axes.tex(plane_deflection),
                node=far,
            ),
        )
    )
    p.figure(lambda: beside(sketch(model, width=56).dimensions(named=True), dimensioned_angle(section, way, centroid)))

    opening = message("**Section.** Put the origin at $T$ for now.")
    r = both_table(p, [wall_row(section, wall) for wall in section.walls], opening)
    say = message("This is the product about T, not about the centroid.")
    p.ask_for(
        r.Ixy,
        message("Product moment of area, with its sign."),
        points=2,
        possible=(None, None),
        mistakes=[Mistake("product_about_corner", say, r.Ixy + r.A * r.x_bar * r.y_bar)],
        check=lambda: found.Ixy,
    )

    p.explain(freeing(model))
    R = reactions(p, model, couple=r"M_\mathrm{r}", beside_section=True)
    p.explain(message("**Moment.** Cut at ${node}$. Sagging is positive.", node=peak))
    M = cut(p, model, R, "M", peak, "A" if held == "simple" else "B", step="M")
    p.explain(
        axes.say(
            message("**Curvatures.** The stresses have the moment $M$ about the $x$ axis, and none about the $y$ axis:")
        )
    )
    p.equation(
        axes.either(
            r"E (I_x \kappa_y + I_{xy} \kappa_x) = M, \qquad E (I_{xy} \kappa_y + I_y \kappa_x) = 0",
            r"M_y = E (I_y \kappa_y - I_{yz} \kappa_z) = M, \qquad M_z = E (I_z \kappa_z - I_{yz} \kappa_y) = 0",
        )
    )
    p.explain(
        axes.either(
            message(
                r"The second gives $\kappa_x = -\kappa_y I_{xy}/I_y$. The first then reads $E \kappa_y K/I_y = M$, with"
            ),
            message(
                r"The second gives $\kappa_z = \kappa_y I_{yz}/I_z$. The first then reads $E \kappa_y K/I_z = M$, with"
            ),
        )
    )
    K = p.step("K", r.Ix * r.Iy - r.Ixy**2, _EIGHTH_POWER)
    kappa_y = p.ask(
        "kappa_y",
        M * r.Iy / (E * K),
        _CURVATURE,
        message("Curvature in the vertical plane at ${node}$, with its sign.", node=peak),
        positive="sagging",
        mistakes=[Mistake(_NOT_PRINCIPAL, message("M/(EI) holds only about a principal axis."), M / (E * r.Ix))],
        check=lambda: moment() * response().imag,
    )
    say = message("The two second moments were swapped.")
    kappa_x = p.ask(
        "kappa_x",
        -axes.sense * (kappa_y * r.Ixy / r.Iy),
        _CURVATURE,
        message("Curvature in the horizontal plane at ${node}$, with its sign.", node=peak),
        tex=axes.either("", r"\kappa_{z}"),
        mistakes=[Mistake("second_moments_swapped", say, -axes.sense * (kappa_y * r.Ixy / r.Ix))],
        check=lambda: axes.sense * moment() * response().real,
    )
    p.prefer(abs(abs(float(kappa_x / kappa_y)) - 1) > 0.08, "the two curvatures clearly differ")
    say = message("The ratio of the curvatures is upside down.")
    beta = p.ask(
        "beta",
        atan(-axes.sense * (kappa_x / kappa_y)),
        ANGLE,
        axes.say(
            message(
                r"Angle from the $x$ axis to the neutral axis: anticlockwise positive, between $-90^\circ$ and $90^\circ$."
            )
        ),
        why=axes.either(
            message(
                r"**Neutral axis.** The strain vanishes on the line $y = -(\kappa_x/\kappa_y)\, x$ through the centroid "
                "$C$."
            ),
            message(
                r"**Neutral axis.** The strain vanishes on the line $z = (\kappa_z/\kappa_y)\, y$ through the centroid "
                "$C$. From $y$ towards $z$ is anticlockwise."
            ),
        ),
        positive="anticlockwise",
        period="180 deg",
        mistakes=[Mistake("ratio_inverted", say, atan(-axes.sense * (kappa_y / kappa_x)))],
        check=lambda: found.neutral_axis(Mx=1)[1],
    )
    p.diagram(
        lambda: (
            ThinSketch(section, 28, 50).walls().axis(centroid, float(beta), message("neutral axis")).centroid(*centroid)
        )
    )
    p.ask(
        "sigma_T",
        E * axes.either(kappa_x * r.x_bar + kappa_y * r.y_bar, kappa_y * r.y_bar - kappa_x * r.x_bar),
        STRESS,
        message("Normal stress at the corner $T$ of the section at ${node}$, tension positive.", node=peak),
        why=axes.either(
            message(
                r"**Stress.** It is $\sigma = -E (\kappa_x x + \kappa_y y)$, and $T$ lies at $x = -\bar x$, $y = -\bar y$."
            ),
            message(
                r"**Stress.** It is $\sigma = E (\kappa_y z - \kappa_z y)$, and $T$ lies at $y = \bar s$, $z = \bar a$."
            ),
        ),
        sense="tension",
        mistakes=[
            Mistake(
                _NOT_PRINCIPAL,
                axes.either(
                    message("My/I holds only about a principal axis."),
                    message("The law of plane bending holds only about a principal axis."),
                ),
                M * r.y_bar / r.Ix,
            )
        ],
        check=lambda: found.stress(0, 0, Mx=moment()),
    )
    p.explain(
        axes.either(
            message(
                r"**Deflection.** In plane bending, $M = {moment}$ and $\kappa = M/(EI)$. So the upward displacement is "
                r"$-{formula} = {factor}\, \kappa L^2$. As $\kappa_x$ varies along the beam just as $M$ does, the same "
                "holds sideways.",
                moment=peak_moment,
                formula=plane_deflection,
                factor=formula_tex(factor),
            ),
            message(
                r"**Deflection.** In plane bending, $M = {moment}$ and $\kappa = M/(EI_y)$. So the upward displacement is "
                r"$-{formula} = {factor}\, \kappa L^2$. The strain falls upward at the rate $\kappa_y$, and along $y$ at "
                r"the rate $\kappa_z$, which varies along the beam just as $M$ does. So the same holds along $y$.",
                moment=peak_moment,
                formula=axes.tex(plane_deflection),
                factor=formula_tex(factor),
            ),
        )
    )
    u = p.ask(
        "u",
        factor * kappa_x * L**2,
        DISPLACEMENT,
        axes.say(message("Sideways deflection at ${node}$, positive in the direction of $x$.", node=far)),
        tex=axes.either("u", "v"),
        positive=axes.either("right", "left"),
        possible=(None, None),
        check=lambda: axes.sense * solved().displacement(far, "y") * response().real,
    )
    movement = max(abs(u), abs(u * kappa_y / kappa_x))
    p.prefer(movement < L / 150, "the deflections are small")
    caution_of_movement(p, movement, L)
    caution_of_thickness(p, t, h)
    caution_of_yield(p, max(map(abs, found.stress_range(Mx=M))), "steel", "the beam")

    joint, beyond = ("S", 2) if section.loops else ("T", 1)
    p.explain(
        axes.say(
            message(
                "**Shear at the joint.** The shear flow at ${joint}$ balances the change, along the beam, of the normal "
                r"force on the walls from there to $U$. Their first moments are $Q_x = \sum A_i (y_i - \bar y)$ and "
                r"$Q_y = \sum A_i (x_i - \bar x)$. Next to $A$, the shear force equals the reaction.",
                joint=joint,
            )
        )
    )
    V = p.step("V", R["A", "y"], FORCE)
    about_x = total(row.A * from_centroid(row.y, r.y_bar) for row in r.rows[-beyond:])
    about_y = total(row.A * from_centroid(row.x, r.x_bar) for row in r.rows[-beyond:])
    Q_x = p.step("Q_x", about_x, FIRST_MOMENT, tex=axes.tex("Q_{x}"), show="numbers")
    Q_y = p.step("Q_y", about_y, FIRST_MOMENT, tex=axes.tex("Q_{y}"), show="numbers")
    p.explain(
        axes.either(
            message(
                r"The normal force on these walls is $-E (\kappa_y Q_x + \kappa_x Q_y) = -M (I_y Q_x - I_{xy} Q_y)/K$. "
                r"As $M$ changes along the beam at the rate $V$, the flow $\tau t$ is the same expression with $V$ for $M$."
            ),
            message(
                r"The normal force on these walls is $E (\kappa_y Q_y - \kappa_z Q_z) = M (I_z Q_y - I_{yz} Q_z)/K$. "
                r"As $M$ changes along the beam at the rate $V$, the flow $\tau t$ is the same expression with $V$ for $M$."
            ),
        )
    )
    say = message("VQ/(It) holds only about a principal axis.")
    p.ask(
        "tau",
        V * abs(r.Iy * Q_x - r.Ixy * Q_y) / (K * t),
        STRESS,
        message(
            "Magnitude of the shear stress in the wall $ST$ at ${joint}$, in a section next to the support $A$.",
            joint=joint,
        ),
        possible=(0, None),
        mistakes=[Mistake(_NOT_PRINCIPAL, say, V * abs(Q_x) / (r.Ix * t))],
        check=lambda: abs(found.shear_flow(-2, 2 - beyond, Vy=solved().shear("A", far, 0))) / float(t),
    )

    text = message(
        "Draw the neutral axis and the distribution of the normal stress over the section at ${node}$. Write in the "
        "largest tensile and compressive stresses.",
        node=peak,
    )
    distribution = sketcher("stress", p.draft.variables)
    p.extra(lambda pen: pen.by_hand("stress_distribution", text, points=3, sketch=distribution, uses=[beta]))
    p.offer(
        r.Ix, axes.say(message("Second moment of area about the $x$ axis.")), possible=(0, None), check=lambda: found.Ix
    )
    p.offer(
        r.Iy, axes.say(message("Second moment of area about the $y$ axis.")), possible=(0, None), check=lambda: found.Iy
    )
    p.offer_why(
        message("Why does a vertical load bend this beam sideways?"),
        answer=axes.say(
            message(
                "As $I_{xy}$ is not zero, the stresses of vertical bending alone would have a moment about the $y$ axis. "
                "No load balances it, so the beam curves sideways until it vanishes."
            )
        ),
        rubric=[
            axes.say(message("The axes $x$ and $y$ are not principal.")),
            axes.say(message("The stresses must have no moment about the $y$ axis.")),
        ],
    )
