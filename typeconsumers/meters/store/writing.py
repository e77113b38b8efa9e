"""Changing a meter store.

New blocks get new names and the index is swapped last, so a failure changes nothing.
"""

import os
import secrets
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout
from zlib_ng import zlib_ng

from tariffs.support.files import reason_of, write_whole
from tariffs.support.messages import message
from tariffs.support.problems import InputError
from typeconsumers.meters.series import MeterBlock
from typeconsumers.meters.store import parquet_blocks, whole_blocks
from typeconsumers.meters.store.contents import BLOCK_SUFFIXES, BLOCKS, INDEX, BlockEntry, Index, is_store, read_index

_LOCK = ".lock"


@contextmanager
def opened(folder: Path) -> Iterator[Index]:
    """Locks the store, or makes an empty one."""
    try:
        if (
            folder.exists()
            and not is_store(folder)
            and any(not entry.name.startswith(".") for entry in folder.iterdir())
        ):
            raise InputError(
                message("The folder has other files in it, and is not a meter store."),
                message("Name a new or empty folder."),
                folder,
            )
        folder.mkdir(parents=True, exist_ok=True)
        with FileLock(folder / _LOCK, timeout=0):
            if not is_store(folder):
                write_index(folder, Index())
            index = read_index(folder)
            (folder / BLOCKS).mkdir(exist_ok=True)
            _sweep(folder)
            try:
                yield index
            finally:
                _sweep(folder)
    except Timeout:
        raise InputError(
            message("Another import or removal is writing to this store."), message("Wait for it to end."), folder
        ) from None
    except OSError as error:
        remedy = message("Free some disk space or check the folder, and run the command again; the store is as it was.")
        raise InputError(
            message("The store cannot be written: {reason}.", reason=reason_of(error)), remedy, folder
        ) from None


def _sweep(folder: Path) -> None:
    """Remove what the index doesn't list: replaced blocks, and the leavings of an interrupted import."""
    listed = {entry.file for part in read_index(folder).parts for entry in part}
    for path in (folder / BLOCKS).glob("[0-9a-f]" * 24 + ".*"):
        if path.name not in listed and path.suffix in BLOCK_SUFFIXES:
            with suppress(OSError):
                path.unlink()
    for scratch in folder.glob(".tariffi-*"):
        shutil.rmtree(scratch, ignore_errors=True)


def write_blocks(folder: Path, blocks: Iterable[MeterBlock]) -> list[BlockEntry]:
    entries = []
    for block in blocks:
        content, suffix = whole_blocks.encode(block), whole_blocks.SUFFIX
        if content is None:
            content, suffix = parquet_blocks.encode(block), parquet_blocks.SUFFIX
        name = secrets.token_hex(12) + suffix
        with (folder / BLOCKS / name).open("wb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        entries.append(BlockEntry(file=name, crc32=zlib_ng.crc32(content), meters=len(block.meters)))
    return entries


def write_index(folder: Path, index: Index) -> None:
    write_whole(folder / INDEX, index.model_dump_json().encode())
