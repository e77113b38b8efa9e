import sys
import zoneinfo
from datetime import date, datetime
from importlib import resources
from importlib.metadata import version

import numpy as np
import pytest
import tzdata

from tariffs.calendars.holidays import HolidayRules, holidays_between, known_country, package_behind, public_holidays
from tariffs.calendars.zones import country_of, zone_data
from tests.helpers import net


def days(year, country, **exceptions):
    rules = HolidayRules.model_validate({"country": country, **exceptions})
    return " ".join(f"{day:%m-%d}" for day in holidays_between(rules, date(year, 1, 1), date(year + 1, 1, 1)))


@pytest.fixture
def without_the_package(monkeypatch):
    monkeypatch.setitem(sys.modules, "holidays", None)
    known_country.cache_clear()
    public_holidays.cache_clear()


# Written out from Easter Sunday (11 April 2004, 27 March 2005, 9 April 2023, 31 March 2024, 20 April 2025 and
# 5 April 2026) and from the weekdays. 2025 and 2026 have All Saints' Day on either side of the month's end.
@pytest.mark.parametrize(
    ("country", "year", "expected"),
    [
        ("FI", 2025, "01-01 01-06 04-18 04-20 04-21 05-01 05-29 06-08 06-20 06-21 11-01 12-06 12-24 12-25 12-26"),
        ("FI", 2026, "01-01 01-06 04-03 04-05 04-06 05-01 05-14 05-24 06-19 06-20 10-31 12-06 12-24 12-25 12-26"),
        ("AX", 2024, "01-01 01-06 03-29 03-31 04-01 05-01 05-09 05-19 06-09 06-21 06-22 11-02 12-06 12-24 12-25 12-26"),
        ("SE", 2004, "01-01 01-06 04-09 04-11 04-12 05-01 05-20 05-30 05-31 06-25 06-26 11-06 12-24 12-25 12-26 12-31"),
        ("SE", 2005, "01-01 01-06 03-25 03-27 03-28 05-01 05-05 05-15 06-06 06-24 06-25 11-05 12-24 12-25 12-26 12-31"),
        ("SE", 2025, "01-01 01-06 04-18 04-20 04-21 05-01 05-29 06-06 06-08 06-20 06-21 11-01 12-24 12-25 12-26 12-31"),
        ("NO", 2026, "01-01 04-02 04-03 04-05 04-06 05-01 05-14 05-17 05-24 05-25 12-25 12-26"),
        ("DK", 2023, "01-01 04-06 04-07 04-09 04-10 05-05 05-18 05-28 05-29 12-25 12-26"),
        ("DK", 2024, "01-01 03-28 03-29 03-31 04-01 05-09 05-19 05-20 12-25 12-26"),
        ("IS", 2024, "01-01 03-28 03-29 03-31 04-01 04-25 05-01 05-09 05-19 05-20 06-17 08-05 12-25 12-26"),
    ],
)
def test_nordic_days_need_no_package(without_the_package, country, year, expected):
    assert days(year, country) == expected
    assert package_behind(country) is None


@pytest.mark.parametrize("country", ["FI", "SE", "NO", "DK", "IS"])
def test_the_package_agrees_on_all_but_the_eves(country):
    import holidays

    years = range(1992, 2061)
    theirs = holidays.country_holidays(country, years=years, language="en_US")
    named = {day: set(theirs.get_list(day)) - {"Sunday"} for day in theirs}
    ours = {day: set(names) for year in years for day, names in public_holidays(country, year).items()}

    def settled(found):
        return {day for day, names in found.items() if any(not name.endswith(" Eve") for name in names)}

    assert settled(ours) == settled(named)


@pytest.mark.parametrize(
    ("code", "same_as"), [("fin", "FI"), ("FI-18", "FI"), ("FI-01", "AX"), ("SWE", "SE"), ("NO-03", "NO"), ("SJ", "NO")]
)
def test_other_codes_of_nordic_places(without_the_package, code, same_as):
    assert days(2025, code) == days(2025, same_as)


@pytest.mark.parametrize("code", ["FI-20", "SE-AB", "XX", "Finland"])
def test_unknown_places_are_refused(code):
    with pytest.raises(ValueError, match="No holidays are known"):
        known_country(code)


@pytest.mark.parametrize(
    ("country", "name", "gone"),
    [
        ("FI", "Whit Sunday", ["06-08"]),
        ("NO", "whit monday", ["06-09"]),
        ("NO", "Pentecost Monday", ["06-09"]),
        ("SE", "National Day of Sweden", ["06-06"]),
        ("SE", "New Year's Eve", ["12-31"]),
        ("IS", "Christmas Eve", []),
    ],
)
def test_a_day_is_removed_by_any_name_that_it_has_had(country, name, gone):
    assert sorted(set(days(2025, country).split()) - set(days(2025, country, remove=[name]).split())) == gone


def test_a_day_with_two_names_stays_until_both_are_removed():
    assert "05-01" in days(2008, "FI", remove=["May Day"])
    assert "05-01" not in days(2008, "FI", remove=["May Day", "Ascension Day"])


@pytest.mark.parametrize(("holidays", "amount"), [("SE", 200), ("{country: SE, remove: [12-24, 12-31]}", 1000)])
@pytest.mark.parametrize("eve", [24, 31])
def test_a_peak_on_a_swedish_eve_is_not_billed(holidays, amount, eve):
    kwh = np.full(744, 2.0)
    kwh[(eve - 1) * 24 + 15] = 10
    billed = net(
        kwh,
        "type: demand, peak: {period: high}, unit: SEK/kW/month, price: 100",
        start="2025-12-01T00:00+01:00",
        currency="SEK",
        timezone="Europe/Stockholm",
        holidays=holidays,
        periods="{high: {days: mon-fri, hours: 6-22, holidays: exclude}}",
    )
    assert billed == pytest.approx(amount)


def test_other_countries_name_their_package():
    assert package_behind("GB-ENG") == f"holidays {version('holidays')}"


def test_a_zone_has_a_country_unless_it_is_an_offset():
    assert [country_of(zone) for zone in ("Europe/Oslo", "America/Chicago", "UTC")] == ["NO", "US", None]


@pytest.mark.parametrize(
    ("name", "content", "release"),
    [("tzdata.zi", "# version 2019c\n# more\n", "2019c"), ("+VERSION", "2023d\n", "2023d"), ("tzdata.zi", "R x", "?")],
)
def test_the_zone_data_named_is_what_zoneinfo_reads(write, name, content, release):
    # A system whose Helsinki has Tokyo's rules, so that it shows which data was read.
    write("zones/Europe/Helsinki", resources.files("tzdata").joinpath("zoneinfo/Asia/Tokyo").read_bytes())
    folder = write(f"zones/{name}", content).parent
    before = zoneinfo.TZPATH
    zoneinfo.reset_tzpath([str(folder)])
    try:
        assert zoneinfo.ZoneInfo.no_cache("Europe/Helsinki").tzname(datetime(2025, 1, 1)) == "JST"
        assert zone_data("Europe/Helsinki") == f"IANA tz {release} ({folder})"
        assert zone_data("Europe/Oslo") == f"IANA tz {tzdata.IANA_VERSION} (tzdata {tzdata.__version__})"
    finally:
        zoneinfo.reset_tzpath(before)
