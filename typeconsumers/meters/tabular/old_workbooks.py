"""Excel's binary .xls workbooks, and the other files that go by that name."""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from pathlib import Path
from typing import Any

from tariffs.support.files import guess_encoding, read_bytes
from tariffs.support.messages import message
from tariffs.support.problems import InputError
from typeconsumers.meters.tabular.table import cell_text, damaged
from typeconsumers.meters.tabular.workbooks import Workbook

XLS_SIGNATURE = b"\xd0\xcf\x11\xe0"
MAX_XLS_BYTES = 300_000_000
# An .xlsx with a password is wrapped in the same container as an .xls, under this name.
_ENCRYPTED_XLSX = "EncryptedPackage".encode("utf-16-le")


@contextmanager
def open_xls(path: Path) -> Iterator[Workbook]:
    import xlrd

    content = read_bytes(path, MAX_XLS_BYTES)
    with damaged(path, message("an .xls workbook")):
        try:
            # xlrd would print its remarks among the results.
            book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), on_demand=True, ragged_rows=True)
        except xlrd.XLRDError as error:
            if "encrypted" in str(error) or _ENCRYPTED_XLSX in content:
                remedy = message("Open it in Excel, and save it without the password.")
                raise InputError(message("The workbook is password-protected."), remedy, path) from None
            raise
        with book:
            yield Workbook(book.sheet_names(), lambda sheet: _sheet_rows(book, sheet), bool(book.datemode))


def _sheet_rows(book: Any, sheet: str) -> Iterator[list[str]]:
    import xlrd

    def value_of(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_DATE:
            is_time_of_day = 0 <= cell.value <= 1
            return timedelta(cell.value) if is_time_of_day else xlrd.xldate_as_datetime(cell.value, book.datemode)
        # Errors and truth values are kept as small numbers, which would pass for readings.
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    for row in book.sheet_by_name(sheet).get_rows():
        yield [cell_text(value_of(cell)) for cell in row]


def refuse_markup(path: Path, head: bytes) -> None:
    """Portals serve web pages and XML as .xls, since Excel opens them."""
    text = head[:4000].decode(guess_encoding(head[:4000]), "replace").lstrip("\ufeff \t\r\n").lower()
    if text.startswith("<") and "urn:schemas-microsoft-com:office:spreadsheet" in text and "<html" not in text:
        form = message("an XML Spreadsheet 2003 file")
    elif re.match(r"mime-version:|(?=<).*?<(!doctype html|html|head|meta|body|style|div|table)[\s>]", text, re.DOTALL):
        form = message("a web page (HTML)")
    else:
        return
    remedy = message("Open it in Excel or LibreOffice and save it as .xlsx, or download the data as CSV.")
    raise InputError(message("This is {form}, and not a workbook or CSV.", form=form), remedy, path)
