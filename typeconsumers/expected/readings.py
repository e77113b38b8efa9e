"""A rule's values on the panel, moved to where the members' are."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from tariffs.calendars.calendar import Calendar
from tariffs.quantities.base import Quantity
from tariffs.quantities.energy import Energy, PooledEnergy
from tariffs.scales import Scale
from tariffs.support.arrays import Array, ratio
from typeconsumers.expected.anchors import Anchor, anchors_near, stored_values
from typeconsumers.expected.panels import measure_panel, remember
from typeconsumers.expected.probes import interpolate
from typeconsumers.expected.smoothing import Smoothed
from typeconsumers.models.fingerprints import calendar_of, fingerprint
from typeconsumers.models.model import TypeConsumer


@dataclass(frozen=True)
class Reading:
    """Arrays are synthetic years x the rule's spans, which are the months or the one year."""

    smoothed: Smoothed
    shares: Array
    """How much of each value is the charge's own, which is less than one in a pool."""
    anchors: tuple[tuple[Anchor, Smoothed], ...]
    """Each with its values moved just as the rule's are, so that the two carry the same errors."""
    stand_ins: Array | None
    """For each year, the one that has its rank under the nearest probes."""

    def amounts(self, scale: Scale) -> Array:
        return self.smoothed.amounts(scale) * self.shares


def has_reading(quantity: Quantity) -> bool:
    """Whether its amount is a scale on one value a month or a year."""
    if isinstance(quantity, Energy | PooledEnergy):
        return quantity.span in ("month", "year")
    return quantity.span == "month" and type(quantity).price is Quantity.price and not quantity.levels


def reading_of(quantity: Quantity, consumer: TypeConsumer, minutes: int, standard_clock: bool) -> Reading:
    key = ("reading", quantity, minutes, standard_clock)
    return remember(consumer, key, partial(_read, quantity, consumer, minutes, standard_clock))


def _read(quantity: Quantity, consumer: TypeConsumer, minutes: int, standard_clock: bool) -> Reading:
    key = fingerprint(quantity, calendar_of(quantity, consumer.manifest, standard_clock))
    known = stored_values(consumer, minutes, quantity.channel)
    if (values := known.get(key)) is None:
        values = measure_panel(quantity, consumer, minutes, standard_clock)
    factors, shares, gaps, stand_ins = np.ones(1), np.ones(1), np.zeros(1), None
    if isinstance(quantity, Energy):
        factors = _to_profile([quantity], consumer, minutes, standard_clock)
    elif isinstance(quantity, PooledEnergy):
        factors = _to_profile(list(quantity.pool), consumer, minutes, standard_clock)
        own = measure_panel(quantity.own, consumer, minutes, standard_clock)
        shares = ratio(own * _to_profile([quantity.own], consumer, minutes, standard_clock), values * factors)
    else:
        gaps, nearest = interpolate(values, consumer, minutes, quantity.channel)
        stand_ins = np.take_along_axis(np.argsort(values, axis=0), nearest.argsort(axis=0).argsort(axis=0), axis=0)
        stand_ins = stand_ins if nearest.any() else None
    plain = quantity.plain()
    kin = (key, fingerprint(plain, calendar_of(plain, consumer.manifest, standard_clock)))
    anchors = anchors_near(values, known, consumer, quantity.channel, kin)
    moved = tuple((anchor, Smoothed.of(anchor.values * factors, gaps)) for anchor in anchors)
    return Reading(Smoothed.of(values * factors, gaps), shares, moved, stand_ins)


def _to_profile(energies: list[Energy], consumer: TypeConsumer, minutes: int, standard_clock: bool) -> Array:
    """What gives each span the profile's energy, so that rows of equal prices cost what one price does."""
    calendar = consumer.manifest.calendar(standard=standard_clock)
    whole = [Energy(energy.channel, energy.span, energy.period) for energy in energies]
    in_panel = np.sum([measure_panel(one, consumer, minutes, standard_clock).mean(axis=0) for one in whole], axis=0)
    in_profile = np.sum([_profile_energy(one, consumer, calendar) for one in whole], axis=0)
    return ratio(in_profile, in_panel)


def _profile_energy(energy: Energy, consumer: TypeConsumer, calendar: Calendar) -> Array:
    profile = consumer.profile(energy.channel).mean
    if energy.channel == "kwh":
        # Rounding must not carry the annual energy over a row's end.
        profile = profile * (consumer.definition.annual_kwh / profile.sum())
    return energy.total(profile, calendar, energy.span)
