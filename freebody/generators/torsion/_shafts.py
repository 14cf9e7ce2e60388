"""What the problems on round shafts share."""

from collections.abc import Callable, Mapping

from freebody.mechanics.bars import Circle
from freebody.methods.bars import governing
from freebody.problems.kit import STRESS, Expr, Problem, Var, between, one_of

SIGNS = (
    "Double-headed arrows are torque vectors, by the right-hand rule. A rotation or an external torque is positive "
    "when its vector points to the right. The figure gives magnitudes."
)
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


def stepped_sections(p: Problem, profile: str, hollow: str) -> dict[str, Circle]:
    """For AB, BC and CD. The profile's letters s, m and l pick small, medium and large diameters."""
    sizes = {
        "s": (between(32, 40, 2, "mm"), between(1.25, 1.625, 0.125, "in")),
        "m": (between(44, 50, 2, "mm"), between(1.75, 2, 0.125, "in")),
        "l": (between(54, 64, 2, "mm"), between(2.25, 2.5, 0.125, "in")),
    }
    sections = {}
    for name, size in zip(("AB", "BC", "CD"), profile, strict=True):
        d = p.given(f"d_{name}", si=sizes[size][0], us=sizes[size][1])
        bore: Expr | int = 0
        if name == hollow:
            stride = 2 if p.system == "SI" else 0.125
            bores = [stride * round(share * float(d.to(d.unit)) / stride) for share in (0.55, 0.65, 0.75)]
            bore = p.given("d_i", one_of(bores, d.unit.text))
        sections[name] = Circle(d, bore)
    return sections
