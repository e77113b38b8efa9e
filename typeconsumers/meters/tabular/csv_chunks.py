"""The rows of a CSV file, parsed a chunk at a time on all cores."""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np
import pyarrow as pa
import pyarrow.csv

from tariffs.support.files import STRAY_BYTES, reading
from tariffs.support.messages import message
from tariffs.support.problems import InputError
from tariffs.support.threads import available_cores, in_order
from typeconsumers.meters.tabular.coding import MOST_CODED_COLUMNS, coded
from typeconsumers.meters.tabular.table import Batch, damaged, text_batch

_CHUNK_BYTES = 8_000_000
_LEAST_CHUNK_BYTES_PER_COLUMN = 1000
_MOST_BYTES_TO_A_LINE_END = 16_000_000
_MOST_THREADS = 4
"""More would only fill the memory, since one thread takes in what they parse."""
_ASCII_SUPERSETS = {"utf-8": "utf-8", "utf-8-sig": "utf-8", "cp1252": "cp1252", "iso8859-1": "iso8859-1"}
"""Files in these are cut into lines before they are decoded. Each has the encoding of what follows the file's start."""
_LINE_END = re.compile(rb"\r\n?|\n")


@dataclass(frozen=True)
class _Parsed:
    """Lines count from 0 at the start of the chunk."""

    columns: list[pa.Array]
    line_count: int
    ragged: list[tuple[int, str]]
    """The rows that have too few or too many cells."""
    unclosed_quote_line: int | None = None


@dataclass(frozen=True)
class CsvRows:
    path: Path
    encoding: str
    separator: str
    skipped_lines: int
    width: int

    def batches(self, is_coded: bool = False) -> Iterator[Batch]:
        is_coded, first_line = is_coded and self.width <= MOST_CODED_COLUMNS, self.skipped_lines + 1
        with reading(self.path):
            threads = min(available_cores(), _MOST_THREADS, 1 + self.path.stat().st_size // self._chunk_bytes)
            for parsed in in_order(lambda chunk: self._parsed(chunk, is_coded), self._chunks(), threads):
                with damaged(self.path, "CSV"):
                    yield from self._numbered(parsed, first_line)
                first_line += parsed.line_count

    @property
    def _chunk_bytes(self) -> int:
        # Each column of a chunk has a fixed cost, so chunks of one size would make the time grow as the width squared.
        return max(_CHUNK_BYTES, _LEAST_CHUNK_BYTES_PER_COLUMN * self.width)

    def _chunks(self) -> Iterator[bytes]:
        """Whole lines, in the file's encoding if that is one of `_ASCII_SUPERSETS`, and otherwise in UTF-8."""
        if self.encoding not in _ASCII_SUPERSETS:
            with self.path.open(encoding=self.encoding, errors=STRAY_BYTES) as text:
                for _ in range(self.skipped_lines):
                    text.readline()
                while characters := text.read(self._chunk_bytes):
                    yield (characters + text.readline(_MOST_BYTES_TO_A_LINE_END)).encode()
            return
        with self.path.open("rb") as stream:
            start = 0
            for _ in range(self.skipped_lines):
                start = _next_line(stream, start)
            while True:
                end = _next_line(stream, start + self._chunk_bytes)
                stream.seek(start)
                if not (chunk := stream.read(end - start)):
                    return
                yield chunk
                start = end

    def _parsed(self, content: bytes, is_coded: bool) -> _Parsed:
        ragged: list[tuple[int, str]] = []

        def set_aside(row: Any) -> str:
            ragged.append((row.number - 1, row.text))
            return "skip"

        if self.encoding in _ASCII_SUPERSETS and not content.isascii():
            content = content.decode(_ASCII_SUPERSETS[self.encoding], STRAY_BYTES).encode()
        if has_quotes := b'"' in content:
            content = content.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if b"\r" in content else content
        names = [str(number) for number in range(self.width)]
        with damaged(self.path, "CSV"):
            table = pyarrow.csv.read_csv(
                pa.BufferReader(content),
                pyarrow.csv.ReadOptions(column_names=names, block_size=len(content) + 1, use_threads=False),
                pyarrow.csv.ParseOptions(
                    delimiter=self.separator, ignore_empty_lines=False, invalid_row_handler=set_aside
                ),
                pyarrow.csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string()), check_utf8=False),
            )
        line_count = table.num_rows + len(ragged)
        # Only in quotes can a row have several lines.
        swallowed = content.count(b"\n") + (not content.endswith(b"\n")) - line_count if has_quotes else 0
        if swallowed and (content.count(b'"') % 2 or swallowed > table.num_rows):
            return _Parsed([], 0, [], next((n for n, row in enumerate(content.split(b"\n")) if row.count(b'"') % 2), 0))
        columns = [column.chunk(0) if column.num_chunks == 1 else column.combine_chunks() for column in table.columns]
        return _Parsed(list(map(coded, columns)) if is_coded else columns, line_count + swallowed, ragged)

    def _numbered(self, parsed: _Parsed, first_line: int) -> Iterator[Batch]:
        if parsed.unclosed_quote_line is not None:
            line = first_line + parsed.unclosed_quote_line
            cause = message("A quotation mark is never closed.")
            raise InputError(cause, message("Remove or close it."), self.path, line)
        if rows := len(parsed.columns[0]):
            lines = np.arange(first_line, first_line + parsed.line_count)
            lines = np.delete(lines, [line for line, _ in parsed.ragged]) if parsed.ragged else lines
            yield Batch(parsed.columns, lines[:rows])
        if parsed.ragged:
            cells = [(first_line + line, cells_of(row, self.separator)) for line, row in parsed.ragged]
            yield text_batch(cells, self.width, self.path)


def _next_line(stream: BinaryIO, place: int) -> int:
    """Where the first line starts that starts after this place."""
    size = 1000
    while True:
        stream.seek(place)
        ahead = stream.read(size)
        # A carriage return that is read last may have its line feed to come.
        if (found := _LINE_END.search(ahead)) and found.end() < size:
            return place + found.end()
        if len(ahead) < size or size > _MOST_BYTES_TO_A_LINE_END:
            return place + len(ahead)
        size *= 8


def cells_of(line: str, separator: str) -> list[str]:
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
