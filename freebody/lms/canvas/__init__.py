"""Canvas: its gradebook, which is the class list too, a quiz's Student Analysis report, and QTI packages."""

import re
from collections.abc import Mapping, Sequence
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
from freebody.tables.table import Row, Table, folded

if TYPE_CHECKING:
    from freebody.keys.model import Grading
    from freebody.lms.quizzes.answer_sheet import AnswerSheet
    from freebody.render.documents import Front

_MAXIMA_ROW = "Points Possible"
_QUESTION_NUMBER = re.compile(r"\d+: ")
_TOTAL = re.compile(r"(Final|Current|Override) (Score|Grade|Points)")


def _is_from_canvas(table: Table) -> bool:
    names = [folded(name) for name in table.header]
    opens_as_gradebook = names[:2] == ["student", "id"] or names[:3] == ["lastname", "firstname", "id"]
    if opens_as_gradebook and "section" in names:
        return True
    return not {"sisuserid", "sisloginid", "sisid", "sectionid"}.isdisjoint(names)


def _is_indented(row: Row) -> bool:
    """As the row of maxima is, in any language."""
    return row.raw[0].startswith("    ")


def _is_maxima(row: Row) -> bool:
    return row.cells[0] == _MAXIMA_ROW or (_is_indented(row) and not any(row.cells[1:2]))


class _Students(StudentColumns):
    names: ClassVar[Mapping[str, str]] = {"id": "sisuserid sisid", "username": "sisloginid"}
    has_own_ids = True

    def recognises(self, table: Table) -> bool:
        return _is_from_canvas(table)

    def is_no_student(self, row: Row, identities: Mapping[str, str], name: str) -> bool:
        """The gradebook has rows of settings, and a test student whose login is 40 hexadecimal digits."""
        if not any(identities.values()):
            return name.casefold() in ("", _MAXIMA_ROW.casefold()) or "(read only)" in row.cells or _is_indented(row)
        if identities.get("id"):
            return False
        if login := identities.get("username"):
            return bool(re.fullmatch(r"[0-9a-f]{40}", login))
        return folded(name) in ("studenttest", "teststudent")


class _Answers(AnswerLayout):
    """A question has two columns, headed `771001: its text` and by its points. Its blanks are joined by commas.

    In New Quizzes it has five: `ItemID, ItemType`, its text, `EarnedPoints, Status`.
    """

    own_headers = (
        r"section\w*|rootaccount|n(umberof)?(in)?correct|noresponse|pointspossible|item(id|type)|earnedpoints"
        r"|overall(score|points)|elapsedtime"
    )

    def is_own_column(self, header: Sequence[str], at: int) -> bool:
        if at and _QUESTION_NUMBER.match(header[at - 1]) and re.fullmatch(r"[\d.,]+", header[at]):
            return True
        return super().is_own_column(header, at)

    def question_text(self, header: str) -> str | None:
        number = _QUESTION_NUMBER.match(header)
        return header[number.end() :] if number else None

    def joins_with_commas(self, header: Sequence[str], at: int) -> bool:
        return bool(_QUESTION_NUMBER.match(header[at])) or (at > 0 and folded(header[at - 1]) == "itemtype")

    def own_by_shape(self, table: Table) -> set[int]:
        """A Student Analysis report has only its own columns before the first question and after the last."""
        header = table.header
        points = [at for at in range(1, len(header)) if _QUESTION_NUMBER.match(header[at - 1])]
        if not points or not all(re.fullmatch(r"[\d.,]+", header[at]) for at in points):
            return set()
        outside = [*range(points[0] - 1), *range(points[-1] + 1, len(header))]
        return {at for at in outside if not re.search(r"\d", header[at])}


class _Gradebook(GradebookLayout):
    """An item's header is like `Quiz 1 (12345)`, and a row below the header has the maxima."""

    item_header = r"(.*) \(\d+\)"

    def recognises(self, table: Table) -> bool:
        return _is_from_canvas(table)

    def maximum(self, table: Table, at: int) -> str | None:
        return next((row.cells[at] for row in table.rows if _is_maxima(row)), None)

    def new_column(self, table: Table, title: str, maximum: str) -> tuple[int, list[str]]:
        return len(table.header), [title, *(maximum if _is_maxima(row) else "" for row in table.rows)]

    def ignores(self, header: str) -> bool:
        return bool(_TOTAL.search(header))


def _write_questions(front: "Front", problems: Problems, grading: "Grading", warnings: list[str]) -> bytes:
    from freebody.lms.canvas.qti import canvas_zip

    content = canvas_zip(front, problems, warnings)
    if any(share != "0" for share in grading.credit.values()):
        warnings.append("Canvas gives no partial credit, so [grading] credit is not carried over.")
    return content


def _write_sheet(sheet: "AnswerSheet") -> bytes:
    from freebody.lms.canvas.answer_quiz import answer_quiz

    return answer_quiz(sheet)


CANVAS = LearningSystem(
    "Canvas",
    students=_Students(),
    answers=_Answers(),
    gradebook=_Gradebook(),
    questions=QuestionExport(
        _write_questions,
        ".zip",
        "under Settings, Import Course Content, import it as a QTI .zip file; then preview each quiz",
        SheetExport(
            _write_sheet,
            (
                "Under Settings, Import Course Content, import it as a QTI .zip file, as a Classic Quiz.",
                "Leave it worth 0 points, with students' responses hidden: Canvas calls every answer wrong, "
                "and Freebody does the marking.",
                "Set when it is available, and publish it. That does not hide the papers: a student can open one as "
                "soon as you send or post it, so do that at the start.",
                "Afterwards, under Quiz Statistics, download the Student Analysis, and give it to `freebody grade` "
                "as it is.",
            ),
        ),
    ),
)
