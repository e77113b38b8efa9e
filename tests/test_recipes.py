"""Every charge in the page of recipes loads without a warning or a doubt, and can be priced."""

import re
from pathlib import Path

import numpy as np
import pytest

from regulator.doubts.survey import survey
from tariffs.billing.given import Given
from tariffs.metered.price_series import PriceSeries
from tariffs.taxes import finnish_taxes
from tests.helpers import from_text
from typeconsumers import expected_bills
from typeconsumers.models.modelfile import load

RECIPES = re.findall(r"`(\{type: .*?\})`", (Path(__file__).parents[1] / "docs/recipes.md").read_text(encoding="utf-8"))
LIST = """
operator: Lakeside Network
valid_from: 2025-01-01
periods:
  night: {hours: "22:00-07:00"}
  day: {not: night}
  winter: {months: 11-3}
  peak-days: {named_days: [2025-01-15]}
products:
  main:
    type_consumers: [%s]
    parameters: [%s]
    charges:
      basic: {type: fixed, unit: EUR/month, price: 20}
      energy: {type: energy, %sunit: c/kWh, price: 3}
      recipe: %s
"""


@pytest.mark.parametrize("recipe", RECIPES)
def test_a_recipe(recipe):
    key, names = "9" if "by_fuse" in recipe else "11", re.findall(r"\w+_kva|\w+_kw", recipe)
    text = LIST % (key, ", ".join(names), "period: day, " * ("period: night" in recipe), recipe)
    prices, models = from_text(text), load()
    assert (prices.notices, survey([prices], finnish_taxes())) == ((), [])
    spot = PriceSeries(models.manifest.calendar().start_minute, 60, np.full(8760, 5.0))
    given = Given(dict.fromkeys(names, 20.0), {"spot": spot})
    line = expected_bills(prices, models, given=given).bills[key].lines[-1]
    assert (line.method == "not_priced") == (line.kind == "export")
    assert np.isfinite(line.amount).all()
