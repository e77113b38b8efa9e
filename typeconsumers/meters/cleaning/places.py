"""The lines of the readings that may prove implausible. Records have no room for a line each."""

from dataclasses import dataclass, field

import numpy as np

from tariffs.calendars.clock import utc_text
from tariffs.support.arrays import Array
from tariffs.support.messages import message
from typeconsumers.meters.cleaning.plausibility import STRAY_GAP_MINUTES
from typeconsumers.meters.reading.record import Records

_LOWEST_NOTED_VALUE = 2.0
_MOST_LONE_TIMES = 10_000
_HIGHEST = np.dtype([("value", "f8"), ("minute", "i8"), ("file", "i4"), ("line", "i8")])
_WEEK_BITS = 13

Lines = dict[int, str]
"""Of one meter, by a record's minute."""


def _line_of(line: int, file: str) -> str:
    return message("line {line} of {file}", line=line, file=file)


def place_of(minute: int, lines: Lines) -> str:
    """A record's time may be the end of the interval that starts at the minute."""
    near = min((own for own in lines if 0 <= own - minute <= 60), default=None)
    if near is None:
        return message("at {time}", time=utc_text(minute))
    return message("at {time}, on {line}", time=utc_text(minute), line=lines[near])


@dataclass(frozen=True)
class PartPlaces:
    highest: Array
    files: dict[int, str]
    lone: dict[int, Lines]

    def of(self, number: int) -> Lines:
        lines = dict(self.lone.get(number, {}))
        value, minute, file, line = self.highest[number].item()
        if value:
            lines[minute] = _line_of(line, self.files[file])
        return lines


@dataclass
class Places:
    """Each meter's highest value, and the times that are far from the rest of their table."""

    _files: list[str] = field(default_factory=list)
    _highest: Array = field(default_factory=lambda: np.zeros(0, _HIGHEST))
    _lone: dict[int, Lines] = field(default_factory=dict)
    _lone_count: int = 0

    def note(self, records: Records, numbers: Array) -> None:
        """`numbers` has the number of each of the records' ids."""
        if self._files[-1:] != [records.file_name]:
            self._files.append(records.file_name)
        if (short := numbers.max() + 1 - len(self._highest)) > 0:
            self._highest = np.r_[self._highest, np.zeros(max(short, len(self._highest)), _HIGHEST)]
        self._note_highest(records, numbers)
        self._note_lone(records, numbers)

    def between(self, first: int, end: int) -> PartPlaces:
        """Of the meters with these numbers."""
        lone = {number - first: dict(self._lone[number]) for number in range(first, end) if number in self._lone}
        highest = self._highest[first:end].copy()
        return PartPlaces(highest, {file: self._files[file] for file in highest["file"].tolist()}, lone)

    def _note_highest(self, records: Records, numbers: Array) -> None:
        rows = _may_be_highest(records)
        meters, values = numbers[records.meter_index[rows]], records.rows["value"][rows]
        best = self._highest["value"]
        is_higher = values > best[meters]
        np.maximum.at(best, meters, values)
        is_best = is_higher & (values == best[meters])
        # Reversed, so that the first of equal values is the one that stays.
        rows, meters = rows[is_best][::-1], meters[is_best][::-1]
        self._highest["file"][meters] = len(self._files) - 1
        self._highest["minute"][meters] = records.rows["minute"][rows]
        self._highest["line"][meters] = records.lines[rows % len(records.lines)]

    def _note_lone(self, records: Records, numbers: Array) -> None:
        minutes, (first, last) = records.rows["minute"], records.extent
        if last - first < STRAY_GAP_MINUTES + 60 * 24:
            return
        weeks = (minutes.astype(np.int64) - first) >> _WEEK_BITS
        counts = np.bincount(weeks)
        filled = np.flatnonzero(counts)
        stretch = np.zeros(len(counts), int)
        stretch[filled] = np.r_[0, np.cumsum(np.diff(filled) >= (STRAY_GAP_MINUTES >> _WEEK_BITS) - 1)]
        is_lone = stretch != np.bincount(stretch, counts).argmax()
        for row in np.flatnonzero(is_lone[weeks])[: _MOST_LONE_TIMES - self._lone_count] if stretch.any() else ():
            place = _line_of(records.lines[row % len(records.lines)], records.file_name)
            self._lone.setdefault(int(numbers[records.meter_index[row]]), {})[int(minutes[row])] = place
            self._lone_count += 1


def _may_be_highest(records: Records) -> Array:
    """Few rows, where the table is in order of meters."""
    values, starts = records.rows["value"], records.meter_starts
    if len(starts) > len(values) / 500:
        return np.flatnonzero(values > _LOWEST_NOTED_VALUE)
    found = []
    for start, run in zip(starts.tolist(), np.split(values, starts[1:]), strict=True):
        own = run.copy()
        if np.isnan(own[top := own.argmax()]):
            top = np.fmax(own, 0).argmax()
        if own[top] > _LOWEST_NOTED_VALUE:
            found.append(start + top)
    return np.array(found, int)
