"""From the weeks' results to a table of totals, or to a gradebook."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from freebody.counting import first_few
from freebody.errors import InputError
from freebody.graders.gradebook import check_options, fill_gradebook
from freebody.graders.reports.results import points_text
from freebody.graders.totals.adding import Term
from freebody.graders.totals.weeks import Week, class_list, grades_file, read_week
from freebody.keys.model import StudentKey
from freebody.quantities.numbers import as_fraction
from freebody.tables.files import Place, write_whole
from freebody.tables.workbook import workbook_bytes
from freebody.tables.writing import OutputTable

_MOST_POINTS = 1e6
_HEADER = ("student_id", "name", "status", "total", "max", "percent", "dropped")


@dataclass(frozen=True, kw_only=True)
class Totalled:
    """What `total` wrote to `file`: how many students have a total, and how many have none.

    `weights` has what each week is worth, by its name, in the order given. `gradebook_maximum` is as for `grade`.
    """

    file: Path
    weights: dict[str, float]
    graded: int
    absent: int
    incomplete: int
    gradebook_ready: bool
    gradebook_maximum: float | None
    warnings: list[str]


def total(
    *results: Place,
    out: Place,
    weights: Sequence[float] = (),
    drop_lowest: int = 0,
    gradebook: Place | None = None,
    column: str | None = None,
    out_of: float | None = None,
    id_column: str | None = None,
    encoding: str | None = None,
) -> Totalled:
    """Add up the `results` of `grade` into `out`: a .csv or .xlsx table, or the `gradebook` with `column` filled in.

    Each week is worth its own points, or is scaled to its entry in `weights`. A week that a student missed counts 0.
    Each student's `drop_lowest` weeks with the lowest percentages leave their total and their maximum.
    """
    target, paths = Path(out), [grades_file(Path(place)) for place in results]
    _check_weeks(paths, weights, drop_lowest)
    _check_output(target, paths, gradebook, column, out_of)
    weeks = [read_week(path, encoding) for path in paths]
    names = _column_names(weeks)
    worth = [as_fraction(weight) for weight in weights] or [week.most for week in weeks]
    terms = [
        Term(student, [week.results.get(student.id) for week in weeks], worth, drop_lowest)
        for student in _students(weeks, with_other_ids=gradebook is not None)
    ]
    warnings = list(_doubts(weeks, terms))
    is_ready, unread_maximum = False, None
    if gradebook is not None:
        scale = as_fraction(out_of) if out_of else None
        book = fill_gradebook(Path(gradebook), column, terms, scale, id_column, encoding)
        content, is_ready, unread_maximum = book.content, book.ready, book.maximum_to_check
        warnings += [f"{review.student_id}: {review.note}" for review in book.reviews]
        warnings += [*book.warnings, *book.faults]
    else:
        table = OutputTable([*_HEADER, *names], [_row(term, names) for term in terms])
        content = workbook_bytes({"totals": table}) if target.suffix.lower() == ".xlsx" else table.as_csv()
        if len({term.most for term in terms if term.status == "graded"}) > 1:
            warnings.append("The dropped weeks leave the students different maxima. Compare their percentages.")
    write_whole(target, content)
    statuses = Counter(term.status for term in terms)
    return Totalled(
        file=target,
        weights=dict(zip(names, map(float, worth), strict=True)),
        graded=statuses["graded"],
        absent=statuses["absent"],
        incomplete=statuses["incomplete"],
        gradebook_ready=is_ready,
        gradebook_maximum=unread_maximum,
        warnings=warnings,
    )


def _check_weeks(paths: Sequence[Path], weights: Sequence[float], drop_lowest: int) -> None:
    if not paths:
        raise InputError("Give the results of at least one week.")
    path, times = Counter(path.resolve() for path in paths).most_common(1)[0]
    if times > 1:
        raise InputError(f"{path} is given twice. To count a week double, use --weight.")
    if weights and len(weights) != len(paths):
        raise InputError(f"Give one --weight for each of the {len(paths)} results, in their order, not {len(weights)}.")
    for weight in weights:
        if not isinstance(weight, int | float) or not 0 < weight < _MOST_POINTS:
            raise InputError(f"--weight {weight!r} does not fit. Give the points that the week is worth, above 0.")
    if type(drop_lowest) is not int or not 0 <= drop_lowest < len(paths):
        raise InputError(
            f"--drop-lowest {drop_lowest!r} does not fit. Give a number from 0 to {len(paths) - 1}, to leave a week."
        )


def _check_output(
    target: Path, paths: Sequence[Path], gradebook: Place | None, column: str | None, out_of: float | None
) -> None:
    check_options(gradebook, column, out_of)
    suffixes = (".csv", ".xlsx") if gradebook is None else (".csv",)
    if target.suffix.lower() not in suffixes:
        raise InputError(f"{target}: give -o a file whose name ends in {' or '.join(suffixes)}.")
    inputs = [*paths, Path(gradebook)] if gradebook else paths
    if target.resolve() in [path.resolve() for path in inputs]:
        raise InputError(f"{target} is read by this command, and would be overwritten. Name another file with -o.")


def _column_names(weeks: Sequence[Week]) -> list[str]:
    """Numbered, where two columns would have one name."""
    uses = Counter([*_HEADER, *(week.name for week in weeks)])
    return [week.name if uses[week.name] == 1 else f"{week.name} ({at})" for at, week in enumerate(weeks, 1)]


def _students(weeks: Sequence[Week], *, with_other_ids: bool) -> list[StudentKey]:
    """Everyone of any week, in the order in which they first appear."""
    students: dict[str, StudentKey] = {}
    for week in weeks:
        if new := [result.student for who, result in week.results.items() if who not in students]:
            listed = class_list(week) if with_other_ids else {}
            students |= {one.id: listed.get(one.id, one).model_copy(update={"id": one.id}) for one in new}
    return list(students.values())


def _doubts(weeks: Sequence[Week], terms: Sequence[Term]) -> Iterator[str]:
    for week in weeks:
        yield from week.warnings
        if missing := [term.student.id for term in terms if term.student.id not in week.results]:
            yield f"{week.path} does not list {first_few(missing)}, so that week counts 0 for them. Check their ids."
        if waiting := [who for who, result in week.results.items() if result.status == "incomplete"]:
            yield f"{week.path} has unmarked parts for {first_few(waiting)}, so they have no total. Mark those first."


def _row(term: Term, names: Sequence[str]) -> list[str]:
    sums = ["", "", "", ""]
    if term.status == "graded":
        percent = points_text(Fraction(100) * term.total / term.most, 2)
        sums = [points_text(term.total), points_text(term.most), percent, "; ".join(names[at] for at in term.dropped)]
    return [term.student.id, term.student.name, term.status, *sums, *(_cell(term, at) for at in range(len(names)))]


def _cell(term: Term, week: int) -> str:
    result = term.results[week]
    if result is None:
        return "not listed"
    return points_text(term.points(week)) if result.status == "graded" else result.status
