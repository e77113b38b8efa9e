"""Likely slips in price lists, which would make a verdict on them wrong. docs/doubts.md lists them."""

from collections.abc import Iterable
from datetime import date
from itertools import pairwise

from regulator.doubts import consumers, dates, fees, inclusion, magnitudes, misplaced, missing, rates, signs, units
from regulator.doubts.doubt import Doubt, Doubts, is_explained
from regulator.doubts.pairs import Pair, figures_of
from regulator.timeline import Timeline
from regulator.timeline.history import History
from tariffs.pricelist.schema import PriceList
from tariffs.support.problems import Notice, distinct
from tariffs.taxes import TaxTable


def find_doubts(
    history: History, taxes: TaxTable, timeline: Timeline | None = None, *, cap_pct: float = 8.0
) -> tuple[Notice, ...]:
    """Without a timeline nothing is priced, and only the lists themselves are compared.

    A type consumer that no list names is doubted if it alone would rise by more than `cap_pct`.
    """
    return distinct(doubt.notice for doubt in doubts_of(history, taxes, timeline, cap_pct=cap_pct))


def doubts_of(
    history: History, taxes: TaxTable, timeline: Timeline | None = None, *, cap_pct: float = 8.0
) -> list[Doubt]:
    """The rules that name a slip most exactly go first, and later ones pass over what those explain."""
    lists = history.price_lists
    figures = [figures_of(price_list, taxes) for price_list in lists]
    pairs = [
        Pair(old, new, before, after, _is_merger(old, new, lists))
        for (old, before), (new, after) in pairwise(zip(lists, figures, strict=True))
    ]
    steps = fees.steps_of(timeline, pairs) if timeline else {}
    found = Doubts(magnitudes.wrong_sizes(figures, pairs))
    ends = [*(one.valid_from for one in lists[1:]), date.max]
    for index, (price_list, own, end) in enumerate(zip(lists, figures, ends, strict=True)):
        found += signs.wrong_signs(own, pairs[max(index - 1, 0) : index + 1])
        found += units.foreign_cents(price_list, own)
        found += missing.lapses(price_list, end)
        found += missing.short_fuse_tables(price_list)
        found += missing.fuses_in_names(price_list)
        found += missing.periods_in_names(price_list)
        found += missing.unpriced_hours(price_list)
        _add_unexplained(found, misplaced.rows_out_of_order(own))
        found += rates.odd_rates(price_list, taxes)
        found += rates.taxes_in_prices(price_list, own)
        found += rates.vat_free_products(price_list, taxes)
        found += inclusion.round_without_vat(price_list, own, taxes)
    misdated = Doubts(doubt for price_list in lists for doubt in dates.odd_dates(price_list, lists, taxes))
    for pair in pairs:
        if not _touches(misdated, pair):
            found += dates.odd_order(pair)
    found += misdated.in_order
    for pair in (pair for pair in pairs if not pair.is_merger):
        found += missing.lacking_kinds(pair)
        found += missing.doubled_hours(pair)
        found += magnitudes.jumping_limits(pair)
        found += consumers.moved_rows(pair, timeline)
        found += consumers.moved_types(pair, steps.get(pair.new.valid_from, ()))
        if not _touches(found, pair):
            found += rates.jumping_rates(pair, taxes)
        for rule in (
            rates.changed_vat_freedom,
            missing.zero_prices,
            misplaced.swapped_prices,
            misplaced.swapped_digits,
        ):
            _add_unexplained(found, rule(pair), pair)
        clear = [
            two
            for two in pair.positive_figures
            if not any(is_explained(found.of(one.price_list), one.price_list, one.price.product) for one in two)
        ]
        found += inclusion.contrary_inclusion(pair, clear, taxes)
        if pair.new.valid_from not in steps and clear == pair.positive_figures and not _touches(found, pair):
            found += fees.falling_prices(pair)
    for of_day in steps.values():
        found += fees.odd_fees(of_day, found)
    if timeline:
        trusted = [of_day for of_day in steps.values() if not any(step.is_explained_by(found) for step in of_day)]
        found += consumers.dropped_types(timeline, pairs, trusted, cap_pct)
    return found.in_order


def _is_merger(old: PriceList, new: PriceList, lists: Iterable[PriceList]) -> bool:
    """Whether the two are of different networks, whose prices need not be alike."""
    if old.operator.casefold() != new.operator.casefold():
        return any(one.succeeds for one in lists)
    return bool(new.succeeds) and new.succeeds != old.succeeds


def _touches(doubts: Doubts, pair: Pair) -> bool:
    """Whether either list is doubted as a whole."""
    return any(doubt.products is None for doubt in doubts.of(pair.old, pair.new))


def _add_unexplained(found: Doubts, doubts: Iterable[Doubt], pair: Pair | None = None) -> None:
    for doubt in doubts:
        lists = (pair.old, pair.new) if pair else (doubt.price_list,)
        if not any(is_explained(found.of(one), one, product) for one in lists for product in doubt.products or ()):
            found += [doubt]
