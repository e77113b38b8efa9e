"""Taxes that the user gives by date, for a collection that has none."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import Any

from tariffs.support.messages import message
from tariffs.support.problems import InputError
from tariffs.values.spellings import parse_date, parse_number

Rates = dict[date, float]
"""Each rate by its first day; `date.min` for one that has always held."""


def parse_rates(texts: Iterable[str], flag: str) -> Rates:
    """Each is DATE=NUMBER, or a bare number for the time before the first date."""
    rates: Rates = {}
    for text in texts:
        when, dated, number = text.rpartition("=")
        try:
            day, rate = parse_date(when) if dated else date.min, parse_number(number)
        except ValueError as error:
            raise InputError(f"{flag} {text[:60]}: {error}", "A dated rate is like 2025-04-01=17.93.") from None
        if rate < 0:
            raise InputError(f"{flag} {text} is negative.", "Write zero or more.")
        if rates.setdefault(day, rate) != rate:
            raise InputError(f"{flag} has two rates {f'from {day}' if dated else 'with no date'}.", "Keep one.")
    return rates


@dataclass(frozen=True)
class DatedTaxes:
    vat_pct: Rates
    energy_ore_per_kwh: Rates

    def __post_init__(self) -> None:
        for pct in self.vat_pct.values():
            if 0 < pct < 1 or pct > 100:
                raise InputError(f"VAT is a percentage, and {pct:g} is unlikely.", "For 25 %, write 25.")

    @property
    def changes(self) -> set[date]:
        return {*self.vat_pct, *self.energy_ore_per_kwh} - {date.min}

    def on(self, day: date) -> dict[str, Any]:
        """As a price list's `taxes`."""
        taxes: dict[str, Any] = {"vat_pct": vat} if (vat := _in_force(self.vat_pct, day)) else {}
        if energy := _in_force(self.energy_ore_per_kwh, day):
            taxes |= {"unit": "øre/kWh", "energy": {"avgifter": energy}}
        return taxes

    def missing_on(self, day: date) -> list[str]:
        return [
            message(text, day=min(rates))
            for text, rates in (
                ("VAT, which was given only from {day}.", self.vat_pct),
                ("The energy tax, which was given only from {day}.", self.energy_ore_per_kwh),
            )
            if rates and day < min(rates)
        ]


def _in_force(rates: Rates, day: date) -> float | None:
    started = [start for start in rates if start <= day]
    return rates[max(started)] if started else None
