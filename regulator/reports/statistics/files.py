"""Price statistics as data: tidy tables, JSON and a workbook."""

from collections.abc import Iterable
from typing import Any

from regulator.reports.common.filing import Filing
from regulator.reports.common.language import Language
from regulator.reports.common.table import csv_bytes
from regulator.reports.statistics.tables import StatsTables
from regulator.statistics.results import BandAverage, NationalAverage, RankedFee, Statistics

FILE_NAMES = ("prices.csv", "national.csv", "eurostat.csv", "sectors.csv", "statistics.xlsx")
_MOST_NOTES = 20
Record = RankedFee | NationalAverage | BandAverage


def rows_of(records: Iterable[Record], stats: Statistics, **between: Any) -> list[dict[str, Any]]:
    """Sectors and VAT come last, so that the columns before them keep the places that scripts know."""
    return [one.row() | between | stats.sector_columns(one) for one in records]


def _common(stats: Statistics) -> dict[str, Any]:
    return {"currency": stats.currency, "illustrative": stats.models.illustrative}


def stats_json(stats: Statistics) -> dict[str, Any]:
    return _common(stats) | {
        "date": stats.day,
        "national": rows_of(stats.national, stats),
        "bands": rows_of(stats.bands, stats),
        "sectors": rows_of(stats.sectors, stats),
        "warnings": [item.text for item in stats.notices],
        "doubts": [item.text for item in stats.doubts],
    }


def stats_files(stats: Statistics, t: Language, filing: Filing | None = None) -> dict[str, bytes]:
    """By the names in `FILE_NAMES`."""
    from regulator.reports.common.workbooks import workbook_bytes

    tables = StatsTables(stats, t)
    tidy = [
        csv_bytes(rows_of(records, stats, **_common(stats)))
        for records in (stats.fees, stats.national, stats.bands, stats.sectors)
    ]
    notes = [t("stats.title"), *(filing.notes(t) if filing else ())]
    if stats.doubts:
        notes.append(f"{tables.doubt_count()} {t('stats.see_sheet', sheet=t('stats.remarks'))}")
    notes += [*tables.notes(), *tables.sector_notes(), *map(t.notice, stats.notices[:_MOST_NOTES])]
    if len(stats.notices) > _MOST_NOTES:
        notes.append(t("stats.more_warnings", count=len(stats.notices), sheet=t("stats.remarks")))
    workbook = workbook_bytes(tables.sheets(), notes)
    return dict(zip(FILE_NAMES, [*tidy, workbook], strict=True))
