"""A checksum of each page's drawing, kept in the PDF's properties. It shows a later edit that leaves the text alone."""

import hashlib
from collections.abc import Iterable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pypdf import PageObject

KEY = "TariffiPages"


def seals_of(drawings: Iterable[bytes]) -> list[str]:
    """A drawing is a page's content stream, unpacked."""
    return [hashlib.sha256(drawing.strip()).hexdigest()[:32] for drawing in drawings]


def seals_of_pages(pages: Iterable["PageObject"]) -> list[str]:
    return seals_of(contents.get_data() if (contents := page.get_contents()) is not None else b"" for page in pages)
