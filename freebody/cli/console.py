"""What the commands print. Progress and warnings go to stderr."""

import json
import platform
import re
import shlex
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click

from freebody.errors import InputError
from freebody.progress import Progress, no_progress

PATH = click.Path(path_type=Path)
UNITS = click.Choice(["SI", "US"], case_sensitive=False)


@contextmanager
def progress_bar() -> Iterator[Progress]:
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    console = Console(stderr=True)
    if not console.is_terminal:
        yield no_progress
        return
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=console, transient=True) as bar:
        task = bar.add_task("Starting", total=None)
        yield lambda what, done, total: bar.update(task, description=what, completed=done, total=total)


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        click.echo(f"Warning: {as_typed_here(warning)}", err=True)


def print_steps(steps: Iterable[str]) -> None:
    click.echo("Next:")
    for number, step in enumerate(steps, 1):
        click.echo(f"  {number}. {as_typed_here(step)}")


def print_json(content: object) -> None:
    click.echo(json.dumps(content, indent=2))


def to_type(*arguments: object) -> str:
    """A Freebody command that this user can run next, such as `to_type("grade", folder)`."""
    return command_line(*_program(), *arguments)


def as_typed_here(text: str) -> str:
    """A message, in which the commands that stand in backquotes or brackets start as this user must type them."""
    text = re.sub(r"(?<=`)python(?= -m pip )", lambda _: command_line(_python()), text)
    return re.sub(r"(?<=[`(])freebody(?= [a-z])", lambda _: to_type(), text)


def _program() -> list[str]:
    """Where pip's scripts are not on the PATH, as is usual on Windows, a bare `freebody` would not be found."""
    if shutil.which("freebody"):
        return ["freebody"]
    if sys.argv[0].endswith("__main__.py"):
        return [_python(), "-m", "freebody"]
    return [sys.argv[0]]


def _python() -> str:
    """The shortest name that starts this Python."""
    if platform.system() == "Windows" and sys.prefix == sys.base_prefix and shutil.which("py"):
        return "py"
    name = Path(sys.executable).name
    return name if shutil.which(name) == sys.executable else sys.executable


def command_line(*words: object) -> str:
    """The words, quoted for the user's shell."""
    texts = [str(word) for word in words]
    if platform.system() != "Windows":
        return shlex.join(texts)
    if "".join(texts).count("%") < 2:
        return " ".join(map(_quoted_for_cmd, texts))
    # cmd.exe expands %NAME% even in quotes, and a caret protects a sign only outside them.
    pieces = ([_quoted_for_cmd(piece) if piece else "" for piece in text.split("%")] for text in texts)
    return " ".join("^%".join(word) or '""' for word in pieces)


def _quoted_for_cmd(word: str) -> str:
    if re.fullmatch(r"[\w.:/\\%+-]+", word):
        return word
    # Backslashes are doubled before a quote, and only there.
    escaped = re.sub(r'(\\+)(?="|$)', r"\1\1", word).replace('"', '""')
    return f'"{escaped}"'


def _conventions_table(_context: click.Context, _option: click.Parameter, settings: tuple[str, ...]) -> dict[str, Any]:
    table: dict[str, Any] = {}
    for setting in settings:
        name, _, value = (word.strip() for word in setting.partition("="))
        if not value or name == "symbols":
            examples = "deflection=down or symbols.shear_force=Q"
            raise InputError(f"--convention {setting}: write NAME=VALUE, as in {examples}.")
        if name.startswith("symbols."):
            table.setdefault("symbols", {})[name.removeprefix("symbols.")] = value
        else:
            table[name] = value
    return table


CONVENTIONS = click.option(
    "--convention",
    "conventions",
    multiple=True,
    metavar="NAME=VALUE",
    callback=_conventions_table,
    help="A line of an exam's [conventions], as in deflection=down. May be repeated.",
)
