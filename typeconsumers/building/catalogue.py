"""The rules whose quantities a model stores, and their distributions."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from tariffs import library
from tariffs.billing.compiling import Compiler
from tariffs.calendars.calendar import Calendar
from tariffs.calendars.holidays import HolidayRules
from tariffs.calendars.periods import Period
from tariffs.calendars.rules import PeriodRule
from tariffs.metered.blocks import blocks
from tariffs.metered.loads import Loads, has_channel
from tariffs.pricelist.schema import PriceList
from tariffs.quantities.base import Quantity
from tariffs.quantities.energy import Energy
from tariffs.quantities.peak_pairs import RatchetedPeak, ReactiveExcess
from tariffs.quantities.peaks import Peak
from tariffs.support.arrays import Array
from tariffs.taxes import finnish_taxes
from typeconsumers.building.days import january_first, month_numbers
from typeconsumers.building.groups import blurred, with_shared_ends
from typeconsumers.building.years import MemberYears
from typeconsumers.distributions.fits import FitTable, fit_slices
from typeconsumers.distributions.slices import FINE_LEVELS, Slices
from typeconsumers.models.fingerprints import calendar_of, fingerprint
from typeconsumers.models.model import Columns, Manifest, StoredRule


@dataclass(frozen=True)
class Rule:
    quantity: Quantity
    standard_clock: bool = False

    @property
    def is_pooled(self) -> bool:
        """It has many values a month, which are taken from the sample and pooled by month."""
        return self.quantity.span not in ("month", "year")

    def suits(self, channels: Sequence[str], interval_minutes: int) -> bool:
        return (
            has_channel(channels, self.quantity.channel)
            and not (self.quantity.resolution_minutes or 60) % interval_minutes
        )


def catalogue(price_lists: Iterable[PriceList], manifest: Manifest) -> dict[str, Rule]:
    """By fingerprint: daily and monthly energies, common peaks, and the rules of the library and of the given lists.

    Each peak is there at every interval, since moving to a shorter one is a likely change of price list.
    """
    rules = [Rule(Energy(span="day")), Rule(Energy(span="month")), *map(Rule, _common_peaks())]
    for price_list in [*library.price_lists(), *price_lists]:
        compiler = Compiler(price_list.model_copy(update={"prices_include": ()}), finnish_taxes())
        for key, product in price_list.products.items():
            for name, charge in product.charges.items():
                quantity = compiler.quantity(key, name)
                if quantity and not _is_in_profile(quantity, is_linear=charge.scale_key == "price"):
                    rules.append(Rule(quantity, price_list.clock == "standard"))
    rules += [replace(rule, quantity=twin) for rule in rules for twin in _twins(rule.quantity)]
    found = {fingerprint(r.quantity, calendar_of(r.quantity, manifest, r.standard_clock)): r for r in reversed(rules)}
    return {key: rule for key, rule in found.items() if key}


def _common_peaks() -> Iterator[Peak]:
    day = Period("day", ((PeriodRule.model_validate({"hours": "07:00-22:00"}), ()),), HolidayRules(country="none"))
    for peak in (Peak(), Peak(over="year")):
        yield from (peak, replace(peak, highest=3), replace(peak, highest=5), replace(peak, period=day))


def _twins(quantity: Quantity) -> Iterator[Quantity]:
    for minutes in (60, 30, 15):
        if isinstance(quantity, Peak):
            yield replace(quantity, interval_minutes=minutes)
        elif isinstance(quantity, RatchetedPeak | ReactiveExcess):
            peak, other = (replace(one, interval_minutes=minutes) for one in (quantity.peak, quantity.other))
            yield replace(quantity, peak=peak, other=other)


def _is_in_profile(quantity: Quantity, is_linear: bool) -> bool:
    return isinstance(quantity, Energy) and not quantity.free_share and (is_linear or quantity.span == "hour")


def measure(rules: Mapping[str, Rule], years: MemberYears) -> dict[str, Array]:
    """Each rule's values as members x spans; months start from January."""
    return measure_loads(rules, years.loads(), years.calendar)


def measure_loads(rules: Mapping[str, Rule], loads: Loads, calendar_on: Callable[[bool], Calendar]) -> dict[str, Array]:
    """`calendar_on` is given whether the rules are on the standard clock."""
    parts: dict[str, list[Array]] = {key: [] for key in rules}
    for standard_clock in {rule.standard_clock for rule in rules.values()}:
        calendar, own = (
            calendar_on(standard_clock),
            [(k, r) for k, r in rules.items() if r.standard_clock == standard_clock],
        )
        for block, (key, rule) in ((block, item) for block in blocks(loads, calendar) for item in own):
            values = rule.quantity.measure(block, calendar)
            parts[key].append(january_first(values, calendar) if rule.quantity.span == "month" else values)
    return {key: np.concatenate(values) for key, values in parts.items()}


def by_regression(peaks: Array, member_kwh: Array, annual_kwh: float) -> Array:
    """Move members x peaks to the type's energy along each peak's line of regression on it, as the paper does."""
    centred = member_kwh - member_kwh.mean()
    if centred.std() < 1e-9 * annual_kwh:
        return peaks * (annual_kwh / member_kwh)[:, None]
    return np.maximum(peaks + np.outer(annual_kwh - member_kwh, centred @ peaks / (centred @ centred)), 0)


def _fit_pooled(key: str, rule: Rule, sample: Sequence[MemberYears], group_rows: int) -> FitTable:
    pools: list[list[Array]] = [[] for _ in range(12)]
    for years in sample:
        calendar, values = years.calendar(rule.standard_clock), measure({key: rule}, years)[key]
        month_of_span = month_numbers(calendar)[calendar.index("month")[calendar.starts(rule.quantity.span)]]
        for month, pool in enumerate(pools):
            pool.append(values[:, (month_of_span == month) & rule.quantity.charged(calendar)].T[None])
    joined = [with_shared_ends(pool, group_rows) for pool in pools]
    slices = [Slices.of_rising(values if values.size else np.zeros((1, 1)), FINE_LEVELS) for values in joined]
    return fit_slices(Slices.joined(slices), FINE_LEVELS)


def stored_table(
    rules: Mapping[str, Rule], values: Mapping[str, Array], sample: Sequence[MemberYears], group_rows: int
) -> tuple[Columns, dict[str, StoredRule]]:
    """All the rules' rows in one table, and where each rule is in it."""
    tables, index, first_row = [], {}, 0
    for key, rule in sorted(rules.items()):
        table = (
            _fit_pooled(key, rule, sample, group_rows)
            if rule.is_pooled
            else fit_slices(Slices.of(blurred(values[key], group_rows).T, FINE_LEVELS), FINE_LEVELS)
        )
        index[key] = StoredRule(
            rule=rule.quantity.describe(), first_row=first_row, rows=len(table.mean), best=table.best
        )
        tables.append(table)
        first_row += len(table.mean)
    return {name: np.concatenate([table.columns[name] for table in tables]) for name in tables[0].columns}, index
