"""tariffi bill."""

from pathlib import Path
from typing import Annotated, Any

import typer

from regulator.cli.common import options
from regulator.cli.common.given_flags import Series, Set, given_of


@options.reads_meters
def bill(
    lists: Annotated[list[Path], typer.Argument(metavar="LIST...", help="Several lists share one pass over the data.")],
    models: options.ModelsFile = None,
    meters: options.Meters = None,
    product: Annotated[str | None, typer.Option(help="The product to bill, if the list has several.")] = None,
    fuse: options.FuseSize = None,
    consumers: Annotated[
        Path | None, typer.Option(help="A table of each meter's fuse, product and contract figures.")
    ] = None,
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
    chain: Annotated[
        bool, typer.Option("--chain", help="One bill, in which each day is priced by the list then in force.")
    ] = False,
    new_product: Annotated[str | None, typer.Option(help="With --chain: the product after the first list.")] = None,
    figures: Set = None,
    series: Series = None,
    *,
    reading: Any,
) -> None:
    """Bill type consumers for a year, or with --meters real consumers."""
    from regulator.cap import unused
    from regulator.cli.common import bill_output, output
    from regulator.collection import read_lists
    from regulator.reports.common.language import Language
    from tariffs.billing.given import parameters_of
    from tariffs.support.messages import message
    from tariffs.support.problems import InputError
    from tariffs.taxes import load_taxes

    list_paths, data_paths = options.split_lists(lists, meters)
    price_lists = read_lists(list_paths)
    if len({price_list.currency for price_list in price_lists}) > 1:
        raise InputError(message("The lists are in different currencies."), message("Bill them one at a time."))
    if not meters and (fuse or consumers or end_day or tax_class != 1 or chain):
        cause = message("--fuse, --consumers, --to, --tax-class and --chain are for meters.")
        raise InputError(cause, message("Add --meters, or remove them."))
    if meters and models:
        raise InputError(message("--models and --meters are two different things to bill."), message("Keep one."))
    given, cheapest = given_of(figures, series, price_lists, reading.timezone), assign == "cheapest"
    notices = [
        *given.notices(price_lists),
        *unused.on_taxes(price_lists, taxes=taxes, tax_class=tax_class != 1),
        *unused.flags(
            message("a table has no months. Add --format csv or json."), monthly=monthly and format == "table"
        ),
        *unused.flags(message("it is for the later lists of --chain."), new_product=new_product and not chain),
        *unused.flags(
            message("--product leaves nothing to choose."),
            assign=cheapest and product and not parameters_of(price_lists),
        ),
    ]
    if not meters:
        from typeconsumers.expected.expectation import expected_bills
        from typeconsumers.models.modelfile import as_models

        notices += unused.without_meters(reading, bool(series), max_missing=max_missing != 10, scheduler=scheduler)
        choices: dict[str, Any] = {"product": product, "assign": assign, "distribution": distribution, "route": route}
        loaded = as_models(models)
        expected = [
            expected_bills(one, loaded, first_day=first_day, taxes=taxes, given=given, **choices) for one in price_lists
        ]
        bill_output.show_expected(price_lists, expected, format, monthly, Language(lang), notices)
        return
    from regulator.cli.common.metered_bills import MeteredBills
    from regulator.consumer_table import with_english_headings
    from typeconsumers.meters.figures import Figures
    from typeconsumers.meters.jobs import Job, Terms
    from typeconsumers.meters.reader import read_meters
    from typeconsumers.meters.tabular.facts import read_facts

    facts = with_english_headings(read_facts(consumers), price_lists)
    products = facts.filled("product") if facts else {}
    terms = Terms(options.fuse_of(fuse), {}, first_day, end_day, tax_class, load_taxes(taxes), max_missing, monthly)
    terms = terms.with_table(facts, Figures.of(facts, price_lists, given), cheapest)
    if facts and not (terms.fuses or products or terms.voltages or any(terms.figures.columns.values())):
        columns = ", ".join(["fuse", "product", *parameters_of(price_lists)])
        cause = message("The table gives no meter a fuse or a product.")
        raise facts.sheet.refusal(None, cause, message("Name a column one of: {columns}.", columns=columns))
    jobs = [Job(one, product, products, cheapest=cheapest) for one in price_lists]
    if chain:
        from regulator.cli.common.chain import chain_notices, chained

        first, *later = chained(price_lists)
        new_products = facts.filled("new_product") if facts else {}
        jobs = [Job(first, product, products, None, tuple(later), new_product, new_products, cheapest)]
        notices += chain_notices(price_lists)
    is_alone = len(price_lists) == 1
    used = ["voltage"] if cheapest else ["product", "new_product" if chain and not is_alone else None]
    notices += [
        *unused.on_meters(price_lists, facts, fuse, cheapest, used),
        *unused.flags(message("it is for type consumers."), distribution=distribution != "best", route=route != "auto"),
        *unused.flags(
            message("there is only one list."), chain=chain and is_alone, new_product=chain and new_product and is_alone
        ),
    ]
    with MeteredBills(jobs, terms, format) as bills:
        with output.running(scheduler) as runner:
            bills.work_out(read_meters(data_paths, reading, progress=runner.progress), runner)
        bills.show(Language(lang), notices)
