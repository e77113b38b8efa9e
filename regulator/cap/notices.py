"""The warnings of a cap check."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from regulator.cap.results import Review
from regulator.cap.schedule import Schedule
from regulator.timeline.history import History
from tariffs.calendars.windows import Window
from tariffs.support.problems import Notice, notice, some_of
from typeconsumers.models.model import Models


def model_notices(models: Models, reviews: Sequence[Review]) -> Iterator[Notice]:
    """The warning about simulated models, narrowed to what rests on them."""
    yield from (item for item in models.notices if item.code != "illustrative")
    if not models.illustrative:
        return
    start = "The type consumers are illustrative: they come from a simulated population. "
    modelled = {group.type_consumer for review in reviews for group in review.groups if group.has_modelled_verdict}
    if modelled:
        text = start + "The amounts rest on them, and so do the verdicts of groups {types}; a decision must not."
        yield notice("illustrative", text, types=some_of((k for k in models.types if k in modelled), 14))
    else:
        yield notice("illustrative", start + "The amounts rest on them, but no verdict does.")


def review_notices(reviews: Sequence[Review]) -> Iterator[Notice]:
    for review in reviews:
        row = review.cap.in_law
        if review.date < row.start:
            text = "The law did not yet apply on {date}; it came into force on {start}."
            yield notice("before_law", text, date=review.date, start=row.start)
        elif review.cap.pct != row.pct:
            text = "The cap of {pct:g} % was given by the user; the law's on {date} is {law_pct:g} %."
            yield notice("cap_override", text, pct=review.cap.pct, date=review.date, law_pct=row.pct)
        if unweighted := [group.type_consumer for group in review.groups if group.unweighted]:
            text = (
                "The customers of each merged operator are not counted for type consumers {types}, so their fees "
                "before {date} are plain means. Give --customers a table by operator and type consumer."
            )
            yield notice("unweighted", text, date=review.date, types=some_of(unweighted, 14))
        if overruled := [group.type_consumer for group in review.groups if group.is_overruled]:
            text = (
                "For type consumers {types}, the model's increase of {date} is one that no load of their energy and "
                "fuse can have. The verdict follows the bounds over every load, and their amounts are not reliable."
            )
            yield notice("overruled", text, date=review.date, types=some_of(overruled, 14))
        if flipped := [group.type_consumer for group in review.groups if group.flipped_by]:
            text = "Another fit would reverse the verdict of {date} for type consumers {types}."
            yield notice("fit_flips", text, date=review.date, types=some_of(flipped, 14))
        if crossing := [group.type_consumer for group in review.groups if group.interval_crosses_cap]:
            text = "The 95 % interval of the increase of {date} crosses the cap for type consumers {types}."
            yield notice("interval_crosses", text, date=review.date, types=some_of(crossing, 14))


def list_notices(schedule: Schedule, reviews: Sequence[Review]) -> Iterator[Notice]:
    for history in schedule.histories:
        yield from _history_notices(history, reviews)
        for price_list in history.price_lists:
            yield from price_list.notices
    for occasion in (one for one in schedule.occasions if one.is_reprint):
        text = "The list of {date} is the one before it with other taxes in its prices; their rounding is no increase."
        yield notice("retaxed_reprint", text, date=occasion.day)
    review_days = [review.date for review in reviews]
    for marked in schedule.marked:
        yield from marked.notices(review_days)


def _history_notices(history: History, reviews: Sequence[Review]) -> Iterator[Notice]:
    first = history.price_lists[0]
    reviewed = sorted({review.date for review in reviews}.intersection(history.change_days[1:]))
    if reviewed and first.valid_from > Window.before(reviewed[0]).first_day:
        text = (
            "{file} starts on {start}, but is taken to have applied for all 12 months before {date}. "
            "Add the list before it."
        )
        yield notice("short_baseline", text, file=first.origin.name, start=first.valid_from, date=reviewed[0])
    if first.succeeds:
        text = "{file} succeeds {operators}, whose lists were not given, so the merger itself is not reviewed."
        yield notice("merger_unreviewed", text, file=first.origin.name, operators=some_of(first.succeeds))
    operators = dict.fromkeys(price_list.operator for price_list in history.price_lists)
    if len(operators) > 1 and not any(price_list.succeeds for price_list in history.price_lists):
        text = "The lists name different operators: {operators}."
        yield notice("operators_differ", text, operators=some_of(operators))
    for earlier, later in pairwise(history.price_lists):
        if earlier.taxes is not None and not earlier.taxes.vat_pct and not earlier.taxes.energy:
            text = "{file} has no taxes, but the law measures the fee with taxes, so the increase may be overstated."
            yield notice("untaxed", text, file=earlier.origin.name)
        if earlier.taxes != later.taxes:
            text = "{file} and {other} give different taxes; the review uses the former's in both windows."
            yield notice("taxes_differ", text, file=earlier.origin.name, other=later.origin.name)
