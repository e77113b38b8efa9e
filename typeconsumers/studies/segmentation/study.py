"""The whole method: learn or take a dictionary, encode every day, and class the households."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from tariffs.calendars.clock import weekday_of
from tariffs.calendars.holidays import is_holiday
from tariffs.support.arrays import Array
from tariffs.support.problems import InputError, Notice, distinct, notice, some_of
from typeconsumers.meters.findings import left_out_notices
from typeconsumers.meters.options import ReadOptions
from typeconsumers.meters.reader import MeterData, Paths, read_meters
from typeconsumers.parallel.runner import Runner
from typeconsumers.studies.segmentation import summaries
from typeconsumers.studies.segmentation.comparisons import MOST_GROUPS, Comparison, compare
from typeconsumers.studies.segmentation.dictionary import Dictionary, load_dictionary
from typeconsumers.studies.segmentation.encoding import Encoded, encode_meters
from typeconsumers.studies.segmentation.households import (
    LEAST_HOUSEHOLDS,
    UNCLASSIFIED,
    Limits,
    classified,
    household_table,
)
from typeconsumers.studies.segmentation.learning import Learnt, learn, sample_days
from typeconsumers.studies.segmentation.settings import Settings
from typeconsumers.studies.segmentation.totals import DailyTotals, fit_totals

_POOR_COVERAGE_PCT = 85
_MANY_LOW_DAYS_PCT = 25


def records(table: pd.DataFrame) -> list[dict[str, Any]]:
    """Rows of plain values, with None for what is unknown."""
    return table.astype(object).where(table.notna(), None).to_dict("records")


@dataclass(frozen=True, eq=False)
class Segmentation:
    """The tables have the columns of the CSV files of the same names."""

    settings: Settings
    learnt: Learnt | None
    """None if the dictionary was given."""
    encoded: Encoded
    totals: DailyTotals
    limits: Limits
    households: pd.DataFrame
    classes: pd.DataFrame
    segments: pd.DataFrame
    shapes: pd.DataFrame
    coverage: pd.DataFrame
    """The first row is the fairest: that of the held-out homes, if there are any."""
    comparisons: tuple[Comparison, ...]
    notices: tuple[Notice, ...] = ()

    @property
    def dictionary(self) -> Dictionary:
        return self.encoded.dictionary

    def days(self, chosen: slice = slice(None)) -> pd.DataFrame:
        encoded, rows = self.encoded, self.encoded.rows[chosen]
        kwh = encoded.kwh[chosen]
        return pd.DataFrame(
            {
                "meter_id": pd.Categorical.from_codes(encoded.households[chosen], encoded.meter_ids),
                "date": encoded.dates[chosen],
                "code": self.dictionary.codes[rows],
                "segment": pd.Categorical(self.dictionary.segments)[rows],
                "day_kwh": kwh,
                "quantile_pct": 100 * self.totals.quantile_of(kwh),
                "relative_error": encoded.errors[chosen],
            }
        )

    @cached_property
    def figures(self) -> dict[str, Any]:
        """The single numbers that the paper reports. Those of households are over the classed ones, if any."""
        classed = (self.households["class"] != UNCLASSIFIED).to_numpy()
        chosen = classed if classed.any() else self.households["days"].to_numpy() > 0
        homes, commonest = self.households[chosen], self.shapes.nlargest(16, "days")
        running_days = np.cumsum(np.sort(self.shapes["days"].to_numpy())[::-1])
        return {
            "mean_day_kwh": float(self.encoded.kwh.mean()),
            "low_days_pct": float(100 * (self.encoded.kwh < self.settings.min_day_kwh).mean()),
            "mixture_gap_pct": 100 * self.totals.largest_gap(self.encoded.kwh),
            "shapes_for_90_pct": int(np.searchsorted(10 * running_days, 9 * running_days[-1])) + 1,
            "top_16_in_top_five_pct": float(commonest["top_five_pct"].mean()),
            "top_20_families_pct": float(self.shapes.groupby("family")["days_pct"].sum().nlargest(20).sum()),
            "most_shapes": int(homes["shapes"].max()),
            "under_100_shapes_pct": float(100 * (homes["shapes"] < 100).mean()),
            "mean_entropy_bits": float(homes["entropy_bits"].mean()),
            "mean_segment_entropy_bits": float(homes["segment_entropy_bits"].mean()),
            "median_residual_sd_pct": float(homes["residual_sd_pct"].median()),
            "entropy_by_weekday_bits": summaries.entropy_by_weekday(self.encoded, chosen),
        }

    def to_dict(self) -> dict[str, Any]:
        encoded, totals = self.encoded, self.totals
        learning = self.learnt and {key: value for key, value in vars(self.learnt).items() if key != "dictionary"}
        return {
            "households": len(encoded.meter_ids),
            "days": len(encoded.dates),
            "first_day": str(encoded.dates.min()),
            "last_day": str(encoded.dates.max()),
            "unusable_days": {reason: int(lost.sum()) for reason, lost in encoded.unusable.items()},
            "settings": asdict(self.settings)
            | {"timezone": self.settings.clock.timezone, "threshold": self.dictionary.threshold},
            "shapes": len(self.dictionary),
            "learning": learning,
            "coverage": records(self.coverage),
            "mixture": records(pd.DataFrame({"weight": totals.weights, "mu": totals.mu, "sigma": totals.sigma})),
            "limits": asdict(self.limits),
            "classes": records(self.classes),
            "segments": records(self.segments),
            "comparisons": [one.summary() for one in self.comparisons],
            "figures": self.figures,
            "left_out": [asdict(one) for one in encoded.left_out],
            "warnings": [item.text for item in self.notices],
        }


def segment(
    data: Paths | MeterData,
    settings: Settings | None = None,
    *,
    dictionary: Dictionary | str | Path | None = None,
    groups: Mapping[str, str] | None = None,
    runner: Runner | None = None,
) -> Segmentation:
    """Segment the meters in files, folders or a store. `groups` gives meters a group each, to be compared."""
    settings, runner, learnt = settings or Settings(), runner or Runner(), None
    if groups and (count := len(set(groups.values()))) > MOST_GROUPS:
        raise InputError(f"There are {count} groups, and at most {MOST_GROUPS} are compared.", "Use fewer.")
    if isinstance(dictionary, str | Path):
        dictionary = load_dictionary(dictionary)
    if not isinstance(data, MeterData):
        data = read_meters(data, ReadOptions(timezone=settings.timezone))
    if dictionary is None:
        shapes = sample_days(data, settings, runner)
        if not len(shapes):
            # A lone meter must not be held out by chance.
            settings = replace(settings, holdout_pct=0)
            shapes = sample_days(data, settings, runner)
        learnt = learn(shapes, settings)
        dictionary = learnt.dictionary
    elif settings.threshold:
        dictionary = replace(dictionary, threshold=settings.threshold)

    encoded = encode_meters(data, dictionary, settings, runner)
    totals = fit_totals(encoded.kwh)
    on_weekend = (weekday_of(encoded.dates) >= 5) | is_holiday(settings.holiday_rules, encoded.dates)
    households, limits = classified(household_table(encoded, totals, on_weekend), settings.min_days)
    homes = {"all": np.ones(len(households), bool)}
    if learnt:
        households["held_out"] = held_out = np.array([settings.holds_out(name) for name in encoded.meter_ids])
        homes = {"held_out": held_out, "learning": ~held_out}
    group_names = _group_names(encoded.meter_ids, groups)
    if groups is not None:
        households["group"] = group_names
    result = Segmentation(
        settings,
        learnt,
        encoded,
        totals,
        limits,
        households,
        summaries.class_table(households),
        summaries.segment_table(encoded, households),
        summaries.shape_table(encoded),
        summaries.coverage_table(encoded, homes, settings.min_day_kwh),
        tuple(compare(encoded, on_weekend, group_names)),
    )
    found = (*data.notices, *encoded.notices, *left_out_notices(encoded.left_out), *_notices(result))
    return replace(result, notices=distinct(found))


def _group_names(meter_ids: list[str], groups: Mapping[str, str] | None) -> Array:
    names = np.array([str((groups or {}).get(meter_id, "")) for meter_id in meter_ids])
    if groups is not None and not (names != "").any():
        metered, grouped = some_of(meter_ids[:2]), some_of(list(groups)[:2]) or "none"
        remedy = f"The readings have ids such as {metered}, and the groups {grouped}."
        raise InputError("None of the meters has a group.", remedy)
    return names


def _notices(result: Segmentation) -> Iterator[Notice]:
    settings, households, fairest = result.settings, result.households, result.coverage.iloc[0]
    if settings.timezone is None:
        text = "The hours are those of {zone}. If the meters are elsewhere, give --timezone."
        yield notice("segments_zone", text, zone=settings.clock.timezone)
    for reason, text in (
        ("incomplete", "{count} days with missing readings were left out."),
        ("not_hourly", "{count} days were left out, since their readings don't fit the hours of the clock."),
        ("zero", "{count} days without any energy have no shape and were left out."),
    ):
        if count := int(result.encoded.unusable[reason].sum()):
            yield notice(f"segments_{reason}", text, count=count)
    if result.limits.entropy_bits is None:
        text = "Classes need {least} households with at least {days} whole days, so none were given."
        yield notice("segments_no_classes", text, least=LEAST_HOUSEHOLDS, days=result.limits.min_days)
    elif short := households["meter_id"][households["class"] == UNCLASSIFIED].tolist():
        text = "Unclassified, with fewer than {days} whole days (see --min-days): {meters}."
        yield notice("segments_short", text, days=result.limits.min_days, meters=some_of(short, 3))
    if fairest["homes"] == "learning":
        yield notice("segments_no_holdout", "No home was held out, so the coverage flatters the dictionary.")
    if fairest["covered_pct"] < _POOR_COVERAGE_PCT:
        text = "Only {pct} % of the days are within the threshold, so the dictionary describes these meters poorly."
        yield notice("segments_poor", text, pct=round(float(fairest["covered_pct"]), 1))
    if (low_pct := 100 * float((result.encoded.kwh < settings.min_day_kwh).mean())) > _MANY_LOW_DAYS_PCT:
        text = "{pct} % of the days are under {kwh} kWh. Check the readings' unit, and --min-day-kwh."
        yield notice("segments_low", text, pct=round(low_pct, 1), kwh=float(settings.min_day_kwh))
    if "group" in households:
        if ungrouped := households["meter_id"][households["group"] == ""].tolist():
            text = "Without a group, and so not in the comparison of groups: {meters}."
            yield notice("segments_ungrouped", text, meters=some_of(ungrouped, 3))
        if not any(one.kind in ("groups", "rest") for one in result.comparisons):
            yield notice("segments_one_group", "Fewer than two groups have days, so no groups were compared.")
