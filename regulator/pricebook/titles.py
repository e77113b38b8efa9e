"""What stands above a sheet's headings: words on taxes, and rows that belong under them."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from regulator.pricebook.drafts import Draft
from regulator.pricebook.grids import Grid
from regulator.pricebook.layout import meaning
from regulator.pricebook.taxwords import TaxWords, tax_words
from regulator.pricebook.values import is_amount
from tariffs.pricelist.cells import Cell
from tariffs.support.messages import message
from tariffs.support.problems import Problem
from tariffs.taxes import finnish_taxes, in_force

_CELLS_OF_A_ROW = 4
_DAY = r"\d{4}-\d\d-\d\d.*|\d\d?\. ?\d\d?\. ?\d{4}.*"
# Under these columns, such a text is hardly a title's.
_VALUES = {
    "type_consumers": r"\d\d?(\D.*)?",
    "hours": r"(klo?\.? ?)?\d\d?\D.*",
    "dates": r"\d\d?[.-]\d.*",
    "months": r"\w+ ?[-–] ?\w+",
    "days": r"\w+ ?[-–] ?\w+",
    "not": r".+",
}


@dataclass(frozen=True)
class Statement:
    """A cell's words on the taxes in prices."""

    text: str
    cell: Cell
    words: TaxWords

    def contradicts(self, included: Iterable[str]) -> bool:
        return self.words.is_clear and any((tax in included) != said for tax, said in self.words.included.items())


def statement_in(text: str, cell: Cell) -> list[Statement]:
    words = tax_words(text)
    return [Statement(" ".join(text.split())[:80], cell, words)] if words else []


def statement_on(grid: Grid, line: int) -> list[Statement]:
    """The row is read as a whole, since a rate may have a cell of its own."""
    cells = grid.rows[line]
    place = next((place for place, text in enumerate(cells) if tax_words(text)), 0)
    return statement_in(" ".join(dict.fromkeys(filter(None, cells))), Cell(line, grid.sheet, place))


def titles_of(grid: Grid) -> list[Statement]:
    """The sheet's name is a title too."""
    top = grid.heading_line
    named = [one for one in statement_in(grid.sheet, Cell(top, grid.sheet, 0)) if one.words.is_clear]
    return [*(one for line in grid.rows if line < top for one in statement_on(grid, line)), *named]


def contradiction(file: str, statement: Statement, other: str) -> Problem:
    cause = message("'{text}' contradicts {other} on the taxes in the prices.", text=statement.text, other=other)
    return Problem(cause, message("Correct one of them."), file, statement.cell)


def wrong_rates(draft: Draft, statements: Iterable[Statement]) -> Iterator[Problem]:
    """VAT is taken out at the rate of the list's first day, so prices with another rate would be misread."""
    law = None if "taxes" in draft.root else in_force(finnish_taxes().vat, draft.day)
    for one in statements:
        if law and one.words.is_clear and one.words.vat_pct not in (None, law.pct):
            cause = message(
                "'{text}' doesn't fit the list of {date}, when VAT is {pct:g} %.",
                text=one.text,
                date=draft.day,
                pct=law.pct,
            )
            remedy = message("Correct the rate or the date, or give the prices without VAT.")
            yield Problem(cause, remedy, draft.file, one.cell)


def rows_above(grid: Grid, places: Mapping[str, int], price_places: Iterable[int]) -> Iterator[Problem]:
    """Sorting a sheet with its headings leaves rows there."""
    top = grid.heading_line
    for line in (line for line in grid.rows if line < top):
        cells = {place: text for place, text in enumerate(grid.rows[line]) if text and not meaning("bands", text)}
        under = {name: cells.get(place, "") for name, place in places.items()}
        count = len(set(cells.values()))
        is_row = (
            any(is_amount(cells.get(place, "")) for place in price_places)
            or any(re.fullmatch(pattern, under.get(name, "")) for name, pattern in _VALUES.items())
            or (under.get("prices_include") and re.fullmatch(_DAY, under.get("valid_from", "")))
            or (count >= _CELLS_OF_A_ROW and any(map(_is_no_year, filter(is_amount, cells.values()))))
        )
        if is_row and count > 1:
            cause = message("This row is above the headings of row {row}, and is not read.", row=top)
            remedy = message("Move it under them, or remove it.")
            yield Problem(cause, remedy, grid.file, Cell(line, grid.sheet, min(cells)))


def _is_no_year(amount: str) -> bool:
    return not re.fullmatch(r"20\d\d|.*%", amount)
