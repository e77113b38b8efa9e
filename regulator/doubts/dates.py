"""Dates that are far off, or that something else about the list contradicts."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date
from pathlib import Path

from regulator.doubts.doubt import Doubt, is_finnish, place
from regulator.doubts.pairs import Pair
from tariffs.pricelist.schema import PriceList
from tariffs.support.problems import Notice, notice
from tariffs.taxes import TaxTable

_FAR_DAYS = 5 * 366
_NEAR_DAYS = 14
_FIRST_YEAR = 1995
_YEAR = r"(?:19|20)\d\d"
_DATES = (
    re.compile(rf"(?<!\d)(?P<year>{_YEAR})[-_](?P<month>\d\d)[-_](?P<day>\d\d)(?!\d)"),
    re.compile(rf"(?<!\d)(?P<day>\d\d?)\.(?P<month>\d\d?)\.(?P<year>{_YEAR})(?!\d)"),
)
_LIST_OF_YEAR = re.compile(rf"(?:price.?list|prices|hinnasto|hinnat)[ _-](?:of |for )?({_YEAR})(?!\d)", re.IGNORECASE)
_OLD_WORDS = {"old", "previous", "before", "current", "vanha", "edellinen", "nykyinen"}
_NEW_WORDS = {"new", "next", "after", "draft", "uusi", "luonnos"}


def _dates_in(text: str) -> list[date]:
    found = []
    for match in (match for pattern in _DATES for match in pattern.finditer(text)):
        with suppress(ValueError):
            found.append(date(**{part: int(number) for part, number in match.groupdict().items()}))
    return found


def _is_of_year(start: date, years: Sequence[str]) -> bool:
    """A list of the last quarter may go by the coming year."""
    return str(start.year) in years or (start.month >= 10 and str(start.year + 1) in years)


def _file_name(price_list: PriceList) -> str:
    """The name of a workbook of several lists says nothing of any one of them."""
    return "" if price_list.origin.label else price_list.origin.file_name


def name_agrees(price_list: PriceList) -> bool | None:
    """None if the file's name has no date or year."""
    name = _file_name(price_list)
    if dates := _dates_in(name):
        return price_list.valid_from in dates
    years = re.findall(rf"(?<!\d){_YEAR}(?!\d)", name)
    return _is_of_year(price_list.valid_from, years) if years else None


def _contrary_source(price_list: PriceList) -> str | None:
    """A source has other dates too, such as when it was read, so only one that looks mistyped counts."""
    source, start = price_list.source or "", price_list.valid_from
    if not is_finnish(price_list):
        # Imported histories cite the page of the latest prices for every list.
        source = re.sub(r"https?://\S+", "", source)
    if start in (dates := _dates_in(source)):
        return None
    for day in dates:
        if (day.month, day.day) == (start.month, start.day) or (day.year, day.day, day.month) == start.timetuple()[:3]:
            return str(day)
    years = _LIST_OF_YEAR.findall(source)
    return years[0] if years and not _is_of_year(start, years) else None


def _own_notice(price_list: PriceList, others: Sequence[PriceList], taxes: TaxTable) -> Notice | None:
    start = price_list.valid_from
    values = {"place": place(price_list, ("valid_from",)), "date": start}
    if name_agrees(price_list) is False:
        text = "{place}: the list starts on {date}, but the file's name says otherwise. Correct one of them."
        return notice("doubt_name_date", text, **values)
    copies = (other for other in others if other is not price_list and other.source == price_list.source)
    if (said := _contrary_source(price_list)) and next(copies, None) is None:
        text = "{place}: the list starts on {date}, but its 'source' says {said}. Correct one of them."
        return notice("doubt_source_date", text, said=said, **values)
    if start.year < _FIRST_YEAR or (start - taxes.checked_until).days > _FAR_DAYS:
        return notice("doubt_far_date", "{place}: {date} is far away. Check the year.", **values)
    if start.month == 1 and 1 < start.day <= 12 and not _dates_in(_file_name(price_list)):
        text = "{place}: the list starts on {date}. Were the day and the month swapped, for {mended}?"
        return notice("doubt_day_month", text, mended=date(start.year, start.day, 1), **values)
    return None


def odd_dates(price_list: PriceList, others: Sequence[PriceList], taxes: TaxTable) -> Iterator[Doubt]:
    if found := _own_notice(price_list, others, taxes):
        yield Doubt(found, price_list)
        return
    far = {
        ("products", key, "charges", name): day
        for key, product in price_list.products.items()
        for name, charge in product.charges.items()
        for day in (charge.validity.first_day, charge.validity.last_day)
        if day and (day - price_list.valid_from).days > _FAR_DAYS
    }
    if far:
        text = "{place}: {date} is far away. Check the year."
        found = notice("doubt_far_date", text, place=place(price_list, *far), date=next(iter(far.values())))
        yield Doubt(found, price_list, frozenset(path[1] for path in far))


def _words(price_list: PriceList) -> set[str]:
    return set(re.findall("[a-zåäö]+", Path(_file_name(price_list)).stem.lower()))


def odd_order(pair: Pair) -> Iterator[Doubt]:
    old, new = pair.old, pair.new
    days = (new.valid_from - old.valid_from).days
    values = {
        "place": place(new, ("valid_from",)),
        "date": new.valid_from,
        "other": place(old, ("valid_from",)),
        "other_date": old.valid_from,
    }
    if _words(old) - _words(new) & _NEW_WORDS and _words(new) - _words(old) & _OLD_WORDS:
        text = "{other}: by its name this is the newer list, but its date, {other_date}, is before {date} in {place}. "
        yield Doubt(notice("doubt_order", text + "Check the years.", **values), old)
    elif pair.is_merger or (name_agrees(old) and name_agrees(new)):
        return
    elif days > _FAR_DAYS:
        text = "{place}: the list starts on {date}, over five years after {other}. "
        yield Doubt(notice("doubt_gap", text + "Check the years, or add the lists between.", **values), new)
    elif days < _NEAR_DAYS:
        text = "{place}: the list starts on {date}, only days after {other}. Check both dates."
        yield Doubt(notice("doubt_near", text, **values), new)
