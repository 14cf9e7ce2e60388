from pathlib import Path
from typing import Literal

import click

from freebody.cli.console import CONVENTIONS, PATH, UNITS, print_json, warn
from freebody.errors import InputError


@click.command("preview")
@click.argument("problem")
@click.option("--seed", type=int, default=1, show_default=True, help="Which variant.")
@click.option("--set", "pins", multiple=True, metavar="NAME=VALUE", help='Pin a given, as in "q=12 kN/m".')
@click.option("--units", type=UNITS, default="SI", show_default=True)
@CONVENTIONS
@click.option("--language", metavar="CODE", default="en", show_default=True, help="Or en-US, de, es, one of your own.")
@click.option("-o", "--out", type=PATH, help="A .pdf or .png file.  [default: preview.pdf]")
@click.option("--solution/--no-solution", default=True, help="Include the worked solution.")
@click.option("--json", "as_json", is_flag=True, help="Print the givens and answers as JSON.")
def command(
    problem: str,
    seed: int,
    pins: tuple[str, ...],
    units: Literal["SI", "US"],
    conventions: dict[str, object],
    language: str,
    out: Path | None,
    solution: bool,
    as_json: bool,
) -> None:
    """Show one variant of PROBLEM: a generator's id, or a .toml or .py file."""
    from freebody.checks.preview import preview
    from freebody.checks.settings import settings_of
    from freebody.courses.paths import with_slashes

    for pin in pins:
        if "=" not in pin:
            raise InputError(f'--set {pin}: write NAME=VALUE, in double quotes if it has a space: --set "q=12 kN/m".')
    values = {name.strip(): value.strip() for name, _, value in (pin.partition("=") for pin in pins)}
    out = out or (None if as_json else Path("preview.pdf"))
    variant = preview(
        problem,
        seed=seed,
        set=values,
        units=units,
        language=language,
        conventions=conventions,
        out=out,
        solution=solution,
    )
    warn(variant["warnings"])
    if as_json:
        print_json(variant)
        return
    givens = [f"{name} = {given['value']:g} {given['unit']}".strip() for name, given in variant["given"].items()]
    givens += [f"{name} = {option}" for name, option in variant["choices"].items()]
    click.echo(f"{variant['title']}: {', '.join(givens)}")
    if settings := settings_of(problem, units, values):
        click.echo("\nNames for set. A number may lie outside its usual range:")
        width = max(len(setting.name) for setting in settings)
        for setting in settings:
            meaning = f"{setting.meaning}: " if setting.meaning else ""
            click.echo(f"  {setting.name:<{width}}  {meaning}{setting.values}")
        click.echo()
    click.echo(f"Ids for parts: {', '.join(part['id'] for part in variant['parts'])}")
    if variant["extra_parts"]:
        click.echo(f"Off until you list them: {', '.join(part['id'] for part in variant['extra_parts'])}")
    click.echo(f'\nWrote {out}. Next: try --seed {seed + 1}, or put use = "{with_slashes(problem)}" in an exam file.')
