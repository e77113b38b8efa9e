"""Amounts from a model's tables of fits: the load profile's, and the stored rules'."""

from dataclasses import replace

import numpy as np

from tariffs.calendars.calendar import Calendar
from tariffs.charges.compiled import Measured
from tariffs.quantities.energy import Energy, PooledEnergy
from tariffs.quantities.peaks import Peak
from tariffs.support.arrays import Array, ratio
from tariffs.support.messages import message
from typeconsumers.distributions.fits import FitTable
from typeconsumers.expected.estimates import Estimate, Method, NoRouteError, Term
from typeconsumers.expected.lookup import look_up
from typeconsumers.models.fingerprints import calendar_of, fingerprint
from typeconsumers.models.model import TypeConsumer

PROFILE = "profile "
"""Starts the source of a term that is one price on each hour's energy; the channel follows."""


def table_for(charge: Measured, consumer: TypeConsumer, standard_clock: bool) -> FitTable | None:
    """Rows for the quantity's spans; or, for spans under a month, a row for each month that pools them."""
    quantity = charge.quantity
    calendar = calendar_of(quantity, consumer.manifest, standard_clock)
    if isinstance(quantity, Energy) and _is_in_profile(quantity):
        profile, share = consumer.profile(quantity.channel), quantity.share(calendar)
        if charge.rate.scale.is_linear:
            return FitTable({"mean": quantity.total(profile.mean, calendar, quantity.span)}, None)
        if quantity.is_each_reading(calendar):
            return profile
        if quantity.span == "year" and quantity.channel == "kwh" and share.all():
            # Every member is scaled to the annual energy, so it has no spread.
            return FitTable({"mean": np.array([consumer.definition.annual_kwh]), "sd": np.zeros(1)}, "normal")
    return consumer.stored(fingerprint(quantity, calendar))


def _is_in_profile(energy: Energy) -> bool:
    return not energy.free_share and energy == energy.on_hours()


def is_one_price_on_energy(charge: Measured) -> bool:
    return isinstance(charge.quantity, Energy) and _is_in_profile(charge.quantity) and charge.rate.scale.is_linear


def expect(charge: Measured, table: FitTable, method: Method) -> Estimate:
    """For each of the table's rows."""
    has_spread = "sd" not in table.columns or table.columns["sd"].any()
    if not has_spread or (charge.rate.scale.is_linear and (charge.rate.billed.is_linear or table.best is None)):
        return Estimate("mean", charge.rate.billed(table.mean), charge.rate.scale(table.mean))
    if table.best is None:
        raise NoRouteError(message("its price is not linear, and the model has only means"))
    fit = table.best if method.distribution == "best" else method.distribution
    if fit not in table.fits:
        raise NoRouteError(message("the model has no {fit} fit for it", fit=fit))
    quantity = table.mean if charge.rate.billed.is_linear else table.expect(charge.rate.billed, fit)
    return Estimate(fit, quantity, table.expect(charge.rate.scale, fit), tuple(table.fits))


def row_weights(charge: Measured, consumer: TypeConsumer, calendar: Calendar, rows: int) -> tuple[Array, Array]:
    """What each row's quantity, and each row's amount, counts for in each month, as rows x months."""
    quantity, weights = charge.quantity, charge.span_weights(calendar)
    energy = quantity.own if isinstance(quantity, PooledEnergy) else quantity
    if not isinstance(energy, Energy):
        by_month = np.diag(weights) if rows == 12 else weights[None]
        return by_month, by_month
    if energy.span == "year":
        by_energy = energy.total(consumer.profile(energy.channel).mean, calendar, "month")
        by_energy = ratio(by_energy, by_energy.sum()) if by_energy.any() else np.full(12, 1 / 12)
        by_time = calendar.duration(charge.rate.time_unit, "month") if charge.rate.time_unit else by_energy
        return by_energy[None], by_time[None]
    month_of_span = calendar.index("month")[calendar.starts(energy.span)]
    cells = 12 * (month_of_span if rows == 12 else np.arange(rows)) + month_of_span
    charged, paid = (
        np.bincount(cells, one, 12 * rows).reshape(rows, 12) for one in (energy.charged(calendar), weights)
    )
    return charged, paid


def from_table(
    charge: Measured, table: FitTable, consumer: TypeConsumer, standard_clock: bool, method: Method
) -> Estimate:
    calendar = calendar_of(charge.quantity, consumer.manifest, standard_clock)
    by_row, (charged, paid) = expect(charge, table, method), row_weights(charge, consumer, calendar, len(table.mean))
    return replace(
        by_row,
        monthly_quantity=by_row.monthly_quantity @ charged,
        monthly_amount=by_row.monthly_amount @ paid,
        # Only a model without a panel needs them for its intervals.
        terms=None if consumer.record.panel_sizes else (_term(charge, table, consumer, calendar, paid),),
    )


def _term(charge: Measured, table: FitTable, consumer: TypeConsumer, calendar: Calendar, paid: Array) -> Term:
    quantity = charge.quantity
    if not (isinstance(quantity, Energy) and is_one_price_on_energy(charge)):
        return Term(fingerprint(quantity, calendar), table, charge.rate.scale, paid)
    by_hour = np.eye(12)[calendar.index("month")] * quantity.share(calendar)[:, None]
    return Term(PROFILE + quantity.channel, consumer.profile(quantity.channel), charge.rate.scale, by_hour)


def from_look_up(charge: Measured, rule: Peak, consumer: TypeConsumer, calendar: Calendar, method: Method) -> Estimate:
    weights = charge.span_weights(calendar)
    quantity, amount, used, terms = np.zeros(12), np.zeros(12), [], []
    for month, table in enumerate(look_up(rule, consumer, calendar)):
        if table is not None:
            # The mean of several peaks can only be a normal.
            one = expect(charge, table, Method() if table.fits == ["normal"] else method)
            quantity[month], amount[month] = one.monthly_quantity[0], one.monthly_amount[0]
            used.append(one)
            source = f"{fingerprint(rule, calendar)} {month}"
            terms.append(Term(source, table, charge.rate.scale, np.diag(weights)[[month]]))
    names = {one.method for one in used} - {"mean"}
    name = "paper_mean" if not names else f"paper_{'+'.join(sorted(names))}"
    fits = max((one.fits for one in used if len(one.fits) > 1), key=len, default=())
    return Estimate(name, quantity * weights, amount * weights, fits, tuple(terms))
