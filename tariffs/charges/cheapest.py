"""The level of a contract's figure at which each consumer pays least."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from math import prod
from typing import Self

import numpy as np

from tariffs.calendars.calendar import Calendar
from tariffs.calendars.windows import Validity
from tariffs.charges.compiled import Compiled, Derived, Measured
from tariffs.metered.blocks import Block
from tariffs.metered.loads import Channel
from tariffs.quantities.base import finest
from tariffs.support.arrays import Array

_GOLDEN = (np.sqrt(5) - 1) / 2
_NARROWINGS = 20
_NOISE = 1e-9

_Percentage = tuple[float, tuple[Validity, ...]]
"""A share of a charge's amount that is paid, on the days on which all these are in force."""


@dataclass(frozen=True)
class Cheapest:
    """Minimises the charges that depend on the figure, with the percentages on them, over all the paid time."""

    name: str
    parts: tuple[tuple[Measured, tuple[_Percentage, ...]], ...]
    is_exact: bool

    @classmethod
    def among(cls, name: str, charges: Sequence[Compiled], is_dated: bool, vat_free_weight: float) -> Self:
        own = [c for c in charges if isinstance(c, Measured) and any(one.name == name for one in c.quantity.levels)]
        is_plain = all(not c.vat_free and (isinstance(c, Measured) or c.is_linear) for c in charges)
        parts = tuple((charge, tuple(_shares(charge, charges, vat_free_weight))) for charge in own)
        return cls(name, parts, is_plain and not is_dated)

    @property
    def channels(self) -> tuple[Channel, ...]:
        return tuple(charge.quantity.channel for charge, _ in self.parts)

    @property
    def resolution_minutes(self) -> int | None:
        return finest(*(charge.quantity for charge, _ in self.parts))

    def on_hours(self) -> Self:
        return replace(self, parts=tuple((replace(c, quantity=c.quantity.on_hours()), on) for c, on in self.parts))

    def level(self, block: Block) -> Array:
        """The lowest of those that cost the same.

        The cost of monthly values is straight between the turning levels, so the best of those is exact. Of hourly
        values only some are tried, and a golden-section search between its neighbours improves on the best.
        """
        count = block.size
        turns = [one for charge, _ in self.parts for one in charge.quantity.turning_levels(block, charge.rate)]
        tried = np.hstack([np.broadcast_to(one, (count, one.shape[1])) for one in (np.zeros((1, 1)), *turns)])
        tried = np.sort(np.maximum(tried, 0), axis=1)
        tried = tried[:, np.diff(tried, prepend=-1).any(axis=0)]
        factors = [_month_factors(percentages, block.calendar, block.paid) for _, percentages in self.parts]

        def cost(levels: Array) -> Array:
            trial = block.trying(self.name, levels)
            return np.sum([c.price(trial)[1] @ own for (c, _), own in zip(self.parts, factors, strict=True)], axis=0)

        costs = np.column_stack([cost(levels) for levels in tried.T])
        least = costs.min(axis=1)
        noise = _NOISE * np.abs(costs).max(axis=1)
        best = tried[np.arange(count), (costs <= (least + noise)[:, None]).argmax(axis=1)]
        if all(charge.quantity.is_straight_between_turns(block) for charge, _ in self.parts):
            return best
        low = np.where(tried < best[:, None], tried, 0).max(axis=1)
        high = np.where(tried > best[:, None], tried, tried[:, -1:]).min(axis=1)
        between = np.round(_narrowed(cost, low, high), 6)
        return np.where(cost(between) < least - noise, between, best)


def _narrowed(cost: Callable[[Array], Array], low: Array, high: Array) -> Array:
    inner = low + _GOLDEN * (high - low)
    inner_cost = cost(inner)
    for _ in range(_NARROWINGS):
        mirrored = low + high - inner
        mirrored_cost = cost(mirrored)
        is_better = mirrored_cost < inner_cost
        inner, worse = np.where(is_better, mirrored, inner), np.where(is_better, inner, mirrored)
        inner_cost = np.minimum(inner_cost, mirrored_cost)
        low, high = np.where(worse < inner, worse, low), np.where(worse > inner, worse, high)
    return inner


def _shares(charge: Compiled, charges: Sequence[Compiled], vat_free_weight: float) -> Iterator[_Percentage]:
    """Its own amount, and each percentage of it."""
    yield vat_free_weight if charge.vat_free else 1.0, ()
    for other in charges:
        if isinstance(other, Derived) and charge.name in other.of and (share := other.share_of_base) is not None:
            yield from (
                (share * more, (other.validity, *days)) for more, days in _shares(other, charges, vat_free_weight)
            )


def _month_factors(percentages: Sequence[_Percentage], calendar: Calendar, paid: Validity) -> Array:
    by_interval = sum(share * prod(map(calendar.in_force, (paid, *days))) for share, days in percentages)
    return calendar.total(np.asarray(by_interval), "month") / calendar.lengths("month")
