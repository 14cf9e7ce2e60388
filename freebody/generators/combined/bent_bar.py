import math
from functools import cache

from freebody.conventions.axes import space_axes
from freebody.figures.members.bent_bar import oblique, part_beyond, round_section
from freebody.figures.mohr import mohr_circle
from freebody.figures.scene import beside
from freebody.figures.stress import element
from freebody.figures.words import material_name
from freebody.mechanics.hooke import strain_under
from freebody.mechanics.materials import Elastic
from freebody.mechanics.members.bars import Circle
from freebody.mechanics.members.bent_bar import BentBar, PointLoad, Solved, surface_stress
from freebody.mechanics.stress import Stress
from freebody.methods.limits import caution_of_yield
from freebody.methods.members.spatial import (
    action_step,
    action_symbols,
    along,
    chain,
    components,
    load_table,
    point_loads,
)
from freebody.methods.points.mohr import principal_values
from freebody.methods.proportions import given_between
from freebody.problems.kit import *

_FORCE, _MOMENT = Kind("N", "lbf"), Kind("N*mm", "lbf*in")
# A stocky bar and a large force along it, or the normal and shear forces would hardly count.
_ALONG = between(1500, 4500, 50, "N"), between(340, 1000, 10, "lbf")
_ACROSS = between(600, 2600, 50, "N"), between(140, 580, 10, "lbf")


@generator("combined/bent-bar", level=3, minutes=30)
def bent_bar(p: Problem) -> None:
    """Combined loading of a round bar.

    Asks for the normal and shear stress at a point of the surface (tension positive, shear along its axis on the +x
    face), the principal stresses, the largest strain, and the equivalent stresses by von Mises and Tresca.
    """
    si, us = between(34, 52, 1, "mm"), between(1.35, 2.05, 0.05, "in")
    d = p.given("d", si=si, us=us, about="diameter of the bar", means=message("diameter"))
    a = given_between(p, "a", 3.2 * d, 4.6 * d, SIZE, 10, 0.25, about="length of AB")
    b = given_between(p, "b", 0.85 * a, 1.2 * a, SIZE, 10, 0.25, about="length of BC")
    force, space = [], space_axes()
    for axis, (si, us) in zip("xyz", (_ALONG, _ACROSS, _ACROSS), strict=True):
        means = message("at ${node}$, parallel to ${axis}$", node="C", axis=space.letter(axis))
        tex = space.tex(f"P_{{{axis}}}")
        size = p.given(f"P_{axis}", si=si, us=us, tex=tex, about=f"force at C along {axis}", means=means)
        force.append(size if p.choose(f"sense_P_{axis}", "+-", about=f"sense of P_{axis}") == "+" else -size)
    bound = 32 * math.hypot(*map(float, force)) * math.hypot(float(a), float(b)) / (math.pi * float(d) ** 3)
    p.prefer(bound < float(p.constant("160 MPa", "23 ksi")), "the whole bar stays elastic")
    arm = p.choose("arm", ["+z", "-z", "+y", "-y"], about="direction of BC")
    side = p.choose("point", ["+y", "-y", "+z", "-z"], about="side of the section on which H lies")
    metal = p.material(p.choose("material", ["steel", "aluminium", "brass"]))
    E, nu = metal.E, metal.nu
    model = BentBar(chain(a, {"C": (arm, b)}), [PointLoad("C", (force[0], force[1], force[2]))])
    outward, across = along(side, expr(1)), "z" if side[1] == "y" else "y"
    actions = cache(lambda: Solved(model).actions("A", "B"))
    solved = cache(lambda: surface_stress(Circle(d), actions(), outward))

    layout = message(
        "The solid round bar is fixed to a wall; $AB$ runs in $+x$ and $BC$ in ${arm}$. Each force at $C$ is parallel "
        "to an axis. The point $H$ lies on the surface at the cross-section $A$, on its ${side}$ side. Find the "
        "stresses and the strain at $H$. Neglect the bar's weight, but include the shear stress from the shear force. "
        "Tension is positive.",
        arm=space.direction(arm),
        side=space.direction(side),
    )
    constants = message("Material: {metal}, with {E=} and {nu=}.", metal=material_name(metal.name), E=E, nu=nu)
    p.text(
        sentences(space.say(layout), constants, message(r"One microstrain is $1\ \mathrm{\mu\varepsilon} = 10^{-6}$."))
    )
    p.figure(lambda: beside(oblique(model, "A", width=56, space=space), round_section(d, {"H": outward}, "A"), gap=5))

    p.explain(
        space.say(
            message(
                "**Internal actions.** Cut at $A$. They count positive along the axes on the $+x$ face, so on the "
                "part beyond the cut they point the other way. There they balance the force at $C$ and its moments "
                "about $A$."
            )
        )
    )
    symbols = action_symbols()
    p.diagram(lambda: part_beyond(model, "A", symbols[:3], symbols[3:], width=62))
    loads = point_loads(model)
    load_table(p, loads)
    p.explain(
        message(
            "$H$ lies on the neutral axis of $M_{axis}$, and $V_{axis}$ gives no shear stress there, so neither is "
            "needed.",
            axis=space.letter(side[1]),
        )
    )
    N, V, T, M = (action_step(p, loads, name, _FORCE, _MOMENT) for name in ("N", f"V_{across}", "T", f"M_{across}"))
    A = p.step("A", pi * d**2 / 4, AREA, why=message("**Section.** The polar moment of a circle is $2I$."))
    I, r = p.step("I", pi * d**4 / 64, SECOND_MOMENT), p.step("r", d / 2, SIZE)

    way = space.direction(side)
    place, at_H = f"{way[1]} = {way[0]}r", dict(zip("xyz", components(along(side, r)), strict=True))
    y_H, z_H = (at_H[axis] for axis in space.cyclic[1:])
    if space.letter(across) == space.cyclic[1]:
        flexure, torsion = M * z_H / I, -T * z_H / (2 * I)
        laws = r"\sigma_x = \frac{N}{A} + \frac{M_y z}{I}, \qquad \tau_{xy} = -\frac{T z}{2I} + \frac{4 V_y}{3A}"
    else:
        flexure, torsion = -M * y_H / I, T * y_H / (2 * I)
        laws = r"\sigma_x = \frac{N}{A} - \frac{M_z y}{I}, \qquad \tau_{xz} = \frac{T y}{2I} + \frac{4 V_z}{3A}"
    p.explain(
        message(
            "**Stresses at $H$**, where ${place}$. On the neutral axis of a solid circle, a shear force gives "
            "$VQ/(It) = 4V/(3A)$.",
            place=place,
        )
    )
    p.equation(space.law(laws))
    sigma = p.ask_for(
        p.step("sigma_x", N / A + flexure, STRESS, tex=space.tex(r"\sigma_{x}")),
        message("Normal stress along the bar."),
        points=2,
        sense="tension",
        mistakes=[
            Mistake("normal_force_left_out", message("The normal force was left out."), flexure),
            Mistake("bending_sign_reversed", message("The bending stress has the wrong sign."), N / A - flexure),
        ],
        check=lambda: solved().x,
    )
    transverse = 4 * V / (3 * A)
    wrong_sign = message("The two shear stresses were combined with the wrong sign.")
    not_polar = message("The torque was divided by I, not by the polar moment 2I.")
    tau = p.ask_for(
        p.step(f"tau_x{across}", torsion + transverse, STRESS, tex=space.tex(rf"\tau_{{x{across}}}")),
        space.say(
            message("Shear stress, positive when it acts in $+{axis}$ on the $+x$ face.", axis=space.letter(across))
        ),
        id="tau",
        points=2,
        mistakes=[
            Mistake("shear_force_left_out", message("The shear force was left out."), torsion),
            Mistake("shear_sign_reversed", wrong_sign, torsion - transverse),
            Mistake("second_moment_for_polar", not_polar, 2 * torsion + transverse),
        ],
        check=lambda: space.sense(across) * (solved().xy if across == "y" else solved().zx),
    )
    p.draft.count_in(space.sense(across), tau)
    p.prefer(0.3 * abs(sigma) < abs(tau) < 2 * abs(sigma), "both stresses matter")
    caution_of_yield(p, sqrt(sigma**2 + 3 * tau**2), metal.name, "the bar")

    p.explain(message("**Principal stresses.** The surface is free, and no normal stress acts around the bar."))
    state, axes = Stress(sigma, ZERO, tau), space.tex("x" + across)
    circle = principal_values(p, state)
    s_1, s_2, captions = circle.larger, circle.smaller, (f"|{sigma.tex}|", "", f"|{tau.tex}|")
    p.diagram(
        lambda: beside(
            element(state, captions, names=axes, colour="result"), mohr_circle(state, faces=axes.upper()), gap=2
        )
    )
    text = message("Larger principal stress in the plane of the surface.")
    p.ask_for(s_1, text, sense="tension", check=lambda: solved().principal()[0].value)
    text = message("Smaller principal stress in that plane, with its sign.")
    p.ask_for(s_2, text, sense="tension", check=lambda: solved().principal()[2].value)
    p.explain(message("**Strain.** Hooke's law holds along the principal axes."))
    say = message("The other principal stress changes this strain too.")
    p.ask_for(
        p.step("eps_1", (s_1 - nu * s_2) / E, STRAIN),
        message("Largest principal strain, stretching positive."),
        positive="elongation",
        mistakes=[Mistake("poisson_effect_left_out", say, s_1 / E)],
        check=lambda: strain_under(Elastic(E, nu=nu), solved()).principal()[0].value,
    )
    p.explain(
        message(
            "**Equivalent stresses.** The principal stresses have opposite signs, so Tresca takes their difference."
        )
    )
    p.ask_for(
        p.step("sigma_M", sqrt(sigma**2 + 3 * tau**2), STRESS),
        message("Equivalent stress by von Mises."),
        possible=(0, None),
        mistakes=[Mistake("tresca_for_von_mises", message("This is Tresca's value."), sqrt(sigma**2 + 4 * tau**2))],
        check=lambda: solved().von_mises(),
    )
    say = message("This is the largest shear stress; the equivalent stress is twice that.")
    p.ask_for(
        p.step("sigma_T", s_1 - s_2, STRESS),
        message("Equivalent stress by Tresca, to be compared with the yield stress in tension."),
        possible=(0, None),
        mistakes=[Mistake("shear_for_equivalent_stress", say, (s_1 - s_2) / 2)],
        check=lambda: solved().tresca(),
    )

    text = space.say(message("Torque on the $+x$ face at $A$, positive about $+x$ by the right-hand rule."))
    p.offer(T, text, check=lambda: actions().moment[0])
    text = space.say(
        message(
            "Bending moment on the $+x$ face at $A$, positive about $+{axis}$ by the right-hand rule.",
            axis=space.letter(across),
        )
    )
    p.offer(M, text, id="M", check=lambda: space.sense(across) * actions().moment["xyz".index(across)])
    p.offer(
        circle.radius,
        message("Largest shear stress at $H$ on any plane, which is the radius of Mohr's circle."),
        possible=(0, None),
        check=lambda: solved().max_shear(),
    )
    p.offer_why(
        message("Why does only one of the two shear forces cause a shear stress at $H$?"),
        answer=message(
            "The other points across the surface at $H$. A shear stress in that direction would need an equal one on "
            "the surface itself, which is free."
        ),
        rubric=[message("Shear stresses on two faces at right angles are equal."), message("The surface is free.")],
    )
