"""What the problems on round shafts share."""

from collections.abc import Callable, Mapping, Sequence

from freebody.figures.words import material_name
from freebody.mechanics.members.bars import Circle
from freebody.methods.limits import caution_of_yield
from freebody.methods.members.bars import governing
from freebody.methods.proportions import given_between
from freebody.problems.drawing.material import Material
from freebody.problems.kit import *

SIGNS = message(
    "Double-headed arrows are torque vectors, by the right-hand rule. A rotation or an external torque is positive "
    "when its vector points to the right. The figure gives magnitudes."
)
NO_BORE = message("The tube was taken as solid.")
SMOOTH = message("Neglect stress concentrations.")
METALS = ["steel", "aluminium", "brass"]
_DIAMETERS = {
    "s": (between(32, 40, 2, "mm"), between(1.25, 1.625, 0.125, "in")),
    "m": (between(44, 50, 2, "mm"), between(1.75, 2, 0.125, "in")),
    "l": (between(54, 64, 2, "mm"), between(2.25, 2.5, 0.125, "in")),
}


def made_of(metal: Material) -> Text:
    return message("Material: {metal}, with {G=}.", metal=material_name(metal.name), G=metal.G)


def torque(p: Problem, name: str, low: int, high: int) -> Var:
    """A given between two sizes in N m, or about as large in US units."""
    si, us = between(low, high, 20, "N*m"), between(low * 10, high * 10, 200, "lbf*in")
    return p.given(name, si=si, us=us, about=f"torque at {name[-1]}")


def vector_sign(p: Problem, name: str, *, about: str) -> int:
    """1 for a vector that points to the right, else -1."""
    return 1 if p.choose(name, ["right", "left"], about=about) == "right" else -1


def ask_largest_shear(
    p: Problem, tau: Mapping[str, Var], metal: Material, check: Callable[[], float], text: Text = "", points: int = 2
) -> None:
    """The largest of the segments' stresses `tau`."""
    governing(p, tau)
    peak = p.step("tau_max", largest(*tau.values()), STRESS)
    p.prefer(peak < 0.45 * metal.yield_stress, "the shaft stays elastic")
    caution_of_yield(p, 3**0.5 * float(peak), metal.yield_stress, "the shaft")
    say = message("The diameter was used in place of the radius.")
    p.ask_for(
        peak,
        text or message("Magnitude of the largest shear stress in the shaft."),
        points=points,
        possible=(0, None),
        mistakes=[Mistake("diameter_for_radius", say, 2 * largest(*tau.values()))],
        check=check,
    )


def offer_stresses(p: Problem, tau: Mapping[str, Var], find: Callable[[str], float]) -> None:
    """An extra part for each segment's stress, which `find` gives by a second route."""

    def offer(name: str) -> None:
        text = message("Magnitude of the largest shear stress in ${name}$.", name=name)
        p.offer(tau[name], text, possible=(0, None), check=lambda: abs(find(name)))

    for name in sorted(tau):
        offer(name)


def bore_share(section: Circle) -> Expr:
    """A tube's polar second moment over that of the solid bar."""
    return 1 - (expr(section.bore) / expr(section.diameter)) ** 4


def segment_length(p: Problem, name: str) -> Var:
    return p.given(f"L_{name}", si=between(0.45, 0.8, 0.05, "m"), us=between(18, 32, 2, "in"))


def stepped_sections(p: Problem, profiles: Sequence[str], hollow: str, way: int = 1) -> dict[str, Circle]:
    """For AB, BC and CD, by one of the profiles, whose letters run from the right if `way` is -1.

    The letters s, m and l stand for small, medium and large diameters. `hollow` is a segment, or "none".
    """
    names = ["AB", "BC", "CD"][::way]
    beside = [name for name in names if set(name) & set(hollow)]

    def suits(profile: str) -> bool:
        """A bore that matters in a large tube would swallow a small neighbour."""
        sizes = dict(zip(names, profile, strict=True))
        return sizes.get(hollow) != "l" or all(sizes[name] != "s" for name in beside)

    about = "order of the diameters (small, medium, large), unless set"
    profile = p.choose("profile", [*filter(suits, profiles)], about=about)
    d = {
        name: p.given(f"d_{name}", si=_DIAMETERS[size][0], us=_DIAMETERS[size][1])
        for name, size in sorted(zip(names, profile, strict=True))
    }
    if hollow not in d:
        return {name: Circle(size) for name, size in d.items()}
    thinnest = min(float(d[name]) for name in beside)
    least = max(0.52 * float(d[hollow]), 0.62 * thinnest)
    bore = given_between(p, "d_i", least, 0.82 * thinnest, SIZE, 2, 0.125, about="bore of the tube")
    p.require(float(bore) < thinnest, "the bore to be narrower than the tube and its neighbours", but="it is not")
    return {name: Circle(size, bore if name == hollow else 0) for name, size in d.items()}


def tube_in(hollow: str) -> Text:
    """The sentence that says which segment, if any, has a bore."""
    if hollow == "none":
        return message("It is solid throughout.")
    return message("${name}$ is a tube with the bore $d_i$; the rest is solid.", name=hollow)
