"""How far a bill or an increase may be from that of all the consumers whom a model's members were drawn from."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from tariffs.calendars.windows import Window
from tariffs.support.arrays import Array
from tariffs.support.problems import Notice, notice, some_of
from typeconsumers.distributions.special import student_975
from typeconsumers.expected.anchors import has_anchors
from typeconsumers.expected.deviations import RARE_SHARES
from typeconsumers.expected.pricing import TypePricing
from typeconsumers.expected.spreads import widest_sd
from typeconsumers.models.model import TypeConsumer

_ROUNDING = 1e-10
_TABLE_SKEWNESS = 2.0
"""Tables don't show how skewed a sum of their rows is. This is an exponential distribution's."""


@dataclass(frozen=True)
class Paid:
    """A product's amounts in a window, summed with a weight for each day of the reference year."""

    pricing: TypePricing
    window: Window
    day_weights: Array
    vat_free_weight: float = 1.0
    """Multiplies those weights for charges without VAT."""

    def times(self, factor: float) -> "Paid":
        return replace(self, day_weights=self.day_weights * factor)


def bill_half_width(paid: Sequence[Paid]) -> float | None:
    """Of the 95 % interval of one type consumer's sum; None if the model lacks its member count or a spread."""
    return _half_width(paid, is_increase=False)


def increase_half_width_pct(
    before: Sequence[Paid], after: Sequence[Paid], fee_before: float, fee_after: float
) -> float | None:
    """The error of a ratio of two means over the same consumers, by the delta method."""
    residual = [*after, *(one.times(-fee_after / fee_before) for one in before)]
    half = _half_width(residual, is_increase=True)
    return None if half is None else 100 * half / fee_before


def half_width_95(values: Array, members: int | None) -> float | None:
    """For a mean over so many members, whose spread the values show."""
    if members is None or members < 2 or len(values) < 2:
        return None
    sd = float(values.std(ddof=1))
    return 0.0 if sd <= 1e-12 * np.abs(values).max() else _student(sd, _skewness(values), members)


def _student(sd: float, skewness: float, count: int) -> float:
    # Bills are skewed, for which Student's t alone is too narrow; 1.08 is the Edgeworth term (z^4 + 2z^2 - 3) / 18.
    return float(student_975(count - 1) * (1 + 1.08 * skewness**2 / count) * sd / np.sqrt(count))


def _skewness(values: Array) -> float:
    sd = values.std(ddof=1)
    return float(np.mean(((values - values.mean()) / sd) ** 3)) if sd else 0.0


def _half_width(paid: Sequence[Paid], is_increase: bool) -> float | None:
    consumer = paid[0].pricing.consumer
    size = sum(
        float(np.abs(line.amount) @ np.abs(one.day_weights))
        for one in paid
        for line in one.pricing.daily(one.window).values()
    )
    members = consumer.record.members or 0
    # One panel has to serve every line, since it is the same consumers' differences that count.
    if minutes := min(filter(None, (one.pricing.panel_minutes for one in paid)), default=None):
        if min(members, consumer.record.panel_sizes[minutes]) < 2:
            return None
        half = _from_panel(paid, minutes, members, _spread_factor(consumer, minutes, is_increase), _ROUNDING * size)
        return half if half > _ROUNDING * size else 0.0
    if (sd := _from_tables(paid, _ROUNDING * size)) is None:
        return None
    if sd <= _ROUNDING * size:
        return 0.0
    return _student(sd, _TABLE_SKEWNESS, members) if members >= 2 else None


def _spread_factor(consumer: TypeConsumer, minutes: int, is_increase: bool) -> float:
    """How much wider the members are spread than the panel."""
    if not has_anchors(consumer, minutes):
        return consumer.record.panel_spread_factor
    of_peaks, of_differences = (float(consumer.tables[f"spread-{minutes}"][name][0]) for name in ("bills", "increases"))
    # An increase is partly a peak at a new price, and partly a difference between two peaks.
    return float(np.sqrt(of_peaks * of_differences)) if is_increase else of_peaks


def _from_panel(paid: Sequence[Paid], minutes: int, members: int, spread_factor: float, negligible: float) -> float:
    """The members' sampling error and the panel's own are independent."""
    count = paid[0].pricing.consumer.record.panel_sizes[minutes]
    years, unverified, rare = np.zeros(count), np.zeros(count), np.zeros(len(RARE_SHARES))
    for one in paid:
        lines = one.pricing.deviations(minutes)
        own = _sums(one, {name: line.years for name, line in lines.items()})
        years += own
        rare += _sums(one, {name: line.rare for name, line in lines.items()})
        is_derived_on_panel = not all(derived.is_linear for derived in one.pricing.tariff.derived)
        if is_derived_on_panel or any(line.unverified.any() for line in lines.values()):
            verified = {name: line.years - line.unverified for name, line in lines.items()}
            unverified += own - _sums(one, verified, only_linear=True)
    # Where few consumers pay a charge, the set may have none of them. One in members + 1 lies above them all.
    rare_sd = np.sqrt(RARE_SHARES @ (rare - years.mean()) ** 2 / (members + 1))
    sd = years.std(ddof=1)
    # If all the years pay the same, their skewness is that of rounding errors, which differ between machines.
    of_set = _student(max(spread_factor * sd, rare_sd), _skewness(years) if sd > negligible else 0, members)
    return float(np.hypot(of_set, _student(float(unverified.std(ddof=1)), 0, count)))


def _sums(paid: Paid, deviations: Mapping[str, Array], only_linear: bool = False) -> Array:
    amounts = paid.pricing.deviating(paid.window, deviations)
    left_out = {one.name for one in paid.pricing.tariff.derived if only_linear and not one.is_linear}
    weights = {one.name: paid.vat_free_weight if one.vat_free else 1 for one in paid.pricing.tariff.charges}
    return np.asarray(sum(weights[n] * amount @ paid.day_weights for n, amount in amounts.items() if n not in left_out))


def _from_tables(paid: Sequence[Paid], negligible: float) -> float | None:
    terms = []
    for one in paid:
        for name, weights in one.pricing.month_weights(one.window, one.day_weights).items():
            if (own := one.pricing.estimates[name].terms) is None:
                return None
            terms += [(term, term.weights @ weights) for term in own]
    return widest_sd(terms, negligible)


def no_interval_notices(type_keys: Iterable[str]) -> Iterator[Notice]:
    if keys := list(dict.fromkeys(type_keys)):
        text = (
            "Type consumers {types} have no 95 % interval, because the models lack their member count "
            "or the spread of a billed quantity."
        )
        yield notice("no_interval", text, types=some_of(keys, 14))
