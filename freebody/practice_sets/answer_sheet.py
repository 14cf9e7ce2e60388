"""Which boxes an exam's answer sheet needs: those of the issued papers, or before a build those of sample draws."""

from collections.abc import Sequence
from os import PathLike
from pathlib import Path

from freebody.courses.banks import find_bank
from freebody.errors import InputError
from freebody.exams.dealing import in_slot, numbered
from freebody.exams.exam_file import Exam, Slot, read_exam
from freebody.exams.issued.seeds import builds_with_the_seed
from freebody.keys.model import Key, PartKey
from freebody.keys.store import key_path, read_key
from freebody.lms.quizzes.answer_sheet import AnswerSheet, fields_of
from freebody.problems.answer_key import part_keys
from freebody.progress import Progress

_SAMPLES = 16


def answer_sheet_of(source: str | PathLike[str], root: Path, progress: Progress) -> tuple[AnswerSheet, list[str]]:
    """Of an exam file or a built folder, and warnings."""
    warnings: list[str] = []
    if key_path(root / source).is_file():
        sheet = _of_papers(read_key(root / source))
    else:
        exam = read_exam(find_bank(str(source), root))
        key = _issued(exam, warnings)
        sheet = _of_papers(key) if key else _of_samples(exam, progress, warnings)
    if not sheet.typed_problems:
        raise InputError(f"{source}: a person marks every part, so there is nothing to type. Collect the papers.")
    if sheet.hand_labels:
        warnings.append(
            f"A person marks {', '.join(sheet.hand_labels)}, which the quiz does not collect. Have the papers handed "
            "in, and give the points with `freebody mark` or `freebody grade --overrides`."
        )
    return sheet, warnings


def _issued(exam: Exam, warnings: list[str]) -> Key | None:
    """The key of the one build of the whole exam within its course's folder."""
    root = exam.root.resolve()
    folders = builds_with_the_seed(exam, root / "build" / "other") if exam.table.seed else []
    keys = {folder: read_key(folder) for folder in folders if folder.is_relative_to(root)}
    keys = {folder: key for folder, key in keys.items() if key.chapter or key.title == exam.table.title}
    if not keys:
        return None
    sheets = [_of_papers(key) for key in keys.values()]
    if any(sheet != sheets[0] for sheet in sheets):
        raise InputError(
            f"{exam.path} was built into several folders, whose papers differ: {', '.join(map(str, keys))}. "
            "Name the one that the quiz is for, in place of the exam file."
        )
    folder, key = next(iter(keys.items()))
    if key.chapter:
        warnings.append(f"The quiz is for chapter {key.chapter}, as built in {folder}.")
    elif len(key.students[0].problems) != len(exam.slots):
        warnings.append(f"The quiz is for the papers in {folder}, which have other problems than {exam.path} now has.")
    return key


def _of_papers(key: Key) -> AnswerSheet:
    by_number = zip(*(student.problems for student in key.students), strict=True)
    problems = [fields_of([variant.parts for variant in variants]) for variants in by_number]
    has_nameless = any(student.id == student.code for student in key.students)
    return AnswerSheet(", ".join(filter(None, (key.course, key.title))), problems, has_nameless, key.spoken())


def _of_samples(exam: Exam, progress: Progress, warnings: list[str]) -> AnswerSheet:
    problems = []
    for done, slot in enumerate(exam.slots):
        progress("Drawing problems", done, len(exam.slots))
        problems.append(fields_of(_sampled_parts(exam, slot)))
    warnings.append(
        f"No papers were found beside {exam.path}, so the boxes follow sample draws, and the quiz asks for no paper "
        "code. With spares, papers without names or one chapter, build first and name that folder in its place."
    )
    return AnswerSheet(exam.front.running_title, problems, language=exam.language)


def _sampled_parts(exam: Exam, slot: Slot) -> Sequence[list[PartKey]]:
    with in_slot(exam, slot):
        problems = [
            numbered(slot, generator.variant(f"answer sheet\x1f{draw}", exam.table.units, slot.pins, exam.tolerance))
            for generator in slot.generators
            for draw in range(_SAMPLES)
        ]
    return [part_keys(one.variant, one.labels, one.points, exam.tolerance) for one in problems]
