"""Plastic collapse: the mechanisms of a beam or a frame, and its moments at collapse."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from freebody.figures.blanks import drawn_on
from freebody.figures.scene import Scene, View, beside
from freebody.figures.structures.blanks import outline, titled, with_room_around
from freebody.figures.structures.mechanisms import LARGEST_MOVE, ChainCurves, draw_links
from freebody.mechanics.structures.structure import Structure
from freebody.messages import Text, listed, message
from freebody.problems.parts import Sketch
from freebody.problems.sketches.internal_forces import of_trace
from freebody.problems.sketches.rubrics import equally
from freebody.problems.sketches.solved import Solved
from freebody.problems.sketches.traces import Trace
from freebody.problems.sketches.values import Values
from freebody.quantities.numbers import number_tex
from freebody.quantities.units import Unit

_ROW_WIDTH, _SIDE_ROOM = 148.0, 11.0


@dataclass(frozen=True)
class Mechanism:
    """How far each plastic hinge turns and each node moves, for one unit of the first piece's rotation."""

    caption: Text
    turns: Mapping[str, float]
    moves: Mapping[str, complex]


def mechanisms(structure: Structure, found: Sequence[Mechanism]) -> Sketch:
    """An outline for each, in a row."""
    view = View.fitting(structure.points.values(), _ROW_WIDTH / len(found) - 2 * _SIDE_ROOM, 34)
    room = with_room_around(outline(structure, view, slender=True), _SIDE_ROOM, LARGEST_MOVE + 6)
    blanks, answers, rubric = [], [], []
    for number, mechanism in enumerate(found, 1):
        turns = {node: turn_tex(turn) for node, turn in mechanism.turns.items()}
        scene = Scene(message("The mechanism, with its plastic hinges."))
        draw_links(scene, structure, mechanism.moves, view, turns, {})
        blanks.append(titled(room, mechanism.caption))
        answers.append(drawn_on(blanks[-1], scene))
        rubric.append(
            message(
                "**Mechanism {number}.** Straight pieces, and plastic hinges at {nodes} that turn by {turns}, or by "
                "other angles in that ratio.",
                number=number,
                nodes=listed(f"${node}$" for node in turns),
                turns=listed(f"${turn}$" for turn in turns.values()),
            )
        )
    return Sketch(beside(*blanks, gap=0), beside(*answers, gap=0), equally(*rubric))


def turn_tex(turn: float) -> str:
    size = number_tex(abs(turn), 3)
    return r"\theta" if size == "1" else rf"{size}\theta"


def collapse_moments(chain: Structure, curves: ChainCurves, shown_in: Unit) -> Sketch:
    """The chain runs from left to right."""
    solved = Solved(chain)
    stretches = [solved.stretch(*member.ends, list(curves[member.ends])) for member in chain.members]
    trace = Trace(stretches, solved.names, Values(shown_in, {}), solved.units.length)
    return of_trace(solved, trace, "M", is_elastic=False)
