"""tariffi models."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from regulator.cli.common import options
from regulator.cli.saving import kinds

if TYPE_CHECKING:
    from typeconsumers.building.temperature import Temperatures

app = typer.Typer(
    help="Build, test, audit, show, export and import type consumer models.",
    no_args_is_help=True,
    rich_markup_mode=None,
)

TemperatureFiles = Annotated[
    list[Path] | None,
    typer.Option("--temperature", help="Outdoor temperatures, 30 years if possible. May be repeated."),
]
ClustersFile = Annotated[Path | None, typer.Option("--clusters", help="The clusters.csv from 'models discover'.")]


def _temperatures(paths: list[Path] | None, timezone: str, reading: Any) -> "Temperatures | None":
    from typeconsumers.building.temperature import read_temperatures
    from typeconsumers.meters.options import ReadOptions

    # The other flags describe the readings' files.
    return (
        read_temperatures(paths, timezone, ReadOptions(reading.timezone, date_order=reading.date_order))
        if paths
        else None
    )


@app.command()
@options.reads_meters
def build(
    data: options.Data,
    types: Annotated[Path, typer.Option(metavar="TYPES.yaml", help="The type definitions.")],
    out: Annotated[Path, options.output_option(kinds.MODEL, metavar="FILE", help="The model file to write.")],
    consumers: options.ConsumersFile = None,
    temperature: TemperatureFiles = None,
    clusters: ClustersFile = None,
    for_lists: Annotated[
        list[Path] | None, typer.Option("--for", metavar="LIST", help="Store this list's rules. May be repeated.")
    ] = None,
    first_day: options.FirstDay = None,
    end_day: options.EndDay = None,
    peak_scaling: Annotated[
        Literal["proportional", "regression"], typer.Option(help="How members' peaks move to the type's energy.")
    ] = "proportional",
    min_members: Annotated[int, typer.Option(help="Refuse smaller sets.")] = 10,
    panel_size: Annotated[int, typer.Option(min=0, max=2000, help="Synthetic years per type; 0 for no panel.")] = 400,
    holdout: Annotated[float, typer.Option(min=0, max=90, help="Per cent of members to keep out, for a backtest.")] = 0,
    seed: options.Seed = 0,
    format: options.Format = "table",
    scheduler: options.Scheduler = None,
    *,
    reading: Any,
) -> None:
    """Build models from readings and type definitions."""
    from regulator.cli.common import output
    from regulator.collection import read_lists
    from regulator.reports.models.tables import selection_table
    from tariffs.yamlio.documents import read_document
    from typeconsumers.building.build import Settings, Sources, build
    from typeconsumers.meters.reader import read_meters
    from typeconsumers.meters.tabular.facts import read_facts
    from typeconsumers.models import modelfile
    from typeconsumers.models.definitions import TypeDefinitions

    output.check_outputs(
        [out], [types, consumers, clusters, *(for_lists or ())], [*data, *(temperature or ())], reading
    )
    definitions = read_document(TypeDefinitions, types)
    if clusters is None and definitions.cluster_table:
        clusters = types.parent / definitions.cluster_table
        output.check_outputs([out], [clusters])
    settings = Settings(seed, peak_scaling, min_members, panel_size, holdout, first_day, end_day)
    temperatures = _temperatures(temperature, definitions.timezone, reading)
    sources = Sources(
        definitions, read_facts(consumers), read_facts(clusters), temperatures, read_lists(for_lists or ())
    )
    with output.running(scheduler) as runner:
        built = build(read_meters(data, reading, progress=runner.progress), sources, settings, runner)
    with output.saving(out, quiet=True) as scratch:
        modelfile.save(built.models, scratch)
    table = selection_table(built.models)
    records = built.models.manifest.types
    whole = {
        "types": [
            {"type_consumer": key} | record.model_dump(include={"members", "member_years", "removed", "channels"})
            for key, record in records.items()
        ],
        "warnings": [item.text for item in built.notices],
    }
    output.show_result(format, whole, table.rows, table, built.notices)
    output.say(f"Wrote {out}")


@app.command()
def simulate(
    out: options.OutFolder,
    per_type: Annotated[int, typer.Option(min=1, max=2000, help="Consumers of each of the fourteen types.")] = 15,
    seed: options.Seed = 0,
) -> None:
    """Write a simulated Finnish population to try the other commands on."""
    from regulator.cli.common import output
    from regulator.cli.common.examples_output import copy_examples
    from typeconsumers.finland.population import TYPES_FILE
    from typeconsumers.finland.sample import SAMPLE_FILES, write_sample

    output.check_outputs([out / name for name in SAMPLE_FILES], [])
    write_sample(out, per_type, seed, output.saving)
    copy_examples([TYPES_FILE], out)


@app.command()
@options.reads_meters
def discover(
    data: options.Data,
    out: options.OutFolder,
    consumers: options.ConsumersFile = None,
    temperature: TemperatureFiles = None,
    activity: Annotated[str, typer.Option(help="The consumer table's column of activities.")] = "activity",
    clusters: Annotated[int, typer.Option(min=2, max=200, help="How many clusters the top-down search makes.")] = 50,
    bottom_up_to: Annotated[int, typer.Option(min=5, max=30, help="Where the bottom-up search from five ends.")] = 12,
    weights: Annotated[Literal["energy", "equal"], typer.Option(help="How much each meter counts.")] = "energy",
    holidays: options.Holidays = "FI",
    first_day: options.FirstDay = None,
    end_day: options.EndDay = None,
    seed: options.Seed = 0,
    lang: options.Lang = "en",
    format: options.Format = "table",
    scheduler: options.Scheduler = None,
    *,
    reading: Any,
) -> None:
    """Cluster load shapes, and draft a types file. Hours are those of --timezone, by default Finland's."""
    from regulator.cli.common import output
    from regulator.reports.common.language import Language
    from regulator.reports.common.table import csv_bytes
    from regulator.reports.models.report import discovery_report
    from regulator.reports.models.tables import clusters_table
    from typeconsumers.building import discovery, drafting
    from typeconsumers.building.years import Timeframe
    from typeconsumers.meters.reader import read_meters
    from typeconsumers.meters.tabular.facts import read_facts

    cluster_table, types, report = (out / name for name in (drafting.CLUSTER_TABLE, "types.yaml", "report.html"))
    output.check_outputs([cluster_table, types, report], [consumers], [*data, *(temperature or ())], reading)
    zone = reading.zone or "Europe/Helsinki"
    facts = read_facts(consumers)
    t = Language(lang)
    if facts and activity != "activity":
        facts.sheet.text(activity)
    temperatures = _temperatures(temperature, zone, reading)
    search = discovery.Search(
        Timeframe(zone, first_day, end_day),
        options.holidays_of(holidays),
        temperatures,
        clusters,
        bottom_up_to,
        weights == "energy",
        seed,
    )
    with output.running(scheduler) as runner:
        found = discovery.discover(read_meters(data, reading, progress=runner.progress), search, runner)
    top_down, *bottom_up = (
        drafting.summarise(found, one, facts, activity) for one in (found.top_down, *found.bottom_up)
    )
    table = clusters_table(top_down, t)
    output.show_result(
        format,
        {"clusters": table.rows, "warnings": [item.text for item in found.notices]},
        table.rows,
        table,
        found.notices,
        t,
    )
    output.save(cluster_table, csv_bytes(drafting.cluster_rows(found)))
    output.save(types, drafting.draft_types(top_down, search, found.latest_year).encode(), keep_beside=True)
    output.save_report(discovery_report(found, top_down, bottom_up, f"{data[0].name} ({zone})", t), None, report)


@app.command()
@options.reads_meters
def backtest(
    paths: Annotated[list[Path], typer.Argument(metavar="LIST...", help="The price lists to try.")],
    models: options.ModelsFile = None,
    meters: options.Meters = None,
    consumers: options.ConsumersFile = None,
    clusters: ClustersFile = None,
    first_day: options.FirstDay = None,
    end_day: options.EndDay = None,
    format: options.Format = "table",
    scheduler: options.Scheduler = None,
    *,
    reading: Any,
) -> None:
    """Compare the models' bills with the mean of their members' own, by charge and route."""
    from regulator.cli.common import output
    from regulator.cli.common.options import split_lists
    from regulator.collection import read_lists
    from regulator.reports.models.tables import backtest_summary, backtest_table
    from tariffs.support.problems import InputError
    from typeconsumers.building.backtest import backtest
    from typeconsumers.meters.reader import read_meters
    from typeconsumers.meters.tabular.facts import read_facts
    from typeconsumers.models.modelfile import load

    if not meters or not models:
        raise InputError("A backtest needs models and their members' readings.", "Give both --models and --meters.")
    lists, data = split_lists(paths, meters)
    price_lists = read_lists(lists)
    loaded = load(models)
    facts = (read_facts(consumers), read_facts(clusters))
    with output.running(scheduler) as runner:
        result = backtest(
            price_lists,
            loaded,
            read_meters(data, reading, progress=runner.progress),
            *facts,
            first_day,
            end_day,
            runner,
        )
    table = backtest_table(result)
    whole = {
        "comparisons": [
            vars(one) | {"error_pct": {route: one.error_pct(route) for route in one.routes}}
            for one in result.comparisons
        ]
    }
    output.show_result(
        format,
        whole | {"summary": result.summary(), "warnings": [item.text for item in result.notices]},
        [{k: v for k, v in row.items() if k != "style"} for row in table.rows],
        table,
        result.notices,
    )
    if format == "table":
        output.show("\nRoutes show the error in per cent. Over all net bills:\n")
        output.show_table(backtest_summary(result))


@app.command()
@options.reads_meters
def audit(
    paths: Annotated[list[Path], typer.Argument(metavar="MODELS", help="The model file.")],
    meters: options.Meters = None,
    outsiders: Annotated[
        list[Path] | None, typer.Option(help="Readings of like meters that the build did not use. May be repeated.")
    ] = None,
    consumers: options.ConsumersFile = None,
    clusters: ClustersFile = None,
    format: options.Format = "table",
    scheduler: options.Scheduler = None,
    *,
    reading: Any,
) -> None:
    """Try to recognise a model file's members from some weeks of their readings, before it is published."""
    from regulator.cli.common import output
    from regulator.reports.models.tables import audit_table
    from tariffs.support.problems import InputError
    from typeconsumers.audit.auditing import audit
    from typeconsumers.meters.reader import read_meters
    from typeconsumers.meters.tabular.facts import read_facts
    from typeconsumers.models.modelfile import load

    if not meters:
        raise InputError("An audit needs the members' readings.", "Give those of the build with --meters.")
    # A shell turns --meters *.csv into one option and many arguments.
    file, *more = paths
    if more and outsiders:
        cause = f"It is unclear whether {more[0].name} has members or outsiders."
        raise InputError(cause, "Give folders, or repeat --meters and --outsiders for each file.")
    loaded, facts = load(file), (read_facts(consumers), read_facts(clusters))
    with output.running(scheduler) as runner:
        data = read_meters([*meters, *more], reading, progress=runner.progress)
        others = read_meters(outsiders, reading, progress=runner.progress) if outsiders else None
        result = audit(loaded, data, others, *facts, runner)
    table = audit_table(result)
    whole = {
        "findings": table.rows,
        "not_audited": result.not_audited,
        "warnings": [item.text for item in result.notices],
    }
    output.show_result(format, whole, table.rows, table, result.notices)
    if format == "table":
        output.show(
            "\nAUC is the chance that a member scores above an outsider: 0.5 is guessing, and 1 is certainty. Members "
            "count as recognised above both 0.60 and the 95 % range of chance. Other attacks may find more."
        )


ModelsArgument = Annotated[
    Path | None, typer.Argument(metavar="[MODELS]", help="A model file. By default, the bundled one.")
]


@app.command()
def show(
    file: ModelsArgument = None,
    models: options.ModelsFile = None,
    pdf: Annotated[
        Path | None,
        options.output_option(kinds.PDF, "--pdf", "--out", help="Write profiles, peak tables and charts as PDF."),
    ] = None,
    html: options.Html = None,
    for_lists: Annotated[
        list[Path] | None, typer.Option("--for", metavar="LIST", help="Draw this list's limits on the annual peak.")
    ] = None,
    lang: options.Lang = "en",
    format: options.Format = "table",
) -> None:
    """List a model file's types, and with --pdf draw them."""
    from regulator.cli.common import output
    from regulator.collection import read_lists
    from regulator.reports.common.language import Language
    from regulator.reports.models.tables import overview_table, what_it_reveals
    from typeconsumers.models.modelfile import load

    output.check_outputs([pdf, html], [file, models, *(for_lists or ())])
    loaded = load(file or models)
    t = Language(lang)
    price_lists = read_lists(for_lists or ())
    table = overview_table(loaded, t)
    notices = (*loaded.notices, *loaded.publishing_notices)
    whole = {
        "types": table.rows,
        "manifest": loaded.manifest.model_dump(mode="json"),
        "reveals": what_it_reveals(loaded, t),
        "warnings": [item.text for item in notices],
    }
    output.show_result(format, whole, table.rows, table, notices, t)
    if format == "table":
        output.show(f"\n{whole['reveals']}")
    if pdf or html:
        from regulator.reports.models.report import models_report

        output.save_report(models_report(loaded, price_lists, t), pdf, html)


@app.command()
def export(
    out: Annotated[
        Path, options.output_option(kinds.FOLDER, metavar="PATH", help="A workbook (.xlsx), or a folder for CSV files.")
    ],
    file: ModelsArgument = None,
    models: options.ModelsFile = None,
    means_only: Annotated[
        bool, typer.Option("--means-only", help="Leave the fits out, which makes a template for your own tables.")
    ] = False,
) -> None:
    """Write models as documented tables."""
    from regulator.cli.common import output
    from regulator.reports.common.table import csv_bytes
    from regulator.reports.common.workbooks import plain_workbook_bytes
    from typeconsumers.models.exchange import export_tables
    from typeconsumers.models.modelfile import load

    is_workbook = out.suffix.lower() == ".xlsx"
    csv_files = {name: out / f"{name}.csv" for name in ("about", "types", "profiles", "peaks", "stored")}
    output.check_outputs([out] if is_workbook else csv_files.values(), [file, models])
    loaded = load(file or models)
    output.warn((*loaded.notices, *loaded.publishing_notices))
    tables = export_tables(loaded, means_only)
    if is_workbook:
        output.save(out, plain_workbook_bytes(tables))
        return
    for name, table in tables.items():
        output.save(
            csv_files[name],
            csv_bytes((dict(zip(table, row, strict=True)) for row in zip(*table.values(), strict=True)), list(table)),
        )
    output.warn_of_stale(path for name, path in csv_files.items() if name not in tables)


@app.command("import")
def import_(
    tables: Annotated[Path, typer.Argument(help="A workbook, or a folder of CSV files.")],
    out: Annotated[Path, options.output_option(kinds.MODEL, metavar="FILE", help="The model file to write.")],
) -> None:
    """Make a model file from load profiles and peak tables of your own."""
    from regulator.cli.common import output
    from typeconsumers.models.exchange import import_tables
    from typeconsumers.models.modelfile import save

    output.check_outputs([out], [tables])
    imported = import_tables(tables)
    output.warn(imported.notices)
    with output.saving(out, quiet=True) as scratch:
        save(imported, scratch)
    output.say(
        f"Wrote {out} with {len(imported.types)} type consumers. It has no panel, "
        "so rules that aren't stored take the paper's routes."
    )
