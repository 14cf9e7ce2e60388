"""Correcting a key after the papers were issued."""

from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from freebody.errors import InputError
from freebody.exams.arguments import require_count
from freebody.exams.building.batches import in_batches
from freebody.exams.building.staged_files import stage_keys
from freebody.exams.chapters import default_folder, extent, read_chapter
from freebody.exams.conventions_table import what_changed
from freebody.exams.dealing import code_seed, is_dealt_from
from freebody.exams.exam_file import Exam
from freebody.exams.issued import first_release
from freebody.exams.issued.correcting import Correction, Corrector
from freebody.exams.issued.folder import KEY, Issued, read_issued, stage_backup
from freebody.exams.issued.inputs import inputs_of
from freebody.graders.kept import rules_in_force
from freebody.graders.pile.store import SCAN, Pile
from freebody.graders.pile.unseen import review_unseen
from freebody.keys.store import read_key
from freebody.progress import Progress, no_progress
from freebody.render.latex.engine import require_pdflatex
from freebody.tables.publishing import publish, staging_area


@dataclass(frozen=True)
class Rekeyed:
    """What `rekey` did, or in a dry run would do.

    `changed` has a line for each answer that differs, by student id. `backup` is the old key, if it was replaced.
    """

    folder: Path
    papers: int
    changed: dict[str, list[str]]
    backup: Path | None
    warnings: list[str]


def rekey(
    exam: str | PathLike[str],
    *,
    out: str | PathLike[str] | None = None,
    chapter: int | None = None,
    dry_run: bool = False,
    jobs: int | None = 1,
    progress: Progress = no_progress,
) -> Rekeyed:
    """Work the exam's problems again with the givens on each student's paper, for new keys and solutions.

    `out` is the folder that was built (`build` beside the exam, or the `chapter`'s). Its papers stay as they are,
    and no `require` applies. With `dry_run` nothing is written.
    """
    if jobs is not None:
        require_count("jobs", jobs)
    parsed = read_chapter(Path(exam), chapter)
    folder = default_folder(parsed.path, chapter) if out is None else Path(out)
    if not (folder / KEY).is_file():
        in_chapters = chapter is None and any(slot.chapter for slot in parsed.slots)
        other_way = ", or its chapter with --chapter" if in_chapters else ""
        raise InputError(f"{folder / KEY} is missing. Name the folder that `freebody build` wrote, with -o{other_way}.")
    with staging_area(folder, "keys") as staging:
        issued = read_issued(folder)
        if issued.head.chapter != chapter:
            if chapter is not None:
                raise InputError(
                    f"{folder} holds {extent(issued.head.chapter)}, not chapter {chapter}. Leave out --chapter."
                )
            parsed = read_chapter(parsed.path, issued.head.chapter)
        _require_same_exam(parsed, issued)
        before = issued.head.inputs or first_release.presumed_inputs(parsed, issued, with_draws=False)
        draws = inputs_of(parsed, before.engine).draws
        if before.engine == "latex" and not dry_run:
            require_pdflatex()
        edited = tuple(old != new for old, new in zip(before.draws, draws, strict=True))
        arguments = (
            parsed.path,
            parsed.chapter,
            folder,
            None if dry_run else staging,
            before.engine,
            issued.head.grading.tolerance,
            edited,
        )
        corrections: list[Correction] = []
        for correction in in_batches(Corrector, arguments, list(issued.students.values()), before.engine, jobs):
            corrections.append(correction)
            progress("Working the problems again", len(corrections), len(issued.students))
        backup = None
        if not dry_run:
            head = issued.head.model_copy(update={"inputs": before.model_copy(update={"draws": draws})})
            with stage_keys(staging, head, [correction.key for correction in corrections], parsed):
                is_new = (staging / KEY).read_bytes() != (folder / KEY).read_bytes()
                backups = [stage_backup(folder, KEY, staging)] if is_new else []
            publish(staging, folder, anchors=[*backups, KEY])
            backup = folder / backups[0] if backups else None
    changed = {correction.key.student.id: correction.changed for correction in corrections if correction.changed}
    warnings = [*parsed.warnings, *_gathered(corrections), *(_lapsed_readings(folder) if backup else [])]
    return Rekeyed(folder, len(corrections), changed, backup, warnings)


def _lapsed_readings(folder: Path) -> list[str]:
    """Hand the desk the readings that only the old key predicted, so that its first screen shows them."""
    if not (folder / SCAN).is_dir():
        return []
    try:
        pile = Pile(folder, read_key(folder))
        return review_unseen(pile, rules_in_force(pile.key, folder / "results"))
    except InputError as error:
        # The new key stands, and grading looks at the readings again.
        return [f"The scanned readings were not yet compared with the new key: {error}"]


def _require_same_exam(exam: Exam, issued: Issued) -> None:
    first = next(iter(issued.students.values()))
    remedy = "Name the exam file that it was built from, with only the problems' own files mended."
    if not is_dealt_from(code_seed(exam.seed, exam.chapter), first.student.id, first.student.code):
        raise InputError(f"{issued.folder} was not built with the seed in {exam.path}. {remedy}")
    if issued.head.units != exam.table.units:
        raise InputError(f"{issued.folder} is in {issued.head.units} units, and {exam.path} is not. {remedy}")
    if issued.head.language != exam.table.language:
        raise InputError(
            f"The papers in {issued.folder} are in the language {issued.head.language}, and {exam.path} is in "
            f'{exam.table.language}. Put language = "{issued.head.language}" back, or build the papers again.'
        )
    if changed := what_changed(issued.head.conventions, exam.table.conventions.as_conventions()):
        raise InputError(
            f"The papers in {issued.folder} were issued under other [conventions] than {exam.path} has now: {changed}. "
            "A new key must answer those papers, so put the conventions back."
        )
    if len(first.turns) != len(exam.slots):
        raise InputError(
            f"The papers in {issued.folder} have {len(first.turns)} problems, "
            f"and {exam.path} has {len(exam.slots)}. {remedy}"
        )


def _gathered(corrections: list[Correction]) -> list[str]:
    """Each doubt once, with the first student that it concerns."""
    holders: dict[tuple[int, str], list[tuple[str, str]]] = {}
    for correction in corrections:
        for doubt in correction.doubts:
            holders.setdefault((doubt.number, doubt.topic), []).append((correction.key.student.id, doubt.message))
    warnings = []
    for (number, _), ((student_id, message), *others) in sorted(holders.items()):
        more = f" and {len(others)} more" if others else ""
        warnings.append(f"Problem {number}, on the paper of {student_id}{more}: {message}")
    return warnings
