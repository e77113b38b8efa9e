"""Neighbouring parts of a large store, loaded as one. Pricing has a fixed cost for each block."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from typeconsumers.meters.series import Cleaned, Part
from typeconsumers.meters.store import whole_blocks
from typeconsumers.meters.store.contents import BLOCKS, StoredPart

LEAST_PARTS = 64
"""Fewer are better spread over the cores as they are."""
MOST_BYTES = 10_000_000
"""Four parts of hourly years, or one of quarter-hours."""


@dataclass(frozen=True)
class BulkPart:
    parts: list[StoredPart]

    def load(self) -> Cleaned:
        files = [part.decoded(entry, whole_blocks.parsed) for part in self.parts for entry in part.entries]
        return Cleaned(tuple(whole_blocks.unpacked(list(own)) for _, own in groupby(files, lambda file: file.grid)))


def in_bulk(parts: Sequence[Part]) -> Sequence[Part]:
    """The same meters in the same order."""
    if len(parts) < LEAST_PARTS:
        return parts
    joined, held = list[Part](), 0
    for part in parts:
        if not isinstance(part, StoredPart) or (size := _whole_bytes(part)) is None:
            joined.append(part)
        elif joined and isinstance(last := joined[-1], BulkPart) and held + size <= MOST_BYTES:
            last.parts.append(part)
            held += size
        else:
            joined.append(BulkPart([part]))
            held = size
    return joined


def _whole_bytes(part: StoredPart) -> int | None:
    """None if it has a compressed block, or one that loading will refuse."""
    if any(entry.form is not whole_blocks for entry in part.entries):
        return None
    try:
        return sum((part.folder / BLOCKS / entry.file).stat().st_size for entry in part.entries)
    except OSError:
        return None
