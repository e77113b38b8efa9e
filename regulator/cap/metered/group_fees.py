"""The average fees of groups of meters, as a review asks for them."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from regulator.cap.metered.sums import Question, Sums
from regulator.cap.schedule import Occasion, Strand
from regulator.timeline.fees import Fee, taxed_fee
from tariffs.calendars.windows import Window
from tariffs.taxes import TaxRates, TaxTable


@dataclass(frozen=True)
class GroupFees:
    """For one occasion, which is the `number`th of the schedule."""

    number: int
    occasion: Occasion
    sums: Mapping[tuple[Question, str], Sums]
    keys: Sequence[str]
    taxes: TaxTable
    tax_class_of: Callable[[str], int]

    def _key(self, strand: Strand, key: str, window: Window) -> tuple[Question, str]:
        return Question(self.number, self.occasion.strands.index(strand), self.occasion.windows.index(window)), key

    def has(self, strand: Strand, key: str) -> bool:
        return self._key(strand, key, self.occasion.before) in self.sums

    def customers(self, strand: Strand, key: str) -> float:
        return self.sums[self._key(strand, key, self.occasion.before)].meters

    def tax_class(self, key: str) -> int:
        return self.tax_class_of(key)

    def fee(self, strand: Strand, key: str, window: Window, rates: TaxRates) -> Fee:
        sums = self.sums[self._key(strand, key, window)]
        charges = tuple(
            replace(c, quantity=c.quantity / sums.meters, amount=c.amount / sums.meters) for c in sums.charges
        )
        return taxed_fee(sums.products, charges, sums.kwh / sums.meters, rates)

    def collected(self, strand: Strand, key: str, window: Window) -> float | None:
        sums = self.sums[self._key(strand, key, window)]
        return None if math.isnan(sums.collected) else sums.collected / sums.meters
