"""Gaps in the reactive and fed-in energy that a bill uses. They are found from the billed readings themselves."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace

import numpy as np

from tariffs.billing.compiling import Tariff
from tariffs.charges.compiled import Measured
from tariffs.support.messages import message
from typeconsumers.meters.cleaning.gaps import estimates_for
from typeconsumers.meters.series import Meter, MeterBlock

_CODES = {"export_kwh": "late_export", "kvarh": "reactive_gaps", "export_kvarh": "reactive_export_gaps"}


def channels_of(charge: Measured, given: Collection[str]) -> set[str]:
    """Those of the given channels that a charge measures. A lone reactive channel has both directions, by its sign."""
    channel: str = charge.quantity.channel
    if charge.is_apparent or channel == "both_kvarh":
        return {"kvarh", "export_kvarh", channel}.intersection(given)
    return {"kvarh" if channel == "export_kvarh" and channel not in given else channel}.intersection(given)


def used_channels(tariff: Tariff, charges: Iterable[Measured], given: Collection[str]) -> set[str]:
    used = {name for charge in charges for name in channels_of(charge, given)}
    return used | {"export_kwh"} if tariff.netting_minutes and "kwh" in used and "export_kwh" in given else used


def cleaning_findings(block: MeterBlock) -> Iterator[Meter]:
    """The meters that have findings, less the one that `gap_findings` counts for the billed time."""
    for meter in block.columns.remarkable.values():
        if "late_export" in meter.findings:
            yield replace(meter, findings={code: n for code, n in meter.findings.items() if code != "late_export"})
        elif meter.findings:
            yield meter


def gap_findings(
    block: MeterBlock, rows: list[int], history_from: int, start: int, end: int, tariffs: Iterable[Tariff]
) -> Iterator[Meter]:
    """Each meter once for each channel that has gaps in the billed time, with that as its only finding."""
    if not _CODES.keys() & block.channels:
        return
    used = {name for tariff in tariffs for name in used_channels(tariff, tariff.gauged, block.channels)}
    for name in sorted(used & _CODES.keys()):
        gaps = estimates_for(name, block.window(name, rows, history_from, end), block.interval_minutes)
        is_billed = gaps.columns >= (start - history_from) // block.interval_minutes
        counts = np.bincount(gaps.rows[is_billed])
        amounts = np.bincount(gaps.rows[is_billed], np.abs(gaps.values[is_billed]))
        for own in np.flatnonzero(counts).tolist():
            code = _CODES[name]
            places = {code: message("{kvarh:,.1f} kvarh estimated", kvarh=amounts.item(own))} if name == "kvarh" else {}
            yield replace(block.meters[rows[own]], findings={code: counts.item(own)}, places=places)
