"""The data files of price statistics."""

from regulator.reports.common.language import Language
from regulator.reports.common.table import Row
from regulator.reports.common.workbooks import workbook_bytes
from regulator.reports.statistics.tables import StatsTables
from regulator.statistics.results import Statistics

CSV_NAMES = ("prices.csv", "national.csv", "eurostat.csv")


def common_columns(stats: Statistics) -> dict[str, object]:
    return {"currency": stats.currency, "illustrative": stats.models.illustrative}


def csv_rows(stats: Statistics) -> dict[str, list[Row]]:
    """By the name of the file."""
    common = common_columns(stats)
    prices: list[Row] = [ranked.row() | common for ranked in stats.fees]
    national: list[Row] = [average.row() | common for average in stats.national]
    bands: list[Row] = [average.row() | common for average in stats.bands]
    return dict(zip(CSV_NAMES, (prices, national, bands), strict=True))


def stats_workbook(stats: Statistics, t: Language) -> bytes:
    tables = StatsTables(stats, t)
    return workbook_bytes(tables.sheets(), [t("stats.title"), *tables.notes(), *map(t.notice, stats.notices[:20])])
