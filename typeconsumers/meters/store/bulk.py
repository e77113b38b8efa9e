"""A store's parts, loaded for pricing: still packed, and with neighbours joined, since each block has a fixed cost."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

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
        return Cleaned(tuple(whole_blocks.joined(list(own)) for _, own in groupby(files, lambda file: file.grid)))


@dataclass(frozen=True)
class PackedPart:
    """Readings from files, packed as a store would pack them, so that the two give the same bills to the last digit."""

    part: Part

    def load(self) -> Cleaned:
        cleaned = self.part.load()
        channels: list[Any] = [whole_blocks.packed(block) or block.channels for block in cleaned.blocks]
        blocks = (replace(block, channels=own) for block, own in zip(cleaned.blocks, channels, strict=True))
        return replace(cleaned, blocks=tuple(blocks))


def in_bulk(parts: Sequence[Part]) -> Sequence[Part]:
    """The same meters in the same order."""
    most_bytes = MOST_BYTES if len(parts) >= LEAST_PARTS else 0
    joined, held = list[Part](), 0
    for part in parts:
        if not isinstance(part, StoredPart):
            joined.append(PackedPart(part))
        elif (size := _whole_bytes(part)) is None:
            joined.append(part)
        elif joined and isinstance(last := joined[-1], BulkPart) and held + size <= most_bytes:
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
