"""Flags that several commands share."""

import functools
import inspect
from collections.abc import Callable
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from regulator.cli.common.terminal import LANGUAGE_VARIABLE, LanguageCode
from regulator.cli.saving import kinds

if TYPE_CHECKING:
    from tariffs.calendars.holidays import HolidayRules
    from tariffs.values.fuses import Fuse


def _parser(name: str) -> Callable[[Any], Any]:
    def parse(text: Any) -> Any:
        try:
            from tariffs.values import spellings
        except ValueError as error:
            # A broken installation would otherwise be reported as a bad value.
            raise ImportError(error) from error

        try:
            return getattr(spellings, name)(str(text).removesuffix("%"))
        except ValueError as error:
            raise typer.BadParameter(str(error)) from None

    return parse


def day_option(flag: str, help: str) -> Any:
    return typer.Option(flag, parser=_parser("parse_date"), metavar="DATE", help=help)


def number_option(flag: str, help: str) -> Any:
    """Takes a decimal comma too."""
    return typer.Option(flag, parser=_parser("parse_number"), metavar="NUMBER", help=help)


def output_option(kind: kinds.Kind, *flags: str, help: str, metavar: str | None = None) -> Any:
    """Every flag that names something to write is one of these, and refuses a name of another kind."""

    def check_output_name(param: typer.CallbackParam, path: Path | None) -> Path | None:
        if path:
            kinds.check_name(param.opts[0], Path(path), kind)
        return path

    return typer.Option(*flags, callback=check_output_name, metavar=metavar, help=help)


def types_file(types: str | None) -> Path | None:
    """--types lists ids, or with meters may name a types file."""
    return Path(types) if types and types.lower().endswith((".yaml", ".yml")) else None


def fuse_of(text: str | None) -> "Fuse | None":
    from tariffs.values.fuses import Fuse

    try:
        return None if text is None else Fuse.parse(text)
    except ValueError as error:
        raise typer.BadParameter(str(error), param_hint="--fuse") from None


def holidays_of(country: str) -> "HolidayRules":
    from tariffs.calendars.holidays import HolidayRules, known_country

    try:
        return HolidayRules(country=known_country(country))
    except ValueError as error:
        raise typer.BadParameter(str(error), param_hint="--holidays") from None


Holidays = Annotated[str, typer.Option(metavar="COUNTRY", help="Whose public holidays count as Sundays, or none.")]
Format = Annotated[Literal["table", "json", "csv"], typer.Option("--format", help="How results are printed.")]
Lang = Annotated[
    LanguageCode, typer.Option("--lang", envvar=LANGUAGE_VARIABLE, help="The language of tables, reports and messages.")
]
ModelsFile = Annotated[
    Path | None, typer.Option("--models", help="A model file. By default, the illustrative Finnish fourteen.")
]
TaxesFile = Annotated[Path | None, typer.Option("--taxes", help="A tax table to use instead of the built-in one.")]
LawFile = Annotated[Path | None, typer.Option("--law", help="Dated caps to use instead of the built-in ones.")]
CapPct = Annotated[float | None, number_option("--cap", "The cap in per cent, instead of the law's.")]
Assign = Annotated[Literal["listed", "cheapest"], typer.Option(help="Which product a type consumer pays.")]
Distribution = Annotated[
    Literal["best", "normal", "lognormal", "gmm", "logn_gmm", "histogram"],
    typer.Option(help="The fit for thresholds and rows."),
]
Route = Annotated[
    Literal["auto", "panel", "paper", "mean_profile"], typer.Option(help="Force a way to price, for comparison.")
]
Data = Annotated[list[Path], typer.Argument(metavar="DATA...", help="Files, folders or a meter store.")]
Meters = Annotated[list[Path] | None, typer.Option("--meters", help="A file, folder or meter store. May be repeated.")]
ConsumersFile = Annotated[Path | None, typer.Option("--consumers", help="A table with a row of facts for each meter.")]
CustomersFile = Annotated[
    Path | None, typer.Option("--customers", help="A table of customer counts by type consumer or operator.")
]
Types = Annotated[
    str | None, typer.Option("--types", metavar="1,2,3", help="Only these type consumers; the others are left out.")
]
FirstDay = Annotated[date | None, day_option("--from", "The first day.")]
EndDay = Annotated[date | None, day_option("--to", "The day after the last.")]
Pdf = Annotated[Path | None, output_option(kinds.PDF, "--pdf", help="Write the report as PDF/A-3.")]
Html = Annotated[Path | None, output_option(kinds.HTML, "--html", help="Write the report as one HTML file.")]
Xlsx = Annotated[Path | None, output_option(kinds.WORKBOOK, "--xlsx", help="Write the tables as a workbook.")]
OutFolder = Annotated[Path, output_option(kinds.FOLDER, "--out", metavar="DIR", help="The folder for the results.")]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster instead of this machine.")
]
Seed = Annotated[int, typer.Option(min=0, help="The same seed gives the same result.")]

_READING_FLAGS: dict[str, tuple[Any, str]] = {
    "timezone": (str, "The zone of timestamps that carry none, such as Europe/Helsinki or UTC+2."),
    "unit": (str, "kWh, Wh, MWh, kW or W, where the file states none."),
    "timestamps": (Literal["start", "end"], "Which end of its interval a timestamp marks."),
    "interval": (str, "The length of a reading, such as 15min."),
    "date_order": (Literal["dmy", "mdy"], "How to read 01/02/2024."),
    "decimal": (Literal["point", "comma"], "The decimal mark."),
    "separator": (str, "The character between cells, or tab."),
    "encoding": (str, "Such as utf-8 or cp1252."),
    "sheet": (str, "The workbook's sheet."),
    "header_row": (int, "The line of the column names; 0 if there is none."),
    "layout": (Literal["long", "wide", "daily"], "A row per reading, a column per meter, or a row per day."),
    "time_column": (str, "Its name or number; DATE+TIME for two columns."),
    "id_column": (str, "The column of meter ids."),
    "value_column": (str, "The column of energy drawn; A+B to add up phases or registers."),
    "export_column": (str, "The column of energy fed in."),
    "reactive_column": (str, "The column of reactive energy."),
    "ignore_column": (str, "A column that is not used; A+B for several."),
    "direction_column": (str, "The column that says whether a row is drawn or fed in."),
    "export_code": (str, "What that column has for energy fed in; commas between several."),
    "register_column": (str, "Rows that differ in this column, as phases do, are added up."),
    "readings": (Literal["intervals", "totals"], "Whether a value is one interval's, or a running total."),
    "production_point": (str, "PRODUCTION=CONSUMPTION: the first id's energy is what the second feeds in."),
    "swap_reactive": (bool, "Exchange the two directions of reactive energy."),
    "implausible": (Literal["missing", "keep"], "What impossible values and stray dates are. By default, missing."),
    "meter_id": (str, "The id of readings that have none."),
    "negative": (Literal["missing", "zero", "export"], "What negative readings are. By default, missing."),
    "zeros_missing": (bool, "Treat a day or more of zeros as missing."),
}


def reads_meters(command: Callable[..., None]) -> Callable[..., None]:
    """Gives a command the reader's flags, which it receives as one `reading` argument."""
    signature = inspect.signature(command)
    flags = [
        inspect.Parameter(
            name,
            inspect.Parameter.KEYWORD_ONLY,
            default=None,
            annotation=Annotated[kind | None, typer.Option(f"--{name.replace('_', '-')}", help=f"Reading: {text}")],
        )
        for name, (kind, text) in _READING_FLAGS.items()
    ]

    @functools.wraps(command)
    def with_flags(**arguments: Any) -> None:
        from typeconsumers.meters.options import ReadOptions

        given = {name: value for name in _READING_FLAGS if (value := arguments.pop(name)) is not None}
        command(**arguments, reading=ReadOptions(**given))

    parameters = [*(parameter for parameter in signature.parameters.values() if parameter.name != "reading"), *flags]
    with_flags.__signature__ = signature.replace(parameters=parameters)  # type: ignore[attr-defined]
    with_flags.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return with_flags


_LIST_SUFFIXES = (".yaml", ".yml", ".json")
MaxMissing = Annotated[float, number_option("--max-missing", "Leave out meters with more than this per cent missing.")]
FuseSize = Annotated[str | None, typer.Option("--fuse", help="The meters' main fuse, such as 3x25.")]
TaxClass = Annotated[int, typer.Option(min=1, max=2, help="The meters' electricity tax class.")]


def split_lists(paths: list[Path], meters: list[Path] | None) -> tuple[list[Path], list[Path]]:
    """A shell turns --meters *.csv into one option and many arguments, so arguments without prices are data too."""
    if not meters:
        return paths, []
    from regulator.listfiles import holds_prices

    data = [path for path in paths[1:] if path.suffix.lower() not in _LIST_SUFFIXES and not holds_prices(path)]
    return [path for path in paths if path not in data], [*meters, *data]


BandsName = Annotated[
    str | None, typer.Option(metavar="NAME", help="italy, london, finland, a file of periods, or a price list.")
]
Year = Annotated[int | None, typer.Option(min=1900, max=2199, help="The year of months that are written without one.")]
ReportKind = Annotated[Literal["pdf", "html", "none"], typer.Option(help="The form of the report with charts.")]
Product = Annotated[str | None, typer.Option(help="The product, if the price list has several.")]
