"""tariffi import."""

from collections.abc import Callable, Sequence
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from regulator.cli.common import options

if TYPE_CHECKING:
    from tariffs.importers.imported import Imported

app = typer.Typer(
    help="Write price lists from other collections' tariffs.", no_args_is_help=True, rich_markup_mode=None
)

Files = Annotated[list[Path], typer.Argument(metavar="FILE...", help="Files, or folders of them.")]
Force = Annotated[
    bool, typer.Option("--force", help="Replace lists that differ from the imported ones. Edited ones are kept.")
]


@app.command("fri-nettleie")
def fri_nettleie(
    files: Files,
    out: options.OutFolder,
    vat: Annotated[
        list[str] | None,
        typer.Option(metavar="[DATE=]NUMBER", help="VAT in per cent. The collection has no taxes. Repeat it by date."),
    ] = None,
    energy_tax: Annotated[
        list[str] | None,
        typer.Option(
            metavar="[DATE=]NUMBER",
            help="All energy taxes together, in øre/kWh. Repeat it for each change, such as 2025-04-01=17.93.",
        ),
    ] = None,
    fuse_volts: Annotated[
        Literal["230", "400"], typer.Option(help="The voltage of the three-phase fuses that you will bill.")
    ] = "400",
    force: Force = False,
    format: options.Format = "table",
    lang: options.Lang = "en",
) -> None:
    """Norwegian tariff histories from Fri nettleie."""
    from tariffs.importers.datedtaxes import DatedTaxes, parse_rates
    from tariffs.importers.frinettleie import import_fri_nettleie

    taxes = DatedTaxes(parse_rates(vat or (), "--vat"), parse_rates(energy_tax or (), "--energy-tax"))
    assumptions = []
    if list(taxes.energy_ore_per_kwh) == [date.min] and taxes.energy_ore_per_kwh[date.min]:
        assumptions.append(
            "One energy tax is written for all dates, though Norway's changes often. "
            "Give each rate with its first day, such as --energy-tax 2025-04-01=17.93."
        )

    def convert(path: Path, imported: "Imported") -> None:
        import_fri_nettleie(path, imported, taxes, int(fuse_volts))

    _run(files, (".yml", ".yaml"), convert, out, force, format, lang, assumptions)


@app.command()
def urdb(
    files: Files,
    out: options.OutFolder,
    timezone: Annotated[
        str | None, typer.Option(help="The utility's zone, such as America/Denver. By default, UTC.")
    ] = None,
    demand_interval: Annotated[
        str | None, typer.Option(help="The demand window, such as 15min, instead of the record's.")
    ] = None,
    currency: Annotated[str | None, typer.Option(help="The prices' currency, such as MXN. By default, USD.")] = None,
    lookback: Annotated[
        Literal["all", "flat"] | None,
        typer.Option(help="Whether a ratchet acts on all that is priced by demand, or on flat demand only."),
    ] = None,
    force: Force = False,
    format: options.Format = "table",
    lang: options.Lang = "en",
) -> None:
    """US tariffs from the OpenEI Utility Rate Database, as JSON."""
    from tariffs.importers.urdb import import_urdb
    from typeconsumers.meters.options import ReadOptions

    given = ReadOptions(timezone=timezone, interval=demand_interval)
    _run(
        files,
        (".json",),
        lambda path, imported: import_urdb(path, imported, given.zone, given.interval_minutes, currency, lookback),
        out,
        force,
        format,
        lang,
    )


@app.command()
def table(
    files: Files,
    out: options.OutFolder,
    prices_include: Annotated[
        Literal["none", "vat", "energy_tax", "vat,energy_tax"] | None,
        typer.Option(help="Taxes in the prices. By default, VAT."),
    ] = None,
    valid_from: Annotated[date | None, options.day_option("--valid-from", "For rows that have no date.")] = None,
    sheet: Annotated[str | None, typer.Option(help="The workbook's sheet.")] = None,
    decimal: Annotated[Literal["point", "comma"] | None, typer.Option(help="The decimal mark.")] = None,
    force: Force = False,
    format: options.Format = "table",
    lang: options.Lang = "en",
) -> None:
    """Simple products of many operators from one table, or the lists of a price workbook."""
    from regulator.pricebook.importing import import_sheets
    from regulator.pricebook.table import TableOptions
    from typeconsumers.meters.options import ReadOptions

    included = None if prices_include is None else [name for name in prices_include.split(",") if name != "none"]
    given = TableOptions(included, valid_from, ReadOptions(decimal=decimal).decimal_mark)
    _run(
        files,
        (".csv", ".xlsx"),
        lambda path, imported: import_sheets(path, imported, given, sheet),
        out,
        force,
        format,
        lang,
    )


def _run(
    sources: list[Path],
    suffixes: tuple[str, ...],
    convert: Callable[[Path, "Imported"], None],
    out: Path,
    force: bool,
    format: str,
    lang: str,
    assumptions: Sequence[str] = (),
) -> None:
    """A file or a record that is refused doesn't stop the others, but the command then ends as bad input."""
    from regulator.cli.common import output
    from regulator.reports.common.language import Language
    from regulator.reports.common.table import Column, Table
    from tariffs.importers.imported import Imported
    from tariffs.support.files import files_under
    from tariffs.support.messages import message
    from tariffs.support.problems import InputError, Notice, Problem, notice

    imported = Imported(assumptions=list(assumptions))
    files = files_under(sources, suffixes)
    problems: list[Problem] = []
    for path in files:
        try:
            convert(path, imported)
        except InputError as error:
            problems += error.problems
    problems = list(dict.fromkeys(problems))
    targets = {out / one.file_name: one for one in imported.lists}
    output.check_outputs(targets, files)
    for target, one in targets.items():
        if not force and target.exists() and target.read_bytes() != one.content:
            cause = message("A different list of this name is there already.")
            raise InputError(cause, message("Move it, or replace it with --force."), target)
    skipped = [notice("skipped", "Not imported: {text}", text=text) for text in imported.skipped]
    if not targets:
        raise InputError([*problems, *(Problem(item.text) for item in skipped)])
    for target, one in targets.items():
        output.save(target, one.content, quiet=True)
    rows = [
        {
            "file": str(target),
            "operator": one.price_list.operator,
            "valid_from": str(one.price_list.valid_from),
            "products": ", ".join(one.price_list.products),
        }
        for target, one in targets.items()
    ]
    notices = [*skipped, *(Notice("assumed", text) for text in imported.assumptions)]
    notices += [item for one in imported.lists for item in one.price_list.notices]
    whole = {
        "lists": rows,
        "skipped": [*imported.skipped, *map(str, problems)],
        "warnings": [item.text for item in notices],
    }
    t = Language(lang)
    shown = [row | {"valid_from": one.price_list.valid_from} for row, one in zip(rows, targets.values(), strict=True)]
    columns = [Column(key, t(f"import.{key}")) for key in rows[0]]
    output.show_result(format, whole, rows, Table("", columns, rows if lang == "en" else shown), notices, t)
    if problems:
        incomplete = (
            message("The import is incomplete: 1 list was written, without the above.")
            if len(targets) == 1
            else message("The import is incomplete: {count} lists were written, without the above.", count=len(targets))
        )
        raise InputError([*problems, Problem(incomplete)])
