"""How a billed power is found, as it is typed."""

import re
from collections.abc import Iterable
from typing import Annotated, Any, Literal

from pydantic import Field, PlainValidator, field_validator

from tariffs.charges.base import Context, Words
from tariffs.quantities.later_year import LaterYear
from tariffs.quantities.peaks import EVERY, Peak
from tariffs.support.messages import message
from tariffs.values import spellings
from tariffs.yamlio.documents import Fault, Section
from tariffs.yamlio.fields import Amount, PeriodName, text_schema, written_as


def _window(value: Any) -> int | Literal["year"]:
    text = str(value).strip().lower()
    if text == "year":
        return "year"
    match = re.fullmatch(r"(?:(\d{1,2}) *)?months?", text)
    if not match or not 1 <= int(match[1] or 1) <= 60:
        raise ValueError(
            message("'{text}' is not a window. Write month, year, or up to 60 months like '12 months'.", text=text[:60])
        )
    return int(match[1] or 1)


def _window_text(over: int | str) -> str:
    return {"year": "year", 1: "month"}.get(over, f"{over} months")


def _highest(value: Any) -> int | Literal["all"]:
    text = str(value).strip().lower()
    if text == "all":
        return "all"
    if not (match := re.fullmatch(r"\+?(\d{1,5})(\.0*)?", text)) or not 1 <= int(match[1]) <= 10_000:
        cause = message("'{text}' is not a count. Write a whole number from 1 to 10000, or all.", text=text[:60])
        raise ValueError(cause)
    return int(match[1])


def sums_every_peak(rule: Any) -> bool:
    """Of a rule's typed keys. Such a sum grows with time by itself, so its price is not per time."""
    if not isinstance(rule, dict) or rule.get("one_per") == "month":
        return False
    return rule.get("take") == "sum" and str(rule.get("highest")).strip().lower() == "all"


Interval = Annotated[
    int, PlainValidator(spellings.parse_interval_minutes), written_as("{}min".format), text_schema("60min", "15min")
]
Month = Annotated[int, Field(ge=1, le=12)]


class PeakRule(Section):
    """How the billed power is found. The parts apply in this order."""

    interval: Interval = 60
    """Power is the mean over clock-aligned spans of this length."""
    weights: dict[PeriodName, Amount] = Field(default_factory=dict)
    """A factor on the power in each named period."""
    weights_by: Literal["interval", "monday"] = "interval"
    """With `monday`, a whole week has the weight of its Monday."""
    period: PeriodName | None = None
    """Only these times count."""
    over: Annotated[
        int | Literal["year"],
        PlainValidator(_window),
        written_as(_window_text),
        text_schema("month", "year", "12 months"),
    ] = 1
    billed_from: Month | None = None
    """With `over: year`: a year's peak is billed later, in the twelve months from this month."""
    year_from: Month = 1
    """With `billed_from`: the first month of the measured year."""
    one_per: Literal["day", "week", "month"] | None = None
    """Keep only the highest value of each."""
    floor: Amount = 0.0
    """Each kept value is at least this."""
    highest: Annotated[int | Literal["all"], PlainValidator(_highest), text_schema("3", "all")] = 1
    take: Literal["mean", "lowest", "sum"] = "mean"
    """The mean of the highest values, the lowest of them, or their sum."""

    @classmethod
    def conflicts(cls, given: dict[str, Any]) -> Iterable[Fault]:
        over = str(given.get("over", "month")).strip().lower()
        if "billed_from" in given and over != "year":
            yield ("billed_from",), message("Only a year's peak can be billed later. Add 'over: year'.")
        if "year_from" in given and "billed_from" not in given:
            yield ("year_from",), message("Say when that year is billed. Add 'billed_from' with a month's number.")
        if "weights_by" in given and "weights" not in given:
            yield ("weights_by",), message("There are no weights. Add 'weights', or remove this key.")
        if sums_every_peak(given) and over not in ("month", "1 month"):
            yield ("over",), message("Every peak is billed in its own month. Remove 'over'.")

    @field_validator("weights")
    @classmethod
    def _factors(cls, weights: dict[str, float]) -> dict[str, float]:
        for name, weight in weights.items():
            if weight > 10:
                template = "The weight of '{name}' is a factor. For {weight:g} %, write {factor:g}."
                raise ValueError(message(template, name=name, weight=weight, factor=weight / 100))
        return weights

    def compile(self, context: Context) -> Peak:
        return Peak(
            interval_minutes=self.interval,
            weights=tuple((context.periods[name], weight) for name, weight in self.weights.items()),
            period=context.period(self.period),
            over=self.over,
            one_per=self.one_per,
            floor=self.floor,
            highest=EVERY if self.highest == "all" else self.highest,
            take=self.take,
            weighs_mondays=self.weights_by == "monday",
            later=LaterYear(self.year_from, self.billed_from) if self.billed_from else None,
        )

    def in_words(self, t: Words) -> str:
        window = t(
            {1: "rule.over_month", "year": "rule.over_year"}.get(self.over, "rule.over_months"), months=self.over
        )
        taken = f"rule.{self.take}_of_all" if self.highest == "all" else f"rule.take_{self.take}"
        parts = [t("rule.highest" if self.highest == 1 else taken, count=self.highest, window=window)]
        if self.billed_from:
            parts.append(t("rule.billed_later", first=self.year_from, billed=self.billed_from))
        if self.interval != 60:
            parts.append(t("rule.interval", minutes=self.interval))
        if self.period:
            parts.append(t("rule.period", period=self.period))
        parts += [t("rule.weight", period=name, pct=100.0 * weight) for name, weight in self.weights.items()]
        if self.weights_by == "monday":
            parts.append(t("rule.weights_by_monday"))
        if self.one_per:
            parts.append(t(f"rule.one_per_{self.one_per}"))
        if self.floor:
            parts.append(t("rule.floor", kw=self.floor))
        return ", ".join(parts)
