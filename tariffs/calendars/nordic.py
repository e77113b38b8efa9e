"""The Nordic holidays as network tariffs count them. They are pinned here, so that no upgrade changes a bill.

The rules are those in force since 1992, and earlier years get them too. The acts are cited at second hand.
"""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import MAXYEAR, MINYEAR, date, timedelta

from dateutil.easter import easter

_MONDAY, _THURSDAY, _FRIDAY, _SATURDAY = 0, 3, 4, 5


@dataclass(frozen=True)
class Holiday:
    name: str
    day_in: Callable[[int], date]
    first_year: int = MINYEAR
    last_year: int = MAXYEAR


def _fixed(name: str, month: int, day: int, **years: int) -> Holiday:
    return Holiday(name, lambda year: date(year, month, day), **years)


def _after_easter(name: str, days: int, **years: int) -> Holiday:
    return Holiday(name, lambda year: easter(year) + timedelta(days), **years)


def _first(name: str, weekday: int, month: int, day: int) -> Holiday:
    """The first such weekday on or after the date."""

    def day_in(year: int) -> date:
        earliest = date(year, month, day)
        return earliest + timedelta((weekday - earliest.weekday()) % 7)

    return Holiday(name, day_in)


_EVERYWHERE = (
    _fixed("New Year's Day", 1, 1),
    _after_easter("Good Friday", -2),
    _after_easter("Easter Sunday", 0),
    _after_easter("Easter Monday", 1),
    _after_easter("Ascension Day", 39),
    _after_easter("Pentecost", 49),
    _fixed("Christmas Day", 12, 25),
    _fixed("Second Day of Christmas", 12, 26),
)
_IN_THE_EAST = (
    *_EVERYWHERE,
    _fixed("Epiphany", 1, 6),
    _fixed("May Day", 5, 1),
    _first("Midsummer Eve", _FRIDAY, 6, 19),
    _first("Midsummer Day", _SATURDAY, 6, 20),
    _first("All Saints' Day", _SATURDAY, 10, 31),
    _fixed("Christmas Eve", 12, 24),
)
_IN_THE_WEST = (*_EVERYWHERE, _after_easter("Maundy Thursday", -3), _after_easter("Pentecost Monday", 50))
_FINLAND = (*_IN_THE_EAST, _fixed("Independence Day", 12, 6))

CALENDARS = {
    # The church's holidays, May Day and Independence Day; and the two eves, which are bank holidays.
    "FI": _FINLAND,
    "AX": (*_FINLAND, _fixed("Åland's Autonomy Day", 6, 9, first_year=1993)),
    # Act 1989:253. The three eves are not in it, but the operators that list their days leave them out of the
    # weekdays: SEOM all three (seom.se/elnat/villkor/natavgift, prices of 2019), and Falkenberg Energi the two
    # that fall in its season (falkenberg-energi.se/elnat/effektavgifter).
    "SE": (
        *_IN_THE_EAST,
        _after_easter("Pentecost Monday", 50, last_year=2004),
        _fixed("National Day", 6, 6, first_year=2005),
        _fixed("New Year's Eve", 12, 31),
    ),
    # The church's holidays, and the Act of 26 April 1947 on 1 and 17 May. Fri nettleie takes the eves for workdays.
    "NO": (*_IN_THE_WEST, _fixed("Labor Day", 5, 1), _fixed("Constitution Day", 5, 17)),
    # Act 214 of 6 March 2023 ended Great Prayer Day.
    "DK": (*_IN_THE_WEST, _after_easter("Great Prayer Day", 26, last_year=2023)),
    # Act 88/1971. Christmas Eve and New Year's Eve are days off only from 13:00, so they don't count.
    "IS": (
        *_IN_THE_WEST,
        _first("First Day of Summer", _THURSDAY, 4, 19),
        _fixed("Labor Day", 5, 1),
        _fixed("National Day", 6, 17),
        _first("Commerce Day", _MONDAY, 8, 1),
    ),
}

_NORWAYS_COUNTIES = (3, 11, 15, 18, 21, 22, 30, 31, 32, 33, 34, 38, 39, 40, 42, 46, 50, 54, 55, 56)
_COUNTRIES = {"FIN": "FI", "ALA": "AX", "SWE": "SE", "NOR": "NO", "SJ": "NO", "SJM": "NO", "DNK": "DK", "ISL": "IS"}
_REGIONS = {
    "FI": {f"{number:02}": "AX" if number == 1 else "FI" for number in range(1, 20)},
    "NO": {f"{number:02}": "NO" for number in _NORWAYS_COUNTIES},
}

OTHER_NAMES = {"Whit Sunday": "Pentecost", "Whit Monday": "Pentecost Monday", "National Day of Sweden": "National Day"}
"""What versions of the package `holidays` have called the days, and lists may therefore call them."""
NOT_COUNTED = {"IS": ("Christmas Eve", "New Year's Eve"), "SE": ("Feast of the Annunciation",)}
"""Days that some versions of it counted. A list may still remove them."""


def is_nordic(code: str) -> bool:
    country = code.partition("-")[0]
    return country in CALENDARS or country in _COUNTRIES


def calendar_key(code: str) -> str | None:
    """The key in `CALENDARS` for an ISO code of a country or a region, such as SWE or FI-01."""
    country, _, region = code.partition("-")
    country = _COUNTRIES.get(country, country)
    if region:
        return _REGIONS.get(country, {}).get(region)
    return country if country in CALENDARS else None


def nordic_holidays(key: str, year: int) -> dict[date, list[str]]:
    named: dict[date, list[str]] = {}
    for holiday in CALENDARS[key]:
        if holiday.first_year <= year <= holiday.last_year:
            named.setdefault(holiday.day_in(year), []).append(holiday.name)
    return named
