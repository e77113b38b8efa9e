"""The editable table of load categories: which appliance belongs where, and what can be moved."""

import re
from collections.abc import Iterator
from functools import cache, cached_property
from pathlib import Path
from typing import Annotated, Any

import numpy as np
from pydantic import AfterValidator, Field, PlainValidator

from tariffs.support.arrays import Array
from tariffs.support.problems import InputError, suggest
from tariffs.values.spellings import parse_number
from tariffs.yamlio.documents import Document, KeyPath, Section, read_document
from tariffs.yamlio.fields import Amount, FormatVersion, Name, Names

BUILT_IN = Path(__file__).with_name("categories.yaml")
UNKNOWN, TOTAL = "unknown", "total"
_RESERVED = (UNKNOWN, TOTAL, "controllable")

Range = tuple[float, float]


def appliance_key(name: str) -> str:
    """'Dish washer', 'dish_washer' and 'dishwasher' are one appliance."""
    return re.sub(r"[\W_]+", "", name.casefold())


def _range_within(least: float, most: float) -> PlainValidator:
    def parse(value: Any) -> Range:
        if not isinstance(value, list | tuple) or len(value) != 2:
            raise ValueError(f"Write the lowest and the highest with decimal points, such as [{least:g}, {most:g}].")
        low, high = map(parse_number, value)
        if not least <= low <= high <= most:
            raise ValueError(f"[{low:g}, {high:g}] should rise, and lie between {least:g} and {most:g}.")
        return low, high

    return PlainValidator(parse)


def _whole(shares_pct: dict[str, float]) -> dict[str, float]:
    if abs(sum(shares_pct.values()) - 100) > 1e-6:
        raise ValueError(f"The shares add up to {sum(shares_pct.values()):g}. Make them add up to 100.")
    return shares_pct


PowerFactors = Annotated[Range, _range_within(0.1, 1)]
SharesPct = Annotated[Range, _range_within(0, 100)]


class Category(Section):
    name: Name
    name_fi: Name | None = None
    controllable: bool
    power_factor: PowerFactors
    share_pct: SharesPct | None = None
    appliances: Names = ()
    name_sv: Name | None = None


class Categories(Document):
    """Arrays over categories have a last row for unknown load, which never counts as controllable."""

    format: FormatVersion
    categories: Annotated[dict[Name, Category], Field(min_length=1)]
    power_factors: dict[Name, PowerFactors] = Field(default_factory=dict)
    circuits: dict[Name, Annotated[dict[Name, Amount], AfterValidator(_whole)]] = Field(default_factory=dict)
    unknown_power_factor: PowerFactors = (0.9, 1.0)
    controllable_pct: SharesPct | None = None
    ignore: Names = ()

    @property
    def keys(self) -> tuple[str, ...]:
        return (*self.categories, UNKNOWN)

    @property
    def controllable(self) -> Array:
        return np.array([*(category.controllable for category in self.categories.values()), False])

    @property
    def appliances(self) -> list[str]:
        return [*(name for one in self.categories.values() for name in one.appliances), *self.circuits]

    @property
    def power_factor_ranges(self) -> list[Range]:
        return [*(category.power_factor for category in self.categories.values()), self.unknown_power_factor]

    def knows(self, appliance: str) -> bool:
        return appliance_key(appliance) in self._parts

    def parts(self, appliance: str) -> list[tuple[int, float, Range]]:
        """The row of each category that the appliance feeds, its share of the load, and its power factors."""
        return self._parts.get(appliance_key(appliance), [(len(self.categories), 1.0, self.unknown_power_factor)])

    @cached_property
    def _parts(self) -> dict[str, list[tuple[int, float, Range]]]:
        own = {appliance_key(name): factors for name, factors in self.power_factors.items()}
        feeds = {name: {key: 100.0} for key, one in self.categories.items() for name in one.appliances} | self.circuits
        return {
            appliance_key(name): [
                (self.keys.index(key), pct / 100, own.get(appliance_key(name), self.categories[key].power_factor))
                for key, pct in shares.items()
            ]
            for name, shares in feeds.items()
        }


def load_categories(path: str | Path | None = None) -> Categories:
    """The named table, or the built-in one."""
    if path is None:
        return _built_in()
    table = read_document(Categories, path)
    if problems := [table.origin.problem(*fault) for fault in _faults(table)]:
        raise InputError(problems)
    return table


@cache
def _built_in() -> Categories:
    return load_categories(BUILT_IN)


def _faults(table: Categories) -> Iterator[tuple[KeyPath, str, str]]:
    places: list[tuple[str, KeyPath]] = [
        (name, ("categories", key, "appliances")) for key, one in table.categories.items() for name in one.appliances
    ]
    places += [(name, ("circuits", name)) for name in table.circuits] + [(name, ("ignore",)) for name in table.ignore]
    first: dict[str, KeyPath] = {}
    for name, path in places:
        if first.setdefault(appliance_key(name), path) != path:
            yield path, f"'{name}' is listed in two places.", "Keep one, or share it out under 'circuits'."
    for key in table.categories:
        if key.casefold() in _RESERVED:
            yield ("categories", key), f"The results use '{key}' for something else.", "Rename the category."
    for name in table.power_factors:
        if appliance_key(name) not in first:
            yield ("power_factors", name), f"No category has '{name}'.", suggest(name, table.appliances)
    for name, shares in table.circuits.items():
        for key in shares.keys() - table.categories.keys():
            yield ("circuits", name), f"There is no category '{key}'.", suggest(key, table.categories)
