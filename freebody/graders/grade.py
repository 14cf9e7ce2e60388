"""From a built folder and answer files to marks and reports. Only the key is read; nothing is drawn again."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from os import PathLike
from pathlib import Path

import filelock

from freebody.errors import InputError
from freebody.graders import results
from freebody.graders.gradebook import fill_gradebook
from freebody.graders.marking import Script, mark_student
from freebody.graders.overrides import (
    EVERYONE,
    VOID,
    Override,
    apply_overrides,
    merged,
    overrides_csv,
    part_label,
    read_overrides,
    uneven_effects,
)
from freebody.graders.report import report_html
from freebody.graders.review import Review
from freebody.graders.rules import Rules, issued_settings, read_rules_file, read_settings, rule_lines, to_rules
from freebody.graders.similar import find_similar
from freebody.graders.submissions import Intake, Keep, read_answers, settle
from freebody.keys.model import Key
from freebody.keys.store import read_key
from freebody.quantities.numbers import as_fraction
from freebody.tables.files import cannot_write, write_whole
from freebody.tables.writing import csv_bytes

Place = str | PathLike[str]

KEPT_OVERRIDES, KEPT_RULES = "kept-overrides.csv", "kept-rules.toml"
_WRITTEN = ("grades.csv", "details.csv", "review.csv", "similar.csv", "topics.csv", "report.html", "gradebook.csv")
# Guessing earns a few per cent, and no class that sat this exam does so badly.
_FOREIGN_BELOW, _ENOUGH_ANSWERS = 0.1, 10


@dataclass(frozen=True)
class Graded:
    """`mean` is in per cent. `changes` has a line for each student whose marks differ from the last run's.

    `gradebook_fault` says why the gradebook is not fit to upload.
    """

    folder: Path
    graded: int
    absent: int
    mean: float | None
    reviews: int
    similar: int
    overrides: int
    rules: list[str]
    changes: list[str]
    warnings: list[str]
    gradebook_fault: str


def grade(
    folder: Place,
    *answers: Place,
    out: Place | None = None,
    overrides: Place | None = None,
    feedback: bool = False,
    gradebook: Place | None = None,
    column: str | None = None,
    out_of: float | None = None,
    keep: Keep = "latest",
    rules: Place | None = None,
    tolerance: str | None = None,
    follow_through: float | str | None = None,
    credit: Mapping[str, float | str] | None = None,
    void: Sequence[str] = (),
    id_column: str | None = None,
    answer_columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
    progress: Callable[[str, int, int], None] = lambda what, done, total: None,
) -> Graded:
    """Mark the answer files against the exam built in `folder`, into `out` (`results` in that folder).

    The options are those of `freebody grade`. Overrides, voided parts and changed rules are kept in `out`,
    and apply to later runs too.
    """
    if not answers:
        raise InputError("Give at least one file of answers.")
    if (gradebook is None) != (column is None) or (out_of is not None and gradebook is None):
        raise InputError("Give --gradebook FILE together with --column NAME, the column to fill in.")
    if out_of is not None and not 0 < out_of < 1e6:
        raise InputError(f"--out-of {out_of} does not fit. Give the points that the gradebook's column is worth.")
    built, paths = Path(folder), list(dict.fromkeys(map(Path, answers)))
    target = built / "results" if out is None else Path(out)
    _refuse_overwriting([*paths, *(Path(path) for path in (overrides, gradebook) if path)], target)
    key = read_key(built)
    options = {"tolerance": tolerance, "follow_through": follow_through, "credit": credit}
    asked = read_rules_file(Path(rules)) if rules else {}
    asked |= read_settings({name: value for name, value in options.items() if value is not None}, "The options")
    intake = read_answers(paths, key, id_column, answer_columns or {}, encoding)

    with _locked(target):
        issued = issued_settings(key.grading)
        settings = issued | (read_rules_file(target / KEPT_RULES) if (target / KEPT_RULES).exists() else {}) | asked
        changed_rules = rule_lines({name: share for name, share in settings.items() if share != issued.get(name)})
        set_marks, warnings = _overrides(key, target, overrides, void, encoding)
        marked, reviews = _mark_class(key, intake, to_rules(settings), keep, progress)
        matches = find_similar(marked, settings["tolerance"])
        scripts = [apply_overrides(script, set_marks) for script in marked]
        warnings += uneven_effects(scripts, set_marks)
        reviews = [*_foreign(marked), *intake.reviews, *reviews, *_doubts(scripts, intake)]
        for match in matches:
            note = f"Wrong answers to {', '.join(match.parts)} fit the paper or the answers of {match.source_id}."
            reviews.append(Review(match.student_id, "", "fits another paper", note))

        files: dict[str, bytes] = {}
        if set_marks or (target / KEPT_OVERRIDES).exists():
            files[KEPT_OVERRIDES] = overrides_csv(set_marks.values())
        if changed_rules or (target / KEPT_RULES).exists():
            files[KEPT_RULES] = "\n".join(["[grading]", *changed_rules, ""]).encode()
        gradebook_fault = ""
        if gradebook is not None and column is not None:
            scale = as_fraction(out_of) if out_of else None
            book = fill_gradebook(Path(gradebook), column, scripts, scale, id_column, encoding)
            files["gradebook.csv"], reviews, warnings = book.content, reviews + book.reviews, warnings + book.warnings
            gradebook_fault = book.fault
        reviews = list(dict.fromkeys(reviews))
        similar = ([m.student_id, m.source_id, " ".join(m.parts), f"{m.chance:.2g}"] for m in matches)
        files["similar.csv"] = csv_bytes(["student_id", "source_id", "parts", "chance"], similar)
        files["review.csv"] = csv_bytes(Review._fields, reviews)
        files["details.csv"] = results.details_csv(scripts, intake.by_student)
        files["topics.csv"] = results.topics_csv(scripts)
        files["report.html"] = report_html(key, scripts, to_rules(settings), reviews, matches).encode()
        for name, content in files.items():
            write_whole(target / name, content)
        if feedback:
            from freebody.graders.feedback import write_feedback

            warnings += write_feedback(key, scripts, built, target / "feedback", progress)
        # Last, so that a run which was cut short still has the earlier marks to compare with.
        grades = results.grades_table(scripts, key.labels())
        changes = results.changes(target / "grades.csv", grades)
        write_whole(target / "grades.csv", csv_bytes(grades[0], grades[1:]))

    for name, option, fresh in (("feedback", "--feedback", feedback), ("gradebook.csv", "--gradebook", gradebook)):
        if changes and not fresh and (target / name).exists():
            warnings.append(f"{target / name} still has the earlier marks. Grade again with {option}.")
    present = [script for script in scripts if not script.absent]
    shares = [script.total / script.most for script in present if script.most]
    return Graded(
        folder=target,
        graded=len(present),
        absent=len(scripts) - len(present),
        mean=float(100 * sum(shares, Fraction(0)) / len(shares)) if shares else None,
        reviews=len(reviews),
        similar=len(matches),
        overrides=len(set_marks),
        rules=changed_rules,
        changes=changes,
        warnings=[*intake.warnings, *_urgent(reviews), *warnings],
        gradebook_fault=gradebook_fault,
    )


def _refuse_overwriting(inputs: Sequence[Path], target: Path) -> None:
    for path in inputs:
        if path.resolve() in [(target / name).resolve() for name in _WRITTEN]:
            raise InputError(f"{path} would be overwritten by the results. Move it, or choose another folder with -o.")


@contextmanager
def _locked(target: Path) -> Iterator[None]:
    try:
        target.mkdir(parents=True, exist_ok=True)
        with filelock.FileLock(target / ".lock", timeout=0):
            yield
    except filelock.Timeout:
        raise InputError(f"Another run is writing to {target}. Wait for it, or choose another folder.") from None
    except OSError as error:
        raise cannot_write(error.filename or target, error) from None


def _overrides(
    key: Key, target: Path, path: Place | None, void: Sequence[str], encoding: str | None
) -> tuple[dict[tuple[str, str], Override], list[str]]:
    """Those kept from earlier runs, and the new ones. A file given again replaces all that came from it."""
    kept = read_overrides(target / KEPT_OVERRIDES, key)[0] if (target / KEPT_OVERRIDES).exists() else []
    new, warnings = read_overrides(Path(path), key, encoding) if path else ([], [])
    voided = [Override(EVERYONE, part_label(part, key.labels(), "--void"), VOID, "", "command line") for part in void]
    return merged((old for old in kept if not path or old.source != Path(path).name), new, voided), warnings


def _mark_class(
    key: Key, intake: Intake, rules: Rules, keep: Keep, progress: Callable[[str, int, int], None]
) -> tuple[list[Script], list[Review]]:
    scripts, reviews = [], []
    for student in key.students:
        submissions = intake.by_student.get(student.id, [])
        script, doubts = settle(submissions, keep, partial(mark_student, student, rules=rules, decimal=key.decimal))
        scripts.append(replace(script, absent=not any(submission.sat for submission in submissions)))
        reviews += doubts
        progress("Marking", len(scripts), len(key.students))
    return scripts, reviews


def _doubts(scripts: Sequence[Script], intake: Intake) -> Iterator[Review]:
    for script in scripts:
        who = script.student.id
        for label, mark in script.marks.items():
            yield from (Review(who, label, reason, note) for reason, note in mark.doubts.items())
        if script.absent:
            rows = intake.by_student.get(who)
            yield Review(who, "", "absent", f"{rows[0].place} has no answers." if rows else "No file has a row.")


def _foreign(scripts: Sequence[Script]) -> list[Review]:
    marks = [mark for script in scripts for mark in script.marks.values() if mark.value is not None]
    # A slip of sign or of unit is still an answer to this exam.
    fitting = sum(mark.verdict == "correct" or mark.cause in ("sign", "scale") for mark in marks)
    if len(marks) < _ENOUGH_ANSWERS or fitting >= _FOREIGN_BELOW * len(marks):
        return []
    note = (
        f"Only {fitting} of {len(marks)} numbers fit the key. The answers may belong to another exam or another "
        "build, or lie in the wrong rows or columns. Check before you use these marks."
    )
    return [Review("", "", "another exam?", note)]


def _urgent(reviews: Sequence[Review]) -> list[str]:
    """What may mean that answers went unmarked is also said aloud."""
    warnings = [review.note for review in reviews if review.reason == "another exam?"]
    warnings += [review.note for review in reviews if review.reason in ("several senders", "fewer answers kept")]
    for reason in (
        "unknown student",
        "column fits no part",
        "answer fits no part",
        "part has no column",
        "not in gradebook",
    ):
        if notes := [review.note for review in reviews if review.reason == reason]:
            warnings.append(notes[0] + f" review.csv lists {len(notes) - 1} more like this." * (len(notes) > 1))
    return warnings
