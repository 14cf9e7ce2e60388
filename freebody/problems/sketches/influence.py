"""An influence line of a level beam, or along the deck of a truss."""

from collections.abc import Sequence

from freebody.figures.blanks import drawn_on
from freebody.mechanics.structures.influence import Effect, influence_line
from freebody.mechanics.structures.structure import Structure
from freebody.messages import message
from freebody.problems.parts import Sketch
from freebody.problems.sketches.internal_forces import under_beam
from freebody.problems.sketches.rubrics import diagram_rubric, equally, shape, signs
from freebody.problems.sketches.solved import Solved
from freebody.problems.sketches.traces import Trace
from freebody.problems.sketches.values import Values
from freebody.quantities.units import unit

_REACH = 10.0
_DESCRIPTION = message("The influence line.")


def influence_sketch(
    structure: Structure, effect: Effect, name: str, *, ordinates: bool = True, deck: Sequence[str] = (), sign: int = 1
) -> Sketch:
    """`name` is the effect's LaTeX. Without `ordinates`, only the shape and the signs are asked.

    `deck` names the joints of a truss that the force travels along. `sign` -1 counts the effect the other way.
    """
    solved = Solved(structure)
    values = solved.units.length if effect.quantity in ("moment", "clamp") else Values(unit(""), {})
    curves = influence_line(structure, effect, exact=False).along(deck).curves
    stretches = [solved.stretch(*ends, [sign * factor for factor in curve]) for ends, curve in curves.items()]
    trace = Trace(stretches, solved.names, values, solved.units.length)
    blank = under_beam(solved, values.title(name) if ordinates else name, _REACH)
    if ordinates:
        return Sketch(blank, drawn_on(blank, trace.drawn(_DESCRIPTION, _REACH)), diagram_rubric(trace))
    return Sketch(blank, drawn_on(blank, trace.shaded(_DESCRIPTION, _REACH)), equally(shape(trace), signs(trace)))
