"""From the user's choices and consumer table to the meters' products and groups."""

from tariffs.pricelist.schema import PriceList
from typeconsumers.meters.jobs import Job
from typeconsumers.meters.tabular.facts import Facts


def meter_jobs(
    old: PriceList,
    new: PriceList,
    facts: Facts | None,
    product: str | None,
    new_product: str | None,
    cheapest: bool = False,
) -> tuple[Job, Job]:
    products = facts.filled("product") if facts else {}
    new_products = {} if new_product else products | (facts.filled("new_product") if facts else {})
    return Job(old, product, products, cheapest=cheapest), Job(
        new, new_product or product, new_products, cheapest=cheapest
    )


def choosing_columns(new_product: str | None, cheapest: bool) -> list[str]:
    """Those of the consumer table by which a meter's products are chosen."""
    if cheapest:
        return ["voltage"]
    return ["product"] if new_product else ["product", "new_product"]


def meter_groups(facts: Facts | None, column: str | None) -> dict[str, str]:
    """By the column, or else by the table's likeliest one."""
    if facts is None:
        return {}
    if column:
        facts.sheet.text(column)
    return facts.filled(group_column(facts, column))


def group_column(facts: Facts, named: str | None) -> str:
    return named or facts.sheet.first_of(["group", "type_consumer", "ryhmä", "grupp", "product"]) or "group"
