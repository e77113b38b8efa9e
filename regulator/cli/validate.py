"""tariffi validate."""

from pathlib import Path
from typing import Annotated

import typer

from regulator.cli import EXIT_BAD_INPUT
from regulator.cli.common import options


def validate(
    lists: Annotated[list[Path], typer.Argument(metavar="LIST...")],
    format: options.Format = "table",
    strict: Annotated[bool, typer.Option("--strict", help="Exit with 2 if there is any doubt.")] = False,
    rules: Annotated[
        bool, typer.Option("--rules", help="Add advice on how the structure compares with the order for 2029.")
    ] = False,
    lang: options.Lang = "en",
) -> None:
    """Report every fault, warning and likely slip in price lists."""
    from regulator.advice.order import order_2029
    from regulator.cli.common.validate_output import Validation
    from regulator.collection import read_lists
    from regulator.doubts.survey import survey
    from regulator.reports.common.language import Language
    from tariffs.billing.compiling import Compiler
    from tariffs.taxes import finnish_taxes

    price_lists = read_lists(lists)
    for price_list in price_lists:
        Compiler(price_list, finnish_taxes())
    doubts = survey(price_lists, finnish_taxes())
    Validation(price_lists, doubts, order_2029() if rules else None, Language(lang)).show(format)
    if strict and doubts:
        raise typer.Exit(EXIT_BAD_INPUT)
