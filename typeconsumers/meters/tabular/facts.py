"""Tables with a row of facts for each meter, such as its fuse, activity or cluster."""

from collections.abc import Iterable
from copy import copy
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Self, get_args

import numpy as np

from tariffs.support.messages import message
from tariffs.support.problems import suggest
from tariffs.values.fuses import Fuse
from tariffs.yamlio.fields import Voltage

if TYPE_CHECKING:
    from typeconsumers.meters.tabular.sheets import Sheet


class Facts:
    def __init__(self, sheet: "Sheet") -> None:
        self.sheet = sheet
        self.headings: dict[str, str] = {}
        """The table's own, of the columns that were given another name."""
        self.rows: dict[str, int] = {}
        for row, meter_id in enumerate(sheet.meter_ids()):
            first = self.rows.setdefault(meter_id, row)
            if first != row and any(column[first] != column[row] for column in sheet.columns.values()):
                template = "The meter {meter_id} has a different row on line {line}."
                cause = message(template, meter_id=meter_id, line=sheet.lines[first])
                raise sheet.refusal(row, cause, message("Keep one."))

    def with_column(self, name: str, cells: list[str], heading: str) -> Self:
        """The column under `heading`, by one more name."""
        more = copy(self)
        more.sheet = replace(self.sheet, columns=self.sheet.columns | {name: cells})
        more.headings = self.headings | {name: heading}
        return more

    def filled(self, column: str) -> dict[str, str]:
        """The cell of each meter that has one; nothing if there is no such column."""
        cells = self.sheet.text(column) if column in self.sheet else []
        return {meter_id: cells[row] for meter_id, row in self.rows.items() if cells and cells[row] not in ("", "-")}

    def with_value(self, column: str, values: Iterable[str]) -> set[str]:
        """The meters whose cell is one of the values, in any case."""
        cells, accepted = self.sheet.text(column), {value.casefold() for value in values}
        return {meter_id for meter_id, row in self.rows.items() if cells[row].casefold() in accepted}

    def amounts(self, column: str) -> dict[str, float]:
        """The number of each meter that has one."""
        values = self.sheet.numbers(column)
        if len(negative := np.flatnonzero(values < 0)):
            cause = message("The value of '{name}' is negative.", name=column)
            raise self.sheet.refusal(int(negative[0]), cause, message("Write 0 or more."))
        return {meter_id: float(values[row]) for meter_id, row in self.rows.items() if not np.isnan(values[row])}

    def voltages(self) -> dict[str, str]:
        cells = self.filled("voltage")
        for meter_id, cell in cells.items():
            if cell.lower() not in get_args(Voltage):
                cause = message("'{text}' is not a voltage.", text=cell)
                raise self.sheet.refusal(self.rows[meter_id], cause, suggest(cell, get_args(Voltage)))
        return {meter_id: cell.lower() for meter_id, cell in cells.items()}

    def fuses(self) -> dict[str, Fuse]:
        cells, parsed = self.filled("fuse"), {}
        for meter_id, cell in cells.items():
            if cell not in parsed:
                try:
                    parsed[cell] = Fuse.parse(cell)
                except ValueError as error:
                    raise self.sheet.refusal(self.rows[meter_id], str(error), "") from None
        return {meter_id: parsed[cell] for meter_id, cell in cells.items()}


def read_facts(path: Path | None) -> Facts | None:
    if path is None:
        return None
    # Imported here, so that a command without a table doesn't wait for the parsers.
    from typeconsumers.meters.tabular.sheets import read_sheet

    return Facts(read_sheet(path))
