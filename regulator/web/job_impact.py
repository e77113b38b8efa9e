"""Who pays more and who less under a draft, among the models' panels or real meters."""

from functools import partial

from regulator.impact.meters import on_meters
from regulator.impact.panels import on_panels
from regulator.impact.results import Impact
from regulator.impact.terms import choosing_columns, group_column, meter_groups, meter_jobs
from regulator.reports.common.language import Language
from regulator.reports.common.table import csv_bytes
from regulator.reports.impact.report import impact_report
from regulator.reports.impact.workbook import impact_workbook
from regulator.web.inputs import Inputs
from regulator.web.metering import Metering
from regulator.web.outcomes import Outcome, bytes_offer, document_offers
from regulator.web.refusals import FieldError
from regulator.web.results import Result, outline_result
from tariffs.pricelist.schema import PriceList
from typeconsumers.meters.jobs import Terms


def run_impact(inputs: Inputs) -> Outcome:
    order, new, setting = inputs.order, inputs.draft, inputs.setting()
    setting.check_draft(new)
    old, *others = setting.replaced_by(new)
    if others:
        raise FieldError("lists", inputs.t("web.impact_of_one"))
    cap_pct = setting.law.cap_on(new.valid_from, setting.cap_pct).pct
    metering = order.meters and Metering(inputs, order.meters, [old, new])
    if metering:
        impact = _on_meters(metering, old, new, cap_pct)
    else:
        impact = on_panels(
            old, new, setting.models, setting.taxes, cap_pct, setting.assign, setting.customers, setting.given
        )
    if order.revenue_neutral:
        impact = impact.revenue_neutral()

    def view(t: Language) -> Result:
        shown = outline_result(impact_report(impact, t).outline, impact.notices, t)
        shown.subject = f"{new.operator}: {t.date(old.valid_from)} → {t.date(new.valid_from)}"
        return shown

    offers = document_offers("impact", partial(impact_report, impact), partial(impact_workbook, impact))
    each = bytes_offer("consumers", "impact.csv", lambda *_: csv_bytes(impact.rows(), list(next(impact.rows()))))
    flags = {"cap": setting.cap_pct, "revenue-neutral": order.revenue_neutral}
    return Outcome(
        view,
        offers | {"csv": each},
        lambda: inputs.recipe("impact", [old, new], flags | (metering.flags() if metering else {})),
        notices=[*metering.unused_columns(_columns_read(metering)), *metering.unused_tax_class()] if metering else (),
    )


def _columns_read(metering: Metering) -> list[str | None]:
    group = group_column(metering.facts, metering.chosen.group_by) if metering.facts else None
    return [group, *choosing_columns(metering.chosen.new_product, metering.inputs.assign == "cheapest")]


def _on_meters(metering: Metering, old: PriceList, new: PriceList, cap_pct: float) -> Impact:
    chosen, facts, inputs = metering.chosen, metering.facts, metering.inputs
    is_cheapest = inputs.assign == "cheapest"
    jobs = meter_jobs(old, new, facts, chosen.product or None, chosen.new_product or None, is_cheapest)
    terms = Terms(
        metering.fuse,
        {},
        metering.first_day,
        None,
        metering.tax_class,
        inputs.workspace.taxes,
        metering.most_missing_pct,
    ).with_table(facts, metering.figures(), is_cheapest)
    groups = meter_groups(facts, chosen.group_by or None)
    return on_meters(*jobs, metering.readings(), terms, cap_pct, groups, inputs.runner)
