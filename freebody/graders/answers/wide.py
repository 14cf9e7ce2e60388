"""An answer table with a row for each submission, and a column for each part or problem."""

import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from string import ascii_lowercase

from freebody.errors import InputError
from freebody.graders.answers.layouts import Contents, Entry, Parts, one_for_each, parts_called
from freebody.graders.readings import Typed
from freebody.graders.reports.review import Review
from freebody.graders.typed.text import is_blank
from freebody.lms.answers import (
    joins_with_commas,
    named_fields,
    question_label,
    split_answers,
    systems_own_columns,
    typed_text,
)
from freebody.lms.columns import roles
from freebody.lms.numbered import Number, Numbered, find_numbered
from freebody.quantities.units import Unit
from freebody.tables.labels import named_units
from freebody.tables.table import Row, Table
from freebody.tables.times import holds_times


@dataclass(frozen=True)
class _Column:
    """A column of answers. Each of its cells holds those to `labels`.

    With `question_at`, that column names each row's own parts, as the order of questions may be drawn by lot.
    `idle` are the places in a cell of fields that are no part of anybody's paper.
    """

    at: int
    labels: list[str]
    unit: Unit | None = None
    at_commas: bool = False
    question_at: int | None = None
    idle: frozenset[int] = frozenset()


class Wide:
    """`named` gives the header of a part's or a problem's column. `who` are the columns about the student."""

    def __init__(self, table: Table, parts: Parts, named: Mapping[str, str], who: Collection[int]) -> None:
        self.table, self.parts = table, parts
        self.reviews: list[Review] = []
        chosen = {at: label for label, name in named.items() if (at := table.find(name)) is not None}
        self.columns = [self._column(at, parts_called(label, parts), table.header[at]) for at, label in chosen.items()]
        settled = {label for column in self.columns for label in column.labels}
        used, taken = table.used_columns(), {*chosen, *who}
        numbered = find_numbered(table, used)
        self.columns += self._responses(numbered, taken, settled)
        taken |= numbered.columns | systems_own_columns(table)
        for at in used:
            if at in taken:
                continue
            label, rest = question_label(table.header[at]) or ("", "")
            labels = parts_called(label, parts)
            if labels and settled.isdisjoint(labels) and (len(labels) == 1 or self._joins_answers(at)):
                self.columns.append(self._column(at, labels, rest))
            elif label or self._may_hold_answers(at, numbered):
                self._unused(at, label)

    def contents(self, rows: Sequence[Row], code_at: int | None) -> Contents:
        entries = [
            Entry(row, self._answers(row), "" if code_at is None else split_answers(row.cells[code_at])[0])
            for row in rows
        ]
        labels = [label for column in sorted(self.columns, key=lambda column: column.at) for label in column.labels]
        return Contents(entries, list(dict.fromkeys(labels)), self.reviews)

    def _answers(self, row: Row) -> dict[str, Typed]:
        found: dict[str, Typed] = {}
        for column in self.columns:
            labels = column.labels if column.question_at is None else self._asked(row, column.question_at, column.at)
            pieces = split_answers(row.cells[column.at], len(labels), at_commas=column.at_commas)
            if len(pieces) == len(labels) + len(column.idle):
                pieces = [piece for place, piece in enumerate(pieces) if place not in column.idle]
            for label, text in one_for_each(pieces, labels).items():
                earlier = found.get(label, Typed())
                if not earlier.text or is_blank(earlier.text):
                    found[label] = Typed(text or earlier.text, column.unit)
                elif not is_blank(text) and text != earlier.text:
                    found[label] = Typed(f"{earlier.text}; {text}")
        return found

    def _column(self, at: int, labels: list[str], words: str) -> _Column:
        unit = self._unit(at, labels[0], words) if len(labels) == 1 else None
        return _Column(at, labels, unit, joins_with_commas(self.table.header, at))

    def _joins_answers(self, at: int) -> bool:
        has_fields = any(named_fields(typed_text(cell)) for cell in self.table.sample(at))
        return has_fields or joins_with_commas(self.table.header, at)

    def _may_hold_answers(self, at: int, numbered: Numbered) -> bool:
        """Of a column without a label. A quiz tool puts its own before the numbered ones."""
        if at < min(numbered.columns, default=0) or roles([self.table.header[at]]):
            return False
        return any(row.cells[at] for row in self.table.rows) and not holds_times(self.table.sample(at))

    def _asked(self, row: Row, question_at: int, at: int) -> list[str]:
        """The parts that the question's text names. One with several fields starts at its first part."""
        label, _ = question_label(typed_text(row.cells[question_at])) or ("", "")
        labels, count = parts_called(label, self.parts), len(split_answers(row.cells[at]))
        if len(labels) == 1 and count > 1:
            problem = parts_called(labels[0][:-1], self.parts)
            return problem[problem.index(labels[0]) :][:count]
        return labels

    def _responses(self, numbered: Numbered, taken: Collection[int], settled: set[str]) -> list[_Column]:
        """The columns of numbered responses: by their questions' labels, or else by their numbers."""
        places = [at for at in numbered.responses if at not in taken]
        if numbered.guessed and places:
            header = self.table.header[places[0]]
            note = f"{self.table.path.name}: the columns like '{header}' were taken as the students' answers."
            self.reviews.append(Review("", "", "column guessed", note))
        labelled = [column for at in places if (column := self._by_question(at, numbered.questions.get(at)))]
        columns = labelled
        if len(labelled) < len(places) and {label for c in labelled for label in c.labels} != self.parts.keys():
            columns = self._by_number(_renumbered(numbered.responses, taken, self._named_columns()), settled)
        columns = [column for column in columns if settled.isdisjoint(column.labels)]
        for at in sorted(set(places) - {column.at for column in columns}):
            self._unused(at, str(numbered.responses[at][0]))
        return list(map(self._without_idle_fields, columns))

    def _idle_fields(self, at: int, parts: int) -> frozenset[int]:
        """A quiz made before the papers may have boxes for a problem that nobody drew. Everyone leaves those empty."""
        cells = [fields for row in self.table.rows if (fields := named_fields(typed_text(row.cells[at])))]
        if not parts or len({len(fields) for fields in cells}) != 1:
            return frozenset()
        idle = frozenset(place for place, typed in enumerate(zip(*cells, strict=True)) if all(map(is_blank, typed)))
        return idle if len(cells[0]) - len(idle) == parts else frozenset()

    def _without_idle_fields(self, column: _Column) -> _Column:
        if not (idle := self._idle_fields(column.at, len(column.labels))):
            return column
        note = (
            f"{self.table.path.name}: '{self.table.header[column.at]}' has more boxes than the papers have parts. "
            f"Those that nobody filled were passed over, and the rest taken as {', '.join(column.labels)}."
        )
        self.reviews.append(Review("", "", "columns matched in order", note))
        return replace(column, idle=idle)

    def _named_columns(self) -> set[int]:
        return {column.at for column in self.columns}

    def _by_question(self, at: int, question_at: int | None) -> _Column | None:
        if question_at is None:
            return None
        rows = [row for row in self.table.rows if row.cells[question_at].strip("-") or row.cells[at].strip("-")]
        asked = [self._asked(row, question_at, at) for row in rows]
        if not asked or not all(asked):
            return None
        labels = list(dict.fromkeys(label for found in asked for label in found))
        return _Column(at, labels, at_commas=True, question_at=question_at)

    def _by_number(self, numbers: Mapping[int, Number], settled: set[str]) -> list[_Column]:
        """Number 2 is problem 2, and 2.1 is part 2a. Failing that, they are the exam's parts in turn."""
        ordered = sorted(numbers, key=numbers.__getitem__)
        # A problem that a person marks whole has no question, so the later ones move up.
        problems = list(dict.fromkeys(int(label[:-1]) for label in self.parts))
        if [numbers[at] for at in ordered] == [(count, 0) for count in range(1, len(problems) + 1)]:
            numbers = {at: (problem, 0) for at, problem in zip(ordered, problems, strict=True)}
        meant = {at: self._parts_numbered(*numbers[at]) for at in ordered}
        widths = {at: self._width(at, len(meant[at]) or 1) for at in ordered}
        if sum(widths.values()) != len(self.parts):
            widths = {at: widths[at] - len(self._idle_fields(at, len(meant[at]))) for at in ordered}
        fitting = [_Column(at, meant[at]) for at in ordered if widths[at] == len(meant[at])]
        wanted = [label for label in self.parts if label not in settled]
        if len(fitting) == len(ordered) or sum(len(column.labels) for column in fitting) == len(wanted):
            return fitting
        runs = [ordered] if sum(widths.values()) == len(wanted) else self._runs_like_the_exam(ordered, widths, wanted)
        if len(runs) != 1:
            return fitting
        note = f"{self.table.path.name}: its responses were taken as the exam's parts, in order."
        self.reviews.append(Review("", "", "columns matched in order", note))
        labels = iter(wanted)
        return [_Column(at, [next(labels) for _ in range(widths[at])]) for at in runs[0]]

    def _runs_like_the_exam(self, ordered: list[int], widths: Mapping[int, int], wanted: list[str]) -> list[list[int]]:
        """The stretches of columns that have as many fields as each problem has parts, among other questions."""
        sizes = list(Counter(label[:-1] for label in wanted).values())
        runs = (ordered[start : start + len(sizes)] for start in range(len(ordered)))
        return [run for run in runs if [widths[at] for at in run] == sizes]

    def _parts_numbered(self, problem: int, part: int) -> list[str]:
        if part > len(ascii_lowercase):
            return []
        return parts_called(f"{problem}{ascii_lowercase[part - 1]}" if part else str(problem), self.parts)

    def _width(self, at: int, expected: int) -> int:
        """How many answers the column's cells hold. Where papers differ, the fullest has all that are `expected`."""
        seen = Counter(len(split_answers(row.cells[at])) for row in self.table.rows if row.cells[at].strip("-"))
        if not seen or max(seen) == expected:
            return expected
        return max(seen, key=seen.__getitem__)

    def _unit(self, at: int, label: str, text: str) -> Unit | None:
        units, sure = named_units(text)
        dimensions = {printed.dimension for printed in self.parts[label]}
        found = next((measure for measure in units if measure.dimension in dimensions), None)
        printed = " or ".join(sorted(measure.plain or "no unit" for measure in self.parts[label]))
        if sure and found is None:
            raise InputError(
                f"{self.table.path}: the column '{self.table.header[at][:60]}' is in {units[0].plain}, but part "
                f"{label} is in {printed}. Mend the header, or check that the answers belong to this exam."
            )
        if found is None and re.search(r"\[(?![-1]?\]|[\d.,]+ ?(?:p|mark|\]))", text):
            note = f"The header '{self.table.header[at][:60]}' names no known unit, so the paper's serves: {printed}."
            self.reviews.append(Review("", label, "unit in header not read", note))
        return found

    def _unused(self, at: int, label: str) -> None:
        name = f"'{self.table.header[at][:60]}'" if self.table.header[at] else f"number {at + 1}, without a header,"
        note = f"{self.table.path.name}: the column {name} was not marked. To use it, give --answer-column PART=HEADER."
        self.reviews.append(Review("", label, "column fits no part", note))


def _renumbered(responses: Mapping[int, Number], taken: Collection[int], named: Collection[int]) -> dict[int, Number]:
    """The free responses, numbered as if the quiz had not also asked for something such as the paper's code."""
    answers = {at: number for at, number in responses.items() if at not in taken or at in named}
    asides = [number for at, number in responses.items() if at not in answers]
    problems = {problem for problem, _ in answers.values()}
    whole_asides = {problem for problem, _ in asides} - problems - {0}
    renumbered = {}
    for at, (problem, part) in answers.items():
        earlier_problems = sum(aside < problem for aside in whole_asides)
        earlier_parts = sum(aside[0] == problem and 0 < aside[1] < part for aside in asides)
        if at not in named:
            renumbered[at] = problem - earlier_problems, part - earlier_parts
    return renumbered
