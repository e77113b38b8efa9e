from datetime import date

import pytest

from regulator.reports.common.holidays_used import holidays_on_models, holidays_used
from regulator.reports.common.language import Language, phrases
from tariffs.calendars.nordic import CALENDARS
from tests.helpers import codes, definitions, list_text, meter_data, price_list
from typeconsumers.building.build import Settings, Sources, build

ENERGY = "type: energy, unit: c/kWh, price: 3"
WORKDAYS = "{work: {days: mon-fri, holidays: exclude}}"
DECEMBER = date(2025, 12, 1), date(2026, 1, 1)


def december(holidays, language="en"):
    (used,) = holidays_used([price_list(ENERGY, periods=WORKDAYS, holidays=holidays)], *DECEMBER)
    return used.text(Language(language)).replace("\u00a0", " ")


def test_the_days_are_named_with_their_source():
    assert december("{country: SE, add: [12-23], remove: [Christmas Day, 12-26]}") == (
        "list.yaml: holidays from 1 December 2025 to 31 December 2025 (SE, Tariffi's own calendar, with the list's "
        "exceptions): 23 Dec added by the list; 24 Dec Christmas Eve; 31 Dec New Year's Eve."
    )
    assert "6.12. itsenäisyyspäivä; 24.12. jouluaatto" in december("FI", "fi")
    assert "(DE, from the package holidays 0." in december("DE")
    assert december("none").endswith("(no country's calendar): none.")


def test_lists_are_grouped_and_those_without_such_periods_left_out(home_models):
    lists = [price_list(ENERGY, periods=WORKDAYS, holidays=country) for country in ("NO", "FI", "NO")]
    found = [one.to_dict() for one in holidays_on_models([*lists, price_list(ENERGY, holidays="DK")], home_models)]
    assert [(one["country"], len(one["price_lists"])) for one in found] == [("NO", 2), ("FI", 1)]
    assert found[0]["days"][1] == {"date": "2018-03-29", "names": ["Maundy Thursday"]}


@pytest.mark.parametrize("code", ["en", "fi", "sv"])
def test_every_nordic_day_has_a_name(code):
    assert {f"holiday.{one.name}" for days in CALENDARS.values() for one in days} <= set(phrases(code))


@pytest.mark.parametrize(
    ("head", "advice"),
    [
        ({"timezone": "Europe/Stockholm"}, "'holidays: SE'"),
        ({"timezone": "Europe/Oslo", "holidays": "{add: [12-24]}"}, "'country: NO'"),
        ({"timezone": "Europe/Stockholm", "holidays": "FI"}, None),
        ({"timezone": "Europe/Stockholm", "periods": "{day: {hours: 7-22}}"}, None),
        ({"timezone": "Europe/Mariehamn"}, None),
        ({"timezone": None}, None),
    ],
)
def test_a_foreign_list_is_warned_of_finlands_holidays_if_they_matter(head, advice):
    loaded = price_list(ENERGY, **{"periods": WORKDAYS} | head)
    assert loaded.holidays.country == "FI"
    assert [advice in item.text for item in loaded.notices] == [True] * bool(advice)


def test_a_types_file_is_warned_too(homes_kwh, rough_fits):
    types = definitions(head="timezone: Etc/UTC")
    built = build(meter_data(homes_kwh[:10]), Sources(types), Settings(panel_size=0))
    assert "default_holidays" in codes(built)


def test_validate_shows_the_days_of_the_first_twelve_months(tariffi, write):
    path = write("list.yaml", list_text(ENERGY, periods=WORKDAYS, holidays="DK", valid_from="2023-05-01"))
    (used,) = tariffi("validate", path, "--format", "json").json["holidays"]
    dates = [day["date"] for day in used["days"]]
    assert (dates[0], dates[-1], used["source"]) == ("2023-05-05", "2024-04-01", "tariffi")
    assert " ".join(dates) in tariffi("validate", path, "--format", "csv").out
    assert "5 May 2023 Great Prayer Day" in tariffi("validate", path).out
