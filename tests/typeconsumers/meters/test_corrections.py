"""A store that is added to or cut describes the readings that it has now."""

import shutil
from dataclasses import replace
from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from tariffs.support.problems import InputError
from tests.helpers import ReadyPart, meter_data, price_list, read_all
from typeconsumers.meters.importing import import_files, write_store
from typeconsumers.meters.jobs import Job, Terms
from typeconsumers.meters.meter_bills import bill_meters
from typeconsumers.meters.options import ReadOptions
from typeconsumers.meters.reader import MeterData, read_meters
from typeconsumers.meters.removing import Selection, remove_readings

MIDNIGHT = pd.Timestamp("2024-12-31T22:00Z")
"""New Year in Helsinki, and hour 0 of these tests."""
PEAKS = price_list("type: demand, unit: EUR/kW/month, price: 2", timezone="Europe/Helsinki")


class Store:
    def __init__(self, folder):
        self.folder, self.path = folder, folder / "store"

    def add(self, hours, kwh=1.0, interval=None, meter_id="m", **columns):
        """Gives the import's warnings."""
        times = MIDNIGHT + pd.to_timedelta(np.rint(60 * np.asarray(hours)), "min")
        frame = pd.DataFrame({"meter_id": meter_id, "timestamp": times, "kwh": kwh} | columns)
        frame.to_csv(file := self.folder / "new.csv", index=False)
        return [str(one) for one in import_files([file], self.path, ReadOptions(interval=interval)).notices]

    def remove(self, first, end):
        remove_readings(self.path, Selection((), date(2025, 1, first), date(2025, 1, end)))

    @property
    def block(self):
        return read_all(self.path)[0]["m"]

    @property
    def findings(self):
        return self.block.meters[0].findings

    def has_peaks(self, first=None, end=None, job=None):
        days = {"first_day": first and date(2025, 1, first), "end_day": end and date(2025, 1, end)}
        try:
            bill_meters([job or Job(PEAKS)], read_meters(self.path), Terms(**days))
        except InputError as error:
            if "marked as estimates" not in str(error):
                raise
            return False
        return True


@pytest.fixture
def store(tmp_path):
    return Store(tmp_path)


def quarters(first_hour, end_hour):
    return np.arange(first_hour, end_hour, 0.25)


def test_final_readings_clear_the_marks_of_preliminary_ones(store):
    assert store.add(range(96), 1.5, quality="EST") == ["m: 96 readings are marked as estimates."]
    assert not store.has_peaks()
    assert store.add(range(72), 1.5, quality="OK") == []
    assert (store.findings, store.has_peaks(), store.has_peaks(4)) == ({"operator_estimates": 24}, True, False)
    store.add(range(72, 96), 1.5, quality="OK")
    assert (store.findings, store.has_peaks(4)) == ({}, True)


def test_estimates_are_not_counted_twice_and_go_with_their_days(store):
    store.add(range(24), quality="EST")
    store.add(range(24, 72), quality="OK")
    store.add(range(24), quality="EST")
    assert store.findings == {"operator_estimates": 24}
    store.remove(1, 2)
    assert store.findings == {}


@pytest.mark.parametrize(("marked", "has_peaks"), [(12, True), (13, False)])
@pytest.mark.parametrize("order", [1, -1], ids=["faultless", "to be sorted"])
def test_most_is_over_half_of_the_billed_time(store, marked, has_peaks, order):
    hours = np.delete(np.arange(120), 30)[::order]
    store.add(hours, quality=np.where((hours >= 48) & (hours < 48 + marked), "EST", "OK"))
    assert (store.has_peaks(3, 4), store.has_peaks()) == (has_peaks, True)


def test_a_mark_without_a_value_is_no_estimate(store):
    kwh = np.ones(48)
    kwh[24:26] = np.nan
    store.add(range(48), kwh, quality=["EST"] * 37 + ["OK"] * 11)
    assert (store.findings, store.has_peaks(2)) == ({"operator_estimates": 24 + 11}, True)


def test_a_list_that_repeats_another_on_estimated_days_changes_nothing(store):
    store.add(range(96), quality=["OK"] * 72 + ["EST"] * 24)
    assert store.has_peaks(job=Job(PEAKS, later=(PEAKS.model_copy(update={"valid_from": date(2025, 1, 4)}),)))


def test_marks_are_kept_by_channel_and_through_a_change_of_interval(store):
    store.add(range(48), kvarh=0.5, quality="EST")
    store.add(quarters(0, 36), 0.25, quality="OK")
    reactive = price_list("type: reactive, unit: EUR/kvar/month, price: 2")
    assert store.findings["operator_estimates"] == 12 + 48
    assert (store.has_peaks(), store.has_peaks(job=Job(reactive))) == (True, False)


def test_meters_of_one_block_are_judged_each_on_its_own_marks(store):
    store.add(range(48), meter_id="early", quality=["EST"] * 24 + ["OK"] * 24)
    store.add(range(48), meter_id="late", quality=["OK"] * 24 + ["EST"] * 24)
    (bills,) = bill_meters([Job(PEAKS)], read_meters(store.path), Terms(first_day=date(2025, 1, 2)))
    assert [one.meter_id for one in bills.left_out] == ["late"]


def test_a_count_without_times_is_spread_evenly_until_it_is_replaced(store):
    """As format 1 has it."""
    block = meter_data(np.ones((1, 96)), MIDNIGHT.isoformat()).parts[0].block
    meter = replace(block.meters[0], meter_id="m", findings={"operator_estimates": 72})
    write_store(MeterData([ReadyPart(replace(block, meters=(meter,)))]), store.path)
    assert not store.has_peaks()
    store.add(range(48), quality="OK")
    assert (store.findings, store.has_peaks(1, 3), store.has_peaks(3)) == ({"operator_estimates": 36}, True, False)


def test_a_store_of_format_1_takes_marks(store):
    shutil.copytree(Path(__file__).parents[2] / "formats" / "1" / "store", store.path)
    end_hour = (read_all(store.path)[0]["hourly"].meters[0].end_minute - MIDNIGHT.timestamp() / 60) / 60
    store.add(end_hour + np.arange(3), meter_id="hourly", quality="EST")
    assert read_all(store.path)[0]["hourly"].meters[0].findings["operator_estimates"] == 3


@pytest.mark.parametrize("hours", [[5, 6, 7], [5, 5.5], [48, 49], [*range(6), *range(7, 13)], [3, 4, 20, 30.25]])
def test_a_few_readings_are_not_guessed_to_be_longer_than_the_stored_ones(store, hours):
    store.add(quarters(0, 48), 0.25)
    with pytest.raises(InputError, match="--interval"):
        store.add(hours, 1.25)
    store.add(hours, 1.25, "15min")
    corrected = sum(hour < 48 for hour in hours)
    assert store.block.channels["kwh"][0, :192].sum() == 48 + corrected


def test_the_interval_is_compared_with_that_of_the_corrected_time(store):
    store.add([*range(10), *range(12, 24), *quarters(24, 48)])
    store.add([10, 11], 3.0)
    with pytest.raises(InputError, match=r"last 15 minutes, as the stored ones do, or 60\."):
        store.add([30, 31], 3.0)
    store.add(range(30, 37), 3.0)
    assert store.block.channels["kwh"].sum() == 22 + 2 * 3 + 4 * 17 + 7 * 3


def test_scattered_corrections_need_their_interval(store):
    store.add(range(48))
    with pytest.raises(InputError, match="give their length with --interval"):
        store.add([3, 11, 40], 3.0)
    store.add([3, 11, 40], 3.0, "60min")
    assert store.block.channels["kwh"].sum() == 45 + 9


def test_an_import_reports_only_what_it_found(store):
    assert len(store.add([0, *range(24)])) == 1
    assert store.add(range(8), 2.0) == ["m: 8 stored readings were replaced by different ones from a later import."]
    (change,) = store.add(quarters(24, 48))
    assert "the interval changes; 24 longer readings" in change
    assert store.add(quarters(48, 72)) == []
    assert store.findings == {"duplicates": 1, "replaced": 8, "length_change": 24}
    store.add(quarters(0, 72), 0.5)
    assert store.findings == {"replaced": 4 * 64}


def test_an_import_tells_of_the_export_that_it_leaves_unmetered(store):
    store.add(range(24))
    assert store.add(range(24, 48), export_kwh=0.5) == [
        "m: export is not metered for 24 intervals, which count as zero."
    ]
    assert store.add(range(48, 58)) == ["m: export is not metered for 10 intervals, which count as zero."]
    assert (store.add(range(24, 48)), store.findings) == ([], {"late_export": 34})


@pytest.mark.parametrize("minutes", [15, 5])
def test_without_its_short_readings_a_meter_is_hourly_again(store, minutes):
    kwh = np.random.default_rng(0).gamma(2, 0.4, 47).round(3)
    store.add(np.delete(np.arange(48), 9), kwh)
    before = store.block
    store.add(np.arange(48, 72, minutes / 60))
    store.remove(3, 4)
    assert (store.block.meters, store.block.interval_minutes) == (before.meters, 60)
    np.testing.assert_equal(store.block.channels, before.channels)


def test_long_estimates_count_for_their_whole_time(store):
    store.add(range(36), quality="EST")
    store.add(quarters(36, 48), 0.25, quality="OK")
    assert not store.has_peaks()


def test_gaps_are_no_part_of_the_metered_time(store):
    """48 estimates are half of the 96 hours, but over half of the 92 readings."""
    hours = np.delete(np.arange(96), [60, 70, 80, 90])
    store.add(hours, quality=np.where(hours < 48, "EST", "OK"))
    assert not store.has_peaks()


def test_meters_of_one_block_may_have_their_marks_in_different_channels(store):
    for meter_id in ("a", "b"):
        store.add(range(48), meter_id=meter_id, kvarh=0.5, quality="EST")
    store.add(range(48), meter_id="a", quality="OK")
    store.add(range(1), meter_id="b", interval="60min", kvarh=0.5, quality="EST")
    (bills,) = bill_meters([Job(PEAKS)], read_meters(store.path), Terms())
    assert [one.meter_id for one in bills.left_out] == ["b"]


def test_a_count_without_times_is_shared_by_the_channels(store):
    block = meter_data(np.ones((1, 96)), MIDNIGHT.isoformat()).parts[0].block
    meter = replace(block.meters[0], meter_id="m", channels=("kwh", "kvarh"), findings={"operator_estimates": 72})
    block = replace(block, meters=(meter,), channels=dict.fromkeys(meter.channels, np.ones((1, 96))))
    write_store(MeterData([ReadyPart(block)]), store.path)
    assert store.has_peaks()


@pytest.mark.parametrize("seed", range(5))
def test_any_additions_and_removals_leave_what_a_dict_of_hours_has(store, seed):
    rng, by_hour = np.random.default_rng(seed), dict.fromkeys(range(24), (1.0, False))
    store.add(range(24), quality="OK")
    for day in rng.integers(1, 6, 8).tolist():
        if rng.random() < 0.3 and 24 * day in by_hour:
            store.remove(day + 1, day + 2)
            by_hour = {hour: reading for hour, reading in by_hour.items() if hour // 24 != day}
        else:
            hours = range(24 * day - rng.integers(10), 24 * day + rng.integers(8, 40))
            kwh, is_marked = rng.uniform(0.5, 2, len(hours)).round(3), rng.random(len(hours)) < rng.random()
            store.add(hours, kwh, quality=np.where(is_marked, "EST", "OK"))
            by_hour |= zip(hours, zip(kwh, is_marked, strict=True), strict=True)
        expected = [by_hour.get(hour, (np.nan,))[0] for hour in range(max(by_hour) + 1)]
        np.testing.assert_array_equal(store.block.channels["kwh"][0], expected)
        assert store.findings.get("operator_estimates", 0) == sum(is_marked for _, is_marked in by_hour.values())
