"""A model's synthetic years, billed and measured like meters."""

from collections.abc import Callable, Hashable
from weakref import WeakKeyDictionary

import numpy as np

from tariffs.charges.compiled import Measured
from tariffs.metered.blocks import blocks
from tariffs.metered.loads import Loads
from tariffs.quantities.base import Quantity
from tariffs.quantities.energy import Energy
from tariffs.support.arrays import Array
from tariffs.support.memo import Kept, Memo
from tariffs.support.messages import message
from typeconsumers.expected.estimates import NoRouteError
from typeconsumers.models.model import TypeConsumer

_VALUES_AT_A_TIME = 40_000
"""So few stay in the processor's cache."""
_memos: WeakKeyDictionary[TypeConsumer, Memo] = WeakKeyDictionary()


def remember(consumer: TypeConsumer, key: Hashable, compute: Callable[[], Kept]) -> Kept:
    """Finding a panel's peaks is the slow part of pricing it, and drafts change prices more often than rules."""
    return _memos.setdefault(consumer, Memo(200))(key, compute)


def panel_minutes(consumer: TypeConsumer, resolution_minutes: int | None) -> int | None:
    """The interval of the panel that prices a rule of this resolution; None if there is none."""
    fitting = (minutes for minutes in consumer.record.panel_sizes if not (resolution_minutes or 60) % minutes)
    return max(fitting, default=None)


def panel_at(consumer: TypeConsumer, minutes: int) -> Loads:
    if (panel := consumer.panel(minutes)) is None:
        raise NoRouteError(message("there is no panel of {minutes}-minute values", minutes=minutes))
    return panel


def price_panel(charge: Measured, loads: Loads, consumer: TypeConsumer, standard_clock: bool) -> tuple[Array, Array]:
    """Quantities and amounts of synthetic years, as consumers x months."""
    if (charge.quantity.resolution_minutes or 60) % loads.interval_minutes:
        raise NoRouteError(message("it needs {minutes}-minute values", minutes=charge.quantity.resolution_minutes))
    calendar = consumer.manifest.calendar(loads.interval_minutes, standard_clock)
    quantities, amounts = zip(
        *(charge.price(block) for block in blocks(loads, calendar, may_compile=False)), strict=True
    )
    return np.concatenate(quantities), np.concatenate(amounts)


def measure_panel(quantity: Quantity, consumer: TypeConsumer, minutes: int, standard_clock: bool) -> Array:
    """Synthetic years x spans."""
    calendar = consumer.manifest.calendar(minutes, standard_clock)
    years = blocks(panel_at(consumer, minutes), calendar, may_compile=False)
    return np.concatenate([quantity.measure(block, calendar) for block in years], dtype=float)


def monthly_energy(energy: Energy, consumer: TypeConsumer, minutes: int, standard_clock: bool) -> Array:
    """Synthetic years x months. Most lists need no more of a panel, so it is not kept in memory for this."""

    def measure() -> Array:
        calendar = consumer.manifest.calendar(minutes, standard_clock)
        step = max(1, _VALUES_AT_A_TIME // calendar.count)
        chunks = (slice(first, first + step) for first in range(0, consumer.record.panel_sizes[minutes], step))
        readings = (consumer.panel_readings(minutes, energy.channel, years) for years in chunks)
        return np.concatenate([energy.total(one, calendar, "month") for one in readings])

    return remember(consumer, ("monthly", energy, minutes, standard_clock), measure)
