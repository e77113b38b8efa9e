"""The keys that a sheet's columns may fill, from the schema, so that a new key needs no work here."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from tariffs.pricelist.loading import json_schema

# What lies under these has a sheet of its own.
_OTHER_SHEETS = ("products", "periods", "charges")


@dataclass(frozen=True)
class Key:
    description: str
    choices: tuple[str, ...]
    """Empty unless nothing else is allowed."""


@cache
def keys_of(sheet: str) -> dict[str, Key]:
    """By name, with dots between levels: `peak`, `peak.over` and so on."""
    schema = _schema()
    product = schema["$defs"]["Product"]
    tops = {
        "lists": schema,
        "products": product,
        "prices": product["properties"]["charges"]["additionalProperties"],
        "periods": schema["$defs"]["PeriodRule"],
    }
    found: dict[str, list[dict[str, Any]]] = {}
    for name, node in _properties(tops[sheet]):
        found.setdefault(name, []).append(node)
    return {name: _key(nodes) for name, nodes in found.items()}


@cache
def _schema() -> dict[str, Any]:
    return json_schema()


def _forms(node: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """Each thing that the value may be."""
    if "$ref" in node:
        yield from _forms(_schema()["$defs"][node["$ref"].rpartition("/")[2]])
    elif options := node.get("anyOf") or node.get("oneOf"):
        for option in options:
            yield from _forms(option)
    elif node.get("type") != "null":
        yield node


def _properties(node: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, dict[str, Any]]]:
    for form in _forms(node):
        for name, value in form.get("properties", {}).items():
            if name not in _OTHER_SHEETS:
                yield prefix + name, value
                yield from _properties(value, f"{prefix}{name}.")


def _key(nodes: list[dict[str, Any]]) -> Key:
    allowed = [_choices(form) for node in nodes for form in _forms(node)]
    choices = dict.fromkeys(choice for some in allowed for choice in some) if all(allowed) else {}
    return Key(next((node["description"] for node in nodes if "description" in node), ""), tuple(choices))


def _choices(form: dict[str, Any]) -> list[str]:
    values = [True, False] if form.get("type") == "boolean" else form.get("enum", [form.get("const")])
    return [str(value).lower() if isinstance(value, bool) else str(value) for value in values if value is not None]
