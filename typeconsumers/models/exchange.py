"""Models as plain tables, to look into or to bring an authority's own. docs/models.md lists the columns."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from pydantic import ValidationError

from tariffs.calendars.clock import utc_text
from tariffs.support.arrays import Array
from tariffs.support.files import files_under
from tariffs.support.problems import InputError, suggest
from tariffs.version import VERSION
from tariffs.yamlio.documents import explain
from typeconsumers.distributions.fits import FIT_COLUMNS, FITS, FitTable
from typeconsumers.meters.tabular.sheets import Sheet, column_key, read_sheets
from typeconsumers.models.definitions import TypeDefinition, TypeDefinitions
from typeconsumers.models.model import Columns, Manifest, Models, StoredRule, TypeConsumer, TypeRecord, timing

TABLES_FORMAT = 1
Rows = dict[str, Any]
"""A list of cells for each column."""
_CHANNELS = ("kwh", "export_kwh", "kvarh", "export_kvarh")
_DEFINITION_COLUMNS = (
    "name",
    "name_fi",
    "annual_kwh",
    "fuse",
    "tax_class",
    "voltage",
    "sector",
    "name_sv",
    "parameters",
)
_MOST_ENERGY_MISMATCH = 0.02
_SHARES = ("zero_share", "gmm_weight", "logn_gmm_weight")


def export_tables(models: Models, means_only: bool = False) -> dict[str, Rows]:
    """Each table as columns. The panel and the correlations between ranks stay in the model file."""
    manifest = models.manifest
    about = {
        "format": TABLES_FORMAT,
        "name": manifest.name,
        "timezone": manifest.timezone,
        "holidays": manifest.holidays["country"],
        "reference_year": manifest.reference_year,
        "simulated": str(models.illustrative).lower(),
    }
    tables: dict[str, Rows] = {"about": {"key": list(about), "value": list(map(str, about.values()))}}
    pieces: dict[str, list[Rows]] = defaultdict(list)
    for consumer in models.types.values():
        for name, piece in _pieces(consumer, means_only):
            pieces[name].append({"type_consumer": [consumer.id] * len(next(iter(piece.values())))} | piece)
    for name, parts in pieces.items():
        keys = dict.fromkeys(key for part in parts for key in part)
        tables[name] = {
            key: [cell for part in parts for cell in part.get(key, [None] * len(part["type_consumer"]))] for key in keys
        }
    return tables


def _pieces(consumer: TypeConsumer, means_only: bool) -> Iterator[tuple[str, Rows]]:
    def fitted(table: FitTable) -> Rows:
        if means_only or table.best is None:
            return {"mean": table.mean.tolist()}
        numbers = {
            name: values.tolist() for name, values in table.columns.items() if name not in ("scope", "rank", "hour")
        }
        return numbers | {"default_fit": [table.best] * len(table.mean)}

    typed = consumer.definition.model_dump()
    starts = [utc_text(minute) for minute in consumer.manifest.calendar().utc_minutes]
    typed["parameters"] = (
        "; ".join(f"{name}={value!r}" for name, value in consumer.definition.parameters.items()) or None
    )
    yield ("types", {name: [typed.get(name)] for name in _DEFINITION_COLUMNS} | {"members": [consumer.record.members]})
    for channel in consumer.record.channels:
        yield (
            "profiles",
            {"channel": [channel] * len(starts), "hour": list(range(1, len(starts) + 1)), "start": starts}
            | fitted(consumer.profile(channel)),
        )
        if peaks := consumer.peaks(channel):
            scope, rank, hour = (peaks.ranks.columns[name] for name in ("scope", "rank", "hour"))
            yield (
                "peaks",
                {
                    "channel": [channel] * len(rank),
                    "month": scope.tolist(),
                    "rank": rank.tolist(),
                    "hour": (hour + 1).tolist(),
                }
                | fitted(peaks.ranks),
            )
    for key, rule in consumer.record.stored.items():
        index = {
            "key": [f"rule-{key}"] * rule.rows,
            "rule": [rule.rule] * rule.rows,
            "row": list(range(1, rule.rows + 1)),
        }
        yield "stored", index | fitted(consumer.stored(key) or FitTable({}, None))


def import_tables(source: Path) -> Models:
    """From a workbook with a sheet for each table, or a folder with a file for each."""
    files = files_under([source], (".csv", ".xlsx", ".parquet"))
    sheets = {(sheet.table.sheet or file.stem).lower(): sheet for file in files for sheet in read_sheets(file)}
    for name in ("about", "types", "profiles"):
        if name not in sheets:
            raise InputError(
                f"There is no table '{name}'.", "See 'tariffi models export --means-only' for the layout.", source
            )
    manifest = _manifest(sheets["about"], source)
    definitions = dict(_definitions(sheets["types"]))
    readers: dict[str, _Reader] = {
        name: _Reader(sheets[name], definitions) for name in ("profiles", "peaks", "stored") if name in sheets
    }
    members = sheets["types"].numbers("members") if "members" in sheets["types"] else np.full(len(definitions), np.nan)
    records = {}
    tables = {}
    for (key, definition), count in zip(definitions.items(), members, strict=True):
        fields, tables[key] = _type_tables(key, definition, readers, manifest)
        records[key] = TypeRecord(definition=definition, members=None if np.isnan(count) else int(count), **fields)
    return Models(manifest.model_copy(update={"types": records}), tables)


def _manifest(sheet: Sheet, source: Path) -> Manifest:
    given = {column_key(key): value for key, value in zip(sheet.text("key"), sheet.text("value"), strict=True) if value}
    for needed in ("timezone", "reference_year"):
        if needed not in given:
            raise sheet.refusal(None, f"There is no row for '{needed}'.", "Add one.")
    about = _validated(TypeDefinitions, given | {"types": {"any": {"annual_kwh": 1000}}}, sheet, None)
    return Manifest(
        name=about.name or source.stem,
        origin="simulated" if about.simulated else "imported",
        tariffi_version=VERSION,
        timezone=about.timezone,
        holidays=about.holidays.as_typed(),
        reference_year=about.reference_year,
        types={},
    )


def _validated(model: Any, given: dict[str, Any], sheet: Sheet, row: int | None) -> Any:
    try:
        return model.model_validate(given)
    except ValidationError as error:
        raise sheet.refusal(row, f"{error.errors()[0]['loc'][0]}: {explain(error.errors()[0])}", "") from None


def _definitions(sheet: Sheet) -> Iterator[tuple[str, TypeDefinition]]:
    keys = sheet.text("type_consumer")
    energies = sheet.numbers("annual_kwh")
    if not keys:
        raise sheet.refusal(None, "There are no types.", "Add a row for each.")
    for row, key in enumerate(keys):
        if not key or key in keys[:row]:
            raise sheet.refusal(row, f"The type '{key}' is empty or repeated.", "Give each row its own.")
        cells = {
            name: sheet.text(name)[row]
            for name in _DEFINITION_COLUMNS
            if name in sheet and sheet.text(name)[row] not in ("", "-")
        }
        pairs = (pair.partition("=") for pair in cells.get("parameters", "").split(";") if pair.strip())
        figures = {"parameters": {name.strip(): value for name, _, value in pairs}} if "parameters" in cells else {}
        yield key, _validated(TypeDefinition, cells | figures | {"annual_kwh": float(energies[row])}, sheet, row)


class _Reader:
    """One long table, split by type and by channel or key."""

    def __init__(self, sheet: Sheet, definitions: dict[str, TypeDefinition]) -> None:
        self.sheet = sheet
        self.rows: dict[str, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
        parts = sheet.text(column) if (column := sheet.first_of(["key", "channel"])) else [""] * len(sheet)
        for row, (key, part) in enumerate(zip(sheet.text("type_consumer"), parts, strict=True)):
            if key not in definitions:
                raise sheet.refusal(row, f"The type '{key}' is not in the table of types.", suggest(key, definitions))
            if "key" not in sheet and (part or "kwh").lower() not in _CHANNELS:
                raise sheet.refusal(row, f"'{part}' is not a channel.", suggest(part, _CHANNELS))
            self.rows[key][(part or "kwh").lower()].append(row)
        names = dict.fromkeys(["mean", *(name for columns in FIT_COLUMNS.values() for name in columns)])
        names |= dict.fromkeys(
            name.lower().replace(",", ".") for name in sheet.table.names if name.lower().startswith("quantile_")
        )
        self.numbers = {name: sheet.numbers(name) for name in names if name in sheet or name == "mean"}
        self._indexes: dict[str, Array] = {}

    def index(self, name: str, rows: list[int], first: int, last: int) -> Array:
        if name not in self._indexes:
            self._indexes[name] = self.sheet.numbers(name)
        values = self._indexes[name][rows]
        if len(bad := np.flatnonzero(~((values >= first) & (values <= last) & (values % 1 == 0)))):
            raise self.sheet.refusal(
                rows[bad[0]], f"'{name}' must be a whole number from {first} to {last}.", "Correct the cell."
            )
        return values.astype(np.int16)

    def table(self, rows: list[int]) -> FitTable:
        columns = {
            name: values[rows]
            for name, values in self.numbers.items()
            if name == "mean" or not np.isnan(values[rows]).all()
        }
        for name, values in columns.items():
            if len(bad := np.flatnonzero(~((values >= 0) & (values <= (1 if name in _SHARES else np.inf))))):
                raise self.sheet.refusal(
                    rows[bad[0]],
                    f"'{name}' is empty, negative, or a share above one.",
                    "Fill in the whole column for this type, or none of it.",
                )
        fits = FitTable(columns, None).fits
        if "histogram" in fits and len(
            bad := np.flatnonzero((np.diff(FitTable(columns, None).histogram.quantiles, axis=0) < 0).any(axis=0))
        ):
            raise self.sheet.refusal(rows[bad[0]], "The quantiles don't rise.", "Correct the row.")
        named = self.sheet.text("default_fit")[rows[0]] if "default_fit" in self.sheet else ""
        return FitTable(columns, next((fit for fit in fits if fit == named), max(fits, key=FITS.index, default=None)))


def _type_tables(
    key: str, definition: TypeDefinition, readers: dict[str, _Reader], manifest: Manifest
) -> tuple[dict[str, Any], dict[str, Columns]]:
    fitted = {
        f"profile-{channel}": _profile(readers["profiles"], key, rows, manifest)
        for channel, rows in readers["profiles"].rows[key].items()
    }
    if "profile-kwh" not in fitted:
        raise readers["profiles"].sheet.refusal(None, f"Type '{key}' has no kwh profile.", "Add a row for each hour.")
    channels = tuple(name.removeprefix("profile-") for name in fitted)
    total_kwh = fitted["profile-kwh"].mean.sum()
    if abs(total_kwh / definition.annual_kwh - 1) > _MOST_ENERGY_MISMATCH:
        cause = (
            f"The profile of type '{key}' adds up to {total_kwh:,.0f} kWh, "
            f"and its annual_kwh is {definition.annual_kwh:,.0f}."
        )
        raise readers["profiles"].sheet.refusal(None, cause, "Give each hour's mean in kWh.")
    profile = fitted["profile-kwh"]
    fitted["profile-kwh"] = FitTable(
        {**profile.columns, "mean": profile.mean * (definition.annual_kwh / total_kwh)}, profile.best
    )
    for channel, rows in readers["peaks"].rows[key].items() if "peaks" in readers else ():
        if channel not in channels:
            raise readers["peaks"].sheet.refusal(
                rows[0], f"Type '{key}' has {channel} peaks and no such profile.", "Add the profile."
            )
        fitted[f"peaks-{channel}"] = _peaks(readers["peaks"], rows, fitted[f"profile-{channel}"].mean, manifest)
    tables: dict[str, Columns] = {name: table.columns for name, table in fitted.items()}
    stored = _stored(readers["stored"], key, tables) if "stored" in readers and readers["stored"].rows[key] else {}
    return {
        "channels": channels,
        "best": {name: table.best for name, table in fitted.items()},
        "stored": stored,
    }, tables


def _profile(reader: _Reader, key: str, rows: list[int], manifest: Manifest) -> FitTable:
    count = manifest.calendar().count
    hours = reader.index("hour", rows, 1, count)
    if len(wrong := np.flatnonzero(np.bincount(hours, minlength=count + 1)[1:] != 1)):
        raise reader.sheet.refusal(
            None,
            f"Type '{key}' lacks or repeats hour {wrong[0] + 1}.",
            f"Give each of the {count} hours of {manifest.reference_year} once.",
        )
    return reader.table([rows[place] for place in np.argsort(hours)])


def _peaks(reader: _Reader, rows: list[int], profile: Array, manifest: Manifest) -> FitTable:
    calendar = manifest.calendar()
    scopes = reader.index("month", rows, 0, 12)
    ranks = reader.index("rank", rows, 1, calendar.count)
    order = np.lexsort((ranks, scopes))
    rows = [rows[place] for place in order]
    scopes = scopes[order]
    ranks = ranks[order]
    table = reader.table(rows)
    timings = [timing(profile, scope, calendar) for scope in range(13)]
    for place, (scope, rank) in enumerate(zip(scopes, ranks, strict=True)):
        follows = place > 0 and scopes[place - 1] == scope
        if rank > len(timings[scope]) or (rank == ranks[place - 1] if follows else rank != 1):
            raise reader.sheet.refusal(
                rows[place], "A month's ranks must start from 1, not repeat, and fit in the month.", "Correct the rank."
            )
        if follows and table.mean[place] > table.mean[place - 1] * 1.001:
            raise reader.sheet.refusal(
                rows[place], "This peak is higher than the rank before it.", "Rank 1 is the highest."
            )
    if "hour" in reader.sheet and reader.sheet.text("hour")[rows[0]]:
        hours = reader.index("hour", rows, 1, calendar.count) - 1
    else:
        hours = np.array([timings[scope][rank - 1] for scope, rank in zip(scopes, ranks, strict=True)], np.int16)
    return FitTable({"scope": scopes, "rank": ranks, "hour": hours, **table.columns}, table.best)


def _stored(reader: _Reader, key: str, tables: dict[str, Columns]) -> dict[str, StoredRule]:
    index = {}
    ordered: list[int] = []
    for name, rows in reader.rows[key].items():
        numbers = reader.index("row", rows, 1, 12)
        if sorted(numbers) not in ([1], list(range(1, 13))):
            raise reader.sheet.refusal(
                rows[0], "A stored rule has one row, or twelve.", "Restore its rows, or delete them all."
            )
        index[name.removeprefix("rule-")] = StoredRule(
            rule=reader.sheet.text("rule")[rows[0]],
            first_row=len(ordered),
            rows=len(rows),
            best=reader.table(rows).best,
        )
        ordered += [rows[place] for place in np.argsort(numbers)]
    tables["stored"] = reader.table(ordered).columns
    return index
