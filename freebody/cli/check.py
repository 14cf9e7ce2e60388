import sys
from dataclasses import asdict
from typing import Any

import click

from freebody.cli.console import CONVENTIONS, UNITS, print_json, progress_bar, to_type
from freebody.counting import how_many


@click.command("check")
@click.argument("problems", nargs=-1, metavar="[PROBLEM|EXAM]...")
@click.option("--variants", type=click.IntRange(1, 5000), default=20, show_default=True, help="Of each problem.")
@click.option("--units", type=UNITS, help="One unit system only.")
@CONVENTIONS
@click.option("--language", metavar="CODE", help="en, en-US, de, es, or one of your own.  [default: the exam's, or en]")
@click.option("--jobs", type=click.IntRange(min=1), help="Processes to use.  [default: all cores]")
@click.option("--json", "as_json", is_flag=True, help="Print the findings as JSON.")
def command(problems: tuple[str, ...], as_json: bool, **options: Any) -> None:
    """Try many variants of generators, topics, problem files, banks or exams, and report faults.

    With no argument, checks every built-in generator. Exits with 1 if it finds a fault.
    """
    from freebody.checks.check import check

    with progress_bar() as progress:
        results = check(*problems, progress=progress, **options)
    faults = sum(len(result.faults) for result in results)
    if as_json:
        print_json({"ok": not faults, "results": [asdict(result) for result in results]})
        sys.exit(1 if faults else 0)
    for result in results:
        click.echo(
            f"{'FAULT' if result.faults else 'ok':5} {result.problem} ({result.units}): "
            f"{result.distinct} distinct of {result.variants}, "
            f"{result.discarded:.0%} of draws discarded, copying earns {result.copying:.1%}"
        )
        for form in result.set_only:
            click.echo(f"      only by set: {form.name} = {form.option}, {form.minutes} min")
        for fault in result.faults:
            click.echo(f"      {fault.kind}: {fault.message}")
        for warning in result.warnings:
            click.echo(f"      warning: {warning}")
    if faults:
        click.echo(f"{how_many(faults, 'fault')}. See one with: {to_type('preview', 'PROBLEM', '--seed', 'N')}")
        sys.exit(1)
    warnings = sum(len(result.warnings) for result in results)
    to_read = f", but {how_many(warnings, 'warning')} to read" if warnings else ""
    click.echo(f"No faults{to_read}. Next: {to_type('build', 'EXAM', '--roster', 'FILE')}")
