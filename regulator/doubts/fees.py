"""Type consumers' fees that move more than prices usually do."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from statistics import median

from regulator.doubts.dates import name_agrees
from regulator.doubts.doubt import Doubt, Doubts, is_explained, is_finnish, place
from regulator.doubts.pairs import Pair, is_declared_discount, period_of
from regulator.timeline import Timeline
from tariffs.calendars.windows import DAY, Window
from tariffs.charges.base import Charge
from tariffs.pricelist.products import Product
from tariffs.pricelist.schema import PriceList
from tariffs.support.problems import Notice, notice, some_of
from tariffs.taxes import TaxRates
from typeconsumers.expected.pricing import TypePricing

USUAL_CHANGE_PCT = (-5.0, 50.0)
# Where tariffs pass on the market price of losses, as in Norway, deep cuts are common.
USUAL_CHANGE_ABROAD_PCT = (-50.0, 100.0)


@dataclass(frozen=True)
class Step:
    """What a type consumer's annual fee does overnight, apart from passing discounts and surcharges."""

    key: str
    day: date
    old: TypePricing
    new: TypePricing
    change_pct: float

    def is_explained_by(self, doubts: Doubts) -> bool:
        tariffs = (self.old.tariff, self.new.tariff)
        return any(is_explained(doubts.of(one.price_list), one.price_list, one.product) for one in tariffs)


def _is_passing(charge: Charge, product: Product) -> bool:
    """A declared discount, or a surcharge with an end on top of a lasting charge."""
    if charge.validity.last_day is None or is_declared_discount(charge):
        return is_declared_discount(charge)
    return charge.money_unit is None or any(
        other.type == charge.type and period_of(other) in (None, period_of(charge)) and not other.validity.is_limited
        for other in product.charges.values()
    )


def _lasting_fee(pricing: TypePricing, day: date, rates: TaxRates) -> float:
    product = pricing.tariff.price_list.products[pricing.tariff.product]
    lines = pricing.daily(Window.on(day)).items()
    amounts = {name: float(one.amount.sum()) for name, one in lines if not _is_passing(product.charges[name], product)}
    vat_free = sum(amount for name, amount in amounts.items() if product.charges[name].vat_free)
    return float(rates.gross(sum(amounts.values()), pricing.consumer.definition.annual_kwh, vat_free))


def step_of(timeline: Timeline, key: str, day: date, old: TypePricing, new: TypePricing) -> Step | None:
    """None where there is no fee to compare with."""
    if old.tariff.product != new.tariff.product and (old.tariff.is_dated or new.tariff.is_dated):
        # The discounts that are left out here may be why the product was chosen.
        return None
    rates = timeline.rates_on(day - DAY, key)
    before, after = _lasting_fee(old, day - DAY, rates), _lasting_fee(new, day, rates)
    return Step(key, day, old, new, 100 * (after / before - 1)) if before > 0 else None


def steps_of(timeline: Timeline, pairs: Sequence[Pair]) -> dict[date, list[Step]]:
    mergers = {pair.new.valid_from for pair in pairs if pair.is_merger}
    steps = defaultdict(list)
    for day in (day for day in timeline.history.change_days[1:] if day not in mergers):
        old, new = timeline.offers_on(day - DAY), timeline.offers_on(day)
        for key in (key for key in new.pricings if key in old.pricings):
            if step := step_of(timeline, key, day, old.chosen(key, day - DAY), new.chosen(key, day)):
                steps[day].append(step)
    return steps


def _usual_change_pct(old: PriceList, new: PriceList) -> tuple[float, float]:
    """A fall is the only sign of swapped dates, unless the files' names bear the dates out."""
    is_lenient = not is_finnish(new) and name_agrees(old) and name_agrees(new)
    return USUAL_CHANGE_ABROAD_PCT if is_lenient else USUAL_CHANGE_PCT


def falling_prices(pair: Pair) -> Iterator[Doubt]:
    """What stands for a falling fee where none can be priced."""
    changes_pct = [100 * (new.net / old.net - 1) for old, new in pair.positive_figures if old.net > 0]
    if changes_pct and (usual_pct := median(changes_pct)) < _usual_change_pct(pair.old, pair.new)[0] - 1e-9:
        found = notice(
            "doubt_prices_fall",
            "{place}: most prices are about {pct:g} % lower than in {other}. "
            "Check that the dates are in the right order, and 'prices_include'.",
            place=place(pair.new, ("valid_from",)),
            other=place(pair.old, ("valid_from",)),
            pct=round(-usual_pct, 0),
        )
        yield Doubt(found, pair.new)


def odd_fees(steps: Sequence[Step], known: Doubts) -> Iterator[Doubt]:
    """Among the steps of one day, those that no known doubt explains."""
    old, new = steps[0].old.tariff.price_list, steps[0].new.tariff.price_list
    low_pct, high_pct = _usual_change_pct(old, new)
    unexplained = [step for step in steps if not step.is_explained_by(known)]
    if falls := [step for step in unexplained if step.change_pct < low_pct - 1e-9]:
        text = "{place}: the fee of type consumers {types} falls by up to {pct:g} % on {date}, against {other}. "
        if old is not new and all(step.change_pct < 0 for step in steps):
            remedy = "Every fee falls, so check that the dates are in the right order, and 'prices_include'."
            yield _doubt(notice("doubt_all_fall", text + remedy, **_facts(falls)), falls)
        else:
            yield _doubt(notice("doubt_fall", text + "Check the prices in both.", **_facts(falls)), falls)
    if rises := [step for step in unexplained if step.change_pct > high_pct + 1e-9]:
        text = "{place}: the fee of type consumers {types} rises by up to {pct:g} % on {date}, against {other}. "
        remedy = "Check the prices in both, and that no charge is missing."
        yield _doubt(notice("doubt_rise", text + remedy, **_facts(rises)), rises)


def _facts(steps: Sequence[Step]) -> dict[str, object]:
    old, new = steps[0].old.tariff.price_list, steps[0].new.tariff.price_list
    return {
        "place": place(new, *(("products", step.new.tariff.product) for step in steps)),
        "other": place(old, *(("products", step.old.tariff.product) for step in steps)),
        "types": some_of((step.key for step in steps), 14),
        "pct": round(max(abs(step.change_pct) for step in steps), 1),
        "date": steps[0].day,
    }


def _doubt(found: Notice, steps: Sequence[Step]) -> Doubt:
    return Doubt(found, steps[0].new.tariff.price_list, frozenset(step.new.tariff.product for step in steps))
