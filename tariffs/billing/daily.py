"""Metered loads priced day by day, so that any dates can be laid on them."""

from dataclasses import dataclass

import numpy as np

from tariffs.billing.compiling import Tariff
from tariffs.calendars.clock import Clock
from tariffs.calendars.slots import Slots
from tariffs.charges.compiled import Measured
from tariffs.metered.blocks import Block, blocks, calendar_of
from tariffs.metered.loads import Loads, has_channel
from tariffs.metered.netting import can_net
from tariffs.quantities.energy import Energy
from tariffs.support.arrays import Array

_Reading = tuple[Clock, int | None]
"""How a list reads the loads: on its clock, and netted within so many minutes."""


@dataclass(frozen=True)
class Daily:
    """A charge's quantity and amount, with days along the last axis."""

    quantity: Array
    amount: Array


class DailyBiller:
    """A charge is measured once, however many tariffs and windows have it."""

    def __init__(self, loads: Loads, repeats: bool = False) -> None:
        """With `repeats`, the loads are a year that is its own history."""
        self.loads, self._repeats = loads, repeats
        self._blocks: dict[_Reading, list[Block]] = {}
        self._known: dict[tuple[_Reading, Measured], Daily] = {}
        self._kwh: dict[_Reading, Array] = {}

    def days(self, clock: Clock) -> Slots:
        return Slots.of_days(calendar_of(self.loads, clock, self._repeats))

    def kwh(self, tariff: Tariff) -> Array:
        """What is billed and taxed as drawn, as consumers x days."""
        if (reading := self._reading(tariff)) not in self._kwh:
            days = self.days(tariff.clock)
            self._kwh[reading] = np.concatenate(
                [Energy().accrual(one["kwh"], days) for one in self._blocks_of(reading)]
            )
        return self._kwh[reading]

    def lines(self, tariff: Tariff) -> dict[str, Daily]:
        """By charge, as consumers x days. A charge on a channel that the loads lack is zero."""
        days = self.days(tariff.clock)
        lines = {charge.name: self._measured(charge, self._reading(tariff)) for charge in tariff.gauged}
        for derived in tariff.derived:
            base, amount = derived.price({name: line.amount for name, line in lines.items()}, days)
            shape = (len(self.loads.consumers), len(days))
            lines[derived.name] = Daily(np.broadcast_to(base, shape), np.broadcast_to(amount, shape))
        return {charge.name: lines[charge.name] for charge in tariff.charges}

    def _reading(self, tariff: Tariff) -> _Reading:
        return tariff.clock, tariff.netting_minutes if can_net(self.loads, tariff.netting_minutes) else None

    def _blocks_of(self, reading: _Reading) -> list[Block]:
        if reading not in self._blocks:
            clock, netting_minutes = reading
            self._blocks[reading] = list(blocks(self.loads, self.days(clock).calendar, netting_minutes=netting_minutes))
        return self._blocks[reading]

    def _measured(self, charge: Measured, reading: _Reading) -> Daily:
        if (reading, charge) not in self._known:
            days = self.days(reading[0])
            quantity, amount = np.zeros((2, len(self.loads.consumers), len(days)))
            for block in self._blocks_of(reading) if has_channel(self.loads.channels, charge.quantity.channel) else ():
                quantity[block.rows], amount[block.rows] = charge.price_slots(block, days)
            self._known[reading, charge] = Daily(quantity, amount)
        return self._known[reading, charge]
