"""Price statistics as a document."""

from dataclasses import replace

from regulator.reports.common.filing import Filing
from regulator.reports.common.language import Language
from regulator.reports.common.rendering import Report
from regulator.reports.common.sections import Captioned, Outline, Section, sectioned_report
from regulator.reports.common.table import Table
from regulator.reports.statistics.figures import index_chart, parts_chart, range_chart
from regulator.reports.statistics.files import stats_json
from regulator.reports.statistics.tables import StatsTables
from regulator.statistics.results import Statistics


def stats_report(stats: Statistics, t: Language, filing: Filing | None = None) -> Report:
    tables = StatsTables(stats, t)
    headline, summary = _answer(tables)
    if stats.doubts:
        summary += f" {tables.doubt_count()} {t('stats.see_section', heading=t('stats.for_maker'))}"
    return sectioned_report(
        t("stats.title"),
        t.date(stats.day),
        [*_sections(tables), *_for_the_maker(stats, t)],
        t,
        answer=(headline, summary),
        models=stats.models,
        filing=filing,
        result=stats_json(stats),
    )


def stats_outline(stats: Statistics, t: Language) -> Outline:
    """Without doubts and warnings, for which the page has places of its own."""
    tables = StatsTables(stats, t)
    return Outline(t("stats.title"), _answer(tables), _sections(tables))


def _answer(tables: StatsTables) -> tuple[str, str]:
    t, name = tables.t, tables.name(tables.lead_type)
    lead = next(one for one in tables.stats.current_national if one.type_consumer == tables.lead_type)
    headline = t("stats.headline", type=name, price=t.number(lead.prices.total_c_kwh), unit=tables.unit)
    summary = t(
        "stats.summary_one" if lead.priced_operators == 1 else "stats.summary",
        count=lead.priced_operators,
        low=t.number(lead.lowest_c_kwh),
        high=t.number(lead.highest_c_kwh),
        unit=tables.unit,
        net=t.number(lead.prices.net_c_kwh),
    )
    if lead.operators < lead.priced_operators:
        summary += " " + t("stats.mean_of_one" if lead.operators == 1 else "stats.mean_of", count=lead.operators)
    return headline, summary


def _for_the_maker(stats: Statistics, t: Language) -> list[Section]:
    """Places in files and advice mean nothing to a reader, so they stand apart at the end."""
    content: list[str | list[str]] = []
    if stats.doubts:
        content += [t("stats.doubts_text"), list(map(t.notice, stats.doubts))]
    if warnings := [t.notice(item) for item in stats.notices if item.code != "illustrative"]:
        content += [t("stats.warnings_text"), warnings]
    return [Section(t("stats.for_maker"), content)] if content else []


def _sections(tables: StatsTables) -> list[Section]:
    stats, t, lead_name = tables.stats, tables.t, tables.name(tables.lead_type)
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
    return sections


def _section(table: Table, *before: str | Captioned) -> Section:
    return Section(table.title, [*before, replace(table, title="")])
