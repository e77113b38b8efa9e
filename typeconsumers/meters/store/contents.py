"""Reading a meter store: a folder with store.json, which lists the files of its blocks and their checksums."""

import json
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType
from typing import Annotated

import pyarrow as pa
from pydantic import BaseModel, Field
from zlib_ng import zlib_ng

from tariffs.support.files import read_bytes
from tariffs.support.problems import InputError
from typeconsumers.meters.series import Cleaned, MeterBlock
from typeconsumers.meters.store import parquet_blocks, whole_blocks

FORMAT = 2
"""Format 1 had only Parquet blocks."""
INDEX = "store.json"
BLOCKS = "blocks"
BLOCK_SUFFIXES = (whole_blocks.SUFFIX, parquet_blocks.SUFFIX)
_MAX_INDEX_BYTES = 200_000_000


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
            "The store's index is damaged.", "Restore it from a copy, or import into a new store.", folder / INDEX
        ) from None
    raise InputError(
        f"The store has the newer format {version}, and this Tariffi reads format {FORMAT}.", "Upgrade Tariffi.", folder
    )


@dataclass(frozen=True)
class StoredPart:
    folder: Path
    entries: list[BlockEntry]

    def load(self) -> Cleaned:
        return Cleaned(tuple(map(self._block, self.entries)))

    def meter_ids(self) -> list[str]:
        ids = []
        for entry in self.entries:
            try:
                ids += entry.form.meter_ids(self.folder / BLOCKS / entry.file)
            except (OSError, pa.ArrowException, ValueError, KeyError, TypeError) as error:
                raise self._corrupt(entry, error) from None
        return ids

    def _block(self, entry: BlockEntry) -> MeterBlock:
        path = self.folder / BLOCKS / entry.file
        try:
            content = path.read_bytes()
        except OSError as error:
            remedy = "Restore it from a copy. On a cluster, every worker must see the store at this path."
            raise InputError(f"This block of the store cannot be read: {error.strerror}.", remedy, path) from None
        if zlib_ng.crc32(content) != entry.crc32:
            raise self._corrupt(entry, "its checksum is wrong")
        try:
            return entry.form.decode(content)
        except (OSError, pa.ArrowException, ValueError, KeyError, TypeError) as error:
            raise self._corrupt(entry, error) from None

    def _corrupt(self, entry: BlockEntry, detail: object) -> InputError:
        cause = f"This block of {entry.meters} meters is corrupt: {str(detail)[:200].rstrip('.')}."
        return InputError(
            cause,
            "Restore it from a copy, or import the original files into a new store.",
            self.folder / BLOCKS / entry.file,
        )


def stored_parts(folder: Path, index: Index) -> list[StoredPart]:
    absolute = folder.resolve()
    return [StoredPart(absolute, entries) for entries in index.parts]
