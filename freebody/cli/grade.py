import gc
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from freebody.cli.console import PATH, progress_bar, to_type, warn
from freebody.counting import how_many

if TYPE_CHECKING:
    from freebody.graders.grade import Graded


def _pairs(context: click.Context, option: click.Parameter, given: tuple[str, ...]) -> dict[str, str]:
    if not all("=" in pair for pair in given):
        raise click.BadParameter(f"write it as {option.metavar}.")
    return {name.strip(): value for name, _, value in (pair.partition("=") for pair in given)}


@click.command("grade")
@click.argument("folder", metavar="DIR", type=PATH)
@click.argument("answers", nargs=-1, type=PATH)
@click.option("-o", "--out", type=PATH, help="The folder to write to.  [default: DIR/results]")
@click.option("--feedback", is_flag=True, help="Write a PDF for each student: marks, reasons and worked solution.")
@click.option("--gradebook", type=PATH, help="Your learning system's export, to fill the marks into.")
@click.option("--column", metavar="NAME", help="The gradebook's column for this exam. A Moodle worksheet needs none.")
@click.option("--out-of", type=float, metavar="POINTS", help="Scale the gradebook's marks to this maximum.")
@click.option("--overrides", type=PATH, help="Marks that you set: a table of student_id, part, points, note.")
@click.option("--sittings", type=PATH, help="Who sat a spare or another's paper: a table of student_id, paper.")
@click.option("--void", multiple=True, metavar="PART", help="Take this part out of everyone's total and maximum.")
@click.option("--rules", type=PATH, metavar="EXAM", help="Mark by the [grading] table of this edited exam file.")
@click.option("--tolerance", metavar="PERCENT", help="Mark with this tolerance, such as 2%.")
@click.option("--follow-through", metavar="SHARE", help="What an answer earns if it follows from a wrong one: 0 to 1.")
@click.option(
    "--follow-through-cap", metavar="SHARE", help="The most of a problem's points that follow-through can earn: 0 to 1."
)
@click.option(
    "--credit",
    multiple=True,
    metavar="CAUSE=SHARE",
    callback=_pairs,
    help="What a slip earns, such as sign=0.5. The causes: sign, scale, unit, rounding, mistake.",
)
@click.option(
    "--keep",
    type=click.Choice(["latest", "first", "best"]),
    default="latest",
    show_default=True,
    help="Which of a student's repeated submissions counts.",
)
@click.option("--id-column", metavar="HEADER", help="The column that says who the student is.  [default: guessed]")
@click.option(
    "--answer-column",
    "answer_columns",
    multiple=True,
    metavar="PART=HEADER",
    callback=_pairs,
    help="The column of a part or a whole problem, where its header does not start with the label.",
)
@click.option("--encoding", metavar="NAME", help="Of files that are not Unicode, such as cp1250.  [default: guessed]")
def command(folder: Path, answers: tuple[Path, ...], **options: Any) -> None:
    """Mark the ANSWERS (CSV, xlsx, xls, ods) to the exam built in DIR, and what `scan` and the desk hold there.

    Overrides, sittings, voided parts and changed rules are kept with the results, and apply to later runs too.
    """
    from freebody.graders.grade import grade

    # The key and the marks live until the process ends, so looking for garbage among them only costs time.
    gc.set_threshold(200_000)
    with progress_bar() as progress:
        graded = grade(folder, *answers, progress=progress, **options)
    summarise(graded, feedback=options["feedback"], gradebook=options["gradebook"] is not None)
    returning = "upload gradebook.csv" if options["gradebook"] else "return the marks with --gradebook and --feedback"
    if graded.gradebook_maximum is not None:
        returning = f"make sure that the item's maximum is {graded.gradebook_maximum:g} before you upload gradebook.csv"
    elif options["gradebook"] and not graded.gradebook_ready:
        returning = "mend what the warning says of the gradebook, and grade again"
    desk = to_type("mark", folder)
    means = "with --overrides" if options["out"] else f"at the desk ({desk}) or with --overrides"
    settling = f"settle review.csv {means}, " if graded.reviews else ""
    click.echo(f"Next: open {graded.folder / 'report.html'}, {settling}then {returning}.")


def summarise(graded: "Graded", *, feedback: bool, gradebook: bool) -> None:
    warn(graded.warnings)
    mean = "" if graded.mean_percent is None else f", mean {graded.mean_percent:.1f} %"
    incomplete = f"{graded.incomplete} more incomplete, " if graded.incomplete else ""
    click.echo(
        f"Graded {how_many(graded.graded, 'student')} ({incomplete}{graded.absent} absent{mean}) into {graded.folder}:"
    )
    readiness = "ready to upload" if graded.gradebook_ready else "NOT fit to upload: see the warning"
    if graded.gradebook_maximum is not None:
        readiness = f"the item's maximum must be {graded.gradebook_maximum:g}; the export does not state it"
    listed = {
        "report.html": "the class at a glance",
        "results.xlsx": "the tables below, for Excel",
        "grades.csv": "each student's marks",
        "details.csv": "each answer, its verdict and why",
        "review.csv": f"{how_many(graded.reviews, 'thing')} for you to look at",
        "similar.csv": f"{how_many(graded.similar, 'student')} whose answers fit another paper",
        "feedback/": feedback and "a PDF for each student",
        "gradebook.csv": gradebook and readiness,
    }
    for name, about in listed.items():
        if about:
            click.echo(f"  {name:<21}{about}")
    for path, headers in graded.id_columns.items():
        columns = " and ".join(f"'{header}'" for header in headers) or "its rows of paper codes"
        click.echo(f"The ids in {Path(path).name} were taken from {columns}.")
    for note in graded.notes:
        click.echo(note)
