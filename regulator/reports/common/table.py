"""One description of a table, for the terminal, CSV, workbooks and documents alike."""

import io
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, TextIO

from regulator.reports.common.csv_dialect import dialect
from regulator.reports.common.csv_dialect import inert as inert
from regulator.reports.common.language import Language

Row = Mapping[str, Any]


@dataclass(frozen=True)
class Column:
    key: str
    title: str
    decimals: int | None = None
    """None for text."""
    signed: bool = False

    def show(self, row: Row, language: Language) -> str:
        """A row may give its own text for a cell under `<key>_text`."""
        value = row.get(f"{self.key}_text", row.get(self.key))
        if isinstance(value, date):
            return language.date(value)
        if value is None or isinstance(value, str) or self.decimals is None:
            return "" if value is None else str(value)
        return language.number(value, self.decimals, self.signed)


@dataclass(frozen=True)
class Table:
    """A row's `style` may be `alert`, `muted`, `heading` or `total`."""

    title: str
    columns: Sequence[Column]
    rows: Sequence[Row]

    def cells(self, row: Row, language: Language) -> list[tuple[Column, str, int]]:
        """Each cell with its width in columns: a heading's text runs on into the empty cells after it."""
        cells: list[tuple[Column, str, int]] = []
        for column in self.columns:
            text = column.show(row, language)
            if not text and cells and row.get("style") == "heading" and cells[-1][0].decimals is None:
                cells[-1] = (*cells[-1][:2], cells[-1][2] + 1)
            else:
                cells.append((column, text, 1))
        return cells


class ColumnMaker:
    """Makes columns whose titles are the phrases `<titles>.<key>`, with `values` filled in."""

    def __init__(self, language: Language, titles: str = "column", **values: Any) -> None:
        self._language = language
        self._titles = titles
        self._values = values

    def text(self, key: str) -> Column:
        """Also for dates."""
        return Column(key, self._title(key))

    def count(self, key: str) -> Column:
        return self.number(key, decimals=0)

    def number(self, key: str, *, decimals: int, signed: bool = False) -> Column:
        """`signed` puts a plus before positive numbers."""
        return Column(key, self._title(key), decimals, signed)

    def _title(self, key: str) -> str:
        return self._language(f"{self._titles}.{key}", **self._values)


def money(currency: str) -> str:
    return "€" if currency == "EUR" else currency


def write_csv(stream: TextIO, keys: Sequence[str], rows: Iterable[Row]) -> None:
    writer, cell = dialect().writer(stream), dialect().cell
    writer.writerow(map(cell, keys))
    writer.writerows([cell(row.get(key)) for key in keys] for row in rows)


def csv_bytes(rows: Iterable[Row], keys: Sequence[str] | None = None) -> bytes:
    """Without `keys`, every key that any row has."""
    if keys is None:
        rows = list(rows)
        keys = list(dict.fromkeys(key for row in rows for key in row))
    text = io.StringIO()
    write_csv(text, keys, rows)
    return text.getvalue().encode()
