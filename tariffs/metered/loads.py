"""Metered loads: a matrix of consumers x intervals."""

from collections.abc import Collection, Mapping, Sequence
from copy import copy
from datetime import datetime
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from tariffs.calendars.clock import from_minute, to_minute
from tariffs.metered.packed import Packed
from tariffs.support.arrays import Array
from tariffs.support.messages import message
from tariffs.support.problems import InputError
from tariffs.values.spellings import parse_interval_minutes

if TYPE_CHECKING:
    import pandas as pd

Channel = Literal["kwh", "export_kwh", "kvarh", "export_kvarh", "both_kvarh"]


class Loads:
    """Energy per interval. The arrays are not copied.

    `start` is the first interval's start, with a time zone. `kvarh` is positive when drawn and negative when
    fed in; meters that register the two apart give the second as `export_kvarh`.
    """

    def __init__(
        self,
        kwh: ArrayLike,
        start: str | datetime,
        interval: str = "60min",
        *,
        consumers: Sequence[str] | None = None,
        export_kwh: ArrayLike | None = None,
        kvarh: ArrayLike | None = None,
        export_kvarh: ArrayLike | None = None,
    ) -> None:
        given = {"kwh": kwh, "export_kwh": export_kwh, "kvarh": kvarh, "export_kvarh": export_kvarh}
        self._channels = {name: _matrix(name, values) for name, values in given.items() if values is not None}
        for name, values in self._channels.items():
            if values.shape != self.kwh.shape:
                template = "{name} has the shape {shape}, and kwh {kwh_shape}."
                cause = message(template, name=name, shape=values.shape, kwh_shape=self.kwh.shape)
                raise InputError(cause, message("Align them."))
        self._start_minute = _start_minute(start)
        try:
            self.interval_minutes = parse_interval_minutes(interval)
        except ValueError as error:
            raise InputError(str(error)) from None
        self.consumers = tuple(map(str, range(len(self.kwh)) if consumers is None else consumers))
        if len(self.consumers) != len(self.kwh):
            cause = message(
                "There are {count} names for {rows} consumers.", count=len(self.consumers), rows=len(self.kwh)
            )
            raise InputError(cause, message("Give one name per row."))
        self._with_history: Loads | None = None
        self.parameters: Mapping[str, Array] = {}
        """Figures of the consumers' contracts; NaN where one is not known."""

    @classmethod
    def from_pandas(cls, frame: "pd.DataFrame | pd.Series") -> "Loads":
        """From kWh with a column per consumer and an evenly spaced, zone-aware index of interval starts.

        A long table with the columns meter_id, timestamp and kwh works too.
        """
        frame = frame.to_frame() if frame.ndim == 1 else frame
        if {"meter_id", "timestamp", "kwh"} <= set(frame.columns):
            if frame.duplicated(["meter_id", "timestamp"]).any():
                raise InputError(message("A meter has two readings for one time."), message("Drop the duplicates."))
            names = [name for name in ("kwh", "export_kwh", "kvarh", "export_kvarh") if name in frame]
            wide = frame.pivot(index="timestamp", columns="meter_id", values=names)
            tables = {name: wide[name] for name in names}
        else:
            tables = {"kwh": frame if frame.index.is_monotonic_increasing else frame.sort_index()}
        index = tables["kwh"].index
        if getattr(index, "tz", None) is None:
            raise InputError(message("The timestamps have no time zone."), message("Set one with tz_localize()."))
        steps = (index[1:] - index[:-1]).unique()
        if len(steps) != 1:
            cause = message("The timestamps are not evenly spaced.")
            raise InputError(cause, message("Fill the gaps and drop the duplicates."))
        arrays = {name: table.to_numpy().T for name, table in tables.items()}
        interval = f"{steps[0].total_seconds() / 60:g}min"
        return cls(start=index[0].to_pydatetime(), interval=interval, consumers=list(tables["kwh"]), **arrays)

    @property
    def kwh(self) -> Array:
        return self._channels["kwh"]

    @property
    def start(self) -> datetime:
        return from_minute(self._start_minute)

    @property
    def channels(self) -> dict[str, Array]:
        """The arrays that were given, by name."""
        return dict(self._channels)

    def of_rows(self, rows: Sequence[int]) -> "Loads":
        """Some of the consumers, by rising row."""
        if len(rows) == len(self.consumers):
            return self
        if self._with_history:
            return self._with_history.of_rows(rows).billed_from(self._start_minute)
        some = copy(self)
        some._channels = {name: values[list(rows)] for name, values in self._channels.items()}
        some.consumers = tuple(self.consumers[row] for row in rows)
        some.parameters = {name: values[list(rows)] for name, values in self.parameters.items()}
        return some

    def with_parameters(self, parameters: Mapping[str, Array]) -> "Loads":
        if self._with_history:
            return self._with_history.with_parameters(parameters).billed_from(self._start_minute)
        contracted = copy(self)
        contracted.parameters = parameters
        return contracted

    def billed_from(self, start_minute: int) -> "Loads":
        """The readings that start at or after a time. The earlier ones stay, for rules that look back."""
        whole = self.with_history
        if (first := -((whole._start_minute - start_minute) // self.interval_minutes)) <= 0:
            return whole
        if first >= whole.kwh.shape[1]:
            raise InputError(message("The readings end before the first day to bill."), message("Give an earlier day."))
        later = copy(whole)
        later._channels = {name: values[:, first:] for name, values in whole._channels.items()}
        later._start_minute, later._with_history = whole._start_minute + first * self.interval_minutes, whole
        return later

    @property
    def with_history(self) -> "Loads":
        return self._with_history or self

    def __repr__(self) -> str:
        rows, columns = self.kwh.shape
        return f"Loads({rows} consumers x {columns} intervals of {self.interval_minutes} min from {self.start})"


def _matrix(name: str, values: ArrayLike) -> Array:
    matrix: Any = values if isinstance(values, Packed) else np.atleast_2d(values)
    if matrix.ndim != 2 or matrix.size == 0 or matrix.dtype.kind not in "fiu":
        cause = message("{name} is not a matrix of numbers.", name=name)
        raise InputError(cause, message("Give consumers x intervals."))
    return matrix


def _start_minute(start: Any) -> int:
    try:
        moment = start if isinstance(start, datetime) else datetime.fromisoformat(start)
    except (TypeError, ValueError):
        cause = message("'{start}' is not a time.", start=start)
        raise InputError(cause, message("Write it like 2018-01-01T00:00Z.")) from None
    if moment.utcoffset() is None:
        cause = message("The start {start} has no time zone.", start=start)
        raise InputError(cause, message("Write it like 2018-01-01T00:00Z."))
    return to_minute(moment)


def has_channel(given: Collection[str], channel: Channel) -> bool:
    if channel in ("export_kvarh", "both_kvarh"):
        return "kvarh" in given or (channel == "export_kvarh" and channel in given)
    return channel in given
