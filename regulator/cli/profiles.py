"""tariffi profiles train, predict and validate."""

from datetime import date
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from regulator.cli.common import options
from regulator.cli.common.study_output import report_path, save_report, save_tables
from regulator.cli.saving import kinds

app = typer.Typer(no_args_is_help=True, rich_markup_mode=None, help="Hourly profiles from monthly time-of-use bills.")

TrainingData = Annotated[
    list[Path], typer.Argument(metavar="DATA...", help="Meter data, or a table of bills and typical profiles.")
]
Neighbours = Annotated[int, typer.Option("--neighbours", "-k", min=1, help="For knn.")]
Weights = Annotated[Literal["uniform", "distance"], typer.Option(help="Of the neighbours, for knn.")]
Clusters = Annotated[int, typer.Option(min=1, help="For tree.")]
StandardFile = Annotated[
    Path | None, typer.Option(help="Standard profiles by type and month. By default, the training data's means.")
]
SpikeLimit = Annotated[
    float | None, options.number_option("--spike-limit", "Drop months with a typical hour this many times the mean.")
]
Rescale = Annotated[bool, typer.Option("--rescale", help="Scale each band to the bill, and not only the total.")]
Decimal = Annotated[Literal["point", "comma"] | None, typer.Option(help="The decimal mark of the bills.")]


@app.command()
@options.reads_meters
def train(
    data: TrainingData,
    out: Annotated[Path, options.output_option(kinds.MODEL, "--out", metavar="MODEL", help="The model file to write.")],
    bands: options.BandsName = None,
    method: Annotated[Literal["knn", "median", "standard", "tree"], typer.Option(help="knn is the paper's.")] = "knn",
    neighbours: Neighbours = 9,
    weights: Weights = "uniform",
    clusters: Clusters = 11,
    standard_profiles: StandardFile = None,
    consumers: options.ConsumersFile = None,
    spike_limit: SpikeLimit = None,
    seed: options.Seed = 0,
    lang: options.Lang = "en",
    format: options.Format = "table",
    *,
    reading: Any,
) -> None:
    """Learn which typical profiles go with which bills."""
    from regulator.cli.common import output
    from regulator.reports.common.language import Language
    from regulator.reports.profiles.tables import model_table
    from typeconsumers.studies import profiles

    output.check_outputs([out], [consumers, standard_profiles, Path(bands) if bands else None], data, reading)
    standard = profiles.read_standard_profiles(standard_profiles) if standard_profiles else None
    examples = profiles.read_examples(data, bands, consumers=consumers, spike_limit=spike_limit, options=reading)
    model = profiles.train(examples, profiles.Settings(method, neighbours, weights, clusters, seed), standard)
    with output.saving(out, quiet=True) as scratch:
        profiles.save_model(model, scratch)
    t = Language(lang)
    summary = model.summary()
    whole = summary | {"warnings": [item.text for item in examples.notices]}
    output.show_result(format, whole, [summary], model_table(summary, t), examples.notices, t)
    output.say(f"Wrote {out}")


@app.command()
def predict(
    model: Annotated[Path, typer.Argument(metavar="MODEL", help="From 'tariffi profiles train'.")],
    bills: Annotated[Path, typer.Argument(metavar="BILLS", help="meter_id, month, and kWh in a column per band.")],
    out: options.OutFolder,
    rescale: Rescale = False,
    year: options.Year = None,
    price_list: Annotated[Path | None, typer.Option(help="Price the profiles too. Implies --rescale.")] = None,
    product: options.Product = None,
    fuse: options.FuseSize = None,
    taxes: options.TaxesFile = None,
    report: options.ReportKind = "pdf",
    lang: options.Lang = "en",
    format: options.Format = "table",
    decimal: Decimal = None,
    sheet: Annotated[str | None, typer.Option(help="The workbook's sheet.")] = None,
    separator: Annotated[str | None, typer.Option(help="The character between cells, or tab.")] = None,
    encoding: Annotated[str | None, typer.Option(help="Such as utf-8 or cp1252.")] = None,
) -> None:
    """Turn monthly bills into typical days and an hourly year."""
    from regulator.cli.common import output
    from regulator.collection import read_list
    from regulator.reports.common.language import Language
    from regulator.reports.profiles import tables
    from regulator.reports.profiles.exports import write_hourly
    from tariffs.taxes import load_taxes
    from typeconsumers.meters.options import ReadOptions
    from typeconsumers.studies import profiles

    names = ("typical.csv", "hourly.csv", "meters.csv")
    output.check_outputs([*(out / name for name in names), report_path(out, report)], [model, bills, price_list, taxes])
    loaded = profiles.load_model(model)
    t = Language(lang)
    monthly = profiles.read_bills(
        bills,
        loaded.bands,
        year=year,
        default_year=loaded.year or date.today().year - 1,
        options=ReadOptions(decimal=decimal, sheet=sheet, separator=separator, encoding=encoding),
    )
    result = loaded.predict(monthly, rescale or price_list is not None)
    rows = result.meter_rows()
    notices = result.notices
    currency = None
    billed: dict[str, Any] = {}
    if price_list:
        priced = result.bill(read_list(price_list), product, fuse, load_taxes(taxes))
        notices = (*notices, *priced.notices)
        currency = priced.currency
        bill_records = priced.records()
        billed = {"currency": currency, "bills": bill_records}
        rows = [
            row | {key: record[key] for key in ("net", "taxes", "total")}
            for row, record in zip(rows, bill_records, strict=True)
        ]
    whole = {"model": result.model, "rescaled": result.rescaled, "meters": rows, **billed}
    table = tables.meters_table(rows, currency, t)
    output.show_result(format, whole | {"warnings": [item.text for item in notices]}, rows, table, notices, t)
    save_tables(out, {"typical.csv": result.typical_rows(), "meters.csv": rows})
    with output.saving(out / "hourly.csv") as scratch:
        write_hourly(result, scratch)
    if report != "none":
        from regulator.reports.profiles.report import prediction_report

        save_report(prediction_report(result, table, notices, t), out, report)


@app.command()
@options.reads_meters
def validate(
    data: TrainingData,
    bands: options.BandsName = None,
    out: Annotated[
        Path | None,
        options.output_option(kinds.FOLDER, "--out", metavar="DIR", help="A folder for tables and a report."),
    ] = None,
    method: Annotated[
        list[str] | None, typer.Option(help="standard, tree, knn or median. May be repeated; by default, all.")
    ] = None,
    neighbours: Neighbours = 9,
    weights: Weights = "uniform",
    clusters: Clusters = 11,
    rescale: Rescale = False,
    standard_profiles: StandardFile = None,
    consumers: options.ConsumersFile = None,
    group_by: Annotated[str | None, typer.Option(metavar="COLUMN", help="The column of classes.")] = None,
    spike_limit: SpikeLimit = None,
    seed: options.Seed = 0,
    report: options.ReportKind = "pdf",
    lang: options.Lang = "en",
    format: options.Format = "table",
    *,
    reading: Any,
) -> None:
    """Measure the methods' errors, leaving out one user at a time."""
    from regulator.cli.common import output
    from regulator.reports.common.language import Language
    from regulator.reports.profiles import tables
    from typeconsumers.studies import profiles
    from typeconsumers.studies.profiles.model import METHODS

    names = ("methods.csv", "classes.csv", "day-types.csv", "users.csv")
    written = [*(out / name for name in names), report_path(out, report)] if out else []
    output.check_outputs(written, [consumers, standard_profiles, Path(bands) if bands else None], data, reading)
    methods = [profiles.Settings(name).method for name in method or METHODS]
    standard = profiles.read_standard_profiles(standard_profiles) if standard_profiles else None
    examples = profiles.read_examples(
        data, bands, consumers=consumers, class_column=group_by, spike_limit=spike_limit, options=reading
    )
    settings = profiles.Settings("knn", neighbours, weights, clusters, seed)
    t = Language(lang)
    result = profiles.validate(examples, methods, settings, rescale=rescale, standard_profiles=standard)
    output.show_result(format, result.to_dict(), result.methods, tables.methods_table(result, t), result.notices, t)
    if format == "table":
        output.show_titled((*tables.class_tables(result, t), tables.day_types_table(result, t)), t)
    if out:
        files = {
            "methods.csv": result.methods,
            "classes.csv": result.classes,
            "day-types.csv": result.day_types,
            "users.csv": result.user_rows(),
        }
        save_tables(out, files)
        if report != "none":
            from regulator.reports.profiles.report import validation_report

            save_report(validation_report(result, t), out, report)
