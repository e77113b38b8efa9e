"""A cap check as a workbook."""

from regulator.cap.results import CapCheck
from regulator.reports.cap.inputs import with_filed_inputs
from regulator.reports.cap.tables import CapTables
from regulator.reports.cap.wording import with_everyone_named
from regulator.reports.common.filing import Filing
from regulator.reports.common.language import Language
from regulator.reports.common.workbooks import workbook_bytes


def cap_workbook(result: CapCheck, t: Language, filing: Filing | None = None) -> bytes:
    result = with_everyone_named(with_filed_inputs(result, filing), t)
    tables = CapTables(result, t)
    notes = [f"{t('check.title')}: {result.operator}", *(filing.notes(t) if filing else ())]
    words = tables.words
    for review in result.reviews:
        notes += [f"{words.title(review)}: {words.headline(review)}. {words.summary(review)}", words.rule(review)]
    notes += filter(None, [words.basis(), *words.doubts(), *words.other_readings(), words.refund()])
    return workbook_bytes(tables.sheets(), [*notes, *map(t.notice, result.notices)])
