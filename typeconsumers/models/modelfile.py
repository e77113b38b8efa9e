"""The model file: a zip of a JSON manifest and Parquet tables, read one table at a time."""

import hashlib
import io
import json
import zipfile
import zlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet
from pydantic import ValidationError

from tariffs.support.arrays import Array
from tariffs.support.files import read_bytes, reading, whole_file
from tariffs.support.messages import as_clause, joined, message
from tariffs.support.problems import InputError
from tariffs.support.threads import available_cores, in_order
from tariffs.yamlio import tree
from typeconsumers.models.model import FORMAT, Columns, Manifest, Models, TypeRecord

BUNDLED = Path(__file__).parents[1] / "finland" / "finland.tariffi"
MAX_FILE_BYTES = 2_000_000_000
MAX_TABLE_VALUES = 100_000_000
_MAX_MANIFEST_BYTES = 20_000_000
_DTYPES = {pa.from_numpy_dtype(code): np.dtype(code) for code in ("f4", "f8", "i1", "i2", "i4", "i8", "u2")}
_MOST_USED_COLUMN = {"profile": "mean", "panel": "kwh"}
"""Most prices need nothing else of these large tables."""


def load(path: str | Path | None = None) -> Models:
    """Read a model file; with no path, the bundled, illustrative Finnish fourteen."""
    return _bundled() if path is None else _read(Path(path), is_bundled=False)


@cache
def _bundled() -> Models:
    try:
        return _read(BUNDLED, is_bundled=True)
    except InputError as error:
        raise RuntimeError(f"The bundled models cannot be read; install Tariffi again. {error}") from None


def _add_swedish_names(fields: dict[str, Any]) -> None:
    """From the types file, since new words are no reason to change the large file and its checksum."""
    path = BUNDLED.with_name("types.yaml")
    for key, typed in tree.parse(path.read_text(encoding="utf-8"), path.name).root["types"].items():
        fields["types"][key]["definition"]["name_sv"] = typed["name_sv"]


def _damaged(file: object, detail: object) -> InputError:
    cause = message("The model file is damaged, or not a model file ({detail}).", detail=as_clause(detail))
    return InputError(cause, message("Copy or build it again."), file)


def _mapped(path: Path) -> pa.Buffer:
    """Only the pages that are used get read. A user's file is not mapped, since it may be changed while in use."""
    with reading(path), pa.memory_map(str(path)) as file:
        return file.read_buffer()


def _read(path: Path, is_bundled: bool) -> Models:
    content = _mapped(path) if is_bundled else pa.py_buffer(read_bytes(path, MAX_FILE_BYTES))
    try:
        archive = zipfile.ZipFile(pa.BufferReader(content))
        unpacked = sum(entry.file_size for entry in archive.infolist())
        if (
            unpacked > 5 * len(content) + _MAX_MANIFEST_BYTES
            or archive.getinfo("manifest.json").file_size > _MAX_MANIFEST_BYTES
        ):
            cause = message(
                "The model file unpacks to {size_mb:,.0f} MB, over the limit for its size.", size_mb=unpacked / 1e6
            )
            raise InputError(cause, message("Check that it is the right file."), path)
        # Each table's checksum is tested when it is read too, and that will do for a file that came with the program.
        if not is_bundled and (failed := archive.testzip()):
            raise _damaged(path, message("{failed} fails its checksum", failed=failed))
        fields = json.loads(archive.read("manifest.json"))
        if fields["format"] > FORMAT:
            template = "The model file has the newer format {version}, and this Tariffi reads format {own}."
            cause = message(template, version=fields["format"], own=FORMAT)
            raise InputError(cause, message("Upgrade Tariffi."), path)
        if is_bundled:
            _add_swedish_names(fields)
        manifest = Manifest.model_validate(fields)
        manifest.calendar()
    except InputError:
        raise
    except ValidationError as error:
        keys = ".".join(map(str, error.errors()[0]["loc"]))
        raise _damaged(path, message("its manifest is wrong at {keys}", keys=keys)) from None
    except (zipfile.BadZipFile, zlib.error, KeyError, TypeError, ValueError, EOFError, RuntimeError, OSError) as error:
        raise _damaged(path, error) from None
    tables = {
        key: _LazyTables(archive, f"types/{index}/", manifest, record, path)
        for index, (key, record) in enumerate(manifest.types.items())
    }
    return Models(manifest, tables, str(path), lambda: hashlib.sha256(content).hexdigest(), is_bundled)


class _LazyTables(Mapping[str, Columns]):
    def __init__(
        self, archive: zipfile.ZipFile, folder: str, manifest: Manifest, record: TypeRecord, path: Path
    ) -> None:
        self._archive, self._folder, self._path = archive, folder, path
        self._names = [
            n.removeprefix(folder).removesuffix(".parquet") for n in archive.namelist() if n.startswith(folder)
        ]
        self._loaded: dict[str, Columns] = {}
        hours = manifest.calendar().count
        self._rows = {f"profile-{channel}": hours for channel in {"kwh", *record.channels}}
        self._rows |= {f"panel-{minutes}": size * hours * 60 // minutes for minutes, size in record.panel_sizes.items()}
        if record.stored:
            self._rows["stored"] = max(rule.first_row + rule.rows for rule in record.stored.values())
        if absent := {*self._rows, *record.best, *(f"levels-{minutes}" for minutes in record.panel_sizes)} - set(
            self._names
        ):
            raise _damaged(path, message("{folder}{table} is missing", folder=folder, table=min(absent)))

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)

    def __contains__(self, name: object) -> bool:
        return name in self._names

    def __getitem__(self, name: str) -> Columns:
        if name not in self._names:
            raise KeyError(name)
        if name not in self._loaded:
            with self._reading(name):
                self._loaded[name] = self._parse(name)
        return self._loaded[name]

    @contextmanager
    def _reading(self, name: str) -> Iterator[None]:
        try:
            yield
        except (pa.ArrowException, zipfile.BadZipFile, OSError, KeyError, ValueError, IndexError) as error:
            raise _damaged(self._path, joined([f"{self._folder}{name}", as_clause(error)], ": ")) from None

    def _parse(self, name: str) -> Columns:
        content = self._archive.read(f"{self._folder}{name}.parquet")
        file = pyarrow.parquet.ParquetFile(pa.BufferReader(content))
        rows, schema = file.metadata.num_rows, file.schema_arrow
        if rows * len(schema) > MAX_TABLE_VALUES:
            raise ValueError(message("it unpacks to over the limit of {most:,} values", most=MAX_TABLE_VALUES))
        if rows != self._rows.get(name, rows) or any(kind not in _DTYPES for kind in schema.types):
            raise ValueError(message("its size or its columns are wrong"))
        first = _MOST_USED_COLUMN.get(name.partition("-")[0])
        if first is None:
            return _columns(file)

        def read(names: list[str]) -> Columns:
            # A reader of its own, since threads may come here together.
            with self._reading(name):
                return _columns(pyarrow.parquet.ParquetFile(pa.BufferReader(content), metadata=file.metadata), names)

        return _PartlyRead(schema.names, {first: _columns(file, [first])[first]}, read)


class _PartlyRead(Mapping[str, Array]):
    """A table whose other columns are read if one of them is asked for."""

    def __init__(self, names: list[str], known: Columns, read: Callable[[list[str]], Columns]) -> None:
        self._names, self._known, self._read = names, known, read

    @cached_property
    def _others(self) -> Columns:
        return self._read([name for name in self._names if name not in self._known])

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)

    def __contains__(self, name: object) -> bool:
        return name in self._names

    def __getitem__(self, name: str) -> Array:
        return self._known[name] if name in self._known else self._others[name]


def _columns(file: pyarrow.parquet.ParquetFile, names: list[str] | None = None) -> Columns:
    table = file.read(names, use_threads=False)
    return {name: _as_numpy(column) for name, column in zip(table.column_names, table.columns, strict=True)}


def _as_numpy(chunks: pa.ChunkedArray) -> Array:
    column = chunks.chunk(0) if chunks.num_chunks == 1 else chunks.combine_chunks()
    # Straight from the buffer, because Arrow's own conversion imports pandas, which takes longer than the check.
    values = np.frombuffer(column.buffers()[1], _DTYPES[column.type], len(column))
    if column.null_count or (values.dtype.kind == "f" and not np.isfinite(values).all()):
        raise ValueError(message("it has missing values"))
    return values.astype(np.float64, copy=False) if values.dtype.kind == "f" else values


def save(models: Models, path: Path) -> None:
    """The same models always give the same bytes."""
    with whole_file(path) as scratch, zipfile.ZipFile(scratch, "w") as archive:
        manifest = models.manifest.model_dump_json(indent=1, exclude_defaults=True)
        fields = {"format": models.manifest.format} | json.loads(manifest)
        archive.writestr(zipfile.ZipInfo("manifest.json"), json.dumps(fields, indent=1), zipfile.ZIP_DEFLATED)
        for index, packed in enumerate(in_order(_packed, models.tables.values(), available_cores())):
            for name, content in packed.items():
                archive.writestr(zipfile.ZipInfo(f"types/{index}/{name}.parquet"), content)


def _packed(tables: Mapping[str, Columns]) -> dict[str, bytes]:
    return {name: _parquet(columns) for name, columns in tables.items()}


def _parquet(columns: Columns) -> bytes:
    def compact(values: Array) -> Array:
        is_single = values.dtype == np.float64 and np.array_equal(values.astype(np.float32), values)
        return values.astype(np.float32) if is_single else values

    stream = io.BytesIO()
    table = pa.table({name: compact(values) for name, values in columns.items()})
    pyarrow.parquet.write_table(
        table,
        stream,
        compression="zstd",
        compression_level=9,
        use_dictionary=False,
        use_byte_stream_split=True,
        write_statistics=False,
        store_schema=False,
        row_group_size=MAX_TABLE_VALUES,
    )
    return stream.getvalue()


def rounded(values: Array, bits: int) -> Array:
    """Keep so many significant bits, which lets a table of fits compress to a third."""
    mantissa, exponent = np.frexp(np.where(np.abs(values) < 1e-30, 0, values))
    return np.ldexp(np.round(mantissa * 2**bits) / 2**bits, exponent)


def as_models(models: Models | str | Path | None) -> Models:
    return models if isinstance(models, Models) else load(models)
