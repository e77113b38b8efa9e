"""Looks over a well-formed price list for what its author probably didn't mean."""

from collections.abc import Iterator, Sequence
from datetime import date

import numpy as np

from tariffs.calendars.clock import month_day_of, weekday_of
from tariffs.calendars.holidays import depend_on_holidays, removable_names, unasked_finnish_holidays
from tariffs.calendars.periods import Period, resolve_periods
from tariffs.calendars.windows import Window
from tariffs.charges.kinds.energy import EnergyCharge
from tariffs.charges.scaled import BY_UTILISATION
from tariffs.pricelist.product_lint import product_findings
from tariffs.pricelist.schema import PriceList
from tariffs.support.arrays import Array, run_starts
from tariffs.support.messages import Recalled, joined, message
from tariffs.support.problems import Notice, Problem, notice, some_of, suggest
from tariffs.values.spellings import MINUTES_PER_DAY, hours_text, month_day_text

# Network fees are a few cents per kWh, so a whole euro is nearly always cents under the wrong unit.
_IMPLAUSIBLE_EUR_PER_KWH = 1.0
_WEEKDAYS = (
    message("mon"),
    message("tue"),
    message("wed"),
    message("thu"),
    message("fri"),
    message("sat"),
    message("sun"),
)


def lint(price_list: PriceList) -> Iterator[Notice | Problem]:
    yield from _tax_findings(price_list)
    yield from _holiday_findings(price_list)
    yield from _period_findings(price_list)
    yield from (_omission(price_list, part) for part in price_list.omitted)
    for key, product in price_list.products.items():
        for name in product.charges:
            yield from _charge_findings(price_list, key, name)
        yield from product_findings(price_list, key)


def _tax_findings(price_list: PriceList) -> Iterator[Problem]:
    inline, origin = price_list.taxes, price_list.origin
    if inline is None:
        if price_list.currency != "EUR":
            cause = message(
                "The list is in {currency}, but the default Finnish taxes are in EUR.", currency=price_list.currency
            )
            yield origin.problem(("currency",), cause, message("Add 'taxes: none', or give the rates under 'taxes'."))
        return
    for tax, rate in (("vat", inline.vat_pct), ("energy_tax", inline.energy)):
        if tax in price_list.prices_include and not rate:
            cause = message("The prices are said to include {tax}, but 'taxes' has no rate for it.", tax=tax)
            remedy = message("Give the rate, or remove it from 'prices_include'.")
            yield origin.problem(("prices_include",), cause, remedy)


def _holiday_findings(price_list: PriceList) -> Iterator[Notice | Problem]:
    rules, year = price_list.holidays, price_list.valid_from.year
    if depend_on_holidays(price_list.periods):
        yield from unasked_finnish_holidays(rules, price_list.timezone, price_list.origin.place(("timezone",)))
    for name in rules.remove:
        if isinstance(name, str):
            known = removable_names(rules.country, year)
            if name.lower() not in map(str.lower, known):
                cause = message("{country} has no holiday called '{name}'.", country=rules.country, name=name)
                yield price_list.origin.problem(("holidays", "remove"), cause, suggest(name, known))


def _omission(price_list: PriceList, part: str) -> Notice:
    """A part that starts with a product's name must not read as if the product were left out."""
    place, (product, _, rest) = price_list.origin.place(("omitted",)), part.partition(": ")
    # A table's product for apartments has a word after its name.
    if rest and any(f"{one.name or key}, ".startswith(f"{product}, ") for key, one in price_list.products.items()):
        text = "{place}: left out of this list: {product}: {part}"
        return notice("omitted", text, place=place, product=product, part=Recalled(rest))
    return notice("omitted", "{place}: left out of this list: {part}", place=place, part=Recalled(part))


def _charge_findings(price_list: PriceList, product: str, name: str) -> Iterator[Notice | Problem]:
    charge, path = price_list.products[product].charges[name], ("products", product, "charges", name)
    place = price_list.origin.place(path)
    if charge.valid_until and charge.valid_until < price_list.valid_from:
        cause = message("'{name}' ends on {last}, before the list begins.", name=name, last=charge.valid_until)
        remedy = message("Correct the date, or remove the charge.")
        yield price_list.origin.problem((*path, "valid_until"), cause, remedy)
    if charge.valid_from and charge.valid_until and charge.valid_until < charge.valid_from:
        template = "'{name}' ends on {last}, before it begins on {first}."
        cause = message(template, name=name, last=charge.valid_until, first=charge.valid_from)
        yield price_list.origin.problem((*path, "valid_until"), cause, message("Correct one of the dates."))
    if (unit := charge.money_unit) is None:
        return
    if len(charge.prices) > 1 and unit.quantity_size != 1 and charge.scale_key != BY_UTILISATION:
        text = "{place}: the price of '{charge}' is in {unit}, but its rows end in {rows}."
        yield notice("row_unit", text, place=place, charge=name, unit=unit.text, rows=unit.quantity)
    per_kwh = max(charge.prices) * unit.factor if unit.quantity == "kWh" else 0
    if price_list.currency == "EUR" and per_kwh >= _IMPLAUSIBLE_EUR_PER_KWH:
        text = "{place}: '{charge}' costs {price:g} EUR/kWh. Check that the unit shouldn't be c/kWh."
        yield notice("high_price", text, place=place, charge=name, price=per_kwh)


def _period_findings(price_list: PriceList) -> Iterator[Notice | Problem]:
    first_day = np.datetime64(date(price_list.valid_from.year, 1, 1))
    days = np.arange(first_day, np.datetime64(date(price_list.valid_from.year + 1, 1, 1)))
    edges = {m for rules in price_list.periods.values() for rule in rules for span in rule.hours for m in span}
    minutes = np.array(sorted({0} | edges - {MINUTES_PER_DAY}))
    done: dict[Period, Array] = {}
    tables = {
        name: period.table(days, minutes, done)
        for name, period in resolve_periods(
            price_list.periods, price_list.holidays, Window.starting(price_list.valid_from)
        ).items()
    }
    for name, table in tables.items():
        if not table.any():
            text = "{place}: the period '{period}' never applies."
            yield notice("empty_period", text, place=price_list.origin.place(("periods", name)), period=name)
    for key, product in price_list.products.items():
        energy = [c for c in product.charges.values() if isinstance(c, EnergyCharge) and c.type == "energy"]
        # One price may take over from another, so the hours are counted anew whenever a charge starts.
        starts = {c.valid_from for c in energy if c.valid_from and c.valid_from > price_list.valid_from}
        stages = [[c for c in energy if c.validity.includes(day)] for day in sorted({price_list.valid_from, *starts})]
        findings = (one for stage in stages for one in _hour_findings(price_list, key, stage, tables, days, minutes))
        yield from dict.fromkeys(findings)


def _hour_findings(
    price_list: PriceList, key: str, energy: list[EnergyCharge], tables: dict[str, Array], days: Array, minutes: Array
) -> Iterator[Notice | Problem]:
    """Whether every hour has one energy price. `tables` has each period as days x minutes."""
    charges = [charge for charge in energy if charge.includes_energy_tax]
    times_priced = np.zeros((len(days), len(minutes)), int)
    for charge in charges:
        times_priced += tables[charge.period] if charge.period else 1
    if "energy_tax" in price_list.prices_include and (times_priced != 1).any():
        cause = message(
            "The energy tax cannot be taken out of '{key}': not every hour has exactly one energy price.", key=key
        )
        remedy = message("Type the prices without the energy tax, and remove it from 'prices_include'.")
        yield price_list.origin.problem(("products", key), cause, remedy)
    if not any(charge.period for charge in charges):
        return
    place, unpriced = price_list.origin.place(("products", key)), times_priced == 0
    # A negative price in a period of its own is that period's price, not a discount on another.
    for other in energy:
        if other.period and not other.stacks:
            unpriced &= ~tables[other.period]
    if unpriced.any():
        text = "{place}: '{product}' has no energy price for {hours}."
        yield notice("unpriced_hours", text, place=place, product=key, hours=_describe(unpriced, days, minutes))
    if (times_priced > 1).any():
        text = (
            "{place}: '{product}' prices energy twice for {hours}. If that is meant, add 'stacks: true' to one charge."
        )
        yield notice("double_hours", text, place=place, product=key, hours=_describe(times_priced > 1, days, minutes))


def _describe(table: Array, days: Array, minutes: Array) -> str:
    """Name the marked times much as a period would, such as '06:00-07:00 sat 11-01..03-31'."""
    ends = np.r_[minutes, MINUTES_PER_DAY]
    patterns, pattern_of_day = np.unique(table, axis=0, return_inverse=True)
    parts = []
    for index, pattern in enumerate(patterns):
        if pattern.any():
            hours = "+".join(hours_text((ends[first], ends[end])) for first, end in _runs(pattern))
            parts.append(joined([hours, *_describe_days(pattern_of_day.ravel() == index, days)]))
    return some_of(parts)


def _describe_days(chosen: Array, days: Array) -> Iterator[str]:
    weekdays = np.isin(np.arange(7), weekday_of(days[chosen]))
    candidates = weekdays[weekday_of(days)]
    labels = [month_day_text(month_day) for month_day in month_day_of(days[candidates])]
    if not weekdays.all():
        yield _spans(_WEEKDAYS, weekdays, "-")
    if not chosen[candidates].all():
        yield _spans(labels, chosen[candidates], "..")


def _spans(labels: Sequence[str], chosen: Array, joint: str) -> str:
    return some_of(labels[a] if b - a == 1 else joined([labels[a], labels[b - 1]], joint) for a, b in _runs(chosen))


def _runs(flags: Array) -> list[tuple[int, int]]:
    starts = run_starts(flags)
    return [(a, b) for a, b in zip(starts, np.r_[starts[1:], len(flags)], strict=True) if flags[a]]
