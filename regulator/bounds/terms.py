"""A window's fee as a function of the load: a constant, prices on each hour's energy, and scales on variables."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from regulator.bounds.year import Year
from tariffs.billing.compiling import Tariff
from tariffs.calendars.slots import Slots
from tariffs.calendars.windows import ALWAYS
from tariffs.charges.compiled import Compiled, Derived, Measured
from tariffs.quantities.base import AS_MEASURED, Rate
from tariffs.quantities.connection import Connection
from tariffs.quantities.energy import Energy, PooledEnergy
from tariffs.quantities.levels import Level
from tariffs.quantities.reach import Reach
from tariffs.quantities.series_energy import SeriesEnergy
from tariffs.scales import Scale
from tariffs.support.arrays import Array


@dataclass(frozen=True, eq=False)
class HourlyPrice:
    energy: Energy
    standard: bool
    per_kwh: Array
    """On each day."""
    by_interval: Array | None = None
    """What multiplies it in each interval, in place of the energy's share."""


@dataclass(frozen=True, eq=False)
class Term:
    """A scale on each span's value, times the span's weight and a factor for the days that the amount falls on."""

    reach: Reach
    standard: bool
    scale: Scale
    weights: Array
    day_factors: Array | None = None
    """None if the weights include them. Otherwise the load decides how an amount is split among days."""
    span: str = "month"
    energy: Energy | None = None
    """If the values are the energy drawn in this."""
    may_be_unpriced: bool = False
    """A meter without its channel pays nothing, not even a floor or the lowest band."""


@dataclass
class Terms:
    constant: float = 0.0
    hourly: list[HourlyPrice] = field(default_factory=list)
    scaled: list[Term] = field(default_factory=list)


def terms_of(paid: Iterable[tuple[Tariff, Array]], year: Year, vat_free_weight: float = 1.0) -> Terms:
    """Before taxes, from each tariff and the days on which it is paid."""
    terms = Terms()
    for tariff, days in paid:
        product = Product(tariff, year, bool(days.all()))
        for name, factors in product.factors_of(product.charges, vat_free_weight).items():
            if (paid_factors := factors * days).any():
                product.add(product.charges[name], paid_factors, terms)
    return terms


class Product:
    """Percentages are folded into factors on the charges that they are taken of."""

    def __init__(self, tariff: Tariff, year: Year, is_paid_all_year: bool = False) -> None:
        self._is_paid_all_year = is_paid_all_year
        self.charges = {charge.name: charge for charge in tariff.charges}
        self.standard, self.supply = tariff.clock.standard, year.supply
        self.calendar, self.days = year.calendar(self.standard), year.days(self.standard)

    def factors_of(self, names: Iterable[str], vat_free_weight: float = 1.0) -> Mapping[str, Array]:
        """The sum of the named charges, as each day's factor on charges that aren't percentages."""
        total: dict[str, Array] = {}
        for name in names:
            charge = self.charges[name]
            factors = {name: self._in_force(charge)}
            if isinstance(charge, Derived) and (share := charge.share_of_base) is not None:
                factors = {key: share * factors[name] * one for key, one in self.factors_of(charge.of).items()}
            for key, one in factors.items():
                total[key] = total.get(key, 0) + one * (vat_free_weight if charge.vat_free else 1)
        return total

    def feeds_a_top_up(self, name: str) -> bool:
        """Whether a charge's amount may move another's other than by a percentage."""
        for charge in self.charges.values():
            if not isinstance(charge, Derived) or charge.share_of_base is not None:
                continue
            reach = self._derived(charge, self._in_force(charge)).reach
            if charge.gauges or (name in self.factors_of(charge.of) and reach.highest.any()):
                return True
        return False

    def _in_force(self, charge: Compiled) -> Array:
        return self.days.in_force(charge.validity) * 1.0 if charge.validity.is_limited else np.ones(len(self.days))

    def add(self, charge: Compiled, factors: Array, terms: Terms) -> None:
        if isinstance(charge, Derived):
            terms.scaled.append(self._derived(charge, factors))
        elif _is_fixed(charge):
            terms.constant += float(self._fixed_by_day(charge) @ factors)
        elif (energy := _drawn_energy(charge)) and _is_one_price(charge.rate):
            terms.hourly.append(HourlyPrice(energy, self.standard, charge.rate.scale.slopes[0] * factors))
        elif isinstance(follower := charge.quantity, SeriesEnergy) and follower.inner.is_drawn_energy:
            terms.hourly.append(HourlyPrice(follower.inner, self.standard, charge.rate.scale.slopes[0] * factors))
            terms.hourly.append(
                HourlyPrice(follower.inner, self.standard, factors, follower.added_prices(self.calendar))
            )
        elif reach := self.reach(charge):
            self._add_scaled(charge, reach, factors, terms)
        elif reach := self._pooled_reach(charge):
            self._add_pooled(charge, reach, factors, terms)
        elif price := _price_of_one_sign(charge):
            terms.scaled.append(self._one_signed(charge, price, factors))
        else:
            terms.scaled.append(self._unknown(charge, factors))

    def _fixed_by_day(self, charge: Measured) -> Array:
        assert isinstance(charge.quantity, Connection)
        return charge.rate.scale(np.array([charge.quantity.size])) * self._weights_by_day(charge)

    def _weights_by_day(self, charge: Measured) -> Array:
        """Each span's weight, spread over its days by time."""
        quantity, unit, days = charge.quantity, charge.rate.time_unit, self.days

        def compute() -> Array:
            weights = quantity.span_weights(self.calendar, unit)
            return weights[days.index(quantity.span)] * days.shares(days.duration(unit or "day"), quantity.span)

        return self.calendar.remember(("weights by day", quantity, unit), compute)

    def reach(self, charge: Measured) -> Reach | None:
        return charge.quantity.reach(self.calendar, self.supply) if type(charge) is Measured else None

    def _add_scaled(self, charge: Measured, reach: Reach, factors: Array, terms: Terms) -> None:
        quantity, scale, unit = charge.quantity, charge.rate.scale, charge.rate.time_unit
        accrues, drawn = quantity.accrues, _drawn_energy(charge)
        if drawn and unit is None:
            # The lowest row's price joins the hourly prices, so that only the rest is bounded apart from them.
            terms.hourly.append(HourlyPrice(drawn, self.standard, min(scale.slopes) * factors))
            scale = scale.less(min(scale.slopes))
        if not any(scale.slopes) and not any(scale.intercepts):
            return
        if accrues and (cut := self._cut(charge)):
            # Towards rows and free shares, meters count only the days in force, and models the whole span.
            reach, drawn = replace(reach, key=(reach.key, cut), free_kwh=np.inf), None
        if quantity.span in ("month", "year") and (unit or not accrues):
            weights, day_factors = self.days.total(self._weights_by_day(charge) * factors, quantity.span), None
        else:
            weights, day_factors = quantity.span_weights(self.calendar, unit), factors
        optional = quantity.channel != "kwh"
        terms.scaled.append(Term(reach, self.standard, scale, weights, day_factors, quantity.span, drawn, optional))

    def _cut(self, charge: Measured) -> bytes | None:
        """Its days in force, if it starts or ends inside a span."""
        span = charge.quantity.span
        if not charge.validity.is_limited or span not in ("month", "year"):
            return None
        in_force = self._in_force(charge)
        return in_force.tobytes() if _varies_within(in_force, self.days, span) else None

    def _pooled_reach(self, charge: Measured) -> Reach | None:
        """The kWh that, at the spread between the rows' prices, cost what the charge does above its lowest price."""
        pooled, scale = charge.quantity, charge.rate.scale
        if type(charge) is not Measured or type(pooled) is not PooledEnergy or charge.rate.time_unit:
            return None
        parts = [pooled.own, *pooled.pool, *filter(None, [pooled.per_peak])]
        reaches = [reach for part in parts if (reach := part.reach(self.calendar, self.supply))]
        if len(reaches) < len(parts):
            return None
        rule = ("pooled", *(reach.key for reach in reaches), pooled.per_day, self._cut(charge))
        return replace(reaches[0], key=(rule, _shape(scale.less(min(scale.slopes)), _spread(scale))), free_kwh=np.inf)

    def _add_pooled(self, charge: Measured, reach: Reach, factors: Array, terms: Terms) -> None:
        assert isinstance(charge.quantity, PooledEnergy)
        own, scale = charge.quantity.own, charge.rate.scale
        weights = own.span_weights(self.calendar, None)
        terms.scaled.append(Term(reach, self.standard, Scale.linear(_spread(scale)), weights, factors, own.span))
        lowest = replace(charge, quantity=own, rate=replace(charge.rate, scale=Scale.linear(min(scale.slopes))))
        self.add(lowest, factors, terms)

    def _derived(self, charge: Derived, factors: Array) -> Term:
        """A top-up is a variable of its own, counted in its floor's price."""
        if charge.floor_of_base is None:
            unknown = self._unknown(charge, factors)
            return (
                replace(unknown, reach=replace(unknown.reach, highest=np.zeros(12))) if charge.only_lowers else unknown
            )
        price = charge.floor_of_base[0] or 1.0
        highest, lowest_base = np.full(12, np.inf), self._lowest_base(charge)
        if lowest_base is not None:
            highest = self.days.total(charge.amount(lowest_base * self._in_force(charge), self.days), "month") / price
        reach = Reach(self._identity(charge, price), np.arange(12), np.zeros(12), highest)
        return Term(reach, self.standard, Scale.linear(price), np.ones(12), factors)

    def _lowest_base(self, charge: Derived) -> Array | None:
        """On each day: the fixed fees, if nothing else in the base can be negative."""
        lowest = np.zeros(len(self.days))
        for name, factors in self.factors_of(charge.of).items():
            one = self.charges[name]
            if isinstance(one, Measured) and _is_fixed(one):
                lowest += self._fixed_by_day(one) * factors
            elif factors.min() < 0 or not self._is_never_negative(one):
                return None
        return lowest

    def _is_never_negative(self, charge: Compiled) -> bool:
        if isinstance(charge, Derived):
            return charge.floor_of_base is not None
        is_known = bool(self.reach(charge) or self._pooled_reach(charge) or charge.quantity.is_never_negative)
        return is_known and _is_never_below_zero(charge.rate.scale)

    def _one_signed(self, charge: Measured, price: float, factors: Array) -> Term:
        """Its amount in units of its largest price is a variable, which a change of all its prices leaves as it is.

        The two windows' cheapest levels differ, yet count as one. The fee after is at most what the old level would
        cost, and the fee before at most what the new one would have, so bounds over any one level hold.
        """

        def any_level(level: Level) -> Level:
            is_cheapest = self._is_paid_all_year and level.chooser and level.chooser.is_exact
            return Level(f"any {level.name}") if is_cheapest else level

        rule = charge.quantity.with_levels(any_level), charge.rate.time_unit, _shape(charge.rate.scale, price)
        reach = Reach((rule, self._in_force(charge).tobytes()), np.arange(12), np.zeros(12), np.full(12, np.inf))
        return Term(reach, self.standard, Scale.linear(price), np.ones(12), factors)

    def _unknown(self, charge: Compiled, factors: Array) -> Term:
        """It may be any amount, which leaves no bound unless the other window has the same."""
        reach = Reach(self._identity(charge, 1.0), np.arange(12), np.full(12, -np.inf), np.full(12, np.inf))
        return Term(reach, self.standard, AS_MEASURED, np.ones(12), factors)

    def _identity(self, charge: Compiled, price: float) -> Hashable:
        """Equal for charges whose amounts, each divided by its `price`, are equal for every load."""
        in_force = self._in_force(charge).tobytes()
        if isinstance(charge, Measured):
            if _is_fixed(charge):
                rule: Hashable = charge.quantity
            elif reach := self.reach(charge) or self._pooled_reach(charge):
                rule = reach.key
            else:
                return replace(charge, name="", validity=ALWAYS), in_force, price
            return rule, charge.rate.time_unit, _shape(charge.rate.scale, price), in_force
        if floor := charge.floor_of_base:
            rule = (_rounded(floor[0] / price), floor[1])
        elif charge.share_of_base is not None:
            rule = charge.share_of_base
        else:
            rule = (replace(charge, name="", of=(), validity=ALWAYS), price)
        base = [self._identity(self.charges[name], price) for name in charge.of]
        return rule, frozenset((one, base.count(one)) for one in base), in_force


def _is_fixed(charge: Measured) -> bool:
    return type(charge) is Measured and type(charge.quantity) is Connection


def _drawn_energy(charge: Measured) -> Energy | None:
    energy = charge.quantity
    return energy if type(charge) is Measured and isinstance(energy, Energy) and energy.is_drawn_energy else None


def _is_one_price(rate: Rate) -> bool:
    return rate.time_unit is None and rate.scale.intercepts == (0,)


def _is_never_below_zero(scale: Scale) -> bool:
    return all(b >= 0 and a + b * max(low, 0) >= -1e-12 * abs(a) for low, _, a, b in scale.pieces)


def _price_of_one_sign(charge: Measured) -> float | None:
    """Its largest price, if its amount always has that price's sign."""
    scale = charge.rate.scale
    price = max(scale.slopes if any(scale.slopes) else scale.intercepts, key=abs) or 1.0
    return price if charge.quantity.is_never_negative and _is_never_below_zero(scale.times(1 / price)) else None


def _varies_within(values: Array, days: Slots, span: str) -> bool:
    return bool(np.any((np.diff(values) != 0) & (np.diff(days.index(span)) == 0)))


def _spread(scale: Scale) -> float:
    return max(scale.slopes) - min(scale.slopes)


def _shape(scale: Scale, price: float) -> Hashable:
    return scale.cuts, tuple(_rounded(value / (price or 1)) for value in (*scale.intercepts, *scale.slopes))


def _rounded(value: float) -> float:
    """Prices that rise by one factor keep their proportions only to the last few digits."""
    return float(f"{value:.12g}")
