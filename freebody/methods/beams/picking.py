"""A choice among four V or M diagrams of a beam that carries one couple."""

from dataclasses import replace

from freebody.figures.structures.moment_side import is_side_set, moment_side
from freebody.figures.structures.shapes import Shape, differ_visibly
from freebody.mechanics.structures.plane import solve
from freebody.mechanics.structures.structure import Couple, Force, Structure
from freebody.problems.kit import Mistake, Problem, Text, message, sentences

_QUESTIONS = {
    "V": message("Which sketch is the shear-force diagram?"),
    "M": message("Which sketch is the bending-moment diagram?"),
}
_HOW_TO_READ = message(
    "The letters in brackets name the sketches, not points of the beam. The sketches are not to scale; positive "
    "values are drawn upward."
)
_HOW_TO_READ_ON_THE_TENSION_SIDE = message(
    "The letters in brackets name the sketches, not points of the beam. The sketches are not to scale; positive "
    "values are drawn downward, on the tension side."
)
_OPPOSITE = message("This diagram has the opposite sign.")


def pick_diagram(p: Problem, name: str, actual: Structure, likeness: Structure, sign_reason: Text) -> None:
    """Add the part `sketch`. Its options are two slips, alone and together, so that none is the odd one out.

    They are drawn for a `likeness` with other loads, so that no answer can be measured from them. `sign_reason`
    tells the right diagram from its mirror image.
    """
    true, right = _shape(actual, name), _shape(likeness, name)
    if _signs(right) != _signs(true):
        p.prefer(False, "the sketch has the signs of the true diagram")
        likeness, right = actual, true
    [couple] = [load for load in likeness.loads if isinstance(load, Couple)]
    others, node = [load for load in likeness.loads if load is not couple], couple.node
    if name == "M":
        slip_id, slip = "jump_reversed", message("The jump at the couple goes the wrong way.")
        wrong = replace(likeness, loads=[*others, Couple(node, -couple.m)])
        jump_reason = _jump_at(couple)
    else:
        slip_id, slip = "jump_in_shear", message("The shear force jumps at ${node}$, where no force acts.", node=node)
        jump = max(abs(curve[0]) for curve in right.curves.values()) / 2
        wrong = replace(likeness, loads=[*others, Force(node, fy=jump)])
        jump_reason = message("It has no jump at ${node}$, since no force acts there.", node=node)
    slipped = _shape(wrong, name)
    options = [right, right.flipped(), slipped, slipped.flipped()]
    p.require(differ_visibly(options), "four diagrams that differ visibly", but="two look alike")
    mistakes = [
        Mistake("opposite_sign", _OPPOSITE, 1),
        Mistake(slip_id, slip, 2),
        Mistake(f"opposite_sign_and_{slip_id}", sentences(_OPPOSITE, slip), 3),
    ]
    why = sentences(message("**Which sketch.**"), sign_reason, jump_reason, message("Only one sketch does both."))
    p.choice(
        "sketch",
        sentences(_QUESTIONS[name], _how_to_read(name)),
        options,
        0,
        why=why,
        mistakes=mistakes,
        shuffle=True,
    )


def _how_to_read(name: str) -> Text:
    if name != "M" or not is_side_set():
        return _HOW_TO_READ
    if moment_side() < 0:
        return _HOW_TO_READ_ON_THE_TENSION_SIDE
    return sentences(_HOW_TO_READ, message("So the moment lies on the compressed side."))


def _jump_at(couple: Couple) -> Text:
    """As the sketch shows it."""
    node, is_clockwise = couple.node, not couple.m > 0
    if moment_side() < 0 and is_clockwise:
        return message(
            "From left to right, the clockwise couple at ${node}$ adds to it, so the line jumps down.", node=node
        )
    if moment_side() < 0:
        return message(
            "From left to right, the anticlockwise couple at ${node}$ takes from it, so the line jumps up.", node=node
        )
    if is_clockwise:
        return message("From left to right, the clockwise couple at ${node}$ makes it jump up.", node=node)
    return message("From left to right, the anticlockwise couple at ${node}$ makes it jump down.", node=node)


def _shape(structure: Structure, name: str) -> Shape:
    return Shape.of(solve(structure, exact=False), name)


def _signs(shape: Shape) -> list[int]:
    """At both ends of each piece."""
    ends = [round(float(value), 3) for curve in shape.curves.values() for value in (curve[0], sum(curve))]
    return [(value > 0) - (value < 0) for value in ends]
