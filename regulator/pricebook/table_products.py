"""The products of a table's rows, and the type consumers that pay them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from regulator.pricebook.drafts import Draft
from regulator.pricebook.layout import in_language, words
from regulator.pricebook.power_rules import power_rule
from regulator.pricebook.table_rows import TableRow
from tariffs.importers.imported import slug
from tariffs.support.problems import Notice, notice
from tariffs.values.fuses import Fuse

# For each kind of product, the column that prices each period.
PRICE_COLUMNS: dict[str, dict[str | None, str]] = {
    "flat": {None: "high_c_kwh"},
    "day_night": {"day": "high_c_kwh", "night": "low_c_kwh"},
    "seasonal": {"winter-day": "high_c_kwh", "other-time": "low_c_kwh"},
}
_APARTMENTS = ("2", "3")
# Each small Finnish type consumer's fuse, and the kinds of product that it usually has, likeliest first.
_FLAT_FIRST = ("flat", "day_night", "seasonal")
_TIMED_FIRST = ("day_night", "seasonal", "flat")
_USUAL = {
    key: (Fuse.parse(fuse), kinds)
    for keys, fuse, kinds in (
        ("2", "1x25", _FLAT_FIRST),
        ("1 3 4 5", "3x25", _FLAT_FIRST),
        ("6 7", "3x25", _TIMED_FIRST),
        ("8 9", "3x35", _TIMED_FIRST),
        ("10", "3x63", _FLAT_FIRST),
    )
    for key in keys.split()
}


@dataclass(frozen=True)
class Offer:
    key: str
    row: TableRow
    is_for_apartments: bool
    product: dict[str, Any]


def charge_name(key: str, lang: str) -> str:
    return in_language(words("table_charges")[key], lang)


def period_name(key: str, lang: str) -> str:
    return in_language(words("table_periods")[key], lang)


def keys_and_fees(row: TableRow) -> list[tuple[str, bool, dict[str, Any]]]:
    return [(slug(row["product"]) + "-apartment" * is_apartment, is_apartment, fee) for is_apartment, fee in _fees(row)]


def offers_of(row: TableRow, lang: str) -> list[Offer]:
    apartment = in_language(words("table_products")["apartment"], lang)
    return [
        Offer(
            key,
            row,
            is_apartment,
            {
                "name": row["product"] + (f", {apartment}" if is_apartment else ""),
                "type_consumers": [],
                "only_for": list(map(int, _APARTMENTS)) if is_apartment else [],
                "charges": _charges(row, fee, lang),
            },
        )
        for key, is_apartment, fee in keys_and_fees(row)
    ]


def _fees(row: TableRow) -> list[tuple[bool, dict[str, Any]]]:
    """An apartment's fee goes by the building, not the fuse, so it makes a product of its own."""
    fees: list[tuple[bool, dict[str, Any]]] = []
    if row.fuse_fees:
        fees.append(
            (
                False,
                {
                    "by_fuse": {
                        str(fuse): row.fuse_fees[fuse]
                        for fuse in sorted(row.fuse_fees, key=lambda f: (f.phases, f.amperes))
                    }
                },
            )
        )
    elif "fee_eur" in row.numbers:
        fees.append((False, {"price": row.numbers["fee_eur"]}))
    apartment = row.numbers.get("fee_apartment_eur")
    same_as_others = (
        apartment == row.fuse_fees.get(Fuse(3, 25), row.numbers.get("fee_eur")) and Fuse(1, 25) not in row.fuse_fees
    )
    return fees if apartment is None or same_as_others else [*fees, (True, {"price": apartment})]


def _charges(row: TableRow, fee: dict[str, Any], lang: str) -> dict[str, Any]:
    charges: dict[str, Any] = {"basic": {"type": "fixed", "unit": f"EUR/{row['fee_per']}"} | fee}
    for period, column in PRICE_COLUMNS[row["kind"]].items():
        charges[period or "energy"] = (
            {"type": "energy"}
            | ({"period": period_name(period, lang)} if period else {})
            | {"unit": "c/kWh", "price": row.numbers[column]}
        )
    if "power_eur_kw_month" in row.numbers:
        charges["power"] = (
            {"type": "demand"}
            | (power_rule(row["power_rule"], period_name("night", lang)) or {})
            | {"unit": "EUR/kW/month", "price": row.numbers["power_eur_kw_month"]}
        )
    return {charge_name(key, lang): charge for key, charge in charges.items()}


def assign_types(offers: Sequence[Offer], draft: Draft) -> None:
    named = dict.fromkeys(key for offer in offers for key in offer.row.types)
    for key in named or sorted(_USUAL, key=int):
        fuse, kinds = _USUAL.get(key, (None, _FLAT_FIRST))
        candidates = [offer for offer in offers if key in offer.row.types or not named]
        if fitting := [offer for offer in candidates if _fits(offer, key, fuse)]:
            best = min(fitting, key=lambda offer: (kinds.index(offer.row["kind"]), not offer.is_for_apartments))
            best.product["type_consumers"].append(int(key) if key.isdecimal() else key)
        elif named:
            row = candidates[0].row
            text = "{file}:{cell}: type {type} is left without a product, since no basic fee of this row fits it."
            place = {"file": Path(draft.file).name, "cell": str(row.cell("type_consumers"))}
            draft.notices.append(notice("type_without_fee", text, type=key, **place))
    draft.notices += [item for offer in offers for item in _larger_fees(offer)]


def _larger_fees(offer: Offer) -> Iterator[Notice]:
    """A fee that was forgotten looks just like one that the operator doesn't have."""
    row, types_by_fuse = offer.row, defaultdict(list)
    for key in map(str, () if offer.is_for_apartments else offer.product["type_consumers"]):
        # Few operators have a fee for one phase, so it is usual to pay that of three.
        if key in _USUAL and _USUAL[key][0] not in row.fuse_fees:
            types_by_fuse[Fuse(3, _USUAL[key][0].amperes)].append(key)
    for fuse, types in types_by_fuse.items():
        if (paid := fuse.smallest_fitting(row.fuse_fees)) not in (None, fuse):
            yield notice(
                "larger_fuse_fee",
                "{file}:{cell}: {operator} '{product}' has no basic fee for {fuse}, so the fee for {paid} is used for "
                "type consumer {types}. If the operator has one for {fuse}, fill it in.",
                file=Path(row.grid.file).name,
                cell=str(row.cell(f"fee_{fuse}_eur")),
                operator=row["operator"],
                product=row["product"],
                fuse=str(fuse),
                paid=str(paid),
                types=", ".join(types),
            )


def _fits(offer: Offer, key: str, fuse: Fuse | None) -> bool:
    if offer.is_for_apartments:
        return key in _APARTMENTS
    return not offer.row.fuse_fees or not fuse or bool(fuse.smallest_fitting(offer.row.fuse_fees))
