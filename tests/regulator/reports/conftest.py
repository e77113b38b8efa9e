import shutil
from pathlib import Path

import pytest
from pypdf import PageObject

from tests.helpers import list_text

FORMATS = Path(__file__).parents[2] / "formats"
_texts = {}


@pytest.fixture(autouse=True)
def _each_page_is_read_once(monkeypatch):
    """Extracting text is slow, and most pages come up again unchanged."""
    extract = PageObject.extract_text

    def remembered(page):
        if (drawn := page["/Contents"].get_data()) not in _texts:
            _texts[drawn] = extract(page)
        return _texts[drawn]

    monkeypatch.setattr(PageObject, "extract_text", remembered)


@pytest.fixture
def small_case(tmp_path, monkeypatch, write):
    """One type consumer of 8,760 kWh, whose fee goes from 100 + 262.80 to 100 + 350.40, by 24.15 %."""
    monkeypatch.chdir(tmp_path)
    shutil.copy(FORMATS / "2/models.tariffi", "flat.tariffi")
    for year, price in ((2022, 3), (2023, 4)):
        charges = "type: fixed, unit: EUR/year, price: 100", f"type: energy, unit: c/kWh, price: {price}"
        write(f"{year}.yaml", list_text(*charges, valid_from=f"{year}-01-01"))
    return "2022.yaml", "2023.yaml", "--models", "flat.tariffi"
