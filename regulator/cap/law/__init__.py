"""The cap as dated, cited data."""

import math
from dataclasses import dataclass
from datetime import date
from functools import cache
from pathlib import Path
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from tariffs.support.messages import message
from tariffs.support.problems import InputError
from tariffs.taxes import DatedRow, in_date_order, in_force
from tariffs.yamlio.documents import Document, read_document
from tariffs.yamlio.fields import Amount, Date, FormatVersion, Name

FINNISH_LAW = Path(__file__).with_name("price-cap.yaml")


class CapRow(DatedRow):
    pct: Amount


@dataclass(frozen=True)
class Cap:
    pct: float
    basis: Literal["law", "before_law", "override"]
    in_law: CapRow
    """The row in force, or the first one if none was yet."""


class Law(Document):
    format: FormatVersion = 1
    title: Name
    title_fi: Name | None = None
    checked_until: Date
    caps: Annotated[tuple[CapRow, ...], Field(min_length=1), AfterValidator(in_date_order)]
    title_sv: Name | None = None

    def cap_on(self, day: date, override_pct: float | None = None) -> Cap:
        row = in_force(self.caps, day)
        if override_pct is not None:
            if not (math.isfinite(override_pct) and override_pct >= 0):
                cause = message("The cap cannot be {override_pct}.", override_pct=override_pct)
                raise InputError(cause, message("Give a percentage, such as --cap 8."))
            return Cap(override_pct, "override", row or self.caps[0])
        return Cap(row.pct, "law", row) if row else Cap(self.caps[0].pct, "before_law", self.caps[0])


@cache
def finnish_law() -> Law:
    return read_document(Law, FINNISH_LAW)


def load_law(source: Law | str | Path | None) -> Law:
    if source is None:
        return finnish_law()
    return source if isinstance(source, Law) else read_document(Law, source)
