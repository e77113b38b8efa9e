"""What the pass over the meters keeps: each group's sums, and three fees for each meter and review."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from regulator.cap.metered.batches import Priced
from regulator.timeline.fees import ChargeTotal, merged
from tariffs.support.arrays import Array
from tariffs.support.problems import Notice
from typeconsumers.meters.series import LeftOut, Meter


@dataclass(frozen=True)
class Sums:
    """Over a group's meters, in one window."""

    meters: int
    kwh: float
    collected: float
    products: tuple[str, ...]
    charges: tuple[ChargeTotal, ...]

    def __add__(self, other: "Sums") -> "Sums":
        return Sums(
            self.meters + other.meters,
            self.kwh + other.kwh,
            self.collected + other.collected,
            tuple(dict.fromkeys(self.products + other.products)),
            merged(self.charges + other.charges),
        )


@dataclass(frozen=True)
class Question:
    """By places in the schedule, which stay the same on another machine."""

    occasion: int
    strand: int
    window: int


@dataclass(frozen=True)
class MeterFees:
    """Some meters' fees with taxes in one review. `step` is the change of the annual fee on the day."""

    occasion: int
    meter_ids: tuple[str, ...]
    groups: tuple[str, ...]
    before: Array
    after: Array
    step: Array


@dataclass
class Found:
    sums: dict[tuple[Question, str], Sums] = field(default_factory=dict)
    fees: list[MeterFees] = field(default_factory=list)
    added_by_history: dict[tuple[int, str, str], float] = field(default_factory=lambda: defaultdict(float))
    """What a group would pay more if each meter's year repeated, by occasion, group, and `before` or `after`."""
    left_out: list[LeftOut] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    years: set[int] = field(default_factory=set)
    """The first minute of each year that was used."""
    estimated: list[str] = field(default_factory=list)
    with_findings: list[Meter] = field(default_factory=list)

    def add(self, key: tuple[Question, str], sums: Sums) -> None:
        self.sums[key] = self.sums[key] + sums if key in self.sums else sums


def by_group(priced: Priced, rows: Array, groups: Sequence[str]) -> Iterator[tuple[str, Sums]]:
    names, index = np.unique(groups, return_inverse=True)

    def sums(values: Array) -> list[float]:
        return np.bincount(index, values[rows], len(names)).tolist()

    meters, energies, collected = np.bincount(index).tolist(), sums(priced.kwh), sums(priced.collected)
    lines = [(line, sums(line.is_paid), sums(line.quantity), sums(line.amount)) for line in priced.lines]
    for place, name in enumerate(names.tolist()):
        paid = [(line, quantity[place], amount[place]) for line, payers, quantity, amount in lines if payers[place]]
        products = tuple(dict.fromkeys(line.product for line, _, _ in paid))
        charges = merged(replace(line.charge, quantity=quantity, amount=amount) for line, quantity, amount in paid)
        yield name, Sums(meters[place], energies[place], collected[place], products, charges)
