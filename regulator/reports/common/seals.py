"""A checksum of each page's drawing, kept in the PDF's properties. It shows a later edit that leaves the text alone."""

import hashlib
from collections.abc import Iterable

KEY = "TariffiPages"


def seals_of(drawings: Iterable[bytes]) -> list[str]:
    """A drawing is a page's content stream, unpacked."""
    return [hashlib.sha256(drawing.strip()).hexdigest()[:32] for drawing in drawings]
