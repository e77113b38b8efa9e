"""The lowest and highest increase over every load of a type consumer's annual energy and fuse."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, product
from math import inf, prod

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
    tables = [(weight, products, products.table()) for weight, products in strands]

    def bound_pct(side: int) -> float | None:
        paid: list[Strand] = [(weight, products.deciding(table, side)) for weight, products, table in tables]
        ratio = extreme_ratio(paid, side)
        if side == LOWEST and ratio is not None and ratio < 0:
            # Under a negative ratio, a dearer product before is no longer the safe stand-in.
            ratio = extreme_ratio([(weight, list(chain(*table))) for weight, _, table in tables], side)
        return None if ratio is None else _pct(ratio)

    return Bounds(bound_pct(LOWEST), bound_pct(HIGHEST))


def _pct(ratio: float) -> float:
    pct = 100 * (ratio - 1)
    return pct if abs(pct) > _NOISE_PCT else 0.0


class _Products:
    """Every way in which one strand's loads may choose their products in the two windows."""

    def __init__(self, comparison: Comparison, timeline: Timeline) -> None:
        key = comparison.key
        self.before, self.after = (choices(timeline, key, window) for window in (comparison.before, comparison.after))
        tariffs = [tariff for choice in (*self.before, *self.after) for tariff in choice.tariffs]
        self.year = Year.fitting(tariffs, timeline.assumptions.models.manifest, supply_of(timeline, key))
        self.energy_tax = comparison.rates.on(0.0, self.year.supply.energy_kwh)[0]
        self._vat_free_weight = comparison.rates.vat_free_weight
        self.count = prod(len(choice.tariffs) for choice in (*self.before, *self.after))
        # Lists that net in different ways see different loads at a home that also feeds in.
        nets_alike = len({tariff.netting_minutes for tariff in tariffs}) == 1
        self.can_be_bounded = nets_alike and self.year.holds_energy and self.count <= _MOST_PAIRS

    @property
    def are_unchanged(self) -> bool:
        return len(self.before) == len(self.after) == 1 and same_prices(self.before[0].tariffs, self.after[0].tariffs)

    def table(self) -> list[list[Pair]]:
        """Ways before x ways after."""
        after = self._ways(self.after)
        return [[Pair(old, new, self.year, self.energy_tax) for new in after] for old in self._ways(self.before)]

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
