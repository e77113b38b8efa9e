"""Folders named key=value, in which pandas, pyarrow and Spark keep the columns that they partition by."""

import glob
import os
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from urllib.parse import unquote

import pyarrow as pa

from tariffs.support.messages import message
from tariffs.support.problems import InputError
from typeconsumers.meters.options import ReadOptions
from typeconsumers.meters.sources import roles_of, source_of
from typeconsumers.meters.tabular.table import Batch, Table
from typeconsumers.meters.tabular.timestamps import is_date
from typeconsumers.meters.vocabulary import STAMP_ROLES, words

_NO_VALUE = "__HIVE_DEFAULT_PARTITION__"
_TIME_ROLES = STAMP_ROLES | {"year", "month"}
_TIME_WORDS = {"year", "quarter", "month", "week", "day", "date", "hour", "dt", "ds", "ym", "yyyymm", "period"}


@dataclass(frozen=True)
class Partition:
    folder: Path
    key: str
    value: str

    @property
    def is_one_of_many(self) -> bool:
        pattern = glob.escape(self.folder.name.partition("=")[0]) + "=*"
        return any(other != self.folder for other in self.folder.parent.glob(pattern))


def partitions_of(path: Path) -> list[Partition]:
    """The innermost first."""
    # Links are not followed, since the names that count are those that lead to the file.
    absolute = Path(os.path.normpath(path.absolute()))
    named = ((folder, *folder.name.partition("=")) for folder in absolute.parents)
    return [
        Partition(folder, unquote(key), "" if value == _NO_VALUE else unquote(value))
        for folder, key, equals, value in named
        if key and equals
    ]


def with_partition_columns(table: Table, options: ReadOptions) -> Table:
    """Adds what the folders say of the rows, such as their meter or direction, where the file doesn't say it.

    Keys of time are left out unless a flag names them: they repeat the timestamps, and could pass for readings.
    """
    flagged = {name.strip().casefold() for name in (options.id_column or "", *(options.time_column or "").split("+"))}
    added: dict[str, str] = {}
    unknown: list[Partition] = []
    for partition in partitions_of(table.path):
        key, names = partition.key, [*table.names, *added]
        if key.casefold() in map(str.casefold, names):
            continue
        *taken, role = roles_of([*names, key], source_of([*names, key]))
        if key.casefold() in flagged or (role and role not in _TIME_ROLES and role not in taken):
            added[key] = partition.value
        elif not (role or _TIME_WORDS.intersection(words(key)) or is_date(partition.value)):
            unknown.append(partition)
    whole = _with_constants(table, added) if added else table
    if unknown:
        _refuse_unnamed_meters(whole, unknown, options)
    return whole


def _with_constants(table: Table, constants: dict[str, str]) -> Table:
    def batches(is_coded: bool = False) -> Iterator[Batch]:
        for batch in table.batches(is_coded):
            columns = [pa.repeat(value, len(batch.lines)) for value in constants.values()]
            yield Batch([*batch.columns, *columns], batch.lines)

    sample = [[*row, *constants.values()] for row in table.sample]
    return replace(table, names=[*table.names, *constants], sample=sample, batches=batches)


def _refuse_unnamed_meters(table: Table, unknown: list[Partition], options: ReadOptions) -> None:
    """Without the key that tells them apart, a data set's meters would be joined, or split by file."""
    if options.id_column or options.meter_id or options.layout == "wide" or {"id", "station"} & set(table.roles):
        return
    is_of_a_data_set = table.form == "Parquet" or table.path.name.startswith(("part-", "part.", "data_"))
    has_times = any(is_date(cell) for row in table.sample[:1] for cell in row) or _TIME_ROLES.intersection(table.roles)
    if is_of_a_data_set and has_times and (key := next((one.key for one in unknown if one.is_one_of_many), None)):
        raise InputError(
            message("The files have no meter ids, and lie in folders by '{key}'.", key=key),
            message(
                "Give --id-column {key} if that is the meter, --meter-id if all are one meter, or --layout wide if "
                "each column is a meter.",
                key=key,
            ),
            table.path,
        )
