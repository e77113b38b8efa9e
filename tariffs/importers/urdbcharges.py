"""The charges and periods of one URDB record."""

import re
from collections import defaultdict
from typing import Any, Literal

from tariffs.importers.imported import time_rule
from tariffs.importers.urdbrecord import Record, Tier
from tariffs.support.messages import all_of, message
from tariffs.support.problems import InputError
from tariffs.yamlio.writing import one_line

Lookback = Literal["all", "flat"]
"""What a ratchet acts on: everything that is priced by demand, or flat demand charges only."""

_NO_END = 1e12
_RATCHET_MONTHS = 11
_KW_IN = {"kw": 1.0, "kva": 1.0, "hp": 0.7457}
_UNMETERED = {
    "kva": message("Apparent power: what is given per kVA is applied to kW."),
    "hp": message("The motors' rated power: horsepower is found from the metered peak, at 0.7457 kW each."),
}


class Converter:
    def __init__(
        self, record: Record, demand_minutes: int | None, currency: str | None, lookback: Lookback | None
    ) -> None:
        self.record = record
        self.currency = currency or "USD"
        self.has_currency = currency is not None
        # SAM applies lookbackpercent to everything, and doesn't read the older demandratchetpercentage.
        self.lookback = lookback or ("all" if record.lookbackpercent else "flat")
        self.has_wider_ratchet = False
        self.periods: dict[str, Any] = {}
        self.omitted: list[str] = []
        self.assumptions: list[str] = []
        window = record.demandwindow
        self.minutes = demand_minutes or record.demandwindow or 60
        if window and window != self.minutes:
            text = "The demand window of {window} minutes; {minutes} is used."
            self.omitted.append(message(text, window=window, minutes=self.minutes))
        elif window and window < 60:
            self.assumptions.append(
                f"Its demand window needs {window}-minute readings. For hourly ones, "
                "import with --demand-interval 60min."
            )
        elif not window and not demand_minutes and (record.demandratestructure or record.flatdemandstructure):
            self.assumptions.append("The record has no demand window, so 60 minutes is used; see --demand-interval.")

    def charges(self) -> dict[str, Any]:
        record = self.record
        charges = {**self._fixed(), **self._energy(), **self._timed_demand(), **self._flat_demand()}
        for month, price in enumerate(record.fueladjustmentsmonthly or (), 1):
            if price:
                charges[f"fuel-{month}"] = (
                    {"type": "energy"}
                    | self._in_months(f"month-{month}", [month])
                    | {"unit": f"{self.currency}/kWh", "price": price}
                )
        if record.demandreactivepowercharge:
            charges["reactive"] = (
                {"type": "reactive"}
                | self._peak({})
                | {"unit": f"{self.currency}/kvar/month", "price": record.demandreactivepowercharge}
            )
            self.assumptions.append("The reactive charge is read as a price on the month's whole reactive peak.")
        floors = {"month": record.minmonthlycharge, "year": record.annualmincharge}
        if record.mincharge:
            floors[self._time_unit(record.minchargeunits)] = record.mincharge
        return charges | {
            f"minimum-{time}": {"type": "minimum_bill", "unit": f"{self.currency}/{time}", "price": price}
            for time, price in floors.items()
            if price
        }

    def _refusal(self, what: str) -> InputError:
        return InputError(f"It has {one_line(what)}, which a price list cannot express.")

    def _time_unit(self, text: str) -> str:
        if (time := text.lower().removeprefix("$/")) not in ("day", "month", "year"):
            raise self._refusal(f"a charge in '{text}'")
        return time

    def _fixed(self) -> dict[str, Any]:
        record = self.record
        price = record.fixedchargefirstmeter
        time = self._time_unit(record.fixedchargeunits)
        if price is None:
            price = record.fixedmonthlycharge
            time = "month"
        return {"fixed": {"type": "fixed", "unit": f"{self.currency}/{time}", "price": price}} if price else {}

    def _in_months(self, name: str, months: list[int]) -> dict[str, Any]:
        if len(months) == 12:
            return {}
        self.periods[name] = {"months": months}
        return {"period": name}

    def _scheduled(
        self, name: str, index: int, weekdays: list[list[int]], weekends: list[list[int]]
    ) -> dict[str, Any] | None:
        """The `period` key for one index of a schedule; empty if it holds always, and None if never."""
        months_of: dict[tuple[str, tuple[int, ...]], list[int]] = defaultdict(list)
        for month, rows in enumerate(zip(weekdays, weekends, strict=True), 1):
            weekday, weekend = (tuple(hour for hour, period in enumerate(row) if period == index) for row in rows)
            for days, hours in [("", weekday)] if weekday == weekend else [("mon-fri", weekday), ("sat-sun", weekend)]:
                if hours:
                    months_of[days, hours].append(month)
        rules = [
            time_rule(months, {"days": days} if days else {}, hours) for (days, hours), months in months_of.items()
        ]
        if not rules or rules == [{"days": "mon-sun"}]:
            return {} if rules else None
        self.periods[name] = rules[0] if len(rules) == 1 else rules
        return {"period": name}

    def _scale(self, tiers: list[Tier], end_factor: float = 1.0, price_factor: float = 1.0) -> dict[str, Any]:
        rows: list[dict[str, float]] = []
        for tier in tiers:
            price = tier.price * price_factor
            if not tier.max or tier.max >= _NO_END:
                rows.append({"price": price})
                if len(rows) < len(tiers):
                    self.omitted.append(message("Tiers that follow one with no end."))
                break
            rows.append({"up_to": tier.max * end_factor, "price": price})
        else:
            del rows[-1]["up_to"]
            self.omitted.append(
                message("The end of the last tier at {end:g}; its price continues above that.", end=tiers[-1].max)
            )
        return {"tiers": rows} if len({row["price"] for row in rows}) > 1 else {"price": rows[0]["price"]}

    def _energy(self) -> dict[str, Any]:
        record = self.record
        charges = {}
        weekdays = record.energyweekdayschedule or []
        weekends = record.energyweekendschedule or []
        months = [{*weekday, *weekend} for weekday, weekend in zip(weekdays, weekends, strict=True)]
        for index, tiers in enumerate(record.energyratestructure):
            if (period := self._scheduled(f"energy-{index}", index, weekdays, weekends)) is None:
                continue
            sharers = sorted({other for used in months if index in used for other in used} - {index})
            charge = charges[f"energy-{index}"] = {"type": "energy"} | period | {"unit": f"{self.currency}/kWh"}
            scale = self._scale(tiers)
            if "tiers" in scale:
                rows_per, kw_in_unit = self._rows_per(tiers[: len(scale["tiers"]) - 1])
                charge |= {"per": "month"} | rows_per
                charge |= {"shared_with": [f"energy-{n}" for n in sharers]} if sharers else {}
                scale = self._scale(tiers, end_factor=1 / kw_in_unit)
            charge |= scale
            if any(tier.sell for tier in tiers):
                charges[f"export-{index}"] = (
                    {"type": "export"} | period | {"unit": f"{self.currency}/kWh", "price": -tiers[0].sell}
                )
                if len({tier.sell for tier in tiers}) > 1:
                    self.omitted.append(message("Sell rates of higher tiers; the first tier's is used."))
        return charges

    def _rows_per(self, ended: list[Tier]) -> tuple[dict[str, Any], float]:
        """The keys that say what the tiers' ends are per, and the kW in their unit of power."""
        units = {tier.unit.lower().strip() for tier in ended}
        match = re.fullmatch(r"kwh(?:/(kw|kva|hp))?( daily)?", min(units))
        if len(units) > 1 or not match:
            raise self._refusal(f"tiers in {' and '.join(sorted(units))}")
        power, daily = match.groups()
        if not power:
            return {"rows_per": "day"} if daily else {}, 1.0
        keys = {"rows_per": "kW/day" if daily else "kW"} | self._peak({}) | self._wider_ratchet()
        return keys, self._kw_in(power)

    def _kw_in(self, power_unit: str) -> float:
        if power_unit in _UNMETERED:
            self.omitted.append(_UNMETERED[power_unit])
        return _KW_IN[power_unit]

    def _peak(self, period: dict[str, Any]) -> dict[str, Any]:
        peak = ({"interval": f"{self.minutes}min"} if self.minutes != 60 else {}) | period
        return {"peak": peak} if peak else {}

    def _demand(
        self, tiers: list[Tier], period: dict[str, Any], unit_key: str, ratchet: dict[str, Any]
    ) -> dict[str, Any]:
        unit = self._demand_unit(tiers, unit_key)
        if (power := unit.removesuffix(" daily")) not in _KW_IN:
            raise self._refusal(f"demand in {unit}")
        kw_in_unit = self._kw_in(power)
        return (
            {"type": "demand"}
            | self._peak(period)
            | ratchet
            | {"unit": f"{self.currency}/kW/{'month' if unit == power else 'day'}"}
            | self._scale(tiers, end_factor=kw_in_unit, price_factor=1 / kw_in_unit)
        )

    def _demand_unit(self, tiers: list[Tier], unit_key: str) -> str:
        """Three places may give it. Forms default to kW, so any other unit is taken to be meant."""
        given = [getattr(self.record, unit_key), self.record.demandunits]
        given += [tier.unit for tier in tiers if tier.unit.lower() != "kwh"]
        units = list(dict.fromkeys(unit.lower().strip() for unit in given))
        unit = next((unit for unit in units if unit != "kw"), "kw")
        overrules = unit != units[0] and unit_key in self.record.model_fields_set
        if overrules or len(set(units) - {"kw"}) > 1:
            text = "One unit of demand: the record gives {units}; {unit} is used."
            self.omitted.append(one_line(message(text, units=all_of(units), unit=unit)))
        return unit

    def _timed_demand(self) -> dict[str, Any]:
        record = self.record
        charges = {}
        for index, tiers in enumerate(record.demandratestructure):
            if any(tier.price for tier in tiers):
                period = self._scheduled(
                    f"demand-{index}", index, record.demandweekdayschedule or [], record.demandweekendschedule or []
                )
                if period is not None:
                    charges[f"demand-{index}"] = self._demand(tiers, period, "demandrateunit", self._wider_ratchet())
        return charges

    def _flat_demand(self) -> dict[str, Any]:
        record = self.record
        shares_pct = self._ratchet_shares_pct()
        months_of: dict[tuple[int, float], list[int]] = defaultdict(list)
        for month, index in enumerate((record.flatdemandmonths or []) if record.flatdemandstructure else ()):
            first_alike = record.flatdemandstructure.index(record.flatdemandstructure[index])
            if any(tier.price for tier in record.flatdemandstructure[index]):
                months_of[first_alike, shares_pct[month]].append(month + 1)
        if any(shares_pct):
            if not months_of and not self.has_wider_ratchet:
                self.omitted.append(
                    message("The demand ratchet, since there is no flat demand charge for it to act on.")
                )
            elif not record.lookbackpercent:
                self.assumptions.append(
                    "The ratchet is read as a floor on demand in the months marked, "
                    f"from the {record.lookbackrange or _RATCHET_MONTHS} months before."
                )
        charges = {}
        for number, ((index, share_pct), months) in enumerate(months_of.items(), 1):
            name = "flat-demand" if len(months_of) == 1 else f"flat-demand-{number}"
            ratchet = {"ratchet": self._ratchet(share_pct)} if share_pct else {}
            charges[name] = self._demand(
                record.flatdemandstructure[index], self._in_months(name, months), "flatdemandunit", ratchet
            )
        return charges

    def _ratchet_shares_pct(self) -> list[float]:
        """The database has both 0.35 and 35 for 35 %."""
        shares = (
            [self.record.lookbackpercent] * 12
            if self.record.lookbackpercent
            else self.record.demandratchetpercentage or [0.0] * 12
        )
        return [share * 100 if share <= 1 else share for share in shares]

    def _ratchet(self, share_pct: float) -> dict[str, Any]:
        months = [month for month, counts in enumerate(self.record.lookbackmonths or (), 1) if counts]
        peak = {"interval": f"{self.minutes}min"} | (self._in_months("look-back", months) if months else {})
        return {"share_pct": share_pct, "months": self.record.lookbackrange or _RATCHET_MONTHS, "peak": peak}

    def _wider_ratchet(self) -> dict[str, Any]:
        """The `ratchet` key of a time-of-use demand charge or of tiers per kW, if any."""
        shares_pct = {month: share for month, share in enumerate(self._ratchet_shares_pct(), 1) if share}
        if not shares_pct:
            return {}
        doubt = "Which charges look back: URDB doesn't say, and the ratchet is applied to "
        if self.lookback == "flat":
            self.omitted.append(
                message(doubt + "flat demand only. --lookback all adds time-of-use demand and tiers per kW.")
            )
            return {}
        if len(set(shares_pct.values())) > 1:
            raise self._refusal("a ratchet whose share varies by month on time-of-use demand or tiers per kW")
        reach = "time-of-use demand and tiers per kW too, from the earlier months' peak at any hour. "
        self.omitted.append(message(doubt + reach + "--lookback flat keeps it to flat demand."))
        self.has_wider_ratchet = True
        months = self._in_months("ratchet-months", list(shares_pct))
        applies_in = {"applies_in": months["period"]} if months else {}
        return {"ratchet": self._ratchet(max(shares_pct.values())) | applies_in}
