"""What the reader made of some files."""

from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import Any

import numpy as np

from tariffs.calendars.clock import utc_text
from tariffs.support.problems import Notice, distinct
from typeconsumers.meters.findings import FindingTally, left_out_notices
from typeconsumers.meters.reader import MeterData
from typeconsumers.meters.series import LeftOut, Meter, MeterBlock, Part
from typeconsumers.parallel.runner import Runner

DRAWN_METERS = 6
_TOTALS = {"kwh": "energy_kwh", "export_kwh": "export_kwh", "kvarh": "reactive_kvarh", "export_kvarh": "export_kvarh"}


@dataclass(frozen=True)
class Inspection:
    understood: tuple[dict[str, str], ...]
    meters: list[dict[str, Any]]
    left_out: tuple[LeftOut, ...]
    notices: tuple[Notice, ...]
    examples: list[MeterBlock]
    """The first few meters, a block each, to draw."""
    columns: tuple[tuple[tuple[str, str], ...], ...]

    def to_dict(self) -> dict[str, Any]:
        return {
            "meters": self.meters,
            "left_out": [vars(one) for one in self.left_out],
            "files": [
                understood | {"columns": [{"name": name, "role": role} for name, role in columns]}
                for understood, columns in zip(self.understood, self.columns, strict=True)
            ],
            "warnings": [item.text for item in self.notices],
        }


def inspect(data: MeterData, runner: Runner | None = None, drawn: tuple[str, ...] = ()) -> Inspection:
    """`drawn` names the meters to keep for a chart; by default the first few."""
    rows: list[dict[str, Any]] = []
    left_out: list[LeftOut] = []
    examples: list[MeterBlock] = []
    tally = FindingTally()
    for summaries, left, blocks in (runner or Runner()).map(
        partial(_inspect_part, drawn=drawn), data.parts, "Reading meters"
    ):
        rows += [row for _, row in summaries]
        tally.add(meter for meter, _ in summaries)
        left_out += left
        examples = (examples + blocks)[:DRAWN_METERS]
    notices = distinct([*data.notices, *tally.notices(), *left_out_notices(left_out)])
    return Inspection(
        data.understood, sorted(rows, key=lambda row: row["meter_id"]), tuple(left_out), notices, examples, data.columns
    )


def _inspect_part(
    part: Part, drawn: tuple[str, ...]
) -> tuple[list[tuple[Meter, dict[str, Any]]], tuple[LeftOut, ...], list[MeterBlock]]:
    cleaned, summaries = part.load(), []
    examples: list[MeterBlock] = []
    for block in cleaned.blocks:
        summaries += [(meter, _summary(block, row)) for row, meter in enumerate(block.meters)]
        examples += islice(
            (one for one in block.singles() if not drawn or one.meters[0].meter_id in drawn),
            DRAWN_METERS - len(examples),
        )
    return summaries, cleaned.left_out, examples


def _summary(block: MeterBlock, row: int) -> dict[str, Any]:
    meter, channels = block.meters[row], {name: values[row] for name, values in block.channels.items()}
    last_length = meter.coarsest_minutes(meter.end_minute - 1, meter.end_minute) or block.interval_minutes
    summary: dict[str, Any] = {
        "meter_id": meter.meter_id,
        "first": utc_text(meter.first_minute),
        "last": utc_text(meter.end_minute - last_length),
        "interval_minutes": block.interval_minutes,
        "readings": meter.readings,
        "missing": meter.missing,
        "energy_kwh": 0.0 if "export_kwh" in channels else None,
    }
    summary |= {key: float(np.nansum(channels[name], dtype=float)) for name, key in _TOTALS.items() if name in channels}
    if "kwh" in channels:
        summary["peak_kw"] = float(np.fmax.reduce(channels["kwh"])) * 60 / block.interval_minutes
    if "temp_c" in channels:
        summary["mean_temp_c"] = float(np.nanmean(channels["temp_c"]))
    return summary | {"findings": meter.findings}
