"""Importing meter data, billing it and checking it, as whole processes."""

import json
import os
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import numpy as np
import pyarrow.csv

from benchmarks.measuring import Process, fastest_in_turns, print_table, run_python, run_tariffi
from benchmarks.speed import homes
from benchmarks.speed.loads import FOLDER
from benchmarks.speed.rival import pysam, simple_list
from tariffs import library
from typeconsumers.meters.importing import write_store
from typeconsumers.meters.reader import MeterData

PAPER_CONSUMERS = 710_463
COUNTRY_HOURLY_YEARS = 4 * 3_700_000
"""As many readings as a year of Finland's meters, read every quarter of an hour."""
_READ_PARQUET = """import sys, pyarrow.parquet
for batch in pyarrow.parquet.ParquetFile(sys.argv[1], read_dictionary=sys.argv[2:]).iter_batches(): pass"""
_PARSE_CSV = """import sys, pyarrow.csv
for batch in pyarrow.csv.open_csv(sys.argv[1], parse_options=pyarrow.csv.ParseOptions(delimiter=";")): pass"""


def scaled(meters: int) -> int:
    """TARIFFI_BENCHMARK_SHARE=0.1 rehearses with a tenth of the meters."""
    return round(meters * float(os.environ.get("TARIFFI_BENCHMARK_SHARE", "1")))


@contextmanager
def scratch() -> Iterator[Path]:
    """The files are large, so they go as soon as they are measured."""
    (folder := FOLDER / "from-disk").mkdir()
    try:
        yield folder
    finally:
        shutil.rmtree(folder)


def size_gb(path: Path) -> float:
    return sum(file.stat().st_size for file in (path, *path.rglob("*"))) / 1e9


def imported(source: Path, store: Path, meters: int) -> Process:
    shutil.rmtree(store, ignore_errors=True)
    done = run_tariffi("meters", "import", source, "--out", store, "--format", "json", out=FOLDER / "imported.json")
    assert json.loads((FOLDER / "imported.json").read_text())["stored_meters"] == meters
    return done


def print_beside_floors(title: str, ours: Callable[[], Process], floors: dict[str, Callable[[], Process]]) -> Process:
    own, *theirs = fastest_in_turns([ours, *floors.values()])
    rows = [
        [name, f"{one.seconds:.2f}", f"{own.seconds / one.seconds:.2f}", f"{one.peak_gb:.2f}"]
        for name, one in zip(floors, theirs, strict=True)
    ]
    print_table(
        [title, "s", "import takes x", "GB"], [["meters import", f"{own.seconds:.2f}", "", f"{own.peak_gb:.2f}"], *rows]
    )
    return own


def parquet() -> None:
    people, meters = homes.london_or_simulated(), scaled(40_000)
    with scratch() as folder:
        (file,) = homes.write_parquet(people, meters, folder / "files")
        print_beside_floors(
            f"{meters:,} hourly years of {people.name}, {size_gb(file):.2f} GB of Parquet",
            lambda: imported(file, folder / "store", meters),
            {
                "pyarrow reads it": lambda: run_python("-c", _READ_PARQUET, file),
                "the same, with the ids as a dictionary": lambda: run_python("-c", _READ_PARQUET, file, "meter_id"),
            },
        )


def datahub() -> None:
    people, meters = homes.london_or_simulated(), scaled(2000)
    with scratch() as folder:
        homes.write_datahub_csv(people, meters, file := folder / "datahub.csv")
        own = print_beside_floors(
            f"{meters:,} hourly years of {people.name}, {size_gb(file):.2f} GB of Datahub CSV",
            lambda: imported(file, folder / "store", meters),
            {"pyarrow's streaming parse": lambda: run_python("-c", _PARSE_CSV, file)},
        )
    print(f"\nA country, in proportion: {COUNTRY_HOURLY_YEARS / meters * own.seconds / 3600:.1f} hours.")


def stored() -> None:
    """PySAM is timed on its bills alone, with the loads in memory and their gaps filled."""
    people, meters = homes.london_or_simulated(), scaled(100_000)
    with scratch() as folder:
        parts = [homes.HomesPart(people, numbers) for numbers in homes.pieces(range(meters), 128)]
        write_store(MeterData(parts), store := folder / "store")
        formats, loads = ("table", "json", "csv"), people.without_gaps(range(128))
        command = partial(run_tariffi, "bill", simple_list(), "--meters", store, "--format")
        *ours, rival = fastest_in_turns(
            [*(partial(command, one, out=folder / one) for one in formats), lambda: Process(1 / pysam(loads)[0], 0)], 5
        )
        runs, rate, theirs = dict(zip(formats, ours, strict=True)), 1 / rival.seconds, pysam(loads)[1]
        bills = pyarrow.csv.read_csv(folder / "csv").to_pandas().groupby("consumer", sort=False).total.first()
        assert len(bills) == meters
        assert np.abs(bills[:128] - theirs).max() < 0.005
        rows = (
            [format, f"{one.seconds:.2f}", f"{meters / one.seconds / rate:.0f}", f"{one.peak_gb:.2f}"]
            for format, one in runs.items()
        )
        print_table([f"bill {meters:,} hourly years of {people.name}, --format", "s", "x PySAM", "GB"], rows)
        print(f"\nPySAM: {rate:.0f} bills/s. The store takes {size_gb(store):.2f} GB.")


def from_files_to_verdict(
    people: homes.Homes, meters: int, also_without_table: bool
) -> tuple[dict[str, Process], float]:
    """With the example lists, a table of fuses, products and groups, and CSV output. Gives the runs and the GB."""
    with scratch() as folder:
        files, store, consumers = folder / "files", folder / "store", folder / "consumers.csv"
        homes.write_parquet(people, meters, files)
        homes.write_consumers(meters, consumers)
        files_gb, runs = size_gb(files), {"meters import": imported(files, store, meters)}
        shutil.rmtree(files)
        contracts = {"with a table": (("--consumers", consumers), ("--group-by", "group"))}
        if also_without_table:
            contracts["all alike"] = (("--product", "general", "--fuse", "3x25"), ())
        for name, (flags, grouping) in contracts.items():
            bills, refunds, data = folder / "bills.csv", folder / f"{name}.csv", ("--meters", store, *flags)
            runs[f"bill, {name}"] = run_tariffi("bill", library.DEMO[1], *data, "--format", "csv", out=bills)
            runs[f"check --meters, {name}"] = run_tariffi("check", *library.DEMO, *data, *grouping, "--csv", refunds)
            for table, key in ((bills, "consumer"), (refunds, "meter_id")):
                only_ids = pyarrow.csv.ConvertOptions(include_columns=[key])
                assert len(pyarrow.csv.read_csv(table, convert_options=only_ids)[key].unique()) == meters
        rows = (
            [name, f"{one.seconds:.1f}", f"{meters / one.seconds:,.0f}", f"{one.peak_gb:.2f}"]
            for name, one in runs.items()
        )
        print_table([f"{meters:,} hourly years of {people.name}", "s", "years/s", "GB"], rows)
        print(f"\nThe Parquet files take {files_gb:.2f} GB, and the store {size_gb(store):.2f} GB.")
        return runs, size_gb(store)


def growth() -> None:
    for meters in (20_000, 200_000):
        from_files_to_verdict(homes.london_or_simulated(), scaled(meters), also_without_table=True)


def paper() -> None:
    meters = scaled(PAPER_CONSUMERS)
    runs, store_gb = from_files_to_verdict(homes.simulated_homes(), meters, also_without_table=False)
    times = COUNTRY_HOURLY_YEARS / meters
    rows = [[name, f"{times * one.seconds / 60:.0f} minutes"] for name, one in runs.items()]
    print_table(
        [f"a country: {times:.1f} times that", "estimate"], [*rows, ["the store", f"{times * store_gb:.0f} GB"]]
    )
