"""A solar plant's hourly yield per kWp, from a plain series or PVGIS's hourly CSV."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from tariffs.calendars.calendar import Calendar
from tariffs.calendars.clock import month_day_of
from tariffs.support.arrays import Array
from tariffs.support.problems import InputError, Notice, notice
from typeconsumers.meters.findings import FindingTally
from typeconsumers.meters.options import ReadOptions
from typeconsumers.meters.reader import read_meters
from typeconsumers.meters.tabular import numbers
from typeconsumers.meters.tabular.formats import Table, cell_text, open_tables
from typeconsumers.meters.tabular.sheets import column_key
from typeconsumers.meters.tabular.timestamps import parse_stamp

MOST_KWH_PER_KWP = 1.3
MOST_MISSING_PCT = 5
_LEAST_BEST_HOUR_KWH = 0.2
_PVGIS_COLUMNS = {column_key(name) for name in ("G(i)", "Gb(i)", "H_sun", "T2m", "WS10m")}
_LEAP_DAY = 229


@dataclass(frozen=True, eq=False)
class SolarYield:
    first_hour: int
    """Hours since 1970 in UTC."""
    kwh_per_kwp: Array = field(repr=False)
    """NaN where an hour is missing."""
    source: str = ""
    notices: tuple[Notice, ...] = ()

    @property
    def year(self) -> int:
        """The latest year that the series mostly covers."""
        hour = self.first_hour + len(self.kwh_per_kwp) - min(len(self.kwh_per_kwp), 8760) // 2
        return int(np.datetime64(hour, "h").astype("datetime64[Y]").astype(int)) + 1970

    def over(self, calendar: Calendar) -> tuple[Array, list[Notice]]:
        """The yield in each hour. Hours outside the series come from the same date of its nearest year."""
        wanted, count = calendar.utc_minutes // 60, len(self.kwh_per_kwp)
        places, notices = wanted - self.first_hour, list(self.notices)
        outside = (places < 0) | (places >= count)
        if outside.sum() > 24:
            text = "{file} lacks {count} of the hours of the bills; they are from the same dates of another year."
            notices.append(notice("pv_other_year", text, file=self.source, count=int(outside.sum())))
        places[outside] = self._same_dates(wanted[outside])
        kwh = np.append(self.kwh_per_kwp, np.nan)[places]
        if (missing := np.isnan(kwh)).any():
            if 100 * missing.mean() > MOST_MISSING_PCT:
                first = wanted[missing][0].astype("datetime64[h]")
                cause = f"The PV series lacks {missing.sum()} of the {len(kwh)} hours of the bills, from {first}:00Z."
                raise InputError(cause, "Give every hour of a year, with zeros at night.", self.source)
            kwh = _filled(kwh)
            text = "{count} missing hours of {file} were estimated from the same hour of the days around them."
            notices.append(notice("pv_gaps", text, file=self.source, count=int(missing.sum())))
        return kwh, [*notices, *self._clock_notices(kwh, calendar)]

    def _same_dates(self, wanted: Array) -> Array:
        """Places in the series, or -1."""
        own: dict[int, list[int]] = {}
        for place, key in enumerate(_date_and_hour(self.first_hour + np.arange(len(self.kwh_per_kwp))).tolist()):
            own.setdefault(key, []).append(place)
        places = []
        for hour, key in zip(wanted.tolist(), _date_and_hour(wanted).tolist(), strict=True):
            # A leap day may borrow the day before it.
            found = own.get(key) or own.get(key - 24 if key // 24 == _LEAP_DAY else key, [-1])
            # The nearest year is the series' last for a later hour, and its first for an earlier one.
            places.append(found[-1] if hour > self.first_hour else found[0])
        return np.array(places, int)

    def _clock_notices(self, kwh: Array, calendar: Calendar) -> Iterator[Notice]:
        angle = (calendar.local_minutes % 1440 + 30) * np.pi / 720
        hour = float(np.arctan2(kwh @ np.sin(angle), kwh @ np.cos(angle)) * 12 / np.pi % 24)
        if kwh.any() and not 10.5 <= hour <= 15:
            text = "Production in {file} centres on {hour}:00 local time; check its time zone and that it is PV."
            yield notice("pv_clock", text, file=self.source, hour=round(hour) % 24)


def _date_and_hour(hours: Array) -> Array:
    return 24 * month_day_of((hours // 24).astype("datetime64[D]")) + hours % 24


def _filled(kwh: Array) -> Array:
    filled = kwh.copy()
    for hour in range(24):
        days = filled[hour::24]
        known = np.flatnonzero(~np.isnan(days))
        days[:] = np.interp(np.arange(len(days)), known, days[known]) if len(known) else 0
    return filled


def read_pv(path: str | Path, options: ReadOptions | None = None) -> SolarYield:
    """kWh per kWp in any form of meter data, or PVGIS's hourly CSV with its column P."""
    path, options = Path(path), options or ReadOptions()
    pvgis = [t for t in open_tables(path, options, _pvgis_header) if _PVGIS_COLUMNS & set(map(column_key, t.names))]
    solar = _from_pvgis(pvgis[0], options) if pvgis else _from_series(path, options)
    best_kwh = float(np.nan_to_num(solar.kwh_per_kwp).max())
    if not 0 < best_kwh <= MOST_KWH_PER_KWP:
        cause = f"The best hour of the PV series is {best_kwh:g} kWh, which is not the yield of 1 kWp."
        raise InputError(cause, "Give kWh per kWp: divide by the plant's size, and W by 1,000.", path)
    if best_kwh < _LEAST_BEST_HOUR_KWH:
        text = "The best hour of {file} is only {kwh} kWh; check that it is in kWh per kWp."
        return replace(solar, notices=(*solar.notices, notice("pv_low", text, file=path.name, kwh=round(best_kwh, 6))))
    return solar


def _pvgis_header(rows: list[list[str]]) -> int | None:
    found = (index for index, row in enumerate(rows) if _PVGIS_COLUMNS & {column_key(cell) for cell in row[1:]})
    return next(found, 0 if rows else None)


def _from_series(path: Path, options: ReadOptions) -> SolarYield:
    # Inverters draw a little at night.
    data = read_meters(path, replace(options, negative="zero"))
    cleaned = [part.load() for part in data.parts]
    found = [single for part in cleaned for block in part.blocks for single in block.singles()]
    if len(found) != 1 or len(found[0].channels) != 1 or not {"kwh", "export_kwh"} & set(found[0].channels):
        reasons = " ".join(one.reason for part in cleaned for one in part.left_out[:1])
        raise InputError(f"The PV file must have one series of energy. {reasons}", "Keep a timestamp and kwh.", path)
    (block,), tally = found, FindingTally()
    first_hour, end_hour = block.start_minute // 60, -(-block.meters[0].end_minute // 60)
    if 60 % block.interval_minutes or block.on_grid(60 * first_hour) != 60 * first_hour:
        raise InputError("The PV readings don't add up to clock hours.", "Give hourly or shorter ones.", path)
    if block.meters[0].coarsest_minutes(60 * first_hour, 60 * end_hour) > 60:
        raise InputError("Some PV readings are over an hour apart.", "Give every hour, with zeros at night.", path)
    readings = block.window(next(iter(block.channels)), [0], 60 * first_hour, 60 * end_hour)
    findings = {code: count for code, count in block.meters[0].findings.items() if code != "like_production"}
    tally.add([replace(block.meters[0], meter_id=path.name, findings=findings)])
    kwh = readings.reshape(end_hour - first_hour, -1).sum(axis=1, dtype=float)
    return SolarYield(first_hour, kwh, path.name, (*data.notices, *tally.notices()))


def _from_pvgis(table: Table, options: ReadOptions) -> SolarYield:
    """PVGIS gives watts at some minute of each UTC hour, between lines about the plant and a legend."""
    keys = [column_key(name) for name in table.names]
    if "p" not in keys or "time" not in keys:
        remedy = "In PVGIS's Hourly data, tick 'PV power' and download the CSV again."
        raise InputError("The PVGIS file lacks the columns 'time' and 'P'.", remedy, table.label)
    rows = [
        (line, cell_text(time).strip(), cell_text(power).strip())
        for batch in table.batches()
        for line, time, power in zip(
            batch.lines.tolist(), *(batch.columns[keys.index(key)].to_pylist() for key in ("time", "p")), strict=True
        )
    ]
    rows = [(line, time, power) for line, time, power in rows if time[:1].isdigit()]
    mark = options.decimal_mark or numbers.decimal_mark([(power for _, _, power in rows)], table.separator)
    watts: dict[int, float] = {}
    for line, time, power in rows:
        try:
            stamp, value = parse_stamp(time, None), numbers.parse_cell(power, mark)
        except ValueError:
            stamp = None
        if stamp is None or value < 0 or (hour := int(stamp.second // 3600)) in watts:
            cause = f"'{time[:30]}' with P '{power[:30]}' is not a new hour with a power."
            raise InputError(cause, "Use the file as PVGIS gives it.", table.label, line)
        watts[hour] = value
    if not watts:
        raise InputError("The PVGIS file has no hours.", "Download it again.", table.label)
    kwp, notices = _nominal_kwp(table)
    kwh = np.full(max(watts) - min(watts) + 1, np.nan)
    kwh[np.array(list(watts)) - min(watts)] = np.array(list(watts.values())) / 1000 / kwp
    return SolarYield(min(watts), kwh, table.path.name, notices)


def _nominal_kwp(table: Table) -> tuple[float, tuple[Notice, ...]]:
    match = re.search(r"\(kWp\):?[\s\"';,]*(\d+(?:[.,]\d+)?)", table.title, re.IGNORECASE)
    if match and (kwp := float(match[1].replace(",", "."))):
        return kwp, ()
    text = "{file} doesn't state the plant's size, so its power was taken to be that of 1 kWp."
    return 1.0, (notice("pv_size", text, file=table.path.name),)
