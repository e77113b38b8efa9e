"""Simulated loads, and the folder for the files that are made of them."""

import tempfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from tariffs.support.arrays import Array
from tests.helpers import households, meter_data
from typeconsumers.meters.importing import write_store
from typeconsumers.meters.reader import MeterData
from typeconsumers.meters.series import Cleaned

SIZES_KWH = [round(1000 * 1.55**step) for step in range(14)]
SCRATCH = tempfile.TemporaryDirectory()
FOLDER = Path(SCRATCH.name)


@cache
def shapes() -> Array:
    return households(500, seed=0, annual_kwh=1)


@dataclass(frozen=True)
class SimulatedPart:
    """128 meters that mix two of the shapes each, in 14 sizes, read to the watt-hour."""

    number: int
    count: int = 128

    def kwh(self) -> Array:
        rng = np.random.default_rng(self.number)
        first, second = rng.integers(0, 500, (2, self.count))
        annual_kwh = rng.choice(SIZES_KWH, (self.count, 1)) * rng.uniform(0.85, 1.15, (self.count, 1))
        return np.round((0.8 * shapes()[first] + 0.2 * shapes()[second]) * annual_kwh, 3)

    def load(self) -> Cleaned:
        return meter_data(self.kwh(), prefix=f"simulated-{self.number}").parts[0].load()


@cache
def store(meters: int) -> Path:
    parts = [SimulatedPart(number, min(128, meters - first)) for number, first in enumerate(range(0, meters, 128))]
    write_store(MeterData(parts), FOLDER / f"store-{meters}")
    return FOLDER / f"store-{meters}"
