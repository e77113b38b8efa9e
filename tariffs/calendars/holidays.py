"""Public holidays, and a tariff's own exceptions to them."""

from collections.abc import Iterable, Mapping
from datetime import date
from functools import cache, lru_cache
from typing import Annotated, Any

import numpy as np
from pydantic import AfterValidator, BeforeValidator, PlainValidator

from tariffs.calendars import nordic
from tariffs.calendars.clock import month_day_of
from tariffs.calendars.rules import PeriodRule
from tariffs.calendars.zones import FINNISH_ZONES, country_of
from tariffs.support.arrays import Array
from tariffs.support.messages import message
from tariffs.support.problems import InputError, Notice, notice
from tariffs.values import spellings
from tariffs.yamlio.documents import Fault, Section
from tariffs.yamlio.fields import as_list, text_schema, written_as


@cache
def known_country(code: str) -> str:
    if code.lower() == "none":
        return "none"
    if nordic.calendar_key(code.upper()) or (not nordic.is_nordic(code.upper()) and _is_in_package(code.upper())):
        return code.upper()
    text = "No holidays are known for '{code}'. Write a country code such as FI or GB-ENG, or none."
    raise ValueError(message(text, code=code))


def _is_in_package(code: str) -> bool:
    import holidays

    country, _, region = code.partition("-")
    if len(country) not in (2, 3):
        return False
    try:
        holidays.country_holidays(country, subdiv=region or None)
    except NotImplementedError:
        return False
    return True


def _holiday(value: Any) -> date | int | str:
    """One date, a day of every year as month * 100 + day, or a holiday's English name."""
    if isinstance(value, str) and value[:1].isalpha():
        return value
    return spellings.parse_month_day(value) if len(str(value)) <= 6 else spellings.parse_date(value)


def _as_typed(days: tuple[date | int | str, ...]) -> list[str]:
    return [spellings.month_day_text(day) if isinstance(day, int) else str(day) for day in days]


HolidayList = Annotated[
    tuple[Annotated[date | int | str, PlainValidator(_holiday)], ...],
    BeforeValidator(as_list),
    written_as(_as_typed),
    text_schema("12-24", "2025-05-02", or_list=True),
]


class HolidayRules(Section):
    """A country's public holidays, with the tariff's own exceptions."""

    country: Annotated[str, AfterValidator(known_country)] = "FI"
    add: HolidayList = ()
    """Dates (2025-05-02) or days of every year (12-24)."""
    remove: HolidayList = ()
    """Dates, days of every year, or English names (Midsummer Eve)."""

    def as_typed(self) -> dict[str, Any]:
        return {"country": self.country, "add": _as_typed(self.add), "remove": _as_typed(self.remove)}

    @classmethod
    def conflicts(cls, given: dict[str, Any]) -> Iterable[Fault]:
        for day in as_list(given.get("add", [])):
            if isinstance(day, str) and day[:1].isalpha():
                yield ("add",), message("'{day}' is not a date. Write 2025-05-02, or 12-24 for every year.", day=day)


def holidays_of(country: str) -> HolidayRules:
    try:
        return HolidayRules(country=known_country(country))
    except ValueError as error:
        raise InputError(str(error)) from None


Holidays = Annotated[
    HolidayRules,
    BeforeValidator(
        lambda value: {"country": value} if isinstance(value, str) else value, json_schema_input_type=str | HolidayRules
    ),
]


@lru_cache(maxsize=256)
def public_holidays(country: str, year: int) -> dict[date, list[str]]:
    """Each holiday's English names."""
    if country == "none":
        return {}
    if key := nordic.calendar_key(country):
        return nordic.nordic_holidays(key, year)
    import holidays

    code, _, region = country.partition("-")
    days = holidays.country_holidays(code, subdiv=region or None, years=year, language="en_US")
    # Some calendars list every Sunday, which no tariff means by a holiday.
    named = {day: [name for name in days.get_list(day) if name != "Sunday"] for day in days}
    return {day: names for day, names in named.items() if names}


def package_behind(country: str) -> str | None:
    """The package that has the country's days, with its version. None where Tariffi has them itself."""
    if country == "none" or nordic.calendar_key(country):
        return None
    from importlib.metadata import version

    return f"holidays {version('holidays')}"


def removable_names(country: str, year: int) -> list[str]:
    """What `remove` accepts in a list of that year."""
    if not (key := nordic.calendar_key(country)):
        return sorted({name for names in public_holidays(country, year).values() for name in names})
    names = sorted(holiday.name for holiday in nordic.CALENDARS[key])
    return [
        *names,
        *(other for other, name in nordic.OTHER_NAMES.items() if name in names),
        *nordic.NOT_COUNTED.get(key, ()),
    ]


def _kept_by_name(rules: HolidayRules, days: Array) -> dict[date, list[str]]:
    """The country's holidays in the years of the days, but for those whose every name is removed."""
    removed = {name.lower() for name in rules.remove if isinstance(name, str)}
    if nordic.calendar_key(rules.country):
        removed |= {name.lower() for other, name in nordic.OTHER_NAMES.items() if other.lower() in removed}
    return {
        day: kept
        for year in range(days.min().item().year, days.max().item().year + 1)
        for day, names in public_holidays(rules.country, year).items()
        if (kept := [name for name in names if name.lower() not in removed])
    }


def is_holiday(rules: HolidayRules, days: Array) -> Array:
    public = tuple(_kept_by_name(rules, days))
    return (_among(days, public) & ~_among(days, rules.remove)) | _among(days, rules.add)


def holidays_between(rules: HolidayRules, first_day: date, end_day: date) -> dict[date, list[str]]:
    """The days that count, in order and without `end_day`, with their names. One that the tariff adds has none."""
    days = np.arange(np.datetime64(first_day), np.datetime64(end_day))
    if not days.size:
        return {}
    names = _kept_by_name(rules, days)
    return {day: names.get(day, []) for day in days[is_holiday(rules, days)].tolist()}


def depend_on_holidays(periods: Mapping[str, Iterable[PeriodRule]]) -> bool:
    return any(rule.holidays != "include" for rules in periods.values() for rule in rules)


def unasked_finnish_holidays(rules: HolidayRules, timezone: str, place: str) -> list[Notice]:
    """A warning if a document on a foreign clock has Finland's holidays only because it names no country."""
    if timezone in FINNISH_ZONES or "country" in rules.model_fields_set:
        return []
    text = (
        "{place}: the time zone is {zone}, but no country is given under 'holidays', so Finland's holidays are used. "
        "Name the country, such as '{example}'."
    )
    key = "country" if rules.model_fields_set else "holidays"
    example = f"{key}: {country_of(timezone) or 'FI'}"
    return [notice("default_holidays", text, place=place, zone=timezone, example=example)]


def _among(days: Array, listed: tuple[date | int | str, ...]) -> Array:
    dates = np.array([day for day in listed if isinstance(day, date)], "datetime64[D]")
    return np.isin(days, dates) | np.isin(month_day_of(days), [day for day in listed if isinstance(day, int)])
