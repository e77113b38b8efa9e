"""The one flat form of readings between a table and the cleaning: a record per meter, series and time."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from tariffs.support.arrays import Array, run_starts

RECORD = np.dtype(
    [("value", "f8"), ("minute", "i4"), ("meter", "u1"), ("series", "u1"), ("length", "u1"), ("flags", "u1")]
)
"""`minute` is in UTC. `length` is the stated interval in minutes, or 0. `meter` numbers the meters of one part."""
NO_LENGTH = 255
"""The `length` of what the file calls a running total."""

# A `series` is a channel's place in CHANNELS, plus a phase and a register counted in these steps. Both start from 1.
PHASE_STEP = 8
REGISTER_STEP = 32
MOST_REGISTERS = 7


@dataclass(frozen=True)
class Records:
    meter_ids: list[str]
    """An empty id stands for the table's unnamed meter."""
    meter_index: Array
    rows: Array
    file_name: str
    lines: Array
    """Of the table's rows. The records go through them once for each column of values."""

    @cached_property
    def meter_starts(self) -> Array:
        """Where each run of one meter's records begins."""
        return run_starts(self.meter_index)

    @cached_property
    def extent(self) -> tuple[int, int]:
        """The first and the last minute."""
        minutes = self.rows["minute"].copy()
        return int(minutes.min()), int(minutes.max())


def spread_of_bytes(records: Array) -> tuple[bytes, bytes]:
    """The bits that all the records have, and those that only some have, of `meter`, `series`, `length` and `flags`."""
    together = records.view("<u4")[3::4].copy()
    in_all, in_any = int(np.bitwise_and.reduce(together)), int(np.bitwise_or.reduce(together))
    return in_all.to_bytes(4, "little"), (in_any ^ in_all).to_bytes(4, "little")


def joined(chunks: list[Array]) -> Array:
    """Chunks of records as one, which may be the only chunk itself."""
    # Joined as bytes, since numpy copies records field by field.
    return chunks[0] if len(chunks) == 1 else np.concatenate([chunk.view(np.uint8) for chunk in chunks]).view(RECORD)
