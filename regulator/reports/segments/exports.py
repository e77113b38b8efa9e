"""The CSV files and the workbook of a segmentation."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.csv

from regulator.reports.common.csv_dialect import dialect
from regulator.reports.common.language import Language
from regulator.reports.common.table import csv_bytes
from regulator.reports.common.workbooks import MAX_SHEET_ROWS, workbook_bytes
from regulator.reports.segments import tables
from tariffs.support.files import whole_file
from typeconsumers.studies.segmentation.study import Segmentation, records

__all__ = ["CSV_TABLES", "MAX_SHEET_ROWS", "csv_files", "workbook", "write_days"]

CSV_TABLES = ("households.csv", "classes.csv", "segments.csv", "shapes.csv", "coverage.csv", "comparisons.csv")
_DAYS_AT_ONCE = 500_000


def csv_files(result: Segmentation) -> Iterator[tuple[str, bytes]]:
    tests = [
        one.shapes.assign(kind=one.kind, first=one.first, second=one.second)[["kind", "first", "second", *one.shapes]]
        for one in result.comparisons
    ]
    comparisons = pd.concat(tests) if tests else pd.DataFrame(columns=["kind", "first", "second", "code"])
    frames = {
        "households.csv": result.households,
        "classes.csv": result.classes,
        "segments.csv": result.segments,
        "shapes.csv": result.shapes,
        "coverage.csv": result.coverage,
        "comparisons.csv": comparisons,
    }
    for name in CSV_TABLES:
        yield name, csv_bytes(records(frames[name].round(6)), list(frames[name]))


def write_days(result: Segmentation, path: Path) -> int:
    """In batches, since there may be tens of millions. Returns the number of rows."""
    ids = pa.array(map(dialect().cell if dialect().is_plain else str, result.encoded.meter_ids), pa.string())
    count = len(result.encoded.dates)
    with whole_file(path) as scratch, scratch.open("wb") as stream:
        for first in range(0, count, _DAYS_AT_ONCE):
            days = result.days(slice(first, first + _DAYS_AT_ONCE))
            columns = {
                "meter_id": ids.take(days["meter_id"].cat.codes.to_numpy()),
                "date": pa.array(days["date"]).cast(pa.date32()),
                "code": days["code"],
                "segment": days["segment"],
                **{name: days[name].astype(float).round(6) for name in ("day_kwh", "quantile_pct", "relative_error")},
            }
            if dialect().is_plain:
                pyarrow.csv.write_csv(pa.table(columns), stream, pyarrow.csv.WriteOptions(include_header=not first))
            else:
                # Arrow is much quicker, but writes no decimal commas. Only the first batch keeps its header.
                content = csv_bytes(pa.table(columns).to_pylist(), list(columns))
                stream.write(content.partition(b"\n")[2] if first else content)
    return count


def workbook(result: Segmentation, t: Language) -> bytes:
    everyone = [tables.households_table(result, t)] if len(result.households) <= MAX_SHEET_ROWS else []
    notes = [t("segments.title"), *tables.answer(result, t), *map(t.notice, result.notices[:20])]
    return workbook_bytes([*tables.summary_tables(result, t), *everyone], notes)
