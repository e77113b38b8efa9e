"""Compares an attached result with a recomputed one."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

# Another processor may add in another order.
TOLERANCE = 1e-6
_ABSENT = "–"
_NAMING_KEYS = ("type_consumer", "charge", "band", "sector", "consumer", "group", "operator", "date", "file")


@dataclass(frozen=True)
class ValueDifference:
    where: str
    attached: Any
    recomputed: Any


def is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def differences(attached: Any, recomputed: Any, may_add: bool, where: str = "") -> Iterator[ValueDifference]:
    """`may_add` allows for the keys that a later version of Tariffi has added."""
    if isinstance(attached, dict) and isinstance(recomputed, dict):
        for key in attached if may_add else attached | recomputed:
            if where or key != "tariffi_version":
                inner = f"{where}.{key}".lstrip(".")
                yield from differences(attached.get(key, _ABSENT), recomputed.get(key, _ABSENT), may_add, inner)
    elif isinstance(attached, list) and isinstance(recomputed, list) and len(attached) == len(recomputed):
        for place, (one, other) in enumerate(zip(attached, recomputed, strict=True)):
            yield from differences(one, other, may_add, f"{where}[{_name_of(other, place)}]")
    elif not _is_same(attached, recomputed):
        yield ValueDifference(where, _brief(attached), _brief(recomputed))


def _is_same(one: Any, other: Any) -> bool:
    if is_number(one) and is_number(other):
        return abs(one) < 1e300 and math.isclose(one, other, rel_tol=TOLERANCE, abs_tol=TOLERANCE)
    return type(one) is type(other) and one == other


def _name_of(item: Any, place: int) -> object:
    fields = item if isinstance(item, dict) else {}
    keys = ("date",) if "groups" in fields else _NAMING_KEYS
    return next((fields[key] for key in keys if key in fields), place + 1)


def _brief(value: Any) -> Any:
    if isinstance(value, list | dict):
        return f"[{len(value)} ×]"
    return value[:150] if isinstance(value, str) else value
