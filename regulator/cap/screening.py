"""The cap check of every operator in a folder."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from regulator.cap.results import CapCheck
from regulator.cap.schedule import NothingToReviewError
from regulator.collection import Collection
from regulator.timeline.history import History
from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import joined
from tariffs.support.problems import InputError, Notice, Problem


@dataclass(frozen=True)
class Screened:
    operator: str
    lists: int
    result: CapCheck | None = None
    problems: tuple[Problem, ...] = ()

    @property
    def verdict(self) -> str:
        return self.result.verdict if self.result else "error" if self.problems else "no_increase"

    @property
    def notices(self) -> list[Notice]:
        """Its own: that of simulated models goes for everyone."""
        return [item for item in self.result.notices if item.code != "illustrative"] if self.result else []

    def row(self) -> dict[str, Any]:
        row: dict[str, Any] = {"operator": self.operator, "verdict": self.verdict, "lists": self.lists}
        row |= dict.fromkeys(("date", "cap_pct", "type_consumer", "increase_pct", "over_cap_points", "groups_over"))
        if self.result:
            review = self.result.deciding
            row |= {
                "date": review.date.isoformat(),
                "cap_pct": review.cap_pct,
                "type_consumer": review.highest.type_consumer,
            }
            row |= {
                "increase_pct": review.highest.increase_pct,
                "over_cap_points": -review.margin_pct,
                "groups_over": len(review.over),
            }
        row["basis"] = self.result and self.result.basis
        row["refund"] = self.result and self.result.refund
        doubts = [item.text for item in self.result.doubts] if self.result else []
        row |= {"doubts": joined(doubts), "notes": joined([*map(str, self.problems), *(n.text for n in self.notices)])}
        return row | {"groups_checked": self.result and len(self.result.deciding.groups)}


def screen(collection: Collection, check: Callable[[list[PriceList]], CapCheck]) -> list[Screened]:
    """Worst first. A merged operator's row covers its predecessors."""
    order = ("exceeds", "error", "undecided", "within", "no_increase")
    return sorted(
        (_screened(family, collection, check) for family in collection.families()),
        key=lambda one: (order.index(one.verdict), _nearness(one), one.operator),
    )


def _nearness(screened: Screened) -> tuple[bool, float]:
    return (not screened.result.deciding.rises, screened.result.deciding.margin_pct) if screened.result else (True, 0)


def _screened(family: list[str], collection: Collection, check: Callable[[list[PriceList]], CapCheck]) -> Screened:
    """An operator with a bad file gets no verdict, since a hole in its history could hide an increase."""
    price_lists = [price_list for name in family for price_list in collection.by_operator.get(name, ())]
    problems = tuple(problem for name in family for problem in collection.faults.get(name, ()))
    if problems or (len(price_lists) == 1 and len(History(price_lists).change_days) == 1):
        return Screened(family[0], len(price_lists), None, problems)
    try:
        return Screened(family[0], len(price_lists), check(price_lists))
    except NothingToReviewError:
        return Screened(family[0], len(price_lists))
    except InputError as error:
        return Screened(family[0], len(price_lists), None, error.problems)
