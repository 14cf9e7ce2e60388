"""Brightspace: its export of grades, which is the class list too, and a quiz's attempt details."""

from collections.abc import Mapping
from typing import ClassVar

from freebody.lms.system import GradebookLayout, LearningSystem, StudentColumns
from freebody.tables.table import Table

_END_OF_LINE = "End-of-Line Indicator"
# The attempt details have a row for each answer, and for each option of a choice.
QUESTION_TEXTS = ("Q Title", "Q Text")
QUESTION_NUMBER, ANSWER_MATCH = "Q #", "Answer Match"
CHOSEN, NOT_CHOSEN = "checked", "unchecked"


def _end_of_line(table: Table) -> int | None:
    last = len(table.header) - 1
    return last if set(table.sample(last)) == {"#"} else table.find(_END_OF_LINE)


class _Students(StudentColumns):
    names: ClassVar[Mapping[str, str]] = {"id": "orgdefinedid", "time": "attemptend"}
    id_prefix = "#"


class _Gradebook(GradebookLayout):
    """An item's header is like `Quiz 1 Points Grade <Numeric MaxPoints:28 Weight:10>`."""

    item_header = r"(.*) Points Grade(?: <.*)?"
    maximum_in_header = r"MaxPoints:(\d+(?:[.,]\d+)?)"
    refused_roles = ("first", "last", "name", "email")

    def recognises(self, table: Table) -> bool:
        return _end_of_line(table) is not None

    def new_column(self, table: Table, title: str, maximum: str) -> tuple[int, list[str]]:
        return _end_of_line(table) or len(table.header), [f"{title} Points Grade", *[""] * len(table.rows)]


BRIGHTSPACE = LearningSystem("Brightspace", students=_Students(), gradebook=_Gradebook())
