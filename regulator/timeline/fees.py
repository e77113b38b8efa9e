"""What a consumer pays in a window of 12 months, charge by charge."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from tariffs.taxes import TaxRates


@dataclass(frozen=True)
class ChargeTotal:
    name: str
    kind: str
    method: str
    unit: str
    quantity: float
    amount: float
    part: str = "other"
    """Of the price, in statistics."""
    vat_free_share: float = 0.0
    """Of the amount. It is between 0 and 1 only where lists in one window differ on it."""

    @property
    def vat_free(self) -> float:
        return self.vat_free_share * self.amount


@dataclass(frozen=True)
class Fee:
    """What a type consumer pays in a window of 12 months."""

    products: tuple[str, ...]
    charges: tuple[ChargeTotal, ...]
    energy_tax: float
    vat: float

    @property
    def net(self) -> float:
        return sum(charge.amount for charge in self.charges)

    @property
    def total(self) -> float:
        return self.net + self.energy_tax + self.vat


def taxed_fee(products: tuple[str, ...], charges: tuple[ChargeTotal, ...], kwh: float, rates: TaxRates) -> Fee:
    net, vat_free = sum(one.amount for one in charges), sum(one.vat_free for one in charges)
    return Fee(products, charges, *rates.on(net, kwh, vat_free))


def merged(totals: Iterable[ChargeTotal]) -> tuple[ChargeTotal, ...]:
    """One total for a charge that several lists have in the same window."""
    by_charge: dict[tuple[str, str], ChargeTotal] = {}
    for later in totals:
        if earlier := by_charge.get((later.name, later.kind)):
            later = replace(
                later,
                method="+".join(dict.fromkeys([*earlier.method.split("+"), *later.method.split("+")])),
                quantity=later.quantity + earlier.quantity if earlier.unit == later.unit else later.quantity,
                amount=(amount := earlier.amount + later.amount),
                vat_free_share=(earlier.vat_free + later.vat_free) / amount if amount else 0.0,
            )
        by_charge[later.name, later.kind] = later
    return tuple(by_charge.values())


def weighted_fee(fees: Sequence[Fee], weights: Sequence[float]) -> Fee:
    """The average customer's, where customers pay different lists."""
    if len(fees) == 1:
        return fees[0]
    pairs = list(zip(weights, fees, strict=True))
    return Fee(
        products=tuple(dict.fromkeys(product for fee in fees for product in fee.products)),
        charges=merged(
            replace(charge, quantity=weight * charge.quantity, amount=weight * charge.amount)
            for weight, fee in pairs
            for charge in fee.charges
        ),
        energy_tax=sum(weight * fee.energy_tax for weight, fee in pairs),
        vat=sum(weight * fee.vat for weight, fee in pairs),
    )
