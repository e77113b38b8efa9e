"""Messages about a spreadsheet's list, in its headings and drop-down words instead of the keys of YAML."""

import re
from functools import cache

from regulator.pricebook.layout import SHEETS, Column, columns_of, in_language, rewordings, words
from tariffs.support.messages import Message

_QUOTED_KEY = re.compile(r"(?<=['”])([a-z_]+)(?:: ([^'”]+))?(?=['”])")
# Keys that have no column to themselves, and the one that stands for each.
_SHOWN_UNDER = {"by_fuse": "fuse"}
_CHOICES_NAMED_ALONE = ("included", "voltages", "scales", "shares", "exemptions")


@cache
def _columns() -> dict[str, Column]:
    """By the last part of the key. Where sheets share one, such as `valid_from`, it is the first sheet's."""
    every = [column for sheet in reversed(SHEETS) for column in columns_of(sheet)]
    found = {column.name: column for column in every} | {str(one.path[-1]): one for one in every if one.key}
    return found | {key: found[name] for key, name in _SHOWN_UNDER.items()}


def term(key: str, lang: str) -> str:
    """A key that has no column stays, since it is then typed as a heading itself."""
    if column := _columns().get(key):
        return column.title(lang)
    entries = [words(group).get(key) for group in ("sheets", *_CHOICES_NAMED_ALONE)]
    entry = words("bands")["power"] if key == "peak" else next(filter(None, entries), None)
    return in_language(entry, lang) if entry else key


def _setting(key: str, value: str | None, lang: str) -> str:
    if value is None:
        return term(key, lang)
    column = _columns().get(key)
    entry = words(column.choices).get(value) if column and column.choices else None
    return f"{term(key, lang)}: {in_language(entry, lang) if entry else value}"


def sheet_template(english: str, translated: str, lang: str) -> str:
    """Only the template is changed, so what the user typed stays as it is."""
    rewording = rewordings().get(english, {})
    template = rewording.get(lang, translated)
    # A sentence about columns has the right ones already, which may be those of a table of consumers.
    if "keeps_keys" in rewording or "column" in english:
        return template
    return _QUOTED_KEY.sub(lambda found: _setting(found[1], found[2], lang), template)


def sheet_values(english: Message, lang: str) -> dict[str, str]:
    """Those of a message's values that are keys or choices."""
    names = rewordings().get(english.template, {}).get("terms", ())
    return {name: ", ".join(term(key, lang) for key in str(english.values[name]).split(", ")) for name in names}
