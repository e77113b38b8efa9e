"""Checks price lists against the cap on increases, on type consumers."""

import re
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from regulator.cap.basis import with_basis
from regulator.cap.law import Law, load_law
from regulator.cap.notices import list_notices, model_notices, review_notices
from regulator.cap.results import CapCheck, GroupFacts, Review
from regulator.cap.reviewing import require_positive_fees, review, with_first_rises
from regulator.cap.schedule import Occasion, Schedule, too_few_lists
from regulator.cap.type_fees import TypeFees
from regulator.cap.uncertainty import with_uncertainty
from regulator.collection import read_history
from regulator.customers import Customers, read_customers
from regulator.doubts import find_doubts
from regulator.pricebook.values import type_ids
from regulator.timeline.offers import Assumptions, Offers
from tariffs.billing.given import NOTHING_GIVEN, Given
from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import message
from tariffs.support.problems import InputError, Notice, distinct
from tariffs.taxes import TaxTable, load_taxes
from typeconsumers.expected.assignment import unknown_type_notices
from typeconsumers.expected.estimates import Method
from typeconsumers.expected.intervals import no_interval_notices
from typeconsumers.models.model import Models
from typeconsumers.models.modelfile import as_models


def check(
    price_lists: Sequence[PriceList | str | Path] | str | Path,
    models: Models | str | Path | None = None,
    *,
    cap_pct: float | None = None,
    assign: str = "listed",
    distribution: str = "best",
    route: str = "auto",
    law: Law | str | Path | None = None,
    taxes: TaxTable | str | Path | None = None,
    uncertainty: bool = True,
    types: Iterable[str | int] | None = None,
    customers: Customers | str | Path | None = None,
    given: Given = NOTHING_GIVEN,
) -> CapCheck:
    """Review each day on which a group's fee goes up. `models` defaults to the illustrative fourteen.

    With `uncertainty` off, the intervals and the comparison of fits are left out, which is faster. `types` checks
    only those type consumers. `customers` is a table of counts, for refunds and for a merger's baseline.
    """
    if isinstance(price_lists, str | Path) and len(in_one := read_history([price_lists])) > 1:
        # A workbook or a folder may hold them all.
        price_lists = in_one
    if isinstance(price_lists, str | Path | PriceList) or not price_lists:
        raise too_few_lists()
    models, method = as_models(models), Method(distribution, route)  # type: ignore[arg-type]
    assumptions = Assumptions(models, load_taxes(taxes), assign, method, chosen_types(types, models.types), given)
    if isinstance(customers, str | Path):
        customers = read_customers(Path(customers), models, by_type=True)
    offers = [Offers.of(price_list, assumptions) for price_list in read_history(price_lists)]
    return TypeCheck(offers, assumptions, load_law(law), cap_pct, customers).result(uncertainty)


def chosen_types(types: Iterable[str | int] | None, known: Container[str] | None = None) -> tuple[str, ...] | None:
    """From ids, or from one text with commas between them. What is not a `known` id may be a range, such as 1-3."""
    if types is None:
        return None
    keys = re.split("[,;]", types) if isinstance(types, str) else map(str, types)
    if not (chosen := tuple(key.strip() for key in keys if key.strip())):
        raise InputError(message("No type consumer is chosen."), message("List some, such as --types 1,2,3."))
    if known is None:
        return chosen
    try:
        return tuple(dict.fromkeys(one for key in chosen for one in ([key] if key in known else _ids_in(key))))
    except ValueError as error:
        raise InputError(error.args[0]) from None


def _ids_in(text: str) -> list[str]:
    """Only numbers are spread out, so that a misspelt name is refused as it was written."""
    return type_ids(text) if re.fullmatch(r"\d([\d\s&–-]|and|ja|och)*", text) else [text]


class TypeCheck:
    def __init__(
        self,
        offers: Sequence[Offers],
        assumptions: Assumptions,
        law: Law,
        cap_pct: float | None,
        customers: Customers | None,
    ) -> None:
        self._law, self._cap_pct, self._customers = law, cap_pct, customers
        self.fees = TypeFees(offers, assumptions, customers)
        self.schedule = Schedule(self.fees.latest, self.fees.lowers, assumptions.taxes)

    def review(self, occasion: Occasion) -> Review:
        """The fees and verdicts alone."""
        return review(occasion, self.fees, self._law, self._cap_pct)

    def result(self, uncertainty: bool) -> CapCheck:
        assumptions, schedule = self.fees.assumptions, self.schedule
        reviews = []
        for occasion in schedule.occasions:
            one = self.review(occasion)
            require_positive_fees(one, occasion)
            one = replace(one, groups=tuple(with_basis(group, self.fees, occasion) for group in one.groups))
            # A day on which no fee goes up is shown too, if other loads than the models' could exceed the cap on it.
            is_settled = one.verdict == "within" and all(group.basis == "any_load" for group in one.groups)
            if is_settled and not one.rises and not occasion.starts_list:
                continue
            if uncertainty:
                one = replace(one, groups=tuple(with_uncertainty(group, self.fees, occasion) for group in one.groups))
            reviews.append(one)
        if not reviews:
            raise too_few_lists()
        reviews = with_first_rises(reviews)
        timelines = [self.fees.timeline_of(history) for history in schedule.histories]
        unchecked = [key for key in assumptions.models.types if key not in self.fees.keys]
        left_out = tuple(key for key in unchecked if assumptions.types and key not in assumptions.types)
        method = assumptions.method
        notices = [*self._notices(reviews), *(n for one in timelines for n in one.pricing_notices())]
        if uncertainty:
            groups = [group for one in reviews for group in one.groups]
            notices += no_interval_notices(one.type_consumer for one in groups if one.increase_interval_pct is None)
        return CapCheck(
            reviews=tuple(reviews),
            not_offered=tuple(key for key in unchecked if key not in left_out),
            notices=distinct(notices),
            price_lists=schedule.price_lists,
            models=assumptions.models,
            law=self._law,
            taxes=assumptions.taxes,
            settings={"assign": str(assumptions.assign), "distribution": method.distribution, "route": method.route},
            doubts=distinct(
                doubt
                for one in timelines
                for doubt in find_doubts(one.history, assumptions.taxes, one, cap_pct=reviews[-1].cap_pct)
            ),
            left_out=left_out,
            list_pairs=schedule.list_pairs,
            group_facts={
                key: GroupFacts.of_type(one.definition, one.record.members)
                for key, one in assumptions.models.types.items()
            },
        )

    def _notices(self, reviews: Sequence[Review]) -> Iterator[Notice]:
        models = self.fees.assumptions.models
        yield from (*model_notices(models, reviews), *review_notices(reviews), *list_notices(self.schedule, reviews))
        yield from self.fees.assumptions.given.notices(self.schedule.price_lists)
        for price_list in self.schedule.price_lists:
            yield from unknown_type_notices(price_list, models)
        if self._customers:
            uncounted = (group.type_consumer for one in reviews for group in one.groups if group.customers is None)
            yield from self._customers.uncounted(dict.fromkeys(uncounted))
            if (latest := self.fees.latest).predecessors or self._customers.is_by_operator:
                yield from self._customers.unnamed(dict.fromkeys(one.name for one in latest.predecessors or [latest]))
