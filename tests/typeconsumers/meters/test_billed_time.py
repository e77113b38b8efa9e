"""What a bill makes of the readings in its time, and that later ones don't count."""

from datetime import date

import numpy as np
import pandas as pd
import pytest

from tariffs.values.fuses import Fuse
from tests.helpers import list_text, long_frame, meter_data, price_list
from typeconsumers.meters.importing import import_files
from typeconsumers.meters.jobs import Job, Terms
from typeconsumers.meters.meter_bills import bill_meters
from typeconsumers.meters.options import ReadOptions
from typeconsumers.meters.reader import read_meters

ENERGY = "type: energy, unit: c/kWh, price: 100"
REACTIVE = "type: reactive, unit: c/kvarh, price: 100"
TEN_DAYS = Terms(Fuse.parse("3x25"), end_day=date(2018, 1, 11))
"""The fuse carries about 17 kW."""
GAPS = {
    "late_export": "export is not metered for 3 intervals, which count as zero.",
    "reactive_gaps": "(2.0 kvarh estimated): reactive energy is not metered for 4 intervals, which were estimated.",
    "reactive_export_gaps": "reactive energy fed in is not metered for 5 intervals, which count as zero.",
}


def billed(data, terms, *charges, **head):
    (bills,) = bill_meters([Job(price_list(*charges, **head))], data, terms)
    return [one["total"] for one in bills.records()], {one.code: str(one) for one in bills.notices}


def from_file(tmp_path, *frames):
    pd.concat(frames).to_csv(tmp_path / "x.csv", index=False)
    return read_meters(tmp_path / "x.csv")


@pytest.mark.parametrize(
    ("high_hours", "later_kwh", "later_minutes", "code", "total"),
    [
        pytest.param(1, 150, 60, "over_fuse_missing", 480, id="lone, and many later"),
        pytest.param(3, 2, 60, "over_fuse", 474 + 300, id="many, and lone in all"),
        pytest.param(1, 1, 15, "over_fuse_missing", 480, id="lone, and later ones are short"),
    ],
)
def test_the_fuses_rule_sees_nothing_from_to_on(tmp_path, high_hours, later_kwh, later_minutes, code, total):
    kwh = np.full((1, 240), 2.0)
    kwh[0, 50 : 50 + high_hours] = 100
    later = long_frame(np.full((1, 240), later_kwh), "2018-01-11T00:00Z", later_minutes)
    totals, notices = billed(from_file(tmp_path, long_frame(kwh), later), TEN_DAYS, ENERGY)
    assert totals == pytest.approx([total])
    assert "100 kW on a 3x25" in notices[code]
    assert "2018-01-03T02:00" in notices[code]
    assert f": {high_hours} reading" in notices[code]


def test_an_overload_after_the_billed_time_is_not_mentioned():
    kwh = np.full((1, 480), 2.0)
    kwh[0, 240] = 100
    assert billed(meter_data(kwh), TEN_DAYS, "type: energy, unit: c/kWh, price: 5") == (pytest.approx([24]), {})


def with_gaps(hours):
    """The second meter lacks 3, 4 and 5 hours of the first day."""
    channels = {name: np.full((2, hours), 0.5) for name in ("export_kwh", "kvarh", "export_kvarh")}
    for count, values in enumerate(channels.values(), 3):
        values[1, 10 : 10 + count] = np.nan
    return channels


@pytest.mark.parametrize(
    ("charge", "head", "codes"),
    [
        (ENERGY, {}, []),
        (ENERGY, {"netting": "60min"}, ["late_export"]),
        ("type: export, unit: c/kWh, price: 1", {}, ["late_export"]),
        (REACTIVE + ", direction: import", {}, ["reactive_gaps"]),
        (REACTIVE + ", direction: export", {}, ["reactive_export_gaps"]),
        ("type: demand, unit: EUR/kVA/month, price: 1", {}, ["reactive_gaps", "reactive_export_gaps"]),
    ],
)
def test_gaps_are_told_for_the_channels_that_are_used(charge, head, codes):
    channels = with_gaps(300)
    for values in channels.values():
        values[:, 250] = np.nan
    _, notices = billed(meter_data(np.ones((2, 300)), **channels), TEN_DAYS, charge, **head)
    assert [code for code in notices if code in GAPS] == codes
    assert all(notices[code].startswith("home-0001") and notices[code].endswith(GAPS[code]) for code in codes)


@pytest.mark.parametrize(("peak", "warns"), [(", peak: {over: 2 months}", True), ("", False)])
def test_a_gap_in_the_history_of_a_reactive_peak(peak, warns):
    data, terms = meter_data(np.ones((2, 800)), **with_gaps(800)), Terms(first_day=date(2018, 2, 1))
    active = "type: demand, unit: EUR/kW/month, price: 1, peak: {over: 2 months}"
    _, notices = billed(data, terms, active, "type: reactive, unit: EUR/kvar/month, price: 1" + peak)
    assert ("estimated_history" in notices, "reactive_gaps" in notices) == (warns, False)


def test_a_store_warns_as_its_files_do(tmp_path):
    files = [tmp_path / "all.csv", tmp_path / "kwh.csv"]
    long_frame(np.ones((1, 96))).assign(export_kwh=0.25, kvarh=0.5).to_csv(files[0], index=False)
    long_frame(np.ones((1, 8)), "2018-01-05T00:00Z").to_csv(files[1], index=False)
    for file in files:
        import_files([file], tmp_path / "store", ReadOptions())
    stored, direct = (
        billed(read_meters(data), Terms(), ENERGY, REACTIVE, netting="60min") for data in (tmp_path / "store", files)
    )
    assert stored == direct
    assert stored[0] == pytest.approx([96 * 0.75 + 8 + 104 * 0.5])
    assert "export is not metered for 8 intervals" in stored[1]["late_export"]
    assert "(4.0 kvarh estimated)" in stored[1]["reactive_gaps"]


def test_check_and_impact_warn_of_gaps_and_see_no_later_overload(tariffi, write, tmp_path):
    kwh, kvarh = np.full((2, 1, 8800), 0.5)
    kwh[0, 8780], kvarh[0, 10:14] = 100, np.nan
    long_frame(kwh).assign(kvarh=kvarh[0]).to_parquet(tmp_path / "x.parquet")
    lists = [write(f"{year}.yaml", list_text(ENERGY, REACTIVE, valid_from=f"{year}-01-01")) for year in (2018, 2019)]
    data = ("--meters", tmp_path / "x.parquet", "--fuse", "3x25", "--from", "2018-01-01", "--format", "json")
    for command in (("check", *lists, *data), ("impact", *lists, *data, "--to", "2019-01-01")):
        warnings = " ".join(tariffi(*command).json["warnings"])
        assert (warnings.count(GAPS["reactive_gaps"]), "fuse can carry" in warnings) == (1, False)
