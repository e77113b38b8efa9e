"""The list of commands. They import what they need when they run, so that --help is quick."""

from collections.abc import Sequence
from copy import copy
from typing import Any

import typer
from typer.core import TyperGroup

from regulator.cli import (
    bill,
    check,
    community,
    decompose,
    demo,
    design,
    examples,
    impact,
    import_,
    meters,
    models,
    profiles,
    schema,
    segment,
    serve,
    stats,
    template,
    validate,
    verify,
)
from regulator.cli.common.excel_flag import offer_excel_csv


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


app = typer.Typer(
    cls=_Commands, no_args_is_help=True, add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False
)


@app.callback()
def _root(
    version: bool = typer.Option(False, "--version", callback=_version, is_eager=True, help="Show the version."),
) -> None:
    """Price electricity distribution tariffs, and check Finland's cap on price increases.

    Exit codes: 0 done or within the cap, 1 a cap is exceeded, 2 bad input, 3 a fault of the program.
    """


for _command in (
    *(demo.demo, check.check, verify.verify, validate.validate, bill.bill, design.design, impact.impact),
    *(stats.stats, serve.serve, template.template, examples.examples, schema.schema),
    *(segment.segment, community.community, decompose.decompose),
):
    app.command()(_command)
app.add_typer(import_.app, name="import")
app.add_typer(meters.app, name="meters")
app.add_typer(models.app, name="models")
app.add_typer(profiles.app, name="profiles")
offer_excel_csv(app)


def app_for(arguments: Sequence[str]) -> typer.Typer:
    """With only the command that is asked for, since Typer would set up every flag of all the others."""
    wanted = [one for one in app.registered_commands if one.callback and [one.callback.__name__] == list(arguments[:1])]
    if not wanted:
        return app
    alone = copy(app)
    alone.registered_commands, alone.registered_groups = wanted, []
    return alone
