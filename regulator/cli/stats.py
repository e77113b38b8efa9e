"""tariffi stats."""

from datetime import date
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from regulator.cli.common import options
from regulator.cli.common.filing_flags import files_report
from regulator.cli.common.given_flags import Series, Set, given_of, series_files


@files_report
def stats(
    lists: Annotated[
        list[Path],
        typer.Argument(metavar="LIST...", help="Price lists of any operators and dates, or folders of them."),
    ],
    out: options.OutFolder,
    customers: options.CustomersFile = None,
    day: Annotated[
        date | None, options.day_option("--date", "The date to publish. By default, that of the latest list.")
    ] = None,
    models: options.ModelsFile = None,
    assign: Annotated[
        Literal["listed", "cheapest"] | None,
        typer.Option(help="By default, cheapest for lists that name no type consumers."),
    ] = None,
    taxes: options.TaxesFile = None,
    lang: options.Lang = "en",
    format: options.Format = "table",
    households: Annotated[
        str | None,
        typer.Option(
            metavar="1,2,3", help="The type consumers that are households, or none. By default, as the models say."
        ),
    ] = None,
    report: options.ReportKind = "pdf",
    figures: Set = None,
    series: Series = None,
    strict: Annotated[bool, typer.Option("--strict", help="Exit with 2 if there is a doubt about the lists.")] = False,
    *,
    filing: Any,
) -> None:
    """Publish average prices: tidy CSV, a workbook and a PDF."""
    from regulator.cap.checking import chosen_types
    from regulator.cli.common import output
    from regulator.cli.common.check_output import exit_code
    from regulator.collection import read_collection
    from regulator.customers import read_customers
    from regulator.reports.common.language import Language
    from regulator.reports.statistics.files import FILE_NAMES, rows_of, stats_files, stats_json
    from regulator.reports.statistics.tables import StatsTables
    from regulator.statistics.compiling import compile_statistics
    from tariffs.support.messages import message
    from tariffs.support.problems import InputError
    from tariffs.taxes import load_taxes
    from typeconsumers.models.modelfile import load

    pdf, html = (out / f"statistics.{kind}" if report == kind else None for kind in ("pdf", "html"))
    output.check_outputs(
        [*(out / name for name in FILE_NAMES), pdf, html],
        [*lists, customers, models, taxes, *series_files(series).values()],
    )
    loaded = load(models)
    t = Language(lang)
    collection = read_collection(lists)
    result = compile_statistics(
        collection,
        loaded,
        load_taxes(taxes),
        read_customers(customers, loaded) if customers else None,
        assign,
        day,
        () if households == "none" else chosen_types(households, loaded.types),
        given_of(figures, series, collection.price_lists),
    )
    output.warn(result.notices)
    if format == "json":
        output.show_json(stats_json(result))
    elif format == "csv":
        output.show_csv(rows_of(result.current_national, result), [*result.doubts, *result.notices])
    else:
        output.show_table(StatsTables(result, t).means(), t)
    for doubt in result.doubts:
        (output.show if format == "table" else output.say)(message("Doubt: {text}", text=doubt))
    for name, content in stats_files(result, t, filing).items():
        output.save(out / name, content)
    if pdf or html:
        from regulator.reports.statistics.report import stats_report

        output.save_report(stats_report(result, t, filing), pdf, html)
    if result.problems:
        raise InputError(result.problems)
    exit_code((), bool(result.doubts), strict)
