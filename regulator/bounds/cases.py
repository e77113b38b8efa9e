"""Rules that pick between plain sets of prices, taken apart into those sets."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from regulator.bounds.comparison import Choice
from tariffs.billing.compiling import Tariff
from tariffs.charges.compiled import Compiled, Measured
from tariffs.quantities.utilisation import ByUtilisation


def with_ceilings_as_products(choice: Choice) -> Choice:
    """A load pays the lesser of some charges and their yearly ceiling, just as it pays the cheaper of two products."""
    if not choice.covers_year:
        return choice
    return replace(choice, tariffs=tuple(one for tariff in choice.tariffs for one in _below_and_at_ceiling(tariff)))


def _below_and_at_ceiling(tariff: Tariff) -> list[Tariff]:
    for ceiling in tariff.derived:
        capped = {ceiling.name, *ceiling.of}
        # A charge on one side of the ceiling must not be worked out from one on the other.
        is_apart = all(
            set(other.of) <= set(ceiling.of) if other.name in capped else not capped & set(other.of)
            for other in tariff.derived
        )
        if is_apart and (limit := ceiling.yearly_ceiling):
            others = tariff.without(capped)
            return [tariff.without([ceiling.name]), replace(others, charges=(limit, *others.charges))]
    return [tariff]


def utilisation_cases(tariffs: Sequence[Tariff]) -> Iterator[Mapping[int, float]]:
    """Hours in each range that no row's end divides, by the length of the peak. A load has the same in both windows."""
    ends: dict[int, set[float]] = {}
    for quantity in (charge.quantity for tariff in tariffs for charge in tariff.measured):
        if isinstance(quantity, ByUtilisation):
            ends.setdefault(quantity.peak_minutes, {np.inf}).update(quantity.price_by_hours.cuts)
    for hours in product(*map(sorted, ends.values())):
        yield dict(zip(ends, np.minimum(hours, 1e6).tolist(), strict=True))


def at_utilisation(choice: Choice, hours: Mapping[int, float]) -> Choice:
    def plain(charge: Compiled) -> Compiled:
        if not isinstance(charge, Measured) or not isinstance(quantity := charge.quantity, ByUtilisation):
            return charge
        price = float(quantity.price_by_hours(np.array(hours[quantity.peak_minutes])))
        return replace(charge, quantity=quantity.inner, rate=replace(charge.rate, scale=charge.rate.scale.times(price)))

    if not hours:
        return choice
    return replace(
        choice, tariffs=tuple(replace(one, charges=tuple(map(plain, one.charges))) for one in choice.tariffs)
    )
