"""What a report says about itself: whose case it belongs to, and how it was made."""

import unicodedata
from dataclasses import dataclass, field
from datetime import date
from typing import TYPE_CHECKING

from regulator.reports.common.language import Language
from tariffs.support.messages import message
from tariffs.support.problems import InputError
from tariffs.version import VERSION

if TYPE_CHECKING:
    from regulator.reports.common.recipe import Recipe

CASE_FIELDS = ("authority", "case_number", "officer")
MAX_FIELD_CHARACTERS = 200


@dataclass(frozen=True)
class Filing:
    """All of it is optional. The last three are given only to write an earlier report again."""

    case_number: str = ""
    authority: str = ""
    officer: str = ""
    recipe: "Recipe | None" = None
    day: date = field(default_factory=date.today)
    version: str = VERSION
    libraries: str = ""

    def __post_init__(self) -> None:
        for name in CASE_FIELDS:
            text = " ".join(unicodedata.normalize("NFC", getattr(self, name)).split())
            if len(text) > MAX_FIELD_CHARACTERS:
                raise InputError(
                    message("'{start}…' is too long for the head of a report.", start=text[:30]),
                    message(
                        "A case number, an authority and an officer may each have {most} characters.",
                        most=MAX_FIELD_CHARACTERS,
                    ),
                )
            object.__setattr__(self, name, text)

    def facts(self, t: Language) -> list[tuple[str, str]]:
        """The title and the text of each part of the case that is given."""
        return [(t(f"filing.{name}"), getattr(self, name)) for name in CASE_FIELDS if getattr(self, name)]

    def given(self, t: Language) -> list[str]:
        """What the user gave, which the amounts rest on but no price list shows."""
        if not self.recipe:
            return []
        figures = self.recipe.options.get("set")
        series = [f"{one.key} ({one.name})" for one in self.recipe.sources if one.flag == "series"]
        parts = {"figures": figures if isinstance(figures, list) else [], "series": series}
        return [t(f"filing.{key}", given="; ".join(texts)) for key, texts in parts.items() if texts]

    def notes(self, t: Language) -> list[str]:
        """For the head of a workbook."""
        return [*(f"{title}: {text}" for title, text in self.facts(t)), *self.given(t)]
