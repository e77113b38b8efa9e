"""Numbers that are typed with their units, such as 12,50 €, as in a price workbook."""

import re

from regulator.pricebook.values import require_agreement, split_price
from regulator.web.form_text import Node
from tariffs.values.spellings import parse_number

_QUANTITIES = ("threshold", "each_above", "minimum", "round_up_to")


def bare_price(text: str, unit: str, currency: str) -> str:
    """Without a unit that agrees with `unit`. A `ValueError` if it is another one."""
    number, beside = split_price(text.strip(), currency)
    if not beside or not unit.strip():
        return text
    require_agreement(beside, unit.strip(), currency)
    return number


def parse_price(text: str, unit: str, currency: str) -> float:
    return parse_number(bare_price(text, unit, currency))


def drop_units(root: Node) -> dict[int, str]:
    """Changes the tree. A price in another unit than its charge's stays, and its node is given with the reason."""
    currency, faults = _text_at(root, "currency").upper() or "EUR", {}

    def visit(node: Node, unit: str) -> None:
        unit = _text_at(node, "unit") or unit
        for child in node.children:
            if child.kind != "text":
                visit(child, unit)
            elif child.key == "price" or node.key == "by_fuse":
                try:
                    child.text = bare_price(child.text, unit, currency)
                except ValueError as error:
                    faults[child.id] = error.args[0]
            elif (child.key or "").endswith("_pct"):
                child.text = _without(child.text, "%")
            elif child.key in _QUANTITIES and (quantity := re.search(r"(?i)/\s*([km]?(wh?|varh?|va))\b", unit)):
                # These are in kW or kWh even where the price is per MW, so MW may not be dropped.
                child.text = _without(child.text, quantity[1]) if quantity[1][0] in "kK" else child.text

    visit(root, "")
    return faults


def _text_at(node: Node, key: str) -> str:
    return next((child.text.strip() for child in node.children if child.key == key), "")


def _without(text: str, unit: str) -> str:
    return re.sub(rf"(?i)(?<=\d)\s*{unit}\s*$", "", text)
