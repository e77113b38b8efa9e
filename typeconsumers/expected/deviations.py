"""How far the synthetic consumers' amounts for one charge lie from the expected amount."""

from dataclasses import dataclass, replace

import numpy as np

from tariffs.billing.bills import NOT_PRICED
from tariffs.charges.compiled import Measured
from tariffs.quantities.connection import Connection
from tariffs.quantities.energy import Energy, PooledEnergy
from tariffs.support.arrays import Array, ratio
from typeconsumers.expected.adjusted import ADJUSTED
from typeconsumers.expected.anchors import has_anchors
from typeconsumers.expected.estimates import Estimate
from typeconsumers.expected.panels import measure_panel, monthly_energy, panel_at, price_panel
from typeconsumers.expected.readings import Reading, has_reading, reading_of
from typeconsumers.expected.tables import is_one_price_on_energy, row_weights
from typeconsumers.models.fingerprints import calendar_of
from typeconsumers.models.model import TypeConsumer

# Points and weights for an exponential tail beyond the highest synthetic year.
_RARE_STEPS, RARE_SHARES = np.polynomial.laguerre.laggauss(5)
_LEAST_TAIL, _MOST_TAIL = 0.03, 0.3


@dataclass(frozen=True)
class Deviations:
    """Each has the months along its last axis."""

    years: Array
    unverified: Array
    """The part of `years` that rests on the panel alone, since nothing measured on the members vouches for it."""
    rare: Array
    """Of consumers above all the synthetic years, in the proportions of RARE_SHARES."""


def deviations_of(
    charge: Measured, found: Estimate, consumer: TypeConsumer, minutes: int, standard_clock: bool
) -> Deviations:
    """On the panel of this interval. A finer rule is stood in for by its hourly form."""
    nothing, rare = np.zeros((consumer.record.panel_sizes[minutes], 12)), np.zeros((len(RARE_SHARES), 12))
    if found.method == NOT_PRICED or isinstance(charge.quantity, Connection):
        return Deviations(nothing, nothing, rare)
    is_too_fine = (charge.quantity.resolution_minutes or 60) % minutes
    quantity = charge.quantity.on_hours() if is_too_fine else charge.quantity
    charge = replace(charge.undated(), quantity=quantity)
    is_energy = isinstance(quantity, Energy | PooledEnergy)
    is_anchored = has_anchors(consumer, minutes) and found.method != "panel"
    if not has_reading(quantity) or is_one_price_on_energy(charge) or (is_energy and not is_anchored):
        years = _amounts(charge, consumer, minutes, standard_clock)
        years = years - years.mean(axis=0)
        return Deviations(years, years if found.method in ("panel", ADJUSTED) else nothing, rare)
    if is_anchored:
        reading = reading_of(quantity, consumer, minutes, standard_clock)
        values, amounts = reading.smoothed.values, reading.amounts(charge.rate.scale)
        unverified = _unverified(amounts, reading) if found.method == ADJUSTED else np.zeros(amounts.shape)
    else:
        values = measure_panel(quantity, consumer, minutes, standard_clock)
        amounts = charge.rate.scale(values)
        unverified = (amounts - amounts.mean(axis=0)) * (found.method == "panel")
    calendar = calendar_of(quantity, consumer.manifest, standard_clock)
    paid, mean = row_weights(charge, consumer, calendar, values.shape[1])[1], amounts.mean(axis=0)
    if not isinstance(quantity, PooledEnergy):
        rare = (charge.rate.scale(_rare_values(values, 0 if is_energy else _LEAST_TAIL)) - mean) @ paid
    return Deviations((amounts - mean) @ paid, unverified @ paid, rare)


def _amounts(charge: Measured, consumer: TypeConsumer, minutes: int, standard_clock: bool) -> Array:
    energy = charge.quantity
    if isinstance(energy, Energy) and energy.is_drawn_energy and energy.span == "month":
        weights = charge.span_weights(consumer.manifest.calendar(minutes, standard_clock))
        return charge.rate.scale(monthly_energy(energy, consumer, minutes, standard_clock)) * weights
    return price_panel(charge, panel_at(consumer, minutes), consumer, standard_clock)[1]


def _unverified(amounts: Array, reading: Reading) -> Array:
    stand_ins = reading.stand_ins
    verified = amounts.mean(axis=0) if stand_ins is None else np.take_along_axis(amounts, stand_ins, axis=0)
    return (amounts - verified) * (1 - sum(anchor.weights for anchor, _ in reading.anchors))


def _rare_values(values: Array, least_tail: float) -> Array:
    """The tail goes on as the highest fifth of the years suggests, on a logarithmic scale."""
    highest = np.sort(values, axis=0)[-max(2, len(values) // 5) :]
    tail = np.clip(1 - ratio(highest[0], highest.mean(axis=0)), least_tail, _MOST_TAIL)
    return highest[-1] * np.exp(np.outer(_RARE_STEPS, tail))
