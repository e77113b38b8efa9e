"""The workbook's sheets and columns, and its words in each language, from the YAML files beside this one."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property, lru_cache
from pathlib import Path
from typing import Any

import yaml

from regulator.pricebook.taxwords import tax_words, without_tax_words
from tariffs.yamlio.documents import KeyPath

VERSION = 1
LANGUAGES = ("en", "fi", "sv")
SHEETS = ("lists", "products", "prices", "periods")


@cache
def _data(name: str) -> dict[str, Any]:
    text = Path(__file__).with_name(name).read_text(encoding="utf-8")
    return yaml.load(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader))


def words(group: str) -> dict[str, Any]:
    """Each entry has a word for each of LANGUAGES, and then other spellings that are read."""
    return _data("words.yaml")[group]


def guide(lang: str) -> dict[str, Any]:
    return _data("guide.yaml")[lang]


def rewordings() -> dict[str, dict[str, Any]]:
    return _data("wording.yaml")


def in_language(entry: Sequence[str], lang: str) -> str:
    return entry[LANGUAGES.index(lang)]


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """Without case, accents or punctuation, so that 'Fee 3×25 €' is 'fee_3x25_eur'."""
    spelt = text[:200].casefold().replace("€", " eur ").replace("×", "x")
    plain = "".join(c for c in unicodedata.normalize("NFKD", spelt) if not unicodedata.combining(c))
    return " ".join(re.findall(r"\d+|[^\W\d_]+", plain))


@cache
def _meanings(group: str) -> dict[str, str]:
    return {folded(word): key for key, entry in words(group).items() for word in (key, *entry)}


def meaning(group: str, typed: str) -> str | None:
    """The key of the entry that has this word in any language."""
    return _meanings(group).get(folded(typed))


@dataclass(frozen=True)
class Column:
    name: str
    key: str = ""
    """The key that it fills, with dots between levels. Without one, the reader gives the column its meaning."""
    kind: str = "plain"
    """How its cells are read and written; see values.py."""
    choices: str = ""
    """A group of words."""
    units: Sequence[str] = ()
    """Those that may follow a number."""
    width: str = "13"
    band: str = ""
    """The title over it and the columns after it."""
    heading: Sequence[str] = ()
    note: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def path(self) -> KeyPath:
        return tuple(self.key.split("."))

    def title(self, lang: str) -> str:
        return in_language(self.heading, lang) if self.heading else self.key


@cache
def columns_of(sheet: str) -> tuple[Column, ...]:
    return tuple(Column(name, **settings) for name, settings in _data("layout.yaml")[sheet].items())


def _squeezed(heading: str) -> str:
    return folded(heading).replace(" ", "")


@cache
def _headings(sheet: str) -> dict[str, Column]:
    columns = columns_of(sheet)
    # A heading wins over a key: under Prices, 'Valid from' is the list's day and not the charge's.
    by_key = {_squeezed(column.key): column for column in columns if column.key}
    return by_key | {_squeezed(word): column for column in columns for word in (column.name, *column.heading)}


def column_headed(sheet: str, heading: str) -> Column | None:
    return _headings(sheet).get(_squeezed(heading))


def table_key(heading: str) -> tuple[str, str | None] | None:
    """What a heading means in a table of products, and the time that it gives for a basic fee, as in '€/kk'."""
    text = folded(heading)
    if key := meaning("table_headings", text):
        return key, None
    if tax_words(heading):
        text = folded(without_tax_words(heading))
    name, money, unit = (re.split(r" (eur|c|snt|cent)\b ?", text, maxsplit=1) + ["", ""])[:3]  # noqa: RUF005
    if money and money != "eur":
        key = meaning("table_energy_prices", name) if unit == "kwh" else None
        return (key, None) if key else None
    if meaning("table_power_prices", name):
        return ("power_eur_kw_month", None) if unit[:3] == "kw " and meaning("times", unit[3:]) == "month" else None
    if unit and not meaning("times", unit):
        return None
    if fuse := re.fullmatch(r"(?:(.+) )?([13]) x ([1-9]\d{0,3})(?: a)?", name):
        key = f"fee_{fuse[2]}x{fuse[3]}_eur" if meaning("table_fees", fuse[1] or "fee") == "fee_eur" else None
    else:
        key = meaning("table_fees", name) if money else None
    return (key, meaning("times", unit)) if key else None


def count_headings(row: Sequence[str]) -> int:
    cells = set(filter(None, row[:200]))
    return sum(bool(table_key(cell) or any(column_headed(sheet, cell) for sheet in SHEETS)) for cell in cells)
