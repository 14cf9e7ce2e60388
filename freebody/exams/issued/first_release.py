"""Folders with a key of format 1, which does not record what the lecturer wrote.

Whether that has been edited since is found out once, from the key and from the words on the papers.
"""

import re
import unicodedata
from collections.abc import Iterable
from fractions import Fraction
from pathlib import Path

from freebody.exams.dealing import draw_variant, is_dealt_from, numbered, seed_of, variant_key
from freebody.exams.exam_file import Exam, Slot
from freebody.exams.issued.changes import changes
from freebody.exams.issued.folder import Issued, StudentFiles
from freebody.exams.issued.inputs import inputs_of
from freebody.exams.issued.replay import in_unit, with_issued_symbols
from freebody.keys.model import Engine, Inputs, PartKey, StudentKey, VariantKey
from freebody.problems.drawing.ranges import fixed
from freebody.problems.generator import Generator
from freebody.problems.pages.blocks import Paragraph
from freebody.problems.tolerance import WIDEST
from freebody.problems.variant import Variant
from freebody.quantities.units import unit
from freebody.render.documents import Layout
from freebody.render.pdf.text import font_names, text_of

# Stands for the digest of something that has been edited.
EDITED = "edited"
# Reading a paper is slow, and an edit of words shows on any paper that has them.
_PAPERS_READ = 3
_NOT_PRINTED_AS_TYPED = re.compile(r"(?<!\\)\$\$.+?\$\$|(?<!\\)\$.+?(?<!\\)\$|^\s*\d+[.)]\s", re.DOTALL | re.MULTILINE)


def presumed_inputs(exam: Exam, issued: Issued, *, with_draws: bool = True) -> Inputs:
    """The present inputs, with `EDITED` in place of those that the issued papers cannot have come from."""
    students = [packed.whole() for packed in issued.students.values()]
    papers = [path for student in students if (path := _paper(issued.folder, student)).is_file()]
    now = inputs_of(exam, _engine(papers[0]) if papers else "embedded")
    if len(students[0].problems) != len(exam.slots):
        return Inputs(draws=[EDITED] * len(students[0].problems), marks=EDITED, pages=EDITED, engine=now.engine)
    stands = is_dealt_from(exam.seed, students[0].id, students[0].code) and issued.head.units == exam.table.units
    draws = [
        digest if with_draws and stands and _draws_stand(exam, slot, issued, students) else EDITED
        for slot, digest in zip(exam.slots, now.draws, strict=True)
    ]
    marks = now.marks if _marks_stand(exam, issued, students[0]) else EDITED
    pages = now.pages if _pages_stand(exam, issued, papers[:1]) else EDITED
    return Inputs(draws=draws, marks=marks, pages=pages, engine=now.engine)


def is_reworded(variant: Variant, folder: Path, student: StudentKey) -> bool:
    """Whether the statement of a lecturer's own problem has words that the student's paper lacks."""
    paper = _paper(folder, student)
    if variant.origin.is_built_in or not paper.is_file():
        return False
    return not _prints(paper, [block.markdown for block in variant.page.statement if isinstance(block, Paragraph)])


def _paper(folder: Path, student: StudentKey) -> Path:
    return folder / StudentFiles(student).pdf("paper")


def _engine(paper: Path) -> Engine:
    return "latex" if any("LMRoman" in name for name in font_names(paper)) else "embedded"


def _draws_stand(exam: Exam, slot: Slot, issued: Issued, students: list[StudentKey]) -> bool:
    papers_read: dict[str, int] = {}
    for student in students:
        old = student.problems[slot.number - 1]
        generator = slot.generator(old.generator)
        if generator is None:
            return False
        # A revision fixes the draws without pins. With pins, a later release may choose among them otherwise.
        if generator.is_built_in and (generator.revision != old.revision or slot.pins):
            if not _fits_pins(old, slot, generator, exam):
                return False
            continue
        variant = draw_variant(exam, slot, student.id, old.turn)
        if generator.is_built_in:
            if variant.fingerprint != old.fingerprint:
                return False
            continue
        variant = with_issued_symbols(variant, old, seed_of(exam, slot, student.id, old.turn), slot.pins)
        new = variant_key(numbered(slot, variant), old.turn, Fraction(issued.head.grading.tolerance))
        if changes(old, _with_issued_limits(new, old)):
            return False
        papers_read[generator.id] = papers_read.get(generator.id, 0) + 1
        if papers_read[generator.id] <= _PAPERS_READ and is_reworded(variant, issued.folder, student):
            return False
    return True


def _with_issued_limits(new: VariantKey, old: VariantKey) -> VariantKey:
    """Unless a part has a tolerance of its own, its limits come from steps that a later release may work otherwise."""
    parts = [
        now.model_copy(update={"low": was.low, "high": was.high, "tolerance": was.tolerance})
        if _own_tolerance(was) == _own_tolerance(now)
        else now
        for was, now in zip(old.parts, new.parts, strict=False)
    ]
    return new.model_copy(update={"parts": parts + new.parts[len(parts) :]})


def _own_tolerance(part: PartKey) -> tuple[str | None, str | None]:
    """The share and the amount that the lecturer set. Freebody itself sets the widest where rounding needs more."""
    is_widened = part.tolerance is not None and Fraction(part.tolerance) == WIDEST <= Fraction(part.needs)
    return None if is_widened else part.tolerance, part.absolute


def _fits_pins(old: VariantKey, slot: Slot, generator: Generator, exam: Exam) -> bool:
    """The old draw cannot be repeated, but its values must be those that are set."""
    for name, pin in slot.pins.items():
        if name in old.choices:
            allowed = [pin] if isinstance(pin, str) else [str(pin[i]) for i in range(min(pin.count, 1000))]
            if old.choices[name] not in allowed:
                return False
        elif name in old.given:
            values = fixed(pin) if isinstance(pin, str) else pin
            sample = generator.variant("units", exam.table.units, slot.pins) if values.unit is None else None
            shown_in = sample.variables[name].unit if sample else values.unit or unit("")
            if values.place_of(in_unit(Fraction(old.given[name]), shown_in)) is None:
                return False
        else:
            return False
    return True


def _marks_stand(exam: Exam, issued: Issued, student: StudentKey) -> bool:
    for slot, problem in zip(exam.slots, student.problems, strict=True):
        points = slot.points
        if points is None:
            sample = slot.generators[0].variant("points", exam.table.units, slot.pins, exam.tolerance)
            points = sum((part.weight for part in sample.parts), Fraction(0))
        if points != sum(Fraction(part.points) for part in problem.parts):
            return False
    return exam.tolerance == Fraction(issued.head.grading.tolerance)


def _pages_stand(exam: Exam, issued: Issued, papers: list[Path]) -> bool:
    front, head = exam.front, issued.head
    recorded = head.title, head.course, head.date, head.decimal, head.paper
    if (front.title, front.course, front.date, front.decimal, front.paper) != recorded or front.layout != Layout():
        return False
    for paper in papers:
        if bool(front.formulas) != _prints(paper, ["Formulas:"], exactly=True):
            return False
        # A cover of the course's own need not print these.
        words = [front.duration, front.examiner, ", ".join(front.allowed), front.instructions_markdown]
        if not any(exam.templates.glob("cover.*")) and not _prints(paper, words):
            return False
    return True


def _prints(paper: Path, texts: Iterable[str], *, exactly: bool = False) -> bool:
    """Whether the paper has all the words of these texts. One that cannot be read is taken to have them."""
    printed = text_of(paper)
    if printed is None:
        return True
    if exactly:
        return all(text in "".join(printed.split()) for text in texts)
    letters = _letters(printed)
    return all(_letters(piece) in letters for text in texts for piece in _NOT_PRINTED_AS_TYPED.split(text))


def _letters(text: str) -> str:
    """Spaces, hyphens, accents and other scripts do not come out of a PDF as they went in."""
    return re.sub(r"[^A-Za-z0-9]", "", unicodedata.normalize("NFKD", text))
