"""Users' files, kept for a while in a private folder under names that the server chooses."""

import re
import secrets
import shutil
import tempfile
import threading
import time
import unicodedata
from collections.abc import AsyncIterable, Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Literal

from filelock import FileLock, Timeout

from regulator.reports.common.language import Language
from tariffs.support.problems import InputError

Kind = Literal["lists", "models", "customers", "consumers", "meters", "series"]

_TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".parquet")
SUFFIXES: dict[Kind, tuple[str, ...]] = {
    "lists": (".yaml", ".yml", ".json", *_TABLES[:-1]),
    "models": (".tariffi",),
    "customers": _TABLES,
    "consumers": _TABLES,
    "meters": _TABLES,
    "series": _TABLES,
}
LIMIT_MB: dict[Kind, int] = {
    "lists": 20,
    "models": 2000,
    "customers": 5,
    "consumers": 200,
    "meters": 5000,
    "series": 50,
}
TOTAL_LIMIT_MB = 20_000
MOST_FILES = 2000
KEPT_MINUTES = 30
"""After the last use. An open page uses its files every few minutes."""
_PREFIX = "tariffi-page-"
_LOCK = "in-use.lock"


class TooLargeError(InputError):
    """An upload is over a limit."""


@dataclass(frozen=True)
class Upload:
    id: str
    kind: Kind
    name: str
    """The user's name for it. It is shown, and never opened."""
    path: Path


def offered_suffixes(kind: Kind) -> list[str]:
    """A table of products is read from .xls too, but a price workbook is not."""
    return [suffix for suffix in SUFFIXES[kind] if (kind, suffix) != ("lists", ".xls")]


def shown_name(name: str) -> str:
    """Without folders, or characters that would mean something in a file's name or a header."""
    name = re.sub(r"[^\w .,()&+-]", "_", unicodedata.normalize("NFC", name)).strip(". ")
    return (name if len(name) <= 150 else f"{name[:130]}_{name[-19:]}") or "list.yaml"


class Uploads:
    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._lock = threading.RLock()
        self._in_use: FileLock | None = None
        self._files: dict[str, Upload] = {}
        self._last_use: dict[str, float] = {}
        self._bytes: dict[str, int] = {}
        """Also of the files that are still coming."""
        self._unwanted: set[Path] = set()

    @property
    def folder(self) -> Path:
        """Made at the first need, for this user alone."""
        with self._lock:
            if self._in_use is None:
                self._in_use = FileLock(Path(tempfile.mkdtemp(prefix=_PREFIX), _LOCK), thread_local=False)
                self._in_use.acquire()
            return Path(self._in_use.lock_file).parent

    async def receive(self, kind: Kind, name: str, chunks: AsyncIterable[bytes], t: Language) -> Upload:
        """The limits are applied as the bytes come, since a request need not state its length."""
        name, key = shown_name(name), secrets.token_hex(16)
        suffix = next((one for one in SUFFIXES[kind] if one == PurePosixPath(name).suffix.lower()), None)
        if suffix is None:
            raise InputError(t("web.wrong_suffix", suffixes=", ".join(offered_suffixes(kind))), "", name)
        upload = Upload(key, kind, name, self.folder / f"{key}{suffix}")
        try:
            self._count(upload, 0, t)
            with upload.path.open("xb") as stream:
                async for chunk in chunks:
                    self._count(upload, len(chunk), t)
                    stream.write(chunk)
        except BaseException as error:
            self._discard(upload)
            if isinstance(error, OSError):
                raise InputError(t("web.not_stored", reason=error.strerror or type(error).__name__), "", name) from None
            raise
        with self._lock:
            self._files[key], self._last_use[key] = upload, self._clock()
        return upload

    def _count(self, upload: Upload, more_bytes: int, t: Language) -> None:
        with self._lock:
            self._bytes[upload.id] = self._bytes.get(upload.id, 0) + more_bytes
            if self._bytes[upload.id] > LIMIT_MB[upload.kind] * 1e6:
                raise TooLargeError(t("web.too_large", mb=t.number(LIMIT_MB[upload.kind], 0)), "", upload.name)
            if sum(self._bytes.values()) > TOTAL_LIMIT_MB * 1e6 or len(self._bytes) > MOST_FILES:
                cause = t("web.too_many", mb=t.number(TOTAL_LIMIT_MB, 0), files=t.number(MOST_FILES, 0))
                raise TooLargeError(cause, "", upload.name)

    def used(self, keys: Iterable[str]) -> dict[str, Upload]:
        """Those that are still here. Asking puts off their expiry."""
        with self._lock:
            found = {key: self._files[key] for key in keys if key in self._files}
            self._last_use |= dict.fromkeys(found, self._clock())
        return found

    def remove(self, key: str) -> None:
        if upload := self._files.get(key):
            self._discard(upload)

    def expire(self) -> list[str]:
        with self._lock:
            expired = [key for key, used in self._last_use.items() if self._clock() - used > 60 * KEPT_MINUTES]
            for key in expired:
                self.remove(key)
            self._delete_unwanted()
        return expired

    def close(self) -> None:
        with self._lock:
            if self._in_use:
                self._in_use.release()
                shutil.rmtree(self.folder, ignore_errors=True)
            self._in_use, self._files, self._last_use, self._bytes = None, {}, {}, {}

    def _discard(self, upload: Upload) -> None:
        with self._lock:
            for record in (self._files, self._last_use, self._bytes):
                record.pop(upload.id, None)
            self._unwanted.add(upload.path)
            self._delete_unwanted()

    def _delete_unwanted(self) -> None:
        """Windows doesn't delete a file that is open, so it is tried again later."""
        for path in list(self._unwanted):
            with suppress(OSError):
                path.unlink(missing_ok=True)
                self._unwanted.remove(path)


def remove_abandoned_folders() -> None:
    """Those of servers that were killed. A running server holds the lock of its own."""
    for folder in Path(tempfile.gettempdir()).glob(f"{_PREFIX}*"):
        with suppress(Timeout, OSError):
            if not folder.is_symlink() and (folder / _LOCK).is_file():
                with FileLock(folder / _LOCK, timeout=0):
                    pass
                shutil.rmtree(folder)
