"""Checking and building, each beside its floor in the same run: python -m benchmarks.targets [NAME...] [--release DIR]

`build` needs a checkout of version 0.1.0, and runs only if one is given.
"""

import argparse
import os
import re
import sys
from contextlib import chdir
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.measuring import Process, fastest_in_turns, print_table, run_python, run_tariffi
from benchmarks.speed.loads import FOLDER, SCRATCH, SIZES_KWH, SimulatedPart
from tariffs import library
from tests.helpers import long_frame

IMPORTS = "import numpy, pydantic, yaml, pyarrow"
ONE_WORD = "import sys, weasyprint; weasyprint.HTML(string='word').write_pdf(sys.argv[1])"
BUILT_YEARS = 10_000
PRICE = re.compile(r"(?<=: )\d+\.\d\d")


def print_ratios(title: str, floor: str, rows: dict[str, tuple[Process, Process, float]]) -> None:
    print_table(
        [title, "s", f"{floor}, s", "ratio", "target"],
        (
            [name, f"{own.seconds:.2f}", f"{other.seconds:.2f}", f"{own.seconds / other.seconds:.2f}", f"{target:.2f}"]
            for name, (own, other, target) in rows.items()
        ),
    )


def check() -> None:
    command = partial(run_tariffi, "check", *library.DEMO)
    processes = [command, partial(run_python, "-c", IMPORTS)]
    print_ratios("whole process", "importing four libraries", {"check": (*fastest_in_turns(processes, 10), 3)})


def pdf() -> None:
    processes = [
        partial(run_tariffi, "check", *library.DEMO, "--pdf", FOLDER / "report.pdf"),
        partial(run_python, "-c", ONE_WORD, FOLDER / "word.pdf"),
    ]
    print_ratios("whole process", "WeasyPrint's one word", {"check --pdf": (*fastest_in_turns(processes, 5), 4)})


def repriced(text: str, rng: np.random.Generator) -> str:
    return PRICE.sub(lambda price: f"{float(price[0]) * rng.uniform(0.97, 1.03):.3f}", text)


def monthly_lists(count: int) -> list[Path]:
    """The example list, with other prices every month from 2019."""
    rng, text = np.random.default_rng(0), library.DEMO[1].read_text(encoding="utf-8")
    paths = [FOLDER / f"month-{number}.yaml" for number in range(count)]
    for path, month in zip(paths, np.datetime64("2019-01") + np.arange(count), strict=True):
        path.write_text(repriced(text, rng).replace("2019-01-01", f"{month}-01"), encoding="utf-8")
    return paths


def many_products(count: int) -> list[Path]:
    """Two lists whose products are open to all, each with a power charge and two energy prices of its own."""
    product = """
  p{number}:
    charges:
      basic: {{type: fixed, unit: EUR/month, price: 15.00}}
      day: {{type: energy, period: day, unit: c/kWh, price: 3.00}}
      night: {{type: energy, period: night, unit: c/kWh, price: 2.00}}
      power: {{type: demand, threshold: {kw}, unit: EUR/kW/month, price: 2.00}}"""
    products = "".join(product.format(number=number, kw=number % 10) for number in range(count))
    rng, paths = np.random.default_rng(0), [FOLDER / f"products-{count}-{year}.yaml" for year in (2024, 2025)]
    for path, year in zip(paths, (2024, 2025), strict=True):
        head = f"operator: Many\nvalid_from: {year}-01-01\nperiods: {{day: {{hours: 7-22}}, night: {{not: day}}}}\n"
        path.write_text(f"{head}products:{repriced(products, rng)}\n", encoding="utf-8")
    return paths


def print_proportion(title: str, runs: dict[int, Process]) -> None:
    """Time is in proportion if each further item costs as much in the long run as in the short one."""
    (least, start), *others = runs.items()
    each_ms = [1000 * (run.seconds - start.seconds) / (count - least) for count, run in others]
    print_table(
        [title, "s", "ms for each further one", "x the first", "GB"],
        (
            [f"{count:,}", f"{run.seconds:.1f}", f"{ms:.1f}", f"{ms / each_ms[0]:.2f}", f"{run.peak_gb:.2f}"]
            for (count, run), ms in zip(others, each_ms, strict=True)
        ),
    )


def lists() -> None:
    paths = monthly_lists(1000)
    # A review's two years are full of lists from the 25th on.
    print_proportion(
        "check of three types, lists",
        {count: run_tariffi("check", *paths[:count], "--types", "1,6,11") for count in (25, 100, 1000)},
    )


def products() -> None:
    checks = {n: partial(run_tariffi, "check", *many_products(n), "--assign", "cheapest") for n in (5, 50, 500)}
    runs = dict(zip(checks, fastest_in_turns(list(checks.values())), strict=True))
    print_proportion("check --assign cheapest, products", runs)


def build(release: Path) -> None:
    """Each version builds from a store that it wrote itself, after a small build that has its code compiled."""
    readings = FOLDER / "readings"
    readings.mkdir()
    for number, first in enumerate(range(0, BUILT_YEARS, 128)):
        kwh = SimulatedPart(number, min(128, BUILT_YEARS - first)).kwh()
        long_frame(kwh, prefix=f"simulated-{number}").to_parquet(readings / f"{number}.parquet")
    for name, sizes in (("one", SIZES_KWH[:1]), ("all", SIZES_KWH)):
        types = "".join(f"  t{kwh}: {{annual_kwh: {kwh}}}\n" for kwh in sizes)
        (FOLDER / f"{name}.yaml").write_text(f"timezone: UTC\nholidays: FI\ntypes:\n{types}")
    runs = []
    for number, checkout in enumerate((Path.cwd(), release)):
        store, out = FOLDER / f"own-store-{number}", FOLDER / f"models-{number}"
        # Python takes `-m regulator` from the working folder first.
        with chdir(checkout):
            run_tariffi("meters", "import", readings, "--out", store)
            run_tariffi("models", "build", store, "--types", FOLDER / "one.yaml", "--out", f"{out}-one")
            runs.append(run_tariffi("models", "build", store, "--types", FOLDER / "all.yaml", "--out", out))
    print_ratios(
        f"{len(SIZES_KWH)} types from {BUILT_YEARS:,} simulated years",
        "0.1.0",
        {"models build": (runs[0], runs[1], 1 / 3)},
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME")
    parser.add_argument("--release", type=Path, metavar="DIR")
    given = parser.parse_args()
    parts = {one.__name__: one for one in (check, pdf, lists, products)}
    if given.release:
        if not (given.release / "regulator").is_dir():
            sys.exit(f"{given.release} is not a checkout of Tariffi.")
        parts["build"] = partial(build, given.release.resolve())
    if unknown := set(given.names) - set(parts):
        sys.exit(f"Unknown: {', '.join(unknown)}. Choose from: {', '.join(parts)}; build needs --release.")
    print(f"{os.cpu_count()} cores")
    with SCRATCH:
        for name in given.names or parts:
            parts[name]()


if __name__ == "__main__":
    main()
