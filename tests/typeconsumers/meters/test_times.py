import numpy as np
import pandas as pd
import pytest

from tariffs import InputError
from tests.helpers import read_all, read_one
from tests.tables import DRAWN, start_of, warnings_of
from typeconsumers.meters.tabular import csv_chunks

HELSINKI = {"timezone": "Europe/Helsinki"}


def days(first, minutes=60, count=3):
    """The starts and ends of some local days' intervals, and their energies."""
    start, end = (pd.Timestamp(day, tz="Europe/Helsinki") for day in pd.date_range(first, periods=count + 1)[[0, -1]])
    edges = pd.date_range(start, end, freq=f"{minutes}min")
    return edges[:-1], edges[1:], np.resize(DRAWN[:7], len(edges) - 1)


def written(write, header, times, kwh, order=1):
    return write(
        "x.csv", "\n".join([header, *[f"{time};{value}" for time, value in zip(times, kwh, strict=True)][::order]])
    )


def assert_reads(path, starts, kwh, **flags):
    block = read_one(path, **flags)
    assert start_of(block) == f"{starts[0].tz_convert('UTC'):%Y-%m-%dT%H:%M:%SZ}"
    assert block.channels["kwh"][0].tolist() == kwh.tolist()


@pytest.mark.parametrize("first", ["2025-01-13", "2025-03-29", "2025-10-25"])
@pytest.mark.parametrize("minutes", [15, 60])
@pytest.mark.parametrize(("form", "order"), [("%d.%m.%Y %H:%M", 1), ("%Y-%m-%dT%H:%M%z", 1), ("%d.%m.%Y %H:%M", -1)])
def test_the_clock_shows_which_end_a_time_marks(write, first, minutes, form, order):
    starts, ends, kwh = days(first, minutes)
    for times in (starts, ends):
        path = written(write, "Aika;kWh", times.strftime(form), kwh, order)
        assert_reads(path, starts, kwh, **HELSINKI)
        assert ("read as the ends" in warnings_of(path, **HELSINKI)) == (times is ends)


@pytest.mark.parametrize("last", [None, -1, 24 * 4 + 2, 8])
def test_starts_that_only_lack_the_first_stay_starts(write, last):
    starts, _, kwh = days("2025-01-13", 15)
    assert_reads(written(write, "Aika;kWh", starts[1:last], kwh[1:last]), starts[1:], kwh[1:last])
    in_utc = starts[1:9].tz_convert("UTC")
    assert_reads(written(write, "Aika;kWh", in_utc, kwh[1:9]), in_utc, kwh[1:9])


def test_in_utc_only_the_minutes_past_the_hour_tell(write):
    starts, ends, kwh = days("2025-01-13", 15)
    assert_reads(written(write, "time;kWh", ends.tz_convert("UTC"), kwh), starts, kwh)
    starts = pd.date_range("2025-01-13 01:00Z", periods=48, freq="h")
    path = written(write, "time;kWh", starts, DRAWN)
    assert_reads(path, starts, DRAWN)
    assert "--timestamps end" in warnings_of(path)


@pytest.mark.parametrize(
    "heading", ["Ende Ablesezeitraum", "Read Date and End Time", "Jakson loppu", "Sluttid", "Lõpp"]
)
def test_a_heading_says_that_times_are_ends_and_beats_the_clock(write, heading):
    starts, ends, kwh = days("2025-01-13")
    assert_reads(written(write, f"{heading};kWh", ends[5:9], kwh[5:9]), starts[5:], kwh[5:9])
    assert_reads(written(write, "Period start;kWh", ends, kwh), ends, kwh)
    assert_reads(written(write, f"{heading};kWh", ends, kwh), ends, kwh, timestamps="start")


def test_midnight_at_the_end_of_its_date(write):
    starts, ends, kwh = days("2025-01-13")
    times = [f"{start:%d.%m.%Y};{end:%H:%M}" for start, end in zip(starts, ends, strict=True)]
    assert_reads(written(write, "Datum;Zeit;kWh", times, kwh), starts, kwh, **HELSINKI)


@pytest.mark.parametrize(
    ("header", "form"),
    [
        ("Until (date);Until (time);From (date);From (time)", "{end:%d/%m/%Y;%H:%M};{start:%d/%m/%Y;%H:%M}"),
        ("Datum;von;bis", "{start:%d.%m.%Y;%H:%M};{end:%H:%M}"),
        ("Start date;Timestamp", "2020-01-01;{start:%Y-%m-%d %H:%M}"),
        ("Updated;Horodatage", "2025-02-01 10:00;{start:%Y-%m-%d %H:%M}"),
        ("Dato;Ciasas", "{start:%Y-%m-%d;%H:%M:%S}"),
    ],
)
def test_the_start_is_found_among_other_times(write, header, form):
    starts, ends, kwh = days("2025-01-13", count=1)
    times = [form.format(start=start, end=end) for start, end in zip(starts, ends, strict=True)]
    assert_reads(written(write, f"{header};kWh", times, kwh), starts, kwh, **HELSINKI)


@pytest.mark.parametrize("first", ["2025-03-29", "2025-10-25"])
@pytest.mark.parametrize(("minutes", "base"), [(60, 1), (60, 0), (15, 1)])
def test_intervals_numbered_through_days_of_23_and_25_hours(write, first, minutes, base):
    starts, _, kwh = days(first, minutes)
    numbers = pd.Series(starts.day).groupby(starts.day).cumcount() + base
    times = [f"{start:%d.%m.%Y};{number}" for start, number in zip(starts, numbers, strict=True)]
    assert_reads(written(write, "Date;Hour;kWh", times, kwh), starts, kwh, **HELSINKI)


@pytest.mark.parametrize("first", ["2025-03-29", "2025-10-25"])
@pytest.mark.parametrize("base", [0, 1])
def test_hour_numbers_that_follow_the_clock(write, first, base):
    starts, _, kwh = days(first)
    times = [f"{start:%d.%m.%Y};{start.hour + base}" for start in starts]
    assert_reads(written(write, "Date;Hour;kWh", times, kwh), starts, kwh, **HELSINKI)


def test_hour_25_counts_though_it_comes_in_a_later_chunk(write, monkeypatch):
    monkeypatch.setattr(csv_chunks, "_CHUNK_BYTES", 300)
    monkeypatch.setattr(csv_chunks, "_LEAST_CHUNK_BYTES_PER_COLUMN", 1)
    starts, _, kwh = days("2025-10-26", count=1)
    assert_reads(
        written(write, "Date;Hour;kWh", [f"26.10.2025;{n}" for n in range(1, 26)], kwh), starts, kwh, **HELSINKI
    )


def test_a_zero_for_the_hour_that_spring_skips(write):
    starts, _, kwh = days("2025-03-30", count=1)
    path = written(write, "Date;Hour;kWh", [f"30.3.2025;{hour}" for hour in range(24)], np.insert(kwh, 3, 0))
    assert_reads(path, starts, kwh, **HELSINKI)


def test_an_hour_that_its_day_lacks_is_refused(write):
    times = [f"13.1.2025;{hour}" for hour in range(1, 26)]
    with pytest.raises(InputError, match=r"x.csv:26: That day has no interval number '25'"):
        read_all(written(write, "Date;Hour;kWh", times, DRAWN[:25]), **HELSINKI)


@pytest.mark.parametrize(("first", "columns"), [("2025-03-29", 24), ("2025-03-29", 25), ("2025-10-25", 25)])
def test_a_row_per_day_with_numbered_hours(write, first, columns):
    starts, _, kwh = days(first)
    rows = [
        [str(day), *map(str, own), *[""] * (columns - len(own))] for day, own in pd.Series(kwh).groupby(starts.date)
    ]
    text = "\n".join(map(";".join, [["Date", *(f"H{hour}" for hour in range(1, columns + 1))], *rows]))
    assert_reads(write("x.csv", text), starts, kwh, unit="kWh", **HELSINKI)
