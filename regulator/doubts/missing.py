"""Charges that one list lacks, or that stop with nothing in their place."""

import re
from collections.abc import Iterator, Mapping
from datetime import date
from itertools import permutations

from regulator.doubts.doubt import Doubt, place
from regulator.doubts.pairs import Figure, Pair, is_discount, period_of
from tariffs.calendars.windows import DAY, months_later
from tariffs.charges.base import Charge
from tariffs.charges.kinds.fixed import FixedCharge
from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import in_quotes
from tariffs.support.problems import Notice, notice, some_of
from tariffs.values.spellings import split_fuses

# Operators do bring in other kinds, such as power charges, but hardly a product has lacked these.
_STAPLES = ("fixed", "energy")
_TIME_IN_NAME = re.compile(
    r"(?<![^\W_])(day|night|winter|other.time|päivä|yö|talvi|muun? a[ij]|dag|natt|vinter|övrig tid)"
)


def _costs(charge: Charge) -> bool:
    """A price of zero stands for no charge."""
    return any(charge.prices) and not is_discount(charge)


def _kinds(charge: Charge) -> set[str]:
    """Bands give a fixed fee, and may take the place of one."""
    return {charge.type, "fixed"} if charge.scale_key == "bands" else {charge.type}


def _lacked(charges: Mapping[str, Charge], others: Mapping[str, Charge], matched: set[str]) -> Iterator[str]:
    """The charges of a kind that the others lack. Those in `matched` stand for some charge already."""
    kinds = {
        kind
        for name, other in others.items()
        if any(other.prices)
        for kind in ({other.type} if name in matched else _kinds(other))
    }
    unmatched = {other.type for name, other in others.items() if name not in matched and _costs(other)}
    for name, charge in charges.items():
        lasts = charge.validity.last_day is None
        if _costs(charge) and lasts and charge.type not in kinds and not _kinds(charge) & unmatched:
            yield name


def lacking_kinds(pair: Pair) -> Iterator[Doubt]:
    vanished, appeared = [], []
    for (old_key, new_key), names in pair.charges.items():
        old, new = pair.old.products[old_key].charges, pair.new.products[new_key].charges
        vanished += [(new_key, old_key, name) for name in _lacked(old, new, set(names))]
        appeared += [
            (old_key, new_key, name)
            for name in _lacked(new, old, set(names.values()))
            if new[name].type in _STAPLES or ("fixed" in _kinds(new[name]) and not _has_fixed(old))
        ]
    for lacking, having, gaps in ((pair.new, pair.old, vanished), (pair.old, pair.new, appeared)):
        if gaps:
            products = dict.fromkeys(product for product, _, _ in gaps)
            found = notice(
                "doubt_lacking",
                "{place}: there is no charge of type {kinds} in {products}, though there is in {other}. "
                "Was it left out?",
                place=place(lacking, *(("products", product) for product in products)),
                other=place(having, *(("products", key, "charges", name) for _, key, name in gaps)),
                products=some_of(map(in_quotes, products)),
                kinds=some_of(dict.fromkeys(having.products[key].charges[name].type for _, key, name in gaps)),
            )
            yield Doubt(found, lacking, frozenset(products))


def _has_fixed(charges: Mapping[str, Charge]) -> bool:
    return any("fixed" in _kinds(charge) and _costs(charge) for charge in charges.values())


def _is_main_price(figure: Figure) -> bool:
    """Any other may stand at zero until it is brought in."""
    charge, others = figure.charge, figure.product.charges.values()
    is_extra = any(other is not charge and _costs(other) and _stands_in(other, charge) for other in others)
    return (charge.type in _STAPLES and not is_extra) or charge.scale_key == "bands"


def zero_prices(pair: Pair) -> Iterator[Doubt]:
    for old, new in pair.figures:
        zero, other = sorted((old, new), key=lambda figure: abs(figure.level))
        if not zero.level and other.level > 0 and (zero is new or _is_main_price(zero)):
            found = notice(
                "doubt_zero",
                "{place}: '{charge}' is 0, but {price:g} {unit} in {other}. Was the price left unfilled?",
                place=place(zero.price_list, zero.price.path),
                other=place(other.price_list, other.price.path),
                charge=zero.price.label,
                price=float(other.price.value),
                unit=other.unit_text,
            )
            yield Doubt(found, zero.price_list, frozenset([zero.price.product]))


def short_fuse_tables(price_list: PriceList) -> Iterator[Doubt]:
    for key, product in price_list.products.items():
        for name, charge in product.charges.items():
            if product.max_fuse and not charge.fits_fuse(product.max_fuse):
                found = notice(
                    "doubt_short_table",
                    "{place}: '{charge}' has no row for {fuse}, the product's 'max_fuse'. Is one missing?",
                    place=place(price_list, ("products", key, "charges", name, "by_fuse")),
                    charge=f"{key}.{name}",
                    fuse=str(product.max_fuse),
                )
                # No fee is any different for it.
                yield Doubt(found, price_list, frozenset())


def fuses_in_names(price_list: PriceList) -> Iterator[Doubt]:
    """Basic fees that are named for different fuses, and so were meant as rows of one."""
    for key, product in price_list.products.items():
        fixed = {name: charge for name, charge in product.charges.items() if isinstance(charge, FixedCharge)}
        fuses = {name: set(charge.by_fuse or split_fuses(name)[1]) for name, charge in fixed.items()}
        for name, other in permutations((name for name in fuses if fuses[name]), 2):
            if not fixed[name].by_fuse and fuses[name].isdisjoint(fuses[other]):
                found = notice(
                    "doubt_fuse_in_name",
                    "{place}: '{charge}' and '{second}' are both paid, whatever the fuse. "
                    "Make them one charge with 'by_fuse'.",
                    place=place(price_list, *(("products", key, "charges", one) for one in (name, other))),
                    charge=f"{key}.{name}",
                    second=f"{key}.{other}",
                )
                yield Doubt(found, price_list, frozenset([key]))
                break


def periods_in_names(price_list: PriceList) -> Iterator[Doubt]:
    """Energy fees that are named for different times, and have no period."""
    for key, product in price_list.products.items():
        named = {
            time[1]: name
            for name, charge in product.charges.items()
            if charge.type == "energy" and not period_of(charge) and not charge.validity.is_limited
            if (time := _TIME_IN_NAME.search(name.lower()))
        }
        if len(named) > 1:
            name, other, *_ = named.values()
            found = notice(
                "doubt_period_in_name",
                "{place}: '{charge}' and '{second}' are both paid at all hours. Give each its period.",
                place=place(price_list, *(("products", key, "charges", one) for one in (name, other))),
                charge=f"{key}.{name}",
                second=f"{key}.{other}",
            )
            yield Doubt(found, price_list, frozenset([key]))


def lapses(price_list: PriceList, next_start: date) -> Iterator[Doubt]:
    """Days of the list's own time on which a product lacks a charge that it has on others."""
    gaps = []
    for key, product in price_list.products.items():
        costs = {name: charge for name, charge in product.charges.items() if _costs(charge) and charge.money_unit}
        for name, charge in costs.items():
            first_day, last_day = charge.validity.first_day, charge.validity.last_day
            days = [last_day + DAY] if last_day and last_day < date.max else []
            days += [first_day - DAY] if first_day and charge.type in _STAPLES else []
            # A power fee may be withdrawn. After the last list's first year, that changes no review.
            is_last_extra = next_start == date.max and charge.type not in _STAPLES
            end = months_later(price_list.valid_from, 12) if is_last_extra else next_start
            for day in (day for day in days if price_list.valid_from <= day < end):
                current = [other for other in costs.values() if other.validity.includes(day)]
                is_withdrawn = not current and not product.type_consumers and len(price_list.products) > 1
                if not is_withdrawn and not any(_stands_in(other, charge) for other in current):
                    gaps.append((key, name, day))
    if gaps:
        key, name, day = gaps[0]
        found = notice(
            "doubt_lapse",
            "{place}: '{charge}' doesn't apply on {date}, and no charge takes its place. "
            "Correct or remove its dates, or add the price for the other days.",
            place=place(price_list, *(("products", key, "charges", name) for key, name, _ in gaps)),
            charge=f"{key}.{name}",
            date=day,
        )
        yield Doubt(found, price_list, frozenset(key for key, _, _ in gaps))


def _stands_in(other: Charge, charge: Charge) -> bool:
    periods = period_of(other), period_of(charge)
    return bool(_kinds(other) & _kinds(charge)) and (None in periods or periods[0] == periods[1])


def _hour_warnings(price_list: PriceList, code: str) -> dict[str, Notice]:
    return {str(dict(item.values)["product"]): item for item in price_list.notices if item.code == code}


def unpriced_hours(price_list: PriceList) -> Iterator[Doubt]:
    if warnings := _hour_warnings(price_list, "unpriced_hours"):
        text = "{place}: energy is free in '{product}' at {hours}. Is a charge missing, or a period mistyped?"
        yield Doubt(
            notice("doubt_free_hours", text, **_hour_facts(price_list, warnings)), price_list, frozenset(warnings)
        )


def doubled_hours(pair: Pair) -> Iterator[Doubt]:
    """A surcharge on some hours is a slip only if the other list has none."""
    for one, other in ((pair.old, pair.new), (pair.new, pair.old)):
        if (warnings := _hour_warnings(one, "double_hours")) and not _hour_warnings(other, "double_hours"):
            text = "{place}: energy is paid twice in '{product}' at {hours}. Is a 'period' missing or mistyped?"
            yield Doubt(notice("doubt_double_hours", text, **_hour_facts(one, warnings)), one, frozenset(warnings))


def _hour_facts(price_list: PriceList, warnings: Mapping[str, Notice]) -> dict[str, object]:
    product, first = next(iter(warnings.items()))
    where = place(price_list, *(("products", key) for key in warnings))
    return {"place": where, "product": product, "hours": dict(first.values)["hours"]}
