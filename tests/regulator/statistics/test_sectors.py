from dataclasses import replace
from pathlib import Path

import openpyxl
import pandas as pd
import pytest

import tariffs
import typeconsumers
from regulator.statistics.sectors import Placing, placings
from tests.helpers import definitions, list_text
from typeconsumers.models import modelfile

PRICES = ("type: fixed, unit: EUR/year, price: 100", "type: energy, unit: c/kWh, price: 3")


@pytest.mark.parametrize(
    ("sector", "bands"),
    [
        ("household", {999: "DA", 1000: "DB", 2500: "DC", 5000: "DD", 15_000: "DE", 50_000: "DE"}),
        ("non_household", {999: "IA", 20e3: "IB", 500e3: "IC", 2e6: "ID", 20e6: "IE", 70e6: "IF", 150e6: "IG"}),
    ],
)
def test_eurostats_bands_go_by_sector_and_then_by_size(sector, bands):
    assert {kwh: Placing(sector, kwh, False).band for kwh in bands} == bands


def defined_as(text):
    """The bundled models, with another definition of type 1."""
    models = typeconsumers.load()
    record = models.manifest.types["1"].model_copy(update={"definition": definitions(f"{{a: {{{text}}}}}").types["a"]})
    return replace(models, manifest=models.manifest.model_copy(update={"types": {"1": record}}))


@pytest.mark.parametrize(
    ("definition", "band", "is_assumed"),
    [
        ("annual_kwh: 10000, sector: Non-household", "IA", False),
        ("annual_kwh: 40000, sector: household", "DE", False),
        ("annual_kwh: 30000", "DE", True),
        ("annual_kwh: 30001", "IB", True),
        ("annual_kwh: 10000, tax_class: II", "IA", True),
        ("annual_kwh: 10000, voltage: medium", "IA", True),
    ],
)
def test_a_type_says_its_sector_or_gets_the_default(definition, band, is_assumed):
    placing = placings(defined_as(definition))["1"]
    assert (placing.band, placing.is_assumed) == (band, is_assumed)


def test_a_sector_is_stored_and_a_wrong_one_refused(tmp_path):
    models = typeconsumers.load(Path(__file__).parents[2] / "formats/2/models.tariffi")
    key, record = next(iter(models.manifest.types.items()))
    typed = definitions("{a: {annual_kwh: 8760, sector: non-household}}").types["a"]
    types = models.manifest.types | {key: record.model_copy(update={"definition": typed})}
    modelfile.save(replace(models, manifest=models.manifest.model_copy(update={"types": types})), tmp_path / "m")
    assert typeconsumers.load(tmp_path / "m").types[key].definition.sector == "non_household"
    with pytest.raises(tariffs.InputError, match="household"):
        definitions("{a: {annual_kwh: 8760, sector: shop}}")


def test_prices_without_vat_by_hand(tariffi, write, tmp_path):
    """Types 3 and 4 use 2,500 and 5,000 kWh. In 2023 the tax was 2.253 c/kWh, and VAT 24 %."""
    text = list_text(*PRICES, valid_from="2023-01-01", taxes="FI", timezone=None)
    listed = write("a.yaml", text.replace("    charges:", "    type_consumers: [2, 3, 4]\n    charges:"))
    counts = write("n.csv", "type_consumer,customers\n2,10\n3,30\n4,1\n")
    flags = ("--customers", counts, "--report", "none", "--out", tmp_path)
    assert tariffi("stats", listed, "--households", "2,3", *flags, "--authority", "=Tilastot").code == 0
    bands = pd.read_csv(tmp_path / "eurostat.csv", index_col="band")
    sectors = pd.read_csv(tmp_path / "sectors.csv", index_col="sector")
    shop, flat = 2 + 3 + 2.253, 4 + 3 + 2.253
    assert list(bands.index) == ["DB", "DC", "IA"]
    assert list(bands.columns[8:]) == [
        *("total_c_kwh", "currency", "illustrative", "sector", "sector_assumed"),
        *("energy_tax_c_kwh", "vat_c_kwh", "without_vat_c_kwh", "usual_c_kwh"),
    ]
    assert list(bands.iloc[2, -4:]) == pytest.approx([2.253, 0.24 * shop, shop, shop])
    assert list(bands.iloc[1, -4:]) == pytest.approx([2.253, 0.24 * flat, flat, 1.24 * flat])
    homes = 100 * 40 * 100 / (10 * 1500 + 30 * 2500) + 3 + 2.253
    assert dict(sectors.usual_c_kwh) == pytest.approx({"household": 1.24 * homes, "non_household": shop})
    assert not bands.sector_assumed.any()
    assert "Authority: =Tilastot" in first_column(tmp_path)
    assert "taken for households" not in first_column(tmp_path)

    assumed = tariffi("stats", listed, *flags, "--format", "json").json
    assert [(one["sector"], one["sector_assumed"]) for one in assumed["sectors"]] == [("household", True)]
    assert "at most 30 MWh" in first_column(tmp_path)
    assert "no type consumer '15'" in tariffi("stats", listed, "--households", "15", *flags).err


def first_column(folder):
    return " ".join(str(row[0]) for row in openpyxl.load_workbook(folder / "statistics.xlsx").worksheets[0].values)
