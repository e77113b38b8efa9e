"""--set and --series."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from tariffs.billing.given import Given
    from tariffs.pricelist.schema import PriceList

Set = Annotated[
    list[str] | None,
    typer.Option(
        "--set", metavar="NAME=NUMBER", help="A figure of every contract, such as subscribed_kw=250. May be repeated."
    ),
]
Series = Annotated[
    list[str] | None,
    typer.Option(
        "--series",
        metavar="NAME=FILE",
        help="A table of timestamp and price, for charges that follow it. May be repeated.",
    ),
]


def _by_name(flag: str, texts: Sequence[str] | None, example: str) -> dict[str, str]:
    from tariffs.support.messages import message
    from tariffs.support.problems import InputError

    named: dict[str, str] = {}
    for text in texts or ():
        name, _, value = (part.strip() for part in text.partition("="))
        if not name or not value or name in named:
            cause = message("{flag} {text} is not a new name and its value.", flag=flag, text=text[:200])
            raise InputError(cause, message("Give each name once, like {flag} {example}.", flag=flag, example=example))
        named[name] = value
    return named


def series_files(series: Sequence[str] | None) -> dict[str, Path]:
    return {name: Path(file).expanduser() for name, file in _by_name("--series", series, "spot=prices.csv").items()}


def given_of(
    figures: Sequence[str] | None,
    series: Sequence[str] | None,
    price_lists: Sequence["PriceList"],
    timezone: str | None = None,
) -> "Given":
    from tariffs.billing.given import Given, parse_figures

    parameters = parse_figures(_by_name("--set", figures, "subscribed_kw=250"))
    if not series:
        return Given(parameters)
    from typeconsumers.meters.price_files import with_series

    return with_series(Given(parameters), series_files(series), price_lists, timezone)
