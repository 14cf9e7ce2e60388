from functools import cache

from freebody.conventions import twist_unit
from freebody.figures.members.shafts import draw_gears, gear_bodies
from freebody.generators.torsion import _shafts as shafts
from freebody.mechanics.members.bars import Circle, Gears, Segment, Shaft, solve
from freebody.methods.limits import require_load
from freebody.methods.members.bars import section_steps, surface_stresses
from freebody.problems.kit import *


@generator("torsion/gears", level=2, minutes=20)
def gears(p: Problem) -> None:
    """Geared shafts.

    Asks for the tooth force, the torque on the driven gear, the largest shear stress, and the rotations of both gears
    and of the loaded end. Torques and rotations are positive when their vectors point to the right.
    """
    wall = p.choose("wall", ["A", "B"], about="the fixed end of AB")
    end = p.choose("loaded end", ["C", "D"], about="the end of CD with the torque")
    driven, driver = "AB".replace(wall, ""), "CD".replace(end, "")
    size = shafts.torque(p, f"M_{end}", 100, 900)
    require_load(p, size)
    sign = shafts.vector_sign(p, "sense", about="way that the torque's vector points")
    M = sign * size
    si, us = between(50, 150, 10, "mm"), between(2, 6, 0.5, "in")
    r = {n: p.given(f"r_{n}", si=si, us=us, about=f"pitch radius of the gear {n}") for n in (driven, driver)}
    p.prefer(1.2 < max(r[driven].value / r[driver].value, r[driver].value / r[driven].value) < 2.6, "the gears differ")
    metal = p.material(p.choose("material", shafts.METALS))
    L, segments = {}, {}
    for name in ("AB", "CD"):
        L[name] = p.given(f"L_{name}", si=between(0.6, 1, 0.05, "m"), us=between(24, 40, 2, "in"))
        d = p.given(f"d_{name}", si=between(28, 56, 2, "mm"), us=between(1.125, 2.25, 0.125, "in"))
        segments[name] = Segment(L[name], Circle(d), metal)
    held, loaded = Shaft([segments["AB"]], fixed=wall), Shaft([segments["CD"]], {end: M}, fixed="", first_node="C")
    model = Gears([held, loaded], [r])
    solved = cache(lambda: solve(model, exact=False))

    coupled = message(
        "Two solid round shafts are coupled by rigid gears at ${driven}$ and ${driver}$, with the pitch radii shown. "
        "$AB$ is fixed at ${wall}$, and a torque acts at ${end}$. The bearings let the shafts turn freely and keep "
        "them from bending.",
        driven=driven,
        driver=driver,
        wall=wall,
        end=end,
    )
    p.text(sentences(coupled, shafts.made_of(metal)))
    p.text(shafts.SIGNS)
    p.figure(lambda: draw_gears(model))

    p.explain(
        message(
            "**Equilibrium.** Part the gears, and look at them from the right: a vector to the right then turns "
            "anticlockwise. The tooth force $F$ acts on both, in opposite directions. A bearing holds each gear with "
            "as large a force. Take moments about the axis of "
            "$CD$."
        )
    )
    p.diagram(lambda: gear_bodies(r, {driver: size.tex, driven: f"|M_{driven}|"}, driver, anticlockwise=M > 0))
    say = message("The gear's diameter was used as the lever arm.")
    F = p.ask_for(
        p.step("F", size / r[driver], FORCE),
        message("Magnitude of the tangential force between the teeth."),
        possible=(0, None),
        mistakes=[Mistake("diameter_for_radius", say, size / (2 * r[driver]))],
        check=lambda: abs(solved().reaction(wall)) / float(r[driven]),
    )
    why = message(
        "$F$ turns the gear ${gear}$ anticlockwise, which is positive. The shaft $AB$ holds it back.", gear=driven
    )
    if M > 0:
        why = message(
            "$F$ turns the gear ${gear}$ clockwise, which is negative. The shaft $AB$ holds it back.", gear=driven
        )
    inverted = message("The ratio of the radii is upside down.")
    M_gear = p.ask_for(
        p.step(f"M_{driven}", -sign * F * r[driven], TORQUE, why=why),
        message("Torque that the tooth force exerts on the gear ${gear}$, vector to the right positive.", gear=driven),
        id="M_driven",
        positive="right",
        mistakes=[
            Mistake("equal_torques", message("Gears pass on the tooth force, not the torque."), -M),
            Mistake("ratio_inverted", inverted, -M * r[driver] / r[driven]),
        ],
        check=lambda: -solved().reaction(wall),
    )

    p.explain(message(r"**Shear stresses.** $\tau = T r/J$ peaks at the surface, where $r = d/2$."))
    J = section_steps(p, held) | section_steps(p, loaded)
    tau = surface_stresses(p, held, {"AB": M_gear}, J) | surface_stresses(p, loaded, {"CD": size}, J)
    text = message("Magnitude of the largest shear stress in the more stressed shaft.")
    shafts.ask_largest_shear(p, tau, metal, lambda: max(abs(solved().stress(name)) for name in J), text, points=1)

    p.explain(message("**Rotations.** Start at the wall: the gear ${gear}$ turns by the twist of $AB$.", gear=driven))
    phi_driven = p.step(f"phi_{driven}", M_gear * L["AB"] / (metal.G * J["AB"]), twist_unit())
    text = message("Rotation of the gear ${gear}$, vector to the right positive.", gear=driven)
    p.ask_for(phi_driven, text, id="phi_driven", positive="right", check=lambda: solved().movement(driven))
    p.explain(message(r"The two pitch circles roll through equal arcs $r \phi$, in opposite senses."))
    say = message("The ratio is upside down; the smaller gear turns further.")
    phi_driver = p.ask_for(
        p.step(f"phi_{driver}", -phi_driven * r[driven] / r[driver], twist_unit()),
        message("Rotation of the gear ${gear}$, vector to the right positive.", gear=driver),
        id="phi_driver",
        positive="right",
        mistakes=[Mistake("ratio_inverted", say, -phi_driven * r[driver] / r[driven])],
        check=lambda: solved().movement(driver),
    )
    p.explain(message("${end}$ turns further than ${gear}$, by the twist of $CD$.", end=end, gear=driver))
    twist = M * L["CD"] / (metal.G * J["CD"])
    say = message("This is only the twist of CD; its gear turns as well.")
    phi_end = p.ask_for(
        p.step(f"phi_{end}", phi_driver + twist, twist_unit()),
        message("Rotation of the end ${end}$, vector to the right positive.", end=end),
        id="phi_end",
        points=2,
        positive="right",
        mistakes=[Mistake("gear_rotation_left_out", say, twist)],
        check=lambda: solved().movement(end),
    )
    p.prefer(abs(float(phi_end)) < 0.15 and 0.12 < phi_driver / phi_end < 0.88, "both shafts twist a little")

    shafts.offer_stresses(p, tau, lambda name: solved().stress(name))
    p.offer_why(
        message("Why does the shaft with the larger gear carry the larger torque, yet its gear turn less?"),
        answer=message(
            "The same tooth force acts on both gears, so the torque grows with the radius. Both pitch circles roll "
            "through the same arc, so the angle falls with the radius."
        ),
        rubric=[message("The tooth force is the same on both."), message("The arcs are the same on both.")],
    )
