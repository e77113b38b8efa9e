"""The one reader behind every command that takes readings or temperatures."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from tariffs.support.messages import message
from tariffs.support.problems import InputError, Notice, notice
from typeconsumers.meters.options import TABLE_SUFFIXES, ReadOptions
from typeconsumers.meters.series import Part
from typeconsumers.meters.store.contents import INDEX, StoredPart, is_store, read_index, stored_parts
from typeconsumers.parallel.processes import in_processes
from typeconsumers.parallel.runner import Progress, Runner

if TYPE_CHECKING:
    from typeconsumers.meters.reading.value_columns import Wanted

__all__ = ["TABLE_SUFFIXES", "MeterData", "Paths", "as_paths", "has_readings", "read_meters"]
Paths = str | Path | Sequence[str | Path]


@dataclass(frozen=True)
class MeterData:
    """Readings that are recognised and sorted by meter, ready to be loaded part by part."""

    parts: Sequence[Part]
    files: tuple[Path, ...] = ()
    understood: tuple[dict[str, str], ...] = ()
    """For each table, what was made of it."""
    notices: tuple[Notice, ...] = ()
    columns: tuple[tuple[tuple[str, str], ...], ...] = ()
    """For each table, every column's heading and role."""
    keeps_implausible: bool = False

    def command_runner(self, runner: Runner) -> Runner:
        """A large store's parts are only names of files, so they can go to other processes."""
        is_stored = all(isinstance(part, StoredPart) for part in self.parts)
        return in_processes(runner, len(self.parts)) if is_stored else runner


def as_paths(sources: Paths) -> list[Path]:
    return [Path(sources)] if isinstance(sources, str | Path) else [Path(source) for source in sources]


def read_meters(
    sources: Paths, options: ReadOptions | None = None, wanted: "Wanted" = "energy", progress: Progress | None = None
) -> MeterData:
    """Read files and folders of readings, or one meter store."""
    paths = as_paths(sources)
    if len(paths) > 1 or not is_store(paths[0]):
        return _read_files(paths, options or ReadOptions(), wanted, progress)
    index = read_index(paths[0])
    if not index.parts:
        raise InputError(message("The store is empty."), message("Run 'tariffi meters import' again."), paths[0])
    understood = {"file": str(paths[0]), "format": f"meter store, format {index.format}, {index.meters:,} meters"}
    unused = [
        f"--{name.replace('_', '-')}"
        for name, value in vars(options or ReadOptions()).items()
        if name not in ("timezone", "implausible") and value != getattr(ReadOptions(), name)
    ]
    text = "{flags} had no effect: a store is cleaned when it is imported."
    notices = (notice("store_flags", text, flags=", ".join(unused)),) if unused else ()
    return MeterData(
        stored_parts(paths[0], index),
        (paths[0] / INDEX,),
        (understood,),
        notices,
        ((),),
        bool(options and options.implausible == "keep"),
    )


def has_readings(file: Path, options: ReadOptions | None = None) -> bool:
    """False for a file that is passed over when its folder is read. One that would be refused counts as readings."""
    from typeconsumers.meters import meter_files

    return meter_files.has_readings(file, options or ReadOptions())


def _read_files(paths: list[Path], options: ReadOptions, wanted: "Wanted", progress: Progress | None) -> MeterData:
    # Imported here, so that reading a store doesn't wait for the parsers.
    from typeconsumers.meters.meter_files import MeterFiles

    files = MeterFiles(paths, options, wanted)
    sorter = files.sorter()
    for records in files.read(progress):
        sorter.add(records)
    parts = list(sorter.rest(files.read_again).values())
    return MeterData(parts, files.files, files.understood, files.notices, files.columns, options.implausible == "keep")
