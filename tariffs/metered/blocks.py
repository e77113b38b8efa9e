"""Loads cut into blocks of consumers, checked, with each direction as its own channel."""

from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, partial
from typing import Any

import numpy as np

from tariffs.calendars.calendar import Calendar, calendar_for
from tariffs.calendars.clock import Clock, to_minute, utc_text
from tariffs.calendars.periods import Period
from tariffs.calendars.windows import ALWAYS, Validity
from tariffs.metered.loads import Channel, Loads
from tariffs.metered.netting import can_net, netted
from tariffs.metered.packed import Packed
from tariffs.metered.reductions import PLAIN, Reductions
from tariffs.support.arrays import Array
from tariffs.support.memo import Kept, Memo
from tariffs.support.messages import message
from tariffs.support.problems import InputError

# numpy's passes, netting and reactive rules make copies, which should stay in the cache. Others only need few calls.
_BLOCK_VALUES, _COMPILED_BLOCK_VALUES = 400_000, 6_000_000
_VALUES_WORTH_COMPILING = 1_000_000
_VALUES_WORTH_A_COMPILED_SURVEY = 50_000_000
"""Of float64, which numpy surveys at half the speed."""


@dataclass(frozen=True)
class Block:
    loads: Loads
    rows: slice
    calendar: Calendar
    is_compiled: bool
    periods: tuple[Period, ...] = ()
    """Periods whose monthly kWh will be wanted, and can be summed while the readings are checked."""
    netting_minutes: int | None = None
    keep: Array | None = None
    paid: Validity = ALWAYS
    """The days whose amounts count when a contract's level is chosen."""
    trial: Mapping[str, Array] = field(default_factory=dict)
    """Figures that are tried in place of the consumers' contracts'."""
    _ready: dict[Channel, tuple[Array, Array, Array]] = field(default_factory=dict)
    _packed: dict[Channel, tuple[Array, Array] | None] = field(default_factory=dict)
    _memo: Memo = field(default_factory=lambda: Memo(100))

    @property
    def size(self) -> int:
        """How many consumers it has."""
        return len(self.loads.consumers[self.rows])

    @property
    def reduce(self) -> Reductions:
        """Numba is loaded only when a charge asks for this. Most need no more than the monthly survey."""
        return compiled() if self.is_compiled else PLAIN

    def remember(self, key: Hashable, compute: Callable[[], Kept]) -> Kept:
        """For what several charges measure alike."""
        return self._memo(key, compute)

    def trying(self, name: str, levels: Array) -> "Block":
        """It shares all that has been measured."""
        return replace(self, trial={**self.trial, name: levels})

    def _afresh(self, **changes: Any) -> "Block":
        return replace(self, periods=(), _ready={}, _packed={}, _memo=Memo(100), **changes)

    def only(self, keep: Array) -> "Block":
        """The same consumers, with zeros outside the kept intervals."""
        return self._afresh(keep=keep if self.keep is None else keep & self.keep)

    @property
    def with_history(self) -> "Block":
        """The same consumers from their earliest readings; this block, if there are no earlier ones."""
        if (calendar := history_calendar(self.loads, self.calendar)) is self.calendar:
            return self
        earlier = np.ones(calendar.count - self.calendar.count, bool)
        keep = None if self.keep is None else np.r_[earlier, self.keep]
        return self.remember(
            "history", lambda: self._afresh(loads=self.loads.with_history, calendar=calendar, keep=keep)
        )

    def __getitem__(self, channel: Channel) -> Array:
        """float32 or float64, finite and not negative."""
        if self._packed.get(channel):
            return self.remember(("unpacked", channel), partial(self._given, channel))
        return self._surveyed(channel)[0]

    def signed_kvarh(self) -> Array:
        """As it is given: negative where it is fed in. Using it saves making a copy for each direction."""
        return self.remember("signed", self._signed)

    def to_exceed(self, channel: Channel, starts: Array) -> Array:
        """The readings of a channel, of whose sums from `starts` only the part above something is wanted."""
        return self.signed_kvarh() if channel == "kvarh" and len(starts) == self.calendar.count else self[channel]

    def monthly_sums(self, channel: Channel, period: Period | None = None) -> Array:
        if period is None:
            return self._monthly(channel)[0][0]
        if channel == "kwh" and period in self.periods:
            return self._monthly(channel)[0][1 + self.periods.index(period)]
        return self.reduce.sums(self[channel], self.calendar.starts("month"), period.share(self.calendar))

    def monthly_highest(self, channel: Channel) -> Array:
        return self._monthly(channel)[1]

    def _monthly(self, channel: Channel) -> tuple[Array, Array]:
        return self._packed_survey(channel) or self._surveyed(channel)[1:]

    def _packed_survey(self, channel: Channel) -> tuple[Array, Array] | None:
        """If the channel is billed as it is packed, and has no bad value."""
        packed, is_changed = self.loads.channels.get(channel), self.netting_minutes or self.keep is not None
        if not isinstance(packed, Packed) or is_changed or channel not in ("kwh", "export_kwh"):
            return None
        if channel not in self._packed:
            sums, highest = packed[self.rows].survey(self.calendar.starts("month"), self._shares(channel))
            self._packed[channel] = None if _has_bad_value(highest) else (sums, highest)
        return self._packed[channel]

    def _shares(self, channel: Channel) -> list[Array]:
        return [period.share(self.calendar) for period in self.periods if channel == "kwh"]

    def _surveyed(self, channel: Channel) -> tuple[Array, Array, Array]:
        if channel not in self._ready:
            values, starts, shares = self._values(channel), self.calendar.starts("month"), self._shares(channel)
            is_worth_loading = values.dtype == np.float32 or self.loads.kwh.size >= _VALUES_WORTH_A_COMPILED_SURVEY
            survey = (self.reduce if is_worth_loading else PLAIN).survey
            sums, highest = survey(values, starts, shares)
            if _has_bad_value(highest):
                self._refuse_any(channel, values, ~(values >= 0) | np.isinf(values))
                # It was only a negative zero.
                sums, highest = survey(values := np.abs(values), starts, shares)
            self._ready[channel] = values, sums, highest.astype(float)
        return self._ready[channel]

    def _values(self, channel: Channel) -> Array:
        given = self.loads.channels
        if channel == "both_kvarh":
            return np.add(self["kvarh"], self["export_kvarh"], dtype=float)
        if channel in ("kwh", "export_kwh") and self.netting_minutes:
            opposite = "kwh" if channel == "export_kwh" else "export_kwh"
            own, against = (self.remember(name, partial(self._checked, name)) for name in (channel, opposite))
            return netted(own, against, self.calendar, self.netting_minutes, self.reduce)
        if channel not in ("kvarh", "export_kvarh") or "kvarh" not in given:
            return self._given(channel)
        signed = self.signed_kvarh()
        if channel == "kvarh":
            return np.maximum(signed, 0)
        fed_in = np.minimum(signed, 0)
        np.abs(fed_in, out=fed_in)
        return np.add(fed_in, self._given(channel), dtype=float) if channel in given else fed_in

    def _signed(self) -> Array:
        if not (is_finite := np.isfinite(signed := self._given("kvarh"))).all():
            self._refuse_any("kvarh", signed, ~is_finite)
        return signed

    def _checked(self, name: str) -> Array:
        """A bad reading would vanish in the netting."""
        values = self._given(name)
        if not np.isfinite(highest := values.view(f"u{values.itemsize}").max().view(values.dtype)) or np.signbit(
            highest
        ):
            self._refuse_any(name, values, ~(values >= 0) | np.isinf(values))
        return values

    def _given(self, name: str) -> Array:
        values = self.loads.channels[name][self.rows]
        values = np.ascontiguousarray(values, np.float32 if values.dtype == np.float32 else np.float64)
        return values if self.keep is None else np.where(self.keep, values, 0)

    def _refuse_any(self, name: str, values: Array, is_bad: Array) -> None:
        if is_bad.any():
            row, column = np.argwhere(is_bad)[0]
            when = utc_text(self.calendar.utc_minutes[column])
            cause = message(
                "Consumer {consumer} has {name} = {value} at {when}.",
                consumer=self.loads.consumers[self.rows][row],
                name=name,
                value=values[row, column],
                when=when,
            )
            raise InputError(cause, message("Fill missing readings first, and give energy fed in as export_kwh."))


def _has_bad_value(surveyed_highest: Array) -> bool:
    return bool(np.signbit(surveyed_highest).any() or not np.isfinite(surveyed_highest).all())


def calendar_of(loads: Loads, clock: Clock, repeats: bool = False) -> Calendar:
    return calendar_for(clock, to_minute(loads.start), loads.interval_minutes, loads.kwh.shape[1], repeats)


def history_calendar(loads: Loads, calendar: Calendar) -> Calendar:
    """A year that repeats is its own history."""
    has_history = loads.with_history is not loads and not calendar.repeats
    return calendar_of(loads.with_history, calendar.clock) if has_history else calendar


def blocks(
    loads: Loads,
    calendar: Calendar,
    periods: tuple[Period, ...] = (),
    may_compile: bool = True,
    netting_minutes: int | None = None,
) -> Iterator[Block]:
    consumers, intervals = loads.kwh.shape
    is_compiled = may_compile and loads.kwh.size >= _VALUES_WORTH_COMPILING
    netting_minutes = netting_minutes if can_net(loads, netting_minutes) else None
    makes_copies = not is_compiled or netting_minutes or "kvarh" in loads.channels
    size = max(1, (_BLOCK_VALUES * (1 + is_compiled) if makes_copies else _COMPILED_BLOCK_VALUES) // intervals)
    rows = (slice(first, first + size) for first in range(0, consumers, size))
    return (Block(loads, own, calendar, is_compiled, periods, netting_minutes) for own in rows)


@cache
def compiled() -> Reductions:
    """Loading Numba takes about a second, which only large loads repay. Without it, results are the same."""
    try:
        from tariffs.metered.kernels import CompiledReductions
    except ImportError:
        return PLAIN
    return CompiledReductions()
