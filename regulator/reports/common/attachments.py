"""The files inside a PDF."""

import json
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import TYPE_CHECKING, Any

from regulator.reports.common.characters import printable

if TYPE_CHECKING:
    from regulator.reports.common.language import Language
    from tariffs.pricelist.schema import PriceList

RESULT, RECIPE = "result.json", "recipe.json"
_MEDIA_TYPES = {
    ".yaml": "application/yaml",
    ".yml": "application/yaml",
    ".json": "application/json",
    ".csv": "text/csv",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


@dataclass(frozen=True)
class Attachment:
    name: str
    content: bytes
    description: str
    relationship: str = "Source"

    @property
    def media_type(self) -> str:
        return _MEDIA_TYPES.get(PurePosixPath(self.name).suffix.lower(), "application/octet-stream")


def distinct_names(names: Sequence[str]) -> list[str]:
    """A name that several files have gets each one's number before it."""
    names = list(map(printable, names))
    counts = Counter([*names, RESULT, RECIPE])
    numbered = [f"{number}-{name}" if counts[name] > 1 else name for number, name in enumerate(names, 1)]
    return numbered if len(set(numbered)) == len(names) else [f"{n}-{name}" for n, name in enumerate(names, 1)]


def json_attachment(name: str, fields: dict[str, Any], description: str, relationship: str = "Data") -> Attachment:
    text = json.dumps(fields, indent=1, ensure_ascii=False, default=str)
    # A file's name may have bytes that are no text. JSON reads their escapes.
    return Attachment(name, text.encode(errors="backslashreplace"), description, relationship)


def list_attachments(price_lists: Sequence["PriceList"], result: dict[str, Any], t: "Language") -> list[Attachment]:
    """For reports that cannot be recomputed: the lists byte for byte, and the result as JSON."""
    files = {(one.origin.file_name, one.origin.content): one for one in price_lists}
    names = distinct_names([name for name, _ in files])
    attachments = [
        Attachment(name, one.origin.content, t("check.input_list", date=one.valid_from))
        for name, one in zip(names, files.values(), strict=True)
    ]
    return [*attachments, json_attachment(RESULT, result, t("check.result_file"))]
