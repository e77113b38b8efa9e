"""Time as minutes in UTC, and as a tariff's clock shows it. This is the only place where billing meets a time zone."""

from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np

from tariffs.support.arrays import Array, run_starts
from tariffs.values.spellings import MINUTES_PER_DAY

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_MINUTE = timedelta(minutes=1)


def to_minute(moment: datetime) -> int:
    """Minutes since 1970 in UTC, the form that time has inside Tariffi."""
    return (moment - _EPOCH) // _MINUTE


def from_minute(minute: int) -> datetime:
    return _EPOCH + int(minute) * _MINUTE


def utc_text(minute: int) -> str:
    return f"{from_minute(minute):%Y-%m-%dT%H:%M:%SZ}"


def weekday_of(days: Array) -> Array:
    """Monday is 0."""
    return (days.astype("datetime64[D]").astype(np.int64) + 3) % 7


def month_day_of(days: Array) -> Array:
    """month * 100 + day."""
    months = days.astype("datetime64[M]")
    return (months.astype(np.int64) % 12 + 1) * 100 + (days - months).astype(np.int64) + 1


@dataclass(frozen=True)
class Clock:
    timezone: str
    standard: bool = False

    def offset_minutes(self, utc_minute: int) -> int:
        moments = [from_minute(utc_minute)]
        if self.standard:
            # The smaller offset of the year, since Ireland's rules call winter the exception.
            moments = [moments[0].replace(month=month, day=15) for month in (1, 7)]
        zone = ZoneInfo(self.timezone)
        return min((moment.astimezone(zone).utcoffset() or timedelta()) // _MINUTE for moment in moments)

    def day_of(self, utc_minute: int) -> date:
        return from_minute(utc_minute + self.offset_minutes(utc_minute)).date()

    def midnight(self, day: date) -> int:
        """The UTC minute at which a day begins."""
        if self.standard:
            naive = to_minute(datetime(day.year, day.month, day.day, tzinfo=UTC))
            return naive - self.offset_minutes(naive)
        return to_minute(datetime(day.year, day.month, day.day, tzinfo=ZoneInfo(self.timezone)))

    def local_minutes(self, utc_minutes: Array) -> Array:
        """Wall-clock minutes for rising UTC minutes. Offsets are looked up weekly, and closer at changes."""
        weeks = run_starts(utc_minutes // (7 * MINUTES_PER_DAY))
        offsets = np.empty(len(utc_minutes), np.int64)
        pending = list(zip(weeks, np.r_[weeks[1:], len(utc_minutes)] - 1, strict=True))
        while pending:
            first, last = pending.pop()
            offset = self.offset_minutes(utc_minutes[first])
            if offset == self.offset_minutes(utc_minutes[last]):
                offsets[first : last + 1] = offset
            else:
                middle = (first + last) // 2
                pending += [(first, middle), (middle + 1, last)]
        return utc_minutes + offsets
