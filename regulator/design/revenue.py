"""An operator's annual revenue from a price list, without taxes."""

from collections.abc import Mapping, Sequence

from regulator.customers import Customers
from regulator.design.setting import Setting
from regulator.timeline import Timeline
from regulator.timeline.history import Change
from regulator.timeline.offers import Offers
from tariffs.calendars.windows import Window
from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import message
from tariffs.support.problems import InputError


def customers_by_type(
    price_list: PriceList, replaced: Sequence[PriceList], setting: Setting, customers: Customers
) -> dict[str, float | None]:
    """A list's customers by type. A merger's first list has its predecessors', if they are counted."""
    counts = {key: customers.of(price_list.operator, key) for key in setting.types or setting.models.types}
    for key in counts if len(replaced) > 1 else ():
        counts[key] = sum(customers.at(one.operator, key) or 0 for one in replaced) or counts[key]
    priced = Offers.of(price_list, setting.assumptions).pricings
    if unpriced := [key for key, count in counts.items() if count and key not in priced]:
        template = "There are customers of type {types}, and {file} has no product for them."
        cause = message(template, types=", ".join(unpriced), file=price_list.origin.name)
        raise InputError(cause, message("Add one, or remove the rows."), customers.file)
    if not any(counts.values()):
        cause = message("The table has no customers of {operator}.", operator=price_list.operator)
        raise InputError(cause, message("Check its rows."), customers.file)
    return counts


def annual_revenue(
    price_list: PriceList, setting: Setting, counts: Mapping[str, float | None], window: Window | None = None
) -> float:
    """Without taxes; by default in the 12 months from the list's start."""
    timeline = Timeline.of([price_list], setting.assumptions)
    window = window or Window.starting(price_list.valid_from)
    return sum(count * timeline.fee(key, window).net for key, count in counts.items() if count)


def current_revenue(draft: PriceList, setting: Setting, customers: Customers) -> float:
    """What the lists that the draft replaces bring in their last 12 months."""
    replaced = setting.replaced_by(draft)
    if len(replaced) == 1:
        counts = [customers_by_type(draft, replaced, setting, customers)]
    elif not customers.is_by_operator:
        cause = message("The revenue before a merger needs each operator's customers.")
        raise InputError(cause, message("Add a column 'operator'."), customers.file)
    else:
        counts = [customers_by_type(one, (), setting, customers) for one in replaced]
    return sum(
        annual_revenue(one, setting, own, Change(one, draft).before) for one, own in zip(replaced, counts, strict=True)
    )
