"""Reading users' text files, and writing files whole or not at all."""

import codecs
import hashlib
import os
import re
import secrets
import unicodedata
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path

from tariffs.support.messages import Recalled, message
from tariffs.support.problems import InputError, Problem

KEPT_FOLDER = "kept-by-tariffi"
"""Where a user's file goes when an output takes its place."""

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def reason_of(error: OSError) -> str:
    """In the operating system's words, of which the catalogues have the commonest."""
    return Recalled(error.strerror or error)


def no_working_files(error: OSError, folder: object) -> InputError:
    cause = message("Working files cannot be written: {reason}.", reason=reason_of(error))
    return InputError(cause, message("Free some disk space."), folder)


@contextmanager
def reading(path: Path) -> Iterator[None]:
    """Turn the operating system's refusals into messages about the file."""
    if path.is_dir():
        raise InputError(message("This is a folder."), message("Name a file in it."), path)
    try:
        yield
    except FileNotFoundError:
        raise InputError(message("There is no such file."), message("Check the name and the folder."), path) from None
    except OSError as error:
        remedy = message("Close it in other programs and check its permissions.")
        cause = message("The file cannot be read: {reason}.", reason=reason_of(error))
        raise InputError(cause, remedy, path) from None


def files_under(
    sources: Iterable[Path], suffixes: Collection[str], unreadable: list[Problem] | None = None
) -> list[Path]:
    """The named files, and those with these suffixes in the named folders.

    Hidden files, Office lock files and kept copies are passed over.
    A folder that can't be read is an error, or goes into `unreadable`.
    """
    files = []
    for source in sources:
        problems: list[Problem] = []
        inside = [
            file
            for file in (sorted(_walk(source, problems, set())) if source.is_dir() else ())
            if file.suffix.lower() in suffixes and not file.name.upper().startswith(("LICENSE", "LICENCE", "README"))
        ]
        if problems and unreadable is None:
            raise InputError(problems)
        if source.is_dir() and not inside and not problems:
            cause = message("The folder has no {suffixes} files.", suffixes=", ".join(suffixes))
            raise InputError(cause, message("Check that it is the right one."), source)
        if unreadable is not None:
            unreadable += problems
        files += inside if source.is_dir() else [source]
    return files


def _walk(folder: Path, problems: list[Problem], seen: set[Path]) -> Iterator[Path]:
    """Links are followed, and each folder is entered once."""
    seen.add(folder.resolve())
    try:
        entries = [(entry, entry.is_dir()) for entry in folder.iterdir() if not entry.name.startswith((".", "~$"))]
    except OSError as error:
        cause = message("The folder cannot be read: {reason}.", reason=reason_of(error))
        problems.append(Problem(cause, message("Check its permissions, or move it out."), str(folder)))
        return
    for entry, is_folder in sorted(entries):
        if is_folder and entry.name != KEPT_FOLDER and entry.resolve() not in seen:
            yield from _walk(entry, problems, seen)
        elif not is_folder and (entry.is_file() or not entry.exists()):
            yield entry
            if not entry.exists() and not entry.suffix:
                problems.append(
                    Problem(
                        message("The folder that this links to is missing."), message("Mend or remove it."), str(entry)
                    )
                )


def read_bytes(path: Path, limit_bytes: int) -> bytes:
    with reading(path), path.open("rb") as stream:
        # A pipe tells no size, so the reading has a limit too.
        size = os.fstat(stream.fileno()).st_size
        content = b"" if size > limit_bytes else stream.read(limit_bytes + 1)
    if max(size, len(content)) > limit_bytes:
        cause = message("The file is larger than the limit of {limit_mb:g} MB.", limit_mb=limit_bytes / 1e6)
        raise InputError(cause, message("Check that it is the right file."), path)
    return content


def sha256_of(path: Path) -> str:
    with reading(path), path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def guess_encoding(head: bytes) -> str:
    """The encoding that a file's first bytes mark; else UTF-8 or Windows-1252, by their letters."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if head.startswith(mark):
            return encoding
    sample = head[:2000]
    if sample.count(0) > len(sample) / 3:
        return "utf-16-le" if sample[1::2].count(0) > sample[::2].count(0) else "utf-16-be"
    text = codecs.getincrementaldecoder("utf-8")("replace").decode(head)
    # Windows-1252 hardly ever forms a valid UTF-8 letter, so a file with both is UTF-8 with stray bytes.
    return "cp1252" if set(re.findall(r"[^\x00-\x7f]", text)) == {"\ufffd"} else "utf-8"


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeDecodeError):
        raise error
    return bytes(error.object[error.start : error.end]).decode("cp1252", "replace"), error.end


STRAY_BYTES = "tariffi-windows-1252"
"""The error handler for text that starts as ASCII or UTF-8, and has Windows-1252 further down."""
codecs.register_error(STRAY_BYTES, _as_windows_1252)


def tidy(text: str) -> str:
    """A cell without the differences that can't be seen: outer spaces, no-break spaces, split accents.

    What protects it in a spreadsheet goes too: the apostrophe before a formula, and ="..." around an id.
    """
    text = (text if text.isascii() else unicodedata.normalize("NFC", text).replace("\u00a0", " ")).strip()
    if text.startswith('="') and text.endswith('"') and re.fullmatch(r"[\w .,:/%-]+", text[2:-1]):
        return text[2:-1]
    return text[1:] if text.startswith(("'=", "'+", "'-", "'@")) else text


def decode(content: bytes, file: str) -> str:
    encoding = guess_encoding(content)
    with suppress(UnicodeDecodeError):
        text = content.decode(encoding, STRAY_BYTES if encoding.startswith("utf-8") else "strict")
        if "\0" not in text:
            return unicodedata.normalize("NFC", text)
    raise InputError(message("This is not a text file."), message("Save it as plain text in UTF-8."), file)


@contextmanager
def whole_file(path: Path, put: Callable[[Path, Path], object] = os.replace) -> Iterator[Path]:
    """Yield a scratch path that replaces `path`, by way of `put`, only if the block succeeds."""
    scratch = path.parent / f".{path.name[:80]}.{secrets.token_hex(4)}.part"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield scratch
        with scratch.open("rb+") as stream:
            os.fsync(stream.fileno())
        put(scratch, path)
    except OSError as error:
        remedy = message("Close it in other programs, and check the folder and the free disk space.")
        cause = message("The file cannot be written: {reason}.", reason=reason_of(error))
        raise InputError(cause, remedy, path) from None
    except InputError as error:
        # A writer that was handed the scratch path names that, which the user has never seen.
        raise InputError(
            replace(problem, file=str(path)) if problem.file == str(scratch) else problem for problem in error.problems
        ) from None
    finally:
        with suppress(OSError):
            scratch.unlink()


def write_whole(path: Path, content: bytes) -> None:
    with whole_file(path) as scratch:
        scratch.write_bytes(content)
