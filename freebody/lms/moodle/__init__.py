"""Moodle: its list of participants, a quiz's Responses report, its grades and worksheets, and Moodle XML."""

import re
from collections.abc import Mapping
from typing import TYPE_CHECKING, ClassVar

from freebody.lms.system import (
    AnswerLayout,
    GradebookLayout,
    LearningSystem,
    Problems,
    QuestionExport,
    SheetExport,
    StudentColumns,
)
from freebody.tables.table import Table

if TYPE_CHECKING:
    from freebody.keys.model import Grading
    from freebody.lms.quizzes.answer_sheet import AnswerSheet
    from freebody.render.documents import Front

# The words round a cloze field's number: `part 1:`, `partie 1 :`, `子问题 1：`, `1. zatia:`.
_FIRST_FIELD = re.compile(r"([^\d:：;=]{0,30})1([^\d:：;=]{0,30})[:：]")
_PARTICIPANT = re.compile(r"(\D+)\d+")


class _Students(StudentColumns):
    names: ClassVar[Mapping[str, str]] = {"id": "idnumber", "time": "completed"}


class _Answers(AnswerLayout):
    """A column `Response 2` has cells like `part 1: 12.5; part 2: 3.4e-3`."""

    own_headers = r"started(on)?|duration|timetaken|grade\d*|groups?|institution|department|rightanswer\d+"
    unfinished = ("in progress", "overdue", "never submitted")
    not_attempted = ("-",)

    def named_fields(self, text: str) -> list[str] | None:
        """The words are in each student's own language, so they are taken from the cell's first field."""
        first = _FIRST_FIELD.match(text)
        if first is None or not any(map(str.isalpha, first[0])):
            return None
        before, after = (re.escape(words.strip()) for words in first.groups())
        fields = re.split(rf"[;；] ?{before} ?\d+ ?{after} ?[:：]", text[first.end() :], flags=re.IGNORECASE)
        # Alone, `1 kN: tension` is an answer.
        if len(fields) == 1 and len(first[1].strip()) < 2 and not first[2].startswith((". ", "-")):
            return None
        return [field.strip() for field in fields]


class _Gradebook(GradebookLayout):
    """An item's header is like `Quiz: Exam 1 (Real)` or `Aufgabe: Klausur (Punkte)`, and states no maximum.

    An assignment's grading worksheet has one column of marks, and their maximum in the next.
    """

    item_header = r"(?:[^:：]*[:：] ?)?(.+?) ?[(（][^()（）\d]+[)）]"

    def recognises(self, table: Table) -> bool:
        return self.only_item(table) is not None

    def only_item(self, table: Table) -> int | None:
        if table.find("Maximum Grade") is not None:
            return table.find("Grade")
        # In any language, the rows start like `Participant 7`.
        words = {match[1] if (match := _PARTICIPANT.fullmatch(cell)) else "" for cell in table.sample(0)}
        if len(words) != 1 or len(words.pop()) < 3:
            return None
        for at in range(2, len(table.header) - 1):
            maxima, editable = {row.cells[at] for row in table.rows}, table.rows[0].cells[at + 1]
            if len(maxima) == 1 and re.fullmatch(r"\d+[.,]\d\d+", maxima.pop()) and editable[:1].isalpha():
                return at - 1
        return None

    def maximum(self, table: Table, at: int) -> str | None:
        if at != self.only_item(table):
            return None
        named = table.find("Maximum Grade")
        return next(iter(table.sample(at + 1 if named is None else named)), None)


def _write_questions(front: "Front", problems: Problems, grading: "Grading", warnings: list[str]) -> bytes:
    from freebody.lms.moodle.question_xml import moodle_xml

    return moodle_xml(front, problems, grading, warnings)


def _write_sheet(sheet: "AnswerSheet") -> bytes:
    from freebody.lms.moodle.answer_quiz import answer_quiz

    return answer_quiz(sheet)


MOODLE = LearningSystem(
    "Moodle",
    students=_Students(),
    answers=_Answers(),
    gradebook=_Gradebook(),
    questions=QuestionExport(
        _write_questions,
        ".xml",
        "in the question bank, import it as Moodle XML; then give a quiz one random question of each category",
        SheetExport(
            _write_sheet,
            (
                "In the question bank, import it as Moodle XML.",
                "Make a quiz of its questions alone, in the order of their names, and do not shuffle them.",
                "Set the quiz's maximum grade to 0. Under 'Review options', untick all but 'The attempt': "
                "Moodle calls every answer right, and Freebody does the marking.",
                "Set when the quiz opens and closes, and have open attempts submitted automatically. That does not "
                "hide the papers, nor does 'Allow submissions from': give their assignment 'Restrict access' by date.",
                "Afterwards, under Results, Responses, download the table, and give it to `freebody grade` as it is.",
            ),
        ),
    ),
)
