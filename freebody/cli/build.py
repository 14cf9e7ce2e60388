import os
from contextlib import suppress
from pathlib import Path
from typing import Any

import click

from freebody.cli.console import PATH, progress_bar, to_type, warn
from freebody.counting import how_many


@click.command("build")
@click.argument("exam", type=PATH)
@click.option("--roster", type=PATH, help="The class list: plain, or as your learning system exports it.")
@click.option("--copies", type=click.IntRange(min=1), help="Make this many papers without names.")
@click.option("--spare", type=click.IntRange(min=0), metavar="N", help="Add papers without names to the roster's.")
@click.option("--chapter", type=int, metavar="N", help="Build one chapter of a bank, into build-chapter-01 and so on.")
@click.option("-o", "--out", type=PATH, help="The folder to write to.  [default: build, beside EXAM]")
@click.option("--engine", type=click.Choice(["embedded", "latex"]), default="embedded", show_default=True)
@click.option("--tex", is_flag=True, help="Also write each document's LaTeX source.")
@click.option("--jobs", type=click.IntRange(min=1), help="Processes to use.  [default: all cores]")
@click.option(
    "--force", is_flag=True, help="Replace issued papers, and keep a backup of the key. To correct a key, use rekey."
)
@click.option("--large-print", metavar="ID", multiple=True, help="Print this student's paper large. Repeatable.")
@click.option("--id-column", metavar="HEADER", help="The roster's column of student ids.  [default: guessed]")
@click.option("--name-column", metavar="HEADER", help="The roster's column of names.  [default: guessed]")
@click.option("--encoding", metavar="NAME", help="Of a roster that is not Unicode, such as cp1250.  [default: guessed]")
def command(exam: Path, **options: Any) -> None:
    """Make each student's paper, key and worked solution."""
    from freebody.exams.building.batches import processes_for
    from freebody.exams.workers import collecting_afterwards, head_start

    # A build multiplies no matrices, and NumPy would start a thread for each core.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    papers = _likely_papers(exam, **options)
    others = min(options["jobs"] or processes_for(papers), papers) - 1
    with head_start("freebody.exams.building.papers", others), progress_bar() as progress:
        with collecting_afterwards():
            from freebody.exams.build import build

        built = build(exam, progress=progress, **options)
    warn(built.warnings)
    folder = built.folder
    spares = f", {built.spares} spare" if built.spares else ""
    click.echo(f"Built {how_many(built.papers, 'paper')} ({built.new} new{spares}) in {folder}:")
    click.echo("  print.pdf, papers/   to hand out")
    click.echo("  answer-sheet.xlsx    to type the answers into; answer-sheet.csv is the same for scripts")
    click.echo("  keys/                answers and worked solutions; keep these to yourself")
    if built.spares:
        click.echo("The spares are last in print.pdf and in the answer sheet. Type each sitter's id into that row.")
    if built.id_column:
        click.echo(f"The student ids are from the column '{built.id_column}'; --id-column names another.")
    if 0 < built.new < built.papers and not options["force"]:
        click.echo(f"print.pdf has everyone's paper. If it is printed, take only what is new from {folder / 'papers'}.")
    grade = to_type("grade", folder, folder / "answer-sheet.xlsx")
    click.echo(f"Next: print {folder / 'print.pdf'}. After the exam, type in the answers and run: {grade}")
    if built.has_codes:
        scan = to_type("scan", folder, "scans.pdf")
        click.echo(f"Or scan the papers, in grey at 200 dpi or more, and run: {scan}")


def _likely_papers(exam: Path, roster: Path | None, copies: int | None, out: Path | None, **_: object) -> int:
    """A guess that needs no slow import, and only decides when processes start. A rebuild makes few papers."""
    with suppress(OSError):
        if ((out or exam.parent / "build") / "keys").exists():
            return 0
        if roster and roster.is_file():
            return roster.read_bytes().count(b"\n") - 1
    return copies or 0
