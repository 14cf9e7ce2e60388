"""Formula sheets. Each topic keeps its own in `formulas.md`: a title, then lines `- Name: $formula$`.

A line may end with a sketch from `figures/cases.py`, as in `![](simple-uniform)`. One that starts with
`[deflection=down]` or `[deflection!=down]` is printed only under such conventions; it may have several of those.
"""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cache, partial

from freebody.conventions import UNSET, Conventions
from freebody.courses.registry import BUILT_IN
from freebody.figures.cases import Case
from freebody.locales.subscripts import with_subscripts
from freebody.messages import ENGLISH, Language
from freebody.problems.conventions.symbols import sheet_lettering

# The name ends at the first colon outside maths.
_ENTRY = re.compile(r"((?:[^$:]|\$[^$]*\$)*): *(.*?)(?: *!\[\]\(([\w-]+)\))?")
_CONDITION = re.compile(r"\[(\w+)(!?=)(\w+)\] *")
_ONLY_MATHS = re.compile(r"(?:\$[^$]*\$|[ ,;])*")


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

    def in_words(self, of: Callable[[str], str]) -> "FormulaSheet":
        """With its title, its names and each formula that has words put through `of`."""
        entries = [(of(name), text if _ONLY_MATHS.fullmatch(text) else of(text)) for name, text in self.entries]
        return replace(self, title=of(self.title), entries=tuple(entries))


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


def read_sheet(text: str, chosen: Conventions | None = None) -> FormulaSheet:
    """With the lines that hold under the conventions, or with None all of them."""
    title, *items = text.replace("\r\n", "\n").split("\n- ")
    rows = [_row(" ".join(item.split())) for item in items if chosen is None or _holds(item, chosen)]
    entries, sketches = tuple(row[:2] for row in rows), tuple(row[2] for row in rows)
    return FormulaSheet(title.strip("# \n"), entries, sketches, chosen or UNSET)


@cache
def _all_sheets(chosen: Conventions) -> dict[str, FormulaSheet]:
    paths = BUILT_IN.glob("*/formulas.md")
    return {path.parent.name: read_sheet(path.read_text(encoding="utf-8"), chosen) for path in paths}


def formula_sheets(
    topics: Iterable[str], chosen: Conventions = UNSET, language: Language = ENGLISH
) -> tuple[FormulaSheet, ...]:
    """Each once, in the order of the topics. An instructor's own topic has none."""
    sheets = _all_sheets(chosen)
    known = (topic for topic in dict.fromkeys(topics) if topic in sheets)
    return tuple(_lettered(sheets[topic].in_words(language.of), topic, language) for topic in known)


def _lettered(sheet: FormulaSheet, topic: str, language: Language) -> FormulaSheet:
    lines = [text for entry in sheet.entries for text in entry]
    lettering = sheet_lettering(topic, sheet.conventions.symbols, lines)
    prose = replace(lettering, subscripts=partial(with_subscripts, language=language)).prose
    return replace(sheet, entries=tuple((prose(name), prose(formula)) for name, formula in sheet.entries))
