"""The days on which a fee may go up, and which lists and charges each of them is judged on. No load is needed."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from itertools import pairwise

from regulator.cap.exemptions import Lowers, Marked, Place, marked_charges
from regulator.prices import is_retaxed_reprint
from regulator.timeline.history import History
from regulator.timeline.succession import Operator
from tariffs.calendars.windows import DAY, Window
from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import message
from tariffs.support.problems import InputError
from tariffs.taxes import TaxTable


@dataclass(frozen=True, eq=False)
class Strand:
    """The customers that one operator had when a review's baseline began, and the prices that they meet."""

    origin: Operator
    history: History
    """Of the review's 24 months."""
    exempt: frozenset[Place]

    def left_out(self, price_list: PriceList) -> frozenset[tuple[str, str]]:
        """By product and charge."""
        return frozenset((product, name) for owner, product, name in self.exempt if owner == price_list.identity)


@dataclass(frozen=True, eq=False)
class Occasion:
    day: date
    operator: Operator
    strands: tuple[Strand, ...]
    """Several only where the baseline reaches back past a merger."""
    starts_list: bool
    is_reprint: bool
    """The list that starts has the same prices with other taxes in them, so what is left is rounding, and no rise."""

    @property
    def before(self) -> Window:
        return Window.before(self.day)

    @property
    def after(self) -> Window:
        return Window.starting(self.day)

    @property
    def eve_prices(self) -> Window:
        return Window.on(self.day - DAY)

    @property
    def day_prices(self) -> Window:
        return self.eve_prices if self.is_reprint else Window.on(self.day)

    @property
    def windows(self) -> tuple[Window, Window, Window, Window]:
        """All that a review asks about."""
        return self.before, self.after, self.eve_prices, self.day_prices


class Schedule:
    def __init__(self, latest: Operator, lowers: Lowers, taxes: TaxTable) -> None:
        self.latest, self._taxes = latest, taxes
        self.histories = [history for _, history in latest.lines()]
        self.marked: list[Marked] = []
        # For each history, its marked charges by their list.
        self._marked: list[dict[tuple[str, date], list[Marked]]] = []
        for history in self.histories:
            self._marked.append({price_list.identity: [] for price_list in history.price_lists})
            for one in marked_charges(history, lowers):
                self.marked.append(one)
                self._marked[-1][one.price_list.identity].append(one)
        self.occasions = sorted(self._occasions(latest, date.max), key=lambda one: one.day)

    @property
    def price_lists(self) -> tuple[PriceList, ...]:
        every = (one for operator in self.latest.with_forebears() for one in operator.price_lists)
        return tuple(sorted(every, key=lambda one: one.valid_from))

    @property
    def list_pairs(self) -> tuple[tuple[PriceList, PriceList], ...]:
        pairs: list[tuple[PriceList, PriceList]] = []
        for operator in self.latest.with_forebears():
            pairs += [(earlier.price_lists[-1], operator.price_lists[0]) for earlier in operator.predecessors]
            pairs += pairwise(operator.price_lists)
        return tuple(pairs)

    def _occasions(self, operator: Operator, merged_on: date) -> Iterator[Occasion]:
        """A predecessor's rise is its own; it is also the merged operator's if its 12 months reach the merger."""
        for predecessor in operator.predecessors:
            yield from self._occasions(predecessor, operator.first_day)
        changes = {day for _, history in operator.lines() for day in history.change_days[1:] if day < merged_on}
        starts = {price_list.valid_from for price_list in operator.price_lists}
        for day in sorted(day for day in changes if Window.starting(day).last_day >= operator.first_day):
            first_day, last_day = Window.before(day).first_day, Window.starting(day).last_day
            lines = [(origin, history.between(first_day, last_day)) for origin, history in operator.lines(first_day)]
            strands = tuple(Strand(origin, history, self._exempt(origin, history, day)) for origin, history in lines)
            yield Occasion(day, operator, strands, day in starts, all(self._is_reprint(one, day) for one in strands))

    def _is_reprint(self, strand: Strand, day: date) -> bool:
        old, new = strand.history.list_on(day - DAY), strand.history.list_on(day)
        return day not in History([old]).change_days and is_retaxed_reprint(old, new, self._taxes)

    def _exempt(self, origin: Operator, history: History, day: date) -> frozenset[Place]:
        """For one operator's customers. A merged list may prolong one predecessor's discount, and not another's."""
        own = origin.price_lists[0].identity
        return frozenset.intersection(
            *(
                frozenset(
                    one.place
                    for price_list in history.price_lists
                    for one in marked.get(price_list.identity, ())
                    if one.is_left_out_on(day)
                )
                for marked in self._marked
                if own in marked
            )
        )


class NothingToReviewError(InputError):
    """There is one list, and nothing in it raises a fee."""


def too_few_lists() -> NothingToReviewError:
    return NothingToReviewError(
        message("A check needs at least two price lists."), message("Give the old one and the new one.")
    )
