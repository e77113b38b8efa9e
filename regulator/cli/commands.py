"""The list of commands. They import what they need when they run, so that --help is quick."""

import os
from collections.abc import Sequence
from functools import cache
from importlib import import_module
from typing import Any

import typer
from typer.core import TyperGroup

from regulator.cli.common.excel_flag import offer_excel_csv

# Each is a function in the module of its name, in the order of --help.
_COMMANDS = (
    *("demo", "check", "verify", "validate", "bill", "design", "impact", "stats", "serve", "template", "examples"),
    *("schema", "segment", "community", "decompose"),
)
_GROUP_MODULES = {"import": "import_", "meters": "meters", "models": "models", "profiles": "profiles"}
_WITH_SMALL_MATRICES = ("demo", "check", "verify", "validate", "bill", "design", "stats")


def _keep_summaries_whole(group: Any) -> None:
    """The list of commands would otherwise cut them off at one line."""
    for command in getattr(group, "commands", {}).values():
        command.short_help = (command.help or "").partition("\n\n")[0]
        _keep_summaries_whole(command)


class _Commands(TyperGroup):
    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        _keep_summaries_whole(self)


def _version(wanted: bool) -> None:
    if wanted:
        from tariffs.version import VERSION

        typer.echo(f"tariffi {VERSION}")
        raise typer.Exit


def _root(
    version: bool = typer.Option(False, "--version", callback=_version, is_eager=True, help="Show the version."),
) -> None:
    """Price electricity distribution tariffs, and check Finland's cap on price increases.

    Exit codes: 0 done or within the cap, 1 a cap is exceeded, 2 bad input, 3 a fault of the program.
    """


@cache
def _app_of(*names: str) -> typer.Typer:
    app = typer.Typer(
        cls=_Commands, no_args_is_help=True, add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False
    )
    app.callback()(_root)
    for name in names:
        module = import_module(f"regulator.cli.{_GROUP_MODULES.get(name, name)}")
        if name in _GROUP_MODULES:
            app.add_typer(module.app, name=name)
        else:
            app.command()(getattr(module, name))
    offer_excel_csv(app)
    return app


def app_for(arguments: Sequence[str]) -> typer.Typer:
    """With only the command that is asked for, so that no other is imported or has its flags set up."""
    # To look for plugins, pydantic would read the metadata of every installed package.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    if not arguments or arguments[0] not in _COMMANDS:
        return _app_of(*_COMMANDS, *_GROUP_MODULES)
    if arguments[0] in _WITH_SMALL_MATRICES:
        # OpenBLAS's threads gain nothing there, and on a busy machine their spinning doubles the time.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    return _app_of(arguments[0])


def __getattr__(name: str) -> typer.Typer:
    """`app` has every command."""
    if name != "app":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return app_for([])
