from functools import cache

from freebody.conventions import twist_unit
from freebody.figures.members.bar_bodies import free_bar
from freebody.figures.members.shafts import bonded_shaft, shared_torque
from freebody.figures.words import material_name
from freebody.generators.torsion import _shafts as shafts
from freebody.mechanics.members.bars import Circle, Parallel, Segment, Shaft, solve
from freebody.methods.limits import caution_of_yield, require_load
from freebody.methods.members.bars import overstress, value_for
from freebody.methods.sections.sizes import FINE, round_near, size_near
from freebody.problems.kit import *

_TORQUE, _STIFFNESS = Kind("kN*m", "kip*in"), Kind("kN*m/rad", "kip*in/rad")
_PAIRS = ["steel aluminium", "aluminium steel", "steel brass", "brass steel"]
_LAYOUTS = {
    "bonded": message(
        "A tube is bonded to a solid core of another metal. Both are fixed at $A$, and the torque $T$ acts on both "
        "through a rigid plate at $B$."
    ),
    "between walls": message(
        "A tube and a solid shaft of another metal are joined at $B$, and fixed to rigid walls at $A$ and $C$. They "
        "are free of stress until the torque $T$ acts at $B$."
    ),
    "series": message(
        "A tube and a solid shaft of another metal are joined at $B$. The end $A$ is fixed, and the torque $T$ acts "
        "at the free end $C$."
    ),
}


def _allowable(p: Problem, name: str, metal: str, about: str) -> Var:
    low, high = (60, 100) if metal == "steel" else (35, 70)
    si, us = between(low, high, 5, "MPa"), between(low // 7, high // 7, 0.5, "ksi")
    return p.given(f"tau_{name}_allow", si=si, us=us, about=f"allowable shear stress of the {about}")


@generator("torsion/composite", level=2, minutes=20)
def composite(p: Problem) -> None:
    """Shaft of two metals.

    A tube and a solid shaft share a torque, one inside the other or end to end. Asks for the stiffness, the rotation,
    the largest shear stress in each and the allowable torque, all as magnitudes.
    """
    layout = p.choose("layout", ["bonded", "between walls"], about="how the two are joined", set_only={"series": 16})
    metals = p.choose("metals", _PAIRS, about="metals of the tube and of the solid part").split()
    outer, inner = p.material(metals[0], "t"), p.material(metals[1], "s")
    d_o = p.given(
        "d_o", si=between(50, 100, 2, "mm"), us=between(2, 4, 0.125, "in"), about="outer diameter of the tube"
    )
    d_i = size_near(p, "d_i", d_o, 0.64, 0.84, FINE, about="bore of the tube")
    p.require(d_i < d_o, "the bore to fit the tube", but="it is too wide")
    T = round_near(p, "T", p.constant("1 MPa") * pi * d_o**3 / 16, 14, 45, _TORQUE, about="torque")
    require_load(p, T)
    limit_t, limit_s = _allowable(p, "t", metals[0], "tube"), _allowable(p, "s", metals[1], "solid part")
    load = shafts.vector_sign(p, "sense", about="way that the torque's vector points") * T
    node = "C" if layout == "series" else "B"
    if layout == "bonded":
        d_s, (of_tube, of_solid) = d_i, ("AB1", "AB2")
        L_t = L_s = p.given("L_AB", si=between(0.6, 1.6, 0.05, "m"), us=between(24, 64, 2, "in"))
        model = Shaft(
            [Parallel([Segment(L_t, Circle(d_o, d_i), outer), Segment(L_s, Circle(d_s), inner)])], {node: load}
        )
    else:
        d_s = size_near(p, "d_s", d_i, 1.05, 1.3, FINE, about="diameter of the solid part")
        of_tube, of_solid = ("AB", "BC") if p.choose("tube", ["AB", "BC"], about="the tube") == "AB" else ("BC", "AB")
        L_t, L_s = shafts.segment_length(p, of_tube), shafts.segment_length(p, of_solid)
        parts = {of_tube: Segment(L_t, Circle(d_o, d_i), outer), of_solid: Segment(L_s, Circle(d_s), inner)}
        model = Shaft([parts["AB"], parts["BC"]], {node: load}, fixed="A" if layout == "series" else "AC")
    solved = cache(lambda: solve(model, exact=False))

    p.text(sentences(_LAYOUTS[layout], message("The double-headed arrow is its vector."), shafts.SMOOTH))
    tube = message(
        "Tube: {metal}, with {G=} and the allowable shear stress {limit=}.",
        metal=material_name(outer.name),
        G=outer.G,
        limit=limit_t,
    )
    solid = message(
        "Solid part: {metal}, with {G=} and the allowable shear stress {limit=}.",
        metal=material_name(inner.name),
        G=inner.G,
        limit=limit_s,
    )
    p.text(sentences(tube, solid))
    p.figure(lambda: bonded_shaft(model) if layout == "bonded" else model)

    p.explain(
        message(r"**Stiffnesses.** From $\phi = TL/(GJ)$, each part needs the torque $k = GJ/L$ for a radian of twist.")
    )
    J_t, J_s = (
        p.step("J_t", Circle(d_o, d_i).polar_moment, SECOND_MOMENT),
        p.step("J_s", Circle(d_s).polar_moment, SECOND_MOMENT),
    )
    k_t, k_s = p.step("k_t", outer.G * J_t / L_t, _STIFFNESS), p.step("k_s", inner.G * J_s / L_s, _STIFFNESS)
    p.prefer(0.15 < k_t / k_s < 7, "both parts count")
    if layout == "series":
        p.explain(
            message(
                r"**In series.** Each part carries all of $T$, and their twists add up: $\phi = T/k_t + T/k_s = T/k$."
            )
        )
        p.diagram(lambda: free_bar(model, {"A": "M_A"}))
        whole = k_t * k_s / (k_t + k_s)
        mistake = Mistake("stiffnesses_added", message("The twists add up here, not the stiffnesses."), k_t + k_s)
    else:
        p.explain(
            message(
                r"**Equilibrium and compatibility.** Cut out a slice at $B$. The torques of the two parts balance "
                r"$T$, and both parts twist by the rotation $\phi$ of $B$."
            )
        )
        p.diagram(lambda: shared_torque(model))
        p.equation(r"T = T_t + T_s = k_t \phi + k_s \phi = k \phi")
        whole, say = k_t + k_s, message("The twists were added, but both parts twist by the same angle.")
        mistake = Mistake("twists_added", say, k_t * k_s / (k_t + k_s))
    k = p.step("k", whole, _STIFFNESS)
    text = message("Torsional stiffness: the torque at ${node}$ for each radian that ${node}$ turns.", node=node)
    p.ask_for(
        k, text, points=2, possible=(0, None), mistakes=[mistake], check=lambda: float(load) / solved().movement(node)
    )
    phi = p.step("phi", T / k, twist_unit())
    text = message("Magnitude of the rotation of ${node}$.", node=node)
    p.ask_for(phi, text, possible=(0, None), check=lambda: abs(solved().movement(node)))
    T_t = T_s = T
    if layout != "series":
        T_t, T_s = p.step("T_t", k_t * phi, _TORQUE), p.step("T_s", k_s * phi, _TORQUE)
        text = message("Magnitude of the torque that the tube carries.")
        p.offer(T_t, text, possible=(0, T), check=lambda: abs(solved().force(of_tube)))
        text = message("Magnitude of the torque that the solid part carries.")
        p.offer(T_s, text, possible=(0, T), check=lambda: abs(solved().force(of_solid)))

    def ask_stress(name: str, carried: Var, d: Var, J: Var, text: Text, segment: str) -> Var:
        tau = p.step(name, carried * d / (2 * J), STRESS)
        mistakes = [
            Mistake("diameter_for_radius", message("The diameter was used in place of the radius."), carried * d / J)
        ]
        if carried is not T:
            mistakes.append(Mistake("whole_torque", message("The whole torque was put on one part."), T * d / (2 * J)))
        return p.ask_for(
            tau, text, points=2, possible=(0, None), mistakes=mistakes, check=lambda: abs(solved().stress(segment))
        )

    p.explain(message(r"**Shear stresses.** In each part, $\tau = T r/J$ peaks at its own outer surface."))
    tau_t = ask_stress("tau_t", T_t, d_o, J_t, message("Largest shear stress in the tube."), of_tube)
    tau_s = ask_stress("tau_s", T_s, d_s, J_s, message("Largest shear stress in the solid part."), of_solid)
    caution_of_yield(p, sqrt(3) * tau_t, outer.name, "the tube")
    caution_of_yield(p, sqrt(3) * tau_s, inner.name, "the solid part")

    p.explain(
        message(
            "**Allowable torque.** Both stresses grow in proportion to $T$. Find the $T$ at which each reaches its "
            "limit."
        )
    )
    by_tube, by_solid = p.step("T_1", T * limit_t / tau_t, _TORQUE), p.step("T_2", T * limit_s / tau_s, _TORQUE)
    T_allow = p.ask_for(
        p.step("T_allow", smallest(by_tube, by_solid), _TORQUE),
        message("The largest $T$ for which neither allowable stress is exceeded."),
        possible=(0, None),
        mistakes=[
            Mistake(
                "larger_limit", message("The part that reaches its limit first governs."), largest(by_tube, by_solid)
            )
        ],
        check=lambda: value_for(model, T, overstress({of_tube: limit_t, of_solid: limit_s}), 1, 10),
    )
    p.prefer(1.1 * T < T_allow < 4 * T, "the torque is a fair part of the allowable one")
    p.offer_why(
        message(
            "Where a tube is bonded to a core of another metal, which jumps at the bond: the shear strain or the "
            "shear stress? Why?"
        ),
        answer=message(
            r"The stress. Both parts twist alike, so the strain $\gamma = r \phi/L$ is the same on both sides of the "
            r"bond. The stress is $G \gamma$, and $G$ differs."
        ),
        rubric=[message("The strain is the same on both sides."), message("The stress jumps with $G$.")],
    )
