"""One student's key, paper and solution. This is the work that a build shares among processes."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from freebody.exams.exam_file import read_exam
from freebody.exams.variants import draw_variant, numbered, variant_key
from freebody.keys.model import StudentKey
from freebody.render.documents import Sheet
from freebody.render.typst_engine import compile_typst
from freebody.render.typst_writer import TypstWriter


@dataclass(frozen=True)
class Order:
    """A student, still without problems, and the turn of each problem to draw."""

    student: StudentKey
    turns: tuple[str, ...]


def student_files(student: StudentKey, tex: bool) -> list[str]:
    """From the build's folder."""
    stem = student.file
    sources = [f"keys/tex/{stem}-paper.tex", f"keys/tex/{stem}-solution.tex"] if tex else []
    return [f"papers/{stem}.pdf", f"keys/solutions/{stem}.pdf", *sources]


class Press:
    """Makes students' files under `folder`."""

    def __init__(self, exam_path: Path, folder: Path, engine: str, tex: bool) -> None:
        self.exam, self.folder, self.engine, self.tex = read_exam(exam_path), folder, engine, tex
        self.typst = TypstWriter(self.exam.table.decimal, self.exam.templates)

    def __call__(self, orders: Sequence[Order]) -> list[StudentKey]:
        return [self.make(order) for order in orders]

    def make(self, order: Order) -> StudentKey:
        exam, student = self.exam, order.student
        draws = list(zip(exam.slots, order.turns, strict=True))
        problems = [numbered(slot, draw_variant(exam, slot, student.id, turn)) for slot, turn in draws]
        sheet = Sheet(problems, student.name, student.id, student.code)
        for name, file in zip(("paper", "solution"), student_files(student, tex=False), strict=True):
            source = self.typst.document(name, front=exam.front, sheet=sheet)
            (self.folder / file).write_bytes(compile_typst(source))
        keys = [variant_key(p, turn, exam.tolerance) for p, turn in zip(problems, order.turns, strict=True)]
        return student.model_copy(update={"problems": keys})
