"""What some readings cannot bill, or can bill only with a caveat."""

from collections.abc import Collection, Iterator

import numpy as np

from tariffs.billing.compiling import Tariff
from tariffs.calendars.calendar import Calendar
from tariffs.calendars.windows import ALWAYS, Validity
from tariffs.charges.compiled import Measured
from tariffs.metered.blocks import history_calendar
from tariffs.metered.loads import Loads, has_channel
from tariffs.metered.netting import can_net, has_both_directions
from tariffs.support.arrays import Array
from tariffs.support.messages import message
from tariffs.support.problems import Notice, notice


def check_resolution(tariff: Tariff, charge: Measured, interval_minutes: int) -> None:
    needed = charge.quantity.resolution_minutes
    if needed and needed % interval_minutes:
        template = "'{charge}' needs {needed}-minute values, and the readings are {interval_minutes} minutes long."
        cause = message(template, charge=charge.name, needed=needed, interval_minutes=interval_minutes)
        remedy = message("Use readings of {needed} minutes, or of a length that divides it.", needed=needed)
        raise tariff.refusal(charge, cause, remedy)


def not_priced(charge: Measured) -> Notice:
    if charge.quantity.channel == "export_kwh":
        return notice("no_export", "'{charge}' is not priced: the data has no export channel.", charge=charge.name)
    return notice("no_reactive", "'{charge}' is not priced: the data has no reactive channel.", charge=charge.name)


def apparent_notices(charge: Measured, channels: Collection[str]) -> Iterator[Notice]:
    if charge.is_apparent and "kvarh" not in channels:
        text = (
            "'{charge}' is on kVA, and the data has no reactive channel. It is priced on the kW, "
            "which is the least that the kVA can be."
        )
        yield notice("kva_as_kw", text, charge=charge.name)


def not_compared(tariff: Tariff) -> Notice:
    text = (
        "'{product}' is left out of the search for the cheapest product where it cannot be priced: it needs a "
        "contract's figure or shorter readings."
    )
    return notice("not_compared", text, product=tariff.product)


def metered_notices(tariff: Tariff, loads: Loads, calendar: Calendar, paid: Validity = ALWAYS) -> Iterator[Notice]:
    valid_from = tariff.price_list.valid_from
    if paid.first_day is None and (np.datetime64(valid_from) - calendar.days[0]).astype(int) > 1:
        text = "Readings before {date} are priced as if the list, and the taxes of that day, were in force."
        yield notice("before_list", text, date=valid_from)
    yield from _netting_notices(tariff, loads)
    for charge in tariff.measured:
        if not has_channel(loads.channels, charge.quantity.channel):
            yield not_priced(charge)
            continue
        yield from apparent_notices(charge, loads.channels)
        yield from charge.quantity.boundary_notices(calendar)
        yield from _short_data_notices(charge, calendar, history_calendar(loads, calendar), paid)


def _netting_notices(tariff: Tariff, loads: Loads) -> Iterator[Notice]:
    price_list, minutes = tariff.price_list, tariff.netting_minutes
    if minutes is None:
        if price_list.taxes is None and "netting" not in price_list.model_fields_set and has_both_directions(loads):
            text = (
                "Some readings have energy both drawn and fed in, and {file} doesn't net them. Finland's Decree "
                "767/2021 requires netting for plants of up to 100 kVA. Add 'netting: 15min', or 'netting: none'."
            )
            yield notice("not_netted", text, file=price_list.origin.name)
    elif "export_kwh" in loads.channels and not can_net(loads, minutes):
        # A longer reading with one direction alone is the same netted or not.
        is_unaffected = not loads.interval_minutes % minutes and not has_both_directions(loads)
        if not is_unaffected:
            text = (
                "{file} nets within {minutes} minutes, which readings of {length} minutes cannot show. "
                "They are billed as they are, which is right if they were netted already."
            )
            yield notice(
                "cannot_net", text, file=price_list.origin.name, minutes=minutes, length=loads.interval_minutes
            )


def _short_data_notices(
    charge: Measured, calendar: Calendar, with_history: Calendar, paid: Validity
) -> Iterator[Notice]:
    quantity, months = charge.quantity, calendar.months[calendar.duration("day", "month", paid) > 0]
    if len(short := months[months < with_history.months[0] + quantity.history_months]):
        text = (
            "'{charge}' looks back {months} months; from {first} to {last} it uses the shorter history that there is."
        )
        first, last = str(short[0]), str(short[-1])
        yield notice("short_history", text, charge=charge.name, months=quantity.history_months, first=first, last=last)
    if quantity.months_needed(calendar.months[0]):
        yield from _later_year_notices(charge, months, with_history.months[0])
    whole_span = quantity.whole_span_needed(charge.rate)
    if whole_span == "year" and with_history.duration("year", "year")[-len(calendar.starts("year")) :].min() < 0.999:
        text = "'{charge}' is found from a calendar year, and the readings cover only part of one."
        yield notice("part_year", text, charge=charge.name)
    elif whole_span == "month" and calendar.duration("month", "month").min() < 0.99:
        text = "'{charge}' has rows for a whole month's energy, and the readings cover only part of one."
        yield notice("part_month", text, charge=charge.name)


def _later_year_notices(charge: Measured, months: Array, first_read: np.datetime64) -> Iterator[Notice]:
    unread, partly_read = [], []
    for month in months:
        first, last = charge.quantity.months_needed(month) or (month, month)
        if last < first_read:
            unread.append(str(month))
        elif first < first_read and last < month:
            partly_read.append(str(month))
    if unread:
        text = (
            "'{charge}' is not priced from {first} to {last}: it bills an earlier year, of which there are no readings."
        )
        yield notice("no_history", text, charge=charge.name, first=unread[0], last=unread[-1])
    if partly_read:
        text = "From {first} to {last}, '{charge}' bills an earlier year, and the readings cover only part of it."
        yield notice("part_history", text, charge=charge.name, first=partly_read[0], last=partly_read[-1])
