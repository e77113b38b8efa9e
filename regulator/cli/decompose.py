"""tariffi decompose."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from regulator.cli.common import options
from regulator.cli.saving import kinds

if TYPE_CHECKING:
    from typeconsumers.studies.decomposition import Coverage, Decomposition, SavingBound

_COVERAGE_HOMES = 1000
_EXAMPLE_FILES = ("simulated-homes.parquet", "simulated-total.csv")


def _file(help: str) -> Any:
    return typer.Option(metavar="FILE", help=help)


def decompose(
    train: Annotated[Path | None, _file("Sub-metered homes: meter_id, timestamp and a column per appliance.")] = None,
    total: Annotated[Path | None, _file("The load to decompose: timestamp, kw and optionally kvar.")] = None,
    homes: Annotated[int | None, typer.Option(min=1, help="How many homes are behind the total, or simulated.")] = None,
    out: Annotated[
        Path | None, options.output_option(kinds.FOLDER, metavar="DIR", help="The folder for the results.")
    ] = None,
    method: Annotated[
        Literal["auto", "constant", "network", "network-time", "network-weather"],
        typer.Option(help="auto takes the one that does best on held-out homes."),
    ] = "auto",
    weather: Annotated[Path | None, _file("Weather: timestamp and a column per variable.")] = None,
    days: Annotated[int, typer.Option(max=366, help="How many days to learn from.")] = 7,
    holidays: options.Holidays = "none",
    categories: Annotated[Path | None, _file("A category table to use instead of the built-in one.")] = None,
    write_categories: Annotated[
        Path | None,
        options.output_option(kinds.YAML, metavar="FILE", help="Write the built-in category table, to edit."),
    ] = None,
    price_list: Annotated[Path | None, _file("Bound what moving the controllable load saves under it.")] = None,
    product: Annotated[str | None, typer.Option(help="The product, if the list has several.")] = None,
    fuse: Annotated[str | None, typer.Option(help="The group's main fuse, if the list needs one.")] = None,
    example: Annotated[bool, typer.Option("--example", help="Write simulated input files, and run on them.")] = False,
    simulated: Annotated[
        bool, typer.Option("--simulated", help="Say in the results that --train is simulated.")
    ] = False,
    coverage: Annotated[
        bool, typer.Option("--coverage", help="Study how many homes to sub-meter, on --train or simulated homes.")
    ] = False,
    cases: Annotated[str | None, typer.Option(help="Coverage: the metering systems, ABC by default.")] = None,
    draws: Annotated[int | None, typer.Option(min=1, max=30, help="Coverage: random choices of homes, 3.")] = None,
    target: Annotated[float | None, options.number_option("--target", "Coverage: the error allowed, 0.1 p.u.")] = None,
    active_only: Annotated[bool, typer.Option("--active-only", help="Coverage: the total has no kvar.")] = False,
    seed: options.Seed = 0,
    lang: options.Lang = "en",
    format: options.Format = "table",
    timezone: Annotated[str | None, typer.Option(help="The homes' zone, and of timestamps that carry none.")] = None,
    unit: Annotated[str | None, typer.Option(help="Reading: of columns that name none, such as W or kWh.")] = None,
    timestamps: Annotated[Literal["start", "end"] | None, typer.Option(help="Reading: what a time marks.")] = None,
    date_order: Annotated[Literal["dmy", "mdy"] | None, typer.Option(help="Reading: for 01/02/2024.")] = None,
    decimal: Annotated[Literal["point", "comma"] | None, typer.Option(help="Reading: the decimal mark.")] = None,
    separator: Annotated[str | None, typer.Option(help="Reading: the character between cells, or tab.")] = None,
    encoding: Annotated[str | None, typer.Option(help="Reading: such as utf-8 or cp1252.")] = None,
    sheet: Annotated[str | None, typer.Option(help="Reading: the workbook's sheet.")] = None,
) -> None:
    """Split a group's load into categories, and show how much of it could move."""
    import tariffs
    from regulator.cli.common import output
    from regulator.collection import read_list
    from typeconsumers.meters.options import ReadOptions
    from typeconsumers.studies import decomposition
    from typeconsumers.studies.decomposition.categories import BUILT_IN

    studied = {"--cases": cases, "--draws": draws, "--target": target, "--active-only": active_only}
    billed = {"--product": product, "--fuse": fuse}
    single = {"--total": total, "--example": example, "--weather": weather, "--method": method != "auto"}
    _refuse(single | billed | {"--price-list": price_list} if coverage else {}, "does not go with --coverage")
    _refuse({} if coverage else studied, "needs --coverage")
    _refuse({} if price_list else billed, "needs --price-list")
    _refuse({"--train": train, "--total": total} if example else {}, "does not go with --example")
    _refuse({"--homes": homes} if coverage and train else {}, "is not needed: the study takes all homes of --train")
    inputs = [train, total, weather, categories, price_list]
    names = ["coverage.csv", "distribution.csv"] if coverage else ["composition.csv", "categories.csv"]
    names += ["report.html", "report.pdf", *(_EXAMPLE_FILES if example else ())]
    output.check_outputs([write_categories, *(out / name for name in names if out)], inputs)
    if write_categories:
        output.save(write_categories, BUILT_IN.read_bytes(), keep_beside=True)
        if not (out or train or total or example or coverage):
            return
    if not (total or example or coverage):
        raise tariffs.InputError("There is no load to decompose.", "Give --total, or try --example.")
    if out is None:
        raise tariffs.InputError("There is no folder for the results.", "Name one with --out.")
    reading = ReadOptions(timezone, unit, timestamps, None, date_order, decimal, separator, encoding, sheet)
    common: dict[str, Any] = {"categories": categories, "days": days, "holidays": holidays, "seed": seed}
    if coverage:
        given: dict[str, Any] = {"cases": cases and [*cases.upper().replace(",", "")], "draws": draws}
        given = {name: value for name, value in (given | {"target_pu": target}).items() if value is not None}
        street = train or decomposition.simulate_homes(homes or _COVERAGE_HOMES, days + 1, seed)
        with output.running() as runner:
            found = decomposition.coverage_study(
                street, use_kvar=not active_only, reading=reading, progress=runner.progress, **given, **common
            )
        _present_coverage(replace(found, simulated=found.simulated or simulated), out, format, lang)
        return
    prices = read_list(price_list) if price_list else None
    if example or total is None:
        train, total, homes = _write_example(out, homes, days, seed)
    result = decomposition.decompose(train, total, homes, method=method, weather=weather, reading=reading, **common)
    saving = decomposition.saving_bound(result, prices, product, fuse=fuse) if prices else None
    _present(replace(result, simulated=result.simulated or simulated), saving, out, format, lang)


def _refuse(flags: dict[str, Any], reason: str) -> None:
    from tariffs.support.problems import InputError

    for flag, value in flags.items():
        if value is not None and value is not False:
            raise InputError(f"{flag} {reason}.", "See 'tariffi decompose --help'.")


def _write_example(out: Path, homes: int | None, days: int, seed: int) -> tuple[Path, Path, int]:
    from regulator.cli.common import output
    from typeconsumers.studies.decomposition.example import EXAMPLE_HOMES, example_files

    train, total = (out / name for name in _EXAMPLE_FILES)
    homes = homes or EXAMPLE_HOMES
    for path, content in zip((train, total), example_files(homes, max(days, 1), seed), strict=True):
        output.save(path, content)
    return train, total, homes


def _present(result: "Decomposition", saving: "SavingBound | None", out: Path, format: str, lang: str) -> None:
    from regulator.cli.common import output
    from regulator.reports.common.language import Language
    from regulator.reports.common.table import csv_bytes
    from regulator.reports.decomposition.report import decomposition_report
    from regulator.reports.decomposition.tables import answer, notices, summary_tables, whole

    t = Language(lang)
    tables = summary_tables(result, saving, t)
    rows = [row | {"simulated": result.simulated} for row in result.by_category()]
    output.show_result(format, whole(result, saving), rows, tables[0], notices(result, saving), t)
    if format == "table":
        output.show_titled(tables[1:], t)
        output.show("\n" + ". ".join(answer(result, saving, t)))
    label = {"simulated": True} if result.simulated else {}
    keys = ["timestamp", *result.columns(), *label]
    output.save(out / "composition.csv", csv_bytes((row | label for row in result.rows()), keys))
    output.save(out / "categories.csv", csv_bytes(rows))
    output.save_report(decomposition_report(result, saving, t), out / "report.pdf", out / "report.html")


def _present_coverage(study: "Coverage", out: Path, format: str, lang: str) -> None:
    from regulator.cli.common import output
    from regulator.reports.common.language import Language
    from regulator.reports.common.table import csv_bytes
    from regulator.reports.decomposition.coverage.report import coverage_report
    from regulator.reports.decomposition.coverage.tables import answer, errors_table

    t = Language(lang)
    label = {"simulated": study.simulated}
    rows = [row | label for row in study.rows()]
    output.show_result(format, study.to_dict(), rows, errors_table(study, t), study.notices, t)
    if format == "table":
        output.show("\n" + ". ".join(answer(study, t)))
    output.save(out / "coverage.csv", csv_bytes(rows))
    output.save(out / "distribution.csv", csv_bytes(row | label for row in study.distribution()))
    output.save_report(coverage_report(study, t), out / "report.pdf", out / "report.html")
