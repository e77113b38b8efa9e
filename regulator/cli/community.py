"""tariffi community."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from regulator.cli.common import options, study_output

if TYPE_CHECKING:
    from typeconsumers.studies.community import Community, CommunityValidation

_TABLES = ("hourly.csv", "monthly.csv", "yearly.csv", "members.csv", "charges.csv")
_FLAGS_OF_ALL_FILES = ("timezone", "decimal", "date_order", "sheet", "encoding")
_VALIDATION_TABLES = ("methods.csv", "draws.csv")


@options.reads_meters
def community(
    train: Annotated[
        list[Path], typer.Option(metavar="DATA", help="Meter data of consumers like the members. May be repeated.")
    ],
    pv: Annotated[Path, typer.Option(metavar="CSV", help="Hourly kWh per kWp, or PVGIS's hourly CSV.")],
    out: options.OutFolder,
    bills: Annotated[
        Path | None, typer.Option(metavar="CSV", help="meter_id, month, and kWh in a column per band.")
    ] = None,
    kwp: Annotated[
        float | None, options.number_option("--kwp", "The plant's size. By default 1, with a warning.")
    ] = None,
    bands: options.BandsName = None,
    method: Annotated[
        Literal["mean", "typical", "knn", "forest"] | None,
        typer.Option(help="By default mean, the most accurate; forest is the paper's. --validate tries all."),
    ] = None,
    year: options.Year = None,
    price_list: Annotated[Path | None, typer.Option(help="Show what sharing is worth at these prices.")] = None,
    product: options.Product = None,
    fuse: options.FuseSize = None,
    taxes: options.TaxesFile = None,
    validate: Annotated[
        bool, typer.Option("--validate", help="Instead of using bills, measure the methods on held-out meters.")
    ] = False,
    draws: Annotated[int, typer.Option(min=1, help="Communities that --validate draws.")] = 20,
    members: Annotated[int, typer.Option(min=1, help="Their size.")] = 37,
    trees: Annotated[int, typer.Option(min=10, help="Forest: its trees.")] = 300,
    trials: Annotated[int, typer.Option(min=1, help="Forest: the settings tried in tuning.")] = 12,
    most_meters: Annotated[int, typer.Option(min=10, help="Forest: training meters drawn at random.")] = 500,
    most_clusters: Annotated[int, typer.Option(min=4, help="Forest: k-means tries from 4 clusters to this.")] = 20,
    average_kwh: Annotated[
        int, typer.Option(min=0, help="Forest: a usual year; months under 1/120 of it are dropped.")
    ] = 3800,
    seed: options.Seed = 0,
    report: options.ReportKind = "pdf",
    lang: options.Lang = "en",
    format: options.Format = "table",
    *,
    reading: Any,
) -> None:
    """Estimate the solar energy that a community shares, from its members' monthly bills."""
    from dataclasses import replace

    from regulator.cli.common import output
    from regulator.collection import read_list
    from tariffs.support.problems import InputError, notice
    from tariffs.taxes import load_taxes
    from typeconsumers.meters.options import ReadOptions
    from typeconsumers.studies.community import ForestSettings, read_bills, read_pv, read_training, share, validation
    from typeconsumers.studies.community.estimation import METHODS

    if validate == (bills is not None) or (validate and (price_list or not bands)):
        remedy = "Give the members' --bills; or --validate with --bands and without a price list."
        raise InputError("The options don't say what to estimate.", remedy)
    written = (*(_VALIDATION_TABLES if validate else _TABLES), "patterns.csv")
    outputs = [*(out / name for name in written), study_output.report_path(out, report)]
    output.check_outputs(outputs, [pv, bills, price_list, taxes, Path(bands) if bands else None], train, reading)
    # The other reading flags describe the training data alone.
    shared = ReadOptions(**{key: getattr(reading, key) for key in _FLAGS_OF_ALL_FILES})
    solar = read_pv(pv, shared)
    if kwp is None:
        unsized = notice("pv_unsized", "No --kwp was given, so the results are for a plant of 1 kWp.")
        solar = replace(solar, notices=(*solar.notices, unsized))
        kwp = 1.0
    monthly = None
    if bills:
        monthly = read_bills(bills, bands, year=year, default_year=solar.year, options=shared)
        monthly.require_every_month()
    prices = read_list(price_list) if price_list else None
    settings = ForestSettings(trees, trials, most_meters, range(4, most_clusters + 1), average_kwh)
    training = read_training(
        train, monthly.bands if monthly else str(bands), forest_settings=settings, seed=seed, options=reading
    )
    if monthly is None:
        checked = validation.validate(
            training, solar, kwp, [method] if method else METHODS, draws=draws, members=members
        )
        _present_validation(checked, out, report, lang, format)
    else:
        result = share(training, monthly, solar, kwp, method or "mean")
        _present(
            result.priced(prices, product, fuse, load_taxes(taxes)) if prices else result, out, report, lang, format
        )


def _present(result: "Community", out: Path, report: str, lang: str, format: str) -> None:
    from regulator.cli.common import output
    from regulator.reports.common.language import Language
    from regulator.reports.community import tables

    t = Language(lang)
    whole = result.to_dict()
    output.show_result(format, whole, whole["months"], tables.months_table(result, t), result.notices, t)
    if format == "table":
        if result.worth:
            output.show()
            output.show_table(tables.charges_table(result.worth, t), t)
        output.show("\n" + ". ".join(tables.answer(result, t)))
    contents = {
        "hourly.csv": result.hourly_rows(),
        "monthly.csv": whole["months"],
        "yearly.csv": whole["years"],
        "members.csv": whole["members"],
        "charges.csv": whole.get("charges"),
        "patterns.csv": tables.pattern_rows(result.forest) if result.forest else None,
    }
    files = {name: rows for name, rows in contents.items() if rows}
    study_output.save_tables(out, files)
    output.warn_of_stale(out / name for name in contents if name not in files)
    if report != "none":
        from regulator.reports.community.report import community_report

        study_output.save_report(community_report(result, t), out, report)


def _present_validation(result: "CommunityValidation", out: Path, report: str, lang: str, format: str) -> None:
    from regulator.cli.common import output
    from regulator.reports.common.language import Language
    from regulator.reports.community import tables

    t = Language(lang)
    output.show_result(format, result.to_dict(), result.methods, tables.methods_table(result, t), result.notices, t)
    files = {"methods.csv": result.methods, "draws.csv": result.draws}
    if result.forest:
        files["patterns.csv"] = tables.pattern_rows(result.forest)
    study_output.save_tables(out, files)
    if report != "none":
        from regulator.reports.community.report import validation_report

        study_output.save_report(validation_report(result, t), out, report)
