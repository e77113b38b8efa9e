"""Ways to move one quantity away from the model's: a billed power, or a period's share of the energy."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Sequence

import numpy as np

from regulator.bounds.lines import Line
from regulator.bounds.parts import AFTER, Fees, Knapsack
from regulator.bounds.terms import Term
from regulator.bounds.variables import Variables
from regulator.bounds.year import Year
from tariffs.charges.compiled import Measured
from tariffs.quantities.energy import Energy, PooledEnergy
from tariffs.quantities.series_energy import SeriesEnergy
from tariffs.support.arrays import Array

# A move with rows is searched in steps, since the increase may cross the cap and come back.
_STRETCHES = 1.2 ** np.array([1, 2, 3, 4, 6, 8, 12, 16, 24, 40])
_ENERGY_STEPS = 8


class Move(ABC):
    """The quantity rises with the position, which is `start` in the model."""

    charge: Measured
    start: float
    months: float | None = None
    annual_kwh: float | None = None
    period: str | None = None

    @abstractmethod
    def quantity(self, position: float) -> float: ...

    @abstractmethod
    def change(self, lines: Iterable[Line], position: float) -> float:
        """In the sum of the lines, before taxes."""

    @abstractmethod
    def paths(self) -> Iterable[Iterable[float]]:
        """The positions to try, downwards and upwards."""

    @abstractmethod
    def limits(self) -> tuple[float, float]:
        """No load has a quantity outside these."""


def moves(paid: Sequence[Line], rivals: Sequence[Line], year: Year) -> Iterator[Move]:
    """`rivals` are the lines of all products that compete to be the cheapest."""
    # These depend on the load in ways that a move would leave out.
    unmoved = [
        line.charge.quantity
        for line in (*paid, *rivals)
        if not line.reach and not isinstance(line.charge.quantity, PooledEnergy)
    ]
    if year.holds_energy and all(isinstance(one, SeriesEnergy) or one.channel != "kwh" for one in unmoved):
        yield from _power_moves(paid, rivals, year)
        if not any(isinstance(one, SeriesEnergy) for one in unmoved):
            yield from _energy_moves(paid, rivals, year)


def _power_moves(paid: Sequence[Line], rivals: Sequence[Line], year: Year) -> Iterator[Move]:
    by_quantity: dict[Hashable, list[Line]] = {}
    for line in (*paid, *rivals):
        if line.reach and not isinstance(line.charge.quantity, Energy) and line.charge.quantity.span == "month":
            by_quantity.setdefault((line.reach.key, line.standard), []).append(line)
    for lines in by_quantity.values():
        own = [line for line in lines if line in paid]
        if own and not any(line.feeds_a_top_up for line in lines):
            billed = own[0].charge.rate.billed
            is_linear = all(one.charge.rate.billed == billed and _price_per_billed(one) is not None for one in lines)
            move = (_BilledPower if is_linear else _StretchedPower)(own, lines, year)
            if move.months:
                yield move


def _price_per_billed(line: Line) -> float | None:
    """If the amount is one price times the billed quantity."""
    scale, billed = line.charge.rate.scale, line.charge.rate.billed
    price = scale.slopes[-1]
    pairs = zip((*scale.intercepts, *scale.slopes), (*billed.intercepts, *billed.slopes), strict=False)
    return price if scale.cuts == billed.cuts and all(abs(a - price * b) <= 1e-12 * abs(a) for a, b in pairs) else None


class _Power(Move):
    """The quantity is as the first line bills it, over the time in which any line is paid."""

    def __init__(self, paid: Sequence[Line], moved: Sequence[Line], year: Year) -> None:
        self._first, self._moved, self._year = paid[0], moved, year
        days, is_paid = self._first.pricing.days, np.any([line.day_factors != 0 for line in paid], axis=0)
        self._time = days.total(days.duration("month") * is_paid, "month") * (self._first.month_weights > 0)
        self.charge, self.months = self._first.charge, round(float(self._time.sum()), 9)

    def limits(self) -> tuple[float, float]:
        assert self._first.reach
        term = Term(self._first.reach, self._first.standard, self.charge.rate.billed, self._time)
        values = Variables([(AFTER, term)], self._year)
        part = Knapsack(values.corners(), self._year.supply.energy_kwh, term.reach.free_kwh)
        return part.extreme(Fees(0, -1)).after, np.inf if values.rays.any() else part.extreme(Fees(0, 1)).after


class _BilledPower(_Power):
    """Every line is a price on the same billed power, so only its mean matters. The position is the quantity."""

    def __init__(self, paid: Sequence[Line], moved: Sequence[Line], year: Year) -> None:
        super().__init__(paid, moved, year)
        monthly = self._first.monthly_billed()
        self.start = float(monthly @ self._time)
        # Months move in proportion to what they bill above any minimum.
        above = np.maximum(monthly - self.charge.rate.billed(np.zeros(1)), 0)
        self._shape = above if above @ self._time > 1e-9 else np.ones(12)

    def quantity(self, position: float) -> float:
        return position

    def change(self, lines: Iterable[Line], position: float) -> float:
        monthly = self._shape * (position - self.start) / (self._shape @ self._time)
        moved = (line for line in lines if line in self._moved)
        return sum(
            one.charge.rate.scale.slopes[-1] * float(monthly * one.month_weights @ one.month_factors) for one in moved
        )

    def paths(self) -> Iterable[Iterable[float]]:
        return [0.0], [max(self.start, 1) * 1e3, max(self.start, 1) * 1e7]


class _StretchedPower(_Power):
    """With rows or unequal thresholds the spread matters too, so the position multiplies every consumer's peaks."""

    start = 1.0

    def quantity(self, position: float) -> float:
        return float(self._first.monthly_billed(position) @ self._time)

    def change(self, lines: Iterable[Line], position: float) -> float:
        return sum(line.change(position) for line in lines if line in self._moved)

    def paths(self) -> Iterable[Iterable[float]]:
        return (1 / _STRETCHES).tolist(), _STRETCHES.tolist()


def _energy_moves(paid: Sequence[Line], rivals: Sequence[Line], year: Year) -> Iterator[Move]:
    """Of a period and its complement only the shorter is moved, since the other would say the same."""
    drawn = [
        line
        for line in (*paid, *rivals)
        if isinstance(line.charge.quantity, Energy | PooledEnergy) and line.charge.quantity.channel == "kwh"
    ]
    if any(line.feeds_a_top_up or line.reach is None for line in drawn):
        return
    masks = {line: _mask(line, year) for line in drawn}
    seen: set[bytes] = set()
    for line in sorted((one for one in drawn if one in paid), key=lambda one: masks[one].sum()):
        inside = masks[line]
        if inside.any() and not inside.all() and inside.tobytes() not in seen:
            seen |= {inside.tobytes(), (~inside).tobytes()}
            yield _PeriodEnergy(line, masks, year)


def _mask(line: Line, year: Year) -> Array:
    assert isinstance(line.charge.quantity, Energy)
    return line.charge.quantity.share(year.calendar(line.standard)) > 0


class _PeriodEnergy(Move):
    """Energy moves into the period from all other hours, in proportion to the mean profile. The position is its kWh."""

    def __init__(self, line: Line, masks: dict[Line, Array], year: Year) -> None:
        self.charge, self.annual_kwh = line.charge, year.supply.energy_kwh
        self.period = line.charge.quantity.periods[0].name
        inside, per_hour = masks[line], 60 // year.local.interval_minutes
        profile = np.repeat(line.pricing.consumer.profile().mean, per_hour) / per_hour
        self.start = float(profile @ inside)
        hours = np.array([inside.sum(), (~inside).sum()]) / per_hour
        room_kwh, other_room_kwh = year.supply.times_power(hours).tolist()
        self._limits = max(0.0, self.annual_kwh - other_room_kwh), min(self.annual_kwh, room_kwh)
        shift = _spread_over(profile, inside) - _spread_over(profile, ~inside)
        self._slopes, self._growths = dict[Line, float](), dict[Line, float]()
        for one, mask in masks.items():
            if not one.charge.rate.scale.is_linear:
                self._growths[one] = float(shift @ mask / max(profile @ mask, 1e-9))
            elif one.charge.rate.time_unit is None:
                by_day = year.calendar(one.standard).total(shift * mask, "day")
                self._slopes[one] = one.charge.rate.scale.slopes[0] * float(by_day @ one.day_factors)

    def quantity(self, position: float) -> float:
        return position

    def change(self, lines: Iterable[Line], position: float) -> float:
        kwh = position - self.start
        return sum(
            line.change(1 + kwh * self._growths[line]) if line in self._growths else kwh * self._slopes.get(line, 0)
            for line in lines
        )

    def paths(self) -> Iterable[Iterable[float]]:
        steps = _ENERGY_STEPS if self._growths else 1
        return [np.linspace(self.start, end, steps + 1)[1:].tolist() for end in self._limits]

    def limits(self) -> tuple[float, float]:
        return self._limits


def _spread_over(profile: Array, inside: Array) -> Array:
    """One kWh: like the profile, or evenly where that has none."""
    weights = profile * inside if profile @ inside > 0 else inside
    return weights / weights.sum()
