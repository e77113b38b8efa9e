"""What a cell's text means in a price list. Whatever Excel may have changed on its own is refused."""

import re
from collections.abc import Callable
from datetime import date
from typing import Any

from regulator.pricebook.layout import Column, meaning
from regulator.pricebook.taxwords import tax_words, without_tax_words
from tariffs.support.messages import joined, message
from tariffs.support.problems import InputError
from tariffs.values.spellings import parse_date, parse_number
from tariffs.values.units import Unit
from tariffs.yamlio import tree

_NUMBER = r"[-+−–]?(?:\d[\d\s.,]*\d|\d)(?:[eE][-+]?\d+)?"
_TIME_FROM_EXCEL = re.compile(r"\d{4}-\d\d-\d\d(T[\d:.]+)?|\d\d:\d\d:\d\d")
_MOST_IN_RANGE = 100
_EXCELS_DAY_ZERO = date(1899, 12, 30)
# Excel's day 25,569. No price is older, and a year or a price typed over a date is.
_EARLIEST_DAY = date(1970, 1, 1)
EMPTY = ("", "-", "–", "—")


def read_value(column: Column, text: str) -> Any:
    """As YAML would give it: text, or lists and mappings of text. A `ValueError` says what is wrong."""
    if re.fullmatch(r'"([^"\\]|\\.)*"', text) or (column.kind != "name" and text.startswith(("[", "{"))):
        return _literal(text)
    if column.kind == "number":
        require_number(text)
    if column.kind == "plain" and re.fullmatch(r"19\d\d-\d\d-\d\dT00:00:00", text):
        day_in(text)
    if column.units or column.key.endswith("_pct"):
        text = re.sub(rf"(?i)(?<=\d)\s*({'|'.join(column.units or '%')})$", "", text)
    if column.choices and column.kind != "taxes":
        text = meaning(column.choices, text) or text
    if column.kind in _ONE_OR_MORE:
        parts = _ONE_OR_MORE[column.kind](text)
        return parts[0] if len(parts) == 1 else parts
    return _READERS.get(column.kind, str)(text)


def _literal(text: str) -> Any:
    try:
        parsed = tree.parse(text, "")
        if parsed.problems:
            raise InputError(parsed.problems)
    except InputError as error:
        problem = error.problems[0]
        raise ValueError(joined([problem.cause, problem.remedy])) from None
    return parsed.root


def one_line(text: str) -> str:
    """A name may be broken over lines to fit its cell."""
    return re.sub(r"\s*[\n\r\t]\s*", " ", text)


def day_in(text: str) -> date:
    """Excel shows a date that it has from a database with its midnight."""
    if re.fullmatch(r"\d{5}([.,]0+)?", text):
        raise ValueError(message("{text} is Excel's number for a day. Format the cell as a date.", text=text))
    day = parse_date(re.sub(r"(?i)[T\s]+(klo\s*)?(0?0[:.]00([:.]00)?|12:00(:00)? AM)$", "", text))
    if day < _EARLIEST_DAY:
        template = "{day} is the number {number} shown as a date. Type the whole date, like 1.1.2025."
        # Excel counts a leap day in 1900.
        number = (day - _EXCELS_DAY_ZERO).days - (day < date(1900, 3, 1))
        raise ValueError(message(template, day=day, number=number))
    return day


def require_number(text: str) -> None:
    """Finnish Excel takes 4.07 for the 4th of July."""
    if _TIME_FROM_EXCEL.fullmatch(text):
        raise ValueError(
            message(
                "Excel has turned this number into the date or time {value}. "
                "Format the cell as General, and type it again with Excel's own decimal mark.",
                value=text.removesuffix("T00:00:00"),
            )
        )


def parts_of(text: str) -> list[str]:
    if _TIME_FROM_EXCEL.fullmatch(text):
        raise ValueError(
            message(
                "Excel has turned what was typed here into the date or time {value}. "
                "Format the cell as text, and type it again.",
                value=text.removesuffix("T00:00:00"),
            )
        )
    return [part.strip() for part in re.split(r"[;,\n]", text) if part.strip()]


def _numbered(text: str) -> list[str]:
    parts = parts_of(text)
    for part in parts:
        if re.fullmatch(r"\d+(\.\d*)+", part):
            raise ValueError(
                message(
                    "'{value}' is not a whole number; Excel takes a comma between numbers for a decimal mark. "
                    "Put semicolons between them, like 6; 7.",
                    value=part,
                )
            )
    return parts


def type_ids(text: str) -> list[str]:
    """From '6; 7', '6 ja 7' or '1-5'."""
    spaced = re.sub(r"(?<=\d)\s+((and|ja|och|&)\s+)?(?=\d)", ";", re.sub(r"(?<=\d)\s*[-–]\s*(?=\d)", "-", text))
    ids: list[str] = []
    for part in _numbered(spaced):
        if not (ends := re.fullmatch(r"(\d{1,9})-(\d{1,9})", part)):
            ids.append(part)
        elif 0 < int(ends[2]) - int(ends[1]) < _MOST_IN_RANGE:
            ids += map(str, range(int(ends[1]), int(ends[2]) + 1))
        else:
            raise ValueError(message("'{value}' is not a range of type consumers. Write it like 1-5.", value=part))
    return ids


def included_taxes(text: str) -> list[str]:
    parts = [meaning("included", part) for part in re.split(r"[\s,;+/]+(?:(?:and|ja|och)\s+)?", text)]
    whole = meaning("included", text) or (all(parts) and "none" not in parts and " ".join(map(str, parts)))
    said = None if whole or without_tax_words(text) else tax_words(text)
    # 'No electricity tax' leaves VAT open.
    if said and said.is_clear and "vat" in said.included:
        return [tax for tax in ("vat", "energy_tax") if said.included.get(tax)]
    if not whole:
        raise ValueError(
            message(
                "'{value}' doesn't say which taxes the prices include. Write none, vat, or vat and energy_tax.",
                value=text[:60],
            )
        )
    return [] if whole == "none" else whole.split()


def _weights(text: str) -> dict[str, str]:
    weights: dict[str, str] = {}
    for part in filter(None, map(str.strip, re.split(r"[;\n]|(?<=%),", text))):
        match = re.fullmatch(r"(.{1,200}?)[\s:=]+([\d.,]+)\s*(%?)", part)
        if not match or match[1] in weights:
            raise ValueError(message("Give each period once with its weight, like: night 80 %"))
        weights[match[1]] = f"{parse_number(match[2]) / (100 if match[3] else 1):.15g}"
    return weights


def _window(text: str) -> str:
    return re.sub(r"(?i)^(\d+)\s*(kk|kuukautta|mån\.?|månader)$", r"\1 months", text)


_ONE_OR_MORE: dict[str, Callable[[str], list[str]]] = {
    "names": parts_of,
    "months": _numbered,
    "weekdays": parts_of,
    "date_spans": parts_of,
    "hours": lambda text: [re.sub(r"(?i)^klo?\.?\s*", "", part) for part in parts_of(text)],
}
_READERS: dict[str, Callable[[str], Any]] = {
    "date": lambda text: day_in(text).isoformat(),
    "ids": type_ids,
    "name": one_line,
    "sentences": lambda text: [part.strip() for part in re.split(r"[;\n]", text) if part.strip()],
    "taxes": included_taxes,
    "weights": _weights,
    "window": _window,
}


def split_price(text: str, currency: str) -> tuple[str, str]:
    """'16,90 €/kk' as its number and its unit. Text that is not of that form is left whole, to be refused later."""
    if match := re.fullmatch(rf"([-−]?)(€)\s*({_NUMBER})", text):
        return match[1] + match[3], match[2]
    match = re.fullmatch(rf"({_NUMBER})\s*([^\d\s.,].{{0,40}})", text)
    if match and (match[2] == "%" or _as_unit(match[2], currency)):
        return match[1], match[2]
    return text, ""


def is_amount(text: str) -> bool:
    """A number, with or without a unit. A date is none."""
    number = split_price(text, "EUR")[0]
    return bool(re.fullmatch(_NUMBER, number)) and number.count(".") < 2


def _as_unit(text: str, currency: str) -> Unit | None:
    """Money alone is tried as money per day."""
    try:
        unit = Unit.parse(text if "/" in text else f"{text}/day", currency)
    except ValueError:
        return None
    return unit if unit.suits(currency) else None


def require_agreement(beside: str, stated: str, currency: str) -> None:
    """The unit beside a number may say less than its column's or row's, but nothing else."""
    own, whole = _as_unit(beside, currency), _as_unit(stated, currency)
    if not beside or beside == stated or (not whole and stated != "%" and beside != "%"):
        return
    if own and whole and own.money == whole.money:
        quantities = [(unit.quantity, unit.quantity_size) for unit in (own, whole)]
        if "/" not in beside or (quantities[0] == quantities[1] and own.time in (None, whole.time)):
            return
    raise ValueError(
        message(
            "The price is typed or formatted in {beside}, but its unit is {stated}. Correct one of them.",
            beside=beside,
            stated=stated,
        )
    )
