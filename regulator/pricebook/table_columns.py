"""The columns of a table of products."""

import re
from dataclasses import dataclass, field

from regulator.pricebook.grids import Grid
from regulator.pricebook.layout import LANGUAGES, folded, in_language, meaning, table_key, words
from regulator.pricebook.taxwords import tax_words, without_tax_words
from regulator.pricebook.titles import Statement, statement_in, titles_of
from regulator.pricebook.values import is_amount
from tariffs.pricelist.cells import Cell
from tariffs.support.messages import message
from tariffs.support.problems import InputError
from tariffs.values.fuses import Fuse

UNITS = {"high_c_kwh": "c/kWh", "low_c_kwh": "c/kWh", "power_eur_kw_month": "EUR/kW/month"}
_MONEY = re.compile(r"\b(eur|snt|cent|c kwh|fee|charge)\b|(maksu|avgift)\b")


def is_price(key: str) -> bool:
    return key in UNITS or (key.startswith("fee_") and key != "fee_per")


def fuse_of(key: str) -> Fuse | None:
    """That of a basic fee's column."""
    match = re.fullmatch(r"fee_(\dx\d+)_eur", key)
    return Fuse.parse(match[1]) if match else None


@dataclass
class Columns:
    places: dict[str, tuple[int, str]] = field(default_factory=dict)
    """By the English key, each column's number and its heading as typed."""
    times: set[str] = field(default_factory=set)
    """Those that the headings of basic fees give."""
    statements: list[Statement] = field(default_factory=list)
    """What titles and the headings of prices say of taxes."""
    repeats: set[int] = field(default_factory=set)
    """Columns that have another one's prices with other taxes."""

    @property
    def lang(self) -> str:
        typed = folded(self.places.get("product", (0, ""))[1])
        return next((one for one in LANGUAGES if folded(in_language(_entry("product"), one)) == typed), "en")

    def title(self, key: str) -> str:
        """As typed, or else as it would be in the table's language."""
        if key in self.places:
            return self.places[key][1]
        return key if self.lang == "en" else in_language(_entry(key), self.lang)


def _entry(key: str) -> list[str]:
    return words("table_titles").get(key) or [word.capitalize() for word in words("table_headings")[key]]


def table_columns(grid: Grid) -> Columns:
    if grid.faults:
        raise InputError(grid.faults)
    top, columns = grid.heading_line, Columns(statements=titles_of(grid))
    # Of a price that is given with and without a word on taxes, the plain one is read.
    for place, heading in sorted(enumerate(grid.rows[top]), key=lambda one: bool(tax_words(one[1]))):
        key, time = table_key(heading) or (None, None)
        cell = Cell(top, grid.sheet, place)
        if key in columns.places:
            other = columns.places[key][1]
            if tax_words(heading) not in (None, tax_words(other)):
                columns.repeats.add(place)
            elif folded(heading) not in ("dso", "dso url", "url"):
                cause = message("'{heading}' and '{other}' are the same column.", heading=heading, other=other)
                raise InputError(cause, message("Rename or remove one."), grid.file, cell)
        elif key:
            columns.places[key] = place, " ".join(heading.split())
            columns.times |= {time} if time else set()
            columns.statements += statement_in(heading, cell)
    for needed in ("operator", "product", "kind", "high_c_kwh"):
        if needed not in columns.places:
            raise _lacking(grid, columns, needed)
    return columns


def _lacking(grid: Grid, columns: Columns, key: str) -> InputError:
    top = grid.heading_line
    for place, heading in enumerate(grid.rows[top]):
        if meaning("table_energy_prices", folded(heading).partition(" ")[0]) == key:
            cause = message("The heading '{heading}' is not understood.", heading=heading[:60])
            remedy = message("Write '{title}', and give the prices in that unit.", title=columns.title(key))
            return InputError(cause, remedy, grid.file, Cell(top, grid.sheet, place))
    cause = message("There is no column '{name}'.", name=columns.title(key))
    remedy = message("Add it, or start from the workbook that 'tariffi template' writes.")
    return InputError(cause, remedy, grid.file, Cell(top, grid.sheet, 0))


def may_be_price(heading: str, text: str) -> bool:
    """For a cell of an unknown column. Any number may be one, unless the heading is known to mean something else."""
    if not re.search("[1-9]", text) or "://" in text or meaning("table_other_numbers", heading):
        return False
    # A column of the tax itself is no fee, since the law's rates are added anyway.
    if tax_words(heading) and re.fullmatch(r"((snt|c|cent|eur) [km]wh)?", folded(without_tax_words(heading))):
        return False
    return is_amount(text) or any(_MONEY.search(folded(one)) for one in (heading, text))
