"""Periods as they are typed."""

from collections.abc import Iterable
from datetime import date
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, PlainValidator

from tariffs.support.messages import message
from tariffs.values import spellings
from tariffs.yamlio.documents import Fault, Section
from tariffs.yamlio.fields import PeriodNames, as_list, each, text_schema, written_as


class PeriodRule(Section):
    """Times at which all the given parts hold."""

    months: Annotated[
        frozenset[int] | None,
        PlainValidator(spellings.parse_months),
        written_as(sorted),
        text_schema("11-3", or_list=True),
    ] = None
    """Month numbers."""
    dates: Annotated[
        tuple[tuple[int, int], ...],
        each(spellings.parse_date_span),
        written_as(lambda spans: ["..".join(map(spellings.month_day_text, span)) for span in spans]),
        text_schema("11-01..03-31", or_list=True),
    ] = ()
    """Month-day spans. Both ends are included, and a span may wrap."""
    named_days: Annotated[
        tuple[date, ...],
        each(spellings.parse_date),
        written_as(lambda days: list(map(str, days))),
        text_schema("2025-01-15", or_list=True),
    ] = ()
    """Single dates, such as the peak days that an operator announces."""
    days: Annotated[
        frozenset[int] | None,
        PlainValidator(spellings.parse_weekdays),
        written_as(lambda days: [spellings.WEEKDAYS[day] for day in sorted(days)]),
        text_schema("mon-fri", or_list=True),
    ] = None
    """Weekdays."""
    hours: Annotated[
        tuple[tuple[int, int], ...],
        each(spellings.parse_hours),
        written_as(lambda spans: list(map(spellings.hours_text, spans))),
        text_schema("07:00-22:00", or_list=True),
    ] = ()
    """Spans of the day. The end is excluded, and a span may wrap."""
    holidays: Literal["include", "exclude", "only"] = "include"
    outside: PeriodNames = Field((), alias="not")
    """Periods that this one leaves out."""

    @classmethod
    def conflicts(cls, given: dict[str, Any]) -> Iterable[Fault]:
        if not given:
            yield (), message("The rule is empty. Give it months, dates, days, hours, holidays or not.")


PeriodRules = Annotated[
    tuple[PeriodRule, ...],
    Field(min_length=1, max_length=500),
    BeforeValidator(as_list, json_schema_input_type=PeriodRule | list[PeriodRule]),
]
