from pathlib import Path

import click

from freebody.cli.console import PATH, to_type, warn


@click.command("init")
@click.argument("folder", metavar="DIR", type=PATH)
@click.option("--bank", metavar="NAME", help="Start from a ready exam; `freebody list` shows them.")
@click.option("--from", "from_exam", type=PATH, metavar="EXAM", help="The same exam with a fresh seed, as for a resit.")
def command(folder: Path, bank: str | None, from_exam: Path | None) -> None:
    """Start a course in DIR: an exam file with a fresh secret seed, a roster and problems of your own."""
    from freebody.exams.starting import init

    started = init(folder, bank=bank, from_exam=from_exam)
    warn(f"{path} was there already and is left as it is." for path in started.kept)
    click.echo(f"Wrote {', '.join(map(str, started.written))}.")
    build = to_type("build", folder / "exam.toml", "--roster", folder / "roster.csv")
    first = (
        f"set the date, save the class list as {folder / 'roster.csv'}"
        if from_exam
        else "edit the exam, put your class in the roster"
    )
    click.echo(f"Next: {first}, and run: {build}")
