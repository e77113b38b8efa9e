"""Operators through mergers: whose customers each price list took over."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from regulator.timeline.history import History, in_date_order
from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import message
from tariffs.support.problems import InputError, nearest_name


@dataclass(frozen=True, eq=False)
class Operator:
    """An operator's lists since its last merger, and the operators that merged then."""

    price_lists: tuple[PriceList, ...]
    predecessors: tuple["Operator", ...] = ()
    _histories: dict[History | None, History] = field(default_factory=dict, init=False, repr=False)

    @property
    def name(self) -> str:
        return self.price_lists[-1].operator

    @property
    def first_day(self) -> date:
        return self.price_lists[0].valid_from

    def with_forebears(self) -> Iterator["Operator"]:
        """Predecessors first."""
        for predecessor in self.predecessors:
            yield from predecessor.with_forebears()
        yield self

    def lines(self, since: date = date.min) -> Iterator[tuple["Operator", History]]:
        """Each operator whose customers these were on a day, or at the earliest, and the lists that they have had."""
        if not self.predecessors or self.first_day <= since:
            yield self, self._history_after(None)
            return
        for predecessor in self.predecessors:
            for origin, history in predecessor.lines(since):
                yield origin, self._history_after(history)

    def _history_after(self, earlier: History | None) -> History:
        """Kept, since every review asks for it."""
        if earlier not in self._histories:
            self._histories[earlier] = History([*(earlier.price_lists if earlier else ()), *self.price_lists])
        return self._histories[earlier]


def succession(price_lists: Sequence[PriceList]) -> Operator:
    """The latest operator. Without `succeeds` in any list, they are all one operator's, whatever they call it."""
    if not any(price_list.succeeds for price_list in price_lists):
        return Operator(in_date_order(price_lists))
    active: dict[str, Operator] = {}
    merged_into: dict[str, PriceList] = {}
    for price_list in sorted(price_lists, key=lambda one: (one.valid_from, bool(one.succeeds))):
        own = price_list.operator.casefold()
        if own in merged_into:
            template = "{operator} had merged by this day, as {file} says."
            cause = message(template, operator=price_list.operator, file=merged_into[own].origin.name)
            raise _refusal(price_list, "valid_from", cause, message("Correct the date or the operator."))
        # Later lists may repeat the names of a merger that is past.
        others = [name for name in price_list.succeeds if name.casefold() not in (*merged_into, own)]
        if others and (own in active or any(name.casefold() in active for name in others)):
            _require_lists(price_list, active, merged_into)
        joining = [active.pop(key) for key in dict.fromkeys([own, *map(str.casefold, others)]) if key in active]
        merged_into |= {name.casefold(): price_list for name in others}
        active[own] = _continued(joining, price_list)
    latest = max(active.values(), key=lambda operator: operator.price_lists[-1].valid_from)
    for stray in (operator for operator in active.values() if operator is not latest):
        likely = nearest_name(stray.name, [name for one in price_lists for name in one.succeeds])
        template = "No list succeeds {stray}, and it isn't the latest operator, {latest}."
        cause = message(template, stray=stray.name, latest=latest.name)
        remedy = (
            message("Is it the same as '{likely}'? Spell the two alike.", likely=likely)
            if likely
            else message("Name it under 'succeeds'.")
        )
        raise _refusal(stray.price_lists[-1], "operator", cause, remedy)
    return latest


def _require_lists(merged: PriceList, active: dict[str, Operator], merged_into: dict[str, PriceList]) -> None:
    """A baseline that lacks a predecessor would be wrong."""
    for name in merged.succeeds:
        if name.casefold() not in (*active, *merged_into):
            likely = nearest_name(name, [operator.name for operator in active.values()])
            remedy = (
                message("Add them, or write '{likely}' if that is meant.", likely=likely)
                if likely
                else message("Add them.")
            )
            cause = message("There are no earlier price lists of {name}.", name=name)
            raise _refusal(merged, "succeeds", cause, remedy)


def _continued(joining: list[Operator], price_list: PriceList) -> Operator:
    """One operator that goes on, under any name, is no merger."""
    if len(joining) == 1:
        *earlier, latest = joining[0].price_lists
        return replace(joining[0], price_lists=(*earlier, *in_date_order([latest, price_list])))
    return Operator((price_list,), tuple(joining))


def _refusal(price_list: PriceList, key: str, cause: str, remedy: str) -> InputError:
    return InputError([price_list.origin.problem((key,), cause, remedy)])
