"""What the two layouts of an answer table share. `wide` has a column for each part, `long` a row for each answer."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from string import ascii_lowercase

from freebody.graders.readings import Typed
from freebody.graders.reports.review import Review
from freebody.graders.typed.text import is_blank
from freebody.lms.answers import ANSWER_WORDS, names_a_part
from freebody.lms.columns import count_known
from freebody.lms.numbered import numbered_header
from freebody.quantities.units import Unit
from freebody.tables.table import Row, folded

# Each part's label, in order, with the units that its papers print.
Parts = Mapping[str, Collection[Unit]]

PART_HEADERS = ("part", "question", "label", "item")
ANSWER_HEADERS = (*ANSWER_WORDS, "typed", "value")


@dataclass(frozen=True)
class Entry:
    """Answers that were handed in together, with the paper's code if one was given.

    `row` says whose they are. `part` is set where each answer is an entry of its own.
    """

    row: Row
    answers: dict[str, Typed]
    code: str = ""
    part: str = ""


@dataclass(frozen=True)
class Contents:
    """What a table holds. `labels` are the parts that it covers, in its own order."""

    entries: list[Entry]
    labels: list[str]
    reviews: list[Review]


def count_columns(header: Sequence[str], *named: str | None) -> int:
    """How many columns of an answer table have a meaning."""
    parts = sum(map(names_a_part, header))
    if about := count_known(header, *named):
        return about + parts + sum(folded(name) in PART_HEADERS + ANSWER_HEADERS for name in header)
    return int(parts > 0 or (len(header) > 1 and any(map(numbered_header, header))))


def parts_called(label: str, parts: Parts) -> list[str]:
    """The part with this label, or all those of the problem with this number."""
    if label.isdigit():
        return [label + letter for letter in ascii_lowercase if label + letter in parts]
    return [label] if label in parts else []


def one_for_each(pieces: list[str], labels: Sequence[str]) -> dict[str, str]:
    """A cell's answers by part. Those that cannot be told apart stay together, and so come up for review."""
    if len(pieces) > len(labels) or (len(pieces) < len(labels) and not all(map(is_blank, pieces))):
        pieces = ["; ".join([*pieces, "(not one for each part)"])] * len(labels)
    return dict(zip(labels, pieces, strict=False))
