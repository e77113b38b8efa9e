"""Norwegian tariff histories from the Fri nettleie collection: a price list for each date on which anything changes."""

import math
from collections.abc import Iterable
from dataclasses import replace
from datetime import date
from itertools import combinations, pairwise
from pathlib import Path
from typing import Any

from tariffs.importers.datedtaxes import DatedTaxes
from tariffs.importers.frinettleiehistory import DAY_RULES, MONTHS, Energy, Entry, Fixed, Head, Tariff, read_history
from tariffs.importers.imported import Imported, slug, time_rule
from tariffs.support.messages import message
from tariffs.support.problems import InputError, Problem
from tariffs.yamlio.writing import one_line

# The Finnish type consumers nearest to each customer group; small businesses are those under 100 MWh.
_TYPE_CONSUMERS = {"husholdning": [2, 3, 4, 5, 6, 7], "fritid": [1], "liten_næring": [8, 9, 10]}
# The files lack these weights of January to December, which are from fjellnett.no.
_WEEK_WEIGHTS_PCT = (100, 100, 85, 50, 30, 25, 25, 25, 30, 45, 70, 95)
_WEIGHTED_WEEKS = "FEM_VEKTET_ÅR"
_PEAKS: dict[str, dict[str, Any]] = {
    "TRE_DØGNMAX_MND": {"highest": 3, "one_per": "day"},
    "MND_MAX": {"highest": 1},
    _WEIGHTED_WEEKS: {"weights_by": "monday", "over": "12 months", "one_per": "week", "highest": 5},
}
_BY_FUSE = "OV_TREFASE"
_THRESHOLD_VOLTS = 230
_ANY_AMPERES = 9999


def import_fri_nettleie(
    path: Path, imported: Imported, taxes: dict[str, Any] | DatedTaxes | None = None, fuse_volts: int = 400
) -> None:
    """Adds every tariff that it can, and then raises an InputError that names the broken ones.

    `fuse_volts` is the voltage between the phases of the fuses that will be billed.
    """
    head, entries = read_history(path)
    entries = [_tried(head, entry, path, fuse_volts) for entry in entries]
    for tariff in filter(None, (entry.tariff for entry in entries)):
        if reason := _obstacle(tariff):
            imported.skipped.append(
                f"{path.name}: {head.netteier} from {tariff.gyldig_fra} ({', '.join(tariff.kundegrupper)}): {reason}"
            )
    problems = [
        replace(problem, cause=f"Not imported: the tariff {_place(entry)}: {problem.cause}")
        for entry in entries
        for problem in entry.problems
    ]
    comments = [
        f"Imported from Fri nettleie (CC BY 4.0), {path.name}. Prices exclude taxes.",
        "The type consumers are the Finnish ones nearest to each customer group.",
        *(f"Only for {key}: {value}" for key, value in (("mga", head.mga), ("postnummer", head.postnummer)) if value),
    ]
    days = {day for entry in entries for day in (entry.start, entry.end) if day}
    days |= taxes.changes if isinstance(taxes, DatedTaxes) else set()
    for day, following in pairwise([*sorted(days), date.max]):
        if not (usable := _usable(entries, day)):
            continue
        omitted = [text for entry in entries if entry.holds_on(day) and (text := _omission(entry))]
        if following != date.max and not _usable(entries, following):
            text = "The end of these prices: no tariff is imported from {day}, so this list runs on."
            omitted.append(message(text, day=following))
        if isinstance(taxes, DatedTaxes):
            omitted += taxes.missing_on(day)
        rates = taxes.on(day) if isinstance(taxes, DatedTaxes) else taxes
        try:
            imported.add(
                f"{path.stem}-{day}", _price_list(head, day, usable, omitted, rates, fuse_volts), comments, path
            )
        except InputError as error:
            problems += [
                replace(one, cause=f"Not imported: the prices from {day}: {one.cause}") for one in error.problems
            ]
    if problems:
        raise InputError(problems)


def _tried(head: Head, entry: Entry, path: Path, fuse_volts: int) -> Entry:
    """A tariff that gives no valid list on its own is broken, and must not spoil the list that it shares."""
    if (tariff := entry.tariff) and not _obstacle(tariff):
        try:
            Imported().add("trial", _price_list(head, tariff.gyldig_fra, [tariff], [], None, fuse_volts), (), path)
        except InputError as error:
            problems = tuple(Problem(one.cause, one.remedy, str(path), entry.line) for one in error.problems)
            return replace(entry, tariff=None, problems=problems)
    return entry


def _usable(entries: list[Entry], day: date) -> list[Tariff]:
    return [entry.tariff for entry in entries if entry.tariff and entry.holds_on(day) and not _obstacle(entry.tariff)]


def _place(entry: Entry) -> str:
    return f"from {entry.start}" if entry.start else f"on line {entry.line}"


def _omission(entry: Entry) -> str | None:
    if entry.tariff is None and entry.start:
        return message("The tariff from {day} in the source, which is broken.", day=entry.start)
    if entry.tariff is None:
        return message("The tariff on line {line} in the source, which is broken.", line=entry.line)
    reason = _obstacle(entry.tariff)
    groups = ", ".join(entry.tariff.kundegrupper)
    return reason and one_line(message("The tariff for {groups}: {reason}", groups=groups, reason=reason), 500)


def _obstacle(tariff: Tariff) -> str | None:
    fixed = tariff.fastledd
    if fixed.metode not in (*_PEAKS, _BY_FUSE):
        return message("the file doesn't define the method {method}.", method=fixed.metode)
    if fixed.terskel_inkludert is None and len(fixed.terskler) > 1:
        return message("the file doesn't say which band a value on an edge belongs to.")
    if min(row.terskel for row in fixed.terskler) > 0:
        return message("the file has no price below its lowest threshold.")
    return None


def _price_list(
    head: Head, day: date, tariffs: list[Tariff], omitted: list[str], taxes: dict[str, Any] | None, fuse_volts: int
) -> dict[str, Any]:
    periods: dict[str, Any] = {}
    products: dict[str, Any] = {}
    served: set[str] = set()
    for tariff in tariffs:
        groups = sorted(tariff.kundegrupper, key=lambda group: [*_TYPE_CONSUMERS, group].index(group))
        key = _unused(groups[0], products)
        types = sorted(number for group in groups if group not in served for number in _TYPE_CONSUMERS.get(group, ()))
        served.update(groups)
        charges = _energy_charges(tariff.energiledd, periods, omitted)
        charges["fastledd"] = _fixed_charge(tariff.fastledd, periods, fuse_volts, omitted)
        name = ", ".join(groups) + (f" ({tariff.navn})" if tariff.navn else "")
        products[key] = {"name": name} | ({"type_consumers": types} if types else {}) | {"charges": charges}
    return {
        "operator": head.netteier,
        "valid_from": day,
        "currency": "NOK",
        "timezone": "Europe/Oslo",
        "holidays": "NO",
        "taxes": taxes or "none",
        "source": one_line(" ".join(head.kilder), 1000) if head.kilder else None,
        "omitted": list(dict.fromkeys(omitted)),
        "periods": {
            name: periods[name]
            for name in dict.fromkeys(
                name for p in products.values() for c in p["charges"].values() for name in _periods_of(c)
            )
        },
        "products": products,
    }


def _periods_of(charge: dict[str, Any]) -> list[str]:
    return [*filter(None, [charge.get("period")]), *charge.get("peak", {}).get("weights", ())]


def _week_weights(periods: dict[str, Any]) -> dict[str, Any]:
    weights = {}
    for pct in sorted(set(_WEEK_WEIGHTS_PCT) - {100}):
        months = [month for month, own in enumerate(_WEEK_WEIGHTS_PCT, 1) if own == pct]
        weights[_period(f"vekt-{pct}", {"months": months}, periods)] = pct / 100
    return {"weights": weights}


def _unused(name: str, taken: Iterable[str]) -> str:
    return next(key for number in range(1, 1000) if (key := name if number == 1 else f"{name}-{number}") not in taken)


def _period(name: str, rules: Any, periods: dict[str, Any]) -> str:
    """Products share a period where they define it alike."""
    name = name if periods.get(name) == rules else _unused(name, periods)
    periods[name] = rules
    return name


def _energy_charges(energy: Energy, periods: dict[str, Any], omitted: list[str]) -> dict[str, Any]:
    """An exception replaces the base price, and where two may overlap, the later one wins."""
    charges: dict[str, Any] = {}
    overlapping = [
        (a, b) for a, b in combinations(energy.unntak, 2) if a.timer & b.timer and set(a.months) & set(b.months)
    ]
    omitted += [
        message(
            "The order of '{first}' and '{second}' where both hold; the latter is used.", first=a.navn, second=b.navn
        )
        for a, b in overlapping
        if set(a.dager) & {*b.dager, "alle"} or "alle" in b.dager
    ]
    names: dict[int, str] = {}
    for exception in reversed(energy.unntak):
        later = [names[id(b)] for a, b in overlapping if a is exception]
        months = [MONTHS.index(month) + 1 for month in exception.months]
        rules = [
            time_rule(months, days, exception.timer) | ({"not": later} if later else {})
            for name in exception.dager
            for days in DAY_RULES[name]
        ]
        names[id(exception)] = _period(slug(exception.navn), rules[0] if len(rules) == 1 else rules, periods)
    base: dict[str, Any] = (
        {"period": _period("øvrig-tid", {"not": list(names.values())[::-1]}, periods)} if names else {}
    )
    charges["grunnpris"] = {"type": "energy"} | base | {"unit": "øre/kWh", "price": energy.grunnpris}
    for exception in energy.unntak:
        period = names[id(exception)]
        charges[_unused(period, [*charges, "fastledd"])] = {
            "type": "energy",
            "period": period,
            "unit": "øre/kWh",
            "price": exception.pris,
        }
    return charges


def _fixed_charge(fixed: Fixed, periods: dict[str, Any], fuse_volts: int, omitted: list[str]) -> dict[str, Any]:
    """Each threshold is a band's lower edge, and its price is per year."""
    rows = sorted(fixed.terskler, key=lambda row: row.terskel)
    if len(rows) == 1:
        return {"type": "fixed", "unit": "NOK/year", "price": rows[0].pris}
    if fixed.metode == _BY_FUSE:
        if fuse_volts != _THRESHOLD_VOLTS:
            omitted.append(
                message(
                    "Three-phase connections at {volts} V: the source's amperes are at that voltage, and are "
                    "converted to fuses at {fuse_volts} V. Import with --fuse-volts {volts} for those.",
                    volts=_THRESHOLD_VOLTS,
                    fuse_volts=fuse_volts,
                )
            )
        # A single phase has 230 V in either network, so its amperes stay as they are.
        single = {} if fuse_volts == _THRESHOLD_VOLTS else _by_fuse(fixed, 1, _THRESHOLD_VOLTS)
        return {"type": "fixed", "unit": "NOK/year", "by_fuse": single | _by_fuse(fixed, 3, fuse_volts)}
    edge = "below" if fixed.terskel_inkludert else "up_to"
    bands = [{edge: upper.terskel, "price": row.pris} for row, upper in pairwise(rows)]
    return {
        "type": "demand",
        "peak": (_week_weights(periods) if fixed.metode == _WEIGHTED_WEEKS else {}) | _PEAKS[fixed.metode],
        "unit": "NOK/year",
        "bands": [*bands, {"price": rows[-1].pris}],
    }


def _by_fuse(fixed: Fixed, phases: int, volts: int) -> dict[str, float]:
    """Each band's price under the largest fuse that is still in it."""
    rows = sorted(fixed.terskler, key=lambda row: row.terskel)
    edges = [row.terskel * _THRESHOLD_VOLTS / volts for row in rows[1:]]
    largest = [math.ceil(edge) - 1 if fixed.terskel_inkludert else math.floor(edge) for edge in edges]
    prices: dict[str, float] = {}
    for amperes, row in zip([*largest, _ANY_AMPERES], rows, strict=True):
        if amperes >= 1:
            prices.setdefault(f"{phases}x{min(amperes, _ANY_AMPERES)}", row.pris)
    return prices
