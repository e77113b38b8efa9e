"""Ranks operators' fees, and averages them over the country and over Eurostat's bands."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import fields
from datetime import date
from itertools import groupby
from statistics import median

from regulator.customers import Customers
from regulator.statistics.results import BandAverage, NationalAverage, OperatorFee, RankedFee, UnitPrices
from regulator.statistics.sectors import Placing
from typeconsumers.models.model import Models


def rank_fees(fees: Sequence[OperatorFee], models: Models, customers: Customers | None) -> Iterator[RankedFee]:
    """By day, then in the models' order of types, then from the cheapest."""
    places = {key: place for place, key in enumerate(models.types)}
    in_order = sorted(
        fees, key=lambda fee: (fee.day, places[fee.type_consumer], round(fee.prices.total_c_kwh, 9), fee.operator)
    )
    for _, rivals in groupby(in_order, lambda fee: (fee.day, fee.type_consumer)):
        rank = 0
        previous_c_kwh = math.inf
        for place, fee in enumerate(rivals, 1):
            total_c_kwh = fee.prices.total_c_kwh
            if abs(total_c_kwh - previous_c_kwh) >= 1e-9:
                rank = place
            previous_c_kwh = total_c_kwh
            count = customers.of(fee.operator, fee.type_consumer) if customers else None
            yield RankedFee(fee, rank, customers=count, weight=(count or 0.0) if customers else 1.0)


def national_averages(ranked: Sequence[RankedFee]) -> Iterator[NationalAverage]:
    """`ranked` is in the order that `rank_fees` gives."""
    last_average: dict[str, NationalAverage] = {}
    last_prices: dict[str, dict[str, UnitPrices]] = {}
    for (day, key), grouped in groupby(ranked, lambda one: (one.fee.day, one.fee.type_consumer)):
        rivals = list(grouped)
        weights = [one.weight for one in rivals]
        if not sum(weights):
            continue
        prices = {one.fee.operator: one.fee.prices for one in rivals}
        index = net_index = 100.0
        if earlier := last_average.get(key):
            # The index is chained over the operators that have prices on both days, so newcomers don't move it.
            stayers = [one for one in rivals if one.fee.operator in last_prices[key]]
            stayers_weights = [one.weight for one in stayers]
            now = _weighted_sum([prices[one.fee.operator] for one in stayers], stayers_weights)
            then = _weighted_sum([last_prices[key][one.fee.operator] for one in stayers], stayers_weights)
            index = earlier.index * _ratio(now.total_c_kwh, then.total_c_kwh)
            net_index = earlier.net_index * _ratio(now.net_c_kwh, then.net_c_kwh)
        totals_c_kwh = [price.total_c_kwh for price in prices.values()]
        last_prices[key] = prices
        last_average[key] = NationalAverage(
            day=day,
            type_consumer=key,
            operators=sum(weight > 0 for weight in weights),
            priced_operators=len(rivals),
            weight=sum(weights),
            prices=_weighted_mean(list(prices.values()), weights),
            annual_fee=sum(one.weight * one.fee.total for one in rivals) / sum(weights),
            lowest_c_kwh=totals_c_kwh[0],
            median_c_kwh=median(totals_c_kwh),
            highest_c_kwh=totals_c_kwh[-1],
            cheapest=rivals[0].fee.operator,
            dearest=rivals[-1].fee.operator,
            index=index,
            net_index=net_index,
        )
        yield last_average[key]


def band_averages(
    national: Sequence[NationalAverage],
    placings: Mapping[str, Placing],
    customers: Customers | None,
    whole_sectors: bool = False,
) -> Iterator[BandAverage]:
    """A band's price is its types' fees divided by their energy, and so is a sector's."""
    grouped: dict[tuple[date, str], list[NationalAverage]] = defaultdict(list)
    for average in national:
        placing = placings[average.type_consumer]
        grouped[average.day, placing.sector if whole_sectors else placing.band].append(average)
    for (day, name), members in sorted(grouped.items()):
        weights_kwh = [placings[one.type_consumer].annual_kwh * _customers_of(one, customers) for one in members]
        yield BandAverage(
            day=day,
            band=None if whole_sectors else name,
            type_consumers=tuple(one.type_consumer for one in members),
            prices=_weighted_mean([one.prices for one in members], weights_kwh),
        )


def _customers_of(average: NationalAverage, customers: Customers | None) -> float:
    if not customers or not customers.is_by_type:
        return 1
    # Without a column of operators, each of them has the type's whole count for its weight.
    return average.weight if customers.is_by_operator else average.weight / average.operators


def _ratio(now: float, then: float) -> float:
    return now / then if then else 1


def _weighted_sum(prices: Sequence[UnitPrices], weights: Sequence[float]) -> UnitPrices:
    sums = {
        part.name: sum(weight * getattr(price, part.name) for price, weight in zip(prices, weights, strict=True))
        for part in fields(UnitPrices)
    }
    return UnitPrices(**sums)


def _weighted_mean(prices: Sequence[UnitPrices], weights: Sequence[float]) -> UnitPrices:
    sums = vars(_weighted_sum(prices, weights))
    return UnitPrices(**{part: total / sum(weights) for part, total in sums.items()})
