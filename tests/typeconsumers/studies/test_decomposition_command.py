"""tariffi decompose, and the coverage study."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from pypdf import PdfReader

from tariffs import InputError
from tests.helpers import list_text
from typeconsumers.studies.decomposition import coverage_study, simulate_homes
from typeconsumers.studies.decomposition.coverage import Trial
from typeconsumers.studies.decomposition.streams import Homes, Stream

KEYS = ["ctim1", "qtim1", "rc", "ruc", "smps", "lighting"]


def text_of(pdf):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(pdf).pages).split())


def test_the_example_runs_from_files_to_a_report(tariffi, write, tmp_path):
    prices = write("list.yaml", list_text("type: demand, unit: EUR/kW/month, price: 3"))
    flags = ("--homes", 12, "--days", 3, "--price-list", prices, "--format", "json")
    found = tariffi("decompose", "--example", "--out", tmp_path, *flags).json
    table, total = (pd.read_csv(tmp_path / name) for name in ("composition.csv", "simulated-total.csv"))
    assert list(table)[:14] == ["timestamp", *(f"{k}_{u}" for u in ("kw", "kvar") for k in KEYS), "controllable_kw"]
    assert table.timestamp.equals(total.timestamp)
    for unit in ("kw", "kvar"):
        parts = table[[f"{key}_{unit}" for key in KEYS]].to_numpy()
        assert parts.min() >= 0
        assert parts.sum(axis=1) == pytest.approx(total[unit].to_numpy())
    assert (table.ctim1_kw + table.qtim1_kw + table.rc_kw).to_numpy() == pytest.approx(table.controllable_kw.to_numpy())
    assert table.simulated.all()
    assert found["simulated"]
    assert "constant" in found["held_out_p90_pu"]
    assert found["saving"]["bill"] == pytest.approx(total.kw.to_numpy().reshape(24, 60).mean(axis=1).max() * 3 / 31)
    text = text_of(tmp_path / "report.pdf")
    assert (
        f"{100 * table.controllable_kw.sum() / total.kw.sum():.1f} % of the energy is controllable (simulated" in text
    )
    assert "Active load by category" in text


@pytest.mark.usefixtures("blank_pages")
def test_an_edited_table_changes_what_is_controllable_and_is_never_lost(tariffi, write, tmp_path):
    table = tmp_path / "mine.yaml"
    assert tariffi("decompose", "--write-categories", table).code == 0
    edited = table.read_bytes().replace(b"controllable: false", b"controllable: true")
    table.write_bytes(edited)
    total = write("total.csv", "timestamp,kw\n2024-01-01T00:00Z,5\n2024-01-01T01:00Z,7\n")
    ran = tariffi("decompose", "--total", total, "--categories", table, "--out", tmp_path, "--lang", "fi")
    assert "Energiasta 100,0 % on ohjattavaa" in ran.out
    assert "Alamitattuja koteja ei ole" in ran.err
    tariffi("decompose", "--write-categories", table)
    assert (tmp_path / "mine-old-1.yaml").read_bytes() == edited


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--out out", "Give --total"),
        ("--example", "--out"),
        ("--example --total t.csv --out out", "--total does not go with --example"),
        ("--total t.csv --draws 2 --out out", "--draws needs --coverage"),
        ("--total t.csv --fuse 3x25 --out out", "--fuse needs --price-list"),
        ("--coverage --weather w.csv --out out", "--weather does not go with --coverage"),
        ("--coverage --cases D --out out", "cases among A, B and C"),
        ("--coverage --homes 5 --out out", "too few"),
        ("--total t.csv --days 2 --out out", "too few"),
        ("--total t.csv --method network-weather --out out", "needs the weather"),
        ("--total out/composition.csv --out out", "would replace"),
    ],
)
def test_options_that_cannot_work_are_refused(tariffi, tmp_path, monkeypatch, flags, message):
    monkeypatch.chdir(tmp_path)
    ran = tariffi("decompose", *flags.split())
    assert (ran.code, message in ran.err) == (2, True), ran.err
    assert not list(tmp_path.iterdir())


def test_the_coverage_command_writes_every_level_and_its_distribution(tariffi, tmp_path):
    flags = ("--homes", 20, "--days", 3, "--draws", 1, "--cases", "c", "--active-only", "--target", "9,5")
    assert "Sub-meter 0 of the 20 homes (simulated" in tariffi("decompose", "--coverage", *flags, "--out", tmp_path).out
    errors, levels = (pd.read_csv(tmp_path / name) for name in ("coverage.csv", "distribution.csv"))
    errors = errors[errors.load == "controllable"]
    assert errors[errors.method == "auto"].homes.tolist() == [0, 1, 2, 4, 10, 16, 20]
    assert errors.active_p90_pu.to_numpy() == pytest.approx(levels[levels.percentile == 90].active_pu.to_numpy())
    assert "Filling the gaps" in text_of(tmp_path / "report.pdf")


@pytest.fixture(scope="module")
def steady():
    """Every home draws 1 kW: 60 % of it controllable for three days, and 80 % on the last."""
    minutes = np.arange(4 * 1440)
    heater = np.where(minutes < 3 * 1440, 0.6, 0.8)
    streams = [Stream(str(n), minutes, 1, {"water_heater": heater, "lighting": 1 - heater}) for n in range(10)]
    return coverage_study(Homes(streams, "steady"), coverages_pct=[0, 50], days=3, draws=1, use_kvar=False)


def test_errors_are_per_unit_of_the_mean_load_and_the_last_day_is_not_learnt_from(steady):
    assert steady.base_kw == pytest.approx(10)
    for case in "ABC":
        for method in ("auto", "network", "constant"):
            none, half = (trial.p90_by_draw()[0] for trial in steady.of(case, method))
            assert none == pytest.approx(0.8 - 0.325, abs=0.005)
            assert half == pytest.approx(0.8 - 0.6, abs=1e-3)
    in_case_b = steady.restoration[0]
    # Of five homes that each lose a fifth, two or fewer are missing in 94 % of the minutes, and one in 74 %.
    assert (in_case_b["zeros_p90_pct"], in_case_b["interpolated_p90_pct"]) == pytest.approx((40, 0), abs=1e-3)


@pytest.mark.parametrize(("worst", "needed"), [((0.2, 0.09, 0.05), 20), ((0.09, 0.11, 0.05), 30), ((0, 0, 0.1), None)])
def test_enough_homes_are_those_from_which_on_every_draw_passes(steady, worst, needed):
    errors = [np.array([[[0.0]], [[error]]]) for error in worst]
    trials = [Trial("A", homes, homes, "auto", one, one) for homes, one in zip((10, 20, 30), errors, strict=True)]
    assert replace(steady, trials=tuple(trials)).homes_needed("A") == needed


def test_the_coverage_study_needs_complete_homes():
    with pytest.raises(InputError, match="every minute of the same last 8 days"):
        coverage_study(simulate_homes(10, days=5))
