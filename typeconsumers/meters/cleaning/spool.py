"""Records kept by part, in memory while they are few and on disk after that."""

import shutil
import tempfile
import weakref
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from tariffs.support.arrays import Array
from tariffs.support.files import no_working_files
from typeconsumers.meters.reading.record import RECORD

METERS_PER_PART = 128
MEMORY_BYTES = 300_000_000


class ScratchFolder:
    """A temporary folder that goes when nothing refers to it."""

    def __init__(self, parent: Path | None = None) -> None:
        self.path = Path(tempfile.mkdtemp(prefix=".tariffi-", dir=parent))
        self.remove = weakref.finalize(self, shutil.rmtree, self.path, ignore_errors=True)


@dataclass(frozen=True)
class Spilled:
    folder: ScratchFolder
    name: str


Piece = Array | Spilled


def read_piece(piece: Piece) -> Array:
    return np.fromfile(piece.folder.path / piece.name, RECORD) if isinstance(piece, Spilled) else piece


@dataclass
class Spool:
    scratch_parent: Path | None = None
    in_memory: dict[int, list[Array]] = field(default_factory=lambda: defaultdict(list))
    on_disk: set[int] = field(default_factory=set)
    _held_bytes: int = 0
    _folder: ScratchFolder | None = None

    def add(self, chunks: dict[int, Array]) -> None:
        for part, chunk in chunks.items():
            self.in_memory[part].append(chunk)
            self._held_bytes += chunk.nbytes
        if self._held_bytes > MEMORY_BYTES:
            self._spill()

    def close(self) -> None:
        """Once some records are on disk, the memory is of more use for cleaning."""
        if self._folder:
            self._spill()

    def take(self, part: int) -> list[Piece]:
        """In the order that the records came."""
        chunks = self.in_memory.pop(part, [])
        self._held_bytes -= sum(chunk.nbytes for chunk in chunks)
        return [Spilled(self._folder, str(part)), *chunks] if self._folder and part in self.on_disk else [*chunks]

    def _spill(self) -> None:
        try:
            self._folder = self._folder or ScratchFolder(self.scratch_parent)
            for part, chunks in self.in_memory.items():
                with (self._folder.path / str(part)).open("ab") as stream:
                    stream.writelines(chunk.data for chunk in chunks)
        except OSError as error:
            raise no_working_files(error, self.scratch_parent or tempfile.gettempdir()) from None
        self.on_disk |= set(self.in_memory)
        self.in_memory.clear()
        self._held_bytes = 0
