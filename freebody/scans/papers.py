"""What reading needs to know of the papers: their codes, their blank pages and their boxes, but no answer."""

from pathlib import Path
from string import ascii_uppercase

from freebody.errors import InputError
from freebody.graders.pile.store import Pile
from freebody.keys.boxes import Box, boxes_of
from freebody.keys.model import Key, PartKey, Printed, StudentKey
from freebody.keys.store import paper_path
from freebody.scans.pages.grey import Array
from freebody.scans.pages.loading import blank_page


class BlankPaper:
    """It is small, as every worker holds the whole class's."""

    def __init__(self, folder: Path, student: StudentKey) -> None:
        if student.printed is None:
            raise InputError(f"The paper of {student.id} has no codes. Type its answers in, with `freebody mark`.")
        self.student = student.model_copy(update={"problems": []})
        self.printed: Printed = student.printed
        self.file = str(paper_path(folder, student))
        self._asks = " ".join(_asks(part) for part in student.parts)

    def boxes_on(self, page: int) -> dict[Box, str]:
        """Each with what it asks for: `number`, `formula`, `hand`, or the letters of a choice."""
        boxes = zip(boxes_of(self.student).values(), self._asks.split(), strict=True)
        return {box: asks for box, asks in boxes if box.page == page}

    def blank(self, page: int) -> Array:
        return blank_page(Path(self.file), page, self.printed.width, self.printed.height)


def _asks(part: PartKey) -> str:
    return ascii_uppercase[: len(part.options)] if part.kind == "choice" else part.kind


def without_answers(pile: Pile) -> tuple[Key, dict[str, BlankPaper]]:
    """The key without its problems, and the papers that have codes by their ids."""
    key = pile.key
    papers = {one.id: BlankPaper(pile.folder, pile.whole(one.id)) for one in key.students if one.printed}
    for paper in papers.values():
        if not Path(paper.file).is_file():
            raise InputError(f"{paper.file} is missing. Run `freebody build` again, which restores it.")
    return key.model_copy(update={"students": [paper.student for paper in papers.values()]}), papers
