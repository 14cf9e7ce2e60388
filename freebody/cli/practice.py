from pathlib import Path
from typing import Any

import click

from freebody.cli.console import PATH, UNITS, progress_bar, warn
from freebody.counting import how_many


@click.command("practice")
@click.argument("names", nargs=-1, metavar="[BANK]")
@click.option("--topic", "topics", multiple=True, help="A topic or a generator; several may follow.")
@click.option("--weak", type=PATH, metavar="RESULTS", help="A set for each student, on what they lost points on.")
@click.option("--count", type=click.IntRange(1, 200), help="How many problems.  [default: 5, or the whole bank]")
@click.option("--level", type=click.IntRange(1, 3), help="Only this level; 1 is the easiest.")
@click.option("--seed", type=int, default=1, show_default=True, help="The same seed gives the same set.")
@click.option("--units", type=UNITS, help="[default: SI, or those of the bank or exam]")
@click.option("--language", metavar="CODE", help="en, en-US, de, es, or one of your own.  [default: the exam's, or en]")
@click.option("-o", "--out", type=PATH, required=True, help="A .pdf or .html file, or a folder.")
def command(names: tuple[str, ...], topics: tuple[str, ...], out: Path, **options: Any) -> None:
    """Make a practice set: a PDF with answers and solutions, or a web page that checks answers."""
    from freebody.practice_sets.practice import practice

    if len(names) > 1 and not topics:
        raise click.UsageError("Name one bank, or put --topic before topics.")
    bank, topics = (None, topics + names) if topics else (next(iter(names), None), ())
    with progress_bar() as progress:
        made = practice(bank, topics=topics, out=out, progress=progress, **options)
    warn(made.warnings)
    if not made.files:
        click.echo("No set was written.")
        return
    where = made.files[0] if len(made.files) == 1 else f"{how_many(len(made.files), 'PDF')} in {out}"
    click.echo(f"Wrote {where}. Next: look it over and send it to your students. Another --seed gives other problems.")
