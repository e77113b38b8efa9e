"""tariffi impact."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from regulator.cli.common import options
from regulator.cli.common.filing_flags import files_report
from regulator.cli.common.given_flags import Series, Set, given_of, series_files
from regulator.cli.saving import kinds

if TYPE_CHECKING:
    from regulator.impact.results import Impact


@files_report
@options.reads_meters
def impact(
    paths: Annotated[list[Path], typer.Argument(metavar="OLD NEW")],
    meters: options.Meters = None,
    models: options.ModelsFile = None,
    consumers: Annotated[Path | None, typer.Option(help="A table of each meter's fuse, product or group.")] = None,
    group_by: Annotated[
        str | None, typer.Option(metavar="COLUMN", help="The consumer table's column of groups.")
    ] = None,
    segments: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Group by the results of 'tariffi segment': its class, or --group-by."),
    ] = None,
    product: Annotated[str | None, typer.Option(help="The meters' product, if the lists have several.")] = None,
    new_product: Annotated[str | None, typer.Option(help="Their product in the new list, if it is another.")] = None,
    fuse: options.FuseSize = None,
    customers: options.CustomersFile = None,
    revenue_neutral: Annotated[
        bool, typer.Option("--revenue-neutral", help="Scale the new prices to the old revenue first.")
    ] = False,
    first_day: options.FirstDay = None,
    end_day: options.EndDay = None,
    tax_class: options.TaxClass = 1,
    max_missing: options.MaxMissing = 10.0,
    cap: options.CapPct = None,
    assign: options.Assign = "listed",
    law: options.LawFile = None,
    taxes: options.TaxesFile = None,
    pdf: options.Pdf = None,
    html: options.Html = None,
    xlsx: options.Xlsx = None,
    csv: Annotated[
        Path | None, options.output_option(kinds.CSV, "--csv", help="Write a row for every consumer.")
    ] = None,
    lang: options.Lang = "en",
    format: options.Format = "table",
    scheduler: options.Scheduler = None,
    figures: Set = None,
    series: Series = None,
    *,
    reading: Any,
    filing: Any,
) -> None:
    """Show who pays more and who less, on real meters or on the models' panels."""
    from regulator.cap import unused
    from regulator.cap.law import load_law
    from regulator.cli.common import output
    from regulator.collection import read_old_and_new
    from regulator.consumer_table import with_english_headings
    from regulator.customers import read_customers
    from regulator.impact.meters import on_meters
    from regulator.impact.panels import on_panels
    from regulator.impact.terms import choosing_columns, group_column, meter_jobs
    from tariffs.support.messages import message
    from tariffs.support.problems import InputError
    from tariffs.taxes import load_taxes
    from typeconsumers.meters.figures import Figures
    from typeconsumers.meters.jobs import Terms
    from typeconsumers.meters.reader import read_meters
    from typeconsumers.meters.tabular.facts import read_facts
    from typeconsumers.models.modelfile import load

    lists, data = options.split_lists(paths, meters)
    households = segments / "households.csv" if segments and segments.is_dir() else segments
    inputs = [*lists, consumers, customers, households, models, law, taxes, *series_files(series).values()]
    output.check_outputs([pdf, html, xlsx, csv], inputs, data, reading)
    if any(
        (models, customers)
        if meters
        else (consumers, group_by, segments, product, new_product, fuse, first_day, end_day)
    ):
        cause = message("Some of the options are for meters, and some for models.")
        remedy = message("--models and --customers go without --meters; groups, products, fuses and dates with it.")
        raise InputError(cause, remedy)
    old, new = read_old_and_new(lists)
    table = load_taxes(taxes)
    cap_pct = load_law(law).cap_on(new.valid_from, cap).pct
    given, cheapest = given_of(figures, series, [old, new], reading.timezone), assign == "cheapest"
    output.warn([*unused.on_taxes([old, new], taxes=taxes, tax_class=meters and tax_class != 1)])
    if meters:
        facts = with_english_headings(read_facts(consumers), [old, new])
        groups = _groups(read_facts(households) if households else facts, group_by or ("class" if segments else None))
        jobs = meter_jobs(old, new, facts, product, new_product, cheapest)
        terms = Terms(options.fuse_of(fuse), {}, first_day, end_day, tax_class, table, max_missing)
        terms = terms.with_table(facts, Figures.of(facts, [old, new], given), cheapest)
        grouped_by = None if households or not facts else group_column(facts, group_by)
        used = [grouped_by, *choosing_columns(new_product, cheapest)]
        output.warn([*unused.on_meters([old, new], facts, fuse, cheapest, used)])
        with output.running(scheduler) as runner:
            result = on_meters(
                *jobs, read_meters(data, reading, progress=runner.progress), terms, cap_pct, groups, runner
            )
    else:
        idle = {"max_missing": max_missing != 10, "scheduler": scheduler, "tax_class": tax_class != 1}
        output.warn([*unused.without_meters(reading, bool(series), **idle)])
        loaded = load(models)
        result = on_panels(
            old,
            new,
            loaded,
            table,
            cap_pct,
            assign,
            read_customers(customers, loaded, by_type=True) if customers else None,
            given,
        )
    _present(result.revenue_neutral() if revenue_neutral else result, format, lang, pdf, html, xlsx, csv, filing)


def _groups(facts: Any, column: str | None) -> dict[str, str]:
    from regulator.impact.terms import meter_groups
    from tariffs.support.messages import message

    if column and not facts:
        raise typer.BadParameter(message("It names a column of --consumers or --segments."), param_hint="--group-by")
    return meter_groups(facts, column)


def _present(
    result: "Impact",
    format: str,
    lang: str,
    pdf: Path | None,
    html: Path | None,
    xlsx: Path | None,
    csv: Path | None,
    filing: Any,
) -> None:
    from regulator.cli.common import output
    from regulator.reports.common.language import Language
    from regulator.reports.common.table import csv_bytes
    from regulator.reports.impact.tables import affected_tables, answer, classes_table, groups_table
    from regulator.reports.impact.workbook import impact_workbook

    t = Language(lang)
    whole = result.to_dict()
    tables = [groups_table(result, t), classes_table(result, t), *affected_tables(result, t)]
    output.show_result(format, whole, whole["groups"], tables[0], result.notices, t)
    if format == "table":
        output.show_titled(tables[1:], t)
        output.show("\n" + ". ".join(answer(result, t)))
    if csv:
        output.save(csv, csv_bytes(result.rows(), list(next(result.rows()))))
    if xlsx:
        output.save(xlsx, impact_workbook(result, t, filing))
    if pdf or html:
        from regulator.reports.impact.report import impact_report

        output.save_report(impact_report(result, t, filing), pdf, html)
