from dataclasses import replace
from datetime import date

import numpy as np
import pytest

import tariffs
import typeconsumers
from tariffs.calendars.calendar import year_calendar
from tests.helpers import HOURS, START, price_list
from typeconsumers.building.anchoring import anchor_tables
from typeconsumers.building.probing import ProbeWindow, _Take, probe
from typeconsumers.building.years import MemberYears

POWER = "type: demand, unit: EUR/kW/month, price: 1"


@pytest.mark.parametrize(("factor", "use"), [(None, "period: late"), (0.5, "weights: {late: 0.5}")])
@pytest.mark.parametrize("is_one_per_day", [False, True])
def test_a_probe_is_the_peak_that_a_list_would_bill(factor, use, is_one_per_day):
    kwh = np.random.default_rng(0).random((17, 35_040)) ** 8
    takes = (_Take(is_one_per_day, 3, True, None), _Take(is_one_per_day, 4, False, np.arange(12)))
    window = ProbeWindow((np.arange(24) - 20) % 24 < 6, 5, factor, takes)
    found = probe([window], kwh, year_calendar("UTC", date(2018, 1, 1), 15))
    rule = f"interval: 15min, {use}" + ", one_per: day" * is_one_per_day
    listed = price_list(
        f"{POWER}, peak: {{{rule}, highest: 3}}",
        f"{POWER}, peak: {{{rule}, highest: 4, take: lowest, over: year}}",
        periods="{late: {hours: 20-2, days: mon-fri}}",
    )
    monthly, annual = tariffs.bill(listed, tariffs.Loads(kwh, START, "15min")).lines
    assert pytest.approx(monthly.monthly_amount, rel=1e-6) == found["month"][:, 0].T
    assert found["season"][0, 0] == pytest.approx(annual.monthly_amount[:, 0], rel=1e-6)


def test_probes_make_up_for_a_panel_whose_nights_are_too_low(home_models, homes_kwh):
    kwh = homes_kwh * np.where(HOURS % 24 < 8, 1.2, 1)
    members = MemberYears(tuple(map(str, range(40))), "UTC", date(2018, 1, 1), 60, {"kwh": kwh})
    tables = {name: table for name, table in home_models.tables["home"].items() if not name.startswith("anchors")}
    models = replace(home_models, tables={"home": tables | anchor_tables(home_models.types["home"], {}, [members], 0)})
    for hours in ("1-7", "12-20"):
        listed = price_list(f"{POWER}, peak: {{period: p}}", periods=f"{{p: {{hours: {hours}}}}}")
        own = tariffs.bill(listed, tariffs.Loads(kwh, START)).net.mean()
        assert typeconsumers.expected_bills(listed, models).total["home"] == pytest.approx(own, rel=0.06)
