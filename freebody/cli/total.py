from pathlib import Path
from typing import Any

import click

from freebody.cli.console import PATH, warn
from freebody.counting import how_many


@click.command("total")
@click.argument("results", nargs=-1, required=True, type=PATH)
@click.option("-o", "--out", required=True, type=PATH, help="The file to write: .csv or .xlsx.")
@click.option(
    "--weight",
    "weights",
    multiple=True,
    type=float,
    metavar="W",
    help="The points that a week is scaled to; once for each, in order.  [default: its own points]",
)
@click.option("--drop-lowest", type=int, default=0, metavar="N", help="Leave out each student's N lowest percentages.")
@click.option("--gradebook", type=PATH, help="Your learning system's export, to fill the totals into.")
@click.option("--column", metavar="NAME", help="The gradebook's column for the total. A Moodle worksheet needs none.")
@click.option("--out-of", type=float, metavar="POINTS", help="Scale the gradebook's marks to this maximum.")
@click.option("--id-column", metavar="HEADER", help="The gradebook's column of student ids.  [default: guessed]")
@click.option("--encoding", metavar="NAME", help="Of files that are not Unicode, such as cp1250.  [default: guessed]")
def command(results: tuple[Path, ...], **options: Any) -> None:
    """Add up several weeks' RESULTS: graded folders, or their grades.csv.

    A week that a student missed counts 0.
    """
    from freebody.graders.totals.total import total

    totalled = total(*results, **options)
    warn(totalled.warnings)
    for name, weight in totalled.weights.items():
        click.echo(f"{weight:>8g} points  {name}")
    without = f"{totalled.incomplete} more incomplete, " if totalled.incomplete else ""
    click.echo(
        f"Wrote the totals of {how_many(totalled.graded, 'student')} ({without}{totalled.absent} always absent) "
        f"to {totalled.file}."
    )
    if totalled.gradebook_maximum is not None:
        click.echo(f"Before you upload it, make sure that the item's maximum is {totalled.gradebook_maximum:g}.")
    elif options["gradebook"]:
        click.echo(
            "It is ready to upload." if totalled.gradebook_ready else "It is NOT fit to upload: see the warning."
        )
