"""Importing meter data and billing it, as whole processes."""

import json

import numpy as np

from benchmarks.measuring import print_table, run_tariffi
from benchmarks.speed.loads import FOLDER, SimulatedPart, store
from benchmarks.speed.rival import pysam, simple_list
from tests.helpers import long_frame


def stored() -> None:
    (rate, theirs) = pysam(SimulatedPart(0).kwh())
    rows = []
    for format in ("table", "csv", "json"):
        done = run_tariffi(
            "bill", simple_list(), "--meters", store(100_000), "--format", format, out=FOLDER / "bills", runs=2
        )
        rows.append([format, f"{done.seconds:.1f}", f"{100_000 / done.seconds / rate:.0f}", f"{done.peak_gb:.2f}"])
    assert (
        np.abs([bill["total"] for bill in json.loads((FOLDER / "bills").read_text())["bills"][:128]] - theirs).max()
        < 0.005
    )
    print_table(["bill from a store of 100,000 years", "s", "x PySAM", "GB"], rows)
    print(
        f"\nPySAM: {rate:.0f} bills/s. The store takes "
        f"{sum(p.stat().st_size for p in store(100_000).rglob('*')) / 1e9:.2f} GB."
    )


def reading() -> None:
    rows = []
    for meters in (128, 1280):
        frame = long_frame(np.concatenate([SimulatedPart(number).kwh() for number in range(meters // 128)]))
        frame.to_parquet(FOLDER / "rows.parquet")
        frame.assign(timestamp=np.tile(frame.timestamp[:8760].dt.strftime("%Y-%m-%dT%H:%MZ"), meters)).to_csv(
            FOLDER / "rows.csv", index=False
        )
        for kind in ("csv", "parquet"):
            done = run_tariffi("meters", "import", FOLDER / f"rows.{kind}", "--out", FOLDER / f"{kind}-{meters}")
            rows.append([f"{len(frame):,} rows of {kind}", f"{done.seconds:.1f}", f"{done.peak_gb:.2f}"])
    print_table(["meters import", "s", "GB"], rows)
