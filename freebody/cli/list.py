from dataclasses import asdict

import click

from freebody.cli.console import print_json, to_type, warn


@click.command("list")
@click.argument("words", nargs=-1, metavar="[TOPIC|WORD...]")
@click.option("--level", type=click.IntRange(1, 3), help="Only this level; 1 is the easiest.")
@click.option("--minutes", type=click.IntRange(1), metavar="N", help="Only problems of at most N minutes.")
@click.option("--json", "as_json", is_flag=True, help="Print the list as JSON.")
def command(words: tuple[str, ...], level: int | None, minutes: int | None, as_json: bool) -> None:
    """List the generators and banks, with those of the course in this folder, or one TOPIC's generators.

    A WORD that is no topic is searched for in the generators' ids, titles, descriptions, parts, extra parts and
    options for `set`. Common synonyms and American spellings find the same.
    """
    from freebody.courses.catalogue import catalogue

    found = catalogue(" ".join(words), level=level, minutes=minutes)
    warn(found.warnings)
    if as_json:
        print_json({"generators": [*map(asdict, found.generators)], "banks": [*map(asdict, found.banks)]})
        return
    width = max(len(name) for name in (*(g.id for g in found.generators), *(bank.name for bank in found.banks)))
    click.echo(f"{'Generator':{width}}  Level  Minutes  Title")
    for generator in found.generators:
        click.echo(f"{generator.id:{width}}  {generator.level:5}  {generator.minutes:7}  {generator.title}")
    if found.banks:
        click.echo(f"\n{'Bank':{width}}  Title")
    for bank in found.banks:
        click.echo(f"{bank.name:{width}}  {bank.title}")
    preview = to_type("preview", found.generators[0].id)
    click.echo(f"\nNext: {preview}, or {to_type('init', 'DIR')} [--bank NAME]")
