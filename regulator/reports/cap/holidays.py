"""The holidays that a check's loads met."""

from regulator.cap.results import CapCheck
from regulator.reports.common.holidays_used import HolidaysUsed, holidays_on_models, holidays_used
from tariffs.calendars.windows import months_later


def holidays_in(result: CapCheck) -> list[HolidaysUsed]:
    if result.models:
        return holidays_on_models(result.price_lists, result.models)
    if result.metering and (years := result.metering.first_days):
        return holidays_used(result.price_lists, min(years), months_later(max(years), 12))
    return []
