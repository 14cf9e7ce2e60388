"""Writing the files of the whole class into the staging folder."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

from freebody.exams.building import class_files
from freebody.exams.exam_file import Exam
from freebody.exams.issued.folder import StudentFiles
from freebody.keys.boxes import BOXES, boxes_csv
from freebody.keys.model import Key
from freebody.keys.packed import Packed
from freebody.keys.store import write_key
from freebody.render.pdf.files import join_pdfs

_SHEETS = {"answer-sheet.csv": class_files.answer_sheet, "answer-sheet.xlsx": class_files.answer_workbook}


@contextmanager
def stage_keys(staging: Path, head: Key, students: Sequence[Packed], exam: Exam) -> Iterator[None]:
    """The key as JSON, as a table and as pages. The pages are set while the body of the `with` runs."""
    # The PDF engine releases the interpreter, so a thread does it at no cost.
    with ThreadPoolExecutor(1) as aside:
        pages = aside.submit(list, class_files.key_pages(students, exam))
        write_key(staging, head, students)
        table = class_files.key_csv(students, with_versions=head.versions is not None)
        (staging / "keys/key.csv").write_bytes(table)
        if head.scan:
            (staging / BOXES).write_bytes(boxes_csv(packed.student for packed in students))
        yield
        with (staging / "keys/key.pdf").open("wb") as file:
            join_pdfs(pages.result(), file)


def stage_for_printing(staging: Path, folder: Path, students: Sequence[Packed]) -> None:
    """The blank answer sheets, and all papers in one file. A paper that is not staged is taken from the folder."""
    for name, make in _SHEETS.items():
        (staging / name).write_bytes(make(students))
    names = [StudentFiles(packed.student).pdf("paper") for packed in students]
    with (staging / "print.pdf").open("wb") as file:
        join_pdfs([(staging if (staging / name).exists() else folder) / name for name in names], file, duplex=True)


def typed_in_sheets(folder: Path, students: Sequence[Packed]) -> list[str]:
    """The answer sheets that are no longer as they were written for these students."""
    return [
        name
        for name, make in _SHEETS.items()
        if (folder / name).is_file() and (folder / name).read_bytes() != make(students)
    ]
