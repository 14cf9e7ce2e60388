from functools import cache

from freebody.conventions.axes import section_axes
from freebody.figures.scene import beside
from freebody.figures.sections.angles import dimensioned_angle
from freebody.figures.sections.thin_walled import ThinSketch
from freebody.figures.structures.structure import sketch
from freebody.generators.bending import _skew_laws as laws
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
    p.text(laws.definitions(plane_deflection, far)[axes.name])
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
    p.equation(laws.EQUILIBRIUM[axes.name])
    p.explain(laws.ELIMINATION[axes.name])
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
                r"Angle from the $x$ axis to the neutral axis: anticlockwise positive, between $-90^\circ$ and "
                r"$90^\circ$."
            )
        ),
        why=laws.NEUTRAL_AXIS[axes.name],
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
        why=laws.CORNER_STRESS[axes.name],
        sense="tension",
        mistakes=[Mistake(_NOT_PRINCIPAL, laws.PLANE_LAW_USED[axes.name], M * r.y_bar / r.Ix)],
        check=lambda: found.stress(0, 0, Mx=moment()),
    )
    p.explain(laws.deflection(peak_moment, plane_deflection, formula_tex(factor))[axes.name])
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
                "**Shear at the joint.** The shear flow at ${joint}$ balances the change, along the beam, of the "
                "normal force on the walls from there to $U$. Their first moments are "
                r"$Q_x = \sum A_i (y_i - \bar y)$ and $Q_y = \sum A_i (x_i - \bar x)$. Next to $A$, the shear force "
                "equals the reaction.",
                joint=joint,
            )
        )
    )
    V = p.step("V", R["A", "y"], FORCE)
    about_x = total(row.A * from_centroid(row.y, r.y_bar) for row in r.rows[-beyond:])
    about_y = total(row.A * from_centroid(row.x, r.x_bar) for row in r.rows[-beyond:])
    Q_x = p.step("Q_x", about_x, FIRST_MOMENT, tex=axes.tex("Q_{x}"), show="numbers")
    Q_y = p.step("Q_y", about_y, FIRST_MOMENT, tex=axes.tex("Q_{y}"), show="numbers")
    p.draft.count_in(axes.sense, kappa_x, u, Q_x, Q_y)
    p.explain(laws.FORCE_ON_WALLS[axes.name])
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
    about_level = axes.say(message("Second moment of area about the $x$ axis."))
    p.offer(r.Ix, about_level, possible=(0, None), check=lambda: found.Ix)
    about_upright = axes.say(message("Second moment of area about the $y$ axis."))
    p.offer(r.Iy, about_upright, possible=(0, None), check=lambda: found.Iy)
    p.offer_why(
        message("Why does a vertical load bend this beam sideways?"),
        answer=axes.say(
            message(
                "As $I_{xy}$ is not zero, the stresses of vertical bending alone would have a moment about the $y$ "
                "axis. No load balances it, so the beam curves sideways until it vanishes."
            )
        ),
        rubric=[
            axes.say(message("The axes $x$ and $y$ are not principal.")),
            axes.say(message("The stresses must have no moment about the $y$ axis.")),
        ],
    )
