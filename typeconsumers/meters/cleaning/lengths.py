"""How long each reading lasts."""

from collections import Counter

import numpy as np

from tariffs.support.arrays import Array, run_starts
from tariffs.support.messages import message
from typeconsumers.meters.cleaning.unusable import UnusableMeterError

STEPS_THAT_SET_A_RHYTHM = 6


def reading_lengths(
    minutes: Array, stated: Array, marks_end: bool, fallback_minutes: int | None, findings: Counter[str]
) -> Array:
    """Each reading's interval: as stated, unless the timestamps are plainly closer together."""
    steps = np.diff(minutes)
    if not len(steps):
        if not (stated[0] or fallback_minutes):
            raise UnusableMeterError(message("It has one reading of unknown length; give --interval."))
        return np.array([stated[0] or fallback_minutes], np.int64)
    shortest = steps.min()
    if not 60 % shortest and not stated.any() and has_only_gaps(np.flatnonzero(steps != shortest), len(steps)):
        return np.full(len(minutes), shortest)
    seen = _rhythm(steps[::-1])[::-1] if marks_end else _rhythm(steps)
    room = np.r_[steps[0], steps] if marks_end else np.r_[steps, steps[-1]]
    too_long = (seen > 0) & (stated > seen) & (room < stated)
    if np.count_nonzero(too_long) < min(STEPS_THAT_SET_A_RHYTHM, len(stated) / 2):
        too_long[:] = False
    findings["wrong_length"] += int(np.count_nonzero(too_long))
    lengths = np.where((stated == 0) | too_long, seen, stated)
    if not lengths.all():
        raise UnusableMeterError(
            message(
                "Its readings are {minutes} minutes or more apart; 1 to 60 minutes can be read. "
                "If they are single readings with gaps between them, give their length with --interval.",
                minutes=steps.min(),
            )
        )
    return lengths


def guessed_lengths(minutes: Array, unstated_lengths: Array) -> set[int]:
    """Those of the lengths that no run of the times bears out."""
    steps = np.diff(minutes)
    if not len(steps) or not len(unstated_lengths):
        return set()
    starts = run_starts(steps)
    shown = steps[starts[np.diff(starts, append=len(steps)) >= STEPS_THAT_SET_A_RHYTHM]]
    return set(unstated_lengths[run_starts(unstated_lengths)].tolist()).difference(shown.tolist())


def has_only_gaps(longer_steps: Array, step_count: int) -> bool:
    """The usual case: one interval, and a few longer steps, given by their places, of which no two are neighbours."""
    is_few = len(longer_steps) < step_count / 10
    return not len(longer_steps) or (is_few and not (longer_steps[1:] - longer_steps[:-1] == 1).any())


def _rhythm(steps: Array) -> Array:
    """The interval that each reading belongs to, or 0. A few long steps are gaps; a run of them is a slower meter."""
    starts = run_starts(steps)
    counts, sizes = np.diff(starts, append=len(steps)), steps[starts]
    possible = (sizes <= 60) & (60 % sizes == 0)
    if not possible.any():
        return np.zeros(len(steps) + 1, np.int64)
    at_edge = np.isin(np.arange(len(starts)), (0, len(starts) - 1))
    sets_rhythm = possible & ((counts >= STEPS_THAT_SET_A_RHYTHM) | (at_edge & (counts >= 2) & (len(starts) == 2)))
    # An hour of short readings proves itself, since no gap makes readings come faster.
    sets_rhythm |= possible & (counts >= 3) & (sizes == sizes[possible].min())
    if not sets_rhythm.any():
        return np.full(len(steps) + 1, np.gcd.reduce(sizes[possible]))
    latest = np.maximum.accumulate(np.where(sets_rhythm, np.arange(len(starts)), -1))
    rhythm = np.repeat(sizes[np.where(latest < 0, sets_rhythm.argmax(), latest)], counts)
    return np.r_[rhythm, rhythm[-1]]
