"""tariffi bill."""

from pathlib import Path
from typing import Annotated, Any

import typer

from regulator.cli.common import options


@options.reads_meters
def bill(
    lists: Annotated[list[Path], typer.Argument(metavar="LIST...", help="Several lists share one pass over the data.")],
    models: options.ModelsFile = None,
    meters: options.Meters = None,
    product: Annotated[str | None, typer.Option(help="The product to bill, if the list has several.")] = None,
    fuse: options.FuseSize = None,
    consumers: Annotated[Path | None, typer.Option(help="A table of each meter's fuse or product.")] = None,
    first_day: options.FirstDay = None,
    end_day: options.EndDay = None,
    tax_class: options.TaxClass = 1,
    max_missing: options.MaxMissing = 10.0,
    monthly: Annotated[
        bool, typer.Option("--monthly", help="Add each month's quantities and amounts to JSON and CSV.")
    ] = False,
    format: options.Format = "table",
    assign: options.Assign = "listed",
    distribution: options.Distribution = "best",
    route: options.Route = "auto",
    taxes: options.TaxesFile = None,
    scheduler: options.Scheduler = None,
    lang: options.Lang = "en",
    *,
    reading: Any,
) -> None:
    """Bill type consumers for a year, or with --meters real consumers."""
    from regulator.cli.common import bill_output, output
    from regulator.collection import read_lists
    from regulator.reports.common.language import Language
    from tariffs.support.problems import InputError
    from tariffs.taxes import load_taxes

    list_paths, data_paths = options.split_lists(lists, meters)
    price_lists = read_lists(list_paths)
    if len({price_list.currency for price_list in price_lists}) > 1:
        raise InputError("The lists are in different currencies.", "Bill them one at a time.")
    if not meters:
        if fuse or consumers or end_day or tax_class != 1:
            raise InputError(
                "--fuse, --consumers, --to and --tax-class are for meters.", "Add --meters, or remove them."
            )
        from typeconsumers.expected.expectation import expected_bills
        from typeconsumers.models.modelfile import as_models

        loaded = as_models(models)
        expected = [
            expected_bills(
                one,
                loaded,
                product=product,
                assign=assign,
                distribution=distribution,
                route=route,
                first_day=first_day,
                taxes=taxes,
            )
            for one in price_lists
        ]
        bill_output.show_expected(price_lists, expected, format, monthly, Language(lang))
        return
    if models:
        raise InputError("--models and --meters are two different things to bill.", "Keep one.")
    from typeconsumers.meters.meter_bills import Job, Terms, bill_meters
    from typeconsumers.meters.reader import read_meters
    from typeconsumers.meters.tabular.facts import read_facts

    facts = read_facts(consumers)
    fuses, products = (facts.fuses(), facts.filled("product")) if facts else ({}, {})
    if facts and not (fuses or products):
        raise facts.sheet.refusal(
            None, "The table gives no meter a fuse or a product.", "Name a column 'fuse' or 'product'."
        )
    terms = Terms(options.fuse_of(fuse), fuses, first_day, end_day, tax_class, load_taxes(taxes), max_missing, monthly)
    with output.running(scheduler) as runner:
        results = bill_meters(
            [Job(one, product, products) for one in price_lists],
            read_meters(data_paths, reading, progress=runner.progress),
            terms,
            runner,
        )
    bill_output.show_metered(results, format, Language(lang))
