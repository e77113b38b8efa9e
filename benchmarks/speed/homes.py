"""Hourly years of homes, in whole watt-hours and with their gaps, as the files that users start from."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv
import pyarrow.parquet

from tariffs.support.arrays import Array
from tariffs.support.threads import available_cores, in_order
from tests.helpers import START, households, meter_data
from typeconsumers.meters.cleaning.gaps import fill_gaps
from typeconsumers.meters.series import Cleaned

HOURS = np.datetime64(START.removesuffix("Z"), "s") + np.arange(8760) * np.timedelta64(1, "h")
_METERS_PER_BATCH = 119
"""About a million rows, which is pyarrow's own size for a row group."""
_METERS_PER_FILE = 50_000
_DATAHUB_HEADER = "Mittauspisteen tunnus;Tuotteen tyyppi;Resoluutio;Yksikkötyyppi;Lukeman tyyppi;Alkuaika;Määrä;Laatu\n"


def meter_ids(numbers: range) -> list[str]:
    return [f"6430076{number:011}" for number in numbers]


@dataclass(frozen=True)
class Homes:
    name: str
    pool_kwh: Array
    """With NaN for a gap."""
    varies: bool
    """Each meter is one of the pool at a size of its own, and not a copy."""

    def kwh(self, numbers: range) -> Array:
        kwh = self.pool_kwh[np.array(numbers) % len(self.pool_kwh)]
        if self.varies:
            kwh *= 1000 * (0.8 + 0.4 * (np.array(numbers)[:, None] * 0.618034 % 1))
            np.rint(kwh, out=kwh)
            kwh /= 1000
        return kwh

    def without_gaps(self, numbers: range) -> Array:
        return fill_gaps("kwh", self.kwh(numbers), 60)

    def rows(self, numbers: range) -> pa.Table:
        """Sorted by meter and time. A gap has no row."""
        kwh = self.kwh(numbers)
        is_read = ~np.isnan(kwh)
        meters = np.repeat(np.arange(len(numbers), dtype=np.int32), np.count_nonzero(is_read, axis=1))
        times = np.broadcast_to(HOURS.astype("datetime64[us]"), kwh.shape)[is_read]
        return pa.table(
            {
                "meter_id": pa.DictionaryArray.from_arrays(meters, meter_ids(numbers)),
                "timestamp": pa.array(times, pa.timestamp("us", "UTC")),
                "kwh": kwh[is_read],
            }
        )


@dataclass(frozen=True)
class HomesPart:
    homes: Homes
    numbers: range

    def load(self) -> Cleaned:
        return meter_data(self.homes.kwh(self.numbers), prefix=f"home-{self.numbers.start:07}").parts[0].load()


@cache
def simulated_homes() -> Homes:
    """As in London, four in five lack a few hours."""
    rng = np.random.default_rng(0)
    kwh = households(2000, seed=0, annual_kwh=1) * rng.lognormal(np.log(3300), 0.6, (2000, 1))
    for row in np.flatnonzero(rng.random(len(kwh)) < 0.8):
        kwh[row, rng.integers(1, 8759, rng.integers(1, 5))] = np.nan
        if rng.random() < 0.1:
            kwh[row, (first := rng.integers(1, 8600)) : first + rng.integers(4, 100)] = np.nan
    return Homes("simulated homes", kwh, varies=True)


@cache
def london_or_simulated() -> Homes:
    """The London homes whose readings span 2013, with at most a tenth missing. Their hours are laid on 2018."""
    if not os.environ.get("TARIFFI_REFERENCE_DATA"):
        return simulated_homes()
    years = []
    for file in sorted(Path(os.environ["TARIFFI_REFERENCE_DATA"], "london", "readings").glob("*.parquet")):
        table = pyarrow.parquet.read_table(file)
        homes = table["meter_id"].combine_chunks().dictionary_encode().indices.to_numpy()
        halves, rest = np.divmod(table["timestamp"].to_numpy() - np.datetime64("2013-01-01"), np.timedelta64(30, "m"))
        is_kept = (halves >= 0) & (halves < 17520) & (rest == np.timedelta64(0))
        kwh = np.full((homes.max() + 1, 17520), np.nan)
        kwh[homes[is_kept], halves[is_kept]] = table["kwh"].to_numpy()[is_kept]
        years.append(kwh.reshape(-1, 8760, 2).sum(axis=2).round(3))
    gaps = np.isnan(kwh := np.vstack(years))
    kwh = kwh[~gaps[:, 0] & ~gaps[:, -1] & (gaps.mean(axis=1) <= 0.1)]
    return Homes(f"copies of {len(kwh):,} London homes", kwh, varies=False)


def pieces(numbers: range, size: int) -> list[range]:
    return [numbers[first : first + size] for first in range(0, len(numbers), size)]


def write_parquet(homes: Homes, meters: int, folder: Path) -> list[Path]:
    """With pyarrow's defaults, and the ids as plain text."""

    def write(numbers: range) -> Path:
        path = folder / f"{numbers.start:07}.parquet"
        with pyarrow.parquet.ParquetWriter(path, homes.rows(range(1)).schema, store_schema=False) as writer:
            for batch in pieces(numbers, _METERS_PER_BATCH):
                writer.write_table(homes.rows(batch))
        return path

    folder.mkdir()
    return list(in_order(write, pieces(range(meters), _METERS_PER_FILE), available_cores()))


def write_datahub_csv(homes: Homes, meters: int, path: Path) -> None:
    def spelt(column: pa.ChunkedArray, spell: Callable[..., str]) -> pa.Array:
        distinct = column.combine_chunks().dictionary_encode()
        return pa.array(map(spell, distinct.dictionary.to_pylist())).take(distinct.indices)

    with path.open("wb") as stream:
        stream.write(_DATAHUB_HEADER.encode("utf-8-sig"))
        for batch in pieces(range(meters), _METERS_PER_BATCH):
            rows = homes.rows(batch)
            times = spelt(rows["timestamp"], lambda time: f"{time:%Y-%m-%dT%H:%M:%SZ}")
            values = spelt(rows["kwh"], lambda kwh: f"{kwh:.6f}".replace(".", ","))
            cells = rows["meter_id"].cast(pa.string()), "8716867000030;PT1H;kWh;BN01", times, values, "OK\n"
            for lines in pc.binary_join_element_wise(*cells, ";").chunks:
                stream.write(lines.buffers()[2][: pc.sum(pc.binary_length(lines)).as_py()])


def write_consumers(meters: int, path: Path) -> None:
    """Two fuses, and three groups of which one has another product."""
    kinds = ("3x25,general,flats", "3x35,general,houses", "3x25,time-of-use,heated")
    rows = (f"{meter_id},{kinds[number % 3]}\n" for number, meter_id in enumerate(meter_ids(range(meters))))
    path.write_text("meter_id,fuse,product,group\n" + "".join(rows))
