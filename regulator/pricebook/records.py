"""A price list as the rows of the workbook's sheets. It is the reverse of reading.py, charges.py and values.py."""

import json
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from datetime import date
from itertools import pairwise
from typing import Any

import yaml

from regulator.pricebook.charges import ROW_ENDS, other_half, shared_paths
from regulator.pricebook.keys import keys_of
from regulator.pricebook.layout import Column, columns_of, in_language, words
from regulator.pricebook.rows import label_of
from regulator.pricebook.values import EMPTY, day_in, read_value
from tariffs.pricelist.cells import CellTree
from tariffs.pricelist.schema import PriceList
from tariffs.support.files import decode, tidy
from tariffs.values.spellings import parse_date, parse_date_span, parse_number, split_fuses
from tariffs.yamlio.fields import as_list

Record = dict[str, str | float | date]
"""By the column's name, or by its key if the layout has no column for that."""


def records_of(price_list: PriceList, lang: str) -> dict[str, list[Record]]:
    """From the list as it was typed, so that every key goes along, and nothing that was left to its default."""
    root = dict(price_list.origin.tree.root)
    products, periods = root.pop("products"), root.pop("periods", {})
    root.pop("format", None)
    head = _record("lists", {"prices_include": []} | root, lang) | {"note": _comments(price_list)}
    which = {key: head[key] for key in ("operator", "valid_from")}
    found: dict[str, list[Record]] = {"lists": [head], "products": [], "prices": [], "periods": []}
    for key, product in products.items():
        own = which | {"product": _name(key)}
        found["products"].append(own | _record("products", _without(product, "charges"), lang))
        # In quotes, they stay the separate charges that they are.
        with_fuse = [
            name for name, one in product["charges"].items() if one["type"] == "fixed" and split_fuses(name)[1]
        ]
        for name, charge in product["charges"].items():
            fuses = {other: list(one.get("by_fuse", ())) for other, one in product["charges"].items()}
            # In YAML's braces, `unit: €/kW, kk` has left a key with no value, which the loader took into the unit.
            charge = {inner: value for inner, value in charge.items() if value is not None}
            charge |= {"unit": str(price_list.products[key].charges[name].unit)} if "unit" in charge else {}
            rows = _charge_records(charge, lang, has_fuse_rows=not other_half(name, fuses))
            found["prices"] += [
                own | {"charge": json.dumps(name, ensure_ascii=False) if name in with_fuse else _name(name)} | row
                for row in rows
            ]
    for name, rules in periods.items():
        found["periods"] += [which | {"period": _name(name)} | _record("periods", one, lang) for one in as_list(rules)]
    return found


def _without(node: dict[str, Any], *keys: str) -> dict[str, Any]:
    return {key: value for key, value in node.items() if key not in keys}


def _comments(price_list: PriceList) -> str:
    """Comments are what lies between YAML's tokens."""
    if isinstance(price_list.origin.tree, CellTree):
        return price_list.origin.tree.note
    text = decode(price_list.origin.content, price_list.origin.file).replace("\u00a0", " ")
    gaps = (text[one.end_mark.index : later.start_mark.index] for one, later in pairwise(yaml.scan(text)))
    return " ".join(comment.strip() for gap in gaps for comment in re.findall("#(.*)", gap))


def _charge_records(charge: dict[str, Any], lang: str, has_fuse_rows: bool) -> Iterator[Record]:
    """The first row has the charge's rule, and each has a price."""
    columns = {column.name: column for column in columns_of("prices")}
    scale = next((key for key in words("scales") if _are_plain_levels(charge.get(key))), "")
    by_fuse = charge.get("by_fuse", {}) if has_fuse_rows else {}
    rule = _record("prices", _without(charge, "price", "by_fuse" if by_fuse else "", scale), lang)
    if shared_paths(charge["type"], charge.get("unit", ""))["period"] != ("period",) and "peak.period" in rule:
        rule["period"] = rule.pop("peak.period")
    repeated = {name: rule[name] for name in ("type", "period", "unit") if name in rule}
    levels = charge.get(scale) or [{"fuse": fuse, "price": price} for fuse, price in by_fuse.items()]
    for index, level in enumerate(levels or [{key: charge[key] for key in charge.keys() & {"price"}}]):
        own = level | ({"scale": scale} if scale else {})
        yield (repeated if index else rule) | {name: _cell(columns[name], value, lang) for name, value in own.items()}


def _are_plain_levels(levels: Any) -> bool:
    return isinstance(levels, list) and all(level.keys() <= {"price", *ROW_ENDS} for level in levels)


def _record(sheet: str, node: dict[str, Any], lang: str, prefix: str = "") -> Record:
    columns = {column.key: column for column in columns_of(sheet)}
    record: Record = {}
    for name, value in node.items():
        key = prefix + name
        if isinstance(value, dict) and value and all(f"{key}.{inner}" in keys_of(sheet) for inner in value):
            record |= _record(sheet, value, lang, f"{key}.")
        else:
            column = columns.get(key) or Column(key, key)
            allowed = keys_of(sheet)[key].choices if column.choices and column.kind == "plain" else ()
            record[column.name] = json.dumps(value) if allowed and value not in allowed else _cell(column, value, lang)
    return record


def _name(text: str) -> str:
    return str(_cell(Column("", kind="name"), text, "en"))


def _cell(column: Column, value: Any, lang: str) -> str | float | date:
    """As a person would type it, or else in YAML's own form, which any cell takes."""
    with suppress(ValueError, TypeError):
        if column.kind in _EQUIVALENTS:
            return _EQUIVALENTS[column.kind](value, lang)
        if isinstance(value, str) and column.kind in ("number", "plain") and not column.choices:
            with suppress(ValueError):
                number = parse_number(value)
                # Excel keeps 15 digits, so a longer number stays text.
                digits = f"{number:.15g}"
                if digits == value or (column.kind == "number" and float(digits) == number):
                    return number
        text = "; ".join(label_of(column, part, lang) for part in as_list(value))
        is_kept = text == tidy(text) and text not in EMPTY and not isinstance(value, dict)
        if is_kept and as_list(read_value(column, text)) == as_list(value):
            return text
    return json.dumps(value) if isinstance(value, str) else _flow(value)


def _flow(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_flow(key)}: {_flow(inner)}" for key, inner in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_flow, value)) + "]"
    is_plain = re.fullmatch(r"-?\w[\w./-]*( [\w./-]+)*", value) and value.lower() != "null"
    return value if is_plain else json.dumps(value, ensure_ascii=False)


def _taxes(value: Any, lang: str) -> str:
    return in_language(words("included")[" ".join(sorted(set(as_list(value)), reverse=True)) or "none"], lang)


def _weekdays(value: Any, lang: str) -> str:
    names = {key: in_language(entry, lang) for key, entry in words("weekdays").items()}
    return re.sub(r"\w+", lambda word: names.get(word[0], word[0]), "; ".join(as_list(value)))


def _date_spans(value: Any, _lang: str) -> str:
    spans = map(parse_date_span, as_list(value))
    return "; ".join("-".join(f"{day % 100}.{day // 100}." for day in span) for span in spans)


def _weights(value: Any, _lang: str) -> str:
    if not value or any(re.search(r"[;%:=\n]|^[\[{\"']", name) for name in value):
        raise ValueError
    return "; ".join(f"{name} {100 * parse_number(weight):.15g} %" for name, weight in value.items())


_EQUIVALENTS: dict[str, Callable[[Any, str], str | date]] = {
    "date": lambda value, _lang: day_in(parse_date(value).isoformat()),
    "taxes": _taxes,
    "weekdays": _weekdays,
    "months": lambda value, _lang: "; ".join(as_list(value)),
    "date_spans": _date_spans,
    "weights": _weights,
}
