from datetime import date

import pytest
from babel.dates import format_date
from babel.numbers import format_decimal, get_decimal_symbol

from regulator.reports.common.language import Language


@pytest.mark.parametrize("code", ["en", "fi", "sv"])
def test_numbers_and_dates_are_written_as_babel_writes_them(code):
    t = Language(code)
    assert t.decimal_mark == get_decimal_symbol(code)
    for value in (0, 0.25, 999.75, 1000, 12_345.5, 9_876_543_210.25):
        for grouped in (True, False):
            assert t.number(value, grouped=grouped) == format_decimal(value, "#,##0.00", code, group_separator=grouped)
    assert t.number(1234, 0) == format_decimal(1234, locale=code)
    for day in (date(2025, month, 2 * month) for month in range(1, 13)):
        assert t.date(day).replace("\u00a0", " ") == format_date(day, "d MMMM y" if code == "en" else "d.M.y", code)
