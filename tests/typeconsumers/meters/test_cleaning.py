import numpy as np
import pandas as pd
import pytest

from tariffs.calendars.clock import utc_text
from tests.helpers import list_text, long_frame, read_all, read_one
from typeconsumers.meters.cleaning.gaps import fill_gaps


def hourly(*values, meter="A"):
    return "".join(f'"{meter}",2024-01-01T{hour:02}:00Z,{value}\n' for hour, value in enumerate(values))


HEADER = "meter_id,timestamp,kwh\n"


def test_duplicates_count_once_and_conflicts_become_gaps(write):
    block = read_one(write("x.csv", HEADER + hourly(1, 2, 3, 4) + hourly(1, 9)))
    np.testing.assert_equal(block.channels["kwh"], [[1, np.nan, 3, 4]])
    assert block.meters[0].findings == {"duplicates": 1, "conflicts": 1}


@pytest.mark.parametrize(
    ("meter", "words"), [("A", "two meters shared the id"), ("6,43007E+17", "Excel rounded its id")]
)
def test_two_series_under_one_id_are_left_out(write, meter, words):
    meters, left_out = read_all(
        write("x.csv", HEADER + hourly(*[1] * 9, meter=meter) + hourly(*[2] * 9, meter=meter) + hourly(1, 1, meter="B"))
    )
    assert list(meters) == ["B"]
    assert words in left_out[meter]


@pytest.mark.parametrize(("choice", "middle"), [("missing", np.nan), ("zero", 0), ("export", 0)])
def test_negative_readings(write, choice, middle):
    block = read_one(write("x.csv", HEADER + hourly(1, -2, 3)), negative=choice)
    np.testing.assert_equal(block.channels["kwh"], [[1, middle, 3]])
    assert block.meters[0].findings == {f"negative_{choice}": 1}
    assert np.sum(block.channels.get("export_kwh", 0)) == 2 * (choice == "export")


def test_daily_readings_are_left_out(write):
    assert "1440 minutes" in read_all(write("x.csv", HEADER + "A,2024-01-01T00:00Z,9\nA,2024-01-02T00:00Z,9\n"))[1]["A"]


def test_runs_of_zeros_can_be_gaps(tmp_path):
    long_frame(np.r_[1, 0, 1, np.zeros(30), 1][None]).to_parquet(tmp_path / "x.parquet")
    assert [read_one(tmp_path / "x.parquet", zeros_missing=flag).meters[0].missing for flag in (False, True)] == [0, 30]


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    ("flags", "hours"),
    [({}, [2, 3, 3, 4]), ({"timestamps": "end"}, [3, 3, 4, 5]), ({"timestamps": "end"}, [3, 4, 4, 5])],
)
def test_the_repeated_autumn_hour_in_every_convention(write, order, flags, hours):
    rows = [f"2024-10-27 0{hour}:00,{kwh}" for kwh, hour in enumerate(hours, 1)]
    block = read_one(write("x.csv", "\n".join(["time,kwh", *rows[::order]])), timezone="Europe/Helsinki", **flags)
    assert (utc_text(block.start_minute), block.channels["kwh"].tolist()) == ("2024-10-26T23:00:00Z", [[1, 2, 3, 4]])


def test_short_gaps_lie_on_a_line_and_long_ones_copy_a_week():
    measured = np.tile(np.arange(168.0) ** 2, 3)
    gappy = measured.copy()
    gappy[[1, 2]], gappy[200:230] = np.nan, np.nan
    filled = fill_gaps("kwh", gappy[None], 60)[0]
    assert filled[1:3].tolist() == [3, 6]
    assert np.array_equal(filled[3:], measured[3:])


def test_a_meter_with_too_little_data_is_left_out_with_the_reason(tariffi, write):
    data = write("x.csv", HEADER + hourly(*[1] * 20) + hourly(1, *[""] * 18, 1, meter="B"))
    command = (
        "bill",
        write("list.yaml", list_text("type: energy, unit: c/kWh, price: 5")),
        "--meters",
        data,
        "--format",
        "json",
    )
    result = tariffi(*command).json
    assert [bill["consumer"] for bill in result["bills"]] == ["A"]
    assert "90 % of its kwh readings are missing" in result["left_out"][0]["reason"]
    assert [bill["estimated_pct"] for bill in tariffi(*command, "--max-missing", "95").json["bills"]] == [0, 90]
    assert tariffi(*command, "--from", "2025-01-01").code == 2


def test_inspect_shows_and_draws_what_was_understood(tariffi, write, tmp_path):
    data = write("x.csv", HEADER + hourly(1, "", 2.5, 0))
    (meter,) = tariffi("meters", "inspect", data, "--format", "json", "--plot", tmp_path / "x.png").json["meters"]
    expected = {
        "meter_id": "A",
        "first": "2024-01-01T00:00:00Z",
        "last": "2024-01-01T03:00:00Z",
        "interval_minutes": 60,
        "readings": 3,
        "missing": 1,
        "energy_kwh": 3.5,
    }
    assert expected.items() <= meter.items()
    assert (tmp_path / "x.png").read_bytes().startswith(b"\x89PNG")
    assert "one row per reading" in tariffi("meters", "inspect", data).out


def by_pandas(path):
    """Each real export's total, read another way."""
    if path.suffix == ".xlsx":
        return pd.to_numeric(pd.read_excel(path).iloc[:, 5], errors="coerce").mean()
    frame = pd.read_csv(
        path,
        sep="," if path.parent.name in ("fmi", "london") else ";",
        encoding="latin-1",
        dtype=str,
        skiprows=1,
        header=None,
    )
    columns = {
        "datahub": [frame.shape[1] - 2],
        "caruna": [1],
        "elhub": [3],
        "fmi": [6],
        "london": list(frame.columns[2:]),
    }[path.parent.name]
    values = frame.drop_duplicates()[columns].apply(
        lambda column: pd.to_numeric(column.str.replace(",", "."), errors="coerce")
    )
    return values.mean().iloc[0] if path.parent.name == "fmi" else values.sum().sum()


def test_every_real_export_loads_with_the_right_total(tariffi, reference):
    paths = sorted((reference / "exports").glob("*/*"))
    assert len(paths) == 14
    for path in paths:
        meters = tariffi("meters", "inspect", path, "--format", "json").json["meters"]
        assert sum(meter["energy_kwh"] or meter["mean_temp_c"] for meter in meters) == pytest.approx(by_pandas(path)), (
            path.name
        )


def test_a_profile_of_estimates_is_billed_for_energy_but_not_for_peaks(tariffi, write):
    rows = "".join(f"a,2018-01-01T{hour:02}:00Z,{hour % 2},estimated from bills\n" for hour in range(24))
    meters = ("--meters", write("hourly.csv", "meter_id,timestamp,kwh,quality\n" + rows), "--format", "json")
    energy = tariffi("bill", write("energy.yaml", list_text("type: energy, unit: EUR/MWh, price: 100")), *meters)
    assert energy.json["bills"][0]["net"] == pytest.approx(1.2)
    demand = tariffi("bill", write("demand.yaml", list_text("type: demand, unit: EUR/kW/month, price: 1")), *meters)
    assert demand.code == 2
    assert "marked as estimates" in demand.err


def test_each_meters_gaps_are_filled_from_its_own_readings():
    nan = np.nan
    gappy = np.array([[1, nan, nan, 7, 8, nan], [nan, nan, 3, nan, 5, 6], [nan] * 6, [2, nan, nan, nan, nan, 4]])
    expected = [[1, 3, 5, 7, 8, 8], [3, 3, 3, 4, 5, 6], [0] * 6, [2, 3, 3, 3, 3, 4]]
    assert fill_gaps("kwh", gappy, 60).tolist() == expected
    assert np.isnan(gappy).sum() == 16
