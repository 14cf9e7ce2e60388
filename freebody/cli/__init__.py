"""The `freebody` command. Each subcommand imports its work only when it runs, so `--help` is quick."""

import atexit
import gc
import importlib
import io
import os
import pkgutil
import sys

import click

from freebody.cli.console import as_typed_here, to_type
from freebody.courses import crashes
from freebody.errors import InputError
from freebody.version import __version__


def _start_debugging(context: click.Context, option: click.Parameter, is_given: bool) -> None:
    if is_given:
        os.environ[crashes.DEBUG] = "1"


_debug_option = click.option(
    "--debug",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_start_debugging,
    help="Show where an error arose.",
)


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="freebody")
@_debug_option
def freebody() -> None:
    """Give every student their own structural-mechanics exam, and grade it.

    Start with `freebody demo`, or with `freebody init DIR` for a course of your own.
    """


for module in pkgutil.iter_modules(__path__):
    if command := getattr(importlib.import_module(f"{__name__}.{module.name}"), "command", None):
        freebody.add_command(_debug_option(command))


def main() -> None:
    # Imports and variants are thousands of small objects. Looking for cycles less often saves a tenth of the time.
    gc.set_threshold(5000, 100, 100)
    # Nor need they be looked through once more on the way out.
    atexit.register(gc.freeze)
    _escape_what_cannot_be_printed()
    was_debugging = crashes.is_debugging()
    try:
        freebody(prog_name=to_type())
    except Exception as error:
        crashes.trace(error)
        click.echo(f"Error: {as_typed_here(_message(error))}", err=True)
        sys.exit(2)
    finally:
        if not was_debugging:
            os.environ.pop(crashes.DEBUG, None)


def _escape_what_cannot_be_printed() -> None:
    """On Windows a pipe or a file has a code page such as cp1252, which lacks most letters."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def _message(error: Exception) -> str:
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, OSError):
        return f"{error.filename or 'a file'}: {error.strerror or error}. Check its name and its disk."
    return str(crashes.blamed(error))
