"""Once indeterminate curved bars: a clamped arc on a roller, and a closed ring.

Each layout states itself, and is released to a circular cantilever on which Castigliano's theorem is worked.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from typing import TYPE_CHECKING, Any

from freebody.figures.members.curved import CurvedSketch
from freebody.keys.directions import Direction
from freebody.mechanics.members.circular_bar import CircularBar, PointLoad
from freebody.methods.energy.arcs import Action, Arc
from freebody.methods.energy.asking import EXACT, counted_along, direction_along
from freebody.problems.kit import Expr, Problem, Text, message, sentences

if TYPE_CHECKING:
    from freebody.mechanics.members.curved import CurvedSolution


@dataclass(frozen=True)
class Ask:
    """A part's text, its second route, and the direction that it counts positive."""

    text: Text
    check: Callable[[], Any]
    positive: Direction | None = None


@dataclass(frozen=True)
class Case:
    """A once indeterminate bar as a cantilever with the load P, the redundant X and the dummy load Q."""

    arc: Arc
    actions: dict[str, Action]
    cut: int  # the quarter point whose moment is asked for
    asks: list[Ask]
    # Each is -1 where the course counts that displacement against its force.
    gap_sign: int = 1
    load_sign: int = 1


def propped_arc(p: Problem, is_half: bool, force: Expr, radius: Expr, EI: Expr) -> Case:
    start = p.choose("free end", [0, 90, 180], about="angle of B from the x axis, in degrees")
    sense = p.choose("sense", [1, -1], about="1 if the bar runs anticlockwise from B")
    arc, quarters = Arc(start, sense, "BCA" if is_half else "BA"), 2 if is_half else 1
    p.prefer(arc.place(1) in (0, 90, 180), "the bar does not hang")
    held = p.choose("roller", ["outward", "onward"], about="holds B along the radius, or along the tangent")
    loaded = p.choose("loaded", range(quarters), about="quarter circles from B to the load")
    way = p.choose("way", ["outward", "onward"], about="the load acts along the radius, or along the tangent")
    load = loaded, way, p.choose("sign", [1, -1], about="sense of the load")
    p.require(bool(loaded) or way != held, "the load to bend the bar", but="it goes straight into the roller")
    p.prefer(way != held, "one lever arm has one term and the other two, so that the integrals are alike in work")
    (free, axis, sign), (at, along, forward) = arc.resolved(0, held), arc.resolved(*load)
    bar = arc.bar(radius, EI)
    bar = replace(bar, supports={**bar.supports, free: [axis]}, loads=[PointLoad(at, along, forward * force)])
    # A reaction along the diameter has no moment about the clamp, so the moment is then asked for at the crown.
    solved, cut = curved_solver(bar), 1 if held == "outward" else quarters

    form = message("The thin bar is a quarter circle of radius {r} and bending stiffness $EI$.", r=radius)
    if is_half:
        form = message("The thin bar is a half circle of radius {r} and bending stiffness $EI$.", r=radius)
    supports = message("It is clamped at $A$, and a roller at $B$ holds it horizontally, in either sense.")
    reaction = message("Reaction at $B$, positive to the right.")
    if axis == "y":
        supports = message("It is clamped at $A$, and a roller at $B$ holds it vertically, in either sense.")
        reaction = message("Reaction at $B$, positive upward.")
    acts = message("The load acts on the bar's centre line at ${node}$.", node=arc.names[loaded])
    p.text(sentences(form, supports, acts, EXACT))
    p.figure(lambda: CurvedSketch(bar, 32 - 4 * quarters).loads().centre_lines().dimensioned().names(arc.labels()))
    p.explain(
        message(
            "**Released bar.** Replace the roller by its reaction $X$, and add a dummy couple $Q$ at $B$ for the "
            "rotation there. Write $R$ for the radius and $P$ for the load."
        )
    )
    moves = message("Displacement of ${node}$ in the direction of the load.", node=arc.names[loaded])
    load_sign = counted_along(along, forward)
    counted = load_sign * forward
    if load_sign < 0 < counted:
        moves = message("Vertical displacement of ${joint}$, positive upward.", joint=arc.names[loaded])
    elif load_sign < 0:
        moves = message("Vertical displacement of ${joint}$, positive downward.", joint=arc.names[loaded])
    turns = message("Rotation of the bar at $B$, anticlockwise positive.")
    asks = [
        Ask(reaction, lambda: solved().reaction(free, axis), direction_along(axis)),
        Ask(_moment_at(arc.names[cut]), lambda: solved().moment(arc.place(cut))),
        Ask(moves, lambda: counted * solved().displacement(at, along), direction_along(along, counted)),
        Ask(turns, lambda: solved().displacement(free, "m"), "anticlockwise"),
    ]
    actions = {"P": load, "X": (0, held, sign), "Q": (0, "opening", arc.sense)}
    return Case(arc, actions, cut, asks, counted_along(axis), load_sign)


def closed_ring(p: Problem, force: Expr, radius: Expr, EI: Expr) -> Case:
    is_upright = p.choose("diameter", ["upright", "level"], about="the ring's loaded diameter") == "upright"
    arc = Arc(0, 1, "BA") if is_upright else Arc(90, -1, "BA")
    pull = p.choose("sign", [1, -1], about="sense of the load")
    (A, axis, _), (B, other, _) = arc.resolved(1, "outward"), arc.resolved(0, "outward")
    loads = [PointLoad(A, axis, pull * force), PointLoad(A + 180, axis, -pull * force)]
    bar = CircularBar(radius, EI, -45, 315, loads=loads, closed=True)
    solved, names = curved_solver(bar), arc.labels() | {A + 180: "C", B + 180: "D"}

    acts = message("Two opposite forces stretch it along the diameter $AC$.")
    changes = message("Lengthening of the diameter $AC$.")
    if pull < 0:
        acts = message("Two opposite forces squeeze it along the diameter $AC$.")
        changes = message("Shortening of the diameter $AC$.")
    form = message("The thin closed ring has radius {r} and bending stiffness $EI$.", r=radius)
    hint = message(
        "Use its symmetry about both diameters: one quarter, with the moment at $B$ as redundant, is enough."
    )
    p.text(sentences(form, acts, hint, EXACT))
    p.figure(lambda: CurvedSketch(replace(bar, start=0, end=360), 19).loads().centre_lines().dimensioned().names(names))
    p.explain(
        message(
            "**Released bar.** By symmetry the sections at $A$ and $B$ do not turn, and $B$ carries no shear force and "
            "half the load, $P$, as a normal force. So take the quarter $AB$, of radius $R$, as clamped at $A$, with "
            "the unknown moment $X$ and a dummy force $Q$ at $B$. Each diameter changes by twice the movement of $B$ "
            "against $A$."
        )
    )

    def change(place: int, along: str) -> Any:
        return solved().displacement(place, along) - solved().displacement(place + 180, along)

    asks = [
        Ask(_moment_at("B"), lambda: solved().moment(B)),
        Ask(_moment_at("A"), lambda: solved().moment(A)),
        Ask(changes, lambda: pull * change(A, axis), "elongation" if pull > 0 else "shortening"),
        Ask(message("Change of the diameter $BD$, positive if it grows."), lambda: change(B, other), "elongation"),
    ]
    return Case(arc, {"P": (0, "onward", pull), "X": (0, "opening", 1), "Q": (0, "outward", 1)}, 1, asks)


def _moment_at(node: str) -> Text:
    return message("Bending moment at ${node}$, positive if it stretches the inner face.", node=node)


def curved_solver(bar: CircularBar) -> Callable[[], "CurvedSolution"]:
    @cache
    def solved() -> "CurvedSolution":
        from freebody.mechanics.members.curved import solve_curved

        # A second route is compared at the symbols' stand-in values.
        loads = [replace(load, size=load.size.value) for load in bar.point_loads]
        return solve_curved(replace(bar, radius=bar.radius.value, EI=bar.EI.value, loads=loads))

    return solved
