"""tariffi template."""

from pathlib import Path
from typing import Annotated

import typer

from regulator.cli.common import options
from regulator.cli.saving import kinds


def template(
    lists: Annotated[
        list[Path] | None, typer.Argument(metavar="[LIST]...", help="Price lists to fill it with, or folders of them.")
    ] = None,
    out: Annotated[
        Path, options.output_option(kinds.WORKBOOK, "--out", metavar="FILE", help="The workbook to write.")
    ] = Path("prices.xlsx"),
    lang: options.Lang = "en",
) -> None:
    """Write a workbook for typing price lists into, empty or filled from lists."""
    from regulator.cli.common import output
    from regulator.collection import read_lists
    from regulator.pricebook.writing import price_workbook
    from tariffs.support.messages import message
    from tariffs.support.problems import InputError

    output.check_outputs([out], lists or ())
    if out.suffix.lower() != ".xlsx":
        raise InputError(message("A price workbook is an .xlsx file."), message("End its name in .xlsx."), out)
    price_lists = read_lists(lists or ())
    output.warn(item for price_list in price_lists for item in price_list.notices)
    output.save(out, price_workbook(price_lists, lang))
