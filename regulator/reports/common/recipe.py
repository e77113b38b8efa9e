"""How a result is worked out again: a command, its options, and its input files with their checksums."""

import hashlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path
from typing import Any, Literal, Self

from regulator.cap.law import FINNISH_LAW
from regulator.listfiles import list_files, split_choice
from tariffs.pricelist.schema import PriceList
from tariffs.support.files import files_under, read_bytes, sha256_of
from tariffs.support.problems import InputError
from tariffs.taxes import FINNISH_TAXES
from tariffs.yamlio.documents import Origin
from typeconsumers.models import modelfile

Command = Literal["check", "impact", "stats"]
Value = bool | int | float | str
LISTS = "lists"
ATTACHED = (LISTS, "law", "taxes", "customers", "series")
"""The other inputs are large, or may hold personal data, so a report has only their checksums."""
MAX_ATTACHMENT_BYTES = 50_000_000


@dataclass(frozen=True)
class Source:
    """One input file, or one folder of readings."""

    flag: str
    """Without its dashes; `lists` for the arguments."""
    path: str
    sha256: str | None
    """None if it cannot be read again as it was."""
    content: bytes | None = field(default=None, repr=False)
    key: str = ""
    """Such as `spot` in --series spot=FILE, or the date in prices.xlsx@2025-01-01."""
    folder: int | None = None
    """The same for lists that were found in one folder, where copies of a list count once."""

    @property
    def name(self) -> str:
        return Path(self.path).name

    @classmethod
    def of_origin(cls, flag: str, origin: Origin) -> Self:
        return cls(flag, origin.file, origin.sha256, origin.content)

    @classmethod
    def read(cls, flag: str, path: Path, key: str = "") -> Self:
        """A file that can't be read is for the command to report. A pipe must be left to it too."""
        with suppress(InputError, OSError):
            if flag in ATTACHED and path.is_file():
                content = read_bytes(path, MAX_ATTACHMENT_BYTES)
                return cls(flag, str(path), hashlib.sha256(content).hexdigest(), content, key)
            if path.is_file() or path.is_dir():
                return cls(flag, str(path), checksum(path), None, key)
        return cls(flag, str(path), None, None, key)


@dataclass(frozen=True)
class Recipe:
    command: Command
    options: Mapping[str, Value | list[str]]
    """By flag, without its dashes."""
    sources: tuple[Source, ...]

    @classmethod
    def of(cls, command: Command, lists: Sequence[Path | PriceList], flags: Mapping[str, Any]) -> Self:
        """`flags` are the command's, as in {"cap": 8, "per-meter": True, "meters": [path]}. The files are read now.

        An input is a `Path`, a list of them, a mapping of them by name, or a `Source`. The built-in law, taxes and
        models are recorded too, since another release may have others.
        """
        given = {flag: value for flag, value in flags.items() if value is not None and value is not False}
        sources = [source for place, one in enumerate(lists, 1) for source in _lists(one, place)]
        options: dict[str, Value | list[str]] = {}
        for flag, value in (_built_in(command, given) | given).items():
            if found := list(_sources(flag, value)):
                sources += found
            elif isinstance(value, list | tuple | Mapping):
                texts = [f"{name}={one}" for name, one in value.items()] if isinstance(value, Mapping) else value
                options |= {flag: list(map(str, texts))} if texts else {}
            else:
                options[flag] = value.isoformat() if isinstance(value, date) else value
        return cls(command, options, tuple(sources))


def _lists(given: Path | PriceList, place: int) -> list[Source]:
    if isinstance(given, PriceList):
        origin = given.origin
        file_name, _, choice = origin.name.partition(f"{origin.file_name}@")
        # A list that was edited in memory still names the cells that it came from, which its text would not.
        is_as_read = not origin.label or not file_name
        return [Source(LISTS, origin.file, origin.sha256 if is_as_read else None, origin.content, choice)]
    folder = place if given.is_dir() else None
    with suppress(InputError, OSError):
        return [replace(Source.read(LISTS, path, split_choice(given)[1]), folder=folder) for path in list_files(given)]
    return [Source(LISTS, str(given), None)]


def _built_in(command: Command, given: Mapping[str, Any]) -> dict[str, Any]:
    built_in: dict[str, Any] = {"law": FINNISH_LAW} if command != "stats" else {}
    built_in["taxes"] = FINNISH_TAXES
    if not given.get("meters") and not given.get("models"):
        built_in["models"] = Source("models", str(modelfile.BUNDLED), modelfile.load().sha256)
    return built_in


def _sources(flag: str, value: Any, key: str = "") -> Iterator[Source]:
    if isinstance(value, Source):
        yield replace(value, key=key or value.key)
    elif isinstance(value, Path):
        yield Source.read(flag, value, key)
    elif isinstance(value, Mapping):
        for name, one in value.items():
            yield from _sources(flag, one, name)
    elif isinstance(value, list | tuple):
        for one in value:
            yield from _sources(flag, one)


def checksum(path: Path) -> str:
    """A folder's is that of a list of its tables' checksums and names, so a report saved there doesn't change it."""
    if not path.is_dir():
        return sha256_of(path)
    # Imported here, since a check without meters should not wait for the table reader.
    from typeconsumers.meters.reader import TABLE_SUFFIXES
    from typeconsumers.meters.store.contents import INDEX, is_store

    files = [*files_under([path], TABLE_SUFFIXES), *([path / INDEX] if is_store(path) else [])]
    lines = sorted(f"{sha256_of(file)}  {file.relative_to(path).as_posix()}\n" for file in files)
    return hashlib.sha256("".join(lines).encode(errors="surrogateescape")).hexdigest()
