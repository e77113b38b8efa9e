"""The guesses that a user can overrule. Each has a command-line flag of the same name."""

import codecs
import re
from dataclasses import dataclass
from typing import Literal

from tariffs.support.messages import message
from tariffs.support.problems import InputError, suggest
from tariffs.values.spellings import parse_interval_minutes, parse_timezone
from typeconsumers.meters.vocabulary import UNITS

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".parquet")
"""Of the files that are read in a folder."""


@dataclass(frozen=True)
class ReadOptions:
    timezone: str | None = None
    unit: str | None = None
    timestamps: Literal["start", "end"] | None = None
    interval: str | None = None
    date_order: Literal["dmy", "mdy"] | None = None
    decimal: Literal["point", "comma"] | None = None
    separator: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    header_row: int | None = None
    layout: Literal["long", "wide", "daily"] | None = None
    time_column: str | None = None
    id_column: str | None = None
    value_column: str | None = None
    export_column: str | None = None
    reactive_column: str | None = None
    meter_id: str | None = None
    negative: Literal["missing", "zero", "export"] = "missing"
    zeros_missing: bool = False
    ignore_column: str | None = None
    direction_column: str | None = None
    export_code: str | None = None
    register_column: str | None = None
    readings: Literal["intervals", "totals"] | None = None
    production_point: str | None = None
    swap_reactive: bool = False
    implausible: Literal["missing", "keep"] = "missing"
    shown_names: tuple[tuple[str, str], ...] = ()
    """For files stored under other names than the user knows: each stored name, and the one for messages and ids."""

    def __post_init__(self) -> None:
        try:
            _ = self.zone, self.interval_minutes, self.production_points
            codecs.lookup(self.encoding or "utf-8")
        except ValueError as error:
            raise InputError(str(error)) from None
        except LookupError:
            raise InputError(
                message("'{encoding}' is not an encoding.", encoding=self.encoding),
                message("Try utf-8, utf-16 or cp1252."),
            ) from None
        if self.unit and self.unit.lower() not in UNITS:
            raise InputError(message("'{unit}' is not a unit of readings.", unit=self.unit), suggest(self.unit, UNITS))
        if self.delimiter is not None and (len(self.delimiter) != 1 or not self.delimiter.isascii()):
            raise InputError(
                message("'{separator}' is not a separator.", separator=self.separator),
                message("Give one character, or 'tab'."),
            )

    @property
    def zone(self) -> str | None:
        if self.timezone is None:
            return None
        if match := re.fullmatch(r"(?:UTC|GMT)?([-+]\d\d?)(?::00)?", self.timezone.upper()):
            # The zone database writes fixed offsets with the opposite sign.
            return parse_timezone(f"Etc/GMT{-int(match[1]):+d}")
        return parse_timezone("UTC" if self.timezone.upper() == "UTC" else self.timezone)

    @property
    def interval_minutes(self) -> int | None:
        if self.interval is None:
            return None
        minutes = parse_interval_minutes(f"{self.interval}min" if self.interval.isdigit() else self.interval)
        if 60 % minutes:
            raise ValueError(
                message("Readings of {minutes} minutes don't divide an hour. Use 1 to 60 minutes.", minutes=minutes)
            )
        return minutes

    @property
    def export_codes(self) -> set[str]:
        return {code.strip().casefold() for code in self.export_code.split(",")} if self.export_code else set()

    @property
    def production_points(self) -> dict[str, str]:
        """The consumption point of each."""
        pairs = [[one.strip() for one in pair.split("=")] for pair in (self.production_point or "").split(",") if pair]
        points = {pair[0]: pair[-1] for pair in pairs}
        if any(len(pair) != 2 or not all(pair) for pair in pairs) or len({*points, *points.values()}) < 2 * len(pairs):
            raise ValueError(
                message("Write --production-point as PRODUCTION=CONSUMPTION, with commas between pairs of ids.")
            )
        return points

    @property
    def decimal_mark(self) -> str | None:
        return {"point": ".", "comma": ","}.get(self.decimal or "")

    @property
    def delimiter(self) -> str | None:
        return {"tab": "\t", "\\t": "\t"}.get(self.separator or "", self.separator)
