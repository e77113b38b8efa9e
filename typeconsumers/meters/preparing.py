"""Which meters can be billed for some time, and their readings with the gaps estimated."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any, TypeVar

import numpy as np

from tariffs.billing.compiling import Tariff
from tariffs.calendars.clock import from_minute, utc_text
from tariffs.metered.loads import Loads, has_channel
from tariffs.support.arrays import Array
from tariffs.support.messages import message
from tariffs.support.problems import Notice, notice
from typeconsumers.meters.channel_gaps import channels_of, used_channels
from typeconsumers.meters.cleaning.gaps import estimates_for
from typeconsumers.meters.operator_estimates import mostly_estimated
from typeconsumers.meters.series import LeftOut, Meter, MeterBlock
from typeconsumers.meters.watt_hours import gaps_of

Key = TypeVar("Key")


def _uses_reactive(tariff: Tariff) -> bool:
    return any("kvarh" in charge.quantity.channel or charge.is_apparent for charge in tariff.measured)


def kinds_of_meters(
    block: MeterBlock,
    billed_time: Callable[[Meter], tuple[int, int]],
    most_missing_pct: float,
    labels: Iterable[Iterable[Hashable]] = (),
) -> list[list[int]]:
    """The rows in groups for which every function here gives one answer, so that the first can speak for all.

    They also share each of the `labels`, which have an entry for every row. A meter that may lack too much is alone.
    """
    meters, alike = block.columns, defaultdict(list)
    oddities: list[Hashable] = [None] * len(meters)
    billed_times: dict[tuple[int, int], tuple[int, int]] = {}
    for row, meter in meters.remarkable.items():
        estimated = frozenset[str]()
        if "operator_estimates" in meter.findings:
            if (span := (meter.first_minute, meter.end_minute)) not in billed_times:
                billed_times[span] = billed_time(meter)
            estimated = mostly_estimated(block, row, *billed_times[span])
        if meter.coarse or estimated:
            oddities[row] = meter.coarse, estimated
    for row, key in enumerate(
        zip(meters.first_minute.tolist(), meters.end_minute.tolist(), oddities, *labels, strict=True)
    ):
        alike[key].append(row)
    counts = [block.known_counts(name) for name in ("kwh", "kvarh") if name in block.channels]
    known_minutes = block.interval_minutes * np.min(counts, axis=0) if counts else np.zeros(len(meters))
    kinds = []
    for rows in alike.values():
        start, end = billed_time(meter := block.meters[rows[0]])
        outside = max(start - meter.first_minute, 0) + max(meter.end_minute - end, 0)
        # Even if all its gaps are inside the billed time.
        has_enough = known_minutes[rows] - outside >= max(1, (1 - most_missing_pct / 100) * (end - start))
        kinds += [rows] if has_enough.all() else _with_some_alone(np.array(rows), ~has_enough)
    return sorted(kinds)


def _with_some_alone(rows: Array, is_alone: Array) -> list[list[int]]:
    return [own for own in (rows[~is_alone].tolist(), *rows[is_alone, None].tolist()) if own]


def in_order_of_rows(groups: dict[Key, list[int]]) -> dict[Key, list[int]]:
    """Each group's rows rising, and the groups by their first."""
    return dict(sorted(((key, sorted(rows)) for key, rows in groups.items()), key=lambda item: item[1][0]))


def left_out_for(block: MeterBlock, reasons: dict[int, str]) -> list[LeftOut]:
    """The reasons are by row."""
    return [LeftOut(block.columns.ids[row], reason) for row, reason in sorted(reasons.items())]


def history_start(block: MeterBlock, row: int, start: int, tariffs: Iterable[Tariff]) -> int:
    """Where the readings begin that a bill from `start` looks back on. Those too long for a peak are no history."""
    meter, tariffs = block.meters[row], list(tariffs)
    if meter.first_minute >= start:
        return start
    earliest = block.on_grid(min(tariff.history_start(start) for tariff in tariffs))
    needs = {charge.quantity.resolution_minutes or 0 for tariff in tariffs for charge in tariff.measured}
    too_long = [end for first, end, minutes in meter.coarse if first < start and any(n % minutes for n in needs)]
    return min(start, max(earliest, meter.first_minute, *too_long))


@contextmanager
def filled_loads(
    block: MeterBlock, rows: list[int], start: int, end: int, history_from: int | None = None
) -> Iterator[tuple[Loads, Array, Array]]:
    """The loads without gaps, and how much of their billed energy and time is estimated.

    Until the `with` ends, the block's own gaps may hold the estimates. After that the loads are not to be used.
    """
    first = start if history_from is None else history_from
    measured = {name: block.window(name, rows, first, end) for name in block.channels}
    estimates = {name: estimates_for(name, values, block.interval_minutes) for name, values in measured.items()}
    kwh = estimates["kwh"]
    is_billed = kwh.columns >= (start - first) // block.interval_minutes
    estimated_kwh = np.bincount(kwh.rows[is_billed], kwh.values[is_billed], len(rows)).astype(float)
    estimated_share = np.bincount(kwh.rows[is_billed], minlength=len(rows)) / ((end - start) // block.interval_minutes)
    consumers = list(map(block.columns.ids.__getitem__, rows))
    with ExitStack() as stack:
        filled: dict[str, Any] = {
            name: stack.enter_context(estimates[name].lent_to(measured[name])) for name in measured
        }
        loads = Loads(start=from_minute(first), interval=f"{block.interval_minutes}min", consumers=consumers, **filled)
        yield loads.billed_from(start), estimated_kwh, 100 * estimated_share


def history_notices(
    block: MeterBlock, rows: list[int], history_from: int, start: int, tariffs: Iterable[Tariff]
) -> Iterator[Notice]:
    """A peak may have been in a gap."""
    if history_from >= start:
        return
    channels = {"kwh"}
    for tariff in tariffs:
        month = np.datetime64(tariff.clock.day_of(start), "M")
        looking_back = (charge for charge in tariff.measured if charge.quantity.months_needed(month))
        channels |= used_channels(tariff, looking_back, block.channels)
    if any(len(gaps_of(block.window(name, rows, history_from, start))) for name in channels):
        text = (
            "Some readings from before the billed time, which a charge looks back on, are missing and were estimated."
        )
        yield notice("estimated_history", text)


def netting_notices(
    meter: Meter, block: MeterBlock, start: int, end: int, tariffs: Iterable[Tariff]
) -> Iterator[Notice]:
    """Longer readings are spread evenly on the grid, so netting its intervals nets the whole reading."""
    if meter.coarse and "export_kwh" in block.channels:
        length = meter.coarsest_minutes(start, end)
        if any(length > (tariff.netting_minutes or length) >= block.interval_minutes for tariff in tariffs):
            text = "Some readings are {length} minutes long, and are netted whole, not within the list's shorter span."
            yield notice("netted_whole", text, length=length)


def obstacle(block: MeterBlock, row: int, start: int, end: int, tariff: Tariff, most_missing_pct: float) -> str | None:
    """Why a meter cannot be billed between two times, if it cannot."""
    return (
        too_few_readings(block, row, start, end, [tariff], most_missing_pct)
        or too_coarse(block, row, start, end, tariff)
        or too_estimated(block, row, start, end, tariff)
    )


def too_few_readings(
    block: MeterBlock, row: int, start: int, end: int, tariffs: Iterable[Tariff], most_missing_pct: float
) -> str | None:
    meter = block.meters[row]
    if "kwh" not in block.channels:
        return message("It has no readings of energy drawn.")
    if max(start, meter.first_minute) >= min(end, meter.end_minute):
        text = "Its readings, {first} to {end}, are outside the billed time."
        return message(text, first=utc_text(meter.first_minute), end=utc_text(meter.end_minute))
    is_whole = not meter.missing and not meter.findings and meter.first_minute <= start and end <= meter.end_minute
    needs_reactive = "kvarh" in block.channels and any(map(_uses_reactive, tariffs))
    for channel in ("kwh", "kvarh") if needs_reactive else () if is_whole else ("kwh",):
        inside = block.window(channel, [row], max(start, meter.first_minute), min(end, meter.end_minute))
        missing_pct = 100 * (1 - (inside.size - len(gaps_of(inside))) * block.interval_minutes / (end - start))
        if missing_pct > most_missing_pct + 1e-9 or missing_pct == 100:
            text = "{pct:.0f} % of its {channel} readings are missing, and --max-missing allows {limit:g} %."
            return message(text, pct=float(missing_pct), channel=channel, limit=most_missing_pct)
    return None


def too_coarse(block: MeterBlock, row: int, start: int, end: int, tariff: Tariff) -> str | None:
    meter = block.meters[row]
    length = meter.coarsest_minutes(start, end) or block.interval_minutes
    for charge in tariff.measured:
        needed = charge.quantity.resolution_minutes if has_channel(block.channels, charge.quantity.channel) else None
        if needed and needed % length:
            text = "'{charge}' needs {needed}-minute values, and it has readings {length} minutes long."
            return message(text, charge=charge.name, needed=needed, length=length)
    return None


def too_estimated(block: MeterBlock, row: int, start: int, end: int, tariff: Tariff) -> str | None:
    estimated = mostly_estimated(block, row, start, end)
    for charge in tariff.measured if estimated else ():
        if charge.quantity.resolution_minutes and estimated & channels_of(charge, block.channels):
            text = (
                "Most of its readings are marked as estimates, which lack the peaks that '{charge}' bills. "
                "Price it on a type consumer instead."
            )
            return message(text, charge=charge.name)
    return None
