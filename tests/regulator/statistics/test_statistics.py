import pandas as pd
import pytest

from tests.helpers import list_text

FEE, ENERGY = "type: fixed, unit: EUR/year, price: {}", "type: energy, unit: c/kWh, price: {}"


@pytest.fixture
def folder(write, tmp_path):
    """For the 5,000 kWh house, A costs 2 + 3 c/kWh and later 2 + 4; B, which starts later, 4 + 5."""
    for name, operator, day, fee, energy in (
        ("a1", "A", "2022-01-01", 100, 3),
        ("a2", "a", "2023-01-01", 100, 4),
        ("b", "=B", "2022-07-01", 200, 5),
    ):
        write(
            f"lists/{name}.yaml",
            list_text(
                FEE.format(fee),
                ENERGY.format(energy),
                operator=f"'{operator}'",
                valid_from=day,
                taxes="FI",
                timezone=None,
            ),
        )
    return tmp_path / "lists"


def test_statistics_by_hand(tariffi, write, folder, tmp_path):
    counts = write("n.csv", "operator,customers\nA,300\n=B,100\n")
    assert tariffi("stats", folder, "--out", tmp_path / "out", "--customers", counts, "--report", "none").code == 0
    prices, national, bands = (
        pd.read_csv(tmp_path / "out" / f"{name}.csv") for name in ("prices", "national", "eurostat")
    )
    house, means = (
        prices[(prices.type_consumer == 4) & (prices.date == "2023-01-01")],
        national[national.type_consumer == 4],
    )
    assert house[["operator", "rank"]].to_numpy().tolist() == [["A", 1], ["'=B", 2]]
    assert house.iloc[0][["fixed_c_kwh", "energy_c_kwh", "total_c_kwh"]].tolist() == pytest.approx(
        [2, 4, (6 + 2.253) * 1.24]
    )
    assert list(means.net_c_kwh) == pytest.approx([5, (3 * 5 + 9) / 4, (3 * 6 + 9) / 4])
    assert list(means.net_index) == pytest.approx([100, 100, 100 * 27 / 24])
    band = bands[(bands.band == "DD") & (bands.date == "2022-01-01")].iloc[0]
    assert (band.type_consumers, band.net_c_kwh) == ("4, 5", pytest.approx(100 * (250 + 400) / 15_000))
    assert prices.illustrative.all()


def test_screening_is_worst_first_and_goes_on_past_a_bad_file(tariffi, write, folder, tmp_path):
    for year, fee in ((2022, 100), (2023, 101)):
        write(
            f"lists/c{year}.yaml", list_text(FEE.format(fee), operator="C", valid_from=f"{year}-01-01", timezone=None)
        )
    clean = tariffi(
        "check", "--all", folder, "--format", "json", "--xlsx", tmp_path / "s.xlsx", "--html", tmp_path / "s.html"
    )
    assert (clean.code, [(row["operator"], row["verdict"]) for row in clean.json["operators"]]) == (
        1,
        [("A", "exceeds"), ("C", "within"), ("=B", "no_increase")],
    )
    write("lists/c-bad.yaml", list_text("type: fixed", operator="C"))
    outcome = tariffi("check", "--all", folder)
    assert outcome.code == 2
    assert "c-bad.yaml:8" in outcome.err
    assert [line.split()[:2] for line in outcome.out.splitlines()[2:4]] == [["A", "Exceeds"], ["C", "Not"]]


@pytest.mark.parametrize(
    ("kind", "source", "operators"),
    [("table", "finland/household-prices-2026.csv", 13), ("fri-nettleie", "norway/tariffer", 49)],
)
def test_real_collections(tariffi, reference, tmp_path, kind, source, operators):
    tariffi("import", kind, reference / source, "--out", tmp_path / "lists")
    assert tariffi("stats", tmp_path / "lists", "--out", tmp_path, "--report", "none").code == 0
    prices = pd.read_csv(tmp_path / "prices.csv")
    assert prices.operator.nunique() == operators
    if kind == "table":
        caruna = prices[(prices.operator == "Caruna") & (prices.type_consumer == 4)].iloc[0]
        assert caruna.annual_fee == pytest.approx(12 * 29.71 + 5000 * 0.0526 + 5000 * 0.02253 * 1.255)
