"""An answer table with a row for each answer: who, which part, what, and perhaps in which unit."""

from collections import Counter
from collections.abc import Sequence

from freebody.errors import InputError
from freebody.graders.answers.layouts import (
    ANSWER_HEADERS,
    PART_HEADERS,
    Contents,
    Entry,
    Parts,
    one_for_each,
    parts_called,
)
from freebody.graders.answers.matching import Matcher
from freebody.graders.readings import Typed
from freebody.graders.reports.review import Review
from freebody.graders.typed.text import is_blank
from freebody.lms import brightspace
from freebody.lms.answers import named_fields, names_a_part, question_label, typed_text
from freebody.lms.columns import full_name, is_paper_code, roles
from freebody.quantities.units import unit
from freebody.tables.labels import named_units
from freebody.tables.table import Row, Table, folded

_Sender = tuple[str, ...]


def long_layout(matcher: Matcher, parts: Parts) -> "Long | None":
    """None if the table has another layout."""
    table, who = matcher.table, matcher.columns_about_the_sender()
    answer_at = next(iter(_headed(table, ANSWER_HEADERS)), None)
    if answer_at is None:
        return None
    naming = _headed(table, (*PART_HEADERS, *brightspace.QUESTION_TEXTS))
    if not any(map(names_a_part, table.header)):
        others = (at for at in table.used_columns() if at not in {answer_at, *who, *naming})
        naming += [at for at in others if _holds_labels(table, at, parts)]
    naming += _headed(table, [brightspace.QUESTION_NUMBER])
    return Long(matcher, parts, naming, answer_at) if naming else None


def _headed(table: Table, names: Sequence[str]) -> list[int]:
    headers = [folded(header) for header in table.header]
    return [headers.index(folded(name)) for name in names if folded(name) in headers]


def _holds_labels(table: Table, at: int, parts: Parts) -> bool:
    labels = [question_label(typed_text(cell)) for cell in table.sample(at)]
    return 2 * sum(label is not None and label[0] in parts for label in labels) > len(labels)


class Long:
    """Of the `naming` columns, the first that names a part says what a row answers."""

    def __init__(self, matcher: Matcher, parts: Parts, naming: list[int], answer_at: int) -> None:
        self.matcher, self.parts, self.naming, self.answer_at = matcher, parts, naming, answer_at
        self.table = table = matcher.table
        self.unit_at, self.match_at = table.find("unit"), table.find(brightspace.ANSWER_MATCH)
        self.reviews: list[Review] = []
        # A quiz tool lists every question of each attempt, so one attempt counts whole.
        self.lists_attempts = bool(_headed(table, (*brightspace.QUESTION_TEXTS, brightspace.QUESTION_NUMBER)))
        self.lists_attempts |= not _headed(table, PART_HEADERS)
        self.typed_at = self._column_typed_in()

    def contents(self, rows: Sequence[Row], code_at: int | None) -> Contents:
        codes: dict[_Sender, str] = {}
        blanks: Counter[tuple[_Sender, str]] = Counter()
        found = []
        for row in rows:
            sender, text = self._sender(row), self._text(row)
            label, words = self._label(row)
            if self._is_code(row, label, text):
                codes[sender] = text
                continue
            labels = parts_called(label, self.parts)
            if len(labels) > 1 and (fields := named_fields(text)):
                texts = one_for_each(fields, labels)
            elif len(labels) > 1 and self.lists_attempts and blanks[sender, label] < len(labels):
                # Each blank of a question has a row of its own.
                texts = {labels[blanks[sender, label]]: text}
                blanks[sender, label] += 1
            else:
                texts = {labels[0] if len(labels) == 1 else label: text}
            found.append((sender, row, {label: self._typed(row, text, words) for label, text in texts.items()}))
        entries: list[Entry] = []
        attempts: dict[_Sender, Entry] = {}
        for sender, row, answers in found:
            code = codes.get(sender, "") if code_at is None or code_at == self.answer_at else row.cells[code_at]
            if not self.lists_attempts:
                entries += [Entry(row, {label: typed}, code, label) for label, typed in answers.items()]
            elif sender in attempts:
                _add(attempts[sender].answers, answers)
            else:
                entries.append(attempts.setdefault(sender, Entry(row, answers, code)))
        covered = {label for entry in entries for label in entry.answers}
        return Contents(entries, [label for label in self.parts if label in covered], self.reviews)

    def _sender(self, row: Row) -> _Sender:
        """What the rows of one attempt have in common: the best of their ids, or else the code and the name."""
        about, columns = self.matcher.about, self.matcher.columns
        given = {role: text for role, text in self.matcher.given(row).items() if columns[role] != self.answer_at}
        code = given.pop("code", "")
        who = next(iter(given.items()), (code, full_name(row, about)))
        return (*who, row.cells[about["attempt"]] if "attempt" in about else "")

    def _label(self, row: Row) -> tuple[str, str]:
        """What the row answers, and the words after that."""
        named = [question_label(typed_text(row.cells[at])) for at in self.naming]
        labels = [label for label in named if label]
        # A title such as `Question 3` may stand before a text that starts with `1c`.
        known = [label for label in labels if label[0] in self.parts]
        return next(iter(known + labels), (typed_text(row.cells[self.naming[0]]), ""))

    def _is_code(self, row: Row, label: str, text: str) -> bool:
        if label in self.parts:
            return False
        return is_paper_code(text) or any("code" in roles([typed_text(row.cells[at])]) for at in self.naming)

    def _column_typed_in(self) -> int:
        """Of a short answer's two cells, the key's is the same for all, and the student's is not."""
        if (match_at := self.match_at) is None:
            return self.answer_at
        pairs = {(row.cells[self.answer_at], row.cells[match_at]) for row in self.table.rows}
        options = ("", brightspace.CHOSEN, brightspace.NOT_CHOSEN)
        pairs = {(answer, match) for answer, match in pairs if answer and match.lower() not in options}
        if all(answer == match for answer, match in pairs):
            return self.answer_at
        answers, matches = map(set, zip(*pairs, strict=True))
        at = match_at if len(matches) > len(answers) else self.answer_at
        note = (
            f"{self.table.path.name}: where '{self.table.header[self.answer_at]}' and '{self.table.header[match_at]}' "
            f"differ, '{self.table.header[at]}' was taken as the student's. If that is wrong, empty that column."
        )
        self.reviews.append(Review("", "", "column guessed", note))
        return at

    def _text(self, row: Row) -> str:
        answer = row.cells[self.answer_at]
        match = "" if self.match_at is None else row.cells[self.match_at]
        if match.lower() == brightspace.NOT_CHOSEN:
            return ""
        if match and match.lower() != brightspace.CHOSEN and (self.typed_at == self.match_at or not answer):
            return typed_text(match)
        return typed_text(answer)

    def _typed(self, row: Row, text: str, words: str) -> Typed:
        spelt = "" if self.unit_at is None else row.cells[self.unit_at]
        if not spelt.strip("-"):
            units, sure = named_units(words)
            return Typed(text, units[0] if sure else None)
        try:
            return Typed(text, unit(spelt))
        except InputError:
            return Typed(text if is_blank(text) else f"{text} {spelt}")


def _add(answers: dict[str, Typed], more: dict[str, Typed]) -> None:
    """Two answers to one part stay together, and so come up for review."""
    for label, typed in more.items():
        earlier = answers.get(label, Typed())
        if is_blank(earlier.text):
            answers[label] = typed
        elif not is_blank(typed.text) and typed.text != earlier.text:
            answers[label] = Typed(f"{earlier.text}; {typed.text}")
