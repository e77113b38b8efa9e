"""A price list on its way from cells to the schema."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from tariffs.pricelist.cells import Cell, CellTree, with_notices
from tariffs.pricelist.loading import from_origin
from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import joined, message
from tariffs.support.problems import InputError, Notice, Problem
from tariffs.yamlio.documents import KeyPath, Origin


@dataclass
class Draft:
    file: str
    operator: str
    day: date
    root: dict[str, Any] = field(default_factory=dict)
    """The document, as YAML would give it."""
    cells: dict[KeyPath, Cell] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    hints: list[Problem] = field(default_factory=list)
    """Empty cells that are usually needed. If the schema refuses their row, they say why in a sheet's terms."""
    objections: list[Problem] = field(default_factory=list)
    """What may make a table's prices wrong. An import, whose YAML can be mended, warns; other commands refuse."""
    notices: list[Notice] = field(default_factory=list)
    assumed: list[Notice] = field(default_factory=list)
    """What a table didn't say."""
    comments: list[str] = field(default_factory=list)
    document: dict[str, Any] | None = None
    """What to write as YAML, if not `root`."""

    def refuse(self, cell: Cell, cause: str, remedy: str = "") -> None:
        self.problems.append(problem_at(self.file, cell, cause, remedy))

    def mark(self, path: KeyPath, cell: Cell) -> None:
        """The first cell that is marked under a path stands for it."""
        while path not in self.cells:
            self.cells[path], path = cell, path[:-1]

    def put(self, path: KeyPath, value: Any, cell: Cell) -> None:
        """A value may be repeated, as a unit is on each row of a charge, but not changed."""
        node: Any = self.root
        for step in path[:-1]:
            node = node[step] if isinstance(step, int) else node.setdefault(step, {})
            if not isinstance(node, dict | list) or (isinstance(node, list) and not _has_rows(path)):
                break
        else:
            if path[-1] not in node:
                node[path[-1]] = value
                self.mark(path, cell)
                self.cells[path] = cell
            if node[path[-1]] == value:
                return
        other = next(self.cells[path[:length]] for length in range(len(path), -1, -1) if path[:length] in self.cells)
        self.refuse(cell, message("This contradicts {other}.", other=str(other)), message("Correct or empty one."))

    def checked(self, content: bytes, label: str) -> PriceList:
        if self.problems or self.objections:
            raise InputError(dict.fromkeys([*self.problems, *self.objections]))
        origin = Origin(self.file, content, CellTree(self.root, (), self.cells, " ".join(self.comments)), label)
        try:
            return with_notices(from_origin(origin), [*self.notices, *self.assumed])
        except InputError as error:
            raise InputError(dict.fromkeys(self._explained(error.problems))) from None

    def _explained(self, problems: Iterable[Problem]) -> Iterable[Problem]:
        for problem in problems:
            yield from [hint for hint in self.hints if _row_of(hint) == _row_of(problem)] or [problem]


def _has_rows(path: KeyPath) -> bool:
    return any(isinstance(step, int) for step in path)


def _row_of(problem: Problem) -> tuple[str, int] | None:
    return (problem.line.sheet, int(problem.line)) if isinstance(problem.line, Cell) else None


def problem_at(file: str, cell: Cell, cause: str, remedy: str = "") -> Problem:
    """Like the schema's problems, it starts with the column's heading."""
    return Problem(joined([cell.heading, cause], ": ") if cell.heading else cause, remedy, file, cell)


@dataclass
class Book:
    """What one file holds."""

    drafts: list[Draft] = field(default_factory=list)
    faults: list[tuple[str | None, Problem]] = field(default_factory=list)
    """Those that are no one draft's, each with its operator if that is known."""
    skipped: list[tuple[str, Problem]] = field(default_factory=list)
    """A table's sound rows that no list has. An import warns of them; elsewhere they are faults."""

    def faults_of(self, draft: Draft) -> list[Problem]:
        """A row that was left out may be this list's, if it is its operator's or no one knows whose."""
        own = draft.operator.casefold()
        return [problem for owner, problem in (*self.faults, *self.skipped) if owner is None or owner.casefold() == own]
