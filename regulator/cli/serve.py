"""tariffi serve."""

from pathlib import Path
from typing import Annotated

import typer

from regulator.cli.common import options


def serve(
    lists: Annotated[
        list[Path] | None,
        typer.Argument(metavar="[LIST]...", help="Lists, or folders of them, to offer beside the examples."),
    ] = None,
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8765,
    host: Annotated[
        str, typer.Option(help="The address to listen on. The page has no login, so keep to this computer.")
    ] = "127.0.0.1",
    browser: Annotated[bool, typer.Option(help="Open the page in the browser.")] = True,
    models: options.ModelsFile = None,
    law: options.LawFile = None,
    taxes: options.TaxesFile = None,
) -> None:
    """Open a local web page for checks, designs and statistics."""
    from regulator.cap.law import load_law
    from regulator.cli.common import output
    from regulator.web.server import Workspace, offered_lists, run
    from tariffs.taxes import load_taxes
    from typeconsumers.models.modelfile import load

    run(
        Workspace(load(models), load_law(law), load_taxes(taxes), offered_lists(lists or [])),
        host,
        port,
        browser,
        output.say,
    )
