"""The one rule for outputs: Tariffi's own unedited output is replaced, and any other file is refused or kept.

`check` refuses, before any work, what can only be a slip. `replacing` then keeps whatever else is in the way. It
never refuses, so a script's exit code doesn't depend on who wrote the last output.
"""

# Unlike those of pathlib, the tests of os.path don't raise in a folder that is closed to the user.
# ruff: noqa: PTH110, PTH112, PTH113

import itertools
import os
import secrets
import shutil
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

from regulator.cli.saving import ledger
from tariffs.support.files import KEPT_FOLDER, files_under, reason_of, sha256_of, whole_file
from tariffs.support.messages import message
from tariffs.support.problems import InputError

if TYPE_CHECKING:
    from typeconsumers.meters.options import ReadOptions

_LISTS = (".yaml", ".yml")


def check(outputs: Sequence[Path], inputs: Iterable[Path]) -> None:
    """No output may be an input, another output, a folder or a part of a meter store, or lie where it can't be written.

    A folder among the inputs stands for the price lists in it.
    """
    taken = {mark for source in inputs for path in (source, *_files_in(source, _LISTS)) for mark in _marks(path)}
    for path in outputs:
        if os.path.isdir(path):
            raise InputError(message("This is a folder."), message("Name a file to write."), path)
        if os.path.exists(path) and not os.path.isfile(path):
            raise InputError(message("This is a device or a pipe."), message("Name a file to write."), path)
        if taken & (marks := _marks(path)):
            cause = message("Writing this would replace another file of the same command.")
            raise InputError(cause, message("Choose another name."), path)
        if _is_part_of_store(path):
            cause = message("Writing this would change a meter store.")
            raise InputError(cause, message("Choose a place outside it."), path)
        taken |= marks
    for folder in dict.fromkeys(path.parent for path in outputs):
        _check_writable(folder)


def check_readings(outputs: Sequence[Path], data: Sequence[Path], reading: "ReadOptions | None") -> None:
    """A table in a folder of readings is an input if it has readings, which an earlier run's results seldom do."""
    from typeconsumers.meters.reader import TABLE_SUFFIXES, has_readings

    there = {mark: path for path in outputs if os.path.isfile(path) for mark in _marks(path)}
    for source in data if there else ():
        for file in _files_in(source, TABLE_SUFFIXES):
            if (shared := _marks(file) & there.keys()) and has_readings(file, reading):
                cause = message(
                    "Writing this would replace readings that the command reads from {source}.", source=source
                )
                raise InputError(cause, message("Choose a place outside that folder."), there[shared.pop()])


def is_own(path: Path) -> bool:
    """Whether the file is byte for byte what Tariffi last wrote there."""
    found = _checksum(path)
    return found is not None and found == ledger.recorded(path)


@contextmanager
def replacing(path: Path, say: Callable[[str], None], keep_beside: bool = False) -> Iterator[Path]:
    """Yield a scratch path, which takes the place of `path` if the block succeeds. Until then nothing is touched."""

    def put(scratch: Path, path: Path) -> None:
        new = sha256_of(scratch)
        with ledger.turn(path):
            old = _checksum(path)
            if not os.path.exists(path) or (old is not None and old in (new, ledger.recorded(path))):
                scratch.replace(path)
                copy = None
            else:
                copy = _replace_keeping(scratch, path, path.parent if keep_beside else path.parent / KEPT_FOLDER)
            ledger.record(path, new)
        if copy:
            text = "Kept the earlier {name} as {copy}, since it may have your work in it."
            say(message(text, name=path.name, copy=copy))

    with whole_file(path, put) as scratch:
        yield scratch


def _replace_keeping(scratch: Path, path: Path, folder: Path) -> Path:
    """The old file is moved, which needs no disk space and leaves its dates as they are."""
    if not path.is_file():
        raise InputError(message("This is not a file."), message("Name a file to write."), path)
    folder.mkdir(exist_ok=True)
    copy, is_moved = None, False
    try:
        copy = _reserve(folder, path)
        if path.is_symlink():
            # A relative link would lead nowhere from another folder.
            shutil.copy2(path, copy)
        else:
            path.replace(copy)
            is_moved = True
        scratch.replace(path)
    except OSError as error:
        if copy and is_moved:
            try:
                copy.replace(path)
            except OSError:
                remedy = message("The earlier file is now {copy}.", copy=copy)
                cause = message("The file cannot be written: {reason}.", reason=reason_of(error))
                raise InputError(cause, remedy, path) from None
        with suppress(OSError):
            if copy:
                copy.unlink(missing_ok=True)
            if folder != path.parent:
                folder.rmdir()
        raise
    return copy


def _reserve(folder: Path, path: Path) -> Path:
    """An empty file of the first free name, so that no other run takes the same."""
    for number in itertools.count(1):
        copy = folder / f"{path.stem[:200]}-old-{number}{path.suffix}"
        with suppress(FileExistsError):
            copy.touch(exist_ok=False)
            break
    return copy


def _checksum(path: Path) -> str | None:
    with suppress(InputError):
        return sha256_of(path) if os.path.isfile(path) else None
    return None


def _marks(path: Path) -> set[object]:
    """Two spellings of one file share a mark. Case is ignored on every system, so a script works the same on all."""
    marks: set[object] = {unicodedata.normalize("NFC", os.path.realpath(path)).casefold()}
    with suppress(OSError):
        # Some network drives number every file 0.
        if (facts := path.stat()).st_ino:
            marks.add((facts.st_dev, facts.st_ino))
    return marks


def _files_in(source: Path, suffixes: Sequence[str]) -> list[Path]:
    with suppress(InputError, OSError):
        return files_under([source], suffixes)
    return []


def _is_part_of_store(path: Path) -> bool:
    # The names in typeconsumers.meters.store, which takes too long to import for every output.
    real = Path(os.path.realpath(path))
    return any(
        part.name.lower() in ("store.json", "blocks")
        and os.path.isfile(part.parent / "store.json")
        and os.path.isdir(part.parent / "blocks")
        for part in (real, *real.parents)
    )


def _check_writable(folder: Path) -> None:
    """By trying, since permissions don't tell on Windows or on network drives."""
    nearest = next((one for one in (folder, *folder.parents) if os.path.exists(one)), folder)
    if os.path.isfile(nearest):
        raise InputError(message("This is a file."), message("Name a folder for the results."), nearest)
    probe = nearest / f".{secrets.token_hex(4)}.part"
    try:
        if nearest == folder:
            probe.write_bytes(b"?")
        else:
            # The top of a Windows drive takes new folders, but no files.
            probe.mkdir()
    except OSError as error:
        remedy = message("Choose another folder, or check its permissions and the free disk space.")
        cause = message("The folder cannot be written: {reason}.", reason=reason_of(error))
        raise InputError(cause, remedy, folder) from None
    finally:
        with suppress(OSError):
            probe.unlink() if nearest == folder else probe.rmdir()
