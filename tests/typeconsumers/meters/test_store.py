import errno
import json
import shutil
import subprocess
import sys
import zlib
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from filelock import FileLock

from tariffs.calendars.clock import utc_text
from tests.helpers import ReadyPart, list_text, long_frame, meter_data, read_all
from typeconsumers.meters import watt_hours
from typeconsumers.meters.importing import write_store
from typeconsumers.meters.reader import MeterData, read_meters
from typeconsumers.meters.series import Meter
from typeconsumers.meters.store import bulk, fingerprints, whole_blocks

FORMATS = Path(__file__).parents[2] / "formats"
KWH = np.random.default_rng(0).gamma(2, 0.4, (150, 72)).round(3)


@pytest.fixture
def store(tariffi, tmp_path):
    long_frame(KWH[:, :48]).sample(frac=1, random_state=0).to_parquet(tmp_path / "first.parquet")
    long_frame(KWH[:, 48:], "2018-01-03T00:00Z").to_parquet(tmp_path / "later.parquet")
    assert tariffi("meters", "import", tmp_path / "first.parquet", "--out", tmp_path / "store").code == 0
    return tmp_path / "store"


def matrix(store):
    meters, _ = read_all(store)
    return np.vstack([meters[key].channels["kwh"] for key in sorted(meters)])


def with_odd_values(*odd):
    values = KWH.copy()
    values[7, : len(odd)] = values[-1, -len(odd) :] = odd
    return values


@pytest.mark.parametrize(
    ("values", "suffix"),
    [
        pytest.param(KWH, ".wh", id="Wh"),
        pytest.param(with_odd_values(65.533, 65.534, 65.535, 65.536, 1e300), ".wh", id="some high"),
        pytest.param(with_odd_values(-0.001, 1 / 3, np.nan, np.inf, 5e-324), ".wh", id="some odd"),
        pytest.param(KWH * (KWH > 1), ".parquet", id="mostly zeros"),
        pytest.param(KWH / 4, ".parquet", id="mWh"),
        pytest.param(KWH * 1e7, ".parquet", id="huge"),
        pytest.param(KWH / 3, ".parquet", id="float64"),
        pytest.param((KWH / 3).astype(np.float32), ".parquet", id="float32"),
    ],
)
def test_a_block_gives_its_values_back_exactly(tmp_path, monkeypatch, values, suffix):
    monkeypatch.setattr(watt_hours, "_CACHED_VALUES", 4000)
    values = values.copy()
    values[3, 5] = np.nan
    block = meter_data(values, per_part=150, kvarh=values[::-1]).parts[0].block
    odd = replace(block.meters[1], meter_id='mökki\n"1"', findings={"duplicates": 2}, coarse=((0, 120, 60),))
    block = replace(block, meters=(block.meters[0], odd, *block.meters[2:]))
    write_store(MeterData([ReadyPart(block)]), tmp_path)
    (part,) = read_meters(tmp_path).parts
    (decoded,) = part.load().blocks
    assert [file.suffix for file in (tmp_path / "blocks").iterdir()] == [suffix]
    assert (decoded.meters, decoded.meters[-2:]) == (block.meters, block.meters[-2:])
    assert part.meter_ids() == decoded.columns.ids == [meter.meter_id for meter in block.meters]
    np.testing.assert_equal(decoded.channels, block.channels)


@pytest.mark.parametrize("damage", [lambda b: b[:-2], lambda b: b + b"00", lambda b: b.replace(b":[", b":[1,", 1)])
def test_a_malformed_block_with_a_right_checksum_is_refused(tariffi, store, damage):
    index = json.loads((store / "store.json").read_text())
    block = store / "blocks" / index["parts"][0][0]["file"]
    block.write_bytes(damage(block.read_bytes()))
    index["parts"][0][0]["crc32"] = zlib.crc32(block.read_bytes())
    (store / "store.json").write_text(json.dumps(index))
    assert "128 meters is corrupt" in tariffi("meters", "inspect", store).err


@pytest.mark.parametrize("first_and_length", [(0, 1), (9, 0xFFFFFFFF), (0xFFFFFFFF, 1), (150 * 72 - 1, 2)])
def test_a_gap_that_is_not_in_the_matrix_is_refused(first_and_length):
    values = KWH.copy()
    values[3, 5] = np.nan
    content = whole_blocks.encode(meter_data(values, per_part=150).parts[0].block)
    assert np.frombuffer(content[-8:], "<u4").tolist() == [3 * 72 + 5, 1]
    with pytest.raises(ValueError, match="its gaps"):
        whole_blocks.decode(memoryview(content[:-8] + np.array(first_and_length, "<u4").tobytes()))


def test_parts_in_bulk_have_the_same_meters(tmp_path, monkeypatch):
    """The third part starts later, and the fifth is compressed."""
    values = with_odd_values(70, np.nan, 1 / 3)
    values[40, 3:6], values[120:] = (np.nan, 99, np.nan), values[120:] / 7
    blocks = [part.block for part in meter_data(values, per_part=30, kvarh=values / 1).parts]
    blocks[1] = replace(blocks[1], meters=[replace(one, findings={"duplicates": 1}) for one in blocks[1].meters])
    blocks[2] = meter_data(values[60:90], "2019-01-01T00:00Z", kvarh=values[60:90], prefix="later").parts[0].block
    write_store(MeterData(list(map(ReadyPart, blocks))), tmp_path)
    monkeypatch.setattr(bulk, "LEAST_PARTS", 5)
    joined = [block for part in bulk.in_bulk(read_meters(tmp_path).parts) for block in part.load().blocks]
    assert [len(block.meters) for block in joined] == [60, 30, 30, 30]
    assert [one for block in joined for one in block.meters] == [one for block in blocks for one in block.meters]
    np.testing.assert_equal(np.vstack([block.channels["kvarh"] for block in joined]), values)
    assert joined[0].channels["kwh"].gaps.tolist() == [7 * 72 + 1, 40 * 72 + 3, 40 * 72 + 5]


def test_a_store_of_format_1_can_be_added_to(tariffi, write, tmp_path):
    store = shutil.copytree(FORMATS / "1" / "store", tmp_path / "store")
    before, _ = read_all(store)
    later = [f"hourly,{utc_text(before['hourly'].meters[0].end_minute + 60 * hour)},{hour + 1}" for hour in range(2)]
    rows = ["id,time,kwh", *later, *(row.replace("hourly", "new") for row in later)]
    assert tariffi("meters", "import", write("more.csv", "\n".join(rows)), "--out", store).code == 0
    after, _ = read_all(store)
    np.testing.assert_equal(after["hourly"].channels["kwh"][0], [*before["hourly"].channels["kwh"][0], 1, 2])
    np.testing.assert_equal(after["quarter-hourly"].channels, before["quarter-hourly"].channels)
    assert after["new"].channels["kwh"].tolist() == [[1, 2]]
    assert json.loads((store / "store.json").read_text())["format"] == 2


def test_a_store_of_format_2():
    """Simulated: hour h of 2025 has h / 10 kWh, but for a gap, a high reading and one that is no whole Wh."""
    meters, _ = read_all(FORMATS / "2" / "store")
    expected = np.arange(48) / 10
    expected[5:8] = np.nan, 70, 0.12345
    np.testing.assert_equal(meters["whole"].channels["kwh"][0], expected)
    assert meters["whole"].meters == (Meter("whole", 28_928_160, 28_931_040, 47, 1, ("kwh",)),)
    assert meters["twice"].meters[0].findings == {"duplicates": 1}
    assert meters["thirds"].channels["kwh"].tolist() == [[1 / 3] * 4]


def test_a_store_bills_like_its_files_and_several_lists_share_a_pass(tariffi, write, store, tmp_path):
    lists = [write(f"{price}.yaml", list_text(f"type: energy, unit: c/kWh, price: {price}")) for price in (3, 5)]
    stored, direct = (
        tariffi("bill", *lists, "--meters", data, "--format", "json").json["bills"]
        for data in (store, tmp_path / "first.parquet")
    )
    assert stored == direct
    totals = {(bill["price_list"], bill["consumer"]): bill["total"] for bill in stored}
    assert [totals["5.yaml", f"home-{row:04}"] for row in range(150)] == pytest.approx(0.05 * KWH[:, :48].sum(axis=1))


def test_appending_later_times_new_meters_and_corrections(tariffi, write, store, tmp_path):
    tariffi("meters", "import", tmp_path / "later.parquet", "--out", store)
    assert np.array_equal(matrix(store), KWH)
    assert "in the store already" in tariffi("meters", "import", tmp_path / "later.parquet", "--out", store).err
    quarters = [f"home-0000,2018-01-04T00:{minute:02}Z,0.25" for minute in (0, 15, 30, 45)]
    rows = [
        "id,time,kwh",
        "home-0001,2018-01-01T00:00Z,99",
        f"home-0001,2018-01-01T01:00Z,{KWH[1, 1]}",
        "new,2018-01-01T00:00Z,1",
        "new,2018-01-01T01:00Z,1",
        *quarters,
    ]
    outcome = tariffi("meters", "import", write("more.csv", "\n".join(rows)), "--out", store, "--format", "json")
    meters, _ = read_all(store)
    assert (outcome.json["stored_meters"], meters["home-0001"].channels["kwh"][0, 0]) == (151, 99)
    assert "home-0001: 1 stored readings were replaced" in outcome.err
    changed = meters["home-0000"]
    assert (changed.interval_minutes, changed.meters[0].readings, changed.channels["kwh"].sum()) == (
        15,
        76,
        pytest.approx(KWH[0].sum() + 1),
    )
    assert changed.meters[0].coarsest_minutes(changed.start_minute, changed.start_minute + 60) == 60


def test_a_file_with_one_digit_changed_is_another_import(tariffi, write, tmp_path, monkeypatch):
    monkeypatch.setattr(fingerprints, "_CHUNK_BYTES", 16)
    for last, is_known in ((1, False), (1, True), (2, False)):
        file = write("x.csv", f"id,time,kwh\na,2018-01-01T00:00Z,3\na,2018-01-01T01:00Z,{last}")
        assert ("in the store already" in tariffi("meters", "import", file, "--out", tmp_path / "s").err) == is_known
    assert matrix(tmp_path / "s").tolist() == [[3, 2]]


def test_a_killed_import_leaves_the_store_whole_and_can_be_run_again(tariffi, store, tmp_path):
    arguments = ["meters", "import", str(tmp_path / "later.parquet"), "--out", str(store)]
    dies_before_the_swap = (
        "import os, typeconsumers.meters.store.writing as s, regulator.cli as c; "
        "s.write_whole = lambda *_: os._exit(9); c.main()"
    )
    assert subprocess.run([sys.executable, "-c", dies_before_the_swap, *arguments], check=False).returncode == 9
    assert np.array_equal(matrix(store), KWH[:, :48])
    assert tariffi(*arguments).code == 0
    assert np.array_equal(matrix(store), KWH)
    assert len(list((store / "blocks").iterdir())) == 2


def test_a_full_disk(tariffi, store, tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    before = sorted((store / "blocks").iterdir())
    monkeypatch.setattr("os.fsync", full)
    outcome = tariffi("meters", "import", tmp_path / "later.parquet", "--out", store)
    assert (outcome.code, sorted((store / "blocks").iterdir())) == (2, before)
    assert "No space left" in outcome.err
    assert np.array_equal(matrix(store), KWH[:, :48])


def test_a_corrupt_or_missing_block_is_named(tariffi, store):
    block = next((store / "blocks").iterdir())
    content = bytearray(block.read_bytes())
    content[200] ^= 1
    block.write_bytes(content)
    outcome = tariffi("meters", "inspect", store)
    assert (outcome.code, outcome.out) == (2, "")
    assert f"{block.name}: This block of" in outcome.err
    block.unlink()
    assert "cannot be read" in tariffi("meters", "inspect", store).err


def test_refusals(tariffi, store, tmp_path):
    later = tmp_path / "later.parquet"
    assert "not a meter store" in tariffi("meters", "import", later, "--out", tmp_path).err
    assert "read alone" in tariffi("meters", "inspect", store, later).err
    assert "read alone" in tariffi("meters", "inspect", tmp_path).err
    with FileLock(store / ".lock"):
        assert "Another import" in tariffi("meters", "import", later, "--out", store).err
    (store / "store.json").write_text(json.dumps({"format": 3}))
    assert "newer format 3" in tariffi("meters", "inspect", store).err
    (store / "store.json").write_text("{")
    assert "index is damaged" in tariffi("meters", "import", later, "--out", store).err
    assert len(list((store / "blocks").iterdir())) == 2
