from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from freebody.cli.console import PATH, progress_bar, to_type, warn
from freebody.counting import how_many

_MOST_NAMED = 10
_PAGES = {"placed": "placed", "duplicate": "duplicate", "unknown": "unknown", "other-exam": "of another exam"}
_PAGES |= {"empty": "empty", "missing": "missing"}
_BOXES = {"read": "read", "blank": "blank", "confirmed": "confirmed", "check": "to check", "missing": "missing"}


@click.command("scan")
@click.argument("folder", metavar="DIR", type=PATH)
@click.argument("scans", metavar="FILE|FOLDER|ZIP...", nargs=-1, type=PATH)
@click.option("--model", type=PATH, metavar="FILE|FOLDER", help="The recogniser.  [default: fetched once]")
@click.option("--jobs", type=click.IntRange(min=1), help="Processes to use.  [default: all cores]")
def command(folder: Path, scans: tuple[Path, ...], **options: Any) -> None:
    """Read the scanned papers of the exam built in DIR.

    Scan in grey at 200 dpi. Pages may come in any order, either way up, and in several batches.
    A file may have 10,000 pages, and a page 100 million pixels.
    """
    from freebody.scans.scan import scan

    with progress_bar() as progress:
        scanned = scan(folder, *scans, progress=progress, **options)
    warn([*scanned.refused, *scanned.warnings])
    known = f", and passed over {scanned.known} scanned before" if scanned.known else ""
    click.echo(f"Read {how_many(scanned.new, 'new page')}{known}. {scanned.folder} now holds:")
    for name, counts, words in (("pages.csv  ", scanned.pages, _PAGES), ("answers.csv", scanned.boxes, _BOXES)):
        listed = ", ".join(f"{counts[status]} {word}" for status, word in words.items() if counts[status])
        click.echo(f"  {name}  {listed or 'nothing'}")
    for reason, count in scanned.reasons.most_common(4):
        click.echo(f"  {count:>11}  {reason}")
    if scanned.missing:
        gaps = [f"{who} (p. {', '.join(map(str, pages))})" for who, pages in scanned.missing.items()]
        click.echo(f"Pages are missing from {how_many(len(gaps), 'paper')}: {_some(gaps)}.")
    if scanned.absent:
        click.echo(f"No page came of {how_many(len(scanned.absent), 'paper')}: {_some(scanned.absent)}.")
    click.echo(f"Next: {to_type('mark', folder)}")


def _some(names: Sequence[str]) -> str:
    return ", ".join(names[:_MOST_NAMED]) + (", and more in pages.csv" if len(names) > _MOST_NAMED else "")
