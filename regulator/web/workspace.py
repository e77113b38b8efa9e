"""What the server was started with."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from regulator.cap.law import Law
from regulator.web.messages import ListText
from tariffs import library
from tariffs.support.files import decode, files_under, read_bytes
from tariffs.taxes import TaxTable
from tariffs.yamlio.documents import MAX_DOCUMENT_BYTES
from typeconsumers.models.model import Models


@dataclass(frozen=True, eq=False)
class Workspace:
    models: Models
    law: Law
    taxes: TaxTable
    offered: list[ListText]


def offered_lists(sources: Sequence[Path]) -> list[ListText]:
    """Read once, at the start; no request names a path."""
    paths = [*files_under(sources, (".yaml", ".yml")), *library.paths()]
    return [ListText(name=path.name, text=decode(read_bytes(path, MAX_DOCUMENT_BYTES), str(path))) for path in paths]
