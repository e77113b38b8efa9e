"""What a comparison with the order finds."""

from dataclasses import dataclass
from typing import Literal

Rule = Literal["parts", "power", "household_threshold", "household_choice"]
"""The order's sections in its file."""
Outcome = Literal["agrees", "differs", "unclear", "not_applicable"]


@dataclass(frozen=True)
class Finding:
    rule: Rule
    outcome: Outcome
    text: str
    product: str | None = None
    charge: str | None = None
