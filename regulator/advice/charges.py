"""One charge beside the order. It is compared with what the order allows, so a new kind or key never passes unseen."""

from collections.abc import Collection, Iterator
from datetime import date

from regulator.advice.findings import Outcome
from regulator.advice.order import Order
from tariffs.calendars.calendar import year_calendar
from tariffs.calendars.periods import resolve_periods
from tariffs.charges.base import Charge
from tariffs.charges.kinds.demand import DemandCharge
from tariffs.charges.peak_rule import PeakRule
from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import in_quotes, message
from tariffs.support.problems import some_of
from tariffs.yamlio.documents import Section

Remark = tuple[Outcome, str]


def _keys_in_use(section: Section, usual: Collection[str]) -> list[str]:
    """Those that are not at their default, besides the usual ones."""
    return [
        field.alias or name
        for name, field in type(section).model_fields.items()
        if name not in usual and getattr(section, name) != field.get_default(call_default_factory=True)
    ]


def _listed(keys: Collection[str]) -> str:
    return some_of(map(in_quotes, keys), 10)


def is_discount(charge: Charge) -> bool:
    return bool(charge.prices) and min(charge.prices) < 0 and max(charge.prices) <= 0


def is_free(charge: Charge) -> bool:
    """A fee tied to a series may have no price of its own."""
    return bool(charge.prices) and not any(charge.prices) and not getattr(charge, "series", None)


def prices_power(charge: Charge) -> bool:
    """Also a fee on agreed power, and one on each hour's energy by its size."""
    return (charge.part == "demand" or _is_by_the_hour(charge)) and not (is_free(charge) or is_discount(charge))


def _is_by_the_hour(charge: Charge) -> bool:
    is_short = getattr(charge, "per", "year") not in ("day", "month", "year")
    return charge.type == "energy" and charge.scale_key != "price" and is_short


def as_a_part(charge: Charge, order: Order) -> Iterator[Remark]:
    """Nothing if it is one of the order's parts in its usual form."""
    forms = order.parts.required | order.parts.optional
    if charge.type in order.parts.not_reported:
        yield "unclear", message("The sources say nothing of charges of type {type}.", type=charge.type)
    elif is_discount(charge):
        yield "unclear", message("The sources say nothing of discounts.")
    elif charge.type not in forms:
        text = "A charge of type {type} is none of the order's parts: a basic, an energy and a power charge."
        yield "differs", message(text, type=charge.type)
    elif _is_by_the_hour(charge):
        yield "differs", message("It prices the power of every interval, and the order only the month's highest.")
    elif not isinstance(charge, DemandCharge) and (
        keys := _keys_in_use(charge, {*Charge.model_fields, *forms[charge.type]})
    ):
        yield "unclear", message("The sources don't say whether the charge may have {keys}.", keys=_listed(keys))


def as_power(charge: DemandCharge, price_list: PriceList, order: Order) -> Iterator[Remark]:
    """Nothing if it is a plain price on the order's peak."""
    is_seasonal = charge.peak.period is not None and _is_whole_months(charge.peak.period, price_list)
    changes = [
        f"peak.{key}" for key in _peak_changes(charge.peak, order.power.peak) if key != "period" or not is_seasonal
    ]
    usual = {*Charge.model_fields, *order.parts.optional[charge.type], *charge.scale_keys, "threshold", "peak"}
    changes += _keys_in_use(charge, usual)
    if charge.unit.quantity not in (None, "kW"):
        changes.append("unit")
    if changes:
        text = "The order bills the month's highest {minutes}-minute mean power. This charge departs from it by {keys}."
        yield "differs", message(text, minutes=order.power.peak.interval, keys=_listed(changes))
    if is_seasonal:
        yield "unclear", message("The sources don't say whether the price of power may change with the season.")
    is_plain = charge.scale_key == "price" or (charge.tiers and len(charge.rows) == 2 and charge.prices[0] == 0)
    if not is_plain:
        text = "The sources don't say whether the charge may have {keys}."
        yield "unclear", message(text, keys=_listed([charge.scale_key]))
    if free_kw(charge) is None:
        yield "unclear", message("The sources don't say whether the threshold may be a figure of the contract.")


def _peak_changes(peak: PeakRule, ordered: PeakRule) -> list[str]:
    given = vars(peak) | {"weights": {name: weight for name, weight in peak.weights.items() if weight != 1}}
    # Of the one highest value, it doesn't matter how values are kept or combined.
    idle = ("one_per", "take") if peak.highest == 1 else ()
    return [key for key, value in given.items() if key not in idle and value != getattr(ordered, key)]


def _is_whole_months(period: str, price_list: PriceList) -> bool:
    calendar = year_calendar(price_list.timezone, date(price_list.valid_from.year, 1, 1))
    share = resolve_periods(price_list.periods, price_list.holidays)[period].share(calendar)
    return bool((calendar.total(share, "month") % calendar.lengths("month") == 0).all())


def free_kw(charge: DemandCharge) -> float | None:
    """The power that nobody pays for, however high the peak. None if it is a figure of the contract."""
    ends: list[float | str] = [0.0]
    # With steps, a dearer row prices the free rows' power too.
    for row in charge.tiers or charge.bands or ():
        if row.price or row.end is None:
            break
        ends.append(row.end)
    threshold, end = charge.threshold, ends[-1]
    if isinstance(threshold, str) or isinstance(end, str):
        return None
    return 0.0 if isinstance(charge.minimum, str) or charge.minimum > threshold + end else threshold + end
