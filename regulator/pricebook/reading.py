"""A price workbook's sheets as documents, one for each row of its sheet of lists."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from regulator.pricebook.charges import add_charges
from regulator.pricebook.drafts import Book, Draft, problem_at
from regulator.pricebook.grids import Grid
from regulator.pricebook.layout import in_language, words
from regulator.pricebook.rows import Row, rows_of
from regulator.pricebook.titles import Statement, contradiction, statement_in, statement_on, titles_of, wrong_rates
from tariffs.support.messages import message
from tariffs.support.problems import InputError, suggest
from tariffs.values.spellings import parse_date
from tariffs.yamlio.documents import KeyPath
from tariffs.yamlio.fields import as_list

_WHICH = ("operator", "valid_from")


@dataclass(frozen=True)
class _Placed:
    """A row, with what it says or takes from the rows above. An empty operator or day stands for any."""

    row: Row
    operator: str
    day: date | None
    name: str
    """Of the product or the period."""
    statements: Sequence[Statement]
    """What the titles over it say of taxes."""

    @property
    def rank(self) -> tuple[bool, bool]:
        """A row for one list goes before a row for many."""
        return self.day is not None, bool(self.operator)


class _Reader:
    def __init__(self, file: str, sheets: Mapping[str, Sequence[Grid]]) -> None:
        self.book, self._file, self._sheets = Book(), file, sheets
        self._drafts: dict[str, dict[date, Draft]] = defaultdict(dict)
        self._unread: set[str] = set()
        """The operators with a list that could not be read. Its rows on the other sheets are no faults of their own."""

    def read(self) -> Book:
        for placed in self._placed("lists", ""):
            self._add_list(placed)
        products, prices = self._by_list("products", "product"), self._by_list("prices", "product")
        periods = self._by_list("periods", "period")
        used: set[int] = set()
        for draft in self.book.drafts:
            used |= _add_products(draft, products[id(draft)], prices[id(draft)])
            _add_periods(draft, periods[id(draft)])
            _require_same_taxes(draft, [statement for one in prices[id(draft)] for statement in one.statements])
        for draft in self.book.drafts:
            for one in (one for one in products[id(draft)] if id(one) not in used):
                cause = message("The product '{product}' has no prices.", product=one.name)
                draft.refuse(one.row.cell("product"), cause, message("Add them, or remove the row."))
        return self.book

    def _refuse(self, operator: str, row: Row, name: str, cause: str, remedy: str = "") -> None:
        if row.header.role == "lists":
            self._unread.add(operator.casefold())
        # A row of an unknown operator may be any one's, misspelt.
        is_known = operator and (self._drafts[operator.casefold()] or operator.casefold() in self._unread)
        self.book.faults.append((operator if is_known else None, problem_at(self._file, row.cell(name), cause, remedy)))

    def _placed(self, role: str, name_column: str) -> Iterator[_Placed]:
        for grid in self._sheets.get(role, ()):
            operator, day, name, is_day_faulty = "", None, "", False
            rows = list(rows_of(grid, role))
            statements = _statements(grid, rows)
            for row in rows:
                above = operator, day
                try:
                    operator = str(row.value(column := "operator") or operator)
                    if row[column := "valid_from"]:
                        is_day_faulty = True
                        day, is_day_faulty = parse_date(row.value(column)), False
                    # Only prices go on with the product above, and never into another list.
                    name = name if role == "prices" and above == (operator, day) else ""
                    name = str(row.value(column := name_column) or name)
                except ValueError as error:
                    self._refuse(operator, row, column, str(error))
                    continue
                if is_day_faulty or (_is_heading(row) and (role != "lists" or row.texts.keys() == {"note"})):
                    continue
                if name_column and not name:
                    self._refuse(
                        operator,
                        row,
                        name_column,
                        message("The cell is empty."),
                        message("Fill it in, or remove the row."),
                    )
                else:
                    yield _Placed(row, operator, day, name, statements.get(row.line, ()))

    def _add_list(self, placed: _Placed) -> None:
        row, operator, day = placed.row, placed.operator, placed.day
        if not operator or day is None or not row["valid_from"]:
            empty = "valid_from" if operator else "operator"
            self._refuse(operator, row, empty, message("The cell is empty."), message("Fill it in."))
        elif other := self._drafts[operator.casefold()].get(day):
            cause = message("This list is on row {row} too.", row=int(other.cells[()]))
            self._refuse(operator, row, "valid_from", cause, message("Give each list its own date."))
        else:
            draft = self._drafts[operator.casefold()][day] = Draft(self._file, operator, day)
            self.book.drafts.append(draft)
            draft.put(("operator",), operator, row.cell("operator"))
            row.fill(draft, ())
            draft.comments += row["note"].splitlines()
            if not row["prices_include"]:
                cause = message("The row doesn't say which taxes the prices include.")
                draft.refuse(row.cell("prices_include"), cause, message("Choose from the cell's list."))
            _require_same_taxes(draft, placed.statements)
            draft.problems += wrong_rates(draft, statement_in(row["prices_include"], row.cell("prices_include")))

    def _by_list(self, role: str, name_column: str) -> dict[int, list[_Placed]]:
        """By the `id` of each draft that a row is for."""
        found: dict[int, list[_Placed]] = defaultdict(list)
        unknown = set()
        for one in self._placed(role, name_column):
            own = self._drafts[one.operator.casefold()].values() if one.operator else self.book.drafts
            drafts = [draft for draft in own if one.day in (None, draft.day)]
            if len(drafts) == 1 or (drafts and role != "prices"):
                for draft in drafts:
                    found[id(draft)].append(one)
            elif (one.operator, one.day) not in unknown and self.book.drafts and self._is_stray(one):
                unknown.add((one.operator, one.day))
                self._refuse_stray(one, list(own), bool(drafts))
        return found

    def _is_stray(self, one: _Placed) -> bool:
        return self._unread.isdisjoint({one.operator.casefold(), ""})

    def _refuse_stray(self, one: _Placed, own: list[Draft], fits_several: bool) -> None:
        sheet = _sheet_name("lists", one.row)
        if fits_several:
            column = "operator" if one.day else "valid_from"
            cause = message("The row doesn't say which list it belongs to.")
            self._refuse(one.operator, one.row, column, cause, message("Fill in the operator and the date."))
        elif own:
            cause = message("The sheet {sheet} has no such list from {date}.", sheet=sheet, date=one.day)
            self._refuse(one.operator, one.row, "valid_from", cause, message("Add it there, or correct the date."))
        else:
            cause = message("The sheet {sheet} has no operator '{operator}'.", sheet=sheet, operator=one.operator)
            names = dict.fromkeys(draft.operator for draft in self.book.drafts)
            self._refuse(one.operator, one.row, "operator", cause, suggest(one.operator, names))


def _is_heading(row: Row) -> bool:
    return row.texts.keys() <= {*_WHICH, "note", *(["product"] if row.header.role == "prices" else [])}


def _statements(grid: Grid, rows: Sequence[Row]) -> dict[int, list[Statement]]:
    """By line. A title among the rows holds until the next one, and one under the last row holds for all."""
    last = max((row.line for row in rows if not _is_heading(row)), default=0)
    footers = [one for row in rows if row.line > last for one in statement_on(grid, row.line)]
    above, found = titles_of(grid), {}
    for row in rows:
        if _is_heading(row):
            above = statement_on(grid, row.line) or above
        else:
            found[row.line] = above + footers
    return found


def _require_same_taxes(draft: Draft, statements: Sequence[Statement]) -> None:
    if (included := draft.root.get("prices_include")) is None:
        return
    other = str(draft.cells[("prices_include",)])
    for one in {id(one): one for one in statements}.values():
        if one.contradicts(as_list(included)):
            draft.problems.append(contradiction(draft.file, one, other))
        else:
            draft.problems += wrong_rates(draft, [one])


def _sheet_name(role: str, row: Row) -> str:
    return in_language(words("sheets")[role], row.header.lang)


def _by_name(rows: Sequence[_Placed]) -> dict[str, list[_Placed]]:
    """Of each name, the rows of the highest rank."""
    named: dict[str, list[_Placed]] = defaultdict(list)
    for one in rows:
        named[one.name].append(one)
    return {name: [one for one in own if one.rank == max(o.rank for o in own)] for name, own in named.items()}


def _add_products(draft: Draft, products: Sequence[_Placed], prices: Sequence[_Placed]) -> set[int]:
    """Returns the `id` of each row of products that has prices."""
    described = _by_name(products)
    priced: dict[str, list[Row]] = defaultdict(list)
    for one in prices:
        priced[one.name].append(one.row)
    if not priced:
        draft.refuse(
            draft.cells[("valid_from",)], message("The list has no prices."), message("Add them, or remove the row.")
        )
    for name, rows in priced.items():
        if name not in described:
            sheet = _sheet_name("products", rows[0])
            cause = message("The sheet {sheet} has no product '{product}' for this list.", sheet=sheet, product=name)
            remedy = suggest(name, described) if described else message("Add it.")
            draft.refuse(rows[0].cell("product"), cause, remedy)
    for name, (first, *others) in described.items():
        for other in others:
            cause = message("'{product}' is on row {row} too.", product=name, row=first.row.line)
            draft.refuse(other.row.cell("product"), cause, message("Remove one, or give each its own date."))
        if name in priced:
            draft.put(("products", name), {}, first.row.cell("product"))
            first.row.fill(draft, ("products", name))
            add_charges(draft, name, priced[name])
    return {id(one) for one in products if one.name in priced}


def _add_periods(draft: Draft, periods: Sequence[_Placed]) -> None:
    """A period that is for every list goes only into those that use it."""
    named = _by_name(periods)
    wanted = {name for name, own in named.items() if own[0].day} | set(_names_in(draft.root.get("products")))
    added: set[str] = set()
    while names := [name for name in named if name in wanted - added]:
        for name in names:
            _add_period(draft, name, [one.row for one in named[name]])
        added.update(names)
        wanted.update(_names_in(draft.root["periods"]))
    if "products" in draft.root:
        draft.root["products"] = draft.root.pop("products")


def _add_period(draft: Draft, name: str, rows: Sequence[Row]) -> None:
    draft.put(("periods", name), [{} for _ in rows] if len(rows) > 1 else {}, rows[0].cell("period"))
    for index, row in enumerate(rows):
        at: KeyPath = ("periods", name, *([index] if len(rows) > 1 else []))
        draft.mark(at, row.cell("period"))
        row.fill(draft, at)


def _names_in(node: Any) -> Iterator[str]:
    """Every key and value, since any of them may name a period."""
    if isinstance(node, str):
        yield node
    for child in [*node, *node.values()] if isinstance(node, dict) else node if isinstance(node, list) else ():
        yield from _names_in(child)


def read_workbook(file: str, sheets: Mapping[str, Sequence[Grid]]) -> Book:
    """`sheets` are by role. A role may have several, such as a sheet of prices for each year."""
    if missing := [role for role in ("lists", "products", "prices") if role not in sheets]:
        cause = message("The price workbook has no sheet {names}.", names=" / ".join(words("sheets")[missing[0]]))
        raise InputError(cause, message("Copy it from a workbook that 'tariffi template' writes."), file)
    return _Reader(file, sheets).read()
