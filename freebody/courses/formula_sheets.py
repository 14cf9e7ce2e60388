"""Formula sheets. Each topic keeps its own in `formulas.md`: a title, then lines `- Name: $formula$`.

A line may end with a sketch from `figures/cases.py`, as in `![](simple-uniform)`. One that starts with
`[deflection=down]` or `[deflection!=down]` is printed only under such conventions; it may have several of those.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

from freebody.conventions import UNSET, Conventions
from freebody.courses.registry import BUILT_IN
from freebody.figures.cases import Case

# The name ends at the first colon outside maths.
_ENTRY = re.compile(r"((?:[^$:]|\$[^$]*\$)*): *(.*?)(?: *!\[\]\(([\w-]+)\))?")
_CONDITION = re.compile(r"\[(\w+)(!?=)(\w+)\] *")


@dataclass(frozen=True)
class FormulaSheet:
    """Each entry is a name and its formula, both Markdown. `sketches` has a sketch's name for each, or ""."""

    title: str
    entries: tuple[tuple[str, str], ...]
    sketches: tuple[str, ...] = ()
    conventions: Conventions = UNSET

    @property
    def rows(self) -> list[tuple[str, str, Case | None]]:
        """Each entry with its sketch."""
        cases = [Case(name, self.conventions) if name else None for name in self.sketches or [""] * len(self.entries)]
        return [(name, formula, case) for (name, formula), case in zip(self.entries, cases, strict=True)]


def _row(line: str) -> tuple[str, str, str]:
    while condition := _CONDITION.match(line):
        line = line[condition.end() :]
    found = _ENTRY.fullmatch(line)
    assert found, f"a line of formulas.md has no name: {line}"
    return found[1], found[2], found[3] or ""


def _holds(line: str, chosen: Conventions) -> bool:
    condition = _CONDITION.match(line)
    if not condition:
        return True
    setting, relation, value = condition.groups()
    return (getattr(chosen, setting) == value) == (relation == "=") and _holds(line[condition.end() :], chosen)


@cache
def _all_sheets(chosen: Conventions) -> dict[str, FormulaSheet]:
    sheets = {}
    for path in BUILT_IN.glob("*/formulas.md"):
        title, *items = path.read_text(encoding="utf-8").split("\n- ")
        rows = [_row(" ".join(item.split())) for item in items if _holds(item, chosen)]
        entries, sketches = tuple(row[:2] for row in rows), tuple(row[2] for row in rows)
        sheets[path.parent.name] = FormulaSheet(title.strip("# \n"), entries, sketches, chosen)
    return sheets


def formula_sheets(topics: Iterable[str], chosen: Conventions = UNSET) -> tuple[FormulaSheet, ...]:
    """Each once, in the order of the topics. An instructor's own topic has none."""
    sheets = _all_sheets(chosen)
    return tuple(sheets[topic] for topic in dict.fromkeys(topics) if topic in sheets)
