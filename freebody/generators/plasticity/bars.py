from functools import cache
from itertools import pairwise

from freebody.figures.structures.mechanisms import held_by_bars, load_path
from freebody.figures.structures.structure import sketch
from freebody.mechanics.members.yielding import load_to_collapse, residual_forces
from freebody.mechanics.structures.structure import Force, Member, Structure
from freebody.methods.energy.virtual_work import with_unknown_load
from freebody.problems.conventions.deflections import DOWNWARD, vertical
from freebody.problems.kit import *

_SPACINGS = between(800, 2000, 50, "mm"), between(32, 78, 2, "in")
_LENGTHS = between(800, 2400, 50, "mm"), between(32, 96, 2, "in")
_AREAS = between(150, 900, 25, "mm^2"), between(0.25, 1.5, 0.05, "in^2")
_NO_ARMS = message("The yield forces were added without their lever arms; the pin carries load too.")
_SCALED = message("The displacement was scaled with the load, but the system softens after first yield.")
_DISPLACEMENTS = {
    "down": (
        message("Downward displacement of $D$ at first yield, in whichever bar that occurs."),
        message("Downward displacement of $D$ when the limit load is just reached."),
    ),
    "up": (
        message("Displacement of $D$, upward positive, at first yield, in whichever bar that occurs."),
        message("Displacement of $D$, upward positive, when the limit load is just reached."),
    ),
}


@generator("plasticity/bars", level=2, minutes=25)
def bars(p: Problem) -> None:
    """Rigid beam on yielding bars.

    Asks for the displacement (downward positive) and the load at first yield and at the limit, and for the force
    (tension positive) that unloading leaves in a bar.
    """
    layout = p.choose("layout", ["load outside", "load between", "pin between"], about="order of pin, bars and load")
    first, second, third = (
        p.given(f"s_{i}", si=_SPACINGS[0], us=_SPACINGS[1], about=f"spacing {i}, from the left") for i in "123"
    )
    L_1, L_2 = (p.given(f"L_{i}", si=_LENGTHS[0], us=_LENGTHS[1], about=f"length of bar {i}") for i in "12")
    A_1, A_2 = (p.given(f"A_{i}", si=_AREAS[0], us=_AREAS[1], about=f"area of bar {i}") for i in "12")
    metal = p.material(p.choose("material", ["steel", "high-strength steel", "aluminium"], about="of both bars"))
    E, sigma_Y = metal.E, metal.yield_stress

    # The distances from the pin at O to bar 1 at B, to bar 2 at C and to the load at D.
    arms = {
        "load outside": (first, first + second, first + second + third),
        "load between": (first, first + second + third, first + second),
        "pin between": (first, second, second + third),
    }[layout]
    ratio = (L_1 / arms[0]) / (L_2 / arms[1])
    p.require(not same(ratio, 1), "one bar to yield first", but="both yield together")
    p.prefer(1.4 < ratio < 3.5 or 1.4 < 1 / ratio < 3.5, "the bars yield well apart")
    behind = -1 if layout == "pin between" else 1
    p.prefer(behind > 0 or smallest(first, second, third) > (L_1 + L_2) / 3, "the dimensions have room")
    x = {"O": ZERO, "B": behind * arms[0], "C": arms[1], "D": arms[2]}
    nodes = {node: (place, ZERO) for node, place in x.items()} | {"_1": (x["B"], behind * L_1), "_2": (x["C"], L_2)}
    order = sorted(x, key=lambda node: float(x[node]))
    one, two = ("B", "_1"), ("C", "_2")
    members = [Member(start, end, EI=1) for start, end in pairwise(order)]
    members += [Member(*one, EA=E * A_1), Member(*two, EA=E * A_2)]
    model = Structure(nodes, members, dict.fromkeys(("O", "_1", "_2"), "pin"), [Force("D", fy=-1)])
    stages = cache(lambda: load_to_collapse(model, {one: sigma_Y * A_1, two: sigma_Y * A_2}))

    p.text(
        message(
            "A rigid, weightless beam is pinned at $O$ and held by two bars. Bar 1 has the length {L_1=} and the area "
            "{A_1=}; bar 2 has {L_2=} and {A_2=}. Both are elastic and perfectly plastic, with {E=} and the yield "
            "stress {sigma_Y=}. They are braced against buckling, and free of stress before the force $P$ grows "
            "slowly from zero."
        )
    )
    shown = with_unknown_load(model)
    p.figure(
        lambda: (
            sketch(shown, width=100, height=54).member_label(*one, "1").member_label(*two, "2").dimensions("OBCD", "")
        )
    )

    p.explain(message("**Free body.** Cut both bars. The lever arms about $O$ are $a = OB$, $b = OC$ and $c = OD$."))
    p.diagram(lambda: held_by_bars(shown, "O", {one: "N_1", two: "N_2"}))
    a, b, c = (p.step(name, arm, SIZE, show="numbers") for name, arm in zip("abc", arms, strict=True))
    p.equation(r"\sum M_O = 0:\quad N_1 a + N_2 b - P c = 0")
    p.explain(
        message(
            r"**First yield.** When the beam turns by $\theta$, the bars stretch by $a \theta$ and $b \theta$, and $D$ "
            r"drops by $c \theta$. A bar yields once it has stretched by $\sigma_Y L / E$. Bar 1 does so at the angle "
            r"$\theta_1$, and bar 2 at $\theta_2$."
        )
    )
    theta_1 = p.step("theta_1", sigma_Y * L_1 / (E * a), ROTATION)
    theta_2 = p.step("theta_2", sigma_Y * L_2 / (E * b), ROTATION)
    way = vertical(DOWNWARD)
    drop, (at_first_yield, at_limit) = -way.sign, _DISPLACEMENTS[way.positive]
    delta_Y = p.ask_for(
        p.step("delta_Y", drop * c * smallest(theta_1, theta_2), DISPLACEMENT),
        at_first_yield,
        positive=way.positive,
        possible=(None, None),
        check=lambda: way.sign * stages()[0].displacement("D", "y"),
    )
    why = _first_yield(1 if theta_1 < theta_2 else 2, is_down=way.is_down)
    N_1 = p.step("N_1", drop * E * A_1 * a * delta_Y / (L_1 * c), FORCE, why=why)
    N_2 = p.step("N_2", drop * E * A_2 * b * delta_Y / (L_2 * c), FORCE)
    P_Y = p.step("P_Y", (N_1 * a + N_2 * b) / c, FORCE)
    p.ask_for(P_Y, message("Load at first yield."), points=2, possible=(0, None), check=lambda: stages()[0].load_factor)

    p.explain(message(r"**Limit load.** The yielded bar keeps its force $\sigma_Y A$ until the other yields too."))
    P_L = p.ask_for(
        p.step("P_L", sigma_Y * (A_1 * a + A_2 * b) / c, FORCE),
        message("Limit load, at which the beam can turn freely."),
        points=2,
        possible=(0, None),
        mistakes=[Mistake("arms_left_out", _NO_ARMS, sigma_Y * (A_1 + A_2))],
        check=lambda: stages()[-1].load_factor,
    )
    p.prefer(P_L > 1.1 * P_Y, "there is a clear reserve after first yield")
    p.explain(
        message("That happens at the larger of the two angles. In the graph, the sloping dashed line is the unloading.")
    )
    delta_L = p.ask_for(
        p.step("delta_L", drop * c * largest(theta_1, theta_2), DISPLACEMENT),
        at_limit,
        positive=way.positive,
        possible=(None, None),
        mistakes=[Mistake("scaled_with_load", _SCALED, delta_Y * P_L / P_Y)],
        check=lambda: way.sign * stages()[-1].displacement("D", "y"),
    )
    p.diagram(lambda: load_path([(delta_Y, P_Y), (delta_L, P_L)]))

    p.explain(
        message(
            "**Unloading.** It is elastic: subtract the force that $P_L$ would cause in a wholly elastic system, "
            "which is $P_L/P_Y$ times that at first yield."
        )
    )
    left = p.step("N_res", sigma_Y * A_1 - N_1 * P_L / P_Y, FORCE)
    text = message("The load is then removed. Force left in bar 1, tension positive.")
    p.ask_for(left, text, points=2, sense="tension", check=lambda: residual_forces(stages())[one])
    left_share = max(abs(left) / (sigma_Y * A_1), abs(left) * a / (sigma_Y * A_2 * b))
    p.require(left_share <= 1, "unloading to be elastic", but="a bar yields again")
    p.prefer(left_share < 0.9, "unloading is clearly elastic")

    text = message("Force in bar 1 when the first bar yields, tension positive.")
    p.offer(N_1, text, sense="tension", check=lambda: stages()[0].forces[one])
    text = message("Force in bar 2 when the first bar yields, tension positive.")
    p.offer(N_2, text, sense="tension", check=lambda: stages()[0].forces[two])
    p.offer_why(
        message("Why does the limit load not depend on the lengths of the bars?"),
        answer=message(
            "At the limit both forces are known, as both bars yield. Equilibrium alone then gives the load."
        ),
        rubric=[message("Both bars carry their yield force."), message("Equilibrium suffices, without compatibility.")],
    )


def _first_yield(number: int, *, is_down: bool) -> Text:
    if is_down:
        return message(
            r"Bar {number} yields first. Each force is $EA/L$ times the bar's stretch, with $\theta = \delta_Y/c$. The "
            r"moments about $O$ then give the load.",
            number=number,
        )
    return message(
        r"Bar {number} yields first. Each force is $EA/L$ times the bar's stretch, with $\theta = -\delta_Y/c$. The "
        r"moments about $O$ then give the load.",
        number=number,
    )
