"""The lowest and highest increase over every load of a type consumer's annual energy and fuse."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, islice, product
from math import inf, prod

from regulator.bounds.cases import at_utilisation, utilisation_cases, with_ceilings_as_products
from regulator.bounds.comparison import Choice, Comparison, choices, same_prices, supply_of
from regulator.bounds.pairs import Pair
from regulator.bounds.ratios import HIGHEST, LOWEST, Strand, extreme_ratio
from regulator.bounds.terms import Terms, terms_of
from regulator.bounds.year import Year
from regulator.timeline import Timeline

_MOST_PAIRS = 256
_NOISE_PCT = 1e-11


@dataclass(frozen=True)
class Bounds:
    """None where there is no bound."""

    min_pct: float | None
    max_pct: float | None


def increase_bounds(comparison: Comparison) -> Bounds:
    """They hold for every load, and every group of loads, whose fee before is positive.

    Of the model, they use only the calendar and the type's definition.
    """
    strands = [(weight, _Products(comparison, timeline)) for weight, timeline in comparison.strands if weight]
    if all(products.are_unchanged for _, products in strands):
        return Bounds(0.0, 0.0)
    if not all(products.can_be_bounded for _, products in strands):
        return Bounds(None, None)
    tables = [(weight, products, products.tables()) for weight, products in strands]

    def bound_pct(side: int) -> float | None:
        paid: list[Strand] = [
            (weight, [pair for table in own for pair in products.deciding(table, side)])
            for weight, products, own in tables
        ]
        ratio = extreme_ratio(paid, side)
        if side == LOWEST and ratio is not None and ratio < 0:
            # Under a negative ratio, a dearer product before is no longer the safe stand-in.
            ratio = extreme_ratio([(weight, list(chain(*chain(*own)))) for weight, _, own in tables], side)
        return None if ratio is None else _pct(ratio)

    return Bounds(bound_pct(LOWEST), bound_pct(HIGHEST))


def _pct(ratio: float) -> float:
    pct = 100 * (ratio - 1)
    return pct if abs(pct) > _NOISE_PCT else 0.0


class _Products:
    """Every way in which one strand's loads may choose their products in the two windows."""

    def __init__(self, comparison: Comparison, timeline: Timeline) -> None:
        key = comparison.key
        before, after = (choices(timeline, key, window) for window in (comparison.before, comparison.after))
        self.are_unchanged = len(before) == len(after) == 1 and same_prices(before[0].tariffs, after[0].tariffs)
        self.before, self.after = (list(map(with_ceilings_as_products, window)) for window in (before, after))
        tariffs = [tariff for choice in (*self.before, *self.after) for tariff in choice.tariffs]
        self.year = Year.fitting(tariffs, timeline.assumptions.models.manifest, supply_of(timeline, key))
        self.energy_tax = comparison.rates.on(0.0, self.year.supply.energy_kwh)[0]
        self._vat_free_weight = comparison.rates.vat_free_weight
        self.count = prod(len(choice.tariffs) for choice in (*self.before, *self.after))
        self._cases = list(islice(utilisation_cases(tariffs), _MOST_PAIRS + 1))
        # Lists that net in different ways see different loads at a home that also feeds in.
        nets_alike = len({tariff.netting_minutes for tariff in tariffs}) == 1
        self.can_be_bounded = nets_alike and self.year.holds_energy and self.count * len(self._cases) <= _MOST_PAIRS

    def tables(self) -> list[list[list[Pair]]]:
        """For each case of utilisation: ways before x ways after."""
        tables = []
        for hours in self._cases:
            before, after = (
                self._ways([at_utilisation(one, hours) for one in own]) for own in (self.before, self.after)
            )
            tables.append([[Pair(old, new, self.year, self.energy_tax) for new in after] for old in before])
        return tables

    def _ways(self, window: Sequence[Choice]) -> list[Terms]:
        options = [[(tariff, choice.days) for tariff in choice.tariffs] for choice in window]
        return [terms_of(paid, self.year, self._vat_free_weight) for paid in product(*options)]

    def deciding(self, table: list[list[Pair]], side: int) -> list[Pair]:
        """The cheapest product costs at most what any other does, so the one with the tightest bound may stand for it.

        That serves in the window whose high fee drives the ratio to this side, if one choice covers it.
        """
        if self.count == 1 or not (self.after if side == HIGHEST else self.before)[0].covers_year:
            return list(chain(*table))

        def looseness(pair: Pair) -> float:
            ratio = extreme_ratio([(1.0, [pair])], side)
            return inf if ratio is None else side * ratio

        return [min(rivals, key=looseness) for rivals in (table if side == HIGHEST else zip(*table, strict=True))]
