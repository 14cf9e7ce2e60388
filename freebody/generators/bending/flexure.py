from freebody.conventions.axes import section_axes
from freebody.figures.scene import beside
from freebody.figures.sections.section import SectionSketch
from freebody.figures.sections.section_stress import normal_stress, with_centroid, with_edge_distances
from freebody.figures.structures.structure import sketch
from freebody.figures.words import word
from freebody.mechanics.sections.section_analysis import analyse
from freebody.mechanics.structures.solution import Solution
from freebody.mechanics.structures.structure import Force, LineLoad, Load, Structure, beam
from freebody.methods.beams.asking import solver
from freebody.methods.beams.diagrams import diagrams
from freebody.methods.beams.function_parts import offer_internal_forces
from freebody.methods.limits import caution_of_yield
from freebody.methods.sections.parallel_axes import parallel_axes
from freebody.methods.sections.shapes import (
    PLATES,
    ask_centroid_and_inertia,
    built_up,
    tell_depth,
    tell_edge_coordinates,
)
from freebody.methods.sections.sizes import round_near, size_near
from freebody.methods.structures.free_bodies import draw_end_piece, freeing
from freebody.methods.structures.statics import cut, reactions
from freebody.problems.kit import *
from freebody.problems.problem import OPTION_LETTERS
from freebody.problems.sketches.kinds import sketcher

_ONLY_SAGGING = message("Only the sagging peak was checked; the hogging peak governs here.")
_ONLY_HOGGING = message("Only the hogging peak was checked; the sagging peak governs here.")


@generator("bending/flexure", level=2, minutes=30, revision=2)
def flexure(p: Problem) -> None:
    """Bending stress in an overhanging beam.

    Asks for the sagging peak, the centroid, I, the largest tension and compression (as magnitudes), the allowed load
    and a what-if.
    """
    shape = built_up(p, PLATES, ["T", "channel"], set_only={"I": 33, "rectangle": 22})
    section, h, axes = shape.section, shape.height, section_axes()
    allowed = p.given(
        "sigma_allow", si=one_of([150, 160, 165], "MPa"), us=one_of([21, 22, 24], "ksi"), about="allowable stress"
    )
    found = analyse(section, exact=False)
    model, q, P = _loaded_beam(p, 0.7 * allowed * p.constant("1 m^3") * min(found.moduli), h)
    solved = solver(model)

    def stresses() -> list[float]:
        peaks = solved().max_moment().value, solved().min_moment().value
        return [stress for moment in peaks for stress in found.stress_range(Mx=moment)]

    held = message("The steel beam rests on a pin at $A$ and a roller at $B$, and bends about the horizontal axis.")
    p.text(
        sentences(held, shape.told, axes.told, message("Neglect the beam's weight; nothing buckles."), OPTION_LETTERS)
    )
    p.figure(lambda: beside(sketch(model, width=76).dimensions(), section, gap=6))

    p.explain(freeing(model))
    R = reactions(p, model, beside_section=True)
    A_y = R["A", "y"]
    p.require(A_y > 0, "the span to sag", but="it does not")
    p.prefer(A_y > 0.1 * R["B", "y"], "the span sags clearly")
    if "D" in model.nodes:
        p.explain(message("**Sagging peak.** It lies under $P$, where $V$ changes sign."))
        M_max = cut(p, model, R, "M", "D", "A", step="M_max")
    else:
        p.explain(message("**Sagging peak.** It lies where $V = 0$, a distance $x_0$ from $A$."))
        x_0 = p.step("x_0", A_y / q, LENGTH)
        draw_end_piece(p, "A", A_y, q, x_0, from_left=not model.nodes["A"][0])
        M_max = p.step("M_max", A_y * x_0 - HALF * q * x_0**2, MOMENT)
    text = message("Largest sagging moment.")
    p.ask_for(M_max, text, points=2, positive="sagging", check=lambda: solved().max_moment().value)
    p.explain(message("**Hogging peak.** It lies over $B$. Keep the overhang."))
    M_min = cut(p, model, R, "M", "B", "C", step="M_min")
    p.verify(M_min, lambda: solved().min_moment().value)
    p.offer(M_min, message("Largest hogging moment, with its sign."), positive="sagging")
    diagrams(p, model, R, solved)

    r = parallel_axes(p, shape.with_webs_joined)
    ask_centroid_and_inertia(p, shape, r, lambda: found)

    p.explain(
        axes.say(
            message(
                r"**Stresses.** Sagging stretches the bottom edge, $\bar y$ from the neutral axis. Hogging stretches "
                "the top edge, $c$ from it. So check both edges at both peaks."
            )
        )
    )
    tell_edge_coordinates(p)
    tell_depth(p, section)
    c = p.step("c", h - r.y_bar, SIZE, show="numbers")
    mid_depth = largest(M_max, abs(M_min)) * h / (2 * r.Ix)

    def ask_stress(name: str, text: Text, at_sagging: Expr, at_hogging: Expr, is_tension: bool) -> Var:
        sagging, hogging = M_max * at_sagging / r.Ix, abs(M_min) * at_hogging / r.Ix
        return p.ask(
            name,
            largest(sagging, hogging),
            STRESS,
            text,
            positive="tension" if is_tension else "compression",
            possible=(0, None),
            mistakes=[
                Mistake("only_sagging_checked", _ONLY_SAGGING, sagging),
                Mistake("only_hogging_checked", _ONLY_HOGGING, hogging),
                Mistake("neutral_axis_at_mid_depth", message("The neutral axis was taken at mid-depth."), mid_depth),
            ],
            check=lambda: max(stresses()) if is_tension else -min(stresses()),
        )

    text = message("Magnitude of the largest tensile bending stress anywhere in the beam.")
    tension = ask_stress("sigma_t", text, r.y_bar, c, is_tension=True)
    text = message("Magnitude of the largest compressive bending stress anywhere in the beam.")
    compression = ask_stress("sigma_c", text, c, r.y_bar, is_tension=False)

    def stress_figure() -> SectionSketch:
        drawing = with_edge_distances(with_centroid(section))
        normal_stress(drawing, p.unit(STRESS), Mx=M_max, name=word(message("sagging")))
        return normal_stress(drawing, p.unit(STRESS), Mx=M_min, name=word(message("hogging"))) if M_min else drawing

    p.diagram(stress_figure)

    p.explain(message("**Allowed load.** Every stress grows in proportion to the loads."))
    worst = p.step("sigma_max", largest(tension, compression), STRESS)
    p.prefer(0.4 * allowed < worst < 0.95 * allowed, "the beam is safe, and not idle")
    caution_of_yield(p, worst, "steel", "the beam")
    raised = P or q
    text = message("Find ${load}$ when the largest bending stress reaches {sigma_allow=}.", load=raised.tex)
    p.ask(
        f"{raised.name}_allow",
        raised * allowed / worst,
        FORCE if P else LINE_LOAD,
        sentences(message("Both loads grow in the same proportion.") if P and q else "", text),
        id="P_allow",
        possible=(0, None),
        check=lambda: float(raised) * float(allowed) / max(map(abs, stresses())),
    )
    _ask_what_if(p, model, q, P)

    from_left = -1 if model.nodes["A"][0] else 1
    span = "AD" if "D" in model.nodes else "AB"
    offer_internal_forces(p, model, R, solved, {"span": span[::from_left], "overhang": "BC"[::from_left]})
    text = message(
        "Draw the normal stress over the section where the bending moment is largest in size. Write in its values at "
        "both edges."
    )
    distribution = sketcher("stress", p.draft.variables)
    p.extra(lambda pen: pen.by_hand("stress_distribution", text, points=3, sketch=distribution, uses=[r.Ix]))
    p.offer_why(
        message("Why may the smaller of a beam's two peak moments cause its largest tension?"),
        answer=message(
            "The peaks stretch opposite edges. If the smaller one stretches the edge that lies farther from the "
            "neutral axis, its stress may be the larger."
        ),
        rubric=[
            message("Sagging and hogging stretch opposite edges."),
            message("The edges may lie at different distances from the neutral axis."),
        ],
    )


def _loaded_beam(p: Problem, moment: Expr, depth: Expr) -> tuple[Structure, Var, Var]:
    """A span AB with an overhang BC, and its loads q and P, whose moments are of the size given."""
    L = size_near(p, "L", depth, 12, 24, (0.5, 1), LENGTH, about="span AB")
    a = size_near(p, "a", L, 0.22, 0.44, (0.25, 0.5), LENGTH, about="length of the overhang")
    from_A = {"A": ZERO, "B": L, "C": L + a}
    layout = p.choose("loading", ["q on span", "q throughout", "P on span"], about="where the loads act")
    if layout == "P on span":
        from_A["D"] = p.choose("place", [2, 3], about="fifths of the span from A to P") * L / 5
        q = round_near(p, "q", 2 * moment / a**2, 0.4, 1.1, LINE_LOAD, about="uniform load")
        P = round_near(p, "P", 4 * moment / L, 1.0, 1.6, FORCE, about="concentrated force")
        loads: list[Load] = [LineLoad("B", "C", qy=(-q, -q)), Force("D", fy=-P)]
    else:
        q = round_near(p, "q", 8 * moment / L**2, 1.0, 1.6, LINE_LOAD, about="uniform load")
        P = round_near(p, "P", moment / a, 0.3, 1.1, FORCE, about="concentrated force")
        loads = [LineLoad("A", "B" if layout == "q on span" else "C", qy=(-q, -q)), Force("C", fy=-P)]
    if p.choose("overhang", ["right", "left"], about="side of the overhang") == "left":
        from_A = {name: L + a - x for name, x in from_A.items()}
    return beam(from_A, {"A": "pin", "B": "roller"}, loads), q, P


def _ask_what_if(p: Problem, model: Structure, q: Var, P: Var) -> None:
    """About the peak away from the load that grows, or with "overhang", about the one next to that load."""
    on_span, on_overhang = (P, q) if "D" in model.nodes else (q, P)
    change = p.choose("change", ["q", "P", "overhang"], about="the load that grows in the what-if")
    load = {"q": q, "P": P, "overhang": on_overhang}[change]
    p.require(bool(load), "the load that its what-if changes", but="there is none")
    if load is on_span or change == "overhang":
        text = message(
            "If ${load}$ alone grows a little, the largest bending stress in the section over $B$", load=load.tex
        )
        peak = Solution.min_moment
    else:
        text = message(
            "If ${load}$ alone grows a little, the largest bending stress at the sagging peak", load=load.tex
        )
        peak = Solution.max_moment
    why = {
        STAYS: message("The overhang alone sets the moment at $B$, and ${load}$ does not act on it.", load=load.tex),
        GROWS: message("The overhang alone sets the moment at $B$, and ${load}$ acts on it.", load=load.tex),
        SHRINKS: message("${load}$ loads only the overhang, which lifts the span.", load=load.tex),
    }
    p.what_if("what_if", text, load, model, lambda changed: abs(peak(solver(changed)()).value), why=why)
