"""Price statistics as a document."""

from dataclasses import replace

from regulator.reports.common.filing import Filing
from regulator.reports.common.language import Language
from regulator.reports.common.rendering import Report
from regulator.reports.common.sections import Captioned, Section, sectioned_report
from regulator.reports.common.table import Table
from regulator.reports.statistics.figures import index_chart, parts_chart, range_chart
from regulator.reports.statistics.files import stats_json
from regulator.reports.statistics.tables import StatsTables
from regulator.statistics.results import Statistics


def stats_report(stats: Statistics, t: Language, filing: Filing | None = None) -> Report:
    tables = StatsTables(stats, t)
    lead = next(one for one in stats.current_national if one.type_consumer == tables.lead_type)
    lead_name = tables.name(tables.lead_type)
    headline = t("stats.headline", type=lead_name, price=t.number(lead.prices.total_c_kwh), unit=tables.unit)
    summary = t(
        "stats.summary_one" if lead.operators == 1 else "stats.summary",
        count=lead.operators,
        low=t.number(lead.lowest_c_kwh),
        high=t.number(lead.highest_c_kwh),
        unit=tables.unit,
        net=t.number(lead.prices.net_c_kwh),
    )
    sections = [
        _section(tables.means(), " ".join(tables.notes()), Captioned("", parts_chart(tables))),
        _section(tables.ranges(), Captioned(t("stats.range_chart"), range_chart(tables))),
        _section(tables.ranking(), t("stats.ranking_text", type=lead_name, unit=tables.unit)),
    ]
    if len((index := tables.index()).rows) > 1:
        sections.append(_section(index, t("stats.index_text"), Captioned("", index_chart(tables))))
    sections += [
        _section(
            tables.bands(),
            f"{t('stats.bands_text', unit=tables.unit)} {t('stats.usual_text')}",
            " ".join(tables.sector_notes()),
        ),
        Section(
            t("report.method"), [t("stats.method"), t("check.models_text", year=stats.models.manifest.reference_year)]
        ),
    ]
    return sectioned_report(
        t("stats.title"),
        t.date(stats.day),
        sections,
        t,
        answer=(headline, summary),
        notices=stats.notices,
        models=stats.models,
        filing=filing,
        result=stats_json(stats),
    )


def _section(table: Table, *before: str | Captioned) -> Section:
    return Section(table.title, [*before, replace(table, title="")])
