"""An exam or a bank as questions for a learning system."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from os import PathLike
from pathlib import Path
from typing import Literal

from freebody.courses.banks import find_bank
from freebody.errors import InputError
from freebody.exams.arguments import require_count, require_one_of
from freebody.exams.dealing import numbered
from freebody.exams.exam_file import Exam, Slot, read_exam
from freebody.lms.quizzes.versions import Version
from freebody.lms.systems import QUESTION_EXPORTS
from freebody.practice_sets.answer_sheet import answer_sheet_of
from freebody.practice_sets.unused_variants import courses_of_bank, issued_fingerprints, slot_warnings, unused_variants
from freebody.problems.answer_key import part_keys
from freebody.progress import Progress, no_progress
from freebody.tables.files import write_whole


@dataclass(frozen=True)
class Exported:
    """The warnings name all that the learning system could not express. `steps` say what to do with the file."""

    file: Path
    problems: int
    warnings: list[str]
    steps: list[str]


def export(
    source: str | PathLike[str],
    *,
    to: Literal["moodle", "canvas"],
    out: str | PathLike[str],
    variants: int = 10,
    answer_sheet: bool = False,
    language: str | None = None,
    progress: Progress = no_progress,
) -> Exported:
    """Write so many variants of each problem of an exam file or a bank as Moodle XML or a Canvas QTI zip.

    With `answer_sheet`, write the quiz that collects typed answers to the papers. `source` may then be a built folder.
    `language` overrules that of the exam or the bank.
    """
    require_one_of("to", to, QUESTION_EXPORTS)
    system = QUESTION_EXPORTS[to]
    require_count("variants", variants)
    if Path(out).suffix.lower() != system.ending:
        raise InputError(f"{out}: {to.title()} imports a {system.ending} file. Change the name's ending.")
    root = Path()
    if answer_sheet:
        if language:
            raise InputError("An answer sheet is in the language of its papers. Leave out --language.")
        sheet, remarks = answer_sheet_of(source, root, progress)
        write_whole(Path(out), system.answer_sheet.write(sheet))
        return Exported(Path(out), len(sheet.typed_problems), remarks, list(system.answer_sheet.steps))
    exam = read_exam(find_bank(str(source), root), language, root)
    warnings = list(exam.spoken.warnings)
    issued = issued_fingerprints(*courses_of_bank(str(source), root))
    drawn = (_versions(exam, slot, variants, issued, warnings) for slot in exam.slots)
    problems = [markable for versions in drawn if (markable := _markable(versions, to.title(), warnings))]
    if not problems:
        raise InputError(f"{source}: {to.title()} can mark no part, as all ask for formulas. Use `freebody build`.")

    grading, writing = exam.table.grading.as_key(), _with_progress(problems, progress)
    if Fraction(grading.follow_through) and any(len(versions[0].keys) > 1 for versions in problems):
        warnings.append(
            f"{to.title()} gives no follow-through: each answer is marked on its own, and the quiz says so."
        )
    content = system.write(exam.front, writing, grading, warnings)
    warnings += exam.spoken.lacking()
    write_whole(Path(out), content)
    return Exported(Path(out), len(problems), list(dict.fromkeys(warnings)), [system.next_step])


def _versions(exam: Exam, slot: Slot, count: int, issued: set[str], warnings: list[str]) -> list[Version]:
    seed, units = f"export\x1f{exam.table.seed or exam.written_title}\x1f{slot.identity}", exam.table.units
    drawn = unused_variants(slot, seed, units, exam.tolerance, count, issued)
    if not drawn:
        warnings.append(f"Problem {slot.number}: every variant is on a printed paper too, and this file solves them.")
        drawn = unused_variants(slot, seed, units, exam.tolerance, count)
    if len(drawn) < count:
        warnings.append(f"Problem {slot.number} has only {len(drawn)} of the {count} variants asked for.")
    warnings += slot_warnings(slot, drawn)
    problems = [numbered(slot, variant) for variant in drawn]
    return [Version(p, part_keys(p.variant, p.labels, p.points, exam.tolerance), slot.chapter) for p in problems]


def _markable(versions: list[Version], system: str, warnings: list[str]) -> list[Version]:
    for key in (key for version in versions for key in version.keys):
        if key.kind == "formula":
            warnings.append(f"Part {key.label} asks for a formula, which {system} cannot mark; it earns nothing there.")
        if key.kind == "hand":
            warnings.append(
                f"Part {key.label} is for a person to mark, so it is an essay question with numbers of its own. "
                f"Mark it in {system}, which shows you the model answer."
            )
        if key.figures:
            warnings.append(f"{system} accepts part {key.label} rounded as asked, but does not count its figures.")
    markable = [version for version in versions if any(key.kind != "formula" for key in version.keys)]
    if len(markable) < len(versions):
        warnings.append(f"Problem {versions[0].problem.number}: variants that ask only for formulas are left out.")
    return markable


def _with_progress(problems: list[list[Version]], progress: Progress) -> Iterator[list[Version]]:
    for done, versions in enumerate(problems):
        progress("Writing questions", done, len(problems))
        yield versions
