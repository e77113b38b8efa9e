"""A cap check as a document."""

from dataclasses import replace
from importlib.metadata import version

from regulator.cap.results import CapCheck, Review
from regulator.reports.cap.figures import causes_chart, increases_chart
from regulator.reports.cap.inputs import recipe_of, with_filed_inputs
from regulator.reports.cap.tables import CapTables
from regulator.reports.cap.wording import with_everyone_named
from regulator.reports.common.attachments import list_attachments
from regulator.reports.common.filing import Filing
from regulator.reports.common.holidays_used import HolidaysUsed, holidays_on_models, holidays_used
from regulator.reports.common.language import Language
from regulator.reports.common.record import recorded_attachments
from regulator.reports.common.rendering import Report, render
from tariffs.calendars.windows import months_later
from tariffs.calendars.zones import zone_data

_LIBRARIES = ("numpy", "scipy", "holidays", "weasyprint")
_MOST_METERS = 25


def cap_report(result: CapCheck, t: Language, filing: Filing | None = None) -> Report:
    filing = filing or Filing()
    filing = replace(
        filing, recipe=filing.recipe or recipe_of(result), libraries=filing.libraries or _libraries(result)
    )
    whole = with_filed_inputs(result, filing)
    result = with_everyone_named(whole, t)
    tables = CapTables(result, t)
    # Page one is the review that decides the verdict; the others follow by date.
    reviews = sorted(result.reviews, key=lambda review: review is not result.deciding)
    drawn = [highest_meters(review) if tables.words.is_per_meter else review for review in reviews]
    notices = [t.notice(item) for item in result.notices if item.code != "illustrative"]
    # The table of verdicts should stay on page one, below whatever else it has to say.
    is_crowded = bool(
        result.doubts or tables.words.other_readings() or (filing.facts(t) and (notices or len(reviews) > 1))
    )
    totals = [
        c for review in reviews for g in review.groups for fee in (g.fee_before, g.fee_after) for c in fee.charges
    ]
    html = render(
        "check.html",
        t,
        filing,
        t("check.title"),
        result.operator,
        is_illustrative=bool(tables.words.illustrative()),
        result=result,
        tables=tables,
        words=tables.words,
        reviews=reviews,
        drawn=drawn,
        most_rows=_MOST_METERS,
        increases=[increases_chart(review, t, is_crowded) for review in drawn],
        causes=[causes_chart(review, tables) for review in drawn],
        methods=sorted(
            {name.split("_")[0] if name.startswith("paper") else name for c in totals for name in c.method.split("+")}
        ),
        notices=notices,
        holidays=[one.text(t, with_version=False) for one in _holidays(result)],
    )
    if filing.recipe:
        return Report(html, recorded_attachments(filing, whole.to_dict(), html, t))
    return Report(html, list_attachments(result.price_lists, whole.to_dict(), t))


def highest_meters(review: Review) -> Review:
    """Charts and tables have room for the largest increases; the workbook and the CSV have every meter."""
    highest = sorted(review.groups, key=lambda group: (group.rises, group.increase_pct), reverse=True)
    return replace(review, groups=tuple(highest[:_MOST_METERS]))


def _libraries(result: CapCheck) -> str:
    zones = dict.fromkeys(zone_data(one.timezone) for one in result.price_lists)
    return ", ".join([*(f"{name} {version(name)}" for name in _LIBRARIES), *zones])


def _holidays(result: CapCheck) -> list[HolidaysUsed]:
    """Of the year of load, whatever the dates of the lists."""
    if result.models:
        return holidays_on_models(result.price_lists, result.models)
    starts = result.metering.first_days if result.metering else ()
    return holidays_used(result.price_lists, min(starts), months_later(max(starts), 12)) if starts else []
