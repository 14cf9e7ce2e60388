from dataclasses import replace
from functools import partial

from freebody.conventions.axes import section_axes
from freebody.figures.sections.section import SectionSketch
from freebody.figures.sections.section_stress import normal_ordinates, normal_stress, with_centroid
from freebody.figures.sections.transformed import transformed
from freebody.figures.words import material_name
from freebody.mechanics.sections.section import Section, flipped, stack
from freebody.mechanics.sections.section_analysis import analyse
from freebody.methods.limits import caution_of_yield, require_load
from freebody.methods.sections.distributions import offer_distribution
from freebody.methods.sections.parallel_axes import inertia_mistakes, parallel_axes
from freebody.methods.sections.shapes import SYMMETRIC, tell_depth
from freebody.methods.sections.sizes import FINE, round_near, size_near
from freebody.problems.kit import *

_Layer = tuple[str, Expr, Expr]

_BONDED = {
    "timber": message("A beam's timber, with {E_t=}, and its steel, with {E_s=}, are bonded together without slip."),
    "concrete": message(
        "A beam's concrete, with {E_c=}, and its steel, with {E_s=}, are bonded together without slip."
    ),
}
_INERTIA = {
    "timber": message("Second moment of area about the neutral axis, of the section transformed into timber."),
    "concrete": message("Second moment of area about the neutral axis, of the section transformed into concrete."),
}
_STRESS_AT = {
    ("timber", "top"): message("Stress in the timber at the very top of the section, tension positive."),
    ("timber", "bottom"): message("Stress in the timber at the very bottom of the section, tension positive."),
    ("concrete", "top"): message("Stress in the concrete at the very top of the section, tension positive."),
    ("steel", "top"): message("Stress in the steel at the very top of the section, tension positive."),
    ("steel", "bottom"): message("Stress in the steel at the very bottom of the section, tension positive."),
}


@generator("bending/composite", level=2, minutes=22, revision=2)
def composite(p: Problem) -> None:
    """Beam of two materials.

    Asks for the neutral axis, I of the transformed section, the outer stress in each material (tension positive) and
    the radius of curvature.
    """
    about = "timber with a steel plate or tee, or a slab on a girder"
    kind = p.choose("build", ["plate"], set_only={"tee": 26, "slab": 30}, about=about)
    E_s = p.material("steel", "s").E
    E, layers = _slab(p) if kind == "slab" else _timber(p, kind == "tee")
    soft, h = layers[-1][0], collect(total(height for _, _, height in layers))
    section = Section([replace(piece, E=E_s if i else E) for i, piece in enumerate(stack(*layers).pieces)])
    on_top = kind == "slab" or p.choose("steel", ["below", "above"], about="side that the steel is on") == "below"
    section = section if on_top else flipped(section, h)
    found = analyse(section, exact=False)
    strain = min(float(p.constant("11 MPa") / E), float(p.constant("160 MPa") / E_s))
    capacity = E * p.constant("1 m^3") * (strain * min(found.moduli))
    M = round_near(p, "M", capacity, 0.4, 1.0, MOMENT, about="sagging moment")
    require_load(p, M)

    axes = section_axes()
    flush = message("At the joint both are {b_s} wide.") if same(layers[-1][1], layers[-2][1]) else ""
    loaded = message("The beam carries a sagging moment {M=}, and stays linear elastic.")
    p.text(sentences(_BONDED[soft], SYMMETRIC, axes.told, flush, loaded))
    notes = {0: material_name(soft), 2 if kind == "slab" else 1: material_name("steel")}
    p.figure(lambda: SectionSketch(section, width=70, height=52).notes(notes).dimensions().caption())

    why = message("**Modular ratio.** At the same strain, steel acts like the softer material made $n$ times as wide.")
    n = p.step("n", E_s / E, NUMBER, why=why)
    p.diagram(lambda: transformed(section, n, found.y_bar, p.unit(SIZE)))
    r = parallel_axes(p, section, ratio=n)
    is_compressed = kind != "slab" or r.y_bar < h - layers[-1][2]
    p.require(is_compressed, "all the concrete to be in compression", but="the neutral axis lies in the slab")
    areas = [r.rows[0].A, *(row.A / n for row in r.rows[1:])]
    plain = total(area * row.y for area, row in zip(areas, r.rows, strict=True)) / total(areas)
    p.ask_for(
        r.y_bar,
        message("Height of the neutral axis above the lowest point of the section."),
        points=2,
        possible=(0, h),
        mistakes=[
            Mistake(
                "plain_centroid", message("This is the centroid of the plain area; the steel counts n times."), plain
            )
        ],
        check=lambda: found.y_bar,
    )
    into_steel = Mistake("transformed_into_steel", message("The section was transformed into steel."), r.Ix / n)
    mistakes = [into_steel, *inertia_mistakes(r)]
    p.ask_for(r.Ix, _INERTIA[soft], points=2, possible=(0, None), mistakes=mistakes, check=lambda: found.Ix)

    p.explain(
        axes.either(
            message(
                r"**Stresses.** The strain is linear over the depth. The softer material has the stress $-M (y - \bar "
                "y)/I$ of the transformed section, and the steel $n$ times that. The top lies $c$ above the neutral "
                "axis."
            ),
            message(
                "**Stresses.** The strain is linear over the depth. The softer material has the stress $M z/I_y$ of "
                "the transformed section, and the steel $n$ times that. The top has $z = -c$, and the bottom "
                r"$z = \bar a$."
            ),
        )
    )
    tell_depth(p, section)
    c = p.step("c", h - r.y_bar, SIZE, show="numbers")
    faces = [("top", h, -(M * c / r.Ix)), ("bottom", ZERO, M * r.y_bar / r.Ix)]
    (face, level, stress), (steel_face, steel_level, as_if_soft) = faces if on_top else faces[::-1]
    in_soft = p.ask(
        "sigma_c" if kind == "slab" else "sigma_t",
        stress,
        STRESS,
        _STRESS_AT[soft, face],
        id="sigma_soft",
        sense="tension",
        mistakes=[
            Mistake("modular_ratio_applied", message("The modular ratio applies only to the steel."), n * stress)
        ],
        check=lambda: found.stress(0, level, Mx=M, piece=0),
    )
    say = message("The stress of the transformed section was not multiplied by the modular ratio.")
    in_steel = p.ask(
        "sigma_s",
        n * as_if_soft,
        STRESS,
        _STRESS_AT["steel", steel_face],
        sense="tension",
        mistakes=[Mistake("modular_ratio_left_out", say, as_if_soft)],
        check=lambda: found.stress(0, steel_level, Mx=M, piece=1),
    )
    caution_of_yield(p, in_steel, "steel", "the steel")
    joint = collect(h - layers[-1][2]) if on_top else layers[-1][2]
    at_joint = _joint_stresses(p, M * (r.y_bar - joint) / r.Ix, n)
    for piece, value in zip((0, 1), at_joint, strict=True):
        p.verify(value, partial(found.stress, 0, joint, Mx=M, piece=piece))
    p.diagram(lambda: normal_stress(with_centroid(section), p.unit(STRESS), Mx=M))
    say = message("The steel's modulus was used with a section that is not transformed into steel.")
    p.ask(
        "rho",
        E * r.Ix / M,
        LENGTH,
        message("Radius of curvature of the beam."),
        why=axes.say(message(r"**Curvature.** It is $1/\rho = M/(EI)$, with the modulus of the softer material.")),
        possible=(0, None),
        mistakes=[Mistake("steel_modulus_used", say, E_s * r.Ix / M)],
        check=lambda: -float(E) / found.gradient(M)[1],
    )

    text = message("Area of the transformed section, in which the steel is made wider.")
    p.offer(r.A, text, possible=(0, None), check=lambda: found.area)
    offer_distribution(
        p,
        message("Draw the normal stress over the depth, tension positive, and write in its key values."),
        section,
        lambda: normal_ordinates(section, Mx=M),
        symbol=r"\sigma",
        kind=STRESS,
        rubric=[
            message("**Shape.** Linear in each material, and zero at the neutral axis."),
            message("**Joint.** The stress jumps there, and is {n} times as large in the steel."),
            message(
                "**Edges.** {soft} in the softer material, and {steel} in the steel.", soft=in_soft, steel=in_steel
            ),
        ],
        uses=[in_soft, in_steel],
    )
    p.offer_why(
        message("Why does the stress jump at the joint, although the strain does not?"),
        answer=message(
            r"The bond makes the strain the same on both sides. The moduli differ, and $\sigma = E \varepsilon$."
        ),
        rubric=[message("The bond makes the strains equal."), message("Different moduli give different stresses.")],
    )


def _joint_stresses(p: Problem, stress: Expr, n: Var) -> tuple[Var, Var]:
    """In the softer material, which has this `stress`, and in the steel."""
    why = message("At the joint, the stress jumps from that of the softer material to $n$ times as much in the steel.")
    soft = p.step("sigma_j", stress, STRESS, why=why, show="numbers")
    return soft, p.step("sigma_js", n * soft, STRESS, tex=r"\sigma_{j,s}")


def _timber(p: Problem, with_stem: bool) -> tuple[Var, list[_Layer]]:
    """The modulus, and the layers from the steel side to the far side."""
    E = p.given(
        "E_t", si=between(8, 14, 0.5, "GPa"), us=between(1200, 2000, 50, "ksi"), about="Young's modulus of the timber"
    )
    b = p.given(
        "b", si=between(100, 250, 10, "mm"), us=between(4, 10, 0.5, "in"), about="width of the timber or the slab"
    )
    h, b_s = (
        size_near(p, "h", b, 1.1, 1.9, about="height of the timber, or of the steel web"),
        size_near(p, "b_s", b, 0.55, 0.9, about="width of the steel plate or flanges"),
    )
    t = size_near(p, "t", b, 0.06, 0.12, FINE, about="thickness of the steel plate or flanges")
    stem = [("steel rib", t, size_near(p, "h_s", b, 0.3, 0.55, about="height of the steel rib"))] if with_stem else []
    return E, [*stem, ("steel plate", b_s, t), ("timber", b, h)]


def _slab(p: Problem) -> tuple[Var, list[_Layer]]:
    E = p.given(
        "E_c", si=between(24, 36, 1, "GPa"), us=between(3400, 5000, 100, "ksi"), about="Young's modulus of the concrete"
    )
    h = p.given(
        "h",
        si=between(300, 700, 20, "mm"),
        us=between(12, 28, 1, "in"),
        about="height of the timber, or of the steel web",
    )
    b_s, t = (
        size_near(p, "b_s", h, 0.4, 0.6, about="width of the steel plate or flanges"),
        size_near(p, "t", h, 0.05, 0.07, FINE, about="thickness of the steel plate or flanges"),
    )
    web = "web", size_near(p, "t_w", t, 0.5, 0.8, FINE, about="thickness of the steel web"), h
    slab = (
        "concrete",
        size_near(p, "b", h, 1.0, 1.6, (50, 2), about="width of the timber or the slab"),
        size_near(p, "h_c", h, 0.2, 0.3, about="thickness of the slab"),
    )
    return E, [("bottom flange", b_s, t), web, ("top flange", b_s, t), slab]
