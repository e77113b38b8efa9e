"""Doubts about any heap of lists: each one's own, and those between the lists of an operator."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import pairwise

from regulator.doubts import doubts_of
from regulator.doubts.doubt import Doubt, place
from regulator.timeline import Timeline
from regulator.timeline.history import History
from regulator.timeline.offers import Assumptions
from tariffs.pricelist.schema import PriceList
from tariffs.support.problems import InputError, notice
from tariffs.taxes import TaxTable
from typeconsumers.models.modelfile import as_models


def survey(price_lists: Sequence[PriceList], taxes: TaxTable) -> list[Doubt]:
    """Fees are those of the bundled type consumers, where these can price the lists."""
    by_operator = defaultdict(list)
    for one in price_lists:
        by_operator[one.operator.casefold()].append(one)
    found: list[Doubt] = []
    for lists in by_operator.values():
        for series in _series(sorted(lists, key=lambda one: one.valid_from)):
            history = series[:1]
            for old, new in pairwise(series):
                if clash := _clash(old, new):
                    found += [clash, *_doubts(history, taxes)]
                    history = []
                history.append(new)
            found += _doubts(history, taxes)
    return found


def _series(lists: Sequence[PriceList]) -> Iterator[list[PriceList]]:
    """Lists of one day may be for different products; then each follows the lists that share a product with it."""
    lists = list({(one.origin.content, one.identity): one for one in lists}.values())
    if len({one.valid_from for one in lists}) == len(lists):
        yield lists
        return
    while lists:
        series = lists[:1]
        rest: list[PriceList] = []
        for one in lists[1:]:
            (series if one.products.keys() & series[-1].products.keys() else rest).append(one)
        yield series
        lists = rest


def _clash(old: PriceList, new: PriceList) -> Doubt | None:
    """What a check of the two would refuse."""
    if old.valid_from == new.valid_from:
        text = "{place}: the list starts on the same day as {other}. If it is a copy, give it its own date."
        at = ("valid_from",)
        return Doubt(notice("doubt_same_day", text, place=place(new, at), other=place(old, at)), new)
    if old.currency != new.currency:
        text = "{place}: the list is in another currency than {other}. Check 'currency' in both."
        at = ("currency",)
        return Doubt(notice("doubt_currency", text, place=place(new, at), other=place(old, at)), new)
    return None


def _doubts(lists: Sequence[PriceList], taxes: TaxTable) -> list[Doubt]:
    if len(lists) > 1:
        with suppress(InputError):
            timeline = Timeline.of(lists, Assumptions(as_models(None), taxes, assign=None))
            return doubts_of(timeline.history, taxes, timeline)
    return doubts_of(History(lists), taxes)
