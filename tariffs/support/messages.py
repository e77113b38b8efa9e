"""Sentences for users that remember how they were put together, so that they can be shown in another language."""

from collections.abc import Iterable, Mapping
from functools import reduce
from typing import Any, Self


class Message(str):
    """English text. Slicing it, adding to it or putting it in an f-string gives a plain string, which stays English."""

    template: str
    values: Mapping[str, Any]

    def __new__(cls, template: str, values: Mapping[str, Any]) -> Self:
        # An error would keep its traceback alive, and may not pickle.
        values = {name: str(value) if isinstance(value, BaseException) else value for name, value in values.items()}
        made = super().__new__(cls, template.format(**values))
        made.template, made.values = template, values
        return made

    def __getnewargs__(self) -> tuple[str, Mapping[str, Any]]:  # type: ignore[override]
        return self.template, self.values

    def __str__(self) -> str:
        """So that `str(error)` is still the message that was raised."""
        return self


class Recalled(str):
    """English from a file or a library, whose template is lost. It is translated if it fits a known one."""

    def __str__(self) -> str:
        return self


def message(template: str, /, **values: Any) -> str:
    """The template is a literal, and the key of its translations. A value may be a message too."""
    return Message(template, values)


def joined(parts: Iterable[object], separator: str = " ") -> str:
    """Like `str.join`, but the parts can still be translated."""
    values = {f"part{index}": part for index, part in enumerate(parts)}
    return Message(separator.join(f"{{{name}}}" for name in values), values)


def all_of(parts: Iterable[object]) -> str:
    """Such as `a and b`."""
    return reduce(lambda first, last: message("{first} and {last}", first=first, last=last), map(str, parts))


def one_of(parts: Iterable[object]) -> str:
    """Such as `a or b`."""
    return reduce(lambda first, last: message("{first} or {last}", first=first, last=last), map(str, parts))


def in_quotes(name: object) -> str:
    """Each language has its own quotation marks."""
    return message("'{name}'", name=name)


def as_clause(detail: object) -> str:
    """An error's text, to stand inside a sentence. Another package's may be long, and end with a full stop."""
    text = str(detail)
    return text if isinstance(text, Message) else Recalled(text[:200].rstrip("."))
