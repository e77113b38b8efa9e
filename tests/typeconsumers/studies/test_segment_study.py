import json
from dataclasses import replace
from datetime import date
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
from scipy.spatial.distance import cdist

from regulator.reports.common.language import Language
from regulator.reports.segments.report import segment_report
from tariffs.support.problems import InputError
from tests.helpers import codes, households, list_text, long_frame, meter_data
from typeconsumers.meters.reader import MeterData
from typeconsumers.studies.segmentation import Settings, load_dictionary, segment

SAMPLE = Path(__file__).parents[2] / "formats" / "1" / "dictionary.csv"
SHAPES = load_dictionary(SAMPLE).shapes
EVENING, DUAL, NIGHT, FLAT = range(4)
UTC = Settings("UTC")
SMALL = replace(UTC, shapes=30, learn_days=400)


def homes(*weeks, day_kwh=10.0):
    """Four weeks from a Monday for each home, repeating its run of shapes."""
    return np.array([SHAPES[np.resize(run, 28)].ravel() for run in weeks]) * np.reshape(day_kwh, (-1, 1))


def encoded(kwh, settings=UTC, groups=None, **layout):
    return segment(meter_data(kwh, **layout), settings, dictionary=SAMPLE, groups=groups)


@pytest.fixture(scope="module")
def simulated_kwh():
    return households(20, seed=3)[:, : 56 * 24]


def test_the_nine_classes():
    runs = [[EVENING], [EVENING, DUAL], [EVENING, DUAL, NIGHT, FLAT]]
    usage, variability = np.repeat([0, 1, 1, 2], 4), np.tile([0, 1, 1, 2], 4)
    result = encoded(homes(*(runs[n] for n in variability), day_kwh=np.array([5, 10, 20])[usage]))
    names = np.array(["light", "moderate", "heavy"])[usage], np.array(["stable", "moderate", "variable"])[variability]
    assert result.households["class"].tolist() == list(map("_".join, zip(*names, strict=True)))
    assert result.households["entropy_bits"].tolist() == variability.tolist()
    assert result.households["usage_quantile_pct"].tolist() == pytest.approx(np.array([12.5, 50, 87.5])[usage], abs=0.1)
    assert result.classes["households"].tolist() == [1, 2, 1, 2, 4, 2, 1, 2, 1]
    assert result.limits.entropy_bits == (0.75, 1.25)


def test_shares_of_days_and_energy_by_peak_time():
    result = encoded(homes([EVENING], [NIGHT, NIGHT, NIGHT, DUAL], day_kwh=[10, 30]))
    table = result.segments.set_index("segment").loc[["evening", "night", "morning_evening"]]
    assert table["days_pct"].tolist() == [50, 37.5, 12.5]
    assert table["energy_pct"].tolist() == pytest.approx([25, 56.25, 18.75])
    assert result.households[["segment", "commonest_code", "shapes"]].to_numpy().tolist() == [
        ["evening", 1, 1],
        ["night", 3, 2],
    ]
    assert result.shapes["top_five_pct"].tolist() == [50, 50, 50, 0]
    assert result.figures["shapes_for_90_pct"] == 3
    assert "segments_no_classes" in codes(result)


def test_a_short_series_gets_no_class_unless_asked():
    kwh = homes(*[[EVENING, DUAL]] * 6)
    kwh[4, 10 * 24 :], kwh[5] = np.nan, 0
    result = encoded(kwh)
    assert result.households["class"].tolist() == ["moderate_moderate"] * 4 + ["unclassified"] * 2
    assert result.households["days"].tolist() == [28] * 4 + [10, 0]
    assert codes(result) == {"segments_short", "segments_incomplete", "segments_zero"}
    assert encoded(kwh, replace(UTC, min_days=10)).households["class"][4] == "moderate_moderate"


def test_quarter_hours_are_summed_on_the_local_clock_across_summer_time():
    times = pd.date_range("2018-03-23 12:00", "2018-03-28", freq="15min", tz="Europe/Helsinki", inclusive="left")
    kwh = np.where(times.hour == 18, 17.0, 1.0)[None] / 4
    result = encoded(kwh, Settings(), start=times[0].isoformat(), minutes=15)
    days = result.days()
    assert days["date"].dt.day.tolist() == [24, 26, 27]
    assert (days["code"].tolist(), days["day_kwh"].tolist()) == ([1] * 3, [40] * 3)
    assert days["relative_error"].max() < 1e-9
    assert result.households.loc[0, ["clock_change_days", "incomplete_days"]].tolist() == [1, 1]
    assert "segments_zone" in codes(result)


def test_days_spread_from_longer_readings_are_not_flat_days():
    (part,) = meter_data(homes([FLAT])).parts
    first = part.block.start_minute
    part.block = replace(part.block, meters=(replace(part.block.meters[0], coarse=((first, first + 2880, 1440),)),))
    result = segment(MeterData([part]), UTC, dictionary=SAMPLE)
    assert result.households.loc[0, ["days", "not_hourly_days"]].tolist() == [26, 2]


@pytest.mark.parametrize(
    ("kwh", "settings", "message"),
    [
        (0.0, UTC, "all zero"),
        (np.nan, UTC, "missing readings"),
        (1.0, Settings("Asia/Kolkata"), "check --timezone"),
        (1.0, replace(UTC, first_day=date(2019, 1, 1)), "between --from and --to"),
        (1.0, replace(UTC, end_day=date(2017, 1, 1)), "between --from and --to"),
    ],
)
def test_no_whole_day_is_refused_with_its_cause(kwh, settings, message):
    with pytest.raises(InputError, match=message):
        encoded(np.full((1, 240), kwh), settings)


def test_weekends_holidays_and_dates():
    kwh = homes(*[[DUAL] * 5 + [EVENING] * 2] * 4)
    (week,) = encoded(kwh).comparisons
    assert (week.days, week.shapes["verdict"].tolist()) == ((80, 32), ["less", "more", "same", "same"])
    # New Year's Day is the only public holiday on a weekday, and the first week is the only one kept.
    (week,) = encoded(kwh, replace(UTC, holidays="FI", end_day=date(2018, 1, 8))).comparisons
    assert week.days == (16, 12)
    assert week.shapes["second_pct"].tolist() == pytest.approx([200 / 3, 100 / 3, 0, 0])


def test_winter_against_summer():
    kwh = SHAPES[np.where(np.arange(365) < 120, NIGHT, EVENING)].reshape(1, -1) * 10
    season = encoded(kwh).comparisons[1]
    assert (season.days, season.shapes["first_pct"][NIGHT]) == ((90, 92), pytest.approx(100 * 59 / 90))
    assert season.summary()["household_more"] is None


def test_groups_are_compared_in_a_pair_or_each_against_the_rest():
    kwh, ids = homes(*[[EVENING]] * 2, *[[NIGHT]] * 5), [f"home-{n:04}" for n in range(7)]
    pair = encoded(kwh, groups=dict(zip(ids, "aabbbb", strict=False)))
    assert pair.comparisons[1].days == (56, 112)
    assert pair.comparisons[1].shapes["household_verdict"].tolist() == ["more", "same", "less", "same"]
    assert "segments_ungrouped" in codes(pair)
    several = encoded(kwh, groups=dict(zip(ids, "aabbccc", strict=True))).comparisons[1:]
    assert [(one.first, one.days) for one in several] == [("a", (56, 140)), ("b", (56, 140)), ("c", (84, 112))]
    assert "segments_one_group" in codes(encoded(kwh, groups=dict.fromkeys(ids, "a")))
    with pytest.raises(InputError, match="None of the meters has a group"):
        encoded(kwh, groups={"other": "a"})
    with pytest.raises(InputError, match="40 groups"):
        encoded(kwh, groups={str(n): str(n) for n in range(40)})


def test_coverage_is_that_of_an_independent_calculation_and_ignores_held_out_homes(simulated_kwh):
    result = segment(meter_data(simulated_kwh), SMALL)
    held_out, centres = result.households["held_out"].to_numpy(), result.dictionary.shapes
    days = simulated_kwh[held_out].reshape(-1, 24)
    squared = cdist(days / days.sum(axis=1, keepdims=True), centres, "sqeuclidean")
    covered = squared.min(axis=1) <= 0.2 * (centres**2).sum(axis=1)[squared.argmin(axis=1)]
    assert result.coverage.loc[0, ["homes", "days"]].tolist() == ["held_out", len(days)]
    assert result.coverage["covered_pct"][0] == pytest.approx(100 * covered.mean())
    residuals = np.sqrt(squared.min(axis=1).reshape(-1, 56).mean(axis=1) / 24)
    assert result.households["residual_sd_pct"][held_out].tolist() == pytest.approx(100 * residuals, rel=1e-4)
    assert len(centres) == 30

    changed = np.where(held_out[:, None], simulated_kwh[:, ::-1], simulated_kwh)
    assert (segment(meter_data(changed), SMALL).dictionary.shapes == centres).all()


def test_the_sample_does_not_depend_on_how_the_data_is_parted(simulated_kwh):
    settings = replace(SMALL, learn_days=60, shapes=5)
    whole = segment(meter_data(simulated_kwh), settings)
    parted = segment(MeterData(meter_data(simulated_kwh, per_part=3).parts[::-1]), settings)
    assert whole.learnt.refining_days == 300
    pd.testing.assert_frame_equal(whole.households, parted.households)
    other_seed = segment(meter_data(simulated_kwh), replace(settings, seed=1))
    assert not np.allclose(other_seed.dictionary.shapes, whole.dictionary.shapes)


def test_the_papers_merging_keeps_the_mean_of_the_days(simulated_kwh):
    result = segment(meter_data(simulated_kwh[:6]), replace(SMALL, method="paper", holdout_pct=0))
    days, dictionary = simulated_kwh[:6].reshape(-1, 24), result.dictionary
    mean = np.average(dictionary.shapes, axis=0, weights=dictionary.learnt_days)
    assert mean == pytest.approx((days / days.sum(axis=1, keepdims=True)).mean(axis=0), abs=2e-4)
    assert (len(dictionary), dictionary.learnt_days.sum(), result.learnt.refining_days) == (30, 336, 0)
    assert "segments_no_holdout" in codes(result)


def test_low_days_are_encoded_but_not_learnt_from():
    kwh = homes([EVENING], [DUAL], [NIGHT], day_kwh=[3, 10, 2.9])
    result = segment(meter_data(kwh), replace(UTC, holdout_pct=0))
    assert sorted(result.dictionary.segments) == ["evening", "morning_evening"]
    coverage = result.coverage.loc[0, ["days", "low_days", "covered_pct", "covered_without_low_pct"]]
    assert coverage.tolist() == pytest.approx([84, 28, 200 / 3, 100])
    assert {"segments_low", "segments_poor"} <= codes(result)
    with pytest.raises(InputError, match="28 whole days of at least 5 kWh"):
        segment(meter_data(kwh), replace(UTC, holdout_pct=0, min_day_kwh=5))


def test_a_lone_meter_is_learnt_from_even_if_its_lot_is_to_be_held_out(simulated_kwh):
    result = segment(meter_data(simulated_kwh[:1]), replace(UTC, holdout_pct=99.9))
    assert result.coverage[["homes", "covered_pct"]].to_numpy().tolist() == [["learning", 100]]


def test_a_given_threshold_overrules_the_dictionarys():
    kwh = np.tile(np.r_[2.0, 0, np.ones(22)], (1, 7))
    assert encoded(kwh).days()["relative_error"].tolist() == pytest.approx([2 / 24] * 7)
    assert [encoded(kwh, replace(UTC, threshold=t)).coverage["covered_pct"][0] for t in (0.08, 0.09)] == [0, 100]


@pytest.mark.usefixtures("blank_pages")
def test_the_command_its_reuse_and_an_impact_study(tariffi, tmp_path, write, simulated_kwh):
    data, out = tmp_path / "simulated.parquet", tmp_path / "out"
    long_frame(simulated_kwh).to_parquet(data)
    table = write("c.csv", "meter_id;area\n" + "".join(f"home-{n:04};{'=A'[n % 2]}\n" for n in range(20)))
    write("out/dictionary.csv", "edited by a user")
    flags = ["--timezone", "UTC", "--out", out, "--consumers", table, "--group-by", "area"]
    learnt = tariffi("segment", data, *flags, "--shapes", 30, "--learn-days", 400, "--format", "json").json
    assert (learnt["households"], learnt["days"], learnt["shapes"]) == (20, 20 * 56, 30)
    assert json.loads((out / "summary.json").read_text()) == learnt
    days, classes = pd.read_csv(out / "days.csv"), pd.read_csv(out / "households.csv")
    assert days["day_kwh"].sum() == pytest.approx(simulated_kwh.sum())
    assert days.loc[57, ["meter_id", "date"]].tolist() == ["home-0001", "2018-01-02"]
    assert pd.read_csv(out / "dictionary.csv").loc[:, "h0":"h23"].sum(axis=1).tolist() == pytest.approx([1] * 30)
    assert pd.read_csv(out / "comparisons.csv")["first"].unique().tolist() == ["weekdays", "'="]
    assert openpyxl.load_workbook(out / "segments.xlsx")["Households"].max_row == 21
    assert "simulated.parquet" in (out / "report.html").read_text(encoding="utf-8")

    assert (out / "dictionary-old-1.csv").read_text() == "edited by a user"
    again = segment(data, UTC, dictionary=out)
    assert again.days()["code"].tolist() == days["code"].tolist()
    assert again.households["class"].tolist() == classes["class"].tolist()

    old, new = (write(f"{n}.yaml", list_text(f"type: energy, unit: EUR/kWh, price: {n}")) for n in (0.1, 0.2))
    for column, more in (("class", []), ("segment", ["--group-by", "segment"])):
        groups = tariffi("impact", old, new, "--meters", data, "--segments", out, *more, "--format", "json").json
        expected = pd.Series(0.1 * simulated_kwh.sum(axis=1) * 365 / 56).groupby(classes[column]).sum().to_dict()
        assert {row["group"]: row["revenue_change"] for row in groups["groups"]} == pytest.approx(expected, rel=1e-4)


def test_one_day_gets_a_finnish_pdf_with_the_folders_own_dictionary(tariffi, tmp_path, write):
    data = write("one.csv", long_frame(homes([FLAT])[:, :24]).to_csv(index=False))
    own = write("out/dictionary.csv", SAMPLE.read_text(), "utf-16")
    flags = ["--dictionary", own.parent, "--timezone", "UTC", "--lang", "fi", "--pdf", tmp_path / "r.pdf"]
    done = tariffi("segment", data, "--out", own.parent, *flags)
    assert (done.code, "Annetut 4 muotoa kattavat 100,0 %" in done.out) == (0, True)
    assert (tmp_path / "r.pdf").read_bytes().startswith(b"%PDF")
    assert own.read_text("utf-16") == SAMPLE.read_text()


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--threshold", "20"], "--threshold must be"),
        (["--holdout", "100"], "--holdout must be"),
        (["--shapes", "0"], "--shapes must be"),
        (["--holidays", "Atlantis"], "No holidays are known"),
        (["--from", "2018-02-01", "--to", "2018-01-01"], "--to must be after"),
        (["--dictionary", SAMPLE, "--shapes", "5"], "Nothing is learnt"),
        (["--dictionary", "none.csv"], "no such file"),
        (["--group-by", "area"], "column of --consumers"),
        (["--consumers", "households.csv"], "--group-by"),
        (["--consumers", "households.csv", "--group-by", "aera"], "Did you mean 'area'"),
        (["--consumers", "households.csv", "--out", "."], "would replace another file"),
        (["--out", "data/results"], "among the readings"),
        (["--out", "households.csv"], "This is a file"),
        ([], "a dictionary needs 50"),
    ],
)
def test_bad_input_is_refused_before_anything_is_written(tariffi, tmp_path, write, monkeypatch, flags, message):
    monkeypatch.chdir(tmp_path)
    write("data/one.csv", long_frame(homes([FLAT])).to_csv(index=False))
    write("households.csv", "meter_id,area\nhome-0000,a\n")
    done = tariffi("segment", "data", "--out", "out", *flags)
    assert (done.code, message in done.err) == (2, True), done.err
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["data", "households.csv", "one.csv"]


@pytest.mark.usefixtures("blank_pages")
def test_the_report_states_the_limits_and_escapes_names():
    runs = [[EVENING], [EVENING, DUAL], [EVENING, DUAL], [EVENING, DUAL, NIGHT, FLAT]]
    result = encoded(homes(*runs, day_kwh=[20, 10, 10, 5]), groups={"home-0000": "<b>", "home-0001": "c"})
    html = segment_report(result, "simulated", Language()).markup
    assert "stable under 0.75 bits, variable over 1.25" in html
    assert (html.count("<svg"), "<b>" in html, "&lt;b&gt;" in html) == (9, False, True)
