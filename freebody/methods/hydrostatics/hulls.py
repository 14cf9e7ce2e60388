"""Pontoons with a flat bottom and upright sides, and the verdict on their stability."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from freebody.figures.fluids.pontoons import pontoon_rolled
from freebody.mechanics.hydrostatics.floating import Floating, Pontoon
from freebody.mechanics.sections.section import Rectangle, Section, circle, rectangle
from freebody.messages import without_note
from freebody.methods.drawings import ask_drawing
from freebody.methods.proportions import given_between
from freebody.problems.kit import LENGTH, ZERO, Expr, Mistake, Problem, Text, Var, message, pi


@dataclass(frozen=True)
class Plan:
    """`widths` follow each other across the axis of roll. `inertia` is about that axis, `mistaken` about another."""

    shape: Section
    length: Var | None
    widths: Sequence[Expr]
    area: Expr
    inertia: Expr
    mistaken: Expr
    told: Text
    reading: Text = ""  # how the solution gets its sizes from the figure


def hull_plan(p: Problem, b: Var) -> Plan:
    """Of the width or diameter b."""
    form = p.choose("hull", ["box", "round", "twin"], about="shape of the hull")
    if form == "round":
        told = message("Its hull is circular in plan.")
        return Plan(circle(b), None, [b], pi * b**2 / 4, pi * b**4 / 64, pi * b**4 / 32, told)
    means = message("length of the hull")
    L = given_between(p, "L", 1.3 * b, 2.3 * b, LENGTH, 0.5, 1, about="length of the hull", means=means)
    if form == "box":
        return Plan(rectangle(L, b), L, [b], L * b, L * b**3 / 12, b * L**3 / 12, message("Its hull is a box."))
    means = message("gap between the floats")
    s = given_between(p, "s", 0.25 * b, 0.4 * b, LENGTH, 0.2, 1, about="gap between the floats", means=means)
    p.require(s < b, "the gap to lie within the hull", but="it is wider")
    c, told = (b - s) / 2, message("Its deck joins two floats.")
    floats = Section([Rectangle(0, 0, L, c), Rectangle(0, c + s, L, c)])
    reading = message(
        "The width $b$ is that of both floats and the gap: {c} + {s} + {c}. For the area and its second moment, take "
        "a rectangle of the width $b$ less one of the width $s$.",
        c=c,
        s=s,
    )
    return Plan(floats, L, [c, s, c], L * (b - s), L * (b**3 - s**3) / 12, (b - s) * L**3 / 12, told, reading)


def ask_stability(p: Problem, GM: Var) -> None:
    unstable = without_note(message("unstable (of a floating body; this note is not printed)"))
    options, scores = [message("stable"), unstable], [GM, -GM]
    if p.draw.issued_revision == 1:
        # Those papers have a third option, and must keep their letters.
        options.insert(1, message("neutral"))
        scores.insert(1, ZERO)
    why, right, mistakes = message("**Stability.** $M$ lies below $G$, so a roll grows."), len(options) - 1, []
    if GM > 0:
        say = message("G may lie above the centre of buoyancy; what counts is the metacentre.")
        mistakes.append(Mistake("buoyancy_for_metacentre", say, right))
        why, right = message("**Stability.** $M$ lies above $G$, so a roll is turned back."), 0
    p.choice("stability", message("The upright position is"), options, right, why=why, mistakes=mistakes, scores=scores)


def offer_roll(p: Problem, hull: Pontoon, GM: Var) -> None:
    """The extra part `rolled_forces`."""
    text = message("The pontoon has rolled a little. Mark $G$, $B$ and $M$, not to scale, and draw the forces on it.")
    rubric = [
        message("The weight acts straight down at $G$, which stays on the centre line."),
        message("The buoyancy acts straight up at $B$, which has moved to the low side."),
        message("Its line meets the centre line at $M$, on the correct side of $G$."),
    ]
    scenes = partial(pontoon_rolled, hull, GM > 0)

    def write(pen: Problem) -> None:
        pen.explain(message("**Rolled.** The buoyancy moves to the low side, and its line passes through $M$."))
        ask_drawing(pen, "rolled_forces", text, scenes, rubric, room=(2, 2), uses=[GM])

    p.extra(write)


def neutral_height(body: Floating) -> float:
    """By the solver: the metacentric height is linear in the height of the load, so two trials find its zero."""
    own, (load, _) = body.weights
    at_0, at_1 = (Floating(body.hull, [own, (load, z)], body.gamma).metacentric_height() for z in (0, 1))
    return float(at_0 / (at_0 - at_1))
