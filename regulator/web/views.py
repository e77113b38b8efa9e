"""A draft and its reviews, in the form that the page shows."""

from functools import lru_cache

import numpy as np

from regulator.cap.groups import GroupResult
from regulator.cap.results import CapCheck, Review
from regulator.prices import prices_of
from regulator.reports.cap.report import highest_meters
from regulator.reports.cap.tables import CapTables
from regulator.reports.cap.wording import CapWording
from regulator.reports.common.language import Language
from regulator.reports.common.ruletext import month_day_text, period_text
from regulator.web.messages import GroupView, PeriodWeek, PriceField, ReviewView
from tariffs.calendars.clock import month_day_of, weekday_of
from tariffs.calendars.holidays import HolidayRules
from tariffs.calendars.periods import Period, resolve_periods
from tariffs.pricelist.schema import PriceList
from tariffs.support.arrays import Array, run_starts

_MOST_PERIODS = 24


def price_fields(draft: PriceList, t: Language) -> list[PriceField]:
    return [
        PriceField(
            label=p.label,
            product=p.product,
            charge=p.charge,
            row=p.row,
            unit=str(p.definition.unit),
            value=t.plain(p.value, 2, grouped=False),
        )
        for p in prices_of(draft)
    ]


def review_views(result: CapCheck, t: Language) -> list[ReviewView]:
    tables = CapTables(result, t)
    return [
        _review_view(review, tables)
        for review in sorted(result.reviews, key=lambda review: review is not result.deciding)
    ]


def _review_view(review: Review, tables: CapTables) -> ReviewView:
    t = tables.t
    verdicts = tables.verdicts(review)
    drawn = review if not tables.words.is_per_meter else highest_meters(review)
    causes = tables.causes(drawn)
    rows = {row["type"]: row for row in verdicts.rows}
    groups = []
    for group in drawn.groups:
        key = group.type_consumer
        charges = [row for row in causes.rows if row["type"] == key and row.get("style") != "heading"]
        groups.append(
            GroupView(
                type_consumer=key,
                name=tables.words.name(group),
                increase_pct=group.increase_pct,
                exceeds=group.verdict == "exceeds",
                basis=tables.words.group_basis(group),
                increase_min_pct=group.increase_min_pct,
                increase_max_pct=group.increase_max_pct,
                basis_note=_basis_note(group, tables.words),
                cells=[
                    column.show(rows[key], t)
                    for column in verdicts.columns
                    if column.key in ("before", "after", "increase", "verdict")
                ],
                charges=[
                    [
                        column.show(row, t)
                        for column in causes.columns
                        if column.key in ("charge", "before", "after", "points")
                    ]
                    for row in charges
                ],
            )
        )
    return ReviewView(
        title=t("check.review", date=tables.words.title(review)),
        headline=tables.words.headline(review),
        summary=tables.words.summary(review),
        rule=tables.words.rule(review),
        exceeds=review.verdict == "exceeds",
        verdict=review.verdict,
        cap_pct=review.cap_pct,
        groups=groups,
        note=_rows_note(review, len(groups), tables.words),
    )


def _rows_note(review: Review, shown: int, words: CapWording) -> str:
    t = words.t
    sentences = [t("check.verdicts_note_meters" if words.result.metering else "web.bars")]
    if shown < len(review.groups):
        sentences.append(t("check.highest_only", count=shown))
    return " ".join([*sentences, words.footnote(review)]).strip()


def _basis_note(group: GroupResult, words: CapWording) -> str:
    if group.is_metered:
        return ""
    return f"{words.t('column.bounds')}: {words.bounds(group)}. {words.break_even(group)}".strip()


def period_weeks(draft: PriceList, t: Language) -> list[PeriodWeek]:
    """An ordinary week of each season of each period; holidays are in the words beside it."""
    ordinary = resolve_periods(draft.periods, HolidayRules.model_construct(country="none"))
    weeks = []
    for name, period in list(ordinary.items())[:_MOST_PERIODS]:
        for spans, hours in _seasons(period)[:6]:
            season = ", ".join(
                f"{month_day_text(first, t)}–{month_day_text(last, t)}" for first, last in spans[:4]
            ) or t("web.all_year")
            weeks.append(
                PeriodWeek(period=name, season=season, rule=period_text(draft.periods[name], t), hours=hours.tolist())
            )
    return weeks


@lru_cache(maxsize=128)
def _seasons(period: Period) -> list[tuple[list[tuple[int, int]], Array]]:
    # In these years every date but the leap day falls on every weekday.
    days = np.arange("2001-01-01", "2012-01-01", dtype="datetime64[D]")
    days = days[month_day_of(days) != 229]
    dates, date_of_day = np.unique(month_day_of(days), return_inverse=True)
    weeks = np.zeros((len(dates), 7, 24))
    weeks[date_of_day, weekday_of(days)] = (
        period.table(days, np.arange(0, 1440, 15), {}).reshape(-1, 24, 4).mean(axis=2)
    )
    numbers: dict[bytes, int] = {}
    labels = np.array([numbers.setdefault(week.tobytes(), len(numbers)) for week in weeks])
    changes = [first for first in run_starts(labels).tolist() if labels[first] != labels[first - 1]]
    spans = [
        (labels[first], int(dates[first]), int(dates[end - 1]))
        for first, end in zip(changes, changes[1:] + changes[:1], strict=True)
    ]
    seasons = [
        ([(first, last) for own, first, last in spans if own == label], weeks[(labels == label).argmax()])
        for label in range(len(numbers))
    ]
    return [season for season in seasons if season[1].any()] or seasons[:1]
