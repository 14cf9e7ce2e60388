"""The class and its students: marks, reasons, and the files to return."""

from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory
from typing import Literal

from flask import Blueprint, abort, render_template, request
from werkzeug.utils import secure_filename

from freebody.desk import files
from freebody.desk.exam import digest, problem_of
from freebody.desk.journal import Outdated
from freebody.desk.screens import review
from freebody.desk.web import Reply, counted, exam, field, place, saved
from freebody.errors import InputError
from freebody.graders.marks import Criterion
from freebody.graders.pile.hand_marks import criteria_behind
from freebody.graders.pile.settling import APPEAL
from freebody.graders.reports.review import Review
from freebody.handouts.handout import handout
from freebody.keys.model import StudentKey
from freebody.tables.files import file_stem

routes = Blueprint("marks", __name__)

_TABLES = {
    "report.html": "the class at a glance",
    "results.xlsx": "all the tables, for Excel",
    "grades.csv": "each student's marks",
    "details.csv": "each answer, its verdict and why",
}


@routes.get("/class")
def index() -> str:
    results = exam().results
    grades, run = results.grades(), results.last_run()
    percents = [float(row["percent"]) for row in grades.values() if row["percent"]]
    return render_template(
        "class.html",
        grades=grades,
        run=run,
        made=run.made if run and not results.is_behind() else [],
        statuses=Counter(row["status"] for row in grades.values()),
        mean=fmean(percents) if percents else None,
        tables={name: about for name, about in _TABLES.items() if files.inside(results.folder / name)},
    )


@routes.get("/progress")
def progress() -> Reply:
    return {"said": exam().results.progress}


@contextmanager
def _uploaded(name: str) -> Iterator[Path]:
    upload = request.files.get(name)
    if not (upload and upload.filename):
        raise InputError("Choose the file that your learning system exported.")
    with TemporaryDirectory() as folder:
        upload.save(path := Path(folder) / (secure_filename(upload.filename)[-80:] or "export.csv"))
        try:
            yield path
        except InputError as error:
            raise InputError(str(error).replace(str(path), path.name)) from None


@routes.post("/grade")
def grade() -> Reply:
    results, feedback = exam().results, "feedback" in request.form
    if field("column") or request.files.get("gradebook"):
        column = field("column") or None
        with _uploaded("gradebook") as export:
            graded = results.grade(feedback=feedback, gradebook=export, column=column, out_of=_out_of())
    else:
        graded = results.grade(feedback=feedback)
    rest = f"{graded.incomplete} incomplete, {graded.absent} absent"
    return saved(f"Graded {counted(graded.graded, 'student')}; {rest}.", reload=True)


@routes.post("/handout")
def pack() -> Reply:
    results = exam().results
    with ExitStack() as stack:
        progress = stack.enter_context(results.working())
        worksheet = stack.enter_context(_uploaded("worksheet")) if field("to") == "moodle" else None
        to: Literal["moodle", "mail"] = "moodle" if worksheet else "mail"
        out = results.folder / f"feedback-{to}.zip"
        results.packed = handout(exam().folder, to=to, out=out, worksheet=worksheet, feedback=True, progress=progress)
    return saved(f"Packed the feedback of {counted(len(results.packed.students), 'student')}.", reload=True)


def _out_of() -> float | None:
    try:
        return float(field("out_of").replace(",", ".")) if field("out_of") else None
    except ValueError:
        raise InputError(f"'{field('out_of')[:20]}' is no number. Give the points that the item is worth.") from None


@routes.get("/students")
def students() -> str:
    return render_template("students.html", people=_people())


def _people() -> dict[str, str]:
    """Names by id. Before any grading, they are those of the papers."""
    papers = {who: paper.name for who, paper in exam().papers_by_student().items() if not paper.spare}
    return {who: row["name"] for who, row in exam().results.grades().items()} or papers


@routes.post("/students")
def find() -> Reply:
    text, people, papers = field("who"), _people(), exam().papers_by_student()
    holder = exam().register.holder(text) if text else None
    found = [text] if text in people else [who for who in people if holder and papers.get(who) is holder]
    found = found or [who for who, name in people.items() if text and text.casefold() in name.casefold()]
    if len(found) != 1:
        cause = f"{len(found)} students fit" if found else "Nobody fits"
        raise InputError(f"{cause} '{text[:40]}'. Give an id, a paper's code or more of the name.")
    return saved("", go=place("marks.student", who=found[0]))


@routes.get("/student")
def student() -> str:
    who, results = request.args.get("who", ""), exam().results
    people, paper, details = _people(), exam().papers_by_student().get(who), results.details(who)
    if who not in people and paper is None:
        abort(404)
    run, settled = results.last_run(), review.settlements()
    appeals = {label: results.seen(Review(who, label, APPEAL, "")) for label in details}
    stem = exam().pile.papers[who].file if who in exam().pile.papers else file_stem(who)
    is_current = run and "feedback" in run.made and not results.is_behind()
    return render_template(
        "student.html",
        who=who,
        name=people.get(who, ""),
        standing=results.grades().get(who),
        paper=paper,
        details=details,
        criteria=_criteria(paper) if paper else {},
        appeals={label: (seen, settled.get(seen), digest(settled.get(seen))) for label, seen in appeals.items()},
        pages=[page for page in exam().pages_of(paper) if page.image] if paper else [],
        reviews={seen: row for seen, row in results.reviews().items() if row.student_id == who},
        feedback=is_current and files.inside(results.folder / "feedback" / f"{stem}.pdf") and f"feedback/{stem}.pdf",
    )


def _criteria(paper: StudentKey) -> dict[str, tuple[Criterion, ...]]:
    """The rubric of each part that was marked by it."""
    pile = exam().pile
    marks = (mark for mark in pile.hand_marks.read().values() if mark.student_id == paper.id and mark.done)
    return {mark.part: criteria_behind(pile, mark, problem_of(paper, mark.part).generator) for mark in marks}


@routes.post("/student")
def appeal() -> Reply:
    row, results = Review(request.form.get("who", ""), field("label"), APPEAL, ""), exam().results
    if row.part not in results.details(row.student_id) or results.seen(row) != field("seen"):
        raise Outdated("The class was graded again, and this answer has changed")
    here = place("marks.student", who=row.student_id)
    review.record(row, field("seen"), here)
    return saved("Saved. Grade again to bring it into the marks.", go=f"{here}#part-{row.part}")
