"""One charge's expected amount for one type consumer, month by month, by the best route that the model has."""

import numpy as np

from tariffs.billing.bills import NOT_PRICED
from tariffs.calendars.clock import from_minute
from tariffs.charges.compiled import Measured
from tariffs.metered.loads import Loads
from tariffs.quantities.connection import Connection
from tariffs.quantities.energy import Energy, PooledEnergy
from tariffs.quantities.levels import is_priced
from tariffs.quantities.peaks import Peak
from tariffs.quantities.series_energy import SeriesEnergy
from tariffs.support.messages import message
from typeconsumers.expected.adjusted import adjusted, can_adjust
from typeconsumers.expected.anchors import has_anchors
from typeconsumers.expected.estimates import Estimate, Method, NoRouteError
from typeconsumers.expected.panels import panel_at, panel_minutes, price_panel
from typeconsumers.expected.tables import from_look_up, from_table, table_for
from typeconsumers.models.model import TypeConsumer


def estimate(charge: Measured, consumer: TypeConsumer, standard_clock: bool, method: Method) -> Estimate:
    """For the whole reference year, as if the charge applied on every day."""
    charge, quantity = charge.undated(), charge.quantity
    calendar = consumer.manifest.calendar(standard=standard_clock)
    if not is_priced(quantity, consumer.record.channels):
        return Estimate(NOT_PRICED, np.zeros(12), np.zeros(12), terms=())
    if isinstance(quantity, Connection):
        weights, sizes = charge.span_weights(calendar), np.full(12, quantity.size)
        return Estimate("mean", charge.rate.billed(sizes) * weights, charge.rate.scale(sizes) * weights, terms=())
    if isinstance(quantity, SeriesEnergy) and method.route != "panel":
        return _from_loads("mean", charge, _mean_profile(consumer), consumer, standard_clock)
    if method.route == "mean_profile":
        return _from_loads("mean_profile", charge, _mean_profile(consumer), consumer, standard_clock)
    is_peak = not isinstance(quantity, Energy | PooledEnergy)
    if method.route == "auto" or (method.route == "paper" and not is_peak):
        table = table_for(charge, consumer, standard_clock)
        if table is not None and (table.fits or charge.rate.scale.is_linear or not consumer.record.panel_sizes):
            return from_table(charge, table, consumer, standard_clock, method)
    minutes = panel_minutes(consumer, quantity.resolution_minutes)
    if minutes and method.route == "auto" and has_anchors(consumer, minutes) and can_adjust(charge):
        return adjusted(charge, consumer, minutes, standard_clock, method)
    if minutes and method.route != "paper":
        return _from_loads("panel", charge, panel_at(consumer, minutes), consumer, standard_clock)
    if isinstance(quantity, Peak) and quantity.is_in_peak_tables and method.route != "panel":
        return from_look_up(charge, quantity, consumer, calendar, method)
    if method.route == "paper":
        raise NoRouteError(message("the paper has no route for this rule"))
    template = "the rule isn't stored, and there is no panel of {minutes}-minute values"
    raise NoRouteError(message(template, minutes=quantity.resolution_minutes or 60))


def _mean_profile(consumer: TypeConsumer) -> Loads:
    channels = {channel: consumer.profile(channel).mean for channel in consumer.record.channels}
    return Loads(start=from_minute(consumer.manifest.calendar().start_minute), **channels)  # type: ignore[arg-type]


def _from_loads(name: str, charge: Measured, loads: Loads, consumer: TypeConsumer, standard_clock: bool) -> Estimate:
    quantities, amounts = price_panel(charge, loads, consumer, standard_clock)
    return Estimate(name, quantities.mean(axis=0), amounts.mean(axis=0))
