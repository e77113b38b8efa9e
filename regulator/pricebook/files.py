"""A spreadsheet's price lists, whichever of the two layouts it has."""

import re
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from regulator.pricebook.drafts import Book
from regulator.pricebook.grids import HEAD_ROWS, Grid, read_grids
from regulator.pricebook.layout import SHEETS, VERSION, column_headed, folded, meaning, table_key
from regulator.pricebook.reading import read_workbook
from regulator.pricebook.table import TableOptions, read_table
from regulator.pricebook.table_columns import is_price
from tariffs.support.files import guess_encoding
from tariffs.support.messages import message
from tariffs.support.problems import InputError, notice, some_of, suggest

_CSV_HEAD_BYTES = 64_000


def read_book(content: bytes, file: str, options: TableOptions | None = None, sheet: str | None = None) -> Book:
    """`options` and `sheet` are for a table of products."""
    grids = read_grids(content, file)
    if sheet and any(grid.sheet for grid in grids):
        names = [grid.sheet for grid in grids]
        if not (grids := [grid for grid in grids if grid.sheet == sheet]):
            raise InputError(message("There is no sheet '{sheet}'.", sheet=sheet), suggest(sheet, names), file)
    by_role = _by_role(grids)
    if _is_workbook(by_role):
        _require_readable(by_role, file, options)
        book, used = read_workbook(file, by_role), {"guide", *SHEETS}
    elif "table" in by_role:
        book, used = read_table(by_role["table"], options or TableOptions()), {"table"}
    else:
        cause = message("The file has no prices: no sheet has the headings of a price workbook or a table of products.")
        raise InputError(cause, message("Start from the workbook that 'tariffi template' writes."), file)
    if not (book.drafts or book.faults or book.skipped):
        raise InputError(
            message("The file has headings, but no price list."), message("Fill one in, and save it."), file
        )
    if unread := [grid.sheet for role, own in by_role.items() if role not in used for grid in own]:
        text = "{file}: these sheets lack the headings of prices, and are not read: {sheets}."
        for draft in book.drafts:
            draft.notices.append(notice("unread_sheets", text, file=Path(file).name, sheets=some_of(unread, 20)))
    return book


def has_prices(content: bytes, file: str) -> bool:
    """By the headings alone. An `InputError` means that there is no telling."""
    if not content.startswith((b"PK", b"\xd0\xcf")):
        content = _first_lines(content)
    by_role = _by_role(read_grids(content, file, HEAD_ROWS))
    return "guide" in by_role or "table" in by_role or {"lists", "prices"} <= by_role.keys()


def _first_lines(content: bytes) -> bytes:
    head = content[:_CSV_HEAD_BYTES]
    return "\n".join(head.decode(guess_encoding(head), "replace").splitlines()[:HEAD_ROWS]).encode()


def _is_workbook(by_role: dict[str, list[Grid]]) -> bool:
    return "guide" in by_role or ("table" not in by_role and any(role in by_role for role in SHEETS))


def _require_readable(by_role: dict[str, list[Grid]], file: str, options: TableOptions | None) -> None:
    if not all(grid.is_xlsx for grids in by_role.values() for grid in grids):
        cause = message("A price workbook is read only as .xlsx, which keeps all its sheets and their formats.")
        raise InputError(cause, message("Save it as .xlsx."), file)
    for version in filter(None, map(_version_of, by_role.get("guide", ()))):
        if version != VERSION:
            cause = message(
                "This Tariffi reads workbooks of format {own}, not {version}.", own=VERSION, version=version
            )
            raise InputError(cause, message("Upgrade Tariffi."), file)
    if options not in (None, TableOptions()):
        cause = message("A price workbook states its own dates and taxes.")
        raise InputError(cause, message("Leave out --prices-include, --valid-from and --decimal."), file)


def _by_role(grids: Sequence[Grid]) -> dict[str, list[Grid]]:
    by_role: dict[str, list[Grid]] = defaultdict(list)
    has_guide = any(_version_of(grid) is not None for grid in grids)
    for grid in grids:
        by_role[_role_of(grid, has_guide)].append(grid)
    return dict(by_role)


def _version_of(grid: Grid) -> int | None:
    first = next(filter(None, next(iter(grid.rows.values()))))
    match = re.fullmatch(r"(.+) (\d{1,6})", first)
    return int(match[2]) if match and meaning("marks", match[1]) else None


def _role_of(grid: Grid, has_guide: bool) -> str:
    """By its headings, so that a sheet may be copied or renamed. Its name decides only if they are damaged."""
    if _version_of(grid) is not None:
        return "guide"
    headings = grid.rows[grid.heading_line]
    found = {role: {column.name for one in headings if (column := column_headed(role, one))} for role in SHEETS}
    in_table = {key[0] for one in headings if (key := table_key(one))}
    if "price" not in found["prices"] and any(map(is_price, in_table)) and len(in_table) > 2:
        return "table"
    if {"product", "price"} <= found["prices"] or {"type", "unit", "product"} <= found["prices"]:
        return "prices"
    if {"operator", "prices_include"} <= found["lists"]:
        return "lists"
    if {"product", "type_consumers"} <= found["products"]:
        return "products"
    if "period" in found["periods"] and found["periods"] & {"hours", "days", "dates", "months", "not"}:
        return "periods"
    named = meaning("sheets", folded(grid.sheet).partition(" ")[0])
    return named if named in SHEETS and (has_guide or len(found[named]) > 1) else "other"
