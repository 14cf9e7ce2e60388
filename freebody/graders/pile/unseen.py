"""Readings that no person saw. They were accepted because the key predicts them, and stand only while it does."""

from collections.abc import Collection, Mapping
from fractions import Fraction

from freebody.graders.following.chain import Chain
from freebody.graders.judging import judge_number
from freebody.graders.marking import mark_student
from freebody.graders.pile.records import BoxAnswer, Identity
from freebody.graders.pile.store import Pile
from freebody.graders.readings import Typed
from freebody.graders.rules import Rules
from freebody.graders.typed.number import read_number
from freebody.graders.typed.text import Unreadable
from freebody.keys.model import PartKey, StudentKey
from freebody.quantities.units import unit

# It does not say which, so that the person is not led.
UNSURE = "The reading is unsure, or the key does not predict it."
LAPSED = "It was accepted unseen, but the key, the tolerance or an earlier answer has changed."


def is_right(number: str, part: PartKey, tolerance: Fraction) -> bool:
    """Of a bare number, whose point or comma marks decimals."""
    try:
        readings, _ = read_number(number.replace(",", "."), unit(part.unit))
    except Unreadable:
        return False
    return any(judge_number(reading, part, tolerance).right for reading in readings if reading.mark != ",")


def review_unseen(pile: Pile, rules: Rules, scanned: Collection[str] = ()) -> list[str]:
    """Hand a person the accepted readings that the key no longer predicts, and return a warning while any waits.

    One that was handed over for that reason alone is accepted again once it is predicted again. On the papers with
    the ids in `scanned`, so is any sure reading: whether it follows through shows only once the other boxes are read.
    """
    boxes, changes = pile.answers.read(), {}
    for paper in map(pile.whole, dict.fromkeys(box.student_id for box in boxes.values() if box.relies_on)):
        reasons = (LAPSED, UNSURE) if paper.id in scanned else (LAPSED,)
        for problem in paper.problems:
            rows = [boxes[paper.id, part.label] for part in problem.parts if (paper.id, part.label) in boxes]
            # A row without `relies_on` is not a scan's to accept.
            open_rows = [box for box in rows if box.relies_on and (box.status == "read" or _waits(box, reasons))]
            predicted = {box.part for box in open_rows if _is_right_throughout(box, pile.parts, rules)}
            if doubtful := [box for box in open_rows if box.part not in predicted and " " not in box.relies_on]:
                predicted |= _following(doubtful, rows, paper.model_copy(update={"problems": [problem]}), pile, rules)
            for box in open_rows:
                if box.part in predicted and box.status == "check":
                    changes[box] = box._replace(status="read", why="")
                elif box.part not in predicted and box.status == "read":
                    changes[box] = box._replace(status="check", why=LAPSED)
    if changes:
        with pile.change() as draft:
            for old, new in changes.items():
                if draft.rows(BoxAnswer).get(old.identity) == old:
                    draft.put(new)
    if lapsed := sum(_waits(changes.get(box, box), [LAPSED]) for box in boxes.values()):
        return [
            f"Of the readings that were accepted unseen, {lapsed} must now be seen, as the key, the tolerance or an "
            "earlier answer has changed. Open the desk with `freebody mark`, and confirm them under Readings."
        ]
    return []


def _waits(box: BoxAnswer, reasons: Collection[str]) -> bool:
    return box.status == "check" and box.why in reasons


def _is_right_throughout(box: BoxAnswer, parts: Mapping[Identity, PartKey], rules: Rules) -> bool:
    numbers = {box.answer, *box.relies_on.split()}
    return all(is_right(number, parts[box.identity], rules.tolerance) for number in numbers)


def _following(boxes: list[BoxAnswer], rows: list[BoxAnswer], paper: StudentKey, pile: Pile, rules: Rules) -> set[str]:
    """Which of the boxes follow through, beyond doubt, from a wrong answer among the `rows` of their problem."""
    parts = {box: pile.parts[box.identity] for box in rows if box.answer}
    wrong = {
        part.name
        for box, part in parts.items()
        if part.kind == "number" and not is_right(box.answer, part, rules.tolerance)
    }
    ancestors = Chain(paper.problems[0]).ancestors
    labels = {box.part for box in boxes if box in parts and wrong & ancestors.get(parts[box].name, set())}
    if not labels:
        return set()
    answers = {box.part: Typed(box.answer, is_scanned=bool(box.crop)) for box in rows}
    marks = mark_student(paper, answers, rules, pile.key.decimal).marks
    return {label for label in labels if marks[label].verdict == "follow-through" and not marks[label].doubts}
