from freebody.conventions.axes import section_axes
from freebody.figures.structures.structure import sketch
from freebody.mechanics.sections.rolled import RolledSection
from freebody.mechanics.structures.structure import Force, LineLoad, Structure, beam
from freebody.methods.beams.asking import solver
from freebody.methods.beams.diagrams import diagrams
from freebody.methods.beams.function_parts import offer_internal_forces
from freebody.methods.limits import caution_of_movement, caution_of_yield
from freebody.methods.sections.rolled import INERTIA, MODULUS_OF_SECTION, draw_series, pick_lightest
from freebody.methods.sections.sizes import round_near, size_near
from freebody.methods.structures.free_bodies import freeing
from freebody.methods.structures.statics import cut, reactions
from freebody.problems.kit import *
from freebody.problems.problem import OPTION_LETTERS

_HELD = {
    "simple": message("The steel beam, of span $L$, rests on a pin at $A$ and a roller at $B$."),
    "cantilever": message("The steel beam, of length $L$, is clamped at $A$."),
}
_PEAKS = {
    "simple": message("**Largest moment.** It acts at $C$, where the shear force changes sign. Cut just left of $C$."),
    "cantilever": message("**Largest moment.** It acts at the clamp $A$, where the loads have their longest arms."),
}
_DEFLECTIONS = {"simple": ("5 q L^4/(384 E I)", "P L^3/(48 E I)"), "cantilever": ("q L^4/(8 E I)", "P L^3/(3 E I)")}
_LIMITS = message(
    "Take {E=}. The allowable stresses are {sigma_allow=} in bending and {tau_allow=} in shear, and the deflection may "
    "be at most $L/n$, with {n=}. The loads include the beam's weight, and nothing buckles. The table gives each "
    "section's depth $h$, web thickness $t_w$, elastic section modulus $S$ and second moment $I$."
)


@generator("bending/design", level=2, minutes=22)
def design(p: Problem) -> None:
    """Choosing a rolled steel beam.

    Asks for the largest moment, the section modulus needed, the lightest section of a table, its shear stress and its
    deflection (all as magnitudes), and whether it meets the limits on shear and deflection.
    """
    series, near = draw_series(p, minutes=22)
    held = p.choose("supports", list(_HELD), about="simple span or cantilever")
    is_simple = held == "simple"
    allowed = p.given("sigma_allow", si=between(140, 165, 5, "MPa"), us=between(20, 24, 1, "ksi"), about="in bending")
    tau_allow = p.given("tau_allow", si=between(85, 100, 5, "MPa"), us=between(12, 14.5, 0.5, "ksi"), about="in shear")
    n = p.given("n", one_of([300, 360, 400] if is_simple else [180, 200, 250]), about="span over allowed deflection")
    model, L, q, P = _loaded_beam(p, is_simple, near, allowed)
    far = "C" if is_simple else "B"
    E, solved = p.material("steel").E, solver(model)

    axes = section_axes()
    cases = [
        message(
            "Under ${load}$ alone, ${node}$ moves down by ${formula}$.",
            load=load.tex,
            node=far,
            formula=axes.tex(formula),
        )
        for load, formula in zip((q, P), _DEFLECTIONS[held], strict=True)
        if load
    ]
    p.text(sentences(_HELD[held], *cases, axes.say(_LIMITS), axes.told, OPTION_LETTERS))
    p.figure(lambda: sketch(model).dimensions())

    p.explain(freeing(model))
    R = reactions(p, model, couple=r"M_\mathrm{r}", beside_section=True)
    p.explain(sentences(_PEAKS[held], message("The shear force is largest next to $A$.")))
    if is_simple:
        M = cut(p, model, R, "M", "C", "A", step="M_max")
    else:
        M = p.step("M_max", abs(cut(p, model, R, "M", "A", "B", step="M")), MOMENT)
    as_force = (P + q * L) * L / (4 if is_simple else 1)
    p.ask_for(
        M,
        message("Magnitude of the largest bending moment."),
        possible=(0, None),
        mistakes=[Mistake("load_as_force", message("The uniform load was taken as a single force."), as_force)],
        check=lambda: abs(solved().extreme("M", abs).value),
    )
    V = p.step("V_max", R["A", "y"], FORCE)
    diagrams(p, model, R, solved)

    p.explain(message(r"**Strength.** The bending stress $M/S$ may reach $\sigma_\mathrm{allow}$."))
    needed = p.step("S_req", M / allowed, MODULUS_OF_SECTION)
    p.ask_for(
        needed,
        message("Least elastic section modulus that the bending stress allows."),
        possible=(0, None),
        mistakes=[Mistake("shear_limit_used", message("The allowable shear stress was used."), M / tau_allow)],
        check=lambda: abs(solved().extreme("M", abs).value) / float(allowed),
    )
    row = pick_lightest(p, series, needed, message("Which is the lightest section that is strong enough in bending?"))

    def table_value(name: str, kind: Kind) -> float:
        return float(row.section.tabled(name, p.unit(kind)) * p.unit(kind).size)

    sigma = p.offer(
        p.step("sigma", M / row.S, STRESS, why=message("Its bending stress is then within the limit.")),
        message("Largest bending stress in the lightest section that is strong enough."),
        possible=(0, None),
        check=lambda: abs(solved().extreme("M", abs).value) / table_value("S", MODULUS_OF_SECTION),
    )
    caution_of_yield(p, sigma, "high-strength steel", "the beam")
    tau = p.ask(
        "tau",
        V / (row.h * row.t_w),
        STRESS,
        message("Largest mean shear stress in the web of that lightest section, taken over the area $h t_w$."),
        why=message("**Shear.** The web carries nearly all of the shear force."),
        possible=(0, None),
        mistakes=[
            Mistake("whole_load", message("Each support takes only half of the load."), (P + q * L) / (row.h * row.t_w))
        ],
        check=lambda: abs(solved().extreme("V", abs).value) / (table_value("h", SIZE) * table_value("t_w", SIZE)),
    )

    p.explain(message("**Deflection.** Each load adds what its formula gives."))
    EI = p.step("EI", E * row.I, BENDING_STIFFNESS, tex=axes.tex("EI"), show="numbers")
    by_q, by_P = (
        (5 * q * L**4 / (384 * EI), P * L**3 / (48 * EI)) if is_simple else (q * L**4 / (8 * EI), P * L**3 / (3 * EI))
    )
    w = p.ask(
        "w",
        by_q + by_P,
        DISPLACEMENT,
        message("Magnitude of the largest deflection with that lightest section."),
        points=2,
        possible=(0, None),
        mistakes=[Mistake("force_left_out", message("The deflection under $P$ was left out."), by_q)],
        check=lambda: -solved().displacement(far, "y") / (float(E) * table_value("I", INERTIA)),
    )
    caution_of_movement(p, w, L)
    w_allow = p.step("w_allow", L / n, DISPLACEMENT)
    p.explain(message("**Limits.** Each result over its limit must be at most 1."))
    use = p.step("u", largest(tau / tau_allow, w / w_allow), NUMBER)
    p.prefer(abs(use - 1) > 0.04, "the verdict is clear")
    fails = message("This is above 1, so a larger section is needed.")
    p.choice(
        "verdict",
        message("Does that lightest section also meet the limits on shear stress and deflection?"),
        [message("yes"), message("no")],
        int(use > 1),
        why=fails if use > 1 else message("This is not above 1, so the section will do."),
        scores=[1, use],
    )

    span = "AC" if is_simple else "AB"
    offer_internal_forces(p, model, R, solved, {"span": span[::-1] if model.nodes["A"][0] else span})
    text = message("Magnitude of the largest shear force.")
    p.offer(V, text, possible=(0, None), check=lambda: abs(solved().extreme("V", abs).value))
    p.offer_why(
        message("Why may a deep, light section be stronger in bending than a shallow, heavier one?"),
        answer=axes.say(
            message(
                "Area adds to $I$ with the square of its distance from the neutral axis. Deep flanges lie far from it, "
                "so less steel gives a larger $S = I/c$."
            )
        ),
        rubric=[
            message("Area counts by its distance from the neutral axis."),
            message("Strength goes with $S$, not with the area."),
        ],
    )


def _loaded_beam(p: Problem, is_simple: bool, near: RolledSection, allowed: Var) -> tuple[Structure, Var, Var, Var]:
    """With L, q and P, which about use up a section. About half of the beams are too slender for their limit."""
    # Among W shapes, the lightest that suffices is often a deeper one.
    depth = p.constant("1 m") * near.h * (1.1 if near.in_inches else 1)
    low, high = (15.5, 28) if is_simple else (8, 17)
    L = size_near(p, "L", depth, low, high, (0.1, 0.5), LENGTH, about="length of the beam")
    force = (4 if is_simple else 1) * allowed * p.constant("1 m^3") * near.properties["S"] / L
    q = round_near(p, "q", 2 * force / L, 0.35, 0.6, LINE_LOAD, about="uniform load")
    P = round_near(p, "P", force, 0.25, 0.5, FORCE, about="concentrated force")
    p.require(q >= 0 and P >= 0 and bool(q or P), "downward loads", but="they are not")
    band = LineLoad("A", "B", qy=(-q, -q))
    if is_simple:
        return beam({"A": ZERO, "C": L / 2, "B": L}, {"A": "pin", "B": "roller"}, [band, Force("C", fy=-P)]), L, q, P
    is_left = p.choose("clamp", ["left", "right"], about="end of the clamp") == "left"
    stations = {"A": ZERO, "B": L} if is_left else {"A": L, "B": ZERO}
    return beam(stations, {"A": "fixed"}, [band, Force("B", fy=-P)]), L, q, P
