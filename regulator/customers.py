"""Tables of how many customers there are."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from tariffs.support.messages import message
from tariffs.support.problems import Notice, notice, some_of, suggest
from typeconsumers.models.model import Models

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

    def uncounted(self, keys: Iterable[str]) -> Iterator[Notice]:
        if keys := list(keys):
            text = "{file} has no count of type consumers {types}, so their customers are not in the totals."
            yield notice("no_count", text, file=Path(self.file).name, types=some_of(keys, 14))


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
    types = sheet.text(type_column or "type_consumer") if type_column or by_type or not operator_column else None
    # Programs that take the column for numbers write type 1 as 1.0.
    types = types and [key if key in models.types else re.sub(r"[.,]0$", "", key) for key in types]
    counts: dict[tuple[str | None, str | None], float] = {}
    for row, count in enumerate(numbers.tolist()):
        key = (sheet.text(operator_column)[row].casefold() if operator_column else None, types[row] if types else None)
        if not count.is_integer():
            cause = message("{count:g} is not a whole number of customers.", count=count)
            raise sheet.refusal(row, cause, message("Leave out thousands marks."))
        if types and types[row] not in models.types:
            cause = message("There is no type consumer '{type}'.", type=types[row])
            raise sheet.refusal(row, cause, suggest(types[row], models.types))
        if key in counts:
            raise sheet.refusal(row, message("An earlier row counts the same customers."), message("Keep one."))
        counts[key] = count
    return Customers(counts, str(path))
