import numpy as np
import pytest

from tests.helpers import long_frame

PRICES = """operator: Lake
valid_from: {year}-01-01
timezone: UTC
taxes: none
products:
  Yleis: {{charges: {{a: {{type: fixed, unit: EUR/year, by_fuse: {{3x25: 100, 3x35: {large}}}}}}}}}
  Yö: {{charges: {{a: {{type: fixed, unit: EUR/year, price: 300}}}}}}
  Keski: {{voltage: medium, charges: {{a: {{type: fixed, unit: EUR/year, price: 50}}}}}}
"""


@pytest.fixture
def run(tariffi, write, tmp_path):
    long_frame(np.ones((2, 8760))).to_parquet(data := tmp_path / "data.parquet")
    old, new = (write(f"{year}.yaml", PRICES.format(year=year, large=fee)) for year, fee in ((2022, 200), (2023, 230)))

    def run(command, headings, first, second, *flags):
        table = write("table.csv", f"{headings}\nhome-0000;{first}\nhome-0001;{second}\n")
        lists = [new] if command == "bill" else [old, new]
        return tariffi(command, *lists, "--meters", data, "--consumers", table, *flags, "--format", "json")

    return run


def totals(outcome):
    return [bill["total"] for bill in sorted(outcome.json["bills"], key=lambda bill: bill["consumer"])]


@pytest.mark.parametrize("headings", ["Käyttöpaikka;Sulake;Tuote", "Mätpunkt;Huvudsäkring;Produkt"])
def test_fuses_and_products_in_finnish_and_swedish(run, headings):
    cells = headings, "3x35;Yleis", "3x25;Yö"
    assert totals(billed := run("bill", *cells)) == pytest.approx([230, 300])
    assert "no effect" not in billed.err
    assert run("check", *cells).json["reviews"][0]["groups"][0]["increase_pct"] == pytest.approx(100 * 30 / 500)
    assert run("impact", *cells).code == 0


def test_voltages_in_finnish(run):
    cells = "Käyttöpaikka;Sulake;Jännitetaso", "3x25;Pienjännite", ";KJ"
    assert totals(run("bill", *cells, "--assign", "cheapest")) == pytest.approx([100, 50])


def test_one_misspelt_product_is_refused(run):
    assert "no product 'Yo'" in run("bill", "Käyttöpaikka;Sulake;Tuote", "3x35;Yleis", "3x25;Yo").err


def test_a_column_of_other_products_has_no_effect_and_the_report_says_so(run, tmp_path):
    cells = "Käyttöpaikka;Sulake;Tuote", "3x35;Pörssi", "3x25;Kiinteä"
    checked = run("check", *cells, "--product", "Yleis", "--html", tmp_path / "r.html")
    assert checked.err.count("no effect: Tuote.") == 1
    assert "no effect: Tuote." in (tmp_path / "r.html").read_text(encoding="utf-8")
    refused = run("check", *cells)
    assert (refused.code, "no effect: Tuote." in refused.err) == (2, True)
