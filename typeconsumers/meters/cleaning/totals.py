"""Running totals: telling them from energies per interval, and taking their differences."""

from collections import Counter
from typing import Literal

import numpy as np

from tariffs.support.arrays import Array
from tariffs.support.messages import message
from tariffs.values.spellings import MINUTES_PER_DAY
from typeconsumers.meters.cleaning.lengths import reading_lengths
from typeconsumers.meters.cleaning.unusable import UnusableMeterError
from typeconsumers.meters.reading import flags
from typeconsumers.meters.reading.record import NO_LENGTH

Likeness = Literal["total", "still", "ramp", "unclear", "intervals"]
"""A still series never falls, so it is a total if those beside it are. A ramp rises evenly from little."""

_MOST_BAD_IN_A_ROW = 3
_FEWEST_TELLING_READINGS = 12
_LOWEST_EVEN_TOTAL = 1000
"""No meter rises in exactly equal steps. Low values that do are made up, and are read as they stand with a warning."""


def likeness(records: Array) -> Likeness:
    """Of one series in order of time."""
    values = records["value"]
    falls = np.count_nonzero(values[1:] < values[:-1])
    is_stated = records["length"][0] == NO_LENGTH
    if falls > max(2, len(values) * (0.2 if is_stated else 0.1)) or records["flags"][0] & flags.POWER:
        return "intervals"
    minutes, values = records["minute"][~np.isnan(values)], values[~np.isnan(values)]
    steps = np.diff(values)
    rises, falls = steps[steps > 0], np.count_nonzero(steps < 0)
    if is_stated and len(steps) and falls <= len(rises) / 2:
        return "total"
    if len(rises) < 3 * falls or not len(steps):
        return "intervals"
    if not len(rises):
        return "still"
    steps_from_zero = np.median(values) / np.median(rises)
    is_long = len(values) >= _FEWEST_TELLING_READINGS
    # A total stands far above its steps, more so than its own rise explains.
    is_high = steps_from_zero - len(rises) >= (100 if len(rises) >= 6 else 1000)
    is_even = np.ptp(rises) <= 1e-6 * rises.max() and len(rises) > 0.9 * len(steps)
    if is_high and len(values) >= 4 and not (is_even and values[0] < _LOWEST_EVEN_TOTAL):
        return "total" if is_long and falls <= len(rises) / 10 + 1 else "unclear" if falls < 2 else "intervals"
    if not is_long or len(rises) < len(steps) / 8 or len(rises) < 8 or minutes[-1] - minutes[0] < 12 * 60:
        return "intervals" if falls else "still"
    if is_even:
        return "intervals" if falls else "ramp"
    if falls <= max(1, len(rises) / 50):
        return "total"
    restarts = np.count_nonzero(values[1:] < values[:-1] / 4)
    return "unclear" if restarts >= 0.9 * falls and len(rises) >= 8 * falls else "intervals"


def differences(records: Array, findings: Counter[str], first_times: dict[str, int]) -> Array:
    """Records of energy by their starts. A total is read at its time, whichever end of an interval that is."""
    findings["running_total"] += len(records)
    minutes = records["minute"].astype(np.int64)
    if len(records) < 2:
        raise UnusableMeterError(message("It has a single running total."))
    lengths = reading_lengths(minutes, np.zeros(len(minutes), np.int64), False, None, findings)
    known = np.flatnonzero(~np.isnan(records["value"]))
    is_bad = _out_of_line(records["value"][known])
    good = known[~is_bad]
    spans, length = np.diff(minutes[good]), lengths[good[:-1]]
    # Rounding takes out what subtracting two large numbers leaves.
    energies = np.round(np.diff(records["value"][good]), 7)
    is_reset, is_shared = energies < 0, (spans % length == 0) & (spans <= MINUTES_PER_DAY)
    for code, times in (("total_bad_values", minutes[known[is_bad]]), ("total_resets", minutes[good[1:][is_reset]])):
        if len(times):
            findings[code] += len(times)
            first_times.setdefault(code, int(times[0]))
    counts = np.where(is_shared, spans // length, 1)
    findings["total_gaps"] += int(counts[(counts > 1) & ~is_reset].sum())
    result = np.repeat(records[good[:-1]], counts)
    result["value"] = np.repeat(np.where(is_shared & ~is_reset, energies / counts, np.nan), counts)
    result["length"] = np.repeat(length, counts)
    result["minute"] += (np.arange(len(result)) - np.repeat(np.cumsum(counts) - counts, counts)) * result["length"]
    result["flags"] &= flags.ESTIMATED
    return result


def _out_of_line(totals: Array) -> Array:
    """The few values around a fall without which the total goes on rising. Any other fall is a reset."""
    is_bad = np.zeros(len(totals), bool)
    for last in np.flatnonzero(np.diff(totals) < 0):
        if is_bad[last] or is_bad[last + 1]:
            continue
        low = last + 1
        # A logger that is offline repeats one value, often zero.
        stuck = int(np.argmax(np.r_[totals[low : low + 5000] != totals[low], True]))
        for count in range(1, _MOST_BAD_IN_A_ROW + 1):
            if low + count < len(totals) and totals[low + count] >= totals[last]:
                is_bad[low : low + count] = True
            elif last >= count and totals[last - count] <= totals[low]:
                is_bad[low - count : low] = True
            else:
                continue
            break
        else:
            if low + stuck < len(totals) and totals[low + stuck] >= totals[last]:
                is_bad[low : low + stuck] = True
    return is_bad
