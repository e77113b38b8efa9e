"""The days that counted as holidays, for the lists whose prices depend on them."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, timedelta
from typing import TYPE_CHECKING, Any

from regulator.reports.common.language import Language
from tariffs.calendars.holidays import HolidayRules, depend_on_holidays, holidays_between, package_behind
from tariffs.pricelist.schema import PriceList
from tariffs.support.problems import some_of

if TYPE_CHECKING:
    from typeconsumers.models.model import Models


@dataclass(frozen=True)
class HolidaysUsed:
    """Of lists that have the same holidays."""

    list_names: tuple[str, ...]
    rules: HolidayRules
    first_day: date
    end_day: date
    is_model_year: bool = False
    """Type consumers have the weekdays and holidays of their models' year, whatever the date of the list."""

    @property
    def days(self) -> dict[date, list[str]]:
        return holidays_between(self.rules, self.first_day, self.end_day)

    def to_dict(self) -> dict[str, Any]:
        return {
            "price_lists": list(self.list_names),
            "country": self.rules.country,
            "source": package_behind(self.rules.country) or "tariffi",
            "from": self.first_day.isoformat(),
            "to": self.end_day.isoformat(),
            "days": [{"date": day.isoformat(), "names": names} for day, names in self.days.items()],
        }

    def text(self, t: Language, *, with_version: bool = True) -> str:
        """A report has the package's version among its libraries, since it must read the same when written again."""
        last_day = self.end_day - timedelta(days=1)
        if self.is_model_year:
            span = t("holidays.in_model_year", year=last_day.year)
        else:
            span = t("holidays.between", first=self.first_day, last=last_day)
        has_years = self.first_day.year != last_day.year
        days = "; ".join(f"{_day_text(day, has_years, t)}\u00a0{_names(names, t)}" for day, names in self.days.items())
        return (
            t(
                "holidays.used",
                lists=some_of(self.list_names),
                span=span,
                source=self._source(t, with_version),
                days=days or t("holidays.no_days"),
            ).removesuffix(".")
            + "."
        )

    def _source(self, t: Language, with_version: bool) -> str:
        country = self.rules.country
        if country == "none":
            return t("holidays.no_country")
        package = package_behind(country)
        package = package if with_version else package and package.split()[0]
        source = (
            t("holidays.package", country=country, package=package) if package else t("holidays.own", country=country)
        )
        return t("holidays.with_exceptions", source=source) if self.rules.add or self.rules.remove else source


def _day_text(day: date, with_year: bool, t: Language) -> str:
    if with_year:
        return t.date(day)
    month = t.calendar_names("months")[day.month - 1]
    return t("rule.month_day", day=day.day, month=day.month, name=month).replace(" ", "\u00a0")


def _names(names: list[str], t: Language) -> str:
    """Only the Nordic names are translated."""
    return ", ".join(t.word("holiday", name) for name in names) or t("holidays.added")


def holidays_used(
    price_lists: Iterable[PriceList], first_day: date, end_day: date, *, is_model_year: bool = False
) -> list[HolidaysUsed]:
    """Without `end_day` itself. Empty if no list has a period that treats holidays apart."""
    names: dict[HolidayRules, list[str]] = defaultdict(list)
    for one in price_lists:
        if depend_on_holidays(one.periods):
            names[one.holidays].append(one.origin.name)
    return [HolidaysUsed(tuple(own), rules, first_day, end_day, is_model_year) for rules, own in names.items()]


def holidays_on_models(price_lists: Iterable[PriceList], models: "Models") -> list[HolidaysUsed]:
    year = models.manifest.reference_year
    return holidays_used(price_lists, date(year, 1, 1), date(year + 1, 1, 1), is_model_year=True)
