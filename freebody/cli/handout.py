from pathlib import Path
from typing import Any

import click

from freebody.cli.console import PATH, print_steps, progress_bar, warn
from freebody.counting import how_many


@click.command("handout")
@click.argument("folder", metavar="DIR", type=PATH)
@click.option("--to", type=click.Choice(["moodle", "mail"], case_sensitive=False), required=True)
@click.option("--worksheet", type=PATH, help="For Moodle: the assignment's grading worksheet.")
@click.option("--feedback", is_flag=True, help="The files of `grade --feedback`, in place of the papers.")
@click.option("--results", type=PATH, help="The folder that `grade` wrote, if it is not DIR/results.")
@click.option("--encoding", help="Of the worksheet, such as cp1250, where the guess is wrong.")
@click.option("-o", "--out", type=PATH, required=True, help="A .zip file.")
def command(folder: Path, **options: Any) -> None:
    """Pack each student's own paper or feedback for Moodle, or as drafts of mail. Nothing is sent."""
    from freebody.handouts.handout import handout

    with progress_bar() as progress:
        done = handout(folder, progress=progress, **options)
    warn(done.warnings)
    what = "feedback" if options["feedback"] else "paper"
    without = f" Left out: {how_many(len(done.left_out), 'student')}." if done.left_out else ""
    click.echo(f"Wrote the {what} of {how_many(len(done.students), 'student')} to {done.file}.{without}")
    print_steps(done.steps)
