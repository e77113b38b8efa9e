"""Results go to standard output; warnings and progress to standard error; files appear whole."""

import json
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import accumulate
from pathlib import Path
from typing import TYPE_CHECKING, Any

from regulator.cli.common.grid import print_grid
from regulator.cli.common.terminal import chosen_language
from regulator.cli.common.terminal import printable as printable
from regulator.cli.common.terminal import say as say
from regulator.cli.common.terminal import show as show
from regulator.cli.saving import rule
from regulator.faults import InstallationError
from regulator.reports.common.language import Language
from regulator.reports.common.table import Row, Table, write_csv
from tariffs.support.messages import joined, message
from tariffs.support.problems import InputError, Notice

if TYPE_CHECKING:
    from regulator.reports.common.rendering import Report
    from tariffs.pricelist.schema import PriceList
    from typeconsumers.meters.options import ReadOptions
    from typeconsumers.parallel.runner import Runner

ENGLISH = Language()
_MOST_TABLE_ROWS = 300
# In characters. Excel's cells hold 32,767, and a translation may be longer than the English.
_LONGEST_WARNING_CELL, _ALWAYS_REPEATED_LENGTH, _MOST_REPEATED_LENGTH = 20_000, 2_000, 2_000_000
_ROW_STYLES = {"alert": "bold red", "muted": "dim", "heading": "bold", "total": "bold"}


def warn(notices: Iterable[Notice], t: Language | None = None) -> None:
    for item in dict.fromkeys(notices):
        say((t or chosen_language()).text(message("Warning: {text}", text=item)))


@contextmanager
def warning_if_refused(notices: Iterable[Notice]) -> Iterator[None]:
    """For warnings that a result would show, and that may explain why there is none."""
    try:
        yield
    except InputError:
        warn(notices)
        raise


def show_json(result: dict[str, Any]) -> None:
    print(json.dumps(result, indent=1, allow_nan=False, default=str))


def show_csv(rows: Sequence[Row], notices: Sequence[Notice] = ()) -> None:
    """Warnings get a column, so that they stay with the numbers."""
    keys = [*dict.fromkeys(key for row in rows for key in row), "warnings"]
    cells = _warning_cells([item.text for item in notices], len(rows))
    write_csv(sys.stdout, keys, ({**row, "warnings": cell} for row, cell in zip(rows, cells, strict=True)))


def _warning_cells(texts: Sequence[str], rows: int) -> list[str]:
    """All the warnings on every row; or, where that would swamp the file, each of them once, from the top down."""
    length = sum(map(len, texts))
    if not rows or length <= min(_LONGEST_WARNING_CELL, max(_ALWAYS_REPEATED_LENGTH, _MOST_REPEATED_LENGTH / rows)):
        return [joined(texts)] * rows
    cells: list[list[str]] = [[] for _ in range(rows)]
    for text, start in zip(texts, accumulate(map(len, texts), initial=0), strict=False):
        cells[min(start // _LONGEST_WARNING_CELL, rows - 1)].append(text)
    pointer = message("The warnings are at the top of this column.")
    return [joined(cell) if cell else pointer for cell in cells]


def show_titled(tables: Iterable[Table], t: Language) -> None:
    for table in tables:
        show(f"\n{table.title}")
        show_table(table, t)


def show_table(table: Table, t: Language = ENGLISH) -> None:
    rows = table.rows[:_MOST_TABLE_ROWS]
    cells = [[column.show(row, t).replace("−", "-") for column in table.columns] for row in rows]
    print_grid(table.columns, cells, [_ROW_STYLES.get(row.get("style", ""), "") for row in rows])
    if len(table.rows) > _MOST_TABLE_ROWS:
        rest = len(table.rows) - _MOST_TABLE_ROWS
        show(message("... and {count:,} more rows; --format csv prints them all.", count=rest))


def show_result(
    format: str,
    whole: dict[str, Any],
    rows: Sequence[Row],
    table: Table,
    notices: Sequence[Notice],
    t: Language = ENGLISH,
) -> None:
    warn(notices)
    if format == "json":
        show_json(whole)
    elif format == "csv":
        show_csv(rows, notices)
    else:
        show_table(table, t)


@contextmanager
def running(scheduler: str | None = None) -> Iterator["Runner"]:
    """On this machine's cores, or on a Dask cluster."""
    from typeconsumers.parallel.runner import Runner

    with _progress_bars() as progress:
        if scheduler is None:
            yield Runner(progress)
            return
        try:
            from typeconsumers.parallel.dask_runner import connected
        except ImportError:
            raise InstallationError(
                '--scheduler needs Dask. Install Tariffi with its extra: pip install ".[cluster]"'
            ) from None
        with connected(scheduler, progress) as runner:
            yield runner


@contextmanager
def _progress_bars() -> Iterator[Callable[[str, int, int], None] | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bars:
        tasks: dict[str, Any] = {}

        def progress(label: str, done: int, total: int) -> None:
            if label not in tasks:
                tasks[label] = bars.add_task(label)
            bars.update(tasks[label], completed=done, total=total)

        yield progress


def check_outputs(
    outputs: Iterable[Path | None],
    inputs: Iterable[Path | None],
    data: Sequence[Path] = (),
    reading: "ReadOptions | None" = None,
) -> None:
    """Call it before any work is done, with every file to write and to read. Meter data goes in `data`."""
    targets = [path for path in outputs if path]
    read = [file for source in filter(None, inputs) for file in _files_read(source, targets)]
    rule.check(targets, [*read, *(path for path in data if not path.is_dir())])
    if folders := [path for path in data if path.is_dir()]:
        rule.check_readings(targets, folders, reading)


def _files_read(source: Path, targets: Sequence[Path]) -> Iterator[Path]:
    """The file of prices.xlsx@2025-01-01, or a folder with its spreadsheets of prices if an output may be one."""
    from regulator.listfiles import SHEET_SUFFIXES, list_files, split_choice

    yield split_choice(source)[0]
    if any(path.suffix.lower() in SHEET_SUFFIXES and os.path.exists(path) for path in targets):  # noqa: PTH110
        with suppress(InputError, OSError):
            yield from list_files(source)


@contextmanager
def saving(path: Path, *, keep_beside: bool = False, quiet: bool = False) -> Iterator[Path]:
    """For writers that need a path: write to the one that this yields.

    `keep_beside` is for the few files whose kept copies scripts expect next to them, and not in a folder of their own.
    """
    with rule.replacing(path, say, keep_beside) as scratch:
        yield scratch
    if not quiet:
        say(message("Wrote {path}", path=path))


def save(path: Path, content: bytes, *, keep_beside: bool = False, quiet: bool = False) -> None:
    with saving(path, keep_beside=keep_beside, quiet=quiet) as scratch:
        scratch.write_bytes(content)


def save_lists(path: Path, price_lists: Sequence["PriceList"]) -> None:
    """As a price workbook if the name says so. Otherwise there is one list, which is YAML already."""
    if path.suffix.lower() == ".xlsx":
        from regulator.pricebook.writing import price_workbook

        save(path, price_workbook(price_lists, chosen_language().code))
    else:
        save(path, price_lists[0].origin.content)


def save_csv(path: Path, keys: Sequence[str], rows: Iterable[Row]) -> None:
    """A row at a time, since there may be millions."""
    with saving(path) as scratch, scratch.open("w", encoding="utf-8", newline="") as stream:
        write_csv(stream, keys, rows)


def warn_of_stale(paths: Iterable[Path]) -> None:
    """For results that this run has none of. Nothing is deleted."""
    for path in filter(Path.exists, paths):
        say(message("Warning: {path} is from an earlier run.", path=path))


def save_report(report: "Report", pdf: Path | None, html: Path | None = None) -> None:
    """If the PDF cannot be made, the HTML is written in its place."""
    if html:
        save(html, report.html.encode())
    if pdf:
        try:
            printed = report.printed()
        except InstallationError:
            if not html:
                save(pdf.with_suffix(".html"), report.html.encode())
            raise
        save(pdf, printed.content)
        if printed.browser:
            say(chosen_language()("report.browser_copy", browser=printed.browser))
