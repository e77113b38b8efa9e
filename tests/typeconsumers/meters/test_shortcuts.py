"""The fast routes of an import give what the general ones do, on seeded messy inputs."""

import json
from collections import Counter

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

from tariffs.support.problems import InputError
from tests.helpers import long_frame, read_all
from typeconsumers.meters.cleaning import regular, sorting, spool
from typeconsumers.meters.cleaning.channels import Cleaner
from typeconsumers.meters.cleaning.faultless import faultless
from typeconsumers.meters.cleaning.unusable import UnusableMeterError
from typeconsumers.meters.importing import import_files
from typeconsumers.meters.meter_files import MeterFiles
from typeconsumers.meters.options import ReadOptions
from typeconsumers.meters.reading.record import RECORD
from typeconsumers.meters.reading.times import TimeReader
from typeconsumers.meters.tabular import csv_chunks, parquet_files
from typeconsumers.meters.tabular.coding import coded
from typeconsumers.meters.tabular.columns import distinct_cells
from typeconsumers.meters.tabular.formats import open_tables, widest_row

FIRST_MINUTE = 28_928_160
YEAR = 365 * 1440


def messy_series(rng, series, count, step):
    """Each fault is rare, so that most series have one or none."""
    own = np.zeros(count, RECORD)
    minutes = FIRST_MINUTE + step * np.arange(count)
    own["minute"], own["series"], own["value"] = minutes, series, rng.gamma(2, 0.7, count).round(3)
    own["length"] = rng.choice([0, step])
    own["value"][5:35] *= rng.random() > 0.1
    at = rng.choice([0, count - 1, *rng.integers(count, size=3)])
    some = slice(at, at + rng.choice([1, 1, 2, 8, 30]))
    changes = [
        *[("value", some, value) for value in (np.nan, -1, 0, 70, 45778)],
        *[("value", slice(None), value) for value in (0, 80, np.nan, own["value"].cumsum(), np.arange(count))],
        ("value", minutes // 60 % 24 // 6 != 1 + (minutes // 60 % 24 >= 12), 0),
        *[("minute", some, minutes[some] + shift) for shift in (step, -step, 7)],
        *[("minute", slice(at, None), minutes[at:] + shift) for shift in (7, step, 50 * step, YEAR)],
        ("minute", slice(None), minutes[::-1]),
        *[("length", rows, length) for rows in (some, slice(None)) for length in (15, 60, 255)],
        *[("flags", rows, 1 << bit) for rows in (some, slice(None)) for bit in range(8)],
    ]
    for choice in rng.integers(len(changes), size=rng.choice([0, 1, 1, 2])):
        field, rows, value = changes[choice]
        own[field][rows] = value
    absent = [[], np.arange(count)[some], np.arange(count)[some][::2], rng.integers(count, size=2)]
    return np.delete(own, absent[rng.integers(4)]) if count > 30 else own


def cleaned(records, options, is_among_totals):
    cleaner = Cleaner(options, None, {FIRST_MINUTE: "line 2"}, is_among_totals)
    try:
        block = regular.clean_meter("m", records.copy(), cleaner)
    except UnusableMeterError as reason:
        return str(reason)
    return vars(block.meters[0]), block.start_minute, block.interval_minutes, list(block.channels.items())


def test_a_faultless_meter_is_what_the_cleaning_makes_of_it(monkeypatch):
    rng, cases, found = np.random.default_rng(0), [], Counter()
    for _ in range(5000):
        count, step = rng.choice([1, 2, 5, 40, 100, 100]), rng.choice([15, 60, 60, 45])
        series = [[0], [0], [0], [0, 1], [2, 0], [1], [4], [8]][rng.integers(8)]
        records = np.concatenate([messy_series(rng, one, count, step) for one in series])
        records = records[np.argsort(records["minute"], kind="stable")] if rng.random() < 0.3 else records
        options = ReadOptions(
            zeros_missing=rng.random() < 0.3, readings=rng.choice([*[None] * 8, "totals", "intervals"])
        )
        if faultless(records, options, 10**6):
            cases.append((records, options, rng.random() < 0.2))
    fast = [cleaned(*case) for case in cases]
    monkeypatch.setattr(regular, "faultless", lambda *_: None)
    for case, result in zip(cases, fast, strict=True):
        np.testing.assert_equal(result, cleaned(*case))
        found.update([*result[0]["findings"], len(result[3]), *["gaps"] * bool(result[0]["missing"])])
    assert {1, 2, "gaps", "operator_estimates", "zero_runs", "like_production", "late_export"} <= set(found)


@pytest.mark.parametrize("stray_minute", [FIRST_MINUTE - YEAR, FIRST_MINUTE + 2 * YEAR])
def test_a_stray_date_is_no_gap(stray_minute):
    records = np.zeros(8760, RECORD)
    records["minute"] = np.sort([stray_minute, *(FIRST_MINUTE + 60 * np.arange(8759))])
    records["value"] = np.arange(8760) % 3
    assert cleaned(records, ReadOptions(), False)[0]["findings"] == {"stray_dates": 1}


@pytest.fixture
def small_parts(monkeypatch):
    """Parts of 4 meters, which are read in batches of about 3 and can't all be held in memory."""
    monkeypatch.setattr(sorting, "METERS_PER_PART", 4)
    monkeypatch.setattr(sorting, "RECORDS_BEFORE_RELEASING", 0)
    monkeypatch.setattr(spool, "MEMORY_BYTES", 12_000)
    monkeypatch.setattr(parquet_files, "BATCH_CELLS", 0)
    monkeypatch.setattr(parquet_files, "_LEAST_BATCH_ROWS", 150)


def messy_frame(seed, start="2018-01-01T00:00Z"):
    rng = np.random.default_rng(seed)
    kwh = rng.gamma(2, 0.4, (26, 48)).round(3)
    kwh[3, 7], kwh[9, 20], kwh[11], kwh[14], kwh[15] = 45778, -1, np.nan, 900 + kwh[14].cumsum(), 700
    kwh[rng.random(kwh.shape) < 0.01] = np.nan
    frame = long_frame(kwh, start)
    frame = frame.loc[frame.index.repeat(rng.choice(3, len(frame), p=[0.01, 0.98, 0.01]))].reset_index(drop=True)
    frame.loc[1000, "timestamp"] += pd.Timedelta(days=800)
    return frame


def later_half(frame):
    return frame.timestamp.dt.day != frame.timestamp[0].day


ORDERS = {
    "by meter": lambda frame: [frame],
    "a file for some meters": lambda frame: [frame[:500], frame[500:]],
    "a correction at the end": lambda frame: [pd.concat([frame, frame[300:302].assign(kwh=9.0)])],
    "a near repeat at the end": lambda frame: [pd.concat([frame, frame[300:302].assign(kwh=frame.kwh + 1e-10)])],
    "a meter's start at the end": lambda frame: [pd.concat([frame[:200], frame[230:], frame[200:230]])],
    "a file for each day": lambda frame: [frame[~later_half(frame)], frame[later_half(frame)]],
    "by time": lambda frame: [frame.sort_values("timestamp", kind="stable")],
}


def imported(files, store):
    done = import_files(files, store, ReadOptions())
    index = json.loads((store / "store.json").read_text())
    assert len(list((store / "blocks").iterdir())) == sum(map(len, index["parts"]))
    return done, [[(store / "blocks" / entry["file"]).read_bytes() for entry in part] for part in index["parts"]]


@pytest.mark.usefixtures("small_parts")
@pytest.mark.parametrize("order", ORDERS)
def test_a_store_is_the_same_with_and_without_the_shortcuts(tmp_path, monkeypatch, order):
    """The second import overlaps the first in time."""
    imports, calls = [], Counter()
    for seed, start in enumerate(["2018-01-01T00:00Z", "2018-01-02T00:00Z"]):
        frames = ORDERS[order](messy_frame(seed, start))
        imports.append([tmp_path / f"{seed}-{number}.parquet" for number in range(len(frames))])
        for frame, file in zip(frames, imports[-1], strict=True):
            frame.to_parquet(file, index=False, row_group_size=400)
    spill, read_again = spool.Spool._spill, MeterFiles.read_again
    monkeypatch.setattr(spool.Spool, "_spill", lambda self: calls.update(["spill"]) or spill(self))
    monkeypatch.setattr(MeterFiles, "read_again", lambda self: (calls.update(["again"]) or r for r in read_again(self)))
    fast = [imported(imports[0], tmp_path / "fast")]
    is_sorted = order in ("by meter", "a file for some meters")
    assert not calls if is_sorted else calls["spill" if order == "by time" else "again"]
    fast.append(imported(imports[1], tmp_path / "fast"))
    monkeypatch.setattr(sorting, "RECORDS_BEFORE_RELEASING", 10**9)
    monkeypatch.setattr(regular, "faultless", lambda *_: None)
    monkeypatch.setattr(parquet_files, "MOST_CODED_COLUMNS", 0)
    monkeypatch.setattr(TimeReader, "_whole_minutes", lambda *_: None)
    assert fast == [imported(files, tmp_path / "general") for files in imports]
    assert {"spikes", "duplicates", "running_total", "left_out"} <= {item.code for item in fast[0][0].notices}


@pytest.mark.usefixtures("small_parts")
def test_refusals_after_parts_were_written_leave_the_store_as_it_was(tmp_path, monkeypatch):
    frame, file, store = messy_frame(0), tmp_path / "x.parquet", tmp_path / "store"
    frame.to_parquet(file)
    import_files([file], store, ReadOptions())
    before = {path: path.read_bytes() for path in store.rglob("*.*")}

    def refused(changed, cause):
        changed.to_parquet(file, index=False)
        with pytest.raises(InputError, match=cause):
            import_files([file], store, ReadOptions())
        assert {path: path.read_bytes() for path in store.rglob("*.*")} == before

    refused(pd.concat([frame, frame[:1].assign(timestamp=pd.Timestamp("2250-01-01T00:00Z"))]), "outside the years")
    minutes = long_frame(np.array([[1.0, 2, 1, 2]]), "2090-01-01T00:00Z", 1)
    monkeypatch.setattr("typeconsumers.meters.importing.stray_reason", lambda *_: None)
    refused(pd.concat([minutes, frame[200:]]), "too far in time")
    read_again = MeterFiles.read_again
    monkeypatch.setattr(
        MeterFiles, "read_again", lambda self: frame[9:].to_parquet(file, index=False) or read_again(self)
    )
    refused(pd.concat([frame, frame[:1]]), "changed while")


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(("encoding", "quote"), [("utf-8-sig", ""), ("utf-8", '"'), ("cp1252", ""), ("utf-16", '"')])
def test_csv_rows_keep_their_lines_wherever_the_chunks_end(write, monkeypatch, line_end, encoding, quote):
    rows = [[f"mökki {line // 9}" if line % 20 < 5 else "a", "x" * (line % 3), str(line)] for line in range(3, 60)]
    rows[10], rows[30] = rows[10][:2], [""]
    lines = ["Title", "id;note;line", *(";".join(quote + cell + quote for cell in row) for row in rows)]
    (table,) = open_tables(write("x.csv", line_end.join(lines), encoding), ReadOptions(), widest_row)
    monkeypatch.setattr(csv_chunks, "_LEAST_CHUNK_BYTES_PER_COLUMN", 1)
    for size in (40, 41, 10_000):
        monkeypatch.setattr(csv_chunks, "_CHUNK_BYTES", size)
        read = [
            row
            for batch in table.batches(is_coded=True)
            for row in zip(batch.lines.tolist(), *(column.to_pylist() for column in batch.columns), strict=True)
        ]
        assert sorted(read) == [(line, *row, *[""] * (3 - len(row))) for line, row in enumerate(rows, 3)]


@pytest.mark.parametrize(
    "cells",
    [
        ["a"] * 5,
        [""] * 3,
        ["ab", "ab", "ba", "ba", "ab", "ab", "ac"],
        ["aa", "aa", "", "aaaa", "aaaa", "", "aa", "aa"],
        ["b", None, "", "b"],
        [7, 5, 7],
    ],
)
def test_a_coded_column_has_the_cells_of_its_rows_in_their_order(cells):
    texts = ["" if cell is None else str(cell) for cell in cells]
    plain = pa.array([cells[1] or cells[0], *cells])
    for column in (plain[1:], plain.dictionary_encode()[1:]):
        distinct, rows = distinct_cells(coded(column))
        assert (distinct, [distinct[row] for row in rows]) == (list(dict.fromkeys(texts)), texts)


def test_typed_times_off_the_minute_are_still_found(tmp_path):
    frame = long_frame(np.array([[1.0, 2] * 24]))
    frame.loc[5, "timestamp"] += pd.Timedelta(seconds=20)
    frame.loc[9, "timestamp"] -= pd.Timedelta(seconds=1)
    frame.to_parquet(tmp_path / "x.parquet")
    (meter,) = read_all(tmp_path / "x.parquet")[0]["home-0000"].meters
    assert (meter.findings, meter.readings) == ({"off_grid": 1}, 47)
