"""An impact study as a workbook."""

from regulator.impact.results import Impact
from regulator.reports.common.filing import Filing
from regulator.reports.common.language import Language
from regulator.reports.common.workbooks import MAX_SHEET_ROWS, workbook_bytes
from regulator.reports.impact.tables import affected_tables, answer, classes_table, consumers_table, groups_table


def impact_workbook(impact: Impact, t: Language, filing: Filing | None = None) -> bytes:
    tables = [groups_table(impact, t), classes_table(impact, t), *affected_tables(impact, t)]
    if len(impact.consumers) <= MAX_SHEET_ROWS:
        tables.append(consumers_table(impact, t("column.consumers"), list(impact.rows()), t))
    return workbook_bytes(
        tables,
        [t("impact.title"), *(filing.notes(t) if filing else ()), *answer(impact, t), *map(t.notice, impact.notices)],
    )
