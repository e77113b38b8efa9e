"""The figures of the consumers' contracts, for a bill of metered loads."""

from collections.abc import Collection, Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from tariffs.billing.billability import check_resolution
from tariffs.billing.bills import Parameter
from tariffs.billing.compiling import Tariff
from tariffs.calendars.calendar import Calendar
from tariffs.calendars.windows import Validity
from tariffs.metered.blocks import blocks
from tariffs.metered.loads import Loads, has_channel
from tariffs.support.arrays import Array
from tariffs.support.messages import message
from tariffs.support.problems import InputError, suggest


def parameter_values(
    tariff: Tariff, given: Mapping[str, ArrayLike], chosen: Collection[str], consumers: int
) -> dict[str, Array]:
    """From what a program passes to `bill`."""
    names, values = [name for name, _ in tariff.figures], {}
    for name, value in given.items():
        if name not in names:
            raise InputError(message("The product has no parameter '{name}'.", name=name), suggest(name, names))
        if name in chosen and name not in tariff.price_list.products[tariff.product].choosable:
            cause = message("'{name}' has no cheapest level, since it doesn't both cost and save.", name=name)
            raise InputError(cause, message("Give it as a number."))
        if name in chosen:
            continue
        numbers = np.asarray(value)
        if (
            numbers.dtype.kind not in "fiu"
            or numbers.shape not in ((), (consumers,))
            or not np.all((numbers >= 0) & np.isfinite(numbers))
        ):
            cause = message("'{name}' is not one number, nor one for each consumer.", name=name)
            raise InputError(cause, message("Give numbers of zero or more, or 'cheapest'."))
        values[name] = np.broadcast_to(numbers.astype(float), consumers)
    if absent := [name for name in names if chosen and name not in given]:
        cause = message("'{name}' is not given.", name=absent[0])
        raise InputError(cause, message("Give numbers of zero or more, or 'cheapest'."))
    return values


def settled(tariff: Tariff, loads: Loads, calendar: Calendar, paid: Validity) -> tuple[Loads, tuple[Parameter, ...]]:
    """With every level that the tariff needs: as given, or else the cheapest."""
    levels = {level.name: level for charge in tariff.measured for level in charge.quantity.levels}
    if not levels:
        return loads, ()
    for charge in tariff.measured:
        if charge.quantity.levels and has_channel(loads.channels, charge.quantity.channel):
            check_resolution(tariff, charge, loads.interval_minutes)
    found: dict[str, list[tuple[Array, Array]]] = {name: [] for name in levels}
    for whole in blocks(loads, calendar, netting_minutes=tariff.netting_minutes):
        block = replace(whole, paid=paid)
        for name, level in levels.items():
            found[name].append((level.of(block), np.where(np.isnan(level.given(block)), "cheapest", "given")))
    parameters = tuple(Parameter(name, *map(np.concatenate, zip(*own, strict=True))) for name, own in found.items())
    return loads.with_parameters({one.name: one.values for one in parameters}), parameters
