"""Type consumer models: what they hold. docs/models.md describes the method."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

import numpy as np
from pydantic import BaseModel, ConfigDict

from tariffs.calendars.calendar import Calendar, year_calendar
from tariffs.calendars.clock import from_minute
from tariffs.metered.loads import Loads
from tariffs.support.arrays import Array
from tariffs.support.deferred import Deferred
from tariffs.support.messages import message
from tariffs.support.problems import InputError, Notice, notice, some_of
from typeconsumers.distributions.fits import FitName, FitTable
from typeconsumers.models.definitions import TypeDefinition

FORMAT = 2
Columns = Mapping[str, Array]

FEWEST_MEMBERS_TO_PUBLISH = 150
"""With 100, the audit of the mean profile is at its limit on London homes."""


class _Record(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True)


class StoredRule(_Record):
    rule: str
    first_row: int
    rows: int
    best: FitName | None


class TypeRecord(_Record):
    definition: TypeDefinition
    members: int | None = None
    member_years: int | None = None
    sampled_years: int | None = None
    """The member-years behind the hourly fits, the peak tables and the panel."""
    channels: tuple[str, ...]
    best: dict[str, FitName | None]
    """For each table of fits, the default one."""
    stored: dict[str, StoredRule] = {}
    panel_sizes: dict[int, int] = {}
    """Synthetic years for each interval in minutes."""
    panel_spread_factor: float = 1.0
    """Widens the hourly panel's spread to the members'."""
    removed: dict[str, int] = {}
    """How many meters each condition of the selection removed, in order."""


class Manifest(_Record):
    format: int = FORMAT
    name: str
    origin: Literal["measured", "simulated", "imported"]
    tariffi_version: str
    timezone: str
    holidays: dict[str, Any]
    reference_year: int
    settings: dict[str, Any] = {}
    inputs: dict[str, str] = {}
    """SHA-256 of each input, under a label that names no meter."""
    types: dict[str, TypeRecord]

    def calendar(self, interval_minutes: int = 60, standard: bool = False) -> Calendar:
        return year_calendar(self.timezone, date(self.reference_year, 1, 1), interval_minutes, standard)


@dataclass(frozen=True)
class PeakTable:
    """Ranked hourly powers. `scope` is a month's number, or 0 for the year; `hour` is the timing in the profile."""

    ranks: FitTable
    correlations_pct: Array | None
    """Each scope's upper triangle between its ranks, and then that between the twelve monthly peaks."""
    duration: Columns | None
    """The mean and sd of every rank: the year's first, then each month's."""

    def rows_of(self, scope: int) -> Array:
        return np.flatnonzero(self.ranks.columns["scope"] == scope)

    def correlations(self, scope: int | Literal["months"]) -> Array | None:
        if self.correlations_pct is None:
            return None
        sizes = [*(len(self.rows_of(number)) for number in range(13)), 12]
        index = 13 if scope == "months" else scope
        first, size = sum(n * (n - 1) // 2 for n in sizes[:index]), sizes[index]
        matrix = np.zeros((size, size))
        matrix[np.triu_indices(size, 1)] = self.correlations_pct[first : first + size * (size - 1) // 2] / 100
        return matrix + matrix.T + np.eye(size)


@dataclass(frozen=True, eq=False)
class TypeConsumer:
    id: str
    manifest: Manifest = field(repr=False)
    tables: Mapping[str, Columns] = field(repr=False)
    _panels: dict[int, Loads] = field(default_factory=dict, repr=False)

    @property
    def record(self) -> TypeRecord:
        return self.manifest.types[self.id]

    @property
    def definition(self) -> TypeDefinition:
        return self.record.definition

    def name(self, language: str = "en") -> str:
        own = {"fi": self.definition.name_fi, "sv": self.definition.name_sv}.get(language)
        return own or self.definition.name or self.id

    def profile(self, channel: str = "kwh") -> FitTable:
        """A row for each hour of the reference year."""
        if channel == "both_kvarh":
            return FitTable({"mean": self.profile("kvarh").mean + self.profile("export_kvarh").mean}, None)
        name = f"profile-{channel}"
        if name not in self.tables:
            return FitTable({"mean": np.zeros(self.manifest.calendar().count)}, None)
        return FitTable(self.tables[name], self.record.best.get(name))

    def peaks(self, channel: str = "kwh") -> PeakTable | None:
        name = f"peaks-{channel}"
        if name not in self.tables:
            return None
        correlations = self.tables.get(f"correlations-{channel}", {}).get("correlation_pct")
        ranks = FitTable(self.tables[name], self.record.best.get(name))
        return PeakTable(ranks, correlations, self.tables.get(f"duration-{channel}"))

    @property
    def peak_timing_pct(self) -> Array | None:
        """The share of members whose highest hour of the year falls in each fortnight x hour, evened over groups."""
        return self.tables["timing"]["share_pct"].reshape(-1, 24) if "timing" in self.tables else None

    def stored(self, key: str) -> FitTable | None:
        if (rule := self.record.stored.get(key)) is None:
            return None
        return FitTable(self.tables["stored"], rule.best).rows(slice(rule.first_row, rule.first_row + rule.rows))

    def panel(self, resolution_minutes: int = 60) -> Loads | None:
        """Synthetic consumer-years, at the longest interval that gives this resolution."""
        fitting = [minutes for minutes in self.record.panel_sizes if not resolution_minutes % minutes]
        if not fitting:
            return None
        minutes = max(fitting)
        if minutes not in self._panels:
            channels: dict[str, Any] = {
                name: self.panel_readings(minutes, name) for name in self.tables[f"panel-{minutes}"]
            }
            start = from_minute(self.manifest.calendar().start_minute)
            self._panels[minutes] = Loads(start=start, interval=f"{minutes}min", **channels)
        return self._panels[minutes]

    def panel_readings(self, minutes: int, channel: str, years: slice = slice(None)) -> Array:
        """Synthetic years x intervals, decoded afresh."""
        codes = self.tables[f"panel-{minutes}"][channel].reshape(self.record.panel_sizes[minutes], -1)
        readings = self.tables[f"levels-{minutes}"][channel].take(codes[years])
        if channel == "kwh" and self.manifest.format > 1:
            # Shared levels leave a year a little off, which matters at the edge of a step.
            readings *= self.definition.annual_kwh / readings.sum(axis=1, keepdims=True)
        return readings


@dataclass(frozen=True, eq=False)
class Models:
    """A set of type consumers on one reference year."""

    manifest: Manifest = field(repr=False)
    tables: Mapping[str, Mapping[str, Columns]] = field(repr=False)
    file: str | None = None
    sha256: Deferred[str] = Deferred()  # noqa: RUF009
    is_bundled: bool = False

    @cached_property
    def types(self) -> dict[str, TypeConsumer]:
        return {key: TypeConsumer(key, self.manifest, self.tables[key]) for key in self.manifest.types}

    @property
    def file_name(self) -> str:
        return Path(self.file).name if self.file else ""

    @property
    def illustrative(self) -> bool:
        return self.manifest.origin == "simulated"

    @property
    def notices(self) -> tuple[Notice, ...]:
        text = (
            "The type consumers are illustrative: they come from a simulated population, not from the official models."
        )
        return (notice("illustrative", text),) if self.illustrative else ()

    @property
    def exposes_members(self) -> bool:
        return self.manifest.format == 1 and self.manifest.origin == "measured"

    @property
    def publishing_notices(self) -> tuple[Notice, ...]:
        """For whoever looks at the file itself. Its bills reveal nothing of the kind, and don't carry these."""
        text = (
            "The model file has format 1. Do not publish it or its panel: a week of a member's readings is enough to "
            "recognise them there, and its histograms and peak times show single members. Build it again."
        )
        if self.exposes_members:
            return (notice("format_1_members", text),)
        small = [key for key, one in self.types.items() if (one.record.members or 0) < FEWEST_MEMBERS_TO_PUBLISH]
        text = (
            "These types have under {fewest} members, whom the mean profile may give away in part: {types}. "
            "Build them from larger sets before you publish them."
        )
        is_at_risk = bool(small) and self.manifest.origin == "measured"
        return (
            (notice("small_sets", text, fewest=FEWEST_MEMBERS_TO_PUBLISH, types=some_of(small)),) if is_at_risk else ()
        )

    def type(self, key: str) -> TypeConsumer:
        if key not in self.types:
            cause = message("There is no type consumer '{key}'.", key=key)
            raise InputError(cause, message("Choose from: {names}.", names=", ".join(self.types)))
        return self.types[key]

    def summary(self) -> dict[str, Any]:
        manifest = self.manifest
        return {
            "name": manifest.name,
            "origin": manifest.origin,
            "illustrative": self.illustrative,
            "reference_year": manifest.reference_year,
            "format": manifest.format,
            "sha256": self.sha256,
        }


def timing(profile: Array, scope: int, calendar: Calendar) -> Array:
    """The hours of a month, or with scope 0 of the year, from the profile's highest to its lowest."""
    hours = np.flatnonzero((scope == 0) | (calendar.index("month") == scope - 1))
    return hours[np.argsort(-profile[hours], kind="stable")]
