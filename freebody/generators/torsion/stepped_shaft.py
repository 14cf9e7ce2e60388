from functools import cache
from itertools import pairwise

from freebody.conventions import twist_unit
from freebody.figures.members.bars import BarSketch, with_diagram
from freebody.generators.torsion import _shafts as shafts
from freebody.mechanics.members.bars import Segment, Shaft, solve
from freebody.methods.members.bars import internal_forces, movement, offer_sketches, section_steps, surface_stresses
from freebody.methods.proportions import given_between
from freebody.problems.functions.parts import ask_function
from freebody.problems.functions.region import coordinate
from freebody.problems.kit import *
from freebody.problems.parts import Region

_PER_LENGTH = Kind("N*m/m", "lbf*in/in")


def _torques(p: Problem, nodes: str, spread: str, L: dict[str, Var]) -> tuple[dict[str, Expr], Expr]:
    """Two torques at nodes, which run from the wall, and the distributed one.

    Each is sized by the torque that reaches it from the free end: one that opposes it either reverses it clearly or,
    if distributed, leaves much of it.
    """
    at_end, at_node, along = (
        shafts.vector_sign(p, f"sense {number}", about=f"way that the vector of the {which} torque points")
        for number, which in enumerate(("end", "inner", "distributed"), 1)
    )
    tip, loaded = nodes[3], p.choose("loaded", nodes[1:3], about="where the inner torque acts")
    loads, m = {tip: at_end * shafts.torque(p, f"M_{tip}", 160, 600)}, ZERO
    carried = float(loads[tip])
    for inner, outer in reversed([*pairwise(nodes)]):
        if outer == loaded:
            low, high = (abs(carried) * share for share in ((0.4, 1.2) if at_node * carried > 0 else (1.6, 2.8)))
            size = given_between(p, f"M_{loaded}", low, high, TORQUE, 20, 200, about=f"torque at {loaded}")
            loads[loaded] = at_node * size
            carried += float(loads[loaded])
        if {inner, outer} == set(spread):
            even = abs(carried) / float(L[spread])
            low, high = (even * share for share in ((0.4, 1.0) if along * carried > 0 else (0.3, 0.6)))
            m = along * given_between(p, "m", low, high, _PER_LENGTH, 10, 2, about="distributed torque")
            carried += float(m) * float(L[spread])
    return loads, m


@generator("torsion/stepped-shaft", level=2, minutes=22)
def stepped_shaft(p: Problem) -> None:
    """Stepped shaft.

    Asks for the torque next to the wall (positive out of the cut), the largest shear stress and that at the bore, the
    twist of the segment under the distributed torque, and the free end's rotation (vectors to the right positive).
    """
    wall = p.choose("wall", ["A", "D"], about="the fixed end")
    way = 1 if wall == "A" else -1
    names, nodes = ["AB", "BC", "CD"][::way], "ABCD"[::way]
    root, tip = names[0], nodes[-1]
    spread = p.choose("distributed", names, about="the segment under m", set_only={"none": 18})
    hollow = p.choose("hollow", names[:2], about="the segment that is a tube")
    metal = p.material(p.choose("material", shafts.METALS))
    sections = shafts.stepped_sections(p, ["lms", "mls", "lsm"], hollow, way)
    L = {name: shafts.segment_length(p, name) for name in sections}
    loads, m = _torques(p, nodes, spread, L)
    shaft = Shaft([Segment(L[n], sections[n], metal, load=m if n == spread else 0) for n in L], loads, fixed=wall)
    solved = cache(lambda: solve(shaft, exact=False))

    fixed = sentences(message("The round shaft is fixed at ${wall}$.", wall=wall), shafts.tube_in(hollow))
    size = -m if m < 0 else m
    distributed = message("A uniformly distributed torque {m=} acts all along ${name}$.", m=size, name=spread)
    hint = message("It helps to sketch the torque diagram.")
    p.text(sentences(fixed, distributed if m else "", shafts.made_of(metal), shafts.SMOOTH, hint))
    p.text(shafts.SIGNS)
    p.figure(lambda: BarSketch(shaft, spread="m").scene)

    cutting = message("**Torque diagram.** Cut each segment and keep the part with the free end ${tip}$.", tip=tip)
    signs = message("A torque whose vector points away from the cut counts positive.")
    linear = message("Along ${name}$ the torque changes linearly, so find it at both ends.", name=spread)
    p.explain(sentences(cutting, signs, linear if m else ""))
    T = internal_forces(p, shaft)
    sizes = [abs(float(end)) for ends in T.values() for end in ends]
    p.prefer(min(sizes) > 0.15 * max(sizes), "every section is clearly loaded")
    p.diagram(lambda: with_diagram(shaft, p.unit(TORQUE), {name: ends[::-way] for name, ends in T.items()}))
    say = message("The distributed torque was left out.")
    p.ask_for(
        T[root][1],
        message(
            "Internal torque in ${name}$ next to ${wall}$ (not the reaction), positive when its vector points out of "
            "the cut face.",
            name=root,
            wall=wall,
        ),
        id="T_wall",
        points=2,
        positive="outward",
        mistakes=[Mistake("distributed_torque_left_out", say, way * total(loads.values()))] if m else [],
        check=lambda: solved().force(root, 0 if wall == "A" else 1),
    )

    p.explain(message(r"**Shear stresses.** $\tau = T r/J$ peaks at the surface, where $r = d/2$."))
    J = section_steps(p, shaft)
    peaks = {name: T[name][0] for name in J}
    if m:
        why = message("In ${name}$, take the end whose torque is larger in magnitude.", name=spread)
        tex = rf"T_{{{spread},\mathrm{{max}}}}"
        peaks[spread] = p.step("T_peak", largest(*map(abs, T[spread])), TORQUE, why=why, tex=tex)
    tau = surface_stresses(p, shaft, peaks, J)

    def peak(name: str) -> float:
        return float(max(abs(solved().stress(name, s)) for s in (0, 0.5, 1)))

    shafts.ask_largest_shear(p, tau, metal, lambda: max(map(peak, J)))
    tube = sections[hollow]
    text = message("Magnitude of the shear stress at the bore of ${name}$.", name=hollow)
    if hollow == spread:
        text = message("Magnitude of the largest shear stress at the bore of ${name}$.", name=hollow)
    p.explain(message("In the tube the stress grows in proportion to the radius."))
    p.ask_for(
        p.step("tau_i", tau[hollow] * tube.bore / tube.diameter, STRESS),
        text,
        possible=(0, None),
        mistakes=[Mistake("outer_surface", message("This is the stress at the outer surface."), tau[hollow])],
        check=lambda: max(abs(solved().force(hollow, s)) for s in (0, 1)) * float(tube.bore / 2 / tube.polar_moment),
    )

    p.explain(message("**Twist.** Under a constant torque, a segment's right end turns against its left by $TL/(GJ)$."))
    phi = {n: p.step(f"phi_{n}", T[n][0] * L[n] / (metal.G * J[n]), twist_unit()) for n in L if not (m and n == spread)}
    mistakes = []
    if m:
        outer, inner = T[spread]
        p.prefer(outer * inner > 0, "the distributed torque does not reverse the torque")
        p.explain(message("Along ${name}$, integrate. The area under the torque diagram is a trapezium.", name=spread))
        stiffness, length = f"G {J[spread].tex}", L[spread].tex
        integral = rf"\int_0^{{{length}}} \frac{{T(x)}}{{{stiffness}}}\,dx"
        area = rf"\frac{{1}}{{{stiffness}}} \cdot \frac{{{outer.tex} + {inner.tex}}}{{2}}\,{length}"
        p.equation(rf"\phi_{{{spread}}} = {integral} = {area}")
        phi[spread] = p.step(f"phi_{spread}", (outer + inner) * L[spread] / (2 * metal.G * J[spread]), twist_unit())
        say = message("The largest torque was used for the whole segment; its mean counts.")
        whole = max(T[spread], key=abs) * L[spread] / (metal.G * J[spread])
        mistakes.append(Mistake("largest_for_mean_torque", say, whole))
    asked = spread if spread in L else hollow
    text = message(
        "Rotation of ${end}$ relative to ${start}$, vector to the right positive.", end=asked[1], start=asked[0]
    )
    p.ask_for(
        phi[asked],
        text,
        id="phi_segment",
        points=2,
        positive="right",
        mistakes=mistakes,
        check=lambda: solved().stretch(asked),
    )
    why = message("The wall does not turn, so the free end turns by the sum of the twists.")
    if wall == "D":
        why = message("The right end $D$ does not turn, so $A$ turns by minus the sum of the twists.")
    unbored = movement(shaft, {**phi, hollow: phi[hollow] * shafts.bore_share(tube)}, tip)
    turn = p.ask_for(
        p.step(f"phi_{tip}", movement(shaft, phi, tip), twist_unit(), why=why),
        message("Rotation of the free end ${tip}$, vector to the right positive.", tip=tip),
        id="phi_end",
        points=2,
        positive="right",
        mistakes=[Mistake("bore_left_out", shafts.NO_BORE, unbored)],
        check=lambda: solved().movement(tip),
    )
    p.prefer(abs(float(turn)) > 0.35 * sum(abs(float(twist)) for twist in phi.values()), "the twists do not cancel")
    p.prefer(abs(float(turn)) < 0.15, "the rotation is small")

    def torque_function(pen: Problem) -> None:
        span, (left, right) = L[spread], T[spread][::-way]
        x = coordinate("x", "x", span.unit, span.value / 2)
        pen.explain(message("**Torque along ${name}$.** It runs linearly between its two end values.", name=spread))
        text = message("Internal torque in ${name}$, positive when its vector points out of the cut face.", name=spread)
        ask_function(
            pen,
            "T",
            left - m * x,
            TORQUE,
            Region(x, ZERO, span, spread[0]),
            text,
            id="T_x",
            positive="outward",
            other_routes=[right + m * (span - x)],
            check=lambda at: solved().force(spread, at / float(span)),
        )

    if m:
        p.extra(torque_function)
    offer_sketches(p, twisted=True)
    shafts.offer_stresses(p, tau, peak)
    p.offer_why(
        message("Why does a bore take a smaller share of a shaft's strength than of its weight?"),
        answer=message(
            "The stress grows with the radius, and so does its lever arm. The material near the axis is lightly "
            "stressed and has a short arm, so it carries little of the torque."
        ),
        rubric=[message("The stress is small near the axis."), message("Its lever arm is short there too.")],
    )
