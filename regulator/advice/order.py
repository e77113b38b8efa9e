"""The Energy Authority's order on the structure of distribution fees, as dated, cited data."""

from functools import cache
from pathlib import Path
from typing import Any

from tariffs.charges.peak_rule import PeakRule
from tariffs.support.messages import message
from tariffs.yamlio.documents import Document, Section, read_document
from tariffs.yamlio.fields import Amount, Date, FormatVersion, FuseSize, Name, Names

ORDER_2029 = Path(__file__).with_name("order-2029.yaml")


class Source(Section):
    publisher: Name
    date: Date
    url: str


class Cited(Section):
    source: Name
    """A key under `sources`."""


class Parts(Cited):
    required: dict[Name, tuple[Name, ...]]
    optional: dict[Name, tuple[Name, ...]]
    not_reported: Names


class Power(Cited):
    peak: PeakRule


class Threshold(Cited):
    kw: Amount


class Households(Cited):
    fuses: tuple[FuseSize, ...]
    """The usual ones, in rising order."""
    type_consumers: Names
    other_type_consumers: Names


class Order(Document):
    format: FormatVersion = 1
    title: Name
    issued: Date
    applies_from: Date
    sources: dict[Name, Source]
    parts: Parts
    power: Power
    household_threshold: Threshold
    household_choice: Cited
    households: Households

    def source_of(self, rule: str) -> Source:
        return self.sources[getattr(self, rule).source]

    @property
    def caution(self) -> str:
        return message(
            "This is advice, not a ruling. The Energy Authority's order of {issued} applies by {start}. "
            "It is known here at second hand, from the news and one operator's summary, so read the order itself.",
            issued=self.issued,
            start=self.applies_from,
        )

    def summary(self) -> dict[str, Any]:
        return {
            "title": self.title,
            "issued": self.issued.isoformat(),
            "applies_from": self.applies_from.isoformat(),
            "second_hand": True,
            "caution": self.caution,
            "sources": [vars(source) | {"date": source.date.isoformat()} for source in self.sources.values()],
            "sha256": self.origin.sha256,
        }


@cache
def order_2029() -> Order:
    return read_document(Order, ORDER_2029)
