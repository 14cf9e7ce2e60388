"""Giving a student's typeset paper its codes, and noting where its boxes are."""

from collections.abc import Sequence
from math import dist

from freebody.errors import InputError
from freebody.exams.dealing import code_seed
from freebody.exams.exam_file import Exam
from freebody.keys.model import Printed, StudentKey
from freebody.keys.page_codes import INSET, QUIET, SIZE, PageCode, exam_tag, paper_tag
from freebody.render.pdf.stamping import MarkedPaper, inked_corner

_OR_WITHOUT = "Or set scan = false, and type the answers in."
_UNNOTICED_SHIFT = 0.25  # mm


def tag_of(exam: Exam) -> str:
    return exam_tag(code_seed(exam.seed, exam.chapter))


def with_codes(exam: Exam, student: StudentKey, source: bytes, scale: float) -> tuple[bytes, Printed]:
    """The finished paper of a student who has their problems. `scale` is as for a `MarkedPaper`.

    `student.printed` tells how the paper was printed before, if it was.
    """
    paper = MarkedPaper(source, scale)
    labels = [part.label for part in student.parts]
    if len(paper.places) != len(labels):
        raise InputError(
            f"{exam.templates}: with scan = true each part needs one box that can be found, but a paper with "
            f"{len(labels)} parts has {len(paper.places)}. Copy your changes into this release's paper, problem and "
            f"style templates. {_OR_WITHOUT}",
            kind="typesetting",
        )
    if not paper.has_one_size:
        raise InputError(
            f"{exam.templates}: with scan = true all pages of a paper need the same size. {_OR_WITHOUT}",
            kind="typesetting",
        )
    boxes = [(label, *place) for label, place in zip(labels, paper.places, strict=True)]
    if student.printed and _is_in_place(boxes, student.printed):
        # Composed or set whole, a paper differs by a hair. The pages printed before must keep their tag.
        boxes = list(student.printed.boxes)
    tag = paper_tag(student.problems, [paper.pages, paper.width, paper.height, boxes])
    printed = Printed(tag=tag, pages=paper.pages, width=paper.width, height=paper.height, boxes=boxes)
    of_exam = tag_of(exam)
    return paper.stamped(lambda page, corner: PageCode(of_exam, student.code, tag, page, corner).text), printed


def _is_in_place(boxes: Sequence[tuple[str, int, float, float, float, float]], before: Printed) -> bool:
    return len(boxes) == len(before.boxes) and all(
        new[:2] == old[:2] and dist(new[2:], old[2:]) < _UNNOTICED_SHIFT
        for new, old in zip(boxes, before.boxes, strict=True)
    )


def require_free_corners(exam: Exam, source: bytes, pages: int) -> None:
    """A course's own templates may print where the codes go."""
    if found := inked_corner(source, pages):
        page, corner = found
        raise InputError(
            f"{exam.templates}: page {page} has something in its {corner.name.lower().replace('_', ' ')} corner, where "
            f"scan = true prints a code. Keep a square of {INSET + SIZE + QUIET + 0.5:.0f} mm white in each corner. "
            f"{_OR_WITHOUT}",
            kind="typesetting",
        )
