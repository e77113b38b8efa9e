"""tariffi meters."""

from pathlib import Path
from typing import Annotated, Any

import typer

from regulator.cli.common import options
from regulator.cli.saving import kinds

app = typer.Typer(help="Look at meter data, and keep it in a store.", no_args_is_help=True, rich_markup_mode=None)
_MOST_COLUMNS = 60


@app.command()
@options.reads_meters
def inspect(
    data: options.Data,
    plot: Annotated[
        Path | None, options.output_option(kinds.CHART, metavar="FILE", help="Draw the first few meters as PNG or SVG.")
    ] = None,
    meter: Annotated[list[str] | None, typer.Option(help="A meter to draw. May be repeated.")] = None,
    format: options.Format = "table",
    lang: options.Lang = "en",
    scheduler: options.Scheduler = None,
    *,
    reading: Any,
) -> None:
    """Show how files were understood, and what was cleaned."""
    from regulator.cli.common import output
    from regulator.reports.common.table import Column, Table
    from tariffs.support.messages import message
    from tariffs.support.problems import InputError
    from typeconsumers.meters import inspection
    from typeconsumers.meters.findings import none_usable
    from typeconsumers.meters.reader import read_meters

    output.check_outputs([plot], [], data, reading)
    if plot and plot.suffix.lower() not in (".png", ".svg"):
        raise InputError(message("A chart can be PNG or SVG."), message("End the name with .png or .svg."), plot)
    with output.running(scheduler) as runner:
        found = inspection.inspect(
            read_meters(data, reading, "either", progress=runner.progress), runner, tuple(meter or ())
        )
    if not found.meters:
        raise InputError(none_usable(found.left_out), file=data[0])
    for understood, columns in list(zip(found.understood, found.columns, strict=True))[:5] if format == "table" else ():
        lines = [f"{key:>9}: {text}" for key, text in understood.items() if key not in ("values", "meter", "not used")]
        lines += [f"{f'column {n}':>9}: '{name}': {role}" for n, (name, role) in enumerate(columns[:_MOST_COLUMNS], 1)]
        if len(columns) > _MOST_COLUMNS:
            lines.append(f"and {len(columns) - _MOST_COLUMNS:,} more columns, which --format json lists")
        output.show("\n".join(lines) + "\n")
    rows = [
        row | {"findings": ", ".join(f"{code} {count}" for code, count in row["findings"].items())}
        for row in found.meters
    ]
    decimals = {
        "interval_minutes": 0,
        "readings": 0,
        "missing": 0,
        "meter_id": None,
        "first": None,
        "last": None,
        "findings": None,
    }
    keys = [
        *dict.fromkeys(key for row in rows for key, value in row.items() if value is not None and key != "findings"),
        "findings",
    ]
    table = Table("", [Column(key, key.replace("interval_", ""), decimals.get(key, 3)) for key in keys], rows)
    output.show_result(format, found.to_dict(), rows, table, found.notices)
    if plot:
        from regulator.reports.meters.figures import meters_chart

        if not found.examples:
            raise InputError(
                message("There is no meter '{meter_id}'.", meter_id=(meter or [""])[0]),
                message("Use an id from the table."),
            )
        output.save(plot, meters_chart(found.examples, reading.zone or "UTC", plot.suffix.lower()[1:]).content)


@app.command("import")
@options.reads_meters
def import_(
    data: options.Data,
    out: Annotated[
        Path,
        options.output_option(kinds.FOLDER, metavar="STORE", help="The store's folder. An existing store is added to."),
    ],
    format: options.Format = "table",
    lang: options.Lang = "en",
    *,
    reading: Any,
) -> None:
    """Clean files of any size into a meter store, which other commands read fast."""
    from regulator.cli.common import output
    from regulator.reports.common.table import Column, Table
    from tariffs.support.messages import message
    from tariffs.support.problems import InputError
    from typeconsumers.meters.importing import import_files

    if any(path.resolve() in (out.resolve(), *out.resolve().parents) for path in data):
        raise InputError(
            message("The store would be inside the folder that is imported."), message("Put it somewhere else."), out
        )
    with output.running() as runner:
        done = import_files(data, out, reading, runner)
    counts = {
        "imported_meters": done.imported_meters,
        "left_out_meters": len(done.left_out),
        "stored_meters": done.stored_meters,
    }
    whole = counts | {
        "left_out": [vars(one) for one in done.left_out],
        "warnings": [item.text for item in done.notices],
    }
    table = Table("", [Column(key, key.replace("_", " ").capitalize(), decimals=0) for key in counts], [counts])
    output.show_result(format, whole, [counts], table, done.notices)


@app.command()
def remove(
    store: Annotated[Path, typer.Argument(metavar="STORE", help="The store's folder.")],
    meter: Annotated[
        list[str] | None, typer.Option(metavar="ID", help="A meter to remove from. May be repeated. By default, all.")
    ] = None,
    first_day: options.FirstDay = None,
    end_day: options.EndDay = None,
    timezone: Annotated[str, typer.Option(help="The zone of the days.")] = "Europe/Helsinki",
    everything: Annotated[bool, typer.Option("--all", help="Allow the removal to leave the store empty.")] = False,
    format: options.Format = "table",
    lang: options.Lang = "en",
) -> None:
    """Take meters, or the readings of some days, out of a meter store."""
    from regulator.cli.common import output
    from regulator.reports.common.table import Column, Table
    from typeconsumers.meters.removing import Selection, remove_readings

    selection = Selection(meter or (), first_day, end_day, timezone, everything)
    with output.running() as runner:
        done = remove_readings(store, selection, runner)
    rows = [vars(one) for one in done.meters]
    decimals = {"removed_readings": 0, "removed_kwh": 3, "kept_readings": 0}
    table = Table("", [Column(key, key, decimals.get(key)) for key in rows[0]], rows)
    output.show_result(format, {"meters": rows, "stored_meters": done.stored_meters}, rows, table, ())
    if format == "table":
        output.show(f"Meters left in the store: {done.stored_meters:,}")
