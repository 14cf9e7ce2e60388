from functools import cache, partial

from freebody.conventions import twist_unit
from freebody.figures.members.bar_bodies import cut_body, free_bar
from freebody.figures.members.bars import with_diagram
from freebody.generators.torsion import _shafts as shafts
from freebody.mechanics.materials import Elastic
from freebody.mechanics.members.bars import Segment, Shaft, solve
from freebody.methods.members.bars import flexibilities, offer_sketches, section_steps, surface_stresses
from freebody.problems.kit import *
from freebody.problems.problem import OPTION_LETTERS

_WHAT_IFS = {
    "diameter": message("If the outer diameter of $AB$ grows a little, the magnitude of the torque at the wall $A$"),
    "length": message("If the length of $AB$ grows a little, the magnitude of the torque at the wall $A$"),
    "modulus": message("If $G$ of the whole shaft grows a little, the magnitude of the torque at the wall $A$"),
}
_REASONS = {
    GROWS: message("A stiffer $AB$ attracts more torque."),
    SHRINKS: message("A longer $AB$ is more flexible, and attracts less torque."),
    STAYS: message("$G$ scales all flexibilities alike, so it cancels."),
}


@generator("torsion/fixed-ends", level=2, minutes=22)
def fixed_ends(p: Problem) -> None:
    """Shaft fixed at both ends.

    Asks for the released end's rotation, both reactions, the largest shear stress, one rotation and a what-if.
    Torques and rotations are positive when their vectors point to the right.
    """
    M = {}
    for node, sense in (("B", "sense at B"), ("C", "sense at C")):
        size = shafts.torque(p, f"M_{node}", 300, 2400)
        M[node] = shafts.vector_sign(p, sense, about=f"way that the vector of M_{node} points") * size
    metal = p.material(p.choose("material", shafts.METALS))
    hollow = p.choose("hollow", ["AB", "BC", "CD"], about="the segment that is a tube", set_only={"none": 20})
    sections = shafts.stepped_sections(p, ["lms", "sml", "mls", "slm", "lsm", "msl"], hollow)
    L = {name: shafts.segment_length(p, name) for name in sections}
    shaft = Shaft([Segment(L[name], sections[name], Elastic(G=metal.G)) for name in L], M, fixed="AD")
    solved = cache(lambda: solve(shaft, exact=False))

    fixed = message("The round shaft is fixed to rigid walls at $A$ and $D$, and is free of stress until it is loaded.")
    p.text(sentences(fixed, shafts.tube_in(hollow), shafts.made_of(metal), shafts.SMOOTH))
    p.text(sentences(shafts.SIGNS, OPTION_LETTERS))
    p.figure(shaft)

    p.explain(message("**Free body.** There are two reactions, but only one equation of equilibrium."))
    p.diagram(lambda: free_bar(shaft, {"A": "M_A", "D": "M_D"}))
    p.explain(message("**Flexibilities.** A segment twists by its torque times $f$."))
    J = section_steps(p, shaft)
    f = flexibilities(p, shaft, J)
    twists = M["B"] * f["AB"], M["C"] * (f["AB"] + f["BC"])
    p.prefer(abs(float(total(twists))) > 0.35 * sum(abs(float(twist)) for twist in twists), "the torques do not cancel")
    p.explain(
        message("**Released shaft.** Without the wall at $D$, each torque twists the segments between it and $A$.")
    )
    say = message("The torque at C twists AB as well as BC.")
    phi_0 = p.ask_for(
        p.step("phi_0", total(twists), twist_unit()),
        message(
            "The rotation that $D$ would have if its wall were taken away and all stayed elastic, vector to the right "
            "positive."
        ),
        points=2,
        positive="right",
        mistakes=[Mistake("segment_left_out", say, twists[0] + M["C"] * f["BC"])],
        check=lambda: solve(Shaft(shaft.segments, M), exact=False).movement("D"),
    )

    def shared_by(shares: dict[str, Var] | dict[str, Expr]) -> Expr:
        return -(M["B"] * shares["AB"] + M["C"] * (shares["AB"] + shares["BC"])) / total(shares.values())

    say = message("The torques were shared by length alone, but the sections differ.")
    mistakes = [Mistake("shared_by_length", say, shared_by(L))]
    if hollow in f:
        solid = f | {hollow: f[hollow] * shafts.bore_share(sections[hollow])}
        mistakes.append(Mistake("bore_left_out", shafts.NO_BORE, shared_by(solid)))
    p.explain(
        message("**Compatibility.** The wall's torque twists all three segments, and turns $D$ back to where it was.")
    )
    p.equation(r"\phi_D = (f_{AB} + f_{BC} + f_{CD})\,M_D + \phi_0 = 0")
    M_D = p.solve_for("M_D", total(f.values()), phi_0, TORQUE)
    text = message(
        "From here on both walls are in place. Find the torque of the wall $D$ on the shaft, vector to the right "
        "positive."
    )
    p.ask_for(M_D, text, points=2, positive="right", mistakes=mistakes, check=lambda: solved().reaction("D"))
    p.explain(message("**Equilibrium** of the whole shaft gives the other reaction."))
    M_A = p.solve_for("M_A", 1, M["B"] + M["C"] + M_D, TORQUE, lead=r"\sum M_x = 0")
    text = message("Torque that the wall at $A$ exerts on the shaft, vector to the right positive.")
    p.ask_for(M_A, text, positive="right", check=lambda: solved().reaction("A"))

    p.explain(
        message("**Torques.** Cut each segment. A torque whose vector points out of the cut face counts positive.")
    )
    T = {}
    for name, kept, carried in (("AB", "A", -M_A), ("BC", "D", M["C"] + M_D), ("CD", "D", M_D)):
        p.diagram(partial(cut_body, shaft, name, kept, f"T_{{{name}}}", reaction=f"M_{kept}"))
        T[name] = p.step(f"T_{name}", carried, TORQUE)
    p.prefer(min(abs(float(x)) for x in T.values()) > 0.15 * max(abs(float(x)) for x in M.values()), "all are loaded")
    p.diagram(lambda: with_diagram(shaft, p.unit(TORQUE), {name: [value] for name, value in T.items()}))
    p.explain(message(r"**Shear stresses.** $\tau = T r/J$ peaks at the surface, where $r = d/2$."))
    tau = surface_stresses(p, shaft, T, J)
    shafts.ask_largest_shear(p, tau, metal, lambda: max(abs(solved().stress(name)) for name in T))

    node = p.choose("rotation", ["B", "C"], about="the point whose rotation is asked")
    if node == "B":
        turn, why = T["AB"] * f["AB"], message("**Rotation.** $A$ does not turn, so $B$ turns by the twist of $AB$.")
    else:
        turn = -T["CD"] * f["CD"]
        why = message("**Rotation.** The twist of $CD$ is the rotation of $D$ less that of $C$, and $D$ does not turn.")
    phi = p.step(f"phi_{node}", turn, twist_unit(), why=why)
    text = message("Rotation of ${node}$, vector to the right positive.", node=node)
    p.ask_for(phi, text, id="phi", positive="right", check=lambda: solved().movement(node))

    change = p.choose("change", list(_WHAT_IFS), about="what grows in the what-if")
    given = {"diameter": sections["AB"].diameter, "length": L["AB"], "modulus": metal.G}[change]
    p.what_if(
        "what_if", _WHAT_IFS[change], given, shaft, lambda s: abs(solve(s, exact=False).reaction("A")), why=_REASONS
    )

    offer_sketches(p, twisted=True)
    shafts.offer_stresses(p, tau, lambda name: solved().stress(name))
    p.offer_why(
        message("Why does equilibrium alone not give the reactions, and what supplies the missing equation?"),
        answer=message(
            "There are two reactions but only one equation, that of moments about the axis. Neither wall turns, so "
            "the twists of the three segments add up to zero."
        ),
        rubric=[message("Counts two unknowns and one equation."), message("States that the twists add up to zero.")],
    )
