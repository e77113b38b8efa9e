"""What a design must respect: the current lists, the law, and the user's limits on prices."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from fnmatch import fnmatchcase
from functools import cached_property

import numpy as np

from regulator.cap.basis import bounds_of
from regulator.cap.checking import TypeCheck
from regulator.cap.groups import NOISE_PCT, GroupResult
from regulator.cap.law import Law, finnish_law
from regulator.cap.results import CapCheck
from regulator.cap.schedule import Occasion
from regulator.customers import Customers
from regulator.prices import Price
from regulator.timeline.offers import Assumptions, Offers
from regulator.timeline.succession import succession
from tariffs.billing.given import NOTHING_GIVEN, Given
from tariffs.calendars.windows import Window
from tariffs.pricelist.schema import PriceList
from tariffs.support.arrays import Array
from tariffs.support.messages import message
from tariffs.support.problems import InputError, Notice, notice, suggest
from tariffs.taxes import TaxTable, finnish_taxes
from tariffs.values.spellings import parse_number
from typeconsumers.models.model import Models

_NOT_REVIEWED_PCT = -100.0


class NoSolutionError(InputError):
    """No prices meet the cap and the user's limits together; `blocking` has the type consumers in the way."""

    blocking: tuple[str, ...] = ()


def no_solution(cause: str, blocking: Sequence[str], remedy: str) -> NoSolutionError:
    groups = tuple(dict.fromkeys(blocking))
    template = "{cause} The cap blocks it for type consumers {groups}."
    error = NoSolutionError(message(template, cause=cause, groups=", ".join(groups)) if groups else cause, remedy)
    error.blocking = groups
    return error


@dataclass(frozen=True)
class Constraint:
    type_consumer: str
    excess_pct: float
    """Points over what is lawful; negative where there is room."""


@dataclass(frozen=True)
class Setting:
    current: Sequence[PriceList]
    models: Models
    cap_pct: float | None = None
    assign: str = "listed"
    law: Law = field(default_factory=finnish_law)
    taxes: TaxTable = field(default_factory=finnish_taxes)
    types: tuple[str, ...] | None = None
    customers: Customers | None = None
    any_load: bool = False
    """The prices must be lawful for every load of each type's energy and fuse, and not only for the models'."""
    given: Given = NOTHING_GIVEN

    @cached_property
    def assumptions(self) -> Assumptions:
        return Assumptions(self.models, self.taxes, self.assign, types=self.types, given=self.given)

    @cached_property
    def _offers(self) -> list[Offers]:
        """Kept, since one draft after another is checked against the same current lists."""
        return [Offers.of(price_list, self.assumptions) for price_list in self.current]

    @property
    def latest(self) -> PriceList:
        return max(self.current, key=lambda one: one.valid_from)

    def check_draft(self, draft: PriceList) -> None:
        latest = self.latest
        if draft.valid_from <= latest.valid_from:
            template = "The draft starts on {day}, which is not after {file} ({latest_day})."
            cause = message(template, day=draft.valid_from, file=latest.origin.name, latest_day=latest.valid_from)
            remedy = message("Give the draft the date of the change.")
            raise InputError([draft.origin.problem(("valid_from",), cause, remedy)])

    def replaced_by(self, draft: PriceList) -> list[PriceList]:
        """The latest current list; or, where the draft is a merger's first, each predecessor's."""
        latest = succession([*self.current, draft])
        return (
            [latest.price_lists[-2]]
            if len(latest.price_lists) > 1
            else [one.price_lists[-1] for one in latest.predecessors]
        )

    def _checker(self, draft: PriceList) -> TypeCheck:
        offers = [*self._offers, Offers.of(draft, self.assumptions)]
        return TypeCheck(offers, self.assumptions, self.law, self.cap_pct, self.customers)

    def check(self, draft: PriceList, uncertainty: bool = False) -> CapCheck:
        return self._checker(draft).result(uncertainty)

    def constraints(self, draft: PriceList) -> list[Constraint]:
        """For each group and each change of prices whose 12 months the draft reaches into, whatever its prices."""
        checker = self._checker(draft)
        return [
            Constraint(group.type_consumer, self._excess_pct(group, checker, occasion, draft))
            for occasion in checker.schedule.occasions
            if occasion.operator is checker.schedule.latest and _reaches(occasion.day, draft)
            for group in checker.review(occasion).groups
        ]

    def _excess_pct(self, group: GroupResult, checker: TypeCheck, occasion: Occasion, draft: PriceList) -> float:
        """A group is lawful if it is within the cap, or if its fee doesn't go up that day."""
        if not group.has_baseline:
            # The search for prices tries zero; the check of the finished list refuses it.
            return _NOT_REVIEWED_PCT
        increase_pct = max(totals.increase_pct for totals in group.totals)
        step_pct = max(totals.step_pct for totals in group.totals)
        if self.any_load:
            increase_pct = _highest_pct(group, checker, occasion, occasion.before, occasion.after)
            step_pct = _highest_pct(group, checker, occasion, occasion.eve_prices, occasion.day_prices)
        excess_pct = increase_pct - group.cap_pct
        if occasion.day == draft.valid_from:
            excess_pct = min(excess_pct, step_pct)
        elif step_pct <= NOISE_PCT:
            return _NOT_REVIEWED_PCT
        if excess_pct == math.inf:
            cause = message(
                "Type consumer {type}'s increase has no upper bound over every load.", type=group.type_consumer
            )
            remedy = message(
                "Leave it out with --types, or give the draft the same kinds of charge as the current list."
            )
            raise NoSolutionError(cause, remedy, draft.origin.file)
        return excess_pct

    def excess_pct(self, draft: PriceList) -> Array:
        return np.array([constraint.excess_pct for constraint in self.constraints(draft)])

    def blocking(self, draft: PriceList) -> list[str]:
        return [one.type_consumer for one in self.constraints(draft) if one.excess_pct > NOISE_PCT]

    def passes(self, draft: PriceList) -> bool:
        return not self.blocking(draft)


def _highest_pct(group: GroupResult, checker: TypeCheck, occasion: Occasion, before: Window, after: Window) -> float:
    highest_pct = bounds_of(group, checker.fees, occasion, before, after).max_pct
    return math.inf if highest_pct is None else highest_pct


def _reaches(review_day: date, draft: PriceList) -> bool:
    return draft.valid_from <= Window.starting(review_day).last_day


def earlier_excess_notices(result: CapCheck, draft: PriceList) -> Iterator[Notice]:
    for review in result.reviews:
        if review.verdict == "exceeds" and not (review.operator == result.operator and _reaches(review.date, draft)):
            yield notice(
                "earlier_excess",
                "The increase of {date} exceeds the cap, and no later list can mend that.",
                date=review.date,
            )


@dataclass(frozen=True)
class Limits:
    """`locks` name prices as product.charge.row, or any run of those parts; `bounds` are NAME=LOW..HIGH."""

    locks: Sequence[str] = ()
    bounds: Sequence[str] = ()
    decimals: int | None = None

    def ranges(self, prices: Sequence[Price], untaxed_zero: Array) -> tuple[Array, Array]:
        """The lowest and the highest of each price. Without its taxes, a price keeps its sign, and zero stays zero."""
        values = np.array([price.value for price in prices])
        is_tax_alone = np.isclose(values, untaxed_zero, rtol=0, atol=1e-9)
        low = np.where(is_tax_alone, values, np.where(values < 0, -np.inf, np.where(values > 0, untaxed_zero, 0.0)))
        high = np.where(is_tax_alone, values, np.where(values > 0, np.inf, 0.0))
        locked = np.array([p.definition.money_unit is None or bool(p.definition.cap_exempt) for p in prices])
        for bound in self.bounds:
            name, first, last = _parse_bound(bound)
            chosen = _named(name, prices)
            low[chosen], high[chosen] = (
                (low[chosen] if first is None else np.maximum(first, np.where(untaxed_zero > 0, low, -np.inf)[chosen])),
                (high[chosen] if last is None else last),
            )
        for name in self.locks:
            locked |= _named(name, prices)
        low, high = np.where(locked, values, low), np.where(locked, values, high)
        if len(empty := np.flatnonzero(low > high)):
            cause = message("No price fits the bounds on {label}.", label=prices[empty[0]].label)
            remedy = message("Write the lower bound first, and leave room for the taxes that it includes.")
            raise InputError(cause, remedy)
        return low, high


def _parse_bound(text: str) -> tuple[str, float | None, float | None]:
    match = re.fullmatch(r"(.+)=(.*?)(?:\.\.|:)(.*)", text)
    try:
        if match and (match[2].strip() or match[3].strip()):
            first, last = (parse_number(end) if end.strip() else None for end in (match[2], match[3]))
            return match[1].strip(), first, last
    except ValueError as error:
        raise InputError(message("In the bound '{text}': {error}", text=text, error=error)) from None
    cause = message("'{text}' is not a bound.", text=text)
    raise InputError(cause, message("Write it like general.energy=3..4, or energy=..4."))


def _named(name: str, prices: Sequence[Price]) -> Array:
    chosen = np.array([fnmatchcase(f".{price.label}.", f"*.{name}.*") for price in prices])
    if not chosen.any():
        cause = message("The draft has no price '{name}'.", name=name)
        raise InputError(cause, suggest(name, dict.fromkeys(f"{p.product}.{p.charge}" for p in prices)))
    return chosen
