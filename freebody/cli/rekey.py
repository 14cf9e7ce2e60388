from pathlib import Path
from typing import Any

import click

from freebody.cli.console import PATH, progress_bar, to_type, warn
from freebody.counting import how_many


@click.command("rekey")
@click.argument("exam", type=PATH)
@click.option("-o", "--out", type=PATH, help="The folder that was built.  [default: build, beside EXAM]")
@click.option("--chapter", type=int, metavar="N", help="The chapter of a bank, if it is in its default folder.")
@click.option("--dry-run", is_flag=True, help="List whose answers would change, and write nothing.")
@click.option("--jobs", type=click.IntRange(min=1), help="Processes to use.  [default: all cores]")
def command(exam: Path, dry_run: bool, **options: Any) -> None:
    """Correct the keys and solutions of issued papers, after you have mended a problem file.

    Each student keeps the givens on their paper, and the papers stay as they are.
    """
    from freebody.exams.rekey import rekey

    with progress_bar() as progress:
        rekeyed = rekey(exam, dry_run=dry_run, progress=progress, **options)
    warn(rekeyed.warnings)
    for student_id, lines in rekeyed.changed.items():
        click.echo(f"{student_id}  {'; '.join(lines)}")
    students = f"{len(rekeyed.changed)} of {how_many(rekeyed.papers, 'student')}"
    if dry_run:
        click.echo(f"The key would change for {students}. Nothing was written.")
        return
    click.echo(f"The key changed for {students}. The solutions in {rekeyed.folder / 'keys'} are made anew.")
    if rekeyed.backup:
        click.echo(f"The old key is {rekeyed.backup}.")
    if rekeyed.changed:
        click.echo(f"Next: grade again, at the desk or with {to_type('grade', rekeyed.folder)} and any answer files.")
