"""The places of a price list that comes from a spreadsheet: cells instead of lines."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Self

from tariffs.pricelist.schema import PriceList
from tariffs.support.problems import Notice
from tariffs.yamlio.documents import KeyPath
from tariffs.yamlio.tree import Tree


class Cell(int):
    """A row's number that is shown with its sheet and column, so that it serves wherever a line does."""

    sheet: str
    """Empty in CSV, where the line alone is shown."""
    column: int
    """From 0."""
    heading: str

    def __new__(cls, row: int, sheet: str, column: int, heading: str = "") -> Self:
        cell = super().__new__(cls, row)
        cell.sheet, cell.column, cell.heading = sheet, column, heading
        return cell

    def __getnewargs__(self) -> tuple[int, str, int, str]:  # type: ignore[override]
        return int(self), self.sheet, self.column, self.heading

    def __str__(self) -> str:
        return f"{self.sheet}!{column_letters(self.column)}{int(self)}" if self.sheet else str(int(self))

    def __eq__(self, other: object) -> bool:
        return str(self) == str(other) if isinstance(other, Cell) else int(self) == other

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = int.__hash__


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


@dataclass(frozen=True)
class CellTree(Tree):
    cells: Mapping[KeyPath, Cell]
    """Has every path that leads to one of its paths, from the empty one on. A key that is left out has its cell too."""
    note: str = ""
    """What YAML would have as a comment."""

    def locate(self, path: KeyPath) -> tuple[int, list[str]]:
        """The cell of the deepest part of `path` that has one, and its column's heading."""
        found: KeyPath = ()
        for step in path:
            if (*found, step) in self.cells:
                found = (*found, step)
        cell = self.cells[found]
        return cell, [cell.heading] if cell.heading else []


def is_same_list(price_list: PriceList, other: PriceList) -> bool:
    """Whatever their files, and however their values were spelt."""

    def meaning(one: PriceList) -> dict[str, object]:
        return dict(one) | {"prices_include": set(one.prices_include)}

    return price_list.identity == other.identity and meaning(price_list) == meaning(other)


def with_notices(price_list: PriceList, notices: Iterable[Notice]) -> PriceList:
    """With warnings about its file too."""
    copy = price_list.model_copy()
    copy._notices = (*price_list.notices, *notices)
    return copy
