"""What ticks on a rubric are worth."""

from collections.abc import Collection
from dataclasses import replace
from fractions import Fraction

from freebody.graders.marks import MARKED, Criterion, Script
from freebody.graders.pile.records import HandMark
from freebody.graders.pile.store import Pile
from freebody.keys.model import PartKey


def criteria_of(pile: Pile, part: PartKey, generator: str, ticked: Collection[int] = ()) -> tuple[Criterion, ...]:
    """The part's rubric, with the points that its lines are now worth."""
    changes = pile.rubrics.read()
    return tuple(
        Criterion(line.text, Fraction(changes.get((part.label, generator, str(at)), line).points), at in ticked)
        for at, line in enumerate(part.rubric, 1)
    )


def criteria_behind(pile: Pile, mark: HandMark, generator: str) -> tuple[Criterion, ...]:
    """There are none if points were given without a single tick, as the rubric was then not used."""
    is_used = mark.ticked or not mark.points
    return criteria_of(pile, pile.parts[mark.identity], generator, mark.ticked) if is_used else ()


def with_hand_marks(script: Script, pile: Pile, paper_id: str) -> Script:
    """The script with what a person gave on that paper. No part earns more than the paper says it is worth."""
    given, marks = pile.hand_marks.read(), dict(script.marks)
    for problem in script.student.problems:
        for part in problem.parts:
            found = given.get((paper_id, part.label))
            if found and found.done and part.kind == "hand":
                criteria = criteria_behind(pile, found, problem.generator)
                ticked = sum((line.points for line in criteria if line.is_met), Fraction(0))
                mark = marks[part.label]
                points = min(Fraction(found.points) if found.points else ticked, mark.most)
                marks[part.label] = replace(mark, verdict=MARKED, points=points, why=found.comment, criteria=criteria)
    return replace(script, marks=marks)
