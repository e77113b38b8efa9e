"""Builders of small inputs."""

import textwrap
from datetime import datetime

import numpy as np
import pandas as pd

import tariffs
from tariffs.calendars.clock import to_minute
from tariffs.pricelist.loading import parse
from tariffs.yamlio.documents import parse_document
from typeconsumers.building.build import Settings, Sources, build
from typeconsumers.meters.options import ReadOptions
from typeconsumers.meters.reader import MeterData, read_meters
from typeconsumers.meters.series import Cleaned, Meter, MeterBlock
from typeconsumers.models.definitions import TypeDefinitions

START = "2018-01-01T00:00Z"
HOURS = np.arange(8760)
DAY_AND_NIGHT = '{day: {hours: "07:00-22:00"}, night: {not: day}}'


def list_text(*charges, parameters=None, **head):
    """A list of one product whose charges are c0, c1...; each is the inside of a flow mapping."""
    head = {"operator": "Test", "valid_from": "2018-01-01", "timezone": "UTC", "taxes": "none"} | head
    lines = [f"{key}: {value}" for key, value in head.items() if value is not None]
    lines += [
        "products:",
        "  main:",
        *([f"    parameters: [{parameters}]"] if parameters else []),
        "    charges:",
        *(f"      c{n}: {{{charge}}}" for n, charge in enumerate(charges)),
    ]
    return "\n".join(lines) + "\n"


def price_list(*charges, **head):
    return parse(list_text(*charges, **head).encode(), "list.yaml")


def from_text(text, name="list.yaml"):
    return parse(textwrap.dedent(text).encode(), name)


def net(kwh, *charges, start=START, interval="60min", channels=None, **head):
    """One consumer's bill before taxes."""
    loads = tariffs.Loads(np.asarray(kwh, float), start, interval, **(channels or {}))
    return float(tariffs.bill(price_list(*charges, **head), loads).net[0])


def households(count, seed, annual_kwh=5000):
    """Simulated: an evening hump, a winter hump, and spikes whose size and favourite hour differ by home."""
    rng = np.random.default_rng(seed)
    shape = (1 + 0.6 * np.cos((HOURS % 24 - 19) * np.pi / 12)) * (1 + 0.3 * np.cos(HOURS * 2 * np.pi / 8760))
    habit = np.exp(1.5 * np.cos((HOURS % 24 - rng.normal(17, 4, (count, 1))) * np.pi / 12))
    spikes = (
        (rng.random((count, 8760)) < 0.01 * habit)
        * rng.lognormal(1.3, 0.35, (count, 1))
        * rng.uniform(0.5, 1.5, (count, 8760))
    )
    kwh = shape * rng.gamma(4, 0.25, (count, 8760)) + spikes
    return kwh * annual_kwh / kwh.sum(axis=1, keepdims=True)


class ReadyPart:
    def __init__(self, block):
        self.block = block

    def load(self):
        return Cleaned((self.block,))


def meter_data(kwh, start=START, minutes=60, per_part=128, prefix="home", **channels):
    channels, first, parts = {"kwh": kwh} | channels, to_minute(datetime.fromisoformat(start)), []
    for row in range(0, len(kwh), per_part):
        rows = range(row, min(row + per_part, len(kwh)))
        meters = tuple(
            Meter(
                f"{prefix}-{n:04}",
                first,
                first + minutes * kwh.shape[1],
                kwh.shape[1],
                int(np.isnan(kwh[n]).sum()),
                tuple(channels),
            )
            for n in rows
        )
        parts.append(
            ReadyPart(
                MeterBlock(meters, first, minutes, {name: v[row : row + per_part] for name, v in channels.items()})
            )
        )
    return MeterData(parts)


def definitions(
    types="{home: {annual_kwh: 5000, fuse: 3x25}}", head="timezone: UTC\nholidays: none\nreference_year: 2018"
):
    return parse_document(TypeDefinitions, f"{head}\ntypes: {types}\n".encode(), "types.yaml")


def build_models(kwh, types=None, sources=None, data=None, **settings):
    sources = Sources(types or definitions(), **(sources or {}))
    return build(data or meter_data(kwh), sources, Settings(**settings)).models


def long_frame(kwh, start=START, minutes=60, prefix="home"):
    times = pd.date_range(start, periods=kwh.shape[1], freq=f"{minutes}min")
    ids = np.repeat([f"{prefix}-{n:04}" for n in range(len(kwh))], kwh.shape[1])
    return pd.DataFrame(
        {"meter_id": ids, "timestamp": times[np.tile(np.arange(kwh.shape[1]), len(kwh))], "kwh": kwh.ravel()}
    )


def read_all(source, wanted="energy", **flags):
    """Each meter as a block of its own, and the reasons for those left out."""
    cleaned = [part.load() for part in read_meters(source, ReadOptions(**flags), wanted).parts]
    meters = {one.meters[0].meter_id: one for part in cleaned for block in part.blocks for one in block.singles()}
    return meters, {left.meter_id: left.reason for part in cleaned for left in part.left_out}


def read_one(source, **flags):
    (block,) = read_all(source, **flags)[0].values()
    return block


def codes(result):
    return {item.code for item in result.notices}
