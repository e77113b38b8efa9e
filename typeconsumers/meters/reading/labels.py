"""What a heading, or a cell that names a series, says about the numbers that it stands for."""

import re
from dataclasses import dataclass
from functools import lru_cache

from tariffs.support.messages import message
from typeconsumers.meters.vocabulary import (
    LONGEST_PHRASE_WORDS,
    UNITS,
    ReadingUnit,
    apart,
    channel_name,
    meanings,
    phrase_meanings,
    plain,
    unit_in,
    words,
)

_DESCRIBING = {"drawn", "weakly_drawn", "fed_in", "weakly_fed_in", "reactive", "neutral"}
_OBIS = re.compile(r"(?<![\d.])(?:1-\d{1,2}:)?([1-4])\.(5|8|9|29)\.(\d)(?:[.*]255)?(?![\d.])")
_SIGNED = re.compile(r"(?<![^\W_])(?:([APRQ])([-+−])|([-+−])([APRQ]))(?![^\W_])(?<![-+−](?=[-+−]))")
_MONEY_OR_RATE = re.compile(r"[€$£]|/ ?[km]wh?\b|[^\W\d_] per [km]wh\b", re.IGNORECASE)
_FOREIGN_UNITS = r"m3|m³|hz|k?vah?|[mg]j|mm|m/s|hpa|%|pct|kr|[öø]re|ct|cents?|kg|therms?"
_FOREIGN_UNIT = re.compile(rf"(?:^|[\W_])(?:{_FOREIGN_UNITS})[\W_]*$|w/m[2²]", re.IGNORECASE)
_ONE_LETTER_UNIT = re.compile(r"[(\[][AVl][)\]]")
_PHASES = {"1": 1, "2": 2, "3": 3, "a": 1, "b": 2, "c": 3, "r": 1, "s": 2, "t": 3}


@dataclass(frozen=True)
class Label:
    meanings: frozenset[str]
    unit: ReadingUnit | None
    is_described: bool
    """It has a word such as 'consumption', or a unit."""
    name: str
    """What remains without those, which may be a meter's id."""
    owner: str
    """What remains without the phase and the register too."""
    phase: int = 0
    register: str = ""

    @property
    def is_export(self) -> bool:
        return "fed_in" in self.meanings or ("weakly_fed_in" in self.meanings and "drawn" not in self.meanings)

    @property
    def has_direction(self) -> bool:
        return self.is_export or bool(self.meanings & {"drawn", "weakly_drawn"})

    @property
    def has_unclear_direction(self) -> bool:
        """As 'consumption less production', or a word that is used both ways."""
        if "drawn" in self.meanings:
            return bool(self.meanings & {"fed_in", "weakly_fed_in"})
        return "unclear" in self.meanings and not self.is_export

    @property
    def is_reactive(self) -> bool:
        return "reactive" in self.meanings or bool(self.unit and self.unit.is_reactive)

    @property
    def channel(self) -> str:
        return channel_name(self.is_reactive, self.is_export)

    @property
    def is_part(self) -> bool:
        return bool(self.phase or self.register)

    @property
    def is_all_known(self) -> bool:
        """No word is left that could be a name."""
        return all(phrase_meanings(word) for word in words(self.owner)) or bool(phrase_meanings(plain(self.owner)))

    @property
    def other_thing(self) -> str | None:
        """What the numbers surely are, if not electricity."""
        if "temperature" in self.meanings:
            return message("a temperature")
        if "never_energy" in self.meanings:
            return message("not energy")
        return message("not electricity") if self.may_be_other and self.is_all_known else None

    @property
    def may_be_other(self) -> bool:
        """'Gas station 4' may also be a meter."""
        return "other_commodity" in self.meanings or ("other_quantity" in self.meanings and not self.unit)


@lru_cache(2000)
def label_of(text: str) -> Label:
    text = text.strip()
    if text.isdigit():
        return Label(frozenset(), None, False, text, text)
    bare, coded, register = _without_codes(re.sub(r"\d+[ _-]?min\w*", " ", text, flags=re.IGNORECASE))
    found, unit = meanings(bare) | coded, unit_in(text)
    if "°c" in text.lower():
        found.add("temperature")
    if not text or _MONEY_OR_RATE.search(text) or (not unit and _FOREIGN_UNIT.search(text)):
        found.add("never_energy")
    if _ONE_LETTER_UNIT.search(text):
        found.add("other_quantity")
    pieces = re.split(r"([\W_]+)", bare)
    kept = _without_description(pieces)
    is_described = bool(coded or unit) or kept != pieces
    name = _trimmed(kept) if is_described else text
    owner, phase, named_register = _without_parts(kept)
    register = register or named_register
    return Label(frozenset(found), unit, is_described, name, owner if phase or register else name, phase, register)


def _without_codes(text: str) -> tuple[str, set[str], str]:
    """OBIS codes such as 1.8.2 and signs such as A-, with their meanings and register."""
    if obis := _OBIS.search(text):
        found = {"drawn" if obis[1] in "13" else "fed_in", "reactive" if obis[1] in "34" else "neutral"}
        found |= {"running"} if obis[2] == "8" else set()
        return _OBIS.sub(" ", text), found, "" if obis[3] == "0" else obis[3]
    if signed := _SIGNED.search(text):
        letter, sign = signed[1] or signed[4], signed[2] or signed[3]
        found = {"drawn" if sign == "+" else "fed_in", "reactive" if letter in "RQ" else "neutral"}
        return _SIGNED.sub(" ", text), found, ""
    return text, set(), ""


def _phrase_at(pieces: list[str], at: int) -> tuple[str, slice]:
    """The longest known phrase that starts at a piece, or else the piece. Words and separators alternate."""
    for count in range(LONGEST_PHRASE_WORDS, 1, -1):
        span = slice(at, at + 2 * count - 1)
        if span.stop <= len(pieces) and pieces[at] and phrase_meanings(phrase := plain("".join(pieces[span]))):
            return phrase, span
    return plain(pieces[at]), slice(at, at + 1)


def _without_description(pieces: list[str]) -> list[str]:
    def describes(phrase: str) -> bool:
        return phrase in UNITS or bool(phrase_meanings(phrase) & _DESCRIBING)

    kept, at = list(pieces), 0
    while at < len(pieces):
        phrase, span = _phrase_at(pieces, at)
        if describes(phrase) or (phrase and all(describes(plain(word)) for word in apart(pieces[at]).split())):
            kept[span] = [""] * len(kept[span])
        at = span.stop + 1
    return kept


def _without_parts(pieces: list[str]) -> tuple[str, int, str]:
    kept, at, phase, registers = list(pieces), 0, 0, []
    while at < len(pieces):
        phrase, span = _phrase_at(pieces, at)
        first, *rest = phrase.split() or [""]
        kinds = phrase_meanings(first)
        if not rest and kinds & {"phase", "tariff"} and at + 2 < len(pieces):
            following = words(pieces[at + 2])
            if following and (following[-1].isdigit() or ("phase" in kinds and following[-1] in _PHASES)):
                rest, span = following[-1:], slice(at, at + 3)
        mark = rest[0] if len(rest) == 1 else ""
        if mark in _PHASES and ("phase" in kinds or (first == "l" and mark.isdigit())):
            phase = _PHASES[mark]
        elif len(mark) == 1 and (mark in {"t": "1234", "p": "123456", "f": "123"}.get(first, "") or "tariff" in kinds):
            registers.append(mark)
        elif "register" in phrase_meanings(phrase):
            registers.append(phrase.replace(" ", ""))
        elif not phrase_meanings(phrase) & {"tariff", "phase"}:
            span = slice(at, at)
        kept[span] = [""] * len(kept[span])
        at = max(span.stop, at + 1) + 1
    return _trimmed(kept), phase, " ".join(registers)


def _trimmed(pieces: list[str]) -> str:
    return re.sub(r"^[\W_]+|[\W_]+$", "", "".join(pieces))
