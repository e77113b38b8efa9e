"""A check's inputs, as its recipe and its result each know them."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from regulator.cap.results import CapCheck, OtherInput
from regulator.reports.common.filing import Filing
from regulator.reports.common.recipe import LISTS, Recipe, Source
from tariffs.billing.given import parameters_of

_IN_EVERY_RESULT = (LISTS, "models", "law", "taxes")


def with_filed_inputs(result: CapCheck, filing: Filing | None) -> CapCheck:
    """So that the result names every file that its numbers come from, with the checksums of readings too."""
    if not (filing and filing.recipe):
        return result
    others = (one for one in filing.recipe.sources if one.flag not in _IN_EVERY_RESULT)
    inputs = (OtherInput("readings" if one.flag == "meters" else one.flag, one.name, one.sha256) for one in others)
    model_file = next((one.path for one in filing.recipe.sources if one.flag == "models"), None)
    if result.models and model_file and Path(model_file).name != result.models.file_name:
        # A report is being written again, from a copy under another name.
        result = replace(result, models=replace(result.models, file=model_file))
    return replace(result, other_inputs=tuple(inputs))


def recipe_of(result: CapCheck) -> Recipe | None:
    """For a check that was made without one.

    A result doesn't keep its customer counts, what it was given, or how meters were read.
    """
    is_counted = any(group.customers is not None for review in result.reviews for group in review.groups)
    if not result.models or not result.models.sha256 or is_counted or result.other_inputs or _may_be_given(result):
        return None
    cap = result.deciding.cap
    flags: dict[str, Any] = {
        "law": Source.of_origin("law", result.law.origin),
        "taxes": Source.of_origin("taxes", result.taxes.origin),
        "models": Source("models", result.models.file_name, result.models.sha256),
        "cap": cap.pct if cap.basis == "override" else None,
        "types": ",".join(key for key in result.group_facts if key not in result.left_out) if result.left_out else None,
    }
    return Recipe.of("check", result.price_lists, flags | result.settings)


def _may_be_given(result: CapCheck) -> bool:
    products = (product for one in result.price_lists for product in one.products.values())
    follows_series = any(charge.series_name for product in products for charge in product.charges.values())
    return follows_series or bool(parameters_of(result.price_lists))
