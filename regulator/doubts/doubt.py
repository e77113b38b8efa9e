"""A doubt, with the part of the lists that it is about."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

from tariffs.pricelist.schema import PriceList
from tariffs.support.problems import Notice, some_of
from tariffs.yamlio.documents import KeyPath


@dataclass(frozen=True, eq=False)
class Doubt:
    notice: Notice
    price_list: PriceList
    products: frozenset[str] | None = None
    """Those whose fees the slip would move; None for all."""

    def is_about(self, price_list: PriceList) -> bool:
        """Where two lists disagree, the slip may be in the other one."""
        other = str(dict(self.notice.values).get("other", ""))
        return price_list is self.price_list or other.partition(":")[0] == price_list.origin.name


class Doubts:
    """Those found so far, in order and by their list, so that a long history is not searched again and again."""

    def __init__(self, doubts: Iterable[Doubt]) -> None:
        self.in_order: list[Doubt] = []
        self._by_list: dict[int, list[Doubt]] = {}
        self += doubts

    def __iadd__(self, doubts: Iterable[Doubt]) -> Self:
        for doubt in list(doubts):
            self.in_order.append(doubt)
            self._by_list.setdefault(id(doubt.price_list), []).append(doubt)
        return self

    def of(self, *price_lists: PriceList) -> list[Doubt]:
        return [doubt for price_list in price_lists for doubt in self._by_list.get(id(price_list), ())]


def is_explained(doubts: Iterable[Doubt], price_list: PriceList, product: str) -> bool:
    """Whether a slip is suspected already, so that what follows from it needs no doubt of its own."""
    return any(d.price_list is price_list and (d.products is None or product in d.products) for d in doubts)


def place(price_list: PriceList, *paths: KeyPath) -> str:
    """Such as `new.yaml:11, 16`."""
    lines = sorted({price_list.origin.tree.locate(path)[0] for path in paths})
    return price_list.origin.marked(f"{price_list.origin.name}:{some_of(map(str, lines), 8)}")


def is_finnish(price_list: PriceList) -> bool:
    """Usual prices and usual changes are known only for Finland."""
    return price_list.currency == "EUR" and price_list.timezone == "Europe/Helsinki"
