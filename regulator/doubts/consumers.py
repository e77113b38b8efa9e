"""Type consumers that land on another row or product, or that no list names."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date
from functools import cache

from regulator.doubts.doubt import Doubt, place
from regulator.doubts.fees import Step, step_of
from regulator.doubts.pairs import Figure, Pair
from regulator.timeline import Timeline
from tariffs.charges.base import Charge
from tariffs.support.problems import InputError, notice, some_of
from tariffs.values.fuses import Fuse
from typeconsumers.expected.assignment import tariff_for
from typeconsumers.expected.pricing import TypePricing


def _fuse_rows(charge: Charge) -> dict[Fuse, float]:
    return {Fuse.parse(cell.row): cell.value for cell in charge.cells() if cell.path[0] == "by_fuse"}


def _paying_fuses(timeline: Timeline, day: date, product: str) -> list[Fuse]:
    offers, types = timeline.offers_on(day), timeline.assumptions.models.types
    keys = [key for key in offers.pricings if offers.chosen(key, day).tariff.product == product]
    return [fuse for key in keys if (fuse := types[key].definition.fuse)]


def moved_rows(pair: Pair, timeline: Timeline | None) -> Iterator[Doubt]:
    """Without type consumers, any listed fuse may be someone's."""
    for old_at, old_charge, new_at, new_charge in pair.old_and_new_charges():
        old, new = _fuse_rows(old_charge), _fuse_rows(new_charge)
        if not old or not new or old.keys() == new.keys():
            continue
        for fuse in _paying_fuses(timeline, pair.new.valid_from, new_at[0]) if timeline else [*old, *new]:
            before, after = fuse.smallest_fitting(old), fuse.smallest_fitting(new)
            if before is None or after is None or before == after:
                continue
            sides = [(pair.old, old_at, old, before), (pair.new, new_at, new, after)]
            (lacking, at, _, paid), (having, other_at, rows, own) = sides if after.fits_in(before) else sides[::-1]
            if rows.get(paid) != rows[own]:
                found = notice(
                    "doubt_fuse_row",
                    "{place}: a {fuse} fuse pays the row {paid} here, but the row {own} in {other}. "
                    "Is the row {own} missing?",
                    place=place(lacking, ("products", at[0], "charges", at[1], "by_fuse")),
                    other=place(having, ("products", other_at[0], "charges", other_at[1], "by_fuse", str(own))),
                    fuse=str(fuse),
                    paid=str(paid),
                    own=str(own),
                )
                yield Doubt(found, lacking, frozenset(at[:1]))
                break


def moved_types(pair: Pair, steps: Sequence[Step]) -> Iterator[Doubt]:
    """Between two products that both lists have, so that no product's end or start accounts for it."""
    old, new = pair.old.products, pair.new.products
    moved = [
        step
        for step in steps
        if (before := step.old.tariff.product) != (after := step.new.tariff.product)
        and before in new
        and after in old
        and step.key in {*old[before].type_consumers} - {*old[after].type_consumers}
        and step.key in {*new[after].type_consumers} - {*new[before].type_consumers}
    ]
    if moved:
        first = moved[0]
        found = notice(
            "doubt_product",
            "{place}: type consumer {types} pays '{product}', but '{other_product}' in {other}. "
            "Check 'type_consumers' in both.",
            place=place(pair.new, *(("products", step.new.tariff.product, "type_consumers") for step in moved)),
            other=place(pair.old, ("products", first.old.tariff.product, "type_consumers")),
            types=first.key,
            product=first.new.tariff.product,
            other_product=first.old.tariff.product,
        )
        yield Doubt(found, pair.new, frozenset(step.new.tariff.product for step in moved))


def dropped_types(
    timeline: Timeline, pairs: Sequence[Pair], steps: Sequence[Sequence[Step]], cap_pct: float
) -> Iterator[Doubt]:
    """Lists for some groups only are common, so being in no list is not enough."""
    types = list(timeline.assumptions.models.types)
    absent = [key for key in types if not any(key in offers.pricings for offers in timeline.offers)]
    last = timeline.history.price_lists[-1]
    named = [("products", key, "type_consumers") for key, product in last.products.items() if product.type_consumers]
    if not absent or not named or timeline.assumptions.types is not None:
        return
    remedy = "Add it under 'type_consumers', or choose the groups with --types."
    over = (step for of_day in steps for step in _hidden_excesses(timeline, absent, of_day, cap_pct))
    if step := max(over, key=lambda step: step.change_pct, default=None):
        found = notice(
            "doubt_dropped_rise",
            "{place}: type consumer {types} is in no list, but on '{product}' its fee would rise by {pct:g} %, "
            "more than any that is checked. " + remedy,
            place=place(step.new.tariff.price_list, ("products", step.new.tariff.product, "type_consumers")),
            types=step.key,
            product=step.new.tariff.product,
            pct=round(step.change_pct, 1),
        )
        yield Doubt(found, last, frozenset())
    elif keys := _holes(types, absent) or _with_idle_product(timeline, absent):
        text = "{place}: type consumer {types} is in no list, though the lists seem meant to cover it. " + remedy
        found = notice("doubt_dropped", text, place=place(last, *named), types=some_of(keys, 14))
        yield Doubt(found, last, frozenset())
    elif rise := max(_idle_rises(timeline, pairs, absent, cap_pct), key=lambda one: one[0], default=None):
        pct, figure = rise
        found = notice(
            "doubt_idle_rise",
            "{place}: '{product}' names no type consumer and is not checked, though a price of it rises by {pct:g} %. "
            "List its type consumers, or choose the groups with --types.",
            place=place(figure.price_list, ("products", figure.price.product, "type_consumers")),
            product=figure.price.product,
            pct=round(pct, 1),
        )
        yield Doubt(found, last, frozenset())


def _idle_rises(
    timeline: Timeline, pairs: Sequence[Pair], absent: Sequence[str], cap_pct: float
) -> Iterator[tuple[float, Figure]]:
    """Prices that rise by more than the cap, in products that name nobody and that an absent type could have."""
    unchecked = [(key, timeline.assumptions.models.types[key].definition) for key in absent]
    for pair in (pair for pair in pairs if not pair.is_merger):
        fitting = {product for key, one in unchecked for product in pair.new.open_to(key, one.fuse, one.connected_at)}
        for old, new in pair.positive_figures:
            if (
                not new.product.type_consumers
                and new.price.product in fitting
                and new.level > old.level * (1 + cap_pct / 100)
            ):
                yield 100 * (new.level / old.level - 1), new


def _holes(types: Sequence[str], absent: Sequence[str]) -> Sequence[str]:
    """The only one that is absent, or a few in a run that is otherwise whole."""
    present = [index for index, key in enumerate(types) if key not in absent]
    holes = absent if len(absent) == 1 else [key for key in types[present[0] : present[-1]] if key in absent]
    return holes if 5 * len(holes) <= len(present) else []


def _with_idle_product(timeline: Timeline, absent: Sequence[str]) -> list[str]:
    """Those that fit only products that name nobody."""
    products = timeline.history.price_lists[-1].products.values()
    found = []
    for key in absent:
        one = timeline.assumptions.models.types[key].definition
        fitting = [
            product for product in products if product.fits_fuse(one.fuse) and product.fits_voltage(one.connected_at)
        ]
        if fitting and not any(product.type_consumers for product in fitting):
            found.append(key)
    return found


def _hidden_excesses(
    timeline: Timeline, absent: Sequence[str], steps: Sequence[Step], cap_pct: float
) -> Iterator[Step]:
    """Each absent type is tried on the product of the one with its fuse and the nearest energy."""
    # A type like a checked one rises somewhat like it, so pricing is spared where none comes near the cap.
    if not cap_pct / 4 < max(step.change_pct for step in steps) <= cap_pct:
        return
    assumptions = timeline.assumptions
    compiler_on = cache(lambda day: assumptions.compiler(timeline.history.list_on(day)))
    for key in absent:
        consumer = assumptions.models.types[key]
        fuse, energy_kwh = consumer.definition.fuse, consumer.definition.annual_kwh
        if not (alike := [step for step in steps if step.new.consumer.definition.fuse == fuse]):
            continue
        near = min(alike, key=lambda step: abs(step.new.consumer.definition.annual_kwh - energy_kwh))
        only_for = near.new.tariff.price_list.products[near.new.tariff.product].only_for
        with suppress(InputError):
            old, new = (
                TypePricing(
                    tariff_for(consumer, compiler_on(one.price_list.valid_from), one.product, assumptions.given),
                    consumer,
                    assumptions.method,
                )
                for one in (near.old.tariff, near.new.tariff)
            )
            step = step_of(timeline, key, near.day, old, new) if not only_for or key in only_for else None
            if step and step.change_pct > cap_pct:
                yield step
