import math
from functools import cache, partial

from freebody.conventions.axes import space_axes
from freebody.figures.members.bent_bar import cut_face, oblique, part_beyond
from freebody.mechanics.members.bent_bar import BentBar, PointLoad, Solved
from freebody.methods.members import spatial
from freebody.methods.members.spatial import ACTIONS, action_sum, along
from freebody.methods.proportions import given_between
from freebody.problems.kit import *

_FORCE, _MOMENT = Kind("N", "lbf"), Kind("N*m", "lbf*ft")
# The directions of the second and third legs, and the axes of the forces at B and C. In these, nothing is hidden.
_BENDS = {"-z+y": "zx", "-z-y": "xz", "+y-z": "zx", "-y+z": "zx", "-y-z": "zx"}
_TEXTS = (
    message("Normal force, along $x$; tension is positive."),
    message("Shear force along $y$."),
    message("Shear force along $z$."),
    message("Torque, about $x$."),
    message("Bending moment about $y$."),
    message("Bending moment about $z$."),
)


@generator("frames/bent-pipe", level=2, minutes=20)
def bent_pipe(p: Problem) -> None:
    """Internal actions in a bent pipe.

    Asks for the three forces and three moments on the cut face of the stub at the wall, positive along the axes.
    """
    a = p.given("a", si=between(0.8, 1.5, 0.05, "m"), us=between(2.5, 5, 0.25, "ft"), about="length of AB")
    b = given_between(p, "b", 0.6 * a, 0.95 * a, LENGTH, 0.05, 0.25, about="length of BC")
    c = given_between(p, "c", 0.6 * a, 0.95 * a, LENGTH, 0.05, 0.25, about="length of CD")
    w = p.given("w", si=between(50, 160, 5, "N/m"), us=between(3.5, 11, 0.25, "lbf/ft"), about="weight per length")
    bends = p.choose("bends", list(_BENDS), about="directions of BC and CD")
    loads, space = [], space_axes()
    for i, (node, axis) in enumerate(zip("BCDD", _BENDS[bends] + "xz", strict=True), 1):
        means = message("at ${node}$, parallel to ${axis}$", node=node, axis=space.letter(axis))
        si, us = between(60, 400, 5, "N"), between(15, 90, 1, "lbf")
        size = p.given(f"P_{i}", si=si, us=us, about=f"force at {node}", means=means)
        loads.append(PointLoad(node, along(p.choose(f"sense_P_{i}", "+-", about=f"sense of P_{i}") + axis, size)))
    model = BentBar(spatial.chain(a, {"C": (bends[:2], b), "D": (bends[2:], c)}), loads, (ZERO, -w, ZERO))
    solved = cache(lambda: Solved(model).actions("A", "B"))

    heavy = message("The pipe is fixed to a wall and weighs {w=}; $y$ points up.", w=w)
    light = message("A weightless pipe is fixed to a wall; $y$ points up.")
    if space.sense("y") < 0:
        heavy = message("The pipe is fixed to a wall and weighs {w=}; $z$ points down.", w=w)
        light = message("A weightless pipe is fixed to a wall; $z$ points down.")
    layout = message(
        "Its legs run along the axes: $AB$ in $+x$, $BC$ in ${second}$ and $CD$ in ${third}$. The forces are parallel "
        "to $x$ or $z$. Find the internal actions at the cross-section $A$, as they act on the cut face of the stub "
        "that stays on the wall. Each is positive along its axis, and moments follow the right-hand rule.",
        second=space.direction(bends[:2]),
        third=space.direction(bends[2:]),
    )
    p.text(sentences(heavy if w else light, space.say(layout)))
    p.figure(lambda: oblique(model, "A", space=space))

    p.explain(message("**Cut at $A$.** These are the positive actions on the stub."))
    symbols = spatial.action_symbols()
    p.diagram(lambda: cut_face(symbols[:3], symbols[3:]))
    p.explain(
        message(
            "On the part beyond the cut they point the other way, and balance its loads. So each equals the sum of "
            "those loads, or of their moments about $A$."
        )
    )
    legs = ["W_{AB}", "W_{BC}", "W_{CD}"] if w else []
    p.diagram(lambda: part_beyond(model, "A", symbols[:3], symbols[3:], legs))
    forces, weights = spatial.point_loads(model), spatial.leg_weights(p, model, _FORCE)
    p.explain(message("**Forces and moments.** List each force with its place, measured from $A$."))
    spatial.load_table(p, forces + weights)

    def second_route(index: int) -> float:
        return space.sense("xyz"[index % 3]) * float((*solved().force, *solved().moment)[index])

    weightless = message("The pipe's own weight was left out.")
    first_leg = message("Only the weight of the first leg was counted.")
    slips = {name: [Mistake("weight_left_out", weightless, action_sum(forces, name))] for name in ("T", "M_z")}
    slips["V_y"] = [Mistake("first_leg_alone", first_leg, action_sum(weights[:1], "V_y"))]
    found = [spatial.action_step(p, forces + weights, name, _FORCE, _MOMENT) for name in ACTIONS]
    for index, (action, text) in enumerate(zip(found, _TEXTS, strict=True)):
        largest_share = max(abs(float(load.action(index))) for load in forces + weights)
        p.prefer(abs(float(action)) > 0.15 * largest_share, "no answer is a small difference")
        p.ask_for(
            action,
            space.say(text),
            points=1 if index < 3 else 2,
            sense="tension" if action.name == "N" else None,
            mistakes=slips.get(action.name),
            check=partial(second_route, index),
        )

    def resultant(name: str, kind: Kind, text: Text, first: int, pen: Problem) -> None:
        y, z = found[first : first + 2]
        size = pen.step(name, sqrt(y**2 + z**2), kind, why=message("The two components are at right angles."))
        pen.ask_for(size, text, possible=(0, None), check=lambda: math.hypot(*map(second_route, (first, first + 1))))

    p.extra(partial(resultant, "V", _FORCE, message("Size of the resultant shear force."), 1))
    p.extra(partial(resultant, "M", _MOMENT, message("Size of the resultant bending moment."), 4))
    p.offer_why(
        message("Why does no force that acts on the leg $AB$ twist the pipe at $A$?"),
        answer=space.say(
            message("Its line meets the $x$ axis or is parallel to it, so it has no moment about that axis.")
        ),
        rubric=[
            space.say(message("Takes the torque as the moment about $x$.")),
            message("Says that such a force has no arm."),
        ],
    )
