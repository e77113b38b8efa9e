"""Flags and columns that have no effect. Whoever gave one expected some, so each is reported."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import fields
from typing import TYPE_CHECKING, Any

from tariffs.billing.given import parameters_of
from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import message
from tariffs.support.problems import Notice, notice, some_of

if TYPE_CHECKING:
    from typeconsumers.meters.tabular.facts import Facts


def flags(why: str, **is_given: object) -> Iterator[Notice]:
    for name in (name for name, value in is_given.items() if value):
        yield notice("unused_flag", "--{flag} has no effect: {why}", flag=name.replace("_", "-"), why=why)


def without_meters(reading: Any, has_series: bool, **is_given: object) -> Iterator[Notice]:
    """`reading` has the reader's flags."""
    from typeconsumers.meters.options import ReadOptions

    plain = ReadOptions()
    changed = {field.name: getattr(reading, field.name) != getattr(plain, field.name) for field in fields(plain)}
    changed["timezone"] &= not has_series
    return flags(message("it is for meters, and there is no --meters."), **changed, **is_given)


def on_taxes(price_lists: Sequence[PriceList], **is_given: object) -> Iterator[Notice]:
    if all(one.taxes is not None for one in price_lists):
        yield from flags(message("the lists give their own taxes."), **is_given)


def _asks_for_fuse(price_lists: Sequence[PriceList], cheapest: bool) -> bool:
    products = [product for one in price_lists for product in one.products.values()]
    has_limits = cheapest and any(product.min_fuse or product.max_fuse or product.voltage for product in products)
    return has_limits or not all(charge.fits_fuse(None) for product in products for charge in product.charges.values())


def on_meters(
    price_lists: Sequence[PriceList],
    facts: "Facts | None",
    fuse: str | None,
    cheapest: bool,
    used: Iterable[str | None],
) -> Iterator[Notice]:
    """`used` are the columns that the command reads, besides the fuse and the lists' parameters."""
    if (fuse or (facts and "fuse" in facts.sheet)) and not _asks_for_fuse(price_lists, cheapest):
        yield notice("unused_fuse", "No price depends on the fuse, so it serves only to check the readings.")
    if facts is None:
        return
    from typeconsumers.meters.tabular.sheets import column_key

    names = filter(None, ["fuse", *used, *parameters_of(price_lists)])
    read = {facts.sheet.id_column, *(column_key(facts.headings.get(name, name)) for name in names)}
    if unused := [name for name in facts.sheet.table.names if column_key(name) and column_key(name) not in read]:
        text = "These columns of the consumer table have no effect: {columns}."
        yield notice("unused_columns", text, columns=some_of(unused, 20))
