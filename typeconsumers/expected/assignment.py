"""Which product each type consumer pays."""

from collections.abc import Collection, Iterator, Sequence

from tariffs.billing.billability import not_compared
from tariffs.billing.compiling import Compiler, Tariff
from tariffs.billing.given import NOTHING_GIVEN, Given
from tariffs.calendars.windows import Window
from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import in_quotes, joined, message
from tariffs.support.problems import InputError, Notice, Problem, notice, some_of
from typeconsumers.expected.pricing import TypePricing
from typeconsumers.models.model import Models, TypeConsumer


def open_tariffs(
    compiler: Compiler, models: Models, assign: str, types: Collection[str] | None = None, given: Given = NOTHING_GIVEN
) -> dict[str, list[Tariff]]:
    """For each type consumer that the list offers anything to: the product that names it, or all that it may choose.

    With `types`, the others are not looked at, so nothing about them is an error.
    """
    if assign not in ("listed", "cheapest"):
        cause = message("'{assign}' is not a way to assign products.", assign=assign)
        raise InputError(cause, message("Choose listed or cheapest."))
    products_of = _listed if assign == "listed" else _choices
    return {
        key: [tariff_for(consumer, compiler, product, given) for product in products]
        for key, consumer in models.types.items()
        if (types is None or key in types) and (products := products_of(compiler.price_list, consumer))
    }


def tariff_for(consumer: TypeConsumer, compiler: Compiler, product: str, given: Given) -> Tariff:
    definition = consumer.definition
    return compiler.tariff(product, definition.fuse, {**definition.parameters, **given.parameters}, chooses=True)


def cheapest(pricings: Sequence[TypePricing], window: Window) -> TypePricing:
    """The first, where several cost the same. None wins by having a charge that the model cannot price."""
    if len(pricings) == 1:
        return pricings[0]
    offered = [one for one in pricings if one.is_offered_in(window)] or pricings
    return min(_comparable(offered), key=lambda pricing: pricing.net(window))


def _comparable(pricings: Sequence[TypePricing]) -> Sequence[TypePricing]:
    return [one for one in pricings if one.tariff.is_comparable(one.consumer.record.channels)] or pricings


def uncompared_notices(pricings: Sequence[TypePricing]) -> Iterator[Notice]:
    compared = set(_comparable(pricings)) if len(pricings) > 1 else pricings
    return (not_compared(pricing.tariff) for pricing in pricings if pricing not in compared)


def _listed(price_list: PriceList, consumer: TypeConsumer) -> list[str]:
    definition = consumer.definition
    (first_key, first), *others = price_list.products.items()
    if not others and not first.type_consumers:
        fits_fuse = first.fits_fuse(definition.fuse) if first.min_fuse or first.max_fuse else True
        return [first_key] if fits_fuse and first.fits_voltage(definition.connected_at) else []
    keys = [key for key, product in price_list.products.items() for one in product.type_consumers if one == consumer.id]
    if len(keys) > 1:
        template = "Type consumer {type} is listed twice, under '{first}' and '{second}'."
        cause = message(template, type=consumer.id, first=keys[0], second=keys[1])
        raise _refusal(price_list, keys[1], cause, message("Keep one, or use --assign cheapest."))
    if keys and not (product := price_list.products[keys[0]]).fits_voltage(definition.connected_at):
        cause = message(
            "'{first}' is for {voltage} voltage, and type consumer {type} is connected at {connected_at} voltage.",
            first=keys[0],
            voltage=product.voltage,
            type=consumer.id,
            connected_at=definition.connected_at,
        )
        raise _refusal(price_list, keys[0], cause, message("List it under another product, or correct 'voltage'."))
    return keys


def _refusal(price_list: PriceList, product: str, cause: str, remedy: str) -> InputError:
    return InputError([price_list.origin.problem(("products", product, "type_consumers"), cause, remedy)])


def _choices(price_list: PriceList, consumer: TypeConsumer) -> list[str]:
    return price_list.open_to(consumer.id, consumer.definition.fuse, consumer.definition.connected_at)


def nothing_priced(price_list: PriceList, models: Models) -> InputError:
    cause = message("No product is for any of the type consumers {types}.", types=some_of(models.types, 14))
    remedy = message("List them under each product's 'type_consumers', or use --assign cheapest.")
    return InputError([unpriced_types(price_list, models, cause, remedy)])


def unpriced_types(price_list: PriceList, models: Models, cause: str, remedy: str) -> Problem:
    """At the product that names an unknown type consumer, which is the likely reason, or else at the first."""
    product = next(iter(price_list.products))
    if unknown := _unknown_types(price_list, models):
        product = next(key for key, one in price_list.products.items() if unknown[0] in one.type_consumers)
        cause = joined(
            [message("There is no type consumer {types}.", types=some_of(map(in_quotes, unknown), 14)), cause]
        )
    return price_list.origin.problem(("products", product, "type_consumers"), cause, remedy)


def _unknown_types(price_list: PriceList, models: Models) -> list[str]:
    listed = dict.fromkeys(key for product in price_list.products.values() for key in product.type_consumers)
    return [key for key in listed if key not in models.types]


def unknown_type_notices(price_list: PriceList, models: Models) -> Iterator[Notice]:
    if unknown := _unknown_types(price_list, models):
        text = "{file} names type consumers that the models don't have: {types}."
        yield notice("unknown_types", text, file=price_list.origin.name, types=some_of(unknown, 14))
