"""Reading a meter store: a folder with store.json, which lists the files of its blocks and their checksums."""

import json
import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType
from typing import Annotated, TypeVar

import numpy as np
import pyarrow as pa
from pydantic import BaseModel, Field
from zlib_ng import zlib_ng

from tariffs.support.files import read_bytes, reason_of
from tariffs.support.messages import as_clause, message
from tariffs.support.problems import InputError
from typeconsumers.meters.series import Cleaned
from typeconsumers.meters.store import parquet_blocks, whole_blocks
from typeconsumers.parallel.memory import pooled

FORMAT = 2
"""Format 1 had only Parquet blocks."""
INDEX = "store.json"
BLOCKS = "blocks"
BLOCK_SUFFIXES = (whole_blocks.SUFFIX, parquet_blocks.SUFFIX)
_MAX_INDEX_BYTES = 200_000_000
Decoded = TypeVar("Decoded")


class BlockEntry(BaseModel):
    file: Annotated[str, Field(pattern=r"^[0-9a-f]+\.(parquet|wh)$")]
    crc32: int
    meters: int

    @property
    def form(self) -> ModuleType:
        return whole_blocks if self.file.endswith(whole_blocks.SUFFIX) else parquet_blocks


class Index(BaseModel):
    format: int = FORMAT
    parts: list[list[BlockEntry]] = []
    """All of a meter's readings are in one part."""
    imports: list[str] = []
    """A checksum of each finished import's files and flags, since the last removal."""

    @property
    def meters(self) -> int:
        return sum(entry.meters for part in self.parts for entry in part)


def is_store(path: Path) -> bool:
    return (path / INDEX).is_file()


def read_index(folder: Path) -> Index:
    content = read_bytes(folder / INDEX, _MAX_INDEX_BYTES)
    try:
        fields = json.loads(content)
        if (version := fields["format"]) <= FORMAT:
            return Index.model_validate(fields)
    except (ValueError, KeyError, TypeError, RecursionError):
        raise InputError(
            message("The store's index is damaged."),
            message("Restore it from a copy, or import into a new store."),
            folder / INDEX,
        ) from None
    raise InputError(
        message(
            "The store has the newer format {version}, and this Tariffi reads format {known}.",
            version=version,
            known=FORMAT,
        ),
        message("Upgrade Tariffi."),
        folder,
    )


@dataclass(frozen=True)
class StoredPart:
    folder: Path
    entries: list[BlockEntry]

    def load(self) -> Cleaned:
        return Cleaned(tuple(self.decoded(entry, entry.form.decode) for entry in self.entries))

    def meter_ids(self) -> list[str]:
        ids = []
        for entry in self.entries:
            try:
                ids += entry.form.meter_ids(self.folder / BLOCKS / entry.file)
            except (OSError, pa.ArrowException, ValueError, KeyError, TypeError) as error:
                raise self._corrupt(entry, error) from None
        return ids

    def decoded(self, entry: BlockEntry, decode: Callable[[memoryview], Decoded]) -> Decoded:
        path = self.folder / BLOCKS / entry.file
        try:
            with path.open("rb") as stream:
                content = pooled((os.fstat(stream.fileno()).st_size,), np.uint8).data
                content = content[: stream.readinto(content)]
        except OSError as error:
            remedy = message("Restore it from a copy. On a cluster, every worker must see the store at this path.")
            raise InputError(
                message("This block of the store cannot be read: {reason}.", reason=reason_of(error)), remedy, path
            ) from None
        if zlib_ng.crc32(content) != entry.crc32:
            raise self._corrupt(entry, message("its checksum is wrong"))
        try:
            return decode(content)
        except (OSError, pa.ArrowException, ValueError, KeyError, TypeError) as error:
            raise self._corrupt(entry, error) from None

    def _corrupt(self, entry: BlockEntry, detail: object) -> InputError:
        cause = message(
            "This block of {count} meters is corrupt: {detail}.", count=entry.meters, detail=as_clause(detail)
        )
        return InputError(
            cause,
            message("Restore it from a copy, or import the original files into a new store."),
            self.folder / BLOCKS / entry.file,
        )


def stored_parts(folder: Path, index: Index) -> list[StoredPart]:
    absolute = folder.resolve()
    return [StoredPart(absolute, entries) for entries in index.parts]
