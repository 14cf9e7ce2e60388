from collections.abc import Callable
from functools import cache, partial

from freebody.conventions.axes import section_axes
from freebody.figures.primitives import Style
from freebody.figures.scene import beside
from freebody.figures.sections.section import SectionSketch
from freebody.figures.sections.section_stress import shear_ordinates, shear_stress, with_area_beyond, with_centroid
from freebody.figures.words import word
from freebody.mechanics.sections.section_analysis import Properties, analyse
from freebody.methods.limits import require_load
from freebody.methods.sections.distributions import offer_distribution
from freebody.methods.sections.first_moments import first_moment
from freebody.methods.sections.parallel_axes import Upright, parallel_axes
from freebody.methods.sections.shapes import PLANKS, BuiltUp, ask_centroid_and_inertia, built_up
from freebody.methods.sections.sizes import round_near
from freebody.problems.kit import *

_FORCE, _STRESS, _FLOW = Kind("kN", "lbf"), Kind("MPa", "psi"), Kind("N/mm", "lbf/in")
_GLUE = Style("result", 0.3, dash="dashed")


@generator("bending/shear", level=2, minutes=25, revision=2)
def shear(p: Problem) -> None:
    """Shear in a beam built from planks.

    Asks for the centroid, I, the largest shear stress, Q and the stress at a glued joint, and the spacing of nails
    there. All are magnitudes.
    """
    shape = built_up(p, PLANKS, ["T", "channel"], set_only={"I": 28, "rectangle": 20}, jointed=True)
    section, side, joint, webs = shape.section, shape.side, shape.joint, shape.webs
    web_area = webs * shape.t_w * shape.height
    V = round_near(p, "V", p.constant("1 MPa") * web_area, 0.12, 0.5, _FORCE, about="shear force")
    F = p.given("F", si=between(0.6, 1.5, 0.05, "kN"), us=between(140, 340, 10, "lbf"), about="what one nail can carry")
    require_load(p, V)
    require_load(p, F)
    solved = cache(lambda: analyse(section, exact=False))
    axes = section_axes()

    glued = message("Timber planks are glued together into a beam; one joint lies at level $J$.")
    loaded = message(
        "It carries a vertical shear force {V=}. Take the shear stress as uniform across the material that a "
        "horizontal cut passes through."
    )
    p.text(sentences(glued, shape.told, axes.told, loaded))
    p.figure(
        lambda: (
            SectionSketch(section, width=46, height=46, seams=True)
            .level(joint, word(message("glue, level $J$")), _GLUE)
            .dimensions()
            .caption()
        )
    )

    r = parallel_axes(p, shape.with_webs_joined)
    p.require((joint - r.y_bar) * side >= 0, "the neutral axis to lie in the web", but="it lies in the flange")
    p.prefer((joint - r.y_bar) * side > 0.1 * shape.height, "the neutral axis lies well within the web")
    ask_centroid_and_inertia(p, shape, r, solved)

    p.explain(
        axes.say(
            message(
                r"**Largest shear stress.** In $\tau = VQ/(It)$, $Q$ peaks at the neutral axis, where the material "
                "has the whole width $t$. Each dark rectangle adds to $Q$ its area times its centroid's distance "
                "from that axis. For one that reaches a depth $d$ from the axis, this is $t d^2/2$."
            )
        )
    )
    p.diagram(
        lambda: beside(
            with_area_beyond(with_centroid(section, seams=True), r.y_bar, -side).caption(
                message(r"for $Q_\mathrm{max}$")
            ),
            with_area_beyond(with_centroid(section, seams=True), joint, side).caption(message("for $Q_J$")),
        )
    )
    t = p.step("t", webs * shape.t_w, SIZE, show="numbers")
    Q = p.step("Q_max", first_moment(section, r.y_bar, -side), FIRST_MOMENT, show="numbers")
    mean = V / r.A
    tau_max = p.ask(
        "tau_max",
        V * Q / (r.Ix * t),
        _STRESS,
        message("Magnitude of the largest shear stress in the section."),
        points=2,
        possible=(0, None),
        mistakes=[
            Mistake("mean_stress", message("This is the mean shear stress, V/A."), mean),
            Mistake(
                "rectangle_factor",
                message("The factor 3/2 on the mean stress holds only for a rectangle."),
                3 * mean / 2,
            ),
            Mistake("only_one_web", message("The width of only one web was used."), V * Q / (r.Ix * shape.t_w)),
        ],
        check=lambda: solved().shear_stress(V, solved().peak_shear_level()),
    )

    p.explain(message("**Glue.** It holds the plank beyond level $J$, over the same width $t$."))
    above = message("Magnitude of the first moment, about the neutral axis, of the area above level $J$.")
    below = message("Magnitude of the first moment, about the neutral axis, of the area below level $J$.")
    say = message("The lever arm runs to the flange's centroid, not to the joint.")
    Q_J = p.ask(
        "Q_J",
        first_moment(section, r.y_bar, side, joint),
        FIRST_MOMENT,
        above if side > 0 else below,
        show="numbers",
        possible=(0, None),
        mistakes=[Mistake("lever_arm_to_joint", say, shape.b * shape.t_f * abs(joint - r.y_bar))],
        check=lambda: solved().first_moment(joint),
    )
    p.prefer(Q_J < 0.95 * Q, "the two stresses clearly differ")
    flow = p.step("q_J", V * Q_J / r.Ix, _FLOW)
    say = message("The flange's width was used in place of the glued width.")
    tau_J = p.ask(
        "tau_J",
        flow / t,
        _STRESS,
        message("Magnitude of the shear stress in the glue at level $J$, over the glued width."),
        possible=(0, None),
        mistakes=[Mistake("flange_width_used", say, flow / shape.b)],
        check=lambda: solved().shear_stress(V, joint),
    )
    if shape.kind != "rectangle":
        why = message("Just inside the flange, the same flow is spread over the flange's width.")
        in_flange = p.step("tau_f", flow / shape.b, _STRESS, why=why, show="numbers")
        p.verify(in_flange, partial(_solved_stress, solved, V, joint, side))
    if shape.kind == "I":
        _other_joint(p, shape, V, r, solved)
    p.diagram(lambda: shear_stress(with_centroid(section, seams=True), V, p.unit(_STRESS)))

    def solved_flow() -> float:
        return float(solved().shear_stress(V, joint) * solved().width(joint))

    one_row = message("The glue at level $J$ is replaced by one row of nails along the web.")
    if shape.kind == "rectangle":
        one_row = message("The glue at level $J$ is replaced by one row of nails.")
    two_rows = message("The glue at level $J$ is replaced by one row of nails along each web.")
    wanted = message("Each nail can carry {F=} in shear. Find the largest spacing of the nails in a row.")
    passed = message("**Nails.** Over one spacing $s$, the joint passes the force $q_J s$.")
    carried = message("One nail carries it.") if webs == 1 else message("Two nails share it, one in each row.")
    s = p.ask(
        "s",
        webs * F / flow,
        SIZE,
        sentences(one_row if webs == 1 else two_rows, wanted),
        why=sentences(passed, carried),
        possible=(0, None),
        mistakes=[
            Mistake(
                "first_moment_at_neutral_axis",
                message("The first moment at the neutral axis was used."),
                webs * F * r.Ix / (V * Q),
            ),
            Mistake("only_one_row", message("Only one of the two rows of nails was counted."), F / flow),
        ],
        check=lambda: webs * float(F) / solved_flow(),
    )
    p.prefer(p.constant("30 mm") < s < p.constant("300 mm"), "the spacing is practical")

    text = message("Magnitude of the first moment, about the neutral axis, of the area on one side of it.")
    p.offer(Q, text, possible=(0, None), check=lambda: solved().first_moment(solved().y_bar))
    p.offer(flow, message("Magnitude of the shear flow across level $J$."), possible=(0, None), check=solved_flow)
    offer_distribution(
        p,
        message("Draw the size of the shear stress over the depth of the section, and write in its key values."),
        section,
        lambda: shear_ordinates(section, V),
        symbol=r"\tau",
        kind=_STRESS,
        rubric=[
            message("**Shape.** Parabolic, and zero at both edges. It jumps wherever the width does."),
            message("**Peak.** {tau_max} at the neutral axis."),
            message("**Joint.** {tau_J} in the glue at level $J$."),
        ],
        uses=[tau_max, tau_J],
    )
    p.offer_why(
        message("Why does a vertical shear force load a horizontal joint?"),
        answer=message(
            "With a shear force, the bending moment changes along the beam, and so does the normal force in the "
            "plank beyond the joint. Only the joint can balance that change."
        ),
        rubric=[
            message("The normal force in the plank changes along the beam."),
            message("Shear in the joint keeps the plank in equilibrium."),
        ],
    )


def _other_joint(p: Problem, shape: BuiltUp, V: Var, r: Upright, solved: Callable[[], Properties]) -> None:
    """The stresses that the diagram shows where the web of an I meets its second flange."""
    level = shape.t_f if shape.side > 0 else collect(shape.height - shape.t_f)
    why = message("The diagram also needs the joint of the other flange: in the web, and then in that flange.")
    moment = first_moment(shape.section, r.y_bar, -shape.side, level)
    Q = p.step("Q_2", moment, FIRST_MOMENT, why=why, show="numbers")
    for name, width, side in (("w", shape.t_w, shape.side), ("f", p.draft.variables["b_2"], -shape.side)):
        stress = p.step(f"tau_2{name}", V * Q / (r.Ix * width), _STRESS, tex=rf"\tau_{{2,{name}}}", show="numbers")
        p.verify(stress, partial(_solved_stress, solved, V, level, side))


def _solved_stress(solved: Callable[[], Properties], V: Var, level: Expr, side: int) -> float:
    return float(solved().shear_stress(V, level, side))
