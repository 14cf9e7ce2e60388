"""The quiz that collects typed answers to the papers. It shows labels and units, and nothing of anybody's problem."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from html import escape

from freebody.keys.model import PartKey, label_order
from freebody.messages import ENGLISH, Language, Message, listed, message, sentences
from freebody.quantities.units import unit
from freebody.render.writer import printable

CODE = message("Paper code, as printed on your paper")


@dataclass(frozen=True)
class Field:
    """One label over all the papers: the `kinds` and `units` that it has, and whether every paper has a box for it."""

    label: str
    kinds: frozenset[str]
    units: frozenset[str]
    is_on_every_paper: bool

    @property
    def is_typed(self) -> bool:
        return self.kinds != {"hand"}

    @property
    def unit(self) -> str:
        """Only if it is the same on every paper."""
        return min(self.units) if len(self.units) == 1 else ""

    @property
    def hint(self) -> Message | None:
        if not self.is_on_every_paper:
            return message("Answer as your paper asks. Leave this empty if it has no such box.")
        if len(self.units) > 1 or len(self.kinds) > 1:
            return message("Answer as your paper asks, with its unit if it has one.")
        if self.kinds == {"choice"}:
            return message("Type the letter.")
        return message("Type the formula.") if self.kinds == {"formula"} else None


def fields_of(variants: Sequence[Iterable[PartKey]]) -> list[Field]:
    """Of one problem, from the parts of each of its variants."""
    by_label: dict[str, list[PartKey]] = {}
    for part in (part for parts in variants for part in parts):
        by_label.setdefault(part.label, []).append(part)
    fields = []
    for label in sorted(by_label, key=label_order):
        typed = [part for part in by_label[label] if part.kind != "hand"]
        kinds, units = {part.kind for part in by_label[label]}, {unit(part.unit).plain for part in typed}
        fields.append(Field(label, frozenset(kinds), frozenset(units), len(typed) == len(variants)))
    return fields


@dataclass(frozen=True)
class AnswerSheet:
    """`problems` has each problem's fields. It `asks_for_the_code` where a login does not tell the paper."""

    exam: str
    problems: list[list[Field]]
    asks_for_the_code: bool = False
    language: Language = field(default=ENGLISH, compare=False)

    @property
    def title(self) -> str:
        return printable(self.language.say(message("{exam}: answer sheet", exam=self.exam)))

    @property
    def typed_problems(self) -> dict[int, list[Field]]:
        """By number, those that have anything to type."""
        numbered = enumerate(self.problems, 1)
        return {number: fields for number, fields in numbered if any(field.is_typed for field in fields)}

    @property
    def hand_labels(self) -> list[str]:
        """The parts that a person marks on some paper."""
        return [field.label for fields in self.problems for field in fields if "hand" in field.kinds]

    def html(self, text: Message | None) -> str:
        return escape(self.language.say(text), quote=False) if text else ""

    @property
    def introduction(self) -> str:
        """As HTML."""
        typing = sentences(
            message("Type the answers to your own paper, one in each box, in the unit that your paper prints."),
            message("If you use another unit, type it too."),
            message("Give at least three significant figures, as in -12.5 or 3.41e-3."),
            message("Your answers are marked later, so any score that this quiz shows means nothing."),
        )
        html = f"<p>{escape(self.language.say(typing), quote=False)}</p>"
        if by_hand := [field.label for fields in self.problems for field in fields if not field.is_typed]:
            handing_in = message("Hand these in on your paper: {labels}.", labels=listed(by_hand))
            html += f"<p>{self.html(handing_in)}</p>"
        return html
