"""A table's columns while their roles are worked out."""

from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from tariffs.support.arrays import Array
from tariffs.support.messages import in_quotes, joined, message
from tariffs.support.problems import InputError, Notice, and_more, notice
from typeconsumers.meters.options import ReadOptions
from typeconsumers.meters.tabular import numbers
from typeconsumers.meters.tabular.formats import Table

SEARCHED_COLUMNS = 50
"""Times, ids and codes stand among the first columns, however many meters follow."""
_MOST_LISTED = 30


class NotReadingsError(InputError):
    """The table holds something else, so in a folder or a workbook it can be passed over."""


@dataclass
class Survey:
    table: Table
    options: ReadOptions
    roles: dict[int, str] = field(default_factory=dict)
    """In words, for the columns that have one so far."""
    notices: list[Notice] = field(default_factory=list)

    def free(self) -> list[int]:
        return [index for index in range(len(self.table.names)) if index not in self.roles]

    def cells(self, index: int, most: int | None = None) -> list[str]:
        """The first ones that aren't empty, or repeats of the header."""
        heading = self.table.names[index]
        cells = (row[index].strip() for row in self.table.sample)
        return list(islice((cell for cell in cells if cell and (cell != heading or cell.isdigit())), most))

    def values(self, index: int) -> Array:
        """One for each of the first rows, with NaN where there is no number."""
        cells = [row[index] for row in self.table.sample]
        mark = self.options.decimal_mark or numbers.decimal_mark([cells], self.table.separator) or "."
        return np.array([numbers.parse_cell(c, mark) if numbers.is_plausible_number(c) else np.nan for c in cells])

    def columns(self, flag: str | None) -> list[int]:
        """Those that a flag joins with +. A name may have a + of its own."""
        known, found, pending = {name.casefold() for name in self.table.names} if flag else set(), [], (flag or "")
        while pending:
            ends = [len(pending), *(at for at in reversed(range(len(pending))) if pending[at] == "+")]
            end = next((at for at in ends if pending[:at].strip().casefold() in known), ends[-1])
            found.append(self.table.column(pending[:end]))
            pending = pending[end + 1 :]
        return list(dict.fromkeys(found))

    def quoted(self, indexes: list[int]) -> str:
        names = joined((in_quotes(self.table.names[index][:60]) for index in indexes[:5]), ", ")
        return and_more(names, len(indexes) - 5)

    def warn(self, code: str, text: str) -> None:
        self.notices.append(notice(code, "{file}: {text}", file=self.table.path.name, text=text))

    def doubt(self, cause: str, remedy: str, doubted: list[int]) -> InputError:
        """A refusal that shows what was made of each column."""
        roles = self.roles | dict.fromkeys(doubted[:_MOST_LISTED], message("IN DOUBT"))
        names = self.table.names
        lines = [message("{remedy} The columns are:", remedy=remedy)]
        for index, name in enumerate(names[:_MOST_LISTED]):
            lines.append(joined([f"{index + 1}. {name[:60]}", roles.get(index, message("numbers"))], ": "))
        if len(names) > _MOST_LISTED:
            lines.append(message("and {count} more", count=len(names) - _MOST_LISTED))
        return InputError(cause, joined(lines, "\n  "), self.table.label)
