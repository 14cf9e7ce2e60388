from dataclasses import replace

from freebody.figures.members.rigid_beam import draw_rigid_beam, free_beam, tilted
from freebody.generators.axial._metals import material, state_constants
from freebody.mechanics.members.bars import Circle, RigidBeam, Segment, solve
from freebody.methods.limits import caution_of_yield, caution_unless, require_load
from freebody.methods.members.bars import FLEXIBILITY, route, solver, value_for
from freebody.problems.conventions.deflections import DOWNWARD, vertical
from freebody.problems.kit import *

_PAIRS = ["steel aluminium", "aluminium steel", "steel brass", "brass steel", "aluminium copper", "copper aluminium"]
_DISPLACEMENTS = {
    "down": {
        "A": message("Displacement of $A$, downward positive."),
        "B": message("Displacement of $B$, downward positive."),
        "C": message("Displacement of $C$, downward positive."),
    },
    "up": {node: message("Displacement of ${node}$, upward positive.", node=node) for node in "ABC"},
}


@generator("axial/rigid-beam", level=2, minutes=22)
def rigid_beam(p: Problem) -> None:
    """Rigid beam on elastic bars.

    Asks for the forces in two bars (tension positive), two displacements and the added force that levels the beam
    (downward positive), and the force in a third bar, which makes the beam indeterminate.
    """
    si, us = between(300, 900, 50, "mm"), between(12, 36, 2, "in")
    a = p.given("a", si=si, us=us, about="distance from A to C", means=message("from $A$ to $C$"))
    b = p.given("b", si=si, us=us, about="distance from C to B", means=message("from $C$ to $B$"))
    P = p.given("P", si=between(20, 120, 2, "kN"), us=between(5, 28, 0.5, "kip"), about="force at C")
    require_load(p, P)
    p.prefer(a.value != b.value, "the load is off centre")
    posts = p.choose("posts", ["none", "A", "B", "AB"], about="the bars that stand below the beam").replace("none", "")
    metals = zip("AB", p.choose("metals", _PAIRS, about="of the bars at A and B").split(), strict=True)
    bars = {node: _bar(p, node, metal, is_post=node in posts) for node, metal in metals}
    above = {node: bar for node, bar in bars.items() if node not in posts}
    beam = RigidBeam({"A": ZERO, "C": a, "B": a + b}, {"C": P}, above, {node: bars[node] for node in posts})
    twin = p.choose("third bar", ["A", "B"], about="the bar that the one at C is like")
    solved, with_third = solver(beam), replace(beam, rods={**above, "C": bars[twin]})

    p.text(
        message(
            "A rigid, weightless beam is held at $A$ and $B$ by solid round bars, which are pinned at both ends and do "
            "not buckle. It is level until the force $P$ is applied at $C$. It cannot sway, and all displacements are "
            "small. The dashed bar at $C$ is absent unless a part adds it."
        )
    )
    state_constants(p, [bar.material for bar in bars.values()], "E")
    p.figure(lambda: draw_rigid_beam(beam, {"C": bars[twin]}, message("only where stated")))

    p.explain(
        message("**Forces.** Cut the bars and draw their forces as tension. Anticlockwise moments count positive.")
    )
    p.diagram(lambda: free_beam(beam))
    # Tension pulls the beam up towards a rod, and down towards a post.
    upward = {node: -1 if node in posts else 1 for node in bars}
    N = {
        "A": p.solve_for("N_A", -upward["A"] * (a + b), P * b, FORCE, lead=r"\sum M_B = 0"),
        "B": p.solve_for("N_B", upward["B"] * (a + b), -P * a, FORCE, lead=r"\sum M_A = 0"),
    }
    say = message("The lever arms were swapped; the nearer bar carries more.")
    for node, wrong_arm in (("A", a), ("B", b)):
        p.ask_for(
            N[node],
            message("Normal force in the bar at ${node}$, tension positive.", node=node),
            sense="tension",
            mistakes=[Mistake("lever_arms_swapped", say, upward[node] * P * wrong_arm / (a + b))],
            check=route(solved, "force", node),
        )

    p.explain(
        message(
            "**Displacements.** A bar changes its length by its force times its flexibility $f$. The beam goes down "
            "where a bar above it lengthens or a bar below it shortens."
        )
    )
    way, f, v = vertical(DOWNWARD), {}, {}
    drop = -way.sign
    if not way.is_down:
        p.explain(message("Upward counts positive, so each drop is negative."))
    for node, bar in bars.items():
        A = p.step(f"A_{node}", Circle(_diameter(bar)).area, AREA)
        f[node] = p.step(f"f_{node}", bar.length / (bar.material.E * A), FLEXIBILITY)
        v[node] = p.step(f"v_{node}", drop * upward[node] * N[node] * f[node], DISPLACEMENT)
    least, most = sorted(drop * float(move) for move in v.values())
    p.prefer(0.2 < least / most < 0.7, "the beam tilts clearly")
    for node, bar in bars.items():
        # The largest force that a bar ever carries is the one with the beam level.
        _require_sound(p, bar, most / float(f[node]), is_post=node in posts)
    asks = _DISPLACEMENTS[way.positive]
    p.ask_for(
        v["A"], asks["A"], positive=way.positive, possible=(None, None), check=lambda: drop * solved().movement("A")
    )
    p.offer(
        v["B"], asks["B"], positive=way.positive, possible=(None, None), check=lambda: drop * solved().movement("B")
    )
    p.explain(message("The beam stays straight, so its displacement changes linearly from $A$ to $B$."))
    p.diagram(lambda: tilted(beam, v, drop))
    say = message("The two displacements were averaged, but C is not in the middle.")
    v["C"] = p.ask(
        "v_C",
        (v["A"] * b + v["B"] * a) / (a + b),
        DISPLACEMENT,
        asks["C"],
        points=2,
        positive=way.positive,
        possible=(None, None),
        mistakes=[Mistake("displacements_averaged", say, (v["A"] + v["B"]) / 2)],
        check=lambda: drop * solved().movement("C"),
    )

    end = p.choose("second force", ["A", "B"], about="where Q is added")
    other = "AB".replace(end, "")
    p.explain(
        message(
            "**Level beam.** A force at ${end}$ goes wholly into the bar there, and leaves ${other}$ where it is.",
            end=end,
            other=other,
        )
    )
    p.equation(f"v_{end} {'+' if way.is_down else '-'} Q f_{end} = v_{other}")
    Q = p.step("Q", (v[other] - v[end] if way.is_down else v[end] - v[other]) / f[end], FORCE)
    say = message("This is the bar's whole force; part of it comes from $P$.")
    p.ask_for(
        Q,
        message(
            "A vertical force $Q$ is added at ${end}$ so that the loaded beam is level. Find $Q$, downward positive.",
            end=end,
        ),
        points=2,
        positive="down",
        mistakes=[Mistake("whole_bar_force", say, drop * v[other] / f[end])],
        check=lambda: value_for(replace(beam, loads={"C": P, end: Q}), Q, _tilt, -10, 10),
    )

    p.explain(_third_bar(twin, is_down=way.is_down))
    p.diagram(lambda: free_beam(with_third))
    p.equation(rf"{'' if way.is_down else '-'}v_C\,\frac{{P - N_C}}{{P}} = N_C f_{twin}")
    say = message("The third bar relieves the others, so C moves less than before.")
    p.ask(
        "N_C",
        v["C"] / (v["C"] / P + drop * f[twin]),
        FORCE,
        message(
            "Instead of $Q$, the dashed bar is added. It has the material, diameter and length of the one at ${twin}$, "
            "and is free of stress before $P$ is applied. Find its normal force under $P$, tension positive.",
            twin=twin,
        ),
        points=2,
        sense="tension",
        mistakes=[Mistake("relief_left_out", say, drop * v["C"] / f[twin])],
        check=lambda: solve(with_third, exact=False).force("C"),
    )
    p.offer_why(
        message("Why do the forces in the bars depend on their stiffnesses with the dashed bar, but not without it?"),
        answer=message(
            "The beam has two useful equations of equilibrium, which settle two forces. A third force needs "
            "a third equation: the beam stays straight. That ties the changes in length, and so the stiffnesses."
        ),
        rubric=[
            message("Counts the unknown forces against the equations."),
            message("Names the condition of compatibility."),
        ],
    )


def _third_bar(twin: str, *, is_down: bool) -> Text:
    if is_down:
        return message(
            "**Third bar.** It takes $N_C$ and leaves $P - N_C$ to the other two. Under $P$ alone they let $C$ go down "
            "by $v_C$, and under less in proportion. The new bar lengthens by just as much. It is like the bar at "
            "${twin}$, so it has the flexibility $f_{twin}$.",
            twin=twin,
        )
    return message(
        "**Third bar.** It takes $N_C$ and leaves $P - N_C$ to the other two. Under $P$ alone they let $C$ go down "
        "by $-v_C$, and under less in proportion. The new bar lengthens by just as much. It is like the bar at "
        "${twin}$, so it has the flexibility $f_{twin}$.",
        twin=twin,
    )


def _bar(p: Problem, node: str, metal: str, *, is_post: bool) -> Segment:
    """A post is stockier than a rod."""
    lengths = between(400, 700, 50, "mm"), between(16, 28, 2, "in")
    diameters = between(16, 30, 2, "mm"), between(0.625, 1.25, 0.125, "in")
    if is_post:
        lengths = between(250, 400, 25, "mm"), between(10, 16, 1, "in")
        diameters = between(26, 40, 2, "mm"), between(1, 1.625, 0.125, "in")
    L = p.given(f"L_{node}", si=lengths[0], us=lengths[1], about=f"length of the bar at {node}")
    d = p.given(f"d_{node}", si=diameters[0], us=diameters[1], about=f"diameter of the bar at {node}")
    return Segment(L, Circle(d), material(p, metal))


def _diameter(bar: Segment) -> Expr:
    assert isinstance(bar.section, Circle)
    return expr(bar.section.diameter)


def _require_sound(p: Problem, bar: Segment, force: float, *, is_post: bool) -> None:
    stress, metal = force / float(Circle(_diameter(bar)).area), bar.material
    p.prefer(stress < 0.8 * float(metal.yield_stress), "the bars stay elastic")
    caution_of_yield(p, stress, metal.yield_stress, "a bar")
    if is_post:
        euler = float(pi**2 * metal.E * (_diameter(bar) / (4 * bar.length)) ** 2)
        p.prefer(stress < euler / 2, "the posts are far from buckling")
        caution_unless(p, stress < euler, "a post would buckle. The key takes it to be braced.")


def _tilt(beam: RigidBeam) -> float:
    found = solve(beam, exact=False)
    return float(found.movement("A") - found.movement("B"))
