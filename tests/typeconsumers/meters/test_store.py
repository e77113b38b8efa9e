import errno
import json
import subprocess
import sys

import numpy as np
import pytest
from filelock import FileLock

from tests.helpers import list_text, long_frame, meter_data, read_all
from typeconsumers.meters.store import parquet_blocks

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


@pytest.mark.parametrize(
    "values",
    [KWH, KWH / 4, KWH * 1e7, KWH / 3, (KWH / 3).astype(np.float32)],
    ids=["Wh", "mWh", "huge", "float64", "float32"],
)
def test_a_block_gives_its_values_back_exactly(values):
    values = values.copy()
    values[3, 5] = np.nan
    block = meter_data(values, per_part=150).parts[0].block
    decoded = parquet_blocks.decode(blockfile.encode(block))
    assert decoded.meters == block.meters
    np.testing.assert_equal(decoded.channels["kwh"], values)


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
    with FileLock(store / ".lock"):
        assert "Another import" in tariffi("meters", "import", later, "--out", store).err
    (store / "store.json").write_text(json.dumps({"format": 2}))
    assert "newer format 2" in tariffi("meters", "inspect", store).err
    (store / "store.json").write_text("{")
    assert "index is damaged" in tariffi("meters", "import", later, "--out", store).err
    assert len(list((store / "blocks").iterdir())) == 2
