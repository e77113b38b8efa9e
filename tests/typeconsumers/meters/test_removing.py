import errno
import json
from dataclasses import replace
from datetime import date

import numpy as np
import pytest

from tests.helpers import long_frame, meter_data, read_all
from typeconsumers.meters.cleaning.cutting import without_span
from typeconsumers.meters.cleaning.merging import merged
from typeconsumers.meters.importing import write_store
from typeconsumers.meters.removing import Selection, remove_readings

MIDNIGHT = "2024-12-31T22:00Z"
"""New Year in Helsinki."""
KWH = np.arange(3 * 72.0).reshape(3, 72)


@pytest.fixture
def store(tmp_path):
    write_store(meter_data(KWH, MIDNIGHT, per_part=2), tmp_path / "store")
    return tmp_path / "store"


def single(kwh, start=MIDNIGHT, minutes=60, **channels):
    return meter_data(np.array([kwh], float), start, minutes, **channels).parts[0].block


def contents(store):
    return {path: path.read_bytes() for path in store.rglob("*") if path.is_file() and path.name != ".lock"}


def test_whole_meters_go_and_the_others_stay(tariffi, store):
    done = tariffi("meters", "remove", store, "--meter", "home-0000", "--meter", "home-0002", "--format", "json").json
    removed = [(row["meter_id"], row["removed_readings"], row["removed_kwh"]) for row in done["meters"]]
    assert (removed, done["stored_meters"]) == ([("home-0000", 72, 2556), ("home-0002", 72, 12924)], 1)
    assert {key: one.channels["kwh"].tolist() for key, one in read_all(store)[0].items()} == {"home-0001": [[*KWH[1]]]}
    assert (json.loads((store / "store.json").read_text())["format"], len(list((store / "blocks").iterdir()))) == (2, 1)


@pytest.mark.parametrize(("zone", "first_hour"), [((), 24), (("--timezone", "UTC"), 26)])
def test_a_local_day_of_every_meter_becomes_a_gap(tariffi, store, zone, first_hour):
    assert "home-0002" in tariffi("meters", "remove", store, "--from", "2025-01-02", "--to", "2025-01-03", *zone).out
    expected = KWH.copy()
    expected[:, first_hour : first_hour + 24] = np.nan
    blocks = read_all(store)[0].values()
    np.testing.assert_equal(np.vstack([one.channels["kwh"] for one in blocks]), expected)
    assert {(one.meters[0].readings, one.meters[0].missing) for one in blocks} == {(48, 24)}


@pytest.mark.parametrize(
    ("year", "days"), [(2052, {"first_day": date(2026, 1, 1)}), (2005, {"end_day": date(2025, 1, 1)})]
)
def test_without_its_stray_row_a_meter_is_what_it_was(tmp_path, year, days):
    good = single(KWH[0])
    data = meter_data(KWH[:1])
    data.parts[0].block = merged(good, single([9], f"{year}-01-01T00:00Z"))[0]
    write_store(data, tmp_path)
    (removal,) = remove_readings(tmp_path, Selection(["home-0000"], **days)).meters
    (after,) = read_all(tmp_path)[0].values()
    assert (removal.removed_readings, removal.removed_kwh, after.meters) == (1, 9, good.meters)
    np.testing.assert_equal(after.channels, good.channels)


def test_hours_on_a_grid_of_quarters_are_counted_and_cut_whole():
    block, _ = merged(single([4] * 4), single([1] * 8, "2025-01-01T02:00Z", 15))
    first = block.start_minute
    after = without_span(block, first + 30, first + 90)
    (meter,) = after.meters
    assert (meter.readings, meter.missing, np.nansum(after.channels["kwh"])) == (3 + 8, 4, 12 + 8)
    assert meter.coarse == ((first, first + 60, 60), (first + 120, first + 240, 60))
    assert without_span(block, None, first + 240).meters == single([1] * 8, "2025-01-01T02:00Z", 15).meters


def test_a_few_estimates_do_not_become_most_of_what_is_left():
    block = single(KWH[0])
    block = replace(block, meters=(replace(block.meters[0], findings={"operator_estimates": 18}),))
    assert without_span(block, block.start_minute + 24 * 60, None).meters[0].findings == {"operator_estimates": 6}


def test_the_last_file_can_be_imported_again(tariffi, tmp_path):
    long_frame(KWH, MIDNIGHT).to_parquet(tmp_path / "all.parquet")
    importing = ("meters", "import", tmp_path / "all.parquet", "--out", tmp_path / "store")
    tariffi(*importing)
    for selection in (["--meter", "home-0001"], ["--all"]):
        assert tariffi("meters", "remove", tmp_path / "store", *selection).code == 0
        tariffi(*importing)
        assert [one.meters[0].readings for one in read_all(tmp_path / "store")[0].values()] == [72] * 3


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("", "Nothing is chosen"),
        ("--meter home-0000 --meter nobody", "no meter 'nobody'"),
        ("--from 2030-01-01", "No readings are chosen"),
        ("--from 2025-01-02 --to 2025-01-02", "is not after"),
        ("--from 2020-01-01", "Add --all"),
        ("--meter home-0000 --timezone Mars", "Mars"),
    ],
)
def test_a_refusal_changes_nothing(tariffi, store, arguments, words):
    before = contents(store)
    outcome = tariffi("meters", "remove", store, *arguments.split())
    assert (outcome.code, words in outcome.err, contents(store)) == (2, True, before)


def test_no_store_is_made_by_removing_from_it(tariffi, tmp_path):
    assert "not a meter store" in tariffi("meters", "remove", tmp_path / "typo", "--all").err
    assert not (tmp_path / "typo").exists()


def test_a_full_disk_changes_nothing(tariffi, store, monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    before = contents(store)
    monkeypatch.setattr("typeconsumers.meters.store.writing.write_whole", full)
    assert "No space left" in tariffi("meters", "remove", store, "--from", "2025-01-02").err
    assert contents(store) == before
