"""Timestamps in table cells, and their way from a local clock to UTC."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, date, datetime
from functools import lru_cache

import numpy as np

from tariffs.calendars.clock import Clock
from tariffs.support.arrays import Array
from tariffs.values.spellings import MINUTES_PER_DAY

_EPOCH_ORDINAL = date(1970, 1, 1).toordinal()
_EXCEL_EPOCH_DAYS = 25569
_MONTH_NAMES = (
    "jan feb mar apr may jun jul aug sep oct nov dec",
    "tammi helmi maalis huhti touko kesä heinä elo syys loka marras joulu",
)
_MONTHS = {name[:3]: number for names in _MONTH_NAMES for number, name in enumerate(names.split(), 1)}
_MONTHS |= {
    "mär": 3,
    "mrt": 3,
    "mai": 5,
    "maj": 5,
    "mei": 5,
    "okt": 10,
    "des": 12,
    "det": 12,
    "dez": 12,
    "jaa": 1,
    "vee": 2,
}
_ZONE_OFFSETS = {"z": 0, "utc": 0, "gmt": 0, "bst": 60, "cet": 60, "cest": 120, "eet": 120, "eest": 180}

_CLOCK = r"(?P<h>\d\d?)(?:[:.](?P<min>\d\d)(?:[:.](?P<s>\d\d(?:[.,]\d+)?))?)? ?(?P<half>[ap]\.?m\.?)?"
_ZONE = rf" ?(?P<zone>{'|'.join(_ZONE_OFFSETS)})? ?(?P<offset>[-+]\d\d?(?::?\d\d)?)?"
_DATES = (
    r"(?P<y>\d{4})[-/.](?P<m>\d\d?)[-/.](?P<d>\d\d?)",
    r"(?P<d>\d\d?)\. ?(?P<m>\d\d?)\. ?(?P<y>\d{4}|\d\d)",
    r"(?P<a>\d\d?)[-/](?P<b>\d\d?)[-/](?P<y>\d{4}|\d\d)",
    r"(?P<d>\d\d?)\.?[- ]?(?P<name>[a-zä]{3,})\.?[- ,]*(?P<y>\d{4}|\d\d)",
    r"(?P<name>[a-z]{3,})\.? (?P<d>\d\d?),? (?P<y>\d{4})",
    r"(?P<y>(?:19|20)\d\d)(?P<m>\d\d)(?P<d>\d\d)",
)
_FORMS = [re.compile(rf"(?:[a-zäöåø]+\.?,? )?{day}(?:(?:t|,? (?:klo |kl\.? )?|:){_CLOCK}{_ZONE})?") for day in _DATES]
_FORMS.append(re.compile(rf"{_DATES[-1]}[t :]?(?P<h>\d\d)(?P<min>\d\d)(?P<s>\d\d)?{_ZONE}"))
_PLAIN_ISO = re.compile(r"20\d\d-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.0+)?)?(Z|[-+]0\d:00)?")
"""The commonest form, which the standard library reads several times faster."""
_RANGE_END = re.compile(r"(?<=\d[:.]\d\d)(?: - | ?– ?).*\d[:.]\d\d.*")


class UnclearDateError(ValueError):
    """The day and the month could be either way round."""


@dataclass(frozen=True, slots=True)
class Stamp:
    second: float
    """Since 1970: in UTC if `has_zone`, and otherwise on the file's own clock."""
    has_zone: bool


@lru_cache(1000)
def _fields(cell: str) -> dict[str, str | None] | None:
    text = _RANGE_END.sub("", " ".join(cell.lower().split())) if len(cell) < 100 else ""
    return next((match.groupdict() for form in _FORMS if (match := form.fullmatch(text))), None)


def is_date(cell: str) -> bool:
    """Whether the cell is written as a date. Plain numbers don't count, since ids are numbers too."""
    return not cell.strip().isdigit() and _fields(cell) is not None


def written_minute(cell: str) -> int | None:
    """The time of day beside a date, in minutes."""
    fields = _fields(cell)
    return int(fields["h"]) * 60 + int(fields["min"] or 0) if fields and fields["h"] else None


def is_in_utc(cell: str) -> bool:
    fields = _fields(cell)
    if fields is None:
        return cell.strip().isdigit() and len(cell.strip()) > 8
    return fields["offset"] in ("+00:00", "+00", "+0000") if fields["offset"] else fields["zone"] in ("z", "utc", "gmt")


def minute_as_written(cell: str, date_order: str | None) -> int | None:
    """Since 1970 on the cell's own clock, whatever its offset."""
    fields = _fields(cell)
    stamp = _stamp(fields | {"zone": None, "offset": None}, cell, date_order) if fields else _numeric_stamp(cell)
    return round(stamp.second / 60) if stamp else None


def date_order_shown(cells: Iterable[str]) -> str | None:
    """dmy or mdy once a day above 12 settles it; "either" if only dates like 01/02/2024 were seen."""
    shown = None
    for cell in cells:
        fields = _fields(cell)
        if fields and fields.get("a"):
            first, second = int(str(fields["a"])), int(str(fields["b"]))
            if max(first, second) > 12:
                return "dmy" if first > 12 else "mdy"
            shown = "either"
        elif fields and not shown:
            return None
    return shown


def parse_stamp(cell: str, date_order: str | None) -> Stamp | None:
    if _PLAIN_ISO.fullmatch(cell):
        with suppress(ValueError):
            moment = datetime.fromisoformat(cell)
            return Stamp(moment.replace(tzinfo=moment.tzinfo or UTC).timestamp(), moment.tzinfo is not None)
    fields = _fields(cell)
    return _stamp(fields, cell, date_order) if fields else _numeric_stamp(cell)


def _stamp(fields: dict[str, str | None], cell: str, date_order: str | None) -> Stamp | None:
    try:
        day = _day(fields, date_order)
    except UnclearDateError:
        raise
    except (ValueError, KeyError):
        return _numeric_stamp(cell)
    hour, minute = int(fields["h"] or 0), int(fields["min"] or 0)
    if half := fields.get("half"):
        hour = hour % 12 + 12 * half.startswith("p") if hour <= 12 else 99
    if minute > 59 or hour * 60 + minute > MINUTES_PER_DAY or not 1900 <= day.year <= 2200:
        return None
    minutes = (day.toordinal() - _EPOCH_ORDINAL) * MINUTES_PER_DAY + hour * 60 + minute
    if offset := fields["offset"]:
        digits = offset[1:].replace(":", "")
        hours, rest = (digits, "0") if len(digits) <= 2 else (digits[:-2], digits[-2:])
        if int(hours) > 14:
            return None
        minutes -= (int(hours) * 60 + int(rest)) * (-1 if offset[0] == "-" else 1)
    minutes -= _ZONE_OFFSETS[fields["zone"] or "z"]
    return Stamp(minutes * 60 + float((fields["s"] or "0").replace(",", ".")), bool(offset or fields["zone"]))


def _day(fields: dict[str, str | None], date_order: str | None) -> date:
    year = int(str(fields["y"]))
    year += 0 if year > 99 else 2000 if year < 70 else 1900
    if name := fields.get("name"):
        return date(
            year,
            11 if name.startswith("marras") else 3 if name[:3] == "mar" else _MONTHS[name[:3]],
            int(str(fields["d"])),
        )
    if fields.get("a") is None:
        month, day = int(str(fields["m"])), int(str(fields["d"]))
        return date(year, month, day)
    first, second = int(str(fields["a"])), int(str(fields["b"]))
    if date_order not in ("dmy", "mdy") and first != second:
        raise UnclearDateError
    return date(year, first, second) if date_order == "mdy" else date(year, second, first)


def _numeric_stamp(cell: str) -> Stamp | None:
    """Excel's day numbers, and Unix time in seconds or milliseconds."""
    if not re.fullmatch(r"\d{5,13}([.,]\d+)?", cell.strip()):
        return None
    number = float(cell.replace(",", "."))
    if 30_000 <= number < 80_000:
        return Stamp(round((number - _EXCEL_EPOCH_DAYS) * MINUTES_PER_DAY) * 60, False)
    return next((Stamp(number / per, True) for per in (1, 1000) if 6e8 <= number / per < 4e9), None)


def clock_minutes(cell: str) -> int | None:
    """Minutes after midnight for a cell such as 07:30, or for the start of 07:30-08:00."""
    match = re.fullmatch(r"(\d\d?)[:.]([0-5]\d)(?::00)?(?: ?[-–] ?\d\d?[:.]\d\d)?", cell.strip())
    return int(match[1]) * 60 + int(match[2]) if match else None


@dataclass(frozen=True)
class Placed:
    """Where local times fall in UTC."""

    earlier: Array
    later: Array
    """Differs from `earlier` for a time that the clock shows twice."""
    never: Array
    """The clock skips this time."""


def _distinct(minutes: Array) -> tuple[Array, Array]:
    """As `np.unique` with its inverse. Times repeat from meter to meter, so marking them is faster than sorting."""
    if not len(minutes) or np.ptp(minutes) > 10 * len(minutes):
        return np.unique(minutes, return_inverse=True)
    since_first = minutes - (first := minutes.min())
    is_seen = np.zeros(since_first.max() + 1, bool)
    is_seen[since_first] = True
    seen, places = np.flatnonzero(is_seen), np.empty(len(is_seen), np.intp)
    places[seen] = np.arange(len(seen))
    return first + seen, places[since_first]


def place(local_minutes: Array, timezone: str) -> Placed:
    distinct, inverse = _distinct(local_minutes)
    clock = Clock(timezone)

    def offset_at(utc_minutes: Array) -> Array:
        order = np.argsort(utc_minutes, kind="stable")
        offsets = np.empty_like(utc_minutes)
        offsets[order] = clock.local_minutes(utc_minutes[order]) - utc_minutes[order]
        return offsets

    old, new = (distinct - offset_at(distinct + shift) for shift in (-MINUTES_PER_DAY, MINUTES_PER_DAY))
    old_holds, new_holds = (utc + offset_at(utc) == distinct for utc in (old, new))
    earlier, later = np.where(new_holds & ~old_holds, new, old), np.where(new_holds, new, old)
    return Placed(earlier[inverse], later[inverse], (~old_holds & ~new_holds)[inverse])
