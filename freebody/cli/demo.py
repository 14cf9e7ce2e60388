from pathlib import Path

import click

from freebody.cli.console import PATH, progress_bar, to_type, warn
from freebody.cli.grade import summarise
from freebody.counting import how_many


@click.command("demo")
@click.argument("folder", metavar="[DIR]", type=PATH, default="freebody-demo")
def command(folder: Path) -> None:
    """Build, answer and grade a sample exam for 12 made-up students, in DIR (freebody-demo)."""
    from freebody.exams.sample.demo import demo

    with progress_bar() as progress:
        shown = demo(folder, progress=progress)
    warn(shown.built.warnings)
    click.echo(f"Built {how_many(shown.built.papers, 'paper')} for a made-up class in {folder}:")
    click.echo("  exam.toml            the exam")
    click.echo("  roster.csv           the class, and what each student does")
    click.echo("  build/print.pdf      the papers")
    click.echo("  build/keys/          answers and worked solutions")
    click.echo("  answers.csv          what the students answered")
    click.echo("  sketch-marks.csv     made-up marks for their sketches")
    click.echo("  made-up-scans.pdf    their papers with made-up writing, as from a copier")
    click.echo("  to-mark/             the same build with nothing marked, for you to try")
    summarise(shown.graded, feedback=True, gradebook=False)
    click.echo(f"Next: open {shown.built.folder / 'print.pdf'} and {shown.graded.folder / 'report.html'}.")
    click.echo("To mark the pile yourself:")
    click.echo(f"  {to_type('scan', shown.to_mark, shown.scans)}")
    click.echo(f"  {to_type('mark', shown.to_mark)}")
    click.echo(f"For a course of your own: {to_type('init', 'DIR')}")
