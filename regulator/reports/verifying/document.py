"""What a PDF holds. Its attachments stay in memory, and their names are only shown."""

import io
import json
import logging
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pydantic import ValidationError
from pypdf import PageObject, PdfReader

from regulator.reports.common import seals
from regulator.reports.common.attachments import RECIPE, RESULT
from regulator.reports.common.record import FORMAT, Record
from tariffs.support.files import read_bytes
from tariffs.support.messages import message
from tariffs.support.problems import InputError

MAX_PDF_BYTES = 200_000_000
_A4_PT = (0, 0, 595, 842)


@dataclass(frozen=True)
class Document:
    file: str
    pages: list[str]
    """The text of each."""
    attachments: list[tuple[str, bytes]]
    annotated_pages: list[int]
    """The numbers of those with comments, stamps or fields, any of which could hide a figure."""
    cropped_pages: list[int]
    redrawn_pages: list[int]
    """Those whose drawing is not the one that was sealed."""

    def attached(self, name: str | None) -> bytes | None:
        return next((content for own, content in self.attachments if own == name), None)

    def result(self) -> dict[str, Any] | None:
        return self._json(RESULT)

    def record(self) -> Record | None:
        if (fields := self._json(RECIPE)) is None:
            return None
        if isinstance(version := fields.get("format"), int) and version > FORMAT:
            cause = message(
                "The report's recipe has the newer format {version}, and this Tariffi reads format {own}.",
                version=version,
                own=FORMAT,
            )
            raise InputError(cause, message("Upgrade Tariffi."), self.file)
        try:
            return Record.model_validate(fields)
        except ValidationError:
            raise self._damaged(RECIPE) from None

    def _json(self, name: str) -> dict[str, Any] | None:
        if (content := self.attached(name)) is None:
            return None
        try:
            fields = json.loads(content, object_pairs_hook=_without_repeats)
        except (ValueError, RecursionError):
            raise self._damaged(name) from None
        if not isinstance(fields, dict):
            raise self._damaged(name)
        return fields

    def _damaged(self, name: str) -> InputError:
        cause = message("The attachment {name} is damaged, so the report cannot be verified.", name=name)
        return InputError(cause, message("Ask for the original PDF."), self.file)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Programs disagree on which of two values counts."""
    if len(fields := dict(pairs)) < len(pairs):
        raise ValueError
    return fields


def read_pdf(path: Path) -> Document:
    content = read_bytes(path, MAX_PDF_BYTES)
    # It would remark on every small flaw that it passes over.
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        reader = PdfReader(io.BytesIO(content))
        return Document(
            str(path),
            [page.extract_text() for page in reader.pages],
            [(one.alternative_name or one.name, one.content) for one in reader.attachment_list],
            [number for number, page in enumerate(reader.pages, 1) if _is_annotated(page)],
            [number for number, page in enumerate(reader.pages, 1) if _is_cropped(page)],
            _redrawn_pages(reader),
        )
    except MemoryError:
        raise
    except Exception:
        # A damaged file makes pypdf raise errors of nearly any kind.
        cause = message("This is not a PDF, or it is damaged or locked with a password.")
        raise InputError(cause, message("Ask for the original PDF."), path) from None


def _is_annotated(page: PageObject) -> bool:
    """Links are the report's own, and an authority may have signed it."""
    annotations: list[Any] = [one.get_object() for one in page.annotations or ()]
    return any(
        not (one.get("/Subtype") == "/Link" and "/AP" not in one) and one.get_inherited("/FT") != "/Sig"
        for one in annotations
    )


def _is_cropped(page: PageObject) -> bool:
    sides = (pair for box in (page.mediabox, page.cropbox) for pair in zip(box, _A4_PT, strict=True))
    return any(abs(float(side) - whole) > 2 for side, whole in sides)


def _redrawn_pages(reader: PdfReader) -> list[int]:
    sealed = str(reader.metadata.get(f"/{seals.KEY}", "") if reader.metadata else "").split()
    found = seals.seals_of_pages(reader.pages)
    return [number for number, seal in enumerate(found, 1) if [seal] != sealed[number - 1 : number]]
