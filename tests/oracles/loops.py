"""Seeded random readings as a plain list, for working out a rule one reading at a time."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np

import tariffs
from tests.helpers import price_list

HEAD = {
    "timezone": "Europe/Helsinki",
    "holidays": "none",
    "periods": '{day: {hours: "07:00-22:00"}, night: {not: day}, march: {months: 3}}',
}


@dataclass
class Reading:
    utc: datetime
    local: datetime
    kwh: float
    kvarh: float
    """Negative when fed in."""


@dataclass
class Power:
    """Over one clock-aligned span."""

    local: datetime
    kw: float
    kvar: float
    fed_in_kvar: float

    @property
    def is_day(self):
        return 7 <= self.local.hour < 22

    @property
    def monday(self):
        return self.local.date() - timedelta(days=self.local.weekday())


class Sample:
    """February to April 2018 in Helsinki by the quarter-hour, over the change to summer time."""

    def __init__(self, seed):
        start, rng = datetime(2018, 1, 31, 22, tzinfo=UTC), np.random.default_rng(seed)
        count = 89 * 96 - 4
        kwh, kvarh = rng.gamma(2, 0.5, count), rng.normal(0.3, 0.6, count)
        self.loads = tariffs.Loads(kwh, start, "15min", kvarh=kvarh)
        times = [start + timedelta(minutes=15 * number) for number in range(count)]
        zone = ZoneInfo(HEAD["timezone"])
        self.readings = [Reading(t, t.astimezone(zone), p, q) for t, p, q in zip(times, kwh, kvarh, strict=True)]
        self.months = grouped(self.readings, lambda one: one.local.month)

    def bills(self, *charges, parameters=None, **options):
        prices = price_list(*charges, parameters=", ".join(parameters or ()), **HEAD)
        return tariffs.bill(prices, self.loads, parameters=parameters, **options)

    def monthly(self, charge, **options):
        return self.bills(charge, **options).lines[0].monthly_amount[0].tolist()


def grouped(items, key):
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return list(groups.values())


def spans(readings, minutes):
    found = []
    for own in grouped(readings, lambda one: one.utc.timestamp() // (60 * minutes)):
        drawn, fed_in = (sum(max(sign * one.kvarh, 0) for one in own) * 60 / minutes for sign in (1, -1))
        found.append(Power(own[0].local, sum(one.kwh for one in own) * 60 / minutes, drawn, fed_in))
    return found
