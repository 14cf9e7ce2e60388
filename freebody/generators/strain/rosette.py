from functools import cache

from freebody.figures.mohr import mohr_circle
from freebody.figures.strain import gauges
from freebody.mechanics import hooke
from freebody.mechanics.materials import Elastic
from freebody.methods.limits import caution_of_yield
from freebody.methods.points import mohr
from freebody.methods.points.strains import ask_shear_strain, rosette_components
from freebody.problems.kit import *

_PARTS = {
    "steel": message(
        "A rosette on the free surface of a part made of steel reads {eps_a=}, {eps_b=} and {eps_c=}, where "
        r"$1\ \mathrm{\mu\varepsilon} = 10^{-6}$."
    ),
    "aluminium": message(
        "A rosette on the free surface of a part made of aluminium reads {eps_a=}, {eps_b=} and {eps_c=}, where "
        r"$1\ \mathrm{\mu\varepsilon} = 10^{-6}$."
    ),
    "brass": message(
        "A rosette on the free surface of a part made of brass reads {eps_a=}, {eps_b=} and {eps_c=}, where "
        r"$1\ \mathrm{\mu\varepsilon} = 10^{-6}$."
    ),
    "titanium": message(
        "A rosette on the free surface of a part made of titanium reads {eps_a=}, {eps_b=} and {eps_c=}, where "
        r"$1\ \mathrm{\mu\varepsilon} = 10^{-6}$."
    ),
}
_RECTANGULAR = {"0-45-90": 15, "45-90-135": 20}


@generator("strain/rosette", level=2, minutes=20, revision=2)
def rosette(p: Problem) -> None:
    """Strain rosette.

    Asks for the shear strain, the principal strains and their direction (anticlockwise positive), and the principal
    stresses. Stretching and tension are positive.
    """
    values = between(-600, 800, 10, "microstrain")
    readings = [p.given(f"eps_{name}", values, about=f"reading of gauge {name}") for name in "abc"]
    p.prefer(min(abs(float(reading)) for reading in readings) > 35e-6, "every gauge reads clearly")
    about = "angles of the gauges, in degrees"
    layout = p.choose("layout", ["0-60-120", "30-90-150", "0-120-240"], set_only=_RECTANGULAR, about=about)
    angles = dict(zip("abc", map(int, layout.split("-")), strict=True))
    metal = p.material(p.choose("material", list(_PARTS), about="metal of the part"))
    E, nu = metal.E, metal.nu
    measured = [(quantity(degrees, "deg"), reading) for degrees, reading in zip(angles.values(), readings, strict=True)]
    solved = cache(lambda: hooke.rosette(measured))
    stresses = cache(lambda: hooke.plane_stress(Elastic(E, nu=nu), solved()).in_plane())

    p.text(sentences(_PARTS[metal.name], message("Stretching and tension are positive. Take {E=} and {nu=}.")))
    p.figure(lambda: gauges(angles))

    state = rosette_components(p, layout, readings)
    ask_shear_strain(p, state.xy, lambda: solved().xy)
    for axis, strain, check in (("x", state.x, lambda: solved().x), ("y", state.y, lambda: solved().y)):
        text = message("Normal strain along ${axis}$.", axis=axis)
        p.offer(strain, text, positive="elongation", plain=True, check=check)

    p.explain(mohr.STRAIN_CIRCLE)
    circle = mohr.principal_values(p, state)
    e_1, e_2 = circle.larger, circle.smaller
    p.prefer(min(abs(float(value)) for value in (e_1, e_2, circle.radius)) > 1e-4, "no strain is nearly zero")
    gaps = [float(reading) / float(value) - 1 for reading in readings for value in (e_1, e_2) if value]
    p.prefer(min(map(abs, gaps), default=0) > 0.03, "no gauge reads a principal strain")
    unhalved = sqrt(((state.x - state.y) / 2) ** 2 + state.xy**2)
    say = message("The shear strain was not halved for Mohr's circle.")
    p.ask_for(
        e_1,
        message("Larger principal strain in the surface, with its sign."),
        positive="elongation",
        mistakes=[Mistake("shear_strain_not_halved", say, circle.centre + unhalved)],
        check=lambda: solved().in_plane().larger,
    )
    p.ask_for(
        e_2,
        message("Smaller principal strain in the surface, with its sign."),
        positive="elongation",
        mistakes=[Mistake("shear_strain_not_halved", say, circle.centre - unhalved)],
        check=lambda: solved().in_plane().smaller,
    )
    mohr.ask_direction(p, state, lambda: solved().in_plane().angle)
    p.explain(mohr.doubled_angle())
    p.diagram(lambda: mohr_circle(state, turn=True))
    mohr.offer_circle(p, state, circle)

    p.explain(
        message(
            "**Principal stresses.** A free surface is in plane stress, and stress and strain share their principal "
            "axes. Use Hooke's law for two stresses."
        )
    )
    say = message("Hooke's law for a single stress was used, but two stresses act.")
    s_1 = p.ask_for(
        p.step("sigma_1", E / (1 - nu**2) * (e_1 + nu * e_2), STRESS),
        message("Larger principal stress in the surface, with its sign."),
        sense="tension",
        mistakes=[Mistake("uniaxial_hooke", say, E * e_1)],
        check=lambda: stresses().larger,
    )
    s_2 = p.ask_for(
        p.step("sigma_2", E / (1 - nu**2) * (e_2 + nu * e_1), STRESS),
        message("Smaller principal stress in the surface, with its sign."),
        sense="tension",
        mistakes=[Mistake("uniaxial_hooke", say, E * e_2)],
        check=lambda: stresses().smaller,
    )
    p.prefer(max(s_1, -s_2, s_1 - s_2) < p.constant("190 MPa", "28 ksi"), "the part stays elastic")
    caution_of_yield(p, max(s_1, -s_2, s_1 - s_2), metal.name, "the part")
    p.offer_why(
        message("Why does a rosette have three gauges, and not just two along $x$ and $y$?"),
        answer=message(
            "The strain in a surface has three components. A gauge reads only stretching, and those along $x$ and $y$ "
            "do not feel the shear strain. One in a third direction does."
        ),
        rubric=[
            message("Says that there are three unknown components."),
            message("Says that gauges along the axes do not measure the shear strain."),
        ],
    )
