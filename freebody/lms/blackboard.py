"""Blackboard: its Grade Center export, which is the class list too, and a test's downloaded results."""

import re

from freebody.lms.system import AnswerLayout, GradebookLayout, LearningSystem
from freebody.tables.table import Table

_ITEM_NUMBER = re.compile(r"\] ?\|\d+$")


class _Answers(AnswerLayout):
    """A question has the columns `Question ID 1, Question 1, Answer 1` and its points, or else a row of its own."""

    def means_no_answer(self, cell: str) -> bool:
        """`<Unanswered>`, in any language. HTML's tags are in lower case, or else wholly in capitals."""
        return bool(re.fullmatch(r"<(?![a-z]|[A-Z]+>)[^\W\d_][^<>=\d]{1,40}>", cell))


class _Gradebook(GradebookLayout):
    """An item's header is like `Quiz 1 [Total Pts: 10 Score] |51772`."""

    item_header = r"(.*) \[(?:Total Pts:.*|[^\[\]]*\] ?\|\d+)"
    maximum_in_header = r"\[(?:Total Pts|[^\[\]:：]*(?=[^\[\]]*\] ?\|\d+$)) ?[:：]\D*(\d+(?:[.,]\d+)?)"
    # A column without Blackboard's number would become a text item that no total can use.
    takes_new_columns = False
    quotes_every_cell = True

    def recognises(self, table: Table) -> bool:
        has_items = any("[Total Pts:" in name or _ITEM_NUMBER.search(name) for name in table.header)
        return has_items or table.find("Last Access") is not None


BLACKBOARD = LearningSystem("Blackboard", answers=_Answers(), gradebook=_Gradebook())
