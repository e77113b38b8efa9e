"""A price list's rules and periods in words."""

from collections.abc import Iterator

from regulator.reports.common.language import Language
from tariffs.calendars.rules import PeriodRule
from tariffs.charges.base import Charge
from tariffs.pricelist.schema import PriceList


def charge_text(charge: Charge, t: Language) -> str:
    """Whatever besides the price decides the amount."""
    parts = list(charge.rule_in_words(t))
    if charge.valid_from:
        parts.append(t("rule.valid_from", date=charge.valid_from))
    if charge.valid_until:
        parts.append(t("rule.valid_until", date=charge.valid_until))
    if charge.vat_free:
        parts.append(t("rule.vat_free"))
    if charge.cap_exempt:
        parts.append(t("rule.cap_exempt"))
    return "; ".join(parts)


def product_terms(price_list: PriceList, key: str, t: Language) -> str:
    """What holds for all of a product's charges."""
    product = price_list.products[key]
    parts = [t(f"rule.voltage_{product.voltage}")] if product.voltage else []
    if product.parameters:
        parts.append(t("rule.parameters", names=", ".join(product.parameters)))
    if price_list.netting:
        parts.append(t("rule.netting", minutes=price_list.netting))
    return "; ".join(parts)


def period_text(rules: tuple[PeriodRule, ...], t: Language) -> str:
    return "; ".join(", ".join(_period_parts(rule, t)) or t("rule.always") for rule in rules)


def month_day_text(month_day: int, t: Language) -> str:
    month, day = divmod(month_day, 100)
    return t("rule.month_day", day=day, month=month, name=t.calendar_names("months")[month - 1])


def _period_parts(rule: PeriodRule, t: Language) -> Iterator[str]:
    if rule.months:
        yield _runs([month - 1 for month in rule.months], t.calendar_names("months"))
    yield from (f"{month_day_text(first, t)}–{month_day_text(last, t)}" for first, last in rule.dates)
    yield from map(t.date, rule.named_days)
    if rule.days:
        yield _runs(list(rule.days), t.calendar_names("days"))
    yield from (
        "–".join(t("rule.time", hour=minute // 60, minute=minute % 60) for minute in span) for span in rule.hours
    )
    if rule.holidays != "include":
        yield t(f"rule.holidays_{rule.holidays}")
    if rule.outside:
        yield t("rule.outside", periods=", ".join(rule.outside))


def _runs(chosen: list[int], names: list[str]) -> str:
    """Such as 'Nov–Mar', wrapping round the end."""
    firsts = [number for number in sorted(chosen) if (number - 1) % len(names) not in chosen] or [0]
    parts = []
    for first in firsts:
        length = next((step for step in range(1, len(names)) if (first + step) % len(names) not in chosen), len(names))
        parts.append(names[first] + (f"–{names[(first + length - 1) % len(names)]}" if length > 1 else ""))
    return ", ".join(parts)
