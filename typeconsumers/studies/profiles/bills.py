"""Monthly bills: the energy of each meter, month and band."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np

from tariffs.support.arrays import Array
from tariffs.support.problems import InputError, Notice, notice, some_of
from typeconsumers.meters.options import ReadOptions
from typeconsumers.meters.tabular.sheets import Sheet, read_sheet
from typeconsumers.studies.profiles.bands import BUILT_IN, Bands, load_bands
from typeconsumers.studies.profiles.months import MONTH_COLUMNS, read_months

_TOTALS = ("total", "total_kwh", "kwh", "yhteensä", "yhteensä_kwh")
_SUM_ROWS = ("total", "grand total", "sum", "yhteensä", "summa", "totale")
_MOST_MONTHS = 120


@dataclass(frozen=True, eq=False)
class MonthlyBills:
    """A row for each meter and month."""

    bands: Bands
    meter_ids: Array
    months: Array
    kwh: Array
    """rows x bands."""
    types: Array
    """The kind of consumer, which picks a standard profile; empty if it is not known."""
    source: str = ""
    notices: tuple[Notice, ...] = ()

    def __len__(self) -> int:
        return len(self.kwh)

    @cached_property
    def total_kwh(self) -> Array:
        return self.kwh.sum(axis=1)

    @cached_property
    def shares(self) -> Array:
        """Each band's part of the month (eq. 7)."""
        return self.kwh / np.maximum(self.total_kwh, 1e-12)[:, None]

    @cached_property
    def meters(self) -> list[str]:
        return list(dict.fromkeys(self.meter_ids.tolist()))

    @cached_property
    def meter_index(self) -> Array:
        numbers = {meter: number for number, meter in enumerate(self.meters)}
        return np.array([numbers[meter] for meter in self.meter_ids.tolist()], np.int64)

    @property
    def span(self) -> Array:
        return np.arange(self.months.min(), self.months.max() + 1)

    def rows(self, chosen: Array) -> "MonthlyBills":
        parts = {name: getattr(self, name)[chosen] for name in ("meter_ids", "months", "kwh", "types")}
        return replace(self, **parts)

    def by_month(self) -> Iterator[tuple[np.datetime64, Array]]:
        return ((month, np.flatnonzero(self.months == month)) for month in np.unique(self.months))

    def missing(self) -> list[str]:
        """Each meter and month without a bill, between the first month and the last."""
        billed = np.zeros((len(self.meters), len(span := self.span)), bool)
        billed[self.meter_index, (self.months - span[0]).astype(int)] = True
        return [f"{self.meters[meter]} {span[month]}" for meter, month in np.argwhere(~billed)]

    def require_every_month(self) -> None:
        if missing := self.missing():
            remedy = "Add the rows, with zeros if nothing was used, or remove the meter."
            raise InputError(f"Months are missing from the bills: {some_of(missing)}.", remedy, self.source or None)


def band_column(sheet: Sheet, band: str) -> str | None:
    return sheet.first_of((band, f"{band}_kwh", f"kwh_{band}", f"x_{band}"))


def bands_of(sheet: Sheet, bands: Bands | str | Path | None) -> Bands:
    """The given bands, or the built-in ones that the columns are named after."""
    if bands is not None:
        return load_bands(bands)
    for candidate in map(load_bands, BUILT_IN):
        if all(band_column(sheet, name) for name in candidate.names):
            return candidate
    raise sheet.refusal(None, "The columns are not those of any built-in bands.", "Name the bands with --bands.")


def read_bills(
    path: str | Path,
    bands: Bands | str | Path | None = None,
    *,
    year: int | None = None,
    default_year: int | None = None,
    options: ReadOptions | None = None,
) -> MonthlyBills:
    """A table with `meter_id`, `month` and a column of kWh for each band.

    Months written without a year are in `year`, or with a warning in `default_year`.
    """
    sheet = read_sheet(path, options, has_sheet_flag=True)
    bills, yearless = bills_of(sheet, bands_of(sheet, bands), year or default_year or 2001)
    if yearless and not (year or default_year):
        raise sheet.refusal(0, "The months have no year.", "Write them like 2024-01, or give --year.")
    if year and not yearless:
        raise sheet.refusal(None, "The months have their own years.", "Leave --year out.")
    if len(bills.span) > _MOST_MONTHS:
        cause = f"The bills run from {bills.span[0]} to {bills.span[-1]}, which is over ten years."
        raise sheet.refusal(int(bills.months.argmin()), cause, "Check the years.")
    notices = list(_notices(sheet, bills))
    if yearless and not year:
        text = "The months have no year, and were taken to be in {year}; give another with --year."
        notices.append(notice("bills_year", text, year=default_year))
    return replace(bills, notices=tuple(notices))


def bills_of(sheet: Sheet, bands: Bands, default_year: int) -> tuple[MonthlyBills, bool]:
    """The bills, and whether their months lacked a year."""
    ids = sheet.meter_ids()
    if sums := [meter for meter in dict.fromkeys(ids) if meter.lower().rstrip(":") in _SUM_ROWS]:
        raise sheet.refusal(ids.index(sums[0]), f"'{sums[0]}' is a row of sums, and not a meter.", "Remove it.")
    kwh = np.column_stack([_band_kwh(sheet, bands, band) for band in bands.names])
    months, yearless = read_months(sheet, default_year)
    seen: dict[tuple[str, object], int] = {}
    for row, key in enumerate(zip(ids, months.tolist(), strict=True)):
        if (first := seen.setdefault(key, row)) != row:
            cause = f"{ids[row]} has a bill for {months[row]} on line {sheet.lines[first]} already."
            raise sheet.refusal(row, cause, "Keep one, or add them up.")
    types = [cell.lower() for cell in sheet.text("type")] if "type" in sheet else [""] * len(ids)
    bills = MonthlyBills(bands, np.array(ids), months, kwh, np.array(types), sheet.table.path.name)
    _check_bands(sheet, bills)
    return bills, yearless


def _band_kwh(sheet: Sheet, bands: Bands, band: str) -> Array:
    if (column := band_column(sheet, band)) is None:
        remedy = f"The bands '{bands.name}' need a column of kWh for each of: {', '.join(bands.names)}."
        raise sheet.refusal(None, f"There is no column for the band '{band}'.", remedy)
    return sheet.amounts(column)


def _check_bands(sheet: Sheet, bills: MonthlyBills) -> None:
    for month, rows in bills.by_month():
        absent = bills.bands.grid(month).band_shares.sum(axis=1) == 0
        for row, band in np.argwhere((bills.kwh[rows] > 0) & absent):
            cause = f"The band '{bills.bands.names[band]}' has energy, but no hours in {month}."
            raise sheet.refusal(int(rows[row]), cause, "Check the month and the bands.")
    if (total := sheet.first_of(_TOTALS)) and total not in [band_column(sheet, band) for band in bills.bands.names]:
        stated_kwh = sheet.numbers(total)
        # Each band may have been rounded to a whole kWh.
        for row in np.flatnonzero(abs(stated_kwh - bills.total_kwh) > bills.kwh.shape[1] + 0.005 * stated_kwh):
            cause = f"The bands add up to {bills.total_kwh[row]:g} kWh, but '{total}' is {stated_kwh[row]:g}."
            raise sheet.refusal(int(row), cause, "Check whether a band is missing.")


def _notices(sheet: Sheet, bills: MonthlyBills) -> Iterator[Notice]:
    if zeros := [f"{bills.meter_ids[row]} {bills.months[row]}" for row in np.flatnonzero(bills.total_kwh == 0)]:
        text = "These months are all zeros, and get no load; check that they are not missing bills: {months}."
        yield notice("bills_zeros", text, months=some_of(zeros))
    if len(bills.span) != 12:
        text = "The bills run from {first} to {last}, so totals are for {count} months and not for a year."
        yield notice("bills_span", text, first=str(bills.span[0]), last=str(bills.span[-1]), count=len(bills.span))
    known = (*MONTH_COLUMNS, *_TOTALS, "year", "vuosi", "anno", "type", sheet.id_column)
    used = [
        sheet.text(name)
        for name in (*known, *(band_column(sheet, b) for b in bills.bands.names))
        if name and name in sheet
    ]
    if unused := [name for name, cells in sheet.columns.items() if not any(cells is one for one in used)]:
        yield notice("bills_unused", "These columns of the bills were not used: {columns}.", columns=some_of(unused))
