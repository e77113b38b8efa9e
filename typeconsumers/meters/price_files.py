"""A price series from a table of timestamps and prices."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import product
from pathlib import Path

from tariffs.billing.given import Given
from tariffs.metered.price_series import PriceSeries
from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import joined, message
from tariffs.support.problems import InputError, Notice
from tariffs.values.units import Unit
from typeconsumers.meters.findings import FindingTally
from typeconsumers.meters.options import ReadOptions
from typeconsumers.meters.reader import read_meters
from typeconsumers.meters.tabular.sheets import Sheet, read_sheet

_UNIT_HEADINGS = ("unit", "yksikkö", "enhet", "einheit")


def with_series(
    given: Given,
    files: Mapping[str, Path],
    price_lists: Sequence[PriceList],
    timezone: str | None,
    shown_names: tuple[tuple[str, str], ...] = (),
) -> Given:
    """Timestamps that carry no zone are in the one that is named, or else in the lists' own."""
    zones = {one.timezone for one in price_lists}
    charges = [c for one in price_lists for own in one.products.values() for c in own.charges.values()]
    zone = timezone or (min(zones) if len(zones) == 1 else None)
    read = {
        name: read_price_series(path, zone, shown_names, [c.unit for c in charges if c.series_name == name])
        for name, path in files.items()
    }
    findings = tuple(item for _, notices in read.values() for item in notices)
    return replace(given, series={name: series for name, (series, _) in read.items()}, findings=findings)


def read_price_series(
    path: Path, timezone: str | None, shown_names: tuple[tuple[str, str], ...] = (), units: Sequence[Unit] = ()
) -> tuple[PriceSeries, list[Notice]]:
    """`units` are those of the charges that follow it."""
    options = ReadOptions(timezone=timezone, value_column="price", shown_names=shown_names)
    sheet = read_sheet(path, ReadOptions(shown_names=shown_names))
    if unit_column := sheet.first_of(_UNIT_HEADINGS):
        _require_units(sheet, unit_column, units)
        options = replace(options, ignore_column=unit_column)
    # Like temperatures, prices are levels: they may be negative, and a longer one holds for each shorter interval.
    data = read_meters(path, options, "temperature")
    cleaned = [part.load() for part in data.parts]
    blocks = [block for one in cleaned for block in one.blocks]
    meters = [meter for block in blocks for meter in block.meters]
    if len(meters) != 1:
        reasons = [left.reason for one in cleaned for left in one.left_out][:1]
        cause = joined([message("The table doesn't have one price for each time."), *reasons])
        raise InputError(cause, message("Give the columns timestamp and price, by the hour or more often."), path)
    findings = FindingTally()
    findings.add([replace(meters[0], meter_id=dict(shown_names).get(path.name, path.name))])
    notices = [item for item in (*data.notices, *findings.notices()) if item.code != "length_change"]
    (prices,) = blocks[0].channels.values()
    return PriceSeries(blocks[0].start_minute, blocks[0].interval_minutes, prices[0].astype(float), str(path)), notices


def _require_units(sheet: Sheet, column: str, units: Sequence[Unit]) -> None:
    cells = sheet.text(column)
    for cell, unit in product(dict.fromkeys(filter(None, cells)), units):
        with suppress(ValueError):
            if math.isclose(Unit.parse(cell, None).factor, unit.factor):
                continue
        cause = message(
            "The prices are in {given}, and a charge that follows them is in {unit}.", given=cell[:60], unit=unit.text
        )
        raise sheet.refusal(
            cells.index(cell), cause, message("Give the charge the series' unit, or convert the prices.")
        )
