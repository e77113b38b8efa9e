"""Training data: pairs of a monthly bill and the typical profile behind it (eqs. 2 to 8)."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np

from tariffs.support.arrays import Array
from tariffs.support.problems import InputError, Notice, notice, some_of
from typeconsumers.meters.options import ReadOptions
from typeconsumers.meters.reader import MeterData, Paths, as_paths, read_meters
from typeconsumers.meters.tabular.facts import read_facts
from typeconsumers.meters.tabular.formats import open_tables, widest_row
from typeconsumers.meters.tabular.sheets import Sheet, column_key, read_sheet
from typeconsumers.studies.profiles.bands import BUILT_IN, SLOTS, Bands, load_bands
from typeconsumers.studies.profiles.bills import MonthlyBills, bands_of, bills_of
from typeconsumers.studies.profiles.hours import MeterHours, meter_hours
from typeconsumers.studies.profiles.months import month_index, read_months

MOST_MISSING_SHARE = 0.1
_ANY_YEAR = 2001


@dataclass(frozen=True, eq=False)
class Examples:
    bills: MonthlyBills
    typical_kw: Array
    """rows x 72."""
    slot_hours: Array
    """rows x 72: how often each typical hour occurs in the month."""
    classes: Array
    """Groups to report errors by; empty if there are none."""
    year: int | None
    notices: tuple[Notice, ...] = ()

    @cached_property
    def shapes(self) -> Array:
        """Profiles of 1 kWh a month (eq. 8)."""
        return self.typical_kw / self.bills.total_kwh[:, None]

    def rows(self, chosen: Array) -> "Examples":
        parts = {name: getattr(self, name)[chosen] for name in ("typical_kw", "slot_hours", "classes")}
        return replace(self, bills=self.bills.rows(chosen), **parts)

    def without(self, unwanted: Array, code: str, template: str) -> "Examples":
        if not unwanted.any():
            return self
        kept = self.rows(~unwanted)
        return replace(kept, notices=(*self.notices, notice(code, template, count=int(unwanted.sum()))))


def band_hours(bills: MonthlyBills, slot_hours: Array) -> Array:
    """rows x bands x 72. A typical profile times this is its bill (eq. 5)."""
    months, index = np.unique(bills.months, return_inverse=True)
    return np.array([bills.bands.grid(month).slot_shares for month in months])[index] * slot_hours[:, None]


def read_examples(
    source: Paths | MeterData,
    bands: Bands | str | Path | None = None,
    *,
    consumers: Path | None = None,
    class_column: str | None = None,
    spike_limit: float | None = None,
    options: ReadOptions | None = None,
) -> Examples:
    """From meter data, or from a table of typical profiles.

    `consumers` gives meters a `type` and a `class`. `spike_limit` drops the months in which a typical hour is over
    that many times the mean; the paper used 5.
    """
    if not isinstance(source, MeterData) and (table := _profile_table(as_paths(source), options)):
        sheet = read_sheet(table, options, has_sheet_flag=True)
        examples = _from_table(sheet, bands_of(sheet, bands), None if consumers else class_column)
    elif bands is None:
        raise InputError("Meter data needs the bands of the bills.", f"Give --bands: {', '.join(BUILT_IN)} or a file.")
    elif class_column and not consumers:
        raise InputError("--group-by names a column of --consumers.", "Give that table too.")
    else:
        bands = load_bands(bands)
        data = source if isinstance(source, MeterData) else read_meters(source, options)
        found: list[Notice] = []
        examples = from_hours(meter_hours(data, bands, found), bands, some_of(file.name for file in data.files))
        examples = replace(examples, notices=(*found, *examples.notices))
    if facts := read_facts(consumers):
        if class_column:
            facts.sheet.text(class_column)
        ids = examples.bills.meter_ids.tolist()
        types = np.char.lower(_looked_up(facts.filled("type"), ids, examples.bills.types))
        classes = _looked_up(facts.filled(class_column or "class"), ids, examples.classes)
        examples = replace(examples, bills=replace(examples.bills, types=types), classes=classes)
    if spike_limit is not None:
        spiky = examples.shapes.max(axis=1) * examples.slot_hours.sum(axis=1) > spike_limit
        examples = examples.without(spiky, "examples_spikes", "{count} meter-months over --spike-limit were left out.")
    return examples


def _looked_up(cells: Mapping[str, str], ids: Sequence[str], defaults: Array) -> Array:
    return np.array([cells.get(meter, default) for meter, default in zip(ids, defaults.tolist(), strict=True)])


def from_hours(blocks: Iterable[MeterHours], bands: Bands, source: str = "") -> Examples:
    """The months with at most a tenth missing. A missing hour counts as the mean of its typical hour."""
    pieces, gappy, total_kwh = [], 0, 0.0
    for block in blocks:
        for month, kwh in block.by_month():
            grid, known = bands.grid(month), ~np.isnan(kwh)
            in_slot = np.eye(SLOTS)[grid.slots]
            counts = known @ in_slot
            usable = (known.mean(axis=1) >= 1 - MOST_MISSING_SHARE) & (counts[:, grid.slot_hours > 0] > 0).all(axis=1)
            gappy += int((known.any(axis=1) & ~usable).sum())
            typical_kw = np.nan_to_num(kwh[usable]) @ in_slot / np.maximum(counts[usable], 1)
            band_kwh = np.where(known[usable], kwh[usable], typical_kw[:, grid.slots]) @ grid.band_shares.T
            total_kwh += band_kwh.sum()
            slot_hours = np.tile(grid.slot_hours, (len(band_kwh), 1))
            pieces.append((block.meter_ids[usable], np.full(len(band_kwh), month), band_kwh, typical_kw, slot_hours))
    if not total_kwh:
        cause = "Too little training data: no meter has a calendar month with consumption and 90 % of its hours."
        raise InputError(cause, "Give at least a month of hourly or shorter readings.", source or None)
    ids, months, band_kwh, typical_kw, slot_hours = map(np.concatenate, zip(*pieces, strict=True))
    blank, year = np.full(len(ids), ""), int(np.median(months.astype(int))) // 12 + 1970
    text = "{count} meter-months with over 10 % of their hours missing were left out."
    notices = (notice("examples_gaps", text, count=gappy),) if gappy else ()
    bills = MonthlyBills(bands, ids, months, band_kwh, blank, source)
    # Sorted, so that results don't depend on how the files were split.
    return _with_energy(Examples(bills, typical_kw, slot_hours, blank, year, notices).rows(np.lexsort((months, ids))))


def _with_energy(examples: Examples) -> Examples:
    text = "{count} meter-months of zeros have no shape, and were left out."
    return examples.without(examples.bills.total_kwh <= 0, "examples_zeros", text)


def _profile_table(paths: list[Path], options: ReadOptions | None) -> Path | None:
    if len(paths) != 1:
        return None
    for path in sorted(paths[0].glob("dataset.*")) if paths[0].is_dir() else paths:
        for table in open_tables(path, options or ReadOptions(), widest_row):
            if column_key("y_i0") in map(column_key, table.names):
                return path
    return None


def _typical(sheet: Sheet) -> Array:
    return np.column_stack([sheet.amounts(f"y_i{slot}") for slot in range(SLOTS)])


def _from_table(sheet: Sheet, bands: Bands, class_column: str | None) -> Examples:
    bills, yearless = bills_of(sheet, bands, _ANY_YEAR)
    days = np.column_stack([sheet.amounts(f"nd_j{day_type}") for day_type in range(3)])
    for row in np.flatnonzero((days % 1).any(axis=1) | (abs(days.sum(axis=1) - 29.5) > 1.5)):
        raise sheet.refusal(int(row), "The day counts nd_j0 to nd_j2 don't make a month.", "Correct them.")
    typical_kw, slot_hours = _typical(sheet), np.repeat(days.astype(np.int64), 24, axis=1)
    implied_kwh = np.einsum("rt,rbt->rb", typical_kw, band_hours(bills, slot_hours))
    for row in np.flatnonzero(abs(implied_kwh - bills.kwh).sum(axis=1) > 0.05 * bills.total_kwh + 0.01):
        implied, billed = (" + ".join(f"{value:.1f}" for value in kwh[row]) for kwh in (implied_kwh, bills.kwh))
        cause = f"Under the bands '{bands.name}' the profile makes {implied} kWh, but the bill is {billed}."
        raise sheet.refusal(int(row), cause, "Check the bands, and that profiles are in kW and bills in kWh.")
    classes = sheet.text(class_column or "class") if class_column or "class" in sheet else [""] * len(sheet)
    year = None if yearless else int(np.median(bills.months.astype(int))) // 12 + 1970
    return _with_energy(Examples(bills, typical_kw, slot_hours, np.array(classes), year))


def read_standard_profiles(path: str | Path, options: ReadOptions | None = None) -> dict[str, Array]:
    """12 months x 72 for each `type`, from a table with `month` and `y_i0` to `y_i71`."""
    sheet = read_sheet(path, options)
    months, typical = month_index(read_months(sheet, _ANY_YEAR)[0]), _typical(sheet)
    types = np.char.lower(sheet.text("type")) if "type" in sheet else np.full(len(sheet), "")
    profiles = {}
    for name in dict.fromkeys(types.tolist()):
        own = types == name
        if sorted(months[own]) != list(range(12)) or not typical[own].any(axis=1).all():
            cause = f"The standard profile '{name}' doesn't have each of the 12 months once, with some load."
            raise sheet.refusal(None, cause, "Give a row for each type and month.")
        profiles[name] = typical[own][np.argsort(months[own])]
    return profiles
