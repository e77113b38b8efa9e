"""The translations of the sentences whose English is in the source: templates/messages-*.yaml."""

import re
from datetime import date
from functools import cache
from pathlib import Path
from string import Formatter
from typing import Any

from tariffs.support.messages import Message, Recalled, joined

_PACKAGE = Path(__file__).parents[2]
# Inside the package once installed, and beside it in a checkout.
TEMPLATES = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent / "templates"
LIBRARY_TEXTS = "messages-libraries.yaml"
"""The catalogue of what other packages, the operating system and data files say, which is in no Python of ours."""

# A user's own sentence could fit a template with fewer, such as "{first} or {last}".
_FEWEST_TELLING_CHARACTERS = 11
_LONGEST_RECALLED = 2000


def read_yaml(path: Path) -> Any:
    import yaml

    return yaml.load(path.read_text(encoding="utf-8"), getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def read_phrases(path: Path) -> dict[str, str]:
    """A file of nothing but `key: text`, straight from the parser's events, which takes a third of the time."""
    import yaml

    events = yaml.parse(path.read_text(encoding="utf-8"), getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    texts = [event.value for event in events if isinstance(event, yaml.ScalarEvent)]
    return dict(zip(texts[::2], texts[1::2], strict=True))


def catalogue_files() -> list[Path]:
    return sorted(TEMPLATES.glob("messages-*.yaml"))


@cache
def entries_of(path: Path) -> list[dict[str, str]]:
    """Each has the English template under `en`, and its translations under their languages' codes."""
    return read_yaml(path)


@cache
def translations(code: str) -> dict[str, str]:
    return {entry["en"]: entry[code] for path in catalogue_files() for entry in entries_of(path) if entry.get(code)}


@cache
def _patterns() -> list[tuple[str, list[str], list[tuple[str, str]]]]:
    """Each template, the words around its placeholders, and their names and forms. The wordiest come first."""
    patterns = []
    for template in (entry["en"] for path in catalogue_files() for entry in entries_of(path)):
        words, fields = [""], []
        for literal, name, form, _ in Formatter().parse(template):
            words[-1] += literal
            if name:
                words.append("")
                fields.append((name, form or ""))
        if len("".join(words)) >= _FEWEST_TELLING_CHARACTERS:
            patterns.append((template, words, fields))
    return sorted(patterns, key=lambda pattern: -len("".join(pattern[1])))


def recognised(english: str) -> str | None:
    """The message that gives exactly this text, or this text after a name and a colon, if the catalogues have it."""
    if found := _fitting(english):
        return found
    name, _, rest = english.partition(": ")
    return joined([name, found], ": ") if (found := _fitting(rest)) else None


def _fitting(english: str) -> Message | None:
    for template, words, fields in _patterns() if len(english) <= _LONGEST_RECALLED else ():
        if (texts := _between(words, english)) is None:
            continue
        try:
            found = Message(
                template, {name: _value(text, form) for (name, form), text in zip(fields, texts, strict=True)}
            )
        except ValueError:
            continue
        if found == english:
            return found
    return None


def _between(words: list[str], text: str) -> list[str] | None:
    if len(words) == 1:
        return [] if text == words[0] else None
    if not (text.startswith(words[0]) and text.endswith(words[-1])):
        return None
    rest, found = text[len(words[0]) : len(text) - len(words[-1])], []
    for separator in words[1:-1]:
        if not separator or separator not in rest:
            return None
        value, _, rest = rest.partition(separator)
        found.append(value)
    return [*found, rest]


def _value(text: str, form: str) -> object:
    if not form:
        return date.fromisoformat(text) if re.fullmatch(r"\d{4}-\d\d-\d\d", text) else Recalled(text)
    digits = text.replace(",", "")
    return int(digits) if digits.isdigit() else float(digits)
