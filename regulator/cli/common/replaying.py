"""Runs the command that a report has recorded, so that `tariffi verify` has no calculation of its own."""

import inspect
import io
import json
import re
import secrets
import tempfile
from collections.abc import Callable, Sequence
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import Any, get_args

from markupsafe import escape

from regulator.cli.common.filing_flags import files_named, flags_of
from regulator.listfiles import SHEET_SUFFIXES, YAML_SUFFIXES
from regulator.reports.common.characters import printable
from regulator.reports.common.recipe import ATTACHED, LISTS
from regulator.reports.common.record import Record, RecordedFile
from regulator.reports.verifying.inputs import Found, base_name
from tariffs.support.aliases import shown_as
from tariffs.support.messages import message
from tariffs.support.problems import InputError

_SUFFIXES = (*YAML_SUFFIXES, *SHEET_SUFFIXES, ".json", ".txt", ".parquet")


def replay(command_named: Callable[[str], Any], record: Record, found: Found) -> tuple[dict[str, Any], str]:
    """The result, and the report's markup. Attachments lie in a temporary folder, under names that are not theirs."""
    command = command_named(record.command)
    _require_known_flags(command, record)
    with tempfile.TemporaryDirectory(prefix="tariffi-") as folder:
        inputs = [(one, _on_disk(one, source, place, Path(folder))) for place, (one, source) in enumerate(found)]
        lists = [_as_argument(one, path) for one, path in inputs if one.flag == LISTS]
        html = Path(folder, "out", "statistics.html" if record.command == "stats" else "report.html")
        arguments = [
            *record.flags(),
            *(f"--{one.flag}={one.key and f'{one.key}='}{path}" for one, path in inputs if one.flag != LISTS),
            *([f"--out={html.parent}", "--report=html"] if record.command == "stats" else [f"--html={html}"]),
            *(f"--lang={record.language}", "--format=json", "--", *dict.fromkeys(lists)),
        ]
        with shown_as(_shown_names(inputs)):
            result = _run(command, arguments, record, html)
        markup = html.read_text(encoding="utf-8")
    # A name without a suffix could be any word.
    names = {str(path): one.file for one, path in inputs}
    names |= {path.name: base_name(one.file) for one, path in inputs if path.suffix}
    for own, recorded in names.items():
        result = result.replace(json.dumps(own)[1:-1], json.dumps(recorded)[1:-1])
        markup = markup.replace(escape(own), escape(printable(recorded)))
    return json.loads(result), markup


def _require_known_flags(command: Any, record: Record) -> None:
    """A PDF may come from anyone. It must not choose a file to read or write, or a cluster to call."""
    flags = flags_of(command)
    declared = inspect.signature(command.callback).parameters
    paths = {flag for flag, parameter in flags.items() if _holds_paths(declared[parameter.name].annotation)}
    refused = [
        flag for flag, value in record.options.items() if flag not in flags or flag in paths or files_named(flag, value)
    ]
    for one in record.inputs:
        is_known = one.flag == LISTS or one.flag in paths or (one.flag in flags and one.flag in ("types", "series"))
        is_key_plain = not one.key or (one.flag in (LISTS, "series") and not re.search(r"[/\\:=\0]", one.key))
        if not is_known or not is_key_plain or (one.attachment and one.flag not in ATTACHED):
            refused.append(one.flag)
    if refused:
        raise InputError(message("A recipe cannot have --{flag} like this.", flag=refused[0]))


def _holds_paths(annotation: Any) -> bool:
    return annotation is Path or any(map(_holds_paths, get_args(annotation)))


def _on_disk(one: RecordedFile, source: bytes | Path, place: int, root: Path) -> Path:
    if isinstance(source, Path):
        return source.absolute()
    suffix = next((suffix for suffix in _SUFFIXES if one.file.lower().endswith(suffix)), ".bin")
    (folder := root / f"in{one.folder or ''}").mkdir(exist_ok=True)
    # A folder's files are read in the order of their names.
    (path := folder / f"{place:06}-{secrets.token_hex(8)}{suffix}").write_bytes(source)
    return path


def _shown_names(inputs: Sequence[tuple[RecordedFile, Path]]) -> dict[Path, str]:
    """Files of one name came from different folders, which were not recorded, and must not be taken for one."""
    first_of_name = {one.file: one.sha256 for one, _ in reversed(inputs)}
    return {
        path: one.file if first_of_name[one.file] == one.sha256 else f"{one.sha256}/{one.file}" for one, path in inputs
    }


def _as_argument(one: RecordedFile, path: Path) -> str:
    return str(path.parent) if one.folder else f"{path}@{one.key}" if one.key else str(path)


def _run(command: Any, arguments: list[str], record: Record, html: Path) -> str:
    """Returns what it printed."""
    with redirect_stdout(io.StringIO()) as printed, redirect_stderr(io.StringIO()):
        try:
            command.main(arguments, record.command, standalone_mode=False, obj=record.filing())
        except InputError:
            # Some faults end a command only after its report is written, and are in the report.
            if not html.exists():
                raise
        except Exception as error:
            if hasattr(error, "format_message"):
                # A flag's value that is refused.
                raise InputError(error.format_message()) from None
            raise
    return printed.getvalue()
