"""tariffi check."""

from datetime import date
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from regulator.cli.common import options
from regulator.cli.common.check_output import Outputs, exit_code, present, with_inputs
from regulator.cli.common.filing_flags import files_report
from regulator.cli.common.given_flags import Series, Set, given_of, series_files
from regulator.cli.saving import kinds


@files_report
@options.reads_meters
def check(
    lists: Annotated[
        list[Path], typer.Argument(metavar="LIST LIST...", help="An operator's price lists, in any order.")
    ],
    every: Annotated[
        bool, typer.Option("--all", help="Screen every operator whose lists are in these folders.")
    ] = False,
    models: options.ModelsFile = None,
    cap: options.CapPct = None,
    pdf: options.Pdf = None,
    html: options.Html = None,
    xlsx: options.Xlsx = None,
    lang: options.Lang = "en",
    format: options.Format = "table",
    assign: options.Assign = "listed",
    distribution: options.Distribution = "best",
    route: options.Route = "auto",
    law: options.LawFile = None,
    taxes: options.TaxesFile = None,
    types: Annotated[
        str | None,
        typer.Option(metavar="1,2,3", help="Check only these groups. With --meters, it may name a types file instead."),
    ] = None,
    customers: options.CustomersFile = None,
    strict: Annotated[bool, typer.Option("--strict", help="Exit with 2 if there is a doubt about the lists.")] = False,
    meters: options.Meters = None,
    consumers: Annotated[
        Path | None, typer.Option(help="Meters: a table of each one's group, fuse, product, voltage or operator.")
    ] = None,
    group_by: Annotated[
        str | None, typer.Option(metavar="COLUMN", help="Meters: the table's column of groups.")
    ] = None,
    clusters: Annotated[Path | None, typer.Option(help="Meters: the clusters that a types file refers to.")] = None,
    per_meter: Annotated[bool, typer.Option("--per-meter", help="Meters: judge each alone, and their total.")] = False,
    product: Annotated[str | None, typer.Option(help="Meters: their product, if the lists have several.")] = None,
    new_product: Annotated[str | None, typer.Option(help="Meters: their product after the first list.")] = None,
    fuse: options.FuseSize = None,
    first_day: Annotated[date | None, options.day_option("--from", "Meters: the first day of the year to use.")] = None,
    end_day: Annotated[date | None, options.day_option("--to", "Meters: the day after that year.")] = None,
    tax_class: options.TaxClass = 1,
    max_missing: options.MaxMissing = 10.0,
    csv: Annotated[
        Path | None, options.output_option(kinds.CSV, "--csv", help="Meters: write each one's excess.")
    ] = None,
    scheduler: options.Scheduler = None,
    figures: Set = None,
    series: Series = None,
    *,
    reading: Any,
    filing: Any,
) -> None:
    """Check price increases against the cap, on type consumers or with --meters on real consumers."""
    from regulator.cap import unused
    from regulator.cap.law import load_law
    from regulator.cli.common import output
    from tariffs.support.messages import message
    from tariffs.support.problems import InputError
    from tariffs.taxes import load_taxes

    lists, data = options.split_lists(lists, meters)
    types_file = options.types_file(types)
    inputs = [*lists, models, law, taxes, customers, consumers, clusters, types_file, *series_files(series).values()]
    output.check_outputs([pdf, html, xlsx, csv], inputs, data, reading)
    for_meters = (
        consumers,
        group_by,
        clusters,
        per_meter,
        product,
        new_product,
        fuse,
        first_day,
        end_day,
        csv,
        types_file,
    )
    if not meters and (any(for_meters) or scheduler or tax_class != 1):
        raise InputError(message("Some of the options are for meters."), message("Add --meters, or remove them."))
    if meters and (models or customers or every or (distribution, route) != ("best", "auto")):
        cause = message("--models, --customers, --all, --distribution and --route are for type consumers.")
        raise InputError(cause, message("Leave them out, or leave out --meters."))
    shown = Outputs(format, lang, pdf, html, xlsx, filing)
    common: dict[str, Any] = {"cap_pct": cap, "assign": assign, "law": load_law(law), "taxes": load_taxes(taxes)}
    if meters:
        from regulator.cap.metered.checking import CUSTOMER_COLUMNS, check_meters
        from regulator.cap.metered.terms import columns_read, contracts_of, grouping_of, year_start
        from regulator.collection import read_history
        from regulator.consumer_table import with_english_headings
        from typeconsumers.meters.figures import Figures
        from typeconsumers.meters.reader import read_meters
        from typeconsumers.meters.tabular.facts import read_facts

        price_lists = read_history(lists)
        facts = with_english_headings(read_facts(consumers), price_lists)
        grouping = grouping_of(facts, group_by, types_file or types, clusters, per_meter)
        known = Figures.of(facts, price_lists, given_of(figures, series, price_lists, reading.timezone))
        contracts = contracts_of(facts, product, new_product, options.fuse_of(fuse), tax_class, known)
        used = [group_by, *columns_read(grouping, price_lists, assign)]
        of_table = list(unused.on_meters(price_lists, facts, fuse, assign == "cheapest", used))
        output.warn([*unused.on_taxes(price_lists, taxes=taxes, tax_class=tax_class != 1)])
        chosen = message("--assign cheapest chooses the products.")
        output.warn([*unused.flags(chosen, product=product, new_product=new_product)] if assign == "cheapest" else [])
        output.warn([*unused.flags(message("it is for a types file."), clusters=clusters and not types_file)])
        common |= {"first_day": year_start(first_day, end_day), "most_missing_pct": max_missing, "warnings": of_table}
        with output.warning_if_refused(of_table), output.running(scheduler) as runner:
            readings = read_meters(data, reading, progress=runner.progress)
            checked = check_meters(
                price_lists, readings, grouping, contracts, runner=readings.command_runner(runner), **common
            )
        if csv:
            output.save_csv(csv, CUSTOMER_COLUMNS, checked.customer_rows())
        result = checked.result
    else:
        from regulator.cap import checking
        from regulator.collection import read_collection
        from regulator.customers import read_customers
        from typeconsumers.models.modelfile import load

        loaded = load(models)
        counts = read_customers(customers, loaded, by_type=True) if customers else None
        common |= {"distribution": distribution, "route": route, "types": types, "customers": counts}
        common["given"] = given_of(
            figures, series, read_collection(lists).price_lists if series else (), reading.timezone
        )
        output.warn([*unused.without_meters(reading, bool(series), max_missing=max_missing != 10)])
        if every:
            from regulator.cli.common.screening_output import screen_all

            check_lists = partial(checking.check, models=loaded, uncertainty=False, **common)
            raise typer.Exit(screen_all(lists, check_lists, loaded, counts, shown, strict))
        result = checking.check(lists, loaded, **common)
    present(with_inputs(result, {"customers": customers, "consumers": consumers, "types": types_file}, data), shown)
    raise typer.Exit(exit_code([result.verdict], bool(result.doubts), strict))
