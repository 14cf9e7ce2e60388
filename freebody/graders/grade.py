"""From a built folder and answer files to marks and reports. Only the key is read; nothing is drawn again."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from statistics import fmean
from typing import get_args

from freebody.errors import InputError
from freebody.graders.answers.intake import Intake, read_answers
from freebody.graders.answers.misfits import misfits
from freebody.graders.answers.submissions import Keep, settle
from freebody.graders.earlier import EARLIER_GRADES, Earlier, marks_left_out
from freebody.graders.gradebook import Gradebook, check_options, fill_gradebook
from freebody.graders.kept import KEPT_FILES, in_force, sittings_in_force
from freebody.graders.marking import mark_student
from freebody.graders.marks import Script
from freebody.graders.overrides import apply_overrides, uneven_effects
from freebody.graders.pile.holdings import Holdings, handed_in, joined_sittings, sittings_at_the_desk
from freebody.graders.pile.last_run import LastRun, digests, named_from, remember
from freebody.graders.pile.settling import Settling
from freebody.graders.pile.store import Pile
from freebody.graders.pile.unseen import review_unseen
from freebody.graders.reports import results
from freebody.graders.reports.feedback_record import feedback_name
from freebody.graders.reports.other_version import fitting_other_versions
from freebody.graders.reports.report import report_html
from freebody.graders.reports.review import Review, of_another_exam, urgent, waiting_for_a_person
from freebody.graders.reports.similar import Match, find_similar
from freebody.graders.rules import Rules, read_rules_file, read_settings
from freebody.keys.model import Key
from freebody.keys.store import key_path, read_key
from freebody.progress import Progress, no_progress
from freebody.quantities.numbers import as_fraction
from freebody.tables.files import Place, write_whole
from freebody.tables.publishing import publish, staging_area
from freebody.tables.sheets import is_lock_file
from freebody.tables.workbook import workbook_bytes
from freebody.tables.writing import OutputTable

_WRITTEN = (
    "grades.csv",
    "details.csv",
    "review.csv",
    "similar.csv",
    "topics.csv",
    "report.html",
    "gradebook.csv",
    "results.xlsx",
    EARLIER_GRADES,
)


@dataclass(frozen=True, kw_only=True)
class Graded:
    """What a run of `grade` did.

    `folder` holds the results. `reviews` and `similar` count the rows of review.csv and similar.csv.
    `notes` are lines for a person: which kept changes are in force, and whose marks differ from the last run's.
    `id_columns` has, by answer file, the headers of the columns that told whose a row is.
    `gradebook_maximum` is what the item's maximum must be, if all that keeps the gradebook from being ready is that
    its export states none.
    """

    folder: Path
    graded: int
    absent: int
    incomplete: int
    mean_percent: float | None
    reviews: int
    similar: int
    gradebook_ready: bool
    notes: list[str]
    warnings: list[str]
    id_columns: dict[str, list[str]] = field(default_factory=dict)
    gradebook_maximum: float | None = None


def grade(
    folder: Place,
    *answers: Place,
    out: Place | None = None,
    overrides: Place | None = None,
    sittings: Place | None = None,
    feedback: bool = False,
    gradebook: Place | None = None,
    column: str | None = None,
    out_of: float | None = None,
    keep: Keep = "latest",
    rules: Place | None = None,
    tolerance: str | None = None,
    follow_through: float | str | None = None,
    follow_through_cap: float | str | None = None,
    credit: Mapping[str, float | str] | None = None,
    void: str | Sequence[str] = (),
    id_column: str | None = None,
    answer_columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
    progress: Progress = no_progress,
) -> Graded:
    """Mark the answer files, and what `scan` and the desk hold, against the exam built in `folder`.

    The results go into `out`, or `results` in that folder. The options are those of `freebody grade`.
    Overrides, sittings, voided parts and changed rules are kept there, and apply to later runs too.
    The files there change all together or not at all.
    """
    check_options(gradebook, column, out_of)
    if keep not in get_args(Keep):
        raise InputError(f"keep = '{keep}' does not fit. Give latest, first or best.")
    built, paths = Path(folder), _answer_files(answers)
    target = built / "results" if out is None else Path(out)
    _refuse_overwriting([*paths, *(Path(path) for path in (overrides, sittings, gradebook) if path)], target)
    issued = read_key(built)
    options = {
        "tolerance": tolerance,
        "follow_through": follow_through,
        "follow_through_cap": follow_through_cap,
        "credit": credit,
    }
    asked = read_rules_file(Path(rules)) if rules else {}
    asked |= read_settings({name: value for name, value in options.items() if value is not None}, "The options")
    seating = sittings_in_force(issued, target, Path(sittings) if sittings else None, encoding)
    pile = Pile(built, issued)
    seated = joined_sittings(seating.sittings, sittings_at_the_desk(pile))
    intake = read_answers(paths, issued, id_column, answer_columns or {}, encoding, seated)
    key = issued.model_copy(update={"students": intake.students})
    if not paths and not handed_in(pile):
        raise InputError(
            f"{built} holds no scanned or typed answers. Give at least one file of answers, "
            "or run `freebody scan` or `freebody mark` first."
        )

    with staging_area(target) as staging:
        voided = [void] if isinstance(void, str) else void
        kept = in_force(key, target, asked, Path(overrides) if overrides else None, voided, encoding)
        lapsed = review_unseen(pile, kept.rules)
        sources = digests(built, [key_path(built), *paths, *(file.path for file in pile.files)])
        holdings = Holdings(pile, key.students)
        marked, repeats = _mark_class(key, intake, holdings, kept.rules, keep, progress)
        if issued.versions:
            matches = fitting_other_versions(marked, issued.students, kept.rules.tolerance)
        else:
            matches = find_similar(marked, kept.rules.tolerance)
        scripts = [apply_overrides(holdings.completed(script), kept.overrides) for script in marked]
        scripts = [script for script in scripts if not (script.student.spare and script.absent)]
        warnings = [*seating.warnings, *kept.warnings, *lapsed, *uneven_effects(scripts, kept.overrides)]
        reviews = [*of_another_exam(marked), *_beside_the_pile(intake.reviews, holdings), *repeats]
        reviews += [*misfits(marked, intake.labels, kept.rules.tolerance), *_doubts(scripts, intake, matches)]
        settling = Settling(pile, scripts)
        scripts = settling.with_points(scripts, reviews)
        reviews += [*holdings.reviews(), *waiting_for_a_person(scripts)]
        files, earlier = kept.files | seating.files, marks_left_out(target, scripts)
        if earlier.rows:
            files[EARLIER_GRADES] = earlier.as_csv()
            reviews += earlier.reviews()
            warnings.append(earlier.warning(target))
        book: Gradebook | None = None
        if gradebook is not None:
            scale = as_fraction(out_of) if out_of else None
            book = fill_gradebook(Path(gradebook), column, scripts, scale, id_column, encoding, earlier.rows)
            files["gradebook.csv"] = book.content
            reviews += book.reviews
            warnings += [*book.warnings, *book.faults]
        reviews = settling.still_open(list(dict.fromkeys(reviews)))
        warnings += [*settling.warnings(), *(warning for file in pile.files for warning in file.warnings)]
        grades = results.grades_table(scripts, key.labels())
        files |= _tables(grades, scripts, intake, reviews, matches)
        files["report.html"] = report_html(key, scripts, kept.rules, reviews, matches).encode()
        for name, content in files.items():
            write_whole(staging / name, content)
        outdated = [EARLIER_GRADES]
        if feedback:
            from freebody.graders.reports.feedback import write_feedback

            warnings += write_feedback(issued, scripts, holdings, staging, progress)
            outdated += _outdated_feedback(issued, scripts, earlier)
        changes = results.changes(target / "grades.csv", grades)
        anchors = [*KEPT_FILES, EARLIER_GRADES] if earlier.rows else list(KEPT_FILES)
        publish(staging, target, remove=outdated, anchors=anchors, last="grades.csv")

    for name, option, given in (("feedback", "--feedback", feedback), ("gradebook.csv", "--gradebook", gradebook)):
        if changes and not given and (target / name).exists():
            warnings.append(f"{target / name} still has the earlier marks. Grade again with {option}.")
    graded = Graded(
        folder=target,
        graded=sum(script.status == "graded" for script in scripts),
        absent=sum(script.absent for script in scripts),
        incomplete=sum(script.status == "incomplete" for script in scripts),
        mean_percent=_mean_percent(scripts),
        reviews=len(reviews),
        similar=len(matches),
        gradebook_ready=book is not None and book.ready,
        notes=seating.notes + kept.notes + settling.notes() + changes,
        warnings=[*intake.warnings, *urgent(reviews), *warnings],
        id_columns=intake.id_columns,
        gradebook_maximum=book.maximum_to_check if book else None,
    )
    if target.resolve() == (built / "results").resolve():
        run = LastRun(
            answers=[named_from(built, path) for path in paths],
            keep=keep,
            id_column=id_column,
            answer_columns=dict(answer_columns or {}),
            encoding=encoding,
            sources=sources | digests(built, (target / name for name in KEPT_FILES)),
            made=[name for name, given in (("feedback", feedback), ("gradebook.csv", gradebook)) if given],
            gradebook_ready=graded.gradebook_ready,
            gradebook_maximum=graded.gradebook_maximum,
            warnings=graded.warnings,
        )
        remember(built, run)
    return graded


def _answer_files(answers: Sequence[Place]) -> list[Path]:
    """Each file once. While a workbook is open, `*.xlsx` also finds Excel's lock file, which holds no answers."""
    paths = list(dict.fromkeys(map(Path, answers)))
    return [path for path in paths if not is_lock_file(path)] or paths


def _refuse_overwriting(inputs: Sequence[Path], target: Path) -> None:
    for path in inputs:
        if path.resolve() in [(target / name).resolve() for name in _WRITTEN]:
            raise InputError(f"{path} would be overwritten by the results. Move it, or choose another folder with -o.")


def _mark_class(
    key: Key, intake: Intake, holdings: Holdings, rules: Rules, keep: Keep, progress: Progress
) -> tuple[list[Script], list[Review]]:
    scripts, reviews = [], []
    for student in key.students:
        submissions = intake.by_student.get(student.id, [])
        mark = partial(mark_student, student, rules=rules, decimal=key.decimal, language=key.language)
        script, doubts = settle(submissions, keep, mark)
        script = replace(script, absent=not any(submission.sat for submission in submissions))
        script, differences = holdings.joined(script, mark)
        scripts.append(script)
        reviews += doubts + differences
        progress("Marking", len(scripts), len(key.students))
    return scripts, reviews


def _beside_the_pile(reviews: Sequence[Review], holdings: Holdings) -> list[Review]:
    """The files need no column for a part that the papers answer."""
    on_paper = {box.part for box in holdings.boxes.values() if box.status != "missing"}
    return [review for review in reviews if review.reason != "part has no column" or review.part not in on_paper]


def _tables(
    grades: OutputTable, scripts: Sequence[Script], intake: Intake, reviews: Sequence[Review], matches: Sequence[Match]
) -> dict[str, bytes]:
    """The CSV files and the workbook, by name."""
    tables = {
        "grades": grades,
        "details": results.details_table(scripts, intake.by_student),
        "review": results.review_table(reviews),
        "similar": results.similar_table(matches),
    }
    files = {f"{name}.csv": table.as_csv() for name, table in tables.items()}
    files["results.xlsx"] = workbook_bytes(tables)
    files["topics.csv"] = results.topics_table(scripts).as_csv()
    return files


def _outdated_feedback(issued: Key, scripts: Sequence[Script], earlier: Earlier) -> list[str]:
    absent = [script.student for script in scripts if script.absent]
    # A nameless paper's feedback is outdated once its sitter is known.
    listed = {script.student.id for script in scripts}
    absent += [paper for paper in issued.students if paper.id not in listed]
    return [feedback_name(student) for student in absent if student.id not in earlier.rows]


def _mean_percent(scripts: Sequence[Script]) -> float | None:
    percents = [100 * script.total / script.most for script in scripts if script.status == "graded" and script.most]
    return fmean(percents) if percents else None


def _doubts(scripts: Sequence[Script], intake: Intake, matches: Sequence[Match]) -> Iterator[Review]:
    for script in scripts:
        who = script.student.id
        for label, mark in script.marks.items():
            yield from (Review(who, label, reason, note) for reason, note in mark.doubts.items())
        yield from (Review(who, "", reason, note) for reason, note in script.doubts.items())
        if script.student.spare:
            note = f"The spare paper {who} has answers, and is listed under its code. "
            note += "Say who sat it, at the desk or with --sittings."
            yield Review(who, "", "spare without a student", note)
        if script.absent:
            rows = intake.by_student.get(who)
            nothing = "No file has a row." if intake.id_columns else "No page was scanned, and no answer typed."
            yield Review(who, "", "absent", f"{rows[0].place} has no answers." if rows else nothing)
    for match in matches:
        note = f"Wrong answers to {', '.join(match.parts)} fit the paper or the answers of {match.source_id}."
        yield Review(match.student_id, "", "fits another paper", note)
