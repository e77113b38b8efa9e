"""A minus sign too many or too few."""

import re
from collections.abc import Iterator, Sequence

from regulator.doubts.doubt import Doubt, place
from regulator.doubts.pairs import Figure, Pair, is_declared_discount, is_discount, period_of
from tariffs.support.problems import Notice, notice

_DISCOUNT_NAME = re.compile("discount|rebate|refund|alennus|hyvitys|palautus|rabatt", re.IGNORECASE)


def wrong_signs(figures: Sequence[Figure], pairs: Sequence[Pair]) -> Iterator[Doubt]:
    flipped = {one for pair in pairs for two in pair.figures if two[0].level * two[1].level < 0 for one in two}
    stray = [one for one in figures if one.level < 0 and not _may_be_negative(one, one in flipped)]
    lost = [one for one in figures if one.level > 0 and _should_be_negative(one, one in flipped)]
    if stray:
        text = (
            "{place}: '{charge}' is negative, {price:g} {unit}. Remove the minus, or give a discount its 'valid_until'."
        )
        yield _doubt(notice("doubt_minus", text, **_facts(stray)), stray)
    if lost:
        text = "{place}: '{charge}' looks like a discount or a credit, but adds {price:g} {unit}. Is a minus missing?"
        yield _doubt(notice("doubt_no_minus", text, **_facts(lost)), lost)


def _may_be_negative(figure: Figure, is_flipped: bool) -> bool:
    charge = figure.charge
    if is_declared_discount(charge) or charge.type == "export" or _DISCOUNT_NAME.search(figure.price.charge):
        return True
    if is_flipped or not is_discount(charge):
        return False
    # A lasting discount has something to be taken off.
    return figure.measure == "%" or any(
        other.type == charge.type
        and max(other.prices, default=0) > 0
        and (period_of(charge) is None or period_of(other) in (None, period_of(charge)))
        for other in figure.product.charges.values()
    )


def _should_be_negative(figure: Figure, is_flipped: bool) -> bool:
    charge = figure.charge
    if is_flipped and (charge.type == "export" or charge.validity.last_day):
        return True
    # A charge for the hours of a cheap period may be named so too.
    return bool(_DISCOUNT_NAME.search(figure.price.charge)) and period_of(charge) is None


def _facts(figures: Sequence[Figure]) -> dict[str, object]:
    first = figures[0]
    where = place(first.price_list, *(one.price.path for one in figures))
    return {"place": where, "charge": first.price.label, "price": float(first.price.value), "unit": first.unit_text}


def _doubt(found: Notice, figures: Sequence[Figure]) -> Doubt:
    return Doubt(found, figures[0].price_list, frozenset(one.price.product for one in figures))
