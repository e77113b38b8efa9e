"""A demand decomposition as a document."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from regulator.listfiles import SHEET_SUFFIXES
from regulator.reports.common import charts
from regulator.reports.common.attachments import Attachment, list_attachments
from regulator.reports.common.language import Language
from regulator.reports.common.rendering import Report
from regulator.reports.common.sections import Captioned, Section, sectioned_report
from regulator.reports.decomposition.figures import controllable_chart, stacked_chart
from regulator.reports.decomposition.tables import (
    amount_text,
    answer,
    categories_table,
    labelled,
    methods_table,
    notices,
    saving_table,
    whole,
)
from tariffs.calendars.clock import Clock, from_minute
from typeconsumers.studies.decomposition import Decomposition, SavingBound
from typeconsumers.studies.decomposition.categories import Categories


def attachments(categories: Categories, result: dict[str, Any], t: Language) -> list[Attachment]:
    table = Attachment("categories.yaml", categories.origin.content, t("decompose.category_table"))
    return [table, *list_attachments([], result, t)]


def _method(result: Decomposition, t: Language) -> list[str]:
    learning = result.learning
    origin = result.categories.origin
    lines = [t("decompose.from_statistics")]
    if learning.first_minute is not None:
        first = from_minute(learning.first_minute + Clock(result.timezone).offset_minutes(learning.first_minute))
        counts = {"count": learning.submetered_homes, "homes": t.number(result.homes or 0, 0)}
        lines = [t("decompose.from_homes", days=round(learning.days, 1), date=first.date(), **counts)]
    if learning.hidden_neurons:
        lines.append(t("decompose.network", neurons=learning.hidden_neurons))
        if learning.network_weight < 1:
            lines.append(t("decompose.blend", pct=100 * learning.network_weight))
    else:
        lines.append(t("decompose.constant"))
    lines.append(t("decompose.kvar_shared" if learning.uses_kvar else "decompose.kvar_derived"))
    if learning.submetered_homes:
        lines.append(t("decompose.rho_text"))
    return [*lines, t("models.file", file=origin.name, sha256=origin.sha256)]


def decomposition_report(result: Decomposition, saving: SavingBound | None, t: Language) -> Report:
    def captioned(key: str, chart: charts.Chart) -> Captioned:
        return Captioned(labelled(t(f"decompose.{key}"), result.simulated, t), chart)

    stacks = (
        captioned("active_chart", stacked_chart(result, result.kw, "kW", t)),
        replace(categories_table(result, t), title=""),
        captioned("reactive_chart", stacked_chart(result, result.kvar, "kvar", t)),
    )
    checks = (t("decompose.held_out_text"), methods_table(result, t)) if result.learning.held_out_p90_pu else ()
    sections = [
        Section(t("decompose.composition"), stacks),
        Section(t("decompose.controllable"), [captioned("controllable_chart", controllable_chart(result, t)), *checks]),
    ]
    files = attachments(result.categories, whole(result, saving), t)
    if saving:
        prices = saving.price_list
        levelled = amount_text(saving.levelled_saving, saving, t)
        text = t("decompose.saving_text", operator=prices.operator, product=saving.product, levelled=levelled)
        sections.append(Section(t("decompose.saving"), [text, replace(saving_table(saving, t), title="")]))
        is_sheet = (suffix := Path(prices.origin.file).suffix.lower()) in SHEET_SUFFIXES
        name = f"price-list{suffix if is_sheet else '.yaml'}"
        files.append(Attachment(name, prices.origin.content, t("check.input_list", date=prices.valid_from)))
    return sectioned_report(
        t("decompose.title"),
        labelled(result.total.source.replace("\\", "/").rpartition("/")[2], result.simulated, t),
        [*sections, Section(t("report.method"), [_method(result, t)])],
        t,
        answer=answer(result, saving, t),
        notices=notices(result, saving),
        attachments=files,
    )
