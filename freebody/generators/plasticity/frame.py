from itertools import pairwise

from freebody.figures.scene import View, beside
from freebody.figures.structure import sketch
from freebody.generators.plasticity._collapse import THEORY, WORK, ask_collapse, ask_mechanism, with_unknown_load
from freebody.mechanics.structure import Force, Member, Structure
from freebody.methods.virtual_work import motion
from freebody.problems.kit import FORCE, ZERO, Problem, between, generator

_BASES = {"clamp and pin": ("fixed", "pin"), "pin and clamp": ("pin", "fixed"), "two clamps": ("fixed", "fixed")}


@generator("plasticity/frame", level=3, minutes=30)
def plastic_frame(p: Problem) -> None:
    """Plastic collapse of a portal frame."""
    a, b = (p.given(name, si=between(2, 5, 0.5, "m"), us=between(7, 16, 1, "ft")) for name in "ab")
    level = p.choose("feet", ["level", "uneven"]) == "level"
    names = ["h"] if level else ["h_1", "h_2"]
    heights = [p.given(name, si=between(3, 6, 0.5, "m"), us=between(10, 20, 1, "ft")) for name in names]
    h_1, h_2 = heights[0], heights[-1]
    p.require(level or 1.2 < h_1 / h_2 < 1.7 or 1.2 < h_2 / h_1 < 1.7)
    M_b = p.given("M_beam", si=between(100, 500, 10, "kN*m"), us=between(75, 370, 5, "kip*ft"))
    M_c = p.given("M_col", si=between(80, 450, 10, "kN*m"), us=between(60, 330, 5, "kip*ft"))
    weak, strong = sorted((M_b, M_c), key=float)
    p.require(1.15 * weak < strong < 2.2 * weak)
    sideways, downward = p.choose("multiples", [(1, 1), (1, 2), (1, 3), (2, 1), (2, 3), (1, 4)])
    rightward = p.choose("wind", ["right", "left"]) == "right"
    supports = dict(zip("AE", _BASES[p.choose("bases", list(_BASES))], strict=True))

    nodes = {"A": (ZERO, -h_1), "B": (ZERO, ZERO), "C": (a, ZERO), "D": (a + b, ZERO), "E": (a + b, -h_2)}
    strengths = dict(zip(pairwise(nodes), (M_c, M_b, M_b, M_c), strict=True))
    forces = [Force("B", fx=sideways) if rightward else Force("D", fx=-sideways), Force("C", fy=-downward)]
    model = Structure(nodes, [Member(*ends, EI=1) for ends in strengths], supports, forces)
    at_node = {"A": M_c, "B": weak, "C": M_b, "D": weak, "E": M_c}

    p.text(
        "The frame has rigid corners. The plastic moment is {M_beam=} in the beam and {M_col=} in the columns. "
        + THEORY
    )
    p.figure(lambda: sketch(with_unknown_load(model), width=72, height=42).dimensions())

    found = [motion(model, pivots) for pivots in ("BCD", "ABDE", "ACDE" if rightward else "ABCE")]
    view, kinds = View.fitting(model.points.values(), 27, 26), ("beam", "sway", "combined")
    p.explain(WORK + " At a corner the hinge forms in the weaker member.")
    captions = [rf"\text{{{i}: {kind}}}" for i, kind in enumerate(kinds, 1)]
    p.diagram(lambda: beside(*(m.drawn(model, view, text) for m, text in zip(found, captions, strict=True)), gap=5))
    p.explain(f"Here $a = BC$, $b = CD${' and $h = AB$' if level else ', $h_1 = AB$ and $h_2 = DE$'}.")
    loads = [p.step(f"P_{i}", m.load(at_node), FORCE) for i, m in enumerate(found, 1)]
    meanings = ("the columns stay still", "the beam stays straight", "the frame sways with the load, and hinges at $C$")
    for kind, meaning, mechanism, load in zip(kinds, meanings, found, loads, strict=True):
        slip = mechanism.load(at_node | {"B": strong, "D": strong})
        mistakes = {"At a corner the hinge forms in the weaker member, not in the stronger one.": slip}
        ask_mechanism(
            p, model, strengths, mechanism, load, f"Value of $P$ for the {kind} mechanism: {meaning}.", mistakes
        )
    *places, last = (f"${node}$" for node in nodes if supports.get(node) != "pin")
    text = (
        f"At collapse one of {', '.join(places)} and {last} has no hinge. The bending moment there, positive if it "
        "stretches the inside of the frame."
    )
    ask_collapse(p, model, strengths, at_node, found, loads, text, View.fitting(model.points.values(), 56, 30))
