"""Main fuse sizes."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Self

from tariffs.support.messages import message

_PHASE_VOLTS = 230


@dataclass(frozen=True)
class Fuse:
    phases: int
    amperes: int

    @classmethod
    def parse(cls, value: Any) -> Self:
        """Read 3x25, 3×25 A, parallel fuses such as 2x3x200, or 16A, by which price lists mean three phases."""
        if isinstance(value, cls):
            return value
        text = re.sub(r"[\s()]", "", str(value).lower())
        text = re.sub(r"^(?=\d+a$)", "3x", text)
        match = re.fullmatch(r"(?:([1-9])[x×*])?([13])[x×*]([1-9]\d{0,3})a?", text)
        if not match:
            cause = message("'{text}' is not a fuse size. Write phases x amperes, like 3x25.", text=str(value)[:60])
            raise ValueError(cause)
        return cls(int(match[2]), int(match[1] or 1) * int(match[3]))

    @property
    def power_kw(self) -> float:
        """What it carries at its rated current."""
        return self.phases * _PHASE_VOLTS * self.amperes / 1000

    def fits_in(self, other: "Fuse") -> bool:
        return self.phases <= other.phases and self.amperes <= other.amperes

    def smallest_fitting(self, listed: Iterable["Fuse"]) -> "Fuse | None":
        fitting = [fuse for fuse in listed if self.fits_in(fuse)]
        return min(fitting, key=lambda fuse: (fuse.phases * fuse.amperes, fuse.phases), default=None)

    def __str__(self) -> str:
        return f"{self.phases}x{self.amperes}"
