from dataclasses import replace

from freebody.figures.primitives import Figure
from freebody.figures.scene import DOWN, UP, beside
from freebody.figures.structures.beams import deflected_beam, heated
from freebody.figures.structures.diagrams import under_beam
from freebody.figures.structures.structure import sketch
from freebody.mechanics.structures.structure import Force, Heating, beam
from freebody.methods.beams import asking
from freebody.methods.beams.printed_cases import print_deflections
from freebody.methods.beams.props import flexibility
from freebody.methods.beams.sizing import rolled_second_moment, stiffness
from freebody.methods.beams.tables import Case, displacements, rotations, superpose
from freebody.methods.limits import caution_of_movement, caution_of_yield, require_load
from freebody.methods.proportions import given_between
from freebody.methods.structures.statics import cut, reactions
from freebody.problems.conventions.deflections import vertical
from freebody.problems.kit import *
from freebody.problems.sketches.kinds import sketcher
from freebody.quantities.printing import name_tex

_CURVATURE = Kind("1/m", "1/ft")
_MADE_OF = {
    "steel": message("It is made of steel, with {E=} and {alpha=}."),
    "stainless steel": message("It is made of stainless steel, with {E=} and {alpha=}."),
    "aluminium": message("It is made of aluminium, with {E=} and {alpha=}."),
}
_WARMS = {
    "top": message("It is straight and free of stress until its top becomes warmer than its bottom by {dT=}."),
    "bottom": message("It is straight and free of stress until its bottom becomes warmer than its top by {dT=}."),
}
_CURVES = {
    "top": message("**Free curvature.** The warmer top grows longer, so a free beam would hog."),
    "bottom": message("**Free curvature.** The warmer bottom grows longer, so a free beam would sag."),
}
# By the letter of the deflection, and by whether the beam is clamped.
_FREE_SHAPES = {
    ("v", False): message(r"With $v = 0$ at both supports, $v'' = \kappa$ gives $v = -\kappa x (a + b - x)/2$."),
    ("v", True): message(r"With $v = v' = 0$ at the clamp, $v'' = \kappa$ gives $v = \kappa x^2/2$."),
    ("w", False): message(r"With $w = 0$ at both supports, $w'' = -\kappa$ gives $w = \kappa x (a + b - x)/2$."),
    ("w", True): message(r"With $w = w' = 0$ at the clamp, $w'' = -\kappa$ gives $w = -\kappa x^2/2$."),
}
_ADDING = {
    "v": message("**Rotation at $C$.** Add the slope $v'$ of the free shape and the table's rotation under $B_y$."),
    "w": message("**Rotation at $C$.** Add the slope $w'$ of the free shape and the table's rotation under $B_y$."),
}
_SLOPES = {
    ("v", False): message(
        r"The slope is $v' = \kappa (2x - a - b)/2$, with $x = a + b$. For the table, measure from $C$, so $t = a$; an "
        "upward force turns that end clockwise."
    ),
    ("v", True): message(r"The slope is $v' = \kappa x$, with $x = a + b$. For the table, $t = a$."),
    ("w", False): message(
        r"The slope is $w' = \kappa (a + b - 2x)/2$, with $x = a + b$. For the table, measure from $C$, so $t = a$; an "
        "upward force turns that end clockwise."
    ),
    ("w", True): message(
        r"The slope is $w' = -\kappa x$, with $x = a + b$. For the table, $t = a$; an upward force turns the tip "
        "anticlockwise."
    ),
}


@generator("indeterminate/thermal", level=3, minutes=25, revision=3)
def thermal(p: Problem) -> None:
    """Thermal bending.

    Asks for the free curvature and a support's moment (sagging positive), the released beam's displacement and the
    redundant reaction (upward positive), the largest stress, and an end's rotation (anticlockwise positive).
    """
    a = p.given("a", si=between(3.5, 8, 0.25, "m"), us=between(12, 26, 1, "ft"), about="distance AB")
    clamped = p.choose("beam", ["propped"], set_only={"two spans": 30}, about="how the beam is held") == "propped"
    low, high = (0.25, 0.5) if clamped else (1.05, 1.5)
    b = given_between(p, "b", low * a, high * a, LENGTH, 0.25, 1, about="distance BC")
    h = given_between(p, "h", a / 24, a / 14, SIZE, 20, 1, about="depth of the section")
    usual = rolled_second_moment(h)
    I = given_between(p, "I", 0.9 * usual, 1.8 * usual, SECOND_MOMENT, about="second moment of the section")
    metal = p.material(p.choose("material", list(_MADE_OF), about="material of the beam"))
    E, alpha = metal.E, metal.alpha
    dT = p.given("dT", si=between(15, 60, 1, "K"), us=between(26, 110, 2, "degF"), about="difference over the depth")
    require_load(p, dT)
    warmer = p.choose("warmer", ["top", "bottom"], about="the warmer face")
    difference = dT if warmer == "bottom" else -dT
    stations = {"A": ZERO, "B": a, "C": a + b}
    supports = {"A": "fixed"} if clamped else {"A": "pin", "C": "roller"}
    heating = Heating("A", "C", alpha, dT_bottom_minus_top=difference, depth=h)

    kappa = p.step("kappa", alpha * difference / h, _CURVATURE, why=_CURVES[warmer])
    EI = stiffness(p, E, I)
    model, free = (beam(stations, held, [heating], EI=EI) for held in ({**supports, "B": "roller"}, supports))
    cold, released = replace(model, loads=()), replace(free, loads=[Heating("A", "C", kappa, dT_bottom_minus_top=1)])
    solved, solved_free = asking.solver(model), asking.solver(free)

    def figure() -> Figure:
        drawing = sketch(cold, width=95)
        profile = heated(drawing, UP if warmer == "top" else DOWN, dT, h)
        return beside(drawing.dimensions(), profile)

    held = message("The beam has a pin at $A$ and rollers at $B$ and $C$.")
    if clamped:
        held = message("The beam is clamped at $A$ and has a roller at $B$.")
    section = message("Its symmetric section has the depth {h=} and {I=}.")
    profile = message("The temperature varies linearly over the depth, alike all along. Neglect the beam's own weight.")
    p.text(sentences(held, asking.NO_LIFT_OFF, section, _MADE_OF[metal.name], _WARMS[warmer], profile))
    p.text(sentences(asking.MOMENT_SIGN, asking.movement_signs()))
    p.figure(figure)
    print_deflections(p, is_cantilever=clamped, with_uniform=False)

    say = message("Half the depth was used; the difference acts over the whole depth.")
    p.ask_for(
        kappa,
        message("Curvature that the beam would take if it were free, positive if the underside is the longer."),
        positive="sagging",
        mistakes=[Mistake("half_depth", say, 2 * alpha * difference / h)],
        check=lambda: asking.solver(beam({"A": 0, "C": 1}, {"A": "fixed"}, [heating]))().rotation("C"),
    )
    way = vertical()
    sign, shape, gap = way.sign, _FREE_SHAPES[way.letter, clamped], f"{way.letter}_0"
    p.explain(sentences(message("**Release.** Without the roller at $B$, the beam bends free of stress."), shape))
    p.diagram(lambda: deflected_beam(solved_free(), [(a, gap)]))
    cases = [Case(case.load, sign * case.value) for case in displacements(released, "B")]
    v_0 = superpose(p, "v_0", cases, DISPLACEMENT, tex=name_tex(gap))
    text = message("Displacement of $B$ if the roller there is taken away.")
    p.ask_for(
        v_0,
        text,
        positive=way.positive,
        possible=(None, None),
        check=lambda: sign * solved_free().displacement("B", "y"),
    )
    p.prefer(abs(v_0) < a / 60, "the deflections are small")
    caution_of_movement(p, v_0, a)
    f = p.offer(flexibility(p, released), message("Deflection of $B$ per unit force there, without the roller."))
    p.explain(message("**Compatibility.** The upward force $B_y$ of the roller brings $B$ back to its place."))
    p.equation("{line}", line=r"w_0 - f\,B_y = 0" if way.is_down else r"v_0 + f\,B_y = 0")
    text = message("Reaction at $B$, upward positive.")
    B_y = p.ask("B_y", -sign * v_0 / f, FORCE, text, points=2, positive="up", check=lambda: solved().reaction("B", "y"))

    p.explain(message("**Moment.** The free curvature causes none. Only $B_y$ and the reactions to it do."))
    R = {("B", "y"): B_y} if clamped else reactions(p, cold, {("B", "y"): B_y})
    peak, kept = "AB" if clamped else "BA"
    M = cut(p, cold, R, "M", peak, kept)
    straight = Mistake("held_straight", message("This is the moment of a beam held straight all along."), -EI * kappa)
    asking.ask_moment(p, M, solved, kept, [straight], id="M_support")
    say = message("The whole depth was used as the distance to the outer fibre.")
    sigma = p.ask(
        "sigma_max",
        abs(M) * h / (2 * I),
        STRESS,
        message("Size of the largest bending stress."),
        why=message("**Stress.** The moment is straight between the supports, so this is its peak."),
        possible=(0, None),
        mistakes=[Mistake("whole_depth", say, abs(M) * h / I)],
        check=lambda: abs(solved().extreme("M", abs).value) * float(h / 2 / I),
    )
    p.prefer(sigma < 0.8 * metal.yield_stress, "the beam stays below yield")
    caution_of_yield(p, sigma, metal.yield_stress, "the beam")

    p.explain(sentences(_ADDING[way.letter], _SLOPES[way.letter, clamped]))
    turns = rotations(replace(released, loads=[*released.loads, Force("B", fy=B_y)]), "C")
    cases = [Case(case.load, sign * case.value) for case in turns]
    say = message("The free curvature was left out; it turns the beam although it causes no moment.")
    p.ask_for(
        superpose(p, "theta_C", cases, ROTATION),
        message("Rotation at $C$."),
        positive=way.turning,
        mistakes=[Mistake("free_curvature_left_out", say, cases[1].value)],
        check=lambda: sign * solved().rotation("C"),
    )
    p.diagram(lambda: under_beam(deflected_beam(solved()), solved(), {"M": p.unit(MOMENT)}))

    def sketch_moment(pen: Problem) -> None:
        text = message("Draw the bending moment diagram, and write in its key values.")
        pen.by_hand("M_diagram", text, points=3, sketch=lambda _: sketcher("moment", pen.draft.variables)([model]))

    p.extra(sketch_moment)
    p.offer_why(
        message("Why would the same heating cause no stress without the roller at $B$?"),
        answer=message("The beam would be determinate. It could take its free curvature, and would need no reactions."),
        rubric=[message("Says that the beam could curve freely."), message("Says that no reactions means no moments.")],
    )
