from dataclasses import replace

from freebody.figures.scene import LEFT, RIGHT
from freebody.figures.structures.structure import sketch
from freebody.generators.trusses import _layouts as layouts
from freebody.generators.trusses._shapes import jutting
from freebody.mechanics.structures.plane import solve_once
from freebody.mechanics.structures.structure import Force, Structure
from freebody.methods.beams.asking import solver
from freebody.methods.limits import caution_unless
from freebody.methods.structures.trusses import Truss
from freebody.problems.kit import *


@generator("trusses/cantilever", level=1, minutes=20, revision=2)
def cantilever(p: Problem) -> None:
    """Cantilever truss.

    Asks for two bar forces by the method of joints and two by the method of sections (tension positive), the area
    that a chord needs, a diagonal's change in length, and a what-if.
    """
    a = p.given("a", si=between(1.5, 3, 0.1, "m"), us=between(5, 10, 0.5, "ft"), about="width of a panel")
    h = p.given("h", si=between(1.2, 3, 0.1, "m"), us=between(4, 10, 0.5, "ft"), about="height of the truss")
    p.prefer(0.65 * a < h < 1.3 * a and abs(float(h / a) - 1) > 0.04, "the panels are well shaped")
    P = p.given("P", si=between(8, 60, 1, "kN"), us=between(2, 14, 0.25, "kip"), about="force at the tip")
    Q = p.given("Q", si=between(10, 70, 1, "kN"), us=between(2, 16, 0.25, "kip"), about="force at an inner joint")
    allowed = p.given("sigma_allow", si=between(100, 165, 5, "MPa"), us=between(15, 24, 1, "ksi"))
    E = p.material("steel").E

    panels = p.choose("panels", [3, 4], about="their number")
    wall = p.choose("wall", ["left", "right"], about="side of the wall")
    long = p.choose("long_chord", ["top", "bottom"], about="the chord that runs to the tip")
    falling = p.choose("diagonals", ["falling", "rising"], about="their slope, away from the wall") == "falling"
    loaded = p.choose("loaded_joint", range(2, panels), about="panels from the wall to Q")
    cut = p.choose("cut_panel", range(1, loaded + 1), about="the panel that is cut, from the wall")

    # Joints are counted from the wall. The long chord runs on to the tip.
    pivot, other = (cut, cut - 1) if falling else (cut - 1, cut)
    moment = {i: (P * (panels - i) + Q * (loaded - i)) * a for i in (pivot, other)}
    is_allowed = (P + Q) * sqrt(a**2 + h**2) < moment[pivot]
    p.prefer(is_allowed, "the diagonal stays below the allowable stress")
    caution_unless(p, is_allowed, "with the area of the chord, the diagonal is above the allowable stress.")

    shape = jutting(panels, a, h, wall=wall, long=long, falling=falling)
    tip, pins = shape.at[long, panels], sorted(name for (_, i), name in shape.at.items() if i == 0)
    loads = [Force(tip, fy=-P), Force(shape.at[long, loaded], fy=-Q)]
    model = Structure(shape.nodes, shape.members, dict.fromkeys(pins, "pin"), loads)
    solved = solver(model)
    tip_chord = shape.bar((long, panels - 1), (long, panels))
    tip_diagonal = shape.bar(("bottom" if long == "top" else "top", panels - 1), (long, panels))
    chord, bottom = (shape.bar((level, cut - 1), (level, cut)) for level in ("top", "bottom"))
    diagonal = shape.bar(("top", other), ("bottom", pivot))

    held = message("The steel truss is pinned to a wall at ${first}$ and ${second}$.", first=pins[0], second=pins[1])
    steel = message("Young's modulus is {E=} and the allowable stress is {allowed=}.", E=E, allowed=allowed)
    p.text(sentences(held, layouts.IDEAL, steel, message("No bar buckles.")))
    side = LEFT if wall == "left" else RIGHT
    p.figure(lambda: sketch(model, sides=dict.fromkeys(pins, side), width=95, height=36).dimensions(side=side))

    why = message(
        "**Method of joints.** Only two bars meet at ${tip}$, so start there; no reaction is needed.", tip=tip
    )
    p.explain(sentences(why, layouts.AS_TENSIONS))
    truss = Truss(p, model)
    truss.joints([tip])
    sense, slant = 1 if long == "top" else -1, truss.length(tip_diagonal)
    say = message("The sine and the cosine of the diagonal's slope were swapped.")
    at_tip = {
        tip_diagonal: [Mistake("sine_for_cosine", say, -sense * P * slant / a)],
        tip_chord: [Mistake("sine_for_cosine", say, sense * P * h / a)],
    }
    layouts.ask_forces(truss, at_tip, solved, ids=("N_tip_diagonal", "N_tip_chord"))

    p.explain(layouts.cutting(chord, diagonal, bottom, kept=tip))
    truss.section([name for (_, i), name in shape.at.items() if i >= cut], width=100, height=34)
    sense = 1 if falling else -1
    say = message("Moments were taken about a joint where the diagonal still has a lever arm.")
    in_section = {chord: [Mistake("wrong_pivot", say, moment[other] / h)]}
    in_section[diagonal] = [
        Mistake("tip_load_alone", message("Only the load at the tip was counted."), sense * P * slant / h),
        layouts.vertical_component(sense * (P + Q)),
    ]
    layouts.ask_forces(truss, in_section, solved, ids=("N_chord", "N_diagonal"))

    why = message("**Area.** The stress in ${bar}$ may just reach the allowable value.", bar=chord)
    A = p.ask_for(
        p.step("A_req", truss[chord] / allowed, AREA, why=why),
        message("Smallest cross-sectional area of bar ${bar}$, not rounded to a stock size.", bar=chord),
        possible=(0, None),
        check=lambda: solved().axial(*chord) / float(allowed),
    )

    why = message(
        "**Change in length.** Bar ${bar}$ is as long as ${twin}$, and obeys Hooke's law.",
        bar=diagonal,
        twin=tip_diagonal,
    )
    say = message("The width of the panel was taken for the length of the diagonal.")
    p.ask_for(
        p.step("delta", truss[diagonal] * slant / (E * A), DISPLACEMENT, why=why),
        message("Change in length of bar ${bar}$ if it has that same area, lengthening positive.", bar=diagonal),
        positive="elongation",
        possible=(None, None),
        mistakes=[Mistake("width_for_length", say, truss[diagonal] * a / (E * A))],
        check=lambda: layouts.parting(replace(model, members=[replace(m, EA=E * A) for m in model.members]), diagonal),
    )

    change = p.choose("change", ["depth", "width", "Q at tip", "Q at cut"], about="what changes in the what-if")
    given = {"depth": h, "width": a}.get(change, Q)
    bar = {"depth": chord, "Q at tip": tip_chord}.get(change, diagonal)
    p.require(bool(given), "the load that its what-if changes", but="there is none")
    text = message("If $Q$ grows a little, the size of the force in bar ${bar}$", bar=bar)
    reasons = {
        STAYS: message("The balance of joint ${tip}$ does not involve $Q$.", tip=tip),
        GROWS: message("The diagonal carries the whole shear force $P + Q$."),
    }
    if change == "depth":
        text = message("If the truss gets a little deeper, the size of the force in bar ${bar}$", bar=bar)
        reasons = {SHRINKS: message("The same moment acts on a longer lever arm.")}
    if change == "width":
        text = message("If all panels get a little wider, the size of the force in bar ${bar}$", bar=bar)
        reasons = {GROWS: message("A flatter diagonal must carry the same shear force.")}
    p.what_if("what_if", text, given, model, lambda m: abs(solve_once(m).axial(*bar)), why=reasons)
    layouts.show_bar_forces(p, solved, height=32)

    layouts.offer_force(truss, bottom, solved, "N_bottom_chord")
    layouts.offer_sketches(p)
    p.offer_why(
        message("Why is the bottom chord of a cantilever truss the one to check for buckling?"),
        answer=message("Downward loads make it hog, so its bottom chord is compressed. Only a compressed bar buckles."),
        rubric=[message("The bottom chord is in compression."), message("A bar in tension cannot buckle.")],
    )
