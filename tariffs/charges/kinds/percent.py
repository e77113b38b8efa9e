"""type: percent."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from tariffs.calendars.slots import Slots
from tariffs.charges.base import Charge, Context, Words
from tariffs.charges.compiled import Derived
from tariffs.support.arrays import Array
from tariffs.yamlio.fields import ChargeNames, Number


@dataclass(frozen=True, kw_only=True)
class Percent(Derived):
    share: float

    is_linear = True

    @property
    def share_of_base(self) -> float | None:
        return self.share if type(self) is Percent else None

    def amount(self, base: Array, slots: Slots, *gauges: Array) -> Array:
        return self.share * base


class PercentCharge(Charge):
    """A surcharge on named charges, or with a negative price a discount."""

    type: Literal["percent"]
    unit: Literal["%", "percent", "pct"] = "%"
    price: Number
    of: ChargeNames

    @classmethod
    def references(cls, own_type: str) -> dict[str, str | None]:
        return {"of": None}

    @property
    def needs(self) -> tuple[str, ...]:
        return self.of

    def compile(self, context: Context) -> Percent:
        return self.derived(Percent, context, share=self.price / 100)

    def rule_in_words(self, t: Words) -> Iterator[str]:
        yield f"{t('kind.percent')}: {', '.join(self.of)}"
