"""The checksum by which a store knows files and flags that it has imported."""

import hashlib
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from threading import Event

from zlib_ng import zlib_ng

from tariffs.support.files import reading
from typeconsumers.meters.options import ReadOptions
from typeconsumers.meters.tabular.partitions import partitions_of

_CHUNK_BYTES = 1 << 20


@contextmanager
def checksum_under_way(files: Sequence[Path], options: ReadOptions) -> Iterator[Callable[[], str]]:
    """Yields a function that waits for it. It is worked out on another thread, which stops when the block ends."""
    is_unwanted = Event()

    def checksum() -> str:
        fingerprints = sorted(_fingerprint(file, is_unwanted) for file in files)
        return hashlib.sha256(f"{fingerprints} {options}".encode()).hexdigest()

    with ThreadPoolExecutor(1) as pool:
        try:
            yield pool.submit(checksum).result
        finally:
            is_unwanted.set()


def _fingerprint(file: Path, is_unwanted: Event) -> str:
    """The same bytes in another meter's folder are other readings.

    It guards against a slip, not a forger, so a CRC of each chunk will do. Hashing every byte would slow the import.
    """
    digest, chunk = hashlib.sha256(), memoryview(bytearray(_CHUNK_BYTES))
    with reading(file), file.open("rb") as stream:
        while not is_unwanted.is_set() and (size := stream.readinto(chunk)):
            digest.update(f"{size} {zlib_ng.crc32(chunk[:size])},".encode())
    return digest.hexdigest() + "".join(f"/{partition.folder.name}" for partition in partitions_of(file))
