"""An impact study as a document."""

from dataclasses import replace

from regulator.impact.results import Impact
from regulator.reports.common.attachments import list_attachments
from regulator.reports.common.filing import Filing
from regulator.reports.common.language import Language
from regulator.reports.common.rendering import Report
from regulator.reports.common.sections import Captioned, Section, sectioned_report
from regulator.reports.impact.figures import boxes_chart, histogram_chart, scatter_chart
from regulator.reports.impact.tables import affected_tables, answer, classes_table, groups_table


def impact_report(impact: Impact, t: Language, filing: Filing | None = None) -> Report:
    groups = groups_table(impact, t)
    boxes = [Captioned(t("impact.boxes"), boxes_chart(impact, t))] if len(groups.rows) > 1 else []
    source = (
        t("impact.from_panels") if impact.models else t("impact.from_meters", count=t.number(len(impact.consumers), 0))
    )
    files = [t("models.file", file=one.origin.name, sha256=one.origin.sha256) for one in (impact.old, impact.new)]
    sections = [
        Section(
            groups.title,
            [Captioned(t("impact.histogram"), histogram_chart(impact, t)), replace(groups, title=""), *boxes],
        ),
        Section(
            t("impact.classes"),
            [Captioned(t("impact.scatter"), scatter_chart(impact, t)), replace(classes_table(impact, t), title="")],
        ),
        *([Section(t("impact.affected"), affected)] if (affected := affected_tables(impact, t)) else []),
        Section(t("report.method"), [f"{source} {t('impact.method')}", files]),
    ]
    subject = f"{impact.new.operator}: {impact.old.origin.name} → {impact.new.origin.name}"
    result = impact.to_dict()
    return sectioned_report(
        t("impact.title"),
        subject,
        sections,
        t,
        answer=answer(impact, t),
        notices=impact.notices,
        models=impact.models,
        attachments=list_attachments([impact.old, impact.new], result, t),
        filing=filing,
        result=result,
    )
