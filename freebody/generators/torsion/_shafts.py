"""What the problems on round shafts share."""

from collections.abc import Callable, Mapping

from freebody.mechanics.bars import Circle
from freebody.methods.bars import governing
from freebody.problems.kit import STRESS, Expr, Problem, Var, between, expr, one_of

SIGNS = (
    "Double-headed arrows are torque vectors, by the right-hand rule. A rotation or an external torque is positive "
    "when its vector points to the right. The figure gives magnitudes."
)
NO_BORE = "The tube was taken as solid."
RIGHTWARD = "vector to the right positive"


def torque(p: Problem, name: str, low: int, high: int) -> Var:
    """A given between two sizes in N m, or about as large in US units."""
    return p.given(name, si=between(low, high, 20, "N*m"), us=between(low * 10, high * 10, 200, "lbf*in"))


def ask_largest_shear(
    p: Problem,
    tau: Mapping[str, Var],
    yield_stress: Var,
    check: Callable[[], float],
    where: str = "the shaft",
    points: int = 2,
) -> None:
    peak = tau[governing(p, tau)]
    p.require(peak.value < 0.45 * yield_stress.value, "the shaft stays elastic")
    mistakes = {"The diameter was used in place of the radius.": 2 * peak}
    text = f"Magnitude of the largest shear stress in {where}."
    p.ask("tau_max", peak, STRESS, text, points=points, mistakes=mistakes, check=check)


def bore_share(section: Circle) -> Expr:
    """A tube's polar second moment over that of the solid bar."""
    return 1 - (expr(section.bore) / expr(section.diameter)) ** 4


def stepped_sections(p: Problem, profile: str, hollow: str) -> dict[str, Circle]:
    """For AB, BC and CD. The profile's letters s, m and l pick small, medium and large diameters."""
    sizes = {
        "s": (between(32, 40, 2, "mm"), between(1.25, 1.625, 0.125, "in")),
        "m": (between(44, 50, 2, "mm"), between(1.75, 2, 0.125, "in")),
        "l": (between(54, 64, 2, "mm"), between(2.25, 2.5, 0.125, "in")),
    }
    d = {
        name: p.given(f"d_{name}", si=sizes[size][0], us=sizes[size][1])
        for name, size in zip(("AB", "BC", "CD"), profile, strict=True)
    }
    # The bore leaves a proper ring for each neighbour to meet.
    thinnest = min(float(size.to(d[hollow].unit)) for name, size in d.items() if set(name) & set(hollow))
    stride = 2 if p.system == "SI" else 0.125
    bores = [stride * round(share * thinnest / stride) for share in (0.66, 0.73, 0.8)]
    bore = p.given("d_i", one_of(bores, d[hollow].unit.text))
    p.require(bore.value > 0.5 * d[hollow].value, "the bore is wide enough to matter")
    return {name: Circle(size, bore if name == hollow else 0) for name, size in d.items()}
