"""Tables of how many customers there are."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from tariffs.support.messages import message
from tariffs.support.problems import Notice, nearest_name, notice, some_of, suggest
from typeconsumers.models.model import Models

if TYPE_CHECKING:
    from typeconsumers.meters.tabular.sheets import Sheet

_COUNT_HEADINGS = (
    *("customers", "count", "asiakkaita", "asiakkaat", "asiakasmäärä", "asiakkaiden määrä", "lukumäärä"),
    *("käyttöpaikkoja", "käyttöpaikat", "kunder", "antal kunder", "kundantal", "antal"),
)
_TYPE_HEADINGS = (
    *("type_consumer", "type", "tyyppi", "tyyppikäyttäjä", "tyyppikäyttäjät", "typanvändare", "typförbrukare", "typ"),
)
_OPERATOR_HEADINGS = ("operator", "dso", "verkonhaltija", "verkkoyhtiö", "yhtiö", "nätinnehavare", "nätbolag")


@dataclass(frozen=True)
class Customers:
    counts: dict[tuple[str | None, str | None], float]
    """By operator, in lower case, and type consumer; None where the table has no such column."""
    file: str
    operators: tuple[str, ...] = field(default=(), compare=False)
    """As the table spells them."""

    @property
    def is_by_type(self) -> bool:
        return all(key is not None for _, key in self.counts)

    @property
    def is_by_operator(self) -> bool:
        return all(operator is not None for operator, _ in self.counts)

    def of(self, operator: str, type_consumer: str) -> float | None:
        keys = ((name, key) for name in (operator.casefold(), None) for key in (type_consumer, None))
        return next((self.counts[key] for key in keys if key in self.counts), None)

    def at(self, operator: str, type_consumer: str) -> float | None:
        """Only from a row that names both."""
        return self.counts.get((operator.casefold(), type_consumer))

    def unnamed(self, operators: Iterable[str]) -> Iterator[Notice]:
        named = {operator for operator, _ in self.counts}
        if absent := [operator for operator in operators if operator.casefold() not in named]:
            text = "{file} has no row for {operators}. Spell each operator as its price lists do."
            yield notice("no_operator_row", text, file=Path(self.file).name, operators=some_of(absent))

    def unmatched(self, operators: Collection[str]) -> Iterator[Notice]:
        """The table's operators that are none of these."""
        file, known = Path(self.file).name, {operator.casefold() for operator in operators}
        named = {operator for operator, _ in self.counts}
        without_row = [operator for operator in operators if operator.casefold() not in named]
        strangers = []
        for name in (name for name in self.operators if name.casefold() not in known):
            if near := _near_name(name, without_row):
                text = "{file}: '{name}' has no price list, so its customers are not counted. Did you mean '{near}'?"
                yield notice("unmatched_operator", text, file=file, name=name, near=near)
            else:
                strangers.append(name)
        if strangers:
            text = "{file}: these operators have no price list, so their customers are not counted: {operators}."
            yield notice("unmatched_operators", text, file=file, operators=some_of(strangers, 100))

    def uncounted(self, keys: Iterable[str]) -> Iterator[Notice]:
        if keys := list(keys):
            text = "{file} has no count of type consumers {types}, so their customers are not in the totals."
            yield notice("no_count", text, file=Path(self.file).name, types=some_of(keys, 14))


def _near_name(name: str, others: Collection[str]) -> str | None:
    """One that only has more words or fewer, as Helen and Helen Sähköverkko Oy, or else one spelt much alike."""
    words = set(name.casefold().split())
    alike = [other for other in others if (own := set(other.casefold().split())) <= words or words <= own]
    return min(alike, key=lambda other: abs(len(other) - len(name))) if alike else nearest_name(name, others)


def read_customers(path: Path, models: Models, by_type: bool = False) -> Customers:
    """Columns: customers, with type_consumer, operator or both; or the same in Finnish or Swedish."""
    # Imported here, since a check without a table should not wait for the table reader.
    from typeconsumers.meters.tabular.sheets import read_sheet

    sheet = read_sheet(path)
    count_column = sheet.first_of(_COUNT_HEADINGS) or "customers"
    for row, cell in enumerate(sheet.text(count_column)):
        if match := re.fullmatch(r"\+?([1-9]\d{0,2})[.,](\d{3})", cell):
            cause = message("The mark in '{cell}' could separate thousands or decimals.", cell=cell)
            raise sheet.refusal(row, cause, message("Write {whole}{rest} or {whole}.", whole=match[1], rest=match[2]))
    numbers = sheet.amounts(count_column)
    type_column, operator_column = sheet.first_of(_TYPE_HEADINGS), sheet.first_of(_OPERATOR_HEADINGS)
    if not type_column and (by_type or not operator_column):
        type_column = "type_consumer"
    _refuse_nameless_rows(sheet, [column for column in (operator_column, type_column) if column])
    operators = _filled_down(sheet, operator_column) if operator_column else []
    types = _type_ids(sheet, type_column, models) if type_column else []
    counts: dict[tuple[str | None, str | None], float] = {}
    for row, count in enumerate(numbers.tolist()):
        key = (operators[row].casefold() if operators else None, types[row] if types else None)
        if not count.is_integer():
            cause = message("{count:g} is not a whole number of customers.", count=count)
            raise sheet.refusal(row, cause, message("Leave out thousands marks."))
        if key in counts:
            raise sheet.refusal(row, message("An earlier row counts the same customers."), message("Keep one."))
        counts[key] = count
    return Customers(counts, str(path), tuple({name.casefold(): name for name in operators}.values()))


def _refuse_nameless_rows(sheet: "Sheet", columns: Iterable[str]) -> None:
    for row, cells in enumerate(zip(*map(sheet.text, columns), strict=True)):
        if not any(cells):
            cause = message("The row doesn't say whose customers it counts.")
            raise sheet.refusal(row, cause, message("Fill it in, or remove the row if it is a total."))


def _filled_down(sheet: "Sheet", column: str) -> list[str]:
    """An empty cell is as the one above. A merged cell has its text only in its first row, so it reads the same."""
    cells = sheet.text(column)
    if not cells[0]:
        cause = message("The cell under '{name}' is empty, and no row above fills it.", name=column)
        raise sheet.refusal(0, cause, message("Fill it in."))
    filled = cells[:1]
    for cell in cells[1:]:
        filled.append(cell or filled[-1])
    return filled


def _type_ids(sheet: "Sheet", column: str, models: Models) -> list[str]:
    """A cell has a type's id, its name in any language, or both, as reports label it."""
    labels: dict[str, set[str]] = defaultdict(set)
    for key, consumer in models.types.items():
        for name in map(consumer.name, ("en", "fi", "sv")):
            for label in (name, f"{key} {name}", f"{key}. {name}"):
                labels[label.casefold()].add(key)
    ids: list[str] = []
    for row, cell in enumerate(_filled_down(sheet, column)):
        # Programs that take the column for numbers write type 1 as 1.0.
        plain = cell if cell in models.types else re.sub(r"[.,]0$", "", cell)
        meant = {plain} if plain in models.types else labels.get(cell.casefold(), set())
        if len(meant) != 1:
            cause = message("There is no type consumer '{type}'.", type=plain)
            raise sheet.refusal(row, cause, suggest(plain, models.types))
        ids += meant
    return ids
