"""Keeping follow-through in bounds: its cap, and scripts that live on it."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from freebody.graders.marks import Mark, earned, worth
from freebody.graders.notes import amount
from freebody.graders.rules import Rules
from freebody.messages import message, sentences
from freebody.quantities.numbers import number_text

# With less than this share of the numbers right, even one slip a problem is an unlikely story.
_FEW_RIGHT = Fraction(1, 10)


def capped(marks: dict[str, Mark], rules: Rules) -> dict[str, Mark]:
    """One problem's marks. Once follow-through has earned the cap, later parts get no more of it."""
    left = rules.follow_through_cap * worth(marks.values())
    for label, mark in marks.items():
        if mark.verdict == "follow-through":
            if mark.points > left:
                cap = amount(number_text(rules.follow_through_cap * 100))
                why = sentences(
                    mark.why, message("Follow-through earns at most {percent} % of a problem.", percent=cap)
                )
                marks = marks | {label: replace(mark, points=left, why=why)}
            left -= marks[label].points
    return marks


def living_on_follow_through(marks: Mapping[str, Mark], problems: int) -> dict[str, str]:
    """A reason for review, with its note, if made-up first values may have earned most of the marks.

    Honest work with a slip in every problem follows through a lot too, but it has right numbers beside that.
    """
    numbers = [mark for mark in marks.values() if mark.part.kind in ("number", "formula")]
    right = [mark for mark in numbers if mark.verdict == "correct"]
    following = [mark for mark in numbers if mark.verdict == "follow-through" and not mark.by_work]
    wrong = [mark for mark in numbers if mark.verdict == "wrong"]
    worked_for = worth(right) + worth(mark for mark in numbers if mark.by_work)
    if len(following) < 2 or worth(following) <= worked_for:
        return {}
    if worked_for >= _FEW_RIGHT * worth(numbers) and len(wrong) <= problems:
        return {}
    note = (
        f"{len(right)} of {len(numbers)} numbers are right. {len(following)} follow through from wrong ones, and earn "
        f"{number_text(earned(following), 4)} points. Look at the working: the first values may be made up."
    )
    return {"mostly follow-through": note}
