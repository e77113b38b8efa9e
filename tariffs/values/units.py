"""Units of prices: money, then the quantity if any, then the time if any."""

import re
from dataclasses import dataclass
from typing import Any, Literal, Self

from tariffs.support.messages import message

TimeUnit = Literal["day", "month", "year"]

_CROWNS = {"NOK", "SEK", "DKK"}
_NATIONAL_CENTS = {"snt": {"EUR"}, "øre": _CROWNS, "öre": _CROWNS, "ore": _CROWNS, "p": {"GBP"}, "rp": {"CHF"}}
_CENTS = {"c", "ct", "cent", "¢", *_NATIONAL_CENTS}
_SYMBOLS = {
    **{euro: {"EUR"} for euro in ("€", "e", "euro", "euroa")},
    "$": {"USD", "CAD", "AUD", "NZD"},
    "£": {"GBP"},
    "kr": {*_CROWNS, "ISK"},
    "fr": {"CHF"},
}
_QUANTITIES = {
    f"{prefix}{base}".lower(): (f"k{base}", size)
    for base in ("Wh", "W", "var", "varh", "VA")
    for prefix, size in (("k", 1), ("M", 1000))
} | dict.fromkeys(("h", "hour"), ("h", 1))
_TIME_SPELLINGS: dict[TimeUnit, str] = {
    "day": "day d vrk pv päivä dag dygn døgn tag jour",
    "month": "month mo kk kuukausi mån månad mnd md måned monat mt mois",
    "year": "year yr a v vuosi år jahr an",
}
_TIMES = {spelling: time for time, spellings in _TIME_SPELLINGS.items() for spelling in spellings.split()}


def _parts(text: str) -> list[str]:
    """Printed lists also have €/kW, kk; kr/kW & år; €/(kW·a); and Rp./kWh."""
    return [part for part in re.split(r"[/,·*&().\s]+", text) if part not in ("", "per")] or [""]


def is_time_word(word: str) -> bool:
    return word.lower().strip(" .") in _TIMES


@dataclass(frozen=True)
class Unit:
    text: str
    money: float
    """Whole currency units in the unit's money: 0.01 for cents."""
    quantity: str | None
    quantity_size: int
    """kWh, kW, kVA, kvar or kvarh in the unit's quantity: 1000 for MWh."""
    time: TimeUnit | None

    @classmethod
    def parse(cls, value: Any, currency: str | None) -> Self:
        """With no `currency`, any money is accepted."""
        if isinstance(value, cls):
            return value
        text = str(value)[:60]
        money, *rest = _parts(text.lower())
        quantity, size = _QUANTITIES[rest.pop(0)] if rest and rest[0] in _QUANTITIES else (None, 1)
        time = _TIMES[rest.pop(0)] if rest and rest[0] in _TIMES else None
        if rest or not (quantity or time):
            code = currency or "EUR"
            template = "'{text}' is not a unit. Write it like {code}/month, c/kWh or {code}/kW/month."
            raise ValueError(message(template, text=text, code=code))
        if currency and money not in _CENTS and currency not in _SYMBOLS.get(money, {money.upper()}):
            template = "The money in '{text}' is not the list's currency. Write {currency} or c, or set 'currency'."
            raise ValueError(message(template, text=text, currency=currency))
        return cls(text, 0.01 if money in _CENTS else 1.0, quantity, size, time)

    @property
    def factor(self) -> float:
        """Turns a typed price into whole currency units per kWh, kW, kvar or kvarh."""
        return self.money / self.quantity_size

    @property
    def money_text(self) -> str:
        return _parts(self.text)[0]

    def suits(self, currency: str) -> bool:
        """False for another currency's hundredth, which is read as this one's all the same."""
        return currency in _NATIONAL_CENTS.get(self.money_text.lower(), {currency})

    def __str__(self) -> str:
        return self.text
