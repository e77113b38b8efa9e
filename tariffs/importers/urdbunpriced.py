"""What a URDB record says that no charge carries: warnings if it may change a bill, and otherwise comments."""

from collections.abc import Iterator
from typing import Any

from tariffs.importers.urdbrecord import Record, day_of
from tariffs.support.messages import message
from tariffs.yamlio.writing import one_line

_PROSE = ("description", "basicinformationcomments", "energycomments", "demandcomments")
# They say who may have the tariff or where it came from, and price nothing.
_DESCRIPTIVE = (
    "approved",
    "demandtoulabels",
    "eiaid",
    "energytoulabels",
    "is_default",
    "label",
    "latest_update",
    "peakkwcapacityhistory",
    "peakkwcapacitymax",
    "peakkwcapacitymin",
    "peakkwhusagehistory",
    "peakkwhusagemax",
    "peakkwhusagemin",
    "phasewiring",
    "revisions",
    "sector",
    "servicetype",
    "sourceparent",
    "supercedes",
    "supersedes",
    "uri",
    "voltagecategory",
    "voltagemaximum",
    "voltageminimum",
)
# The schedule has one spelling in the documentation, and another in older records.
_COINCIDENT_DETAILS = ("coincidentrateunit", "coincidentrateschedule", "coincidentschedule")
_DOLLAR_COUNTRIES = ("usa", "us", "united states", "united states of america")


def remarks(record: Record) -> dict[str, Any]:
    """The keys that change no bill, and the notes in words."""
    harmless = (*_PROSE, *_DESCRIPTIVE, *_COINCIDENT_DETAILS)
    found = {key: value for key, value in _unread(record).items() if key in harmless or not value}
    return found | ({"country": record.country} if record.country else {})


def omissions(record: Record, has_currency: bool) -> Iterator[str]:
    """`has_currency` is whether the user has named the currency."""
    harmless = remarks(record)
    for key, value in _unread(record).items():
        if key not in harmless:
            yield _omitted_key(key, value)
    if record.country and record.country.strip().lower() not in _DOLLAR_COUNTRIES and not has_currency:
        yield (
            message(
                "The currency: the record's country is {country}, and URDB names no currency, so its prices are "
                "written as USD. Give the right one with --currency.",
                country=one_line(record.country, 60),
            )
        )
    if record.dgrules == "Net Metering" or record.usenetmetering:
        yield message("Net metering: energy fed in is not set off against energy drawn.")
    if record.dgrules not in (None, "Net Metering", "Net Billing Instantaneous"):
        text = "The rule for own generation, {rule}; import and export are billed as metered."
        yield one_line(message(text, rule=record.dgrules))
    yield from _overridden_keys(record)
    yield from _unscheduled_periods(record)
    yield from dict.fromkeys(_tier_keys(record))


def _unread(record: Record) -> dict[str, Any]:
    """One warning stands for all the keys of a coincident charge."""
    extra = record.model_extra or {}
    covered = _COINCIDENT_DETAILS if extra.get("coincidentratestructure") else ()
    return {key: value for key, value in extra.items() if key not in covered}


def _omitted_key(key: str, value: Any) -> str:
    if key == "coincidentratestructure":
        return message("The coincident demand charge, which depends on when the utility's own system peaks.")
    if key == "enddate":
        try:
            return message(
                "The tariff's end date (enddate), {day}; a price list has no end, so its prices run on.",
                day=day_of(value),
            )
        except ValueError:
            pass
    return f"{one_line(key, 80)}: {one_line(value, 320)}"


def _overridden_keys(record: Record) -> Iterator[str]:
    """Old and new keys for one thing, and keys that mean nothing alone."""
    fixed = (record.fixedchargefirstmeter, record.fixedchargeunits.lower())
    if record.fixedmonthlycharge and fixed[0] is not None and fixed != (record.fixedmonthlycharge, "$/month"):
        yield message(
            "fixedmonthlycharge: {price:g}; fixedchargefirstmeter is used instead.", price=record.fixedmonthlycharge
        )
    for key, unit in (("minmonthlycharge", "$/month"), ("annualmincharge", "$/year")):
        price = getattr(record, key)
        if price and record.mincharge and record.minchargeunits.lower() == unit and record.mincharge != price:
            yield message("{key}: {price:g}; mincharge is used instead.", key=key, price=price)
    if record.lookbackpercent and any(record.demandratchetpercentage or ()):
        yield message("demandratchetpercentage; lookbackpercent is used instead.")
    if not record.lookbackpercent and not any(record.demandratchetpercentage or ()):
        given = {"lookbackrange": record.lookbackrange, "lookbackmonths": any(record.lookbackmonths or ())}
        yield from (
            message("{key}, since the record has no lookbackpercent.", key=key) for key, value in given.items() if value
        )


def _unscheduled_periods(record: Record) -> Iterator[str]:
    for rates, schedules in (
        ("energyratestructure", (record.energyweekdayschedule, record.energyweekendschedule)),
        ("demandratestructure", (record.demandweekdayschedule, record.demandweekendschedule)),
        ("flatdemandstructure", ([record.flatdemandmonths or []],)),
    ):
        used = {period for schedule in schedules for row in schedule or () for period in row}
        periods = getattr(record, rates)
        # Some records repeat a price for each month, and schedule only one of the copies.
        scheduled = [periods[index] for index in used] if periods else []
        unused = [str(n) for n, tiers in enumerate(periods) if tiers not in scheduled and any(t.price for t in tiers)]
        if unused:
            text = "The periods of {rates} that no schedule uses: {periods}."
            yield one_line(message(text, rates=rates, periods=", ".join(unused)), 400)


def _tier_keys(record: Record) -> Iterator[str]:
    for rates in ("energyratestructure", "demandratestructure", "flatdemandstructure"):
        for tier in (tier for tiers in getattr(record, rates) for tier in tiers):
            unread = (tier.model_extra or {}) | ({} if rates == "energyratestructure" else {"sell": tier.sell})
            yield from (
                one_line(message("In a tier of {rates}, {key}: {value}", rates=rates, key=key, value=value), 400)
                for key, value in unread.items()
                if value
            )
