"""What a learning system's module can say about its files.

Each base class describes a plain table, and a system overrides what it does otherwise. Grading imports every
system, so one imports its writer of questions only when that is called.
"""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, ClassVar

from freebody.tables.table import Row, Table, folded

if TYPE_CHECKING:
    from freebody.keys.model import Grading
    from freebody.lms.quizzes.answer_sheet import AnswerSheet
    from freebody.lms.quizzes.versions import Version
    from freebody.render.documents import Front

# For each problem, its variants.
Problems = Iterable[Sequence["Version"]]


class StudentColumns:
    """How a system's tables, from class lists to answers, say whom a row is about and when it was sent."""

    # By role, the headers that are the system's own, as `folded` spells them. `columns` has the everyday ones.
    names: ClassVar[Mapping[str, str]] = {}
    # What it writes before an id, and in place of someone unknown.
    id_prefix = ""
    nobody: tuple[str, ...] = ()
    # Whether a column `ID` is the system's number for a student, not the institution's.
    has_own_ids = False

    def recognises(self, table: Table) -> bool:
        return False

    def is_no_student(self, row: Row, identities: Mapping[str, str], name: str) -> bool:
        """Whether the row is about nobody in the class. `identities` are its ids and addresses, by role."""
        return False

    def counts_responses(self, table: Table, at: int) -> bool:
        """Whether a column `ID` only numbers the rows."""
        return False


class AnswerLayout:
    """How a system exports the answers to a quiz. People edit such files, so this is tried on every table."""

    # A pattern for the headers of columns that hold no answers, as `folded` spells them.
    own_headers = ""
    # In lower case, the statuses of an attempt that was not handed in, and of a student who made none.
    unfinished: tuple[str, ...] = ()
    not_attempted: tuple[str, ...] = ()

    def is_own_column(self, header: Sequence[str], at: int) -> bool:
        """Whether the system added this column, so that it holds no answers."""
        return bool(self.own_headers and re.fullmatch(self.own_headers, folded(header[at])))

    def is_remark(self, header: str) -> bool:
        """Whether this heads a score or feedback beside a question, and repeats that question's words."""
        return False

    def own_by_shape(self, table: Table) -> set[int]:
        """The columns that the system added, where their shape shows it in any language."""
        return set()

    def question_text(self, header: str) -> str | None:
        """The lecturer's words in a header that the system has added to."""
        return None

    def joins_with_commas(self, header: Sequence[str], at: int) -> bool:
        """Whether the column may hold a whole problem, with commas between its answers."""
        return False

    def means_no_answer(self, cell: str) -> bool:
        """Whether the system writes this for a question that was left out."""
        return False

    def named_fields(self, text: str) -> list[str] | None:
        """The answers in a cell that the system has joined from several and numbered."""
        return None


class GradebookLayout:
    """How a system exports its gradebook, and what it needs to take the file back."""

    # A pattern for a graded item's header, whose group is the item's title.
    item_header = ""
    # Where a header states its item's greatest mark: a pattern whose group is that.
    maximum_in_header = ""
    # Whether an upload can make a new item.
    takes_new_columns = True
    quotes_every_cell = False
    # The roles of the columns that an upload must not have.
    refused_roles: tuple[str, ...] = ()

    def recognises(self, table: Table) -> bool:
        return False

    def only_item(self, table: Table) -> int | None:
        """The column of marks, if the export is that of a single item."""
        return None

    def maximum(self, table: Table, at: int) -> str | None:
        """The item's greatest mark as the export spells it, if it does."""
        stated = re.search(self.maximum_in_header, table.header[at]) if self.maximum_in_header else None
        return stated[1] if stated else None

    def new_column(self, table: Table, title: str, maximum: str) -> tuple[int, list[str]]:
        """The place of a new item's column, and its cells from the header down."""
        return len(table.header), [title, *[""] * len(table.rows)]

    def ignores(self, header: str) -> bool:
        """Whether an upload drops a column of this name."""
        return False


@dataclass(frozen=True)
class SheetExport:
    """How a system collects typed answers to papers. `steps` lead the lecturer from the file to its report."""

    write: Callable[["AnswerSheet"], bytes]
    steps: tuple[str, ...]


@dataclass(frozen=True)
class QuestionExport:
    """How a system imports questions.

    `write` makes the file, and adds to its list of warnings all that the system cannot express.
    `ending` is that of the file's name, and `next_step` tells the lecturer what to do with the file.
    """

    write: Callable[["Front", Problems, "Grading", list[str]], bytes]
    ending: str
    next_step: str
    answer_sheet: SheetExport


@dataclass(frozen=True)
class LearningSystem:
    """All that Freebody knows of one system."""

    name: str
    students: StudentColumns = field(default_factory=StudentColumns)
    answers: AnswerLayout = field(default_factory=AnswerLayout)
    gradebook: GradebookLayout = field(default_factory=GradebookLayout)
    questions: QuestionExport | None = None
