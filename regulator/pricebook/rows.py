"""The rows of a price workbook's sheet, by column."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from regulator.pricebook.drafts import Draft, problem_at
from regulator.pricebook.grids import Grid
from regulator.pricebook.keys import keys_of
from regulator.pricebook.layout import LANGUAGES, Column, column_headed, columns_of, folded, in_language, words
from regulator.pricebook.titles import rows_above
from regulator.pricebook.values import EMPTY, read_value
from tariffs.pricelist.cells import Cell
from tariffs.support.messages import message
from tariffs.support.problems import InputError, Problem, nearest_name, suggest
from tariffs.yamlio.documents import KeyPath

_NEEDED = {
    "lists": ("operator", "valid_from", "prices_include"),
    "products": ("product",),
    "prices": ("product", "type", "price", "unit"),
    "periods": ("period",),
}


@dataclass(frozen=True)
class Header:
    role: str
    sheet: str
    lang: str
    columns: dict[str, Column]
    places: dict[str, tuple[int, str]]
    """Each column's number and its heading as typed."""


@dataclass(frozen=True)
class Row:
    header: Header
    line: int
    texts: dict[str, str] = field(repr=False)
    """Of the cells that are filled."""

    def __getitem__(self, name: str) -> str:
        return self.texts.get(name, "")

    def cell(self, name: str) -> Cell:
        """The row's first, if the sheet lacks the column."""
        column, heading = self.header.places.get(name, (0, ""))
        return Cell(self.line, self.header.sheet, column, heading)

    def value(self, name: str) -> Any:
        """None for an empty cell."""
        if name not in self.texts:
            return None
        column = self.header.columns[name]
        value = read_value(column, self[name])
        # In quotes, a spelling that only the schema knows is left to it.
        is_quoted = self[name].startswith('"') and name not in ("type", "scale")
        if column.choices and column.kind == "plain" and not is_quoted:
            allowed = keys_of(self.header.role)[column.key].choices if column.key else tuple(words(column.choices))
            if allowed and value not in allowed:
                labels = [label_of(column, choice, self.header.lang) for choice in allowed]
                typed = self[name][:60]
                raise ValueError(
                    message("'{typed}' is not a choice here. {remedy}", typed=typed, remedy=suggest(typed, labels))
                )
        return value

    def read(self, name: str, draft: Draft) -> Any:
        """None for an empty cell, and for a faulty one, which the draft is told of."""
        try:
            return self.value(name)
        except ValueError as error:
            draft.refuse(self.cell(name), str(error))
            return None

    def fill(self, draft: Draft, at: KeyPath, paths: dict[str, KeyPath] | None = None) -> None:
        """Puts every column that has a key under `at`. `paths` gives some of them another key."""
        for name in self.texts:
            if (column := self.header.columns[name]).key and (value := self.read(name, draft)) is not None:
                draft.put((*at, *(paths or {}).get(name, column.path)), value, self.cell(name))
        for name, column in self.header.columns.items():
            if column.key and (path := (*at, *column.path)) not in draft.cells:
                draft.mark(path, self.cell(name))


def label_of(column: Column, choice: str, lang: str) -> str:
    entry = words(column.choices).get(choice) if column.choices else None
    return in_language(entry, lang) if entry else choice


def rows_of(grid: Grid, role: str) -> Iterator[Row]:
    top = grid.heading_line
    headings = grid.rows[top]
    body = {line: cells for line, cells in grid.rows.items() if line > top and cells != headings}
    header = _header(grid, role, top, body)
    for line, cells in body.items():
        texts = {name: cells[place] for name, (place, _) in header.places.items() if place < len(cells)}
        if filled := {name: text for name, text in texts.items() if text not in EMPTY}:
            yield Row(header, line, filled)


def _header(grid: Grid, role: str, top: int, body: dict[int, list[str]]) -> Header:
    headings = dict(enumerate(grid.rows[top]))
    typed = set(map(folded, headings.values()))
    lang = max(LANGUAGES, key=lambda one: sum(folded(column.title(one)) in typed for column in columns_of(role)))
    header, problems = Header(role, grid.sheet, lang, {}, {}), list(grid.faults)
    first_lines = {place: line for line, cells in reversed(body.items()) for place, text in enumerate(cells) if text}
    for place in sorted({*headings, *first_lines}):
        heading = " ".join(headings.get(place, "").split())[:60]
        column = column_headed(role, heading) or _further_column(role, heading)
        if column and column.name == "note" and "note" in header.places:
            continue
        if column and column.name in header.places:
            cause = message("Two columns are called '{heading}'.", heading=heading)
            problems.append(Problem(cause, message("Remove one."), grid.file, Cell(top, grid.sheet, place)))
        elif column:
            header.columns[column.name], header.places[column.name] = column, (place, heading)
        elif place in first_lines and heading:
            cause = message("There can be no column '{heading}' on this sheet.", heading=heading)
            names = [*(one.title(lang) for one in columns_of(role)), *(key for key in keys_of(role) if "." in key)]
            own = message("Your own remarks go under '{heading}'.", heading=columns_of(role)[-1].title(lang))
            remedy = suggest(heading, names) if nearest_name(heading, names) else own
            problems.append(Problem(cause, remedy, grid.file, Cell(top, grid.sheet, place)))
        elif place in first_lines:
            problems.append(headless(grid, first_lines[place], place))
    if not header.places:
        # There is no row of headings, so the first row's texts are no faults of their own.
        problems.clear()
    for column in columns_of(role) if not problems else ():
        if column.name in _NEEDED[role] and column.name not in header.places:
            cause = message("The sheet has no column '{heading}'.", heading=column.title(lang))
            problems.append(Problem(cause, message("Add it."), grid.file, Cell(top, grid.sheet, 0)))
    places = {name: place for name, (place, _) in header.places.items()}
    if problems := problems or list(rows_above(grid, places, [places["price"]] if "price" in places else [])):
        raise InputError(problems)
    return header


def headless(grid: Grid, line: int, place: int) -> Problem:
    cause = message("'{text}' is in a column that has no heading.", text=grid.rows[line][place][:60])
    return problem_at(grid.file, Cell(line, grid.sheet, place), cause, message("Move it, or give the column one."))


def _further_column(role: str, heading: str) -> Column | None:
    key = heading.lower()
    return Column(key, key) if key in keys_of(role) else None
