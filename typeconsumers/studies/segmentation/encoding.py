"""Every household's days as a shape, a total and an error."""

from collections import Counter
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.sparse import csr_array

from tariffs.support.arrays import Array
from tariffs.support.problems import InputError, Notice
from typeconsumers.meters.findings import FindingTally, first_reasons
from typeconsumers.meters.reader import MeterData
from typeconsumers.meters.series import LeftOut, Meter, Part
from typeconsumers.parallel.runner import Runner
from typeconsumers.studies.segmentation.days import UNUSABLE, whole_days
from typeconsumers.studies.segmentation.dictionary import Dictionary
from typeconsumers.studies.segmentation.settings import Settings

_DAY = np.dtype([("date", "datetime64[D]"), ("row", np.int32), ("kwh", np.float64), ("error", np.float32)])


@dataclass(frozen=True, eq=False)
class Encoded:
    dictionary: Dictionary
    meter_ids: list[str]
    """Sorted, including those without a usable day."""
    households: Array
    """For each day, its place in `meter_ids`."""
    dates: Array
    rows: Array
    """For each day, its shape's row in the dictionary."""
    kwh: Array
    errors: Array
    unusable: dict[str, Array]
    """For each reason, the days that each household lost to it."""
    left_out: tuple[LeftOut, ...]
    notices: tuple[Notice, ...]

    def counts(self, chosen: Array | slice = slice(None)) -> csr_array:
        """households x shapes: on how many of the chosen days each had each."""
        households, shape = self.households[chosen], (len(self.meter_ids), len(self.dictionary))
        return csr_array((np.ones(len(households)), (households, self.rows[chosen])), shape)


@dataclass(frozen=True)
class _Household:
    meter: Meter
    days: Array
    unusable: dict[str, int]


def _encoded_part(part: Part, dictionary: Dictionary, settings: Settings) -> tuple[list[_Household], list[LeftOut]]:
    cleaned, households = part.load(), []
    for block in cleaned.blocks:
        days = whole_days(block, settings.clock, settings.first_day, settings.end_day)
        table = np.empty(len(days.dates), _DAY)
        table["date"], table["kwh"] = days.dates, days.total_kwh
        table["row"], table["error"] = dictionary.match(days.shapes)
        own_days = np.split(table, np.searchsorted(days.meter_rows, np.arange(1, len(block.meters))))
        households += [
            _Household(meter, own_days[row], {reason: int(lost[row]) for reason, lost in days.unusable.items()})
            for row, meter in enumerate(block.meters)
        ]
    return households, list(cleaned.left_out)


def encode_meters(data: MeterData, dictionary: Dictionary, settings: Settings, runner: Runner) -> Encoded:
    households: list[_Household] = []
    left_out: list[LeftOut] = []
    work = partial(_encoded_part, dictionary=dictionary, settings=settings)
    for found, refused in runner.map(work, data.parts, "Encoding days"):
        households += found
        left_out += refused
    households.sort(key=lambda one: one.meter.meter_id)
    if not any(len(one.days) for one in households):
        raise _no_days(households, left_out)
    tally = FindingTally()
    tally.add(one.meter for one in households)
    days = np.concatenate([one.days for one in households])
    return Encoded(
        dictionary,
        [one.meter.meter_id for one in households],
        np.repeat(np.arange(len(households), dtype=np.int32), [len(one.days) for one in households]),
        days["date"],
        days["row"],
        days["kwh"],
        days["error"],
        {reason: np.array([one.unusable[reason] for one in households]) for reason in UNUSABLE},
        tuple(left_out),
        tuple(tally.notices()),
    )


def _no_days(households: list[_Household], left_out: list[LeftOut]) -> InputError:
    if not households:
        return InputError("No meter could be read.", " ".join(first_reasons(left_out)))
    lost = sum((Counter(one.unusable) for one in households), Counter[str]())
    remedies = {
        "clock_change": "The clock changes on the only days there are.",
        "incomplete": "The days have missing readings; see 'tariffi meters inspect'.",
        "not_hourly": "The readings don't fit the hours of the clock; check --timezone.",
        "zero": "The readings are all zero.",
    }
    remedy = remedies[lost.most_common(1)[0][0]] if lost else "There are no readings between --from and --to."
    return InputError("No meter has a whole day of readings.", remedy)
