"""From an exam file and a class list to papers, keys and worked solutions."""

from collections.abc import Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Literal, get_args

from freebody.errors import InputError
from freebody.exams.arguments import require_count, require_one_of
from freebody.exams.building.build_run import BuildRun
from freebody.exams.building.enrolment import nameless_students
from freebody.exams.chapters import default_folder, read_chapter
from freebody.exams.dealing import code_seed
from freebody.exams.exam_file import Exam
from freebody.exams.issued.guard import Guard
from freebody.exams.issued.seeds import builds_with_the_seed
from freebody.keys.model import Engine
from freebody.lms.roster import read_roster
from freebody.progress import Progress, no_progress
from freebody.render.latex.engine import require_pdflatex
from freebody.tables.publishing import staging_area

MOST_STUDENTS = 20_000


@dataclass(frozen=True)
class Built:
    """What a build made: so many `papers`, of which `new` were not there before and `spares` are spare.

    `id_column` is the header of the class list's column that gave the ids. `has_codes` is the exam's `scan`.
    """

    folder: Path
    papers: int
    new: int
    warnings: list[str]
    id_column: str = ""
    spares: int = 0
    has_codes: bool = False


def build(
    exam: str | PathLike[str],
    roster: str | PathLike[str] | None = None,
    *,
    copies: int | None = None,
    spare: int | None = None,
    chapter: int | None = None,
    out: str | PathLike[str] | None = None,
    engine: Literal["embedded", "latex"] = "embedded",
    tex: bool = False,
    jobs: int | None = 1,
    force: bool = False,
    id_column: str | None = None,
    name_column: str | None = None,
    encoding: str | None = None,
    large_print: Sequence[str] = (),
    progress: Progress = no_progress,
) -> Built:
    """Build an exam for a roster, or for so many nameless `copies`, into `out` (`build` beside the exam).

    `spare` is how many nameless papers stand beside the roster's; later builds keep them.
    With `chapter`, only that chapter of a bank is built, by default into `build-chapter-01` and so on.
    `jobs=None` uses every core; a script that uses more than one needs `if __name__ == "__main__":`.
    A build that would change or drop an issued question or key is refused, unless `force`.
    The students whose ids are in `large_print` get their papers in large print, in later builds too.
    """
    require_one_of("engine", engine, get_args(Engine))
    for name, count in (("copies", copies), ("jobs", jobs)):
        if count is not None:
            require_count(name, count)
    if spare is not None and (type(spare) is not int or not 0 <= spare <= MOST_STUDENTS):
        raise InputError(f"spare = {spare!r} does not fit. Give a whole number from 0 to {MOST_STUDENTS}.")
    parsed = read_chapter(Path(exam), chapter)
    if (roster is None) == (copies is None):
        raise InputError("Give either a class list (--roster FILE) or a number of papers (--copies N).")
    if spare and roster is None:
        raise InputError("Spare papers go with a class list. For more papers without names, raise --copies.")
    if engine == "latex":
        require_pdflatex()
    # A missing seed is refused before the folder is made.
    seed = code_seed(parsed.seed, chapter)
    warnings: list[str] = []
    ids_from = ""
    if roster is None:
        students = nameless_students(seed, min(copies or 0, MOST_STUDENTS + 1))
    else:
        listed = read_roster(Path(roster), id_column=id_column, name_column=name_column, encoding=encoding)
        students, warnings, ids_from = listed.students, list(listed.warnings), listed.id_column
    if not 0 < len(students) <= MOST_STUDENTS:
        raise InputError(f"{roster or '--copies'}: a build takes 1 to {MOST_STUDENTS} students.")
    warnings += parsed.warnings
    folder = default_folder(parsed.path, chapter) if out is None else Path(out)
    with staging_area(folder, "keys") as staging:
        run = BuildRun(parsed, staging, Guard(folder, force), engine, tex or engine == "latex", jobs, progress)
        papers = run.build(students, nameless=roster is None, spares=spare, large_print=large_print)
    warnings += run.warnings
    if others := builds_with_the_seed(parsed, folder):
        warnings.append(_shared_seed(parsed, others))
    new = sum(paper.id not in run.old for paper in papers)
    return Built(folder, len(papers), new, warnings, ids_from, sum(paper.spare for paper in papers), parsed.table.scan)


def _shared_seed(exam: Exam, others: Sequence[Path]) -> str:
    more = f" and {len(others) - 3} more" if len(others) > 3 else ""
    return (
        f"The seed of {exam.path} was also used for {', '.join(map(str, others[:3]))}{more}. A student who sits both "
        "gets the same numbers wherever a problem is the same. For a resit, start with `freebody init DIR --from EXAM`."
    )
