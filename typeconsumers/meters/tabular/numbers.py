"""Numbers in table cells, whatever the decimal mark and the thousands separator."""

import re
from collections.abc import Iterable

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from tariffs.support.arrays import Array
from tariffs.support.messages import message
from typeconsumers.meters.tabular.buffers import as_numpy
from typeconsumers.meters.tabular.columns import distinct_texts, is_text

_SPACES = "[ \u00a0\u202f\u2009'’]"
_DIGIT = re.compile(r"\d")
_TWO_WAYS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_FORMS = {
    ".": re.compile(r"[-+]?(\d+\.?\d*|\.\d+|\d{1,3}(,\d{3})+(\.\d*)?)([eE][-+]?\d+)?"),
    ",": re.compile(r"[-+]?(\d+,?\d*|,\d+|\d{1,3}(\.\d{3})+(,\d*)?)([eE][-+]?\d+)?"),
}


def _tidy(cell: str) -> str:
    return re.sub(rf"(?<=\d){_SPACES}(?=\d{{3}}(?!\d))", "", cell.strip().replace("−", "-"))


def _readings_of(cell: str) -> dict[str, float]:
    """The cell's value under each decimal mark that it is well-formed with."""
    text = _tidy(cell)
    return {
        mark: float(text.replace("," if mark == "." else ".", "").replace(",", "."))
        for mark, form in _FORMS.items()
        if form.fullmatch(text) and not re.match(rf"[-+]?0\d*[{',' if mark == '.' else '.'}]", text)
    }


def is_number(cell: str) -> bool:
    return len(cell) < 60 and bool(_readings_of(cell))


def is_plausible_number(cell: str) -> bool:
    """One that `parse_cell` accepts under either mark."""
    return len(cell) < 60 and bool(readings := _readings_of(cell)) and max(map(abs, readings.values())) <= 1e15


def is_blank(cell: str) -> bool:
    """Empty, or words such as 'null' or 'no data'. Text with a digit in it is a damaged number instead."""
    return _DIGIT.search(cell) is None


class UnclearNumberError(ValueError):
    def __init__(self, cell: str, cause: str, remedy: str) -> None:
        self.cell, self.cause, self.remedy = cell, cause, remedy


def decimal_mark(cell_groups: Iterable[Iterable[str]], separator: str | None) -> str | None:
    """The mark that the first telling group of cells shows, or None if only the user can say."""
    two_way_marks, has_hundreds = set(), False
    for cells in cell_groups:
        proven: set[str] = set()
        for cell in dict.fromkeys(cells):
            text = _tidy(cell)
            if _TWO_WAYS.fullmatch(text):
                two_way_marks.add("," if "," in text else ".")
            elif len(text) < 60 and len(readings := _readings_of(text)) == 1:
                proven.update(readings)
            has_hundreds |= len(text) == 3 and text.isdigit()
            if len(proven) > 1:
                return None
        if proven:
            return proven.pop()
    if separator == "," or len(two_way_marks) != 1:
        return "." if two_way_marks <= {"."} else None
    # 950 beside 1,200 looks like thousands; 1,200 beside only 1,350 is a meter's usual three decimals.
    return None if has_hundreds else two_way_marks.pop()


def parse_cell(cell: str, mark: str | None) -> float:
    if is_blank(cell):
        return np.nan
    readings = _readings_of(cell) if len(cell) < 60 else {}
    if mark in readings:
        value = readings[str(mark)]
    elif len(set(readings.values())) == 1:
        value = next(iter(readings.values()))
    elif readings:
        cause = message("In '{cell}' the mark could separate decimals or thousands.", cell=cell.strip())
        remedy = message("Leave out thousands marks, or give --decimal comma or --decimal point if the command has it.")
        raise UnclearNumberError(cell, cause, remedy)
    else:
        value = np.inf
    if abs(value) > 1e15:
        cause = message("'{cell}' is not a number.", cell=cell.strip()[:60])
        raise UnclearNumberError(cell, cause, message("Correct the cell, or empty it."))
    return value


def parse_column(column: pa.Array, mark: str | None) -> Array:
    """float64, with NaN for blanks."""
    if pa.types.is_float32(column.type):
        return _as_typed(as_numpy(column))
    if is_text(column):
        return _parse_text(column, mark)
    return as_numpy(pc.cast(column, pa.float64(), safe=False))


def _as_typed(single: Array) -> Array:
    """Undo float32's error in readings of up to four decimals, which could tip a peak over a band's edge."""
    double = single.astype(np.float64)
    rounded = np.round(double, 3)
    if np.array_equal(rounded.astype(np.float32), single):
        return rounded
    for candidate in (np.round(double, 4), rounded):
        double = np.where(candidate.astype(np.float32) == single, candidate, double)
    return double


def _parse_text(column: pa.Array, mark: str | None) -> Array:
    cells, rows = distinct_texts(column)
    values = np.empty(len(cells))
    # Most cells are plain, and Arrow reads those far faster than Python can.
    plain = pc.match_substring_regex(
        cells, rf"^ *-?[0-9]{{1,15}}([{mark or '#'}][0-9]+)? *$" if mark else "^[0-9]{1,15}$"
    )
    is_plain = as_numpy(plain)
    plain_cells = pc.replace_substring(pc.utf8_trim_whitespace(cells.filter(plain)), ",", ".")
    values[is_plain] = as_numpy(pc.cast(plain_cells, pa.float64()))
    values[~is_plain] = [parse_cell(cell, mark) for cell in cells.filter(pc.invert(plain)).to_pylist()]
    return values.take(rows)
