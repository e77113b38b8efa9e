"""What a new price list does to each consumer. The cap protects only the average of a group."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from regulator.cap.groups import verdict_of
from tariffs.pricelist.schema import PriceList
from tariffs.support.arrays import Array
from tariffs.support.messages import message
from tariffs.support.problems import InputError, Notice
from typeconsumers.models.model import Models

PERCENTILES = (5, 25, 50, 75, 95)


@dataclass(frozen=True, eq=False)
class Impact:
    """Arrays have an entry per consumer.

    Amounts are per year, and both bills have the taxes of the day before the change.
    """

    old: PriceList
    new: PriceList
    cap_pct: float
    consumers: Array
    groups: Array
    weights: Array
    annual_kwh: Array
    peak_kw: Array
    net_before: Array
    net_after: Array
    energy_tax: Array
    """Two rows, before and after, which differ where only one list nets."""
    vat_free: Array
    """The same two rows, of the part of the net fee on which no VAT is due."""
    vat_pct: Array
    notices: tuple[Notice, ...]
    models: Models | None = None
    """If the consumers are their panels' synthetic years."""
    neutral_factor: float | None = None

    @cached_property
    def before(self) -> Array:
        return self._with_taxes(self.net_before, 0)

    @cached_property
    def after(self) -> Array:
        return self._with_taxes(self.net_after, 1)

    def _with_taxes(self, net: Array, row: int) -> Array:
        return self.vat_free[row] + (net - self.vat_free[row] + self.energy_tax[row]) * (1 + self.vat_pct / 100)

    @cached_property
    def change_pct(self) -> Array:
        """NaN where nothing was paid before."""
        return np.divide(
            100 * (self.after - self.before), self.before, np.full(len(self.before), np.nan), where=self.before > 0
        )

    def revenue_neutral(self) -> "Impact":
        """With all the new prices scaled so that these consumers pay the operator as much as before."""
        if self.weights @ self.net_after <= 0:
            cause = message("The new list brings no revenue to scale.")
            raise InputError(cause, message("Check its prices."), self.new.origin.file)
        factor = float(self.weights @ self.net_before / (self.weights @ self.net_after))
        return replace(
            self, net_after=factor * self.net_after, vat_free=self.vat_free * [[1], [factor]], neutral_factor=factor
        )

    def summary(self, chosen: Array | None = None) -> dict[str, Any]:
        chosen = np.ones(len(self.weights), bool) if chosen is None else chosen
        weights = self.weights[chosen] if self.weights[chosen].any() else np.ones(np.count_nonzero(chosen))
        before = self.before[chosen]
        after = self.after[chosen]
        change_pct = self.change_pct[chosen]
        has_pct = ~np.isnan(change_pct) & (weights > 0)
        spread = (
            np.percentile(change_pct[has_pct], PERCENTILES, weights=weights[has_pct], method="inverted_cdf").tolist()
            if has_pct.any()
            else [None] * len(PERCENTILES)
        )
        is_over = np.where(
            before > 0, [verdict_of(pct, self.cap_pct) == "exceeds" for pct in change_pct.tolist()], after > before
        )
        return {
            "consumers": float(self.weights[chosen].sum()),
            "before": float(np.average(before, weights=weights)),
            "after": float(np.average(after, weights=weights)),
            "increase_pct": float(100 * (weights @ after / (weights @ before) - 1)) if weights @ before > 0 else None,
            **{f"p{level}_pct": value for level, value in zip(PERCENTILES, spread, strict=True)},
            "above_cap_pct": float(100 * np.average(is_over, weights=weights)),
            "pay_less_pct": float(100 * np.average(after < before - 0.005, weights=weights)),
            "revenue_before": float(self.weights[chosen] @ self.net_before[chosen]),
            "revenue_change": float(self.weights[chosen] @ (self.net_after - self.net_before)[chosen]),
        }

    def by_group(self) -> list[dict[str, Any]]:
        names = list(dict.fromkeys(self.groups.tolist()))
        return [
            {"group": name} | self.summary(self.groups == name) for name in (names if self.models else sorted(names))
        ]

    def by_energy_and_peak(self) -> list[dict[str, Any]]:
        """Quarters by energy, each cut into thirds by peak, since peak and energy go together."""
        rows = []
        for by_energy in _classes(self.annual_kwh.round(3), np.ones(len(self.weights), bool), 4):
            for chosen in _classes(self.peak_kw, by_energy, 3):
                ranges = {
                    "kwh_from": float(self.annual_kwh[by_energy].min()),
                    "kwh_to": float(self.annual_kwh[by_energy].max()),
                    "kw_from": float(self.peak_kw[chosen].min()),
                    "kw_to": float(self.peak_kw[chosen].max()),
                }
                rows.append(ranges | self.summary(chosen))
        return rows

    def rows(self, order: Array | None = None) -> Iterator[dict[str, Any]]:
        columns = {
            "consumer": self.consumers,
            "group": self.groups,
            "annual_kwh": self.annual_kwh,
            "peak_kw": self.peak_kw,
            "before": self.before,
            "after": self.after,
            "change": self.after - self.before,
            "change_pct": self.change_pct,
        }
        for row in zip(
            *(values[slice(None) if order is None else order].tolist() for values in columns.values()), strict=True
        ):
            # Only NaN differs from itself.
            yield {name: None if value != value else value for name, value in zip(columns, row, strict=True)}

    def most_affected(self, count: int = 10) -> dict[str, list[dict[str, Any]]]:
        """Nothing for a panel, whose consumers are not real."""
        order = np.argsort(self.change_pct, kind="stable")[: np.count_nonzero(~np.isnan(self.change_pct))]
        falls = order[self.change_pct[order] < 0]
        rises = order[self.change_pct[order] > 0][::-1]
        return {
            name: [] if self.models else list(self.rows(rows[:count]))
            for name, rows in (("rises", rises), ("falls", falls))
        }

    def to_dict(self) -> dict[str, Any]:
        return {
            "currency": self.new.currency,
            "cap_pct": self.cap_pct,
            "source": "panel" if self.models else "meters",
            "neutral_factor": self.neutral_factor,
            "all": self.summary(),
            "groups": self.by_group(),
            "by_energy_and_peak": self.by_energy_and_peak(),
            "most_affected": self.most_affected(),
            "warnings": [item.text for item in self.notices],
        }


def _classes(values: Array, among: Array, count: int) -> list[Array]:
    edges = np.quantile(values[among], np.linspace(0, 1, count + 1)[1:-1], method="lower")
    labels = np.searchsorted(edges, values, side="left")
    return [among & (labels == label) for label in np.unique(labels[among])]
