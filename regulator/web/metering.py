"""An order's meter exports, with what the user has said about them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from datetime import date
from functools import cached_property
from typing import Any, Literal, get_args, get_origin, get_type_hints

from pydantic import TypeAdapter, ValidationError

from regulator.cap import unused
from regulator.consumer_table import with_english_headings
from regulator.web.inputs import Inputs, parse_percent
from regulator.web.orders import MeterChoices
from regulator.web.refusals import FieldError, typed
from tariffs.pricelist.schema import PriceList
from tariffs.support.problems import InputError, Notice
from tariffs.values.fuses import Fuse
from tariffs.values.spellings import parse_date
from typeconsumers.meters.figures import Figures
from typeconsumers.meters.jobs import MOST_MISSING_PCT
from typeconsumers.meters.options import ReadOptions
from typeconsumers.meters.reader import MeterData, read_meters
from typeconsumers.meters.tabular.facts import Facts
from typeconsumers.meters.tabular.sheets import read_sheet

_READING = {one.name: get_type_hints(ReadOptions)[one.name] for one in fields(ReadOptions) if one.name != "shown_names"}


def reading_choices() -> dict[str, list[str]]:
    """Each of the reader's options, with its choices if it has some."""

    def choices(kind: Any) -> list[str]:
        if get_origin(kind) is Literal:
            return list(get_args(kind))
        return ["true"] if kind is bool else [choice for part in get_args(kind) for choice in choices(part)]

    return {name: choices(kind) for name, kind in _READING.items()}


@dataclass(frozen=True)
class Metering:
    inputs: Inputs
    chosen: MeterChoices
    price_lists: Sequence[PriceList] = ()

    @property
    def fuse(self) -> Fuse | None:
        return typed("fuse", self.chosen.fuse, Fuse.parse)

    @property
    def first_day(self) -> date | None:
        return typed("first_day", self.chosen.first_day, parse_date)

    @property
    def tax_class(self) -> int:
        return int(self.chosen.tax_class or 1)

    @property
    def most_missing_pct(self) -> float:
        given = typed("max_missing", self.chosen.max_missing, parse_percent)
        return MOST_MISSING_PCT if given is None else given

    @cached_property
    def facts(self) -> Facts | None:
        if self.chosen.consumers is None:
            return None
        path = self.inputs.upload(self.chosen.consumers, "consumers").path
        sheet = read_sheet(path, ReadOptions(shown_names=self.inputs.shown_names))
        return with_english_headings(Facts(sheet), self.price_lists)

    @cached_property
    def _reading(self) -> dict[str, Any]:
        """Each option is tried alone, so that a fault shows beside its own field."""
        given = {}
        for name, text in self.chosen.reading.items():
            try:
                if text.strip():
                    given[name] = TypeAdapter(_READING[name]).validate_python(text.strip())
                    ReadOptions(**{name: given[name]})
            except (KeyError, ValidationError):
                raise FieldError(name, self.inputs.t("web.bad_value", value=text[:60])) from None
            except InputError as error:
                raise FieldError(name, error.problems[0].cause, error.problems[0].remedy) from None
        return given

    def figures(self) -> Figures:
        return Figures.of(self.facts, self.price_lists, self.inputs.known(self.price_lists))

    def unused_columns(self, columns: Iterable[str | None]) -> list[Notice]:
        """`columns` are those of the consumer table that the job reads."""
        is_cheapest = self.inputs.assign == "cheapest"
        return list(unused.on_meters(self.price_lists, self.facts, self.chosen.fuse, is_cheapest, columns))

    def unused_tax_class(self) -> list[Notice]:
        return list(unused.on_taxes(self.price_lists, tax_class=self.tax_class != 1))

    def readings(self) -> MeterData:
        if not self.chosen.files:
            raise FieldError("meters", self.inputs.t("web.no_meters"))
        paths = [self.inputs.upload(key, "meters").path for key in self.chosen.files]
        options = ReadOptions(**self._reading, shown_names=self.inputs.shown_names)
        return read_meters(paths, options, progress=self.inputs.runner.progress)

    def flags(self) -> dict[str, Any]:
        """For a recipe."""
        chosen, source = self.chosen, self.inputs.source
        return {
            "meters": [source("meters", key) for key in chosen.files],
            "consumers": source("consumers", chosen.consumers),
            "group-by": chosen.group_by or None,
            "product": chosen.product or None,
            "new-product": chosen.new_product or None,
            "fuse": self.fuse and str(self.fuse),
            "from": self.first_day,
            "tax-class": self.tax_class,
            "max-missing": self.most_missing_pct,
        } | {name.replace("_", "-"): value for name, value in self._reading.items()}
