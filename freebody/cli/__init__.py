"""The `freebody` command. Each subcommand imports its work only when it runs, so `--help` is quick."""

import importlib
import pkgutil
import sys

import click

from freebody.errors import InputError


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="freebody")
def freebody() -> None:
    """Give every student their own structural-mechanics exam, and grade it.

    Start with `freebody demo`, or with `freebody init DIR` for a course of your own.
    """


for module in pkgutil.iter_modules(__path__):
    if command := getattr(importlib.import_module(f"{__name__}.{module.name}"), "command", None):
        freebody.add_command(command)


def main() -> None:
    try:
        freebody()
    except InputError as error:
        click.echo(f"Error: {error}", err=True)
        sys.exit(2)
    except OSError as error:
        click.echo(f"Error: {error.filename or 'a file'}: {error.strerror}. Check its name and its disk.", err=True)
        sys.exit(2)
