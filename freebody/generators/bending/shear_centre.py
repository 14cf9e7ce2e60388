from functools import cache

from freebody.conventions.axes import section_axes
from freebody.figures.sections.channels import dimensioned_channel, wall_forces
from freebody.figures.sections.thin_walled import ThinSketch
from freebody.mechanics.sections.channels import FLANGE, LOWER_OUTER, WEB, channel_section
from freebody.mechanics.sections.thin_analysis import analyse_thin
from freebody.methods.limits import caution_of_thickness, caution_of_yield, require_load
from freebody.methods.sections.channels import outer_couple
from freebody.methods.sections.distributions import flow_plotter, offer_flow
from freebody.methods.sections.sizes import MEDIUM, SHEET, round_near, size_near
from freebody.problems.kit import *


@generator("bending/shear-centre", level=3, minutes=30, revision=2)
def shear_centre(p: Problem) -> None:
    """Shear flow and shear centre.

    Asks for I, the flow at a corner, the largest shear stress and a flange's force (as magnitudes), and the shear
    centre (positive to the right of the web).
    """
    about = "what is added to the channel"
    kind = p.choose("shape", ["lips inward", "lips outward"], set_only={"overhangs": 26, "plain": 18}, about=about)
    way = 1 if p.choose("opening", ["right", "left"], about="side to which the flanges point") == "right" else -1
    h = p.given("h", si=between(120, 360, 10, "mm"), us=between(5, 14, 0.5, "in"), about="height of the web")
    b = size_near(p, "b", h, 0.4, 0.75, MEDIUM, about="width of a flange")
    has_lips, c = kind.startswith("lips"), ZERO
    if kind != "plain":
        base, low, high = (h, 0.14, 0.28) if has_lips else (b, 0.3, 0.55)
        c = size_near(p, "c", base, low, high, MEDIUM, about="length of a lip or overhang")
    t_f = size_near(p, "t_f", h, 0.015, 0.034, SHEET, about="thickness of all walls but the web")
    t_w = size_near(p, "t_w", h, 0.015, 0.034, SHEET, about="thickness of the web")
    V = round_near(p, "V", p.constant("1 MPa") * h * t_w, 12, 50, FORCE, about="shear force")
    require_load(p, V)
    p.require(kind != "lips inward" or 2 * c < h, "an open section", but="its lips meet")
    caution_of_thickness(p, max(t_f, t_w), h)
    section = channel_section(kind, way, b, h, c, t_f, t_w)
    solved = cache(lambda: analyse_thin(section, exact=False))
    axes = section_axes()

    def flow(wall: int, share: float) -> float:
        return float(solved().shear_flow(wall, share, Vy=-V))

    opening = message(
        "The thin-walled steel section is symmetric about a horizontal axis. Its web $BD$ is {t_w=} thick, and "
        "all other walls are {t_f=} thick. It carries a downward shear force {V=} without twisting. Use the "
        "centre-line dimensions shown, and neglect terms in the cube of a thickness. Nothing buckles."
    )
    p.text(sentences(opening, axes.told))
    p.figure(lambda: dimensioned_channel(section, kind, way))

    p.explain(
        message(
            "**Second moment.** The neutral axis is the axis of symmetry. An upright wall has its own second moment, "
            "and a wall off the axis adds its area times the square of its distance."
        )
    )
    channel = t_w * h**3 / 12 + 2 * b * t_f * (h / 2) ** 2
    outer, y_c = ZERO, ZERO
    if c:
        p.explain(axes.say(message("The centroid of each outer wall, of length $c$, lies $y_c$ from the axis.")))
        y_c = p.step(
            "y_c",
            {"lips inward": (h - c) / 2, "lips outward": (h + c) / 2}.get(kind, h / 2),
            SIZE,
            tex=axes.tex("y_{c}"),
        )
        outer = 2 * ((t_f * c**3 / 12 if has_lips else ZERO) + c * t_f * y_c**2)
    I = p.ask(
        "I",
        channel + outer,
        SECOND_MOMENT,
        message("Second moment of area about the axis of symmetry."),
        tex=axes.tex("I"),
        points=2,
        possible=(0, None),
        mistakes=[Mistake("outer_walls_left_out", message("The short outer walls were left out."), channel)],
        check=lambda: solved().Ix,
    )

    p.explain(
        axes.say(
            message(
                "**Shear flow.** It is $q = VQ/I$, and starts from zero at the free edges. A flange adds "
                "$Q = b t_f h/2$. The upper half of the web adds $Q = (t_w h/2)(h/4)$, so that $q$ peaks at the axis."
            )
        )
    )
    why = axes.say(message("An outer wall has $Q = c t_f y_c$, which gives the flow $q_c$ at its root."))
    q_c = p.step("q_c", V * c * t_f * y_c / I, SHEAR_FLOW, why=why) if c else ZERO
    q_A, joining = (q_c, ZERO) if has_lips else (ZERO, q_c)
    gain = V * b * t_f * h / (2 * I)
    q_B = p.ask(
        "q_B",
        q_A + gain,
        SHEAR_FLOW,
        message("Magnitude of the shear flow in the flange $AB$, at its end $B$."),
        possible=(0, None),
        mistakes=[
            Mistake("lip_left_out", message("The lip's first moment was left out."), gain)
            if has_lips
            else Mistake(
                "overhang_included",
                message("The overhang's flow joins the web; it does not pass through AB."),
                q_c + gain,
            )
        ],
        check=lambda: abs(flow(FLANGE, 1)),
    )
    q_max = p.step("q_max", q_B + joining + V * t_w * h**2 / (8 * I), SHEAR_FLOW)
    p.ask(
        "tau_max",
        q_max / t_w,
        STRESS,
        message("Magnitude of the largest shear stress in the web."),
        possible=(0, None),
        mistakes=[Mistake("mean_stress", message("This is the mean stress in the web."), V / (h * t_w))],
        check=lambda: abs(flow(WEB, 0.5)) / float(t_w),
    )
    caution_of_yield(p, sqrt(3) * q_max / t_w, "steel", "the web")

    labelled = [(FLANGE, 1.0), (WEB, 0.5), *([(LOWER_OUTER, 0.0)] if c else [])]
    with_flow = flow_plotter(flow, labelled, "q", p.unit(SHEAR_FLOW))
    p.diagram(lambda: with_flow(ThinSketch(section, 44, 60)).walls())

    p.explain(
        message("**Forces in the walls.** Each is the area under its flow. Along a level wall the flow is linear.")
    )
    F = p.ask(
        "F",
        (q_A + q_B) * b / 2,
        FORCE,
        message("Magnitude of the resultant of the shear flow in the flange $AB$."),
        possible=(0, None),
        mistakes=[
            Mistake("flow_taken_as_constant", message("The flow was taken as constant along the flange."), q_B * b)
        ],
        check=lambda: abs(solved().wall_force(FLANGE, Vy=-V)[0]),
    )
    couple = outer_couple(p, kind, V * t_f * c**2, I, q_c, (b, h, c))

    p.explain(
        message(
            "**Shear centre.** About the middle of the web, $V$ has the same moment as the forces in the walls. The "
            "web's force $F_w$ has no lever arm. The shear centre lies on the far side of the web from $A$."
        )
    )
    p.diagram(lambda: wall_forces(section, solved(), V, way))
    away = -way * axes.sense
    e = p.ask(
        "e",
        away * ((F * h + couple) / V),
        SIZE,
        axes.either(
            message("Position of the shear centre, measured from the centre line of the web, positive to the right."),
            message("Position of the shear centre, measured from the centre line of the web, positive to the left."),
        ),
        points=2,
        positive=axes.either("right", "left"),
        possible=(None, None),
        mistakes=[
            Mistake(
                "outer_walls_left_out",
                message("The forces in the short outer walls were left out of the moment."),
                away * F * h / V,
            ),
            Mistake(
                "outer_walls_reversed",
                message("The moment of the short outer walls was given the wrong sense."),
                away * (F * h - couple) / V,
            ),
            Mistake(
                "wrong_side_of_web",
                message("The shear centre lies on the far side of the web from A."),
                -away * (F * h + couple) / V,
            ),
        ],
        check=lambda: axes.sense * solved().shear_centre[0],
    )
    p.draft.count_in(axes.sense, e)
    p.require(away * e > 0, "the shear centre to lie on the far side of the web from A", but="it does not")

    p.offer(
        q_max, message("Magnitude of the largest shear flow."), possible=(0, None), check=lambda: abs(flow(WEB, 0.5))
    )
    offer_flow(
        p,
        message("Draw the shear flow along the walls, with arrows for its sense, and write in its key values."),
        lambda: ThinSketch(section, 44, 60),
        with_flow,
        rubric=[
            message("**Shape.** Zero at the free edges, linear in level walls, and parabolic in upright ones."),
            message("**Sense.** Down the web, and without a break round each corner."),
            message("**Values.** {q_B} in the flange at $B$, and {q_max} at the middle of the web."),
        ],
        uses=[q_B, q_max],
    )
    p.offer_why(
        message("Why would the beam twist if $V$ acted along the web?"),
        answer=message(
            "The flows in the two flanges form a couple. A force along the web has no moment to match it, so the "
            "difference twists the beam."
        ),
        rubric=[
            message("The flanges' forces form a couple."),
            message("Only a force through the shear centre has the same moment."),
        ],
    )
