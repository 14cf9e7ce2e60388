"""What the problems on deflections and energy share in their statements and parts."""

from collections.abc import Sequence

from freebody.conventions import conventions
from freebody.keys.directions import Direction, opposite
from freebody.mechanics.structures.structure import Structure
from freebody.messages import Text, message
from freebody.problems.parts import Sketch
from freebody.problems.problem import Problem
from freebody.problems.sketches.deflection import deflected
from freebody.problems.sketches.kinds import sketcher

EXACT = message("Count bending deformation only. Work with exact values rather than rounded decimals.")


def direction_along(axis: str, sign: int = 1) -> Direction:
    """The way that the axis x or y points, or the opposite way for a negative sign."""
    forward: Direction = "right" if axis == "x" else "up"
    return forward if sign > 0 else opposite(forward)


def counted_along(axis: str, sign: int = 1) -> int:
    """1 if a displacement counts along a force that points so, and -1 if the course counts it the other way."""
    return -1 if conventions().deflection == opposite(direction_along(axis, sign)) else 1


def offer_sketches(p: Problem, of_moments: Text) -> None:
    """Offer `M_diagram`, whose answer opens with `of_moments`, and `deflected_shape`."""

    def ask_moments(pen: Problem) -> None:
        pen.explain(of_moments)
        text = message("Draw the bending moment diagram under the real loads, and write in its key values.")
        pen.by_hand("M_diagram", text, points=3, sketch=sketcher("moment", pen.draft.variables))

    def ask_shape(pen: Problem) -> None:
        pen.explain(message("**Deflected shape.** It keeps to the supports, and curves the way that $M$ bends it."))
        text = message("Sketch the deflected shape.")
        pen.by_hand("deflected_shape", text, points=2, sketch=_shape_alone)

    p.extra(ask_moments)
    p.extra(ask_shape)


def _shape_alone(models: Sequence[object]) -> Sketch:
    return deflected(next(model for model in models if isinstance(model, Structure)), with_values=False)


def offer_on_method(p: Problem, text: Text, *, answer: Text, rubric: Sequence[Text], id: str = "why") -> None:
    """As `offer_why`, for a question that rests on no stage of the solution. Its answer is a stage of its own."""

    def ask(pen: Problem) -> None:
        pen.explain(message("**About the method.**"))
        pen.by_hand(id, text, answer=answer, rubric=[(1, line) for line in rubric])

    p.extra(ask)


def offer_why_stationary(p: Problem, id: str) -> None:
    """For a redundant reaction X."""
    offer_on_method(
        p,
        message(
            r"Explain why $X$ follows from $\partial U / \partial X = 0$, where $U$ is the strain energy. What would "
            r"the condition be if that support gave way by $s$, against the direction of $X$?"
        ),
        answer=message(
            r"By Castigliano's second theorem, $\partial U / \partial X$ is the displacement of the released frame "
            r"at $X$, in the direction of $X$; the frame is linear elastic, and its other supports do no work. The "
            r"real support allows no such displacement, so compatibility requires $\partial U / \partial X = 0$. If "
            r"it gave way, the condition would be $\partial U / \partial X = -s$."
        ),
        rubric=[
            message(r"$\partial U / \partial X$ is the displacement at $X$, in its direction."),
            message("The support prevents that displacement: the condition is one of compatibility."),
            message(r"$\partial U / \partial X = -s$, with its sign."),
        ],
        id=id,
    )
