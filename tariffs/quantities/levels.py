"""A figure of a consumer's contract, such as a subscribed power."""

from collections.abc import Callable, Collection, Hashable
from dataclasses import dataclass, replace
from typing import Protocol, Self

import numpy as np

from tariffs.calendars.calendar import Calendar
from tariffs.metered.blocks import Block
from tariffs.metered.loads import Channel, has_channel
from tariffs.quantities.base import Quantity, Rate
from tariffs.support.arrays import Array
from tariffs.support.messages import message
from tariffs.support.problems import InputError


class Chooser(Hashable, Protocol):
    @property
    def channels(self) -> tuple[Channel, ...]: ...

    @property
    def resolution_minutes(self) -> int | None: ...

    @property
    def is_exact(self) -> bool:
        """Whether what it minimises is all that the level changes in any year's fee."""

    def level(self, block: Block) -> Array: ...

    def on_hours(self) -> Self: ...


@dataclass(frozen=True)
class Level(Quantity):
    """It comes with the loads, since each consumer has its own. As a quantity, it is the same in every month."""

    name: str
    chooser: Chooser | None = None
    """For the consumers who have none."""

    def given(self, block: Block) -> Array:
        """NaN for a consumer without one."""
        loads = block.loads
        return loads.parameters.get(self.name, np.full(len(loads.consumers), np.nan))[block.rows]

    def can_be_chosen(self, channels: Collection[str]) -> bool:
        return self.chooser is not None and all(has_channel(channels, one) for one in self.chooser.channels)

    def of(self, block: Block) -> Array:
        if self.name in block.trial:
            return block.trial[self.name]
        if not (lacks := np.isnan(given := self.given(block))).any():
            return given
        if (chooser := self.chooser) and self.can_be_chosen(block.loads.channels):
            return np.where(lacks, block.remember(chooser, lambda: chooser.level(block)), given)
        consumer = block.loads.consumers[block.rows][lacks.argmax()]
        raise InputError(
            message("The contract of {consumer} has no '{name}'.", consumer=consumer, name=self.name),
            message("Give --set {name}=NUMBER, or a column '{name}' in the --consumers table.", name=self.name),
        )

    def measure(self, block: Block, calendar: Calendar) -> Array:
        return np.repeat(self.of(block)[:, None], len(calendar.months), axis=1)

    def monthly_values(self, block: Block) -> Array:
        return self.measure(block, block.calendar)

    @property
    def resolution_minutes(self) -> int | None:
        return self.chooser.resolution_minutes if self.chooser else None

    @property
    def is_never_negative(self) -> bool:
        return True

    @property
    def levels(self) -> tuple["Level", ...]:
        return (self,)

    def with_levels(self, change: Callable[["Level"], "Level"]) -> "Level":
        return change(self)

    def turning_levels(self, block: Block, rate: Rate) -> list[Array]:
        below_cuts = np.floor(np.array([rate.scale.cuts]) * 1e6 + 1e-3)
        return [below_cuts / 1e6, (below_cuts + 1) / 1e6]

    def is_straight_between_turns(self, block: Block) -> bool:
        return True

    def on_hours(self) -> Self:
        return replace(self, chooser=self.chooser and self.chooser.on_hours())


Figure = float | Level
MOST_TRIED_VALUES = 40


def figure_of(figure: Figure, block: Block) -> Array:
    """For each consumer, or one for all."""
    return figure.of(block) if isinstance(figure, Level) else np.array([figure])


def levels_among(*figures: Figure) -> tuple[Level, ...]:
    return tuple(dict.fromkeys(one for one in figures if isinstance(one, Level)))


def changed(figure: Figure, change: Callable[[Level], Figure]) -> Figure:
    return change(figure) if isinstance(figure, Level) else figure


def ranked(values: Array) -> Array:
    """Consumers x some of their values: all of a few, or else the highest closely and the lower ever more sparsely."""
    if (count := values.shape[1]) <= MOST_TRIED_VALUES:
        return values
    return np.sort(values, axis=1)[:, count - np.unique(np.geomspace(1, count, 24).round().astype(int))]


def is_priced(quantity: Quantity, channels: Collection[str], given: Collection[str] = ()) -> bool:
    """On loads that have these channels, and these parameters."""
    has_levels = all(level.name in given or level.can_be_chosen(channels) for level in quantity.levels)
    return has_levels and has_channel(channels, quantity.channel)
