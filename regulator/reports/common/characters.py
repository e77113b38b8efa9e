"""Characters that a PDF cannot show. They are written by their numbers, so that nothing is lost."""

import re
from collections.abc import Iterable

# Controls, halves of pairs, private use, marks of byte order and direction, and those that are no characters.
_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\uf8ff\ufdd0-\ufdef\ufeff\ufffe\uffff"
    "\U000f0000-\U0010ffff]"
)


def spelling(character: str) -> str:
    return f"[U+{ord(character):04X}]"


def printable(text: str) -> str:
    return _UNPRINTABLE.sub(lambda match: spelling(match[0]), text)


def spelled_out(markup: str, characters: Iterable[str]) -> str:
    """ASCII stays, since the markup is made of it."""
    return markup.translate({ord(one): spelling(one) for one in characters if not one.isascii()})
