from typing import Any

import click

from freebody.cli.console import PATH, print_steps, progress_bar, warn
from freebody.counting import how_many


@click.command("export")
@click.argument("source", metavar="BANK|EXAM")
@click.option("--to", type=click.Choice(["moodle", "canvas"], case_sensitive=False), required=True)
@click.option("--variants", type=click.IntRange(1, 500), default=10, show_default=True, help="Of each problem.")
@click.option(
    "--answer-sheet",
    is_flag=True,
    help="The quiz that collects typed answers. EXAM may be a built folder.",
)
@click.option("--language", metavar="CODE", help="en, en-US, de, es, or one of your own.  [default: the exam's, or en]")
@click.option("-o", "--out", type=PATH, required=True, help="A .xml file for Moodle, a .zip file for Canvas.")
def command(source: str, **options: Any) -> None:
    """Write a bank or an exam as questions for Moodle or Canvas."""
    from freebody.practice_sets.export import export

    with progress_bar() as progress:
        exported = export(source, progress=progress, **options)
    warn(exported.warnings)
    problems = how_many(exported.problems, "problem")
    if options["answer_sheet"]:
        click.echo(f"Wrote the answer sheet for {problems} to {exported.file}.")
        print_steps(exported.steps)
    else:
        click.echo(f"Wrote {problems} to {exported.file}. Next: {exported.steps[0]}.")
