from collections.abc import Callable
from dataclasses import dataclass

from freebody.figures.structures.beams import deflected_beam, load_cases
from freebody.figures.structures.structure import free_body, sketch
from freebody.mechanics.structures.structure import Couple, Force, LineLoad, Load, beam
from freebody.methods.beams import asking
from freebody.methods.beams.sizing import peak_moment, second_moment, stiffness
from freebody.methods.beams.tables import Case, rotations, superpose
from freebody.methods.energy.asking import offer_on_method, offer_sketches
from freebody.methods.letters import letter
from freebody.methods.limits import caution_of_movement
from freebody.methods.proportions import given_between, require_between
from freebody.methods.structures.statics import applied, position
from freebody.problems.conventions.deflections import DOWNWARD, vertical
from freebody.problems.kit import *
from freebody.quantities.printing import formula_tex, name_tex

_SECOND_MOMENT = Kind("cm^4", "in^4")

# A row of the table: the load, its name, and its downward deflection for an x and an EI.
_Row = tuple[Load, Text, Callable[[Expr, Expr], Expr]]


@dataclass(frozen=True)
class _Words:
    """Those that depend on the direction in which deflections count."""

    table: Text
    column: Text
    at_D: Text
    rotation: Text
    integrating: Text
    peak: Text


_WORDS = {
    "down": _Words(
        message(
            "The table gives the deflection $w$, positive downward, for each load alone when it acts as drawn. In it, "
            "$x$ is measured from $A$, $L = AB$ and $b = DB$."
        ),
        message("$w$ between $A$ and $D$"),
        message("Deflection at $D$, downward positive."),
        message(
            r"**Rotation at $A$.** It is $dw/dx$ at $x = 0$, so clockwise counts positive. Each formula of the table "
            "has a factor $x$: strike it out, and put $x = 0$ in the rest."
        ),
        message(r"Between $A$ and $D$, integrate $EI w'' = -M$ twice from $A$, where $w' = \theta_A$ and $w = 0$."),
        message("The peak lies where $w' = 0$. Take the positive root, which indeed lies between $A$ and $D$."),
    ),
    "up": _Words(
        message(
            "The table gives the deflection $v$, positive upward, for each load alone when it acts as drawn. In it, "
            "$x$ is measured from $A$, $L = AB$ and $b = DB$."
        ),
        message("$v$ between $A$ and $D$"),
        message("Deflection at $D$, upward positive."),
        message(
            r"**Rotation at $A$.** The beam falls from $A$, so the size $\theta_A$ is $-dv/dx$ at $x = 0$. Each "
            "formula of the table has a factor $x$: strike it out, put $x = 0$ in the rest, and change its sign."
        ),
        message(r"Between $A$ and $D$, integrate $EI v'' = M$ twice from $A$, where $v' = -\theta_A$ and $v = 0$."),
        message(
            "The peak lies where $v' = 0$. Take the positive root, which indeed lies between $A$ and $D$. The beam "
            "sags there, so the size of its deflection is $-v$."
        ),
    ),
}


@generator("deflection/superposition", level=2, minutes=25, revision=2)
def superposition(p: Problem) -> None:
    """Deflection by superposition.

    From the table on the paper, asks for a deflection (downward positive), the size of an end's rotation, the place
    and size of the largest deflection, and the I that a limit needs.
    """
    L = p.given("L", si=between(3.5, 11, 0.25, "m"), us=between(12, 36, 0.5, "ft"), about="span AB")
    b = given_between(p, "b", 0.18 * L, 0.34 * L, LENGTH, 0.25, 0.5, about="distance from D to B")
    require_between(p, b, L, "D", "A and B")
    stations, supports = {"A": ZERO, "D": L - b, "B": L}, {"A": "pin", "B": "roller"}
    kind = p.choose("load", ["force", "line load", "couple"], about="the load that makes the beam sag")
    rows = [_sagging_load(p, kind, L, b)]
    # Sagging loads alone leave the peak within 3 % of the deflection at midspan. A hogging couple moves it away.
    turns = rotations(beam(stations, supports, [rows[0][0]]), "A")
    clamping = -3 * sum(float(turn.value) for turn in turns) / float(L)
    p.require(clamping > 0, "a load that makes the beam sag", but="it has none")
    M_0 = given_between(p, "M_0", 0.5 * clamping, 0.7 * clamping, MOMENT, about="couple at A")
    if M_0:
        name = message("the couple $M_0$ at $A$")
        rows.append((Couple("A", M_0), name, lambda x, EI: -M_0 * x * (L - x) * (2 * L - x) / (6 * L * EI)))
    loads = [load for load, _, _ in rows]
    shape = beam(stations, supports, loads)
    E, I = p.material("steel").E, second_moment(p, peak_moment(shape), kind=_SECOND_MOMENT)
    means = message("the span over the deflection allowed")
    n = p.given("n", one_of([360, 400, 500, 600, 800, 1000]), about="the deflection allowed is L/n", means=means)
    EI = stiffness(p, E, I)
    model = beam(stations, supports, loads, EI=EI)
    solved, per_unit_EI = asking.solver(model), asking.solver(shape)

    way = vertical(DOWNWARD)
    words, symbol, drop = _WORDS[way.positive], way.letter, -way.sign
    p.text(
        sentences(
            message("The steel beam has {E=} and {I=}.", E=E, I=I), asking.NO_WEIGHT, asking.NO_LIFT_OFF, words.table
        )
    )
    p.figure(lambda: (sketch(model).mark("D") if kind == "couple" else sketch(model)).dimensions())
    cells = [[name, f"${formula_tex(drop * w(letter('x', 'm'), EI), inline=True)}$"] for _, name, w in rows]
    p.data_table([message("Load"), words.column], cells)

    p.explain(message("**Table cases.** The beam is linear, so the effects of its loads add. $D$ lies at $x_D$."))
    p.diagram(lambda: load_cases(model))
    x_D = p.step("x_D", L - b, LENGTH)
    cases = [Case(load, drop * w(x_D, EI)) for load, _, w in rows]
    w_D = drop * p.ask_for(
        superpose(p, "w_D", cases, DISPLACEMENT, tex=name_tex(f"{symbol}_D")),
        words.at_D,
        positive=way.positive,
        possible=(None, None),
        check=lambda: way.sign * solved().displacement("D", "y"),
    )

    p.explain(words.rotation)
    theta = superpose(p, "theta_A", [Case(case.load, -case.value) for case in rotations(model, "A")], ROTATION)
    text = message("Size of the rotation at $A$.")
    p.ask_for(theta, text, possible=(0, None), check=lambda: abs(solved().rotation("A")))

    p.explain(message("**Largest deflection.** The cases add up to one cubic, which is quickest written with $A_y$."))
    p.diagram(lambda: free_body(model, {("A", "y"): "A_y", ("B", "y"): "B_y"}))
    turning = total(action.about(position(model, "B")) for action in applied(model, model.nodes))
    A_y = p.solve_for("A_y", -L, turning, FORCE, lead=r"\sum M_B = 0")

    def deflection(x: Expr) -> Expr:
        return theta * x + ((3 * M_0 * x**2 if M_0 else ZERO) - A_y * x**3) / (6 * EI)

    x = letter("x", "m")
    couple = M_0 if M_0 else ZERO
    line = [couple - A_y * x, theta + (2 * couple * x - A_y * x**2) / (2 * EI), deflection(x)]
    if not way.is_down:
        line = [
            A_y * x - couple,
            -theta + (A_y * x**2 - 2 * couple * x) / (2 * EI),
            -theta * x + (A_y * x**3 - 3 * couple * x**2) / (6 * EI),
        ]
    bending, slope, shape_at_x = map(formula_tex, line)
    p.explain(words.integrating)
    p.equation(rf"EI {symbol}'' = {bending}, \qquad {symbol}' = {slope}, \qquad {symbol} = {shape_at_x}")
    p.explain(words.peak)
    x_0 = p.step("x_0", (M_0 + sqrt(M_0**2 + 2 * A_y * EI * theta)) / A_y, LENGTH)
    p.ask_for(
        x_0,
        message("Distance from $A$ to the largest deflection."),
        possible=(0, L),
        mistakes=[Mistake("peak_at_midspan", message("The largest deflection was taken to lie at midspan."), L / 2)],
        check=lambda: solved().max_deflection().point[0],
    )
    p.require(x_0 < x_D, "the largest deflection to lie between A and D, where the table holds", but="it lies beyond D")
    p.prefer(deflection(x_0) > 1.045 * max(deflection(L / 2), w_D), "the peak stands out from midspan and from D")
    w_max = p.step("w_max", deflection(x_0), DISPLACEMENT, tex="" if way.is_down else r"|v|_\mathrm{max}")
    at_D = message("This is the deflection at $D$; the largest lies nearer midspan.")
    at_midspan = message("This is the deflection at midspan; the largest lies nearer $B$.")
    p.ask_for(
        w_max,
        message("Size of the largest deflection."),
        points=2,
        possible=(0, None),
        mistakes=[
            Mistake("deflection_at_d", at_D, w_D),
            Mistake("deflection_at_midspan", at_midspan, deflection(L / 2)),
        ],
        check=lambda: -solved().max_deflection().value,
    )
    p.diagram(lambda: deflected_beam(solved(), [(x_0, w_max)]))

    p.explain(message("**Section needed.** Deflections are inversely proportional to $I$."))
    allowed = p.step("w_allow", L / n, DISPLACEMENT, tex=name_tex(f"{symbol}_allow"))
    p.prefer(w_max > 0.6 * allowed and abs(w_max - allowed) > 0.08 * allowed, "the limit calls for another section")
    caution_of_movement(p, w_max, L)
    say = message("The ratio of the deflections was turned upside down.")
    p.ask_for(
        p.step("I_req", I * w_max / allowed, _SECOND_MOMENT),
        message("Smallest $I$ that keeps the deflection within $L/{n}$. Do not round it to a stock size.", n=n),
        possible=(0, None),
        mistakes=[Mistake("ratio_inverted", say, I * allowed / w_max)],
        check=lambda: -per_unit_EI().max_deflection().value * float(n) / (float(E) * float(L)),
    )

    text = message("Vertical reaction at $A$, upward positive.")
    p.offer(A_y, text, positive="up", check=lambda: solved().reaction("A", "y"))
    offer_sketches(p, message("**Bending moment diagram.** It is the sum of the diagrams of the table cases."))
    offer_on_method(
        p,
        message("Why may the loads' deflections at a point be added, but not their largest deflections?"),
        answer=message(
            "The material is linear elastic and the deflections are small, so at each point the deflection is "
            "proportional to each load. But each load has its largest deflection at a place of its own."
        ),
        rubric=[
            message("Superposition needs a linear material and small deflections."),
            message("The peaks lie at different places."),
        ],
    )


def _sagging_load(p: Problem, kind: str, L: Expr, b: Expr) -> _Row:
    if kind == "force":
        P = p.given("P", si=between(15, 80, 1, "kN"), us=between(3, 18, 0.5, "kip"), about="force at D")
        name = message("the force $P$ at $D$")
        return Force("D", fy=-P), name, lambda x, EI: P * b * x * (L**2 - b**2 - x**2) / (6 * L * EI)
    if kind == "couple":
        M_1 = p.given("M_1", si=between(15, 80, 1, "kN*m"), us=between(10, 60, 1, "kip*ft"), about="couple at B")
        name = message("the couple $M_1$ at $B$")
        return Couple("B", M_1), name, lambda x, EI: M_1 * x * (L**2 - x**2) / (6 * L * EI)
    q = p.given("q", si=between(10, 40, 1, "kN/m"), us=between(0.8, 3, 0.1, "kip/ft"), about="uniform load on DB")
    name = message("the load $q$ on $DB$")
    return LineLoad("D", "B", (-q, -q)), name, lambda x, EI: q * b**2 * x * (2 * L**2 - b**2 - 2 * x**2) / (24 * L * EI)
