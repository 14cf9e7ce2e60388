"""A choice among the influence lines of a beam that is continuous over A, B and C, with a section K in AB."""

from dataclasses import dataclass, replace

from freebody.figures.structures.shapes import Shape, differ_visibly
from freebody.mechanics.structures.influence import Effect, influence_line
from freebody.mechanics.structures.structure import Structure
from freebody.problems.conventions.deflections import vertical
from freebody.problems.kit import Mistake, Problem, Text, message, sentences


@dataclass(frozen=True)
class _Line:
    """What to ask, the `cause` whose deflected shape it is, and what to tell a student who `picked` it wrongly."""

    effect: Effect
    ask: Text
    cause: Text
    picked: Text


_LINES = {
    "reaction": _Line(
        Effect("reaction", "A"),
        message("Which is the influence line for the reaction at $A$?"),
        message("Lift the support $A$ by one unit. The span $AB$ rises, and $BC$ dips."),
        message("This is the shape of the influence line for the reaction at $A$."),
    ),
    "shear": _Line(
        Effect("shear", "K", "B"),
        message("Which is the influence line for the shear force at $K$?"),
        message("Cut at $K$, and raise the right face by one unit over the left one. Their slopes stay equal."),
        message("This is the shape of the influence line for the shear force at $K$."),
    ),
    "moment": _Line(
        Effect("moment", "K", "B"),
        message("Which is the influence line for the bending moment at $K$?"),
        message("Put a hinge at $K$, and impose a unit kink that points upward."),
        message("This is the shape of the influence line for the bending moment at $K$."),
    ),
    "rotation": _Line(
        Effect("rotation", "C"),
        message("Which is the influence line for the rotation at $C$?"),
        message("Apply a unit clockwise couple at $C$. The span $BC$ rises, and $AB$ dips."),
        message("This is the shape of the influence line for the rotation at $C$."),
    ),
    "displacement": _Line(
        Effect("displacement", "K"),
        message("Which is the influence line for the displacement at $K$?"),
        message("Apply a unit downward force at $K$. The span $AB$ dips without a kink, and $BC$ rises."),
        message("This is the shape of the influence line for the displacement at $K$."),
    ),
}
# Where movements count downward and clockwise, their lines have the other sign.
_CAUSES_IF_DOWNWARD = {
    "rotation": message("Apply a unit anticlockwise couple at $C$. The span $BC$ dips, and $AB$ rises."),
    "displacement": message("Apply a unit upward force at $K$. The span $AB$ rises without a kink, and $BC$ dips."),
}


def _line(model: Structure, name: str) -> tuple[_Line, Shape]:
    line = _LINES[name]
    shape = Shape(model, influence_line(model, line.effect, exact=False).curves, "K")
    if vertical().is_down and name in _CAUSES_IF_DOWNWARD:
        return replace(line, cause=_CAUSES_IF_DOWNWARD[name]), shape.flipped()
    return line, shape


def pick_line(p: Problem, model: Structure) -> None:
    """The options are the lines of two effects, each with both signs, so that none is the odd one out."""
    name = p.choose("effect", list(_LINES), about="the influence line to be picked")
    others = [other for other in _LINES if other != name]
    other_name = p.choose("other_effect", others, about="the line among the wrong options")
    (asked, right), (other, wrong) = _line(model, name), _line(model, other_name)
    options = [option for shape in (right, wrong) for option in (shape, shape.flipped())]
    p.require(differ_visibly(options), "four lines that differ visibly", but="two look alike")
    p.choice(
        "line",
        sentences(asked.ask, message("Positive values are drawn upward.")),
        options,
        0,
        why=sentences(
            message("**Shape.** By the reciprocal theorem, an influence line is a deflected shape."),
            asked.cause,
            message("The line is curved, and it passes through the supports that stay in place."),
        ),
        mistakes=[
            Mistake("opposite_sign", message("This line has the right shape, but the opposite sign."), 1),
            Mistake("other_effect", other.picked, 2),
            Mistake("other_effect_reversed", sentences(other.picked, message("Its sign is reversed too.")), 3),
        ],
        shuffle=True,
    )
    p.diagram(options[0])
