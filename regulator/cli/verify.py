"""tariffi verify."""

from functools import partial
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from regulator.cli import check, impact, stats
from regulator.cli.common import options

_EXIT_CODES = {"agrees": 0, "differs": 1, "incomplete": 2}


def _input(what: str) -> Any:
    return typer.Option(help=f"{what}, if the report used one that it doesn't hold.")


def _command_named(name: str) -> Any:
    commands: dict[str, Any] = {"check": check.check, "impact": impact.impact, "stats": stats.stats}
    alone = typer.Typer(add_completion=False)
    alone.command()(commands[name])
    return typer.main.get_command(alone)


def verify(
    report: Annotated[Path, typer.Argument(metavar="REPORT.pdf", help="Of check, impact or stats.")],
    models: Annotated[Path | None, _input("The model file")] = None,
    meters: options.Meters = None,
    consumers: Annotated[Path | None, _input("The consumer table")] = None,
    types: Annotated[Path | None, _input("The types file")] = None,
    clusters: Annotated[Path | None, _input("The table of clusters")] = None,
    segments: Annotated[Path | None, _input("The folder of segments")] = None,
    law: Annotated[Path | None, _input("The file of caps")] = None,
    taxes: Annotated[Path | None, _input("The tax table")] = None,
    lang: options.Lang = "en",
    format: Annotated[Literal["table", "json"], typer.Option(help="How the findings are printed.")] = "table",
) -> None:
    """Recompute a PDF report from its attachments, and say whether it agrees.

    Exit codes: 0 it agrees, 1 it does not, 2 it could not be verified in full.
    """
    from regulator.cli.common import output
    from regulator.cli.common.replaying import replay
    from regulator.reports.common.language import Language
    from regulator.reports.verifying import comparing
    from regulator.reports.verifying.document import read_pdf

    single = {"models": models, "consumers": consumers, "types": types, "clusters": clusters, "segments": segments}
    single |= {"law": law, "taxes": taxes}
    given = {flag: [path] for flag, path in single.items() if path} | {"meters": meters or []}
    findings = comparing.verify(read_pdf(report), given, partial(replay, _command_named), Language(lang))
    if format == "json":
        output.show_json(findings.to_dict())
    else:
        output.show("\n".join(findings.lines()))
    raise typer.Exit(_EXIT_CODES[findings.outcome])
