"""How CSV is spelt: plainly for programs, or so that Excel opens it rightly in the user's language."""

import csv
import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any, TextIO

from regulator.reports.common.language import Language

_BYTE_ORDER_MARK = "\ufeff"
# Text that Excel would turn into a number, a time or a date: 007, 6.7, 1E5, 1-5, 2024-01, MAR1.
# None of these characters can end the quotes that protect it.
_CHANGED_BY_EXCEL = re.compile(r"\d[\d .,:/%eE-]{0,200}|[^\W\d_]{3,9}[ ./-]?\d{1,4}|\d{1,2}[ ./-]?[^\W\d_]{3,9}")
_KEPT_BY_EXCEL = re.compile(r"0|[1-9]\d{0,10}|\d{4}-\d\d-\d\d")


def inert(value: Any) -> Any:
    """Text that a spreadsheet would run as a formula gets an apostrophe."""
    if isinstance(value, str) and (value.lstrip()[:1] in ("=", "+", "-", "@") or value[:1] in ("\t", "\r")):
        return f"'{value}"
    return value


class Digits(str):
    """A number that is already written out, with a decimal point."""


class Dialect:
    """Commas, decimal points and English."""

    is_plain = True
    cell = staticmethod(inert)

    def writer(self, stream: TextIO) -> Any:
        """A `csv.writer`. Pass each value through `cell`."""
        return csv.writer(stream, lineterminator="\n")


@dataclass(eq=False)
class ExcelDialect(Dialect):
    language: Language
    decimal_mark: str
    was_used: bool = False
    is_plain = False

    def writer(self, stream: TextIO) -> Any:
        # Without the mark, Excel would take UTF-8 for the Windows code page.
        stream.write(_BYTE_ORDER_MARK)
        self.was_used = True
        return csv.writer(stream, lineterminator="\n", delimiter=";" if self.decimal_mark == "," else ",")

    def cell(self, value: Any) -> Any:
        if isinstance(value, Digits) or (isinstance(value, Real) and not isinstance(value, Integral)):
            return "" if value != value else str(value).replace(".", self.decimal_mark)
        if isinstance(value, str):
            is_at_risk = _CHANGED_BY_EXCEL.fullmatch(value) and not _KEPT_BY_EXCEL.fullmatch(value)
            return f'="{value}"' if is_at_risk else inert(self.language.text(value))
        return value


_PLAIN = Dialect()
_chosen: ContextVar[Dialect] = ContextVar("csv_dialect")


def dialect() -> Dialect:
    return _chosen.get(_PLAIN)


@contextmanager
def for_excel(lang: str) -> Iterator[ExcelDialect]:
    """All CSV that is written inside the block."""
    language = Language(lang)
    token = _chosen.set(chosen := ExcelDialect(language, language.decimal_mark))
    try:
        yield chosen
    finally:
        _chosen.reset(token)
