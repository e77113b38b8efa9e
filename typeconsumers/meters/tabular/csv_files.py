"""Text files with a separator between the cells."""

import codecs
import csv
from collections.abc import Iterator
from pathlib import Path

from tariffs.support.files import guess_encoding, reading
from tariffs.support.messages import message
from tariffs.support.problems import InputError
from typeconsumers.meters.options import ReadOptions
from typeconsumers.meters.tabular.csv_chunks import CsvRows, cells_of
from typeconsumers.meters.tabular.table import (
    HEAD_BYTES,
    HEAD_ROWS,
    LEAST_HEAD_ROWS,
    HeaderFinder,
    Table,
    damaged,
    split_head,
)

_MAX_LINE_CHARACTERS = 8_000_000


def csv_table(path: Path, head: bytes, options: ReadOptions, find_header: HeaderFinder) -> Table:
    encoding = codecs.lookup(options.encoding or guess_encoding(head)).name
    if "\0" in head[:40_000].decode(encoding, "replace")[:10_000]:
        cause = message("This is not a CSV, xlsx or Parquet file.")
        raise InputError(cause, message("Unpack it, or save it as one of those."), path)
    with damaged(path, "CSV"):
        lines = list(_first_lines(path, encoding))
        separator = options.delimiter or _separator(lines)
        rows = [cells_of(line, separator) for line in lines]
    index, names, preamble, sample = split_head(rows, options, find_header, path)
    shown = {"\t": "tab"}.get(separator, f"'{separator}'")
    return Table(
        path,
        None,
        names,
        preamble,
        sample,
        separator,
        f"CSV in {encoding}, separated by {shown}",
        CsvRows(path, encoding, separator, index + 1, len(names)).batches,
    )


def _first_lines(path: Path, encoding: str) -> Iterator[str]:
    """Fewer of a wide table's, but enough to show what its columns hold."""
    characters = 0
    with reading(path), path.open(encoding=encoding, errors="replace") as stream:
        for number in range(HEAD_ROWS):
            line = stream.readline(_MAX_LINE_CHARACTERS)
            if not line or (characters > HEAD_BYTES and number >= LEAST_HEAD_ROWS):
                return
            if len(line) == _MAX_LINE_CHARACTERS:
                cause = message("The line is longer than the limit of {most:,} characters.", most=_MAX_LINE_CHARACTERS)
                raise InputError(cause, message("Use one row per reading."), path, number + 1)
            characters += len(line)
            yield line if number else line.lstrip("\ufeff")


def _separator(lines: list[str]) -> str:
    def agreeing_rows(separator: str) -> int:
        return sum(_is_split(line, separator) for line in lines)

    # A comma comes last, since it may be the decimal mark of a file that another character separates.
    scores = {separator: agreeing_rows(separator) for separator in ";\t|,"}
    return next((s for s, score in scores.items() if score and score >= 0.7 * max(scores.values())), ",")


def _is_split(line: str, separator: str) -> bool:
    try:
        return separator in line and len(next(csv.reader([line], delimiter=separator))) > 1
    # Under the wrong separator, a wide row is a cell too long for the csv module.
    except csv.Error:
        return False
